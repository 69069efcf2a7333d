package cartogram

import (
	"math"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// window is the program for a part of a layout: some walls are variables, and the
// rest stay. After an edit the walls near it do most of the yielding, so a window
// of bounded size prices the edit in a time that does not grow with the plan.
type window struct {
	*layout
	program

	slots  []slot
	cells  []int32 // those with a slot in use
	seen   []bool  // by owner
	owners []int32
	fixed  []charge // the costs that no variable changes
	stack  []int32
}

// slot holds the variables of a cell by side, or 0, and the offsets of its room
// from them.
type slot struct {
	walls, room  [4]int32
	insets       [4]float64
	used, edited bool
}

type charge struct {
	owner int32
	cost  float64
}

// begin empties the window, and turns it to a layout.
func (w *window) begin(l *layout) {
	for _, v := range w.cells {
		w.slots[v] = slot{}
	}
	for _, owner := range w.owners {
		w.seen[owner] = false
	}
	if len(w.slots) < len(l.tiles) || len(w.seen) < len(l.costs) {
		w.slots, w.seen = make([]slot, len(l.tiles)), make([]bool, len(l.costs))
	}
	w.layout, w.cells, w.owners, w.fixed = l, w.cells[:0], w.owners[:0], w.fixed[:0]
	w.reset()
}

func (w *window) use(v int32) *slot {
	s := &w.slots[v]
	if !s.used {
		s.used, w.cells = true, append(w.cells, v)
	}
	return s
}

// open frees the walls of the edited cells, and then those of the cells along
// these walls, and so on, until there are so many variables.
func (w *window) open(edited []int32, variables int) {
	for _, v := range edited {
		w.use(v).edited = true
	}
	for i := 0; i < len(w.cells) && (len(w.x) <= variables || w.slots[w.cells[i]].edited); i++ {
		v := w.cells[i]
		if w.plan.Cells[v].Kind >= ptp.Pole {
			continue
		}
		for s := range rel.Exterior {
			w.freeWall(v, s)
			if w.tiles[v].free>>s&1 == 1 {
				w.slots[v].room[s] = w.addVariable(w.tiles[v].room[s], w.size(v))
			}
		}
	}
}

// freeWall makes a variable of the wall on side s of v. An edit may have joined
// two walls: it then starts near where the smaller rooms had theirs.
func (w *window) freeWall(v int32, s rel.Side) {
	if w.slots[v].walls[s] != 0 {
		return
	}
	p, x := w.plan, w.addVariable(0, 0)
	var sum, weights float64
	shortest := math.Inf(1)
	w.slots[v].walls[s], w.stack = x, append(w.stack[:0], 4*v+int32(s))
	for len(w.stack) > 0 {
		top := w.stack[len(w.stack)-1]
		v, s := top/4, rel.Side(top%4)
		w.stack = w.stack[:len(w.stack)-1]
		weight, t := seaInertia/float64(w.usual*w.usual), &w.tiles[v]
		if t.node != none && t.free>>s&1 == 0 {
			weight, shortest = 1/w.rooms[t.node].area, min(shortest, w.size(v))
			w.slots[v].room[s], w.slots[v].insets[s] = x, inward(s, float64(w.Gap)/2)
		} else if t.node == none {
			w.slots[v].room[s] = x
		}
		sum, weights = sum+float64(weight*t.walls[s]), weights+weight
		for h := range p.Around(v) {
			if other := p.Head(h); p.Sides[h] == s && w.slots[other].walls[s.Opposite()] == 0 {
				w.use(other).walls[s.Opposite()], w.stack = x, append(w.stack, 4*other+int32(s.Opposite()))
			}
		}
	}
	w.x[x], w.reach[x] = sum/weights, min(shortest, seaReach*w.usual)
}

// wall returns a side of the tile of v.
func (w *window) wall(v int32, s rel.Side) border {
	if x := w.slots[v].walls[s]; x != 0 {
		return border{v: x}
	}
	return border{offset: w.tiles[v].walls[s]}
}

// edge returns a side of room v, or of the tile of any other cell.
func (w *window) edge(v int32, s rel.Side) border {
	if slot := &w.slots[v]; slot.room[s] != 0 {
		return border{slot.room[s], slot.insets[s]}
	}
	return border{offset: w.tiles[v].room[s]}
}

// moves reports whether the terms that depend on two opposite sides of v can change.
func (w *window) moves(v int32, s rel.Side) bool {
	slot := &w.slots[v]
	return slot.edited || slot.walls[s]|slot.walls[s.Opposite()] != 0
}

// claim reports whether the terms of an owner are still to be added.
func (w *window) claim(owner int32) bool {
	if w.seen[owner] {
		return false
	}
	w.seen[owner], w.owners = true, append(w.owners, owner)
	return true
}

// before returns the filed cost of all that the window prices.
func (w *window) before() (sum float64) {
	for _, owner := range w.owners {
		sum += w.layout.costs[owner]
	}
	return sum
}

func (w *window) fixedCost() (sum float64) {
	for _, c := range w.fixed {
		sum += c.cost
	}
	return sum
}

// keep writes the window's coordinates and costs back to the layout.
func (w *window) keep() {
	for _, owner := range w.owners {
		w.layout.costs[owner] = 0
	}
	w.program.costs(func(owner int32, cost float64) { w.layout.costs[owner] += cost })
	for _, c := range w.fixed {
		w.layout.costs[c.owner] += c.cost
	}
	for _, v := range w.cells {
		for s := range rel.Exterior {
			w.tiles[v].walls[s], w.tiles[v].room[s] = w.at(w.wall(v, s)), w.at(w.edge(v, s))
		}
	}
}

// relax moves all walls of a layout towards the least energy, and files its costs.
func (w *window) relax(l *layout, steps int) {
	l.survey()
	w.begin(l)
	all := make([]int32, len(l.tiles))
	for v := range all {
		all[v] = int32(v)
	}
	w.open(all, 0)
	w.addTerms()
	w.prepare()
	w.minimize(steps, settled, math.Inf(1))
	clear(l.costs)
	w.keep()
}

// adopt makes the variables those of the exact tilings of the plan, and returns
// the first of each axis.
func (w *window) adopt(tilings [2]*search.Tiling) (first [2]int32) {
	for axis := range search.Y + 1 {
		t := tilings[axis]
		first[axis] = int32(len(w.x))
		for range t.Vars {
			w.addVariable(0, seaReach*w.usual)
		}
		for v := range int32(len(w.tiles)) {
			slot := w.use(v)
			slot.edited = true
			for end, s := range [2]rel.Side{axis.Low(), axis.High()} {
				wall, border := first[axis]+t.Walls(v)[end], t.Cells[v][end]
				slot.walls[s], slot.room[s], w.x[wall] = wall, wall, w.tiles[v].walls[s]
				if x := first[axis] + border.Wall; w.isRoom(v) {
					slot.room[s], slot.insets[s], w.reach[x] = x, float64(border.Offset), min(w.reach[x], w.size(v))
				}
				if w.tiles[v].free>>s&1 == 1 {
					w.x[slot.room[s]] = w.tiles[v].room[s]
				}
			}
		}
	}
	return first
}
