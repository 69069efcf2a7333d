package force

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// embeddings returns up to count plane maps of the graph that promise even
// edges, the best first. With hints they are the map that keeps those, and that
// map unfolded.
//
// Edges come out even when few nodes are enclosed: whatever lies in a face blows
// it up. So it unfolds the usual map from several outer faces, and that of the
// stress layout, and ranks them by their depth.
func (b *problem) embeddings(stress []geom.Point, count int) ([]*planarize.Map, error) {
	in := b.planarInput()
	base, err := planarize.Build(in)
	if err != nil {
		return nil, err
	}
	if base.Vertices() > RelaxLimit {
		if base.Crossings > len(b.g.Nodes) {
			return nil, ErrTooDense
		}
		return nil, ErrTooLarge
	}
	if b.g.Hints != nil {
		if unfolded := base.Unfold(b.work / flipShare); count > 1 && unfolded != base {
			return []*planarize.Map{base, unfolded}, nil
		}
		return []*planarize.Map{base}, nil
	}
	maps := []*planarize.Map{base}
	rigid := cut.Triconnected(base.Graph) == nil
	if base.Planar && count > 1 && !rigid {
		in.Hints, in.Steps = stress, 0
		m, err := planarize.Build(in)
		if err != nil {
			return nil, err
		}
		maps = append(maps, m)
	}
	for i := uint64(1); i < variants && count > 1; i++ {
		maps = append(maps, base.Vary(variants*b.req.Seed+i))
	}
	for i := 0; i < len(maps) && !rigid; i++ {
		steps := b.work / (flipShare * len(maps))
		maps[i] = maps[i].Unfold(steps)
		// Blocks that hang on the parts that came out can now hang outside.
		if rehung := maps[i].Vary(0).Unfold(steps); rehung.Depth() < maps[i].Depth() {
			maps[i] = rehung
		}
	}
	return shallowest(maps, count), nil
}

func (b *problem) planarInput() planarize.Input {
	m := len(b.length)
	in := planarize.Input{
		Ctx: b.req.Ctx, Nodes: len(b.g.Nodes), Edges: b.bundles.Pairs, Hints: b.g.Hints, Seed: b.req.Seed,
		Steps: min(b.work/4, m*min(edgeSteps, pairSteps*m)),
	}
	for i := range int32(m) {
		in.Weights = append(in.Weights, int32(len(b.bundles.Edges(i))))
	}
	return in
}

// shallowest returns up to count of the maps with the least depth, no two of
// them with the same profile.
func shallowest(maps []*planarize.Map, count int) (kept []*planarize.Map) {
	profiles := map[*planarize.Map]profile{}
	for _, m := range maps {
		profiles[m] = profileOf(m)
	}
	slices.SortStableFunc(maps, func(a, b *planarize.Map) int {
		return cmp.Or(a.Crossings-b.Crossings, profiles[a].depth-profiles[b].depth)
	})
	for _, m := range maps {
		alike := slices.ContainsFunc(kept, func(k *planarize.Map) bool { return profiles[k] == profiles[m] })
		deep := m.Crossings > maps[0].Crossings || float64(profiles[m].depth) > deeperShare*float64(profiles[maps[0]].depth)+1
		if len(kept) < count && !alike && !deep {
			kept = append(kept, m)
		}
	}
	return kept
}

// profile tells plane maps of one graph apart.
type profile struct {
	depth   int // the sum of the vertices' distances from the outer face
	outer   int // the length of that face
	squares int // the sum of the squared lengths of all faces
}

func profileOf(m *planarize.Map) profile {
	p := profile{depth: m.Depth()}
	for h := range m.Face(m.Outer) {
		p.outer++
		if int(m.Tail(h)) >= m.Nodes {
			p.depth += outerCrossing
		}
	}
	left, first := m.Faces()
	lengths := make([]int, len(first))
	for _, f := range left {
		p.squares += 2*lengths[f] + 1
		lengths[f]++
	}
	return p
}
