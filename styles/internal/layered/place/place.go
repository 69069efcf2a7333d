// Package place is the last phase of a layered drawing. It takes a Hierarchy, and
// leaves a scene.Drawing: nodes, frames and labels that keep the order of every
// row and do not overlap, and ways for the edges that cross only
// where that order does. There are four styles: [Smooth], [RightAngles], [Bars] and [Cake].
//
// It works in the hierarchy's axes. Each row is a strip as high as what it holds.
// Between two strips lies a band with nothing but edges.
package place

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// The sides of a node on which edges end.
const (
	below = 0
	above = 1
)

// sign returns the direction of y on a side.
func sign(side int) float64 { return float64(1 - 2*side) }

// layout is what the styles have in common. The tail of edge e is end 2e, and
// its head 2e+1.
type layout struct {
	*normalize.Hierarchy
	g       *scene.Graph
	d       *scene.Drawing
	bundles *scene.Bundling
	square  bool    // edges are right-angled
	nodeSep float64 // the file's, or more to fill the page

	hidesEdges bool // some edge is invisible

	nodeRow           []int32 // per node
	endSide           []uint8 // per end
	endStart, endList []int32 // per node and side: its ends from left to right
	terminals         []*terminal
	rooms             map[int32]*room // of the nodes that need any beyond their size
	level             []levelPair
	levelGap          map[int32]float64 // the least gap before an item, for the level edges there
	joined            []bool            // per item: it is one with the item before; nil if none is

	rows    []row
	walls   [][2]float64 // x of each cluster's left and right wall
	spans   [][2]int32   // the last and the first row of each cluster
	reaches [][2]float64 // how far each frame reaches beyond the middles of those
	titles  []title
	asides  map[int32]float64 // how far from the middle of its node an end leaves, to pass a title
}

func newLayout(g *scene.Graph, bundles *scene.Bundling, h *normalize.Hierarchy, boxes bool) (*layout, error) {
	l := &layout{
		Hierarchy: h, g: g, bundles: bundles, d: scene.NewDrawing(g), nodeSep: max(g.NodeSep, leastNodeSep),
		square: boxes || g.Splines == scene.SplinesOrtho, rooms: map[int32]*room{},
	}
	l.d.Boxes, l.d.Plane, l.d.Stats.Crossings = boxes, h.Plane, h.Crossings
	l.nodeRow = make([]int32, len(h.Node))
	for v, item := range h.Node {
		l.nodeRow[v] = h.Items[item].Top
	}
	l.sortEnds()
	if boxes {
		l.findShapes()
	}
	l.hidesEdges = slices.ContainsFunc(g.Edges, func(e scene.Edge) bool { return e.Invisible })
	l.findTerminals()
	l.findLevelEdges()
	l.reserveRooms()
	l.findSpans()
	l.concentrate()
	return l, l.checkWidth()
}

// checkWidth makes sure that positions fit the solver's integers.
func (l *layout) checkWidth() error {
	total := float64(len(l.Items)+2*len(l.g.Edges)) * lineSep
	for v := range int32(len(l.g.Nodes)) {
		total += l.size(v).W + 2*l.nodeSep
	}
	for _, e := range l.g.Edges {
		total += e.Label.W + e.Label.H
	}
	if total > widest {
		return &scene.LimitError{Reason: fmt.Sprintf("the nodes and labels are over %.0f points wide in all; make them or nodesep smaller", widest)}
	}
	return nil
}

// pageSize returns the least size of a node on the page.
func (l *layout) pageSize(v int32) geom.Size {
	if l.d.IsBox(v) {
		return l.g.Nodes[v].BoxSize
	}
	return l.g.Nodes[v].Size
}

func (l *layout) size(v int32) geom.Size      { return l.Axes.Size(l.pageSize(v)) }
func (l *layout) labelSize(e int32) geom.Size { return l.Axes.Size(l.g.Edges[e].Label) }
func (l *layout) rowOf(v int32) int32         { return l.nodeRow[v] }

func (l *layout) nodeAt(end int32) int32 {
	if end&1 == 0 {
		return l.g.Edges[end>>1].Tail
	}
	return l.g.Edges[end>>1].Head
}

// arrowAt returns the length of the arrowhead at an end.
func (l *layout) arrowAt(end int32) float64 {
	e := l.g.Edges[end>>1]
	return [...]float64{e.TailArrow, e.HeadArrow}[end&1]
}

// nextItem returns the first item that an edge reaches from one of its ends.
func (l *layout) nextItem(end int32) int32 {
	path := l.Path(end >> 1)
	switch {
	case len(path) == 0:
		return l.Node[l.nodeAt(end^1)]
	case end&1 == 0:
		return path[0]
	}
	return path[len(path)-1]
}

// sideOf returns the side of its node that an end lies on.
func (l *layout) sideOf(end int32) int { return int(l.endSide[end]) }

// isLevel reports whether an edge is a loop or runs straight along a row.
func (l *layout) isLevel(e int32) bool {
	return len(l.Path(e)) == 0 && l.rowOf(l.g.Edges[e].Tail) == l.rowOf(l.g.Edges[e].Head)
}

// ends returns the ends on one side of a node, from left to right.
func (l *layout) ends(v int32, side int) []int32 {
	i := 2*v + int32(side)
	return l.endList[l.endStart[i]:l.endStart[i+1]]
}

func (l *layout) sortEnds() {
	next := make([]int32, 2*len(l.g.Edges))
	where := make([]int32, len(next))
	l.endSide = make([]uint8, len(next))
	parallel.Spans(len(next), func(first, last int32) {
		for end := first; end < last; end++ {
			v := l.nodeAt(end)
			next[end] = l.nextItem(end)
			switch from, to := l.rowOf(v), l.Items[next[end]].Top; {
			case to > from:
				l.endSide[end], where[end] = below, 2*v+below
			case to < from:
				l.endSide[end], where[end] = above, 2*v+above
			default:
				l.endSide[end], where[end] = above, -1
			}
		}
	})
	l.endStart, l.endList = sets.Group(2*len(l.g.Nodes), where)
	parallel.Spans(2*len(l.g.Nodes), func(from, to int32) {
		for i := from; i < to; i++ {
			slices.SortFunc(l.endList[l.endStart[i]:l.endStart[i+1]], func(a, b int32) int {
				return int(cmp.Or(next[a]-next[b], a-b))
			})
		}
	})
}

// segments calls visit for each two successive items of an edge, nodes included.
// The first segment is number 0.
func (l *layout) segments(e int32, visit func(k int, a, b int32)) {
	last, path := l.Node[l.g.Edges[e].Tail], l.Path(e)
	for k, i := range path {
		visit(k, last, i)
		last = i
	}
	visit(len(path), last, l.Node[l.g.Edges[e].Head])
}

// localRect converts a rectangle of the page.
func (l *layout) localRect(r geom.Rect) geom.Rect {
	return geom.Span(l.Axes.Local(r.Min), l.Axes.Local(r.Max))
}

// pageRect converts a rectangle.
func (l *layout) pageRect(a, b geom.Point) geom.Rect {
	return geom.Span(l.Axes.Page(a), l.Axes.Page(b))
}

// centre returns the middle of a node that has been put.
func (l *layout) centre(v int32) geom.Point { return l.Axes.Local(l.d.Nodes[v].Center()) }

// putNode places a node between two values of x.
func (l *layout) putNode(v int32, left, right float64) {
	y, half := l.rows[l.rowOf(v)].mid, l.size(v).H/2
	l.d.Nodes[v] = l.pageRect(geom.Pt(left, y-half), geom.Pt(right, y+half))
}

// putLabel places an edge's label to the right of x.
func (l *layout) putLabel(e int32, x float64) {
	offset := label.Offset(l.g.Edges[e].Label, l.Axes.Page(geom.Pt(1, 0)))
	l.d.Labels[e] = l.Axes.Page(geom.Pt(x+offset, l.rows[l.LabelRow[e]].mid))
}

// halfWidth returns how far from the centre of a node an upright edge can end on it.
func (l *layout) halfWidth(v int32) float64 {
	if shape := l.g.Nodes[v].Shape; shape.Ellipse || shape.Polygon != nil {
		return math.Floor(gateShare * l.Axes.Size(shape.Span()).W * l.size(v).W / 2)
	}
	return math.Floor(max(l.size(v).W/2-cornerSep, l.size(v).W/4))
}

// outline returns where a line from a point within node v in a direction leaves
// it. Both points are relative to the node's centre.
func (l *layout) outline(v int32, from, dir geom.Point) geom.Point {
	size, shape := l.size(v), scene.ShapeOf(l.g, l.d, v)
	box := geom.Around(geom.Point{}, l.pageSize(v))
	way := geom.Line(from, from.Add(dir.Mul(geom.Extent(size, dir)/2-from.Dot(dir))))
	if !shape.Ellipse && shape.Polygon == nil {
		return way[3]
	}
	return way.At(way.Leaves(func(p geom.Point) bool { return shape.Gauge(box, l.Axes.Page(p)) < 1 }))
}

// setWay stores a polyline as the way of an edge, and changes it in doing so.
func (l *layout) setWay(e int32, line []geom.Point) {
	for i, p := range line {
		line[i] = l.Axes.Page(p)
	}
	way := scene.Way{Points: line, Kind: scene.Loose}
	if l.square {
		way.Kind = scene.Square
	}
	l.d.SetWay(e, way)
}

// finish adds the ways of the edges within the rows.
func (l *layout) finish() *scene.Drawing {
	l.drawLevelEdges()
	for v := int32(0); int(v) < len(l.g.Nodes) && l.bundles.HasLoops(); v++ {
		if loops := l.bundles.Loops(v); len(loops) > 0 {
			r := l.rooms[v]
			l.d.Loops = append(l.d.Loops, scene.LoopWay{Edges: loops, Toward: l.Axes.Page(r.loopWay), Slope: 1, Beyond: l.Axes.Page(geom.Pt(0, r.loopsFrom))})
		}
	}
	return l.d
}
