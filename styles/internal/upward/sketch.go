// Package upward decides the shape of a layered drawing: which row each node
// is in, and the order of nodes, edges and cluster walls along each row. A
// planar graph without clusters or ports gets no crossing, and edges point
// down wherever that allows.
//
// Small graphs start from the ranks and barycentre sweeps of the Sugiyama
// framework, and are improved by moving nodes with their edges. Where that
// leaves crossings, and for every large graph, the shape comes from an
// st-ordering of a plane embedding, as a visibility representation does.
package upward

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// Config is what a style asks of the search.
type Config struct {
	Bundles *finish.Bundling
	// Flat lets an edge join two nodes of one rank, where the file asks for it.
	Flat bool
	// Patience is what an edge against its arrow costs in a graph that has
	// crossings anyway, in hundredths of a crossing.
	Patience int
	// Order, if not nil, is the order from top to bottom of the nodes of a
	// planar graph without clusters: an st-ordering whose first two nodes
	// share a face with its last.
	Order []int32
}

// Kind tells what an Item is.
type Kind uint8

// The kinds of item.
const (
	Node      Kind = iota // Of a node
	Line                  // a stretch Of an edge
	Label                 // a stretch Of an edge, with the label to its right
	LeftWall              // Of a cluster
	RightWall             // Of a cluster
)

// Item is something that takes up room in the rows Top to Bottom.
type Item struct {
	Top, Bottom int32
	Of          int32
	Kind        Kind
}

// Sketch is a layered drawing without its coordinates.
type Sketch struct {
	Frame Frame
	// Depth gives each row's distance from the top, in half ranks.
	Depth []int32
	// Items is ordered so that, in every row, it runs from left to right.
	Items []Item
	// RowByRow says that each item lies in one row, and each row's items together.
	RowByRow bool
	// NodeItem is the item of each node.
	NodeItem []int32
	// LabelRow is the row of each edge's label; nil if no edge has one.
	LabelRow []int32

	Crossings int
	Planar    bool // the graph is planar, clusters and ports aside

	paths []stretch
	steps []int32
}

type stretch struct{ start, end int32 }

// Path returns the items that an edge passes between its tail and its head.
// Each begins in the row next to where the one before ends, except that a
// turn is two Lines in one row. The ends of an edge without items are in
// neighbouring rows, or side by side.
func (s *Sketch) Path(edge int32) []int32 { return s.steps[s.paths[edge].start:s.paths[edge].end] }

// leadsDown reports whether the i-th step of a path is passed downwards.
func (o *outline) leadsDown(a int32, i int) bool {
	path := o.path(a)
	here, before := o.items[path[i]], o.items[o.node[o.arcs[a].ends[0]]]
	if i > 0 {
		before = o.items[path[i-1]]
	}
	if before.Top == here.Top {
		return !o.leadsDown(a, i-1)
	}
	return before.Top < here.Top
}

// neighbours returns the items before and after the i-th step of a path.
func (o *outline) neighbours(a int32, i int) (before, after int32) {
	path := o.path(a)
	before, after = o.node[o.arcs[a].ends[0]], o.node[o.arcs[a].ends[1]]
	if i > 0 {
		before = path[i-1]
	}
	if i+1 < len(path) {
		after = path[i+1]
	}
	return before, after
}

// multiply replaces each item i by copies[i] of itself, and returns where the
// copies of each start.
func (o *outline) multiply(copies []int32) (items []Item, first []int32) {
	total := int32(0)
	for i, n := range copies {
		copies[i], total = total, total+n
	}
	first, items = append(copies, total), make([]Item, total)
	for i, it := range o.items {
		for j := first[i]; j < first[i+1]; j++ {
			items[j] = it
		}
	}
	return items, first
}

func (o *outline) ones() []int32 {
	copies := make([]int32, len(o.items), len(o.items)+1)
	for i := range copies {
		copies[i] = 1
	}
	return copies
}

func (o *outline) adopt(items []Item, first, start, steps []int32) {
	o.items, o.start, o.steps = items, start, steps
	for v, i := range o.node {
		o.node[v] = first[i]
	}
}

// openTurns gives each turn two items, one for each of its legs. A turn
// between two nodes that stand side by side becomes a straight edge instead.
func (o *outline) openTurns() {
	var copies []int32
	for a := range int32(len(o.arcs)) {
		for i, it := range o.path(a) {
			before, after := o.neighbours(a, i)
			if row := o.items[it].Top; (o.items[before].Top < row) != (o.items[after].Top < row) {
				continue
			}
			if copies == nil {
				copies = o.ones()
			}
			if copies[it] = 2; o.straightens(a) {
				copies[it] = 0
			}
		}
	}
	if copies == nil {
		return
	}
	items, first := o.multiply(copies)
	start, steps := make([]int32, 1, len(o.start)), make([]int32, 0, len(o.steps))
	for a := range int32(len(o.arcs)) {
		for i, it := range o.path(a) {
			n := len(steps)
			for j := first[it]; j < first[it+1]; j++ {
				steps = append(steps, j)
			}
			if before, after := o.neighbours(a, i); before > after {
				slices.Reverse(steps[n:])
			}
		}
		start = append(start, int32(len(steps)))
	}
	o.adopt(items, first, start, steps)
}

// straightens reports whether an arc joins two nodes with nothing between them
// but walls, and has no ports and no label that another edge would run through.
func (o *outline) straightens(a int32) bool {
	arc := o.arcs[a]
	u, v := o.node[arc.ends[0]], o.node[arc.ends[1]]
	u, v = min(u, v), max(u, v)
	row := o.items[u].Top
	if !o.Flat || o.items[v].Top != row || arc.bundle < 0 || len(o.path(a)) > 1 || len(o.Bundles.Loops(o.items[u].Of)) > 0 {
		return false
	}
	if edges := o.Bundles.Edges(arc.bundle); len(edges) > 2 &&
		slices.ContainsFunc(edges[1:len(edges)-1], func(e int32) bool { return !o.Edges[e].Label.Empty() }) {
		return false
	}
	return !slices.ContainsFunc(o.items[u+1:v], func(it Item) bool { return it.Kind < LeftWall && it.Top <= row && row <= it.Bottom })
}

// fanOut replaces each arc by its members, side by side. There are count
// members in all, and each starts at the node that tail gives.
func (o *outline) fanOut(count int, members func(list []int32, arc int32) []int32, tail func(member int32) int32) (paths []stretch) {
	var list []int32
	copies, total := o.ones(), 0
	for a := range int32(len(o.arcs)) {
		list = members(list[:0], a)
		for _, it := range o.path(a) {
			copies[it] = int32(len(list))
			total += len(list)
		}
	}
	items, first := o.multiply(copies)
	paths, steps := make([]stretch, count), make([]int32, 0, total)
	for a := range int32(len(o.arcs)) {
		list = members(list[:0], a)
		for k, member := range list {
			n := len(steps)
			for i, it := range o.path(a) {
				j := first[it] + int32(k)
				if len(list) > 1 && o.leadsDown(a, i) != o.leadsDown(a, 0) {
					j = first[it+1] - 1 - int32(k)
				}
				items[j].Of, steps = member, append(steps, j)
			}
			if tail(member) != o.arcs[a].ends[0] {
				slices.Reverse(steps[n:])
			}
			paths[member] = stretch{int32(n), int32(len(steps))}
		}
	}
	o.adopt(items, first, nil, steps)
	return paths
}

// forArcsOf converts an outline of whole bundles to one of m's arcs.
func (o *outline) forArcsOf(m *model) *outline {
	if len(m.arcs) == len(o.arcs) {
		o.model = m
		return o
	}
	first := make([]int32, len(o.arcs)+1)
	for a := range int32(len(o.arcs)) {
		first[a+1] = first[a] + 1
		if m.arcs[first[a]].bundle < 0 {
			first[a+1] = first[a] + int32(len(m.Bundles.Edges(a)))
		}
	}
	paths := o.fanOut(len(m.arcs),
		func(list []int32, a int32) []int32 { return between(list, first[a]-1, first[a+1]) },
		func(a int32) int32 { return m.arcs[a].ends[0] })
	o.model, o.start = m, []int32{0}
	for _, p := range paths {
		o.start = append(o.start, p.end)
	}
	return o
}

func (o *outline) mirror() {
	slices.Reverse(o.items)
	for i, it := range o.items {
		if it.Kind >= LeftWall {
			o.items[i].Kind = LeftWall + RightWall - it.Kind
		}
	}
	for _, list := range [...][]int32{o.node, o.steps} {
		for i, it := range list {
			list[i] = int32(len(o.items)) - 1 - it
		}
	}
}

// sketch finishes an outline, which it uses up.
func (o *outline) sketch() *Sketch {
	frame := FrameOf(o.RankDir)
	if frame.across.X == 0 { // so that labels and loops, which go to the right, are on top
		frame = frame.mirrored()
		o.mirror()
	}
	o.openTurns()
	paths := o.fanOut(len(o.Edges), o.edges, func(e int32) int32 { return o.Edges[e].Tail })
	s := &Sketch{Frame: frame, RowByRow: o.rowByRow, Items: o.items, NodeItem: o.node, Crossings: o.crossings, paths: paths, steps: o.steps}
	needed := make([]bool, o.rows)
	for _, i := range s.NodeItem {
		needed[s.Items[i].Top] = true
	}
	for e := range int32(len(o.Edges)) {
		path := s.Path(e)
		for i := 1; i < len(path); i++ {
			if row := s.Items[path[i]].Top; row == s.Items[path[i-1]].Top {
				needed[row] = true
			}
		}
	}
	s.placeLabels(o, needed)
	s.keepRows(needed)
	return s
}

// placeLabels puts each label in an even row near the middle of its edge,
// if it can in one that is needed already. It keeps out of the rows of a cluster
// at which the edge stops.
func (s *Sketch) placeLabels(o *outline, needed []bool) {
	spans := o.spans(func(v int32) int32 { return s.Items[s.NodeItem[v]].Top })
	clipped := func(c, row int32) bool { return c != scene.Root && spans[c].top <= row && row <= spans[c].bottom }
	for _, short := range [...]bool{true, false} { // first the edges that have no choice
		for e, edge := range o.Edges {
			if edge.Label.Empty() {
				continue
			}
			if s.LabelRow == nil {
				s.LabelRow = make([]int32, len(o.Edges))
			}
			from, to := s.Items[s.NodeItem[edge.Tail]].Top, s.Items[s.NodeItem[edge.Head]].Top
			if short != (max(from-to, to-from) <= 2) {
				continue
			}
			best, least := none, int32(0)
			for _, i := range s.Path(int32(e)) {
				it := s.Items[i]
				middle := min(max((from+to)/2, it.Top), it.Bottom)
				for row := max(middle-1, it.Top); row <= min(middle+1, it.Bottom); row++ {
					cost := max(2*row-from-to, from+to-2*row) + 1000*(row&1)
					if !needed[row] {
						cost += 9
					}
					if clipped(edge.TailClip, row) || clipped(edge.HeadClip, row) {
						cost += 500
					}
					if best == none || cost < least || cost == least && row == s.LabelRow[e] && i > best {
						best, least, s.LabelRow[e] = i, cost, row
					}
				}
			}
			if best != none {
				s.Items[best].Kind, needed[s.LabelRow[e]] = Label, true
			}
		}
	}
}

// keepRows drops the other rows, and the items that lie in those alone.
func (s *Sketch) keepRows(needed []bool) {
	below := make([]int32, len(needed)+1) // the first row kept from each row on
	for r, keep := range needed {
		if below[r+1] = below[r]; keep {
			below[r+1]++
			s.Depth = append(s.Depth, int32(r))
		}
	}
	index, kept := make([]int32, len(s.Items)), s.Items[:0]
	for i, it := range s.Items {
		it.Top, it.Bottom = below[it.Top], below[it.Bottom+1]-1
		if index[i] = none; it.Top <= it.Bottom {
			index[i], kept = int32(len(kept)), append(kept, it)
		}
	}
	s.Items = kept
	for v, i := range s.NodeItem {
		s.NodeItem[v] = index[i]
	}
	for e, row := range s.LabelRow {
		s.LabelRow[e] = below[row]
	}
	for e := range s.paths {
		p := &s.paths[e]
		end := p.start
		for _, i := range s.steps[p.start:p.end] {
			if index[i] != none {
				s.steps[end] = index[i]
				end++
			}
		}
		p.end = end
	}
}
