package rectdual

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// tile gives every cell its tile of the rectangular dual, in linear time.
func (f *layout) tile() {
	var tilings [2]*search.Tiling
	var walls [2][]int32
	instance := *f.Instance
	if f.tiled && f.shares != nil && f.Searched() {
		instance.Sizes = f.shares.labels // sliding the walls will see to the shares
	}
	for _, corners := range []bool{true, false} {
		for axis := range search.Y + 1 {
			tilings[axis] = instance.Tile(f.plan, axis, corners)
			walls[axis] = tilings[axis].Solve()
			if !f.Searched() {
				tilings[axis].Arcs = nil
			}
		}
		if walls[search.X] != nil && walls[search.Y] != nil {
			break
		}
	}
	f.place(tilings, walls)
	if f.tiled && f.Searched() {
		walls = f.even(tilings, walls)
	}
	for v, cell := range f.plan.Cells {
		if f.Req.Fill && f.Gap == 0 && cell.Kind < ptp.Pole && !f.IsRoom(cell) {
			var tile [2]interval
			for axis, t := range tilings {
				tile[axis] = interval{walls[axis][t.Cells[v][0].Wall], walls[axis][t.Cells[v][1].Wall]}
				if cell.Cluster != scene.Root {
					tile[axis] = tile[axis].within(f.frames[cell.Cluster][axis])
				}
			}
			f.halls = append(f.halls, tile)
		}
	}
}

func (f *layout) place(tilings [2]*search.Tiling, walls [2][]int32) {
	for axis, t := range tilings {
		for v, edges := range t.Cells {
			f.cells[v][axis] = interval{edges[0].At(walls[axis]), edges[1].At(walls[axis])}
		}
		for c, edges := range t.Frames {
			f.frames[c][axis] = interval{edges[0].At(walls[axis]), edges[1].At(walls[axis])}
		}
	}
}

// even stretches a full tiling towards the shape of the page, and then slides
// its walls until the rooms are as square, or as near their shares, as they
// get. Shares that the labels stand in the way of call for a larger plan.
func (f *layout) even(tilings [2]*search.Tiling, walls [2][]int32) (best [2][]int32) {
	want := f.Page * float64(f.page(search.X).length()) / float64(f.page(search.Y).length())
	if f.Ratio == 0 {
		want = min(max(want, 1/mostStretch), mostStretch)
	}
	if len(f.Nodes) < 3 {
		want = 1
	}
	scale := [2]float64{max(1/want, 1), max(want, 1)}
	for attempt, least := 0, math.Inf(1); attempt < attempts && least > areaMet; attempt++ {
		for axis, old := range walls {
			walls[axis] = make([]int32, len(old))
			for w, at := range old {
				walls[axis][w] = int32(float64(at) * scale[axis])
			}
		}
		f.slide(tilings, walls)
		if miss := f.areaError(); miss < worthGrowing*least {
			best, least = walls, miss
		}
		scale = [2]float64{larger, larger}
	}
	f.place(tilings, best)
	return best
}

// slide moves one wall after another to where the rooms along it come nearest
// to their wanted lengths, in the sense of least relative squares.
func (f *layout) slide(tilings [2]*search.Tiling, walls [2][]int32) {
	var sliders [2]*slider
	for axis, t := range tilings {
		sliders[axis] = newSlider(t, walls[axis])
	}
	sweeps := min(max(sweepWork/len(f.cells), leastSweeps), mostSweeps)
	if f.shares == nil {
		sweeps = min(sweeps, shapeSweeps)
	}
	for range sweeps {
		for axis, s := range sliders {
			f.place(tilings, walls)
			s.sweep(f.wanted(search.Axis(axis)))
		}
	}
	f.place(tilings, walls)
}

// target is a length that a cell should have, and how much that matters.
type target struct{ length, weight float64 }

// wanted returns the target of each cell, its extent along the other axis given.
func (f *layout) wanted(axis search.Axis) []target {
	targets := make([]target, len(f.cells))
	unit := f.shareUnit()
	for v, cell := range f.plan.Cells {
		if !f.IsRoom(cell) {
			targets[v] = target{0, hallWeight}
			continue
		}
		across := float64(f.cells[v][axis.Other()].length())
		length, weight := math.Sqrt(across*float64(f.least[cell.Node][axis]+1)), 1.0
		if f.shares != nil {
			length = f.shares.of[cell.Node] * unit / across
			if f.Nodes[cell.Node].Area == 0 {
				weight = unstatedWeight
			}
		}
		targets[v] = target{length, weight / float64(length*length)}
	}
	return targets
}

// slider moves the walls of a tiling within the room that its arcs leave.
type slider struct {
	*search.Tiling
	walls                []int32
	arcStart, arcEnds    []int32 // per wall: 2a if arc a leaves it, 2a+1 if it enters
	cellStart, cellEdges []int32 // per wall: 2v if cell v starts at it, 2v+1 if it ends
}

func newSlider(t *search.Tiling, walls []int32) *slider {
	s := &slider{Tiling: t, walls: walls}
	var keys []int32
	for _, a := range t.Arcs {
		keys = append(keys, a.From, a.To)
	}
	s.arcStart, s.arcEnds = finish.Group(len(walls), keys)
	keys = nil
	for _, c := range t.Cells {
		keys = append(keys, c[0].Wall, c[1].Wall)
	}
	s.cellStart, s.cellEdges = finish.Group(len(walls), keys)
	return s
}

func (s *slider) sweep(targets []target) {
	const far = math.MaxInt32
	for w := range s.walls {
		least, most := int32(-far), int32(far)
		for _, end := range s.arcEnds[s.arcStart[w]:s.arcStart[w+1]] {
			if a := s.Arcs[end/2]; end&1 == 0 {
				most = min(most, s.walls[a.To]-a.Gap)
			} else {
				least = max(least, s.walls[a.From]+a.Gap)
			}
		}
		if least == -far || most == far {
			continue // an outer wall
		}
		var pull, weight float64
		for _, end := range s.cellEdges[s.cellStart[w]:s.cellStart[w+1]] {
			edges, x := s.Cells[end/2], targets[end/2]
			excess := float64(edges[1].At(s.walls)-edges[0].At(s.walls)) - x.length
			pull, weight = pull+float64(x.weight*excess*float64(1-2*(end&1))), weight+x.weight
		}
		s.walls[w] = int32(min(max(float64(s.walls[w])+math.Round(pull/weight), float64(least)), float64(most)))
	}
}
