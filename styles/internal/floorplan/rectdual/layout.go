package rectdual

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// interval is a range of coordinates along one axis.
type interval struct{ lo, hi int32 }

func (s interval) length() int32 { return s.hi - s.lo }

func (s interval) within(t interval) interval { return interval{max(s.lo, t.lo), min(s.hi, t.hi)} }

// distance is negative if s and t overlap.
func (s interval) distance(t interval) int32 { return max(t.lo-s.hi, s.lo-t.hi) }

// layout is a plan with coordinates.
type layout struct {
	*search.Instance
	plan      *ptp.Plan
	cells     [][2]interval
	frames    [][2]interval
	halls     [][2]interval // in a filled plan, the tiles that are no rooms
	doors     []int32       // per edge of a link, once compacted: the low side of its lanes
	tiled     bool          // rooms fill their tiles, and stay so
	door      int32         // the width that doors should have, if the plan has made room for it
	traced    bool          // from an earlier picture, so that an edge may be long without a passage
	crossings int           // of links, in a layout that was traced
	bent      int32         // a link with a bend, once drawn
}

func newLayout(in *search.Instance, p *ptp.Plan) *layout {
	return &layout{
		Instance: in, plan: p, bent: none, tiled: in.Tiled(p),
		cells: make([][2]interval, len(p.Cells)), frames: make([][2]interval, len(in.Clusters)),
	}
}

// solid reports whether cell v is drawn.
func (f *layout) solid(v int32) bool { return f.plan.Cells[v].Kind < ptp.Filler }

func (f *layout) isRoom(v int32) bool { return f.IsRoom(f.plan.Cells[v]) }

// page returns the extent of everything along an axis.
func (f *layout) page(axis search.Axis) interval {
	all := interval{math.MaxInt32, math.MinInt32}
	grow := func(s interval) { all = interval{min(all.lo, s.lo), max(all.hi, s.hi)} }
	for v, box := range f.cells {
		if f.solid(int32(v)) {
			grow(box[axis])
		}
	}
	for _, box := range f.frames {
		grow(box[axis])
	}
	return all
}

// cost rates the layout on the scale of the logarithm of its area.
func (f *layout) cost() float64 {
	var used, needed, oblong, stretches float64
	shape := func(w, h int32) float64 { return math.Abs(search.Log(float64(w+1) / float64(h+1))) }
	for v, box := range f.cells {
		if cell := f.plan.Cells[v]; f.IsRoom(cell) {
			w, h, least := box[0].length(), box[1].length(), f.Sizes[cell.Node]
			used += float64(float64(w) * float64(h))
			needed += float64(float64(least[0]+1) * float64(least[1]+1))
			oblong += max(shape(w, h)-shape(least[0], least[1]), 0)
		} else if f.solid(int32(v)) {
			stretches += float64(box[0].length() + box[1].length())
		}
	}
	for e, link := range f.plan.Links {
		if h := int32(2 * e); link != none {
			stretches += float64(f.reach(h).length())
		}
	}
	n := float64(len(f.Nodes))
	cost := search.Log(f.PageArea(float64(f.page(search.X).length()), float64(f.page(search.Y).length())))
	cost += search.Log(used/needed)/2 + float64(oblongWeight*oblong/n) + stretches/math.Sqrt(needed/n)/f.Weight()/roomsPerBend
	cost += float64(sideWeight * len(f.missedSides()))
	cost += f.HintDistance(f.centres())
	if f.Gap == 0 {
		cost -= float64(raggedWeight * search.Log(f.cover()))
	}
	if f.plan.Exact && f.Gap == 0 {
		cost -= exactBonus
	}
	return cost
}

// cornerCost rates the bends that a plan with clusters would be drawn with. The
// labeling does not show the jogs of an edge that passes several frames.
func (f *layout) cornerCost() float64 {
	if len(f.Clusters) == 0 {
		return 0
	}
	trial := *f
	trial.cells, trial.frames, trial.doors = slices.Clone(f.cells), slices.Clone(f.frames), slices.Clone(f.doors)
	trial.placeDoors()
	d := scene.NewDrawing(f.Graph)
	trial.draw(d)
	return drawnBend * float64(d.Stats.Bends) / f.Weight()
}

// reach returns the stretch of edge h between its two cells, along its axis.
func (f *layout) reach(h int32) interval {
	axis := search.AxisOf(f.plan.Sides[h])
	a, b := f.cells[f.plan.Tail(h)][axis], f.cells[f.plan.Head(h)][axis]
	return interval{min(a.hi, b.hi), max(a.lo, b.lo)}
}

// clear returns the part of that stretch that lies outside the clusters which
// edge h leaves or enters.
func (f *layout) clear(h int32) interval {
	axis, free := search.AxisOf(f.plan.Sides[h]), f.reach(h)
	for _, end := range [2]int32{h, h ^ 1} {
		if c := f.exited(end); c != scene.Root && f.plan.Sides[end] == axis.High() {
			free.lo = f.frames[c][axis].hi
		} else if c != scene.Root {
			free.hi = f.frames[c][axis].lo
		}
	}
	return free
}

// exited returns the outermost cluster that h leaves, or Root.
func (f *layout) exited(h int32) int32 {
	return f.Exited(f.plan, f.plan.Cells[f.plan.Tail(h)].Cluster, f.plan.Cells[f.plan.Head(h)].Cluster)
}

// lanes returns the stretch of wall that the lanes of edge h take.
func (f *layout) lanes(h int32) interval {
	along := search.AxisOf(f.plan.Sides[h])
	breadth := f.Door(f.plan, h, along).Breadth
	if f.doors != nil {
		return interval{f.doors[h/2], f.doors[h/2] + breadth}
	}
	a, b := f.cells[f.plan.Tail(h)][along.Other()], f.cells[f.plan.Head(h)][along.Other()]
	lo := max(a.lo, b.lo)
	lo += (min(a.hi, b.hi) - lo - breadth) / 2
	return interval{lo, lo + breadth}
}

// centres returns that of each node's label.
func (f *layout) centres() []geom.Point {
	centres := make([]geom.Point, len(f.Nodes))
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) && !cell.Annex {
			centres[cell.Node] = rect(f.cells[v]).Center()
		}
	}
	return centres
}

// hasPassage reports whether some edge runs through a corridor.
func (f *layout) hasPassage() bool {
	return f.longEdges() > 0 || slices.ContainsFunc(f.plan.Cells, func(c ptp.Cell) bool { return c.Kind == ptp.Passage })
}

// areas returns the area of each node.
func (f *layout) areas() []float64 {
	areas := make([]float64, len(f.Nodes))
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) {
			areas[cell.Node] += float64(float64(f.cells[v][search.X].length()) * float64(f.cells[v][search.Y].length()))
		}
	}
	return areas
}

// cover returns the share of the page that the rooms take.
func (f *layout) cover() (share float64) {
	for _, area := range f.areas() {
		share += area
	}
	return share / float64(f.page(search.X).length()) / float64(f.page(search.Y).length())
}

// isRagged reports whether f is a small building that leaves much of its page
// empty, and that nothing in its file ties to that shape.
func (f *layout) isRagged() bool {
	return f.Gap == 0 && !f.Req.NoDoors && !f.Req.Fill && f.Req.Method == "" && f.Hints == nil && f.Searched() &&
		len(f.Clusters) == 0 && len(f.Nodes) <= mostTidied && !f.hasPassage() && f.Base.Crossings == 0 && f.cover() < compactCover
}
