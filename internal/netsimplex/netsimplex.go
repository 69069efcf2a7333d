// Package netsimplex places integer variables on a line, subject to least
// distances between them, so that a weighted sum of distances is smallest.
// Ranking, compaction and centring are all this one problem.
package netsimplex

import "slices"

// Problem is a system of difference constraints with a linear cost.
type Problem struct {
	n     int32
	arcs  []arc
	start []int32 // where the search for a solution begins, or nil
}

type arc struct{ from, to, gap, weight int32 }

// New returns a problem with variables 0 to n-1.
func New(n int) *Problem { return &Problem{n: int32(n)} }

// Var adds a variable and returns it.
func (p *Problem) Var() int32 {
	p.n++
	return p.n - 1
}

// Apart demands x[b]-x[a] >= gap and adds weight*(x[b]-x[a]) to the cost.
// The gap may be negative; the weight may not.
func (p *Problem) Apart(a, b, gap, weight int32) {
	p.arcs = append(p.arcs, arc{a, b, gap, weight})
}

// Near adds weight*|x[b]-x[a]-offset| to the cost.
func (p *Problem) Near(a, b, offset, weight int32) {
	low := p.Var()
	p.Apart(low, a, 0, weight)
	p.Apart(low, b, offset, weight)
}

// Clone returns a copy to which more can be added.
func (p *Problem) Clone() *Problem { return &Problem{p.n, slices.Clone(p.arcs), p.start} }

// StartFrom has the solvers begin with the given values for the first variables.
// They need not be feasible; the nearer they are to the best, the fewer pivots follow.
func (p *Problem) StartFrom(x []int32) { p.start = x }

// Grow reserves room for more constraints.
func (p *Problem) Grow(constraints int) {
	p.arcs = append(make([]arc, 0, len(p.arcs)+constraints), p.arcs...) // unlike slices.Grow, this touches no memory that stays unused
}

// Size returns the number of variables and constraints.
func (p *Problem) Size() int { return int(p.n) + len(p.arcs) }
