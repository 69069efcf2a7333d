package augment

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// chooseCorners picks three outer vertices of a biconnected graph, counter-
// clockwise, so that both sides of every chord have one. If it can, it does the
// same for every other separation pair. When the chords cut off more than three
// pockets, it first joins those by outer edges. It also returns the outer face.
func chooseCorners(g *plane.Graph, outer int32) (rim []int32, corners [3]int32) {
	rim = slices.Collect(g.Face(outer))
	wished := make([]bool, len(rim))
	for i, h := range rim {
		wished[i] = g.CCW(h) == g.CW(h)
	}
	chords, pairs := separations(g, rim)
	for _, i := range pockets(pairs, wished) {
		wished[i] = true
	}
	chosen := pockets(chords, wished)
	if len(chosen) > 3 {
		slices.Sort(chosen)
		ring, last := make([]int32, len(chosen)), rim[chosen[0]]
		for i, at := range slices.Backward(chosen) {
			ring[i] = g.AddEdge(g.Tail(rim[at]), rim[at], g.Tail(last), last)
			last = ring[i]
		}
		rim, wished, chosen = ring, make([]bool, len(ring)), nil
	}
	for len(chosen) < 3 {
		best, most := 0, 0
		for i := range rim {
			score := len(rim)
			for _, c := range chosen {
				score = min(score, (i-c+len(rim))%len(rim), (c-i+len(rim))%len(rim))
			}
			if score > 0 && wished[i] {
				score += len(rim)
			}
			if score > most {
				best, most = i, score
			}
		}
		chosen = append(chosen, best)
	}
	slices.Sort(chosen)
	return rim, [3]int32{g.Tail(rim[chosen[0]]), g.Tail(rim[chosen[2]]), g.Tail(rim[chosen[1]])}
}

// separations lists, by their places on the rim, the outer vertices that are not
// neighbours there but follow each other on an inner face: with nothing between
// them, and with any inner vertices between them.
func separations(g *plane.Graph, rim []int32) (chords, pairs [][2]int) {
	place := slices.Repeat([]int32{none}, g.Vertices())
	for i, h := range rim {
		place[g.Tail(h)] = int32(i)
	}
	for i, out := range rim {
		for h := g.CCW(out); h != out; h = g.CCW(h) {
			k := h
			for place[g.Head(k)] == none {
				k = g.Next(k)
			}
			j := int(place[g.Head(k)])
			if apart := (j - i + len(rim)) % len(rim); apart > 1 && apart < len(rim)-1 {
				if pairs = append(pairs, [2]int{i, j}); k == h {
					chords = append(chords, [2]int{i, j})
				}
			}
		}
	}
	return chords, pairs
}

// pockets returns one place in each stretch of the rim that a pair cuts off and
// that holds no end of another: a wished one, or else the middle one.
func pockets(pairs [][2]int, wished []bool) (places []int) {
	size := len(wished)
	isEnd, cutOff := make([]bool, size), map[[2]int]bool{}
	for _, p := range pairs {
		isEnd[p[0]], isEnd[p[1]] = true, true
		cutOff[p], cutOff[[2]int{p[1], p[0]}] = true, true
	}
	for from := range size {
		if !isEnd[from] {
			continue
		}
		to, pick := from+1, -1
		for ; !isEnd[to%size]; to++ {
			if wished[to%size] {
				pick = to
			}
		}
		if pick < 0 {
			pick = (from + to) / 2
		}
		if cutOff[[2]int{from, to % size}] {
			places = append(places, pick%size)
		}
	}
	return places
}
