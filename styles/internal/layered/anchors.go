package layered

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// reanchored returns a copy of g in which each edge that stops at a frame starts
// from a node on the frame's first or last rank, whichever faces its other end. The
// part that the frame hides then takes no room in it. It returns nil if all do already.
func reanchored(g *scene.Graph, s *constraints.Set, rank []int32) (moved *scene.Graph) {
	if len(s.Compound) == 0 {
		return nil
	}
	spans := s.Spans(func(v int32) int32 { return rank[v] })
	members := map[[2]int32][]int32{} // of each cluster, on its first and its last rank
	for v, node := range g.Nodes {
		for c := node.Cluster; c != scene.Root; c = g.Clusters[c].Parent {
			if !node.IsAnchor() && (rank[v] == spans[c].Top || rank[v] == spans[c].Bottom) {
				members[[2]int32{c, rank[v]}] = append(members[[2]int32{c, rank[v]}], int32(v))
			}
		}
	}
	spanAt := func(end int32) constraints.Span {
		if c := scene.FrameOf(g, end); c != scene.Root {
			return spans[c]
		}
		v, _ := scene.EndOf(g, end)
		return constraints.Span{Top: rank[v], Bottom: rank[v]}
	}
	for end := range int32(2 * len(g.Edges)) {
		v, _ := scene.EndOf(g, end)
		own, other := spanAt(end), spanAt(end^1)
		facing := rank[v]
		if own.Bottom < other.Top {
			facing = own.Bottom
		} else if own.Top > other.Bottom {
			facing = own.Top
		}
		row := members[[2]int32{scene.FrameOf(g, end), facing}]
		if row == nil || facing == rank[v] && (!g.Nodes[v].IsAnchor() || own.Top <= other.Bottom && other.Top <= own.Bottom) {
			continue
		}
		if moved == nil {
			moved = new(*g)
			moved.Edges = slices.Clone(g.Edges)
		}
		e := &moved.Edges[end/2]
		if e.EdgeLook = new(*e.EdgeLook); end&1 == 0 {
			e.Tail, e.TailPort = row[len(row)/2], nil
		} else {
			e.Head, e.HeadPort = row[len(row)/2], nil
		}
	}
	return moved
}
