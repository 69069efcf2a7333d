// Package rectdual computes rectangular duals: tilings of a rectangle with one
// room per vertex, in which two rooms share a stretch of wall exactly when an
// edge joins their vertices. Where rectangles will not do, it computes rectilinear
// duals, whose rooms have up to eight corners.
package rectdual

import (
	"github.com/dot-canon/dot-canon/algo/internal/ranking"
	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/internal/stgraph"
	"github.com/dot-canon/dot-canon/algo/internal/transversal"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
)

// FromLabeling returns He's rectangular dual for a labeling that passes
// [rel.Check]. Each face of the labeling's two st-graphs is a wall, placed by
// the longest path in the dual graph. W and E take the full height, and width
// and height add up to at most n+1. It takes linear time.
func FromLabeling(g *plane.Graph, l *rel.Labeling) []plane.Rect {
	x, y := transversal.Sweeps(g, l)
	width, height := x.Depth[stgraph.RightOuter], y.Depth[stgraph.RightOuter]
	rooms := make([]plane.Rect, g.Vertices())
	for v := range rooms {
		rooms[v] = plane.Rect{
			Min: plane.Point{X: x.Depth[x.Vertices[v].Left], Y: height - y.Depth[y.Vertices[v].Right]},
			Max: plane.Point{X: x.Depth[x.Vertices[v].Right], Y: height - y.Depth[y.Vertices[v].Left]},
		}
	}
	walls := l.Walls(g)
	for _, v := range [...]int32{walls[rel.South], walls[rel.North]} {
		rooms[v].Min.X, rooms[v].Max.X = 1, width-1
	}
	return rooms
}

// FromThreeOne returns Biedl and Derka's rectangular dual for the result of
// [order.ThreeOne], without the edge from u1 to u2. Each set adds one row: the
// rooms on the contour grow upwards, and the set shares out the gap above those
// that it covers. Width and height add up to n+1. It takes linear time.
//
// It panics if o is of another kind, or of a graph of another size.
func FromThreeOne(g *plane.Graph, o *order.Ordering) []plane.Rect {
	require.ThreeOne("rectdual.FromThreeOne", g, o)
	n, height := int32(g.Vertices()), int32(o.Len())
	rooms := make([]plane.Rect, n)
	// Until the end, X is the number of a wall: v for one that starts on the
	// left of v, and n for the last.
	walls := ranking.New(int(n)+1, n)
	u1, u2, z := o.Vertices[0], o.Vertices[1], o.Vertices[2]
	row := func(set []int32, y, left, right int32) {
		for i, v := range set {
			rooms[v] = plane.Rect{Min: plane.Point{X: left, Y: y}, Max: plane.Point{X: right, Y: height}}
			if i > 0 {
				walls.Insert(v, right)
				rooms[set[i-1]].Max.X, rooms[v].Min.X = v, v
			}
		}
	}
	walls.Insert(u1, n)
	row([]int32{u1, z, u2}, 0, u1, n)
	for y := int32(1); y < height; y++ {
		set := o.Set(int(y))
		first, last := set[0], set[len(set)-1]
		for h := g.CCW(o.Left[first]); h != o.Right[first]; h = g.CCW(h) {
			rooms[g.Head(h)].Max.Y = y
		}
		row(set, y, rooms[g.Head(o.Left[first])].Max.X, rooms[g.Head(o.Right[last])].Min.X)
	}
	x := walls.Ranks()
	for v := range rooms {
		rooms[v].Min.X, rooms[v].Max.X = x[rooms[v].Min.X], x[rooms[v].Max.X]
	}
	return rooms
}
