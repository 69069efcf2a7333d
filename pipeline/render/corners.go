package render

import (
	"fmt"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// cornerRadius returns the radius that an edge asks for at its right angles, or 0.
// The radius of style=rounded is that of Graphviz 14.1.
func cornerRadius(attrs *dotio.Attrs) float64 {
	radius := measure.Number(attrs.Get("radius"), 0, 0, maxPageSide)
	if radius == 0 && measure.HasStyle(attrs.Get("style"), "rounded") {
		return max(12, 8*measure.Number(attrs.Get("penwidth"), 1, 0, maxPageSide))
	}
	return radius
}

// roundCorners rounds the right angles in the routes of the edges that ask for
// it. The embedded Graphviz does not know radius.
func roundCorners(g *dotio.Graph) {
	for i, e := range g.Edges {
		radius := cornerRadius(e.Attrs)
		if radius == 0 || e.Attrs.Get("pos") == "" {
			continue
		}
		splines := strings.Split(e.Attrs.Get("pos"), ";")
		for k, spline := range splines {
			splines[k] = roundedSpline(spline, radius)
		}
		g.Edges[i].Attrs = e.Attrs.With(dotio.Attr{Name: "pos", Value: strings.Join(splines, ";")})
	}
}

// roundedSpline rounds one spline of a pos attribute. It returns the text as it
// is if that is malformed or has no right angle.
func roundedSpline(text string, radius float64) string {
	var fields []string
	var points []geom.Point
	for field := range strings.FieldsSeq(text) {
		if strings.HasPrefix(field, "s,") || strings.HasPrefix(field, "e,") {
			fields = append(fields, field)
		} else if p, ok := pointIn(field); ok {
			points = append(points, p)
		} else {
			return text
		}
	}
	if len(points)%3 != 1 {
		return text
	}
	curves, changed := rounded(stretchesOf(points), radius)
	if !changed {
		return text
	}
	fields = append(fields, pointText(curves[0][0]))
	for _, c := range curves {
		fields = append(fields, pointText(c[1]), pointText(c[2]), pointText(c[3]))
	}
	return strings.Join(fields, " ")
}

func pointIn(text string) (p geom.Point, ok bool) {
	_, err := fmt.Sscanf(text, "%g,%g", &p.X, &p.Y)
	return p, err == nil
}

func pointText(p geom.Point) string {
	return fmt.Sprintf("%g,%g", math.Round(p.X*100)/100, math.Round(p.Y*100)/100)
}

// A stretch is a curve of a route, or as many straight pieces as lie in one line.
type stretch struct {
	geom.Cubic
	heading geom.Point // a unit vector if it is straight, else zero
}

func (s stretch) length() float64 { return s.Cubic[0].Dist(s.Cubic[3]) }

// slack is how far a point may be off a line, since DOT has two decimals.
const slack = 0.02

func stretchesOf(points []geom.Point) (stretches []stretch) {
	for i := 0; i+3 < len(points); i += 3 {
		s := stretch{Cubic: geom.Cubic(points[i:])}
		c, heading := s.Cubic, s.Cubic[3].Sub(s.Cubic[0]).Unit()
		isOnLine := func(p geom.Point) bool { return math.Abs(heading.Cross(p.Sub(c[0]))) <= slack }
		if s.length() <= slack && c[0].Dist(c[1]) <= slack && c[0].Dist(c[2]) <= slack {
			continue
		}
		if s.length() > slack && isOnLine(c[1]) && isOnLine(c[2]) {
			s.heading = heading
		}
		if last := len(stretches) - 1; last >= 0 && stretches[last].heading.Dot(s.heading) > 0 && isOnLine(stretches[last].Cubic[0]) {
			stretches[last].Cubic = geom.Line(stretches[last].Cubic[0], c[3])
		} else {
			stretches = append(stretches, s)
		}
	}
	return stretches
}

// rounded puts a quarter circle in each right angle between two straight
// stretches. A stretch with a corner at each end gives each at most half its length.
func rounded(stretches []stretch, radius float64) (curves []geom.Cubic, changed bool) {
	const (
		handle = 0.5523 // of a cubic that stands for a quarter circle
		skew   = 0.02   // the cosine up to which an angle counts as right
	)
	endsInCorner := func(i int) bool {
		if i < 0 || i+1 >= len(stretches) {
			return false
		}
		a, b := stretches[i].heading, stretches[i+1].heading
		return a != geom.Point{} && b != geom.Point{} && math.Abs(a.Dot(b)) < skew
	}
	share := func(i int) float64 {
		if endsInCorner(i-1) && endsInCorner(i) {
			return stretches[i].length() / 2
		}
		return stretches[i].length()
	}
	cut := 0.0 // from the start of the present stretch
	for i, s := range stretches {
		if s.heading == (geom.Point{}) {
			curves = append(curves, s.Cubic)
			continue
		}
		from, corner := s.Cubic[0].Add(s.heading.Mul(cut)), s.Cubic[3]
		if cut = 0; endsInCorner(i) {
			cut, changed = min(radius, share(i), share(i+1)), true
		}
		to := corner.Sub(s.heading.Mul(cut))
		if from.Dist(to) > slack {
			curves = append(curves, geom.Line(from, to))
		}
		if cut > 0 {
			out := corner.Add(stretches[i+1].heading.Mul(cut))
			curves = append(curves, geom.Cubic{to, to.Lerp(corner, handle), out.Lerp(corner, handle), out})
		}
	}
	return curves, changed
}
