package upward

import (
	"cmp"
	"slices"
)

// sorter reorders rows by the barycentre heuristic of Sugiyama, Tagawa and
// Toda. A cluster moves as one, between its walls.
type sorter struct {
	*levels
	start [2][]int32 // the links of each item in each direction
	list  [2][]link
}

func (l *levels) sorter() *sorter {
	s := &sorter{levels: l}
	for dir := range s.list {
		s.start[dir] = make([]int32, 1, len(l.items)+1)
		for it := range int32(len(l.items)) {
			s.list[dir] = l.links(s.list[dir], it, dir)
			s.start[dir] = append(s.start[dir], int32(len(s.list[dir])))
		}
	}
	return s
}

func (s *sorter) toward(it int32, dir int) []link {
	return s.list[dir][s.start[dir][it]:s.start[dir][it+1]]
}

// untangle sweeps down and up while that helps, and keeps the best order.
func (s *sorter) untangle(dir int) score {
	const patience = 4
	best := s.score()
	if best.tangle == 0 {
		return best
	}
	var kept levels
	kept.copyFrom(s.levels)
	for round, stale := 0, 0; stale < patience && best.tangle > 0 && (round < 3 || *s.work > 0); round++ {
		if round > 0 {
			s.sweep(dir, round%4 == 3)
			dir = 1 - dir
		}
		s.transpose()
		stale++
		if now := s.score(); now.tangle < best.tangle {
			best, stale = now, 0
			kept.copyFrom(s.levels)
		}
	}
	s.copyFrom(&kept)
	return best
}

// block is an item, or a cluster with its walls.
type block struct {
	items      []int32
	sum, count float64 // of the places that its links lead to
	wall       int32   // where the left wall stands in the fixed row, or None
}

func (s *sorter) sweep(dir int, flipTies bool) {
	for i := 1; i < len(s.rows); i++ {
		r := i
		if dir == up {
			r = len(s.rows) - 1 - i
		}
		s.sortRun(s.rows[r], 1-dir, flipTies)
		s.renumber(int32(r))
		*s.work -= 12 * len(s.rows[r])
	}
}

// sortRun sorts a run of whole blocks by their links in direction dir. Blocks
// without such links stay put, and clusters that reach into the fixed row keep
// the order they have there.
func (s *sorter) sortRun(run []int32, dir int, flipTies bool) (sum, count float64) {
	blocks := make([]block, 0, len(run))
	for rest := slices.Clone(run); len(rest) > 0; {
		b := block{items: rest[:1], wall: none}
		if path := s.items[rest[0]].path; int(path) >= len(s.arcs) {
			end := slices.IndexFunc(rest, func(it int32) bool { return s.items[it].path == path+1 })
			b.items = rest[:end+1]
			b.sum, b.count = s.sortRun(rest[1:end], dir, flipTies)
		}
		for _, k := range s.toward(rest[0], dir) {
			if len(b.items) > 1 {
				if b.wall = s.items[k.to].pos; b.count > 0 {
					break
				}
			}
			b.sum += float64(placeOf(s.items[k.to].pos, k.far))
			b.count++
		}
		blocks, rest = append(blocks, b), rest[len(b.items):]
		sum, count = sum+b.sum, count+b.count
	}
	sortSome(blocks, func(b block) bool { return b.count > 0 }, flipTies,
		func(a, b block) int { return cmp.Compare(a.sum/a.count, b.sum/b.count) })
	if len(s.Clusters) > 0 {
		sortSome(blocks, func(b block) bool { return b.wall != none }, false, func(a, b block) int { return int(a.wall - b.wall) })
	}
	for _, b := range blocks {
		run = run[copy(run, b.items):]
	}
	return sum, count
}

// sortSome sorts the blocks that moves picks among their own places.
func sortSome(blocks []block, moves func(block) bool, flipTies bool, compare func(a, b block) int) {
	picked := make([]block, 0, len(blocks))
	for _, b := range blocks {
		if moves(b) {
			picked = append(picked, b)
		}
	}
	if flipTies {
		slices.Reverse(picked)
	}
	slices.SortStableFunc(picked, compare)
	for i, b := range blocks {
		if moves(b) {
			blocks[i], picked = picked[0], picked[1:]
		}
	}
}

// transpose swaps neighbours while that saves crossings.
func (s *sorter) transpose() {
	for again, round := true, 0; again && round < 12 && *s.work > 0; round++ {
		again = false
		for r, row := range s.rows {
			for i := 1; i < len(row); i++ {
				if a, b := row[i-1], row[i]; s.swappable(a, b) && s.swapGain(a, b) > 0 {
					row[i-1], row[i], again = b, a, true
					s.items[a].pos++
					s.items[b].pos--
					s.touch(int32(r))
				}
			}
		}
	}
}

// swappable reports whether two neighbours can swap with all nodes and
// clusters staying in their clusters.
func (l *levels) swappable(a, b int32) bool {
	p, q := l.items[a].path, l.items[b].path
	return int(max(p, q)) < len(l.arcs) || min(p, q) != none && int(min(p, q)) < len(l.arcs)
}

// swapGain returns the cost saved by putting b to the left of a.
func (s *sorter) swapGain(a, b int32) (gain int) {
	for dir := range s.list {
		left, right := s.toward(a, dir), s.toward(b, dir)
		if *s.work -= 2 + len(left)*len(right); len(left)*len(right) > 10_000 {
			return 0
		}
		for _, p := range left {
			for _, q := range right {
				side := cmp.Compare(placeOf(s.items[p.to].pos, p.far), placeOf(s.items[q.to].pos, q.far))
				gain += side * int(s.weight(p.path)*s.weight(q.path))
			}
		}
	}
	return gain
}
