// Package cholesky solves the linear systems of least-squares fits: symmetric, positive
// definite, and small or sparse. It factors them by Cholesky's method, the sparse ones in
// the order of minimum degree (Tinney and Walker), which for a planar graph of n variables
// takes about n√n steps in practice.
package cholesky

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/queue"
)

const (
	none       = -1
	mostDense  = 56    // variables, above which a sparse matrix is faster
	leastPivot = 1e-18 // stands in for one that rounding has made negative
)

// Matrix is a symmetric positive definite matrix over the variables from 1 on, of
// which it holds the lower half. A small one is dense. A large one has room for
// just the entries of its Cholesky factor, with the variables in the order of
// minimum degree, which keeps those few for a planar graph.
type Matrix struct {
	size   int       // counts variable 0
	Values []float64 // the entries, for a caller to clear or to save

	Sparse bool
	rank   []int32 // of each variable in that order
	start  []int32 // of each column, which begins with the diagonal
	rows   []int32 // by rank, ascending in each column
	work   []float64
}

// Shape prepares m for so many variables. If it is large, it calls cliques, which
// must report every set of variables that will have entries among each other.
func (m *Matrix) Shape(size int, cliques func(report func([]int32))) {
	m.size, m.Sparse = size, size > mostDense
	if !m.Sparse {
		m.Values = Zeros(m.Values, size*size)
		return
	}
	neighbours := make([][]int32, size)
	cliques(func(clique []int32) {
		for _, u := range clique {
			for _, v := range clique {
				if u != 0 && v != 0 && u != v {
					neighbours[u] = append(neighbours[u], v)
				}
			}
		}
	})
	order := m.eliminate(neighbours)
	m.start, m.rows = append(m.start[:0], 0), m.rows[:0]
	for _, v := range order {
		from := len(m.rows)
		m.rows = append(m.rows, m.rank[v])
		for _, w := range neighbours[v] {
			m.rows = append(m.rows, m.rank[w])
		}
		slices.Sort(m.rows[from:])
		m.start = append(m.start, int32(len(m.rows)))
	}
	m.Values, m.work = Zeros(m.Values, len(m.rows)), Zeros(m.work, size)
}

// eliminate ranks the variables and returns them in that order. It leaves each
// with the neighbours that it had when its turn came.
func (m *Matrix) eliminate(neighbours [][]int32) (order []int32) {
	m.rank = slices.Repeat([]int32{none}, m.size)
	var least queue.Min
	key := func(v int32) int64 { return int64(len(neighbours[v]))<<32 | int64(v) }
	for v := int32(1); int(v) < m.size; v++ {
		slices.Sort(neighbours[v])
		neighbours[v] = slices.Compact(neighbours[v])
		least.Push(key(v), v)
	}
	var merged []int32
	for least.Len() > 0 {
		was := least.Key()
		v := least.Pop()
		if m.rank[v] != none || was != key(v) {
			continue
		}
		m.rank[v], order = int32(len(order)), append(order, v)
		for _, w := range neighbours[v] {
			merged = union(merged[:0], neighbours[w], neighbours[v], v, w)
			neighbours[w] = append(neighbours[w][:0], merged...)
			least.Push(key(w), w)
		}
	}
	return order
}

// union appends the members of two ascending lists other than u and v.
func union(to, a, b []int32, u, v int32) []int32 {
	for len(a)+len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0] < a[0] {
			a, b = b, a
		}
		if len(b) > 0 && b[0] == a[0] {
			b = b[1:]
		}
		if a[0] != u && a[0] != v {
			to = append(to, a[0])
		}
		a = a[1:]
	}
	return to
}

// Zeros returns n zeros, in the memory of s if that is enough.
func Zeros(s []float64, n int) []float64 {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// At returns the entry of two variables, u ≥ v > 0.
func (m *Matrix) At(u, v int32) *float64 {
	if m.Sparse {
		return m.find(u, v)
	}
	return &m.Values[int(u)*m.size+int(v)]
}

func (m *Matrix) find(u, v int32) *float64 {
	row, column := max(m.rank[u], m.rank[v]), min(m.rank[u], m.rank[v])
	i, _ := slices.BinarySearch(m.rows[m.start[column]:m.start[column+1]], row)
	return &m.Values[int(m.start[column])+i]
}

// Couple adds the matrix of a spring between two variables, of which one may be 0.
func (m *Matrix) Couple(u, v int32, stiffness float64) {
	u, v = max(u, v), min(u, v)
	*m.At(u, u) += stiffness
	if v != 0 {
		*m.At(v, v) += stiffness
		*m.At(u, v) -= stiffness
	}
}

// Solve replaces x by the solution for the right-hand side x, and the matrix by
// its factor. x[0] becomes 0.
func (m *Matrix) Solve(x []float64) {
	x[0] = 0
	if m.Sparse {
		m.solveSparse(x)
		return
	}
	// The diagonal holds reciprocals.
	n := m.size
	for i := 1; i < n; i++ {
		row := m.Values[i*n+1 : i*n+i+1]
		for j := range row {
			other, sum := m.Values[(j+1)*n+1:][:j+1], row[j]
			for k, a := range row[:j] {
				sum -= float64(a * other[k])
			}
			if j+1 < i {
				row[j] = sum * other[j]
			} else {
				row[j] = 1 / math.Sqrt(max(sum, leastPivot))
			}
		}
		sum := x[i]
		for k, a := range row[:i-1] {
			sum -= float64(a * x[k+1])
		}
		x[i] = sum * row[i-1]
	}
	for i := n - 1; i > 0; i-- {
		x[i] *= m.Values[i*n+i]
		for k, a := range m.Values[i*n+1 : i*n+i] {
			x[k+1] -= float64(a * x[i])
		}
	}
}

func (m *Matrix) solveSparse(x []float64) {
	y, columns := m.work, m.size-1
	for v := 1; v < m.size; v++ {
		y[m.rank[v]] = x[v]
	}
	for j := range columns {
		rows, values := m.rows[m.start[j]+1:m.start[j+1]], m.Values[m.start[j]+1:m.start[j+1]]
		inverse := 1 / math.Sqrt(max(m.Values[m.start[j]], leastPivot))
		m.Values[m.start[j]] = inverse
		y[j] *= inverse
		for i := range values {
			values[i] *= inverse
		}
		for i, row := range rows {
			y[row] -= float64(values[i] * y[j])
			at := m.start[row]
			for k := i; k < len(rows); k++ {
				for m.rows[at] != rows[k] {
					at++
				}
				m.Values[at] -= float64(values[i] * values[k])
			}
		}
	}
	for j := columns - 1; j >= 0; j-- {
		for at := m.start[j] + 1; at < m.start[j+1]; at++ {
			y[j] -= float64(m.Values[at] * y[m.rows[at]])
		}
		y[j] *= m.Values[m.start[j]]
	}
	for v := 1; v < m.size; v++ {
		x[v] = y[m.rank[v]]
	}
}
