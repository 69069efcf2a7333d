package xdot

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A scanner reads the operands of draw operations. After a fault it is at its end.
type scanner struct {
	rest string
	err  error
}

func (s *scanner) fail(want string) {
	if s.err == nil {
		s.err = fmt.Errorf("expected %s in the draw operations at %.20q", want, s.rest)
	}
	s.rest = ""
}

func (s *scanner) word() string {
	word, rest, _ := strings.Cut(strings.TrimLeft(s.rest, " "), " ")
	s.rest = rest
	return word
}

// number reads a number. Graphviz writes "nan" for degenerate shapes; that reads as 0.
func (s *scanner) number() float64 {
	word := s.word()
	v, err := strconv.ParseFloat(strings.Replace(word, "-nan", "nan", 1), 64)
	if err != nil {
		s.fail("a number")
	}
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0
	}
	return v
}

// count reads the number of things that follow.
func (s *scanner) count() int {
	n, err := strconv.Atoi(s.word())
	if err != nil || n < 0 || n > len(s.rest) {
		s.fail("a count")
		return 0
	}
	return n
}

func (s *scanner) point() geom.Point { return geom.Pt(s.number(), s.number()) }

func (s *scanner) points() []geom.Point {
	points := make([]geom.Point, s.count())
	for i := range points {
		points[i] = s.point()
	}
	return points
}

// text reads "n -bytes". Graphviz doubles each backslash after it has counted.
func (s *scanner) text() string {
	n := s.count()
	rest, ok := strings.CutPrefix(s.rest, "-")
	text := make([]byte, 0, n)
	for len(text) < n && rest != "" {
		text = append(text, rest[0])
		if strings.HasPrefix(rest, `\\`) {
			rest = rest[1:]
		}
		rest = rest[1:]
	}
	if !ok || len(text) < n {
		s.fail("a string")
		return ""
	}
	s.rest = rest
	return string(text)
}

// ink reads a colour, or a gradient: "[x y x y stops]" or "(x y r x y r stops)".
func (s *scanner) ink() paint.Ink {
	text := s.text()
	if len(text) < 2 || text[0] != '[' && text[0] != '(' {
		return paint.Ink{Color: parseColor(text)}
	}
	inner := scanner{rest: text[1 : len(text)-1]}
	g := &paint.Gradient{Radial: text[0] == '('}
	if g.From = inner.point(); g.Radial {
		g.Inner = inner.number()
	}
	if g.To = inner.point(); g.Radial {
		g.Outer = inner.number()
	}
	if inner.count() != len(g.Stops) {
		inner.fail("two stops")
	}
	for i := range g.Stops {
		g.Stops[i] = paint.Stop{At: inner.number(), Color: parseColor(inner.text())}
	}
	if inner.err != nil {
		s.fail("a gradient")
	}
	return paint.Ink{Color: g.Stops[0].Color, Gradient: g}
}

// parseColor reads "#rrggbb" or "#rrggbbaa", to which Graphviz resolves every colour.
func parseColor(text string) color.NRGBA {
	c, err := hex.DecodeString(strings.TrimPrefix(text, "#"))
	if err != nil || len(c) < 3 {
		return black
	}
	c = append(c, 255)
	return color.NRGBA{c[0], c[1], c[2], c[3]}
}

var black = color.NRGBA{A: 255}
