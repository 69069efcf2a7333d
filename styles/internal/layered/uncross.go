package layered

import (
	"errors"
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/order"
	"github.com/dot-canon/dot-canon/styles/internal/layered/rank"
	"github.com/dot-canon/dot-canon/styles/internal/layered/sweep"
)

// sweepLarge sweeps one embedding of s. It returns nil if s is too dense for that.
func (j *job) sweepLarge(s *constraints.Set) (*normalize.Outline, error) {
	e, err := sweep.Embed(j.req.Ctx, s, j.order, 0, embedSteps)
	if _, dense := errors.AsType[*scene.LimitError](err); dense {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	j.swept = true
	if s == j.set {
		j.planar = new(e.Planar())
	}
	return e.Sweep(0), nil
}

// uncrossLarge draws a part that is too large to search for long: in its ranks
// if those have no crossing, and else from an embedding.
func (t *task) uncrossLarge(huge bool) (*normalize.Outline, error) {
	var ranked *order.Rows
	if !huge && !t.bare && t.items <= upwardItems*(len(t.set.Nodes)+len(t.set.Arcs)) {
		ranked = order.Search(t.set, t.ranks, t.config)
		if ranked.Score().Crossings == 0 {
			return ranked.Outline(t.full), nil
		}
	}
	o, err := t.sweepLarge(t.set)
	switch {
	case err != nil || o != nil && (ranked == nil || o.Crossings < ranked.Score().Crossings):
		return o, err
	case huge:
		return order.Columns(t.set, t.ranks), nil
	case ranked == nil:
		ranked = order.Search(t.set, t.ranks, t.config)
	}
	return ranked.Outline(t.full), nil
}

// uncrossed gives up one thing after another while crossings remain: short edges,
// then the file's wishes for the ranks, then the direction of arrows. Last it
// sweeps plane embeddings, which leaves a planar graph no crossing.
func (t *task) uncrossed() (*normalize.Outline, error) {
	t.config.Steps = min(t.config.Steps, uncrossSteps)
	best := t.search()
	if best.Score().Crossings == 0 {
		return best.Outline(t.full), nil
	}
	planar, loose := t.partIsPlanar(), t.set.Relaxed()
	backward := int64(curvesBackward)
	switch {
	case t.bare:
		backward = aimlessBackward
	case planar:
		backward = planarBackward
	case t.bars:
		backward = barsBackward
	}
	// A crossing is worth a hundred, and in a planar graph none is worth any number of arrows.
	cost := func(crossings, turned int) int64 {
		if planar && crossings > 0 {
			crossings += len(t.set.Arcs)
		}
		return 100*int64(crossings) + backward*int64(turned)
	}
	costOf := func(r *order.Rows) int64 { return cost(r.Score().Crossings, r.Score().Backward) }
	// A sweep sees to the crossings of a planar graph, but not to those of its ports and clusters.
	plain := planar && t.set.Ends == nil && len(t.set.Clusters) == 0
	worthwhile := func(crossings int) bool { return plain || t.worthRearranging(best.Score().Crossings, crossings) }
	offer := func(r *order.Rows) {
		if costOf(r) < costOf(best) && worthwhile(r.Score().Crossings) {
			best = r
		}
	}
	cheap := t.config
	cheap.CrossingsFirst = true
	if planar && !t.bare && t.set.Hints == nil {
		offer(order.Search(t.set, t.ranks, cheap))
	}
	cheap.Backward = backward
	if t.set.Steady { // the earlier picture may itself have given up the file's wishes
		kept := *t
		kept.set, kept.config = loose.AsHinted(), cheap
		kept.set.Steady = true
		kept.ranks = rank.Assign(kept.set)
		if r := kept.search(); costOf(r) < costOf(best) {
			best = r
		}
	}
	if t.set.Hints != nil && (!t.set.Steady || best.Score().Crossings > 0) { // first mend the arrangement that they give
		mending := loose.AsHinted()
		offer(order.Search(mending, rank.Assign(mending), cheap))
	}
	if best.Score().Crossings > 0 && !t.set.Steady && (!plain || t.items <= smallItems) {
		offer(order.Search(loose, rank.Assign(loose), cheap))
	}
	if best.Score().Crossings == 0 && (best.Score().Backward == 0 || t.bare || t.set.Hints != nil) || !planar && t.set.Steady {
		return best.Outline(t.full), nil
	}
	o, err := t.bestSweep(loose, planar, cost)
	if o == nil {
		return best.Outline(t.full), err
	}
	if o.Size() <= polishItems {
		if r := order.Improve(loose, o, cheap); r != nil {
			offer(r)
		}
	}
	if cost(o.Crossings, turnedArrows(loose, o)) < costOf(best) && worthwhile(o.Crossings) {
		return o, nil
	}
	return best.Outline(t.full), nil
}

// hasWishes reports whether the file asks anything of the part's ranks or their order.
func (t *task) hasWishes() bool {
	s := t.set
	return len(s.Before) > 0 || slices.ContainsFunc(s.Nodes, func(n constraints.Node) bool { return n.Pinned }) ||
		slices.ContainsFunc(s.Ends, func(e constraints.End) bool { return e.Turn > 0 })
}

func (t *task) partIsPlanar() bool {
	whole, _ := t.set.Whole()
	edges := make([]plane.Edge, len(whole.Arcs))
	for i, a := range whole.Arcs {
		edges[i] = plane.Edge{U: a.Ends[0], V: a.Ends[1]}
	}
	return planarity.Planar(len(whole.Nodes), edges)
}

// bestSweep returns the cheapest sweep of a few embeddings of s, or nil if s is
// too dense to planarize. Its crossings include those that its ports make.
func (t *task) bestSweep(s *constraints.Set, planar bool, cost func(crossings, turned int) int64) (best *normalize.Outline, err error) {
	var least int64
	tries := [2]uint64{embeddings, sweeps}
	if !planar {
		tries[0] = 1
	}
	if t.items > polishItems {
		tries = [2]uint64{1, 2}
	}
	for seed := range tries[0] {
		e, err := sweep.Embed(t.req.Ctx, s, nil, seed+t.req.Seed*embeddings, min(embedStepsPerArc*len(s.Arcs), embedSteps))
		if _, dense := errors.AsType[*scene.LimitError](err); dense {
			return best, nil
		} else if err != nil {
			return nil, err
		}
		for variant := range tries[1] {
			o := e.Sweep(variant)
			o.Crossings += portCrossings(s, o)
			price := cost(o.Crossings, turnedArrows(s, o))<<24 + int64(o.Size())
			if s.Hints != nil {
				price = cost(o.Crossings, 0)<<32 + swaps(s, o)
			}
			if best == nil || price < least {
				best, least = o, price
			}
		}
	}
	return best, nil
}

// turnedArrows counts the edges that point up in an outline.
func turnedArrows(s *constraints.Set, o *normalize.Outline) (n int) {
	for _, a := range s.Arcs {
		if o.Items[o.Node[a.Ends[0]]].Top > o.Items[o.Node[a.Ends[1]]].Top {
			n += int(a.Arrows)
		}
	}
	return n
}

// swaps counts the arcs whose ends have changed sides since the earlier picture.
func swaps(s *constraints.Set, o *normalize.Outline) (n int64) {
	for _, a := range s.Arcs {
		u, v := o.Node[a.Ends[0]], o.Node[a.Ends[1]]
		was := s.Hints[a.Ends[1]].Sub(s.Hints[a.Ends[0]])
		if was.Y*float64(o.Items[v].Top-o.Items[u].Top) < 0 || was.X*float64(v-u) < 0 {
			n++
		}
	}
	return n
}

// nextItem returns the first item that an arc reaches from one of its ends, and
// the direction in which it leaves.
func nextItem(s *constraints.Set, o *normalize.Outline, end int32) (item int32, dir int) {
	item = o.Node[s.NodeAt(end^1)]
	if path := o.Path(end >> 1); len(path) > 0 {
		item = path[int(end&1)*(len(path)-1)]
	}
	if o.Items[item].Top < o.Items[o.Node[s.NodeAt(end)]].Top {
		return item, constraints.Up
	}
	return item, constraints.Down
}

// portCrossings counts the pairs of arcs that leave a node in another order than their ports'.
func portCrossings(s *constraints.Set, o *normalize.Outline) (n int) {
	for v := int32(0); int(v) < len(s.Nodes) && s.Ends != nil; v++ {
		for i, a := range s.At(v) {
			item, dir := nextItem(s, o, a)
			for _, b := range s.At(v)[max(i-portsCompared, 0):i] {
				other, otherDir := nextItem(s, o, b)
				if dir == otherDir && int(item-other)*int(s.Ends[a].Keys[dir][1]-s.Ends[b].Keys[dir][1]) < 0 {
					n++
				}
			}
		}
	}
	return n
}

// dropped names each kind of instruction that an outline of the whole graph
// does not follow, with the first case of it.
func (j *job) dropped(o *normalize.Outline) (warnings []scene.Warning) {
	s, seen := j.set, map[string]bool{}
	note := func(kind string, u, v int32) {
		if !seen[kind] {
			seen[kind] = true
			warnings = append(warnings, scene.Warnf("to save crossings, %s, as at %.40q and %.40q", kind, j.g.Name(u), j.g.Name(v)).About(j.g, u, v))
		}
	}
	rankOf := func(v int32) int32 { return normalize.RankOfRow(o.Items[o.Node[v]].Top) }
	for _, set := range j.g.Ranks {
		for _, v := range set.Nodes {
			if first := set.Nodes[0]; s.Nodes[v].Leader == s.Nodes[first].Leader && rankOf(v) != rankOf(first) {
				note("a rank set is split", first, v)
			}
		}
	}
	for _, a := range s.Above {
		if rankOf(a.Lower)-rankOf(a.Upper) < a.Gap && len(j.g.Ranks) > 0 {
			note("a first or last rank is not at the end", a.Upper, a.Lower)
		}
	}
	for _, p := range s.Before {
		if rankOf(p[0]) == rankOf(p[1]) && o.Node[p[0]] > o.Node[p[1]] {
			note("an ordering or the order within a rank is not kept", p[0], p[1])
		}
	}
	for _, a := range s.Arcs {
		switch length := rankOf(a.Lower()) - rankOf(a.Upper()); {
		case a.Free:
		case a.Level && length != 0 && len(j.g.Ranks) == 0, length > 0 && length < int32(a.MinLen):
			note("a minlen is not kept", a.Ends[0], a.Ends[1])
		case length < 0 && !a.Level && !a.Reversed && s.Directed && !j.bars:
			note("an arrow runs against rankdir", a.Ends[0], a.Ends[1])
		}
	}
	return warnings
}
