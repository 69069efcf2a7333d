package planarize

import (
	"iter"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Map is a planarized graph. Map edge e is the first stretch of input edge e.
// Even half-edges run from U to V along an input edge, and counter-clockwise
// round a frame, with the cluster on their left.
type Map struct {
	*plane.Graph
	Outer     int32 // has the outer face on its left; None if there is no edge
	Nodes     int   // the vertices below this are the input's
	Crossings int
	Planar    bool // the input is planar, clusters aside
	Nesting   *Nesting

	inputs  int32   // the number of input edges
	owners  []owner // of the map edges after those
	frames  []int32 // an even half-edge of each cluster's frame
	outside []int32
	ordered bool // the blocks at each node keep their order
	cost    int64
}

// owner tells what a map edge is part of: an input edge if it is not negative.
type owner int32

const virtual owner = -1 // a virtual edge

func frameOwner(cluster int32) owner { return owner(-2 - cluster) }

// cluster returns the cluster whose frame o is, or None.
func (o owner) cluster() int32 { return max(int32(-2-o), none) }

func (j *job) newMap(g *plane.Graph) *Map {
	return &Map{Graph: g, Outer: none, Nodes: j.Nodes, inputs: int32(len(j.Edges)), Nesting: &j.tree, outside: j.Outside, ordered: j.Sides != nil}
}

func (m *Map) owner(h int32) owner {
	if h/2 < m.inputs {
		return owner(h / 2)
	}
	return m.owners[h/2-m.inputs]
}

// Edge returns the input edge that h is part of, or None.
func (m *Map) Edge(h int32) int32 { return max(int32(m.owner(h)), none) }

// Frame returns the cluster whose frame h is part of, or None.
func (m *Map) Frame(h int32) int32 { return m.owner(h).cluster() }

// Virtual reports whether h only holds the map together.
func (m *Map) Virtual(h int32) bool { return m.owner(h) == virtual }

// Crossing reports whether two input edges cross at v.
func (m *Map) Crossing(v int32) bool {
	h := m.First(v)
	return int(v) >= m.Nodes && m.Edge(h) != none && m.Edge(m.CCW(h)) != none && m.Edge(h) != m.Edge(m.CCW(h))
}

// Onward returns the half-edge that continues the edge or frame of h beyond
// the head of h, or None if it ends there.
func (m *Map) Onward(h int32) int32 {
	if int(m.Head(h)) < m.Nodes || m.Virtual(h) {
		return none
	}
	next := m.CCW(h ^ 1)
	for m.owner(next) != m.owner(h) {
		next = m.CCW(next)
	}
	return next
}

// Chain yields the half-edges of input edge e, from U to V.
func (m *Map) Chain(e int32) iter.Seq[int32] { return m.follow(2 * e) }

// FrameCycle yields the frame of a cluster, counter-clockwise.
func (m *Map) FrameCycle(cluster int32) iter.Seq[int32] { return m.follow(m.frames[cluster]) }

func (m *Map) follow(start int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for h := start; yield(h); {
			h = m.Onward(h)
			if h == none || h == start {
				return
			}
		}
	}
}

// Regions returns, for each half-edge, the innermost cluster that holds the
// face on its left, or scene.Root.
func (m *Map) Regions() []int32 {
	const unknown = scene.Root - 1
	region := make([]int32, 2*m.Edges())
	for h := range region {
		region[h] = scene.Root
		if len(m.frames) > 0 {
			region[h] = unknown
		}
	}
	var todo []int32
	reach := func(h, cluster int32) {
		if region[h] == unknown {
			region[h], todo = cluster, append(todo, h)
		}
	}
	for c, h := range m.frames {
		reach(h, int32(c))
		reach(h^1, m.Nesting.Parents[c])
	}
	for len(todo) > 0 {
		h := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		reach(m.Next(h), region[h])
		if m.Frame(h) == none {
			reach(h^1, region[h])
		}
	}
	return region
}
