package search

import (
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
)

// A joint is an edge between two boxes of one room. It is always a whole side of
// one of them, the narrow box, which reaches across the gap to the other.

// IsJoint reports whether h leads from one box of a room to another.
func (in *Instance) IsJoint(p *ptp.Plan, h int32) bool {
	u, v := p.Cells[p.Tail(h)], p.Cells[p.Head(h)]
	return in.IsRoom(u) && in.IsRoom(v) && u.Node == v.Node
}

// Overhang returns the set of sides, of the two at right angles to h, on which
// the tail of h reaches further along their wall than its head.
func Overhang(p *ptp.Plan, h int32) (sides uint8) {
	s := p.Sides[h]
	if p.Sides[p.CCW(h)] == s {
		sides |= 1 << ((s + 1) % 4)
	}
	if p.Sides[p.CW(h)] == s {
		sides |= 1 << ((s + 3) % 4)
	}
	return sides
}

// FromNarrow reports whether the joint h leads from its narrow box.
func FromNarrow(p *ptp.Plan, h int32) bool {
	return Overhang(p, h) == 0 && (Overhang(p, h^1) != 0 || h&1 == 0)
}

// alignBoxes sets the boxes of each room equally far back from a wall that they
// both lie along, and then closes their joints.
func (in *Instance) alignBoxes(p *ptp.Plan, axis Axis, t *Tiling) {
	var joints []int32
	for h, s := range p.Sides {
		if h := int32(h); s != rel.Exterior && in.IsJoint(p, h) && FromNarrow(p, h) {
			joints = append(joints, h)
		}
	}
	for range 3 { // an offset passes through at most four boxes
		for _, h := range joints {
			for end := range 2 {
				a, b := &t.Cells[p.Tail(h)][end], &t.Cells[p.Head(h)][end]
				if a.Wall == b.Wall {
					a.Offset = inward(end, max(inward(end, a.Offset), inward(end, b.Offset)))
					b.Offset = a.Offset
				}
			}
		}
	}
	for _, h := range joints {
		if end := axis.end(p.Sides[h]); AxisOf(p.Sides[h]) == axis {
			t.Cells[p.Tail(h)][end] = t.Cells[p.Head(h)][1-end]
		}
	}
}

// nestBoxes keeps the narrow box of a joint within the breadth of the other.
func (in *Instance) nestBoxes(p *ptp.Plan, h int32, t *Tiling) {
	if !in.IsJoint(p, h) {
		return
	}
	if !FromNarrow(p, h) {
		h ^= 1
	}
	narrow, wide := t.Cells[p.Tail(h)], t.Cells[p.Head(h)]
	if narrow[0].Wall != wide[0].Wall {
		t.Between(wide[0], narrow[0], 0)
	}
	if narrow[1].Wall != wide[1].Wall {
		t.Between(narrow[1], wide[1], 0)
	}
}
