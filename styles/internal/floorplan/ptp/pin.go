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

// pin is a corner of the outer face whose room is to touch a pole.
type pin struct {
	corner int32
	turns  int // from the first pin's side to its own; 4 on the way back to that
}

// pinRooms joins to the poles as many of the rooms that ask for a side as go
// round the outline in the order of their sides, in either direction.
func (f *framer) pinRooms(l *level) {
	const mostStarts = 16
	var corners []int32
	side := func(h int32) scene.Side { return f.Sides[l.Cells[l.Tail(h)].Node] }
	for h := range l.Face(l.Outer) {
		if l.Cells[l.Tail(h)].Kind == Room && side(h) != scene.NoSide {
			corners = append(corners, h)
		}
	}
	slices.Reverse(corners)
	var best []pin
	for range min(len(corners), mostStarts) {
		start := f.rand.IntN(len(corners))
		for _, direction := range []int{1, 3} {
			var pins []pin
			for _, h := range slices.Concat(corners[start:], corners[:start]) {
				pins = append(pins, pin{h, direction * int(4+side(h)-side(corners[start])) % 4})
			}
			seen := map[int32]bool{}
			pins = slices.DeleteFunc(inOrder(pins), func(p pin) bool {
				again := seen[l.Tail(p.corner)]
				seen[l.Tail(p.corner)] = true
				return again
			})
			if len(pins) > len(best) {
				best = pins
			}
		}
	}
	if best == nil {
		return
	}
	rim := l.addRim(Pole)
	slices.SortStableFunc(best, func(p, q pin) int { return q.turns/4 - p.turns/4 })
	for _, p := range best {
		l.join(l.Tail(p.corner), p.corner, l.poles[p.turns%4], rim[p.turns%4])
	}
}

// inOrder returns a longest subsequence whose turns never decrease. A pin of no
// turns may count as one of four.
func inOrder(pins []pin) []pin {
	type chain struct {
		pin
		length int
		before *chain
	}
	var ending [5]*chain // the longest that ends with at most so many turns
	for i := range ending {
		ending[i] = &chain{}
	}
	for _, p := range pins {
		for turns := p.turns + 4*((4-p.turns)/4); turns >= 0; turns -= 4 {
			longer := &chain{pin{p.corner, turns}, ending[turns].length + 1, ending[turns]}
			for t := turns; t < len(ending) && ending[t].length < longer.length; t++ {
				ending[t] = longer
			}
		}
	}
	pins = pins[:0]
	for c := ending[4]; c.before != nil; c = c.before {
		pins = append(pins, c.pin)
	}
	slices.Reverse(pins)
	return pins
}
