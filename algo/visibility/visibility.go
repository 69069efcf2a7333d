// Package visibility computes visibility representations: every vertex is a
// horizontal bar, and every edge a vertical line between two bars that meets no
// third.
package visibility

import (
	"errors"
	"fmt"

	"github.com/dot-canon/dot-canon/algo/internal/stgraph"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// Representation is a visibility representation on the grid.
type Representation struct {
	Bars    []plane.Rect // of each vertex, with no height
	Columns []int32      // the x of each edge
}

// FromOrder returns the representation of Rosenstiehl and Tarjan, and of
// Tamassia and Tollis, for an st-ordering whose first and last vertex lie on the
// face on the left of outer. Heights are longest paths in the graph, and columns
// longest paths in its dual. It takes linear time.
//
// For a simple graph of three or more vertices, any result of order.ST fits
// (2n-5)×(n-1). Kant and He showed that the Vertices of order.TwoTwo fit
// (n-1)×(n-1).
func FromOrder(g *plane.Graph, outer int32, sequence []int32) (*Representation, error) {
	up, first, err := orient(g, outer, sequence)
	if err != nil {
		return nil, err
	}
	r := &Representation{make([]plane.Rect, g.Vertices()), make([]int32, g.Edges())}
	s := stgraph.New(g, up, first, func(h, depth int32) {
		y := &r.Bars[g.Head(h)].Min.Y
		r.Columns[h/2], *y = depth, max(*y, r.Bars[g.Tail(h)].Min.Y+1)
	})
	for v, faces := range s.Vertices {
		bar := &r.Bars[v]
		bar.Min.X, bar.Max.X, bar.Max.Y = s.Depth[faces.Left], s.Depth[faces.Right]-1, bar.Min.Y
	}
	return r, nil
}

// orient directs the edges along sequence, and finds the source's leftmost one.
func orient(g *plane.Graph, outer int32, sequence []int32) (up []bool, first int32, err error) {
	n := g.Vertices()
	if len(sequence) != n || g.Edges() == 0 {
		return nil, 0, errors.New("visibility: the ordering must list every vertex of a graph with an edge")
	}
	rank := make([]int32, n)
	for i, v := range sequence {
		rank[v] = int32(i)
	}
	up = make([]bool, 2*g.Edges())
	hasIn, hasOut := make([]bool, n), make([]bool, n)
	for h := range int32(len(up)) {
		if u, v := g.Tail(h), g.Head(h); rank[u] < rank[v] {
			up[h], hasOut[u], hasIn[v] = true, true, true
		}
	}
	s, t := sequence[0], sequence[n-1]
	for v := range int32(n) {
		if hasIn[v] == (v == s) || hasOut[v] == (v == t) {
			return nil, 0, fmt.Errorf("visibility: no st-ordering at vertex %d", v)
		}
	}
	first, sinkOutside := plane.None, false
	for h := range g.Face(outer) {
		if g.Tail(h) == s {
			first = h
		}
		sinkOutside = sinkOutside || g.Tail(h) == t
	}
	if first == plane.None || !sinkOutside {
		return nil, 0, errors.New("visibility: the ordering must start and end on the outer face")
	}
	return up, first, nil
}
