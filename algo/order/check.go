package order

import (
	"fmt"
	"slices"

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
	adjacent := adjacency(n, append(g.EdgeList(), plane.Edge{U: o.Vertices[0], V: o.Vertices[1]}, plane.Edge{U: last[0], V: last[len(last)-1]}))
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

// CheckDecomposition tests o against the definition of a canonical
// decomposition: every set is a singleton or a chain, every vertex but those of
// the last set has a later neighbour, and each set lies on the outer face of
// the internally triconnected graph that it forms with the earlier ones. Like
// [Check] it suits small graphs.
func CheckDecomposition(g *plane.Graph, o *Ordering) error {
	if err := Check(g, o, 2, 1); err != nil {
		return err
	}
	rank, last := o.Ranks(), o.Len()-1
	for k := 1; k <= last; k++ {
		set := o.Set(k)
		for i, v := range set {
			earlier, beside, later := 0, 0, 0
			for h := range g.Around(v) {
				switch r := int(rank[g.Head(h)]); {
				case r < k:
					earlier++
				case r == k:
					beside++
				default:
					later++
				}
			}
			singleton := len(set) == 1 && earlier >= 2
			chain := k < last && earlier+beside == 2 && (earlier == 1) == (i == 0 || i == len(set)-1)
			if !singleton && !chain || later == 0 && k < last {
				return fmt.Errorf("order: set %d is neither a singleton nor a chain at vertex %d", k, v)
			}
		}
		if !internallyTriconnected(g, o, k, rank) {
			return fmt.Errorf("order: the sets up to %d are not internally triconnected with set %d outside", k, k)
		}
	}
	return nil
}

// internallyTriconnected joins a new vertex to all outer vertices of the sets up
// to k, and tries every cut.
func internallyTriconnected(g *plane.Graph, o *Ordering, k int, rank []int32) bool {
	sub, renamed := g.Filter(func(e int32) bool { return int(max(rank[g.Head(2*e)], rank[g.Tail(2*e)])) <= k })
	apex := int32(g.Vertices())
	edges := append(sub.EdgeList(), plane.Edge{U: o.Vertices[0], V: o.Vertices[1]})
	outside := map[int32]bool{}
	for h := range sub.Face(renamed[o.Outer]) {
		edges, outside[sub.Head(h)] = append(edges, plane.Edge{U: apex, V: sub.Head(h)}), true
	}
	if slices.ContainsFunc(o.Set(k), func(v int32) bool { return !outside[v] }) {
		return false
	}
	return survives(adjacency(int(apex)+1, edges), append([]int32{apex}, o.Vertices[:o.Starts[k+1]]...), 0, 2)
}

func adjacency(n int, edges []plane.Edge) [][]int32 {
	adjacent := make([][]int32, n)
	for _, e := range edges {
		adjacent[e.U], adjacent[e.V] = append(adjacent[e.U], e.V), append(adjacent[e.V], e.U)
	}
	return adjacent
}
