package geom

import "slices"

// Route is the line of an edge, from its tail's outline to its head's, with
// the stretch that arrowheads will take.
type Route struct {
	Points []Point // corners, or 3k+1 control points if Curved
	Curved bool
}

// flattenSteps segments follow a cubic to within a line's width.
const flattenSteps = 8

// Curve is a chain of cubics, each starting where the one before ends.
type Curve []Cubic

// CurveOf returns a copy of r as cubics.
func CurveOf(r Route) Curve {
	var c Curve
	if r.Curved {
		for i := 0; i+3 < len(r.Points); i += 3 {
			c = append(c, Cubic(r.Points[i:]))
		}
		return c
	}
	for i := 1; i < len(r.Points); i++ {
		c = append(c, Line(r.Points[i-1], r.Points[i]))
	}
	return c
}

// Route returns c as a route.
func (c Curve) Route() Route {
	points := append(make([]Point, 0, 3*len(c)+1), c[0][0])
	for _, part := range c {
		points = append(points, part[1:]...)
	}
	return Route{Points: points, Curved: true}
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
func (c Curve) From(inside func(Point) bool) (Curve, bool) {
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

// RouteLike returns c as a route that is curved if r is. Otherwise the parts of
// c must be straight.
func (c Curve) RouteLike(r Route) Route {
	if r.Curved {
		return c.Route()
	}
	points := []Point{c[0][0]}
	for _, part := range c {
		points = append(points, part[3])
	}
	return Route{Points: points}
}

// Until drops c from where it first enters a region. If c starts inside, or
// never enters, it is returned whole with false.
func (c Curve) Until(inside func(Point) bool) (Curve, bool) {
	for i := 0; i < len(c) && !inside(c[0][0]); i++ {
		for step := 1; step <= flattenSteps; step++ {
			if head, _ := c[i].Split(float64(step) / flattenSteps); inside(head[3]) {
				c[i], _ = head.Split(head.Leaves(func(p Point) bool { return !inside(p) }))
				return c[:i+1], true
			}
		}
	}
	return c, false
}

// Flatten appends to line a polyline that follows r closely.
func Flatten(line []Point, r Route) []Point {
	if !r.Curved {
		return append(line, r.Points...)
	}
	line = append(line, r.Points[0])
	for i := 0; i+3 < len(r.Points); i += 3 {
		c := Cubic(r.Points[i:])
		for s := 1; s < flattenSteps && (s > 1 || !isStraight(c)); s++ {
			line = append(line, c.At(float64(s)/flattenSteps))
		}
		line = append(line, c[3])
	}
	return line
}

func isStraight(c Cubic) bool {
	const flat = 0.01 // the square of the distance that does not show
	for _, control := range c[1:3] {
		on, _ := Nearest(control, c[0], c[3])
		if off := control.Sub(on); off.Dot(off) > flat {
			return false
		}
	}
	return true
}
