package scenes

import (
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Instructed returns a random digraph of n nodes with rank sets, least lengths,
// level edges, orderings, groups, clusters, ports, labels and a rankdir. All its
// instructions can be met: they are read off a hidden drawing, in which the
// nodes of a rank are in the order of their numbers. Each edge has a look of its own.
func Instructed(n int, seed uint64) *scene.Graph {
	b := instructor{Graph: New(n, nil), Rand: rand.New(rand.NewPCG(seed, 11)), rank: make([]int32, n)}
	b.Directed, b.RankDir = true, scene.North+scene.Side(b.IntN(4))
	ranks := 2 + b.Int32N(int32(2+min(n/4, 20)))
	for v := range b.Nodes {
		b.rank[v] = b.Int32N(ranks)
		b.Nodes[v].Shape.Ellipse, b.Nodes[v].Size.H = b.IntN(2) == 0, float64(20+b.IntN(40))
		b.Nodes[v].BoxSize = b.Nodes[v].Size
	}
	b.addClusters()
	b.addEdges()
	b.addRankSets()
	b.addOrderings()
	b.NewRank = seed%3 == 0
	return b.Graph
}

type instructor struct {
	*scene.Graph
	*rand.Rand
	rank []int32
}

func (b *instructor) node() int32 { return b.Int32N(int32(len(b.Nodes))) }

// addClusters puts runs of nodes into clusters, some of them nested.
func (b *instructor) addClusters() {
	if b.IntN(2) == 0 {
		return
	}
	for v := 0; v < len(b.Nodes); v += b.IntN(5) {
		parent := scene.Root
		for range 1 + b.IntN(2) {
			if v == len(b.Nodes) {
				return
			}
			label := geom.Size{W: float64(20 + b.IntN(100)), H: 20}
			b.Clusters = append(b.Clusters, scene.Cluster{Parent: parent, Margin: 8, Label: label, LabelSide: scene.North, LabelFree: true})
			parent = int32(len(b.Clusters) - 1)
			for end := min(v+1+b.IntN(3), len(b.Nodes)); v < end; v++ {
				b.Nodes[v].Cluster = parent
			}
		}
	}
}

func (b *instructor) addEdges() {
	labelled, ported := b.IntN(2) == 0, b.IntN(3) == 0
	for range len(b.Nodes) * (2 + b.IntN(3)) / 2 {
		u, v := b.node(), b.node()
		if b.rank[u] > b.rank[v] || b.rank[u] == b.rank[v] && u > v {
			u, v = v, u
		}
		look := &scene.EdgeLook{HeadArrow: 10, TailClip: scene.Root, HeadClip: scene.Root, Weight: 1, MinLen: 1, Invisible: b.IntN(15) == 0}
		switch span := b.rank[v] - b.rank[u]; {
		case b.IntN(12) == 0:
			u, v, look.Free = v, u, true
		case span == 0 && u != v:
			b.Ranks = append(b.Ranks, scene.RankSet{Nodes: []int32{u, v}})
		case b.IntN(6) == 0:
			look.MinLen = b.Int32N(span + 1)
			if u > v { // on one rank, it would run against the order of the numbers
				look.MinLen = max(look.MinLen, 1)
			}
		}
		if labelled && b.IntN(3) == 0 {
			look.Label = geom.Size{W: float64(10 + b.IntN(60)), H: 16}
		}
		if ported && b.IntN(3) == 0 {
			look.TailPort, look.HeadPort = b.port(), b.port()
		}
		b.Edges = append(b.Edges, scene.Edge{Tail: u, Head: v, EdgeLook: look})
	}
}

func (b *instructor) port() *scene.Port {
	return &scene.Port{Compass: geom.Pt(float64(b.IntN(3)-1), float64(b.IntN(3)-1))}
}

func (b *instructor) addRankSets() {
	on := func(rank int32) (nodes []int32) {
		for v, r := range b.rank {
			if r == rank {
				nodes = append(nodes, int32(v))
			}
		}
		return nodes
	}
	for range b.IntN(3) {
		nodes := on(b.rank[b.node()])
		b.Ranks = append(b.Ranks, scene.RankSet{Nodes: nodes[b.IntN(len(nodes)):]})
	}
	first, last := slices.Min(b.rank), slices.Max(b.rank)
	if first < last && b.IntN(3) == 0 {
		b.Ranks = append(b.Ranks, scene.RankSet{Kind: scene.RankMin + scene.RankKind(b.IntN(2)), Nodes: on(first)})
	}
	if first < last && b.IntN(3) == 0 {
		b.Ranks = append(b.Ranks, scene.RankSet{Kind: scene.RankMax + scene.RankKind(b.IntN(2)), Nodes: on(last)})
	}
}

// addOrderings sorts the edges by their heads, so that any node can ask for their order.
func (b *instructor) addOrderings() {
	slices.SortStableFunc(b.Edges, func(e, f scene.Edge) int { return int(e.Head - f.Head) })
	for v := range b.Nodes {
		b.Nodes[v].OrderOut = b.IntN(5) == 0
	}
}
