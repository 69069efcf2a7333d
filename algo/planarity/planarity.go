// Package planarity decides whether a graph can be drawn without crossings,
// and gives a certificate either way: an embedding or a Kuratowski subgraph.
//
// The test is the left-right criterion of de Fraysseix and Rosenstiehl, in the
// form of Brandes's "The Left-Right Planarity Test". It takes linear time and
// uses no recursion. Graphs may be disconnected and may have loops and
// parallel edges. Their vertices are 0 to n-1.
package planarity

import "github.com/dot-canon/dot-canon/algo/plane"

const none = plane.None

// Planar reports whether the graph is planar.
func Planar(n int, edges []plane.Edge) bool {
	return orient(n, edges).partition()
}

// Embed returns a plane embedding of the graph, or false if it has none.
// edges[i] becomes the half-edges 2i, from U to V, and 2i+1.
func Embed(n int, edges []plane.Edge) (*plane.Graph, bool) {
	t := orient(n, edges)
	if !t.partition() {
		return nil, false
	}
	t.settleSides()
	return plane.FromRotation(n, edges, t.rings), true
}

// palm is a graph oriented by depth-first search: tree arcs point away from
// the roots and the others back to an ancestor. Vertices are renumbered in
// preorder, so that an ancestor is smaller and later passes read memory
// almost in sequence.
type palm struct {
	arcs   []arc   // grouped by tail, innermost last
	start  []int32 // the arcs of v are start[v] to start[v+1]
	parent []int32 // the tree arc into each vertex
}

type arc struct {
	tail, head int32
	low        int32 // the least vertex that the arc or its subtree returns to
	half       int32 // the caller's half-edge
	ref        int32 // the arc relative to which flip is meant
	flip       bool  // on the other side than ref; on the left if ref is none
	chordal    bool  // also returns to a second vertex below tail
}

func (a *arc) tree() bool { return a.head > a.tail }

func (a *arc) nesting() int32 {
	if a.chordal {
		return 2*a.low + 1
	}
	return 2 * a.low
}
