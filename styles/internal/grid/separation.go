package grid

import (
	"errors"
	"slices"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// splitComponent is a biconnected planar graph with one special edge, its last.
type splitComponent struct {
	names []int32 // each vertex's node
	edges []plane.Edge
}

// findCorners returns the only corners, up to equivalent ones, for which a graph
// with a separation pair might have a convex drawing in some embedding: every
// part that a pair cuts off needs one. It gives up after so many steps.
func findCorners(n int, edges []plane.Edge, steps int) (corners [3]int32, ok bool) {
	whole := splitComponent{upTo(n), edges}
	_, pair := whole.separate()
	if pair == nil {
		return corners, false
	}
	part := whole.parts(pair)
	found := 0
	for v := range int32(n) {
		if found < 2 && part.Find(v) == v && !slices.Contains(pair, v) {
			corners[found] = whole.cutOff(pair, part, v).deepest(&steps)
			found++
		}
	}
	if corners[0] == none || corners[1] == none {
		return corners, false
	}
	whole.edges = append(slices.Clone(edges), plane.Edge{U: corners[0], V: corners[1]})
	corners[2] = whole.deepest(&steps)
	return corners, corners[2] != none
}

// separate embeds p and looks for a separation pair. The graph is nil if p is
// not planar or not biconnected.
func (p splitComponent) separate() (*plane.Graph, []int32) {
	g, planar := planarity.Embed(len(p.names), p.edges)
	if !planar {
		return nil, nil
	}
	if e, ok := errors.AsType[*cut.Error](cut.Triconnected(g)); !ok {
		return g, nil
	} else if len(e.Vertices) == 2 {
		return g, e.Vertices
	}
	return nil, nil
}

func (p splitComponent) parts(pair []int32) sets.Sets {
	part := sets.New(len(p.names))
	for _, e := range p.edges {
		if !slices.Contains(pair, e.U) && !slices.Contains(pair, e.V) {
			part.Union(e.U, e.V)
		}
	}
	return part
}

// cutOff returns the part that holds v, with the pair and an edge across it.
func (p splitComponent) cutOff(pair []int32, part sets.Sets, v int32) splitComponent {
	var sub splitComponent
	index := make([]int32, len(p.names))
	inside := func(w int32) bool { return part.Find(w) == part.Find(v) }
	for w, name := range p.names {
		if inside(int32(w)) || slices.Contains(pair, int32(w)) {
			index[w], sub.names = int32(len(sub.names)), append(sub.names, name)
		}
	}
	for _, e := range p.edges {
		if inside(e.U) || inside(e.V) {
			sub.edges = append(sub.edges, plane.Edge{U: index[e.U], V: index[e.V]})
		}
	}
	sub.edges = append(sub.edges, plane.Edge{U: index[pair[0]], V: index[pair[1]]})
	return sub
}

// deepest descends, away from the special edge, to a part that has no separation
// pair, and returns a node that shares a face with its special edge, or none.
func (p splitComponent) deepest(steps *int) int32 {
	for ; *steps > 0; *steps -= len(p.edges) {
		g, pair := p.separate()
		if g == nil {
			break
		}
		if pair == nil {
			face := slices.Collect(g.Face(int32(2*len(p.edges) - 1)))
			return p.names[g.Head(face[len(face)/2])]
		}
		part, special := p.parts(pair), p.edges[len(p.edges)-1]
		v := int32(0)
		for slices.Contains(pair, v) || part.Find(v) == part.Find(special.U) || part.Find(v) == part.Find(special.V) {
			v++
		}
		p = p.cutOff(pair, part, v)
	}
	return none
}
