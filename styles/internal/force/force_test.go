package force

import (
	"context"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

func draw(t *testing.T, g *scene.Graph) *scene.Drawing {
	t.Helper()
	d, err := Draw(g, scene.Request{Ctx: context.Background(), Gap: -1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	d.Bounds = finish.Bounds(g, d)
	return d
}

// connected returns a connected planar graph.
func connected(n int, seed uint64) *plane.Graph {
	for ; ; seed += 1000 {
		g := gen.Sparse(n, 0.6, seed)
		parts := sets.New(n)
		for _, e := range g.EdgeList() {
			parts.Union(e.U, e.V)
		}
		if _, count := parts.Number(); count == 1 {
			return g
		}
	}
}

func TestPlanarGraphsAreDrawnClean(t *testing.T) {
	for seed := range uint64(20) {
		g := scenes.Clutter(scenes.Of(connected(3+int(seed), seed)), seed)
		if faults := audit.Check(g, draw(t, g)).Except(); faults != nil {
			t.Errorf("seed %d: %v", seed, faults)
		}
	}
}

func TestRelaxingKeepsTheEmbedding(t *testing.T) {
	for seed := range uint64(10) {
		b := newProblem(scenes.Of(connected(25, seed)), scene.Request{Ctx: context.Background()})
		m, err := planarize.Build(planarize.Input{Nodes: len(b.g.Nodes), Edges: b.bundles.Pairs})
		if err != nil {
			t.Fatal(err)
		}
		w := b.fromMap(m)
		w.relax(20, 3, 0.5, 1)
		for v := range int32(len(w.at)) {
			ring := w.rotation(v)
			for h := range m.Around(v) {
				if next := ring[(slices.Index(ring, m.Head(h))+1)%len(ring)]; next != m.Head(m.CCW(h)) {
					t.Fatalf("seed %d: the neighbours of %d have changed places", seed, v)
				}
			}
		}
	}
}
