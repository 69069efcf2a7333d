package finish

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Curve is a chain of cubics, each starting where the one before ends.
type Curve []geom.Cubic

// CurveOf returns a copy of r as cubics.
func CurveOf(r scene.Route) Curve {
	var c Curve
	if r.Curved {
		for i := 0; i+3 < len(r.Points); i += 3 {
			c = append(c, geom.Cubic(r.Points[i:]))
		}
		return c
	}
	for i := 1; i < len(r.Points); i++ {
		c = append(c, geom.Line(r.Points[i-1], r.Points[i]))
	}
	return c
}

// Route returns c as a route.
func (c Curve) Route() scene.Route {
	points := append(make([]geom.Point, 0, 3*len(c)+1), c[0][0])
	for _, part := range c {
		points = append(points, part[1:]...)
	}
	return scene.Route{Points: points, Curved: true}
}

// Reverse turns c round in place and returns it.
func (c Curve) Reverse() Curve {
	slices.Reverse(c)
	for i := range c {
		slices.Reverse(c[i][:])
	}
	return c
}

// From drops the start of c up to where it leaves a region. If c does not
// start inside, or never leaves, it is returned whole with false.
func (c Curve) From(inside func(geom.Point) bool) (Curve, bool) {
	if !inside(c[0][0]) {
		return c, false
	}
	for i, part := range c {
		for _, t := range [...]float64{0.5, 1} {
			if head, _ := part.Split(t); !inside(head[3]) {
				_, c[i] = part.Split(float64(t * head.Leaves(inside)))
				return c[i:], true
			}
		}
	}
	return c, false
}

// Between cuts a curve that starts in the tail of edge e and ends in its head
// to the stretch between their outlines.
func (c Curve) Between(g *scene.Graph, d *scene.Drawing, e int32) Curve {
	for _, v := range [...]int32{g.Edges[e].Tail, g.Edges[e].Head} {
		shape := ShapeOf(g, d, v)
		c, _ = c.From(func(p geom.Point) bool { return shape.Gauge(d.Nodes[v], p) < 1 })
		c.Reverse()
	}
	return c
}

// ShapeOf returns the outline that node v has in d.
func ShapeOf(g *scene.Graph, d *scene.Drawing, v int32) scene.Shape {
	if d.Boxes {
		return scene.Shape{}
	}
	return g.Nodes[v].Shape
}

// Rounded returns the polyline through corners with each corner rounded.
func Rounded(corners []geom.Point, radius float64) Curve {
	var c Curve
	at := corners[0]
	for i := 1; i+1 < len(corners); i++ {
		before, p, after := corners[i-1], corners[i], corners[i+1]
		r := min(radius, p.Dist(before)/2, p.Dist(after)/2)
		if r == 0 {
			continue
		}
		in, out := p.Add(before.Sub(p).Unit().Mul(r)), p.Add(after.Sub(p).Unit().Mul(r))
		if at.Dist(in) > 0.01 {
			c = append(c, geom.Line(at, in))
		}
		c = append(c, geom.Cubic{in, in.Lerp(p, 0.6), out.Lerp(p, 0.6), out})
		at = out
	}
	return append(c, geom.Line(at, corners[len(corners)-1]))
}

// Flatten appends to line a polyline that follows r closely.
func Flatten(line []geom.Point, r scene.Route) []geom.Point {
	if !r.Curved {
		return append(line, r.Points...)
	}
	const steps = 6
	line = append(line, r.Points[0])
	for i := 0; i+3 < len(r.Points); i += 3 {
		for s := 1; s <= steps; s++ {
			line = append(line, geom.Cubic(r.Points[i:]).At(float64(s)/steps))
		}
	}
	return line
}

// Length returns the length of a polyline.
func Length(line []geom.Point) (length float64) {
	for i := 1; i < len(line); i++ {
		length += line[i].Dist(line[i-1])
	}
	return length
}

// Beside appends the two spots for a label next to line, the given distance along it.
func Beside(spots, line []geom.Point, along float64, size geom.Size) []geom.Point {
	i := 1
	for ; i+1 < len(line) && along > line[i].Dist(line[i-1]); i++ {
		along -= line[i].Dist(line[i-1])
	}
	dir := line[i].Sub(line[i-1]).Unit()
	at := line[i-1].Add(dir.Mul(along))
	off := dir.Perp().Mul(LabelOffset(size, dir.Perp()))
	return append(spots, at.Add(off), at.Sub(off))
}

// LabelOffset returns how far from its edge, along the unit vector dir, the
// centre of a label belongs. Labels are measured for the widest font that may
// draw them, so a long one is moved in lest a narrow font leave it adrift. So
// is one that meets the edge with a corner, which is often empty.
func LabelOffset(size geom.Size, dir geom.Point) float64 {
	adrift := max(float64(0.12*size.W)-22, 0)
	corner := min(size.W*math.Abs(dir.X), size.H*math.Abs(dir.Y))
	return Extent(size, dir)/2 + labelPad - float64(adrift*math.Abs(dir.X)) - max(corner/4-8, 0)
}
