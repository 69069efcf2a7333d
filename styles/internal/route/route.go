// Package route draws the edges of every layout. It takes boxes, frames and, for
// each edge, the way that it passes between them. It leaves routes from outline
// to outline, as the file wants them drawn, and moves no node.
//
// A layout asks beforehand how much room its nodes need ([Lane], [LoopRoom],
// [LoopMargins]), and where an edge leaves a port ([ExitOf]). One that grows until
// all has room has its ways drawn on trial ([Try]).
package route

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// Freedom tells how far a layout's definition lets its edges be reshaped.
type Freedom uint8

// The freedoms.
const (
	// Fixed edges keep their routes. Only their ends move, where that adds no
	// crossing and takes them through no node.
	Fixed Freedom = iota
	// Straight edges may also lose their bends, for splines=line.
	Straight
	// Plane edges may also curve, where that runs them into nothing.
	Plane
	// Free edges do whatever the file asks.
	Free
)

// Draw draws the edges of d. Among rooms or bars they keep their ways, and are
// only clipped at frames. Right-angled ways stay so.
func Draw(g *scene.Graph, d *scene.Drawing, freedom Freedom) {
	asks := requestsOf(g)
	drawWays(g, d, freedom)
	if !d.Boxes {
		reshape(g, d, freedom, asks)
	}
	if len(g.Clusters) > 0 {
		clipAtClusters(g, d)
	}
	if asks.strokes && (!d.Boxes || g.Directed) {
		meetOutlines(g, d)
	}
}

// drawWays turns each way into a route.
func drawWays(g *scene.Graph, d *scene.Drawing, freedom Freedom) {
	drawFirm(g, d)
	for _, l := range d.Loops {
		drawLoopWay(g, d, l)
	}
	d.Loops = nil
	FindWays(g, d)
	for e := range int32(len(g.Edges)) {
		if way := d.Way(e); way.Kind == scene.Square && d.Boxes && d.Grid == nil && len(way.Points) > 2 && len(g.Edges) <= roundedEdges {
			d.SetRoute(e, geom.Rounded(way.Points, jogRadius).Route())
		}
	}
	if d.SkipsPorts && slices.ContainsFunc(g.Edges, scene.HasPort) {
		r := newReshaper(g, d)
		r.AddLabels()
		r.leadToPorts()
	}
	if (freedom == Straight || freedom == Plane) && !angular(g) && sheet.Checked(g) {
		loosenBent(g, d)
	}
	drawLoose(g, d)
}

// reshaper changes the routes on a sheet.
type reshaper struct {
	*sheet.Sheet
	g       *scene.Graph
	d       *scene.Drawing
	freedom Freedom
}

// reshape follows splines, samehead, sametail, headclip and tailclip.
func reshape(g *scene.Graph, d *scene.Drawing, freedom Freedom, asks requests) {
	rt := &reshaper{g: g, d: d, freedom: freedom}
	if g.Splines == scene.SplinesLine && freedom >= Straight {
		rt.straighten()
	}
	curved := g.Splines == scene.SplinesCurved && freedom >= Plane && sheet.Checked(g)
	portLoops := asks.portLoops && sheet.Checked(g) && d.Grid == nil
	if asks.sameEnds || curved || portLoops {
		rt.Sheet = sheet.New(g, d)
		rt.AddLabels()
	}
	if asks.sameEnds {
		rt.joinEnds()
	}
	if curved {
		rt.curve()
	}
	if portLoops {
		rt.settlePortLoops(true)
		if freedom == Free && g.Splines != scene.SplinesLine {
			rt.leadPastLoops()
		}
	}
	if asks.unclipped {
		rt.unclip()
	}
}

// requests tells which steps a graph has any use for.
type requests struct{ portLoops, sameEnds, unclipped, strokes bool }

func requestsOf(g *scene.Graph) (r requests) {
	var last *scene.EdgeLook
	for _, e := range g.Edges {
		if e.EdgeLook != last {
			last = e.EdgeLook
			r.sameEnds = r.sameEnds || e.SameTail != 0 || e.SameHead != 0
			r.unclipped = r.unclipped || e.TailUnclipped || e.HeadUnclipped
		}
		r.portLoops = r.portLoops || e.Tail == e.Head && scene.HasPort(e)
	}
	r.strokes = len(g.Clusters) > 0 || slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return n.Stroke != scene.Stroke{} })
	return r
}
