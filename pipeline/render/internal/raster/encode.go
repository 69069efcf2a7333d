package raster

import (
	"cmp"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"maps"
	"slices"
)

// WritePNG writes the canvas as PNG.
func (c *Canvas) WritePNG(w io.Writer) error {
	var encoder png.Encoder
	if size := c.pixels.Rect.Size(); size.X*size.Y > 4<<20 {
		encoder.CompressionLevel = png.BestSpeed
	}
	return encoder.Encode(w, c.pixels)
}

// WriteJPEG writes the canvas as JPEG, on white.
func (c *Canvas) WriteJPEG(w io.Writer) error {
	flat := image.NewRGBA(c.pixels.Rect)
	for i := 0; i < len(flat.Pix); i += 4 {
		p := c.onWhite(i)
		copy(flat.Pix[i:], []byte{p.R, p.G, p.B, p.A})
	}
	return jpeg.Encode(w, flat, &jpeg.Options{Quality: 92})
}

// onWhite returns the pixel at offset i as it looks on white.
func (c *Canvas) onWhite(i int) color.RGBA {
	p := c.pixels.Pix[i : i+4]
	white := 255 - p[3]
	return color.RGBA{p[0] + white, p[1] + white, p[2] + white, 255}
}

// WriteGIF writes the canvas as GIF. Pixels that are partly transparent are put on white.
func (c *Canvas) WriteGIF(w io.Writer) error {
	pixel := func(i int) color.RGBA {
		if c.pixels.Pix[4*i+3] == 0 {
			return color.RGBA{}
		}
		return c.onWhite(4 * i)
	}
	out := image.NewPaletted(c.pixels.Rect, nil)
	counts := map[color.RGBA]int{}
	for i := range out.Pix {
		counts[pixel(i)]++
	}
	out.Palette = choosePalette(counts)
	nearest := make(map[color.RGBA]uint8, len(counts))
	for p := range counts {
		nearest[p] = uint8(out.Palette.Index(p))
	}
	for i := range out.Pix {
		out.Pix[i] = nearest[pixel(i)]
	}
	return gif.Encode(w, out, nil)
}

// choosePalette takes the commonest colours as they are, so that flat areas stay
// exact, and then again and again the colour that is served worst.
func choosePalette(counts map[color.RGBA]int) color.Palette {
	const size, exact = 256, 64
	colors := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int {
		return cmp.Or(counts[b]-counts[a], slices.Compare([]byte{a.R, a.G, a.B, a.A}, []byte{b.R, b.G, b.B, b.A}))
	})
	square := func(a, b uint8) int { return (int(a) - int(b)) * (int(a) - int(b)) }
	misses := slices.Repeat([]int{1 << 30}, len(colors))
	var palette color.Palette
	for next := 0; len(palette) < min(size, len(colors)); {
		p := colors[next]
		palette = append(palette, p)
		for i, q := range colors {
			misses[i] = min(misses[i], square(p.R, q.R)+square(p.G, q.G)+square(p.B, q.B)+square(p.A, q.A))
		}
		if next++; len(palette) >= exact {
			next = slices.Index(misses, slices.Max(misses))
		}
	}
	return palette
}
