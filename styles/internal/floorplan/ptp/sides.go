package ptp

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// addRim gives a level four poles of the given kind, and returns the edges from
// each to the next, counter-clockwise.
func (l *level) addRim(kind Kind) (rim [4]int32) {
	for s := range l.poles {
		l.poles[s] = l.addCell(kind, l.cluster)
	}
	for s := range rim {
		rim[s] = l.join(l.poles[s], none, l.poles[(s+1)%4], none)
	}
	l.Outer, l.rimmed = rim[1]^1, true
	return rim
}

// anchor is a corner of the outer face whose room is to touch a pole.
type anchor struct {
	corner int32
	turns  int // from the first anchor's side to its own; 4 on the way back to that
}

// anchorRooms joins to the poles as many of the rooms that ask for a side as go
// round the outline in the order of their sides, in either direction.
func (b *builder) anchorRooms(l *level) {
	var corners []int32
	side := func(h int32) scene.Side { return b.Sides[l.Cells[l.Tail(h)].Node] }
	for h := range l.Face(l.Outer) {
		if l.Cells[l.Tail(h)].Kind == Room && side(h) != scene.NoSide {
			corners = append(corners, h)
		}
	}
	slices.Reverse(corners)
	var best []anchor
	for range min(len(corners), mostStarts) {
		start := b.rand.IntN(len(corners))
		for _, direction := range []int{1, 3} {
			var anchors []anchor
			for _, h := range slices.Concat(corners[start:], corners[:start]) {
				anchors = append(anchors, anchor{h, direction * int(4+side(h)-side(corners[start])) % 4})
			}
			seen := map[int32]bool{}
			anchors = slices.DeleteFunc(inOrder(anchors), func(p anchor) bool {
				again := seen[l.Tail(p.corner)]
				seen[l.Tail(p.corner)] = true
				return again
			})
			if len(anchors) > len(best) {
				best = anchors
			}
		}
	}
	if best == nil {
		return
	}
	rim := l.addRim(Pole)
	slices.SortStableFunc(best, func(p, q anchor) int { return q.turns/4 - p.turns/4 })
	for _, p := range best {
		l.join(l.Tail(p.corner), p.corner, l.poles[p.turns%4], rim[p.turns%4])
	}
}

// inOrder returns a longest subsequence whose turns never decrease. An anchor of no
// turns may count as one of four.
func inOrder(anchors []anchor) []anchor {
	type chain struct {
		anchor
		length int
		before *chain
	}
	var ending [5]*chain // the longest that ends with at most so many turns
	for i := range ending {
		ending[i] = &chain{}
	}
	for _, p := range anchors {
		for turns := p.turns + 4*((4-p.turns)/4); turns >= 0; turns -= 4 {
			longer := &chain{anchor{p.corner, turns}, ending[turns].length + 1, ending[turns]}
			for t := turns; t < len(ending) && ending[t].length < longer.length; t++ {
				ending[t] = longer
			}
		}
	}
	anchors = anchors[:0]
	for c := ending[4]; c.before != nil; c = c.before {
		anchors = append(anchors, c.anchor)
	}
	slices.Reverse(anchors)
	return anchors
}
