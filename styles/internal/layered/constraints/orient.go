package constraints

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Orient joins the rank sets and decides which end of each arc is the upper
// one, so that no cycle is left. An arrow on no cycle keeps its direction unless
// rank sets forbid that. Cycles are broken by a depth-first search in the file's
// order, from their entries, so that the edge that closes a loop is the one that
// runs back. It takes O((n+m) log n) time.
func (s *Set) Orient() {
	extremes := s.dropOpposites(s.joinRankSets())
	above := s.beyond(extremes)
	var firm, arrows, acyclic []Pair
	for _, a := range above {
		firm = append(firm, Pair{a.Upper, a.Lower})
	}
	for _, e := range s.graph.Edges {
		if !e.Free && e.Tail != e.Head {
			arrows = append(arrows, Pair{e.Tail, e.Head})
		}
	}
	cycle := strongComponents(len(s.Nodes), arrows)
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
	if hinted {
		order = s.hintedOrder()
	} else {
		order, entryOf = s.readingOrder(between, extremes)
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

// readingOrder returns the nodes in the reverse postorder of a search along the
// arrows, in which none enters a first rank or leaves a last one. It also returns the entry
// of each node's component, or the node itself if that has several.
func (s *Set) readingOrder(arrows []Pair, extremes []extreme) (order, entryOf []int32) {
	tier := make([]int8, len(s.Nodes))
	for _, e := range extremes {
		if e.within == None {
			tier[s.Nodes[e.node].Leader] = -1
			if e.last {
				tier[s.Nodes[e.node].Leader] = 1
			}
		}
	}
	for i, a := range arrows {
		if tier[a[0]] > tier[a[1]] {
			arrows[i] = Pair{a[1], a[0]}
		}
	}
	if len(s.graph.Ranks) > 0 { // between rank sets, the way that more edges take is forward
		count := map[Pair]int{}
		for _, a := range arrows {
			count[a]++
		}
		arrows = slices.DeleteFunc(arrows, func(a Pair) bool {
			return (s.Nodes[a[0]].Pinned || s.Nodes[a[1]].Pinned) && count[a] < count[Pair{a[1], a[0]}]
		})
	}
	g := newDigraph(len(s.Nodes), arrows)
	entries, order, entryOf := g.search(s.starts(g, arrows))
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

// starts returns the nodes from which a reader follows the arrows. A cycle that
// nothing leads to starts at the file's first node, or else where its first edge
// does: other nodes are often named early only to give them a cluster or a look.
// Any other starts where it is entered, unless the file's first edge leaves a
// cluster of sources: then the cycle is feedback to one of those.
func (s *Set) starts(g digraph, arrows []Pair) []int32 {
	list := upTo(min(len(s.Nodes), 1))
	for _, a := range arrows {
		list = append(list, a[0])
	}
	entries := g.entries(append(list, upTo(len(s.Nodes))...))
	if len(arrows) == 0 {
		return entries
	}
	first, home := arrows[0][0], s.Nodes[arrows[0][0]].Cluster
	isInput := func(v int32) bool {
		node := s.graph.Nodes[v]
		return node.Cluster == home && !node.Dot && !node.Invisible // those mark an initial state
	}
	if leaves := scene.ClipOf(s.graph, home, first, arrows[0][1]) != None; leaves && slices.ContainsFunc(entries, isInput) {
		return slices.Insert(entries, 0, first)
	}
	return entries
}

// hintedOrder returns the nodes from the top of the earlier picture down.
func (s *Set) hintedOrder() []int32 {
	at, order := s.Guesses(), upTo(len(s.Nodes))
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(at[u].Y, at[v].Y) })
	return order
}
