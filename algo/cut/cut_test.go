package cut_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/connect"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// verify compares a verdict with the connectivity by flows, and removes the
// witness to see the graph fall apart.
func verify(t *testing.T, g *plane.Graph, k int, err error) {
	t.Helper()
	n, edges := g.Vertices(), g.EdgeList()
	if want := connect.New(n, edges).Connectivity(k) == k; want != (err == nil) {
		t.Fatalf("%v: %d-connected is %t, but got %v", edges, k, want, err)
	}
	var witness []int32
	if e, ok := errors.AsType[*cut.Error](err); ok {
		witness = e.Vertices
	} else if e, ok := errors.AsType[*cut.TriangleError](err); ok {
		witness = e.Vertices[:]
	}
	parts, count := sets.New(n), n-len(witness)
	for _, e := range edges {
		if !slices.Contains(witness, e.U) && !slices.Contains(witness, e.V) && parts.Union(e.U, e.V) {
			count--
		}
	}
	if err != nil && (count < 2 || len(witness) >= k) {
		t.Fatalf("%v: %v is no witness", edges, err)
	}
}

func TestLowConnectivity(t *testing.T) {
	for seed := range uint64(1500) {
		g := gen.Sparse(4+int(seed)%14, 0.5+float64(seed%6)/10, seed)
		verify(t, g, 2, cut.Biconnected(g))
		verify(t, g, 3, cut.Triconnected(g))
	}
}

func TestTriangle(t *testing.T) {
	for n := 5; n <= 9; n++ {
		for _, g := range gen.AllTriangulations(n) {
			verify(t, g, 4, cut.Triangle(g))
		}
	}
}

func TestFiveConnected(t *testing.T) {
	for seed := range uint64(400) {
		g := gen.FiveConnected(1, seed%20)
		gen.Flip(g, int32(seed)%int32(2*g.Edges()), 4)
		verify(t, g, 5, cut.FiveConnected(g, 0))

		// Take edges off the rim, while it stays a cycle.
		outer := int32(seed) % int32(2*g.Edges())
		for range 3 {
			less, renamed := g.Filter(func(e int32) bool { return e != outer/2 })
			if g, outer = less, less.Next(renamed[g.Next(outer)]); cut.Disk(g, outer) != nil {
				break
			}
			verify(t, g, 5, cut.FiveConnected(g, outer))
		}
	}
}

func TestDisk(t *testing.T) {
	doubled, looped := gen.Cycle(3), gen.Cycle(3)
	doubled.AddEdge(0, 0, 1, doubled.CW(1))
	looped.AddEdge(0, 0, 0, 0)
	for name, c := range map[string]struct {
		g    *plane.Graph
		want any
	}{
		"parallel": {doubled, new(*cut.EdgeError)},
		"loop":     {looped, new(*cut.EdgeError)},
		"path":     {gen.Path(4), new(*cut.Error)},
		"edgeless": {plane.New(2), new(*cut.Error)},
		"grid":     {gen.Grid(3, 3), new(*cut.FaceError)},
	} {
		if err := cut.Disk(c.g, 1); !errors.As(err, c.want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if err := cut.Disk(gen.Wheel(6), 1); err != nil {
		t.Error(err)
	}
}

func TestConvexNamesThePair(t *testing.T) {
	g := gen.Grid(3, 3)
	if e, ok := errors.AsType[*cut.Error](cut.Convex(g, 1, [3]int32{0, 2, 6})); !ok || !slices.Equal(slices.Sorted(slices.Values(e.Vertices)), []int32{5, 7}) {
		t.Errorf("the fourth corner of a grid: %v", e)
	}
	outer, c := augment.Convex(g, 1)
	if cut.Convex(g, outer, c) != nil || cut.Convex(g, outer, [3]int32{c[1], c[0], c[2]}) == nil {
		t.Error("the direction of the corners is misjudged")
	}
}
