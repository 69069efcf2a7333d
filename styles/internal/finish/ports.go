package finish

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Ports leads the ends of finished routes to their ports. A straight edge is
// aimed anew if that makes it cross nothing more. Any other is cut where it
// comes within the node's Lane, and led round the node from there. An end that
// is at its port already stays.
func Ports(g *scene.Graph, d *scene.Drawing) {
	lanes := Lane(g)
	if lanes == nil {
		return
	}
	aim(g, d)
	nodeOf := make([]int32, 2*len(g.Edges))
	for i := range nodeOf {
		if v, p := endOf(g, int32(i)); IsPort(p) && !arrived(g, d, int32(i)) {
			nodeOf[i] = v
		} else {
			nodeOf[i] = -1
		}
	}
	start, ends := Group(len(g.Nodes), nodeOf)
	for v, lane := range lanes {
		var walks []walk
		for _, end := range ends[start[v]:start[v+1]] {
			walks = append(walks, plan(g, d, end, lane))
		}
		for _, w := range walks {
			rest := outward(d, w.end)
			rest = cut(rest, d.Nodes[v].Grow(lane))
			c := append(w.draw(d.Nodes[v], min(FirstLane+NextLane*float64(w.passes(walks)), lane), rest[0]), rest...)
			if w.end&1 == 1 {
				c.Reverse()
			}
			d.SetRoute(w.end/2, c.Route())
		}
	}
}

// endOf returns the node and port of an end: 2e is the tail of edge e and
// 2e+1 its head.
func endOf(g *scene.Graph, end int32) (int32, *scene.Port) {
	e := g.Edges[end/2]
	if end&1 == 0 {
		return e.Tail, e.TailPort
	}
	return e.Head, e.HeadPort
}

// outward returns the route of an edge as seen from one end.
func outward(d *scene.Drawing, end int32) Curve {
	c := CurveOf(d.Route(end / 2))
	if end&1 == 1 {
		c.Reverse()
	}
	return c
}

// exitToward returns, in page coordinates, the exit of an end that heads for p.
func exitToward(g *scene.Graph, d *scene.Drawing, end int32, p geom.Point) Exit {
	v, port := endOf(g, end)
	box := d.Nodes[v]
	beyond := p.Sub(box.Clamp(p)).Add(p.Sub(box.Center()).Mul(1e-3))
	x := ExitOf(port, ShapeOf(g, d, v), box.Size(), beyond)
	x.At = x.At.Add(box.Center())
	return x
}

// arrived reports whether an end lies on one of its port's exits.
func arrived(g *scene.Graph, d *scene.Drawing, end int32) bool {
	v, _ := endOf(g, end)
	tip := outward(d, end)[0][0]
	for side := scene.North; side <= scene.East; side++ {
		x := exitToward(g, d, end, rimPoint(d.Nodes[v].Grow(100), side.Normal()))
		off := tip.Sub(x.At)
		if n := x.Side.Normal(); math.Abs(off.Dot(n)) < 1 && math.Abs(off.Cross(n)) < x.Slack+1 {
			return true
		}
	}
	return false
}

// cut drops the start of c that lies within ring, or its first half if all of
// it does.
func cut(c Curve, ring geom.Rect) Curve {
	c, left := c.From(ring.Has)
	if !left && ring.Has(c[0][0]) {
		c = c[len(c)/2:]
		if len(c) == 1 {
			_, c[0] = c[0].Split(0.5)
		}
	}
	return c
}

// walk is the way round a node from a port to where the route takes over.
type walk struct {
	end      int32
	exit     Exit
	from, by float64 // start and signed length, in sides, counter-clockwise
}

func plan(g *scene.Graph, d *scene.Drawing, end int32, lane float64) walk {
	v, _ := endOf(g, end)
	ring := d.Nodes[v].Grow(lane)
	join := cut(outward(d, end), ring)[0][0]
	w := walk{end: end, exit: exitToward(g, d, end, join)}
	w.from = around(ring, w.exit.At, w.exit.Side)
	side, far := scene.NoSide, math.Inf(-1)
	for s := scene.North; s <= scene.East; s++ {
		if by := join.Sub(rimPoint(ring, s.Normal())).Dot(s.Normal()); by > far {
			side, far = s, by
		}
	}
	w.by = math.Remainder(around(ring, join, side)-w.from, 4)
	return w
}

// around measures the place of p on a side of r: side s runs from s to s+1.
func around(r geom.Rect, p geom.Point, s scene.Side) float64 {
	along := s.Normal().Perp()
	return float64(s) + min(max(0.5+p.Sub(r.Center()).Dot(along)/Extent(r.Size(), along), 0.001), 0.999)
}

// passes counts the ports that w runs past, up to the number of lanes. It has
// to stay outside the edges that leave those.
func (w walk) passes(all []walk) int {
	n := 0
	for _, o := range all[:min(len(all), 64)] {
		if t := math.Remainder(o.from-w.from, 4) / w.by; t > 0 && t < 1 {
			n++
		}
	}
	return min(n, maxLanes)
}

func (w walk) draw(box geom.Rect, lane float64, next geom.Cubic) Curve {
	join, n := next[0], w.exit.Side.Normal()
	turns := int(math.Floor(w.from+w.by)) - int(w.exit.Side)
	if turns == 0 {
		pull := max(join.Sub(w.exit.At).Dot(n), 8) * 0.6
		heading := next.At(0.05).Sub(join).Unit()
		return Curve{{w.exit.At, w.exit.At.Add(n.Mul(pull)), join.Sub(heading.Mul(pull / 2)), join}}
	}
	ring := box.Grow(lane)
	onto := func(p, n geom.Point) geom.Point { return p.Add(n.Mul(rimPoint(ring, n).Sub(p).Dot(n))) }
	corners := []geom.Point{w.exit.At, onto(w.exit.At, n)}
	for range max(turns, -turns) {
		n = n.Perp().Mul(math.Copysign(1, w.by))
		corners = append(corners, onto(corners[len(corners)-1], n))
	}
	if last := ring.Clamp(join); last.Dist(join) > 0.5 {
		corners = append(corners, last)
	}
	return Rounded(slices.Compact(append(corners, join)), 10)
}
