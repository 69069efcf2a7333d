package upward

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

const none = plane.None

// Where two paths cross, the cost is the product of their weights.
const (
	edgeWeight   = 8
	wallWeight   = 2
	crossingCost = edgeWeight * edgeWeight
	rowCost      = 2 // of an edge being one row longer
)

// The two directions in which a path can leave a row.
const (
	down = 0
	up   = 1
)

// arc stands for the edges between two nodes that run side by side.
type arc struct {
	ends    [2]int32    // tail and head, as most of the edges point
	bundle  int32       // an index into the bundling, or ^edge for an edge on its own
	visible int32       // how many of the edges are drawn
	keys    [2][2]int16 // place of the port along the node, by end and direction
	urge    int16       // how many more edges point from tail to head than back
	pull    int16       // how much it matters that the arc is short
	minLen  int16
	free    bool // no edge constrains the ranks
}

// model is the graph as the search sees it. Its paths are its arcs, and after
// them the left and the right wall of each cluster.
type model struct {
	*scene.Graph
	Config
	arcs []arc

	endStart, endList []int32 // the ends at each node: 2a for the tail of arc a, 2a+1 for its head
}

func newModel(g *scene.Graph, cfg Config) *model {
	m := &model{Graph: g, Config: cfg, arcs: make([]arc, 0, len(cfg.Bundles.Pairs))}
	for i := range int32(len(cfg.Bundles.Pairs)) {
		edges := cfg.Bundles.Edges(i)
		if !slices.ContainsFunc(edges, m.hasPort) {
			m.addArc(i, edges)
			continue
		}
		for j, e := range edges {
			m.addArc(^e, edges[j:j+1])
		}
	}
	return m
}

func (m *model) hasPort(e int32) bool {
	return finish.IsPort(m.Edges[e].TailPort) || finish.IsPort(m.Edges[e].HeadPort)
}

func (m *model) addArc(bundle int32, edges []int32) {
	first := m.Edges[edges[0]]
	a := arc{ends: [2]int32{first.Tail, first.Head}, bundle: bundle, free: true}
	var urge int
	var pull float64
	for _, i := range edges {
		e := m.Edges[i]
		if !e.Invisible {
			a.visible++
		}
		if e.Free {
			continue
		}
		a.free, a.minLen = false, max(a.minLen, int16(min(e.MinLen, 1000)))
		pull += max(e.Weight, 0)
		if urge++; e.Tail != first.Tail {
			urge -= 2
		}
	}
	if urge < 0 {
		a.ends[0], a.ends[1], urge = a.ends[1], a.ends[0], -urge
	}
	a.urge, a.pull = int16(min(urge, 8)), int16(min(math.Ceil(pull), 1000))
	if !m.Flat {
		a.minLen = max(a.minLen, 1)
	}
	if bundle < 0 {
		a.keys = [2][2]int16{m.portKeys(first.Tail, first.TailPort), m.portKeys(first.Head, first.HeadPort)}
	}
	m.arcs = append(m.arcs, a)
}

// maxKey bounds the places of ports along a node.
const maxKey = 1000

// portKeys orders a port among the others of its node, for an edge that goes
// down and for one that goes up. A port that can be left either way is 0, as
// is an end without a port.
func (m *model) portKeys(v int32, p *scene.Port) (keys [2]int16) {
	if !finish.IsPort(p) {
		return keys
	}
	frame, node := FrameOf(m.RankDir), m.Nodes[v]
	size := frame.Size(node.Size)
	for dir, y := range [...]float64{down: 1, up: -1} {
		x := frame.Exit(p, node.Shape, node.Size, geom.Pt(-0.1, y))
		switch {
		case x.Normal.Y == y:
			keys[dir] = int16(min(max(x.At.X/max(size.W, 1), -0.5), 0.5) * maxKey)
		case x.Normal.Y == 0 && x == frame.Exit(p, node.Shape, node.Size, geom.Pt(0.1, y)):
			behind := min(max(-y*x.At.Y/max(size.H, 1), -0.5), 0.5)
			keys[dir] = int16(x.Normal.X * (0.75 + behind/4) * maxKey)
		}
	}
	return keys
}

// edges appends the edges of an arc to list.
func (m *model) edges(list []int32, a int32) []int32 {
	if b := m.arcs[a].bundle; b < 0 {
		return append(list, ^b)
	}
	return append(list, m.Bundles.Edges(m.arcs[a].bundle)...)
}

// ends returns the ends of arcs at node v, in the file's order.
func (m *model) ends(v int32) []int32 {
	if m.endStart == nil {
		nodeOf := make([]int32, 0, 2*len(m.arcs))
		for _, a := range m.arcs {
			nodeOf = append(nodeOf, a.ends[:]...)
		}
		m.endStart, m.endList = finish.Group(len(m.Nodes), nodeOf)
	}
	return m.endList[m.endStart[v]:m.endStart[v+1]]
}

// nodeAt returns the node at an end.
func (m *model) nodeAt(end int32) int32 { return m.arcs[end>>1].ends[end&1] }

func (m *model) paths() int32 { return int32(len(m.arcs) + 2*len(m.Clusters)) }

// leftWall returns the path of a cluster's left wall; the right one follows it.
func (m *model) leftWall(cluster int32) int32 { return int32(len(m.arcs)) + 2*cluster }

// wall tells which wall a path is, if any.
func (m *model) wall(path int32) (cluster int32, right, ok bool) {
	w := path - int32(len(m.arcs))
	return w >> 1, w&1 == 1, w >= 0
}

func (m *model) weight(path int32) int32 {
	switch c, _, ok := m.wall(path); {
	case !ok:
		return edgeWeight * min(m.arcs[path].visible, 16)
	case m.Clusters[c].Invisible:
		return 0
	}
	return wallWeight
}

// drawn returns how many visible edges run along a path.
func (m *model) drawn(path int32) int32 {
	if int(path) >= len(m.arcs) {
		return 0
	}
	return m.arcs[path].visible
}

// span is a range of rows.
type span struct{ top, bottom int32 }

// spans returns the rows that each cluster's nodes take.
func (m *model) spans(rowOf func(node int32) int32) []span {
	if len(m.Clusters) == 0 {
		return nil
	}
	spans := make([]span, len(m.Clusters))
	for c := range spans {
		spans[c] = span{math.MaxInt32, -1}
	}
	widen := func(c int32, by span) {
		if c != scene.Root {
			spans[c] = span{min(spans[c].top, by.top), max(spans[c].bottom, by.bottom)}
		}
	}
	for v, node := range m.Nodes {
		widen(node.Cluster, span{rowOf(int32(v)), rowOf(int32(v))})
	}
	for c := len(spans) - 1; c >= 0; c-- {
		widen(m.Clusters[c].Parent, spans[c])
	}
	return spans
}

// commonCluster returns the innermost cluster that holds both ends of an arc.
func (m *model) commonCluster(a arc) int32 {
	c, d := m.Nodes[a.ends[0]].Cluster, m.Nodes[a.ends[1]].Cluster
	for c != d {
		c, d = m.Clusters[max(c, d)].Parent, min(c, d)
	}
	return c
}
