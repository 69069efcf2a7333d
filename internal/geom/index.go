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
type cellKey struct{ level, x, y int32 }

// NewIndex returns an empty index that suits queries of about the given size.
func NewIndex(cell float64) *Index { return &Index{cell: cell, cells: map[cellKey][]int32{}} }

func (ix *Index) key(level int32, p Point) cellKey {
	side := math.Ldexp(ix.cell, int(level))
	return cellKey{level, int32(math.Floor(p.X / side)), int32(math.Floor(p.Y / side))}
}

// fewRects is the number of rectangles up to which Near looks at them all, so
// that they need not be filed.
const fewRects = 32

// Add files one more rectangle.
func (ix *Index) Add(r Rect) {
	ix.rects = append(ix.rects, r)
	for ; len(ix.rects) > fewRects && ix.filed < len(ix.rects); ix.filed++ {
		r := ix.rects[ix.filed]
		_, level := math.Frexp(max(r.W(), r.H()) / ix.cell)
		k := ix.key(int32(max(level, 0)), r.Min)
		ix.cells[k] = append(ix.cells[k], int32(ix.filed))
		ix.levels = max(ix.levels, k.level+1)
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
			low, high := ix.key(level, r.Min), ix.key(level, r.Max)
			for x := low.x - 1; x <= high.x; x++ {
				for y := low.y - 1; y <= high.y; y++ {
					for _, i := range ix.cells[cellKey{level, x, y}] {
						if touches(ix.rects[i]) && !yield(i) {
							return
						}
					}
				}
			}
		}
	}
}
