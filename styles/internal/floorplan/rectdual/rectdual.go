// Package rectdual draws a graph as a floor plan: a rectangular dual at the real
// sizes of its labels, in which two rooms share a wall exactly when an edge
// joins them. An edge that cannot be a wall runs through a corridor.
//
// It takes one component of a scene.Graph. It leaves a scene.Drawing, at any
// origin, with a room for each node that holds its label and overlaps no other,
// a frame for each cluster, and a route and a label for each edge.
package rectdual

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/cartogram"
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
	d.Stats.Warnings = slices.Concat(areas.Warnings, areas.Warning(misses), f.missedSides())
	return d, nil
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
