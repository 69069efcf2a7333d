// Package pic draws in troff's picture language. The embedded Graphviz writes
// that too, but with its ellipses in inches and its lines in points.
package pic

import (
	"fmt"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// Canvas is a [paint.Canvas] of black lines and text, which is all that every
// pic can draw. The page is in points.
type Canvas struct {
	page paint.Page
	out  []byte
}

// NewCanvas returns an empty canvas of that page.
func NewCanvas(page paint.Page) *Canvas {
	c := &Canvas{page: page}
	width, height := page.Width/72, page.Height/72
	c.out = fmt.Appendf(nil, ".PS\nmaxpswid = %.3f; maxpsht = %.3f\nmove from (0,0) to (%.3f,%.3f)\n", width+1, height+1, width, height)
	return c
}

// place returns a point in inches, with y upwards.
func (c *Canvas) place(p geom.Point) string {
	p = c.page.Matrix.Apply(p)
	return fmt.Sprintf("(%.3f,%.3f)", p.X/72, (c.page.Height-p.Y)/72)
}

// Stroke implements [paint.Canvas].
func (c *Canvas) Stroke(path paint.Path, pen paint.Pen) {
	const chords = 8 // for each curve
	for _, contour := range path {
		points := contour.Points
		if contour.Curved {
			points = points[:1:1]
			for rest := contour.Points; len(rest) >= 4; rest = rest[3:] {
				for k := 1.0; k <= chords; k++ {
					points = append(points, geom.Cubic(rest).At(k/chords))
				}
			}
		}
		c.out = append(c.out, "line"...)
		if pen.Dash != nil && pen.Dash[0] < pen.Dash[1] {
			c.out = append(c.out, " dotted"...)
		} else if pen.Dash != nil {
			c.out = append(c.out, " dashed"...)
		}
		c.out = append(c.out, " from "+c.place(points[0])...)
		for _, p := range points[1:] {
			c.out = append(c.out, " to "+c.place(p)...)
		}
		if contour.Closed && !contour.Curved {
			c.out = append(c.out, " to "+c.place(points[0])...)
		}
		c.out = append(c.out, '\n')
	}
}

// Text implements [paint.Canvas]. The text is centred where it belongs, in the
// document's own font.
func (c *Canvas) Text(run paint.Run) {
	if len(run.Glyphs) == 0 {
		return
	}
	var text strings.Builder
	for _, g := range run.Glyphs {
		for _, r := range g.Text {
			switch {
			case r == '\\':
				text.WriteString(`\e`)
			case r == '"':
				text.WriteString(`\(dq`)
			case r > '~':
				fmt.Fprintf(&text, `\[u%04X]`, r)
			default:
				text.WriteRune(r)
			}
		}
	}
	const middle = 0.3 // of a line above its baseline, in ems
	last := run.Glyphs[len(run.Glyphs)-1]
	points := max(1, math.Round(run.Matrix.Y.Len()*c.page.Matrix.Y.Len()))
	c.out = fmt.Appendf(c.out, "\"\\s[%.0f]%s\\s0\" at %s\n", points, &text, c.place(run.Matrix.Apply(geom.Pt((last.At.X+last.Advance)/2, middle))))
}

// Fill implements [paint.Canvas], by doing nothing.
func (*Canvas) Fill(paint.Path, paint.Ink) {}

// Image implements [paint.Canvas], by doing nothing.
func (*Canvas) Image(geom.Rect, *paint.Picture) {}

// Clip implements [paint.Canvas]. Only images clip, and they are left out.
func (*Canvas) Clip(geom.Rect, func()) {}

// Bytes returns the picture, from .PS to .PE.
func (c *Canvas) Bytes() []byte { return append(c.out, ".PE\n"...) }
