// Package stgraph sweeps a planar st-graph from left to right.
package stgraph

import "github.com/dot-canon/dot-canon/algo/plane"

// The outer face counts as two.
const (
	LeftOuter int32 = iota
	RightOuter
)

// Sweep is what a sweep finds. Its faces are those of the st-graph.
type Sweep struct {
	Vertices []Vertex
	// Depth is the length of the longest path from LeftOuter to each face,
	// crossing edges from left to right.
	Depth []int32
}

// Vertex places a vertex among the faces.
type Vertex struct {
	Left, Right int32 // the faces between its incoming and its outgoing edges
	Passed      int32 // the number of inner faces to its left or below it
}

// New sweeps the st-graph whose edges are the half-edges of g marked in up.
// first is the leftmost edge out of the source. If visit is not nil, it gets
// every edge with the depth of its left face, after all edges below it. New
// takes linear time.
func New(g *plane.Graph, up []bool, first int32, visit func(h, depth int32)) *Sweep {
	s := &Sweep{make([]Vertex, g.Vertices()), make([]int32, 2, g.Vertices())}
	for v := range s.Vertices {
		s.Vertices[v] = Vertex{Left: plane.None, Right: RightOuter}
	}
	s.Vertices[g.Tail(first)].Left = LeftOuter
	turn := func(h int32, step func(*plane.Graph, int32) int32) int32 {
		for h = step(g, h); !up[h] && !up[h^1]; {
			h = step(g, h)
		}
		return h
	}
	type branch struct{ h, left int32 }
	pending := []branch{{first, LeftOuter}}
	for passed := int32(0); len(pending) > 0; passed++ {
		h, left := pending[len(pending)-1].h, pending[len(pending)-1].left
		pending = pending[:len(pending)-1]
		for {
			right := s.Vertices[g.Tail(h)].Right
			if next := turn(h, (*plane.Graph).CW); up[next] && next != first {
				right, s.Depth = int32(len(s.Depth)), append(s.Depth, 0)
				pending = append(pending, branch{next, right})
			}
			s.Depth[right] = max(s.Depth[right], s.Depth[left]+1)
			if visit != nil {
				visit(h, s.Depth[left])
			}
			w := &s.Vertices[g.Head(h)]
			if w.Passed = passed; w.Left == plane.None {
				w.Left = left
			}
			// Go on from the head if this is its rightmost incoming edge.
			out := turn(h^1, (*plane.Graph).CCW)
			if !up[out] {
				break
			}
			for ; up[out]; out = turn(out, (*plane.Graph).CCW) {
				h = out
			}
			w.Right, left = right, w.Left
		}
	}
	return s
}
