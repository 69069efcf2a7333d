package cut

import (
	"iter"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Triangle returns a [*TriangleError] if the simple connected graph g has a
// filled triangle.
func Triangle(g *plane.Graph) error {
	// Each edge is listed at the end that comes first, so each triangle is met once.
	order, turn := make([]int32, 0, g.Vertices()), make([]int32, g.Vertices())
	for v := range byDegree(g) {
		turn[v], order = int32(len(order)), append(order, v)
	}
	tails := make([]int32, 2*g.Edges())
	for h := range int32(len(tails)) {
		if tails[h] = g.Tail(h); turn[g.Tail(h)] > turn[g.Head(h)] {
			tails[h] = plane.None
		}
	}
	start, onward := sets.Group(g.Vertices(), tails)
	spokes := make([]struct{ from, half int32 }, g.Vertices()) // from is a vertex plus 1
	for _, v := range order {
		for _, h := range onward[start[v]:start[v+1]] {
			spokes[g.Head(h)].from, spokes[g.Head(h)].half = v+1, h
		}
		for _, h := range onward[start[v]:start[v+1]] {
			u := g.Head(h)
			for _, k := range onward[start[u]:start[u+1]] {
				if back := spokes[g.Head(k)]; back.from == v+1 && filled(g, h, k, back.half^1) {
					return &TriangleError{[3]int32{v, u, g.Head(k)}}
				}
			}
		}
	}
	return nil
}

// filled reports whether neither side of the cycle a, b, c is a face.
func filled(g *plane.Graph, a, b, c int32) bool {
	left := g.Next(a) == b && g.Next(b) == c && g.Next(c) == a
	right := g.Next(b^1) == a^1 && g.Next(c^1) == b^1 && g.Next(a^1) == c^1
	return !left && !right
}

// byDegree yields the vertices by falling degree, with the set of those yielded
// so far. Scanning the neighbours of every neighbour not yet yielded takes
// linear time in all, as Chiba and Nishizeki showed. It stays linear if small degrees
// count as equal, and those vertices then keep their order, which suits the cache.
func byDegree(g *plane.Graph) iter.Seq2[int32, []bool] {
	return func(yield func(int32, []bool) bool) {
		const smallDegree = 16
		n := g.Vertices()
		degree, start := make([]int32, n), make([]int32, n+2)
		for h := range int32(2 * g.Edges()) {
			degree[g.Head(h)]++
		}
		for v, d := range degree {
			degree[v] = max(int32(n)-max(d, smallDegree), 0)
			start[degree[v]+1]++
		}
		for i := range n {
			start[i+1] += start[i]
		}
		sorted := make([]int32, n)
		for v, d := range degree {
			sorted[start[d]] = int32(v)
			start[d]++
		}
		done := make([]bool, n)
		for _, v := range sorted {
			if done[v] = true; !yield(v, done) {
				return
			}
		}
	}
}

// quadrangle returns the vertices of a 4-cycle of the simple graph g whose
// half-edges accept takes, or nil. The cycles through two opposite corners are made of
// paths between them; it tries each path with the first three, which suffices
// when the cycles to be refused are those with nothing on one side.
func quadrangle(g *plane.Graph, accept func(cycle [4]int32) bool) []int32 {
	type paths struct {
		from, count int32
		path        [3][2]int32
	}
	found := make([]paths, g.Vertices())
	for v, done := range byDegree(g) {
		for h := range g.Around(v) {
			if done[g.Head(h)] {
				continue
			}
			for k := range g.Around(g.Head(h)) {
				if done[g.Head(k)] {
					continue
				}
				p := &found[g.Head(k)]
				if p.from != v+1 {
					p.from, p.count = v+1, 0
				}
				for _, other := range p.path[:p.count] {
					if cycle := [4]int32{h, k, other[1] ^ 1, other[0] ^ 1}; accept(cycle) {
						return []int32{v, g.Head(h), g.Head(k), g.Head(other[0])}
					}
				}
				if int(p.count) < len(p.path) {
					p.path[p.count] = [2]int32{h, k}
					p.count++
				}
			}
		}
	}
	return nil
}

// FiveConnected returns an [*Error] of at most four vertices, or a
// [*TriangleError], unless the triangulated disk g is 5-connected.
func FiveConnected(g *plane.Graph, outer int32) error {
	if err := Triangle(g); err != nil {
		return err
	}
	for v := range int32(g.Vertices()) {
		if g.Degree(v) < 5 {
			e := &Error{}
			for h := range g.Around(v) {
				e.Vertices = append(e.Vertices, g.Head(h))
			}
			return e
		}
	}
	if err := shortcut(g, outer); err != nil {
		return err
	}
	// One side of a harmless 4-cycle is a face, or two triangles.
	empty := func(a, b, c, d int32) bool {
		return g.Next(a) == b && g.Next(c) == d || g.Next(b) == c && g.Next(d) == a
	}
	cycle := quadrangle(g, func(c [4]int32) bool {
		return !empty(c[0], c[1], c[2], c[3]) && !empty(c[3]^1, c[2]^1, c[1]^1, c[0]^1)
	})
	if cycle == nil {
		return nil
	}
	return &Error{cycle}
}

// shortcut looks for a path of at most three inner edges between outer vertices
// that are not consecutive.
func shortcut(g *plane.Graph, outer int32) error {
	if err := Chord(g, outer); err != nil {
		return err
	}
	next := map[int32]int32{}
	for h := range g.Face(outer) {
		next[g.Tail(h)] = g.Head(h)
	}
	apart := func(a, b int32) bool { return a != b && next[a] != b && next[b] != a }
	feet := map[int32][]int32{} // the outer neighbours of an inner vertex
	for h := range g.Face(outer) {
		for in := g.CCW(h ^ 1); in != g.Next(h); in = g.CCW(in) {
			a, x := g.Tail(in), g.Head(in)
			for _, b := range feet[x] {
				if apart(a, b) {
					return &Error{[]int32{a, x, b}}
				}
			}
			feet[x] = append(feet[x], a)
		}
	}
	for _, e := range g.EdgeList() {
		for _, a := range feet[e.U] {
			for _, b := range feet[e.V] {
				if apart(a, b) {
					return &Error{[]int32{a, e.U, e.V, b}}
				}
			}
		}
	}
	return nil
}
