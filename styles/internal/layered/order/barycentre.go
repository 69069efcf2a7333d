package order

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// sweeper sorts each row by the barycentres of its items' neighbours in the row
// before, as Sugiyama, Tagawa and Toda do. A cluster moves as one and keeps its
// place among the clusters of the row before, after Forster's "Applying crossing
// reduction strategies to layered compound graphs" (2002).
type sweeper struct {
	*Rows
	assessor
	pull   []pull // by position in the row being sorted
	blocks []block
	items  []int32
	owner  []int32              // by position: the block that the item is in
	pairs  [][]constraints.Pair // per row: items that should keep their order
	flip   bool                 // ties change places
}

// pull is a weighted sum of places.
type pull struct{ sum, weight float64 }

// block is an item, or a cluster with all that it has in the row.
type block struct {
	pull
	key      float64
	from, to int32 // positions
	wall     int32 // where its left wall stands in the row before, or None
}

// sweep leaves in r the best order that sweeps starting in the given direction find.
func (r *Rows) sweep(dir int, sweeps int) {
	s := sweeper{Rows: r}
	best := s.assess(r)
	if !slices.Contains(s.troubled, true) {
		return
	}
	s.findPairs()
	kept, transposing := cloneAll(nil, r.rows), r.transposable()
	var t transposer
	for i, stale := 0, 0; i < sweeps && stale < staleSweeps; i, dir = i+1, 1-dir {
		s.flip = i&2 != 0
		for k := 1; k < len(r.rows); k++ {
			row := int32(k)
			if dir == constraints.Up {
				row = int32(len(r.rows) - 1 - k)
			}
			s.sortRow(row, dir)
		}
		for row := 0; row < len(r.rows) && transposing; row++ {
			t.transpose(r, int32(row), false)
			t.transpose(r, int32(row), true)
		}
		stale++
		if now := s.assess(r); now.Price < best.Price {
			best, kept, stale = now, cloneAll(kept, r.rows), 0
			if !slices.Contains(s.troubled, true) {
				break
			}
		}
	}
	r.rows, r.score = kept, best
	for row := range r.rows {
		r.renumber(int32(row), 0)
	}
	if !transposing || best.Crossings == 0 {
		return
	}
	for pass := range sweeps {
		for k := range r.rows {
			if pass&2 != 0 {
				k = len(r.rows) - 1 - k
			}
			t.transpose(r, int32(k), pass&1 == 1)
		}
	}
	s.assess(r)
}

// findPairs lists the Before pairs by row, with the walls of the clusters that
// they order, and the first items of the arcs of each ordering.
func (s *sweeper) findPairs() {
	r := s.Rows
	s.pairs = make([][]constraints.Pair, len(r.rows))
	walls := map[[2]int32]int32{} // by cluster and row
	for row := 0; row < len(r.rows) && len(r.Before) > 0; row++ {
		for _, item := range r.rows[row] {
			if c, right, ok := r.wall(r.path[item]); ok && !right {
				walls[[2]int32{c, int32(row)}] = item
			}
		}
	}
	seen := map[constraints.Pair]bool{}
	for _, pair := range r.Before {
		lifted := r.Lift(pair)
		if r.row[pair[0]] != r.row[pair[1]] || seen[lifted] {
			continue
		}
		seen[lifted] = true
		s.pairs[r.row[pair[0]]] = append(s.pairs[r.row[pair[0]]], pair)
		for row := int32(0); int(row) < len(r.rows) && min(lifted[0], lifted[1]) >= r.nodes; row++ {
			left, hasLeft := walls[[2]int32{lifted[0] - r.nodes, row}]
			right, hasRight := walls[[2]int32{lifted[1] - r.nodes, row}]
			if hasLeft && hasRight {
				s.pairs[row] = append(s.pairs[row], constraints.Pair{left, right})
			}
		}
	}
	for band := 0; band < len(r.bands) && r.Ends != nil; band++ {
		s.pairOrderings(band, top)
		s.pairOrderings(band, bottom)
	}
}

func (s *sweeper) pairOrderings(band, side int) {
	r := s.Rows
	turn := func(t segment) int32 { return r.Ends[r.endAt(t.path, t.items[side])].Turn }
	var list []segment
	for _, t := range r.bands[band] {
		if t.items[side] < r.nodes && turn(t) > 0 {
			list = append(list, t)
		}
	}
	slices.SortFunc(list, func(a, b segment) int {
		return cmp.Or(cmp.Compare(a.items[side], b.items[side]), cmp.Compare(turn(a), turn(b)))
	})
	for i := 1; i < len(list); i++ {
		pair := constraints.Pair{list[i-1].items[1-side], list[i].items[1-side]}
		if list[i-1].items[side] == list[i].items[side] && max(pair[0], pair[1]) >= r.nodes { // Before has those of two nodes
			s.pairs[band+1-side] = append(s.pairs[band+1-side], pair)
		}
	}
}

// sortRow sorts a row that a sweep in the given direction has reached.
func (s *sweeper) sortRow(row int32, dir int) {
	r := s.Rows
	items := r.rows[row]
	if len(items) < 2 {
		return
	}
	s.pull = append(s.pull[:0], make([]pull, len(items))...)
	wallAt := map[int32]int32{}
	band := r.bands[bandFrom(row, 1-dir)]
	for i := range band {
		t := &band[i]
		weight := float64(edgeWeight)
		if t.path < r.arcs {
			weight = float64(r.weight[t.path])
		} else {
			wallAt[t.items[1-dir]] = r.pos[t.items[dir]]
		}
		p := &s.pull[r.pos[t.items[1-dir]]]
		p.sum, p.weight = p.sum+float64(weight*float64(r.place(t, dir)-int64(t.keys[1-dir]))), p.weight+weight
	}
	s.blocks = s.blocks[:0]
	var open []int // for each cluster that has begun: its first block
	for i, item := range items {
		at := int32(i)
		s.blocks = append(s.blocks, block{pull: s.pull[i], from: at, to: at + 1, wall: none})
		_, right, isWall := r.wall(r.path[item])
		switch {
		case isWall && !right:
			open = append(open, len(s.blocks)-1)
			if before, goesOn := wallAt[item]; goesOn {
				s.blocks[len(s.blocks)-1].wall = before
			}
		case isWall:
			first := open[len(open)-1]
			open = open[:len(open)-1]
			s.sortBlocks(row, s.blocks[first+1:len(s.blocks)-1])
			whole := &s.blocks[first]
			for _, b := range s.blocks[first+1:] {
				whole.sum, whole.weight = whole.sum+b.sum, whole.weight+b.weight
			}
			whole.to, s.blocks = at+1, s.blocks[:first+1]
		}
	}
	s.sortBlocks(row, s.blocks)
	r.steps += 12 * (len(band) + len(items))
}

// sortBlocks reorders neighbouring blocks in their row. One that nothing pulls
// stays behind its left neighbour.
func (s *sweeper) sortBlocks(row int32, blocks []block) {
	if len(blocks) < 2 {
		return
	}
	r := s.Rows
	from, to := blocks[0].from, blocks[len(blocks)-1].to
	key := float64(-1 << keyBits)
	for i := range blocks {
		if b := &blocks[i]; b.weight > 0 {
			key = b.sum / b.weight
		}
		blocks[i].key = key
	}
	slices.SortFunc(blocks, func(a, b block) int {
		switch {
		case a.key < b.key:
			return -1
		case a.key > b.key:
			return 1
		case s.flip && a.weight > 0 && b.weight > 0:
			return int(b.from - a.from)
		case s.flip && (a.weight > 0) != (b.weight > 0):
			return cmp.Compare(b.weight, a.weight)
		}
		return int(a.from - b.from)
	})
	s.respectPairs(row, blocks, from, to)
	s.items = s.items[:0]
	for _, b := range blocks {
		s.items = append(s.items, r.rows[row][b.from:b.to]...)
	}
	copy(r.rows[row][from:], s.items)
	for i, item := range s.items {
		r.pos[item] = from + int32(i)
	}
}

// respectPairs mends the order of sorted blocks, which take the given positions,
// where it would make walls cross or break a pair.
func (s *sweeper) respectPairs(row int32, blocks []block, from, to int32) {
	r := s.Rows
	if len(r.Clusters) == 0 && len(s.pairs[row]) == 0 {
		return
	}
	var going []int32 // the clusters that go on from the row before
	s.owner = slices.Grow(s.owner[:0], int(to))[:to]
	for i, b := range blocks {
		if b.wall != none {
			going = append(going, int32(i))
		}
		for at := b.from; at < b.to && len(s.pairs[row]) > 0; at++ {
			s.owner[at] = int32(i)
		}
	}
	slices.SortFunc(going, func(a, b int32) int { return cmp.Compare(blocks[a].wall, blocks[b].wall) })
	var firm, frail []constraints.Pair
	for i := 1; i < len(going); i++ {
		firm = append(firm, constraints.Pair{going[i-1], going[i]})
	}
	for _, pair := range s.pairs[row] {
		a, b := r.pos[pair[0]], r.pos[pair[1]]
		if from <= min(a, b) && max(a, b) < to && s.owner[a] != s.owner[b] {
			frail = append(frail, constraints.Pair{s.owner[a], s.owner[b]})
		}
	}
	broken := func(p constraints.Pair) bool { return p[0] > p[1] }
	if !slices.ContainsFunc(firm, broken) && !slices.ContainsFunc(frail, broken) {
		return
	}
	order := make([]int32, len(blocks))
	for i := range order {
		order[i] = int32(i)
	}
	sorted := slices.Clone(blocks)
	for i, place := range constraints.Sequence(order, firm, frail) {
		blocks[place] = sorted[i]
	}
	r.steps += 30 * len(blocks)
}
