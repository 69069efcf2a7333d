package place

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
)

// leaning returns -1 or 1 if an end leaves its node by the lower left or right
// corner, as :sw and :se do under rankdir=TB, and otherwise 0. The corner of a
// cell counts only on that side of its node.
func (l *layout) leaning(end int32) float64 {
	port := l.portAt(end)
	if port == nil {
		return 0
	}
	corner := l.Axes.Local(port.Compass)
	if corner.Y*sign(below) <= 0 || port.Cell != nil && corner.X*l.gateOf(end) <= 0 {
		return 0
	}
	return corner.X
}

// keepSubtreesAside has all of a subtree that hangs from a lower corner of a
// node stay on that side of it, so that a search tree reads in order. A subtree
// counts only if no other edge enters it. Two variables bound each one, which
// keeps the problem linear in size. It returns p if the rows contradict that.
func (l *layout) keepSubtreesAside(p *netsimplex.Problem) *netsimplex.Problem {
	wanted := false
	for end := int32(0); int(end) < len(l.terminals) && !wanted; end++ {
		wanted = l.leaning(end) != 0
	}
	if !wanted {
		return p
	}
	upward := make([]int32, len(l.g.Nodes))
	for v := range upward {
		upward[v] = int32(v)
	}
	slices.SortStableFunc(upward, func(a, b int32) int { return cmp.Compare(l.rowOf(b), l.rowOf(a)) })
	aside := p.Clone()
	bounds := make([]*[2]anchor, len(l.g.Nodes)) // of the centres below each node; nil if that is no tree
	for _, v := range upward {
		centre, own := anchor{variable: l.Node[v]}, [2]anchor{{variable: aside.Var()}, {variable: aside.Var()}}
		apart(aside, own[0], centre, 0, 0)
		apart(aside, centre, own[1], 0, 0)
		isTree := len(l.ends(v, above)) <= 1
		for _, end := range l.ends(v, below) {
			child := bounds[l.nodeAt(end^1)]
			if child == nil {
				isTree = false
				continue
			}
			apart(aside, own[0], child[0], 0, 0)
			apart(aside, child[1], own[1], 0, 0)
			step := (l.size(v).W + l.nodeSep) / 2 // as if the child had a sibling like its parent
			if lean := l.leaning(end); lean < 0 {
				apart(aside, child[1], centre, step, 0)
			} else if lean > 0 {
				apart(aside, centre, child[0], step, 0)
			}
		}
		if isTree {
			bounds[v] = &own
		}
	}
	if _, ok := aside.Quick(); !ok {
		return p
	}
	return aside
}
