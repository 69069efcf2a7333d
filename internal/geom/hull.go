package geom

import "math"

// Hull is a convex region, given by the half-planes that hold it. It can be
// widened for nothing, by moving them all outwards.
type Hull struct {
	Box    Rect
	planes []halfPlane
}

// halfPlane holds the points p with p·normal <= reach.
type halfPlane struct {
	normal Point
	reach  float64
}

// HullOf returns a hull round a polygon. It has a side for each of the polygon's
// and eight more, which keep the corners of a widened hull from sticking out.
func HullOf(corners []Point) Hull {
	const diagonal = math.Sqrt2 / 2
	h := Hull{Box: Nothing(), planes: make([]halfPlane, 0, 8)}
	add := func(normal Point) {
		reach := math.Inf(-1)
		for _, p := range corners {
			reach = max(reach, p.Dot(normal))
		}
		h.planes = append(h.planes, halfPlane{normal, reach})
	}
	for _, normal := range [...]Point{{1, 0}, {0, 1}, {diagonal, diagonal}, {diagonal, -diagonal}} {
		add(normal)
		add(normal.Mul(-1))
	}
	for i, p := range corners {
		h.Box = h.Box.With(p)
		if side := corners[(i+1)%len(corners)].Sub(p); side.X != 0 && side.Y != 0 {
			normal := side.Unit().Perp()
			add(normal.Mul(math.Copysign(1, normal.Dot(p.Sub(corners[(i+len(corners)/2+1)%len(corners)])))))
		}
	}
	return h
}

// Outside returns about how far p lies outside h, which is negative within it,
// and the direction that leads away from it.
func (h *Hull) Outside(p Point) (distance float64, away Point) {
	distance = math.Inf(-1)
	for _, plane := range h.planes {
		if d := p.Dot(plane.normal) - plane.reach; d > distance {
			distance, away = d, plane.normal
		}
	}
	return distance, away
}

// Cut returns the values of t between which p+t·dir lies within margin of h.
// If there are none, from is greater than to.
func (h *Hull) Cut(p, dir Point, margin float64) (from, to float64) {
	from, to = math.Inf(-1), math.Inf(1)
	for _, plane := range h.planes {
		room, rate := plane.reach+margin-p.Dot(plane.normal), dir.Dot(plane.normal)
		switch {
		case rate > 1e-9 && room < rate*to:
			to = room / rate
		case rate < -1e-9 && room < rate*from:
			from = room / rate
		case room < 0 && math.Abs(rate) <= 1e-9, from > to:
			return 1, 0
		}
	}
	return from, to
}

// Meets reports whether the segment from a to b comes within margin of h.
func (h *Hull) Meets(a, b Point, margin float64) bool {
	if !h.Box.Grow(max(margin, 0)).Overlaps(Span(a, b)) {
		return false
	}
	from, to := h.Cut(a, b.Sub(a), margin)
	return max(from, 0) < min(to, 1)
}
