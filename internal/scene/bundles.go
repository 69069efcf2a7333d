package scene

import (
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Bundling is the simple graph under a multigraph.
type Bundling struct {
	// Pairs has one entry for each pair of adjacent nodes, in the order and
	// the direction of the first edge between them.
	Pairs []plane.Edge

	start, edges []int32
	loops        map[int32][]int32
}

// Edges returns the edges that join pair i, in either direction, in order.
func (b *Bundling) Edges(i int32) []int32 { return b.edges[b.start[i]:b.start[i+1]] }

// Loops returns the edges from node v to itself.
func (b *Bundling) Loops(v int32) []int32 { return b.loops[v] }

// Bundles groups the edges of g by their ends, in linear time.
func Bundles(g *Graph) *Bundling {
	b := &Bundling{Pairs: make([]plane.Edge, 0, len(g.Edges))}
	pair := firstParallels(g)
	for i, e := range g.Edges {
		switch {
		case e.Tail == e.Head:
			if b.loops == nil {
				b.loops = map[int32][]int32{}
			}
			b.loops[e.Tail] = append(b.loops[e.Tail], int32(i))
			pair[i] = -1
		case pair[i] == int32(i):
			pair[i] = int32(len(b.Pairs))
			b.Pairs = append(b.Pairs, plane.Edge{U: e.Tail, V: e.Head})
		default:
			pair[i] = pair[pair[i]]
		}
	}
	b.start, b.edges = sets.Group(len(b.Pairs), pair)
	return b
}

// firstParallels returns, for each edge, the first edge with the same ends.
func firstParallels(g *Graph) []int32 {
	first := make([]int32, len(g.Edges))
	for i, e := range g.Edges {
		first[i] = min(e.Tail, e.Head)
	}
	start, edges := sets.Group(len(g.Nodes), first)
	seen := make([]struct{ from, edge int32 }, len(g.Nodes))
	for u := range int32(len(g.Nodes)) {
		for _, i := range edges[start[u]:start[u+1]] {
			s := &seen[max(g.Edges[i].Tail, g.Edges[i].Head)]
			if s.from != u+1 {
				s.from, s.edge = u+1, i
			}
			first[i] = s.edge
		}
	}
	return first
}

// HasLoops reports whether any node has a loop.
func (b *Bundling) HasLoops() bool { return len(b.loops) > 0 }
