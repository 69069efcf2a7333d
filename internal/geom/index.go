package geom

import (
	"iter"
	"math"
	"math/bits"
	"slices"
)

// Index finds the rectangles near a place. They are numbered from 0 in the
// order in which they are added.
//
// A rectangle is filed under its lower left corner, in the finest of a series
// of grids, each twice as coarse as the one before, whose cells could hold it.
// The cells in use lie in one hash table with linear probing.
type Index struct {
	cell  float64
	rects []Rect
	next  []int32 // for each rectangle that is filed: the next in its cell, or -1
	grids []grid
	table []cell // its length is a power of two, and at most a quarter is in use
	used  int
}

// grid is one level of an index.
type grid struct {
	side   float64
	filled bool
}

// cell holds a list of rectangles, which -1 ends. Its key is 0 if it is not in use.
type cell struct {
	key         uint64
	first, last int32
}

// NewIndex returns an empty index that suits queries of about the given size.
func NewIndex(cell float64) *Index { return &Index{cell: cell} }

// Clear empties the index, and keeps its memory.
func (ix *Index) Clear() {
	ix.rects, ix.next, ix.grids, ix.used = ix.rects[:0], ix.next[:0], ix.grids[:0], 0
	clear(ix.table)
}

func (g *grid) cellAt(p Point) (x, y int32) {
	return int32(math.Floor(p.X / g.side)), int32(math.Floor(p.Y / g.side))
}

// keyOf packs the level of a grid and the place of a cell. Cells that are
// 2^26 apart share a key, which does no harm.
func keyOf(level int, x, y int32) uint64 {
	const mask = 1<<26 - 1
	return uint64(level+1)<<52 | uint64(x&mask)<<26 | uint64(y&mask)
}

// find returns the cell with a key, or the free one that would get it.
func (ix *Index) find(key uint64) *cell {
	const golden = 0x9e3779b97f4a7c15 // for Fibonacci hashing
	i, _ := bits.Mul64(key*golden, uint64(len(ix.table)))
	for ix.table[i].key != key && ix.table[i].key != 0 {
		i = (i + 1) & uint64(len(ix.table)-1)
	}
	return &ix.table[i]
}

// fewRects is the number of rectangles up to which Near looks at them all, so
// that they need not be filed.
const fewRects = 128

// Add files one more rectangle.
func (ix *Index) Add(r Rect) {
	ix.rects = append(ix.rects, r)
	for len(ix.rects) > fewRects && len(ix.next) < len(ix.rects) {
		ix.fileNext()
	}
}

func (ix *Index) levelOf(r Rect) int {
	_, level := math.Frexp(max(r.W(), r.H()) / ix.cell)
	return max(level, 0)
}

func (ix *Index) fileNext() {
	i := int32(len(ix.next))
	ix.next = append(ix.next, -1)
	r := ix.rects[i]
	if r == Nothing() {
		return
	}
	level := ix.levelOf(r)
	for len(ix.grids) <= level {
		ix.grids = append(ix.grids, grid{side: math.Ldexp(ix.cell, len(ix.grids))})
	}
	if old := ix.table; 4*ix.used >= len(old) {
		ix.table = make([]cell, max(2*len(old), 4*fewRects))
		for _, c := range old {
			if c.key != 0 {
				*ix.find(c.key) = c
			}
		}
	}
	g := &ix.grids[level]
	g.filled = true
	x, y := g.cellAt(r.Min)
	key := keyOf(level, x, y)
	if c := ix.find(key); c.key == 0 {
		*c = cell{key, i, i}
		ix.used++
	} else if c.first < 0 {
		c.first, c.last = i, i
	} else {
		ix.next[c.last], c.last = i, i
	}
}

// Remove takes rectangle i out. The others keep their numbers.
func (ix *Index) Remove(i int32) {
	r := ix.rects[i]
	if ix.rects[i] = Nothing(); int(i) >= len(ix.next) || r == Nothing() {
		return
	}
	level := ix.levelOf(r)
	x, y := ix.grids[level].cellAt(r.Min)
	c, before := ix.find(keyOf(level, x, y)), int32(-1)
	link := &c.first
	for *link != i {
		before, link = *link, &ix.next[*link]
	}
	if *link = ix.next[i]; c.last == i {
		c.last = before
	}
}

// Near yields each rectangle that touches r once.
func (ix *Index) Near(r Rect) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		if ix.scans(r) {
			for i := range ix.rects {
				if touch(&ix.rects[i], &r) == 1 && !yield(int32(i)) {
					return
				}
			}
			return
		}
		for first := range ix.cellsNear(r) {
			for i := first; i >= 0; i = ix.next[i] {
				if touch(&ix.rects[i], &r) == 1 && !yield(i) {
					return
				}
			}
		}
	}
}

// AllNear returns what Near yields, in the memory of an earlier answer. It is
// quicker, since it takes no branch on whether a rectangle touches.
func (ix *Index) AllNear(r Rect, earlier []int32) []int32 {
	rects, next, n := ix.rects, ix.next, 0
	found := slices.Grow(earlier[:0], len(rects))[:len(rects)]
	if ix.scans(r) {
		for i := range rects {
			found[n] = int32(i)
			n += touch(&rects[i], &r)
		}
		return found[:n]
	}
	for first := range ix.cellsNear(r) {
		for i := first; i >= 0; i = next[i] {
			found[n] = i
			n += touch(&rects[i], &r)
		}
	}
	return found[:n]
}

// touch returns 1 if two rectangles touch, and else 0.
func touch(r, s *Rect) int {
	return bit(s.Min.X <= r.Max.X) & bit(r.Min.X <= s.Max.X) & bit(s.Min.Y <= r.Max.Y) & bit(r.Min.Y <= s.Max.Y)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// scans reports whether looking at all rectangles is the quicker way to those near r.
func (ix *Index) scans(r Rect) bool {
	return len(ix.rects) <= fewRects || (r.W()/ix.cell+2)*(r.H()/ix.cell+2)*8 > float64(len(ix.rects))
}

// cellsNear yields the first rectangle of each cell in which one may touch r.
func (ix *Index) cellsNear(r Rect) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for level := range ix.grids {
			g := &ix.grids[level]
			if !g.filled {
				continue
			}
			left, low := g.cellAt(r.Min)
			right, high := g.cellAt(r.Max)
			for x := left - 1; x <= right; x++ {
				for y := low - 1; y <= high; y++ {
					if c := ix.find(keyOf(level, x, y)); c.key != 0 && !yield(c.first) {
						return
					}
				}
			}
		}
	}
}
