package planarize

import (
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/sets"
)

func connected(n int, edges []plane.Edge) bool {
	s := sets.New(n)
	for i := 0; i < len(edges) && n > 1; i++ {
		if s.Union(edges[i].U, edges[i].V) {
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

// upTo returns the numbers below n.
func upTo(n int) []int32 { return sets.New(n) }
