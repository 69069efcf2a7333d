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
	"github.com/dot-canon/dot-canon/styles/internal/finish"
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
	if in.Gap == 0 && !(in.Doorless() && cartogram.Stated(g) && !in.Annotated()) {
		widen(in)
	}
	areas := cartogram.NewAreas(in)
	f, c, err := choose(in, areas)
	if err != nil {
		return nil, err
	}
	if req.Strict && (c.Map.Crossings > 0 || len(c.Broken) > 0 && (!req.Rectilinear || f.hasPassage())) {
		return nil, in.Refusal(c, none, "a corridor")
	}
	d := scene.NewDrawing(g)
	d.Boxes, d.Stats = true, scene.Stats{Method: c.Method, Planar: c.Map.Planar}
	f.draw(d)
	if req.Strict && f.bent != none {
		return nil, in.Refusal(c, f.bent, "a bend")
	}
	if in.Gap > 0 && !req.Fill {
		shrinkPoints(g, d)
	}
	finish.Ports(g, d)
	misses := areas.Misses(f.areas())
	d.Stats.AreaError = misses.Worst
	d.Stats.Warnings = slices.Concat(areas.Warnings, areas.Warning(misses), f.missedSides())
	return d, nil
}

// choose returns the finished layout, made in the cheapest way that keeps the
// promises of the request: by compaction, by a search for the areas, or by the
// construction that always works.
func choose(in *search.Instance, areas *cartogram.Areas) (f *layout, c *search.Candidate, err error) {
	if err := in.Embed(); err != nil {
		return nil, nil, err
	}
	stated := cartogram.Stated(in.Graph)
	sized := in.Searched() && (stated || in.Req.Fill && len(in.Nodes) <= mostFitted)
	if !sized {
		f, c, err = compacted(in)
		if err == nil && f.isRagged() && len(c.Broken) == 0 {
			return tidied(in, areas, f, c)
		}
		if err != nil || !in.Req.Rectilinear || c.Map.Crossings > 0 || !stated && (len(c.Broken) == 0 || !f.hasPassage()) {
			return f, c, err
		}
	}
	in.Index()
	in.KeepMap = true
	var floor *cartogram.Floor
	if in.Searched() {
		floor, err = cartogram.Search(areas)
		if err != nil {
			return nil, nil, err
		}
		f, c = fromFloor(in, floor), floor.Candidate
	}
	if cartogram.HasUniversal(in) && (f.hasPassage() || areas.Warning(areas.Misses(f.areas())) != nil) {
		floor, err = cartogram.Universal(areas)
		if err != nil {
			return nil, nil, err
		}
		f, c = fromFloor(in, floor), floor.Candidate
	}
	return f, c, nil
}

// tidied returns a layout whose rooms have grown into a compact outline, if the
// search finds one that is better than f.
func tidied(in *search.Instance, areas *cartogram.Areas, f *layout, c *search.Candidate) (*layout, *search.Candidate, error) {
	in.Index()
	floor, err := cartogram.Search(areas)
	if err != nil {
		return nil, nil, err
	}
	other := fromFloor(in, floor)
	if other.hasPassage() {
		return f, c, nil
	}
	other.tiled = false
	other.polish()
	if other.cost() < f.cost() {
		return other, floor.Candidate, nil
	}
	return f, c, nil
}

// compacted returns the smallest layout that the search finds.
func compacted(in *search.Instance) (*layout, *search.Candidate, error) {
	f, c, err := search.Search(in, func(c *search.Candidate) (*layout, float64, error) {
		f := newLayout(in, c.Plan)
		f.tile()
		if !in.Searched() {
			return f, 0, nil
		}
		f.compact(2)
		return f, f.cost() + c.Penalty + f.cornerCost(), nil
	})
	if err == nil && in.Searched() {
		f.polish()
	}
	return f, c, err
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
