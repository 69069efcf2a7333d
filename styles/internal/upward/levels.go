package upward

import "slices"

// levels is a drawing up to coordinates: rows of items from left to right.
// Nodes start out on the odd rows, and a path has an item on every row that it
// passes or turns in.
type levels struct {
	*model
	rows  [][]int32
	items []item  // the nodes come first
	step  []int32 // per end of a path: the item next to it; for a wall, its first and last item
	spare []int32 // items that are not in use
	bands []band  // between each row and the next

	order []int16 // per end: a key that stands in for a port, where the file fixes the order of edges
	work  *int    // steps left to the whole search
}

type item struct {
	row, pos int32
	path     int32    // None for a node
	link     [2]int32 // towards the tail and towards the head
}

// link is a piece of a path from one item to an item of the next row.
type link struct {
	to, path  int32
	near, far int16 // port keys at the two items
}

func (m *model) newLevels(rows int32, work *int) *levels {
	l := &levels{model: m, rows: make([][]int32, rows), bands: make([]band, rows), step: make([]int32, 2*m.paths()), work: work}
	l.items = make([]item, len(m.Nodes), 2*(len(m.Nodes)+len(m.arcs)))
	for v := range l.items {
		l.items[v].path = none
	}
	return l
}

// thread creates the items of a path, one on each of the given rows, and
// returns them. They are not yet put into their rows.
func (l *levels) thread(path int32, rows []int32) []int32 {
	ends := [2]int32{none, none}
	if int(path) < len(l.arcs) {
		ends = l.arcs[path].ends
	}
	l.step[2*path], l.step[2*path+1] = ends[1], ends[0]
	last := ends[0]
	for i, row := range rows {
		it := int32(len(l.items))
		if n := len(l.spare); n > 0 {
			it, l.spare = l.spare[n-1], l.spare[:n-1]
		} else {
			l.items = append(l.items, item{})
		}
		l.items[it] = item{row: row, path: path, link: [2]int32{last, ends[1]}}
		if i == 0 {
			l.step[2*path] = it
		} else {
			l.items[last].link[1] = it
		}
		rows[i], last, l.step[2*path+1] = it, it, it
	}
	return rows
}

// between appends the rows that lie between two rows, in order.
func between(rows []int32, from, to int32) []int32 {
	for r := from + 1; r < to; r++ {
		rows = append(rows, r)
	}
	for r := from - 1; r > to; r-- {
		rows = append(rows, r)
	}
	return rows
}

// inner appends the items of a path that are not nodes, from tail to head.
func (l *levels) inner(list []int32, path int32) []int32 {
	for it := l.step[2*path]; int(it) >= len(l.Nodes); it = l.items[it].link[1] {
		list = append(list, it)
	}
	return list
}

func (l *levels) key(end int32, dir int) int16 {
	if l.order != nil && l.order[end] != 0 {
		return l.order[end]
	}
	return l.arcs[end>>1].keys[end&1][dir]
}

// links appends the links that leave an item in one direction.
func (l *levels) links(list []link, it int32, dir int) []link {
	here := &l.items[it]
	row := here.row + 1 - 2*int32(dir)
	if here.path != none {
		for side, to := range here.link {
			if to != none && l.items[to].row == row {
				k := link{to: to, path: here.path}
				if int(to) < len(l.Nodes) {
					k.far = l.key(2*here.path+int32(side), 1-dir)
				}
				list = append(list, k)
			}
		}
		return list
	}
	for _, end := range l.ends(it) {
		if to := l.step[end]; to != none && l.items[to].row == row {
			k := link{to: to, path: end >> 1, near: l.key(end, dir)}
			if int(to) < len(l.Nodes) {
				k.far = l.key(end^1, 1-dir)
			}
			list = append(list, k)
		}
	}
	return list
}

// renumber records that a row has changed.
func (l *levels) renumber(row int32) {
	for pos, it := range l.rows[row] {
		l.items[it].pos = int32(pos)
	}
	l.touch(row)
}

func (l *levels) touch(row int32) {
	l.bands[row].fresh = false
	l.bands[max(row-1, 0)].fresh = false
}

func (l *levels) renumberAll() {
	for r := range l.rows {
		l.renumber(int32(r))
	}
}

// put inserts an item into its row.
func (l *levels) put(it, pos int32) {
	row := l.items[it].row
	l.rows[row] = slices.Insert(l.rows[row], int(pos), it)
	l.renumber(row)
}

// take removes an item from its row.
func (l *levels) take(it int32) {
	row, pos := l.items[it].row, int(l.items[it].pos)
	l.rows[row] = slices.Delete(l.rows[row], pos, pos+1)
	l.renumber(row)
}

// unthread removes an arc.
func (l *levels) unthread(a int32) {
	n := len(l.spare)
	l.spare = l.inner(l.spare, a)
	for _, it := range l.spare[n:] {
		l.take(it)
	}
	l.step[2*a], l.step[2*a+1] = none, none
	l.touch(l.items[l.arcs[a].ends[0]].row)
}

// copyFrom makes l the same drawing as o, reusing its memory.
func (l *levels) copyFrom(o *levels) {
	l.model, l.order, l.work = o.model, o.order, o.work
	l.items, l.step = append(l.items[:0], o.items...), append(l.step[:0], o.step...)
	l.spare = append(l.spare[:0], o.spare...)
	if len(l.rows) != len(o.rows) {
		l.rows, l.bands = make([][]int32, len(o.rows)), make([]band, len(o.rows))
	}
	for r, row := range o.rows {
		l.rows[r], l.bands[r].fresh = append(l.rows[r][:0], row...), false
	}
}

// outline converts l to the form that needs no item per row.
func (l *levels) outline() *outline {
	o := &outline{model: l.model, rowByRow: true, rows: int32(len(l.rows)), start: make([]int32, 1, len(l.arcs)+1)}
	index := make([]int32, len(l.items))
	for r, row := range l.rows {
		for _, it := range row {
			index[it] = int32(len(o.items))
			o.items = append(o.items, l.describe(it, l.items[it].path, span{int32(r), int32(r)}))
		}
	}
	for a := range int32(len(l.arcs)) {
		o.steps = l.inner(o.steps, a)
		o.start = append(o.start, int32(len(o.steps)))
	}
	for i, it := range o.steps {
		o.steps[i] = index[it]
	}
	o.node = index[:len(l.Nodes)]
	o.crossings = l.score().crossings
	return o
}

// describe returns the Item for a stretch of a path or, if path is None, for
// a node.
func (m *model) describe(node, path int32, rows span) Item {
	it := Item{Top: rows.top, Bottom: rows.bottom, Of: path, Kind: Line}
	switch c, right, ok := m.wall(path); {
	case path == none:
		it.Of, it.Kind = node, Node
	case ok && right:
		it.Of, it.Kind = c, RightWall
	case ok:
		it.Of, it.Kind = c, LeftWall
	}
	return it
}

// levels gives every path of o an item on each row.
func (o *outline) levels(work *int) *levels {
	l := o.newLevels(o.rows, work)
	at := make([]int32, len(o.items)+1) // where each item's row-by-row items are listed in made
	for i, it := range o.items {
		at[i+1] = at[i] + it.Bottom - it.Top + 1
	}
	made := make([]int32, at[len(o.items)])
	for v, i := range o.node {
		made[at[i]], l.items[v].row = int32(v), o.items[i].Top
	}
	var rows []int32
	for a := range int32(len(o.arcs)) {
		rows = rows[:0]
		steps, last := o.path(a), l.items[o.arcs[a].ends[0]].row
		for _, i := range steps {
			if it := o.items[i]; last < it.Top {
				rows, last = between(rows, it.Top-1, it.Bottom+1), it.Bottom
			} else {
				rows, last = between(rows, it.Bottom+1, it.Top-1), it.Top
			}
		}
		items := l.thread(a, rows)
		for _, i := range steps {
			n := at[i+1] - at[i]
			for _, it := range items[:n] {
				made[at[i]+l.items[it].row-o.items[i].Top] = it
			}
			items = items[n:]
		}
	}
	l.threadWalls()
	for i, it := range o.items {
		for r := it.Top; r <= it.Bottom; r++ {
			id := made[at[i]+r-it.Top]
			if it.Kind == LeftWall || it.Kind == RightWall {
				first := l.step[2*(l.leftWall(it.Of)+int32(it.Kind-LeftWall))]
				id = first + r - l.items[first].row
			}
			l.rows[r] = append(l.rows[r], id)
		}
	}
	l.renumberAll()
	return l
}

// threadWalls creates the items of the walls, numbered from the top down.
func (l *levels) threadWalls() {
	for c, s := range l.spans(func(v int32) int32 { return l.items[v].row }) {
		for side := range int32(2) {
			l.thread(l.leftWall(int32(c))+side, between(nil, s.top-1, s.bottom+1))
		}
	}
}
