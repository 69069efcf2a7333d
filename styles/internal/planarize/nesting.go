package planarize

import (
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Nesting answers questions about the tree of clusters. Apart from Parents, its slices
// are indexed by cluster+1, so that scene.Root has a place.
type Nesting struct {
	Parents             []int32
	depths, enter, size []int32 // enter is a preorder number
}

func newNesting(parent []int32) Nesting {
	n := len(parent) + 1
	t := Nesting{parent, make([]int32, n), make([]int32, n), make([]int32, n)}
	for c := n - 1; c >= 0; c-- {
		t.size[c]++
		if c > 0 {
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

func (t *Nesting) depth(c int32) int32 { return t.depths[c+1] }

// Holds reports whether inner is outer or lies within it.
func (t *Nesting) Holds(outer, inner int32) bool {
	return uint32(t.enter[inner+1]-t.enter[outer+1]) < uint32(t.size[outer+1])
}

// Common returns the innermost cluster that holds both a and b.
func (t *Nesting) Common(a, b int32) int32 {
	for a != scene.Root && !t.Holds(a, b) {
		a = t.Parents[a]
	}
	return a
}
