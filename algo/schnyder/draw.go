package schnyder

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// Draw returns Schnyder's straight-line drawing of a triangulation, with the
// face on the left of outer outside, within (n-2)×(n-2). The error is one of
// package cut's. It takes linear time.
func Draw(g *plane.Graph, outer int32, choice order.Choice) ([]plane.Point, error) {
	o, err := order.TwoOne(g, outer, choice)
	if err != nil {
		return nil, err
	}
	if g.Edges() != 3*g.Vertices()-6 {
		return nil, cut.NewFaceError(g, outer)
	}
	return FromOrdering(g, o).Points(g), nil
}

// Points returns the drawing of "Embedding Planar Graphs on the Grid" for a
// realizer of a triangulation. The three paths from a vertex to the roots cut
// the graph into three regions, and its coordinates count the vertices in two
// of them. It takes linear time.
func (r *Realizer) Points(g *plane.Graph) []plane.Point {
	n := int32(g.Vertices())
	trees := [3]tree{r.tree(g, 0), r.tree(g, 1), r.tree(g, 2)}
	x, y := regionSizes(trees, 1), regionSizes(trees, 2)
	at := make([]plane.Point, n)
	for v := range at {
		at[v] = plane.Point{X: x[v], Y: y[v]}
	}
	at[r.Roots[0]] = plane.Point{X: 1}
	at[r.Roots[1]] = plane.Point{X: n - 2, Y: 1}
	at[r.Roots[2]] = plane.Point{Y: n - 2}
	return at
}

// regionSizes counts for each vertex the region opposite root i, less one of
// the two paths that bound it. The region is made of the subtrees of colour i
// that hang from those paths.
func regionSizes(trees [3]tree, i int) []int32 {
	n := len(trees[i].parent)
	below := make([]int32, n) // proper descendants
	for _, v := range trees[i].bottomUp {
		below[trees[i].parent[v]] += below[v] + 1
	}
	size, along := make([]int32, n), make([]int32, n)
	kept, dropped := trees[(i+1)%3], trees[(i+2)%3]
	for _, v := range slices.Backward(kept.bottomUp) {
		size[v] = size[kept.parent[v]] + below[v] + 1
	}
	for _, v := range slices.Backward(dropped.bottomUp) {
		along[v] = along[dropped.parent[v]] + below[v]
		size[v] += along[v] - below[v]
	}
	return size
}
