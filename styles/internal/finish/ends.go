package finish

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// An end is one of an edge's two: 2e is the tail of edge e and 2e+1 its head.

// endOf returns the node and port of an end.
func endOf(g *scene.Graph, end int32) (int32, *scene.Port) {
	e := g.Edges[end/2]
	if end&1 == 0 {
		return e.Tail, e.TailPort
	}
	return e.Head, e.HeadPort
}

func arrowOf(g *scene.Graph, end int32) float64 {
	return [...]float64{g.Edges[end/2].TailArrow, g.Edges[end/2].HeadArrow}[end&1]
}

// tagOf returns the number of an end's samehead or sametail. A loop, and an end
// that a port or a frame fixes, has none.
func tagOf(g *scene.Graph, end int32) int32 {
	e := g.Edges[end/2]
	if _, port := endOf(g, end); e.Tail == e.Head || IsPort(port) || frameOf(g, end) != scene.Root {
		return 0
	}
	return [...]int32{e.SameTail, e.SameHead}[end&1]
}

func tipOf(d *scene.Drawing, end int32) geom.Point {
	points := d.Route(end / 2).Points
	return points[int(end&1)*(len(points)-1)]
}

// outward returns the route of an edge as seen from one end.
func outward(d *scene.Drawing, end int32) Curve {
	c := CurveOf(d.Route(end / 2))
	if end&1 == 1 {
		c.Reverse()
	}
	return c
}

// fromEnd returns a copy of a route that starts at the given end. It is its own inverse.
func fromEnd(r scene.Route, end int32) scene.Route {
	r.Points = slices.Clone(r.Points)
	if end&1 == 1 {
		slices.Reverse(r.Points)
	}
	return r
}

func setOutward(d *scene.Drawing, end int32, r scene.Route) { d.SetRoute(end/2, fromEnd(r, end)) }

// heading returns the direction in which an edge leaves an end.
func heading(d *scene.Drawing, end int32) geom.Point {
	c := outward(d, end)[0]
	return c.At(0.01).Sub(c[0]).Unit()
}

// SameEnds returns the groups of two or more ends that samehead and sametail
// join. The tail of edge e is 2e, and its head 2e+1.
func SameEnds(g *scene.Graph) (groups [][]int32) {
	var ends []int32
	for end := range int32(2 * len(g.Edges)) {
		if tagOf(g, end) != 0 {
			ends = append(ends, end)
		}
	}
	compare := func(a, b int32) int {
		u, _ := endOf(g, a)
		v, _ := endOf(g, b)
		return cmp.Or(cmp.Compare(u, v), cmp.Compare(tagOf(g, a), tagOf(g, b)))
	}
	slices.SortStableFunc(ends, compare)
	for from, to := 0, 1; from < len(ends); to++ {
		if to == len(ends) || compare(ends[from], ends[to]) != 0 {
			if to-from > 1 {
				groups = append(groups, ends[from:to])
			}
			from = to
		}
	}
	return groups
}

// joinEnds makes each group of SameEnds meet where the mean of their directions
// leaves the node, as dot does. A layout that draws right angles joins its own.
func (s *stage) joinEnds() {
	g, d := s.g, s.d
	if g.Splines == scene.SplinesOrtho && s.freedom == Free {
		return
	}
	warned := false
	for _, ends := range SameEnds(g) {
		apart := func(end int32) bool { return tipOf(d, end).Dist(tipOf(d, ends[0])) > 1 }
		if !slices.ContainsFunc(ends, apart) {
			continue
		}
		if !s.join(ends) && !warned {
			v, _ := endOf(g, ends[0])
			d.Stats.Warnings = append(d.Stats.Warnings, scene.Warnf(
				"samehead or sametail is ignored at node %.60q: its edges cannot meet there without a crossing or a detour; -Klayered joins them",
				g.Name(v)).About(g, g.Edges[ends[0]/2].Tail, g.Edges[ends[0]/2].Head))
			warned = true
		}
	}
}

// join moves a group of ends to one point, and reports whether the layout's
// freedom allowed that.
func (s *stage) join(ends []int32) bool {
	g, d := s.g, s.d
	v, _ := endOf(g, ends[0])
	node, shape := d.Nodes[v], g.Nodes[v].Shape
	var mean geom.Point
	for _, end := range ends {
		mean = mean.Add(tipOf(d, end).Add(heading(d, end).Mul(firstLoop)).Sub(node.Center()).Unit())
	}
	at := shape.Border(node, node.Center().Add(mean.Unit()))
	if s.freedom == Free {
		s.joinFreely(ends, at, sideToward(mean))
		return true
	}
	// The middle of a side, or a corner, may face edges that the mean does not.
	side := sideToward(mean).Normal()
	corner := geom.Pt(math.Copysign(1, mean.X), math.Copysign(1, mean.Y))
	for _, at := range [...]geom.Point{at, shape.Border(node, rimPoint(node, side)), shape.Border(node, rimPoint(node, corner))} {
		if s.tryJoin(ends, at) {
			return true
		}
	}
	return false
}

// joinFreely moves the ends to a point on a side, in the first of the ways that run
// into least. All routes change alike, lest they cross.
func (s *stage) joinFreely(ends []int32, at geom.Point, side scene.Side) {
	o, by := s.page(), 0.0
	for _, end := range ends {
		by = max(by, at.Dist(tipOf(s.d, end)))
	}
	var ways [][]scene.Route
	if s.g.Splines != scene.SplinesLine {
		ways = s.fans(ends, at, side)
	}
	if ways == nil || len(ends) <= lookBack {
		for _, reach := range [...]float64{math.Inf(1), joinReach * by, by} {
			ways = append(ways, s.bentTo(ends, at, reach))
		}
	}
	take := func(routes []scene.Route) {
		for i, end := range ends {
			o.setRoute(end/2, routes[i])
		}
	}
	best, least := ways[0], math.MaxInt
	for k := 0; k < len(ways) && least > 0 && s.g.Splines != scene.SplinesLine; k++ {
		cost := 0
		if Checked(s.g) {
			take(ways[k])
		}
		for i := 0; i < len(ends); i += 1 + len(ends)/lookBack { // a sample stands for a large group
			e, line := ends[i]/2, Flatten(nil, ways[k][i])
			if Checked(s.g) {
				cost += o.along(e, ways[k][i]).routeCost() + o.boxesAlong(e, line, joinClearance).Nodes
			} else {
				cost += o.boxesAlong(e, line, 0).Nodes
			}
		}
		if cost < least {
			best, least = ways[k], cost
		}
	}
	take(best)
}

// bentTo returns the routes with their ends moved to a point, round the node if need be.
func (s *stage) bentTo(ends []int32, at geom.Point, reach float64) (routes []scene.Route) {
	v, _ := endOf(s.g, ends[0])
	for _, end := range ends {
		r, direct := s.movedEnd(end, at, reach)
		if !direct && s.g.Splines != scene.SplinesLine && s.page().pierces(v, at, fromEnd(r, end).Points[1], -clearance) {
			r = wrappedTo(s.g, s.d, end, at, 0)
		}
		routes = append(routes, r)
	}
	return routes
}

// tryJoin moves the ends to a point unless that runs them into something.
func (s *stage) tryJoin(ends []int32, at geom.Point) bool {
	o := s.page()
	clashes := func() (n int) {
		for _, end := range ends {
			c := o.along(end/2, s.d.Route(end/2))
			n += c.Nodes + c.Lines + c.touches
		}
		return n
	}
	var old, moved []scene.Route
	for _, end := range ends {
		r, direct := s.movedEnd(end, at, math.Inf(1))
		if !direct {
			return false
		}
		old, moved = append(old, s.d.Route(end/2)), append(moved, r)
	}
	before := clashes()
	for i, end := range ends {
		o.setRoute(end/2, moved[i])
	}
	if clashes() <= before {
		return true
	}
	for i, end := range ends {
		o.setRoute(end/2, old[i])
	}
	return false
}

// movedEnd returns the route of an edge with one end moved to a point on its
// node's outline, and whether it then keeps out of that node. The route changes
// only within reach of the end; a straight one that is all within reach stays so.
func (s *stage) movedEnd(end int32, to geom.Point, reach float64) (r scene.Route, direct bool) {
	v, _ := endOf(s.g, end)
	node, shape := s.d.Nodes[v], s.g.Nodes[v].Shape
	r = fromEnd(s.d.Route(end/2), end)
	tip, line := r.Points[0], Flatten(nil, r)
	switch length := Length(line); {
	case length < min(reach, tip.Dist(line[len(line)-1])+clearance/2.0):
		r = scene.Route{Points: []geom.Point{to, line[len(line)-1]}}
	case math.IsInf(reach, 1) && r.Curved: // a shear, which keeps the edges of a fan in order
		whole := max(tip.Dist(line[len(line)-1]), 1)
		for i, p := range r.Points {
			r.Points[i] = p.Add(to.Sub(tip).Mul(max(1-p.Dist(tip)/whole, 0)))
		}
		r.Points[0] = to
	case !r.Curved && (angular(s.g) || tip.Dist(line[1]) < reach):
		r.Points[0] = to
	default:
		reach = min(max(reach, firstLoop), length/2)
		rest, _ := CurveOf(r).From(func(p geom.Point) bool { return p.Dist(tip) < reach })
		join, way := rest[0][0], rest[0].At(0.01).Sub(rest[0][0]).Unit()
		control := join.Sub(way.Mul(to.Dist(join) / 3))
		r = append(Curve{{to, to.Lerp(control, 0.5), control, join}}, rest...).Route()
	}
	step := to.Add(r.Points[1].Sub(to).Unit())
	outward := to.Add(to.Sub(node.Center()).Unit())
	return fromEnd(r, end), shape.Gauge(node, step)-1 >= facing*(shape.Gauge(node, outward)-1)
}

// unclip runs the edges with headclip or tailclip false on to the centres of
// their nodes or cells.
func (s *stage) unclip() {
	g, d := s.g, s.d
	for end := range int32(2 * len(g.Edges)) {
		e := g.Edges[end/2]
		v, port := endOf(g, end)
		if ![...]bool{e.TailUnclipped, e.HeadUnclipped}[end&1] || frameOf(g, end) != scene.Root || IsPort(port) && port.Compass != (geom.Point{}) {
			continue
		}
		centre := d.Nodes[v].Center()
		if IsPort(port) {
			cell, _ := port.Cell(d.Nodes[v].Size())
			centre = centre.Add(cell.Center())
		}
		r, way := fromEnd(d.Route(end/2), end), heading(d, end)
		tip := r.Points[0]
		switch {
		case g.Splines == scene.SplinesOrtho && s.freedom == Free:
			axis := sideToward(way).Normal()
			inside := slices.Compact([]geom.Point{centre, tip.Add(axis.Mul(centre.Sub(tip).Dot(axis))), tip})
			r = append(CurveOf(scene.Route{Points: inside}), CurveOf(r)...).routeLike(r)
		case r.Curved:
			inside := geom.Cubic{centre, centre.Lerp(tip, 1.0/3), tip.Sub(way.Mul(tip.Dist(centre) / 3)), tip}
			r = append(Curve{inside}, CurveOf(r)...).Route()
		case IsPort(port) && g.Splines != scene.SplinesLine:
			r.Points = slices.Insert(r.Points, 0, centre)
		default:
			r.Points[0] = centre
		}
		setOutward(d, end, r)
	}
}
