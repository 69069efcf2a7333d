package planarize

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/sets"
)

// planarization is a map under construction. Unlike a plane.Graph it lets edges and
// vertices go again. An edge on its way out first turns into virtual edges, which
// cost nothing to cross, so the planarization is connected at all times.
type planarization struct {
	*job
	halves     []half
	owners     []owner // per edge; erased for an unused one
	first      []int32
	start      []int32 // per input edge: its first half-edge, or none
	spareEdges []int32
	spareVerts []int32
	loose      []int32 // virtual edges that may no longer be needed
	search
}

type half struct{ head, ccw, cw int32 }

const erased owner = -1 << 31

func (j *job) newPlanarization(k *subgraph) *planarization {
	g := k.graph
	s := &planarization{job: j, start: slices.Repeat([]int32{none}, len(j.Edges))}
	for v := range int32(j.Nodes) {
		s.first = append(s.first, g.First(v))
	}
	for h := range int32(2 * g.Edges()) {
		s.halves = append(s.halves, half{g.Head(h), g.CCW(h), g.CW(h)})
	}
	for i, l := range k.links {
		s.owners = append(s.owners, l.owner)
		if l.owner != virtual {
			s.start[l.owner] = int32(2 * i)
		}
	}
	return s
}

func (s *planarization) head(h int32) int32  { return s.halves[h].head }
func (s *planarization) tail(h int32) int32  { return s.halves[h^1].head }
func (s *planarization) next(h int32) int32  { return s.halves[h^1].cw }
func (s *planarization) isNode(v int32) bool { return int(v) < s.Nodes }

// around appends the half-edges that leave v.
func (s *planarization) around(to []int32, v int32) []int32 {
	for h := s.first[v]; h != none; {
		to = append(to, h)
		h = s.halves[h].ccw
		if h == s.first[v] {
			break
		}
	}
	return to
}

// onward returns the next half-edge of the input edge that h is part of.
func (s *planarization) onward(h int32) int32 {
	if s.isNode(s.head(h)) {
		return none
	}
	next := s.halves[h^1].ccw
	for s.owners[next/2] != s.owners[h/2] {
		next = s.halves[next].ccw
	}
	return next
}

func pop(list *[]int32) int32 {
	last := (*list)[len(*list)-1]
	*list = (*list)[:len(*list)-1]
	return last
}

func (s *planarization) newVertex() int32 {
	if len(s.spareVerts) > 0 {
		return pop(&s.spareVerts)
	}
	s.first = append(s.first, none)
	return int32(len(s.first) - 1)
}

// attach makes h leave v, next counter-clockwise of after.
func (s *planarization) attach(h, v, after int32) {
	s.halves[h^1].head = v
	if s.first[v] == none {
		s.first[v], s.halves[h].ccw, s.halves[h].cw = h, h, h
		return
	}
	before := s.halves[after].ccw
	s.halves[h].cw, s.halves[h].ccw = after, before
	s.halves[after].ccw, s.halves[before].cw = h, h
}

// detach takes h out of the ring of its tail.
func (s *planarization) detach(h int32) {
	x, v := s.halves[h], s.tail(h)
	s.halves[x.cw].ccw, s.halves[x.ccw].cw = x.ccw, x.cw
	s.first[v] = x.ccw
	if x.ccw == h {
		s.first[v] = none
	}
}

// join adds an edge from u to v, in the face on the left of afterU and afterV.
func (s *planarization) join(u, afterU, v, afterV int32, o owner) int32 {
	if len(s.spareEdges) == 0 {
		s.spareEdges = append(s.spareEdges, int32(len(s.owners)))
		s.owners, s.halves = append(s.owners, o), append(s.halves, half{}, half{})
	}
	h := 2 * pop(&s.spareEdges)
	s.owners[h/2] = o
	if o == virtual {
		s.loose = append(s.loose, h)
	}
	s.attach(h, u, afterU)
	s.attach(h^1, v, afterV)
	return h
}

// split puts a new vertex on the edge of h, whose even half then ends there,
// and returns the even half-edge that leads on.
func (s *planarization) split(h int32) int32 {
	h &^= 1
	w := s.newVertex()
	rest := s.join(w, none, s.head(h), h^1, s.owners[h/2])
	s.detach(h ^ 1)
	s.attach(h^1, w, rest)
	return rest
}

// splitLeft splits the edge of h, and returns the two half-edges that leave
// the new vertex with the faces left and right of h on their left.
func (s *planarization) splitLeft(h int32) (left, right int32) {
	rest := s.split(h)
	if h&1 == 0 {
		return rest, h ^ 1
	}
	return h, rest
}

func (s *planarization) erase(h int32) {
	s.detach(h)
	s.detach(h ^ 1)
	s.owners[h/2], s.spareEdges = erased, append(s.spareEdges, h/2)
}

// makeVirtual turns input edge e into virtual edges.
func (s *planarization) makeVirtual(e int32) {
	for h := s.start[e]; h != none; {
		next := s.onward(h)
		s.owners[h/2], s.loose = virtual, append(s.loose, h)
		h = next
	}
	s.start[e] = none
}

// bridge reports whether h has the same face on both sides.
func (s *planarization) bridge(h int32) bool {
	for a, b := s.next(h), s.next(h^1); ; a, b = s.next(a), s.next(b) {
		s.Steps--
		if a == h^1 || b == h {
			return true
		}
		if a == h || b == h^1 {
			return false
		}
	}
}

// prune erases the loose virtual edges that hold nothing together.
func (s *planarization) prune() { s.pruneWith(s.bridge) }

// pruneAll does so for all virtual edges, in linear time.
func (s *planarization) pruneAll() {
	s.loose = s.loose[:0]
	faces := sets.New(len(s.halves))
	for h := range int32(len(s.halves)) {
		if s.owners[h/2] != erased {
			faces.Union(h, s.next(h))
		}
		if s.owners[h/2] == virtual && h&1 == 0 {
			s.loose = append(s.loose, h)
		}
	}
	s.pruneWith(func(h int32) bool { return !faces.Union(h, h^1) })
}

func (s *planarization) pruneWith(bridge func(h int32) bool) {
	deadEnd := func(h int32) bool { return !s.isNode(s.tail(h)) && s.halves[h].ccw == h }
	for len(s.loose) > 0 {
		h := pop(&s.loose)
		if s.owners[h/2] == virtual && (deadEnd(h) || deadEnd(h^1) || !bridge(h)) {
			u, v := s.tail(h), s.head(h)
			s.erase(h)
			s.smooth(u)
			if v != u {
				s.smooth(v)
			}
		}
	}
}

// smooth removes vertex v if it no longer marks anything.
func (s *planarization) smooth(v int32) {
	if s.isNode(v) {
		return
	}
	if a := s.first[v]; a != none {
		b := s.halves[a].ccw
		if a == b {
			s.loose = append(s.loose, a)
		}
		if a/2 == b/2 || s.halves[b].ccw != a {
			return
		}
		if a&1 == 0 {
			a, b = b, a
		}
		s.detach(a)
		s.attach(a, s.head(b), b^1)
		s.erase(b)
		if s.owners[a/2] == virtual {
			s.loose = append(s.loose, a)
		}
	}
	s.spareVerts = append(s.spareVerts, v)
}
