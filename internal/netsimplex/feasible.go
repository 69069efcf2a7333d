package netsimplex

import "slices"

// incidence lists the arcs at each variable.
type incidence struct{ start, arcs []int32 }

func (in incidence) at(v int32) []int32 { return in.arcs[in.start[v]:in.start[v+1]] }

// index lists the arcs that leave each variable and, if both is set, those
// that enter it.
func (p *Problem) index(both bool) incidence {
	start := make([]int32, p.n+2)
	for _, a := range p.arcs {
		start[a.from+2]++
		if both {
			start[a.to+2]++
		}
	}
	for v := 2; v < len(start); v++ {
		start[v] += start[v-1]
	}
	arcs := make([]int32, start[p.n+1])
	for i, a := range p.arcs {
		arcs[start[a.from+1]] = int32(i)
		start[a.from+1]++
		if both {
			arcs[start[a.to+1]] = int32(i)
			start[a.to+1]++
		}
	}
	return incidence{start, arcs}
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
	out := p.index(false)
	order, acyclic := p.topological(out)
	x, ok = p.leftmost(out, order, acyclic)
	if !ok {
		return nil, false
	}
	price := p.prices()
	for i := len(order) - 1; i >= 0; i-- {
		v := order[i]
		if price[v] >= 0 {
			continue
		}
		limit := int32(1<<31 - 1)
		for _, j := range out.at(v) {
			a := p.arcs[j]
			limit = min(limit, x[a.to]-a.gap)
		}
		x[v] = limit
	}
	return x, true
}

// topological orders the variables along the arcs. Where there is a cycle, it
// disregards arcs with a negative gap, and then any arc it has to.
func (p *Problem) topological(out incidence) (order []int32, acyclic bool) {
	waiting := make([]int32, p.n)
	for _, strict := range []bool{true, false} {
		clear(waiting)
		for _, a := range p.arcs {
			if strict || a.gap >= 0 {
				waiting[a.to]++
			}
		}
		order = make([]int32, 0, p.n)
		for v, w := range waiting {
			if w == 0 {
				order = append(order, int32(v))
			}
		}
		for i, stuck := 0, int32(0); i < int(p.n); i++ {
			if i == len(order) {
				if strict {
					break
				}
				for waiting[stuck] <= 0 {
					stuck++
				}
				waiting[stuck] = 0
				order = append(order, stuck)
			}
			for _, j := range out.at(order[i]) {
				if a := p.arcs[j]; strict || a.gap >= 0 {
					if waiting[a.to]--; waiting[a.to] == 0 {
						order = append(order, a.to)
					}
				}
			}
		}
		if len(order) == int(p.n) {
			return order, strict
		}
	}
	return order, false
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

// leftmost returns the least solution above the floor, by longest paths.
func (p *Problem) leftmost(out incidence, order []int32, acyclic bool) ([]int32, bool) {
	x := p.floor()
	if acyclic {
		for _, v := range order {
			for _, j := range out.at(v) {
				a := p.arcs[j]
				x[a.to] = max(x[a.to], x[v]+a.gap)
			}
		}
		return x, true
	}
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
			for _, j := range out.at(v) {
				if a := p.arcs[j]; x[v]+a.gap > x[a.to] {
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
