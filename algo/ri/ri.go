// Package ri computes rectangle-of-influence drawings: plane straight-line
// drawings in which no vertex lies in the axis-parallel rectangle that an edge
// spans. In a closed drawing none lies on its border either; in an open one it
// may.
package ri

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/internal/ranking"
	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/internal/transversal"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
)

// ThreeOne returns Biedl and Derka's closed drawing for the result of
// [order.ThreeOne], without the edge from u1 to u2, on (n-1)×(n-1). The contour
// is a staircase that falls to the right. A new set goes just left of its right
// neighbour and just below its left one. It takes linear time.
//
// It panics if o is of another kind, or of a graph of another size.
func ThreeOne(g *plane.Graph, o *order.Ordering) []plane.Point {
	require.ThreeOne("ri.ThreeOne", g, o)
	n := g.Vertices()
	u1, u2, z := o.Vertices[0], o.Vertices[1], o.Vertices[2]
	xs, ys := ranking.New(n, u2), ranking.New(n, u1)
	xs.Insert(u1, u2)
	xs.Insert(z, u2)
	ys.Insert(u2, u1)
	ys.Insert(z, u1)
	for k := 1; k < o.Len(); k++ {
		set := o.Set(k)
		a, b := g.Head(o.Left[set[0]]), g.Head(o.Right[set[len(set)-1]])
		for _, v := range set {
			xs.Insert(v, b)
		}
		for _, v := range slices.Backward(set) {
			ys.Insert(v, a)
		}
	}
	at, x, y := make([]plane.Point, n), xs.Ranks(), ys.Ranks()
	for v := range at {
		at[v] = plane.Point{X: x[v], Y: y[v]}
	}
	return at
}

// Transversal returns the open drawing of Fusy's "Transversal Structures on
// Triangulations" for a labeling that passes [rel.Check]. Each coordinate
// counts faces of one of the labeling's two st-graphs, so that width and height
// add up to n-1. S is the bottom left corner and N the top right one; edges
// labelled North rise and never lean left, and those labelled East lead right
// and never rise. It takes linear time.
func Transversal(g *plane.Graph, l *rel.Labeling) []plane.Point {
	x, y := transversal.Sweeps(g, l)
	height := y.Vertices[l.Walls(g)[rel.East]].Passed
	at := make([]plane.Point, g.Vertices())
	for v := range at {
		at[v] = plane.Point{X: x.Vertices[v].Passed, Y: height - y.Vertices[v].Passed}
	}
	return at
}
