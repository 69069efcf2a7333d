// Package sheet knows what lies on a page: nodes, frames, lines and text. It
// tells what a label or a route would run into, and counts crossings.
package sheet

import (
	"iter"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Sheet knows what is on a page, so that labels, loops and edges can keep
// clear of it.
type Sheet struct {
	g *scene.Graph
	d *scene.Drawing

	boxes     []box
	boxIndex  *geom.Index
	lines     []line
	lineIndex *geom.Index
	versions  []int32         // per edge: how often its route has changed
	labelBox  map[int32]int32 // per edge whose label has a place: its index in boxes
	degrees   []int32         // per node; nil until a label needs them
}

type box struct {
	geom.Rect
	kind  boxKind
	owner int32 // the node, or the edge of a label; else NoEdge
}

type boxKind uint8

const (
	nodeBox boxKind = iota
	textBox
	movedBox // where a label was
)

type line struct {
	a, b          geom.Point
	kind          lineKind
	edge, version int32
}

type lineKind uint8

const (
	edgeLine lineKind = iota
	arrowLine
	frameLine
)

// NoEdge owns what belongs to no edge.
const NoEdge = -1

// New files the visible nodes and frames of d and the routes that it
// has so far, but no labels.
func New(g *scene.Graph, d *scene.Drawing) *Sheet {
	s := &Sheet{
		g: g, d: d, boxIndex: geom.NewIndex(indexCell), lineIndex: geom.NewIndex(indexCell),
		versions: make([]int32, len(g.Edges)), labelBox: map[int32]int32{},
	}
	for v, r := range d.Nodes {
		if !g.Nodes[v].Invisible {
			s.addBox(box{r, nodeBox, int32(v)})
		}
	}
	for c := range d.Clusters {
		s.AddFrame(int32(c))
	}
	s.Refresh()
	return s
}

// Graph returns the graph that is on the sheet, and its drawing.
func (s *Sheet) Graph() (*scene.Graph, *scene.Drawing) { return s.g, s.d }

// AddText files a text of edge own, or of NoEdge, that is not its label.
func (s *Sheet) AddText(r geom.Rect, own int32) { s.addBox(box{r, textBox, own}) }

// HasLabel reports whether the label of edge e has a place.
func (s *Sheet) HasLabel(e int32) bool {
	_, placed := s.labelBox[e]
	return placed
}

func (s *Sheet) addBox(b box) {
	s.boxes = append(s.boxes, b)
	s.boxIndex.Add(b.Rect)
}

func (s *Sheet) addLine(l line) {
	s.lines = append(s.lines, l)
	s.lineIndex.Add(geom.Span(l.a, l.b))
}

// AddFrame files the frame of cluster c.
func (s *Sheet) AddFrame(c int32) {
	if corners := geom.Corners(s.d.Clusters[c]); !s.g.Clusters[c].Invisible {
		for i, p := range corners {
			s.addLine(line{a: p, b: corners[(i+1)%4], kind: frameLine, edge: NoEdge})
		}
	}
}

// AddRoute files the route of edge e in place of any earlier one.
func (s *Sheet) AddRoute(e int32) {
	edge, r := s.g.Edges[e], s.d.Route(e)
	if edge.Invisible || len(r.Points) < 2 || len(s.g.Edges) > linesLimit || s.g.Splines == scene.SplinesNone {
		return
	}
	s.versions[e]++
	var space [64]geom.Point
	points := geom.Flatten(space[:0], r)
	for i := 1; i < len(points); i++ {
		s.addLine(line{points[i-1], points[i], edgeLine, e, s.versions[e]})
	}
	for _, length := range [...]float64{edge.TailArrow, edge.HeadArrow} {
		if length > 0 { // its sides
			base, dir := geom.PointAlong(points, length)
			wing := dir.Perp().Mul(arrowShare * length)
			s.addLine(line{points[0], base.Add(wing), arrowLine, e, s.versions[e]})
			s.addLine(line{points[0], base.Sub(wing), arrowLine, e, s.versions[e]})
		}
		slices.Reverse(points)
	}
}

// Refresh files the routes anew, after they were changed from outside.
func (s *Sheet) Refresh() {
	for e := range int32(len(s.g.Edges)) {
		s.AddRoute(e)
	}
}

// SetRoute gives edge e the route r, and files it.
func (s *Sheet) SetRoute(e int32, r geom.Route) {
	s.d.SetRoute(e, r)
	s.AddRoute(e)
}

// AddLabels files the labels of the edges where they are.
func (s *Sheet) AddLabels() {
	for e, at := range s.d.Labels {
		if !s.g.Edges[e].Label.Empty() {
			s.SetLabel(int32(e), at)
		}
	}
}

// SetLabel puts the label of edge e in a place, and files it.
func (s *Sheet) SetLabel(e int32, at geom.Point) {
	s.DropLabel(e)
	s.d.Labels[e] = at
	if !s.g.Edges[e].Invisible {
		s.labelBox[e] = int32(len(s.boxes))
		s.addBox(box{geom.Around(at, s.g.Edges[e].Label), textBox, e})
	}
}

// DropLabel takes the label of edge e off the sheet.
func (s *Sheet) DropLabel(e int32) {
	if i, placed := s.labelBox[e]; placed {
		s.boxes[i].kind = movedBox
		delete(s.labelBox, e)
	}
}

// linesNear yields up to most of the present lines that may meet r.
func (s *Sheet) linesNear(r geom.Rect, most int) iter.Seq[*line] {
	return func(yield func(*line) bool) {
		left := most
		for i := range s.lineIndex.Near(r) {
			if l := &s.lines[i]; l.edge == NoEdge || l.version == s.versions[l.edge] {
				left--
				if !yield(l) || left == 0 {
					return
				}
			}
		}
	}
}

// Clash is what lies in the way of a label or a route.
type Clash struct {
	Nodes, Texts  int
	Lines, Arrows int // of other edges, and any arrowheads
	Frames        int
	Own           int     // stretches of a label's own edge that run through its middle
	Touches       int     // edges that a route runs on top of
	grazes        int     // nodes that a label all but touches
	depth         float64 // the share of a label that is covered
}

// Covers reports whether a label hides a node or other text.
func (c Clash) Covers() bool { return c.Nodes+c.Texts > 0 }

// Plus returns the sum of two clashes.
func (c Clash) Plus(k Clash) Clash {
	return Clash{c.Nodes + k.Nodes, c.Texts + k.Texts, c.Lines + k.Lines, c.Arrows + k.Arrows, c.Frames + k.Frames, c.Own + k.Own, c.Touches + k.Touches, c.grazes + k.grazes, c.depth + k.depth}
}

// Cost prices the clash of a label.
func (c Clash) Cost() float64 {
	return float64(CoverCost*(float64(c.Nodes+c.Texts)+c.depth)) + float64(arrowCost*c.Arrows+lineCost*(c.Lines+min(c.Own, 1))+frameCost*c.Frames+grazeCost*c.grazes)
}

// Under returns what a label of edge own would lie on if it filled r.
func (s *Sheet) Under(r geom.Rect, own int32) (c Clash) {
	letters := Letters(r)
	halo := letters.Grow(TextSlack)
	for i := range s.boxIndex.Near(halo) {
		switch b := s.boxes[i]; {
		case b.kind == nodeBox && s.meetsNode(b.owner, r.Grow(-1)):
			c.Nodes++
		case b.kind == textBox && b.Overlaps(r.Grow(-1)):
			c.Texts++
		case b.kind == nodeBox && s.meetsNode(b.owner, halo):
			c.grazes++
			continue
		default:
			continue
		}
		shared := geom.Span(s.boxes[i].Clamp(r.Min), s.boxes[i].Clamp(r.Max))
		c.depth += shared.W() * shared.H() / max(r.W()*r.H(), 1)
		if c.Nodes+c.Texts > lookAt {
			break
		}
	}
	last := int32(NoEdge)
	for l := range s.linesNear(letters, lookAt) {
		switch {
		case !letters.Meets(l.a, l.b):
		case l.kind == arrowLine:
			c.Arrows++
		case l.kind == frameLine:
			c.Frames++
		case l.edge == own:
			if geom.Around(r.Center(), geom.Size{W: coreShare * r.W(), H: coreShare * r.H()}).Meets(l.a, l.b) {
				c.Own++
			}
		case l.edge != last:
			c.Lines, last = c.Lines+1, l.edge
		}
	}
	return c
}

// meetsNode reports whether r reaches into node v. Only an ellipse is taken to
// leave the corners of its box free.
func (s *Sheet) meetsNode(v int32, r geom.Rect) bool {
	node, shape := s.d.Nodes[v], scene.ShapeOf(s.g, s.d, v)
	return node.Overlaps(r) && (!shape.Ellipse || shape.Gauge(node, r.Clamp(node.Center())) < 1)
}

// pierces reports whether the segment from a to b comes within clearance of node v.
func (s *Sheet) pierces(v int32, a, b geom.Point) bool {
	node := s.d.Nodes[v].Grow(clearance)
	if !node.Meets(a, b) {
		return false
	}
	squash := func(p geom.Point) geom.Point {
		p = p.Sub(node.Center())
		return geom.Pt(p.X/node.W(), p.Y/node.H())
	}
	on, _ := geom.Nearest(geom.Point{}, squash(a), squash(b))
	return !scene.ShapeOf(s.g, s.d, v).Ellipse || on.Len() < 0.5
}

// Pierced reports whether the route of edge e runs into a node that it does not
// end at.
func (s *Sheet) Pierced(e int32) bool {
	var space [64]geom.Point
	return !s.g.Edges[e].Invisible && s.boxesAlong(e, geom.Flatten(space[:0], s.d.Route(e))).Nodes > 0
}

// boxesAlong returns the nodes and texts that edge e would come within clearance of along a line.
func (s *Sheet) boxesAlong(e int32, points []geom.Point) (c Clash) {
	edge, last := s.g.Edges[e], int32(-1)
	for k := 1; k < len(points); k++ {
		a, b := points[k-1], points[k]
		for i := range s.boxIndex.Near(geom.Span(a, b).Grow(clearance)) {
			switch x := s.boxes[i]; {
			case i == last:
			case x.kind == nodeBox && x.owner != edge.Tail && x.owner != edge.Head && s.pierces(x.owner, a, b):
				c.Nodes, last = c.Nodes+1, i
			case x.kind == textBox && x.owner != e && x.Grow(-TextSlack).Meets(a, b):
				c.Texts, last = c.Texts+1, i
			}
		}
	}
	return c
}

// Along returns what edge e would run into if it took the route r.
func (s *Sheet) Along(e int32, r geom.Route) Clash {
	points := geom.Flatten(nil, r)
	c := s.boxesAlong(e, points)
	var crossed, touched []int32
	for k := 1; k < len(points); k++ {
		a, b := points[k-1], points[k]
		middle := a.Lerp(b, 0.5)
		for l := range s.linesNear(geom.Span(a, b).Grow(clearance), linesLimit) {
			switch {
			case l.kind == frameLine && geom.Crosses(a, b, l.a, l.b):
				c.Frames++
			case l.kind == edgeLine && l.edge != e && !slices.Contains(crossed, l.edge):
				if way := l.b.Sub(l.a); changesSides(a, b, l.a, l.b) {
					if at := a.Lerp(b, l.a.Sub(a).Cross(way)/b.Sub(a).Cross(way)); !atSharedNode(s.g, s.d, e, l.edge, at) {
						crossed = append(crossed, l.edge)
					}
				}
				at, _ := geom.Nearest(middle, l.a, l.b)
				if at.Dist(middle) < clearance/2.0 && !slices.Contains(touched, l.edge) && !atSharedNode(s.g, s.d, e, l.edge, at) && !s.converge(e, l.edge, at) {
					touched = append(touched, l.edge)
				}
			}
		}
	}
	c.Lines, c.Touches = len(crossed), len(slices.DeleteFunc(touched, func(f int32) bool { return slices.Contains(crossed, f) }))
	return c
}

// converge reports whether two edges are meant to meet in a point near p.
func (s *Sheet) converge(e, f int32, p geom.Point) bool {
	for i := range int32(4) {
		a, b := 2*e+i/2, 2*f+i%2
		u, _ := scene.EndOf(s.g, a)
		v, _ := scene.EndOf(s.g, b)
		if tag := scene.TagOf(s.g, a); u == v && tag != 0 && tag == scene.TagOf(s.g, b) && s.d.Nodes[v].Grow(joinedReach).Has(p) {
			return true
		}
	}
	return false
}

// RouteCost prices a clash of a route, for which a label in the way can still move.
func (c Clash) RouteCost() int {
	return CoverCost*c.Nodes + lineCost*(c.Lines+c.Texts+c.Touches) + frameCost*c.Frames
}

// Strays reports whether the label of edge e has a place, and r would leave it behind.
func (s *Sheet) Strays(e int32, r geom.Route) bool {
	i, placed := s.labelBox[e]
	return placed && !passes(geom.Flatten(nil, r), s.boxes[i].Grow(LabelReach))
}

func passes(points []geom.Point, r geom.Rect) bool {
	for i := 1; i < len(points); i++ {
		if r.Meets(points[i-1], points[i]) {
			return true
		}
	}
	return false
}

// Reroute gives edge e the route r if that is in the way of nothing more, and
// reports whether it did.
func (s *Sheet) Reroute(e int32, r geom.Route) bool {
	if s.Strays(e, r) {
		return false
	}
	if cost := s.Along(e, r).RouteCost(); cost > 0 && cost > s.Along(e, s.d.Route(e)).RouteCost() {
		return false
	}
	s.SetRoute(e, r)
	return true
}

// MayTake reports whether cluster c may grow by a rectangle on one side: it is
// within the parent's frame, and holds nothing but the cluster's own edges.
func (s *Sheet) MayTake(c int32, gained geom.Rect, side scene.Side) bool {
	g := s.g
	gained = gained.Union(gained.Shift(side.Normal().Mul(TitlePad)))
	if parent := g.Clusters[c].Parent; parent != scene.Root && !(s.d.Clusters[parent].Has(gained.Min) && s.d.Clusters[parent].Has(gained.Max)) {
		return false
	}
	for other, frame := range s.d.Clusters {
		if !scene.Within(g, c, int32(other)) && !scene.Within(g, int32(other), c) && frame.Overlaps(gained.Grow(clearance)) {
			return false
		}
	}
	for i := range s.boxIndex.Near(gained.Grow(clearance)) {
		if b := s.boxes[i]; b.kind == textBox || b.kind == nodeBox && !scene.Within(g, g.Nodes[b.owner].Cluster, c) {
			return false
		}
	}
	for l := range s.linesNear(gained, linesLimit) {
		if l.kind == edgeLine && gained.Meets(l.a, l.b) {
			e := g.Edges[l.edge]
			if scene.Clipped(e) || !scene.Within(g, g.Nodes[e.Tail].Cluster, c) && !scene.Within(g, g.Nodes[e.Head].Cluster, c) {
				return false
			}
		}
	}
	return true
}

// Degree returns the number of ends at a node.
func (s *Sheet) Degree(v int32) int32 {
	if s.degrees == nil {
		s.degrees = scene.Degrees(s.g)
	}
	return s.degrees[v]
}

// OtherEdge returns the distance from r to the nearest edge but e, or most if that is less.
func (s *Sheet) OtherEdge(r geom.Rect, e int32, most float64) float64 {
	for l := range s.linesNear(r.Grow(most), lookAt) {
		if l.kind != frameLine && l.edge != e && r.Grow(most).Meets(l.a, l.b) {
			if most = min(most, Gap(r, []geom.Point{l.a, l.b})); most == 0 {
				break
			}
		}
	}
	return most
}

// Gap returns the distance between a rectangle and a line.
func Gap(r geom.Rect, line []geom.Point) float64 {
	least := math.Inf(1) // squared
	try := func(p, q geom.Point) { least = min(least, p.Sub(q).Dot(p.Sub(q))) }
	for _, p := range line {
		try(p, r.Clamp(p))
	}
	reach := r.Grow(math.Sqrt(least) + 1)
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if !reach.Overlaps(geom.Span(a, b).Grow(1)) {
			continue
		}
		if r.Meets(a, b) {
			return 0
		}
		for _, corner := range [...]geom.Point{r.Min, r.Max, {X: r.Min.X, Y: r.Max.Y}, {X: r.Max.X, Y: r.Min.Y}} {
			on, _ := geom.Nearest(corner, a, b)
			try(corner, on)
		}
	}
	return math.Sqrt(least)
}

// Letters returns the part of a label's box that its letters fill. They leave
// some of it empty above and below, and may reach almost to its ends.
func Letters(r geom.Rect) geom.Rect {
	return geom.Around(r.Center(), geom.Size{W: r.W() - min(TextSlack/2, r.W()/2), H: r.H() - min(2*TextSlack, r.H()/2)})
}

// Checked reports whether g is small enough for its loops, ports and edge labels
// to look for the best place.
func Checked(g *scene.Graph) bool { return len(g.Nodes)+len(g.Edges) <= checkLimit }
