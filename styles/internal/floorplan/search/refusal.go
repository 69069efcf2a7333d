package search

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// Refusal says why a link of the plan cannot be drawn without a detour, such as
// "a bend": for a crossing, a filled triangle, or else the cluster frames.
func (in *Instance) Refusal(c *Candidate, link int32, detour string) *scene.Refusal {
	switch {
	case c.Map.Crossings > 0:
		return refuse.Crossing(in.Graph, in.Bundles.Pairs)
	case len(c.Broken) > 0:
		return refuse.Nodes(in.Graph, "the triangle %s has something inside, which takes "+detour, c.Broken[0][:])
	}
	return refuse.Nodes(in.Graph, "no drawing was found in which the edge between %s passes the cluster frames without "+detour,
		[]int32{in.Links[link].U, in.Links[link].V})
}
