package classic

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// lens spreads parallel edges over the two faces beside the longest stretch of
// their line. Each is a parabola whose control point lies between the middle of
// the stretch and the centre of a face. The host's faces are convex, so the
// lenses of different edges cannot meet.
type lens struct {
	*picture
	line    []geom.Point // from centre to centre
	stretch int          // the index in line at which it starts
	first   int32        // an edge that runs the way line does
	// room holds the farthest control points on the left and on the right,
	// from the middle of the stretch, and depth their distances from it.
	room  [2]geom.Point
	depth [2]float64
	step  float64 // between the depths of two control points
	start float64 // the depth of the first, negative on the left
	tight bool
}

func (p *picture) newLens(chain, edges []int32) *lens {
	l := &lens{picture: p, line: []geom.Point{p.cell(p.host.Tail(chain[0])).Min}, first: edges[0]}
	for i, h := range chain {
		if l.line = append(l.line, p.cell(p.host.Head(h)).Min); l.line[i].Dist(l.line[i+1]) > l.line[l.stretch].Dist(l.line[l.stretch+1]) {
			l.stretch = i
		}
	}
	a, b := l.line[l.stretch], l.line[l.stretch+1]
	normal, want := b.Sub(a).Unit().Perp(), float64(laneGap)
	for _, e := range edges {
		want = max(want, route.Extent(p.g.Edges[e].Label, normal)/2+laneGap)
	}
	// A parabola reaches half as far as its control point.
	gaps := float64(len(edges) - 1)
	want *= 2 * gaps
	for side, h := range [...]int32{chain[l.stretch], chain[l.stretch] ^ 1} {
		l.room[side] = p.beside(h).Sub(a.Lerp(b, 0.5))
		if l.depth[side] = l.room[side].Dot(normal); l.depth[side] < 1e-6 {
			// The face is the outer one.
			l.depth[side] = min(want, a.Dist(b)/2)
			l.room[side] = normal.Mul(l.depth[side])
		}
		normal = normal.Mul(-1)
	}
	all := min(want, l.depth[0]+l.depth[1])
	l.step, l.start = all/gaps, -min(max(all/2, all-l.depth[1]), l.depth[0])
	const leastStep, mostLanes = 12, 8
	l.tight = all < leastStep*min(gaps, mostLanes)
	return l
}

// beside returns the centre of the face on the left of h, as far as its nearest
// corners tell. On the outer face that does not lie on the left.
func (p *picture) beside(h int32) geom.Point {
	const mostCorners = 64
	sum, count := geom.Point{}, 0.0
	for k := range p.host.Face(h) {
		if sum, count = sum.Add(p.cell(p.host.Tail(k)).Min), count+1; count == mostCorners {
			break
		}
	}
	return sum.Mul(1 / count)
}

func (l *lens) route(i int) scene.Route {
	depth, side := l.start+float64(float64(i)*l.step), 1
	if depth < 0 {
		side = 0
	}
	a, b := l.line[l.stretch], l.line[l.stretch+1]
	control := a.Lerp(b, 0.5).Add(l.room[side].Mul(math.Abs(depth) / l.depth[side]))
	curve := slices.Concat(
		route.CurveOf(scene.Route{Points: l.line[:l.stretch+1]}),
		route.Curve{{a, a.Lerp(control, 2.0/3), b.Lerp(control, 2.0/3), b}},
		route.CurveOf(scene.Route{Points: l.line[l.stretch+1:]}))
	return curve.Between(l.g, l.d, l.first).Route()
}
