package upward

import (
	"cmp"
	"slices"
)

// band holds the links between two neighbouring rows.
type band struct {
	fresh bool
	wired bool
	// from[down] is the links from left to right along the upper row, and
	// from[up], once wired, those along the lower.
	from  [2][]strand
	swaps []swap // the crossings, in an order that turns from[down] into from[up]
}

// strand is a link with its ends given as places.
type strand struct {
	near, far    place
	path, weight int32
}

// place orders ports, items and the gaps between items along a row.
type place int64

const placeBits = 11

func placeOf(pos int32, key int16) place { return place(pos)<<placeBits + maxKey + 1 + place(key) }

// gapBefore returns the place to the left of the item at pos.
func gapBefore(pos int32) place { return place(pos) << placeBits }

func (p place) pos() int32 { return int32(p >> placeBits) }

// swap exchanges the strands at-1 and at, whose weights it gives beforehand.
type swap struct{ at, left, right int32 }

// band returns the band below a row.
func (l *levels) band(row int32) *band {
	b := &l.bands[row]
	if b.fresh {
		return b
	}
	b.fresh, b.wired = true, false
	strands := b.from[down][:0]
	var buffer [16]link
	for pos, it := range l.rows[row] {
		first := len(strands)
		for _, k := range l.links(buffer[:0], it, down) {
			strands = append(strands, strand{placeOf(int32(pos), k.near), placeOf(l.items[k.to].pos, k.far), k.path, l.weight(k.path)})
		}
		if len(strands) > first+1 {
			slices.SortFunc(strands[first:], func(a, b strand) int {
				return cmp.Or(cmp.Compare(a.near, b.near), cmp.Compare(a.far, b.far), cmp.Compare(a.path, b.path))
			})
		}
	}
	b.from[down] = strands
	*l.work -= 4 * len(strands)
	return b
}

// wiring returns the band that lies in direction dir of a row, with its swaps.
func (l *levels) wiring(row int32, dir int) *band {
	b := l.band(row - int32(dir))
	if b.wired {
		return b
	}
	b.wired, b.swaps = true, b.swaps[:0]
	lower := b.from[up][:0]
	for i, s := range b.from[down] {
		s.near, s.far = s.far, s.near
		for lower = append(lower, s); i > 0 && lower[i-1].near > s.near; i-- {
			b.swaps = append(b.swaps, swap{int32(i), lower[i-1].weight, s.weight})
			lower[i-1], lower[i] = s, lower[i-1]
		}
	}
	b.from[up] = lower
	*l.work -= len(lower) + len(b.swaps)
	return b
}

// crosses reports whether s crosses a strand between the two places.
func (s strand) crosses(near, far place) bool {
	return s.near < near && s.far > far || s.near > near && s.far < far
}

// score is how good a drawing is.
type score struct {
	crossings int // of visible edges
	tangle    int // the cost of all crossings, with walls too
	backward  int // edges against their arrow
	length    int // the cost of the edges' lengths
}

func (l *levels) score() score {
	var s score
	var sorted, scratch []strand
	for r := range int32(len(l.rows)) {
		sorted = append(sorted[:0], l.band(r).from[down]...)
		scratch = slices.Grow(scratch[:0], len(sorted))[:len(sorted)]
		l.countCrossings(sorted, scratch, &s)
		*l.work -= 4 * len(sorted)
	}
	for _, a := range l.arcs {
		if l.items[a.ends[0]].row > l.items[a.ends[1]].row {
			s.backward += int(a.urge)
		}
	}
	s.length = rowCost * (len(l.items) - len(l.spare) + 2*len(l.rows))
	return s
}

// countCrossings merge-sorts strands by their far ends and adds up what passes
// what.
func (l *levels) countCrossings(strands, scratch []strand, s *score) {
	if len(strands) < 2 {
		return
	}
	half := len(strands) / 2
	left, right := strands[:half], strands[half:]
	l.countCrossings(left, scratch, s)
	l.countCrossings(right, scratch, s)
	if left[half-1].far <= right[0].far {
		return
	}
	left = scratch[:copy(scratch, left)]
	var weight, drawn int // of the strands from the right half that have moved ahead
	for i := 0; len(left) > 0; i++ {
		if len(right) > 0 && right[0].far < left[0].far {
			weight, drawn = weight+int(right[0].weight), drawn+int(l.drawn(right[0].path))
			strands[i], right = right[0], right[1:]
			continue
		}
		s.tangle += weight * int(left[0].weight)
		s.crossings += drawn * int(l.drawn(left[0].path))
		strands[i], left = left[0], left[1:]
	}
}
