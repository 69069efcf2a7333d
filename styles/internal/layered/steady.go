package layered

import (
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/order"
)

// search orders the part in its ranks. The old nodes of an earlier picture cannot
// make way for new ones, so those get ranks of their own if that saves a crossing.
func (t *task) search() *order.Rows {
	rows := order.Search(t.set, t.ranks, t.config)
	if !t.set.Steady || rows.Score().Crossings == 0 {
		return rows
	}
	if ranks := newcomersApart(t.set, t.ranks); ranks != nil {
		if apart := order.Search(t.set, ranks, t.config); apart.Score().Crossings < rows.Score().Crossings && apart.Score().Price < rows.Score().Price {
			return apart
		}
	}
	return rows
}

// newcomersApart returns ranks in which the nodes that the earlier picture lacks
// lie between the old ranks, on the side of their neighbours. It returns nil if none may.
func newcomersApart(s *constraints.Set, rank []int32) []int32 {
	held := make([]bool, len(rank))
	for _, a := range s.Above {
		if rank[a.Upper] == rank[a.Lower] {
			held[a.Upper], held[a.Lower] = true, true
		}
	}
	// Each rank has three tiers, of which the old nodes take the middle one.
	tiers, used := make([]int32, len(rank)), make([]int32, 3*slices.Max(rank)+3)
	found := false
	for v := range int32(len(rank)) {
		tiers[v] = 3*rank[v] + 1
		switch {
		case s.Hinted(v) || s.Nodes[v].Pinned || held[v] || len(s.At(v)) == 0:
			continue
		case slices.ContainsFunc(s.At(v), func(end int32) bool { return rank[s.NodeAt(end^1)] < rank[v] }):
			tiers[v]--
		default:
			tiers[v]++
		}
		used[tiers[v]], found = 1, true
	}
	if !found {
		return nil
	}
	next := int32(0)
	for tier, taken := range used {
		if used[tier] = next; taken > 0 || tier%3 == 1 {
			next++
		}
	}
	for v, tier := range tiers {
		tiers[v] = used[tier]
	}
	return tiers
}

// An earlier picture is given up only to save all its crossings, or
// rearrangeCrossings and one in rearrangeShare beyond those.
const rearrangeCrossings, rearrangeShare = 3, 4

// worthRearranging reports whether a new arrangement saves enough crossings. Any
// saving is enough without an earlier picture, or if the user puts crossings first.
func (t *task) worthRearranging(kept, rearranged int) bool {
	return !t.set.Steady || t.req.Uncross || t.req.Strict || rearranged == 0 || kept-rearranged >= rearrangeCrossings+kept/rearrangeShare
}
