package search

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// planarize builds a map of the links, within a share of the given steps.
func (b *Brief) planarize(seed uint64, hinted bool, steps int64) (*planarize.Map, error) {
	size := len(b.Nodes) + len(b.Edges)
	in := planarize.Input{
		Ctx: b.Req.Ctx, Nodes: len(b.Sizes), Edges: b.Links, Seed: seed,
		Steps: int(max(steps*int64(size)/int64(max(b.Req.Size, size)), 3000*int64(min(size, 50)))),
	}
	if b.Searched() {
		in.Weights = make([]int32, len(b.Links))
		for link := range b.Links {
			in.Weights[link] = 3 * int32(b.Visible(int32(link)))
		}
	}
	for _, c := range b.Clusters {
		in.Parents = append(in.Parents, c.Parent)
	}
	if hinted {
		in.Hints = slices.Clip(b.Hints)
	}
	for v, n := range b.Nodes {
		if in.Parents != nil {
			in.Cluster = append(in.Cluster, n.Cluster)
		}
		if b.Floor && n.Wall != scene.NoSide {
			in.Outside, in.Sides = append(in.Outside, int32(v)), append(in.Sides, n.Wall)
		}
	}
	for _, loops := range b.Links[len(b.Bundles.Pairs):] {
		in.Cluster = append(in.Cluster, b.Nodes[loops.U].Cluster)
		if in.Hints != nil {
			in.Hints = append(in.Hints, unplaced)
		}
	}
	return planarize.Build(in)
}

// Visible counts the edges of a link that show.
func (b *Brief) Visible(link int32) (count int) {
	if b.IsLoops(link) {
		return 0
	}
	for _, e := range b.Bundles.Edges(link) {
		if !b.Edges[e].Invisible {
			count++
		}
	}
	return count
}

// vary returns the map for a seed. Crossings that took a search are kept, and
// most seeds keep the embedding of the hints.
func (b *Brief) vary(base *planarize.Map, seed uint64) (*planarize.Map, error) {
	switch {
	case seed == 0 || b.Hints != nil && seed%4 != 1:
		return base, nil
	case base.Crossings > 8:
		return base.Vary(seed), nil
	}
	m, err := b.planarize(seed, false, 3e5)
	if err == nil && m.Crossings > base.Crossings {
		m = base.Vary(seed)
	}
	return m, err
}
