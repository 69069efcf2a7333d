package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// Image implements [paint.Canvas].
func (c *Canvas) Image(r geom.Rect, picture *paint.Picture) {
	name, known := c.pictures[picture]
	if !known {
		if object, ok := c.embed(picture); ok {
			name = c.images.add(object)
		}
		c.pictures[picture] = name
	}
	if name != "" {
		c.content.op("q")
		c.content.op("cm", r.W(), 0, 0, r.H(), r.Min.X, r.Min.Y)
		c.content.op(name + " Do Q")
	}
}

func imageEntries(width, height int, space, filter string) string {
	return fmt.Sprintf("/Subtype/Image/Width %d/Height %d/BitsPerComponent 8/Interpolate true/ColorSpace/%s/Filter/%s", width, height, space, filter)
}

// embed adds a JPEG file as it is, since PDF reads those, and else the pixels.
func (c *Canvas) embed(picture *paint.Picture) (object ref, ok bool) {
	if picture.JPEG != nil {
		data := picture.JPEG()
		config, err := jpeg.DecodeConfig(bytes.NewReader(data))
		space := map[color.Model]string{color.GrayModel: "DeviceGray", color.YCbCrModel: "DeviceRGB"}[config.ColorModel]
		if err == nil && space != "" {
			return c.rawStream(imageEntries(config.Width, config.Height, space, "DCTDecode"), data), true
		}
	}
	if pixels := picture.Decode(); pixels != nil {
		return c.embedPixels(pixels), true
	}
	return 0, false
}

// embedPixels compresses row by row, so that the image is in memory only once.
func (c *Canvas) embedPixels(pixels image.Image) ref {
	b, level := pixels.Bounds(), zlib.DefaultCompression
	if b.Dx()*b.Dy() > 1<<20 {
		level = zlib.BestSpeed
	}
	var colours, opacities bytes.Buffer
	colourPacker, _ := zlib.NewWriterLevel(&colours, level)
	opacityPacker, _ := zlib.NewWriterLevel(&opacities, level)
	row := image.NewRGBA(image.Rect(0, 0, b.Dx(), 1))
	var rgb, alpha []byte
	opaque := true
	for y := b.Min.Y; y < b.Max.Y; y++ {
		draw.Draw(row, row.Rect, pixels, image.Pt(b.Min.X, y), draw.Src)
		paint.Straighten(row.Pix)
		rgb, alpha = rgb[:0], alpha[:0]
		for p := row.Pix; len(p) >= 4; p = p[4:] {
			rgb, alpha, opaque = append(rgb, p[0], p[1], p[2]), append(alpha, p[3]), opaque && p[3] == 255
		}
		colourPacker.Write(rgb)
		opacityPacker.Write(alpha)
	}
	colourPacker.Close()
	opacityPacker.Close()
	entries := imageEntries(b.Dx(), b.Dy(), "DeviceRGB", "FlateDecode")
	if !opaque {
		entries += fmt.Sprint("/SMask ", c.rawStream(imageEntries(b.Dx(), b.Dy(), "DeviceGray", "FlateDecode"), opacities.Bytes()))
	}
	return c.rawStream(entries, colours.Bytes())
}
