package render

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/pdf"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/raster"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

var library = sync.OnceValue(func() *fonts.Library { return fonts.NewLibrary(fonts.SystemDirs()) })

// paint writes one of the formats that are painted from draw operations.
func (j *job) paint(ctx context.Context, format string, w io.Writer) error {
	operations := j.outputs[bitmapOps]
	if format == "pdf" {
		operations = j.outputs["xdot"]
	}
	drawing, err := xdot.Read(asUTF8(operations), j.graph)
	if err != nil {
		return err
	}
	bitmap := drawing.Page(xdot.Bitmap)
	if format == "pdf" {
		page := drawing.Page(xdot.Paper)
		canvas := pdf.NewCanvas(page)
		if err := j.play(ctx, drawing, page, canvas); err != nil {
			return err
		}
		if err := addLinks(canvas, j.mended("cmapx_np"), bitmap.Matrix.Inverse()); err != nil {
			return err
		}
		return canvas.Write(w)
	}
	if err := checkPixels(bitmap, format); err != nil {
		return err
	}
	canvas := raster.NewCanvas(bitmap)
	if err := j.play(ctx, drawing, bitmap, canvas); err != nil {
		return err
	}
	switch format {
	case "jpg":
		return canvas.WriteJPEG(ctx, w)
	case "gif":
		return canvas.WriteGIF(ctx, w)
	}
	return canvas.WritePNG(ctx, w)
}

func (j *job) play(ctx context.Context, drawing *xdot.Drawing, page paint.Page, canvas paint.Canvas) error {
	typesetter := library().NewTypesetter()
	err := drawing.Play(ctx, page, canvas, xdot.Supplies{Type: typesetter, Image: j.decodedImage})
	if missing := typesetter.Missing; len(missing) > 0 {
		j.warnf("no installed font has %q (%U); install one, or name its folder in DOTFONTPATH",
			string(missing[:min(len(missing), 10)]), missing[0])
	}
	return err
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
