package ri

import (
	"github.com/dot-canon/dot-canon/algo/internal/offsets"
	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// FiveCanonical returns the open drawing of Miura's "Rectangle-of-Influence
// Drawings of Five-Connected Plane Graphs" for the result of [order.ThreeTwo] on
// a disk with five or more outer vertices. Width and height add up to at most
// n-2. It takes linear time.
//
// A single vertex goes above the earliest vertex that it covers. A fan ends
// above its centre, which moves right to make room; the paper starts it next to
// its left neighbour, which can put the centre into an edge's rectangle.
//
// It panics if o is of another kind, or of a graph of another size.
func FiveCanonical(g *plane.Graph, o *order.Ordering) []plane.Point {
	require.ThreeTwo("ri.FiveCanonical", g, o)
	at, rank := make([]plane.Point, g.Vertices()), o.Ranks()
	u1, u2, z, rim := o.Vertices[0], o.Vertices[1], o.Vertices[2], o.Set(0)[3:]
	c := offsets.New(len(at), u1, u2, int32(len(rim))+1)
	at[z].X = 1
	previous, top := u1, int32(1)
	for _, v := range rim {
		c.Insert(v, previous, 1)
		at[v].Y, previous = 1, v
	}
	// place puts set between a and b, and returns the least y that suits it.
	place := func(set []int32, a, b int32) int32 {
		y, foot := max(at[a].Y, at[b].Y), c.Next(a)
		for w := foot; w != b; w = c.Next(w) {
			if y = max(y, at[w].Y+1); rank[w] < rank[foot] {
				foot = w
			}
		}
		dx := c.Distance(a, foot)
		c.Shift(foot, int32(len(set)-1))
		for _, v := range set {
			c.Insert(v, a, dx)
			a, dx = v, 1
		}
		c.Cover(a, b)
		return y
	}
	last := o.Len() - 1
	for k := 1; k < last; k++ {
		set := o.Set(k)
		y := place(set, g.Head(o.Left[set[0]]), g.Head(o.Right[set[len(set)-1]]))
		for _, v := range set {
			at[v].Y = y
		}
		top = max(top, y)
	}
	// Each vertex of the last set covers what lies between its first and its
	// last neighbour below. The next one shares that last neighbour.
	a := u1
	for i, v := range o.Set(last) {
		b := u2
		if i < len(o.Set(last))-1 {
			b = g.Head(g.CW(o.Right[v]))
		}
		place(o.Set(last)[i:i+1], a, b)
		at[v].Y, a = top+1, b
	}
	c.Resolve(at)
	return at
}
