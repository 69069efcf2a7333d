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

// Length returns the length of a polyline.
func Length(line []geom.Point) (length float64) {
	for i := 1; i < len(line); i++ {
		length += line[i].Dist(line[i-1])
	}
	return length
}

// Extent returns the length of a box's shadow on the unit vector dir.
func Extent(s geom.Size, dir geom.Point) float64 {
	return float64(s.W*math.Abs(dir.X)) + float64(s.H*math.Abs(dir.Y))
}

// routeLike returns c as a route that is curved if r is. Otherwise the parts of
// c must be straight.
func (c Curve) routeLike(r scene.Route) scene.Route {
	if r.Curved {
		return c.Route()
	}
	points := []geom.Point{c[0][0]}
	for _, part := range c {
		points = append(points, part[3])
	}
	return scene.Route{Points: points}
}

// until drops c from where it first enters a region. If c starts inside, or
// never enters, it is returned whole with false.
func (c Curve) until(inside func(geom.Point) bool) (Curve, bool) {
	for i := 0; i < len(c) && !inside(c[0][0]); i++ {
		for step := 1; step <= flattenSteps; step++ {
			if head, _ := c[i].Split(float64(step) / flattenSteps); inside(head[3]) {
				c[i], _ = head.Split(head.Leaves(func(p geom.Point) bool { return !inside(p) }))
				return c[:i+1], true
			}
		}
	}
	return c, false
}

// corner is a corner of a path, with the radius to round it by.
type corner struct {
	at     geom.Point
	radius float64
}

func cornersAt(points []geom.Point, radius float64) []corner {
	path := make([]corner, len(points))
	for i, p := range points {
		path[i] = corner{p, radius}
	}
	return path
}

// Rounded returns the polyline through corners with each corner rounded.
func Rounded(corners []geom.Point, radius float64) Curve {
	return curveThrough(cornersAt(corners, radius), 0, 0, false)
}

// curveThrough returns the line along a path, with its corners rounded unless
// sharp. So much of its first and last segment stays straight, for arrowheads.
func curveThrough(path []corner, first, last float64, sharp bool) Curve {
	const (
		roundness = 0.6 // of the way to a corner that control points lie: about a circle's
		lopsided  = 4   // the most that a rounding may reach further one way than the other
	)
	end := path[len(path)-1].at
	path = slices.CompactFunc(path, func(a, b corner) bool { return a.at.Dist(b.at) < 0.01 })
	var c Curve
	at := path[0].at
	for i := 1; i+1 < len(path); i++ {
		p, back, on := path[i].at, path[i-1].at.Sub(path[i].at), path[i+1].at.Sub(path[i].at)
		before, after := back.Len()/2, on.Len()/2
		if i == 1 && first > 0 {
			before = max(back.Len()-first, 0)
		}
		if i+2 == len(path) && last > 0 {
			after = max(on.Len()-last, 0)
		}
		reach := min(path[i].radius, lopsided*before, lopsided*after)
		if sharp {
			reach = 0
		}
		in, out := p.Add(back.Unit().Mul(min(reach, before))), p.Add(on.Unit().Mul(min(reach, after)))
		if at.Dist(in) > 0.01 {
			c = append(c, geom.Line(at, in))
		}
		if reach > 0 {
			c = append(c, geom.Cubic{in, in.Lerp(p, roundness), out.Lerp(p, roundness), out})
		}
		at = out
	}
	if len(c) > 0 && at.Dist(end) < 0.01 {
		return c
	}
	return append(c, geom.Line(at, end))
}

// Flatten appends to line a polyline that follows r closely.
func Flatten(line []geom.Point, r scene.Route) []geom.Point {
	if !r.Curved {
		return append(line, r.Points...)
	}
	line = append(line, r.Points[0])
	for i := 0; i+3 < len(r.Points); i += 3 {
		c := geom.Cubic(r.Points[i:])
		for s := 1; s < flattenSteps && (s > 1 || !isStraight(c)); s++ {
			line = append(line, c.At(float64(s)/flattenSteps))
		}
		line = append(line, c[3])
	}
	return line
}

func isStraight(c geom.Cubic) bool {
	const flat = 0.01 // the square of the distance that does not show
	for _, control := range c[1:3] {
		on, _ := geom.Nearest(control, c[0], c[3])
		if off := control.Sub(on); off.Dot(off) > flat {
			return false
		}
	}
	return true
}

// pointAlong returns the point so far along a polyline, and its direction there.
func pointAlong(line []geom.Point, distance float64) (at, dir geom.Point) {
	for ; len(line) > 2 && distance > line[0].Dist(line[1]); line = line[1:] {
		distance -= line[0].Dist(line[1])
	}
	dir = line[min(1, len(line)-1)].Sub(line[0]).Unit()
	return line[0].Add(dir.Mul(distance)), dir
}

// Along returns the point a share of the way along a polyline, and its direction there.
func Along(line []geom.Point, share float64) (at, dir geom.Point) {
	return pointAlong(line, float64(share*Length(line)))
}

// Turn returns the unit vector at a share of a full turn. It is rounded, since
// the last bits of a sine differ between processors.
func Turn(share float64) geom.Point {
	sin, cos := math.Sincos(2 * math.Pi * share)
	return geom.Pt(math.Round(cos*1e7)/1e7, math.Round(sin*1e7)/1e7)
}
