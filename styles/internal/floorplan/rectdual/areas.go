package rectdual

import (
	"cmp"
	"math"
	"slices"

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
func newShares(in *search.Instance) *shares {
	if !slices.ContainsFunc(in.Nodes, func(n scene.Node) bool { return n.Area > 0 }) {
		return nil
	}
	s := &shares{labels: slices.Clone(in.Sizes)}
	largest := 0.0
	for _, n := range in.Nodes {
		largest = max(largest, n.Area)
	}
	for v, n := range in.Nodes {
		s.of = append(s.of, min(max(cmp.Or(n.Area, 1), largest/widestShares), largest*100))
		if n.Area > 0 {
			s.unit = max(s.unit, float64(in.Sizes[v][0]+1)*float64(in.Sizes[v][1]+1)/s.of[v])
		}
	}
	for v, share := range s.of {
		size, area := &in.Sizes[v], share*s.unit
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
		if miss < areaMet {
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
