package route

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// firmRadius is that of a firm corner, in points. A wider bend would cut across what
// a layout has placed inside it.
const firmRadius = 10

// drawFirm draws the ways whose corners stay.
func drawFirm(g *scene.Graph, d *scene.Drawing) {
	exact := sheet.Checked(g) && d.HasWay(scene.Exact)
	spreadParallels(g, d)
	if d.HasWay(scene.Firm) || d.HasWay(scene.Exact) {
		scene.EachEdge(g, d, func(e int32) { drawInPlace(g, d, e) })
	}
	for e := range int32(len(g.Edges)) {
		if d.Way(e).Kind == scene.Firm {
			drawBent(g, d, e)
		}
	}
	if exact {
		partEnds(g, d)
	}
}

// drawInPlace draws the way of edge e if it is exact, or firm and straight. Only
// its ends then move, from the centres of its nodes to their outlines.
func drawInPlace(g *scene.Graph, d *scene.Drawing, e int32) {
	way, edge := d.Way(e), g.Edges[e]
	if line, last := way.Points, len(way.Points)-1; way.Kind == scene.Exact || way.Kind == scene.Firm && last == 1 {
		line[0], line[last] = scene.ShapeOf(g, d, edge.Tail).Border(d.Nodes[edge.Tail], line[1]), scene.ShapeOf(g, d, edge.Head).Border(d.Nodes[edge.Head], line[last-1])
		d.KeepWay(e)
	}
}

// drawBent draws a firm way with corners between the outlines of its nodes.
func drawBent(g *scene.Graph, d *scene.Drawing, e int32) {
	if line := d.Way(e).Points; angular(g) {
		d.SetRoute(e, between(geom.CurveOf(geom.Route{Points: line}), g, d, e).RouteLike(geom.Route{}))
	} else {
		d.SetRoute(e, between(geom.Rounded(line, firmRadius), g, d, e).Route())
	}
}

// between cuts a curve that starts in the tail of edge e and ends in its head
// to the stretch between their outlines.
func between(c geom.Curve, g *scene.Graph, d *scene.Drawing, e int32) geom.Curve {
	for _, v := range [...]int32{g.Edges[e].Tail, g.Edges[e].Head} {
		shape := scene.ShapeOf(g, d, v)
		c, _ = c.From(func(p geom.Point) bool { return shape.Gauge(d.Nodes[v], p) < 1 })
		c.Reverse()
	}
	return c
}

// loosenBent makes a loose way of each route that turns corners, so that it is
// eased. Loops stay, and so do edges that are yet to be joined.
func loosenBent(g *scene.Graph, d *scene.Drawing) {
	var line []geom.Point
	for e, edge := range g.Edges {
		e := int32(e)
		r := d.Route(e)
		if !r.Curved || len(r.Points) <= len(geom.Cubic{}) || edge.Tail == edge.Head || edge.Invisible || d.Way(e).Kind != scene.NoWay ||
			scene.TagOf(g, 2*e) != 0 || scene.TagOf(g, 2*e+1) != 0 {
			continue
		}
		line = geom.Flatten(line[:0], r)
		d.SetWay(e, scene.Way{Points: line, Kind: scene.Loose})
	}
}
