package search

import (
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
)

// Tiling is a plan's rectangular dual along one axis, at real sizes. Each wall
// is one variable, and each cell and cluster keeps a fixed distance from its
// two walls. Any solution is a valid drawing.
type Tiling struct {
	System
	Cells, Frames [][2]Border // the low and the high edge of each
	Tiles         [][2]int32  // the two walls of each cell, if it may stand back from them
}

// Border is a side of a rectangle: so far above a wall.
type Border struct{ Wall, Offset int32 }

// At returns the coordinate of e, given those of the walls.
func (e Border) At(walls []int32) int32 { return walls[e.Wall] + e.Offset }

// Between demands that to lie at least gap beyond from.
func (t *Tiling) Between(from, to Border, gap int32) {
	t.Apart(from.Wall, to.Wall, gap+from.Offset-to.Offset)
}

// TileOptions choose among the tilings of one plan.
type TileOptions struct {
	// Corners lets four rooms round an empty face meet in a point. That can leave
	// the tiling without a solution.
	Corners bool
	// Free, if not nil, holds for each cell the set of sides that may stand back
	// from their walls. Each of these is a variable of its own.
	Free []uint8
}

// Tile sets up the tiling of p, in linear time.
func (in *Instance) Tile(p *ptp.Plan, axis Axis, opts TileOptions) *Tiling {
	cells := int32(len(p.Cells))
	walls := sets.New(2 * len(p.Cells))
	for h, s := range p.Sides {
		if s == axis.High() {
			walls.Union(2*p.Tail(int32(h))+1, 2*p.Head(int32(h)))
		}
	}
	shut := make([]bool, cells)
	for v := range cells {
		shut[v] = p.Cells[v].Kind >= ptp.Pole
		if opts.Corners && in.IsCorner(p, v) {
			shut[v] = true
			walls.Union(2*v, 2*v+1)
		}
	}
	number, count := walls.Number()
	t := &Tiling{System: System{int32(count), make([]Arc, 0, 4*cells)}, Cells: make([][2]Border, cells), Frames: make([][2]Border, len(in.Clusters))}
	for v := range t.Cells {
		t.Cells[v] = [2]Border{{Wall: number[2*v]}, {Wall: number[2*v+1]}}
	}
	in.placeFrames(p, axis, t)
	for v := range cells {
		if !shut[v] {
			in.inset(p, axis, v, t, opts.Free)
		}
	}
	if in.Req.Rectilinear && in.Floor {
		in.alignBoxes(p, axis, t)
	}
	if opts.Free != nil {
		t.free(axis, opts.Free)
	}
	for v := range cells {
		if !shut[v] {
			least := in.Clearance
			if cell := p.Cells[v]; in.IsRoom(cell) && !cell.Annex {
				least = max(least, in.Sizes[cell.Node][axis])
			}
			t.Between(t.Cells[v][0], t.Cells[v][1], least)
		}
	}
	for h, s := range p.Sides {
		h := int32(h)
		if s != axis.Other().High() || shut[p.Tail(h)] || shut[p.Head(h)] {
			continue
		}
		u, v := t.Cells[p.Tail(h)], t.Cells[p.Head(h)]
		if p.Links[h/2] == none {
			a, b := t.Walls(p.Tail(h)), t.Walls(p.Head(h))
			t.Apart(a[0], b[1], 0)
			t.Apart(b[0], a[1], 0)
			if in.Req.Rectilinear && in.Floor {
				in.nestBoxes(p, h, t)
			}
			continue
		}
		overlap := in.Door(p, h, axis.Other()).Breadth + 2*in.Jamb
		t.Between(u[0], v[1], overlap)
		t.Between(v[0], u[1], overlap)
		for _, end := range [2]int32{p.Tail(h), p.Head(h)} {
			if cell := p.Cells[end]; !in.IsRoom(cell) || cell.Annex || in.Sizes[cell.Node][axis] < overlap {
				t.Between(t.Cells[end][0], t.Cells[end][1], overlap)
			}
		}
	}
	return t
}

// Tilings returns the tilings of p along both axes, and their shortest solutions.
// It does without corners if there would be none.
func (in *Instance) Tilings(p *ptp.Plan, opts TileOptions) (tilings [2]*Tiling, walls [2][]int32) {
	tile := func(axis Axis) {
		tilings[axis] = in.Tile(p, axis, opts)
		walls[axis] = tilings[axis].Solve()
	}
	parallel.Do(len(p.Cells), func() { tile(X) }, func() { tile(Y) })
	if opts.Corners && (walls[X] == nil || walls[Y] == nil) {
		opts.Corners = false
		return in.Tilings(p, opts)
	}
	return tilings, walls
}

// Walls returns the low and the high wall of a cell's tile.
func (t *Tiling) Walls(v int32) [2]int32 {
	if t.Tiles != nil {
		return t.Tiles[v]
	}
	return [2]int32{t.Cells[v][0].Wall, t.Cells[v][1].Wall}
}

// free gives each free side a variable, which stays within its tile.
func (t *Tiling) free(axis Axis, free []uint8) {
	t.Tiles = make([][2]int32, len(t.Cells))
	for v := range t.Cells {
		for end, side := range [2]rel.Side{axis.Low(), axis.High()} {
			border := &t.Cells[v][end]
			t.Tiles[v][end] = border.Wall
			if free[v]>>side&1 == 0 {
				continue
			}
			own := Border{Wall: t.Vars}
			t.Vars++
			if end == 0 {
				t.Between(*border, own, 0)
			} else {
				t.Between(own, *border, 0)
			}
			*border = own
		}
	}
}

// IsCorner reports whether v is a filler round which four rooms form a pinwheel.
func (in *Instance) IsCorner(p *ptp.Plan, v int32) bool {
	if p.Cells[v].Kind != ptp.Filler {
		return false
	}
	h := p.First(v)
	for range 4 {
		if cell := p.Cells[p.Head(h)]; !in.IsRoom(cell) || cell.Cluster != p.Cells[v].Cluster || !in.Meets(p, p.Next(h)) ||
			AxisOf(p.Sides[p.Next(h)]) == AxisOf(p.Sides[p.Next(p.CCW(h))]) {
			return false
		}
		h = p.CCW(h)
	}
	return h == p.First(v)
}

// placeFrames finds the walls of each cluster, and sets its frame back from
// them by the margins of the clusters that share them.
func (in *Instance) placeFrames(p *ptp.Plan, axis Axis, t *Tiling) {
	if len(in.Clusters) == 0 {
		return
	}
	for h, s := range p.Sides {
		if end := axis.end(s); s != rel.Exterior && AxisOf(s) == axis {
			v, other := p.Tail(int32(h)), p.Cells[p.Head(int32(h))].Cluster
			for c := p.Cells[v].Cluster; !p.Nesting.Holds(c, other); c = in.Clusters[c].Parent {
				t.Frames[c][end].Wall = t.Cells[v][end].Wall
			}
		}
	}
	for c, cluster := range in.Clusters {
		for end := range 2 {
			edge := &t.Frames[c][end]
			edge.Offset = inward(end, max(Clearance, in.behindFrame(axis, t, cluster.Parent, edge.Wall, end)))
		}
		t.Between(t.Frames[c][0], t.Frames[c][1], axis.Of(cluster.Label))
	}
}

// inward signs a distance from the low (0) or the high (1) wall.
func inward(end int, distance int32) int32 { return distance * int32(1-2*end) }

// behindFrame returns how far from a wall the content of a cluster begins, if
// it is that cluster's wall.
func (in *Instance) behindFrame(axis Axis, t *Tiling, cluster, wall int32, end int) int32 {
	if cluster == scene.Root || t.Frames[cluster][end].Wall != wall {
		return 0
	}
	return inward(end, t.Frames[cluster][end].Offset) + in.Margin(cluster, [...]rel.Side{axis.Low(), axis.High()}[end])
}

// inset sets cell v back from its walls, to make room for its doors and the
// frames there, and from rooms that it must not touch.
func (in *Instance) inset(p *ptp.Plan, axis Axis, v int32, t *Tiling, free []uint8) {
	cell := p.Cells[v]
	var inset [2]int32
	if in.IsRoom(cell) {
		pad := in.Pad(cell.Node)
		var held, faces [2]bool
		inset = [2]int32{in.Gap/2 + pad, in.Gap - in.Gap/2 + pad}
		for h := range p.Around(v) {
			if s := p.Sides[h]; AxisOf(s) == axis {
				end, room := axis.end(s), in.IsRoom(p.Cells[p.Head(h)])
				if p.Links[h/2] == none {
					meets := in.Meets(p, h)
					// A side that is in line with another box of its room leaves it to the free one opposite.
					yields := free != nil && free[v]>>s&1 == 0 && (meets || free[p.Head(h)]>>s.Opposite()&1 == 1)
					faces[end], held[end] = faces[end] || room && !in.Req.Fill && !yields, held[end] || meets
				} else if room {
					share := (in.Door(p, h, axis).Length + pad - in.Pad(p.Cells[p.Head(h)].Node) + int32(end)) / 2
					inset[end], held[end] = max(inset[end], share), true
				}
			}
		}
		for end := range inset {
			if faces[end] && !held[end] {
				inset[end] += in.Clearance
			}
		}
	} else if cell.Kind != ptp.Filler {
		if !in.Req.Fill || !in.Floor {
			inset = [2]int32{in.Clearance, in.Clearance}
		}
		for h := range p.Around(v) {
			if s := p.Sides[h]; p.Links[h/2] != none && AxisOf(s) == axis {
				length := in.Door(p, h, axis).Length
				if other := p.Cells[p.Head(h)]; in.IsRoom(other) {
					length -= in.Gap/2 + in.Pad(other.Node)
				}
				inset[axis.end(s)] = max(inset[axis.end(s)], length)
			}
		}
	}
	for end := range inset {
		edge := &t.Cells[v][end]
		edge.Offset = inward(end, inset[end]+in.behindFrame(axis, t, cell.Cluster, edge.Wall, end))
	}
}
