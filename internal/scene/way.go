package scene

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Way is how an edge passes between the boxes of a layout, before it is drawn.
type Way struct {
	Points []geom.Point // its corners, from tail to head
	Kind   WayKind
}

// WayKind tells what the corners of a way mean.
type WayKind uint8

// The kinds of way.
const (
	// NoWay is for an edge that is drawn already, or that has yet to find its way.
	NoWay WayKind = iota
	// Loose corners only tell on which side the edge passes things. The way
	// starts and ends within its nodes, or at a port, which it leaves squarely.
	Loose
	// Square corners are right angles, which stay. The way runs from outline to outline.
	Square
	// Firm corners stay, and are rounded a little. The way runs from centre to centre.
	Firm
	// Exact is Firm with sharp corners, for a drawing on a grid.
	Exact
)

// LoopWay tells where there is room for the loops of one node.
type LoopWay struct {
	Edges  []int32
	Toward geom.Point // a unit vector
	Slope  float64    // of the wedge to either side of it that they keep to
	// Part is the part of a room that they leave from. It is zero for the whole node.
	Part geom.Rect
	// Beyond leads from the node's centre, across Toward, past the edges that end on
	// the same side. The loops lie beyond it. It is zero if they have the side to themselves.
	Beyond geom.Point
}

// Bundle is the edges between two nodes, which have one way from centre to centre.
type Bundle struct {
	Edges []int32    // from left to right, as seen along the first
	Room  [2]float64 // that is kept for them on its left and on its right
}

// Way returns the way of edge e. Its points belong to the drawing.
func (d *Drawing) Way(e int32) Way { return Way{d.Route(e).Points, d.routes[e].way} }

// HasWay reports whether any edge has a way of that kind.
func (d *Drawing) HasWay(kind WayKind) bool {
	return slices.ContainsFunc(d.routes, func(s span) bool { return s.way == kind })
}

// SetWay stores a copy of w as the way of edge e. Until the edge is drawn, its
// route is the polyline along that.
func (d *Drawing) SetWay(e int32, w Way) {
	d.SetRoute(e, geom.Route{Points: w.Points})
	d.routes[e].way = w.Kind
}

// ShortenWay overwrites the corners of the way of edge e with no more than it has.
// Like KeepWay, it may be called for several edges at once.
func (d *Drawing) ShortenWay(e int32, points []geom.Point) {
	s := &d.routes[e]
	s.end = s.start + int32(copy(d.points[s.start:s.end], points))
}

// KeepWay takes the polyline along the way of edge e for its drawn route.
func (d *Drawing) KeepWay(e int32) { d.routes[e].way = NoWay }

// SetBundle gives all edges of b the way w, which is that of the first.
func (d *Drawing) SetBundle(g *Graph, b Bundle, w Way) {
	for _, e := range b.Edges {
		d.SetWay(e, w)
		if g.Edges[e].Tail != g.Edges[b.Edges[0]].Tail {
			slices.Reverse(d.Way(e).Points)
		}
	}
	if len(b.Edges) > 1 {
		d.Bundles = append(d.Bundles, b)
	}
}
