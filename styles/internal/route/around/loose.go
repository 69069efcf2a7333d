package around

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// puller finds loose ways.
type puller struct {
	*world
	hulls   []geom.Hull    // of the boxes
	ways    [][]geom.Point // of each edge
	crossed []int32        // the edges that price has met
}

// Loose gives the edges, of which none is a loop, loose ways. An edge is straight
// if that is clear, and no way round saves more in crossings than it adds in length.
func Loose(t Task) {
	p := &puller{world: survey(t), ways: make([][]geom.Point, len(t.Graph.Edges))}
	for _, b := range p.boxes {
		var shape scene.Shape
		if b.node >= 0 {
			shape = scene.ShapeOf(t.Graph, t.Drawing, b.node)
		}
		p.hulls = append(p.hulls, geom.HullOf(shape.Corners(b.Rect)))
	}
	p.reroute(p.layDirect())
	tries := make([]int, len(p.ways))
	for range looseRounds {
		// Of two edges that cross, one at a time looks for a better way.
		var chosen []int32
		stays, order := map[int32]bool{}, slices.Clone(t.Edges)
		slices.SortStableFunc(order, func(e, f int32) int {
			return cmp.Or(cmp.Compare(tries[e], tries[f]), cmp.Compare(geom.Length(p.ways[f]), geom.Length(p.ways[e])))
		})
		for _, e := range order {
			if stays[e] || t.Graph.Edges[e].Invisible || tries[e] > 1 || p.looks > mostLooks {
				continue
			}
			if p.crossed = p.crossed[:0]; p.total(e, p.ways[e])-geom.Length(p.ways[e]) >= crossing {
				chosen, tries[e] = append(chosen, e), tries[e]+1
				for _, f := range p.crossed {
					stays[f] = true
				}
			}
		}
		p.reroute(chosen)
	}
	p.spreadAtPorts()
	for _, e := range t.Edges {
		t.Drawing.SetWay(e, scene.Way{Points: p.ways[e], Kind: scene.Loose})
	}
}

func (p *puller) set(e int32, way []geom.Point) {
	if p.ways[e] = way; !p.Graph.Edges[e].Invisible {
		p.file(e, way)
	}
}

// portAt returns the port at which an end stops, or nil.
func (p *puller) portAt(end int32) (int32, *scene.Port) {
	v, port := scene.EndOf(p.Graph, end)
	if !scene.IsPort(port) || scene.FrameOf(p.Graph, end) != scene.Root {
		return v, nil
	}
	return v, port
}

// start returns the first points of a way that heads for a point: one within its
// node or frame, or its port and a step out of that.
func (p *puller) start(end int32, toward geom.Point) []geom.Point {
	v, port := p.portAt(end)
	box := p.Drawing.Nodes[v]
	if c := scene.FrameOf(p.Graph, end); c != scene.Root {
		return []geom.Point{p.Drawing.Clusters[c].Grow(-graze).Clamp(toward.Lerp(box.Center(), 0.5))}
	} else if port == nil {
		return []geom.Point{box.Center()}
	}
	return p.outOf(box, p.Exit(v, port, toward.Sub(box.Center())))
}

func (p *puller) outOf(box geom.Rect, x Exit) []geom.Point {
	heading := headingOf(x.Side)
	step := p.gap(box, heading, math.Inf(1), 2.5*portStub) / 2.5
	return []geom.Point{x.At, point(heading&1, rim(box, heading)+float64(sign(heading)*max(step, 2)), x.At.On(1-heading&1))}
}

// layDirect gives each edge the direct way, parallel ones side by side, and
// returns those for which that runs through a node.
func (p *puller) layDirect() (blocked []int32) {
	g, d := p.Graph, p.Drawing
	bundles, keyOf := map[[2]int32][]int32{}, func(e scene.Edge) [2]int32 { return [2]int32{min(e.Tail, e.Head), max(e.Tail, e.Head)} }
	breadths, places := map[[2]int32]float64{}, map[int32]float64{}
	for _, e := range p.Edges {
		if edge := g.Edges[e]; !edge.Invisible && !scene.HasPort(edge) {
			key := keyOf(edge)
			if n := len(bundles[key]); n > 0 {
				across := d.Nodes[edge.Head].Center().Sub(d.Nodes[edge.Tail].Center()).Unit().Perp()
				gap := float64(parallelGap)
				if n > 1 { // the outermost labels lie outside
					gap = max(gap, geom.Extent(g.Edges[bundles[key][n-1]].Label, across)+padding)
				}
				breadths[key] += gap
			}
			bundles[key], places[e] = append(bundles[key], e), breadths[key]
		}
	}
	for _, e := range p.Edges {
		edge := g.Edges[e]
		tail, head := p.start(2*e, d.Nodes[edge.Head].Center()), p.start(2*e+1, d.Nodes[edge.Tail].Center())
		slices.Reverse(head)
		if place, ok := places[e]; ok && len(bundles[keyOf(edge)]) > 1 {
			a, b := tail[0], head[0]
			aside := b.Sub(a).Unit().Perp().Mul(place - breadths[keyOf(edge)]/2)
			if edge.Tail > edge.Head {
				aside = aside.Mul(-1)
			}
			border := func(v int32, dir geom.Point) geom.Point {
				return scene.ShapeOf(g, d, v).Border(d.Nodes[v], d.Nodes[v].Center().Add(dir))
			}
			dir := b.Sub(a).Unit() // not zero, even if the nodes lie on each other
			a, b = border(edge.Tail, dir), border(edge.Head, dir.Mul(-1))
			tail = append(tail, a.Lerp(b, 0.5).Add(aside))
		}
		way := append(tail, head...)
		if !edge.Invisible && p.total(e, way)-geom.Length(way) >= throughNode {
			blocked = append(blocked, e)
		} else {
			p.ways[e] = way
		}
	}
	for _, e := range p.Edges {
		p.set(e, p.ways[e])
	}
	return blocked
}

// reroute finds right-angled ways for some edges and pulls them tight. An edge
// that had a way keeps the better one.
func (p *puller) reroute(edges []int32) {
	if len(edges) == 0 {
		return
	}
	old := make([][]geom.Point, len(edges))
	for i, e := range edges {
		old[i] = p.ways[e]
		p.set(e, nil)
	}
	for i, way := range p.square(edges, looseBend, false) {
		e := edges[i]
		for end := 2 * e; end < 2*e+2; end++ {
			v, port := p.portAt(end)
			switch out := scene.SideToward(way[1].Sub(way[0])); {
			case port != nil:
				way = append(p.outOf(p.Drawing.Nodes[v], Exit{At: way[0], Side: out}), way[1:]...)
			case scene.FrameOf(p.Graph, end) != scene.Root:
				way[0] = way[0].Sub(out.Normal())
			default:
				way = slices.Insert(way, 0, p.Drawing.Nodes[v].Center())
			}
			slices.Reverse(way)
		}
		p.set(e, way)
	}
	for round := 0; round < pullRounds && (round == 0 || p.looks < mostLooks); round++ {
		for _, e := range edges {
			p.set(e, p.pull(e))
		}
	}
	for i, e := range edges {
		if old[i] != nil && p.total(e, old[i]) <= p.total(e, p.ways[e])+nearMiss {
			p.set(e, old[i])
		}
	}
}

// pull returns the cheapest way whose corners lie on the present one, in their order.
func (p *puller) pull(e int32) []geom.Point {
	way := p.ways[e]
	var held [2]int // points at each end that stay
	for k := range held {
		if _, port := p.portAt(2*e + int32(k)); port != nil {
			held[k] = 1
		}
	}
	free := way[held[0] : len(way)-held[1]]
	if len(free) < 3 {
		return way
	}
	points, step := []geom.Point{free[0]}, max(geom.Length(free)/pullPoints, padding)
	for i, b := range free[1:] {
		for k, n := 1.0, math.Round(b.Dist(free[i])/step); k < n && p.looks < mostLooks; k++ {
			points = append(points, free[i].Lerp(b, k/n))
		}
		points = append(points, b)
	}
	costs, before := make([]float64, len(points)), make([]int, len(points))
	for j := 1; j < len(points); j++ {
		costs[j], before[j] = math.Inf(1), j-1
		for i := range j {
			if i > 0 && i < j-2*pullPoints {
				continue
			}
			if cost := costs[i] + points[i].Dist(points[j]) + pulledBend; cost < costs[j] {
				if cost += p.price(e, points[i], points[j], i == 0, j == len(points)-1, costs[j]-cost); cost < costs[j] {
					costs[j], before[j] = cost, i
				}
			}
		}
	}
	p.crossed = p.crossed[:0]
	pulled := slices.Clone(way[len(way)-held[1]:])
	for j := len(points) - 1; j > 0; j = before[j] {
		pulled = append(pulled, points[j])
	}
	pulled = append(append(pulled, points[0]), way[:held[0]]...)
	slices.Reverse(pulled)
	return pulled
}

// total returns the price of a way.
func (p *puller) total(e int32, way []geom.Point) float64 {
	cost := geom.Length(way)
	if _, port := p.portAt(2 * e); port != nil {
		way = way[1:]
	}
	if _, port := p.portAt(2*e + 1); port != nil {
		way = way[:len(way)-1]
	}
	for i := 1; i < len(way); i++ {
		cost += pulledBend + p.price(e, way[i-1], way[i], i == 1, i == len(way)-1, math.Inf(1))
	}
	return cost
}

// price returns what a segment of edge e costs beyond its length, which may be its
// first or last. It stops counting at bound.
func (p *puller) price(e int32, a, b geom.Point, first, last bool, bound float64) (cost float64) {
	edge, near := p.Graph.Edges[e], geom.Span(a, b).Grow(padding)
	for i := range p.boxIndex.Near(near) {
		p.looks++
		x, hull := &p.boxes[i], &p.hulls[i]
		switch {
		case !x.Grow(padding).Meets(a, b):
		case x.node < 0:
			if hull.Meets(a, b, 1) {
				cost += x.price
			}
		case first && x.node == edge.Tail || last && x.node == edge.Head:
			// A way starts within its node, or else at a port, and must not turn back into it.
			if !(first && x.Has(a) || last && x.Has(b)) && hull.Meets(a, b, 1) {
				cost += throughNode
			}
		case hull.Meets(a, b, clearance-0.5):
			cost += throughNode
		case hull.Meets(a, b, graze):
			cost += nearMiss
		case hull.Meets(a, b, padding-1):
			cost += nearMiss / 4
		}
		if cost >= bound {
			return cost
		}
	}
	if p.looks > blindLooks {
		return cost
	}
	within := func(q, from, to geom.Point) bool {
		foot, _ := geom.Nearest(q, from, to)
		return foot.Sub(q).Dot(foot.Sub(q)) < (graze+1)*(graze+1)
	}
	for i := range p.wallIndex.Near(near) {
		p.looks++
		x := &p.walls[i]
		if x.owner == e || !p.stands(x) {
			continue
		}
		// A wall that ends on the segment counts with the side that it lies on, so
		// that no way slips through a corner.
		meets := b.Sub(a).Cross(x.a.Sub(a)) < 0 != (b.Sub(a).Cross(x.b.Sub(a)) < 0) && x.b.Sub(x.a).Cross(a.Sub(x.a)) < 0 != (x.b.Sub(x.a).Cross(b.Sub(x.a)) < 0)
		switch {
		case x.owner < 0 && meets:
			cost += p.framePrice(e, ^x.owner)
		case x.owner < 0:
		case x.a == a && x.b == b || x.a == b && x.b == a:
			cost += 2 * crossing
		case first && (x.a == a || x.b == a) || last && (x.a == b || x.b == b):
			if !last && within(b, x.a, x.b) || !first && within(a, x.a, x.b) {
				cost += nearMiss
			}
		case meets:
			cost, p.crossed = cost+crossing, append(p.crossed, x.owner)
		case !last && within(b, x.a, x.b) || x.bent && within(x.a, a, b):
			cost += nearMiss
		}
		if cost >= bound {
			break
		}
	}
	return cost
}

// spreadAtPorts moves the ends that share a port apart, in the order in which they leave.
func (p *puller) spreadAtPorts() {
	type leaving struct {
		tip, stub *geom.Point
		lean      float64
	}
	groups := map[Exit][]leaving{}
	for _, e := range p.Edges {
		for k, way := 0, p.ways[e]; k < 2 && !p.Graph.Edges[e].Invisible; k++ {
			if v, port := p.portAt(2*e + int32(k)); port != nil {
				at, step := k*(len(way)-1), 1-2*k
				out, onward := way[at+step].Sub(way[at]).Unit(), way[at+2*step].Sub(way[at+step])
				x := p.Exit(v, port, out)
				groups[x] = append(groups[x], leaving{&way[at], &way[at+step], geom.Pt(onward.Dot(out.Perp().Mul(-1)), onward.Dot(out)).Perp().Bearing()})
			}
		}
	}
	for x, ends := range groups { // each moves only its own points
		slices.SortStableFunc(ends, func(a, b leaving) int { return cmp.Compare(a.lean, b.lean) })
		along, n := x.Side.Normal().Perp(), float64(len(ends))
		for i, end := range ends {
			by := along.Mul(float64(min(2*x.Slack/max(n-1, 1), pitch)*(float64(i)-(n-1)/2)) - end.tip.Sub(x.At).Dot(along))
			*end.tip, *end.stub = end.tip.Add(by), end.stub.Add(by)
		}
	}
}
