package svg

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/raster"
)

var library = fonts.NewLibrary(nil)

// painted returns an image of 100 units a side, painted 10 pixels from the edges of its page.
func painted(t *testing.T, body string) (picture image.Image, skipped []string) {
	m, err := Read([]byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">` + body + `</svg>`))
	if err != nil {
		return nil, nil
	}
	page := paint.Page{Width: 120, Height: 120, Matrix: paint.Matrix{X: geom.Pt(1, 0), Y: geom.Pt(0, -1), Origin: geom.Pt(0, 120)}, View: geom.Rect{Max: geom.Pt(120, 120)}}
	canvas := raster.NewCanvas(page)
	skipped = m.Paint(canvas, page.View.Grow(-10), library.NewTypesetter())
	var file bytes.Buffer
	if err := canvas.WritePNG(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	if picture, err = png.Decode(&file); err != nil {
		t.Fatal(err)
	}
	return picture, skipped
}

// Each sample has the box round its red pixels, and their number.
var samples = []struct {
	body string
	box  image.Rectangle
	area int
}{
	{`<rect x="10" y="20" width="30" height="40" fill="red"/>`, image.Rect(10, 20, 40, 60), 1200},
	{`<rect x="-50" width="500%" height="50%" fill="#f00"/>`, image.Rect(0, 0, 100, 50), 5000},
	{`<rect width="100" height="100" rx="50" fill="rgb(100%, 0, 0)"/>`, image.Rect(0, 0, 100, 100), 7854},
	{`<style>/* } */ .a, #b { fill: #ff0000 }</style><circle class="z a" fill="blue" cx="50" cy="30" r="20"/>`, image.Rect(30, 10, 70, 50), 1257},
	{`<g color="red" style="fill:currentColor"><polygon points="0,0 80,0 80,40 0,40" transform="translate(60 10) rotate(90)"/></g>`, image.Rect(20, 10, 60, 90), 3200},
	{`<path fill="red" d="m10 10 80 0V90H10zm20 20h40v40h-40z" fill-rule="evenodd"/>`, image.Rect(10, 10, 90, 90), 4800},
	{`<path fill="red" d="M10,50a40,40 0 0180 0z"/>`, image.Rect(10, 10, 90, 50), 2513},
	{`<path fill="red" d="M10,50A1,1 0 1 0 90 50z"/>`, image.Rect(10, 50, 90, 90), 2513},
	{`<path fill="red" d="M50 50h40a40 40 0 1 1-40-40z"/>`, image.Rect(10, 10, 90, 90), 3770},
	{`<path fill="red" d="M0 50Q25 0 50 50T100 50"/>`, image.Rect(0, 25, 100, 75), 1667},
	{`<path fill="red" d="M0 50c0-40 50-40 50 0s50 40 50 0 oops"/>`, image.Rect(0, 20, 100, 80), 2400},
	{`<line x1="10" x2="40" y1="25" y2="25" stroke="red" stroke-width="10" stroke-linecap="round" transform="scale(2)"/>`, image.Rect(10, 40, 90, 60), 1514},
	{`<line x2="100" y1="50" y2="50" stroke="red" stroke-width="10" stroke-dasharray="10"/>`, image.Rect(0, 45, 90, 55), 500},
	{`<defs><rect id="r" width="10" height="10"/></defs><use href="#r" x="5" fill="red"/><use href="#r" y="50" fill="red"/>`, image.Rect(0, 0, 15, 60), 200},
	{`<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1" fill="red"/></symbol><use href="#s" width="60" height="20"/>`, image.Rect(20, 0, 40, 20), 400},
	{`<linearGradient id="g"><stop offset="50%" stop-color="red"/><stop offset=".5" stop-color="blue"/></linearGradient>
		<rect x="20" width="60" height="10" fill="url(#g)"/>`, image.Rect(20, 0, 50, 10), 300},
	{`<text x="50" y="60" font-size="40" font-family="monospace" text-anchor="middle" fill="red"> █<tspan>█</tspan></text>`, image.Rect(25, 22, 75, 70), 2350},
	{`<rect width="9" height="9" fill="red"/><g display="none"><circle r="50" fill="red"/></g><clipPath><circle r="50" fill="red"/></clipPath>`, image.Rect(0, 0, 9, 9), 81},
}

func TestShapes(t *testing.T) {
	for _, want := range samples {
		picture, skipped := painted(t, want.body)
		var box image.Rectangle
		area := 0
		for y := range 120 {
			for x := range 120 {
				if c := color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA); c.R > 127 && c.A > 127 {
					box, area = box.Union(image.Rect(x-10, y-10, x-9, y-9)), area+1
				}
			}
		}
		if !box.In(want.box.Inset(-1)) || !want.box.Inset(1).In(box) || max(area-want.area, want.area-area) > want.area/30 || skipped != nil {
			t.Errorf("%s\ncovers %d pixels in %v and skips %q; want %d in %v", want.body, area, box, skipped, want.area, want.box)
		}
	}
}

func TestWhatCannotBePaintedIsNamed(t *testing.T) {
	for body, want := range map[string]string{
		`<filter id="f"/><g filter="url(#f)"/>`:           "filter",
		`<image href="a.png"/>`:                           "<image>",
		`<pattern id="p"/><circle r="5" fill="url(#p)"/>`: "<pattern>",
	} {
		if _, skipped := painted(t, body); !slices.Equal(skipped, []string{want}) {
			t.Errorf("%s: skipped %q", body, skipped)
		}
	}
}

func FuzzPaint(f *testing.F) {
	for _, sample := range samples {
		f.Add(sample.body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		picture, _ := painted(t, body)
		for i := 0; i < 120 && picture != nil; i++ {
			if _, _, _, a := picture.At(i, i%10).RGBA(); a != 0 {
				t.Fatal("it is painted outside its box")
			}
		}
	})
}

func TestRepetitionsAreLimited(t *testing.T) {
	// Each level shows the one before it so many times.
	nested := func(container, leaf string, levels, times int) string {
		text := `<defs><g id="u0">` + leaf + `</g>`
		for i := range levels {
			text += fmt.Sprintf(`<%s id="u%d">%s</%[1]s>`, container, i+1, strings.Repeat(fmt.Sprintf(`<use href="#u%d"/>`, i), times))
		}
		return text + fmt.Sprintf(`</defs><use href="#u%d"/>`, levels)
	}
	const dot = `<circle r="1"/>`
	for body, allowed := range map[string]bool{
		nested("g", dot, 3, 10):       true,
		nested("g", dot, 1, 60_000):   true,
		nested("g", dot, 6, 10):       false,
		nested("symbol", dot, 90, 10): false,
		nested("g", dot, 300, 1):      false,
		nested("g", `<path d="M0 0`+strings.Repeat("l1 1", 10_000)+`"/>`, 3, 10): false,
		`<g id="g"><use href="#g"/></g>`:                                         false,
	} {
		if _, err := Read([]byte("<svg>" + body + "</svg>")); (err == nil) != allowed {
			t.Errorf("%.200s: error %v", body, err)
		}
	}
}
