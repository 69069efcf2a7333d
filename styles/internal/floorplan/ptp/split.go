package ptp

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Spare adds so many cells that are Gone, and the edges that they would need, for
// Split to draw on.
func (p *Plan) Spare(cells int) {
	p.Reserve()
	for range cells {
		p.addCell(Gone, scene.Root)
		for range 3 {
			p.join(p.bin, none, p.bin, none)
			p.Sides = append(p.Sides, rel.Exterior, rel.Exterior)
		}
	}
}

// Split cuts the tail of a in two, by a wall from the head of a to the head of b
// on the opposite side. The half that lies counter-clockwise from a to b becomes
// the given cell. Split returns the half-edge from the old cell to the new, or
// None if there is no spare cell. It is the inverse of Absorb, and likewise an
// edit.
func (p *Plan) Split(a, b int32, cell Cell) int32 {
	w := int32(len(p.Cells) - 1)
	for w >= 0 && (p.Cells[w].Kind != Gone || w == p.bin) {
		w--
	}
	if w < 0 || p.First(p.bin) == none {
		return none
	}
	v := p.Tail(a)
	connect := func(to, after int32, side rel.Side) int32 {
		h := p.First(p.bin)
		p.move(h, w, none)
		p.move(h^1, to, after)
		p.label(h, side)
		return h
	}
	p.Recast(w, cell)
	connect(p.Head(a), p.CW(a^1), p.Sides[a])
	for p.CCW(a) != b {
		p.move(p.CCW(a), w, none)
	}
	connect(p.Head(b), b^1, p.Sides[b])
	return connect(v, a, (p.Sides[a]+3)%4) ^ 1
}

// Edited appends the edges that the edits since the last Commit have changed, by
// a half-edge each, and the cells at which they did; some more than once.
func (p *Plan) Edited(halves, cells []int32) (_, _ []int32) {
	for _, c := range p.journal {
		switch c.what {
		case changedCell:
			cells = append(cells, c.at)
		case changedTail:
			halves, cells = append(halves, c.at), append(cells, c.was, p.Tail(c.at), p.Head(c.at))
		default:
			halves, cells = append(halves, c.at), append(cells, p.Tail(c.at), p.Head(c.at))
		}
	}
	return halves, cells
}

// Recasts returns the cells that those edits have recast.
func (p *Plan) Recasts() (cells []int32) {
	for _, c := range p.journal {
		if c.what == changedCell {
			cells = append(cells, c.at)
		}
	}
	return cells
}

// Annex makes the passage at the tail of h a further box of the room at its head,
// so that the input edge of h ends one cell sooner. It is an edit that always
// succeeds.
func (p *Plan) Annex(h int32) {
	p.relink(h, none)
	p.Recast(p.Tail(h), p.Cells[p.Head(h)])
}

// Carry makes the helper edge h part of an input edge that runs as h does. The
// edge may be turned round for that. It is no edit, and cannot be undone.
func (p *Plan) Carry(h, link int32) {
	if h&1 == 1 {
		u, afterU, v, afterV := p.Tail(h), p.CW(h), p.Head(h), p.CW(h^1)
		p.Reattach(h, v, afterV)
		p.Reattach(h^1, u, afterU)
		p.Sides[h], p.Sides[h^1] = p.Sides[h^1], p.Sides[h]
	}
	p.Links[h/2] = link
}

// Clone returns an independent copy of a plan that has no open edit.
func (p *Plan) Clone() *Plan {
	q := *p
	q.Graph, q.journal = p.Graph.Clone(), nil
	q.Cells, q.Links, q.Sides = slices.Clone(p.Cells), slices.Clone(p.Links), slices.Clone(p.Sides)
	return &q
}
