// Package raster paints on pixels and writes them as PNG, JPEG or GIF.
package raster

import (
	"image"
	"image/color"
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/golang/freetype/raster"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	"golang.org/x/image/math/fixed"
)

// Canvas is an antialiased [paint.Canvas].
type Canvas struct {
	pixels *image.RGBA
	matrix paint.Matrix
	clip   geom.Rect // the pixels within the margins
	scan   raster.Rasterizer
}

// NewCanvas returns a transparent canvas of that page.
func NewCanvas(page paint.Page) *Canvas {
	c := &Canvas{pixels: image.NewRGBA(image.Rect(0, 0, int(page.Width), int(page.Height))), matrix: page.Matrix}
	whole := geom.Rect{Max: geom.Pt(page.Width, page.Height)}
	view := page.Matrix.Bounds(page.View)
	round := func(p geom.Point) geom.Point { return whole.Clamp(geom.Pt(math.Round(p.X), math.Round(p.Y))) }
	c.clip = geom.Rect{Min: round(view.Min), Max: round(view.Max)}
	c.scan.UseNonZeroWinding = true
	return c
}

// Fill implements [paint.Canvas].
func (c *Canvas) Fill(path paint.Path, ink paint.Ink) { c.fill(flatten(path, c.matrix), ink) }

// Stroke implements [paint.Canvas].
func (c *Canvas) Stroke(path paint.Path, pen paint.Pen) {
	scale := c.matrix.X.Len()
	var outlines []polygon
	for i, line := range flatten(path, c.matrix) {
		if path[i].Closed && len(line) > 0 {
			line = append(line, line[0])
		}
		for _, piece := range dashes(line, pen.Dash, scale) {
			outlines = append(outlines, widen(piece, float64(pen.Width*scale)/2)...)
		}
	}
	c.fill(outlines, paint.Ink{Color: pen.Color})
}

// Text implements [paint.Canvas].
func (c *Canvas) Text(run paint.Run) {
	var outlines []polygon
	for _, g := range run.Glyphs {
		m := run.Matrix
		m.Origin = m.Apply(g.At)
		outlines = append(outlines, flatten(g.Outline, m.Then(c.matrix))...)
	}
	c.fill(outlines, paint.Ink{Color: run.Color})
}

// Image implements [paint.Canvas].
func (c *Canvas) Image(r geom.Rect, picture image.Image) {
	b := picture.Bounds()
	m := paint.Matrix{X: geom.Pt(r.W()/float64(b.Dx()), 0), Y: geom.Pt(0, -r.H()/float64(b.Dy()))}
	m.Origin = geom.Pt(r.Min.X, r.Max.Y).Sub(m.Apply(geom.Pt(float64(b.Min.X), float64(b.Min.Y))))
	m = m.Then(c.matrix)
	visible := c.pixels.SubImage(pixelBounds(c.clip)).(*image.RGBA)
	draw.BiLinear.Transform(visible, f64.Aff3{m.X.X, m.Y.X, m.Origin.X, m.X.Y, m.Y.Y, m.Origin.Y}, picture, b, draw.Over, nil)
}

func pixelBounds(r geom.Rect) image.Rectangle {
	return image.Rect(int(r.Min.X), int(r.Min.Y), int(math.Ceil(r.Max.X)), int(math.Ceil(r.Max.Y)))
}

func (c *Canvas) fill(outlines []polygon, ink paint.Ink) {
	bounds := geom.Nothing()
	for i, outline := range outlines {
		outlines[i] = outline.within(c.clip)
		for _, p := range outlines[i] {
			bounds = bounds.With(p)
		}
	}
	if !(bounds.W() > 0 && bounds.H() > 0) {
		return
	}
	// The rasteriser's work grows with its own height, so it gets just the shape's.
	area := pixelBounds(bounds)
	c.scan.SetBounds(area.Dx(), area.Dy())
	c.scan.Dx, c.scan.Dy = area.Min.X, area.Min.Y
	local := func(p geom.Point) fixed.Point26_6 {
		return fixed.Point26_6{
			X: fixed.Int26_6(math.Round((p.X - float64(area.Min.X)) * 64)),
			Y: fixed.Int26_6(math.Round((p.Y - float64(area.Min.Y)) * 64)),
		}
	}
	for _, outline := range outlines {
		if len(outline) > 2 {
			c.scan.Start(local(outline[len(outline)-1]))
			for _, p := range outline {
				c.scan.Add1(local(p))
			}
		}
	}
	if ink.Gradient != nil {
		c.scan.Rasterize(c.gradientPainter(ink.Gradient))
		return
	}
	painter := raster.NewRGBAPainter(c.pixels)
	painter.SetColor(ink.Color)
	c.scan.Rasterize(painter)
}

func (c *Canvas) gradientPainter(g *paint.Gradient) raster.Painter {
	back := c.matrix.Inverse()
	painter := raster.NewRGBAPainter(c.pixels)
	pixel := make([]raster.Span, 1)
	return raster.PainterFunc(func(spans []raster.Span, _ bool) {
		for _, s := range spans {
			for x := s.X0; x < s.X1; x++ {
				painter.SetColor(colorAt(g, back.Apply(geom.Pt(float64(x)+0.5, float64(s.Y)+0.5))))
				pixel[0] = raster.Span{Y: s.Y, X0: x, X1: x + 1, Alpha: s.Alpha}
				painter.Paint(pixel, false)
			}
		}
	})
}

func colorAt(g *paint.Gradient, p geom.Point) color.NRGBA {
	axis := g.To.Sub(g.From)
	t := p.Sub(g.From).Dot(axis) / axis.Dot(axis)
	if g.Radial {
		t = (p.Dist(g.From) - g.Inner) / (g.Outer - g.Inner)
	}
	a, b := g.Stops[0], g.Stops[1]
	if t >= b.At {
		return b.Color
	}
	if !(t > a.At) {
		return a.Color
	}
	t = (t - a.At) / (b.At - a.At)
	mix := func(u, v uint8) uint8 { return uint8(math.Round(float64(u) + float64(t*(float64(v)-float64(u))))) }
	return color.NRGBA{mix(a.Color.R, b.Color.R), mix(a.Color.G, b.Color.G), mix(a.Color.B, b.Color.B), mix(a.Color.A, b.Color.A)}
}
