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

// A band is some rows of a canvas's pixels.
type band struct {
	pixels *image.RGBA
	matrix paint.Matrix
	clip   geom.Rect // its pixels within the margins
	scan   raster.Rasterizer
}

func (b *band) fillPath(path paint.Path, ink paint.Ink) { b.fill(flatten(path, b.matrix), ink) }

func (b *band) stroke(path paint.Path, pen paint.Pen) {
	scale := b.matrix.X.Len()
	var outlines []polygon
	for i, line := range flatten(path, b.matrix) {
		if path[i].Closed && len(line) > 0 {
			line = append(line, line[0])
		}
		for _, piece := range dashes(line, pen.Dash, scale) {
			outlines = append(outlines, widen(piece, float64(pen.Width*scale)/2)...)
		}
	}
	b.fill(outlines, paint.Ink{Color: pen.Color})
}

func (b *band) text(run paint.Run) {
	var outlines []polygon
	for _, g := range run.Glyphs {
		m := run.Matrix
		m.Origin = m.Apply(g.At)
		outlines = append(outlines, flatten(g.Outline, m.Then(b.matrix))...)
	}
	b.fill(outlines, paint.Ink{Color: run.Color})
}

func (b *band) image(r geom.Rect, picture image.Image) {
	source := picture.Bounds()
	m := paint.Matrix{X: geom.Pt(r.W()/float64(source.Dx()), 0), Y: geom.Pt(0, -r.H()/float64(source.Dy()))}
	m.Origin = geom.Pt(r.Min.X, r.Max.Y).Sub(m.Apply(geom.Pt(float64(source.Min.X), float64(source.Min.Y))))
	m = m.Then(b.matrix)
	visible := b.pixels.SubImage(pixelBounds(b.clip)).(*image.RGBA)
	draw.BiLinear.Transform(visible, f64.Aff3{m.X.X, m.Y.X, m.Origin.X, m.X.Y, m.Y.Y, m.Origin.Y}, picture, source, draw.Over, nil)
}

func pixelBounds(r geom.Rect) image.Rectangle {
	return image.Rect(int(r.Min.X), int(r.Min.Y), int(math.Ceil(r.Max.X)), int(math.Ceil(r.Max.Y)))
}

func (b *band) fill(outlines []polygon, ink paint.Ink) {
	bounds := geom.Nothing()
	for i, outline := range outlines {
		outlines[i] = outline.within(b.clip)
		for _, p := range outlines[i] {
			bounds = bounds.With(p)
		}
	}
	if !(bounds.W() > 0 && bounds.H() > 0) {
		return
	}
	// The rasteriser's work grows with its own height, so it gets just the shape's.
	area := pixelBounds(bounds)
	b.scan.SetBounds(area.Dx(), area.Dy())
	b.scan.UseNonZeroWinding = !ink.EvenOdd
	b.scan.Dx, b.scan.Dy = area.Min.X, area.Min.Y
	local := func(p geom.Point) fixed.Point26_6 {
		return fixed.Point26_6{
			X: fixed.Int26_6(math.Round((p.X - float64(area.Min.X)) * 64)),
			Y: fixed.Int26_6(math.Round((p.Y - float64(area.Min.Y)) * 64)),
		}
	}
	for _, outline := range outlines {
		if len(outline) > 2 {
			b.scan.Start(local(outline[len(outline)-1]))
			for _, p := range outline {
				b.scan.Add1(local(p))
			}
		}
	}
	if ink.Gradient != nil {
		b.scan.Rasterize(b.gradientPainter(ink.Gradient))
		return
	}
	b.scan.Rasterize(b.flatPainter(ink.Color))
}

// flatPainter copies where it can, since most pixels lie in large opaque areas.
func (b *band) flatPainter(ink color.NRGBA) raster.Painter {
	blender := raster.NewRGBAPainter(b.pixels)
	blender.SetColor(ink)
	return raster.PainterFunc(func(spans []raster.Span, _ bool) {
		for i, s := range spans {
			if s.Alpha < 0xffff || ink.A < 255 {
				blender.Paint(spans[i:i+1], false)
				continue
			}
			row := b.pixels.Pix[b.pixels.PixOffset(s.X0, s.Y):b.pixels.PixOffset(s.X1, s.Y)]
			for n := copy(row, []byte{ink.R, ink.G, ink.B, ink.A}); n < len(row); {
				n += copy(row[n:], row[:n])
			}
		}
	})
}

func (b *band) gradientPainter(g *paint.Gradient) raster.Painter {
	back := b.matrix.Inverse()
	painter := raster.NewRGBAPainter(b.pixels)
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
