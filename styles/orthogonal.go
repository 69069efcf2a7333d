package styles

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
	"github.com/dot-canon/dot-canon/styles/internal/orthogonal"
)

// drawOrthogonal draws a whiteboard diagram. Ranks with right angles stand in for a
// graph that is too large to search, and for a planar one that the search leaves crossed.
func drawOrthogonal(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	inRanks := func(uncrossed bool) (*scene.Drawing, error) {
		req.Uncross = uncrossed
		d, err := layered.Draw(g, req)
		if err == nil {
			d.Stats.StandIn = "layered"
		}
		return d, err
	}
	plain := len(g.Clusters) == 0 && !slices.ContainsFunc(g.Edges, scene.HasPort)
	if max(len(g.Nodes), len(g.Clusters)) > orthogonal.MostNodes || len(g.Edges) > orthogonal.MostEdges {
		return inRanks(plain)
	}
	smooth := *g
	smooth.Splines, smooth.Page.Fit = scene.SplinesSmooth, scene.FitNatural
	smooth.Hints, smooth.Steady, smooth.HintSizes, smooth.RouteHints = nil, false, nil, nil
	ranked, err := layered.Draw(&smooth, scene.Request{Ctx: req.Ctx, Seed: req.Seed, Size: req.Size})
	if err != nil {
		return nil, err
	}
	d, err := orthogonal.Draw(g, req, ranked.Nodes)
	if err == nil && plain && d.Stats.Planar && d.Stats.Crossings > 0 && !g.Steady {
		return inRanks(true)
	}
	return d, err
}
