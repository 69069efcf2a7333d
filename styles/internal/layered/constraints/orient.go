package constraints

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/sets"
)

// Orient joins the rank sets and decides which end of each arc is the upper
// one, so that no cycle is left. An arrow on no cycle keeps its direction unless
// rank sets forbid that. Cycles are broken as in dot, by a depth-first search in
// the file's order, in which the edge that closes a loop runs back. Arcs between
// blocks are soft, and take no part. It takes O((n+m) log n) time.
func (s *Set) Orient() {
	extremes := s.dropOpposites(s.joinRankSets())
	above := s.beyond(extremes)
	// Clusters that share a rank set cannot be ranked each by itself.
	s.Blocks = s.Blocks && !slices.ContainsFunc(s.Nodes, func(n Node) bool { return n.Cluster != s.Nodes[n.Leader].Cluster })
	var firm, arrows, acyclic []Pair
	for _, a := range above {
		firm = append(firm, Pair{a.Upper, a.Lower})
	}
	for _, e := range s.graph.Edges {
		if !e.Free && e.Tail != e.Head && !s.leavesBlock(e.Tail, e.Head) {
			arrows = append(arrows, Pair{e.Tail, e.Head})
		}
	}
	cycle := StrongComponents(len(s.Nodes), arrows)
	hinted := s.Hints != nil && (s.Steady || s.Turnable && !s.Directed)
	between := arrows[:0]
	for _, a := range arrows {
		leaders := Pair{s.Nodes[a[0]].Leader, s.Nodes[a[1]].Leader}
		if leaders[0] == leaders[1] {
			continue
		}
		between = append(between, leaders)
		if cycle[a[0]] != cycle[a[1]] && !(hinted && s.Turnable) {
			acyclic = append(acyclic, leaders)
		}
	}
	var order, entryOf []int32
	tier := s.tiers(extremes)
	if hinted {
		order = s.hintedOrder()
	} else {
		order, entryOf = s.readingOrder(between, tier)
	}
	place := Sequence(order, firm, acyclic)

	for _, a := range above {
		if place[a.Upper] < place[a.Lower] {
			s.Above = append(s.Above, a)
		} else {
			s.warn("rank sets ask for %s both above and below %s", a.Upper, a.Lower)
		}
	}
	for i := range s.Arcs {
		a := &s.Arcs[i]
		tail, head := a.Ends[0], a.Ends[1]
		if a.Soft = !a.Free && s.leavesBlock(tail, head); a.Soft {
			a.Reversed = a.Against == 0 && tier[s.Nodes[tail].Leader] > tier[s.Nodes[head].Leader]
			continue
		}
		a.Reversed = place[s.Nodes[tail].Leader] > place[s.Nodes[head].Leader]
		if a.Reversed && !a.Free && cycle[tail] != cycle[head] && s.Directed && !(hinted && s.Turnable) {
			s.warn("rank sets turn the edge from %s to %s against rankdir", tail, head)
		}
		// With as many edges each way, either end may come to be on top, but not above the entry.
		for k := 0; k < 2 && a.Arrows == 0 && !a.Free && entryOf != nil; k++ {
			if v := s.Nodes[a.Ends[k]].Leader; place[entryOf[v]] < place[v] {
				s.Above, s.Nodes[entryOf[v]].Pinned = append(s.Above, Above{entryOf[v], v, 0}), true
			}
		}
	}
}

// tiers returns -1 for the leader of the graph's first rank, 1 for that of its last, and 0 for other nodes.
func (s *Set) tiers(extremes []extreme) []int8 {
	tier := make([]int8, len(s.Nodes))
	for _, e := range extremes {
		if e.within == None {
			tier[s.Nodes[e.node].Leader] = -1
			if e.last {
				tier[s.Nodes[e.node].Leader] = 1
			}
		}
	}
	return tier
}

// readingOrder returns the nodes in the reverse postorder of a search along the
// arrows, in which none enters a first rank or leaves a last one. It also returns the entry
// of each node's component, or the node itself if that has several.
func (s *Set) readingOrder(arrows []Pair, tier []int8) (order, entryOf []int32) {
	for i, a := range arrows {
		if tier[a[0]] > tier[a[1]] {
			arrows[i] = Pair{a[1], a[0]}
		}
	}
	// dot follows the edges of a node in the order in which the file names their far ends.
	arrows = byHead(len(s.Nodes), arrows)
	entries, order, entryOf := newDigraph(len(s.Nodes), arrows).search(s.starts(arrows))
	slices.Reverse(order)
	joined, count := sets.New(len(s.Nodes)), make([]int32, len(s.Nodes))
	for _, a := range arrows {
		joined.Union(a[0], a[1])
	}
	for _, v := range entries {
		count[joined.Find(v)]++
	}
	for v := range int32(len(entryOf)) {
		if count[joined.Find(v)] > 1 {
			entryOf[v] = v
		}
	}
	return order, entryOf
}

// starts returns the nodes in the order in which dot tries them as the start of
// its search: that in which it meets them from the first node of each component,
// along the arrows and then against them.
func (s *Set) starts(arrows []Pair) []int32 {
	both := slices.Grow(slices.Clone(arrows), len(arrows))
	for _, a := range arrows {
		both = append(both, Pair{a[1], a[0]})
	}
	copy(both[len(arrows):], byHead(len(s.Nodes), both[len(arrows):]))
	return newDigraph(len(s.Nodes), both).preorder()
}

// byHead returns arrows sorted stably by their heads, in linear time.
func byHead(nodes int, arrows []Pair) []Pair {
	heads, sorted := make([]int32, len(arrows)), make([]Pair, len(arrows))
	for i, a := range arrows {
		heads[i] = a[1]
	}
	_, order := sets.Group(nodes, heads)
	for i, k := range order {
		sorted[i] = arrows[k]
	}
	return sorted
}

// leavesBlock reports whether an edge between two nodes leads from one block to another.
func (s *Set) leavesBlock(u, v int32) bool {
	return s.Blocks && s.Nodes[u].Cluster != s.Nodes[v].Cluster
}

// hintedOrder returns the nodes from the top of the earlier picture down.
func (s *Set) hintedOrder() []int32 {
	at, order := s.Guesses(), upTo(len(s.Nodes))
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(at[u].Y, at[v].Y) })
	return order
}
