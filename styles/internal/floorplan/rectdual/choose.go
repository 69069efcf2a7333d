package rectdual

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/floorplan/cartogram"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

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
		f, c, err = retraced(in)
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

// retraced returns the layout of the earlier picture, if there is one and the graph
// still fits it well, and else the better of that and the one that the search finds.
func retraced(in *search.Instance) (*layout, *search.Candidate, error) {
	if in.Earlier == nil || !in.Searched() || in.Req.Method != "" || len(in.Sizes)+len(in.Links) > mostTraced {
		return compacted(in)
	}
	c, err := in.Candidate(0, 0)
	if err != nil || in.Tiled(c.Plan) {
		return compacted(in)
	}
	detours := c.Map.Crossings+len(c.Broken)+len(in.Clusters) > 0
	indexed := *in
	indexed.Index()
	var traced [traceVariants]*layout
	var costs [traceVariants]float64
	search.Each(len(traced), func(i int) {
		f := trace(&indexed, i, detours)
		costs[i] = math.Inf(1)
		if f == nil {
			return
		}
		f.compact(2)
		f.polish()
		if f.isShrunk() && f.hasClearLabels() && (detours || f.Gap > 0 || f.longEdges() == 0) {
			traced[i], costs[i] = f, f.cost()+f.cornerCost()+float64(search.CrossingDetours*f.crossings+f.longEdges())/in.Weight()
		}
	})
	best := traced[slices.Index(costs[:], slices.Min(costs[:]))]
	if best == nil {
		return compacted(in)
	}
	c.Plan, c.Method = best.plan, search.FromPositions
	if in.Earlier.Swapped(best.centres()) > wellKept {
		f, other, err := compacted(in)
		if err != nil || f.cost()+f.cornerCost()+other.DetourCost < slices.Min(costs[:]) {
			return f, other, err
		}
	}
	return best, c, in.Req.Ctx.Err()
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
