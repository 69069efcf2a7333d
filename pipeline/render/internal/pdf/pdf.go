// Package pdf paints on a page of vector PDF.
package pdf

import (
	"fmt"
	"image/color"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// Canvas is a [paint.Canvas] that makes a PDF file of one page.
type Canvas struct {
	file
	page    paint.Page
	toPaper paint.Matrix // from the graph's coordinates to PDF's
	content content

	states, shadings, images resources
	opacities                map[uint8]string // the names of states
	pictures                 map[*paint.Picture]string
	glyphs                   []*paint.Glyph
	codes                    map[*paint.Glyph]int // indexes into glyphs
	links                    []string
}

// resources are the entries of one of a page's resource dictionaries.
type resources []string

// add returns the name of a new entry.
func (r *resources) add(value ref) string {
	name := fmt.Sprint("/R", len(*r))
	*r = append(*r, fmt.Sprint(name, " ", value))
	return name
}

func (r resources) String() string { return "<<" + strings.Join(r, "") + ">>" }

// NewCanvas returns an empty canvas of that page.
func NewCanvas(page paint.Page) *Canvas {
	upright := paint.Matrix{X: geom.Pt(1, 0), Y: geom.Pt(0, -1), Origin: geom.Pt(0, page.Height)}
	c := &Canvas{
		page: page, toPaper: page.Matrix.Then(upright),
		opacities: map[uint8]string{}, pictures: map[*paint.Picture]string{}, codes: map[*paint.Glyph]int{},
	}
	c.content.matrix("cm", c.toPaper)
	c.content.path(paint.Box(page.View), 1)
	c.content.op("W n")
	c.content.op("M", paint.MitreLimit)
	return c
}

func channels(c color.NRGBA) []float64 {
	return []float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255}
}

// begin saves the graphics state and sets a colour with that operator.
func (c *Canvas) begin(operator string, ink color.NRGBA) {
	c.content.op("q")
	c.content.op(operator, channels(ink)...)
	if ink.A == 255 {
		return
	}
	if c.opacities[ink.A] == "" {
		c.opacities[ink.A] = c.states.add(c.add("<</ca %s/CA %[1]s>>", numbers(float64(ink.A)/255)))
	}
	c.content.op(c.opacities[ink.A] + " gs")
}

// Fill implements [paint.Canvas].
func (c *Canvas) Fill(path paint.Path, ink paint.Ink) {
	g, rule := ink.Gradient, ""
	if ink.EvenOdd {
		rule = "*"
	}
	if g == nil {
		c.begin("rg", ink.Color)
		c.content.path(path, 1)
		c.content.op("f" + rule + " Q")
		return
	}
	c.content.op("q")
	c.content.path(path, 1)
	c.content.op("W" + rule + " n")
	from, to := g.Stops[0].Color, g.Stops[1].Color
	if from.A != 255 || to.A != 255 {
		// A shading has no opacity of its own; a second one, in grey, masks it.
		grey := c.shading(g, "DeviceGray", []float64{float64(from.A) / 255}, []float64{float64(to.A) / 255})
		mask := c.stream(fmt.Sprintf("/Subtype/Form/BBox[%s]/Group<</S/Transparency/CS/DeviceGray>>/Resources<</Shading<</R %v>>>>",
			corners(c.page.View), grey), []byte("/R sh"))
		c.content.op(c.states.add(c.add("<</SMask<</S/Luminosity/G %v>>>>", mask)) + " gs")
	}
	c.content.op(c.shadings.add(c.shading(g, "DeviceRGB", channels(from), channels(to))) + " sh Q")
}

func (c *Canvas) shading(g *paint.Gradient, space string, from, to []float64) ref {
	// The ends move to the stops, and their colours are extended outwards.
	start, end := g.Stops[0].At, max(g.Stops[1].At, g.Stops[0].At+0.002)
	a, b := g.From.Lerp(g.To, start), g.From.Lerp(g.To, end)
	kind, coords := 2, numbers(a.X, a.Y, b.X, b.Y)
	if g.Radial {
		radius := func(t float64) float64 { return g.Inner + float64(t*(g.Outer-g.Inner)) }
		kind, coords = 3, numbers(a.X, a.Y, radius(start), a.X, a.Y, radius(end))
	}
	return c.add("<</ShadingType %d/ColorSpace/%s/Coords[%s]/Extend[true true]/Function<</FunctionType 2/Domain[0 1]/N 1/C0[%s]/C1[%s]>>>>",
		kind, space, coords, numbers(from...), numbers(to...))
}

func corners(r geom.Rect) string { return numbers(r.Min.X, r.Min.Y, r.Max.X, r.Max.Y) }

// Stroke implements [paint.Canvas].
func (c *Canvas) Stroke(path paint.Path, pen paint.Pen) {
	c.begin("RG", pen.Color)
	c.content.op("w", pen.Width)
	if pen.Dash != nil {
		c.content.op("[" + numbers(pen.Dash...) + "] 0 d")
	}
	c.content.path(path, 1)
	c.content.op("S Q")
}

// Clip implements [paint.Canvas].
func (c *Canvas) Clip(r geom.Rect, paintInside func()) {
	c.content.op("q")
	c.content.path(paint.Box(r), 1)
	c.content.op("W n")
	paintInside()
	c.content.op("Q")
}

// Link makes a click within r, in the graph's coordinates, open a URL.
func (c *Canvas) Link(r geom.Rect, url string) {
	c.links = append(c.links, c.add("<</Type/Annot/Subtype/Link/Border[0 0 0]/Rect[%s]/A<</S/URI/URI<%x>>>>>",
		corners(c.toPaper.Bounds(r)), url).String())
}

// Bytes finishes the file. It holds no date, so equal pictures give equal bytes.
func (c *Canvas) Bytes() []byte {
	fonts, contents := c.fonts(), c.stream("", c.content)
	pages := c.add("<</Type/Pages/Count 1/Kids[%v]>>", c.next()+1)
	// Doxygen finds the page's size only if it is spaced like this.
	c.add("<</Type/Page/Parent %v\n/MediaBox [ 0 0 %s]\n/Contents %v/Annots[%s]/Resources<</Font%v/ExtGState%v/Shading%v/XObject%v>>>>",
		pages, numbers(c.page.Width, c.page.Height), contents, strings.Join(c.links, " "), fonts, c.states, c.shadings, c.images)
	return c.bytes(c.add("<</Type/Catalog/Pages %v>>", pages))
}
