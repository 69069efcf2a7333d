// Package plane stores a graph together with its embedding in the plane.
//
// Vertices are the integers 0 to n-1. Edge e is the pair of half-edges 2e and
// 2e+1, so the twin of half-edge h is h^1. The half-edges that leave a vertex
// form a ring in counter-clockwise order. Every half-edge has a face on its
// left; algorithms that need an outer face take a half-edge that has it there.
package plane

import (
	"iter"
	"slices"
)

// None stands for "no vertex", "no half-edge" or "no face".
const None int32 = -1

// Edge is an undirected edge, given by its two ends.
type Edge struct{ U, V int32 }

// Graph is a graph with a cyclic order of the edges at each vertex.
type Graph struct {
	half  []halfEdge
	first []int32
}

type halfEdge struct{ head, ccw, cw int32 }

// New returns a graph of n vertices and no edges.
func New(n int) *Graph {
	g := &Graph{first: make([]int32, n)}
	for v := range g.first {
		g.first[v] = None
	}
	return g
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.first) }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.half) / 2 }

// Head returns the vertex that h points to.
func (g *Graph) Head(h int32) int32 { return g.half[h].head }

// Tail returns the vertex that h leaves.
func (g *Graph) Tail(h int32) int32 { return g.half[h^1].head }

// First returns a half-edge that leaves v, or None if v is isolated.
func (g *Graph) First(v int32) int32 { return g.first[v] }

// CCW returns the half-edge that follows h counter-clockwise around its tail.
// The face on the left of h lies between the two.
func (g *Graph) CCW(h int32) int32 { return g.half[h].ccw }

// CW returns the half-edge that follows h clockwise around its tail.
func (g *Graph) CW(h int32) int32 { return g.half[h].cw }

// Next returns the half-edge after h on the face to the left of h. It walks
// an inner face counter-clockwise and the outer face clockwise.
func (g *Graph) Next(h int32) int32 { return g.half[h^1].cw }

// Prev returns the half-edge before h on the face to the left of h.
func (g *Graph) Prev(h int32) int32 { return g.half[h].ccw ^ 1 }

// Around yields the half-edges that leave v, counter-clockwise from First(v).
func (g *Graph) Around(v int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		start := g.first[v]
		for h := start; h != None && yield(h); {
			if h = g.half[h].ccw; h == start {
				return
			}
		}
	}
}

// Face yields the half-edges of the face on the left of start, from start on.
func (g *Graph) Face(start int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for h := start; yield(h); {
			if h = g.Next(h); h == start {
				return
			}
		}
	}
}

// Degree counts the half-edges that leave v, in time proportional to them.
func (g *Graph) Degree(v int32) int {
	d := 0
	for range g.Around(v) {
		d++
	}
	return d
}

// Faces numbers the faces. It returns the face on the left of each half-edge
// and one half-edge of each face.
func (g *Graph) Faces() (left, first []int32) {
	left = make([]int32, len(g.half))
	for h := range left {
		left[h] = None
	}
	first = make([]int32, 0, max(g.Edges()-g.Vertices()+2, 1))
	for start := range int32(len(left)) {
		if left[start] != None {
			continue
		}
		for h := start; left[h] == None; h = g.Next(h) {
			left[h] = int32(len(first))
		}
		first = append(first, start)
	}
	return left, first
}

// Grow reserves room for more vertices and edges.
func (g *Graph) Grow(vertices, edges int) {
	g.first = slices.Grow(g.first, vertices)
	g.half = slices.Grow(g.half, 2*edges)
}

// AddVertex adds an isolated vertex and returns it.
func (g *Graph) AddVertex() int32 {
	g.first = append(g.first, None)
	return int32(len(g.first) - 1)
}

// AddEdge joins u to v and returns the new half-edge from u to v. At u the
// edge comes next counter-clockwise after afterU, so it lies in the face on
// the left of afterU, and likewise at v. None puts it last in the ring.
func (g *Graph) AddEdge(u, afterU, v, afterV int32) int32 {
	h := int32(len(g.half))
	g.half = append(g.half, halfEdge{head: v}, halfEdge{head: u})
	g.link(h, u, afterU)
	g.link(h+1, v, afterV)
	return h
}

func (g *Graph) link(h, v, after int32) {
	if g.first[v] == None {
		g.first[v], g.half[h].ccw, g.half[h].cw = h, h, h
		return
	}
	if after == None {
		after = g.half[g.first[v]].cw
	}
	before := g.half[after].ccw
	g.half[h].cw, g.half[h].ccw = after, before
	g.half[after].ccw, g.half[before].cw = h, h
}

// Subdivide puts a new vertex on h. Afterwards h ends at that vertex, and the
// returned half-edge leads from it to the former head of h.
func (g *Graph) Subdivide(h int32) int32 {
	v, w := g.Head(h), g.AddVertex()
	rest := g.AddEdge(w, None, v, h^1)
	old := g.half[h^1]
	g.half[old.cw].ccw, g.half[old.ccw].cw = old.ccw, old.cw
	if g.first[v] == h^1 {
		g.first[v] = rest ^ 1
	}
	g.half[h].head = w
	g.link(h^1, w, None)
	return rest
}

// Mirror reverses every ring, which swaps the two sides of every half-edge.
func (g *Graph) Mirror() {
	for h := range g.half {
		e := &g.half[h]
		e.ccw, e.cw = e.cw, e.ccw
	}
}

// Clone returns an independent copy with the same numbering.
func (g *Graph) Clone() *Graph {
	return &Graph{half: slices.Clone(g.half), first: slices.Clone(g.first)}
}
