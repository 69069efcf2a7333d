package isotonic

import (
	"math"
	"math/rand/v2"
	"testing"
)

// The places are the best if they keep their gaps, and no run of points at either
// end of a pressed group would gain by leaving it.
func TestPlacesAreOptimal(t *testing.T) {
	const tiny = 1e-6
	var row Row
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		n := 1 + rng.IntN(12)
		wish, weight, gap, tied := make([]float64, n), make([]float64, n), make([]float64, n), make([]bool, n)
		row.Reset()
		for i := range n {
			wish[i], weight[i], gap[i], tied[i] = 100*rng.Float64(), 0.1+rng.Float64(), 10*rng.Float64(), i > 0 && rng.IntN(8) == 0
			row.Add(wish[i], weight[i], gap[i], tied[i])
		}
		x, push := row.Places(), 0.0
		for i := range n {
			if i > 0 {
				slack := x[i] - x[i-1] - gap[i]
				if slack < -tiny || slack > tiny && (tied[i] || math.Abs(push) > tiny) || push < -tiny && !tied[i] {
					t.Fatalf("seed %d: point %d has slack %v under a push of %v", seed, i, slack, push)
				}
			}
			push += weight[i] * (wish[i] - x[i])
		}
		if math.Abs(push) > tiny {
			t.Fatalf("seed %d: the last group is pushed by %v", seed, push)
		}
	}
}
