package rectdual

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// follow draws the rooms to where an earlier picture had them, hard if that is the
// goal of the pass, and keeps them on their sides of each other.
func (p *pass) follow() {
	along := func(q geom.Point) int32 { return int32(math.Round(q.Dot(search.Normal(p.axis.High())))) }
	first, origin := make([]int32, len(p.Nodes)), p.Var()
	weight := int32(restCost)
	if p.goal == restore {
		weight = restoreCost
	}
	offset := geom.Nothing()
	for _, box := range p.Earlier.Boxes {
		offset = offset.Union(box)
	}
	for v, cell := range p.plan.Cells {
		if !p.IsRoom(cell) || cell.Annex {
			continue
		}
		first[cell.Node] = p.first[v]
		if box := p.Earlier.Boxes[cell.Node]; p.Earlier.Has(cell.Node) && max(offset.W(), offset.H()) < widestEarlier {
			p.Near(origin, p.first[v], along(box.Min.Sub(offset.Min)), weight)
			p.Near(origin, p.first[v]+1, along(box.Max.Sub(offset.Min)), weight)
		}
	}
	p.Apart(0, origin, -widestEarlier, 0)

	// A centre is no variable, but two keep their order if the low side of one gains
	// no more on that of the other than the high side has to spare.
	for _, pair := range p.Earlier.Order(p.axis) {
		u, v := first[pair[0]], first[pair[1]]
		a, b := p.Earlier.Boxes[pair[0]], p.Earlier.Boxes[pair[1]]
		shift := min(max(along(b.Max.Sub(b.Min).Sub(a.Max.Sub(a.Min)))/2, -widestEarlier), widestEarlier)
		for end, gap := range [2]int32{-shift, shift} {
			beyond := p.Var()
			p.Apart(v+int32(end), beyond, 0, swapCost)
			p.Apart(u+int32(end), beyond, gap, 0)
		}
	}
}

// isShrunk reports whether compaction has brought a tracing back to a fair size.
func (f *layout) isShrunk() bool {
	earlier := geom.Nothing()
	for _, box := range f.Earlier.Boxes {
		earlier = earlier.Union(box)
	}
	return float64(f.page(search.X).length()) < leastZoom/2*earlier.W() && float64(f.page(search.Y).length()) < leastZoom/2*earlier.H()
}

// isLong reports whether h joins two rooms of a tracing that could not be brought to
// one wall, and so is a straight corridor.
func (f *layout) isLong(h int32) bool {
	u, v := f.plan.Tail(h), f.plan.Head(h)
	return f.traced && f.isRoom(u) && f.isRoom(v) && f.plan.Cells[u].Cluster == f.plan.Cells[v].Cluster &&
		f.reach(h).length() > f.Door(f.plan, h, search.AxisOf(f.plan.Sides[h])).Length+2*f.Gap
}

func (f *layout) longEdges() (count int) {
	for e := 0; e < len(f.plan.Links) && f.traced; e++ {
		if f.isLong(int32(2 * e)) {
			count++
		}
	}
	return count
}

// hasClearLabels reports whether no two labels overlap. A tracing has no cell where
// two corridors cross, so nothing else keeps their labels apart.
func (f *layout) hasClearLabels() bool {
	if f.crossings == 0 || !f.Annotated() {
		return true
	}
	d := scene.NewDrawing(f.Graph)
	f.draw(d)
	var boxes []geom.Rect
	for e, at := range d.Labels {
		if size := f.Edges[e].Label; !size.Empty() {
			if slices.ContainsFunc(boxes, geom.Around(at, size).Grow(-1).Overlaps) {
				return false
			}
			boxes = append(boxes, geom.Around(at, size).Grow(-1))
		}
	}
	return true
}
