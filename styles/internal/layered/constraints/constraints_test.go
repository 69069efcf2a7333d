package constraints

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
)

// closure tells for each two of n vertices whether the arcs lead from one to the other.
func closure(n int, arcs []Pair) [][]bool {
	leads := make([][]bool, n)
	for v := range leads {
		leads[v] = make([]bool, n)
	}
	for _, a := range arcs {
		leads[a[0]][a[1]] = true
	}
	for via := range n {
		for u := range n {
			for v := range n {
				leads[u][v] = leads[u][v] || leads[u][via] && leads[via][v]
			}
		}
	}
	return leads
}

func TestOrientLeavesNoCycleAndTurnsOnlyEdgesOnOne(t *testing.T) {
	for seed := range uint64(200) {
		g, rng := scenes.Instructed(3+int(seed%15), seed), rand.New(rand.NewPCG(seed, 0))
		var arrows []Pair
		for i := range g.Edges {
			e := &g.Edges[i]
			if rng.IntN(4) == 0 {
				e.Tail, e.Head = e.Head, e.Tail
			}
			if !e.Free {
				arrows = append(arrows, Pair{e.Tail, e.Head})
			}
		}
		if seed%2 == 0 {
			g.Ranks = nil
		}
		s := Derive(g, scene.Bundles(g), Options{})
		s.Orient()
		leads := closure(len(g.Nodes), arrows)
		var down []Pair
		for _, a := range s.Arcs {
			if upper, lower := s.Nodes[a.Upper()].Leader, s.Nodes[a.Lower()].Leader; !a.Free && !a.Soft && upper != lower {
				down = append(down, Pair{upper, lower})
			}
			if a.Reversed && !a.Free && !leads[a.Ends[1]][a.Ends[0]] && (g.Ranks == nil || len(s.Warnings) == 0) {
				t.Fatalf("seed %d: %v is on no cycle, and is turned without a word", seed, a.Ends)
			}
		}
		for _, a := range s.Above {
			down = append(down, Pair{a.Upper, a.Lower})
		}
		for v, reached := range closure(len(g.Nodes), down) {
			if reached[v] {
				t.Fatalf("seed %d: node %d is on a cycle", seed, v)
			}
		}
	}
}

func TestEachEdgeIsInOneArcAndEachArcInOnePart(t *testing.T) {
	for seed := range uint64(100) {
		g := scenes.Instructed(3+int(seed%25), seed)
		g.Edges = g.Edges[:len(g.Edges)/2]
		s := Derive(g, scene.Bundles(g), Options{})
		s.Orient()
		var got, want []int32
		for _, p := range s.Split() {
			for a, arc := range p.Arcs {
				for _, e := range p.Edges(nil, int32(a)) {
					ends := p.Pick(upTo(len(g.Nodes)))
					if u, v := ends[arc.Ends[0]], ends[arc.Ends[1]]; u+v != g.Edges[e].Tail+g.Edges[e].Head {
						t.Fatalf("seed %d: edge %d is in an arc from %d to %d", seed, e, u, v)
					}
					got = append(got, e)
				}
			}
		}
		for i, e := range g.Edges {
			if e.Tail != e.Head {
				want = append(want, int32(i))
			}
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Fatalf("seed %d: the arcs hold %v, want %v", seed, got, want)
		}
	}
}

func TestKeysGoRoundTheNode(t *testing.T) {
	g := scenes.Complete(2)
	s := Derive(g, scene.Bundles(g), Options{})
	for compass, want := range map[geom.Point][2]int16{{Y: -1}: {0, 0}, {X: 1}: {1000, 1000}, {X: -1}: {-1000, -1000}, {Y: 1}: {-2000, 2000}} {
		if end := s.portEnd(g.Nodes[0], &scene.Port{Compass: compass}); end.Keys[Down] != want || end.Hidden[1] != (compass.X != 1) {
			t.Errorf("%v gives %+v, want the keys %v", compass, end, want)
		}
	}
}

func TestSequenceBreaksOnlyFrailArcs(t *testing.T) {
	if got := Sequence([]int32{0, 1, 2, 3}, []Pair{{2, 0}}, []Pair{{0, 2}, {3, 1}}); !slices.Equal(got, []int32{3, 1, 2, 0}) {
		t.Errorf("places %v", got)
	}
}
