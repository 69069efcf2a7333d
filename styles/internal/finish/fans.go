package finish

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// fan is a group of ends that are to meet in a point, with their present routes.
// Heights are measured from that point along up.
type fan struct {
	*stage
	ends   []int32
	routes []scene.Route // each from its end
	at, up geom.Point
}

func (f *fan) height(p geom.Point) float64 { return p.Sub(f.at).Dot(f.up) }

// top returns the height up to which all the routes may change.
func (f *fan) top() float64 {
	top := math.Inf(1)
	for i, r := range f.routes {
		far, height := f.ends[i]^1, f.height(r.Points[len(r.Points)-1])
		if _, port := endOf(f.g, far); IsPort(port) {
			height -= 2 * firstLane(arrowOf(f.g, far)) // it must still arrive squarely
		}
		top = min(top, height)
	}
	return top
}

// rays returns routes that run straight from the point to where the present ones
// reach a height, or nil if one would run through the node. Rays from one point do
// not cross, however many they are, and the corners are rounded between common
// heights, which keeps their order. If whole, a straight edge stays straight.
func (f *fan) rays(height float64, whole bool) []scene.Route {
	v, _ := endOf(f.g, f.ends[0])
	node, shape := f.d.Nodes[v], f.g.Nodes[v].Shape
	rounding := min(height/4, fanRounding)
	if whole {
		rounding = min(rounding, clearance) // or it would cut the corner that the layout has left round the nodes
	}
	if angular(f.g) {
		rounding = 0
	}
	routes := make([]scene.Route, len(f.ends))
	for i, r := range f.routes {
		line := Flatten(nil, r)
		far := line[len(line)-1]
		fromCorner, rises := CurveOf(r).From(func(p geom.Point) bool { return f.height(p) < height-rounding })
		corner := fromCorner[0][0]
		switch {
		case whole && Length(line) < line[0].Dist(far)+fanSlack:
			r = scene.Route{Points: []geom.Point{f.at, far}}
		case !rises:
			return nil
		case rounding == 0:
			r = append(Curve{geom.Line(f.at, corner)}, fromCorner...).routeLike(r)
		default:
			rest, _ := fromCorner.From(func(p geom.Point) bool { return f.height(p) < height })
			in, out := corner.Lerp(f.at, rounding/(height-rounding)), rest[0][0]
			r = append(Curve{geom.Line(f.at, in), {in, in.Lerp(corner, 2.0/3), out.Lerp(corner, 2.0/3), out}}, rest...).Route()
		}
		if shape.Gauge(node, f.at.Add(r.Points[1].Sub(f.at).Unit())) < shape.Gauge(node, f.at) {
			return nil
		}
		routes[i] = fromEnd(r, f.ends[i])
	}
	return routes
}

// fans returns ways to join ends by rays, the longest rays first. They meet in the
// given point, or in the middle of its side if it does not face them all. There
// are none unless all the edges lead away from that side.
func (s *stage) fans(ends []int32, at geom.Point, side scene.Side) (ways [][]scene.Route) {
	v, _ := endOf(s.g, ends[0])
	f := fan{stage: s, ends: ends, up: side.Normal()}
	for _, end := range ends {
		f.routes = append(f.routes, fromEnd(s.d.Route(end/2), end))
	}
	middle := s.g.Nodes[v].Shape.Border(s.d.Nodes[v], rimPoint(s.d.Nodes[v], f.up))
	for _, f.at = range [...]geom.Point{at, middle} {
		height := f.top() - fanSlack
		for i := 0; i < fanHeights && height >= FirstLane; i, height = i+1, height/2 {
			if routes := f.rays(height, i == 0); routes != nil {
				ways = append(ways, routes)
			} else if i == 0 {
				break
			}
		}
		if ways != nil {
			break
		}
	}
	return ways
}
