package order

import (
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// segment is the piece of a path between two neighbouring rows.
type segment struct {
	items [2]int32 // by side
	path  int32
	keys  [2]int16 // of the ports, where an item is a node
}

// Rows is a proper level graph with an order on each row. Its items are the
// nodes, and after them one for each row that a path passes.
type Rows struct {
	*problem
	rows  [][]int32
	bands [][]segment // band r lies between rows r and r+1; its segments are in no order

	pos  []int32 // of each item in its row
	path []int32 // of each item; None for a node
	row  []int32 // of each node; None while it is lifted out

	start []int32 // the row that each node had first
	count []int32 // of the nodes in each row
	lane  []uint8 // per end; nil if no arc has a port
	spare []int32 // items that are not in use

	score Score
	steps int // taken so far
}

func (p *problem) newRows(row []int32) *Rows {
	height := slices.Max(row) + 1 + spareRanks
	r := &Rows{
		problem: p, rows: make([][]int32, height), bands: make([][]segment, height-1), count: make([]int32, height),
		row: slices.Clone(row), start: row, pos: make([]int32, p.nodes), path: slices.Repeat([]int32{none}, int(p.nodes)),
	}
	for _, at := range row {
		r.count[at]++
	}
	if p.ported != nil {
		r.lane = p.firstLanes(row)
	}
	return r
}

// firstLanes has each arc that must go round a node take the shorter way, and
// the right side if the two are equal.
func (p *problem) firstLanes(row []int32) []uint8 {
	lanes := make([]uint8, len(p.Ends))
	for end := range int32(len(lanes)) {
		keys := p.Ends[end].Keys[direction(row[p.NodeAt(end)], row[p.NodeAt(end^1)])]
		if abs(keys[1]) <= abs(keys[0]) {
			lanes[end] = 1
		}
	}
	return lanes
}

func abs[T int16 | int32 | int64](x T) T { return max(x, -x) }

// direction returns the way from one row to another.
func direction(from, to int32) int {
	if to < from {
		return constraints.Up
	}
	return constraints.Down
}

// step returns what a direction adds to the number of a row.
func step(dir int) int32 { return int32(1 - 2*dir) }

// bandFrom returns the number of the band next to a row in a direction.
func bandFrom(row int32, dir int) int32 { return row - int32(dir) }

// key returns the key of an end that leaves its node in a direction.
func (r *Rows) key(end int32, dir int) int16 {
	if r.lane == nil {
		return 0
	}
	return r.Ends[end].Keys[dir][r.lane[end]]
}

// upperEnd returns the end of arc a that lies above the other.
func (r *Rows) upperEnd(a int32) int32 {
	ends := r.Arcs[a].Ends
	return 2*a + int32(direction(r.row[ends[0]], r.row[ends[1]]))
}

func (r *Rows) newItem(path int32) int32 {
	if n := len(r.spare) - 1; n >= 0 {
		item := r.spare[n]
		r.spare, r.path[item] = r.spare[:n], path
		return item
	}
	r.pos, r.path = append(r.pos, 0), append(r.path, path)
	return int32(len(r.path) - 1)
}

// link adds the segments of arc a, given its items between its ends from the top down.
func (r *Rows) link(a int32, inner []int32) {
	end := r.upperEnd(a)
	s := segment{items: [2]int32{bottom: r.NodeAt(end)}, path: a}
	band := r.row[s.items[bottom]]
	for i := range len(inner) + 1 {
		s.items[top], s.keys = s.items[bottom], [2]int16{}
		if i == 0 {
			s.keys[top] = r.key(end, constraints.Down)
		}
		if i < len(inner) {
			s.items[bottom] = inner[i]
		} else {
			s.items[bottom], s.keys[bottom] = r.NodeAt(end^1), r.key(end^1, constraints.Up)
		}
		r.bands[band] = append(r.bands[band], s)
		band++
	}
}

// renumber updates the positions in a row, from the given one on.
func (r *Rows) renumber(row, from int32) {
	for i, item := range r.rows[row][from:] {
		r.pos[item] = from + int32(i)
	}
}

func cloneAll[T any](to, from [][]T) [][]T {
	to = slices.Grow(to[:0], len(from))[:len(from)]
	for i := range from {
		to[i] = append(to[i][:0], from[i]...)
	}
	return to
}

// copyFrom makes r a copy of o that shares nothing with it that changes.
func (r *Rows) copyFrom(o *Rows) *Rows {
	r.problem, r.start, r.score, r.steps = o.problem, o.start, o.score, o.steps
	r.rows, r.bands = cloneAll(r.rows, o.rows), cloneAll(r.bands, o.bands)
	r.pos, r.path, r.row = append(r.pos[:0], o.pos...), append(r.path[:0], o.path...), append(r.row[:0], o.row...)
	r.count, r.spare = append(r.count[:0], o.count...), append(r.spare[:0], o.spare...)
	r.lane = slices.Clone(o.lane)
	return r
}

// regions appends the innermost cluster around each gap of a row. Gap i is the
// one before item i.
func (r *Rows) regions(list []int32, row int32) []int32 {
	region := none
	for _, item := range r.rows[row] {
		list = append(list, region)
		if c, right, ok := r.wall(r.path[item]); ok {
			region = c
			if right {
				region = r.Clusters[c].Parent
			}
		}
	}
	return append(list, region)
}

// mirror turns the drawing over from left to right. Ports stay where they are.
func (r *Rows) mirror() {
	for row, items := range r.rows {
		slices.Reverse(items)
		r.renumber(int32(row), 0)
	}
	other := func(path int32) int32 {
		if path < r.arcs {
			return path
		}
		return r.arcs + ((path - r.arcs) ^ 1)
	}
	for i, path := range r.path {
		r.path[i] = other(path)
	}
	for _, band := range r.bands {
		for i := range band {
			band[i].path = other(band[i].path)
		}
	}
}

// Size returns the number of items that the nodes and arcs take with the given ranks.
func Size(s *constraints.Set, rank []int32) int {
	size := len(s.Nodes)
	for _, a := range s.Arcs {
		size += int(max(abs(rank[a.Ends[0]]-rank[a.Ends[1]])-1, 0))
	}
	for _, span := range s.Spans(func(v int32) int32 { return rank[v] }) {
		size += 2 * int(span.Bottom-span.Top+1)
	}
	return size
}
