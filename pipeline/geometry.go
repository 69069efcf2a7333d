package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// Geometry is a picture as numbers, in points (1/72 inch). It may be stored as
// JSON, and given to a later layout as [Options].Like.
type Geometry struct {
	File   string `json:"file,omitempty"` // for messages
	Graph  string `json:"graph,omitempty"`
	Bounds Box    `json:"bounds,omitzero"`
	YDown  bool   `json:"y_down,omitempty"` // y points down, as with Options.InvertY
	Label  *Point `json:"label,omitempty"`  // the centre of the graph's label, if it has one

	// Scale is the number of points to a unit of length in a floor plan with areas, and
	// else 0. Reduction is the factor by which size makes its picture smaller, or 0 for none.
	Scale     float64 `json:"scale,omitempty"`
	Reduction float64 `json:"reduction,omitempty"`

	Nodes map[string]NodeGeometry `json:"nodes"`
	Edges []EdgeGeometry          `json:"edges,omitempty"` // in the graph's order
	// Clusters that share a name get "#2", "#3" and so on after it.
	Clusters map[string]ClusterGeometry `json:"clusters,omitempty"`

	// Guide is the earlier picture that this one followed, if any. With it, a later
	// layout of the same graph can repeat this one exactly.
	Guide *Geometry `json:"guide,omitempty"`
}

// Point is a place on the page.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Box is a rectangle. Min has the smaller coordinates.
type Box struct {
	Min Point `json:"min"`
	Max Point `json:"max"`
}

// Center returns the middle of b.
func (b Box) Center() Point { return Point(b.rect().Center()) }

func (b Box) rect() geom.Rect { return geom.Rect{Min: geom.Point(b.Min), Max: geom.Point(b.Max)} }

func roundedPoint(p geom.Point) Point { return Point{hundredths(p.X), hundredths(p.Y)} }

func roundedBox(r geom.Rect) Box { return Box{roundedPoint(r.Min), roundedPoint(r.Max)} }

// NodeGeometry is where a node is drawn.
type NodeGeometry struct {
	Box Box `json:"box"` // around its shape; its label is in the middle
	// Room holds the rectangles that together are the node, in a layout that
	// draws nodes as rooms or bars. Box is one of them, and the only one unless
	// the room has more than four corners.
	Room   []Box  `json:"room,omitempty"`
	XLabel *Point `json:"xlabel,omitempty"` // the centre of its xlabel, if it has one
}

// EdgeGeometry is where an edge is drawn. A pointer is nil if the edge has no
// such part.
type EdgeGeometry struct {
	Tail string `json:"tail"`
	Head string `json:"head"`
	// Route is the line from tail to head as cubic Bézier curves: its start,
	// and then two control points and an end for each curve.
	Route []Point `json:"route"`
	// An arrowhead reaches from that end of the route to its tip.
	TailTip *Point `json:"tail_tip,omitempty"`
	HeadTip *Point `json:"head_tip,omitempty"`
	// The centres of the labels.
	Label     *Point `json:"label,omitempty"`
	XLabel    *Point `json:"xlabel,omitempty"`
	TailLabel *Point `json:"tail_label,omitempty"`
	HeadLabel *Point `json:"head_label,omitempty"`
}

// ClusterGeometry is where a cluster is drawn.
type ClusterGeometry struct {
	Box   Box    `json:"box"`
	Label *Point `json:"label,omitempty"` // the centre of its label, if it has one
}

// Geometry returns the positions that WriteTo writes. It fails if the result is
// not Placed.
func (r *Result) Geometry() (*Geometry, error) {
	if !r.Placed {
		return nil, fault(r.graph, r.graph.Pos, "the layout is left to Graphviz's %s; render it as dot and pass that to ReadGeometry", r.Engine)
	}
	g, err := r.Graph()
	if err != nil {
		return nil, err
	}
	for i, n := range r.graph.Nodes { // DOT cannot spell every name that a program can give
		g.Nodes[i].Name = n.Name
	}
	geometry := geometryOf(g)
	geometry.Guide = r.guide
	if r.page != nil {
		r.page.addOutlines(geometry)
	}
	return geometry, nil
}

// addOutlines puts in the nodes' true extents. The DOT states less for a node
// whose peripheries Graphviz adds.
func (p *page) addOutlines(to *Geometry) {
	boxOf := func(r geom.Rect) Box {
		if sum := to.Bounds.Min.Y + to.Bounds.Max.Y; to.YDown {
			r.Min.Y, r.Max.Y = sum-r.Max.Y, sum-r.Min.Y
		}
		return roundedBox(r)
	}
	for index, n := range p.graph.Nodes {
		d, i, node := p.drawing, p.nodeAt.of(index), to.Nodes[n.Name]
		node.Box = boxOf(d.Nodes[i])
		if d.Rooms != nil {
			for _, part := range d.Rooms[i] {
				node.Room = append(node.Room, boxOf(part))
			}
		}
		if d.Boxes && node.Room == nil {
			node.Room = []Box{node.Box}
		}
		to.Nodes[n.Name] = node
	}
}

// geometryOf collects the positions among g's attributes.
func geometryOf(g *dotio.Graph) *Geometry {
	to := &Geometry{File: g.File, Graph: g.Name, Label: placeOf(g.Attrs, "lp"), Nodes: make(map[string]NodeGeometry, len(g.Nodes))}
	to.Bounds, to.YDown, _ = parseBox(g.Attrs.Get("bb"))
	to.readScale(g.Attrs.Get("comment"))
	for _, n := range g.Nodes {
		if centre, ok := parsePoint(n.Attrs.Get("pos")); ok {
			size := geom.Size{W: measure.Inches(n.Attrs.Get("width"), 0, 0), H: measure.Inches(n.Attrs.Get("height"), 0, 0)}
			to.Nodes[n.Name] = NodeGeometry{Box: roundedBox(geom.Around(centre, size)), XLabel: placeOf(n.Attrs, "xlp")}
		}
	}
	for _, e := range g.Edges {
		edge := EdgeGeometry{
			Tail: g.Nodes[e.Tail].Name, Head: g.Nodes[e.Head].Name,
			Label: placeOf(e.Attrs, "lp"), XLabel: placeOf(e.Attrs, "xlp"),
			TailLabel: placeOf(e.Attrs, "tail_lp"), HeadLabel: placeOf(e.Attrs, "head_lp"),
		}
		edge.parseSpline(e.Attrs.Get("pos"))
		to.Edges = append(to.Edges, edge)
	}
	uses := map[string]int{}
	for i := range g.Subgraphs {
		s := &g.Subgraphs[i]
		// A subgraph inherits the root's bb, which is not a frame of its own.
		own, _ := s.Attrs.Lookup("bb")
		root, _ := g.Attrs.Lookup("bb")
		if box, _, ok := parseBox(own.Value); ok && measure.IsCluster(s) && own != root {
			cluster := ClusterGeometry{Box: box}
			if s.Attrs.Get("label") != "" {
				cluster.Label = placeOf(s.Attrs, "lp")
			}
			to.addCluster(s.Name, cluster, uses)
		}
	}
	return to
}

// addCluster adds a cluster under a free name. uses counts those of each name.
func (g *Geometry) addCluster(name string, c ClusterGeometry, uses map[string]int) {
	if g.Clusters == nil {
		g.Clusters = map[string]ClusterGeometry{}
	}
	uses[name]++
	if uses[name] > 1 {
		name = fmt.Sprint(name, "#", uses[name])
	}
	g.Clusters[name] = c
}

func placeOf(attrs *dotio.Attrs, name string) *Point {
	if p, ok := parsePoint(attrs.Get(name)); ok {
		return new(Point(p))
	}
	return nil
}

// parseBox reads "x0,y0,x1,y1". The corners come upside down if y points down.
func parseBox(text string) (box Box, yDown, ok bool) {
	fields := strings.Split(text, ",")
	if len(fields) != 4 {
		return Box{}, false, false
	}
	a, okA := parsePoint(fields[0] + "," + fields[1])
	b, okB := parsePoint(fields[2] + "," + fields[3])
	if !okA || !okB {
		return Box{}, false, false
	}
	return roundedBox(geom.Rect{Min: a, Max: a}.With(b)), a.Y > b.Y, true
}

// parseSpline reads the value of an edge's pos, and sets nothing if it is
// malformed. Of an edge that dot has merged with others, it takes the first piece.
func (e *EdgeGeometry) parseSpline(text string) {
	text, _, _ = strings.Cut(text, ";")
	var route []Point
	var tips [2]*Point
	for field := range strings.FieldsSeq(text) {
		end := slices.Index([]string{"s,", "e,"}, field[:min(len(field), 2)])
		if end >= 0 {
			field = field[2:]
		}
		p, ok := parsePoint(field)
		switch {
		case !ok:
			return
		case end >= 0:
			tips[end] = new(Point(p))
		default:
			route = append(route, Point(p))
		}
	}
	if len(route)%3 == 1 {
		e.Route, e.TailTip, e.HeadTip = route, tips[0], tips[1]
	}
}
