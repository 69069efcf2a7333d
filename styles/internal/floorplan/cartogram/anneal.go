package cartogram

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// annealer searches the labelings of a layout. It prices each edit by moving the
// walls round it to their best places.
type annealer struct {
	window
	search.Cooling

	halves, edited []int32
	saved          []savedTile
	passages       []int32 // that a room might take over
	ring           []int32
	met            []int32 // per node: the stamp of the last room that was found to meet it
	stamp          int32
}

type savedTile struct {
	cell int32
	tile
}

// save returns the tile of v for an edit to change, and keeps a copy for undo.
func (a *annealer) save(v int32) *tile {
	a.saved = append(a.saved, savedTile{v, a.tiles[v]})
	return &a.tiles[v]
}

// anneal cools a layout from one heat to another in so many steps.
func (a *annealer) anneal(l *layout, steps int, hot, cold float64) {
	a.relax(l, relaxSteps)
	if len(a.met) < len(l.Sizes) {
		a.met = make([]int32, len(l.Sizes))
	}
	a.passages = a.passages[:0]
	for v, cell := range l.plan.Cells {
		if cell.Kind == ptp.Passage && l.Req.Rectilinear {
			a.passages = append(a.passages, int32(v))
		}
	}
	for a.Cooling = search.Cool(l.rand, steps, hot, cold); a.Left > 0; a.Left-- {
		a.saved = a.saved[:0]
		edited := a.edit()
		if edited {
			a.judge(a.Allowance())
		} else {
			a.halves, a.edited = a.plan.Edited(a.halves[:0], a.edited[:0])
			a.undo()
		}
		a.Left, a.work = a.Left-a.work, 0
	}
}

// judge keeps the edit if it raises the energy by less than allowed.
func (a *annealer) judge(allowed float64) {
	if !a.review() {
		a.undo()
		return
	}
	a.begin(a.layout)
	a.open(a.edited, windowSize)
	for _, h := range a.halves {
		if a.plan.Sides[h] == rel.Exterior {
			a.claim(a.edgeOwner(h))
		}
	}
	a.addTerms()
	a.work += len(a.owners) / 2
	limit := a.before() + allowed - a.fixedCost()
	energy := limit
	if limit > 0 {
		a.prepare()
		energy = a.minimize(windowSteps, windowTolerance, limit)
	}
	for i := range a.jogs {
		energy += jogCost(&a.jogs[i], a.x)
	}
	if !(energy < limit) {
		a.undo()
		return
	}
	a.keep()
	a.plan.Commit()
	for _, v := range a.edited {
		a.unlink(v)
	}
}

// review finds the cells that the edit concerns, brings what is known of them up
// to date, and reports whether their rooms are intact.
func (a *annealer) review() bool {
	a.halves, a.edited = a.plan.Edited(a.halves[:0], a.edited[:0])
	var buffer [16]int32
	nodes := buffer[:0]
	for _, v := range a.edited {
		was := a.tiles[v].node
		a.file(v)
		for _, node := range [2]int32{was, a.tiles[v].node} {
			if node != none && !slices.Contains(nodes, node) {
				nodes = append(nodes, node)
			}
		}
	}
	for _, node := range nodes {
		if !a.intact(node) {
			return false
		}
		a.edited = append(a.edited, a.layout.boxes[node]...)
	}
	// A cell that stands for something else is another neighbour to those round it.
	for _, v := range a.plan.Recasts() {
		for h := range a.plan.Around(v) {
			if a.plan.Sides[h] != rel.Exterior {
				a.edited = append(a.edited, a.plan.Head(h))
			}
		}
	}
	slices.Sort(a.edited)
	a.edited = slices.Compact(a.edited)
	for _, v := range a.edited {
		if free := a.freeSides(v); free != a.tiles[v].free {
			a.save(v).free = free
		}
	}
	return true
}

// undo takes the edit back.
func (a *annealer) undo() {
	a.plan.Undo()
	for _, s := range slices.Backward(a.saved) {
		s.node = a.tiles[s.cell].node
		a.tiles[s.cell] = s.tile
	}
	for _, v := range a.edited {
		a.file(v)
	}
}
