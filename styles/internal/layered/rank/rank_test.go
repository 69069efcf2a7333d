package rank

import (
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

func ranked(g *scene.Graph) (*constraints.Set, []int32) {
	s := constraints.Derive(g, scene.Bundles(g), constraints.Options{})
	s.Orient()
	return s, Assign(s)
}

// cost returns the price of the arcs' lengths, or -1 if a constraint is broken.
func cost(s *constraints.Set, rank []int32) (sum int32) {
	for v, node := range s.Nodes {
		if rank[v] != rank[node.Leader] {
			return -1
		}
	}
	for _, a := range s.Above {
		if rank[a.Lower]-rank[a.Upper] < a.Gap {
			return -1
		}
	}
	for _, a := range s.Arcs {
		length := rank[a.Lower()] - rank[a.Upper()]
		switch {
		case a.Free || a.Soft || s.Nodes[a.Ends[0]].Leader == s.Nodes[a.Ends[1]].Leader:
		case length < int32(a.MinLen):
			return -1
		default:
			sum += length * (perWeight*int32(a.Weight) + 1)
		}
	}
	return sum
}

func TestRanksMeetTheConstraints(t *testing.T) {
	for seed := range uint64(200) {
		if s, rank := ranked(scenes.Instructed(2+int(seed), seed)); cost(s, rank) < 0 || slices.Min(rank) != 0 {
			t.Fatalf("seed %d: ranks %v", seed, rank)
		}
	}
}

func TestNoOtherRanksAreShorter(t *testing.T) {
	const nodes, ranks = 5, 5
	for seed := range uint64(60) {
		g := scenes.Instructed(nodes, seed)
		g.Clusters = nil
		for v := range g.Nodes {
			g.Nodes[v].Cluster = scene.Root
		}
		s, rank := ranked(g)
		for code := range int32(ranks * ranks * ranks * ranks * ranks) {
			other := make([]int32, nodes)
			for v, rest := 0, code; v < nodes; v, rest = v+1, rest/ranks {
				other[v] = rest % ranks
			}
			if c := cost(s, other); c >= 0 && c < cost(s, rank) {
				t.Fatalf("seed %d: %v is shorter than %v", seed, other, rank)
			}
		}
	}
}

func TestABlockIsRankedAsIfItStoodAlone(t *testing.T) {
	for seed := range uint64(200) {
		g := scenes.Instructed(8+int(seed%30), seed)
		g.Ranks, g.NewRank = nil, false
		s, rank := ranked(g)
		for c := range int32(len(g.Clusters)) {
			alone := *g
			alone.Edges = slices.DeleteFunc(slices.Clone(g.Edges), func(e scene.Edge) bool {
				return !scene.Within(g, g.Nodes[e.Tail].Cluster, c) || !scene.Within(g, g.Nodes[e.Head].Cluster, c)
			})
			_, own := ranked(&alone)
			tops := [2]constraints.Span{s.Spans(func(v int32) int32 { return rank[v] })[c], s.Spans(func(v int32) int32 { return own[v] })[c]}
			for v, node := range g.Nodes {
				if scene.Within(g, node.Cluster, c) && rank[v]-tops[0].Top != own[v]-tops[1].Top {
					t.Fatalf("seed %d: edges outside cluster %d move node %d within it", seed, c, v)
				}
			}
		}
	}
}
