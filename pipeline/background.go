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

func (c *canvas) figure(f figure) {
	switch f.kind {
	case scene.MarkLine:
		c.stroke('L', f.colour, f.width, f.points)
	case scene.MarkOutline:
		c.stroke('p', f.colour, f.width, f.points)
	case scene.MarkArea:
		c.area(f.colour, f.points)
	case scene.MarkText:
		const descent = 0.3 // of the size: from the middle of a line to its baseline
		box := geom.Rect{Min: f.points[0], Max: f.points[1]}
		anchor := box.Center().Add(geom.Pt(float64(f.align)*box.W()/2, -descent*f.width))
		c.use('c', &c.pen, f.colour)
		c.ops = fmt.Appendf(c.ops, "F %s %d -%s T %s %s %d %.0f %d -%s ", appendNumber(nil, f.width), len(f.font), f.font,
			appendNumber(nil, anchor.X), appendNumber(nil, anchor.Y), f.align, box.W(), len(f.text), f.text)
	}
}

// markFigure returns a layout's mark in the theme's ink.
func (p *page) markFigure(mark scene.Mark) figure {
	f := figure{kind: mark.Kind, points: mark.Points, colour: p.theme.inks[mark.Color], width: mark.Width}
	if mark.Kind == scene.MarkText {
		const letter = 0.6 // of the size: the width of a digit
		f.text, f.font, f.width = mark.Text, "Helvetica", cmp.Or(mark.Width, 10)
		box := geom.Around(mark.Points[0], geom.Size{W: letter * f.width * float64(len(f.text))})
		f.points = []geom.Point{box.Min, box.Max}
	}
	return f
}

// background returns the value of _background, or nothing if the page needs none.
func (p *page) background() []byte {
	var c canvas
	d := p.drawing
	paint := func(beneath bool) {
		for _, f := range p.figures {
			if f.beneath == beneath {
				c.figure(f)
			}
		}
	}
	paint(true)
	for index, n := range p.graph.Nodes {
		if !d.Boxes || n.Attrs == nil {
			continue
		}
		a, room := p.appearance(index), d.Nodes[p.nodeAt.of(index)]
		if a.paint != "" {
			c.area(a.paint, geom.Corners(room))
		}
		for ring := range a.rings {
			c.stroke('p', cmp.Or(n.Attrs.Get("color"), "black"), 1, geom.Corners(room.Grow(float64(-measure.RingGap*(ring+1)))))
		}
	}
	p.paintRooms(&c)
	for _, mark := range d.Marks {
		c.figure(p.markFigure(mark))
	}
	paint(false)
	// Graphviz ignores bb and takes the extent of what is drawn, of which a title
	// is part only beside some node, and a margin or what juts out of an icon never.
	// A background would make gvpack refuse others.
	if !p.title.Empty() && len(p.graph.Nodes) == 0 || d.Padded || p.captionAtRim() {
		c.stroke('p', noColour, 1, geom.Corners(d.Bounds))
	}
	if c.ops == nil {
		return nil
	}
	if c.style != "" {
		c.use('S', &c.style, "setlinewidth(1)")
	}
	return append(c.ops, p.graph.Attrs.Get("_background")...)
}

// captionAtRim reports whether the caption of an icon reaches the side of the page.
func (p *page) captionAtRim() bool {
	for v, box := range p.drawing.Nodes {
		if scene.ShapeOf(p.scene, p.drawing, int32(v)).Captioned && min(box.Min.X-p.drawing.Bounds.Min.X, p.drawing.Bounds.Max.X-box.Max.X) < box.W()/2 {
			return true
		}
	}
	return false
}
