package planarize

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// extract tidies the planarization and returns it as a map, with no outer face yet.
func (s *planarization) extract() *Map {
	s.pruneAll()
	for again := true; again; {
		again = false
		for h := range int32(len(s.halves)) {
			if s.owners[h/2] == virtual && !s.anchored(h) {
				s.anchor(h)
				again = true
			}
		}
	}
	s.simplify()

	number := slices.Repeat([]int32{none}, len(s.owners))
	for e, h := range s.start {
		number[h/2] = int32(e)
	}
	vertex, count := upTo(len(s.first)), int32(s.Nodes)
	for v := s.Nodes; v < len(s.first); v++ {
		vertex[v] = count
		if s.first[v] != none {
			count++
		}
	}
	m := s.newMap(nil)
	m.frames, m.cost = make([]int32, len(s.Parents)), s.totalCost()
	edges := make([]plane.Edge, len(s.Edges), len(s.owners))
	for e, o := range s.owners {
		if o == erased {
			continue
		}
		if number[e] == none {
			number[e], edges, m.owners = int32(len(edges)), append(edges, plane.Edge{}), append(m.owners, o)
		}
		if c := o.cluster(); c != none {
			m.frames[c] = 2 * number[e]
		}
		edges[number[e]] = plane.Edge{U: vertex[s.tail(int32(2*e))], V: vertex[s.head(int32(2*e))]}
	}
	m.Graph = plane.FromRotation(int(count), edges, func(link func(h, ccw int32)) {
		for h := range int32(len(s.halves)) {
			if ccw := s.halves[h].ccw; s.owners[h/2] != erased {
				link(2*number[h/2]+h&1, 2*number[ccw/2]+ccw&1)
			}
		}
	})
	for v := int32(s.Nodes); v < count; v++ {
		if m.Crossing(v) {
			m.Crossings++
		}
	}
	return m
}

// anchored reports whether virtual half-edge h starts at a node or at a joint of its own.
func (s *planarization) anchored(h int32) bool {
	a, b := s.halves[h].ccw, s.halves[h].cw
	joint := s.halves[a].ccw == b && s.owners[a/2] != virtual
	return s.isNode(s.tail(h)) || joint && (s.owners[a/2] < virtual || !s.isNode(s.tail(s.anchorCorner(h))))
}

// anchorCorner returns the best corner for the tail of virtual half-edge h in its face: at a
// node, or else along a frame, or else along an edge.
func (s *planarization) anchorCorner(h int32) int32 {
	corner := none
	for k := s.next(h ^ 1); k != h; k = s.next(k) {
		if s.isNode(s.tail(k)) {
			return k
		}
		if o := s.owners[k/2]; o != virtual && (corner == none || o < virtual) {
			corner = k
		}
	}
	return corner
}

// anchor slides the tail of virtual half-edge h to the best corner.
func (s *planarization) anchor(h int32) {
	corner := s.anchorCorner(h)
	if !s.isNode(s.tail(corner)) {
		corner, _ = s.splitLeft(corner)
	}
	old := s.tail(h)
	s.detach(h)
	s.attach(h, s.tail(corner), corner)
	s.smooth(old)
	s.prune()
}

// simplify puts joints on loops and parallel edges, sparing input edges where
// a frame can take the joint.
func (s *planarization) simplify() {
	for e := range int32(len(s.owners)) {
		if s.owners[e] != erased && s.head(2*e) == s.tail(2*e) {
			s.split(2 * e)
		}
	}
	var ring []int32
	via := slices.Repeat([]int32{none}, len(s.first))
	for v := range int32(len(via)) {
		ring = s.around(ring[:0], v)
		for _, h := range ring {
			w := s.head(h)
			if int(w) >= len(via) || w < v {
				continue
			}
			if twin := via[w]; twin == none || s.tail(twin) != v || s.head(twin) != w {
				via[w] = h
			} else if s.owners[twin/2] < s.owners[h/2] {
				s.split(twin)
				via[w] = h
			} else {
				s.split(h)
			}
		}
	}
}
