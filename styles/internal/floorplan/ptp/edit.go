package ptp

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
)

// The edits of this file lead from one floor plan to a neighbouring one. Each
// is local, and reports false, having changed nothing, if the result
// would be no regular edge labeling or would bend a cluster out of shape. Those
// that succeed must be followed by Commit or Undo.

// change records what an edit overwrote.
type change struct {
	what        changeKind
	kind        Kind // of a cell, whose node is was and whose cluster is cw
	at, was, cw int32
}

type changeKind uint8

const (
	changedTail changeKind = iota
	changedSide
	changedLink
	changedCell
)

func (p *Plan) move(h, v, after int32) {
	cw := p.CW(h)
	if cw == h {
		cw = none
	}
	p.journal = append(p.journal, change{what: changedTail, at: h, was: p.Tail(h), cw: cw})
	p.Reattach(h, v, after)
}

func (p *Plan) label(h int32, s rel.Side) {
	p.journal = append(p.journal, change{what: changedSide, at: h, was: int32(p.Sides[h])})
	p.Sides[h], p.Sides[h^1] = s, s.Opposite()
}

func (p *Plan) relink(h, link int32) {
	p.journal = append(p.journal, change{what: changedLink, at: h, was: p.Links[h/2]})
	p.Links[h/2] = link
}

// Recast lets v stand for something else in its cluster. It is an edit that
// always succeeds.
func (p *Plan) Recast(v int32, cell Cell) {
	old := p.Cells[v]
	p.journal = append(p.journal, change{changedCell, old.Kind, v, old.Node, old.Cluster})
	p.Cells[v] = cell
}

// demote makes v a Filler or Gone.
func (p *Plan) demote(v int32, kind Kind) {
	p.Recast(v, Cell{Kind: kind, Node: none, Cluster: p.Cells[v].Cluster})
}

// Commit makes the edits so far final.
func (p *Plan) Commit() { p.journal = p.journal[:0] }

// Undo takes back the edits since the last Commit.
func (p *Plan) Undo() { p.undoTo(0) }

// begin marks the start of an edit, which may follow others.
func (p *Plan) begin() { p.begun = len(p.journal) }

func (p *Plan) undoTo(length int) {
	for i := len(p.journal) - 1; i >= length; i-- {
		switch c := p.journal[i]; c.what {
		case changedTail:
			p.Reattach(c.at, c.was, c.cw)
		case changedSide:
			p.Sides[c.at], p.Sides[c.at^1] = rel.Side(c.was), rel.Side(c.was).Opposite()
		case changedLink:
			p.Links[c.at/2] = c.was
		case changedCell:
			p.Cells[c.at] = Cell{Kind: c.kind, Node: c.was, Cluster: c.cw}
		}
	}
	p.journal = p.journal[:length]
}

// keep undoes the edit unless the faces on both sides of the edges are sound.
func (p *Plan) keep(halves ...int32) bool {
	for _, h := range halves {
		if !p.sound(h) || !p.sound(h^1) {
			p.undoTo(p.begun)
			return false
		}
	}
	return true
}

// sound checks the three corners of the face on the left of h. In each, the
// labels stay or advance by one side; a room may have a corner there only if
// that makes no dent in a cluster.
func (p *Plan) sound(h int32) bool {
	for range 3 {
		k := p.CCW(h)
		cell := p.Cells[p.Tail(h)]
		switch step := (p.Sides[k] - p.Sides[h]) & 3; {
		case cell.Kind == Pole:
			if step != 0 && p.Sides[h] != rel.Exterior && p.Sides[k] != rel.Exterior {
				return false
			}
		case step > 1, step == 0 && p.Cells[p.Head(h)].Kind == Pole && p.Cells[p.Head(k)].Kind == Pole:
			return false
		case step == 1 && !p.Nesting.Holds(p.common(p.Head(h), p.Head(k)), cell.Cluster):
			return false
		}
		h = p.Next(h)
	}
	return true
}

func (p *Plan) common(u, v int32) int32 {
	return p.Nesting.Common(p.Cells[u].Cluster, p.Cells[v].Cluster)
}

// Pivot moves the head of h round the corner of its tail, to the next side
// counter-clockwise.
func (p *Plan) Pivot(h int32) bool {
	s := (p.Sides[h] + 1) % 4
	if p.Sides[p.CCW(h)] != s || p.Sides[p.CCW(h^1)] != s.Opposite() || !p.inland(h) {
		return false
	}
	p.begin()
	p.label(h, s)
	return p.keep(h)
}

// PivotBack is Pivot, clockwise.
func (p *Plan) PivotBack(h int32) bool {
	s := (p.Sides[h] + 3) % 4
	if p.Sides[p.CW(h)] != s || p.Sides[p.CW(h^1)] != s.Opposite() || !p.inland(h) {
		return false
	}
	p.begin()
	p.label(h, s)
	return p.keep(h)
}

func (p *Plan) inland(h int32) bool {
	return p.Cells[p.Tail(h)].Kind < Pole && p.Cells[p.Head(h)].Kind < Pole
}

// Spin moves all four neighbours of v on by so many sides, if it has no more.
func (p *Plan) Spin(v int32, by rel.Side) bool {
	ring, ok := p.four(v)
	if !ok || !p.inland(ring[0]) || !p.inland(ring[1]) || !p.inland(ring[2]) || !p.inland(ring[3]) {
		return false
	}
	p.begin()
	for _, h := range ring {
		p.label(h, (p.Sides[h]+by)%4)
	}
	return p.keep(ring[0], ring[2])
}

func (p *Plan) four(v int32) (ring [4]int32, ok bool) {
	h := p.First(v)
	for i := range ring {
		ring[i], h = h, p.CCW(h)
	}
	return ring, h == ring[0]
}

// Flip replaces the helper edge h by the other diagonal of its two faces. If
// that cuts off a passage at the tail of h, it carries that passage's input
// edge from then on. With two labels to choose from, alt takes the second.
func (p *Plan) Flip(h int32, alt bool) bool {
	if p.Links[h/2] != none || p.Sides[h] == rel.Exterior {
		return false
	}
	toA, toB := p.CCW(h), p.CW(h)
	u, v, a, b := p.Tail(h), p.Head(h), p.Head(toA), p.Head(toB)
	if !p.spares(h) || !p.spares(h^1) || p.Cells[a].Kind == Pole && p.Cells[b].Kind == Pole ||
		p.severs(u, v, a, b) || p.severs(a, b, u, v) {
		return false
	}
	afterA, afterB := toA^1, p.CCW(h^1)^1
	choices := [2]rel.Side{p.Sides[afterA], p.Sides[p.CCW(afterA)]}
	if alt {
		choices[0], choices[1] = choices[1], choices[0]
	}
	if toA&1 == h&1 {
		h ^= 1 // so that h, from a to b, runs as the input edge through u would
	}
	p.begin()
	for _, side := range choices {
		if side == rel.Exterior {
			continue
		}
		p.move(h, a, afterA)
		p.move(h^1, b, afterB)
		p.label(h, side)
		kept := p.keep(h)
		if !kept {
			continue
		}
		if link := p.Links[toA/2]; p.Cells[u].Kind == Passage && link != none && link == p.Links[toB/2] {
			p.relink(h, link)
			p.relink(toA, none)
			p.relink(toB, none)
			p.demote(u, Filler)
		}
		return true
	}
	return false
}

// spares reports whether the tail of h has another neighbour on that side.
func (p *Plan) spares(h int32) bool {
	return p.Sides[p.CW(h)] == p.Sides[h] || p.Sides[p.CCW(h)] == p.Sides[h]
}

// severs reports whether an edge from a to b would cut through a cluster
// between its cells u and v.
func (p *Plan) severs(u, v, a, b int32) bool {
	c := p.common(u, v)
	return !p.Nesting.Holds(c, p.Cells[a].Cluster) && !p.Nesting.Holds(c, p.Cells[b].Cluster)
}

// Contract removes the tail of h, a passage, and lets the head of h, the next
// cell of its input edge, grow over its place.
func (p *Plan) Contract(h int32) bool {
	v, heir, first, last := p.Tail(h), p.Head(h), p.CCW(h), p.CW(h)
	if p.Cells[v].Kind != Passage || p.Cells[heir].Cluster != p.Cells[v].Cluster ||
		p.Links[h/2] == none || p.Links[first/2] != none || p.Links[last/2] != none {
		return false
	}
	p.begin()
	var moved []int32
	for k := p.CCW(first); k != last; k = p.CCW(first) {
		p.move(k, heir, p.CW(h^1))
		moved = append(moved, k)
	}
	p.relink(h, none)
	p.discard(h)
	p.discard(first)
	p.discard(last)
	p.demote(v, Gone)
	return p.keep(moved...)
}

// Absorb removes cell v, which no input edge passes, and lets its neighbours on the given side grow over
// its place. It takes time in proportion to the neighbours of v.
func (p *Plan) Absorb(v int32, side rel.Side) bool {
	var by [4][]int32 // the half-edges of v, by their side counted from that one
	for _, h := range fromNorth(p.Graph, p.Sides, v) {
		turn := (p.Sides[h] - side) & 3
		by[turn] = append(by[turn], h)
	}
	heirs, left, across, right := by[0], by[1], by[2], by[3]
	for _, h := range heirs {
		if heir := p.Cells[p.Head(h)]; heir.Kind == Pole || !p.Nesting.Holds(p.Cells[v].Cluster, heir.Cluster) {
			return false
		}
	}
	// Flipping an edge away from v joins the neighbours before and after it.
	p.begin()
	var made []int32
	cutOff := func(h int32, heirFirst bool) {
		toHeir, toOther := p.CW(h), p.CCW(h)
		afterHeir, afterOther := p.CW(toHeir^1), toOther^1
		if !heirFirst {
			toHeir, toOther = toOther, toHeir
			afterHeir, afterOther = toHeir^1, p.CW(toOther^1)
		}
		p.move(h, p.Head(toHeir), afterHeir)
		p.move(h^1, p.Head(toOther), afterOther)
		p.label(h, p.Sides[toOther])
		made = append(made, h)
	}
	for _, h := range left {
		cutOff(h, true)
	}
	for _, h := range slices.Backward(right[1:]) {
		cutOff(h, false)
	}
	for len(heirs)+len(across) > 2 {
		if len(heirs) > len(across) {
			cutOff(heirs[len(heirs)-1], true)
			heirs = heirs[:len(heirs)-1]
		} else {
			cutOff(across[0], true)
			across = across[1:]
		}
	}
	heir := p.Head(heirs[0])
	p.discard(heirs[0])
	p.discard(across[0])
	p.discard(right[0])
	p.demote(v, Gone)
	if len(p.Nesting.Parents) > 0 {
		made = slices.AppendSeq(made, p.Around(heir))
	}
	return p.keep(made...)
}
