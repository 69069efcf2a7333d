package main

import (
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/pipeline"
)

// Between two rows, straight edges cross just when their ends come in opposite
// orders. Each edge has a joint halfway, where many of them meet.
func TestCrossingsAreInversions(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		var g pipeline.Geometry
		want := 0
		for range 30 {
			a, b := pipeline.Point{X: float64(r.IntN(12) * 75)}, pipeline.Point{X: float64(r.IntN(12) * 75), Y: 300}
			m := pipeline.Point{X: (a.X + b.X) / 2, Y: 150}
			for _, e := range g.Edges {
				if (e.Route[0].X-a.X)*(e.Route[6].X-b.X) < 0 {
					want++
				}
			}
			g.Edges = append(g.Edges, pipeline.EdgeGeometry{Route: []pipeline.Point{a, a, m, m, m, b, b}})
		}
		if got := crossings(&g); got != want {
			t.Errorf("seed %d: %d crossings, want %d", seed, got, want)
		}
	}
}
