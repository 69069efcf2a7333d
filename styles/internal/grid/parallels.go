package grid

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// parallels spreads parallel edges over the two faces beside the longest stretch of
// their line. Each is a parabola whose control point lies between the middle of
// the stretch and the centre of a face. The host's faces are convex, so a parabola
// meets no other edge. Along the other stretches they run side by side.
type parallels struct {
	*picture
	chain   []int32
	count   int          // of the edges
	line    []geom.Point // from centre to centre
	stretch int          // the index in line at which it starts
	first   int32        // an edge that runs the way line does
	// room holds the farthest control points on the left and on the right,
	// from the middle of the stretch, and depth their distances from it.
	room  [2]geom.Point
	depth [2]float64
	step  float64 // between the depths of two control points
	start float64 // the depth of the first, negative on the left
}

func (p *picture) newParallels(chain, edges []int32, bundled map[int32]bool) *parallels {
	l := &parallels{picture: p, chain: chain, count: len(edges), line: []geom.Point{p.cell(p.host.Tail(chain[0])).Min}, first: edges[0]}
	for i, h := range chain {
		l.line = append(l.line, p.cell(p.host.Head(h)).Min)
		if l.line[i].Dist(l.line[i+1]) > l.line[l.stretch].Dist(l.line[l.stretch+1]) {
			l.stretch = i
		}
	}
	a, b := l.line[l.stretch], l.line[l.stretch+1]
	normal, want := b.Sub(a).Unit().Perp(), float64(laneGap)
	for _, e := range edges {
		want = max(want, geom.Extent(p.g.Edges[e].Label, normal)/2+laneGap)
	}
	// A parabola reaches half as far as its control point.
	gaps := float64(len(edges) - 1)
	want *= 2 * gaps
	for side, h := range [...]int32{chain[l.stretch], chain[l.stretch] ^ 1} {
		// In an obtuse face the way must not lead past the end of the stretch.
		way := p.roomBeside(h, bundled)
		skew := math.Abs(way.Dot(b.Sub(a))) / b.Sub(a).Dot(b.Sub(a))
		l.room[side] = way.Mul(mostSkew / max(skew, mostSkew))
		l.depth[side] = l.room[side].Dot(normal)
		if l.depth[side] < 1e-6 {
			// The face is the outer one.
			l.depth[side] = min(want, a.Dist(b)/2)
			l.room[side] = normal.Mul(l.depth[side])
		}
		normal = normal.Mul(-1)
	}
	all := min(want, l.depth[0]+l.depth[1])
	l.step, l.start = all/gaps, -min(max(all/2, all-l.depth[1]), l.depth[0])
	return l
}

// bundled returns the edges of the host that carry parallel edges.
func (j *job) bundled(f *figure) map[int32]bool {
	edges := map[int32]bool{}
	for pair := range int32(len(j.Pairs)) {
		if len(j.Edges(pair)) > 1 {
			for h := range f.chain(pair) {
				edges[h/2] = true
			}
		}
	}
	return edges
}

// roomBeside returns the way from the middle of h to the centre of the face on
// its left, as far as the nearest corners tell, or most of the way across a
// triangle that has no other parallel edges. On the outer face it does not lead left.
func (f *figure) roomBeside(h int32, bundled map[int32]bool) geom.Point {
	sum, count, alone := geom.Point{}, 0.0, true
	for k := range f.host.Face(h) {
		alone = alone && (k == h || !bundled[k/2])
		sum, count = sum.Add(f.cell(f.host.Tail(k)).Min), count+1
		if count == mostCorners {
			break
		}
	}
	way := sum.Mul(1 / count).Sub(f.cell(f.host.Tail(h)).Min.Lerp(f.cell(f.host.Head(h)).Min, 0.5))
	if alone && count == 3 {
		return way.Mul(acrossTriangle)
	}
	return way
}

// growthForParallels returns the factor by which the figure must grow for its parallel
// edges to be told apart.
func (j *job) growthForParallels(f *figure, bundled map[int32]bool) float64 {
	p, growth := &picture{job: j, figure: f}, 1.0
	for pair := range int32(len(j.Pairs)) {
		if edges := j.Edges(pair); len(edges) > 1 {
			l := p.newParallels(slices.Collect(f.chain(pair)), edges, bundled)
			growth = max(growth, leastStep*float64(min(len(edges)-1, mostLanes))/(l.depth[0]+l.depth[1]))
		}
	}
	return min(growth, mostGrowth)
}

func (l *parallels) route(i int) geom.Route {
	depth, side := l.start+float64(float64(i)*l.step), 1
	if depth < 0 {
		side = 0
	}
	line := l.lane(i)
	a, b := line[l.stretch], line[l.stretch+1]
	control := a.Lerp(b, 0.5).Add(l.room[side].Mul(math.Abs(depth) / l.depth[side]))
	curve := slices.Concat(
		geom.CurveOf(geom.Route{Points: line[:l.stretch+1]}),
		geom.Curve{{a, a.Lerp(control, 2.0/3), b.Lerp(control, 2.0/3), b}},
		geom.CurveOf(geom.Route{Points: line[l.stretch+1:]}))
	return route.Between(curve, l.g, l.d, l.first).Route()
}

// lane returns the line of the i-th edge from the left, which passes each crossing
// and bend at a point of its own.
func (l *parallels) lane(i int) []geom.Point {
	line, gaps := slices.Clone(l.line), float64(l.count-1)
	for k := 1; k+1 < len(line); k++ {
		at := l.line[k]
		in, out := at.Sub(l.line[k-1]).Unit(), l.line[k+1].Sub(at).Unit()
		left := in.Add(out).Unit().Perp()
		breadth := min(cornerGap*gaps/max(left.Dot(in.Perp()), leastMitre), cornerShare*l.roomAt(l.chain[k]))
		line[k] = at.Add(left.Mul(breadth * (0.5 - float64(i)/gaps)))
	}
	return line
}

// roomAt returns the distance from the tail of h to the nearest far side of a face
// round it, as far as the nearest corners tell.
func (f *figure) roomAt(h int32) float64 {
	v, room := f.host.Tail(h), math.Inf(1)
	at := f.cell(v).Min
	for spoke, first := h, true; first || spoke != h; spoke, first = f.host.CCW(spoke), false {
		for k, corners := f.host.Next(spoke), 0; f.host.Head(k) != v && corners < mostCorners; k, corners = f.host.Next(k), corners+1 {
			on, _ := geom.Nearest(at, f.cell(f.host.Tail(k)).Min, f.cell(f.host.Head(k)).Min)
			room = min(room, on.Dist(at))
		}
	}
	return room
}
