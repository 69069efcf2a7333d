// Package rel computes regular edge labelings, which Fusy calls transversal
// structures: for each edge, how its two rooms meet in a rectangular dual.
//
// A labeling belongs to a proper triangular plane (PTP) graph: one with four
// outer vertices, triangles for inner faces and no filled triangle. The outer
// vertices are the walls W, S, E and N, counter-clockwise. The half-edge from S
// to W, which has the outer face on its left, tells which is which.
//
// The source is Kant and He's "Two Algorithms for Finding Rectangular Duals of
// Planar Graphs". Their T1 is the half-edges labelled North, their T2 those
// labelled East.
package rel

import (
	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// Side is a side of a room.
type Side uint8

// The sides run counter-clockwise. Exterior marks the four outer edges.
const (
	North Side = iota
	West
	South
	East
	Exterior
)

// Opposite returns the side across the room, or Exterior for Exterior.
func (s Side) Opposite() Side {
	if s == Exterior {
		return s
	}
	return s.turn(2)
}

// turn returns the side so many quarters further counter-clockwise.
func (s Side) turn(quarters int) Side { return Side((int(s) + quarters) & 3) }

// Labeling is a regular edge labeling: counter-clockwise around every inner
// vertex come one or more half-edges each of North, West, South and East, and
// a half-edge from an inner vertex to a wall is labelled with that wall.
type Labeling struct {
	// Outer is the half-edge from S to W.
	Outer int32
	// Sides holds, for each half-edge, the side of its tail's room on which
	// its head's room lies.
	Sides []Side
}

// New returns a labeling of g in which only the outer edges are set.
func New(g *plane.Graph, outer int32) *Labeling {
	l := &Labeling{outer, make([]Side, 2*g.Edges())}
	l.setExterior(g)
	return l
}

func (l *Labeling) setExterior(g *plane.Graph) {
	for h := range g.Face(l.Outer) {
		l.Set(h, Exterior)
	}
}

// Set labels h with s, and its twin with the opposite.
func (l *Labeling) Set(h int32, s Side) { l.Sides[h], l.Sides[h^1] = s, s.Opposite() }

// Walls returns the outer vertices, indexed by Side.
func (l *Labeling) Walls(g *plane.Graph) [4]int32 {
	return [4]int32{North: g.Head(g.Next(l.Outer)), West: g.Head(l.Outer), South: g.Tail(l.Outer), East: g.Tail(g.Prev(l.Outer))}
}

// FromThreeOne returns the labeling that belongs to the result of
// [order.ThreeOne] on a PTP graph: each room lies between its two neighbours on
// the contour, and on top of what it covers. It takes linear time.
//
// It panics if o is of another kind, or of a graph of another size.
func FromThreeOne(g *plane.Graph, o *order.Ordering) *Labeling {
	require.ThreeOne("rel.FromThreeOne", g, o)
	l := New(g, o.Outer)
	for _, v := range o.Vertices[3:] {
		l.Set(o.Left[v], West)
		l.Set(o.Right[v], East)
		for h := g.CCW(o.Left[v]); h != o.Right[v]; h = g.CCW(h) {
			l.Set(h, South)
		}
	}
	l.setExterior(g)
	return l
}

// FromTwoTwo returns Kant and He's labeling for the result of [order.TwoTwo] on
// a PTP graph. A vertex's base edge leads to its earliest neighbour; the edges
// to earlier vertices on the left of it point West, and those on the right
// South. It takes linear time.
//
// It panics if o is of another kind, or of a graph of another size.
func FromTwoTwo(g *plane.Graph, o *order.Ordering) *Labeling {
	require.TwoTwo("rel.FromTwoTwo", g, o)
	l, rank := New(g, o.Outer), o.Ranks()
	for _, v := range o.Vertices[2:] {
		// The ranks fall to the base edge and rise after it.
		h, west, south := o.Left[v], 0, 0
		for ; h != o.Right[v] && rank[g.Head(g.CCW(h))] < rank[g.Head(h)]; h = g.CCW(h) {
			l.Set(h, West)
			west++
		}
		for k := o.Right[v]; k != h; k = g.CW(k) {
			l.Set(k, South)
			south++
		}
		// The paper leaves this free unless a side would stay empty.
		if west < south {
			l.Set(h, West)
		} else {
			l.Set(h, South)
		}
	}
	l.setExterior(g)
	return l
}
