package order

import (
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// ThreeOne returns Biedl and Derka's (3,1)-ordering. Its first set is u1, u2
// and their common neighbour z. Every other set is a single vertex with three
// or more earlier neighbours, or a fan: a path whose vertices all have the same
// one earlier neighbour, besides the one more that each end has.
//
// The graph must be a triangulation without a filled triangle, in which outer
// leads from u2 to u1, or one less the edge between u1 and u2, in which outer
// leads from z to u1. The error is one of package cut's. It takes linear time.
func ThreeOne(g *plane.Graph, outer int32, choice Choice) (*Ordering, error) {
	sides, err := framed(g, outer, 4)
	if err != nil {
		return nil, err
	}
	p := newPeeling(g, outer, sides, 0, choice)
	if g.Vertices() > 3 && !(p.start() && p.run() && p.removeFan(p.z)) || p.rest != 3 {
		return nil, cut.Triangle(g)
	}
	p.Left[p.z], p.Right[p.z] = p.Right[p.u1]^1, p.Left[p.u2]^1
	p.record(p.u1, p.u2, p.z)
	return p.finish(), nil
}

// ThreeTwo returns the 5-canonical decomposition of Nagai and Nakano: a
// (3,2)-ordering. Its first set is u1, u2, their common neighbour z and then
// z's other neighbours. Its last set is the outer vertices but u1, z and u2.
// The sets between are single vertices and fans as in [ThreeOne], each vertex
// with two or more later neighbours.
//
// The graph is a 5-connected triangulated disk in which outer leads from z to
// u1, as in Miura's "Rectangle-of-Influence Drawings of Five-Connected Plane
// Graphs". Or it is a 5-connected triangulation in which outer leads from u2 to
// u1. With three or four outer vertices the last set is a single vertex, and the
// set before it is that vertex's inner neighbours.
// Some graphs of lower connectivity have the decomposition too. For the rest
// the error is one of package cut's. It takes linear time.
func ThreeTwo(g *plane.Graph, outer int32, choice Choice) (*Ordering, error) {
	sides, err := framed(g, outer, g.Vertices())
	if err != nil {
		return nil, err
	}
	p := newPeeling(g, outer, sides, 2, choice)
	if g.Vertices() > 3 && (sides > 4 || p.removeTop()) && p.removeTop() && p.start() && p.run() {
		rim := p.between([]int32{p.u1, p.u2, p.z}, p.u1, p.u2)
		if len(rim) == int(p.rest) && p.supported(rim[3:]) {
			p.Left[p.z], p.Right[p.z] = g.CW(p.Right[p.u1])^1, g.CCW(p.Left[p.u2])^1
			p.record(rim...)
			return p.finish(), nil
		}
	}
	return nil, cut.FiveConnected(g, outer)
}

// peeling removes singletons and fans so that the contour never has a chord.
//
// An inner vertex blocks when it has neighbours on the contour other than one
// vertex or one edge: were it to join the contour, it would bring a chord. A
// vertex with no blocking neighbour can go alone. When the contour neighbours
// of a blocking vertex are consecutive, all but the outer two can go as a fan.
// A vertex blocks until it joins the contour, so each changes state once.
type peeling struct {
	*contour
	z       int32
	count   []peelCount
	need    int32 // later neighbours that a vertex must have
	todo    *agenda
	touched []int32
	path    []int32
}

type peelCount struct {
	later int32
	// While the vertex is inner: its neighbours on the contour, and the
	// contour edges that form a face with it.
	neighbours, faces int32
	// While it is inner, 1 if it blocks; then its blocking neighbours.
	blocks int32
}

func newPeeling(g *plane.Graph, outer int32, sides int, need int32, choice Choice) *peeling {
	z, u2 := g.Tail(outer), g.Tail(g.Prev(outer))
	if sides == 3 {
		z, u2 = g.Head(g.Next(outer^1)), z
	}
	return &peeling{
		contour: newContour(g, outer, u2),
		z:       z,
		count:   make([]peelCount, g.Vertices()),
		need:    need,
		todo:    choice.agenda(highestFirst),
	}
}

// removeTop removes the whole contour but its ends, before any counting. It
// reports whether those vertices have degree five or more, and what lies
// beneath is a path that avoids z.
func (p *peeling) removeTop() bool {
	top := p.between(nil, p.u1, p.u2)
	p.record(top...)
	for _, v := range top {
		if p.g.Degree(v) < 5 {
			return false
		}
		for h := p.Left[v]; ; h = p.g.CCW(h) {
			p.count[p.g.Head(h)].later++
			if h == p.Right[v] {
				break
			}
		}
	}
	seen := map[int32]bool{p.z: true, p.u1: true}
	for h, v := p.Right[p.u1], p.u1; v != p.u2; h = p.g.Next(h) {
		for p.state[p.g.Head(h)] == removed {
			h = p.g.CW(h)
		}
		if v = p.g.Head(h); seen[v] {
			return false
		}
		seen[v] = true
		p.join(h)
	}
	return len(seen) > 3
}

// start counts for the first contour, and reports whether it has no chord.
func (p *peeling) start() bool {
	for _, v := range [...]int32{p.u1, p.u2} {
		p.state[v] = exposed
		for h := range p.g.Around(v) {
			if x := p.g.Head(h); p.state[x] == inner {
				p.count[x].neighbours++
				p.touched = append(p.touched, x)
			}
		}
	}
	return p.expose(p.u1, p.u2)
}

// run takes steps until none is left but the fan round z. It reports whether
// the contour stayed free of chords.
func (p *peeling) run() bool {
	for v := p.todo.pop(); v != none; v = p.todo.pop() {
		ok := true
		switch {
		case p.free(v):
			a, b := p.before(v), p.after(v)
			p.bypass(v)
			p.record(v)
			ok = p.uncover(a, b, 1)
		case v != p.z && p.centre(v):
			ok = p.removeFan(v)
		}
		if !ok {
			return false
		}
	}
	return true
}

func (p *peeling) free(v int32) bool {
	c := &p.count[v]
	return p.state[v] == exposed && c.blocks == 0 && c.later >= p.need && v != p.u1 && v != p.u2
}

// centre reports whether the contour neighbours of x enclose a fan.
func (p *peeling) centre(x int32) bool {
	c := &p.count[x]
	return p.state[x] == inner && c.neighbours >= 3 && c.neighbours == c.faces+1
}

// apex returns the vertex beneath the contour edge on the right of v.
func (p *peeling) apex(v int32) int32 { return p.g.Head(p.g.CW(p.Right[v])) }

func (p *peeling) supported(set []int32) bool {
	for _, v := range set {
		if p.count[v].later < p.need {
			return false
		}
	}
	return true
}

func (p *peeling) removeFan(x int32) bool {
	if !p.centre(x) {
		return false
	}
	h := p.g.First(x)
	for p.state[p.g.Head(h)] != exposed {
		h = p.g.CCW(h)
	}
	a := p.g.Head(h)
	for a != p.u1 && p.apex(p.before(a)) == x {
		a = p.before(a)
	}
	fan, b := p.path[:0], p.after(a)
	for ; b != p.u2 && p.apex(b) == x; b = p.after(b) {
		fan = append(fan, b)
	}
	if p.path = fan; !p.supported(fan) {
		return false
	}
	p.record(fan...)
	p.join(p.g.CW(p.Right[a]))
	p.join(p.g.CCW(p.Left[b]) ^ 1)
	p.count[a].blocks--
	p.count[b].blocks--
	return p.uncover(a, b, int32(len(fan)))
}

// uncover follows the removal of so many vertices from between a and b.
func (p *peeling) uncover(a, b, gone int32) bool {
	for v := p.after(a); v != b; v = p.after(v) {
		p.count[v].later += gone
	}
	p.count[a].later++
	p.count[b].later++
	return p.after(a) != b && p.expose(a, b)
}

// expose counts for the new stretch of contour between a and b, and reports
// whether it brings no chord.
func (p *peeling) expose(a, b int32) bool {
	g := p.g
	p.count[p.apex(a)].faces++
	for v := p.after(a); v != b; v = p.after(v) {
		p.state[v], p.count[v].blocks = exposed, 0
		p.count[p.apex(v)].faces++
		for h := g.CCW(p.Left[v]); h != p.Right[v]; h = g.CCW(h) {
			x := g.Head(h)
			if p.state[x] != inner {
				return false
			}
			p.count[x].neighbours++
			p.count[v].blocks += p.count[x].blocks
			p.touched = append(p.touched, x)
		}
	}
	for _, x := range p.touched {
		p.review(x)
	}
	p.touched = p.touched[:0]
	for v := a; ; v = p.after(v) {
		if p.free(v) {
			p.todo.push(v)
		}
		if v == b {
			return true
		}
	}
}

// review notes what the counts of x now imply.
func (p *peeling) review(x int32) {
	c := &p.count[x]
	if p.state[x] != inner || c.neighbours < 2+min(c.faces, 1) {
		return
	}
	if c.blocks == 0 {
		c.blocks = 1
		for h := range p.g.Around(x) {
			if v := p.g.Head(h); p.state[v] == exposed {
				p.count[v].blocks++
			}
		}
	}
	if p.centre(x) {
		p.todo.push(x)
	}
}
