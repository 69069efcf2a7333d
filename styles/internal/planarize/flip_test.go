package planarize

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestUnfoldKeepsAMapAndLowersItsDepth(t *testing.T) {
	lowered := 0
	for seed := range uint64(150) {
		g := gen.Sparse(5+int(seed)%30, 0.45+float64(seed%4)/10, seed)
		in := Input{Nodes: g.Vertices(), Edges: g.EdgeList(), Seed: seed}
		m := build(t, in)
		flat := m.Unfold(1e6)
		if err := check(in, flat); err != nil || flat.Depth() > m.Depth() {
			t.Fatalf("seed %d: %v, depth %d from %d", seed, err, flat.Depth(), m.Depth())
		}
		if flat.Depth() < m.Depth() {
			lowered++
		}
	}
	if lowered < 30 {
		t.Errorf("only %d maps gain", lowered)
	}
}

// Of paths between two nodes, the two longest belong outside.
func TestUnfoldBringsTheLargestPartsOut(t *testing.T) {
	in := Input{Nodes: 2}
	for _, inner := range []int{1, 5, 2, 1, 4} {
		last := int32(0)
		for range inner {
			in.Edges, last = append(in.Edges, plane.Edge{U: last, V: int32(in.Nodes)}), int32(in.Nodes)
			in.Nodes++
		}
		in.Edges = append(in.Edges, plane.Edge{U: last, V: 1})
	}
	for in.Seed = range uint64(20) {
		if depth := build(t, in).Unfold(1e6).Depth(); depth != 4 {
			t.Errorf("seed %d: depth %d", in.Seed, depth)
		}
	}
}
