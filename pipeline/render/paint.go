package render

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/contrast"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/pdf"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/pic"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/raster"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

var library = sync.OnceValue(func() *fonts.Library { return fonts.NewLibrary(fonts.SystemDirs()) })

// paint returns one of the formats that are painted from draw operations.
func (j *job) paint(ctx context.Context, format string) ([]byte, error) {
	operations := j.outputs[bitmapOps]
	if format == "pdf" || format == "pic" {
		operations = j.outputs[paperOps]
	}
	drawing, err := xdot.Read(asUTF8(operations), j.graph)
	if err != nil {
		return nil, err
	}
	if format == "pic" {
		if len(j.images) > 0 {
			j.warnf("images are left out of pic; use -Tpdf")
		}
		page := drawing.Page(xdot.Device{DPI: xdot.Paper.DPI})
		canvas := pic.NewCanvas(page)
		err := j.play(ctx, drawing, page, canvas)
		return canvas.Bytes(), err
	}
	bitmap := drawing.Page(xdot.Bitmap)
	if format == "pdf" {
		page := drawing.Page(xdot.Paper)
		canvas := pdf.NewCanvas(page)
		if err := j.play(ctx, drawing, page, canvas); err != nil {
			return nil, err
		}
		if err := addLinks(canvas, wellFormed(j.outputs["cmapx_np"]), bitmap.Matrix.Inverse()); err != nil {
			return nil, err
		}
		return canvas.Bytes(), nil
	}
	return j.paintBitmap(ctx, drawing, bitmap, format)
}

func (j *job) paintBitmap(ctx context.Context, drawing *xdot.Drawing, bitmap paint.Page, format string) ([]byte, error) {
	if scale := bitmapScale(bitmap, format); scale < 1 {
		j.warnf("a bitmap of %.0f by %.0f pixels is too large to be of use, and is scaled by %.3g; use -Tsvg or -Tpdf to keep the detail",
			bitmap.Width, bitmap.Height, scale)
		bitmap = bitmap.Scaled(scale)
	}
	if err := checkPixels(bitmap, format); err != nil {
		return nil, err
	}
	canvas := raster.NewCanvas(bitmap)
	if err := j.play(ctx, drawing, bitmap, canvas); err != nil {
		return nil, err
	}
	encode := canvas.WritePNG
	switch format {
	case "jpg":
		encode = canvas.WriteJPEG
	case "gif":
		encode = canvas.WriteGIF
	case "webp":
		encode = canvas.WriteWebP
	case "bmp":
		encode = canvas.WriteBMP
	case "tiff":
		encode = canvas.WriteTIFF
	}
	var out bytes.Buffer
	err := encode(ctx, &out)
	return out.Bytes(), err
}

func (j *job) play(ctx context.Context, drawing *xdot.Drawing, page paint.Page, canvas paint.Canvas) error {
	typesetter := library().NewTypesetter()
	supplies := xdot.Supplies{Type: typesetter, Begin: func(contrast.Kind) {}, Image: func(alias string, box geom.Rect) {
		j.paintImage(alias, box, canvas, typesetter)
	}}
	defer func() { j.warnOfMissing(typesetter.Missing) }()
	backing, standard, adapts := j.backing()
	if !adapts {
		return drawing.Play(ctx, page, canvas, supplies)
	}
	recorder, paintImage := contrast.NewRecorder(canvas), supplies.Image
	supplies.Begin = recorder.Begin
	supplies.Image = func(alias string, box geom.Rect) { recorder.Later(func() { paintImage(alias, box) }) } // in its own colours
	defer recorder.Finish(backing, standard)
	return drawing.Play(ctx, page, recorder, supplies)
}

func (j *job) warnOfMissing(characters []rune) {
	if len(characters) > 0 {
		j.warnf("no installed font has %q (%U); install one, or name its folder in DOTFONTPATH",
			string(characters[:min(len(characters), 10)]), characters[0])
	}
}

// addLinks gives a PDF the links of an image map of rectangles.
func addLinks(canvas *pdf.Canvas, imageMap []byte, toGraph paint.Matrix) error {
	var parsed struct {
		Areas []struct {
			URL    string `xml:"href,attr"`
			Coords string `xml:"coords,attr"`
		} `xml:"area"`
	}
	if err := xml.NewDecoder(bytes.NewReader(imageMap)).Decode(&parsed); err != nil {
		return fmt.Errorf("cannot read Graphviz's links: %w", err)
	}
	// In a map the first area wins, in a PDF the last.
	for _, area := range slices.Backward(parsed.Areas) {
		var v []float64
		for field := range strings.SplitSeq(area.Coords, ",") {
			if number, err := strconv.ParseFloat(field, 64); err == nil {
				v = append(v, number)
			}
		}
		if area.URL != "" && len(v) == 4 {
			canvas.Link(toGraph.Bounds(geom.Rect{Min: geom.Pt(v[0], v[1]), Max: geom.Pt(v[2], v[3])}), area.URL)
		}
	}
	return nil
}
