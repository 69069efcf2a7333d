package ri

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// prune drops the constraints that repeat another, or follow from two others by way
// of a variable in between.
func (p *pass) prune() {
	order := make([]int32, len(p.now))
	for v := range order {
		order[v] = int32(v)
	}
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(p.now[u], p.now[v]) })
	rank := make([]int32, len(order))
	for i, v := range order {
		rank[v] = int32(i)
	}
	for _, key := range []func(constraint) int32{func(l constraint) int32 { return rank[l.to] }, func(l constraint) int32 { return l.from }} {
		keys, sorted := make([]int32, len(p.constraints)), make([]constraint, len(p.constraints))
		for i, l := range p.constraints {
			keys[i] = key(l)
		}
		_, members := sets.Group(len(order), keys)
		for i, m := range members {
			sorted[i] = p.constraints[m]
		}
		p.constraints = sorted
	}
	from := make([][]constraint, len(order))
	unique := p.constraints[:0]
	for _, l := range p.constraints {
		if last := len(unique) - 1; last >= 0 && unique[last].from == l.from && unique[last].to == l.to {
			unique[last].gap = max(unique[last].gap, l.gap)
		} else {
			unique = append(unique, l)
			from[l.from] = unique[len(unique)-1-len(from[l.from]):]
		}
	}
	implied := make([]constraint, len(order))
	p.constraints = nil
	for _, l := range unique {
		if known := implied[l.to]; known.from == l.from+1 && known.gap >= l.gap {
			continue
		}
		p.constraints = append(p.constraints, l)
		for _, next := range from[l.to] {
			known := &implied[next.to]
			if rank[l.from] < rank[l.to] && rank[l.to] < rank[next.to] && (known.from != l.from+1 || known.gap < l.gap+next.gap) {
				*known = constraint{from: l.from + 1, gap: l.gap + next.gap}
			}
		}
	}
}

// run solves the program, mending what it can, or else only keeping what holds.
func (p *pass) run() {
	p.collect()
	if len(p.constraints) > mostConstraints {
		return
	}
	all := slices.Clone(p.constraints)
	for _, mend := range []bool{true, false} {
		for i := 0; i < len(all) && !mend; i++ {
			all[i].gap, p.constraints = min(all[i].gap, int32(p.now[all[i].to]-p.now[all[i].from])), all
		}
		p.prune()
		program := netsimplex.New(len(p.now))
		for _, l := range p.constraints {
			program.Apart(l.from, l.to, l.gap, 0)
		}
		p.addCosts(program)
		pivots := min(pivotsPerVariable*len(p.now), pivotWork/len(p.now))
		if p.Earlier != nil {
			p.keepSides(program)
			pivots *= earlierPivots
		}
		if x, ok := program.SolveCentered(pivots); ok {
			for v := range p.at {
				*coordinate(&p.at[v], p.axis) = float64(x[v])
			}
			for c := range p.frames {
				*coordinate(&p.frames[c].Min, p.axis) = float64(x[len(p.at)+2*c])
			}
			p.refreshAll()
			return
		}
	}
}

func (p *pass) addCosts(program *netsimplex.Problem) {
	for _, s := range p.segments {
		if s.a == none {
			continue
		}
		preference, now := p.preferences[s.link], p.now[s.b]-p.now[s.a]
		switch want := *coordinate(&preference.heading, p.axis); {
		case preference.hinted:
			other := p.axis.Other()
			length := math.Abs(*coordinate(&s.bounds.Max, other) - *coordinate(&s.bounds.Min, other))
			offset := want * min(length/max(math.Abs(*coordinate(&preference.heading, other)), 0.3), p.unit*2)
			program.Near(s.a, s.b, int32(offset), alignedWeight)
		case now == 0:
			program.Near(s.a, s.b, 0, alignedWeight)
		case want*now > 0:
			program.Near(s.a, s.b, int32(want*min(want*now, p.unit/2)), headingWeight)
		default:
			program.Near(s.a, s.b, 0, edgeWeight)
		}
	}
	for c := scene.Root; int(c) < len(p.frames); c++ {
		lo, hi := p.frame(c)
		weight := int32(frameWeight)
		if c == scene.Root {
			weight = 2 + int32(2*math.Sqrt(float64(len(p.Nodes))))
		}
		program.Apart(lo.a, hi.a, 0, weight)
	}
}
