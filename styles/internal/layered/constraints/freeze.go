package constraints

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Freeze takes the first ranks of the nodes and settles what holds within the
// ranks from then on. The arcs that are level stay so, and no other becomes
// level. The tail of a level edge is before its head, and the far ends of an
// ordering follow each other. Of those wishes, it keeps as many as fit together
// and with the clusters.
func (s *Set) Freeze(rank []int32) {
	mates := sets.New(len(s.Nodes))
	for v, n := range s.Nodes {
		mates.Union(int32(v), n.Leader)
	}
	var level []Pair
	for i := range s.Arcs {
		a := &s.Arcs[i]
		tail, head := a.Ends[0], a.Ends[1]
		a.Level, a.Reversed = rank[tail] == rank[head], rank[tail] > rank[head]
		if length := max(rank[head]-rank[tail], rank[tail]-rank[head]); int32(a.MinLen) > length {
			a.MinLen = int16(length)
		}
		a.MinLen = max(a.MinLen, 1)
		if !a.Level {
			continue
		}
		mates.Union(tail, head)
		s.Nodes[tail].Pinned, s.Nodes[head].Pinned = true, true
		// Lanes have their order already.
		acrossLanes := s.graph.Lanes && a.Visible > 0 && s.Common(s.Nodes[tail].Cluster, s.Nodes[head].Cluster) == scene.Root
		if !a.Free && !acrossLanes && (!a.Soft || s.graph.Edges[s.Edges(nil, int32(i))[0]].MinLen == 0) {
			level = append(level, a.Ends)
		}
	}
	s.lead(mates)
	var now, later []Pair // the pairs of the orderings that share a rank, and those that may come to
	for _, p := range s.orderedPairs() {
		if rank[p[0]] == rank[p[1]] {
			now = append(now, p)
		} else {
			later = append(later, p)
		}
	}
	if len(level)+len(now) > 0 {
		s.keepConsistent(level, now)
	}
	s.Before = append(s.Before, later...)
}

// orderedPairs lists the far ends of each two arcs that follow each other in an ordering.
func (s *Set) orderedPairs() (pairs []Pair) {
	var ends []int32
	for v := 0; v < len(s.Nodes) && s.Ends != nil; v++ {
		ends = slices.DeleteFunc(append(ends[:0], s.At(int32(v))...), func(end int32) bool {
			return s.Ends[end].Turn == 0
		})
		slices.SortFunc(ends, func(a, b int32) int { return cmp.Compare(s.Ends[a].Turn, s.Ends[b].Turn) })
		for i := 1; i < len(ends); i++ {
			if p := (Pair{s.NodeAt(ends[i-1] ^ 1), s.NodeAt(ends[i] ^ 1)}); p[0] != p[1] {
				pairs = append(pairs, p)
			}
		}
	}
	return pairs
}

// Lift returns the two things that stand side by side in the innermost cluster
// around a pair and that hold its nodes. A thing is a node or, from the number
// of nodes on, a cluster.
func (s *Set) Lift(p Pair) Pair {
	common := s.Common(s.Nodes[p[0]].Cluster, s.Nodes[p[1]].Cluster)
	for i, v := range p {
		for c := s.Nodes[v].Cluster; c != common; c = s.Clusters[c].Parent {
			p[i] = int32(len(s.Nodes)) + c
		}
	}
	return p
}

// keepConsistent puts into Before the pairs that one order of all nodes and
// clusters can meet, those of the level edges first.
func (s *Set) keepConsistent(level, ordered []Pair) {
	lift := func(pairs []Pair) (lifted []Pair) {
		for _, p := range pairs {
			lifted = append(lifted, s.Lift(p))
		}
		return lifted
	}
	n, firm, frail := len(s.Nodes)+len(s.Clusters), lift(level), lift(ordered)
	g := newDigraph(n, slices.Concat(firm, frail))
	_, order, _ := g.search(g.entries(upTo(int(g.size()))))
	slices.Reverse(order)
	place, cycle := Sequence(order, firm, frail), StrongComponents(len(s.Nodes), level)
	for i, p := range level {
		if place[firm[i][0]] < place[firm[i][1]] {
			s.Before = append(s.Before, p)
		} else if cycle[p[0]] != cycle[p[1]] { // a cycle within a rank is no fault of the file
			s.warn("the edge from %s to %s runs backwards within its rank: clusters and other edges ask for the opposite order", p[0], p[1])
		}
	}
	for i, p := range ordered {
		if place[frail[i][0]] < place[frail[i][1]] {
			s.Before = append(s.Before, p)
		} else {
			s.warn("ordering cannot put %s before %s: other orderings, edges within the rank or clusters ask for the opposite", p[0], p[1])
		}
	}
}
