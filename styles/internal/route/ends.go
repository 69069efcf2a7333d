package route

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// outward returns the route of an edge as seen from one end.
func outward(d *scene.Drawing, end int32) geom.Curve {
	c := geom.CurveOf(d.Route(end / 2))
	if end&1 == 1 {
		c.Reverse()
	}
	return c
}

// fromEnd returns a copy of a route that starts at the given end. It is its own inverse.
func fromEnd(r geom.Route, end int32) geom.Route {
	r.Points = slices.Clone(r.Points)
	if end&1 == 1 {
		slices.Reverse(r.Points)
	}
	return r
}

func setOutward(d *scene.Drawing, end int32, r geom.Route) { d.SetRoute(end/2, fromEnd(r, end)) }

// heading returns the direction in which an edge leaves an end.
func heading(d *scene.Drawing, end int32) geom.Point {
	c := outward(d, end)[0]
	return c.At(0.01).Sub(c[0]).Unit()
}

// joinEnds makes each group of SameEnds meet where the mean of their directions
// leaves the node, as dot does. A layout that draws right angles joins its own.
func (rt *reshaper) joinEnds() {
	g, d := rt.g, rt.d
	squared := g.Splines == scene.SplinesOrtho && rt.freedom == Free
	warned := false
	for _, ends := range scene.SameEnds(g) {
		apart := func(end int32) bool { return scene.TipOf(d, end).Dist(scene.TipOf(d, ends[0])) > 1 }
		if !slices.ContainsFunc(ends, apart) {
			continue
		}
		if (squared || !rt.join(ends)) && !warned {
			v, _ := scene.EndOf(g, ends[0])
			d.Stats.Warnings = append(d.Stats.Warnings, scene.Warnf(
				"samehead or sametail is ignored at node %.60q: its edges cannot meet there without a crossing or a detour",
				g.Name(v)).About(g, g.Edges[ends[0]/2].Tail, g.Edges[ends[0]/2].Head))
			warned = true
		}
	}
}

// join moves a group of ends to one point, and reports whether the layout's
// freedom allowed that.
func (rt *reshaper) join(ends []int32) bool {
	g, d := rt.g, rt.d
	v, _ := scene.EndOf(g, ends[0])
	node, shape := d.Nodes[v], g.Nodes[v].Shape
	var mean geom.Point
	for _, end := range ends {
		mean = mean.Add(scene.TipOf(d, end).Add(heading(d, end).Mul(firstLoop)).Sub(node.Center()).Unit())
	}
	at := shape.Border(node, node.Center().Add(mean.Unit()))
	if rt.freedom == Free && !d.Plane { // its ways were joined, but splines=line has straightened them
		for _, end := range ends {
			r, _ := rt.movedEnd(end, at)
			rt.SetRoute(end/2, r)
		}
		return true
	}
	// The middle of a side, or a corner, may face edges that the mean does not.
	side := scene.SideToward(mean).Normal()
	corner := geom.Pt(math.Copysign(1, mean.X), math.Copysign(1, mean.Y))
	for _, at := range [...]geom.Point{at, shape.Border(node, geom.Rim(node, side)), shape.Border(node, geom.Rim(node, corner))} {
		if rt.tryJoin(ends, at) {
			return true
		}
	}
	return false
}

// tryJoin moves the ends to a point unless that runs them into something.
func (rt *reshaper) tryJoin(ends []int32, at geom.Point) bool {
	clashes := func() (all, crossings int) {
		for _, end := range ends {
			c := rt.Along(end/2, rt.d.Route(end/2))
			all, crossings = all+c.Nodes+c.Lines+c.Touches, crossings+c.Lines
		}
		return all, crossings
	}
	var old, moved []geom.Route
	for _, end := range ends {
		r, direct := rt.movedEnd(end, at)
		if !direct {
			return false
		}
		old, moved = append(old, rt.d.Route(end/2)), append(moved, r)
	}
	before, crossedBefore := clashes()
	for i, end := range ends {
		rt.SetRoute(end/2, moved[i])
	}
	if all, crossed := clashes(); all <= before && crossed <= crossedBefore {
		return true
	}
	for i, end := range ends {
		rt.SetRoute(end/2, old[i])
	}
	return false
}

// movedEnd returns the route of an edge with one end moved to a point on its
// node's outline, and whether it then keeps out of that node. A straight route stays so.
func (rt *reshaper) movedEnd(end int32, to geom.Point) (r geom.Route, direct bool) {
	v, _ := scene.EndOf(rt.g, end)
	node, shape := rt.d.Nodes[v], rt.g.Nodes[v].Shape
	r = fromEnd(rt.d.Route(end/2), end)
	tip, line := r.Points[0], geom.Flatten(nil, r)
	switch length := geom.Length(line); {
	case length < tip.Dist(line[len(line)-1])+clearance/2.0:
		r = geom.Route{Points: []geom.Point{to, line[len(line)-1]}}
	case r.Curved: // a shear, which keeps the edges of a fan in order
		whole := max(tip.Dist(line[len(line)-1]), 1)
		for i, p := range r.Points {
			r.Points[i] = p.Add(to.Sub(tip).Mul(max(1-p.Dist(tip)/whole, 0)))
		}
		r.Points[0] = to
	default:
		r.Points[0] = to
	}
	step := to.Add(r.Points[1].Sub(to).Unit())
	outward := to.Add(to.Sub(node.Center()).Unit())
	return fromEnd(r, end), shape.Gauge(node, step)-1 >= facing*(shape.Gauge(node, outward)-1)
}
