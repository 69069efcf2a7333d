// Package schnyder holds Schnyder's three trees of a plane graph in their
// equivalent forms, and the grid drawing that comes from them.
//
// The definitions are Felsner's, from "Convex Drawings of Planar Graphs and the
// Order Dimension of 3-Polytopes": faces need not be triangles, and an edge may
// carry two colours in opposite directions. The colours are 0, 1 and 2, and
// run counter-clockwise.
package schnyder

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/internal/require"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
)

const none = plane.None

// Realizer is three spanning trees that between them use every edge, and an
// edge twice only in opposite directions. In a triangulation those are just the
// three outer edges.
type Realizer struct {
	// Roots lie counter-clockwise on the outer face.
	Roots [3]int32
	// Parent[i][v] is the half-edge from v towards Roots[i], where it is None.
	Parent [3][]int32
}

func newRealizer(g *plane.Graph, roots [3]int32) *Realizer {
	r := &Realizer{Roots: roots}
	for i := range r.Parent {
		r.Parent[i] = slices.Repeat([]int32{none}, g.Vertices())
	}
	return r
}

// FromOrdering returns the realizer of a canonical ordering of a triangulation,
// or of a canonical decomposition. Its roots are u1, u2 and the last vertex,
// and every vertex points to its left, its right and its latest neighbour. It
// takes linear time.
//
// It panics if o is of another kind, or of a graph of another size.
func FromOrdering(g *plane.Graph, o *order.Ordering) *Realizer {
	require.Chains("schnyder.FromOrdering", g, o)
	u1, u2 := o.Vertices[0], o.Vertices[1]
	r := newRealizer(g, [3]int32{u1, u2, o.Vertices[len(o.Vertices)-1]})
	copy(r.Parent[0], o.Left)
	copy(r.Parent[1], o.Right)
	for _, v := range o.Vertices[2:] {
		for h := o.Left[v]; ; h = g.CCW(h) {
			r.Parent[2][g.Head(h)] = h ^ 1
			if h == o.Right[v] {
				break
			}
		}
	}
	r.Parent[1][u1] = o.Outer ^ 1
	h := o.Outer
	for g.Tail(h) != u2 {
		h = g.Prev(h)
	}
	r.Parent[0][u2] = h
	return r
}

// tree is a rooted spanning tree.
type tree struct {
	parent   []int32 // a vertex
	bottomUp []int32 // all vertices but the root, each before its parent
	root     int32
}

func (r *Realizer) tree(g *plane.Graph, colour int) tree {
	n := g.Vertices()
	t := tree{make([]int32, n), make([]int32, 0, n), r.Roots[colour]}
	children := make([]int32, n)
	for v, h := range r.Parent[colour] {
		if t.parent[v] = none; h != none {
			t.parent[v] = g.Head(h)
			children[g.Head(h)]++
		}
	}
	for v := range int32(n) {
		for ; v != t.root && children[v] == 0; v = t.parent[v] {
			t.bottomUp, children[v] = append(t.bottomUp, v), -1
			children[t.parent[v]]--
		}
	}
	return t
}
