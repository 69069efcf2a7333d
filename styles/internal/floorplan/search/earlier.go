package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Earlier is the picture whose arrangement a drawing is to keep.
type Earlier struct {
	in *Instance
	// Boxes holds the nodes that were in it, and geom.Nothing for the others.
	Boxes []geom.Rect
	// Routes holds each link that was in it, from the centre of U to that of V.
	Routes [][]geom.Point

	old     []int32 // the nodes that were in it
	crossed []bool  // per link: without these, no two cross
	places  [][]geom.Point
}

// newEarlier returns nil unless the instance has a picture to keep, and is small
// enough for a search.
func newEarlier(in *Instance) *Earlier {
	if !in.Steady || in.Req.Size > SearchLimit {
		return nil
	}
	e := &Earlier{in: in, Boxes: make([]geom.Rect, len(in.Nodes)), Routes: make([][]geom.Point, len(in.Links))}
	for v, at := range in.Hints {
		e.Boxes[v] = geom.Nothing()
		if !math.IsNaN(at.X) {
			e.Boxes[v], e.old = geom.Around(at, cmp.Or(in.HintSizes[v], in.Nodes[v].Size)), append(e.old, int32(v))
		}
	}
	for link, pair := range in.Bundles.Pairs {
		edges := in.Bundles.Edges(int32(link))
		for i := range edges {
			edge := edges[(i+len(edges)/2)%len(edges)] // the middle one of a bundle is the straightest
			if line := in.RouteHints[edge]; len(line) > 0 && e.Has(pair.U) && e.Has(pair.V) {
				e.Routes[link] = e.complete(line, in.Edges[edge].Tail, in.Edges[edge].Head)
				if in.Edges[edge].Tail != pair.U {
					slices.Reverse(e.Routes[link])
				}
				break
			}
		}
	}
	e.findCrossed()
	e.placeNew()
	return e
}

// Has reports whether a node was in the picture.
func (e *Earlier) Has(v int32) bool { return e.Boxes[v].W() >= 0 }

// complete returns a line from centre to centre, without what lay inside its nodes.
// Of a door that leaves a point on the wall.
func (e *Earlier) complete(line []geom.Point, tail, head int32) []geom.Point {
	a, b := e.Boxes[tail], e.Boxes[head]
	route := []geom.Point{a.Center()}
	if wall := (geom.Rect{Min: a.Clamp(b.Min), Max: a.Clamp(b.Max)}); a.Grow(1).Overlaps(b) && !a.Grow(-1).Overlaps(b) {
		return append(route, wall.Center(), b.Center())
	}
	for _, p := range line {
		if n := len(route); n > 1 && route[n-1].Dist(p) < 1 {
			continue
		}
		route = append(route, p)
	}
	return append(route, b.Center())
}

func around(line []geom.Point) geom.Rect {
	r := geom.Nothing()
	for _, p := range line {
		r = r.With(p)
	}
	return r
}

// meet reports whether two lines cross.
func meet(a, b []geom.Point) bool {
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			// A nudge makes lines cross that do so at a corner of either.
			if nudge := geom.Pt(1e-3, 2e-3); geom.Crosses(a[i-1], a[i], b[j-1].Add(nudge), b[j].Add(nudge)) {
				return true
			}
		}
	}
	return false
}

// findCrossed marks links until the others are free of crossings, those with the
// most first.
func (e *Earlier) findCrossed() {
	others, bounds := make([][]int32, len(e.Routes)), make([]geom.Rect, len(e.Routes))
	inner := func(link int) []geom.Point { return e.Routes[link][1 : len(e.Routes[link])-1] }
	order := make([]int, 0, len(e.Routes))
	for i, route := range e.Routes {
		if route == nil {
			continue
		}
		bounds[i] = around(inner(i)).Grow(1)
		for _, j := range order {
			if bounds[i].Overlaps(bounds[j]) && meet(inner(i), inner(j)) {
				others[i], others[j] = append(others[i], int32(j)), append(others[j], int32(i))
			}
		}
		order = append(order, i)
	}
	slices.SortStableFunc(order, func(i, j int) int { return len(others[i]) - len(others[j]) })
	e.crossed = slices.Repeat([]bool{true}, len(e.Routes))
	for _, i := range order {
		e.crossed[i] = slices.ContainsFunc(others[i], func(j int32) bool { return !e.crossed[j] })
	}
}

// Places returns a centre for every node: where it was, or for a new one a free place
// near its neighbours. Each variant puts the new ones elsewhere, the first best.
func (e *Earlier) Places(variant int) []geom.Point { return e.places[variant%len(e.places)] }

func (e *Earlier) placeNew() {
	in, variants := e.in, 1
	if fresh := len(in.Nodes) - len(e.old); fresh > 0 {
		variants = min(max(placingWork/fresh/(len(in.Nodes)+len(in.Edges)), 1), placeVariants)
	}
	ends := make([]int32, 0, 2*len(in.Bundles.Pairs))
	for _, pair := range in.Bundles.Pairs {
		ends = append(ends, pair.U, pair.V)
	}
	start, at := sets.Group(len(in.Nodes), ends)
	for variant := range variants {
		boxes, queue := slices.Clone(e.Boxes), slices.Clone(e.old)
		place := func(v int32, near []int32) {
			boxes[v], queue = geom.Around(e.freePlace(v, near, boxes, variant), in.Nodes[v].Size), append(queue, v)
		}
		for i, next := 0, int32(0); len(queue) < len(in.Nodes); i++ {
			if i == len(queue) { // a part that no edge joins to the rest
				for boxes[next].W() >= 0 {
					next++
				}
				mate := slices.IndexFunc(queue, func(w int32) bool { return in.Nodes[w].Cluster == in.Nodes[next].Cluster })
				place(next, queue[max(mate, 0):][:1])
			}
			for _, end := range at[start[queue[i]]:start[queue[i]+1]] {
				v := ends[end^1]
				if boxes[v].W() >= 0 {
					continue
				}
				var near []int32
				for _, end := range at[start[v]:start[v+1]] {
					if w := ends[end^1]; boxes[w].W() >= 0 && len(near) < mostNear {
						near = append(near, w)
					}
				}
				place(v, near)
			}
		}
		centres := make([]geom.Point, len(boxes))
		for v, box := range boxes {
			centres[v] = box.Center()
		}
		e.places = append(e.places, centres)
	}
}

// freePlace tries places all round the given neighbours of a new node, and returns
// the cheapest that is not near a cheaper one, after skipping so many.
func (e *Earlier) freePlace(v int32, near []int32, boxes []geom.Rect, skip int) geom.Point {
	type place struct {
		at   geom.Point
		cost float64
	}
	var places []place
	size := e.in.Nodes[v].Size
	for _, w := range near {
		for i := range placeDirections {
			dir := geom.Turn(float64(i) / placeDirections)
			dir = dir.Mul(1 / max(math.Abs(dir.X), math.Abs(dir.Y)))
			reach := geom.Pt(boxes[w].W()+size.W, boxes[w].H()+size.H).Mul(0.5).Add(geom.Pt(placeGap, placeGap))
			// Just outside the neighbour there is always a face, however narrow.
			for _, r := range [2]geom.Point{reach, geom.Pt(boxes[w].W()/2+2, boxes[w].H()/2+2)} {
				at := boxes[w].Center().Add(geom.Pt(dir.X*r.X, dir.Y*r.Y))
				places = append(places, place{at, e.placeCost(v, at, near, boxes)})
			}
		}
	}
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(a.cost, b.cost) })
	var taken []geom.Point
	for _, p := range places {
		if !slices.ContainsFunc(taken, func(q geom.Point) bool { return q.Dist(p.at) < size.H }) {
			taken = append(taken, p.at)
		}
	}
	return taken[skip%len(taken)]
}

func (e *Earlier) placeCost(v int32, at geom.Point, near []int32, boxes []geom.Rect) (cost float64) {
	in := e.in
	box := geom.Around(at, in.Nodes[v].Size)
	frames := slices.Repeat([]geom.Rect{geom.Nothing()}, len(in.Clusters))
	for w, other := range boxes {
		if other.W() < 0 {
			continue
		}
		if other.Has(at) {
			cost += 2 * placeCrossing
		} else if other.Grow(Clearance).Overlaps(box) {
			cost += placeOverlap
		}
		for _, u := range near {
			if int(u) != w && other.Meets(at, boxes[u].Center()) {
				cost += placeCrossing
			}
		}
		if c := in.Nodes[w].Cluster; c != scene.Root {
			frames[c] = frames[c].Union(other)
		}
	}
	for c, frame := range frames {
		if frame.Grow(Clearance).Has(at) != (int32(c) == in.Nodes[v].Cluster) {
			cost += placeOverlap
		}
	}
	for _, u := range near {
		cost += at.Dist(boxes[u].Center()) / (box.W() + box.H() + 1)
		line := []geom.Point{at, scene.Shape{}.Border(boxes[u], at)}
		for _, route := range e.Routes {
			if len(route) > 3 && meet(line, route[1:len(route)-1]) {
				cost += placeCrossing
			}
		}
	}
	for _, route := range e.Routes {
		for i := 2; i+1 < len(route); i++ {
			if box.Meets(route[i-1], route[i]) {
				cost += placeOverlap
				break
			}
		}
	}
	return cost
}

// side returns the side by which a link left its node, given as an end of the link,
// or Exterior if that is not known or the picture was no floor plan.
func (e *Earlier) side(end int) rel.Side {
	route := e.Routes[end/2]
	if route == nil || !e.in.Floor {
		return rel.Exterior
	}
	pair := e.in.Links[end/2]
	box, exit := e.Boxes[pair.U], route[1]
	if end&1 == 1 {
		box, exit = e.Boxes[pair.V], route[len(route)-2]
	}
	beyond := [4]float64{rel.North: exit.Y - box.Max.Y, rel.West: box.Min.X - exit.X, rel.South: box.Min.Y - exit.Y, rel.East: exit.X - box.Max.X}
	return rel.Side(slices.Index(beyond[:], slices.Max(beyond[:])))
}

// corridors tells for each link whether it was much longer than a gap.
func (e *Earlier) corridors() []bool {
	long := make([]bool, len(e.Routes))
	for link, route := range e.Routes {
		long[link] = route == nil || geom.Length(route[1:len(route)-1]) > float64(2*(e.in.Gap+Clearance))
	}
	return long
}

func along(p geom.Point, axis Axis) float64 { return [...]float64{p.X, p.Y}[axis&1] }

// Order lists pairs of nodes of which U was clearly lower along an axis than V. Each
// node is paired with some of those after it, at growing distances, so that keeping
// these few keeps nearly all.
func (e *Earlier) Order(axis Axis) (pairs [][2]int32) {
	at := func(v int32) float64 { return along(e.in.Hints[v], axis) }
	sorted := slices.SortedStableFunc(slices.Values(e.old), func(u, v int32) int { return cmp.Compare(at(u), at(v)) })
	next := 0
	for _, u := range sorted {
		for next < len(sorted) && at(sorted[next]) <= at(u)+level {
			next++
		}
		for skip, count := 0, 0; next+skip < len(sorted) && count < orderPartners; skip, count = skip+1+skip/2, count+1 {
			pairs = append(pairs, [2]int32{u, sorted[next+skip]})
		}
	}
	return pairs
}

// Swaps counts the nodes that v, if placed at p, has changed sides with.
func (e *Earlier) Swaps(v int32, p geom.Point, at []geom.Point) (count int) {
	if int(v) >= len(e.Boxes) || !e.Has(v) {
		return 0
	}
	swapped := func(was, now float64) bool { return was > level && now < -level/2 || was < -level && now > level/2 }
	for _, w := range e.old {
		if was, now := e.in.Hints[v].Sub(e.in.Hints[w]), p.Sub(at[w]); swapped(was.X, now.X) || swapped(was.Y, now.Y) {
			count++
		}
	}
	return count
}

// Swapped returns the share of the pairs of old nodes that have changed sides.
func (e *Earlier) Swapped(at []geom.Point) float64 {
	count := 0
	for _, v := range e.old {
		count += e.Swaps(v, at[v], at)
	}
	return float64(count) / float64(max(len(e.old)*(len(e.old)-1), 1))
}
