// Package raster paints on pixels and writes them in the bitmap formats.
package raster

import (
	"context"
	"image"
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// Canvas is an antialiased [paint.Canvas]. It notes what is to be painted, and
// paints it in bands when it is written, so a PNG is never in memory as a whole.
type Canvas struct {
	page       paint.Page
	items      []item
	bandPixels int
	clip       geom.Rect // in pixels, for what is added now
	decoded    map[*paint.Picture]image.Image
}

// An item is something to paint, and a box of pixels that holds it.
type item struct {
	bounds, clip geom.Rect
	paint        func(*band)
}

// NewCanvas returns a transparent canvas of that page.
func NewCanvas(page paint.Page) *Canvas {
	// Few bands keep down the work on what crosses them, and small ones the memory.
	const bands, least, most = 12, 64 << 10, 4 << 20
	pixels := int(min(max(page.Width*page.Height/bands, least), most))
	c := &Canvas{page: page, bandPixels: pixels, decoded: map[*paint.Picture]image.Image{}}
	c.clip = geom.Rect{Max: geom.Pt(page.Width, page.Height)}
	c.clip = c.clipped(page.View)
	return c
}

// clipped returns the whole pixels of r that may be painted now.
func (c *Canvas) clipped(r geom.Rect) geom.Rect {
	round := func(p geom.Point) geom.Point { return c.clip.Clamp(geom.Pt(math.Round(p.X), math.Round(p.Y))) }
	r = c.page.Matrix.Bounds(r)
	return geom.Rect{Min: round(r.Min), Max: round(r.Max)}
}

// Clip implements [paint.Canvas].
func (c *Canvas) Clip(r geom.Rect, paintInside func()) {
	outer := c.clip
	c.clip = c.clipped(r)
	paintInside()
	c.clip = outer
}

func (c *Canvas) add(bounds geom.Rect, paint func(*band)) {
	c.items = append(c.items, item{c.page.Matrix.Bounds(bounds).Grow(2), c.clip, paint})
}

// Fill implements [paint.Canvas].
func (c *Canvas) Fill(path paint.Path, ink paint.Ink) {
	c.add(path.Bounds(), func(b *band) { b.fillPath(path, ink) })
}

// Stroke implements [paint.Canvas].
func (c *Canvas) Stroke(path paint.Path, pen paint.Pen) {
	c.add(path.Bounds().Grow(pen.Width*paint.MitreLimit/2), func(b *band) { b.stroke(path, pen) })
}

// Text implements [paint.Canvas].
func (c *Canvas) Text(run paint.Run) {
	var ems geom.Rect
	for _, g := range run.Glyphs {
		ems = ems.Union(g.Bounds.Shift(g.At))
	}
	c.add(run.Matrix.Bounds(ems), func(b *band) { b.text(run) })
}

// Image implements [paint.Canvas].
func (c *Canvas) Image(r geom.Rect, picture *paint.Picture) {
	pixels, known := c.decoded[picture]
	if !known {
		pixels = picture.Decode()
		c.decoded[picture] = pixels
	}
	if pixels != nil {
		c.add(r, func(b *band) { b.image(r, pixels) })
	}
}

func (c *Canvas) bounds() image.Rectangle {
	return image.Rect(0, 0, int(c.page.Width), int(c.page.Height))
}

// bandRows returns the height of a band.
func (c *Canvas) bandRows() int { return min(c.bounds().Dy(), max(1, c.bandPixels/c.bounds().Dx())) }

func (c *Canvas) newBand() *band {
	return &band{matrix: c.page.Matrix, pixels: image.NewRGBA(image.Rect(0, 0, c.bounds().Dx(), c.bandRows()))}
}

// paintBand paints the band that starts at a row, and calls use with each row of
// it, in premultiplied RGBA. It may change the row, but not keep it.
func (c *Canvas) paintBand(b *band, top int, use func(y int, row []byte)) {
	width, bottom := c.bounds().Dx(), min(top+c.bandRows(), c.bounds().Dy())
	clear(b.pixels.Pix)
	b.pixels.Rect = image.Rect(0, top, width, bottom)
	whole := geom.Rect{Min: geom.Pt(0, float64(top)), Max: geom.Pt(float64(width), float64(bottom))}
	for _, it := range c.items {
		if it.bounds.Overlaps(whole) {
			b.clip = geom.Rect{Min: whole.Clamp(it.clip.Min), Max: whole.Clamp(it.clip.Max)}
			it.paint(b)
		}
	}
	for y := top; y < bottom; y++ {
		use(y, b.pixels.Pix[b.pixels.PixOffset(0, y):][:4*width])
	}
}

// eachRow is paintBand for all bands, from the top down.
func (c *Canvas) eachRow(ctx context.Context, use func(y int, row []byte)) error {
	b := c.newBand()
	for top := 0; top < c.bounds().Dy() && ctx.Err() == nil; top += c.bandRows() {
		c.paintBand(b, top, use)
	}
	return ctx.Err()
}
