package sweep

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// isForest reports whether the arcs form no cycle and there is no cluster.
func (m *model) isForest() bool {
	if len(m.Clusters) > 0 || len(m.Arcs) >= len(m.Nodes) {
		return false
	}
	joined := sets.New(len(m.Nodes))
	return !slices.ContainsFunc(m.Arcs, func(a constraints.Arc) bool { return !joined.Union(a.Ends[0], a.Ends[1]) })
}

// sweepForest draws a forest with no crossing and every arc pointing down, in
// linear time. A node comes after the subtrees that point to it and before
// those it points to, and its parent's wire is its leftmost, so the open wires
// form a stack.
func (m *model) sweepForest() *record {
	type task struct {
		node, parent int32 // parent is the end at node of the arc to its parent
		ready        bool  // the subtrees above it are drawn
	}
	s := m.newRecord()
	seen := make([]bool, len(m.Nodes))
	var tasks []task
	var open, outs []int32
	for root := range int32(len(m.Nodes)) {
		if !seen[root] {
			tasks = append(tasks, task{root, none, false})
		}
		for len(tasks) > 0 {
			t := tasks[len(tasks)-1]
			tasks = tasks[:len(tasks)-1]
			if !t.ready {
				seen[t.node], tasks = true, append(tasks, task{t.node, t.parent, true})
				for _, end := range slices.Backward(m.At(t.node)) {
					if end&1 == 1 && end != t.parent {
						tasks = append(tasks, task{m.NodeAt(end ^ 1), end ^ 1, false})
					}
				}
				continue
			}
			kept, at := len(open), leftEdge
			if outs = outs[:0]; t.parent != none && t.parent&1 == 0 {
				outs = append(outs, t.parent>>1)
			}
			for _, end := range m.At(t.node) {
				if end&1 == 1 {
					kept--
				} else if end != t.parent {
					outs, tasks = append(outs, end>>1), append(tasks, task{m.NodeAt(end ^ 1), end ^ 1, false})
				}
			}
			if kept > 0 {
				at = s.wires[open[kept-1]].gaps[1]
			}
			open = append(open[:kept], s.node(t.node, at, open[kept:], outs)...)
		}
	}
	return s
}
