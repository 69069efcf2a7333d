package rectdual

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// shares holds the area attributes. A room without one counts as 1, and gives
// way to those that have one.
type shares struct {
	of     []float64
	labels [][2]int32 // the least sizes, shares aside
	unit   float64    // the least area per share at which every label fits
}

// newShares enlarges the least sizes of b to the nodes' shares.
func newShares(b *search.Brief) *shares {
	if !slices.ContainsFunc(b.Nodes, func(n scene.Node) bool { return n.Area > 0 }) {
		return nil
	}
	const widest = 1e4 // the largest share over the smallest that is honoured
	s := &shares{labels: slices.Clone(b.Sizes)}
	largest := 0.0
	for _, n := range b.Nodes {
		largest = max(largest, n.Area)
	}
	for v, n := range b.Nodes {
		s.of = append(s.of, min(max(cmp.Or(n.Area, 1), largest/widest), largest*100))
		if n.Area > 0 {
			s.unit = max(s.unit, float64(b.Sizes[v][0]+1)*float64(b.Sizes[v][1]+1)/s.of[v])
		}
	}
	for v, share := range s.of {
		size, area := &b.Sizes[v], share*s.unit
		size[0] = max(size[0], int32(min(math.Sqrt(area), area/float64(size[1]+1))))
		size[1] = max(size[1], int32(area/float64(size[0]+1)))
	}
	return s
}

func (f *layout) area(v int) float64 {
	return float64(float64(f.cells[v][0].length()) * float64(f.cells[v][1].length()))
}

// shareUnit returns the area that one share has got, among the rooms that
// state theirs. A room on its own is measured against all the others.
func (f *layout) shareUnit() float64 {
	if f.shares == nil {
		return 0
	}
	var area, shares [2]float64
	stated := 0
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) {
			area[0], shares[0] = area[0]+f.area(v), shares[0]+f.shares.of[cell.Node]
			if f.Nodes[cell.Node].Area > 0 {
				area[1], shares[1], stated = area[1]+f.area(v), shares[1]+f.shares.of[cell.Node], stated+1
			}
		}
	}
	return area[min(stated-1, 1)] / shares[min(stated-1, 1)]
}

// areaError returns the largest relative miss of a stated share.
func (f *layout) areaError() (worst float64) {
	if f.shares == nil {
		return 0
	}
	unit := f.shareUnit()
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) && f.Nodes[cell.Node].Area > 0 {
			worst = max(worst, math.Abs(f.area(v)/f.Nodes[cell.Node].Area/unit-1))
		}
	}
	return worst
}

// meetShares compacts by turns with each room as long as its share asks, given
// its breadth. While a room is forced to be too large, the unit grows.
func (f *layout) meetShares(rounds int) {
	f.least = slices.Clone(f.least)
	unit := f.shares.unit
	best, least := f.snapshot(), math.Inf(1)
	for range rounds {
		for axis := range search.Y + 1 {
			f.lengthen(axis, unit)
			f.pass(axis, shrink)
		}
		miss := f.areaError()
		if miss < least {
			best, least = f.snapshot(), miss
		}
		if miss < 0.02 {
			break
		}
		unit *= 1 + min(miss, 0.6)/2
	}
	f.restore(best)
}

// lengthen sets each room's least length to what its share asks, given its breadth.
func (f *layout) lengthen(axis search.Axis, unit float64) {
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) {
			length := f.shares.of[cell.Node] * unit / float64(f.cells[v][axis.Other()].length())
			f.least[cell.Node][axis] = max(f.shares.labels[cell.Node][axis], int32(math.Round(length)))
		}
	}
}

// alignShares lines walls up along one axis and makes up for it along the other,
// with less leeway each time. It keeps the result if the shares hardly suffer.
func (f *layout) alignShares() {
	const tolerated = 0.04
	before, miss, unit := f.snapshot(), f.areaError(), f.shareUnit()
	for _, leeways := range [][]float64{{0.5, 0.4, 0.25, 0.15, 0.03}, {0.2, 0.1, 0.03}, {0.03, 0.03}} {
		for i, leeway := range leeways {
			f.leeway = leeway
			f.lengthen(search.Axis(i%2), unit)
			f.pass(search.Axis(i%2), align)
		}
		if f.areaError() <= max(miss, tolerated) {
			return
		}
		f.restore(before)
	}
}

func (f *layout) restore(s layout) {
	s = s.snapshot()
	f.cells, f.frames, f.doors = s.cells, s.frames, s.doors
}

func (f *layout) snapshot() layout {
	return layout{cells: slices.Clone(f.cells), frames: slices.Clone(f.frames), doors: slices.Clone(f.doors)}
}

// wall returns the outer wall that cell v asks for.
func (f *layout) wall(v int32) (side rel.Side, ok bool) {
	if !f.isRoom(v) {
		return 0, false
	}
	wall := f.Nodes[f.plan.Cells[v].Node].Wall
	return rel.Side(wall - scene.North), wall != scene.NoSide
}

// missedWalls says, for each room that is not on the outer wall it asks for,
// which room reaches beyond it.
func (f *layout) missedWalls() (warnings []string) {
	const most = 20
	// reach counts the margins round a room as part of it.
	reach := func(v int32, side rel.Side) int32 {
		box, cell := f.cells[v][search.AxisOf(side)], f.plan.Cells[v]
		at := -box.lo
		if side == search.AxisOf(side).High() {
			at = box.hi
		}
		for c := cell.Cluster; c != scene.Root; c = f.Clusters[c].Parent {
			at += f.Margin(c, side) + search.Clearance
		}
		return at + f.Pad(cell.Node)
	}
	foremost := [4]int32{none, none, none, none}
	for v := range int32(len(f.cells)) {
		side, ok := f.wall(v)
		if !ok || len(warnings) == most {
			continue
		}
		if foremost[side] == none {
			foremost[side] = v
			for w := range int32(len(f.cells)) {
				if f.isRoom(w) && reach(w, side) > reach(foremost[side], side) {
					foremost[side] = w
				}
			}
		}
		if w := foremost[side]; reach(w, side) > reach(v, side)+int32(search.Clearance*min(len(f.Clusters), 4)) {
			warnings = append(warnings, fmt.Sprintf("%.40q is not on the %s wall, as %.40q lies beyond it in the best plan found: %s",
				f.Name(f.plan.Cells[v].Node), [...]string{"north", "west", "south", "east"}[side], f.Name(f.plan.Cells[w].Node),
				"a cycle may enclose it, or the rooms with a canon_side may not go round the plan in that order"))
		}
	}
	return warnings
}
