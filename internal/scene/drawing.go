package scene

import (
	"time"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/parallel"
)

// Drawing is the geometry of a Graph, indexed like it.
type Drawing struct {
	Nodes    []geom.Rect // with whole-point sizes
	Boxes    bool        // nodes are rooms or bars, whatever their shape
	Shaped   []bool      // if not nil, the nodes that keep their shape and size all the same
	Plane    bool        // no wish for the look of an edge is worth a crossing
	Clusters []geom.Rect
	Zoned    bool      // clusters are the zones of a building, and a frame may hold only its caption
	Bounds   geom.Rect // of everything; the finished drawing starts at (0, 0)
	Padded   bool      // Bounds has a margin, for the sake of ratio

	// Rooms lists, for each node that is a room of more than four corners, the
	// boxes that it is made of. They do not overlap, and the one that holds the
	// label is also in Nodes. It is nil when every node is a single box.
	Rooms [][]geom.Rect
	// Scale is the number of points to a unit of length in a floor plan that was
	// fitted to areas, and 0 in any other drawing. The unit is the square root
	// of that of NodeLook.Area.
	Scale float64

	// Label centres. A slice is nil when no node or edge has such a label.
	Labels, XLabels, TailLabels, HeadLabels []geom.Point // per edge
	NodeXLabels                             []geom.Point // per node

	// CaptionShifts tells how far right of its usual place each cluster's label
	// is clear of edges. It is nil if no label has to move.
	CaptionShifts []float64

	// What a layout leaves beside the ways, until the edges are drawn.
	Loops      []LoopWay
	Bundles    []Bundle    // of two edges or more
	LabelRooms []geom.Rect // kept for labels, so that edges without a way had better go round them
	EndSides   []Side      // the side by which each end of such an edge had better leave, or NoSide; nil if none has one
	SkipsPorts bool        // the ways take no notice of ports

	Marks []Mark // doors, corridors and overlays, drawn behind the nodes
	Grid  *Grid  // the theorem's integer drawing, if it was asked for
	Stats Stats

	routes []span
	points []geom.Point
}

type span struct {
	start, end int32
	curved     bool
	way        WayKind
}

// NewDrawing returns an empty drawing of g, with room for its edge labels.
func NewDrawing(g *Graph) *Drawing {
	d := &Drawing{
		Nodes:    make([]geom.Rect, len(g.Nodes)),
		Clusters: make([]geom.Rect, len(g.Clusters)),
		routes:   make([]span, len(g.Edges)),
	}
	for _, e := range g.Edges {
		if !e.Label.Empty() {
			d.Labels = make([]geom.Point, len(g.Edges))
			break
		}
	}
	return d
}

// IsBox reports whether node v is drawn as a room or a bar.
func (d *Drawing) IsBox(v int32) bool { return d.Boxes && (d.Shaped == nil || !d.Shaped[v]) }

// Route returns the route of edge e. Its points belong to the drawing.
func (d *Drawing) Route(e int32) geom.Route {
	s := d.routes[e]
	return geom.Route{Points: d.points[s.start:s.end:s.end], Curved: s.curved}
}

// IsContact reports whether edge e has no length, since its two blocks touch.
// Nothing is then drawn of it.
func (d *Drawing) IsContact(e int32) bool {
	points := d.Route(e).Points
	return d.Boxes && len(points) == 2 && points[0] == points[1]
}

// SetRoute stores a copy of r as the route of edge e.
func (d *Drawing) SetRoute(e int32, r geom.Route) {
	if d.points == nil {
		d.Reserve(2*len(d.routes) + len(d.routes)/8) // two ends for each edge, and a few bends
	}
	start := len(d.points)
	d.points = append(d.points, r.Points...)
	d.routes[e] = span{int32(start), int32(len(d.points)), r.Curved, NoWay}
}

// Reserve makes room for that many more points of routes.
func (d *Drawing) Reserve(points int) {
	if need := len(d.points) + points; need > cap(d.points) { // unlike slices.Grow, this touches no memory that stays unused
		d.points = append(make([]geom.Point, 0, need), d.points...)
	}
}

// Renumber makes node nodes[i] of what was node i, and likewise for the edges.
// Of the labels, it moves only those of the edges.
func (d *Drawing) Renumber(nodes, edges []int32) {
	parallel.Do(len(nodes),
		func() { d.routes, d.Labels = scatter(d.routes, edges), scatter(d.Labels, edges) },
		func() {
			d.Nodes, d.Rooms, d.Shaped = scatter(d.Nodes, nodes), scatter(d.Rooms, nodes), scatter(d.Shaped, nodes)
		})
	for i, l := range d.Loops {
		d.Loops[i].Edges = gather(edges, l.Edges)
	}
	for i, b := range d.Bundles {
		d.Bundles[i].Edges = gather(edges, b.Edges)
	}
}

func scatter[T any](items []T, to []int32) []T {
	if items == nil {
		return nil
	}
	moved := make([]T, len(items))
	for i, item := range items {
		moved[to[i]] = item
	}
	return moved
}

// Transform moves everything by f, which must map axes to axes and be safe for
// concurrent use.
func (d *Drawing) Transform(f func(geom.Point) geom.Point) {
	rect := func(r geom.Rect) geom.Rect {
		a := f(r.Min)
		return geom.Rect{Min: a, Max: a}.With(f(r.Max))
	}
	d.Bounds = rect(d.Bounds)
	for _, rects := range append([][]geom.Rect{d.Nodes, d.Clusters}, d.Rooms...) {
		for i, r := range rects {
			rects[i] = rect(r)
		}
	}
	lists := [][]geom.Point{d.points, d.Labels, d.XLabels, d.TailLabels, d.HeadLabels, d.NodeXLabels}
	for _, m := range d.Marks {
		lists = append(lists, m.Points)
	}
	for _, points := range lists {
		parallel.Spans(len(points), func(from, to int32) {
			for i := from; i < to; i++ {
				points[i] = f(points[i])
			}
		})
	}
}

// Mark is a decoration that is no part of the graph.
type Mark struct {
	Kind   MarkKind
	Points []geom.Point
	Color  Ink
	Width  float64 // of a line or an outline; font size of a text
	Text   string
}

// MarkKind tells how a mark's points are drawn.
type MarkKind uint8

// The kinds of mark.
const (
	MarkLine    MarkKind = iota // a polyline
	MarkOutline                 // a closed polygon
	MarkArea                    // a filled polygon
	MarkText                    // Text centred on one point
)

// Ink is the role of a mark's colour; the theme picks the colour itself.
type Ink uint8

// The inks.
const (
	InkLine     Ink = iota // as edges are drawn
	InkCorridor            // the floor of a corridor
	InkFaint               // translucent, for areas that overlap
	InkRed
	InkGreen
	InkBlue
)

// Grid is an integer drawing.
type Grid struct {
	Nodes         [][4]int32 // x0, y0, x1, y1
	Points        bool       // nodes are points: only x0 and y0 count
	Columns       []int32    // x of each edge of a visibility representation, else nil
	Width, Height int32
}

// Stats is what a layout tells about its work.
type Stats struct {
	StandIn                     string // the layout that drew the graph in place of the one asked for, if any
	Method                      string
	Planar                      bool // the graph could be drawn without a crossing, clusters and ports aside
	Crossings, Bends, Corridors int
	AreaError                   float64 // the largest relative miss of a room's share
	Warnings                    []Warning
	Stages                      []Stage
}

// Stage is the time that one step took.
type Stage struct {
	Name string
	Time time.Duration
}
