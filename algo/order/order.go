// Package order computes canonical orderings: the ways to build a plane graph
// from a base edge upwards, one vertex or one path at a time, on which the grid
// drawings rest.
//
// Biedl and Derka call an ordering (r,s)-canonical when the part built so far
// is always r-connected and the part still to come s-connected. [TwoOne],
// [TwoTwo], [ThreeOne] and [ThreeTwo] compute the four known kinds, and [Check]
// tests any of them.
//
// The functions take a simple plane graph and a half-edge outer that has the
// outer face on its left. Picture it at the bottom, pointing left: its head is
// u1, the bottom left corner. The contour is the boundary of what has been
// built, from u1 over the top to the bottom right corner u2.
package order

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

const none = plane.None

// Ordering is an ordered partition of the vertices into sets.
type Ordering struct {
	// Outer is the half-edge for which the ordering was computed.
	Outer int32
	// Vertices starts with u1 and u2, and lists each set from left to right.
	Vertices []int32
	// Starts holds the index in Vertices of each set, then their number.
	Starts []int32
	// Left and Right hold, for each vertex, the half-edges to its neighbours on
	// the contour just after its set was added. Its other edges to earlier
	// sets lie counter-clockwise between them. They are None at u1 and u2.
	Left, Right []int32
}

// Len returns the number of sets.
func (o *Ordering) Len() int { return len(o.Starts) - 1 }

// Set returns the vertices of set k, counted from 0.
func (o *Ordering) Set(k int) []int32 { return o.Vertices[o.Starts[k]:o.Starts[k+1]] }

// Ranks returns the number of each vertex's set.
func (o *Ordering) Ranks() []int32 {
	rank := make([]int32, len(o.Vertices))
	for k := range o.Len() {
		for _, v := range o.Set(k) {
			rank[v] = int32(k)
		}
	}
	return rank
}

// contour peels a graph from the top, and records the ordering backwards.
type contour struct {
	*Ordering
	g      *plane.Graph
	u1, u2 int32
	state  []state
	rest   int32 // vertices not yet removed
}

type state uint8

const (
	inner state = iota
	exposed
	removed
)

// newContour links the outer boundary from the head of outer to u2. It leaves
// all vertices inner.
func newContour(g *plane.Graph, outer, u2 int32) *contour {
	n := g.Vertices()
	c := &contour{g: g, u1: g.Head(outer), u2: u2, state: make([]state, n), rest: int32(n)}
	c.Ordering = &Ordering{
		Outer:    outer,
		Vertices: make([]int32, n),
		Starts:   append(make([]int32, 0, n+1), int32(n)),
		Left:     make([]int32, n),
		Right:    make([]int32, n),
	}
	h := g.Next(outer)
	for ; g.Tail(h) != u2; h = g.Next(h) {
		c.join(h)
	}
	c.Left[c.u1], c.Right[u2] = outer^1, h
	return c
}

// join makes h, from left to right, an edge of the contour.
func (c *contour) join(h int32) { c.Right[c.g.Tail(h)], c.Left[c.g.Head(h)] = h, h^1 }

func (c *contour) before(v int32) int32 { return c.g.Head(c.Left[v]) }

func (c *contour) after(v int32) int32 { return c.g.Head(c.Right[v]) }

// between appends the contour vertices strictly between a and b to path.
func (c *contour) between(path []int32, a, b int32) []int32 {
	for v := c.after(a); v != b; v = c.after(v) {
		path = append(path, v)
	}
	return path
}

// bypass leads the contour round v, whose faces are triangles.
func (c *contour) bypass(v int32) {
	for h := c.Left[v]; h != c.Right[v]; h = c.g.CCW(h) {
		c.join(c.g.Next(h))
	}
}

// record puts a set before those that were recorded so far.
func (c *contour) record(set ...int32) {
	c.rest -= int32(len(set))
	for i, v := range set {
		c.Vertices[int(c.rest)+i], c.state[v] = v, removed
	}
	c.Starts = append(c.Starts, c.rest)
}

func (c *contour) finish() *Ordering {
	slices.Reverse(c.Starts)
	c.Left[c.u1], c.Right[c.u1], c.Left[c.u2], c.Right[c.u2] = none, none, none, none
	return c.Ordering
}
