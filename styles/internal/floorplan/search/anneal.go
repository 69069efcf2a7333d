package search

import (
	"math"
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
)

// annealer improves a plan by simulated annealing over the edits of package
// frame. Its energy is the page's size, a pull of every room towards one
// corner, which rewards gains that do not show in the size yet, and the taste
// of each cell.
type annealer struct {
	*Brief
	*ptp.Plan
	rand  *rand.Rand
	steps int
	tiled bool // rooms will fill their tiles

	exits   []exit
	extent  [][2]int32 // the least size of each cell
	solid   []bool     // per cell: it takes room
	unit    int32      // the side of a usual room
	doors   [][2]Door  // per edge that is part of a link, by the axis it runs along
	within  [][]int32  // the cells of each cluster, at any depth
	content [][]int32  // the items of a packing that lie directly in each cluster
	wishes  []int32    // the rooms that ask for an outer wall

	held     []uint8
	tastes   []int32
	tasteSum int64
	packs    []*packing // by axis; nil while only taste counts
	poles    [4]int32
	touched  []touched
}

func newAnnealer(b *Brief, p *ptp.Plan, seed uint64) *annealer {
	cells := len(p.Cells)
	a := &annealer{
		Brief: b, Plan: p, tiled: b.Tiled(p), rand: rand.New(rand.NewPCG(seed, 0x726f6f6d)), exits: b.exits(),
		extent: make([][2]int32, cells), solid: make([]bool, cells), doors: make([][2]Door, len(p.Links)),
		within: make([][]int32, len(b.Clusters)), content: make([][]int32, len(b.Clusters)),
		held: make([]uint8, cells), tastes: make([]int32, cells),
	}
	area := 0.0
	for v, cell := range p.Cells {
		v := int32(v)
		if a.solid[v] = cell.Kind < ptp.Filler; b.IsRoom(cell) {
			size, pad := b.Sizes[cell.Node], b.Gap/2+b.Pad(cell.Node)
			a.extent[v] = [2]int32{size[X] + 2*pad, size[Y] + 2*pad}
			area += float64(float64(a.extent[v][X]) * float64(a.extent[v][Y]))
			if b.Floor && b.Nodes[cell.Node].Wall != scene.NoSide {
				a.wishes = append(a.wishes, v)
			}
		}
		if cell.Kind != ptp.Gone && cell.Cluster != scene.Root {
			a.content[cell.Cluster] = append(a.content[cell.Cluster], v)
			for c := cell.Cluster; c != scene.Root; c = b.Clusters[c].Parent {
				a.within[c] = append(a.within[c], v)
			}
		}
	}
	for c, cluster := range b.Clusters {
		if cluster.Parent != scene.Root {
			a.content[cluster.Parent] = append(a.content[cluster.Parent], int32(cells+c))
		}
	}
	a.unit = int32(math.Sqrt(area/float64(len(b.Nodes)))) + 1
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
	a.tasteSum = 0
	for v := range int32(len(a.Cells)) {
		a.tastes[v] = a.taste(v)
		a.tasteSum += int64(a.tastes[v])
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

// gravity weighs the pull against the page.
const gravity = 0.6

func (a *annealer) pull() float64 {
	return float64(a.packs[X].sum) + float64(a.packs[Y].sum)/a.Page + 1
}

// bulk returns the part of the energy that depends on the packing, in bends.
func (a *annealer) bulk() float64 {
	page := Log(a.Span(float64(a.length(X)+1), float64(a.length(Y)+1))) + float64(gravity*Log(a.pull()))
	energy := float64(a.Weight() * page)
	for _, v := range a.wishes {
		side := rel.Side(a.Nodes[a.Cells[v].Node].Wall - scene.North)
		energy += float64(a.cellsAhead(v, side)) / bend
	}
	return energy
}

// cellsAhead prices the cells met on a way from v straight to the pole on a side.
func (a *annealer) cellsAhead(v int32, side rel.Side) (cost int) {
	for {
		next := none
		for h := range a.Around(v) {
			if w := a.Head(h); a.Sides[h] == side && (next == none || a.Cells[w].Kind < a.Cells[next].Kind) {
				next = w
			}
		}
		a.steps -= 8
		if v = next; a.Cells[v].Kind == ptp.Pole {
			return cost
		}
		if cost += inland / 2; a.Cells[v].Kind < ptp.Filler {
			cost += inland
		}
	}
}

// orient turns and mirrors the plan to its best position of the eight.
func (a *annealer) orient() {
	next := func(i int) {
		if a.Turn(); i%4 == 3 {
			a.Reflect()
		}
	}
	best, least := 0, math.Inf(1)
	for i := range 8 {
		a.reset()
		if energy := a.bulk() + float64(a.tasteSum)/bend; energy < least {
			best, least = i, energy
		}
		next(i)
	}
	for i := range best {
		next(i)
	}
	a.reset()
}

// anneal cools the plan down within the given number of steps. It starts by
// taste alone, which is many times cheaper, and more so round the passages.
func (a *annealer) anneal(steps int) {
	var ways []int32
	for v, cell := range a.Cells {
		if cell.Kind == ptp.Passage || cell.Kind == ptp.Crossing {
			ways = append(ways, int32(v))
		}
	}
	first := steps * min(1+8*len(ways)/len(a.Nodes), 4) / 8
	if len(a.wishes) > 0 && (len(ways) == 0 || a.rand.IntN(2) == 0) {
		first = 0 // taste alone straightens passages, but may turn rooms away from their walls
	}
	a.packs = nil
	a.cool(first, 0.8, 0.1, ways)
	a.reset()
	a.cool(steps-first, 0.8, 0.03, a.wishes)
}

// cool tries edits at random, half of them next to the given cells.
func (a *annealer) cool(steps int, hot, cold float64, focus []int32) {
	bulk := 0.0
	if a.packs != nil {
		bulk = a.bulk()
	}
	for a.steps = steps; a.steps > 0; a.steps -= 3 {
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
		if a.Sides[h] == rel.Exterior || !a.edit(h) {
			continue
		}
		left := float64(a.steps) / float64(steps)
		heat := cold + float64((hot-cold)*left*left)
		bulk = a.judge(bulk, -heat*Log(a.rand.Float64()+1e-9))
	}
}

// touched is a cell that an edit concerns, with the value of it that is out of
// date: held from before the edit, and taste for after it.
type touched struct {
	cell, taste int32
	held        uint8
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

// judge keeps the edit if it raises the energy by less than allowed, and returns
// the bulk that results.
func (a *annealer) judge(bulk, allowed float64) float64 {
	const mostGain = 3 // that the packing is expected to make up for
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
		a.touched[i].taste = a.taste(t.cell)
		change += int64(a.touched[i].taste - a.tastes[t.cell])
	}
	allowed -= float64(change) / bend
	keep, after := allowed > -mostGain, bulk
	if a.steps -= 8 * len(a.touched); a.packs == nil {
		keep = allowed > 0
	} else if keep {
		rise := int64((max(allowed, 0) + 0.5) * a.pull() / a.Weight() / gravity)
		for _, k := range a.packs {
			for i := 0; i < len(a.touched) && keep; i++ {
				k.touch(a.touched[i].cell)
			}
			keep = k.settle(k.sum+rise) && keep
		}
		if keep && len(a.packs[X].undo)+len(a.packs[Y].undo)+len(a.wishes) > 0 {
			after = a.bulk()
		}
		keep = keep && after-bulk < allowed
		a.packs[X].end(keep)
		a.packs[Y].end(keep)
	}
	if !keep {
		for _, t := range a.touched {
			a.held[t.cell] = t.held
		}
		if a.Undo(); shortened {
			a.remeasure()
		}
		return bulk
	}
	for _, t := range a.touched {
		a.tastes[t.cell] = t.taste
	}
	a.Commit()
	a.tasteSum += change
	if shortened {
		a.solid[v] = false
		for _, k := range a.packs {
			k.sum -= int64(k.at[2*v+1])
			after = a.bulk()
		}
	}
	return after
}
