package upward

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

const unreachable = math.MaxInt32 / 4

// mover improves a drawing by taking a node out, with its arcs, and putting it
// back wherever the cheapest monotone routes to its neighbours cost least.
type mover struct {
	*levels
	rng      *rand.Rand
	backward int  // what an edge against its arrow costs
	keepRows bool // nodes stay in their rows

	before levels    // for undoing a move
	reach  [][]int32 // per row and gap: the weight crossed on the way from one end
	total  [][]int   // per row and gap: the cost of putting the node there
	across []int32
	buffer []int32
}

func (l *levels) mover(rng *rand.Rand, backward int, keepRows bool) *mover {
	return &mover{
		levels: l, rng: rng, backward: backward, keepRows: keepRows,
		reach: make([][]int32, len(l.rows)), total: make([][]int, len(l.rows)),
	}
}

// pass tries to move each node that is near trouble, or every node.
func (m *mover) pass(all bool) {
	trouble := make([]bool, len(m.Nodes))
	for v := range int32(len(m.Nodes)) {
		if _, bad := m.starCost(v); bad || all {
			trouble[v] = true
			for _, end := range m.ends(v) {
				trouble[m.nodeAt(end^1)] = true
			}
		}
	}
	for _, v := range m.rng.Perm(len(m.Nodes)) {
		if *m.work <= 0 {
			return
		}
		if ends := m.ends(int32(v)); trouble[v] && len(ends) > 0 &&
			!(m.keepRows && slices.ContainsFunc(ends, func(end int32) bool { return m.flat(end >> 1) })) {
			m.move(int32(v))
		}
	}
}

// runCost is what an arc costs, crossings aside, between two rows.
func (m *mover) runCost(a *arc, tailRow, headRow, rows int32) int {
	cost := rowCost * int(max(rows, 2))
	if tailRow > headRow {
		cost += m.backward * int(a.urge)
	}
	return cost
}

// starCost returns what the arcs of v cost, and whether one of them crosses
// something or runs backwards.
func (m *mover) starCost(v int32) (cost int, bad bool) {
	twice := 0
	for _, end := range m.ends(v) {
		a := &m.arcs[end>>1]
		m.buffer = append(m.inner(append(m.buffer[:0], a.ends[0]), end>>1), a.ends[1])
		tailRow, headRow := m.items[a.ends[0]].row, m.items[a.ends[1]].row
		cost += m.runCost(a, tailRow, headRow, int32(len(m.buffer)-1))
		bad = bad || !m.keepRows && m.backward > 0 && a.urge > 0 && tailRow > headRow
		for i := 1; i < len(m.buffer); i++ {
			upper, lower := m.buffer[i-1], m.buffer[i]
			if m.items[upper].row > m.items[lower].row {
				upper, lower = lower, upper
			}
			near, far := m.placeOn(upper, end>>1, down), m.placeOn(lower, end>>1, up)
			strands := m.band(m.items[upper].row).from[down]
			*m.work -= len(strands)
			for _, s := range strands {
				if !s.crosses(near, far) {
					continue
				}
				c := int(s.weight * m.weight(end>>1))
				if twice += c; int(s.path) >= len(m.arcs) || !slices.Contains(m.arcs[s.path].ends[:], v) {
					twice += c // the others are met again from the other arc
				}
			}
		}
	}
	return cost + twice/2, bad || twice > 0
}

// placeOn returns the place at which arc a leaves an item in direction dir.
func (m *mover) placeOn(it, a int32, dir int) place {
	var key int16
	if end := slices.Index(m.arcs[a].ends[:], it); end >= 0 {
		key = m.key(2*a+int32(end), dir)
	}
	return placeOf(m.items[it].pos, key)
}

func (m *mover) move(v int32) {
	old, _ := m.starCost(v)
	m.before.copyFrom(m.levels)
	*m.work -= len(m.items)
	for _, end := range m.ends(v) {
		m.unthread(end >> 1)
	}
	m.take(v)
	if row, gap := m.bestSpot(v); row != none {
		m.items[v].row = row
		m.put(v, gap)
		for _, end := range m.ends(v) {
			m.route(end ^ 1)
		}
		if now, _ := m.starCost(v); now <= old {
			return
		}
	}
	m.copyFrom(&m.before)
}

// bestSpot returns a row and a gap in it where v, which is out, costs least.
func (m *mover) bestSpot(v int32) (row, gap int32) {
	rows := m.rowsFor(v)
	for r := rows.top; r <= rows.bottom; r++ {
		m.total[r] = append(m.total[r][:0], make([]int, len(m.rows[r])+1)...)
	}
	for _, end := range m.ends(v) {
		a, from := &m.arcs[end>>1], m.items[m.nodeAt(end^1)].row
		m.spread(end^1, up, rows.top)
		m.spread(end^1, down, rows.bottom)
		weight := int(m.weight(end >> 1))
		for r := rows.top; r <= rows.bottom; r++ {
			if r == from {
				for g := range m.total[r] {
					m.total[r][g] = unreachable
				}
				continue
			}
			at := [2]int32{from, from}
			at[end&1] = r
			run := m.runCost(a, at[0], at[1], max(r-from, from-r))
			for g, crossed := range m.reach[r] {
				m.total[r][g] += run + weight*int(crossed)
			}
		}
	}
	row, least, ties := none, unreachable-1, 0
	for r := rows.top; r <= rows.bottom; r++ {
		inside := scene.Root
		for g, cost := range m.total[r] {
			if g > 0 {
				if c, right, ok := m.wall(m.items[m.rows[r][g-1]].path); ok && right {
					inside = m.Clusters[c].Parent
				} else if ok {
					inside = c
				}
			}
			if cost += int(1 - r&1); cost > least || inside != m.Nodes[v].Cluster { // an even row makes a new rank
				continue
			}
			if ties++; cost < least {
				least, ties = cost, 1
			}
			if m.rng.IntN(ties) == 0 {
				row, gap = r, int32(g)
			}
		}
	}
	return row, gap
}

// rowsFor returns the rows that are worth trying for v.
func (m *mover) rowsFor(v int32) span {
	const beyond = 7
	rows := span{m.items[v].row, m.items[v].row}
	if m.keepRows {
		return rows
	}
	for _, end := range m.ends(v) {
		r := m.items[m.nodeAt(end^1)].row
		rows = span{min(rows.top, r), max(rows.bottom, r)}
	}
	return span{max(rows.top-beyond, 0), min(rows.bottom+beyond, int32(len(m.rows)-1))}
}

// spread fills reach for the rows from an end of an arc as far as last.
func (m *mover) spread(end int32, dir int, last int32) {
	u, stride := m.nodeAt(end), 1-2*int32(dir)
	for r := m.items[u].row; r*stride < last*stride; r += stride {
		b := m.wiring(r, dir)
		strands := b.from[dir]
		d := slices.Grow(m.across[:0], len(strands)+1)[:len(strands)+1] // per gap between strands
		m.across = d
		for i := range d {
			d[i] = unreachable
		}
		if r == m.items[u].row {
			at := m.placeOn(u, end>>1, dir)
			for i := range d {
				if (i == 0 || strands[i-1].near <= at) && (i == len(strands) || strands[i].near >= at) {
					d[i] = 0
				}
			}
		} else {
			i := 0
			for g, crossed := range m.reach[r] {
				for i < len(strands) && strands[i].near < gapBefore(int32(g)) {
					i++
				}
				d[i] = min(d[i], crossed)
			}
		}
		b.cross(d, dir)
		reach, i := m.reach[r+stride][:0], 0
		for g := range int32(len(m.rows[r+stride]) + 1) {
			for i < len(strands) && b.from[1-dir][i].near < gapBefore(g) {
				i++
			}
			reach = append(reach, d[i])
		}
		m.reach[r+stride] = reach
		*m.work -= 4 + 3*len(d) + len(b.swaps)
	}
}

// cross turns the least weight crossed to reach each gap on one side of the
// band into the same for the other side.
func (b *band) cross(d []int32, dir int) {
	strands := b.from[dir]
	for i, s := range strands {
		d[i+1] = min(d[i+1], d[i]+s.weight)
	}
	for i := len(strands) - 1; i >= 0; i-- {
		d[i] = min(d[i], d[i+1]+strands[i].weight)
	}
	if dir == down {
		for _, s := range b.swaps {
			d[s.at] = min(d[s.at-1]+s.right, d[s.at+1]+s.left)
		}
		return
	}
	for _, s := range slices.Backward(b.swaps) {
		d[s.at] = min(d[s.at-1]+s.left, d[s.at+1]+s.right)
	}
}

// route puts back the arc of an end along a cheapest monotone route.
func (m *mover) route(end int32) {
	a, u, v := end>>1, m.nodeAt(end), m.nodeAt(end^1)
	from, to := m.items[u].row, m.items[v].row
	dir := down
	if to < from {
		dir = up
	}
	m.spread(end, dir, to-1+2*int32(dir))
	share := func(row, gap int32) float64 { return (float64(gap) + 0.5) / float64(len(m.rows[row])+1) }
	rows := between(nil, to, from)
	gaps := make([]int32, len(rows))
	at, was := m.placeOn(v, a, 1-dir), share(to, m.items[v].pos)
	for i, r := range rows {
		want := was + (share(from, m.items[u].pos)-was)/float64(len(rows)+1-i)
		gaps[i] = m.bestGap(r, dir, at, want*float64(len(m.rows[r])+1))
		at, was = gapBefore(gaps[i]), share(r, gaps[i])
	}
	if end&1 == 0 {
		slices.Reverse(rows)
		slices.Reverse(gaps)
	}
	for i, it := range m.thread(a, rows) {
		m.put(it, gaps[i])
	}
	m.touch(from)
}

// bestGap returns the gap of a row from which the place far, one row on in
// direction dir, is reached most cheaply; of equals, the one nearest to want.
func (m *mover) bestGap(row int32, dir int, far place, want float64) int32 {
	strands := m.wiring(row, dir).from[dir]
	var crossed int32 // relative to the first gap
	best, least := 0, int32(math.MaxInt32)
	for g, before := range m.reach[row] {
		for ; len(strands) > 0 && strands[0].near < gapBefore(int32(g)); strands = strands[1:] {
			if s := strands[0]; s.far > far {
				crossed += s.weight
			} else if s.far < far {
				crossed -= s.weight
			}
		}
		if cost := before + crossed; cost < least || cost == least && float64(best+g+1) < 2*want {
			best, least = g, cost
		}
	}
	return int32(best)
}
