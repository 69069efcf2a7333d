package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// stressMajorization places the nodes so that their distances are as near as can be to
// those in the graph, crossings or not. It is Brandes and Pich's pivot MDS
// followed, where all distances are known, by stress majorization (Gansner,
// Koren and North).
func (b *problem) stressMajorization() []geom.Point {
	at := b.pivotMDS()
	for v := range at { // nodes with the same neighbours must not coincide
		at[v] = at[v].Add(geom.Turn(float64(v) * goldenAngle).Mul(b.unit * 1e-3))
	}
	if b.apart != nil {
		b.majorize(at, nil)
	}
	return at
}

// majorize lowers the stress by moving the nodes that are not fixed.
func (b *problem) majorize(at []geom.Point, held *anchors) {
	for range min(max(b.work/(8*len(at)*len(at)), leastSweeps), mostSweeps) {
		moved := 0.0
		for v := range at {
			var sum geom.Point
			var total float64
			for u, d := range b.apart[v] {
				if d > 0 {
					weight := 1 / (float64(d) * float64(d))
					off := at[v].Sub(at[u])
					sum, total = sum.Add(at[u].Add(off.Mul(float64(d)/max(off.Len(), 1e-9))).Mul(weight)), total+weight
				}
			}
			if total > 0 && !held.fixes(int32(v)) {
				to := at[v].Lerp(sum.Mul(1/total), overRelaxation)
				at[v], moved = to, max(moved, to.Dist(at[v]))
			}
		}
		if moved < atRest {
			break
		}
	}
}

// pivotMDS returns the two main axes of the distances to a few pivots.
func (b *problem) pivotMDS() []geom.Point {
	n := len(b.g.Nodes)
	columns := b.pivotColumns(min(n, pivots))
	gram := make([][]float64, len(columns))
	for i := range gram {
		for j := range columns {
			gram[i] = append(gram[i], dot(columns[i], columns[j]))
		}
	}
	at := make([]geom.Point, n)
	for _, along := range [...]geom.Point{{X: 1}, {Y: 1}} {
		axis, value := mainAxis(gram)
		for i, column := range columns {
			for j := range gram {
				gram[i][j] -= float64(value * axis[i] * axis[j])
			}
			for v, c := range column {
				at[v] = at[v].Add(along.Mul(c * axis[i] / math.Sqrt(math.Sqrt(max(value, 1e-9)))))
			}
		}
	}
	w := b.straightLayout(at)
	w.normalize()
	return at
}

// pivotColumns returns the doubly centred squared distances to count nodes
// that lie far apart.
func (b *problem) pivotColumns(count int) (columns [][]float64) {
	n := len(b.g.Nodes)
	nearest, rowMean := slices.Repeat([]float32{math.MaxFloat32}, n), make([]float64, n)
	for pivot := 0; len(columns) < count; pivot = slices.Index(nearest, slices.Max(nearest)) {
		column, mean := make([]float64, n), 0.0
		for v, d := range b.paths(int32(pivot)) {
			nearest[v], column[v] = min(nearest[v], d), float64(float64(d)*float64(d))
			mean += column[v] / float64(n)
		}
		for v := range column {
			column[v] -= mean
			rowMean[v] += column[v] / float64(count)
		}
		columns = append(columns, column)
	}
	for _, column := range columns {
		for v := range column {
			column[v] -= rowMean[v]
		}
	}
	return columns
}

// mainAxis returns the greatest eigenvalue of a positive semi-definite matrix
// and its unit vector, by power iteration.
func mainAxis(m [][]float64) (axis []float64, value float64) {
	axis, next := make([]float64, len(m)), make([]float64, len(m))
	for i := range axis {
		axis[i] = geom.Turn(float64(i) * goldenAngle).X
	}
	for range min(4*len(m), 60) {
		for i, row := range m {
			next[i] = dot(row, axis)
		}
		value = math.Sqrt(dot(next, next))
		if value < 1e-6 {
			return next, 0
		}
		for i := range axis {
			axis[i] = next[i] / value
		}
	}
	return axis, value
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}
