package orthogonal

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// change is a thing and a box: where it is to go, or where it was.
type change struct {
	thing int32
	to    box
}

// annealer improves a board by simulated annealing. A move gives some nodes other
// cells; their frames follow, and their links take the cheapest paths.
type annealer struct {
	*board
	rand  *rand.Rand
	move  []change
	moved []bool // per thing

	was     []change
	lifted  []int32 // the links
	oldPath []path
	pairs   []int32 // the mates
}

// anneal returns the best cells found for the nodes. They are valid if those of b are.
func anneal(b *board, r *rand.Rand, steps int, heat float64) []box {
	a := &annealer{board: b, rand: r, moved: make([]bool, len(b.parent))}
	best, least := slices.Clone(b.boxes[:b.nodes]), b.total()
	for cooling, moves := search.Cool(r, steps, heat, cold), 1; cooling.Left > 0; moves++ {
		a.steps = moveSteps
		if a.propose() && a.attempt(cooling.Allowance(), overlapping*bend/cooling.Heat()) && b.overlap == 0 && b.total() < least {
			least = b.total()
			copy(best, b.boxes)
		}
		for _, c := range a.move {
			a.moved[c.thing] = false
		}
		a.move = a.move[:0]
		if moves%8 == 0 && len(b.links) > 0 { // a link learns of the nodes and frames that have come into its way
			b.reroute(int32(moves / 8 % len(b.links)))
		}
		cooling.Left -= a.steps
	}
	return best
}

func (b *board) reroute(i int32) {
	b.lay(i, -1)
	b.paths[i] = b.cheapestPath(i)
	b.lay(i, 1)
}

// attempt makes the move if that raises the cost by no more than allowed.
func (a *annealer) attempt(allowed, perOverlap float64) bool {
	if !a.isFree() {
		return false
	}
	price := func() float64 { return float64(a.total()) + float64(perOverlap*float64(a.overlap)) }
	limit := price() + allowed
	a.lifted, a.oldPath, a.pairs = a.lifted[:0], a.oldPath[:0], a.pairs[:0]
	for _, c := range a.move {
		for _, i := range a.matesAt[c.thing] {
			if !slices.Contains(a.pairs, i) {
				a.pairs = append(a.pairs, i)
			}
		}
	}
	a.was = a.shift(a.move, a.was[:0])
	for _, c := range a.was {
		for _, i := range a.linksAt[c.thing] {
			if !slices.Contains(a.lifted, i) {
				a.lifted, a.oldPath = append(a.lifted, i), append(a.oldPath, a.paths[i])
				a.lay(i, -1)
			}
		}
	}
	laid, least := 0, float64(2*min(a.step[0], a.step[1]))*hiddenShare // that any link costs
	for ; laid < len(a.lifted) && price()+float64(least*float64(len(a.lifted)-laid)) <= limit; laid++ {
		a.paths[a.lifted[laid]] = a.cheapestPath(a.lifted[laid])
		a.lay(a.lifted[laid], 1)
	}
	if laid == len(a.lifted) && price() <= limit {
		return true
	}
	for _, i := range a.lifted[:laid] {
		a.lay(i, -1)
	}
	a.shift(a.was[:len(a.move)], a.move[:0])
	for k, i := range a.lifted {
		a.paths[i] = a.oldPath[k]
		a.lay(i, 1)
	}
	return false
}

// isFree reports whether the nodes of the move stay on the board, and land on no other.
func (a *annealer) isFree() bool {
	free := len(a.move) > 0
	for k, c := range a.move {
		if !a.contains(c.to) {
			return false
		}
		a.occupants(c.to, func(v int32) { free = free && a.moved[v] })
		for _, other := range a.move[:k] {
			free = free && c.to.shared(other.to) == 0
		}
		a.steps += k / 2
	}
	return free
}

// shift moves nodes and their frames. It appends where they were, the nodes first.
func (a *annealer) shift(move, was []change) []change {
	for _, i := range a.pairs {
		a.cost -= a.matesPrice(i)
	}
	for _, c := range move {
		a.put(c.thing, -1)
	}
	for _, c := range move {
		was = append(was, change{c.thing, a.boxes[c.thing]})
		a.setBox(c.thing, c.to)
		a.put(c.thing, 1)
	}
	for k, c := range move {
		for axis := range 2 {
			if from := was[k].to; from.lo[axis] != c.to.lo[axis] || from.hi[axis] != c.to.hi[axis] {
				a.measureLines(c.to, axis)
				a.measureLines(from, axis)
			}
		}
	}
	for _, c := range move {
		for t := a.parent[c.thing]; t != a.page(); t = a.parent[t] {
			hull := a.hull(t)
			if a.steps += len(a.inside[t]); hull == a.boxes[t] {
				break
			}
			if len(a.linksAt[t]) > 0 {
				was = append(was, change{t, a.boxes[t]})
			}
			a.cost -= a.framePrice(t)
			a.setBox(t, hull)
			a.cost += a.framePrice(t)
		}
	}
	for _, i := range a.pairs {
		a.cost += a.matesPrice(i)
	}
	return was
}

// add makes a node part of the move, unless it is.
func (a *annealer) add(v int32, to box) {
	if !a.moved[v] {
		a.moved[v], a.move = true, append(a.move, change{v, to})
	}
}

// propose picks a move, and reports whether there is one.
func (a *annealer) propose() bool {
	v, side := a.rand.Int32N(a.nodes), a.rand.IntN(4)
	switch kind := a.rand.IntN(100); {
	case kind < 44:
		a.jump(v, a.besideNeighbour(v, side))
	case kind < 58:
		a.jump(v, a.stepped(v, side))
	case kind < 72:
		a.resize(v, side)
	case kind < 84 || len(a.Clusters) == 0 && kind < 98:
		a.slideLine(v, side)
	case kind < 98:
		a.moveCluster(a.nodes+a.rand.Int32N(int32(len(a.Clusters))), side)
	default:
		for u := range a.nodes { // all that lies beyond v, which opens or closes a line
			if float64(a.boxes[u].lo[side>>1]-a.boxes[v].lo[side>>1])*toward(side) >= 0 {
				a.add(u, a.stepped(u, side^kind&1))
			}
		}
	}
	return len(a.move) > 0
}

// stepped returns the box of a thing, one cell further toward a side.
func (a *annealer) stepped(thing int32, side int) box {
	return a.boxes[thing].moved(side>>1, 2*int16(toward(side)))
}

// neighbour returns a thing that a link or a frame joins to the given one, or that itself.
func (a *annealer) neighbour(thing int32) int32 {
	links, kin := a.linksAt[thing], a.inside[a.parent[thing]]
	if len(links) == 0 || a.parent[thing] != a.page() && a.rand.IntN(4) == 0 {
		return kin[a.rand.IntN(len(kin))]
	}
	l := &a.links[links[a.rand.IntN(len(links))]]
	return l.other(thing)
}

// besideNeighbour returns a cell for v on a side of one of its neighbours: near it, or in line with another.
func (a *annealer) besideNeighbour(v int32, side int) box {
	axis, next := side>>1, a.boxes[a.neighbour(v)]
	at := [2]point{next.lo, next.hi}[side&1]
	at[1-axis] = next.lo[1-axis] + 2*int16(a.rand.IntN(int(next.cells(1-axis))))
	switch a.rand.IntN(6) {
	case 0:
		at[axis] = a.boxes[v].lo[axis]
	case 1:
		at[axis] = a.boxes[a.neighbour(v)].lo[axis]
	case 2:
		at[1-axis] += 4*int16(a.rand.IntN(2)) - 2
		fallthrough
	default:
		at[axis] += 2 * int16(toward(side))
	}
	return box{at, at}
}

// jump moves v to a box. What is there changes places with it, or is pushed aside.
func (a *annealer) jump(v int32, to box) {
	if !a.contains(to) || to == a.boxes[v] {
		return
	}
	a.add(v, to)
	if u := a.owner[a.index(to.lo)]; u != vacant && u != v && a.rand.IntN(2) == 0 {
		a.add(u, box{a.boxes[v].lo, a.boxes[v].lo})
		return
	}
	a.push(a.rand.IntN(4))
}

// push adds the nodes that the move lands on, and those that they land on in turn,
// each one cell further toward a side. A foreign cluster goes as a whole.
func (a *annealer) push(side int) {
	for k := 0; k < len(a.move) && a.contains(a.move[k].to); k++ {
		pusher := a.move[k].thing
		a.occupants(a.move[k].to, func(u int32) {
			if a.moved[u] {
				return
			}
			for !a.holds(a.parent[u], pusher) {
				u = a.parent[u]
			}
			for _, w := range a.members[u] {
				a.add(w, a.stepped(w, side))
			}
		})
	}
}

// resize lets v cover one more cell on a side, or one less.
func (a *annealer) resize(v int32, side int) {
	at, axis, by := a.boxes[v], side>>1, 2*int16(toward(side))
	if at.cells(axis) > 1 && a.rand.IntN(2) == 0 {
		by = -by
	} else if at.cells(axis) >= a.mostCells(v, axis) || len(a.linksAt[v]) < 2 {
		return
	}
	[2]*point{&at.lo, &at.hi}[side&1][axis] += by
	a.add(v, at)
	a.push(side)
}

// slideLine moves v one cell, with the nodes that would otherwise leave its line, and their leaves.
func (a *annealer) slideLine(v int32, side int) {
	a.add(v, a.stepped(v, side))
	for k := 0; k < len(a.move); k++ {
		u := a.move[k].thing
		for _, i := range a.linksAt[u] {
			w, p := a.links[i].other(u), &a.paths[i]
			if w < a.nodes && (p.count == 2 && p.side(0)>>1 != side>>1 || len(a.linksAt[w]) == 1) {
				a.add(w, a.stepped(w, side))
			}
		}
		for _, i := range a.matesAt[u] {
			if m := a.mates[i]; m.bond == twins || m.bond <= siblings && side>>1 == a.ahead>>1 && (m.bond == rankSet || a.rand.IntN(2) == 0) {
				w := m.nodes[0] + m.nodes[1] - u
				a.add(w, a.stepped(w, side))
			}
		}
	}
	a.push(side)
}

// moveCluster slides a cluster, mirrors it, sets it beside a neighbour, or has it change places with a sibling.
func (a *annealer) moveCluster(cluster int32, side int) {
	axis, frame := side>>1, a.boxes[cluster]
	carry := func(thing int32, from, to point) {
		for _, v := range a.members[thing] {
			a.add(v, a.boxes[v].moved(0, to[0]-from[0]).moved(1, to[1]-from[1]))
		}
	}
	switch a.rand.IntN(6) {
	case 0:
		for _, v := range a.members[cluster] {
			a.add(v, a.boxes[v].moved(axis, frame.middle(axis)-a.boxes[v].middle(axis)))
		}
	case 1:
		other := a.neighbour(cluster)
		for other != a.page() && a.parent[other] != a.parent[cluster] {
			other = a.parent[other]
		}
		if other != a.page() && other != cluster {
			carry(cluster, frame.lo, a.boxes[other].lo)
			carry(other, a.boxes[other].lo, frame.lo)
		}
	case 2, 3:
		v := a.members[cluster][a.rand.IntN(len(a.members[cluster]))]
		carry(cluster, a.boxes[v].lo, a.besideNeighbour(v, side).lo)
	default:
		carry(cluster, frame.lo, a.stepped(cluster, side).lo)
	}
	a.push(side)
}

// settled returns a board with the nodes in the given cells, but for empty rows and
// columns, on which each link has had a look at all the others.
func settled(p *problem, nodes []box) *board {
	nodes = slices.Clone(nodes)
	for axis := range 2 {
		var lines []int16
		for _, at := range nodes {
			for line := at.lo[axis]; line <= at.hi[axis]; line += 2 {
				lines = append(lines, line)
			}
		}
		slices.Sort(lines)
		lines = slices.Compact(lines)
		for v, at := range nodes {
			k, _ := slices.BinarySearch(lines, at.lo[axis])
			nodes[v] = at.moved(axis, int16(2*k+1)-at.lo[axis])
		}
	}
	b := newBoard(p, nodes)
	for before := int32(math.MaxInt32); b.cost < before; {
		before = b.cost
		for i := range int32(len(p.links)) {
			b.reroute(i)
		}
	}
	return b
}
