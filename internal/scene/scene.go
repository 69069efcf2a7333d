// Package scene is what a layout receives and returns: a graph measured in
// points, free of DOT and fonts, and the drawing made of it.
package scene

import "github.com/dot-canon/dot-canon/internal/geom"

// Root is the cluster of everything that lies in no cluster.
const Root int32 = -1

// Graph is a measured graph. Layouts only read it.
type Graph struct {
	Directed bool
	Nodes    []Node
	Edges    []Edge    // with loops and parallel edges
	Clusters []Cluster // each after its parent; none without a node inside
	Ranks    []RankSet
	Name     func(node int32) string // the file's name for a node

	RankDir Side    // the side that arrows point to: South for rankdir=TB
	NodeSep float64 // least space between nodes side by side
	RankSep float64 // least space between ranks
	Ratio   float64 // height over width that the page should approach; 0 if free
	Splines Splines
	Page    Page

	WantsRanks  bool // the file has rank sets, a rankdir or layout=dot
	Freeform    bool // it is of a kind that has no top and bottom, such as a molecule
	NewRank     bool // clusters have no say in the ranks
	Lanes       bool // the top-level clusters are swimlanes
	EqualRanks  bool // the centres of all ranks are equally far apart
	Concentrate bool // long edges with a common end may merge

	// Hints holds, when the file or an earlier picture gives positions, one for
	// each node; a node that has none has NaN coordinates. Otherwise it is nil.
	Hints []geom.Point
	// Steady tells that Hints are the centres of the nodes in an earlier picture,
	// in points with y pointing up, whose arrangement is to be kept. At least one
	// node then has a hint.
	Steady bool
	// HintSizes holds, if Steady, the size of each node in that picture, which
	// is empty if unknown. Otherwise it is nil.
	HintSizes []geom.Size
	// RouteHints holds, if Steady, the line of each edge in that picture as a
	// polyline from tail to head, which is nil if unknown. Otherwise it is nil.
	RouteHints [][]geom.Point
}

// Splines is the kind of line that the file wants for its edges.
type Splines uint8

// The values of splines.
const (
	SplinesSmooth   Splines = iota
	SplinesOrtho            // level and upright segments only
	SplinesLine             // one straight line, whatever lies in its way
	SplinesPolyline         // straight segments round the nodes
	SplinesCurved           // arcs in place of straight lines
	SplinesNone             // edges shape the layout, but are not drawn
)

// Side is a side of a rectangle or a direction on the page.
type Side uint8

// The sides, counter-clockwise.
const (
	NoSide Side = iota
	North
	West
	South
	East
)

// Normal returns the unit vector that points to s.
func (s Side) Normal() geom.Point {
	return [...]geom.Point{{}, {Y: 1}, {X: -1}, {Y: -1}, {X: 1}}[s]
}

// Node is a measured node. All sizes are whole points.
type Node struct {
	*NodeLook           // never nil; shared between nodes that look alike
	Size      geom.Size // in the author's shape, peripheries included
	BoxSize   geom.Size // the least size as a room or a bar
	Cluster   int32     // the innermost cluster, or Root
}

// IsAnchor reports whether a node is an invisible point in a cluster, as tools
// write one for the edges that stop at the frame.
func (n Node) IsAnchor() bool { return n.Invisible && n.Dot && n.Cluster != Root }

// NodeLook is the part of a node that many nodes have in common.
type NodeLook struct {
	Shape     Shape
	Stroke    Stroke
	Invisible bool
	Dot       bool  // shape=point
	Distinct  bool  // the file names a shape for it, which a bar would lose
	Paint     int32 // the same number, from 1, for nodes that the file gives the same colours
	Grows     bool  // it is a plain box, which may be drawn larger than it has to be
	XLabel    geom.Size
	Area      float64     // the room's share of the floor; 0 if not given
	Wall      Side        // the outer wall that the room should lie on
	Needs     Needs       // what else a programme asks of it
	Ornate    bool        // its look suits only a room of one box: fields, a framed table, rings or a pattern
	OrderOut  bool        // outgoing edges keep the file's order
	OrderIn   bool        // incoming edges keep the file's order
	Group     int32       // the same number for nodes that should stand in line; 0 for none
	Pin       *geom.Point // where the node must stay, in points; nil if it is free
}

// Edge is a measured edge.
type Edge struct {
	Tail, Head int32
	*EdgeLook  // never nil; shared between edges that look alike
}

// EdgeLook is the part of an edge that many edges have in common.
type EdgeLook struct {
	Label, XLabel        geom.Size // empty when there is none
	TailLabel, HeadLabel geom.Size
	TailArrow, HeadArrow float64 // length of the arrowhead; 0 for none
	TailPort, HeadPort   *Port   // nil for none
	TailClip, HeadClip   int32   // cluster at whose frame the edge stops, or Root
	Weight               float64
	MinLen               int32
	Free                 bool    // constraint=false
	Len                  float64 // from centre to centre, in points; 0 if not given

	// Ends at one node that have the same number meet in a point.
	// 0 is for an end without samehead or sametail.
	SameTail, SameHead           int32
	TailUnclipped, HeadUnclipped bool  // the edge runs on to the centre of its node or cell
	Stroke                       int32 // where edges may merge, the same number for edges that are drawn alike
	LabelFloat                   bool  // Label needs no room of its own
	// With a LabelDistance, in points, the end labels belong so far from their
	// ends, at LabelAngle degrees counter-clockwise from the edge.
	LabelDistance, LabelAngle float64

	Invisible bool
}

// Port is the place on a node where an edge ends.
type Port struct {
	// Cell returns the record field or HTML cell, and the whole record or
	// table around it, relative to the centre of a node drawn at the given
	// size. It is nil when the port is only a compass point.
	Cell func(node geom.Size) (cell, whole geom.Rect)
	// Compass has coordinates -1, 0 or 1: (1, 1) is "ne". Zero leaves the
	// choice of side to the layout.
	Compass geom.Point
}

// Cluster is a frame around nodes.
type Cluster struct {
	Parent    int32
	Stroke    Stroke
	Margin    float64   // between the frame and what it holds
	Label     geom.Size // with its padding; the frame is at least this wide
	LabelSide Side      // North or South: a strip of the label's height is kept free there
	LabelJust Side      // West or East if the label keeps to that end of the strip
	RankDir   Side      // the direction of its contents; NoSide for that of what holds it
	LabelFree bool      // the label may leave the middle of that strip
	Held      bool      // the file gives the frame, which must not grow
	Invisible bool      // neither frame nor fill is drawn
	Opaque    bool      // in a floor plan: a fill hides the background, so each room in it must be one box
}

// RankSet is a subgraph with a rank attribute.
type RankSet struct {
	Kind  RankKind
	Nodes []int32
	// Within is 1 plus the cluster whose first or last rank the set is, and 0
	// if it is that of the whole graph.
	Within int32
}

// RankKind is the value of a rank attribute.
type RankKind uint8

// The values of rank.
const (
	RankSame RankKind = iota
	RankMin
	RankSource
	RankMax
	RankSink
)

// Around returns the least frame of c that holds content.
func (c Cluster) Around(content geom.Rect) geom.Rect {
	frame := content.Grow(max(c.Margin, 2))
	if c.LabelSide == South {
		frame.Min.Y -= c.Label.H
	} else {
		frame.Max.Y += c.Label.H
	}
	wider := max(c.Label.W-frame.W(), 0) / 2
	frame.Min.X, frame.Max.X = frame.Min.X-wider, frame.Max.X+wider
	return frame
}
