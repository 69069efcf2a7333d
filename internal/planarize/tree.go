package planarize

import (
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// clusterTree answers questions about nesting. Apart from parent, its slices
// are indexed by cluster+1, so that scene.Root has a place.
type clusterTree struct {
	parent              []int32
	depths, enter, size []int32 // enter is a preorder number
}

func newClusterTree(parent []int32) clusterTree {
	n := len(parent) + 1
	t := clusterTree{parent, make([]int32, n), make([]int32, n), make([]int32, n)}
	for c := n - 1; c >= 0; c-- {
		if t.size[c]++; c > 0 {
			t.size[parent[c-1]+1] += t.size[c]
		}
	}
	used := make([]int32, n)
	for c, p := range parent {
		t.depths[c+1] = t.depths[p+1] + 1
		t.enter[c+1] = t.enter[p+1] + 1 + used[p+1]
		used[p+1] += t.size[c+1]
	}
	return t
}

func (t *clusterTree) depth(c int32) int32 { return t.depths[c+1] }

// holds reports whether inner is outer or lies within it.
func (t *clusterTree) holds(outer, inner int32) bool {
	return uint32(t.enter[inner+1]-t.enter[outer+1]) < uint32(t.size[outer+1])
}

// common returns the innermost cluster that holds both a and b.
func (t *clusterTree) common(a, b int32) int32 {
	for a != scene.Root && !t.holds(a, b) {
		a = t.parent[a]
	}
	return a
}

// sets is a union-find structure.
type sets []int32

func newSets(n int) sets {
	s := make(sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

func (s sets) find(v int32) int32 {
	for s[v] != v {
		s[v] = s[s[v]]
		v = s[v]
	}
	return v
}

// join merges the sets of the ends of e, and reports whether they were two.
func (s sets) join(e plane.Edge) bool {
	u, v := s.find(e.U), s.find(e.V)
	s[max(u, v)] = min(u, v)
	return u != v
}

func connected(n int, edges []plane.Edge) bool {
	s := newSets(n)
	for i := 0; i < len(edges) && n > 1; i++ {
		if s.join(edges[i]) {
			n--
		}
	}
	return n <= 1
}

// adjacency lists the half-edges that leave each vertex of an edge list.
type adjacency struct {
	edges         []plane.Edge
	start, halves []int32
}

func newAdjacency(n int, edges []plane.Edge) *adjacency {
	a := &adjacency{edges, make([]int32, n+1), make([]int32, 2*len(edges))}
	for h := range int32(len(a.halves)) {
		a.start[a.head(h)]++
	}
	for v := range n {
		a.start[v+1] += a.start[v]
	}
	for h := int32(len(a.halves)) - 1; h >= 0; h-- {
		v := a.head(h ^ 1)
		a.start[v]--
		a.halves[a.start[v]] = h
	}
	return a
}

func (a *adjacency) at(v int32) []int32 { return a.halves[a.start[v]:a.start[v+1]] }

func (a *adjacency) head(h int32) int32 {
	if h&1 == 0 {
		return a.edges[h/2].V
	}
	return a.edges[h/2].U
}

func upTo(n int) []int32 { return newSets(n) }
