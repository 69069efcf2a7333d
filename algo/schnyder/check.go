package schnyder

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Check tests r against the definition of a realizer. Every edge is used; every
// vertex has its outgoing edges counter-clockwise in the order of their
// colours, a root's own in the outer face; an edge comes in with colour i
// between the outgoing edges of the other two colours, or along one of them;
// and no colour has a cycle. It takes linear time.
func (r *Realizer) Check(g *plane.Graph) error {
	colour := slices.Repeat([]int{-1}, 2*g.Edges())
	for i, parent := range r.Parent {
		if len(parent) != g.Vertices() {
			return fmt.Errorf("schnyder: colour %d has %d vertices", i, len(parent))
		}
		for v, h := range parent {
			if root := int32(v) == r.Roots[i]; root != (h == none) || !root && (int(g.Tail(h)) != v || colour[h] >= 0) {
				return fmt.Errorf("schnyder: vertex %d has no edge of its own in colour %d", v, i)
			}
			if h != none {
				colour[h] = i
			}
		}
		if len(r.tree(g, i).bottomUp) != g.Vertices()-1 {
			return fmt.Errorf("schnyder: colour %d has a cycle", i)
		}
	}
	face, _ := g.Faces()
	for i, root := range r.Roots {
		h := r.Parent[(i+2)%3][root]
		if g.CCW(h) != r.Parent[(i+1)%3][root] || face[h] != face[r.Parent[2][r.Roots[0]]] {
			return fmt.Errorf("schnyder: root %d is not on the outer face", root)
		}
	}
	for v := range int32(g.Vertices()) {
		passed := (slices.Index(r.Roots[:], v) + 3) % 3 // the colour that left last
		start := r.Parent[(passed+1)%3][v]
		for h := start; ; {
			out, in := colour[h], colour[h^1]
			if out == in || out >= 0 && out != (passed+1)%3 || out < 0 && in != (passed+2)%3 {
				return fmt.Errorf("schnyder: the edges of vertex %d are out of order", v)
			}
			if out >= 0 {
				passed = out
			}
			if h = g.CCW(h); h == start {
				break
			}
		}
	}
	return nil
}

// Check tests l against the definition of a Schnyder labeling, in linear time.
func (l *Labeling) Check(g *plane.Graph) error {
	if len(l.Angles) != 2*g.Edges() || slices.Max(l.Angles) > Split {
		return errors.New("schnyder: not every angle has a colour")
	}
	// intervals reports whether the angles run through 0, 1 and 2 once.
	intervals := func(angles iter.Seq[int32]) bool {
		var colours []uint8
		for h := range angles {
			if l.Angles[h] != Split {
				colours = append(colours, l.Angles[h])
			} else if root := slices.Index(l.Roots[:], g.Tail(h)); root >= 0 {
				colours = append(colours, uint8(root+1)%3, uint8(root+2)%3)
			} else {
				return false
			}
		}
		steps := 0
		for i, c := range colours {
			steps += int(colours[(i+1)%len(colours)]+3-c) % 3
		}
		return steps == 3 && slices.Contains(colours, 0) && slices.Contains(colours, 1) && slices.Contains(colours, 2)
	}
	for v := range int32(g.Vertices()) {
		if !intervals(g.Around(v)) {
			return fmt.Errorf("schnyder: the angles of vertex %d are out of order", v)
		}
	}
	// Walked backwards, the outer face obeys the rule too.
	_, first := g.Faces()
	outer := 0
	for _, h := range first {
		angles := slices.Collect(g.Face(h))
		if slices.ContainsFunc(angles, func(h int32) bool { return l.Angles[h] == Split }) {
			slices.Reverse(angles)
			outer++
		}
		if !intervals(slices.Values(angles)) {
			return fmt.Errorf("schnyder: the angles of the face at half-edge %d are out of order", h)
		}
	}
	if outer != 1 {
		return errors.New("schnyder: the roots do not share the outer face")
	}
	return nil
}

// Check tests t against the definition of an orderly spanning tree. Its time
// grows with the number of edges times the depth of the tree.
func (t *OrderlyTree) Check(g *plane.Graph) error {
	n, root := g.Vertices(), t.Roots[2]
	if len(t.Parent) != n || t.Parent[root] != none || g.Tail(t.First) != root || t.Parent[g.Head(t.First)] != t.First^1 {
		return errors.New("schnyder: the tree has no root")
	}
	descends := func(v, ancestor int32) bool {
		for steps := 0; v != ancestor && steps < n && t.Parent[v] != none && g.Tail(t.Parent[v]) == v; steps++ {
			v = g.Head(t.Parent[v])
		}
		return v == ancestor
	}
	for v := range int32(n) {
		if !descends(v, root) {
			return fmt.Errorf("schnyder: vertex %d is not in the tree", v)
		}
	}
	const earlier, child, later = 0, 1, 2
	number := t.Preorder(g)
	for v, up := range t.Parent {
		if up == none {
			continue
		}
		var kinds []int
		for h := g.CCW(up); h != up; h = g.CCW(h) {
			switch w := g.Head(h); {
			case t.Parent[w] == h^1:
				kinds = append(kinds, child)
			case descends(int32(v), w):
				return fmt.Errorf("schnyder: vertex %d is joined to its ancestor %d", v, w)
			case number[w] < number[v]:
				kinds = append(kinds, earlier)
			default:
				kinds = append(kinds, later)
			}
		}
		if !slices.IsSorted(kinds) {
			return fmt.Errorf("schnyder: the neighbours of vertex %d are out of order", v)
		}
		leaf, first, last := !slices.Contains(kinds, child), int32(v) == t.Roots[0], int32(v) == t.Roots[1]
		if (leaf && !slices.Contains(kinds, earlier)) != first || (leaf && !slices.Contains(kinds, later)) != last {
			return fmt.Errorf("schnyder: vertex %d is the wrong kind of leaf", v)
		}
	}
	return nil
}
