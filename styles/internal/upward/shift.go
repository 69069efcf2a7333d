package upward

// shiftRanks looks for a drawing that is close to first, the best in the file's
// own ranks, but saves crossings. Each try moves a node at a crossing above or
// below another and ranks the graph afresh. Whole parts and clusters follow,
// which they cannot when a mover takes one node at a time.
func (s *search) shiftRanks(first *levels) {
	const tries, mostArcs = 100, 60
	start := first.score()
	if start.crossings == 0 || !s.Directed || len(s.arcs) > mostArcs {
		return
	}
	now, score := first, start
	for try := 0; try < tries && !s.spent(); try++ {
		if s.score.crossings == 0 && s.score.backward <= start.backward && len(s.best.rows) <= len(first.rows)+2 {
			return
		}
		if score.crossings == 0 {
			now, score = first, start
		}
		l := s.ordered(s.shifted(now), nil, try%4)
		s.improve(l, 0, true)
		c := l.score()
		if c.crossings <= s.score.crossings {
			s.offer(l, crossingCost/4)
		}
		if c.crossings > 0 && s.cost(c) <= s.cost(score) {
			now, score = l, c
		}
	}
}

// shifted returns ranks like those of l, with one node on the other side of another.
func (s *search) shifted(l *levels) []int32 {
	var trouble []int32
	m := l.mover(s.rng, 0, true)
	for v := range int32(len(s.Nodes)) {
		if _, bad := m.starCost(v); bad {
			trouble = append(trouble, v)
		}
	}
	v, u := trouble[s.rng.IntN(len(trouble))], trouble[s.rng.IntN(len(trouble))]
	for u == v || s.rng.IntN(2) == 0 {
		ends := s.ends(u)
		u = s.nodeAt(ends[s.rng.IntN(len(ends))] ^ 1)
	}
	from, to := l.items[v].row, l.items[u].row
	drop, beyond := [2]int32{u, v}, 0.5
	if from > to || from == to && s.rng.IntN(2) == 0 {
		drop, beyond = [2]int32{v, u}, -0.5
	}
	r := s.newRanking()
	r.drops = [][2]int32{drop}
	r.placeBy(func(w int32) float64 {
		if w == v {
			return float64(to) + beyond
		}
		return float64(l.items[w].row)
	})
	s.work -= 500 * len(s.arcs)
	return r.settle()
}
