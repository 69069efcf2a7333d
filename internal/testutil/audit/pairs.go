package audit

import "github.com/dot-canon/dot-canon/internal/geom"

type kind uint8

const (
	segment kind = iota // of an edge
	node
	caption // the label of an edge
	frame   // of a cluster
)

// An item is the segment from a to b, or the rectangle with those corners.
type item struct {
	kind  kind
	owner int32
	a, b  geom.Point
}

func (it *item) bounds() geom.Rect { return geom.Rect{Min: it.a, Max: it.a}.With(it.b) }

func (it *item) touches(r geom.Rect) bool {
	if it.kind == segment {
		_, _, ok := clip(it.a, it.b, r)
		return ok
	}
	return it.a.X <= r.Max.X && r.Min.X <= it.b.X && it.a.Y <= r.Max.Y && r.Min.Y <= it.b.Y
}

// clip returns the part of the segment from a to b that lies in r.
func clip(a, b geom.Point, r geom.Rect) (from, to geom.Point, ok bool) {
	enter, leave := 0.0, 1.0
	for _, axis := range [2][4]float64{{a.X, b.X, r.Min.X, r.Max.X}, {a.Y, b.Y, r.Min.Y, r.Max.Y}} {
		start, step, low, high := axis[0], axis[1]-axis[0], axis[2], axis[3]
		if step != 0 {
			s, t := (low-start)/step, (high-start)/step
			enter, leave = max(enter, min(s, t)), min(leave, max(s, t))
		} else if start < low || start > high {
			return a, b, false
		}
	}
	return a.Lerp(b, enter), a.Lerp(b, leave), enter <= leave
}

// nearPairs calls visit at least once for every two items that touch within
// cell. It halves the cell until few items are left in it.
func nearPairs(items []*item, cell geom.Rect, visit func(a, b *item)) {
	const few, smallest = 24, 2
	if len(items) <= few || max(cell.W(), cell.H()) < smallest {
		for i, a := range items {
			for _, b := range items[:i] {
				visit(a, b)
			}
		}
		return
	}
	middle := cell.Center()
	halves := [2][2]geom.Rect{
		{{Min: cell.Min, Max: geom.Pt(middle.X, cell.Max.Y)}, {Min: geom.Pt(middle.X, cell.Min.Y), Max: cell.Max}},
		{{Min: cell.Min, Max: geom.Pt(cell.Max.X, middle.Y)}, {Min: geom.Pt(cell.Min.X, middle.Y), Max: cell.Max}},
	}
	var inside [2][2][]*item
	var total [2]int
	for axis := range halves {
		for side, half := range halves[axis] {
			for _, it := range items {
				if it.touches(half) {
					inside[axis][side] = append(inside[axis][side], it)
				}
			}
			total[axis] += len(inside[axis][side])
		}
	}
	axis := 0 // the cut that goes through fewer items
	if cell.W() < smallest || cell.H() >= smallest && (total[1] < total[0] || total[1] == total[0] && cell.H() > cell.W()) {
		axis = 1
	}
	for side, half := range halves[axis] {
		nearPairs(inside[axis][side], half, visit)
	}
}
