package xdot

import (
	"cmp"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// The bits of the operation t.
const (
	bold = 1 << iota
	italic
	underline
	superscript
	subscript
	strikeThrough
	overline
)

// A player carries out operations, whose state lasts for one attribute.
type player struct {
	Supplies
	canvas paint.Canvas
	err    error

	pen      paint.Pen
	fill     paint.Ink
	hidden   bool
	font     string
	fontSize float64
	flags    int
	line     line         // that waits for its further pieces
	striped  *dotio.Attrs // of the object, if it has stripes
	stripes  []paint.Ink  // that wait for the last one
}

func (p *player) start(operations string) *scanner {
	*p = player{
		Supplies: p.Supplies, canvas: p.canvas, err: p.err,
		pen: paint.Pen{Color: black, Width: 1}, fill: paint.Ink{Color: black}, fontSize: 14,
	}
	return &scanner{rest: operations}
}

func (p *player) finish(s *scanner) {
	for s.rest != "" {
		p.do(s.word(), s)
	}
	p.endLine()
	p.err = cmp.Or(p.err, s.err)
}

func (p *player) play(attrs *dotio.Attrs, operations string) {
	if text := attrs.Get(operations); text != "" {
		s := p.start(text)
		if operations == "_draw_" && measure.HasStyle(attrs.Get("style"), "striped") {
			p.striped = attrs
		}
		p.finish(s)
	}
}

// background plays the graph's own operations. Their first polygon is the
// background, which in xdot leaves out the padding and is never transparent.
func (p *player) background(attrs *dotio.Attrs, page paint.Page) {
	s := p.start(attrs.Get("_draw_"))
	for s.rest != "" {
		if op := s.word(); op != "P" {
			p.do(op, s)
			continue
		}
		if s.points(); attrs.Get("bgcolor") != "transparent" {
			pixel := 1 / page.Matrix.X.Len() // the page is rounded up to whole ones
			p.canvas.Fill(paint.Box(page.View.Grow(pixel)), p.fill)
		}
		break
	}
	p.finish(s)
}

func (p *player) do(op string, s *scanner) {
	if op != "" && strings.Contains("EePpLbBI", op) { // what is painted over the text
		p.endLine()
	}
	switch op {
	case "":
	case "E", "e":
		p.shape(paint.Ellipse(s.point(), s.number(), s.number()), op == "E")
	case "P":
		p.filledPolygon(paint.Path{{Points: s.points(), Closed: true}})
	case "p", "L":
		p.shape(paint.Path{{Points: s.points(), Closed: op == "p"}}, false)
	case "b", "B":
		p.shape(paint.Path{{Points: s.points(), Curved: true}}, op == "b")
	case "T":
		p.text(s.point(), s.number(), s.number(), s.text())
	case "t":
		p.flags = int(s.number())
	case "C":
		p.fill = s.ink()
	case "c":
		p.pen.Color = s.ink().Color
	case "F":
		p.fontSize, p.font = s.number(), s.text()
	case "S":
		p.style(s.text())
	case "I":
		corner, size := s.point(), s.point()
		if name := s.text(); size.X > 0 && size.Y > 0 {
			p.Image(name, geom.Rect{Min: corner, Max: corner.Add(size)})
		}
	default:
		s.fail("an operation")
	}
}

func (p *player) style(style string) {
	switch style {
	case "solid":
		p.pen.Dash, p.hidden = nil, false
	case "dashed":
		p.pen.Dash, p.hidden = []float64{6, 6}, false
	case "dotted":
		p.pen.Dash, p.hidden = []float64{2, 6}, false
	case "invis", "invisible":
		p.hidden = true
	}
	if width, ok := strings.CutPrefix(style, "setlinewidth("); ok {
		if v := numbers(width); len(v) > 0 {
			p.pen.Width = v[0]
		}
	}
}

func (p *player) filledPolygon(path paint.Path) {
	inks := append(p.stripes, p.fill)
	if p.stripes = nil; p.striped != nil && path.Bounds().W() == 0 {
		p.stripes = inks
		return
	}
	if len(inks) == 1 {
		p.shape(path, true)
		return
	}
	for i, stripe := range Stripes(p.striped, path.Bounds()) {
		p.fill = inks[min(i, len(inks)-1)]
		p.shape(paint.Box(stripe), true)
	}
}

func (p *player) shape(path paint.Path, filled bool) {
	if p.hidden || len(path[0].Points) < 2 {
		return
	}
	if filled && (p.fill.Color.A > 0 || p.fill.Gradient != nil) {
		p.canvas.Fill(path, p.fill)
	}
	if p.pen.Color.A > 0 && p.pen.Width > 0 {
		p.canvas.Stroke(path, p.pen)
	}
}
