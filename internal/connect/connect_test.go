package connect

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// smallestCut tries every set of vertices.
func smallestCut(n int, edges []plane.Edge) int {
	best := n - 1
	for cut := range uint(1) << n {
		rest := (uint(1)<<n - 1) &^ cut
		reached := rest & -rest
		for range n {
			for _, e := range edges {
				if ends := uint(1)<<e.U | 1<<e.V; ends&cut == 0 && ends&reached != 0 {
					reached |= ends
				}
			}
		}
		if reached != rest {
			best = min(best, bits.OnesCount(cut))
		}
	}
	return best
}

func TestConnectivityAgainstEveryCut(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		// Two dense sides with few edges between them, so that degrees mislead.
		n, density := 1+r.IntN(10), r.Float64()
		var edges []plane.Edge
		for u := range int32(n) {
			for v := range u + 1 {
				if u%2 == v%2 && r.Float64() < 0.85 || r.Float64() < density*density {
					edges = append(edges, plane.Edge{U: u, V: v})
				}
			}
		}
		if got, want := New(n, edges).Connectivity(5), min(smallestCut(n, edges), 5); got != want {
			t.Fatalf("got %d, want %d for %d vertices and %v", got, want, n, edges)
		}
	}
}

func TestColoursOfATriangulatedGrid(t *testing.T) {
	const side = 40
	var edges []plane.Edge
	for v := range int32(side * (side - 1)) {
		if v%side > 0 {
			edges = append(edges, plane.Edge{U: v, V: v - 1}, plane.Edge{U: v, V: v + side}, plane.Edge{U: v, V: v + side - 1})
		}
	}
	g := New(side*side, edges)
	colours := g.Colours(6)
	for _, e := range edges {
		if colours[e.U] == colours[e.V] || colours[e.U] >= 6 {
			t.Fatalf("%v has the colours %d and %d", e, colours[e.U], colours[e.V])
		}
	}
	if few := g.Colours(2); len(few) != side*side {
		t.Error("too few colours must still colour every vertex")
	}
}
