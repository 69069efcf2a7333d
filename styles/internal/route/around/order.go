package around

import (
	"cmp"
	"slices"
)

// segment is the stretch of a wire from one corner to the next.
type segment struct {
	*wire
	index            int     // of its first corner
	across, from, to float64 // in the mesh
}

// ordered returns the segments that run along an axis, in the order in which
// they are to lie across it.
func ordered(wires []*wire, axis int) (all []segment) {
	for _, x := range wires {
		for i, b := range x.corners[1:] {
			if a := x.corners[i]; a.On(1-axis) == b.On(1-axis) {
				all = append(all, segment{x, i, a.On(1 - axis), min(a.On(axis), b.On(axis)), max(a.On(axis), b.On(axis))})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b segment) int { return cmp.Or(cmp.Compare(a.across, b.across), cmp.Compare(a.from, b.from)) })
	for rest := all; len(rest) > 0; {
		n, to := 1, rest[0].to
		for ; n < len(rest) && rest[n].across == rest[0].across && rest[n].from <= to; n++ {
			to = max(to, rest[n].to)
		}
		if n > mostOrdered {
			slices.SortStableFunc(rest[:n], compare)
		} else if n > 1 {
			sortOverlapping(rest[:n])
		}
		rest = rest[n:]
	}
	return all
}

// sortOverlapping sorts segments of one line topologically, since only those that
// overlap have an order. Of a cycle it breaks as little as it can see.
func sortOverlapping(run []segment) {
	above, below := make([][]int, len(run)), make([]int, len(run))
	for i, a := range run {
		for j := i + 1; j < len(run) && run[j].from <= a.to; j++ {
			low, high := i, j
			if compare(a, run[j]) > 0 {
				low, high = j, i
			}
			above[low] = append(above[low], high)
			below[high]++
		}
	}
	was := slices.Clone(run)
	for k := range run {
		i := slices.Index(below, slices.Min(below))
		run[k], below[i] = was[i], 2*len(run)
		for _, j := range above[i] {
			below[j]--
		}
	}
}

// compare tells which of two segments on one line lies lower: each belongs on
// the side to which its wire turns off. Two wires are always followed in the
// direction of the first, so that they cross at most once along a shared stretch.
func compare(a, b segment) int {
	if a.edge > b.edge {
		return -compare(b, a)
	}
	heading := headingFrom(a.corners[a.index], a.corners[a.index+1])
	left := cmp.Or(parting(a, b, heading), -parting(a, b, heading^2), 1)
	if heading == 1 || heading == 2 {
		return -left
	}
	return left
}

// parting follows two wires in a heading until they part. It returns 1 if a is then
// on the left, -1 if b is, and 0 if they end together.
func parting(a, b segment, heading int) int {
	wires := [2]segment{a, b}
	var at, step [2]int // the corner ahead, and the way to the next
	for k, s := range wires {
		if at[k], step[k] = s.index+1, 1; headingFrom(s.corners[s.index], s.corners[s.index+1]) != heading {
			at[k], step[k] = s.index, -1
		}
	}
	for {
		var far [2]float64
		var turns [2]int // 1 to the left, -1 to the right, 0 at the end
		for k, s := range wires {
			far[k] = sign(heading) * s.corners[at[k]].On(heading&1)
			if next := at[k] + step[k]; next >= 0 && next < len(s.corners) {
				turns[k] = 2 - (headingFrom(s.corners[at[k]], s.corners[next])-heading)&3
			}
			at[k] += step[k]
		}
		switch {
		case far[0] < far[1]:
			return turns[0]
		case far[1] < far[0]:
			return -turns[1]
		case turns[0] != turns[1] || turns[0] == 0:
			return cmp.Compare(turns[0], turns[1])
		}
		heading = (heading + turns[0]) & 3
	}
}
