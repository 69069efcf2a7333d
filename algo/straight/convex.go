package straight

import (
	"github.com/dot-canon/dot-canon/algo/internal/offsets"
	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/schnyder"
)

// Convex returns a drawing with convex faces for the result of
// [order.Decomposition]. The outer face is a right triangle with u1 at the
// origin, within (n-1)×(n-1). It takes linear time.
//
// This is the method of Chrobak and Kant's "Convex Grid Drawings of 3-Connected
// Planar Graphs". They shift by one unit for every vertex; here a set gets only
// the room that it lacks, which keeps the bound and is often far less.
//
// It panics if o is of another kind, or of a graph of another size.
func Convex(g *plane.Graph, o *order.Ordering) []plane.Point {
	require.Decomposition("straight.Convex", g, o)
	n := g.Vertices()
	u1, u2, base := o.Vertices[0], o.Vertices[1], o.Set(0)[2:]
	d := convexDrawing{g, schnyder.FromOrdering(g, o).Parent[2], make([]plane.Point, n), offsets.New(n, u1, u2, 1)}
	if g.Tail(o.Outer) != u2 {
		d.contour.Shift(u2, int32(len(base)))
		d.row(base, u1, 1, 0)
	} else if len(base) > 0 {
		d.place(base, u1, u2)
	}
	for k := 1; k < o.Len(); k++ {
		set := o.Set(k)
		d.place(set, g.Head(o.Left[set[0]]), g.Head(o.Right[set[len(set)-1]]))
	}
	d.contour.Resolve(d.at)
	return d.at
}

// convexDrawing keeps every edge of the contour at slope -1, or level, or
// rising. So x+y never falls along the contour.
type convexDrawing struct {
	g       *plane.Graph
	latest  []int32 // the half-edge from each vertex to its latest neighbour
	at      []plane.Point
	contour *offsets.Contour
}

// hangs reports whether w is the latest neighbour of v.
func (d *convexDrawing) hangs(v, w int32) bool { return d.g.Head(d.latest[v]) == w }

// place puts set between its neighbours a and b: level, starting above a if a
// needs no further edge and else one unit on, and ending on the diagonal
// through b.
func (d *convexDrawing) place(set []int32, a, b int32) {
	c, size := d.contour, int32(len(set))
	// The floor of a new face falls from its left end, through vertices that
	// hang from the one before, and rises likewise to its right end. Only the
	// edge between the two walls may be stretched. left ends the first face's
	// left wall, and right comes just before the last face's right wall.
	left := a
	for c.Next(left) != b && d.hangs(c.Next(left), left) {
		left = c.Next(left)
	}
	right, last := left, left
	for v := c.Next(left); v != b; v = c.Next(v) {
		if last = v; !d.hangs(v, c.Next(v)) {
			right = v
		}
	}
	step := int32(1)
	if d.hangs(a, set[0]) {
		step = 0
	}
	width, rise := c.Distance(a, b), d.at[b].Y-d.at[a].Y
	shift := max(0, size+step-width, size-width-rise)
	if d.at[last].Y > d.at[b].Y {
		shift = max(shift, 1) // or the new edge to b would run through last
	}
	c.CoverBefore(right, b)
	c.Cover(a, c.Next(left))
	c.Shift(b, shift)
	c.Cover(d.row(set, a, step, d.at[b].Y+width+shift-step-size+1), b)
}

// row puts set at height y and unit distances, from step to the right of a on.
// It returns the last vertex.
func (d *convexDrawing) row(set []int32, a, step, y int32) int32 {
	for _, v := range set {
		d.contour.Insert(v, a, step)
		d.at[v].Y, a, step = y, v, 1
	}
	return a
}
