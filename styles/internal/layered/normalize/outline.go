// Package normalize is the fourth phase of a layered drawing. It takes the
// Outline of each part of a graph, in which parallel edges are one arc, and
// leaves a Hierarchy: all parts on common rows, each edge with a path of its
// own, each label with its row, and no row that holds nothing but passing edges.
package normalize

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

const none = constraints.None

// Kind tells what an Item is.
type Kind uint8

// The kinds of item.
const (
	Node      Kind = iota // Of a node
	Line                  // a stretch Of an edge, or in an Outline of an arc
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

// rowsPerRank counts a rank's row, and one on either side for labels and turns.
const rowsPerRank = 3

// RowOfRank returns the row of an Outline in which the nodes of a rank lie.
func RowOfRank(rank int32) int32 { return rowsPerRank*rank + 1 }

// RankOfRow returns the rank that is nearest to a row of an Outline.
func RankOfRow(row int32) int32 { return row / rowsPerRank }

// Outline is a drawing up to coordinates. An item may span many rows, so its
// size need not depend on the lengths of the edges.
type Outline struct {
	Ranks int32
	Items []Item  // in every row, they run from left to right
	Node  []int32 // the item of each node
	// The items of arc a between its tail and its head are Steps[Start[a]:Start[a+1]].
	// Where it turns round, it has two in one row. An arc without any joins two
	// neighbouring ranks, or runs straight along one.
	Start, Steps []int32
	// Lanes tells for each end whether it passes its node on the left (0) or on
	// the right (1), if it must. It is nil if nothing was chosen.
	Lanes     []uint8
	Crossings int
}

// Path returns the items of an arc.
func (o *Outline) Path(a int32) []int32 { return o.Steps[o.Start[a]:o.Start[a+1]] }

// Trace sets the paths of so many arcs from the arc of each item, or None. The
// items of each come in order, from its head if backwards says so.
func (o *Outline) Trace(arcs int, arcOf []int32, backwards func(arc int32) bool) {
	o.Start, o.Steps = sets.Group(arcs, arcOf)
	for a := range int32(arcs) {
		if backwards(a) {
			slices.Reverse(o.Path(a))
		}
	}
}

// Join returns the outline of s in which those of its parts stand side by side,
// each from the given rank down.
func Join(s *constraints.Set, parts []constraints.Part, outlines []*Outline, firstRanks []int32) *Outline {
	if len(parts) == 1 {
		return outlines[0]
	}
	all := &Outline{Node: make([]int32, len(s.Nodes)), Start: make([]int32, len(s.Arcs)+1)}
	for i, o := range outlines {
		for a, whole := range parts[i].ArcOf {
			all.Start[whole+1] = int32(len(o.Path(int32(a))))
		}
	}
	for a := range s.Arcs {
		all.Start[a+1] += all.Start[a]
	}
	all.Steps = make([]int32, all.Start[len(s.Arcs)])
	for i, o := range outlines {
		p, first, down := parts[i], int32(len(all.Items)), rowsPerRank*firstRanks[i]
		all.Ranks, all.Crossings = max(all.Ranks, firstRanks[i]+o.Ranks), all.Crossings+o.Crossings
		for _, it := range o.Items {
			of := [...][]int32{Node: p.NodeOf, Line: p.ArcOf, LeftWall: p.ClusterOf, RightWall: p.ClusterOf}[it.Kind]
			all.Items = append(all.Items, Item{it.Top + down, it.Bottom + down, of[it.Of], it.Kind})
		}
		for v, item := range o.Node {
			all.Node[p.NodeOf[v]] = first + item
		}
		if o.Lanes != nil && all.Lanes == nil {
			all.Lanes = make([]uint8, 2*len(s.Arcs))
		}
		for a, whole := range p.ArcOf {
			for k, item := range o.Path(int32(a)) {
				all.Path(whole)[k] = first + item
			}
			if o.Lanes != nil {
				copy(all.Lanes[2*whole:], o.Lanes[2*a:2*a+2])
			}
		}
	}
	return all
}

// Multiply replaces each item i by copies[i] of itself. It returns the items,
// and where the copies of each start, for which it reuses copies. The nodes
// follow their items; the paths are left to the caller.
func (o *Outline) Multiply(copies []int32) (items []Item, first []int32) {
	total := int32(0)
	for i, n := range copies {
		copies[i], total = total, total+n
	}
	first, items = append(copies, total), make([]Item, total)
	for i, it := range o.Items {
		for j := first[i]; j < first[i+1]; j++ {
			items[j] = it
		}
	}
	for v, i := range o.Node {
		o.Node[v] = first[i]
	}
	return items, first
}

// Ones returns a 1 for each item, to be changed and given to Multiply.
func (o *Outline) Ones() []int32 {
	copies := make([]int32, len(o.Items), len(o.Items)+1)
	for i := range copies {
		copies[i] = 1
	}
	return copies
}

// Member is one of the paths that an arc is split into.
type Member struct {
	ID       int32
	Opposite bool // it runs from the arc's head to its tail
}

// FanOut replaces each arc of s by its members, side by side. There are count
// members in all; those that no arc has get no item.
func (o *Outline) FanOut(s *constraints.Set, count int, members func(list []Member, arc int32) []Member) {
	var list []Member
	same := count == len(s.Arcs) // as in a graph without loops and parallel edges
	for a := int32(0); same && int(a) < count; a++ {
		list = members(list[:0], a)
		same = len(list) == 1 && list[0] == Member{ID: a}
	}
	if same {
		return
	}
	copies, start := o.Ones(), make([]int32, count+1)
	for a := range int32(len(s.Arcs)) {
		list = members(list[:0], a)
		for _, it := range o.Path(a) {
			copies[it] = int32(len(list))
		}
		for _, m := range list {
			start[m.ID+1] = int32(len(o.Path(a)))
		}
	}
	for i := range count {
		start[i+1] += start[i]
	}
	var lanes []uint8
	if o.Lanes != nil {
		lanes = make([]uint8, 2*count)
	}
	items, first := o.Multiply(copies)
	steps := make([]int32, start[count])
	for a := range int32(len(s.Arcs)) {
		list = members(list[:0], a)
		for k, m := range list {
			own, turned := steps[start[m.ID]:start[m.ID+1]], false
			for i, it := range o.Path(a) {
				turned = turned != (i > 0 && o.Items[it].Top == o.Items[o.Path(a)[i-1]].Top)
				own[i] = first[it] + int32(k)
				if turned {
					own[i] = first[it+1] - 1 - int32(k)
				}
				items[own[i]].Of = m.ID
			}
			if lanes != nil {
				copy(lanes[2*m.ID:], o.Lanes[2*a:2*a+2])
			}
			if m.Opposite {
				slices.Reverse(own)
				if lanes != nil {
					slices.Reverse(lanes[2*m.ID : 2*m.ID+2])
				}
			}
		}
	}
	o.Items, o.Start, o.Steps, o.Lanes = items, start, steps, lanes
}

// mirror turns the outline over from left to right.
func (o *Outline) mirror() {
	slices.Reverse(o.Items)
	for i, it := range o.Items {
		if it.Kind >= LeftWall {
			o.Items[i].Kind = LeftWall + RightWall - it.Kind
		}
	}
	for _, list := range [...][]int32{o.Node, o.Steps} {
		for i, it := range list {
			list[i] = int32(len(o.Items)) - 1 - it
		}
	}
	for i := range o.Lanes {
		o.Lanes[i] ^= 1
	}
}

// Size returns the number of items that there would be with one in each rank.
func (o *Outline) Size() (n int) {
	for _, it := range o.Items {
		n += int(RankOfRow(it.Bottom)-RankOfRow(it.Top)) + 1
	}
	return n
}
