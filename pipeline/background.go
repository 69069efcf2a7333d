package pipeline

import (
	"cmp"
	"fmt"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// noColour is Graphviz's spelling of transparent.
const noColour = "#fffffe00"

// A canvas collects xdot drawing operations.
type canvas struct {
	ops              []byte
	pen, fill, style string
}

// use emits an operation that sets part of the state, unless it is set already.
func (c *canvas) use(op byte, state *string, value string) {
	if *state != value {
		*state = value
		c.ops = fmt.Appendf(c.ops, "%c %d -%s ", op, len(value), value)
	}
}

func (c *canvas) path(op byte, points []geom.Point) {
	c.ops = fmt.Appendf(c.ops, "%c %d ", op, len(points))
	for _, p := range points {
		c.ops = append(appendNumber(append(appendNumber(c.ops, p.X), ' '), p.Y), ' ')
	}
}

func (c *canvas) area(colour string, points []geom.Point) {
	c.use('c', &c.pen, noColour)
	c.use('C', &c.fill, colour)
	c.path('P', points)
}

func (c *canvas) stroke(op byte, colour string, width float64, points []geom.Point) {
	c.use('c', &c.pen, colour)
	c.use('S', &c.style, fmt.Sprintf("setlinewidth(%s)", appendNumber(nil, cmp.Or(width, 1))))
	c.path(op, points)
}

func (c *canvas) text(colour string, size float64, centre geom.Point, text string) {
	const font = "Helvetica"
	size = cmp.Or(size, 10)
	c.use('c', &c.pen, colour)
	baseline := centre.Sub(geom.Pt(0, size).Mul(0.3))
	c.ops = fmt.Appendf(c.ops, "F %s %d -%s T %s %s 0 %.0f %d -%s ", appendNumber(nil, size), len(font), font,
		appendNumber(nil, baseline.X), appendNumber(nil, baseline.Y), 0.6*size*float64(len(text)), len(text), text)
}

func corners(r geom.Rect) []geom.Point {
	return []geom.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

// background returns the value of _background, or nothing if the page needs none.
func (p *page) background() []byte {
	var c canvas
	d := p.drawing
	for index, n := range p.graph.Nodes {
		if !d.Boxes || n.Attrs == nil {
			continue
		}
		a, room := p.appearance(index), d.Nodes[p.nodeAt.of(index)]
		if a.paint != "" {
			c.area(a.paint, corners(room))
		}
		for ring := range a.rings {
			c.stroke('p', cmp.Or(n.Attrs.Get("color"), "black"), 1, corners(room.Grow(float64(-measure.RingGap*(ring+1)))))
		}
	}
	p.paintRooms(&c)
	for _, mark := range d.Marks {
		switch ink := p.theme.inks[mark.Color]; mark.Kind {
		case scene.MarkLine:
			c.stroke('L', ink, mark.Width, mark.Points)
		case scene.MarkOutline:
			c.stroke('p', ink, mark.Width, mark.Points)
		case scene.MarkArea:
			c.area(ink, mark.Points)
		case scene.MarkText:
			c.text(ink, mark.Width, mark.Points[0], mark.Text)
		}
	}
	// Graphviz ignores bb and takes the extent of what is drawn, of which a title
	// is part only beside some node, and a margin never. A background would make gvpack refuse others.
	if !p.title.Empty() && len(p.graph.Nodes) == 0 || d.Padded {
		c.stroke('p', noColour, 1, corners(d.Bounds))
	}
	if c.ops == nil {
		return nil
	}
	if c.style != "" {
		c.use('S', &c.style, "setlinewidth(1)")
	}
	return append(c.ops, p.graph.Attrs.Get("_background")...)
}
