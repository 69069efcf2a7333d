package scene_test

import (
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
)

func TestBundlesHoldEveryEdgeOnce(t *testing.T) {
	for seed := range uint64(30) {
		g := scenes.Untidy(seed)
		b, seen, joined := scene.Bundles(g), make([]int, len(g.Edges)), map[[2]int32]bool{}
		ends := func(u, v int32) [2]int32 { return [2]int32{min(u, v), max(u, v)} }
		hold := func(edges []int32, want [2]int32) {
			for _, e := range edges {
				seen[e]++
				if joined[want] || ends(g.Edges[e].Tail, g.Edges[e].Head) != want {
					t.Fatalf("seed %d: edge %d is filed under %v", seed, e, want)
				}
			}
			joined[want] = true
		}
		for i, p := range b.Pairs {
			hold(b.Edges(int32(i)), ends(p.U, p.V))
		}
		for v := range int32(len(g.Nodes)) {
			hold(b.Loops(v), ends(v, v))
		}
		if slices.ContainsFunc(seen, func(n int) bool { return n != 1 }) {
			t.Errorf("seed %d: the edges are held %v times", seed, seen)
		}
	}
}
