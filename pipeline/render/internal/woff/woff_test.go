package woff

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/draw"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/measure/faces"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// asTrueType puts tables into a plain font file.
func asTrueType(tables map[string][]byte) []byte {
	file, body := shorts(longs(nil, 1<<16), len(tables), 0, 0, 0), []byte{}
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		file = longs(append(file, tag...), 0, 12+16*len(tables)+len(body), len(tables[tag]))
		body = append(body, padded(tables[tag])...)
	}
	return append(file, body...)
}

// painted returns the pixels and the advance of a character, as package sfnt reads it.
func painted(t *testing.T, file []byte, r rune) ([]byte, fixed.Int26_6) {
	f, err := sfnt.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	id, _ := f.GlyphIndex(nil, r)
	segments, err := f.LoadGlyph(nil, id, fixed.I(64), nil)
	if id == 0 || err != nil {
		t.Fatalf("%c is glyph %d: %v", r, id, err)
	}
	pen := vector.NewRasterizer(128, 128)
	for _, s := range segments {
		x, y, toX, toY := float32(s.Args[0].X)/64+32, float32(s.Args[0].Y)/64+90, float32(s.Args[1].X)/64+32, float32(s.Args[1].Y)/64+90
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			pen.MoveTo(x, y)
		case sfnt.SegmentOpLineTo:
			pen.LineTo(x, y)
		default:
			pen.QuadTo(x, y, toX, toY)
		}
	}
	pixels := image.NewAlpha(pen.Bounds())
	pen.DrawOp = draw.Src
	pen.Draw(pixels, pixels.Rect, image.Opaque, image.Point{})
	advance, _ := f.GlyphAdvance(nil, id, fixed.I(2048), 0)
	return pixels.Pix, advance
}

func TestGlyphsAreTheFontsOwn(t *testing.T) {
	for text, shaped := range map[string]bool{"Sphinx & Ärger, Ωж😀": false, "سلام": true} {
		collector := fonts.NewLibrary(nil).NewCollector()
		e := collector.Add(text, "DejaVu Sans", fonts.Style{})[0]
		collector.Finish()
		file := asTrueType(tablesOf(e))
		for _, r := range text {
			want, wantAdvance := painted(t, faces.Files[measure.Sans][0], r)
			got, advance := painted(t, file, r)
			near := func(a, b byte) bool { return max(a, b)-min(a, b) < 40 }
			if advance != wantAdvance || !slices.EqualFunc(got, want, near) {
				t.Errorf("%c differs from the font's", r)
			}
		}
		packed := Encode(e)
		face, err := font.ParseTTF(bytes.NewReader(packed))
		if err != nil || int(binary.BigEndian.Uint32(packed[8:])) != len(packed) {
			t.Fatalf("%s: a file of %d bytes: %v", text, len(packed), err)
		}
		if _, hasUnused := face.NominalGlyph('z'); hasUnused || (len(face.GSUB.Lookups) > 0) != shaped || !shaped && len(packed) > 3000 {
			t.Errorf("%s: %d bytes, with %d lookups", text, len(packed), len(face.GSUB.Lookups))
		}
	}
}

func TestCubicCurvesAreFollowed(t *testing.T) {
	o := outlineOf(paint.Ellipse(geom.Point{}, 0.5, 0.5), 1000)
	for i, p := range o.points {
		if p.onCurve {
			continue
		}
		a, b := o.points[i-1], o.points[(i+1)%len(o.points)]
		if radius := math.Hypot(float64(a.x+2*p.x+b.x)/4, float64(a.y+2*p.y+b.y)/4); math.Abs(radius-500) > 1.5 {
			t.Errorf("a curve passes %.1f from the centre", radius)
		}
	}
	if len(o.points) < 16 {
		t.Errorf("a circle has %d points", len(o.points))
	}
}
