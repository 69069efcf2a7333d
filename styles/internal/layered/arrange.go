package layered

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/order"
	"github.com/dot-canon/dot-canon/styles/internal/layered/rank"
	"github.com/dot-canon/dot-canon/styles/internal/layered/sweep"
)

// arrange finds the ranks and their order, for each part on its own, and puts
// the parts side by side.
func (j *job) arrange() (*normalize.Outline, error) {
	s := j.set
	size := len(s.Nodes) + len(s.Arcs)
	if j.order != nil || j.bare && size > searchLimit {
		if o, err := j.sweepLarge(s); o != nil || err != nil {
			return o, err
		}
	}
	s.Orient()
	ranks := rank.Assign(s)
	if g := reanchored(j.g, s, ranks); g != nil && !j.bars {
		j.g, j.bundles = g, scene.Bundles(g)
		s = constraints.Derive(g, j.bundles, s.Options)
		s.Orient()
		j.set = s
	}
	s.Freeze(ranks)
	j.finished("rank")
	parts := s.Split()
	partRanks, sizes, total := make([][]int32, len(parts)), make([]int, len(parts)), 0
	for i, p := range parts {
		partRanks[i] = p.Pick(ranks)
		sizes[i] = order.Size(p.Set, partRanks[i])
		total += sizes[i]
	}
	steps := stepsFor(int64(total))
	if len(s.Nodes) < order.TangleNodes && !j.uncross {
		steps = min(steps, diagramSteps+int64(total)*(diagramStepsPerItem+diagramStepsPerPair*int64(len(s.Arcs))))
	}
	full := slices.ContainsFunc(j.g.Edges, func(e scene.Edge) bool { return !e.Label.Empty() }) || j.uncross && len(parts) > 1 ||
		slices.ContainsFunc(s.Arcs, func(a constraints.Arc) bool { return a.Level })
	outlines := make([]*normalize.Outline, len(parts))
	for i, p := range parts {
		if err := j.req.Ctx.Err(); err != nil {
			return nil, err
		}
		t := task{job: j, set: p.Set, ranks: partRanks[i], items: sizes[i], full: full}
		t.config = order.Config{Ctx: j.req.Ctx, Seed: j.req.Seed, Steps: int(steps * int64(sizes[i]) / int64(total))}
		var err error
		if outlines[i], err = t.outline(total > properItems); err != nil {
			return nil, err
		}
	}
	return normalize.Join(s, parts, outlines, j.wrap(parts, outlines)), nil
}

// stepsFor returns the steps that each worker may take for a graph of so many items.
func stepsFor(items int64) int64 {
	counted := min(items, mostSteps/stepsPerLargeItem)
	small := leastSteps + counted*(stepsPerItem+stepsPerPair*counted)
	return min(small, max(mediumSteps, stepsPerLargeItem*counted))
}

// task is the ordering of one part.
type task struct {
	*job
	set    *constraints.Set
	ranks  []int32
	items  int
	full   bool // there may be rows between the ranks
	config order.Config
}

func (t *task) outline(huge bool) (*normalize.Outline, error) {
	size := len(t.set.Nodes) + len(t.set.Arcs)
	switch {
	case len(t.set.Nodes) == 1 && len(t.set.Clusters) == 0:
		row := normalize.RowOfRank(0)
		return &normalize.Outline{Ranks: 1, Items: []normalize.Item{{Top: row, Bottom: row}}, Node: []int32{0}, Start: []int32{0}}, nil
	case t.uncross && (size > searchLimit || huge):
		return t.uncrossLarge(huge)
	case huge:
		return order.Columns(t.set, t.ranks), nil
	case t.uncross:
		return t.uncrossed()
	}
	t.config.Upward = t.upward
	return t.search().Outline(t.full), nil
}

// upward returns an upward planar drawing of the part, if a few sweeps of an
// embedding find one that is not far longer than its ranks, and the file asks for
// nothing that a sweep might break.
func (t *task) upward() *normalize.Outline {
	s := t.set
	whole, _ := s.Whole()
	if t.hasWishes() || len(s.Above) > 0 || len(s.Clusters) > 0 || len(whole.Arcs) > upwardDensity*len(s.Nodes) || !t.partIsPlanar() {
		return nil
	}
	oriented := s.AsOriented()
	e, err := sweep.Embed(t.req.Ctx, oriented, nil, 0, 0)
	var best *normalize.Outline
	for variant := uint64(0); err == nil && variant < sweeps && (variant == 0 || t.items <= polishItems); variant++ {
		o := e.Sweep(variant)
		if turnedArrows(oriented, o) == 0 && o.Size() <= upwardStretch*(t.items+len(s.Arcs)) && (best == nil || o.Size() < best.Size()) {
			best = o
		}
	}
	return best
}
