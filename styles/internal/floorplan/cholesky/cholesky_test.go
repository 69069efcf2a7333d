package cholesky

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestMatricesSolve(t *testing.T) {
	for _, n := range []int{5, mostDense - 1, 300} {
		edges, r := gen.Triangulation(n, 1).EdgeList(), rand.New(rand.NewPCG(1, 1))
		var m Matrix
		m.Shape(n, func(report func([]int32)) {
			for _, e := range edges {
				report([]int32{e.U, e.V})
			}
		})
		want, x := make([]float64, n), make([]float64, n)
		for v := 1; v < n; v++ {
			want[v] = r.Float64()
		}
		for _, e := range edges {
			stiffness := 1 + r.Float64()
			m.Couple(e.U, e.V, stiffness)
			x[e.U] += stiffness * (want[e.U] - want[e.V])
			x[e.V] += stiffness * (want[e.V] - want[e.U])
		}
		m.Solve(x)
		if !slices.EqualFunc(x, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("%d variables: got %v, want %v", n, x[:5], want[:5])
		}
	}
}
