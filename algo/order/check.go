package order

import (
	"fmt"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Check tests o against the definition of an (r,s)-canonical ordering: the
// sets partition the vertices and, for every set but the first and the last,
// it and the earlier sets induce an r-connected graph, and it and the later
// sets an s-connected one.
//
// As in the papers, u1 counts as joined to u2, and the two ends of the last set
// to each other; a complete graph counts as connected enough. Check tries every
// possible cut, so it suits graphs of up to some dozens of vertices.
func Check(g *plane.Graph, o *Ordering, r, s int) error {
	n := g.Vertices()
	if len(o.Vertices) != n || n < 2 || o.Len() < 1 || o.Starts[0] != 0 || int(o.Starts[o.Len()]) != n {
		return fmt.Errorf("order: the sets do not hold %d vertices", n)
	}
	for k := range o.Len() {
		if o.Starts[k] >= o.Starts[k+1] {
			return fmt.Errorf("order: set %d is empty", k)
		}
	}
	seen := make([]bool, n)
	for _, v := range o.Vertices {
		if v < 0 || int(v) >= n || seen[v] {
			return fmt.Errorf("order: vertex %d is unknown or listed twice", v)
		}
		seen[v] = true
	}
	last := o.Set(o.Len() - 1)
	adjacent := make([][]int32, n)
	for _, e := range append(g.EdgeList(), plane.Edge{U: o.Vertices[0], V: o.Vertices[1]}, plane.Edge{U: last[0], V: last[len(last)-1]}) {
		adjacent[e.U], adjacent[e.V] = append(adjacent[e.U], e.V), append(adjacent[e.V], e.U)
	}
	for k := 1; k < o.Len()-1; k++ {
		if !survives(adjacent, o.Vertices[:o.Starts[k+1]], 0, r-1) {
			return fmt.Errorf("order: the sets up to %d are not %d-connected", k, r)
		}
		if !survives(adjacent, o.Vertices[o.Starts[k]:], 0, s-1) {
			return fmt.Errorf("order: the sets from %d on are not %d-connected", k, s)
		}
	}
	return nil
}

// survives reports whether the graph induced by part is connected, and stays so
// without any of up to losses vertices from part[from:].
func survives(adjacent [][]int32, part []int32, from, losses int) bool {
	if len(part) < 2 {
		return true
	}
	unseen := make([]bool, len(adjacent))
	for _, v := range part[1:] {
		unseen[v] = true
	}
	reached := append(make([]int32, 0, len(part)), part[0])
	for i := 0; i < len(reached); i++ {
		for _, w := range adjacent[reached[i]] {
			if unseen[w] {
				reached, unseen[w] = append(reached, w), false
			}
		}
	}
	if len(reached) < len(part) {
		return false
	}
	for i := from; losses > 0 && i < len(part); i++ {
		if !survives(adjacent, append(part[:i:i], part[i+1:]...), i, losses-1) {
			return false
		}
	}
	return true
}
