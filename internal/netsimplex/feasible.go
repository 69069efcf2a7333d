package netsimplex

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/sets"
)

// incidence lists the arcs at each variable.
type incidence struct{ start, arcs []int32 }

func (in incidence) at(v int32) []int32 { return in.arcs[in.start[v]:in.start[v+1]] }

// index lists the arcs that leave or enter each variable.
func (p *Problem) index() incidence {
	ends := make([]int32, 0, 2*len(p.arcs))
	for _, a := range p.arcs {
		ends = append(ends, a.from, a.to)
	}
	start, arcs := sets.Group(int(p.n), ends)
	for i := range arcs {
		arcs[i] /= 2
	}
	return incidence{start, arcs}
}

// successors lists what each variable pushes. It holds copies of the arcs, since
// in a large problem every look at an arc would miss the cache.
type successors struct {
	start []int32
	steps []step
}

type step struct{ to, gap int32 }

func (s successors) at(v int32) []step { return s.steps[s.start[v]:s.start[v+1]] }

func (p *Problem) successors() successors {
	start := make([]int32, p.n+2)
	for _, a := range p.arcs {
		start[a.from+2]++
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	steps := make([]step, len(p.arcs))
	for _, a := range p.arcs {
		steps[start[a.from+1]] = step{a.to, a.gap}
		start[a.from+1]++
	}
	return successors{start, steps}
}

// prices returns what it costs to raise each variable by one.
func (p *Problem) prices() []int64 {
	price := make([]int64, p.n)
	for _, a := range p.arcs {
		price[a.to] += int64(a.weight)
		price[a.from] -= int64(a.weight)
	}
	return price
}

// Quick returns a solution that meets every constraint and has had one pass
// of improvement, or false if the constraints contradict each other. It takes
// linear time when they form no cycle.
func (p *Problem) Quick() (x []int32, ok bool) {
	out := p.successors()
	x, order, acyclic := p.leftmost(out)
	if !acyclic {
		order = p.nearlyTopological(out)
		if x, ok = p.leftmostWithCycles(out, order); !ok {
			return nil, false
		}
	}
	price := p.prices()
	for i := len(order) - 1; i >= 0; i-- {
		v := order[i]
		if price[v] >= 0 {
			continue
		}
		limit := int32(1<<31 - 1)
		for _, a := range out.at(v) {
			limit = min(limit, x[a.to]-a.gap)
		}
		x[v] = limit
	}
	return x, true
}

// leftmost returns the least solution above the floor, by longest paths, and the
// variables in a topological order. It fails if the arcs form a cycle.
func (p *Problem) leftmost(out successors) (x, order []int32, acyclic bool) {
	x, order = p.floor(), make([]int32, 0, p.n)
	waiting := make([]int32, p.n)
	for _, a := range out.steps {
		waiting[a.to]++
	}
	for v, w := range waiting {
		if w == 0 {
			order = append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		v := order[i]
		for _, a := range out.at(v) {
			x[a.to] = max(x[a.to], x[v]+a.gap)
			if waiting[a.to]--; waiting[a.to] == 0 {
				order = append(order, a.to)
			}
		}
	}
	return x, order, len(order) == int(p.n)
}

// nearlyTopological orders the variables along arcs that form cycles. It
// disregards arcs with a negative gap, and then any arc it has to.
func (p *Problem) nearlyTopological(out successors) []int32 {
	waiting, order := make([]int32, p.n), make([]int32, 0, p.n)
	for _, a := range out.steps {
		if a.gap >= 0 {
			waiting[a.to]++
		}
	}
	for v, w := range waiting {
		if w == 0 {
			order = append(order, int32(v))
		}
	}
	for i, stuck := 0, int32(0); i < int(p.n); i++ {
		if i == len(order) {
			for waiting[stuck] <= 0 {
				stuck++
			}
			waiting[stuck] = 0
			order = append(order, stuck)
		}
		for _, a := range out.at(order[i]) {
			if a.gap >= 0 {
				if waiting[a.to]--; waiting[a.to] == 0 {
					order = append(order, a.to)
				}
			}
		}
	}
	return order
}

// floor returns the values that no variable starts below. One that the start
// leaves open goes as high as the arcs from it to the others allow.
func (p *Problem) floor() []int32 {
	x := make([]int32, p.n)
	if p.start == nil {
		return x
	}
	known := int32(copy(x, p.start))
	const open = 1 << 30
	for v := known; v < p.n; v++ {
		x[v] = open
	}
	for _, a := range p.arcs {
		if a.from >= known && a.to < known {
			x[a.from] = min(x[a.from], x[a.to]-a.gap)
		}
	}
	least := slices.Min(x[:known])
	for v := known; v < p.n; v++ {
		if x[v] == open {
			x[v] = least
		}
	}
	return x
}

// leftmostWithCycles returns the least solution above the floor, by the rounds of
// Bellman and Ford, or false if there is none.
func (p *Problem) leftmostWithCycles(out successors, order []int32) ([]int32, bool) {
	x := p.floor()
	pushedBy := make([]int32, p.n)
	settled := make([]bool, p.n)
	for v := range pushedBy {
		pushedBy[v] = -1
	}
	for round, moved := 1, true; moved; round++ {
		moved = false
		for _, v := range order {
			if settled[v] {
				continue
			}
			settled[v] = true
			for _, a := range out.at(v) {
				if x[v]+a.gap > x[a.to] {
					x[a.to], pushedBy[a.to], settled[a.to], moved = x[v]+a.gap, v, false, true
				}
			}
		}
		if round%4 == 0 && hasCycle(pushedBy) {
			return nil, false
		}
	}
	return x, true
}

// hasCycle reports whether following next from some variable never ends.
func hasCycle(next []int32) bool {
	walk := make([]int32, len(next))
	for start := range int32(len(next)) {
		v := start
		for ; v >= 0 && walk[v] == 0; v = next[v] {
			walk[v] = start + 1
		}
		if v >= 0 && walk[v] == start+1 {
			return true
		}
	}
	return false
}
