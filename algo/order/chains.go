package order

import (
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// Decomposition returns the canonical decomposition of Miura, Azuma and
// Nishizeki: Kant's (2,1)-ordering for faces that need not be triangles. The
// corners are u1, u2 and the last vertex, and outer is any half-edge of the
// outer face.
//
// The first set is u1, u2 and the path that closes a face with the edge between
// them, which is only imagined if they are not adjacent. Every other set is a
// single vertex with two or more earlier neighbours, or a chain: a path with
// one earlier neighbour at each end and none between.
//
// It exists just when the graph passes [cut.Convex], whose error is returned
// otherwise. It takes linear time.
func Decomposition(g *plane.Graph, outer int32, corners [3]int32, choice Choice) (*Ordering, error) {
	if err := cut.Convex(g, outer, corners); err != nil {
		return nil, err
	}
	for g.Head(outer) != corners[0] {
		outer = g.Next(outer)
	}
	p := &chainPeeling{
		contour: newContour(g, outer, corners[1]),
		at:      make([]chainVertex, g.Vertices()),
		todo:    choice.agenda(highestFirst),
	}
	var first []int32
	p.face, first = g.Faces()
	p.faces = make([]chainFace, len(first))
	if p.base = p.face[outer]; g.Tail(outer) == p.u2 && g.Vertices() > 3 {
		p.base = p.face[outer^1]
	}
	p.faces[p.base].blocks, p.faces[p.face[outer]].blocks = true, true
	for _, v := range [...]int32{p.u1, p.u2} {
		p.state[v] = exposed
		for h := range g.Around(v) {
			p.touch(h)
		}
	}
	p.at[corners[2]].supported = true
	p.expose(p.u1, p.u2)
	for v := p.todo.pop(); v != none; v = p.todo.pop() {
		if p.state[v] == exposed && p.at[v].supported && v != p.u1 && v != p.u2 {
			p.step(v)
		}
	}
	p.record(p.between([]int32{p.u1, p.u2}, p.u1, p.u2)...)
	return p.finish(), nil
}

// chainPeeling removes singletons and chains so that the rest stays internally
// triconnected. It is [peeling] with faces in the part of inner vertices: a face
// blocks when it meets the contour in more than one vertex or one edge.
type chainPeeling struct {
	*contour
	face    []int32 // on the left of each half-edge
	base    int32   // the face of the first set
	faces   []chainFace
	at      []chainVertex
	todo    *agenda
	touched []int32 // half-edges of faces whose counts have changed
	path    []int32
}

type chainFace struct {
	vertices, edges int32 // on the contour
	blocks          bool
}

type chainVertex struct {
	blockers  int32
	supported bool // has a later neighbour
}

// beneath returns the face under the contour edge on the right of v.
func (p *chainPeeling) beneath(v int32) int32 { return p.face[p.Right[v]^1] }

// capped reports whether the contour meets face f in one path with a chain on it.
func (p *chainPeeling) capped(f int32) bool {
	c := p.faces[f]
	return f != p.base && c.edges >= 2 && c.vertices == c.edges+1
}

// step removes v, with its chain if it is on one, unless a face blocks it.
func (p *chainPeeling) step(v int32) {
	g, a, b := p.g, p.before(v), p.after(v)
	if f := p.beneath(v); p.beneath(a) == f && p.capped(f) {
		for a != p.u1 && p.beneath(p.before(a)) == f {
			a = p.before(a)
		}
		for b != p.u2 && p.beneath(b) == f {
			b = p.after(b)
		}
		p.at[a].blockers--
		p.at[b].blockers--
	} else if p.at[v].blockers > 0 {
		return
	}
	p.path = p.between(p.path[:0], a, b)
	p.record(p.path...)
	for h := g.CW(p.Right[a]); ; h = g.Next(h) {
		for p.state[g.Head(h)] == removed {
			p.at[g.Tail(h)].supported = true
			h = g.CW(h)
		}
		if p.join(h); g.Head(h) == b {
			break
		}
	}
	p.at[a].supported, p.at[b].supported = true, true
	p.expose(a, b)
}

// touch counts the tail of h on the face to its left.
func (p *chainPeeling) touch(h int32) {
	p.faces[p.face[h]].vertices++
	p.touched = append(p.touched, h)
}

// expose counts for the new stretch of contour between a and b.
func (p *chainPeeling) expose(a, b int32) {
	first := &p.faces[p.beneath(a)]
	if first.edges++; p.after(a) == b && first.vertices == 2 && first.blocks {
		// A chord has become an edge of the contour.
		first.blocks = false
		p.at[a].blockers--
		p.at[b].blockers--
	}
	p.touched = append(p.touched, p.Right[a]^1)
	for v := p.after(a); v != b; v = p.after(v) {
		p.state[v] = exposed
		p.faces[p.beneath(v)].edges++
		for h := p.Left[v]; h != p.Right[v]; h = p.g.CCW(h) {
			if p.touch(h); p.faces[p.face[h]].blocks {
				p.at[v].blockers++
			}
		}
	}
	for _, h := range p.touched {
		if c := &p.faces[p.face[h]]; !c.blocks && c.vertices >= 2+min(c.edges, 1) {
			c.blocks = true
			for k := range p.g.Face(h) {
				if v := p.g.Head(k); p.state[v] == exposed {
					p.at[v].blockers++
				}
			}
		}
	}
	p.touched = p.touched[:0]
	// A face becomes capped by a new contour edge, one of whose ends is then
	// on its chain.
	for v := a; v != b; v = p.after(v) {
		p.todo.push(v)
	}
	p.todo.push(b)
}
