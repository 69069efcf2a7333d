package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
)

// annealer improves a plan by simulated annealing over the edits of package
// ptp. Its energy is the page's size, a pull of every room towards one
// corner, which rewards gains that do not show in the size yet, and the penalty
// of each cell.
type annealer struct {
	*Instance
	*ptp.Plan
	rand *rand.Rand
	Cooling
	tiled bool // rooms will fill their tiles

	linkEnds []linkEnd
	extent   [][2]int32 // the least size of each cell
	solid    []bool     // per cell: it takes room
	unit     int32      // the side of a usual room
	doors    [][2]Door  // per edge that is part of a link, by the axis it runs along
	within   [][]int32  // the cells of each cluster, at any depth
	content  [][]int32  // the items of a packing that lie directly in each cluster
	sided    []int32    // the rooms that ask for an outer wall

	held         []uint8
	penalties    []int32
	penaltySum   int64
	leastPenalty int64      // no plan has less: each end of a link on its best side
	packs        []*packing // by axis; nil while only penalty counts
	poles        [4]int32
	touched      []touched
}

func newAnnealer(in *Instance, p *ptp.Plan, seed uint64) *annealer {
	cells := len(p.Cells)
	a := &annealer{
		Instance: in, Plan: p, tiled: in.Tiled(p), rand: rand.New(rand.NewPCG(seed, 0x726f6f6d)), linkEnds: in.linkEnds(),
		extent: make([][2]int32, cells), solid: make([]bool, cells), doors: make([][2]Door, len(p.Links)),
		within: make([][]int32, len(in.Clusters)), content: make([][]int32, len(in.Clusters)),
		held: make([]uint8, cells), penalties: make([]int32, cells),
	}
	area := 0.0
	for v, cell := range p.Cells {
		v := int32(v)
		a.solid[v] = cell.Kind < ptp.Filler
		if in.IsRoom(cell) {
			size, pad := in.Sizes[cell.Node], in.Gap/2+in.Pad(cell.Node)
			a.extent[v] = [2]int32{size[X] + 2*pad, size[Y] + 2*pad}
			area += float64(float64(a.extent[v][X]) * float64(a.extent[v][Y]))
			if in.Floor && in.Nodes[cell.Node].Wall != scene.NoSide {
				a.sided = append(a.sided, v)
			}
		}
		if cell.Kind != ptp.Gone && cell.Cluster != scene.Root {
			a.content[cell.Cluster] = append(a.content[cell.Cluster], v)
			for c := cell.Cluster; c != scene.Root; c = in.Clusters[c].Parent {
				a.within[c] = append(a.within[c], v)
			}
		}
	}
	for c, cluster := range in.Clusters {
		if cluster.Parent != scene.Root {
			a.content[cluster.Parent] = append(a.content[cluster.Parent], int32(cells+c))
		}
	}
	for _, end := range a.linkEnds {
		a.leastPenalty += int64(slices.Min(end.cost[:]))
	}
	a.unit = int32(math.Sqrt(area/float64(len(in.Nodes)))) + 1
	for e := range int32(len(p.Links)) {
		a.measure(2 * e)
	}
	return a
}

// measure notes the room that edge h needs beyond the extents of its cells.
func (a *annealer) measure(h int32) {
	if a.Plan.Links[h/2] == none {
		a.doors[h/2] = [2]Door{}
		return
	}
	for axis := range Y + 1 {
		d := a.Door(a.Plan, h, axis)
		d.Breadth += 2*Jamb + a.Gap/2
		for _, end := range [2]int32{a.Head(h), a.Tail(h)} {
			if cell := a.Cells[end]; a.IsRoom(cell) {
				d.Length -= a.Gap/2 + a.Pad(cell.Node)
			}
		}
		a.doors[h/2][axis] = d
	}
}

// reset computes the energy from scratch.
func (a *annealer) reset() {
	for v := range int32(len(a.Cells)) {
		a.held[v] = a.Held(a.Plan, v)
	}
	a.penaltySum = 0
	for v := range int32(len(a.Cells)) {
		a.penalties[v] = a.penalty(v)
		a.penaltySum += int64(a.penalties[v])
	}
	h := a.Outer
	for _, s := range [...]rel.Side{rel.South, rel.West, rel.North, rel.East} {
		a.poles[s], h = a.Tail(h), a.Next(h)
	}
	a.packs = []*packing{a.newPacking(X), a.newPacking(Y)}
}

func (a *annealer) length(axis Axis) int32 {
	return a.packs[axis].at[2*a.poles[a.packs[axis].down.Opposite()]]
}

func (a *annealer) pull() float64 {
	return float64(a.packs[X].sum) + float64(a.packs[Y].sum)/a.Page + 1
}

// packingEnergy returns the part of the energy that depends on the packing, in bends.
func (a *annealer) packingEnergy() float64 {
	page := Log(a.PageArea(float64(a.length(X)+1), float64(a.length(Y)+1))) + float64(gravity*Log(a.pull()))
	energy := float64(a.Weight() * page)
	for _, v := range a.sided {
		side := rel.Side(a.Nodes[a.Cells[v].Node].Wall - scene.North)
		energy += float64(CellsAhead(a.Plan, v, side)) / bend
		a.Left -= sideSteps
	}
	return energy
}

// RoomAhead is the price that CellsAhead gives one room.
const RoomAhead = inland + inland/2

// CellsAhead prices the cells met on a way from v straight to the pole on a side,
// in hundredths of a bend.
func CellsAhead(p *ptp.Plan, v int32, side rel.Side) (cost int) {
	for {
		next := none
		for h := range p.Around(v) {
			if w := p.Head(h); p.Sides[h] == side && (next == none || p.Cells[w].Kind < p.Cells[next].Kind) {
				next = w
			}
		}
		v = next
		if p.Cells[v].Kind == ptp.Pole {
			return cost
		}
		cost += inland / 2
		if p.Cells[v].Kind < ptp.Filler {
			cost += inland
		}
	}
}

// orient turns and mirrors the plan to its best position of the eight.
func (a *annealer) orient() {
	next := func(i int) {
		a.Turn()
		if i%4 == 3 {
			a.Reflect()
		}
	}
	best, least := 0, math.Inf(1)
	positions := 8
	if a.KeepMap && a.Hints != nil && len(a.sided) == 0 {
		positions = 4 // the mirror image has another embedding
	}
	for i := range positions {
		a.reset()
		if energy := a.packingEnergy() + float64(a.penaltySum)/bend; energy < least {
			best, least = i, energy
		}
		next(i)
	}
	if positions == 4 {
		a.Reflect()
	}
	for i := range best {
		next(i)
	}
	a.reset()
}

// anneal cools the plan down within the given number of steps. It starts by
// penalty alone, which is many times cheaper, and more so round the passages.
func (a *annealer) anneal(steps int) {
	var passages []int32
	for v, cell := range a.Cells {
		if cell.Kind == ptp.Passage || cell.Kind == ptp.Crossing {
			passages = append(passages, int32(v))
		}
	}
	first := steps * min(1+8*len(passages)/len(a.Nodes), 4) / 8
	if len(a.sided) > 0 && (len(passages) == 0 || a.rand.IntN(2) == 0) {
		first = 0 // penalty alone straightens passages, but may turn rooms away from their walls
	}
	a.packs = nil
	if a.Earlier != nil {
		first = a.recall(steps * 3 / 4)
	} else {
		a.cool(first, hot, tepid, passages)
	}
	a.reset()
	a.cool(steps-first, hot, cold, a.sided)
}

// recall looks for the labeling of an earlier picture, by penalties alone and
// mostly next to the rooms that still differ from it. It stops when none does, and
// returns the steps that it took.
func (a *annealer) recall(steps int) (spent int) {
	for round := range recallRounds {
		var wrong []int32
		for v := range int32(len(a.Cells)) {
			for h := range a.Around(v) {
				if link := a.Plan.Links[h/2]; link != none && a.IsRoom(a.Cells[v]) && a.linkEnds[2*link+h&1].cost[a.Sides[h]] >= offEarlier {
					wrong = append(wrong, v, a.Head(h))
				}
			}
		}
		if wrong == nil && round > 0 {
			break
		}
		heat := recallHeat * float64(recallRounds-round) / recallRounds
		a.cool(steps/recallRounds, heat, heat/2, wrong)
		spent += steps / recallRounds
	}
	return spent
}

// cool tries edits at random, half of them next to the given cells.
func (a *annealer) cool(steps int, from, to float64, focus []int32) {
	packingEnergy := 0.0
	if a.packs != nil {
		packingEnergy = a.packingEnergy()
	}
	for a.Cooling = Cool(a.rand, steps, from, to); a.Left > 0; a.Left -= 3 {
		if a.packs == nil && a.penaltySum <= a.leastPenalty {
			return
		}
		h := a.rand.Int32N(int32(len(a.Sides)))
		if len(focus) > 0 && h&2 == 0 {
			if v := focus[a.rand.IntN(len(focus))]; a.solid[v] {
				h = a.First(v)
				for range a.rand.IntN(8) {
					h = a.CCW(h)
				}
				h = [...]int32{h, h, h ^ 1, a.Next(h)}[a.rand.IntN(4)]
			}
		}
		if a.Sides[h] == rel.Exterior {
			continue
		}
		edited := a.edit(h)
		if !edited {
			continue
		}
		packingEnergy = a.accept(packingEnergy, a.Allowance())
	}
}

// touched is a cell that an edit concerns, with the value of it that is out of
// date: held from before the edit, and penalty for after it.
type touched struct {
	cell, penalty int32
	held          uint8
}

// edit tries a random edit at h.
func (a *annealer) edit(h int32) bool {
	v := a.Tail(h)
	a.touched = append(a.touched[:0], touched{cell: v})
	touch := func(halves ...int32) {
		for _, h := range halves {
			a.touched = append(a.touched, touched{cell: a.Head(h)})
		}
	}
	dice := a.rand.Uint32()
	switch kind, linked := dice>>8%8, a.Plan.Links[h/2] != none; {
	case kind == 1 && linked && a.Cells[v].Kind == ptp.Passage:
		for k := range a.Around(v) {
			touch(k)
		}
		return a.Contract(h)
	case kind == 0:
		touch(h, a.CCW(h), a.CW(h), a.CCW(a.CCW(h)))
		return a.Spin(v, rel.Side(1+dice&2))
	case kind < 4 || linked:
		touch(h)
		return a.Pivot(h) || a.PivotBack(h)
	}
	touch(h, a.CCW(h), a.CW(h))
	return a.Flip(h, dice&1 == 1)
}

// remeasure measures the doors of the touched cells anew, if the edit has
// shortened a link.
func (a *annealer) remeasure() {
	for _, t := range a.touched {
		if a.Cells[t.cell].Kind < ptp.Filler {
			for h := range a.Around(t.cell) {
				a.measure(h)
			}
		}
	}
}

// accept keeps the edit if it raises the energy by less than allowed, and returns
// the packingEnergy that results.
func (a *annealer) accept(packingEnergy, allowed float64) float64 {
	v := a.touched[0].cell
	shortened := a.solid[v] && a.Cells[v].Kind >= ptp.Filler
	if shortened {
		a.remeasure()
	}
	for i, t := range a.touched {
		a.touched[i].held, a.held[t.cell] = a.held[t.cell], a.Held(a.Plan, t.cell)
	}
	change := int64(0)
	for i, t := range a.touched {
		a.touched[i].penalty = a.penalty(t.cell)
		change += int64(a.touched[i].penalty - a.penalties[t.cell])
	}
	allowed -= float64(change) / bend
	keep, after := allowed > -mostGain, packingEnergy
	a.Left -= 8 * len(a.touched)
	if a.packs == nil {
		keep = allowed > 0
	} else if keep {
		rise := int64((max(allowed, 0) + 0.5) * a.pull() / a.Weight() / gravity)
		for _, k := range a.packs {
			for i := 0; i < len(a.touched) && keep; i++ {
				k.touch(a.touched[i].cell)
			}
			keep = k.settle(k.sum+rise) && keep
		}
		if keep && len(a.packs[X].undo)+len(a.packs[Y].undo)+len(a.sided) > 0 {
			after = a.packingEnergy()
		}
		keep = keep && after-packingEnergy < allowed
		a.packs[X].end(keep)
		a.packs[Y].end(keep)
	}
	if !keep {
		for _, t := range a.touched {
			a.held[t.cell] = t.held
		}
		a.Undo()
		if shortened {
			a.remeasure()
		}
		return packingEnergy
	}
	for _, t := range a.touched {
		a.penalties[t.cell] = t.penalty
	}
	a.Commit()
	a.penaltySum += change
	if shortened {
		a.solid[v] = false
		for _, k := range a.packs {
			k.sum -= int64(k.at[2*v+1])
			after = a.packingEnergy()
		}
	}
	return after
}
