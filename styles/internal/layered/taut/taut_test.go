package taut

import (
	"math"
	"math/rand/v2"
	"testing"
)

// netOf returns edges side by side through so many lines, 40 points apart. Each
// knot may lie within play of a random place.
func netOf(edges, lines int, play float64, rng *rand.Rand) *Net {
	n := &Net{Start: []int32{0}, Lines: make([][]int32, lines)}
	left := make([]float64, lines+2)
	for range edges {
		for i := range lines + 2 {
			left[i] += 10 + 60*rng.Float64()
			x := left[i]
			if i > 0 && i <= lines {
				n.Lines[i-1] = append(n.Lines[i-1], int32(len(n.Knots)))
			}
			n.Knots = append(n.Knots, Knot{X: x, Y: 40 * float64(i), Lo: x - play, Hi: x + play, Sep: 8, Widest: 32, First: i == 0, Last: i > lines})
		}
		n.Start = append(n.Start, int32(len(n.Knots)))
	}
	return n
}

func TestWaysKeepTheirRangesAndTheirOrder(t *testing.T) {
	for seed := range uint64(50) {
		const edges, lines = 5, 6
		n := netOf(edges, lines, 30, rand.New(rand.NewPCG(seed, 0)))
		before := append([]Knot(nil), n.Knots...)
		n.Pull(true)
		for i, k := range n.Knots {
			if k.X < before[i].Lo || k.X > before[i].Hi {
				t.Fatalf("seed %d: knot %d is out of its range", seed, i)
			}
			if i >= lines+2 && n.Knots[i-lines-2].X >= k.X {
				t.Fatalf("seed %d: knot %d has passed its left neighbour", seed, i)
			}
		}
	}
}

func TestAnEdgeWithNothingInItsWayIsStraight(t *testing.T) {
	n := netOf(1, 6, 1000, rand.New(rand.NewPCG(1, 0)))
	n.Pull(true)
	first, last := n.Knots[0], n.Knots[7]
	for i, k := range n.Knots {
		if want := first.X + (last.X-first.X)*float64(i)/7; math.Abs(k.X-want) > 0.2 {
			t.Errorf("knot %d is at %v, want %v", i, k.X, want)
		}
	}
}
