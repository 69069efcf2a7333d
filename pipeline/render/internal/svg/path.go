package svg

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A scanner reads numbers, which need nothing between them: "1.5.5-2" is three.
type scanner struct {
	rest   string
	failed bool
}

func (s *scanner) skipSpace() { s.rest = strings.TrimLeft(s.rest, " \t\r\n,") }

func (s *scanner) number() float64 {
	s.skipSpace()
	end := 0
	take := func(set string, most int) bool {
		from := end
		for end < len(s.rest) && end-from < most && strings.IndexByte(set, s.rest[end]) >= 0 {
			end++
		}
		return end > from
	}
	const digits = "0123456789"
	take("+-", 1)
	take(digits, len(s.rest))
	take(".", 1)
	take(digits, len(s.rest))
	if mantissa := end; take("eE", 1) {
		if take("+-", 1); !take(digits, len(s.rest)) {
			end = mantissa
		}
	}
	v, err := strconv.ParseFloat(s.rest[:end], 64)
	s.rest, s.failed = s.rest[end:], s.failed || err != nil
	return min(max(v, -farthest), farthest)
}

// flag reads the one digit of an arc's flag.
func (s *scanner) flag() bool {
	s.skipSpace()
	digit := s.rest[:min(len(s.rest), 1)]
	s.rest, s.failed = s.rest[len(digit):], s.failed || digit != "0" && digit != "1"
	return digit == "1"
}

// numbers returns the numbers with which text starts.
func numbers(text string) (list []float64) {
	for s := (scanner{rest: text}); ; {
		v := s.number()
		if s.failed {
			return list
		}
		list = append(list, v)
	}
}

func scaling(x, y float64) paint.Matrix { return paint.Matrix{X: geom.Pt(x, 0), Y: geom.Pt(0, y)} }

func translation(by geom.Point) paint.Matrix {
	return paint.Matrix{X: geom.Pt(1, 0), Y: geom.Pt(0, 1), Origin: by}
}

func rotation(degrees float64) paint.Matrix {
	x := direction(degrees * math.Pi / 180)
	return paint.Matrix{X: x, Y: x.Perp()}
}

func direction(angle float64) geom.Point { return geom.Pt(math.Cos(angle), math.Sin(angle)) }

// scaleOf returns by how much a map stretches lengths on average.
func scaleOf(m paint.Matrix) float64 { return math.Sqrt(math.Abs(m.X.Cross(m.Y))) }

func isFinite(p geom.Point) bool { return math.Abs(p.X) <= farthest && math.Abs(p.Y) <= farthest }

// transform reads a list of transforms.
func transform(text string) paint.Matrix {
	whole := scaling(1, 1)
	for call := range strings.SplitSeq(text, ")") {
		name, list, _ := strings.Cut(call, "(")
		given := numbers(list)
		var v [6]float64
		copy(v[:], given)
		m := scaling(1, 1)
		switch strings.Trim(name, " \t\r\n,") {
		case "matrix":
			m = paint.Matrix{X: geom.Pt(v[0], v[1]), Y: geom.Pt(v[2], v[3]), Origin: geom.Pt(v[4], v[5])}
		case "translate":
			m = translation(geom.Pt(v[0], v[1]))
		case "scale":
			m = scaling(v[0], v[min(max(len(given)-1, 0), 1)])
		case "rotate":
			centre := geom.Pt(v[1], v[2])
			m = translation(centre.Mul(-1)).Then(rotation(v[0])).Then(translation(centre))
		case "skewX":
			m.Y.X = math.Tan(v[0] * math.Pi / 180)
		case "skewY":
			m.X.Y = math.Tan(v[0] * math.Pi / 180)
		}
		whole = m.Then(whole)
	}
	return whole
}

// A tracer builds a path of cubic curves.
type tracer struct {
	path      paint.Path
	at, start geom.Point
	open      bool // the last contour goes on
}

func (t *tracer) move(to geom.Point) { t.at, t.start, t.open = to, to, false }

func (t *tracer) curve(a, b, to geom.Point) {
	if !t.open {
		t.path, t.open = append(t.path, paint.Contour{Points: []geom.Point{t.at}, Curved: true}), true
	}
	last := &t.path[len(t.path)-1]
	last.Points, t.at = append(last.Points, a, b, to), to
}

func (t *tracer) line(to geom.Point) { t.curve(t.at, to, to) }

func (t *tracer) close() {
	if t.open && t.at != t.start {
		t.line(t.start)
	}
	if t.open {
		t.path[len(t.path)-1].Closed = true
	}
	t.move(t.start)
}

// arc adds a part of an ellipse, by appendix F.6 of SVG 1.1. It works in the
// space in which the ellipse is the unit circle.
func (t *tracer) arc(radii geom.Point, degrees float64, large, sweep bool, to geom.Point) {
	if radii.X == 0 || radii.Y == 0 || to == t.at {
		t.line(to)
		return
	}
	m := scaling(math.Abs(radii.X), math.Abs(radii.Y)).Then(rotation(degrees))
	m.Origin = t.at.Lerp(to, 0.5)
	half := m.Inverse().Apply(to)
	if reach := half.Len(); reach > 1 { // the ellipse is too small
		m, half = scaling(reach, reach).Then(m), half.Mul(1/reach)
	}
	centre := half.Unit().Perp().Mul(math.Sqrt(max(1-half.Dot(half), 0)))
	if large == sweep {
		centre = centre.Mul(-1)
	}
	from, end := half.Mul(-1).Sub(centre), half.Sub(centre)
	angle := math.Atan2(from.Y, from.X)
	turn := math.Atan2(end.Y, end.X) - angle
	if sweep && turn < 0 {
		turn += 2 * math.Pi
	} else if !sweep && turn > 0 {
		turn -= 2 * math.Pi
	}
	const pieces = 4 // each is at most a quarter circle
	handle := 4.0 / 3 * math.Tan(turn/pieces/4)
	for range pieces {
		a, b := direction(angle), direction(angle+turn/pieces)
		t.curve(m.Apply(centre.Add(a).Add(a.Perp().Mul(handle))), m.Apply(centre.Add(b).Sub(b.Perp().Mul(handle))), m.Apply(centre.Add(b)))
		angle += turn / pieces
	}
	t.at = to
}

// readPath reads path data as far as it is sound.
func readPath(data string) paint.Path {
	var t tracer
	var command, previous byte
	var control geom.Point // the last one of the previous curve
	for s := (scanner{rest: data}); ; previous = command | ' ' {
		if s.skipSpace(); s.rest == "" {
			return t.path
		}
		switch c := s.rest[0]; {
		case c >= 'A':
			command, s.rest = c, s.rest[1:]
		case previous == 'm': // further points are lines
			command -= 'm' - 'l'
		case previous == 'z':
			return t.path
		}
		var origin geom.Point
		if command >= 'a' {
			origin = t.at
		}
		point := func() geom.Point { return origin.Add(geom.Pt(s.number(), s.number())) }
		mirrored := func(kinds string) geom.Point {
			if strings.IndexByte(kinds, previous) < 0 {
				return t.at
			}
			return t.at.Mul(2).Sub(control)
		}
		var step func()
		switch kind := command | ' '; kind {
		case 'z':
			step = t.close
		case 'm', 'l', 'h', 'v':
			to := t.at
			if kind != 'v' {
				to.X = origin.X + s.number()
			}
			if kind != 'h' {
				to.Y = origin.Y + s.number()
			}
			if step = func() { t.line(to) }; kind == 'm' {
				step = func() { t.move(to) }
			}
		case 'c', 's':
			a := mirrored("cs")
			if kind == 'c' {
				a = point()
			}
			b, to := point(), point()
			control, step = b, func() { t.curve(a, b, to) }
		case 'q', 't':
			if control = mirrored("qt"); kind == 'q' {
				control = point()
			}
			to := point()
			step = func() { t.curve(t.at.Lerp(control, 2.0/3), to.Lerp(control, 2.0/3), to) }
		case 'a':
			radii, degrees, large, sweep, to := geom.Pt(s.number(), s.number()), s.number(), s.flag(), s.flag(), point()
			step = func() { t.arc(radii, degrees, large, sweep, to) }
		}
		if step == nil || s.failed {
			return t.path
		}
		step()
	}
}

// outline returns the path of a shape.
func (s state) outline(e *element) paint.Path {
	var t tracer
	switch e.name {
	case "path":
		return readPath(e.attrs["d"])
	case "polyline":
		return readPath("M" + e.attrs["points"])
	case "polygon":
		return readPath("M" + e.attrs["points"] + "Z")
	case "line":
		t.move(s.point(e, "x1", "y1"))
		t.line(s.point(e, "x2", "y2"))
	case "circle", "ellipse":
		r := s.point(e, "rx", "ry")
		if e.name == "circle" {
			r = s.point(e, "r", "r")
		}
		if r.X > 0 && r.Y > 0 {
			return paint.Ellipse(s.point(e, "cx", "cy"), r.X, r.Y)
		}
	case "rect":
		if size := s.point(e, "width", "height"); size.X > 0 && size.Y > 0 {
			r := s.point(e, "rx", "ry")
			t.rectangle(s.point(e, "x", "y"), size, geom.Pt(min(cmp.Or(r.X, r.Y), size.X/2), min(cmp.Or(r.Y, r.X), size.Y/2)))
		}
	}
	return t.path
}

// rectangle adds a rectangle whose corners have those radii.
func (t *tracer) rectangle(from, size, r geom.Point) {
	at := func(x, y float64) geom.Point { return from.Add(geom.Pt(x, y)) }
	t.move(at(r.X, 0))
	for _, corner := range [][2]geom.Point{
		{at(size.X-r.X, 0), at(size.X, r.Y)}, {at(size.X, size.Y-r.Y), at(size.X-r.X, size.Y)},
		{at(r.X, size.Y), at(0, size.Y-r.Y)}, {at(0, r.Y), at(r.X, 0)},
	} {
		if t.line(corner[0]); r.X > 0 {
			t.arc(r, 0, false, true, corner[1])
		}
	}
	t.close()
}
