package order

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/sets"
)

// transposer exchanges neighbours in a row while that saves crossings, as dot
// does. It sees only plain arcs, and takes linear time, so it serves graphs that
// are too large for every node to be sifted.
type transposer struct {
	start, far [2][]int32 // by side: the places of the far ends of each item's segments, in order
	owners     []int32
}

// transposable reports whether r is large, and has nothing that an exchange could break.
func (r *Rows) transposable() bool {
	return len(r.path) > transposeItems && len(r.Before) == 0 && len(r.level) == 0 && r.Ends == nil && !r.straight
}

func (t *transposer) list(r *Rows, row int32, side int) {
	var band []segment
	if b := bandFrom(row, side); b >= 0 && int(b) < len(r.bands) {
		band = r.bands[b]
	}
	t.owners = t.owners[:0]
	for _, s := range band {
		t.owners = append(t.owners, r.pos[s.items[side]])
	}
	start, far := sets.Group(len(r.rows[row]), t.owners)
	for i, s := range far {
		far[i] = r.pos[band[s].items[1-side]]
	}
	for i := range r.rows[row] {
		if start[i+1] > start[i]+1 {
			slices.Sort(far[start[i]:start[i+1]])
		}
	}
	t.start[side], t.far[side] = start, far
	r.steps += 4 * len(band)
}

// gain returns how many fewer crossings there are with item b left of a than
// with a left of b. The two are given by their positions when the row was listed.
func (t *transposer) gain(a, b int32) (gain int) {
	for side, start := range t.start {
		p, q := t.far[side][start[a]:start[a+1]], t.far[side][start[b]:start[b+1]]
		less, notMore := 0, 0
		for _, x := range p {
			for less < len(q) && q[less] < x {
				less++
			}
			for notMore < len(q) && q[notMore] <= x {
				notMore++
			}
			gain += less - (len(q) - notMore)
		}
	}
	return gain
}

// transpose moves each item of a row to the best of the few places to its left,
// or to its right if backwards is set. None passes a wall.
func (t *transposer) transpose(r *Rows, row int32, backwards bool) {
	t.list(r, row, top)
	t.list(r, row, bottom)
	items, sign := r.rows[row], 1
	if backwards {
		sign = -1
		slices.Reverse(items)
	}
	for i, item := range items {
		best, most, sum := i, 0, 0
		for j := i - 1; j >= 0 && j >= best-transposeReach && max(r.path[item], r.path[items[j]]) < r.arcs; j-- {
			sum += sign * t.gain(r.pos[items[j]], r.pos[item])
			if sum > most {
				best, most = j, sum
			}
			r.steps += 3
		}
		copy(items[best+1:i+1], items[best:i])
		items[best] = item
	}
	if backwards {
		slices.Reverse(items)
	}
	r.renumber(row, 0)
}
