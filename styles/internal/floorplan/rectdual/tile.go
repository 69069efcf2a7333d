package rectdual

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/cartogram"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// tile gives every cell its tile of the rectangular dual, in linear time.
func (f *layout) tile() {
	tilings, walls := f.Tilings(f.plan, search.TileOptions{Corners: true})
	if f.tiled && f.Searched() {
		walls = cartogram.Even(f.Instance, f.plan, tilings, walls)
	}
	f.place(tilings, walls)
}

// fromFloor returns the finished layout of a floor.
func fromFloor(in *search.Instance, floor *cartogram.Floor) *layout {
	f := newLayout(in, floor.Plan)
	f.tiled, f.door = true, floor.Door
	f.place(floor.Tilings, floor.Walls)
	if in.Searched() {
		f.placeDoors()
	}
	if !in.Req.Fill {
		f.tightenFrames()
	}
	return f
}

// place takes the cells, the frames and the halls from a solution of the tilings.
func (f *layout) place(tilings [2]*search.Tiling, walls [2][]int32) {
	for axis, t := range tilings {
		for v, borders := range t.Cells {
			f.cells[v][axis] = interval{borders[0].At(walls[axis]), borders[1].At(walls[axis])}
		}
		for c, borders := range t.Frames {
			f.frames[c][axis] = interval{borders[0].At(walls[axis]), borders[1].At(walls[axis])}
		}
	}
	for v, cell := range f.plan.Cells {
		if !f.Req.Fill || f.Gap > 0 || cell.Kind >= ptp.Pole || f.IsRoom(cell) {
			continue
		}
		var tile [2]interval
		for axis, t := range tilings {
			ends := t.Walls(int32(v))
			tile[axis] = interval{walls[axis][ends[0]], walls[axis][ends[1]]}
			if cell.Cluster != scene.Root {
				tile[axis] = tile[axis].within(f.frames[cell.Cluster][axis])
			}
		}
		f.halls = append(f.halls, tile)
	}
}

// tightenFrames draws each frame in from its walls to what it holds.
func (f *layout) tightenFrames() {
	content, found := make([][2]interval, len(f.frames)), make([]bool, len(f.frames))
	add := func(c int32, box [2]interval, pad int32) {
		if c == scene.Root {
			return
		}
		for axis, s := range box {
			s = interval{s.lo - pad, s.hi + pad}
			if found[c] {
				s = interval{min(s.lo, content[c][axis].lo), max(s.hi, content[c][axis].hi)}
			}
			content[c][axis] = s
		}
		found[c] = true
	}
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) {
			add(cell.Cluster, f.cells[v], f.Pad(cell.Node))
		} else if f.solid(int32(v)) {
			add(cell.Cluster, f.cells[v], 0)
		}
	}
	for c := int32(len(f.frames)) - 1; c >= 0; c-- {
		for axis := range search.Y + 1 {
			s, was := content[c][axis], f.frames[c][axis]
			s = interval{s.lo - f.Margin(c, axis.Low()), s.hi + f.Margin(c, axis.High())}.within(was)
			s.lo = max(min(s.lo, s.hi-axis.Of(f.Clusters[c].Label)), was.lo)
			s.hi = max(s.hi, s.lo+axis.Of(f.Clusters[c].Label))
			f.frames[c][axis] = s
		}
		add(f.Clusters[c].Parent, f.frames[c], 0)
	}
}
