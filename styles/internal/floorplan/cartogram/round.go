package cartogram

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// round returns the floor at whole points that meet the arcs, near the present walls.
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
	if f.problem.areas.shares != nil && f.Searched() {
		f.nudge(floor)
	}
	if f.adrift {
		f.moor(floor)
	}
	areas := make([]float64, len(f.Nodes))
	for node := range areas {
		areas[node] = f.wholeArea(floor, int32(node))
	}
	floor.Misses = f.problem.areas.Misses(areas)
	return floor
}

func (f *fitter) wholeArea(floor *Floor, node int32) (area float64) {
	for _, v := range f.layout.boxes[node] {
		box := floor.cell(v)
		area += float64(box.W() * box.H())
	}
	return area
}

// nudge moves single walls by a point for as long as that brings the rooms along them
// nearer to their areas. The nearest whole points are seldom the best for a small room.
// Walls that have been lined up stay, and so does an outline that the file gives.
func (f *fitter) nudge(floor *Floor) {
	type wall struct {
		rooms []int32
		arcs  []search.Arc
	}
	walls := make([]wall, len(f.x))
	for axis, t := range f.tilings {
		own := walls[f.first[axis]:]
		for _, a := range t.Arcs {
			own[a.From].arcs, own[a.To].arcs = append(own[a.From].arcs, a), append(own[a.To].arcs, a)
		}
		for v, tile := range f.tiles {
			for _, border := range t.Cells[v] {
				if tile.node != none && !f.problem.areas.yields(tile.node) {
					own[border.Wall].rooms = append(own[border.Wall].rooms, tile.node)
				}
			}
		}
	}
	for _, h := range f.aligned {
		walls[h.lo].rooms, walls[h.hi].rooms = nil, nil
	}
	for s := rel.North; s < rel.Exterior && f.Req.Fill && f.Ratio > 0; s++ {
		walls[f.slots[f.poles[s]].walls[s.Opposite()]].rooms = nil
	}
	for i := range walls {
		slices.Sort(walls[i].rooms)
		walls[i].rooms = slices.Compact(walls[i].rooms) // so that every move lowers one sum, and they end
	}
	cost := func(w wall) (sum float64) {
		for _, node := range w.rooms {
			off := f.wholeArea(floor, node)/f.rooms[node].area - 1
			sum += float64(off * off)
			if width := f.leastWidth(node); width > 0 {
				box := floor.cell(f.mainBox(node))
				sum += max(width-0.5-min(box.W(), box.H()), 0)
			}
		}
		return sum
	}
	// try moves a wall along each axis, and keeps that if it gains. A wall without rooms stays.
	try := func(index, step [2]int32) bool {
		total := func() (sum float64) {
			for axis, at := range floor.Walls {
				x := f.first[axis] + index[axis]
				broken := func(a search.Arc) bool { return at[a.To]-at[a.From] < a.Gap }
				if step[axis] == 0 {
					continue
				}
				if walls[x].rooms == nil || math.Abs(float64(at[index[axis]])-f.x[x]) >= farthestNudge || slices.ContainsFunc(walls[x].arcs, broken) {
					return math.Inf(1)
				}
				sum += cost(walls[x])
			}
			return sum
		}
		move := func(sign int32) {
			floor.Walls[search.X][index[search.X]] += sign * step[search.X]
			floor.Walls[search.Y][index[search.Y]] += sign * step[search.Y]
		}
		before := total()
		move(1)
		if total() < before-1e-12 {
			return true
		}
		move(-1)
		return false
	}
	for moved := true; moved; {
		moved = false
		for axis, at := range floor.Walls {
			for i := range int32(2 * len(at)) {
				var index, step [2]int32
				index[axis], step[axis] = i/2, 1-2*(i%2)
				moved = try(index, step) || moved
			}
		}
	}
	// A small room may need another shape: 7 by 11 is nearer to 76 than any step from 8 by 9.
	for node := range int32(len(f.Nodes)) {
		v := f.mainBox(node)
		for i := 0; i < 16 && math.Abs(f.wholeArea(floor, node)/f.rooms[node].area-1) > MeasuredMiss; i++ {
			index := [2]int32{f.tilings[search.X].Cells[v][i&1].Wall, f.tilings[search.Y].Cells[v][i>>1&1].Wall}
			for _, step := range [...][2]int32{{1, 1}, {2, 1}, {1, 2}} {
				try(index, [2]int32{step[0] * int32(1-i>>1&2), step[1] * int32(1-i>>2&2)})
			}
		}
	}
}
