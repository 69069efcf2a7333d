package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// keeper fits the changes of a graph into its earlier picture. Old nodes move only
// when a band is opened across the whole page, so no two of them change sides.
type keeper struct {
	*problem
	boxes []geom.Rect    // geom.Nothing for a node that has no place yet
	lines [][]geom.Point // of the old edges
}

// keep returns the drawing that follows the earlier picture of g, or nil if its clusters no longer allow that.
func (p *problem) keep(g *scene.Graph) *scene.Drawing {
	k := keeper{problem: p, boxes: slices.Repeat([]geom.Rect{geom.Nothing()}, len(g.Nodes))}
	for _, line := range g.RouteHints {
		k.lines = append(k.lines, slices.Clone(line))
	}
	var queue []int32
	for v := range p.nodes {
		if size, was := g.Nodes[v].Size, g.HintSizes[v]; !math.IsNaN(g.Hints[v].X) {
			size = geom.Size{W: min(max(size.W, math.Round(was.W)), p.limit(v, 0)), H: min(max(size.H, math.Round(was.H)), p.limit(v, 1))}
			k.boxes[v], queue = geom.Around(g.Hints[v], size), append(queue, v)
		}
	}
	if len(queue) == 0 || !k.spread() {
		return nil
	}
	for i, rest := 0, int32(0); len(queue) < len(g.Nodes); i++ {
		var next []int32
		if i < len(queue) {
			next = k.partners(queue[i])
		} else {
			for k.has(rest) {
				rest++
			}
			next = []int32{rest}
		}
		for _, v := range next {
			if !k.has(v) {
				if queue = append(queue, v); !k.insert(v) {
					return nil
				}
			}
		}
	}
	d := scene.NewDrawing(g)
	d.Nodes, d.Clusters = k.boxes, k.frames(k.boxes)[p.nodes:]
	d, _ = p.routed(g, d)
	return d
}

func (k *keeper) has(v int32) bool { return k.boxes[v].W() >= 0 }

// partners returns a node of each neighbour of v.
func (k *keeper) partners(v int32) []int32 {
	list := k.neighbours(v)
	for i, t := range list {
		list[i] = k.members[t][0]
	}
	return list
}

// frames returns the boxes of all things, in which each frame hugs what it holds.
func (k *keeper) frames(nodes []geom.Rect) []geom.Rect {
	things := slices.Concat(nodes, slices.Repeat([]geom.Rect{geom.Nothing()}, len(k.Clusters)))
	for t := k.page() - 1; t >= k.nodes; t-- {
		for _, inner := range k.inside[t] {
			things[t] = things[t].Union(things[inner])
		}
		if cluster := k.Clusters[t-k.nodes]; things[t].W() >= 0 {
			cluster.Margin = k.padding(t, 0)
			things[t] = cluster.Around(things[t])
		}
	}
	return things
}

// clash returns two siblings that touch, if there are any.
func (k *keeper) clash(things []geom.Rect) (s, t int32, found bool) {
	for _, kin := range slices.Backward(k.inside[k.nodes:]) {
		for i, s := range kin {
			for _, t := range kin[:i] {
				if things[s].W() >= 0 && things[t].W() >= 0 && things[s].Grow(leastGap).Overlaps(things[t]) {
					return s, t, true
				}
			}
		}
	}
	return 0, 0, false
}

// spread opens bands until no two siblings touch, and reports whether that is possible.
func (k *keeper) spread() bool {
	for range 4 * len(k.parent) {
		things := k.frames(k.boxes)
		s, t, found := k.clash(things)
		if !found {
			return true
		}
		least, best, from := math.Inf(1), 0, 0.0
		for side := range sides { // that of s on which t lies
			centre := func(v int32) float64 { return toward(side) * k.boxes[v].Center().On(side>>1) }
			last, first := math.Inf(-1), math.Inf(1)
			for _, v := range k.members[s] {
				if k.has(v) {
					last = max(last, centre(v))
				}
			}
			for _, v := range k.members[t] {
				if k.has(v) {
					first = min(first, centre(v))
				}
			}
			if by := toward(side)*(rim(things[s], side)-rim(things[t], side^1)) + frameGap; last+1 < first && by < least {
				least, best, from = by, side, toward(side)*(last+first)/2
			}
		}
		if math.IsInf(least, 1) {
			return false
		}
		k.open(best, from, math.Ceil(least))
	}
	return false
}

// open moves all that lies beyond a line further toward a side.
func (k *keeper) open(side int, line, by float64) {
	shift := func(p geom.Point) geom.Point {
		if toward(side)*(p.On(side>>1)-line) <= 0 {
			return geom.Point{}
		}
		return sides[side].Normal().Mul(by)
	}
	for v, box := range k.boxes {
		if k.has(int32(v)) {
			k.boxes[v] = box.Shift(shift(box.Center()))
		}
	}
	for _, points := range k.lines {
		for i, p := range points {
			points[i] = p.Add(shift(p))
		}
	}
}

func (k *keeper) clone() keeper {
	c := keeper{problem: k.problem, boxes: slices.Clone(k.boxes)}
	for _, line := range k.lines {
		c.lines = append(c.lines, slices.Clone(line))
	}
	return c
}

// insert gives a new node the cheapest place beside one of its neighbours or of the nodes
// in its cluster, if need be in a band that is opened for it. It reports whether there is any.
func (k *keeper) insert(v int32) bool {
	hosts := slices.DeleteFunc(k.partners(v), func(u int32) bool { return !k.has(u) })
	hosts = hosts[:min(len(hosts), mostHosts)]
	for t, joined := k.parent[v], len(hosts); len(hosts) == joined && (t != k.page() || joined == 0); t = k.parent[t] {
		for _, u := range slices.Backward(k.members[t]) {
			if k.has(u) && len(hosts) < joined+mostHosts {
				hosts = append(hosts, u)
			}
		}
		if t == k.page() {
			hosts = append(hosts, int32(slices.IndexFunc(k.boxes, func(r geom.Rect) bool { return r.W() >= 0 })))
		}
	}
	var best keeper
	least, size, things := math.Inf(1), k.Nodes[v].Size, k.frames(k.boxes)
	try := func(trial keeper, at geom.Point, price float64) {
		trial.boxes[v] = geom.Around(at, size)
		if price += trial.priceOf(v); price < least && trial.spread() {
			least, best = price, trial
		}
	}
	for _, u := range hosts {
		outer := u // it has to stand outside the frames that do not hold it
		for !k.holds(k.parent[outer], v) {
			outer = k.parent[outer]
		}
		for side := range sides {
			axis, out := side>>1, sides[side].Normal()
			room := k.gap[axis] + along(k.longestLabel(v), axis)
			at := k.boxes[u].Center().Add(out.Mul(math.Round(toward(side)*(rim(things[outer], side)-k.boxes[u].Center().On(axis)) + room + along(size, axis)/2)))
			aside := out.Perp().Mul(math.Round((along(size, 1-axis)+along(k.boxes[u].Size(), 1-axis))/2 + k.gap[1-axis]))
			for _, place := range [...]geom.Point{at, at.Add(aside), at.Sub(aside)} {
				try(k.clone(), place, 0)
				opened := k.clone()
				opened.open(side, rim(things[outer], side)+toward(side), math.Ceil(room+along(size, axis)))
				try(opened, place, opening)
			}
		}
	}
	if math.IsInf(least, 1) {
		return false
	}
	*k = best
	return true
}

func (k *keeper) longestLabel(v int32) (size geom.Size) {
	for _, i := range k.linksAt[v] {
		size = geom.Size{W: max(size.W, k.links[i].label.W), H: max(size.H, k.links[i].label.H)}
	}
	return size
}

// priceOf returns the price of the place of node v: for what it lies on, and for its edges with at most one bend.
func (k *keeper) priceOf(v int32) (price float64) {
	own := k.boxes[v]
	for u, box := range k.boxes {
		if int32(u) != v && k.has(int32(u)) && own.Grow(frameGap).Overlaps(box) {
			return math.Inf(1)
		}
	}
	price = through * k.met(own.Grow(lineGap))
	for n, u := range k.partners(v) {
		if !k.has(u) {
			continue
		}
		a, z, least := own.Center(), k.boxes[u].Center(), math.Inf(1)
		for _, turn := range [...]geom.Point{{X: a.X, Y: z.Y}, {X: z.X, Y: a.Y}} {
			way := 2 * cellLength * geom.Length([]geom.Point{a, turn, z}) / (k.pitch[0] + k.pitch[1])
			if turn != a && turn != z {
				way += bend
			}
			for _, leg := range [...]geom.Rect{geom.Span(a, turn), geom.Span(turn, k.boxes[u].Grow(1).Clamp(turn))} {
				if k.boxes[u].Has(turn) {
					leg = geom.Span(a, k.boxes[u].Grow(1).Clamp(a))
				}
				way += planeCrossing * k.met(leg)
				for w, box := range k.boxes {
					if int32(w) != v && int32(w) != u && k.has(int32(w)) && box.Grow(1).Overlaps(leg) {
						way += through
					}
				}
			}
			least = min(least, way)
		}
		l := &k.links[k.linksAt[v][n]]
		gain := z.Sub(a).Dot(sides[k.ahead].Normal())
		if l.ends[0] != v {
			gain = -gain
		}
		least += float64(l.aims[1+cmp.Compare(gain, 0)])
		price += least
	}
	return price
}

// met counts the old edges that run into a box.
func (k *keeper) met(box geom.Rect) (count float64) {
	for _, line := range k.lines {
		for i := 1; i < len(line); i++ {
			if box.Meets(line[i-1], line[i]) {
				count++
				break
			}
		}
	}
	return count
}
