package geom

import (
	"iter"
	"math"
)

// Index finds the rectangles near a place. They are numbered from 0 in the
// order in which they are added.
type Index struct {
	cell   float64
	cells  map[cellKey][]int32
	levels int32
	rects  []Rect
	filed  int // of those
}

// A rectangle is filed under its lower left corner, in the finest of a series
// of grids, each twice as coarse as the one before, whose cells could hold it.
type cellKey uint64

// keyOf packs the level of a grid and the place of a cell. Cells that are
// 2^28 apart share a key, which does no harm.
func keyOf(level, x, y int32) cellKey {
	const mask = 1<<28 - 1
	return cellKey(level)<<56 | cellKey(x&mask)<<28 | cellKey(y&mask)
}

// NewIndex returns an empty index that suits queries of about the given size.
func NewIndex(cell float64) *Index { return &Index{cell: cell, cells: map[cellKey][]int32{}} }

func (ix *Index) cellAt(level int32, p Point) (x, y int32) {
	side := math.Ldexp(ix.cell, int(level))
	return int32(math.Floor(p.X / side)), int32(math.Floor(p.Y / side))
}

// fewRects is the number of rectangles up to which Near looks at them all, so
// that they need not be filed.
const fewRects = 128

// Add files one more rectangle.
func (ix *Index) Add(r Rect) {
	ix.rects = append(ix.rects, r)
	for ; len(ix.rects) > fewRects && ix.filed < len(ix.rects); ix.filed++ {
		r := ix.rects[ix.filed]
		_, level := math.Frexp(max(r.W(), r.H()) / ix.cell)
		level = max(level, 0)
		x, y := ix.cellAt(int32(level), r.Min)
		k := keyOf(int32(level), x, y)
		ix.cells[k] = append(ix.cells[k], int32(ix.filed))
		ix.levels = max(ix.levels, int32(level)+1)
	}
}

// Near yields each rectangle that touches r once.
func (ix *Index) Near(r Rect) iter.Seq[int32] {
	touches := func(s Rect) bool {
		return s.Min.X <= r.Max.X && r.Min.X <= s.Max.X && s.Min.Y <= r.Max.Y && r.Min.Y <= s.Max.Y
	}
	return func(yield func(int32) bool) {
		if len(ix.rects) <= fewRects || (r.W()/ix.cell+2)*(r.H()/ix.cell+2)*8 > float64(len(ix.rects)) {
			for i, s := range ix.rects {
				if touches(s) && !yield(int32(i)) {
					return
				}
			}
			return
		}
		for level := range ix.levels {
			left, low := ix.cellAt(level, r.Min)
			right, high := ix.cellAt(level, r.Max)
			for x := left - 1; x <= right; x++ {
				for y := low - 1; y <= high; y++ {
					for _, i := range ix.cells[keyOf(level, x, y)] {
						if touches(ix.rects[i]) && !yield(i) {
							return
						}
					}
				}
			}
		}
	}
}
