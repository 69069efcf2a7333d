// Package search looks for a good floor plan of a graph: a regular edge labeling
// whose rectangular dual, at real sizes, makes a compact page.
//
// It takes one component of a scene.Graph, measured as an [Instance]. It leaves
// the best of several [Candidate] plans: each a valid labeling in which every
// link is a chain of cells and every cluster a rectangle, with a [Tiling] that
// has a solution along each axis. It sets no coordinates: the rectdual layout
// draws the plan, and the ri layout starts from it.
package search

import (
	"cmp"
	"math"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

const none = plane.None

// Axis is the direction X or Y. Pairs of numbers are indexed by it.
type Axis uint8

// The axes.
const (
	X Axis = iota
	Y
)

// Other returns the axis at right angles to a.
func (a Axis) Other() Axis { return a ^ 1 }

// Low returns the side that faces the lower coordinates.
func (a Axis) Low() rel.Side { return [...]rel.Side{rel.West, rel.South}[a&1] }

// High returns the side that faces the higher coordinates.
func (a Axis) High() rel.Side { return [...]rel.Side{rel.East, rel.North}[a&1] }

// end returns 1 for the high side, and else 0.
func (a Axis) end(s rel.Side) int {
	if s == a.High() {
		return 1
	}
	return 0
}

// Of returns the extent of s along a, rounded up.
func (a Axis) Of(s geom.Size) int32 { return int32(math.Ceil([...]float64{s.W, s.H}[a&1])) }

// AxisOf returns the axis along which one goes through side s.
func AxisOf(s rel.Side) Axis { return Axis(s&1 ^ 1) }

// Normal returns the unit vector that points to side s.
func Normal(s rel.Side) geom.Point { return (scene.North + scene.Side(s)).Normal() }

// Instance is a graph as a floor plan sees it. Each pair of adjacent nodes is one
// link, whatever the number of its edges.
type Instance struct {
	*scene.Graph
	Req     scene.Request
	Bundles *scene.Bundling
	// Links are the pairs of Bundles. For a floor, one link follows for each
	// node with loops, to an extra node: a dead end that keeps their place free.
	Links []plane.Edge
	Sizes [][2]int32 // the least size of each node
	Gap   int32      // between rooms that share a wall
	Page  float64    // the height over the width to aim at

	Spacing

	// Floor tells that nodes are rooms, so that a wall means an edge, unless
	// Req.Fill allows more walls.
	Floor bool

	// Zones holds the clusters, if Zone has taken them out of the graph.
	Zones *Zones

	// Base is the map that most candidates start from, once Embed has made it.
	Base *planarize.Map
	// Earlier is the picture to keep, or nil.
	Earlier *Earlier
	// KeepMap tells that all candidates keep the embedding of the hints.
	KeepMap bool
	// Aimed tells that candidates are not annealed, but follow the hints whatever page that
	// takes, as the starts of a map do. There must be hints, and no clusters.
	Aimed bool

	linkStart, linksAt []int32   // once Index has run: the links at each node
	tooLarge           bool      // the sizes, the nesting or the crossings rule out a search
	lanes              []float64 // around nodes with ports
	arrow              int32     // the longest way that the arrowheads of one edge need
	annotate           bool      // some edge has a label
	bare               bool      // edges need no room on their walls
}

// Spacing holds the least distances of a plan, in points. They are usually the
// constants of the same names.
type Spacing struct{ Clearance, Jamb, Lane int32 }

// NewInstance measures g for a floor, or for a drawing with the nodes' own shapes.
func NewInstance(g *scene.Graph, req scene.Request, floor bool) *Instance {
	in := &Instance{
		Graph: g, Req: req, Bundles: scene.Bundles(g), Sizes: make([][2]int32, len(g.Nodes)),
		Page: min(max(cmp.Or(g.Ratio, defaultPage), flattestPage), tallestPage), Floor: floor, lanes: route.Lane(g),
	}
	in.Links = in.Bundles.Pairs[:len(in.Bundles.Pairs):len(in.Bundles.Pairs)]
	for v, n := range g.Nodes {
		size := n.Size
		if floor {
			size = n.BoxSize
		}
		in.Sizes[v] = [2]int32{X.Of(size), Y.Of(size)}
		if floor && len(in.Bundles.Loops(int32(v))) > 0 {
			in.Links = append(in.Links, plane.Edge{U: int32(v), V: int32(len(in.Sizes))})
			in.Sizes = append(in.Sizes, [2]int32{})
		}
	}
	for _, e := range g.Edges {
		in.arrow = max(in.arrow, int32(math.Ceil(e.HeadArrow+e.TailArrow)))
		in.annotate = in.annotate || !e.Label.Empty() || !e.HeadLabel.Empty() || !e.TailLabel.Empty()
	}
	switch {
	case floor && req.Gap >= 0:
		in.Gap = int32(math.Round(min(req.Gap, widestGap)))
	case !floor || g.Directed || in.arrow > 0 || in.annotate || in.lanes != nil:
		in.Gap = int32(min(max(arrowGap, g.NodeSep), WidestSep))
	}
	in.Earlier = newEarlier(in)
	in.KeepMap = in.Earlier != nil
	in.Spacing = Spacing{Clearance, Jamb, Lane}
	if in.Gap == 0 && in.arrow == 0 && !in.annotate && in.lanes == nil && len(g.Edges) == len(in.Bundles.Pairs) && req.Size <= SearchLimit {
		in.bare = in.Doorless() || in.Scaled()
		if in.Scaled() {
			in.Spacing = fineSpacing
		}
	}
	return in
}

// Scaled reports whether the page sets the size of the plan, and not its labels.
func (in *Instance) Scaled() bool {
	page := in.Graph.Page
	return in.Floor && (page.Scale > 0 || !page.Frame.Empty())
}

// Index prepares LinksAt and LinkOf.
func (in *Instance) Index() {
	ends := make([]int32, 0, 2*len(in.Links))
	for _, link := range in.Links {
		ends = append(ends, link.U, link.V)
	}
	in.linkStart, in.linksAt = sets.Group(len(in.Sizes), ends)
}

// LinksAt returns the ends of links at a node: 2i is the U end of link i.
func (in *Instance) LinksAt(node int32) []int32 {
	return in.linksAt[in.linkStart[node]:in.linkStart[node+1]]
}

// LinkOf returns the link between two nodes, or None, in time proportional to
// the lower degree.
func (in *Instance) LinkOf(u, v int32) int32 {
	if len(in.LinksAt(v)) < len(in.LinksAt(u)) {
		u, v = v, u
	}
	for _, end := range in.LinksAt(u) {
		if link := in.Links[end/2]; link.U+link.V-u == v {
			return end / 2
		}
	}
	return none
}

// Meets reports whether the ends of h are boxes that share a wall, or face each
// other across the gap: those of one room, or of two that an edge joins.
func (in *Instance) Meets(p *ptp.Plan, h int32) bool {
	u, v := p.Cells[p.Tail(h)], p.Cells[p.Head(h)]
	if !in.IsRoom(u) || !in.IsRoom(v) {
		return false
	}
	return p.Links[h/2] != none || in.linkStart != nil && (u.Node == v.Node || in.LinkOf(u.Node, v.Node) != none)
}

// Doorless reports whether the plan is a map, whose walls alone show the edges.
func (in *Instance) Doorless() bool { return in.Floor && in.Req.NoDoors && !in.Req.Fill && in.Gap == 0 }

// Overlap returns the least length of a wall between rooms that an edge joins.
func (in *Instance) Overlap() int32 {
	if in.bare {
		return borderLane + 2*in.Jamb
	}
	return in.Lane + 2*in.Jamb
}

// Annotated reports whether some edge has a label.
func (in *Instance) Annotated() bool { return in.annotate }

// Pad returns the margin that the edges to a node's ports need.
func (in *Instance) Pad(node int32) int32 {
	if int(node) >= len(in.lanes) {
		return 0
	}
	return int32(max(in.lanes[node]-float64(in.Gap/4), 0))
}

// Tiled reports whether the rooms of p are to fill their tiles. Rooms with ports
// are better off free to move until their ports face each other.
func (in *Instance) Tiled(p *ptp.Plan) bool {
	return in.Floor && (in.Req.Fill || p.Exact && in.lanes == nil)
}

// IsRoom reports whether c is a node of the graph.
func (in *Instance) IsRoom(c ptp.Cell) bool { return c.Kind == ptp.Room && int(c.Node) < len(in.Nodes) }

// IsLoops reports whether a link stands for the loops of a node.
func (in *Instance) IsLoops(link int32) bool { return int(link) >= len(in.Bundles.Pairs) }

// Margin returns the space between a cluster's frame and its content on a side.
func (in *Instance) Margin(cluster int32, s rel.Side) int32 {
	c := &in.Clusters[cluster]
	margin := int32(math.Ceil(c.Margin))
	if c.LabelSide == scene.North+scene.Side(s) {
		margin += Y.Of(c.Label)
	}
	return max(margin, 2)
}

// Door is the straight stretch of a link between two cells.
type Door struct {
	Length  int32 // the least distance between the cells
	Breadth int32
}

// Labelled reports whether the labels of a link stand beside its stretch h: the
// first that ends outside the clusters that the link has to leave.
func (in *Instance) Labelled(p *ptp.Plan, h int32) bool {
	from, to := p.Cells[p.Tail(h&^1)], p.Cells[p.Head(h&^1)]
	if len(in.Clusters) > 0 {
		pair := in.Links[p.Links[h/2]]
		if c := in.Exited(p, in.Nodes[pair.U].Cluster, in.Nodes[pair.V].Cluster); c != scene.Root {
			return p.Nesting.Holds(c, from.Cluster) && !p.Nesting.Holds(c, to.Cluster)
		}
	}
	return from.Kind == ptp.Room
}

// Exited returns the outermost cluster that holds own but not other, or Root.
func (in *Instance) Exited(p *ptp.Plan, own, other int32) int32 {
	outermost := scene.Root
	for c := own; c != other && !p.Nesting.Holds(c, other); c = in.Clusters[c].Parent {
		outermost = c
	}
	return outermost
}

// Door measures the stretch h of a link, for going along the given axis.
func (in *Instance) Door(p *ptp.Plan, h int32, along Axis) Door {
	link, from, to := p.Links[h/2], p.Cells[p.Tail(h&^1)], p.Cells[p.Head(h&^1)]
	if in.IsLoops(link) && from.Kind == ptp.Room {
		reach, breadth := route.LoopRoom(in.Graph, in.Bundles.Loops(from.Node), Normal(along.High()))
		return Door{int32(math.Ceil(reach)), int32(math.Ceil(breadth))}
	}
	d := Door{Breadth: in.Lane}
	if in.bare && in.IsRoom(from) && in.IsRoom(to) {
		return Door{Breadth: borderLane}
	}
	if in.IsLoops(link) {
		return d
	}
	switch leaves, enters := in.IsRoom(from), in.IsRoom(to); {
	case leaves && enters:
		d.Length = in.Gap
	case leaves || enters:
		d.Length = max(in.Gap*3/4, in.Clearance, min(in.arrow, usualArrow)+2)
	}
	if in.annotate || in.arrow+Clearance > in.Gap && in.Gap > 0 || len(in.Edges) > len(in.Bundles.Pairs) {
		d.Breadth = 0
		labelled := in.annotate && in.Labelled(p, h)
		for _, e := range in.Bundles.Edges(link) {
			d.Breadth += Lane
			length := int32(0)
			if labelled {
				text := in.Text(e, along)
				length, d.Breadth = text.Length, d.Breadth+text.Breadth
			}
			if in.Req.Gap < 0 && d.Length > 0 {
				length = max(length, int32(in.Edges[e].HeadArrow+in.Edges[e].TailArrow)+Clearance)
			}
			if d.Length > 0 || from.Kind != ptp.Room {
				d.Length = max(d.Length, length)
			}
		}
	}
	for _, end := range [2]ptp.Cell{from, to} {
		if in.lanes != nil && in.IsRoom(end) {
			d.Length += in.Pad(end.Node)
		}
	}
	return d
}

// Text returns the room that an edge's labels take beside its lane.
func (in *Instance) Text(e int32, along Axis) (d Door) {
	for _, label := range [3]geom.Size{in.Edges[e].Label, in.Edges[e].TailLabel, in.Edges[e].HeadLabel} {
		if !label.Empty() {
			d.Length += along.Of(label) + 2*Jamb
			d.Breadth = max(d.Breadth, along.Other().Of(label)+in.Aside(e, along))
		}
	}
	return d
}

// Aside returns how much further from edge e its label stands to clear an
// arrowhead. Beside a level edge, the leading of the text does that.
func (in *Instance) Aside(e int32, along Axis) int32 {
	if in.Floor && along == Y && in.Edges[e].HeadArrow+in.Edges[e].TailArrow > 0 {
		return arrowAside
	}
	return 0
}

// PageArea returns the measure of a page that the search keeps small: the mean of
// its area and that of the least page of the wanted shape that holds it.
func (in *Instance) PageArea(w, h float64) float64 {
	side := max(w, h/in.Page)
	return (float64(w*h) + float64(side*side*in.Page)) / 2
}

// Log is the natural logarithm to five digits, the same on every processor.
func Log(x float64) float64 {
	f, exp := math.Frexp(x)
	z := (f - math.Sqrt2/2) / (f + math.Sqrt2/2)
	zz := float64(z * z)
	return float64((float64(exp)-0.5)*math.Ln2) + float64(2*z*(1+zz/3+float64(zz*zz)/5))
}
