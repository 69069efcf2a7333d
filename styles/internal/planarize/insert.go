package planarize

import (
	"math"
	"slices"
)

// search is the scratch space of shortest paths in the dual.
type search struct {
	marks   []mark
	sums    []sum
	round   int32
	buckets [maxWeight + 1][]step // by distance, cyclically
	ring    []int32
	path    []int32
}

// mark records how the face on the left of a half-edge was reached.
type mark struct {
	round int32
	entry int32 // a half-edge of the face: the one crossed, or ^h for a corner of the source
}

// step enters the face on the left of a half-edge, which lies in a cluster.
type step struct{ entry, cluster int32 }

// searchDual visits the faces in the order of their distance from node u, up to
// limit, passing only the frames that an edge from u to v must pass. It calls
// visit for each half-edge of each face, until that returns false.
func (s *planarization) searchDual(u, v int32, limit int64, visit func(h, cluster int32, dist int64) bool) {
	s.round++
	s.marks = append(s.marks, make([]mark, len(s.halves)-len(s.marks))...)
	from, to := s.clusterOf(u), s.clusterOf(v)
	s.ring = s.around(s.ring[:0], u)
	for _, h := range s.ring {
		s.buckets[0] = append(s.buckets[0], step{^h, from})
	}
	dist, last := int64(0), int64(0)
	defer func() {
		for ; dist <= last; dist++ {
			s.buckets[dist&maxWeight] = s.buckets[dist&maxWeight][:0]
		}
	}()
	for ; dist <= min(last, limit); dist++ {
		bucket := &s.buckets[dist&maxWeight]
		for i := 0; i < len(*bucket); i++ {
			at := (*bucket)[i]
			for h := max(at.entry, ^at.entry); s.marks[h].round != s.round; h = s.next(h) {
				s.marks[h] = mark{s.round, at.entry}
				s.Steps--
				if !visit(h, at.cluster, dist) {
					return
				}
				if s.marks[h^1].round == s.round {
					continue
				}
				beyond, d := step{h ^ 1, at.cluster}, dist
				if o := s.owners[h/2]; o >= 0 {
					d += int64(s.weight(int32(o)))
				} else if c := o.cluster(); c != none {
					leaving := h&1 == 0
					if s.tree.Holds(c, from) != leaving || s.tree.Holds(c, to) == leaving {
						continue
					}
					beyond.cluster = c
					if leaving {
						beyond.cluster = s.Parents[c]
					}
				}
				s.buckets[d&maxWeight], last = append(s.buckets[d&maxWeight], beyond), max(last, d)
			}
		}
		*bucket = (*bucket)[:0]
	}
}

// insert draws input edge e along a cheapest path, and returns the number of
// edges and frames that it crosses.
func (s *planarization) insert(e int32) int {
	u, v := s.Edges[e].U, s.Edges[e].V
	var end int32
	s.searchDual(u, v, math.MaxInt64, func(h, _ int32, _ int64) bool {
		end = h
		return s.tail(h) != v
	})
	s.path = s.path[:0]
	entry := s.marks[end].entry
	for ; entry >= 0; entry = s.marks[entry^1].entry {
		s.path = append(s.path, entry^1)
	}
	corner := ^entry
	extend := func(to int32) {
		if h := s.join(s.tail(corner), corner, s.tail(to), to, owner(e)); s.start[e] == none {
			s.start[e] = h
		}
	}
	for _, h := range slices.Backward(s.path) {
		near, far := s.splitLeft(h)
		// The odd half of a split edge now leaves the new vertex.
		for _, kept := range []*int32{&corner, &end} {
			if *kept == h|1 {
				*kept = (near ^ far ^ (h | 1)) ^ 1
			}
		}
		extend(near)
		corner = far
	}
	extend(end)
	return len(s.path)
}
