package constraints

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// extreme is the first or the last rank of the graph or of a cluster.
type extreme struct {
	within int32 // the cluster
	last   bool
	node   int32 // one of those on it
	gap    int32 // 1 if no other node may share it
}

// joinRankSets gives the nodes of each rank set one leader, and returns the
// first and last ranks that the file asks for.
func (s *Set) joinRankSets() (extremes []extreme) {
	if s.Bare || len(s.graph.Ranks) == 0 {
		return nil
	}
	mates := sets.New(len(s.Nodes))
	index := map[extreme]int{}
	for _, set := range s.graph.Ranks {
		if len(set.Nodes) == 0 {
			continue
		}
		for _, v := range set.Nodes {
			s.join(mates, set.Nodes[0], v)
		}
		if set.Kind == scene.RankSame {
			continue
		}
		key := extreme{within: set.Within - 1, last: set.Kind >= scene.RankMax}
		i, known := index[key]
		if !known {
			i, index[key] = len(extremes), len(extremes)
			extremes = append(extremes, extreme{within: key.within, last: key.last, node: set.Nodes[0]})
		}
		s.join(mates, extremes[i].node, set.Nodes[0])
		if set.Kind == scene.RankSource || set.Kind == scene.RankSink {
			extremes[i].gap = 1
		}
	}
	s.lead(mates)
	for _, e := range extremes {
		s.Nodes[e.node].Pinned = true
	}
	return extremes
}

// join puts u and v on one rank. Between bars no line can run along a rank, so
// there v stays out if a visible edge would.
func (s *Set) join(mates sets.Sets, u, v int32) {
	a, b := mates.Find(u), mates.Find(v)
	if a == b {
		return
	}
	if s.Bars {
		if end := s.arcInto(mates, a, v); end != None {
			s.warn("%s and %s cannot share a rank in visibility, where no edge runs along one", s.NodeAt(end^1), s.NodeAt(end))
			return
		}
	}
	mates.Union(u, v)
	s.Nodes[u].Pinned, s.Nodes[v].Pinned = true, true
}

// arcInto returns an end, at v or a mate of v, of a visible arc that leads to the
// rank set with the given name, or None.
func (s *Set) arcInto(mates sets.Sets, name, v int32) int32 {
	first, last := v, v+1
	if s.Nodes[v].Pinned {
		first, last = 0, int32(len(s.Nodes))
	}
	for w := first; w < last; w++ {
		if mates.Find(w) != mates.Find(v) {
			continue
		}
		for _, end := range s.At(w) {
			if s.Arcs[end>>1].Visible > 0 && mates.Find(s.NodeAt(end^1)) == name {
				return end
			}
		}
	}
	return None
}

func (s *Set) lead(mates sets.Sets) {
	for v := range int32(len(s.Nodes)) {
		s.Nodes[v].Leader = mates.Find(v)
	}
}

// beyond lists what the extremes demand of the other nodes, as constraints
// between leaders.
func (s *Set) beyond(extremes []extreme) (list []Above) {
	for _, e := range extremes {
		own := s.Nodes[e.node].Leader
		for _, n := range s.Nodes {
			switch {
			case n.Leader == own || s.Common(e.within, n.Cluster) != e.within:
			case e.last:
				list = append(list, Above{n.Leader, own, e.gap})
			default:
				list = append(list, Above{own, n.Leader, e.gap})
			}
		}
	}
	return list
}

// dropOpposites removes the last rank from extremes where it is also the first.
func (s *Set) dropOpposites(extremes []extreme) (kept []extreme) {
	first := map[Pair]int32{}
	for _, e := range extremes {
		if !e.last {
			first[Pair{e.within, s.Nodes[e.node].Leader}] = e.node
		}
	}
	for _, e := range extremes {
		if node, both := first[Pair{e.within, s.Nodes[e.node].Leader}]; both && e.last {
			s.warn("rank sets put %s on the first rank and %s on the last, but the two on one rank; it is drawn first", node, e.node)
			continue
		}
		kept = append(kept, e)
	}
	return kept
}
