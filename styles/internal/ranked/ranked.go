// Package ranked gives coordinates to a sketch from package upward, in two
// styles: Layered, with the author's shapes and smooth edges, and Visibility,
// with bars and straight edges.
//
// It works in the sketch's frame, where y grows from row to row.
package ranked

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// The sides of a node on which edges end.
const (
	below = 0
	above = 1
)

// sign returns the direction of y on a side.
func sign(side int) float64 { return float64(1 - 2*side) }

// layout is what the two styles have in common.
type layout struct {
	*upward.Sketch
	g       *scene.Graph
	d       *scene.Drawing
	bundles *finish.Bundling
	large   bool // too large for anything but linear time

	endStart, endList []int32 // per node and side: its ends (2e for a tail, 2e+1 for a head), from left to right
	rigs              map[int32]*rig
	rows              []row
	walls             [][2]float64 // x of each cluster's left and right wall

	since time.Time
}

// largeItems is the number of items from which a drawing counts as large.
const largeItems = 30_000

func newLayout(g *scene.Graph, req scene.Request, cfg upward.Config, boxes bool) (*layout, error) {
	l := &layout{g: g, bundles: cfg.Bundles, since: time.Now()}
	var err error
	if l.Sketch, err = upward.Arrange(g, cfg, req); err != nil {
		return nil, err
	}
	if req.Strict && l.Crossings > 0 {
		return nil, refuse.Crossing(g, cfg.Bundles.Pairs)
	}
	l.d = scene.NewDrawing(g)
	l.d.Boxes = boxes
	l.d.Stats = scene.Stats{Planar: l.Planar, Crossings: l.Crossings}
	l.large = len(l.Items) > largeItems
	l.stage("order")
	l.sortEnds()
	return l, l.checkWidth()
}

func (l *layout) stage(name string) {
	now := time.Now()
	l.d.Stats.Stages = append(l.d.Stats.Stages, scene.Stage{Name: name, Time: now.Sub(l.since)})
	l.since = now
}

// checkWidth makes sure that positions fit the solver's integers.
func (l *layout) checkWidth() error {
	const most = 1e9
	total := float64(len(l.Items)+2*len(l.g.Edges)) * (l.g.NodeSep + lineSep)
	for v := range int32(len(l.g.Nodes)) {
		total += l.size(v).W
	}
	for _, e := range l.g.Edges {
		total += e.Label.W + e.Label.H
	}
	if total > most {
		return &scene.LimitError{Reason: fmt.Sprintf("the nodes and labels are over %.0f points wide in all; make them or nodesep smaller", most)}
	}
	return nil
}

// pageSize returns the least size of a node on the page.
func (l *layout) pageSize(v int32) geom.Size {
	if l.d.Boxes {
		return l.g.Nodes[v].BoxSize
	}
	return l.g.Nodes[v].Size
}

func (l *layout) size(v int32) geom.Size      { return l.Frame.Size(l.pageSize(v)) }
func (l *layout) labelSize(e int32) geom.Size { return l.Frame.Size(l.g.Edges[e].Label) }

func (l *layout) nodeAt(end int32) int32 {
	if end&1 == 0 {
		return l.g.Edges[end>>1].Tail
	}
	return l.g.Edges[end>>1].Head
}

// nextItem returns the first item that an edge reaches from one of its ends.
func (l *layout) nextItem(end int32) int32 {
	path := l.Path(end >> 1)
	switch {
	case len(path) == 0:
		return l.NodeItem[l.nodeAt(end^1)]
	case end&1 == 0:
		return path[0]
	}
	return path[len(path)-1]
}

func (l *layout) rowOf(v int32) int32 { return l.Items[l.NodeItem[v]].Top }

// sideOf returns the side of its node that an end lies on.
func (l *layout) sideOf(end int32) int {
	if l.Items[l.nextItem(end)].Top > l.rowOf(l.nodeAt(end)) {
		return below
	}
	return above
}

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
	for end := range int32(len(next)) {
		v := l.nodeAt(end)
		next[end] = l.nextItem(end)
		switch from, to := l.rowOf(v), l.Items[next[end]].Top; {
		case to > from:
			where[end] = 2*v + below
		case to < from:
			where[end] = 2*v + above
		default:
			where[end] = -1
		}
	}
	l.endStart, l.endList = finish.Group(2*len(l.g.Nodes), where)
	for i := range 2 * len(l.g.Nodes) {
		slices.SortFunc(l.endList[l.endStart[i]:l.endStart[i+1]], func(a, b int32) int {
			return int(cmp.Or(next[a]-next[b], a-b))
		})
	}
}

// pageRect converts a rectangle of the frame.
func (l *layout) pageRect(a, b geom.Point) geom.Rect {
	a = l.Frame.Page(a)
	return geom.Rect{Min: a, Max: a}.With(l.Frame.Page(b))
}

// putNode places a node between two values of x.
func (l *layout) putNode(v int32, left, right float64) {
	y, half := l.rows[l.rowOf(v)].mid, l.size(v).H/2
	l.d.Nodes[v] = l.pageRect(geom.Pt(left, y-half), geom.Pt(right, y+half))
}

// putLabel places an edge's label to the right of x.
func (l *layout) putLabel(e int32, x float64) {
	l.d.Labels[e] = l.Frame.Page(geom.Pt(x+finish.LabelOffset(l.g.Edges[e].Label, l.loopDir()), l.rows[l.LabelRow[e]].mid))
}

// loopDir is the direction on the page in which loops stick out.
func (l *layout) loopDir() geom.Point { return l.Frame.Page(geom.Pt(1, 0)) }

// finish draws the loops, and leads any end that has not reached its port.
func (l *layout) finish() *scene.Drawing {
	for e, edge := range l.g.Edges {
		if edge.Tail == edge.Head {
			if loops := l.bundles.Loops(edge.Tail); loops[0] == int32(e) {
				finish.Loops(l.g, l.d, loops, l.loopDir(), 1)
			}
		}
	}
	finish.Ports(l.g, l.d)
	l.stage("route")
	return l.d
}
