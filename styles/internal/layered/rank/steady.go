package rank

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

const (
	// sameLevel is how many points apart two centres on one rank may have been
	// read from a picture.
	sameLevel = 3
	// perStray is the price of a node's leaving its earlier rank, beyond all that
	// its edges could gain. It is enough for a new rank across a few dozen edges.
	perStray = 200
)

// findLevels reads the ranks of the earlier picture. It reports false if that
// has too many to have been drawn in ranks.
func (r *ranking) findLevels() bool {
	var known []int32
	for v := range int32(len(r.Nodes)) {
		if r.Hinted(v) {
			known = append(known, v)
		}
	}
	slices.SortStableFunc(known, func(u, v int32) int { return cmp.Compare(r.Hints[u].Y, r.Hints[v].Y) })
	levels := slices.Repeat([]int32{constraints.None}, len(r.Nodes))
	var level int32
	for i, v := range known {
		if i > 0 && r.Hints[v].Y > r.Hints[known[i-1]].Y+sameLevel {
			level++
		}
		levels[v] = level
	}
	if !r.Bars && level > 2*slices.Max(r.rank)+2 && 3*int(level) > 2*len(known) {
		return false
	}
	r.levels = levels
	return true
}

// tieToLevels keeps each node on its earlier rank. Those ranks keep their order;
// new ones can come between them, and those that are empty go.
func (r *ranking) tieToLevels(p *netsimplex.Problem) {
	if r.levels == nil {
		return
	}
	first := p.Var()
	for level := range slices.Max(r.levels) {
		p.Apart(first+level, p.Var(), 1, 1)
	}
	for v, level := range r.levels {
		if level == constraints.None {
			continue
		}
		hold := int32(perStray)
		for _, end := range r.At(int32(v)) {
			if a := &r.Arcs[end>>1]; a.Soft {
				hold += (backFactor + 2) * price(a)
			} else {
				hold += price(a)
			}
		}
		p.Near(first+level, r.Nodes[v].Leader, 0, hold)
	}
}
