package raster

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"io"
	"maps"
	"slices"

	"github.com/HugoSmits86/nativewebp"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"
)

// WriteWebP writes the canvas as lossless WebP.
func (c *Canvas) WriteWebP(ctx context.Context, w io.Writer) error {
	whole, err := c.whole(ctx)
	if err != nil {
		return err
	}
	return nativewebp.Encode(w, whole, nil)
}

// WriteTIFF writes the canvas as TIFF, compressed without loss.
func (c *Canvas) WriteTIFF(ctx context.Context, w io.Writer) error {
	whole, err := c.whole(ctx)
	if err != nil {
		return err
	}
	return tiff.Encode(w, whole, &tiff.Options{Compression: tiff.Deflate})
}

// WriteJPEG writes the canvas as JPEG, on white.
func (c *Canvas) WriteJPEG(ctx context.Context, w io.Writer) error {
	flat, err := c.flat(ctx)
	if err != nil {
		return err
	}
	return jpeg.Encode(w, flat, &jpeg.Options{Quality: 92})
}

// WriteBMP writes the canvas as BMP, on white, since few readers of it know transparency.
func (c *Canvas) WriteBMP(ctx context.Context, w io.Writer) error {
	flat, err := c.flat(ctx)
	if err != nil {
		return err
	}
	return bmp.Encode(w, flat)
}

// whole returns all the pixels.
func (c *Canvas) whole(ctx context.Context) (*image.NRGBA, error) {
	whole := image.NewNRGBA(c.bounds())
	return whole, c.eachRow(ctx, func(y int, row []byte) {
		paint.Straighten(row)
		copy(whole.Pix[whole.PixOffset(0, y):], row)
	})
}

// flat returns all the pixels, on white.
func (c *Canvas) flat(ctx context.Context) (*image.RGBA, error) {
	flat := image.NewRGBA(c.bounds())
	return flat, c.eachRow(ctx, func(y int, row []byte) {
		for x := range len(row) / 4 {
			flat.SetRGBA(x, y, onWhite(row[4*x:]))
		}
	})
}

func onWhite(pixel []byte) color.RGBA {
	white := 255 - pixel[3]
	return color.RGBA{pixel[0] + white, pixel[1] + white, pixel[2] + white, 255}
}

// WriteGIF writes the canvas as GIF. Pixels that are partly transparent are put on white.
func (c *Canvas) WriteGIF(ctx context.Context, w io.Writer) error {
	// eachRun calls use for each stretch of equal pixels, counted row by row.
	eachRun := func(use func(from, to int, p color.RGBA)) error {
		return c.eachRow(ctx, func(y int, row []byte) {
			for from, to := 0, 0; from < len(row); from = to {
				for to < len(row) && [4]byte(row[to:]) == [4]byte(row[from:]) {
					to += 4
				}
				var p color.RGBA
				if row[from+3] > 0 {
					p = onWhite(row[from:])
				}
				use((y*len(row)+from)/4, (y*len(row)+to)/4, p)
			}
		})
	}
	counts := map[color.RGBA]int{}
	if err := eachRun(func(from, to int, p color.RGBA) { counts[p] += to - from }); err != nil {
		return err
	}
	out := image.NewPaletted(c.bounds(), choosePalette(counts))
	nearest := make(map[color.RGBA]uint8, len(counts))
	for p := range counts {
		nearest[p] = uint8(out.Palette.Index(p))
	}
	err := eachRun(func(from, to int, p color.RGBA) {
		for index := nearest[p]; from < to; from++ {
			out.Pix[from] = index
		}
	})
	if err != nil {
		return err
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
