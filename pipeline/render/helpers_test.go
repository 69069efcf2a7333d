package render_test

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

func layout(t testing.TB, source string) *pipeline.Result {
	t.Helper()
	graphs, err := dotio.Read("test.gv", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	result, err := pipeline.Layout(t.Context(), graphs[0], pipeline.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func renderWithWarnings(t testing.TB, source, format string) (string, []string) {
	t.Helper()
	var out strings.Builder
	warnings, err := render.Write(t.Context(), layout(t, source), render.Target{Format: format, To: &out})
	if err != nil {
		t.Fatalf("%s: %v\n%s", format, err, source)
	}
	return out.String(), warnings
}

func rendered(t testing.TB, source, format string) string {
	t.Helper()
	out, _ := renderWithWarnings(t, source, format)
	return out
}

func decoded(t testing.TB, data string) image.Image {
	t.Helper()
	picture, _, err := image.Decode(strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

// placed wraps statements that have their own positions.
func placed(statements string) string {
	return "digraph { layout=nop2; notranslate=true; node [fixedsize=true];\n" + statements + "\n}"
}

var (
	red   = color.NRGBA{255, 0, 0, 255}
	blue  = color.NRGBA{0, 0, 255, 255}
	white = color.NRGBA{255, 255, 255, 255}
)

func pixel(picture image.Image, x, y int) color.NRGBA {
	return color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA)
}

// difference returns the largest difference in a channel.
func difference(a, b color.NRGBA) int {
	d := func(u, v uint8) int { return int(max(u, v) - min(u, v)) }
	return max(d(a.R, b.R), d(a.G, b.G), d(a.B, b.B), d(a.A, b.A))
}

// extent returns the box around the pixels that are nearly of that colour.
func extent(picture image.Image, c color.NRGBA) (box image.Rectangle) {
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			if difference(pixel(picture, x, y), c) < 100 {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
	}
	return box
}

// redImage writes a red PNG file, and returns its path.
func redImage(t testing.TB, dir, name string, width, height int) string {
	t.Helper()
	var data bytes.Buffer
	png.Encode(&data, image.NewPaletted(image.Rect(0, 0, width, height), color.Palette{red}))
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, data.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}
