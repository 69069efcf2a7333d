package normalize

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// Hierarchy is an Outline whose paths are the edges of a scene, and whose rows
// are all needed. A loop has no item.
type Hierarchy struct {
	Outline
	Axes axes.Axes
	// Depth gives each row's distance from the top, in half ranks. It is odd for
	// the rows of nodes.
	Depth []int32
	// Proper says that each item lies in one row, and each row's items together.
	Proper bool
	// Plane says that crossings come before the instructions of the file.
	Plane bool
	// LabelRow is the row of each edge's label; nil if no edge has one.
	LabelRow []int32
}

// Expand turns an outline of s, which it uses up, into the hierarchy of g. That
// is proper if it then has no more than the given number of items.
func Expand(g *scene.Graph, s *constraints.Set, o *Outline, mostItems int) *Hierarchy {
	h := &Hierarchy{Axes: axes.Of(g.RankDir)}
	var edges []int32
	o.FanOut(s, len(g.Edges), func(list []Member, a int32) []Member {
		edges = s.Edges(edges[:0], a)
		for _, e := range edges {
			list = append(list, Member{e, g.Edges[e].Tail != s.Arcs[a].Ends[0]})
		}
		return list
	})
	if h.Axes.Sideways() { // so that labels and loops, which go to the right, are on top
		h.Axes = h.Axes.Mirrored()
		o.mirror()
	}
	h.Outline = *o
	needed := make([]bool, rowsPerRank*o.Ranks+1)
	for _, i := range h.Node {
		needed[h.Items[i].Top] = true
	}
	for e := range int32(len(g.Edges)) {
		path := h.Path(e)
		for i := 1; i < len(path); i++ {
			if row := h.Items[path[i]].Top; row == h.Items[path[i-1]].Top {
				needed[row] = true
			}
		}
	}
	h.placeLabels(g, s, needed)
	h.keepRows(needed)
	h.makeProper(g, mostItems)
	return h
}

// What it costs, in half ranks from the middle of its edge, that a label lies
// in a row that nothing else needs, in the rows of a cluster at which its edge
// stops, or among nodes that leave it no room.
const (
	ownRow     = 9
	clippedRow = 500
	nodeRow    = 1000
)

func depthOf(row int32) int32 { return 2*RankOfRow(row) + row%rowsPerRank }

// placeLabels puts each label in a row near the middle of its
// edge, if it can in one that is needed already.
func (h *Hierarchy) placeLabels(g *scene.Graph, s *constraints.Set, needed []bool) {
	if !slices.ContainsFunc(g.Edges, func(e scene.Edge) bool { return !e.Label.Empty() }) {
		return
	}
	h.LabelRow = make([]int32, len(g.Edges))
	rowOf := func(v int32) int32 { return h.Items[h.Node[v]].Top }
	spans := s.Spans(rowOf)
	clipped := func(c, row int32) bool { return c != scene.Root && spans[c].Has(row) }
	room := make([]float64, len(needed)) // the height that a label may have among the nodes of each row
	for v, node := range g.Nodes {
		room[rowOf(int32(v))] = max(room[rowOf(int32(v))], h.Axes.Size(node.Size).H)
	}
	for _, a := range s.Arcs {
		if row := rowOf(a.Ends[0]); row == rowOf(a.Ends[1]) { // it might run through the label
			room[row] = 0
		}
	}
	for _, short := range [...]bool{true, false} { // first the edges that have no choice
		for e, edge := range g.Edges {
			if edge.Label.Empty() {
				continue
			}
			from, to := rowOf(edge.Tail), rowOf(edge.Head)
			if short != (max(from-to, to-from) <= rowsPerRank) {
				continue
			}
			best, least := none, int32(0)
			for _, i := range h.Path(int32(e)) {
				it := h.Items[i]
				middle := min(max((from+to)/2, it.Top), it.Bottom)
				for row := max(middle-2, it.Top); row <= min(middle+2, it.Bottom); row++ {
					off := 2*depthOf(row) - depthOf(from) - depthOf(to)
					cost := max(off, -off)
					if depthOf(row)&1 == 1 && h.Axes.Size(edge.Label).H > room[row] {
						cost += nodeRow
					}
					if !needed[row] {
						cost += ownRow
					}
					if clipped(edge.TailClip, row) || clipped(edge.HeadClip, row) {
						cost += clippedRow
					}
					// On a turn, the right leg has nothing of its own edge beside the label.
					if best == none || cost < least || cost == least && row == h.LabelRow[e] && i > best {
						best, least, h.LabelRow[e] = i, cost, row
					}
				}
			}
			if best != none {
				h.Items[best].Kind, needed[h.LabelRow[e]] = Label, true
			}
		}
	}
}

// keepRows drops the other rows, and the items that lie in those alone.
func (h *Hierarchy) keepRows(needed []bool) {
	below := make([]int32, len(needed)+1) // the first row kept from each row on
	for r, keep := range needed {
		below[r+1] = below[r]
		if keep {
			below[r+1]++
			h.Depth = append(h.Depth, depthOf(int32(r)))
		}
	}
	index, kept := make([]int32, len(h.Items)), h.Items[:0]
	for i, it := range h.Items {
		it.Top, it.Bottom, index[i] = below[it.Top], below[it.Bottom+1]-1, none
		if it.Top <= it.Bottom {
			index[i], kept = int32(len(kept)), append(kept, it)
		}
	}
	h.Items = kept
	for v, i := range h.Node {
		h.Node[v] = index[i]
	}
	for e, row := range h.LabelRow {
		h.LabelRow[e] = below[row]
	}
	from, end := int32(0), int32(0)
	for e := range len(h.Start) - 1 {
		for _, i := range h.Steps[from:h.Start[e+1]] {
			if index[i] != none {
				h.Steps[end] = index[i]
				end++
			}
		}
		from, h.Start[e+1] = h.Start[e+1], end
	}
}

// makeProper cuts each item into one for each of its rows, and sorts them by row.
func (h *Hierarchy) makeProper(g *scene.Graph, mostItems int) {
	copies, total := make([]int32, len(h.Items), len(h.Items)+1), 0
	for i, it := range h.Items {
		copies[i] = it.Bottom - it.Top + 1
		total += int(copies[i])
	}
	if total > mostItems {
		return
	}
	h.Proper = true
	pieces, first := h.Multiply(copies)
	rows := make([]int32, total)
	for i, it := range h.Items {
		for j := first[i]; j < first[i+1]; j++ {
			rows[j] = it.Top + j - first[i]
			pieces[j].Top, pieces[j].Bottom = rows[j], rows[j]
			if it.Kind == Label && rows[j] != h.LabelRow[it.Of] {
				pieces[j].Kind = Line
			}
		}
	}
	_, order := sets.Group(len(h.Depth), rows)
	whole, index := h.Items, rows
	h.Items = make([]Item, total)
	for i, piece := range order {
		h.Items[i], index[piece] = pieces[piece], int32(i)
	}
	for v, piece := range h.Node {
		h.Node[v] = index[piece]
	}
	start, steps := make([]int32, 1, len(h.Start)), make([]int32, 0, total)
	for e := range int32(len(h.Start) - 1) {
		path := h.Path(e)
		for k, i := range path {
			n := len(steps)
			steps = append(steps, index[first[i]:first[i+1]]...)
			if k > 0 && whole[path[k-1]].Top > whole[i].Top || k == 0 && h.Items[h.Node[g.Edges[e].Tail]].Top > whole[i].Top {
				slices.Reverse(steps[n:])
			}
		}
		start = append(start, int32(len(steps)))
	}
	h.Start, h.Steps = start, steps
}
