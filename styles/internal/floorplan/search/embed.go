package search

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// Embed sets Base, unless that has been done, and settles whether the graph gets
// a search.
func (in *Instance) Embed() (err error) {
	length := in.totalLength()
	if length > Longest {
		return TooLong()
	}
	in.tooLarge = length > longestSearched || in.nesting() > deepestNesting || !in.Floor && in.thickest() > thickestBundle
	if in.Base == nil {
		in.Base, err = in.planarize(in.Req.Seed, in.places(0), firstMapSteps)
		if err == nil && in.Scaled() && in.Hints != nil && in.Earlier == nil && len(in.Clusters) == 0 && in.Searched() {
			in.openCoasts()
		}
	}
	if err != nil {
		return err
	}
	in.tooLarge = in.tooLarge || in.Base.Vertices()-in.Base.Nodes > mostCrossings
	return nil
}

// TooLong returns the error for a plan that would outgrow its coordinates.
func TooLong() error {
	return &scene.LimitError{Reason: "the sizes of the nodes and labels add up to more than 1,000,000,000 points; make them smaller"}
}

// places returns the hints, or some variant of the earlier picture.
func (in *Instance) places(variant int) []geom.Point {
	if in.Earlier != nil {
		return in.Earlier.Places(variant)
	}
	return in.Hints
}

// planarize builds a map of the links, with or without hints and within a share of the given steps.
func (in *Instance) planarize(seed uint64, hints []geom.Point, steps int64) (*planarize.Map, error) {
	size := len(in.Nodes) + len(in.Edges)
	input := planarize.Input{
		Ctx: in.Req.Ctx, Nodes: len(in.Sizes), Edges: in.Links, Seed: seed,
		Steps: int(max(steps*int64(size)/int64(max(in.Req.Size, size)), smallMapSteps*int64(min(size, smallMap)))),
	}
	if in.Searched() {
		input.Weights = make([]int32, len(in.Links))
		for link := range in.Links {
			input.Weights[link] = CrossingDetours * int32(in.Visible(int32(link)))
		}
	}
	for _, c := range in.Clusters {
		input.Parents = append(input.Parents, c.Parent)
	}
	input.Hints = slices.Clip(hints)
	if hints != nil && in.Earlier != nil {
		input.Routes, input.Crossed = in.Earlier.Routes, in.Earlier.crossed
	}
	for v, n := range in.Nodes {
		if input.Parents != nil {
			input.Cluster = append(input.Cluster, n.Cluster)
		}
		if in.Floor && n.Wall != scene.NoSide {
			input.Outside, input.Sides = append(input.Outside, int32(v)), append(input.Sides, n.Wall)
		}
	}
	for v, n := range in.Nodes {
		// With named sides, the others have no place in the order round the outline.
		if in.Floor && n.IsOuter() && input.Sides == nil {
			input.Outside = append(input.Outside, int32(v))
		}
	}
	for _, loops := range in.Links[len(in.Bundles.Pairs):] {
		input.Cluster = append(input.Cluster, in.Nodes[loops.U].Cluster)
		if input.Hints != nil {
			input.Hints = append(input.Hints, noHint)
		}
	}
	return planarize.Build(input)
}

// Visible counts the edges of a link that show.
func (in *Instance) Visible(link int32) (count int) {
	if in.IsLoops(link) {
		return 0
	}
	for _, e := range in.Bundles.Edges(link) {
		if !in.Edges[e].Invisible {
			count++
		}
	}
	return count
}

// vary returns the map for a candidate. Crossings that took a search are kept, and
// most candidates keep the embedding of the hints.
func (in *Instance) vary(base *planarize.Map, number int) (*planarize.Map, error) {
	seed := in.seed(number)
	switch {
	case in.Earlier != nil && number%len(in.Earlier.places) > 0:
		m, err := in.planarize(seed, in.places(number), otherMapSteps)
		if err == nil && m.Crossings > base.Crossings {
			m = base
		}
		return m, err
	case number == 0 || in.Hints != nil && (seed%4 != 1 || in.KeepMap):
		return base, nil
	case base.Crossings > fewCrossings:
		return base.Vary(seed), nil
	}
	m, err := in.planarize(seed, nil, otherMapSteps)
	if err == nil && m.Crossings > base.Crossings {
		m = base.Vary(seed)
	}
	return m, err
}
