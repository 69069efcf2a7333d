package grid

import (
	"iter"
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// roomFor returns the room for parallel edges on the left and on the right of their
// chain: in the two faces beside its longest stretch, which are convex in the host.
func (f *figure) roomFor(chain iter.Seq[int32], bundled map[int32]bool) (room [2]float64) {
	var longest int32
	var run geom.Point
	for h := range chain {
		if own := f.cell(f.host.Head(h)).Min.Sub(f.cell(f.host.Tail(h)).Min); own.Len() > run.Len() {
			longest, run = h, own
		}
	}
	for side, h := range [...]int32{longest, longest ^ 1} {
		// In an obtuse face the way must not lead past the end of the stretch.
		way := f.roomBeside(h, bundled)
		skew := math.Abs(way.Dot(run)) / run.Dot(run)
		depth := way.Dot(run.Unit().Perp()) * mostSkew / max(skew, mostSkew)
		if depth < 1e-6 { // the face is the outer one
			depth = run.Len() / 2
		}
		// A parabola reaches half as far as its control point.
		room[side], run = depth/2, run.Mul(-1)
	}
	return room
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
	growth := 1.0
	for pair := range int32(len(j.Pairs)) {
		if edges := j.Edges(pair); len(edges) > 1 {
			room := f.roomFor(f.chain(pair), bundled)
			growth = max(growth, leastStep*float64(min(len(edges)-1, mostLanes))/(room[0]+room[1]))
		}
	}
	return min(growth, mostGrowth)
}
