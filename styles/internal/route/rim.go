package route

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// rim is the outline of a node or a frame, measured counter-clockwise.
type rim struct {
	shape   scene.Shape
	box     geom.Rect
	corners []geom.Point // the first again at the end
	places  []float64    // of those
}

// rimAt returns the outline at which an end stops.
func rimAt(g *scene.Graph, d *scene.Drawing, end int32) *rim {
	r := new(rim)
	r.shape, r.box = bodyAt(g, d, end)
	r.corners = r.shape.Corners(r.box)
	if c := r.box.Center(); r.corners[0].Sub(c).Cross(r.corners[1].Sub(c)) < 0 {
		slices.Reverse(r.corners)
	}
	r.corners, r.places = append(r.corners, r.corners[0]), []float64{0}
	for i := 1; i < len(r.corners); i++ {
		r.places = append(r.places, r.places[i-1]+r.corners[i].Dist(r.corners[i-1]))
	}
	return r
}

// bodyAt returns the node or the frame at which an end stops.
func bodyAt(g *scene.Graph, d *scene.Drawing, end int32) (scene.Shape, geom.Rect) {
	if c := scene.FrameOf(g, end); c != scene.Root {
		return scene.Shape{}, d.Clusters[c]
	}
	v, _ := scene.EndOf(g, end)
	return scene.ShapeOf(g, d, v), d.Nodes[v]
}

func (r *rim) length() float64 { return r.places[len(r.places)-1] }

// placeOf returns the place nearest to p.
func (r *rim) placeOf(p geom.Point) (place float64) {
	least := math.Inf(1)
	for i := 1; i < len(r.corners); i++ {
		if on, t := geom.Nearest(p, r.corners[i-1], r.corners[i]); on.Dist(p) < least {
			least, place = on.Dist(p), r.places[i-1]+float64(t*(r.places[i]-r.places[i-1]))
		}
	}
	return place
}

// at returns the point at a place, and the direction that leads out there.
func (r *rim) at(place float64) (p, out geom.Point) {
	place -= float64(math.Floor(place/r.length()) * r.length())
	i, _ := slices.BinarySearch(r.places, place)
	i = min(max(i, 1), len(r.places)-1)
	along := r.corners[i].Sub(r.corners[i-1]).Unit()
	return r.shape.Border(r.box, r.corners[i-1].Add(along.Mul(place-r.places[i-1]))), along.Perp().Mul(-1)
}

// faces reports whether a straight line from a place to p leaves the rim.
func (r *rim) faces(place float64, p geom.Point) bool {
	at, _ := r.at(place)
	return r.shape.Gauge(r.box, at.Add(p.Sub(at).Unit())) > 1
}

// wayRound returns the corners from a place round the rim to where the start of a line can be seen.
func (r *rim) wayRound(place float64, line []geom.Point) []geom.Point {
	const steps = 16
	at, _ := r.at(place)
	way, by := []geom.Point{at}, math.Remainder(r.placeOf(line[0])-place, r.length())
	for i := 0.0; i <= steps && !r.faces(place+float64(by*max(i-1, 0)/steps), line[0]); i++ {
		p, out := r.at(place + float64(by*i/steps))
		way = append(way, p.Add(out.Mul(FirstLane)))
	}
	return way
}

// clipped cuts a way, in place, to the part that lies between the nodes or frames of
// edge e, without the points at which it goes straight on. An end at a port stays.
func clipped(g *scene.Graph, d *scene.Drawing, e int32, line []geom.Point) []geom.Point {
	for end := 2 * e; end < 2*e+2; end++ {
		shape, box := bodyAt(g, d, end)
		inside := func(p geom.Point) bool { return shape.Gauge(box, p) < 1-1e-6 }
		if _, port := scene.EndOf(g, end); (!scene.IsPort(port) || scene.FrameOf(g, end) != scene.Root) && inside(line[0]) {
			if i := slices.IndexFunc(line, func(p geom.Point) bool { return !inside(p) }); i > 0 {
				leg := geom.Line(line[i-1], line[i])
				line = line[i-1:]
				line[0] = leg.At(leg.Leaves(inside))
			}
		}
		slices.Reverse(line)
	}
	return geom.Simplify(line, 0.05)
}
