// Package paint is what the readers of draw operations and the painters share:
// paths, inks, pages and the canvas.
package paint

import (
	"image"
	"image/color"
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// A Canvas is painted on in the graph's coordinates: points, with y upwards.
type Canvas interface {
	Fill(Path, Ink)
	Stroke(Path, Pen)
	Text(Run)
	Image(geom.Rect, *Picture)
	// Clip calls paint, and keeps what that paints within r.
	Clip(r geom.Rect, paint func())
}

// A Picture is a bitmap, which is large, and so is read only when it is needed.
type Picture struct {
	Decode func() image.Image // gives nil for a damaged file
	JPEG   func() []byte      // gives the file; nil if that is not JPEG
}

// A Path is a list of contours.
type Path []Contour

// A Contour is a polyline or a chain of cubic Bézier curves.
type Contour struct {
	Points []geom.Point // corners, or 3k+1 control points if Curved
	Curved bool
	Closed bool
}

// Bounds returns the box around the path's points.
func (path Path) Bounds() geom.Rect {
	bounds := geom.Nothing()
	for _, contour := range path {
		for _, p := range contour.Points {
			bounds = bounds.With(p)
		}
	}
	return bounds
}

// Box returns the outline of r.
func Box(r geom.Rect) Path {
	return Path{{Points: []geom.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}, Closed: true}}
}

// Ellipse returns the outline of the ellipse with that centre and those radii.
func Ellipse(c geom.Point, rx, ry float64) Path {
	const handle = 0.5522847498 // of a cubic that stands for a quarter circle
	at := func(p geom.Point) geom.Point { return c.Add(geom.Pt(float64(p.X*rx), float64(p.Y*ry))) }
	from := geom.Pt(1, 0)
	points := []geom.Point{at(from)}
	for range 4 {
		to := from.Perp()
		points = append(points, at(from.Add(to.Mul(handle))), at(to.Add(from.Mul(handle))), at(to))
		from = to
	}
	return Path{{Points: points, Curved: true, Closed: true}}
}

// Ink is a colour or a gradient.
type Ink struct {
	Color    color.NRGBA
	Gradient *Gradient // rules if it is not nil
	EvenOdd  bool      // fill by that rule, and not by the nonzero one
}

// A Gradient runs between two colours: along the line From-To, or outwards from
// the circle of radius Inner around From to that of radius Outer.
type Gradient struct {
	Radial       bool
	From, To     geom.Point
	Inner, Outer float64
	Stops        [2]Stop
}

// A Stop is a gradient's colour at a fraction of the way.
type Stop struct {
	At    float64
	Color color.NRGBA
}

// A Pen draws lines with mitred corners and flat ends.
type Pen struct {
	Color color.NRGBA
	Width float64
	Dash  []float64 // lengths drawn and skipped in turn; nil for a solid line
}

// MitreLimit is the longest mitre, in line widths, that is not cut off.
const MitreLimit = 10

// A Run is a line of shaped text.
type Run struct {
	Glyphs []PlacedGlyph
	Matrix Matrix // from ems to the graph's coordinates
	Color  color.NRGBA
}

// A PlacedGlyph is a glyph at a place in its run, in ems.
type PlacedGlyph struct {
	*Glyph
	At geom.Point
}

// A Glyph is a shape of a font, measured in ems. Equal glyphs are one pointer.
type Glyph struct {
	Outline Path
	Bounds  geom.Rect // of the outline and the origin
	Advance float64
	Text    string // the characters that it stands for
}

// Matrix is an affine map, given by the images of the two axes and the origin.
type Matrix struct{ X, Y, Origin geom.Point }

// Apply returns the image of p.
func (m Matrix) Apply(p geom.Point) geom.Point {
	return m.Origin.Add(m.X.Mul(p.X)).Add(m.Y.Mul(p.Y))
}

// Then returns the map that applies m and then n.
func (m Matrix) Then(n Matrix) Matrix {
	linear := Matrix{X: n.X, Y: n.Y}
	return Matrix{linear.Apply(m.X), linear.Apply(m.Y), n.Apply(m.Origin)}
}

// Inverse returns the map that undoes m.
func (m Matrix) Inverse() Matrix {
	k := 1 / m.X.Cross(m.Y)
	inverse := Matrix{X: geom.Pt(m.Y.Y, -m.X.Y).Mul(k), Y: geom.Pt(-m.Y.X, m.X.X).Mul(k)}
	inverse.Origin = inverse.Apply(m.Origin).Mul(-1)
	return inverse
}

// Bounds returns the box around the image of r.
func (m Matrix) Bounds(r geom.Rect) geom.Rect {
	bounds := geom.Nothing().With(m.Apply(r.Min)).With(m.Apply(r.Max))
	return bounds.With(m.Apply(geom.Pt(r.Min.X, r.Max.Y))).With(m.Apply(geom.Pt(r.Max.X, r.Min.Y)))
}

// A Page is the surface of a canvas, in pixels or PDF points with y downwards.
type Page struct {
	Width, Height float64   // whole numbers
	Matrix        Matrix    // from the graph's coordinates to the page's
	View          geom.Rect // what of the graph's plane is shown within the margins
}

// Scaled returns the page at a fraction of its size.
func (p Page) Scaled(by float64) Page {
	p.Width, p.Height = max(1, math.Round(p.Width*by)), max(1, math.Round(p.Height*by))
	p.Matrix = p.Matrix.Then(Matrix{X: geom.Pt(by, 0), Y: geom.Pt(0, by)})
	return p
}

// Straighten turns pixels of premultiplied RGBA into plain RGBA.
func Straighten(pixels []byte) {
	for i := 3; i < len(pixels); i += 4 {
		if a := uint(pixels[i]); a != 255 && a != 0 {
			for k := i - 3; k < i; k++ {
				pixels[k] = uint8(min(255, (uint(pixels[k])*255+a/2)/a))
			}
		}
	}
}
