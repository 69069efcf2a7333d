package cartogram

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// Areas holds what the area attributes ask for. A room without one counts as 1,
// and gives way to those that have one.
type Areas struct {
	// Warnings name the rooms whose area had to be raised.
	Warnings []scene.Warning
	// Breaches tell that the areas do not fit the plot, which no plan can mend.
	Breaches []scene.Warning

	in      *search.Instance
	shares  []float64  // per node; nil if none has an area
	largest float64    // the area that a share of 1 stands for
	labels  [][2]int32 // the least sizes, areas aside
	unit    float64    // square points per share at scale 1, at which the search works
}

// Stated reports whether some node of g has an area.
func Stated(g *scene.Graph) bool {
	return slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return n.Area > 0 })
}

// NewAreas reads the areas of an instance, and enlarges its least sizes to them.
func NewAreas(in *search.Instance) *Areas {
	a := &Areas{in: in, labels: in.Sizes}
	if !Stated(in.Graph) {
		return a
	}
	var raised []int32
	for _, n := range in.Nodes {
		a.largest = max(a.largest, n.Area)
	}
	total := 0.0
	for v, n := range in.Nodes {
		// A share of 1 that nobody stated must not dwarf the stated ones either.
		share := min(max(cmp.Or(n.Area, 1)/a.largest, 1/widestShares), largestUnstated)
		a.shares, total = append(a.shares, share), total+share
		if n.Area > 0 {
			a.unit = max(a.unit, max(labelSlack*a.labelArea(int32(v)), leastArea)/share)
		}
		if n.Area > 0 && n.Area/a.largest < share {
			raised = append(raised, int32(v))
		}
	}
	if len(raised) > 0 {
		a.Warnings = append(a.Warnings, scene.Warnf("the area of %s is less than a ten-thousandth of the largest, and is drawn as %g",
			a.name(raised[0], len(raised)-1), a.largest/widestShares).About(in.Graph, raised[0]))
	}
	if plot := in.Graph.Page.Plot; !plot.Empty() {
		asked := total * a.largest
		a.largest = plot.W * plot.H / total
		if math.Abs(asked/(plot.W*plot.H)-1) > MeasuredMiss {
			a.Breaches = append(a.Breaches, scene.Warnf("the areas add up to %.4g, and canon_plot to %.4g, so each room gets %.0f%% of its area",
				asked, plot.W*plot.H, 100*plot.W*plot.H/asked))
		}
	}
	if page := in.Graph.Page; page.Scale > 0 {
		a.unit = page.Scale * page.Scale * a.largest
	} else {
		a.unit = max(a.unit, usualCover*page.Frame.W*page.Frame.H/total)
	}
	in.Sizes = slices.Clone(in.Sizes)
	for v, share := range a.shares {
		size, area := &in.Sizes[v], share*a.unit
		size[search.X] = max(size[search.X], int32(min(math.Sqrt(area), area/float64(size[search.Y]+1), search.Longest)))
		size[search.Y] = max(size[search.Y], int32(min(area/float64(size[search.X]+1), search.Longest)))
	}
	return a
}

// yields reports whether a room has no area of its own, and gives way to those that have.
func (a *Areas) yields(v int32) bool { return a.in.Nodes[v].Area == 0 || a.in.Nodes[v].Needs.Yields }

// length returns the points to a unit of length in a plan of the given scale.
func (a *Areas) length(scale float64) float64 { return scale * math.Sqrt(a.unit/a.largest) }

// name names a room, and counts others like it.
func (a *Areas) name(v int32, others int) string {
	name := fmt.Sprintf("%.40q", a.in.Name(v))
	switch others {
	case 0:
		return name
	case 1:
		return name + " (and of one more room)"
	}
	return fmt.Sprintf("%s (and of %d more rooms)", name, others)
}

func (a *Areas) labelArea(v int32) float64 {
	return float64(float64(a.labels[v][search.X]+1) * float64(a.labels[v][search.Y]+1))
}

// target returns the area that a room should have in a plan of the given scale.
func (a *Areas) target(v int32, scale float64) float64 {
	switch {
	case a.shares == nil:
		return labelSlack * a.labelArea(v) * scale * scale
	case a.in.Nodes[v].Area == 0:
		return max(a.shares[v]*a.unit*scale*scale, labelSlack*a.labelArea(v))
	}
	return a.shares[v] * a.unit * scale * scale
}

// Misses tells how far the rooms are from their shares of the floor.
type Misses struct {
	Mean, Worst float64 // of the relative misses
	Scale       float64 // points to a unit of length; 0 without areas

	room   int32   // with the worst
	ratio  float64 // of its area to what it should be
	others int     // further rooms beyond the tolerance
}

// Misses compares the areas of the nodes with those that they state. The floor is
// that of these rooms alone; a room that is alone in stating an area is measured
// against all the others.
func (a *Areas) Misses(areas []float64) (m Misses) {
	if a.shares == nil {
		return m
	}
	var floor, shares [2]float64 // of all rooms, and of those that state an area
	stated := 0
	for v := range a.in.Nodes {
		floor[0], shares[0] = floor[0]+areas[v], shares[0]+a.shares[v]
		if !a.yields(int32(v)) {
			floor[1], shares[1], stated = floor[1]+areas[v], shares[1]+a.shares[v], stated+1
		}
	}
	unit := floor[b2i(stated > 1)] / shares[b2i(stated > 1)]
	m.Scale, m.others = math.Sqrt(unit/a.largest), -1
	for v := range a.in.Nodes {
		if a.yields(int32(v)) {
			continue
		}
		ratio := areas[v] / a.shares[v] / unit
		off := math.Abs(ratio - 1)
		m.Mean, m.others = m.Mean+off/float64(stated), m.others+b2i(off > ToleratedMiss)
		if off > m.Worst {
			m.Worst, m.room, m.ratio = off, int32(v), ratio
		}
	}
	return m
}

// Warning names the room with the worst miss, if that is beyond the tolerance.
func (a *Areas) Warning(m Misses) []scene.Warning {
	if scale := a.in.Graph.Page.Scale; scale > 0 && m.Scale > (1+ToleratedMiss)*scale {
		return []scene.Warning{scene.Warnf("a scale of %.3g leaves too little room for walls and doors, so the plan has one of %.3g, and areas are missed by up to %.0f%%; use a larger canon_scale",
			scale, m.Scale, 100*m.Worst)}
	}
	if m.Worst <= ToleratedMiss {
		return nil
	}
	way, advice := "large", "--rectilinear lets rooms have more corners and meets any areas"
	if m.ratio < 1 {
		way = "small"
	}
	switch {
	case a.in.Req.Rectilinear:
		advice = "--rectilinear meets all areas only in a planar graph without clusters or ports"
	case a.in.Req.Method != "":
		advice = "without --method the plan is searched for the areas, and " + advice
	}
	return []scene.Warning{scene.Warnf("the area of %s is missed: the room is %.0f%% too %s in the best plan found; %s",
		a.name(m.room, m.others), 100*m.Worst, way, advice).About(a.in.Graph, m.room)}
}
