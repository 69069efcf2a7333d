package planarize

import "slices"

// cost returns the total weight of the edges that input edge e crosses.
func (s *planarization) cost(e int32) (total int64) {
	for h := s.start[e]; !s.isNode(s.head(h)); h = s.onward(h) {
		for k := s.halves[h^1].ccw; k != h^1; k = s.halves[k].ccw {
			if o := s.owners[k/2]; o >= 0 && o != owner(e) {
				total += int64(s.weight(int32(o)))
				break
			}
		}
	}
	return total
}

func (s *planarization) totalCost() (total int64) {
	for e := range int32(len(s.Edges)) {
		total += int64(s.weight(e)) * s.cost(e)
	}
	return total / 2
}

// improve reroutes edges and moves nodes until that stops saving crossings.
func (s *planarization) improve(wander bool) {
	s.pruneAll()
	edges, nodes := upTo(len(s.Edges)), upTo(s.Nodes)
	patience := 1
	if wander {
		patience = idlePasses
	}
	best := s.totalCost()
	for idle := 0; best > 0 && idle < patience && s.Steps > 0 && s.Ctx.Err() == nil; {
		shuffle(s.job, edges)
		for _, e := range edges {
			if s.Steps > 0 && s.cost(e) > 0 {
				s.makeVirtual(e)
				s.insert(e)
				s.prune()
			}
		}
		shuffle(s.job, nodes)
		for _, v := range nodes {
			if s.Steps > 0 {
				s.move(v, wander)
			}
		}
		idle++
		if cost := s.totalCost(); cost < best {
			best, idle = cost, 0
		}
	}
}

// move takes node v and its edges to the face where they cross least: star
// insertion into a fixed embedding.
func (s *planarization) move(v int32, wander bool) {
	var star []int32
	var now int64
	for _, h := range s.around(nil, v) {
		if o := s.owners[h/2]; o != virtual {
			star = append(star, int32(o))
			now += int64(s.weight(int32(o))) * s.cost(int32(o))
		}
	}
	if now == 0 {
		return
	}
	face, cost := s.bestFace(v, star, now)
	if face == none || cost == now && !wander {
		return
	}
	for _, e := range star {
		s.makeVirtual(e)
	}
	stand := s.newVertex()
	for _, h := range s.around(nil, v) {
		s.halves[h^1].head, s.loose = stand, append(s.loose, h)
	}
	s.first[stand], s.first[v] = s.first[v], none
	s.join(s.tail(face), face, v, none, virtual)
	slices.SortStableFunc(star, func(e, f int32) int { return int(s.weight(f) - s.weight(e)) })
	for _, e := range star {
		s.insert(e)
	}
	s.prune()
}

// bestFace returns a half-edge of the face in which v and the edges of star
// would cost least, and that cost; or none if all cost more than limit.
func (s *planarization) bestFace(v int32, star []int32, limit int64) (face int32, cost int64) {
	var hidden []int32
	for _, e := range star {
		for h := s.start[e]; h != none; h = s.onward(h) {
			hidden = append(hidden, h/2, e)
		}
	}
	for i := 0; i < len(hidden); i += 2 {
		s.owners[hidden[i]] = virtual
	}
	s.sums = append(s.sums, make([]sum, len(s.halves)-len(s.sums))...)
	face, cost = none, limit
	ties := 0
	for i, e := range star {
		weight, previous := int64(s.weight(e)), s.round
		s.searchDual(s.Edges[e].U+s.Edges[e].V-v, v, limit/weight, func(h, cluster int32, dist int64) bool {
			t := &s.sums[h]
			if i == 0 {
				t.cost = 0
			} else if t.round != previous {
				return true
			}
			t.round, t.cost = s.round, t.cost+weight*dist
			if i == len(star)-1 && t.cost <= cost && cluster == s.clusterOf(v) {
				ties++
				if t.cost < cost {
					ties = 1
				}
				if s.rand.IntN(ties) == 0 {
					face, cost = h, t.cost
				}
			}
			return true
		})
	}
	for i := 0; i < len(hidden); i += 2 {
		s.owners[hidden[i]] = owner(hidden[i+1])
	}
	return face, cost
}

// sum is the cost of reaching a face from all neighbours searched so far.
type sum struct {
	round int32
	cost  int64
}
