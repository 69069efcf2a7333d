// Package straight computes straight-line grid drawings by the shift method,
// which adds the sets of a canonical ordering one by one and moves what lies to
// the right to make room.
package straight

import (
	"github.com/dot-canon/dot-canon/algo/internal/offsets"
	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// Shift returns the drawing of de Fraysseix, Pach and Pollack for the result of
// [order.TwoOne], within (2n-4)×(n-2). Every edge of the contour has slope 1 or
// -1. With Chrobak and Payne's relative offsets it takes linear time.
//
// It panics if o is of another kind, or of a graph of another size.
func Shift(g *plane.Graph, o *order.Ordering) []plane.Point {
	require.TwoOne("straight.Shift", g, o)
	at := make([]plane.Point, g.Vertices())
	c := offsets.New(len(at), o.Vertices[0], o.Vertices[1], 0)
	for _, v := range o.Vertices[2:] {
		a, b := g.Head(o.Left[v]), g.Head(o.Right[v])
		c.Shift(c.Next(a), 1)
		c.Shift(b, 1)
		dx := (c.Distance(a, b) + at[b].Y - at[a].Y) / 2
		at[v].Y = at[a].Y + dx
		c.Insert(v, a, dx)
		c.Cover(v, b)
	}
	c.Resolve(at)
	return at
}
