package cartogram

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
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

// round returns the floor at the nearest whole points that meet the arcs.
func (f *fitter) round() *Floor {
	floor := &Floor{Candidate: new(*f.from), Tilings: f.tilings, Door: int32(f.door)}
	floor.Plan = f.plan
	for axis, t := range f.tilings {
		near := make([]int32, t.Vars)
		for i := range near {
			near[i] = int32(math.Round(min(max(f.x[f.first[axis]+int32(i)], -search.Longest/2), search.Longest/2)))
		}
		floor.Walls[axis] = t.Above(near)
	}
	areas := make([]float64, len(f.Nodes))
	for node, cells := range f.layout.boxes {
		for _, v := range cells {
			areas[node] += float64(floor.length(v, search.X) * floor.length(v, search.Y))
		}
	}
	floor.Misses = f.problem.areas.Misses(areas)
	return floor
}

// extent returns the sum of the lengths of all tiles.
func (f *Floor) extent() (sum float64) {
	for v, cell := range f.Cells {
		if cell.Kind == ptp.Room {
			sum += f.length(int32(v), search.X) + f.length(int32(v), search.Y)
		}
	}
	return sum
}

func (f *Floor) length(v int32, axis search.Axis) float64 {
	borders := f.Tilings[axis].Cells[v]
	return float64(borders[1].At(f.Walls[axis]) - borders[0].At(f.Walls[axis]))
}

// rate prices a floor by its misses and its scale, on the scale of the logarithm
// of the page's side.
func (f *fitter) rate(floor *Floor) float64 {
	cost := search.Log(floor.Misses.Worst+float64(meanMissFactor*floor.Misses.Mean)+unseenMiss) + search.Log(floor.extent())
	if floor.Misses.Mean > alignedMeanMiss {
		cost += coarseCost
	}
	if f.Req.Rectilinear && floor.Misses.Worst > metMiss {
		cost += promiseCost
	}
	return cost
}

// fit tries one scale after another, each so many times the last, for as long as
// that gains, and returns the best floor.
func (f *fitter) fit(factor float64) (best *Floor) {
	var tiles []tile
	var scale float64
	least := math.Inf(1)
	for idle := 0; idle < scalePatience && f.total < widestFloor*widestFloor; idle++ {
		f.solve(fitSteps)
		floor := f.round()
		if cost := f.rate(floor); cost < least {
			best, least, idle = floor, cost, 0
			tiles, scale = append(tiles[:0], f.tiles...), f.scale
		}
		if f.problem.areas.shares == nil && factor > 1 || f.Req.Ctx.Err() != nil {
			break
		}
		f.rescale(f.scale * factor)
	}
	if best == nil {
		return best
	}
	f.tiles, f.layout.problem = tiles, f.problem.at(scale)
	return f.align(best)
}

// align lines up the walls of a filled plan that nearly meet, the nearest first,
// while the areas hardly suffer.
func (f *fitter) align(best *Floor) *Floor {
	f.solve(fitSteps)
	jogs, x := slices.Clone(f.jogs), slices.Clone(f.x)
	jogs = slices.DeleteFunc(jogs, func(h hinge) bool { return -h.shortfall(x) > snapShare*f.usual })
	slices.SortStableFunc(jogs, func(g, h hinge) int { return cmp.Compare(h.shortfall(x), g.shortfall(x)) })
	worst, mean := max(best.Misses.Worst, alignedWorstMiss), max(best.Misses.Mean, alignedMeanMiss)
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
