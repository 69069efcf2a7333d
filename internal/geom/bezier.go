package geom

// Cubic is one cubic Bézier curve.
type Cubic [4]Point

// Line returns the straight cubic from a to b.
func Line(a, b Point) Cubic { return Cubic{a, a.Lerp(b, 1.0/3), a.Lerp(b, 2.0/3), b} }

// Split cuts c at parameter t.
func (c Cubic) Split(t float64) (before, after Cubic) {
	p, q, r := c[0].Lerp(c[1], t), c[1].Lerp(c[2], t), c[2].Lerp(c[3], t)
	s, u := p.Lerp(q, t), q.Lerp(r, t)
	m := s.Lerp(u, t)
	return Cubic{c[0], p, s, m}, Cubic{m, u, r, c[3]}
}

// At returns the point of c at parameter t.
func (c Cubic) At(t float64) Point {
	q := c[1].Lerp(c[2], t)
	return c[0].Lerp(c[1], t).Lerp(q, t).Lerp(q.Lerp(c[2].Lerp(c[3], t), t), t)
}

// Leaves returns a parameter at which c leaves a region that holds its start
// but not its end.
func (c Cubic) Leaves(inside func(Point) bool) float64 {
	lo, hi := 0.0, 1.0
	for range 20 {
		if mid := (lo + hi) / 2; inside(c.At(mid)) {
			lo = mid
		} else {
			hi = mid
		}
	}
	return hi
}
