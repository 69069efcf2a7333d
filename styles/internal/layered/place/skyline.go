package place

import "math/bits"

// skyline knows the rightmost item so far in each row. It stores runs of rows
// with the same item, so that covering costs amortized constant time, plus a
// word for every 64 rows.
type skyline struct {
	starts []uint64 // a bit for each row that starts a run
	item   []int32  // at the start of each run
	met    []int32
}

func newSkyline(rows int) *skyline {
	s := &skyline{starts: make([]uint64, rows/64+2), item: make([]int32, rows+1)}
	for r := range int32(rows + 1) {
		s.start(r, -1)
	}
	return s
}

func (s *skyline) start(row, item int32) {
	s.starts[row/64] |= 1 << (row % 64)
	s.item[row] = item
}

// at returns the item in a row.
func (s *skyline) at(row int32) int32 {
	word := row / 64
	mask := s.starts[word] & (1<<(row%64)<<1 - 1)
	for ; mask == 0; mask = s.starts[word] {
		word--
	}
	return s.item[64*word+int32(bits.Len64(mask))-1]
}

// cover puts an item on the rows top to bottom and returns those it hides, in
// a slice that the next call overwrites.
func (s *skyline) cover(item, top, bottom int32) []int32 {
	s.start(bottom+1, s.at(bottom+1))
	s.start(top, s.at(top))
	s.met = s.met[:0]
	for word := top / 64; word <= bottom/64; word++ {
		mask := s.starts[word]
		if word == top/64 {
			mask &^= 1<<(top%64) - 1
		}
		if word == bottom/64 {
			mask &= 1<<(bottom%64)<<1 - 1
		}
		for s.starts[word] &^= mask; mask != 0; mask &= mask - 1 {
			if hidden := s.item[64*word+int32(bits.TrailingZeros64(mask))]; hidden >= 0 {
				s.met = append(s.met, hidden)
			}
		}
	}
	s.start(top, item)
	return s.met
}
