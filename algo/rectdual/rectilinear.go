package rectdual

import (
	"github.com/dot-canon/dot-canon/algo/internal/ranking"
	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// Rectilinear returns a rectilinear dual of a triangulation, for the result of
// [order.TwoOne]: each room is up to four boxes with at most eight corners in
// all, and filled triangles are no obstacle. The layout is one-sided, and so
// area-universal: whatever areas the boxes are to have, the walls can be moved
// to give them, and every two boxes that met still meet.
//
// The source is Alam, Biedl, Felsner, Kaufmann, Kobourov and Ueckerdt's
// "Computing Cartograms with Optimal Complexity". A vertex is a base that spans
// from its parent in the first of Schnyder's trees to that in the second, a stump
// on it that reaches up to its parent in the third, and the two holes beside the
// stump. No fewer corners will do for every triangulation.
//
// The first box of each room is its base, if it has one. Width and height are at
// most 2n. It takes linear time.
//
// It panics if o is of another kind, or of a graph of another size.
func Rectilinear(g *plane.Graph, o *order.Ordering) [][]plane.Rect {
	require.TwoOne("rectdual.Rectilinear", g, o)
	const base, left, stump, right = 0, 1, 2, 3
	n := int32(g.Vertices())
	u1, u2, last := o.Vertices[0], o.Vertices[1], o.Vertices[n-1]
	height := 2*n - 3

	// Until the end, X is the number of a wall: 2v and 2v+1 are the two sides of
	// the stump of v.
	walls := ranking.New(2*int(n), 2*u2+1)
	walls.Insert(2*u2, 2*u2+1)
	walls.Insert(2*u1+1, 2*u2)
	walls.Insert(2*u1, 2*u1+1)
	box := func(from, to, bottom, top int32) plane.Rect {
		return plane.Rect{Min: plane.Point{X: from, Y: bottom}, Max: plane.Point{X: to, Y: top}}
	}
	boxes := make([][4]plane.Rect, n)
	boxes[u1][stump] = box(2*u1, 2*u1+1, 0, height)
	boxes[u2] = [4]plane.Rect{base: box(2*u1+1, 2*u2+1, 0, 1), left: box(2*u1+1, 2*u2, 1, height), stump: box(2*u2, 2*u2+1, 1, height)}

	// hole holds the open hole on the right of each vertex of the contour.
	hole := make([]*plane.Rect, n)
	hole[u1] = &boxes[u2][left]
	for i, v := range o.Vertices[2:] {
		y := 2*int32(i) + 2
		p, q := g.Head(o.Left[v]), g.Head(o.Right[v])
		hole[p].Max.Y = y
		for h := g.CCW(o.Left[v]); h != o.Right[v]; h = g.CCW(h) {
			covered := g.Head(h)
			boxes[covered][stump].Max.Y, hole[covered].Max.Y = y, y
		}
		boxes[v][base] = box(2*p+1, 2*q, y, y+1)
		if v == last {
			break
		}
		walls.Insert(2*v, 2*q)
		walls.Insert(2*v+1, 2*q)
		boxes[v][left], boxes[v][stump], boxes[v][right] = box(2*p+1, 2*v, y+1, height), box(2*v, 2*v+1, y+1, height), box(2*v+1, 2*q, y+1, height)
		hole[p], hole[v] = &boxes[v][left], &boxes[v][right]
	}

	x := walls.Ranks()
	rooms := make([][]plane.Rect, n)
	for v := range rooms {
		rooms[v] = boxes[v][:0]
		for _, b := range boxes[v] {
			if b.Min.Y < b.Max.Y {
				rooms[v] = append(rooms[v], box(x[b.Min.X], x[b.Max.X], b.Min.Y, b.Max.Y))
			}
		}
	}
	return rooms
}
