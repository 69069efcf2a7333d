package plane

// Point is a point of the integer grid, with y pointing up.
type Point struct{ X, Y int32 }

// Rect is an axis-parallel rectangle on the grid. It may be a mere segment.
type Rect struct{ Min, Max Point }

// Union returns the smallest rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Bounds returns the smallest rectangle that holds the points.
func Bounds(points ...Point) Rect {
	var r Rect
	for i, p := range points {
		if i == 0 {
			r = Rect{p, p}
		}
		r = r.Union(Rect{p, p})
	}
	return r
}

// Size returns the width and the height of r.
func (r Rect) Size() (w, h int32) { return r.Max.X - r.Min.X, r.Max.Y - r.Min.Y }

// Has reports whether p lies in r or on its border.
func (r Rect) Has(p Point) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}
