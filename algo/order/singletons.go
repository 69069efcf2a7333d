package order

import (
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// TwoOne returns the canonical ordering of de Fraysseix, Pach and Pollack: a
// (2,1)-ordering of single vertices that starts with the head and the tail of
// outer. The graph must pass [cut.Disk], whose error is returned otherwise. It
// takes linear time.
func TwoOne(g *plane.Graph, outer int32, choice Choice) (*Ordering, error) {
	if err := cut.Disk(g, outer); err != nil {
		return nil, err
	}
	return newShelling(g, outer, 0, choice).run(), nil
}

// TwoTwo returns Kant and He's 4-canonical ordering: a (2,2)-ordering of single
// vertices, in which all but the first two have two earlier neighbours and all
// but the last two have two later ones. It starts with the head and the tail
// of outer, and ends with the vertex that follows them on the outer face.
//
// The graph must be a triangulation, or one less an edge of its outer face,
// and have no filled triangle. The error is one of package cut's. It takes
// linear time.
func TwoTwo(g *plane.Graph, outer int32, choice Choice) (*Ordering, error) {
	if _, err := framed(g, outer, 4); err != nil {
		return nil, err
	}
	s := newShelling(g, outer, 2, choice)
	s.remove(s.after(s.u1))
	if v := s.before(s.u2); v != s.u1 && s.count[v].chords == 0 {
		s.remove(v)
	}
	if o := s.run(); o != nil {
		return o, nil
	}
	return nil, cut.Triangle(g)
}

// framed checks that g is a triangulated disk with at most limit outer
// vertices and no chord. It returns their number.
func framed(g *plane.Graph, outer int32, limit int) (int, error) {
	if err := cut.Disk(g, outer); err != nil {
		return 0, err
	}
	sides := 3*g.Vertices() - 3 - g.Edges()
	if sides > limit {
		return 0, cut.NewFaceError(g, outer)
	}
	return sides, cut.Chord(g, outer)
}

// shelling removes single vertices that are on no chord of the contour.
type shelling struct {
	*contour
	count []shellCount
	need  int32 // later neighbours that a vertex must have
	todo  *agenda
}

type shellCount struct{ chords, later int32 }

func newShelling(g *plane.Graph, outer, need int32, choice Choice) *shelling {
	s := &shelling{
		contour: newContour(g, outer, g.Tail(outer)),
		count:   make([]shellCount, g.Vertices()),
		need:    need,
		todo:    choice.agenda(highestFirst),
	}
	for h := range g.Face(outer) {
		s.expose(g.Head(h))
	}
	return s
}

// run returns nil if it gets stuck.
func (s *shelling) run() *Ordering {
	for s.rest > 2 {
		v := s.todo.pop()
		if v == none {
			return nil
		}
		if s.free(v) {
			s.remove(v)
		}
	}
	s.record(s.u2)
	s.record(s.u1)
	return s.finish()
}

func (s *shelling) free(v int32) bool {
	c := s.count[v]
	return c.chords == 0 && c.later >= s.need && s.state[v] == exposed && v != s.u1 && v != s.u2
}

func (s *shelling) offer(v int32) {
	if s.free(v) {
		s.todo.push(v)
	}
}

func (s *shelling) expose(v int32) {
	s.state[v] = exposed
	for h := s.g.CCW(s.Left[v]); h != s.Right[v]; h = s.g.CCW(h) {
		if w := s.g.Head(h); s.state[w] == exposed {
			s.count[v].chords++
			s.count[w].chords++
		}
	}
	s.offer(v)
}

func (s *shelling) remove(v int32) {
	a, b := s.before(v), s.after(v)
	s.bypass(v)
	s.record(v)
	if s.after(a) == b {
		s.count[a].chords--
		s.count[b].chords--
	}
	for w := s.after(a); w != b; w = s.after(w) {
		s.count[w].later++
		s.expose(w)
	}
	for _, w := range [...]int32{a, b} {
		s.count[w].later++
		s.offer(w)
	}
}
