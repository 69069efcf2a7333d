package scene

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Shape is the outline at which a node's edges stop. The zero Shape is a box.
type Shape struct {
	Ellipse bool
	// Polygon lists the corners, in order, within the square from (-1, -1) to
	// (1, 1) that stands for the node's box. It is star-shaped about (0, 0).
	Polygon []geom.Point
	// Captioned tells that the outline is that of an icon, and that the box is
	// wider for the sake of its caption.
	Captioned bool
}

// Span returns the shares of its box's width and height that the outline takes.
func (s Shape) Span() (span geom.Size) {
	if s.Polygon == nil {
		return geom.Size{W: 1, H: 1}
	}
	for _, p := range s.Polygon {
		span = geom.Size{W: max(span.W, math.Abs(p.X)), H: max(span.H, math.Abs(p.Y))}
	}
	return span
}

// Gauge returns 0 at the centre of a node that fills box, 1 on its outline,
// and grows linearly along every ray from the centre.
func (s Shape) Gauge(box geom.Rect, p geom.Point) float64 {
	d := p.Sub(box.Center())
	u := geom.Pt(2*d.X/max(box.W(), 1e-6), 2*d.Y/max(box.H(), 1e-6))
	if s.Ellipse {
		return u.Len()
	}
	for i, b := range s.Polygon {
		a := s.Polygon[(i+len(s.Polygon)-1)%len(s.Polygon)]
		if area := a.Cross(b); area != 0 {
			if ka, kb := u.Cross(b)/area, a.Cross(u)/area; ka >= 0 && kb >= 0 {
				return ka + kb
			}
		}
	}
	return max(math.Abs(u.X), math.Abs(u.Y))
}

// Border returns where the ray from the centre of box through p meets the
// outline.
func (s Shape) Border(box geom.Rect, p geom.Point) geom.Point {
	c := box.Center()
	if g := s.Gauge(box, p); g > 0 {
		return c.Lerp(p, 1/g)
	}
	return c
}

// ShapeOf returns the outline that node v has in d.
func ShapeOf(g *Graph, d *Drawing, v int32) Shape {
	if d.IsBox(v) {
		return Shape{}
	}
	return g.Nodes[v].Shape
}
