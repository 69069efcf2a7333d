package schnyder

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// OrderlyTree is an orderly spanning tree, as Miura, Azuma and Nishizeki define
// it. Number the vertices in counter-clockwise preorder. Then no other edge
// joins a vertex to its ancestor, and counter-clockwise round each vertex come
// its parent, its other earlier neighbours, its children and its other later
// neighbours. Every leaf but the first and the last has both kinds of other
// neighbour.
type OrderlyTree struct {
	// Roots are the first leaf, the last leaf and the root.
	Roots [3]int32
	// Parent holds the half-edge from each vertex to its parent, or None.
	Parent []int32
	// First is the half-edge from the root to its first child.
	First int32
}

// OrderlyTree returns the tree of colour 2, which is orderly.
func (r *Realizer) OrderlyTree() *OrderlyTree {
	return &OrderlyTree{r.Roots, slices.Clone(r.Parent[2]), r.Parent[0][r.Roots[2]]}
}

// Preorder returns the number of each vertex in counter-clockwise preorder,
// counted from 0.
func (t *OrderlyTree) Preorder(g *plane.Graph) []int32 {
	number, count := make([]int32, g.Vertices()), int32(1)
	for h := t.First; ; {
		if t.Parent[g.Head(h)] == h^1 {
			number[g.Head(h)] = count
			count++
			h ^= 1
		} else if t.Parent[g.Tail(h)] == h {
			h ^= 1
		}
		if h = g.CCW(h); h == t.First {
			return number
		}
	}
}

// Realizer returns a realizer whose tree of colour 2 is t. The paper omits the
// rule: colour 0 leads to the last of the other earlier neighbours, or else to
// the first child, and colour 1 to the first of the other later neighbours, or
// else to the last child. It takes linear time.
func (t *OrderlyTree) Realizer(g *plane.Graph) *Realizer {
	r, number := newRealizer(g, t.Roots), t.Preorder(g)
	copy(r.Parent[2], t.Parent)
	r.Parent[0][t.Roots[2]], r.Parent[1][t.Roots[2]] = t.First, g.CW(t.First)
	for v, up := range t.Parent {
		if up == none {
			continue
		}
		left, right := &r.Parent[0][v], &r.Parent[1][v]
		for h := g.CCW(up); h != up; h = g.CCW(h) {
			w := g.Head(h)
			if child := t.Parent[w] == h^1; number[w] < number[v] || child && *left == none {
				*left = h
			}
		}
		for h := g.CW(up); h != up; h = g.CW(h) {
			w := g.Head(h)
			if child := t.Parent[w] == h^1; !child && number[w] > number[v] || child && *right == none {
				*right = h
			}
		}
	}
	return r
}
