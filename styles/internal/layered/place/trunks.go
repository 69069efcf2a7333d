package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// findFans groups the ends of each node into gates. The ends at one gate are a
// trunk: they share one line and one arrowhead. If the drawing must not gain a
// crossing, only neighbours are joined.
func (s *squared) findFans() {
	s.fans, s.inTrunk = make([][2]fan, len(s.g.Nodes)), make([]bool, 2*len(s.g.Edges))
	tree := s.isForest()
	for v := range int32(len(s.fans)) {
		for side := range 2 {
			f, ends, gateOf := &s.fans[v][side], s.ends(v, side), map[int32]int{}
			// Two edges look better straight, unless the whole graph is such a chart.
			family := (len(ends) > 2 || tree) && s.isFamily(ends)
			for i, end := range ends {
				tag := scene.TagOf(s.g, end)
				k, known := gateOf[tag]
				switch last := len(f.gates) - 1; {
				case known && tag != 0 && (k == last || !s.Plane):
				case i > 0 && tag == 0 && (family || s.sharesGate(ends[i-1], end)):
					k = last
				default:
					k, gateOf[tag], f.gates = last+1, last+1, append(f.gates, nil)
				}
				if f.gates[k] = append(f.gates[k], end); len(f.gates[k]) > 1 {
					s.inTrunk[end], s.inTrunk[f.gates[k][0]] = true, true
				}
				if s.terminalOf(end) != nil {
					own, first := s.terminalOf(end), s.terminalOf(f.gates[k][0])
					own.Exit, own.gate = first.Exit, first.gate
				}
			}
		}
	}
}

// isFamily reports whether some ends all lead from a parent to children that have
// no other, by plain edges that look alike, as in an org chart.
func (l *layout) isFamily(ends []int32) bool {
	return !slices.ContainsFunc(ends, func(end int32) bool {
		e := l.g.Edges[end>>1]
		return end&1 == 1 && l.g.Directed || l.sideOf(end) != below || !l.isOnly(end^1) || scene.TagOf(l.g, end) != 0 ||
			!e.Label.Empty() || !e.XLabel.Empty() || end != ends[0] && !l.mergeable(ends[0], end) ||
			l.Depth[l.rowOf(l.nodeAt(end^1))]-l.Depth[l.rowOf(l.nodeAt(end))] != 2
	})
}

// isForest reports whether no node has two edges from above.
func (l *layout) isForest() bool {
	for v := range int32(len(l.g.Nodes)) {
		if len(l.ends(v, above)) > 1 {
			return false
		}
	}
	return true
}

// centreTrunks draws each trunk to the middle of its branches, and reports
// whether there is any.
func (s *squared) centreTrunks(p *netsimplex.Problem) (found bool) {
	for _, fans := range s.fans {
		for _, ends := range slices.Concat(fans[below].gates, fans[above].gates) {
			if len(ends) < 2 {
				continue
			}
			a, b := anchor{variable: s.neighbour(ends[(len(ends)-1)/2])}, anchor{variable: s.neighbour(ends[len(ends)/2])}
			half := math.Floor((s.at(b) - s.at(a)) / 2)
			near(p, a.plus(half), s.gates[ends[0]], fanPull)
			near(p, s.gates[ends[0]], b.plus(-half), fanPull)
			found = true
		}
	}
	return found
}

// unbranched counts the gates from the left (0) or the right (1) of a fan up to
// the first whose edge is part of a trunk, at either end.
func (s *squared) unbranched(f fan, flank int) (n int) {
	for ; n < len(f.gates); n++ {
		if end := f.gates[[...]int{n, len(f.gates) - 1 - n}[flank]][0]; s.inTrunk[end] || s.inTrunk[end^1] {
			break
		}
	}
	return n
}

// isTrunk reports whether the ends of a fan, two or more, all have one gate.
func (f fan) isTrunk() bool { return len(f.gates) == 1 && len(f.gates[0]) > 1 }
