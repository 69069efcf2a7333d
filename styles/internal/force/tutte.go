package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// barycentric returns Tutte's drawing of a connected plane graph of three or
// more vertices: the outer face is a regular polygon, and every other vertex
// is at a weighted mean of its neighbours. Cut vertices are bridged and long
// faces get a centre first, so that in exact arithmetic nothing crosses.
func barycentric(g *plane.Graph, outer int32) []geom.Point {
	g = g.Clone()
	outer = augment.Biconnect(g, outer)
	left, faces := g.Faces()
	links, count := g.EdgeList(), int32(g.Vertices())
	for f, first := range faces {
		if int32(f) != left[outer] && g.Next(g.Next(g.Next(first))) != first {
			for h := range g.Face(first) {
				links = append(links, plane.Edge{U: count, V: g.Tail(h)})
			}
			count++
		}
	}
	at, fixed := make([]geom.Point, count), make([]bool, count)
	rim := slices.Collect(g.Face(outer))
	for i, h := range rim {
		at[g.Tail(h)], fixed[g.Tail(h)] = geom.Turn(0.75-(float64(i)+0.5)/float64(len(rim))), true
	}
	weights := slices.Repeat([]float64{1}, len(links))
	for range tutteRounds { // a long link pulls harder in the next round, which opens up the middle
		balance(at, fixed, links, weights)
		for i, e := range links {
			weights[i] *= math.Sqrt(at[e.U].Dist(at[e.V]) + 1e-4)
		}
	}
	return at[:g.Vertices()]
}

// balance moves each free point to the weighted mean of its neighbours, by
// preconditioned conjugate gradients.
func balance(at []geom.Point, fixed []bool, links []plane.Edge, weights []float64) {
	pull := func(to, from []geom.Point) {
		clear(to)
		for i, e := range links {
			f := from[e.V].Sub(from[e.U]).Mul(weights[i])
			to[e.U], to[e.V] = to[e.U].Add(f), to[e.V].Sub(f)
		}
	}
	ease := make([]float64, len(at))
	for i, e := range links {
		ease[e.U] += weights[i]
		ease[e.V] += weights[i]
	}
	for v := range ease {
		ease[v] = 1 / ease[v]
		if fixed[v] {
			ease[v] = 0
		}
	}
	force, heading, change := make([]geom.Point, len(at)), make([]geom.Point, len(at)), make([]geom.Point, len(at))
	pull(force, at)
	for step, last, first := 0, 1.0, 0.0; step < tutteSolverRounds; step++ {
		var now, curve float64
		for v, f := range force {
			now += float64(f.Dot(f) * ease[v])
		}
		first = max(first, now)
		if now <= first*1e-16 || now < 1e-40 {
			return
		}
		for v, f := range force {
			heading[v] = f.Mul(ease[v]).Add(heading[v].Mul(now / last))
		}
		pull(change, heading)
		for v, h := range heading {
			curve -= h.Dot(change[v])
		}
		for v, h := range heading {
			at[v], force[v] = at[v].Add(h.Mul(now/curve)), force[v].Add(change[v].Mul(now/curve))
		}
		last = now
	}
}

// onGrid returns Schnyder's drawing, whose vertices are never too close for
// floating point.
func onGrid(g *plane.Graph, outer int32) []geom.Point {
	g = g.Clone()
	points, _ := schnyder.Draw(g, augment.Triangulate(g, outer), order.Choice{}) // a triangulation always has one
	at := make([]geom.Point, len(points))
	for v, p := range points {
		at[v] = geom.Pt(float64(p.X)+float64(p.Y)/2, float64(p.Y)*0.866)
	}
	return at
}
