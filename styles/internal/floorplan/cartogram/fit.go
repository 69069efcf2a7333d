package cartogram

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// fitter takes a layout to whole points that meet every arc of its exact tilings,
// at the least scale at which labels, doors and frames leave the areas alone.
type fitter struct {
	window
	tilings [2]*search.Tiling
	first   [2]int32
	aligned []hinge // springs between walls that are to line up
}

// newFitter gives the links back to the plan, and sets up its tilings.
func newFitter(l *layout) *fitter {
	l.relink()
	f := &fitter{}
	f.layout = l
	opts := search.TileOptions{Corners: true, Free: make([]uint8, len(l.tiles))}
	for v, t := range l.tiles {
		opts.Free[v] = t.free
	}
	f.tilings, _ = l.Tilings(l.plan, opts)
	return f
}

// relink puts each link that has no corridor on the longest wall between its rooms,
// and tells the boxes that hold labels from the others.
func (l *layout) relink() {
	p := l.plan
	walls, lengths := slices.Repeat([]int32{none}, len(l.Links)), make([]float64, len(l.Links))
	for node, cells := range l.boxes {
		main := l.mainBox(int32(node))
		for _, v := range cells {
			p.Cells[v].Annex = v != main
			for h := range p.Around(v) {
				other := &l.tiles[p.Head(h)]
				if other.node == none || other.node == int32(node) {
					continue
				}
				link, along := l.LinkOf(int32(node), other.node), search.AxisOf(p.Sides[h]).Other()
				length := min(l.tiles[v].room[along.High()], other.room[along.High()]) - max(l.tiles[v].room[along.Low()], other.room[along.Low()])
				if link != none && l.Links[link].U == int32(node) && (walls[link] == none || length > lengths[link]) {
					walls[link], lengths[link] = h, length
				}
			}
		}
	}
	for _, link := range p.Links {
		if link != none {
			walls[link] = none
		}
	}
	for link, h := range walls {
		if h != none {
			p.Carry(h, int32(link))
		}
	}
}

// rescale takes the layout to another scale.
func (f *fitter) rescale(scale float64) {
	f.enlarge(scale / f.scale)
	f.layout.problem = f.problem.at(scale)
}

// solve moves the walls to the least energy under the arcs, by at most so many
// steps for each of their weights.
func (f *fitter) solve(steps int) {
	f.begin(f.layout)
	f.first = f.adopt(f.tilings)
	if steps == 0 {
		return
	}
	f.stiffness = stiffestFit
	f.survey()
	f.addTerms()
	soft := len(f.hinges)
	for axis, t := range f.tilings {
		for _, a := range t.Arcs {
			f.hinges = append(f.hinges, hinge{lo: f.first[axis] + a.From, hi: f.first[axis] + a.To, owner: f.pageOwner(), gap: float64(a.Gap)})
		}
	}
	f.hinges = append(f.hinges, f.aligned...)
	f.prepare()
	for _, weight := range arcWeights {
		for i := soft; i < len(f.hinges); i++ {
			f.hinges[i].weight = weight
		}
		f.minimize(steps, settled, math.Inf(1))
	}
	f.keep()
}

// tooLong reports whether the plan has outgrown its coordinates.
func (f *fitter) tooLong() bool { return f.total > widestFloor*widestFloor }

// settle returns the floor at a scale.
func (f *fitter) settle(scale float64) *Floor {
	f.rescale(scale)
	f.solve(fitSteps)
	return f.round()
}

// fit returns the floor at the scale that the file gives. Without one, it takes the
// scale that fills the frame, or else that the labels need, and raises it until whole
// points, doors and labels cost the areas little.
func (f *fitter) fit() (*Floor, error) {
	frame := f.Graph.Page.Frame
	if f.tooLong() {
		return nil, search.TooLong()
	}
	given := f.problem.areas.shares == nil || f.Graph.Page.Scale > 0
	roomy := min(max(f.scale, roomyScale), f.scale*widestFloor/math.Sqrt(f.total))
	if given {
		roomy = 1
	}
	ideal := f.settle(roomy)
	if ideal.Misses.Worst > metMiss {
		f.lean = true
		ideal = f.settle(roomy)
	}
	if given {
		return f.align(ideal), nil
	}
	tiles := slices.Clone(f.tiles)
	at := func(scale float64) *Floor {
		f.tiles, f.layout.problem = slices.Clone(tiles), f.problem.at(roomy)
		return f.settle(scale)
	}
	scale := 1.0
	if !frame.Empty() {
		smallest := slices.MinFunc(f.rooms, func(a, b goal) int { return cmp.Compare(a.area, b.area) })
		scale = roomy * ideal.fitInto(frame)
		if least := roomy * math.Sqrt(tiniestRoom/smallest.area); least > scale {
			scale, frame = least, geom.Size{}
		}
	}
	floor := at(scale)
	// Gaps, frames and rounding do not shrink with the rooms, and islands may moor elsewhere.
	for i := 0; i < frameRounds && !frame.Empty() && (i == 0 || floor.fitInto(frame) < 1 && floor.Misses.near(ideal.Misses)); i++ {
		scale *= floor.fitInto(frame) * frameSlack
		floor = at(scale)
	}
	for scale < roomy && !floor.Misses.near(ideal.Misses) && f.Req.Ctx.Err() == nil {
		scale = min(scale*largerScale, roomy)
		floor = at(scale)
	}
	return f.align(floor), nil
}

// near reports whether misses are small, or hardly worse than the ideal ones.
func (m Misses) near(ideal Misses) bool {
	return m.Worst <= max(metMiss, ideal.Worst+unseenMiss) && m.Mean <= max(unseenMiss, ideal.Mean+unseenMiss/2)
}

// fitInto returns the factor by which the floor would just fit into a frame.
func (f *Floor) fitInto(frame geom.Size) float64 {
	all := geom.Nothing()
	for v, cell := range f.Cells {
		if cell.Kind < ptp.Filler {
			all = all.Union(f.cell(int32(v)))
		}
	}
	for c, x := range f.Tilings[search.X].Frames {
		all = all.Union(f.box(x, f.Tilings[search.Y].Frames[c]))
	}
	return min(frame.W/all.W(), frame.H/all.H())
}

// cell returns the rectangle of a cell.
func (f *Floor) cell(v int32) geom.Rect {
	return f.box(f.Tilings[search.X].Cells[v], f.Tilings[search.Y].Cells[v])
}

// box returns the rectangle between two pairs of borders.
func (f *Floor) box(x, y [2]search.Border) geom.Rect {
	corner := func(end int) geom.Point {
		return geom.Pt(float64(x[end].At(f.Walls[search.X])), float64(y[end].At(f.Walls[search.Y])))
	}
	return geom.Rect{Min: corner(0), Max: corner(1)}
}

// align lines up the walls of a filled plan that nearly meet, the nearest first,
// while the areas hardly suffer.
func (f *fitter) align(best *Floor) *Floor {
	jogs, x := slices.Clone(f.jogs), slices.Clone(f.x)
	jogs = slices.DeleteFunc(jogs, func(h hinge) bool { return -h.shortfall(x) > snapShare*f.usual })
	slices.SortStableFunc(jogs, func(g, h hinge) int { return cmp.Compare(h.shortfall(x), g.shortfall(x)) })
	worst, mean := max(best.Misses.Worst, MeasuredMiss), max(best.Misses.Mean, unseenMiss)
	var tiles []tile
	for _, h := range jogs[:min(len(jogs), alignWork/len(f.tiles))] {
		h.spring, tiles = true, append(tiles[:0], f.tiles...)
		f.aligned = append(f.aligned, h)
		f.solve(fitSteps)
		floor := f.round()
		if floor.Misses.Worst <= worst && floor.Misses.Mean <= mean && math.Abs(h.shortfall(f.x)) < 1 {
			best = floor
		} else {
			f.aligned = f.aligned[:len(f.aligned)-1]
			copy(f.tiles, tiles)
		}
	}
	return best
}

// leastScale returns by how much the walls must be spread to meet every arc, and
// for the gaps between rooms to take no more than a trifle from any.
func (f *fitter) leastScale() float64 {
	f.solve(0)
	factor := 1.0
	for axis, t := range f.tilings {
		for _, a := range t.Arcs {
			if length := f.x[f.first[axis]+a.To] - f.x[f.first[axis]+a.From]; length > 0 {
				factor = max(factor, float64(a.Gap)/length)
			}
		}
	}
	for node, cells := range f.layout.boxes {
		lost := 0.0
		for _, v := range cells {
			t := &f.tiles[v]
			for s := range rel.Exterior {
				lost += float64((math.Abs(f.slots[v].insets[s]) + 1) * math.Abs(t.walls[(s+1)%4]-t.walls[(s+3)%4]))
			}
		}
		if f.Nodes[node].Area > 0 {
			factor = max(factor, lost/f.rooms[node].area/metMiss)
		}
	}
	return factor
}
