package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// angular reports whether the file asks for straight segments.
func angular(g *scene.Graph) bool {
	return g.Splines == scene.SplinesPolyline || g.Splines == scene.SplinesOrtho || g.Splines == scene.SplinesLine
}

// straighten makes each edge one straight line, for splines=line. Parallel edges
// run side by side, or keep their routes if labels lie between them.
func (rt *reshaper) straighten() {
	g, bundles := rt.g, scene.Bundles(rt.g)
	for pair, ends := range bundles.Pairs {
		edges := bundles.Edges(int32(pair))
		plain := slices.DeleteFunc(slices.Clone(edges), func(e int32) bool { return scene.HasPort(g.Edges[e]) })
		labelled := len(plain) > 2 && slices.ContainsFunc(plain, func(e int32) bool { return !g.Edges[e].Label.Empty() })
		across := rt.d.Nodes[ends.V].Center().Sub(rt.d.Nodes[ends.U].Center()).Unit().Perp()
		breadth := func(v int32) float64 { // that the node has on the line through its centre
			node := rt.d.Nodes[v]
			return 2 * g.Nodes[v].Shape.Border(node, node.Center().Add(across)).Dist(node.Center())
		}
		pitch := min(linePitch, min(breadth(ends.U), breadth(ends.V))/float64(len(plain)+1))
		// They keep their order, and so their labels their sides.
		side := func(e int32) float64 {
			middle, _ := geom.Along(geom.Flatten(nil, rt.d.Route(e)), 0.5)
			return middle.Dot(across)
		}
		if len(plain) > 1 {
			slices.SortStableFunc(plain, func(e, f int32) int { return cmp.Compare(side(e), side(f)) })
		}
		for _, e := range edges {
			if scene.HasPort(g.Edges[e]) {
				rt.d.SetRoute(e, rt.line(e, geom.Point{}))
			}
		}
		for i := 0; i < len(plain) && !labelled && (len(plain) == 1 || pitch >= clearance); i++ {
			rt.d.SetRoute(plain[i], rt.line(plain[i], across.Mul(Spread(i, len(plain), math.Inf(1), pitch))))
		}
	}
	rt.d.Stats.Bends = 0
}

// line returns the straight route of edge e from port to port, or from outline
// to outline along the line between the centres, moved aside.
func (rt *reshaper) line(e int32, aside geom.Point) geom.Route {
	g, d := rt.g, rt.d
	centres := [2]geom.Point{d.Nodes[g.Edges[e].Tail].Center().Add(aside), d.Nodes[g.Edges[e].Head].Center().Add(aside)}
	ends := centres
	for i := range int32(2) {
		if _, port := scene.EndOf(g, 2*e+i); scene.IsPort(port) {
			ends[i] = exitToward(g, d, 2*e+i, centres[1-i]).At
		}
	}
	for i := range int32(2) {
		if v, port := scene.EndOf(g, 2*e+i); !scene.IsPort(port) {
			way := geom.Line(ends[i], ends[1-i])
			ends[i] = way.At(way.Leaves(func(p geom.Point) bool { return g.Nodes[v].Shape.Gauge(d.Nodes[v], p) < 1 }))
		}
	}
	return geom.Route{Points: ends[:]}
}

// curve bends each straight edge into an arc, for splines=curved: away from the
// middle of the drawing, as far as it runs into nothing.
func (rt *reshaper) curve() {
	g, d, all := rt.g, rt.d, geom.Nothing()
	for _, node := range d.Nodes {
		all = all.Union(node)
	}
	for e, edge := range g.Edges {
		points := geom.Flatten(nil, d.Route(int32(e)))
		from, to := points[0], points[len(points)-1]
		if edge.Tail == edge.Head || scene.HasPort(edge) || geom.Length(points) > from.Dist(to)+clearance/2.0 {
			continue
		}
		bulge := to.Sub(from).Unit().Perp().Mul(min(arcShare*from.Dist(to), mostArc))
		if bulge.Dot(from.Lerp(to, 0.5).Sub(all.Center())) < 0 {
			bulge = bulge.Mul(-1)
		}
		now := rt.Along(int32(e), d.Route(int32(e)))
		for _, share := range [...]float64{1, -1, 0.5, -0.5, 0.25, -0.25} {
			r := geom.Curve{arc(from, to, bulge.Mul(share))}.Route()
			if c := rt.Along(int32(e), r); c.Nodes+c.Touches == 0 && c.Lines <= now.Lines && rt.Reroute(int32(e), r) {
				break
			}
		}
	}
}
