// Package geom is plane geometry in points, with y pointing up.
//
// Products are wrapped in float64 so that no compiler fuses them with a sum:
// positions must come out the same on every processor.
package geom

import "math"

// Point is a position or a displacement.
type Point struct{ X, Y float64 }

// Size is a width and a height.
type Size struct{ W, H float64 }

// Rect is an axis-parallel rectangle.
type Rect struct{ Min, Max Point }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{float64(x), float64(y)} }

// Add returns p+q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p-q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{float64(p.X * k), float64(p.Y * k)} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Cross is positive when q lies counter-clockwise of p.
func (p Point) Cross(q Point) float64 { return float64(p.X*q.Y) - float64(p.Y*q.X) }

// Len returns the length of p.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Dist returns the distance from p to q.
func (p Point) Dist(q Point) float64 { return p.Sub(q).Len() }

// Perp returns p turned a quarter counter-clockwise.
func (p Point) Perp() Point { return Point{-p.Y, p.X} }

// Lerp returns the point the share t of the way from p to q.
func (p Point) Lerp(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Unit returns p scaled to length 1, or (1, 0) if p is zero.
func (p Point) Unit() Point {
	if l := p.Len(); l > 0 {
		return Point{p.X / l, p.Y / l}
	}
	return Point{1, 0}
}

// Bearing grows with the angle of p, from 0 to 4, without trigonometry.
func (p Point) Bearing() float64 {
	x := p.X / max(math.Abs(p.X)+math.Abs(p.Y), 1e-12)
	if p.Y < 0 {
		return 3 + x
	}
	return 1 - x
}

// Empty reports whether s has neither width nor height.
func (s Size) Empty() bool { return s.W == 0 && s.H == 0 }

// Around returns the rectangle of size s centred on c.
func Around(c Point, s Size) Rect {
	half := Point{s.W, s.H}.Mul(0.5)
	return Rect{c.Sub(half), c.Add(half)}
}

// Nothing is the rectangle that holds no point: the start of a union.
func Nothing() Rect {
	inf := math.Inf(1)
	return Rect{Point{inf, inf}, Point{-inf, -inf}}
}

// W returns the width.
func (r Rect) W() float64 { return r.Max.X - r.Min.X }

// H returns the height.
func (r Rect) H() float64 { return r.Max.Y - r.Min.Y }

// Size returns the width and height.
func (r Rect) Size() Size { return Size{r.W(), r.H()} }

// Center returns the middle of r.
func (r Rect) Center() Point { return r.Min.Add(r.Max).Mul(0.5) }

// Shift returns r moved by d.
func (r Rect) Shift(d Point) Rect { return Rect{r.Min.Add(d), r.Max.Add(d)} }

// Grow returns r with a margin of m on every side.
func (r Rect) Grow(m float64) Rect { return Rect{r.Min.Sub(Point{m, m}), r.Max.Add(Point{m, m})} }

// With returns the smallest rectangle that holds r and p.
func (r Rect) With(p Point) Rect { return r.Union(Rect{p, p}) }

// Union returns the smallest rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{
		Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)},
		Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)},
	}
}

// Has reports whether p lies in r or on its border.
func (r Rect) Has(p Point) bool {
	return r.Min.X <= p.X && p.X <= r.Max.X && r.Min.Y <= p.Y && p.Y <= r.Max.Y
}

// Overlaps reports whether the interiors of r and s meet.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}

// Clamp returns the point of r nearest to p.
func (r Rect) Clamp(p Point) Point {
	return Point{min(max(p.X, r.Min.X), r.Max.X), min(max(p.Y, r.Min.Y), r.Max.Y)}
}

// Meets reports whether the segment from a to b enters r.
func (r Rect) Meets(a, b Point) bool {
	if !r.Overlaps(Rect{a, a}.With(b)) {
		return false
	}
	d := b.Sub(a)
	reach := float64(math.Abs(d.X)*r.H()) + float64(math.Abs(d.Y)*r.W())
	return 2*math.Abs(d.Cross(r.Center().Sub(a))) <= reach
}

// Nearest returns the point of the segment from a to b nearest to p, and its
// share of the way.
func Nearest(p, a, b Point) (Point, float64) {
	d := b.Sub(a)
	l := d.Dot(d)
	if l == 0 {
		return a, 0
	}
	t := min(max(p.Sub(a).Dot(d)/l, 0), 1)
	return a.Add(d.Mul(t)), t
}

// Crosses reports whether the segments ab and cd cross at a point inside both.
func Crosses(a, b, c, d Point) bool {
	ab, cd := b.Sub(a), d.Sub(c)
	return ab.Cross(c.Sub(a))*ab.Cross(d.Sub(a)) < 0 && cd.Cross(a.Sub(c))*cd.Cross(b.Sub(c)) < 0
}

// Extent returns the length of a box's shadow on the unit vector dir.
func Extent(s Size, dir Point) float64 {
	return float64(s.W*math.Abs(dir.X)) + float64(s.H*math.Abs(dir.Y))
}

// Turn returns the unit vector at a share of a full turn. It is rounded, since
// the last bits of a sine differ between processors.
func Turn(share float64) Point {
	sin, cos := math.Sincos(2 * math.Pi * share)
	return Pt(math.Round(cos*1e7)/1e7, math.Round(sin*1e7)/1e7)
}

// Corners returns the corners of r, counter-clockwise.
func Corners(r Rect) []Point {
	return []Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

// Rim returns the compass point of r.
func Rim(r Rect, compass Point) Point {
	return r.Center().Add(Pt(float64(compass.X*r.W()), float64(compass.Y*r.H())).Mul(0.5))
}

// Span returns the least rectangle that holds a and b.
func Span(a, b Point) Rect { return Rect{Min: a, Max: a}.With(b) }

// On returns the coordinate of p on an axis: 0 for x, and 1 for y.
func (p Point) On(axis int) float64 {
	if axis == 0 {
		return p.X
	}
	return p.Y
}
