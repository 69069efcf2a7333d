package raster

import (
	"image/color"
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// TestStrokesCoverTheirArea paints in one band and in many.
func TestStrokesCoverTheirArea(t *testing.T) {
	line := func(points ...geom.Point) paint.Path { return paint.Path{{Points: points}} }
	for name, c := range map[string]struct {
		path paint.Path
		dash []float64
		area float64
	}{
		"line":       {line(geom.Pt(10, 10), geom.Pt(40, 50)), nil, 50 * 4},
		"dashed":     {line(geom.Pt(10, 10), geom.Pt(10, 40), geom.Pt(10, 90)), []float64{2, 6}, 20 * 4},
		"mitred box": {paint.Box(geom.Rect{Min: geom.Pt(10, 10), Max: geom.Pt(50, 30)}), nil, 44*24 - 36*16},
		"circle":     {paint.Ellipse(geom.Pt(50, 50), 30, 30), nil, 2 * math.Pi * 30 * 4},
		"doubled":    {line(geom.Pt(10, 10), geom.Pt(60, 10), geom.Pt(60, 10), geom.Pt(20, 10)), nil, 50 * 4},
		"far out":    {line(geom.Pt(-1e12, 50), geom.Pt(1e12, 50)), []float64{6, 6}, 100 * 4},
		"point":      {line(geom.Pt(5, 5), geom.Pt(5, 5)), nil, 0},
	} {
		for _, bandPixels := range []int{100 * 100, 100 * 7} {
			canvas := NewCanvas(paint.Page{
				Width: 100, Height: 100, View: geom.Rect{Max: geom.Pt(100, 100)},
				Matrix: paint.Matrix{X: geom.Pt(1, 0), Y: geom.Pt(0, 1)},
			})
			canvas.bandPixels = bandPixels
			canvas.Stroke(c.path, paint.Pen{Color: color.NRGBA{A: 255}, Width: 4, Dash: c.dash})
			area := 0.0
			canvas.eachRow(t.Context(), func(_ int, row []byte) {
				for i := 3; i < len(row); i += 4 {
					area += float64(row[i]) / 255
				}
			})
			if math.Abs(area-c.area) > c.area/100 {
				t.Errorf("%s in bands of %d: covers %.1f pixels, want %.1f", name, bandPixels, area, c.area)
			}
		}
	}
}
