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
	exact := false
	for e := int32(0); int(e) < len(g.Edges) && !exact && sheet.Checked(g); e++ {
		exact = d.Way(e).Kind == scene.Exact
	}
	spreadParallels(g, d)
	for e := range int32(len(g.Edges)) {
		if kind := d.Way(e).Kind; kind == scene.Firm || kind == scene.Exact {
			drawAlong(g, d, e)
		}
	}
	if exact {
		partEnds(g, d)
	}
}

// drawAlong draws a way that runs from centre to centre, between the outlines of its nodes.
func drawAlong(g *scene.Graph, d *scene.Drawing, e int32) {
	way, edge := d.Way(e), g.Edges[e]
	line, last := way.Points, len(way.Points)-1
	switch {
	case last == 1 || way.Kind == scene.Exact:
		line[0], line[last] = scene.ShapeOf(g, d, edge.Tail).Border(d.Nodes[edge.Tail], line[1]), scene.ShapeOf(g, d, edge.Head).Border(d.Nodes[edge.Head], line[last-1])
		d.KeepWay(e)
	case angular(g):
		d.SetRoute(e, between(geom.CurveOf(geom.Route{Points: line}), g, d, e).RouteLike(geom.Route{}))
	default:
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
