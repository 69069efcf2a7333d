package augment

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Convex adds edges to a simple graph of three or more vertices until it passes
// [cut.Convex], and returns a half-edge of the outer face and the corners for
// which it does. outer may be None.
//
// A graph that passes for some three corners gets no edge. Any other is
// triangulated, and then loses every added edge that it can spare. To stay
// within linear time, the test for one edge gives up beside very large faces or
// degrees in a large graph, and keeps the edge.
func Convex(g *plane.Graph, outer int32) (int32, [3]int32) {
	own := g.Edges()
	rim, corners := chooseCorners(g, Biconnect(g, outer))
	if g.Edges() == own && cut.Convex(g, rim[0], corners) == nil {
		return rim[0], corners
	}
	// With an apex on the corners, the condition is triconnectivity. At first
	// the apex takes the whole rim, which keeps Triangulate inside.
	t := &thinning{Graph: g.Clone(), own: int32(own)}
	t.apex = t.AddVertex()
	spokes := int32(2 * t.Edges())
	for _, h := range rim {
		t.AddEdge(t.Tail(h), h, t.apex, none)
	}
	Triangulate(t.Graph, rim[0])
	t.flipChords(rim, corners)
	t.bin = t.AddVertex()
	for i, h := range rim {
		if !slices.Contains(corners[:], g.Tail(h)) {
			t.discard(spokes + int32(2*i))
		}
	}
	t.thin()

	outer = t.Next(t.First(t.apex))
	kept, renamed := t.Filter(func(e int32) bool { return max(t.Head(2*e), t.Tail(2*e)) < t.apex })
	*g = *plane.FromRotation(g.Vertices(), kept.EdgeList(), func(link func(h, ccw int32)) {
		for h := range int32(2 * kept.Edges()) {
			link(h, kept.CCW(h))
		}
	})
	return renamed[outer], corners
}

// thinning is a triconnected graph from which added edges are taken away.
type thinning struct {
	*plane.Graph
	own       int32 // the edges below this stay
	apex, bin int32 // bin collects the discarded edges
}

func (t *thinning) discard(h int32) {
	t.Reattach(h, t.bin, none)
	t.Reattach(h^1, t.bin, none)
}

// flipChords replaces each added edge that joins two vertices of one side of
// the rim by the other diagonal of its faces, from the outermost inwards.
func (t *thinning) flipChords(rim []int32, corners [3]int32) {
	sides := make([]uint8, t.Vertices())
	start := slices.IndexFunc(rim, func(h int32) bool { return t.Tail(h) == corners[0] })
	side := uint8(1)
	for i := range rim {
		h := rim[(start+i)%len(rim)]
		sides[t.Tail(h)] |= side
		sides[t.Head(h)] |= side
		if slices.Contains(corners[:], t.Head(h)) {
			side <<= 1
		}
	}
	var todo []int32
	for e := t.own; int(e) < t.Edges(); e++ {
		for todo = append(todo, 2*e); len(todo) > 0; {
			h := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			left, right := t.Prev(h), t.Prev(h^1)
			c, d := t.Tail(left), t.Tail(right)
			shared := sides[t.Tail(h)] & sides[t.Head(h)]
			if h/2 < t.own || shared == 0 || c == t.apex || d == t.apex || shared&sides[c]&sides[d] != 0 {
				continue
			}
			todo = append(todo, left, right, t.Next(h), t.Next(h^1))
			t.Reattach(h, c, left)
			t.Reattach(h^1, d, right)
		}
	}
}

// thin discards each added edge whose two faces can merge. They can unless a
// third face touches both away from the edge.
func (t *thinning) thin() {
	const leastSteps, allSteps = 256, 20_000_000
	left, first := t.Faces()
	merged, stamp := sets.New(len(first)), slices.Repeat([]int32{none}, len(first))
	limit := max(leastSteps, allSteps/t.Edges())
	// touches stamps the faces at the vertices on the left of h but its ends,
	// and reports whether it met one with the stamp of the twin, or gave up.
	touches := func(h int32) bool {
		steps := 0
		for k := t.Next(t.Next(h)); k != h; k = t.Next(k) {
			for f := t.CCW(k); f != k; f = t.CCW(f) {
				face := merged.Find(left[f])
				if steps++; steps > limit || stamp[face] == h^1 {
					return true
				}
				stamp[face] = h
			}
		}
		return false
	}
	for h := 2 * t.own; int(h) < len(left); h += 2 {
		if max(t.Head(h), t.Tail(h)) < t.apex && !touches(h) && !touches(h^1) {
			merged.Union(left[h], left[h^1])
			t.discard(h)
		}
	}
}
