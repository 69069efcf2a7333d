package rectdual

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/cartogram"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// isFitted reports whether a plan gets its sizes from the search for areas.
func isFitted(in *search.Instance) bool {
	return in.Searched() && (cartogram.Stated(in.Graph) || in.Req.Fill && len(in.Nodes) <= mostFitted)
}

// choose returns the finished layout, made in the cheapest way that keeps the
// promises of the request: by compaction, by a search for the areas, or by the
// construction that always works.
func choose(in *search.Instance, areas *cartogram.Areas) (f *layout, c *search.Candidate, err error) {
	if err := in.Embed(); err != nil {
		return nil, nil, err
	}
	stated := cartogram.Stated(in.Graph)
	if !isFitted(in) {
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
	var best fitted
	if in.Searched() {
		best, err = searched(in, areas)
		if err != nil {
			return nil, nil, err
		}
	}
	if !cartogram.HasUniversal(in) || best.layout != nil && !best.needsConstruction() {
		return cmp.Or(best.layout, f), cmp.Or(best.Candidate, c), nil
	}
	floor, err := cartogram.Universal(areas)
	if err != nil {
		return nil, nil, err
	}
	return fromFloor(in, floor), floor.Candidate, nil
}

// fitted is a layout that the search for areas has made.
type fitted struct {
	*layout
	*search.Candidate
	misses cartogram.Misses
	flaws  float64 // 0 if it keeps every promise, and about 1 more for each that it breaks
}

// searched returns the first plan that keeps every promise, or else the best of a few
// attempts. A large plan gets one only, unless an earlier picture may be to blame.
func searched(in *search.Instance, areas *cartogram.Areas) (best fitted, err error) {
	attempts := min(max(attemptWork/in.Req.Size, 1), mostAttempts)
	if in.Req.Method != "" {
		attempts = 1
	}
	for attempt := 0; attempt < attempts && (attempt == 0 || best.flaws > 0); attempt++ {
		floor, err := cartogram.Search(areas, attempt)
		if err != nil {
			return best, err
		}
		f := fitted{layout: fromFloor(in, floor), Candidate: floor.Candidate, misses: floor.Misses}
		f.flaws = float64(len(f.missedSides()) + len(f.breaches(floor.Misses.Scale)) + floor.Faults)
		if f.misses.Worst > cartogram.ToleratedMiss || in.Req.Fill && in.Earlier == nil && f.misses.Worst > cartogram.MeasuredMiss {
			f.flaws += f.misses.Worst / flawedMiss
		}
		if attempt == 0 && in.Earlier != nil {
			attempts += earlierAttempts
		}
		if attempt == 0 || f.flaws < best.flaws {
			best = f
		}
	}
	return best, nil
}

// needsConstruction reports whether a rectilinear plan should give way to the area-universal
// one. That knows no positions and no programme, so a plan with those must be far off.
func (f fitted) needsConstruction() bool {
	if f.Req.Strict && f.hasPassage() {
		return true
	}
	if f.isDirected() {
		return f.misses.Mean > hopelessMiss
	}
	return f.hasPassage() || f.misses.Worst > cartogram.ToleratedMiss
}

// isDirected reports whether the file says where rooms are to lie.
func (f *layout) isDirected() bool {
	return f.Hints != nil && !f.Steady || f.Zones != nil || !f.Graph.Page.Plot.Empty() ||
		slices.ContainsFunc(f.Nodes, func(n scene.Node) bool { return n.IsOuter() || n.Needs.MinWidth > 0 || n.Needs.Apart != nil })
}

// tidied returns a layout whose rooms have grown into a compact outline, if the
// search finds one that is better than f.
func tidied(in *search.Instance, areas *cartogram.Areas, f *layout, c *search.Candidate) (*layout, *search.Candidate, error) {
	in.Index()
	floor, err := cartogram.Search(areas, 0)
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
	parallel.Each(len(traced), func(i int) {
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
