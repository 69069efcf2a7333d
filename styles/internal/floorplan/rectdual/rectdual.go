// Package rectdual draws a graph as a floor plan: a rectangular dual at the real
// sizes of its labels, in which two rooms share a wall exactly when an edge
// joins them. An edge that cannot be a wall runs through a corridor.
//
// It takes one component of a scene.Graph. It leaves a scene.Drawing, at any
// origin, with a room for each node that holds its label and overlaps no other,
// a frame for each cluster, and a route and a label for each edge.
package rectdual

import (
	"fmt"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/cartogram"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

const none = plane.None

// Whole reports whether the components of g are to be drawn as one floor: to fill
// one rectangle, or to share one scale of area and keep their places on a map.
func Whole(g *scene.Graph, req scene.Request) bool {
	areas := cartogram.Stated(g)
	return !req.Grid && (req.Size <= search.SearchLimit && (req.Fill || areas) || req.Rectilinear && areas)
}

// Draw lays g out as a floor plan.
func Draw(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	in := search.NewInstance(g, req, true)
	if in.Gap == 0 && (in.Annotated() || !in.Scaled() && !(in.Doorless() && cartogram.Stated(g))) {
		widen(in)
	}
	if req.Fill && in.Gap == 0 && len(g.Clusters) > 0 && isFitted(in) {
		in.Zone()
	}
	areas := cartogram.NewAreas(in)
	f, c, err := choose(in, areas)
	if err != nil {
		return nil, err
	}
	if req.Strict && (c.Map.Crossings > 0 || len(c.Broken) > 0 && f.hasPassage()) {
		return nil, in.Refusal(c, none, "a corridor")
	}
	d := scene.NewDrawing(g)
	d.Boxes, d.Stats = true, scene.Stats{Method: c.Method, Planar: c.Map.Planar, Crossings: c.Map.Crossings}
	f.draw(d)
	if req.Strict && f.bent != none {
		return nil, in.Refusal(c, f.bent, "a bend")
	}
	if in.Gap > 0 && !req.Fill {
		shrinkPoints(g, d)
	}
	d.SkipsPorts = true
	misses := areas.Misses(f.areas())
	d.Scale, d.Stats.AreaError = misses.Scale, misses.Worst
	unmet := slices.Concat(areas.Breaches, areas.Warning(misses), f.missedSides(), f.breaches(misses.Scale))
	if req.Strict && req.Fill && len(unmet) > 0 {
		return nil, refusal(unmet)
	}
	d.Stats.Warnings = slices.Concat(areas.Warnings, unmet, f.fallbacks(c))
	return d, nil
}

// refusal returns that for a building which does not meet all that its file asks.
func refusal(unmet []scene.Warning) *scene.Refusal {
	r := &scene.Refusal{Reason: unmet[0].Text}
	if len(unmet) > 1 {
		r.Reason += fmt.Sprintf(" (and %d more, which a run without --strict names)", len(unmet)-1)
	}
	for _, w := range unmet {
		r.Nodes = append(r.Nodes, w.Nodes...)
	}
	slices.Sort(r.Nodes)
	r.Nodes = slices.Compact(r.Nodes)
	return r
}

// fallbacks says where a plan has dropped the file's positions, or has a corridor though its
// rooms may bend.
func (f *layout) fallbacks(c *search.Candidate) []scene.Warning {
	switch placed := f.Hints != nil && cartogram.Stated(f.Graph); {
	case placed && !f.Searched():
		return []scene.Warning{scene.Warnf("the plan does not follow pos, since a graph of this size gets no search; keep it to %d nodes and edges together", search.SearchLimit)}
	case placed && c.Method == cartogram.EightSided:
		return []scene.Warning{scene.Warnf("the plan does not follow pos: the search met too few of the areas and borders, so this is the construction that meets all; another --seed may do better")}
	case cartogram.HasUniversal(f.Instance) && f.Searched():
		for h, link := range f.plan.Links {
			if link != none && !f.IsLoops(link) && f.plan.Cells[f.plan.Head(int32(2*h))].Kind == ptp.Passage {
				u, v := f.Links[link].U, f.Links[link].V
				return []scene.Warning{scene.Warnf("%.40q and %.40q have a corridor for a wall in the best plan found; another --seed may do better", f.Name(u), f.Name(v)).About(f.Graph, u, v)}
			}
		}
	}
	return nil
}

// widen makes room for doors and edge labels inside rooms that leave them no gap.
func widen(in *search.Instance) {
	for v := range in.Nodes {
		in.Sizes[v][search.X] += doorWidth
		in.Sizes[v][search.Y] += doorHeight
	}
	for _, e := range in.Edges {
		if e.Label.Empty() || e.Tail == e.Head {
			continue
		}
		for _, v := range [2]int32{e.Tail, e.Head} {
			for axis := range search.Y + 1 {
				in.Sizes[v][axis] = max(in.Sizes[v][axis], axis.Of(in.Nodes[v].BoxSize)+axis.Of(e.Label))
			}
		}
	}
}
