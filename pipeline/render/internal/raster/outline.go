package raster

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A polygon is a list of corners, in pixels.
type polygon []geom.Point

// flatten returns each contour of a path, mapped by m, within 0.05 pixels.
func flatten(path paint.Path, m paint.Matrix) []polygon {
	lines := make([]polygon, len(path))
	for i, contour := range path {
		points := contour.Points
		if !contour.Curved {
			for _, p := range points {
				lines[i] = append(lines[i], m.Apply(p))
			}
			continue
		}
		lines[i] = append(make(polygon, 0, len(points)), m.Apply(points[0]))
		for ; len(points) >= 4; points = points[3:] {
			lines[i] = lines[i].withCurve(geom.Cubic{m.Apply(points[0]), m.Apply(points[1]), m.Apply(points[2]), m.Apply(points[3])})
		}
	}
	return lines
}

func (line polygon) withCurve(c geom.Cubic) polygon {
	if c[0] != c[1] || c[2] != c[3] {
		// With n chords the error is at most 3/4 of the largest second difference over n².
		bend := max(c[0].Add(c[2]).Dist(c[1].Mul(2)), c[1].Add(c[3]).Dist(c[2].Mul(2)))
		n := min(math.Ceil(math.Sqrt(15*bend)), 1000)
		for k := 1.0; k < n; k++ {
			line = append(line, c.At(k/n))
		}
	}
	return append(line, c[3])
}

// within returns the part of a polygon inside r, by Sutherland and Hodgman's method.
func (outline polygon) within(r geom.Rect) polygon {
	if !slices.ContainsFunc(outline, func(p geom.Point) bool { return r.Clamp(p) != p }) {
		return outline
	}
	for _, depth := range []func(geom.Point) float64{
		func(p geom.Point) float64 { return p.X - r.Min.X },
		func(p geom.Point) float64 { return r.Max.X - p.X },
		func(p geom.Point) float64 { return p.Y - r.Min.Y },
		func(p geom.Point) float64 { return r.Max.Y - p.Y },
	} {
		var kept polygon
		for i, a := range outline {
			b := outline[(i+1)%len(outline)]
			if depth(a) >= 0 {
				kept = append(kept, a)
			}
			if (depth(a) < 0) != (depth(b) < 0) {
				kept = append(kept, a.Lerp(b, depth(a)/(depth(a)-depth(b))))
			}
		}
		outline = kept
	}
	for i, p := range outline {
		outline[i] = r.Clamp(p) // against rounding
	}
	return outline
}

// dashes cuts a line into the pieces that a pattern, scaled to pixels, draws.
// Dashes that are too fine or too many to tell apart come out solid.
func dashes(line polygon, pattern []float64, scale float64) []polygon {
	const most = 100_000
	length := 0.0
	for i := 1; i < len(line); i++ {
		length += line[i].Dist(line[i-1])
	}
	if pattern == nil || length == 0 || !(pattern[0]*scale > max(0.05, length/most)) {
		return []polygon{line}
	}
	var pieces []polygon
	at, phase := line[0], 0
	piece, left := polygon{at}, float64(pattern[0]*scale)
	for _, next := range line[1:] {
		for at.Dist(next) > left {
			if at = at.Lerp(next, left/at.Dist(next)); phase%2 == 0 {
				pieces = append(pieces, append(piece, at))
			}
			phase++
			piece, left = polygon{at}, float64(pattern[phase%len(pattern)]*scale)
		}
		piece, left, at = append(piece, next), left-at.Dist(next), next
	}
	if phase%2 == 0 {
		pieces = append(pieces, piece)
	}
	return pieces
}

// widen returns the outline of a line that a pen of that radius draws. A line
// that ends where it starts is a ring.
func widen(line polygon, radius float64) []polygon {
	line = slices.CompactFunc(line, func(a, b geom.Point) bool { return a.Dist(b) < 1e-6 })
	if len(line) < 2 {
		return nil
	}
	ring := len(line) > 2 && line[0].Dist(line[len(line)-1]) < 1e-6
	there := side(line, radius, ring)
	slices.Reverse(line)
	back := side(line, radius, ring)
	if ring {
		return []polygon{there, back}
	}
	return []polygon{append(there, back...)}
}

// side returns the edge of a pen's stroke on one side of a line.
func side(line polygon, radius float64, ring bool) polygon {
	last := len(line) - 1
	normal := func(a, b geom.Point) geom.Point { return b.Sub(a).Unit().Perp().Mul(radius) }
	edge := make(polygon, 0, len(line))
	corner := func(before, p, after geom.Point) {
		u, v := normal(before, p), normal(p, after)
		cos := u.Dot(v) / float64(radius*radius)
		mitre := u.Add(v).Mul(1 / (1 + cos))
		outer := u.Cross(v) < 0
		switch {
		case outer && 1+cos >= 2.0/(paint.MitreLimit*paint.MitreLimit),
			!outer && mitre.Dist(u) <= min(p.Dist(before), p.Dist(after))/2:
			edge = append(edge, p.Add(mitre))
		case outer:
			edge = append(edge, p.Add(u), p.Add(v))
		default: // the detour through p keeps the overlap filled
			edge = append(edge, p.Add(u), p, p.Add(v))
		}
	}
	if ring {
		corner(line[last-1], line[0], line[1])
	} else {
		edge = append(edge, line[0].Add(normal(line[0], line[1])))
	}
	for i := 1; i < last; i++ {
		corner(line[i-1], line[i], line[i+1])
	}
	if !ring {
		edge = append(edge, line[last].Add(normal(line[last-1], line[last])))
	}
	return edge
}
