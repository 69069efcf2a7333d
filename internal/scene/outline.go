package scene

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Stroke tells how an outline is drawn, where that differs from its bare shape.
type Stroke struct {
	Rim     float64 // how far a thick pen reaches beyond the shape; 0 for the usual one
	Rounded bool    // the corners are
}

// Graphviz rounds a corner from cornerReach points along each side, or from a
// third of the shortest side. The curve is followed in cornerSteps segments.
const cornerReach, cornerSteps = 12, 4

// Inside returns a test for the points within the ink of a shape that fills box.
func (k Stroke) Inside(s Shape, box geom.Rect) func(geom.Point) bool {
	if s.Ellipse {
		return func(p geom.Point) bool { return s.Gauge(box.Grow(k.Rim), p) < 1 }
	}
	corners := s.Corners(box)
	if k.Rounded {
		corners = rounded(corners)
	}
	return func(p geom.Point) bool {
		within := false
		for i, b := range corners {
			a := corners[(i+len(corners)-1)%len(corners)]
			if on, _ := geom.Nearest(p, a, b); on.Dist(p) < k.Rim {
				return true
			}
			if (a.Y > p.Y) != (b.Y > p.Y) && (b.Sub(a).Cross(p.Sub(a)) > 0) == (b.Y > a.Y) {
				within = !within
			}
		}
		return within
	}
}

// Corners returns the corners of a shape that fills box. An ellipse gets some two dozen.
func (s Shape) Corners(box geom.Rect) []geom.Point {
	if s.Ellipse {
		s.Polygon = circle
	} else if s.Polygon == nil {
		return geom.Corners(box)
	}
	corners := make([]geom.Point, len(s.Polygon))
	for i, p := range s.Polygon {
		corners[i] = box.Center().Add(geom.Pt(p.X*box.W(), p.Y*box.H()).Mul(0.5))
	}
	return corners
}

// rounded returns a polygon that follows the given one with its corners rounded.
func rounded(corners []geom.Point) (line []geom.Point) {
	n, reach := len(corners), float64(cornerReach)
	for i, p := range corners {
		reach = math.Min(reach, p.Dist(corners[(i+1)%n])/3)
	}
	for i, p := range corners {
		back, on := corners[(i+n-1)%n].Sub(p).Unit().Mul(reach), corners[(i+1)%n].Sub(p).Unit().Mul(reach)
		curve := geom.Cubic{p.Add(back), p.Add(back.Mul(0.5)), p.Add(on.Mul(0.5)), p.Add(on)}
		for step := range cornerSteps + 1 {
			line = append(line, curve.At(float64(step)/cornerSteps))
		}
	}
	return line
}

// circle is a polygon that passes for the unit circle.
var circle = func() (corners []geom.Point) {
	const sides = 24
	for i := range sides {
		corners = append(corners, geom.Turn(float64(i)/sides))
	}
	return corners
}()
