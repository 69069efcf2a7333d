package grid

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/straight"
)

// smoothing is a graph without most of its vertices of degree two.
type smoothing struct {
	*plane.Graph
	outer  int32
	number []int32   // of each former vertex, or none
	paths  [][]int32 // the former half-edges along each edge
}

// smooth replaces each path through vertices of degree two by one edge, or by
// two where one would be parallel to another. g must be biconnected and no cycle.
func smooth(g *plane.Graph, outer int32) *smoothing {
	s := &smoothing{number: slices.Repeat([]int32{none}, g.Vertices())}
	count := int32(0)
	keep := func(v int32) { s.number[v], count = count, count+1 }
	for v := range int32(g.Vertices()) {
		if g.Degree(v) > 2 {
			keep(v)
		}
	}
	var edges []plane.Edge
	renamed := slices.Repeat([]int32{none}, 2*g.Edges())
	add := func(path []int32) {
		for _, h := range path {
			renamed[h], renamed[h^1] = int32(2*len(edges)), int32(2*len(edges)+1)
		}
		edges = append(edges, plane.Edge{U: s.number[g.Tail(path[0])], V: s.number[g.Head(path[len(path)-1])]})
		s.paths = append(s.paths, path)
	}
	joined := map[plane.Edge]bool{}
	key := func(u, v int32) plane.Edge { return plane.Edge{U: min(u, v), V: max(u, v)} }
	for _, e := range g.EdgeList() {
		joined[key(e.U, e.V)] = true
	}
	for h := range int32(len(renamed)) {
		if renamed[h] != none || s.number[g.Tail(h)] == none {
			continue
		}
		path := []int32{h}
		for last := h; s.number[g.Head(last)] == none; path = append(path, last) {
			last = g.Next(last)
		}
		ends := key(g.Tail(h), g.Head(path[len(path)-1]))
		if half := len(path) / 2; half > 0 && joined[ends] {
			keep(g.Tail(path[half]))
			add(path[:half])
			path = path[half:]
		}
		add(path)
		joined[ends] = true
	}
	s.Graph = plane.FromRotation(int(count), edges, func(link func(h, ccw int32)) {
		for h, to := range renamed {
			if s.number[g.Tail(int32(h))] != none {
				link(to, renamed[g.CCW(int32(h))])
			}
		}
	})
	s.outer = renamed[outer]
	return s
}

// convexSmoothed returns a convex drawing of g, if it has one without its
// vertices of degree two. They go on the straight edges, for which the grid is
// refined. It returns nil if there is none, or it would be wider than most.
func convexSmoothed(g *plane.Graph, outer int32, most int32) []plane.Point {
	if g.Edges() <= g.Vertices() || cut.Biconnected(g) != nil {
		return nil
	}
	s := smooth(g, outer)
	outer, corners := augment.Convex(s.Graph, s.outer)
	if s.Edges() > len(s.paths) {
		return nil
	}
	o, err := order.Decomposition(s.Graph, outer, corners, order.Choice{})
	if err != nil {
		return nil
	}
	coarse, scale := straight.Convex(s.Graph, o), int32(1)
	// stride returns the step from one grid point on an edge to the next, and
	// how many there are.
	stride := func(e int) (plane.Point, int32) {
		a, b := coarse[s.Tail(int32(2*e))], coarse[s.Head(int32(2*e))]
		steps, rest := max(b.X-a.X, a.X-b.X), max(b.Y-a.Y, a.Y-b.Y)
		for rest != 0 {
			steps, rest = rest, steps%rest
		}
		return plane.Point{X: (b.X - a.X) / steps, Y: (b.Y - a.Y) / steps}, steps
	}
	for e, path := range s.paths {
		_, steps := stride(e)
		scale = max(scale, (int32(len(path))+steps-1)/steps)
	}
	if coarse[corners[1]].X > most/scale {
		return nil
	}
	at := make([]plane.Point, g.Vertices())
	for e, path := range s.paths {
		step, steps := stride(e)
		from := coarse[s.Tail(int32(2*e))]
		place := func(v int32, i int) {
			k := int32(int64(i) * int64(steps*scale) / int64(len(path)))
			at[v] = plane.Point{X: from.X*scale + k*step.X, Y: from.Y*scale + k*step.Y}
		}
		place(g.Tail(path[0]), 0)
		for i, h := range path {
			place(g.Head(h), i+1)
		}
	}
	return at
}
