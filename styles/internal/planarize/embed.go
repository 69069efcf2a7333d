package planarize

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// embed returns an embedding of the edges that depends on the seed, or nil if
// there is none. With care it also meets the wishes for the outer face and
// keeps triangles empty, by embedding a larger graph that enforces them.
func (j *job) embed(edges []plane.Edge, care bool) *plane.Graph {
	n, apex := j.Nodes, int32(j.Nodes)
	spokes := func(nodes []int32) []plane.Edge {
		out := make([]plane.Edge, len(nodes))
		for i, v := range nodes {
			out[i] = plane.Edge{U: apex, V: v}
		}
		return out
	}
	if !care || len(edges) < n && j.Sides == nil {
		return j.embedShuffled(n, edges)
	}
	if len(edges) <= 2*n-3 && len(j.Parents) == 0 && j.Sides == nil {
		if g := j.embedShuffled(n+1, slices.Concat(edges, spokes(upTo(n)))); g != nil {
			return restrict(g, n, edges, nil)
		}
	}
	plain := j.embedShuffled(n, edges)
	if plain == nil {
		return nil
	}
	var triangles [][3]int32
	if triangleTests*testSteps*len(edges) < j.Steps {
		triangles = j.triangles(edges)
	}
	if len(triangles)+len(j.Outside) == 0 {
		return plain
	}

	// A vertex joined to the midpoints of a triangle's sides leaves no room
	// inside it for anything that is attached to two corners.
	halved, middle := slices.Clone(edges), make([]int32, len(edges))
	var second []int32 // the edge of which each added edge is the second half
	var fillers []plane.Edge
	size := apex + 1
	for _, t := range triangles {
		filler := size
		size++
		for _, e := range t {
			if middle[e] == 0 {
				middle[e], halved[e].V = size, size
				halved, second = append(halved, plane.Edge{U: size, V: edges[e].V}), append(second, e)
				size++
			}
			fillers = append(fillers, plane.Edge{U: filler, V: middle[e]})
		}
	}
	wishes := spokes(j.Outside)
	if j.Sides != nil {
		// The nodes are joined to the rim of a wheel round the apex.
		for s := range int32(4) {
			halved = append(halved, plane.Edge{U: apex, V: size + s}, plane.Edge{U: size + s, V: size + (s+1)%4})
		}
		for i, s := range j.Sides {
			wishes[i].U = size + int32(s-scene.North)
		}
		size += 4
	}
	g := j.newGrower(int(size), halved, wishTests)
	g.grow(wishes, 1)
	g.grow(fillers, 3)
	return restrict(j.embedShuffled(g.n, g.edges), n, edges, second)
}

// triangles lists the triangles by their edges, in random order.
func (j *job) triangles(edges []plane.Edge) (found [][3]int32) {
	a := newAdjacency(j.Nodes, edges)
	above := func(u, v int32) bool {
		du, dv := len(a.at(u)), len(a.at(v))
		return du > dv || du == dv && u > v
	}
	via := make([]int32, j.Nodes) // the half-edge from u to each neighbour
	for u := range int32(j.Nodes) {
		for _, h := range a.at(u) {
			via[a.head(h)] = h
		}
		for _, h := range a.at(u) {
			if v := a.head(h); above(u, v) {
				for _, k := range a.at(v) {
					if w := a.head(k); above(v, w) && a.head(via[w]) == w && a.head(via[w]^1) == u {
						found = append(found, [3]int32{h / 2, k / 2, via[w] / 2})
					}
				}
			}
		}
	}
	shuffle(j, found)
	return found
}

// embedShuffled embeds the edges as the test meets them in a random order.
func (j *job) embedShuffled(n int, edges []plane.Edge) *plane.Graph {
	j.Steps -= 2 * testSteps * len(edges)
	if j.Seed == 0 && len(edges) > largeGraph {
		g, _ := planarity.Embed(n, edges)
		return g
	}
	order, name := upTo(len(edges)), upTo(n)
	shuffle(j, order)
	shuffle(j, name)
	mixed := make([]plane.Edge, len(edges))
	for i, e := range order {
		mixed[i] = plane.Edge{U: name[edges[e].U], V: name[edges[e].V]}
	}
	g, ok := planarity.Embed(n, mixed)
	if !ok {
		return nil
	}
	return plane.FromRotation(n, edges, func(link func(h, ccw int32)) {
		for h := range int32(2 * len(edges)) {
			link(2*order[h/2]+h&1, 2*order[g.CCW(h)/2]+g.CCW(h)&1)
		}
	})
}

// restrict returns the embedding that g induces on its first n vertices. The
// first edges of g are the given ones or their first halves; edge
// len(edges)+i is the second half of edge second[i]; the rest is dropped.
func restrict(g *plane.Graph, n int, edges []plane.Edge, second []int32) *plane.Graph {
	return plane.FromRotation(n, edges, func(link func(h, ccw int32)) {
		var ring []int32
		for v := range int32(n) {
			ring = ring[:0]
			for h := range g.Around(v) {
				if i := int(h/2) - len(edges); i < 0 {
					ring = append(ring, h)
				} else if i < len(second) {
					ring = append(ring, 2*second[i]+1)
				}
			}
			linkRing(ring, link)
		}
	})
}

func linkRing(ring []int32, link func(h, ccw int32)) {
	for i, h := range ring {
		link(h, ring[(i+1)%len(ring)])
	}
}
