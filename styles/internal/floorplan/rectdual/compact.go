package rectdual

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// compact frees the rooms from their tiles and moves them together, along the
// two axes by turns, starting with the one in which the page is too long.
func (f *layout) compact(rounds int) {
	if f.tiled {
		return
	}
	axis := search.X
	if float64(f.page(search.Y).length()) > f.Page*float64(f.page(search.X).length()) {
		axis = search.Y
	}
	for i := 0; i < 2*restoreRounds && f.Earlier != nil; i++ {
		f.pass(axis, restore)
		axis = axis.Other()
	}
	for range 2 * rounds {
		f.pass(axis, shrink)
		axis = axis.Other()
	}
}

// polish finishes the chosen layout.
func (f *layout) polish() {
	if !f.tiled {
		f.compact(1)
		for range 2 {
			f.pass(search.X, align)
			f.pass(search.Y, align)
		}
	}
	f.placeDoors()
}

// placeDoors straightens the edges and leaves the rooms where they are.
func (f *layout) placeDoors() {
	f.pass(search.X, doorsOnly)
	f.pass(search.Y, doorsOnly)
}

// goal is what a pass is for.
type goal uint8

const (
	shrink    goal = iota // a small page, with short and straight edges
	restore               // rooms where an earlier picture had them
	align                 // on the same page, walls that line up
	doorsOnly             // straight edges between rooms that stay
)

// pass is one linear program, which moves everything along one axis.
// Variables 0 and 1 are the edges of the page.
type pass struct {
	*layout
	*netsimplex.Problem
	axis      search.Axis
	goal      goal
	extent    interval // of the page before
	obstacles []obstacle
	first     []int32 // per cell, frame and door: its first variable
}

// obstacle is a rectangle that others must keep away from.
type obstacle struct {
	lo, hi  search.Border // by variables
	at      [2]interval
	least   int32 // its length along the axis
	pad     int32 // its share of the distance to others
	kind    kind
	cluster int32    // that a frame is; that anything else lies in
	cells   [2]int32 // at the ends of a stretch; a cell has itself twice
}

type kind uint8

const (
	isRoom kind = iota
	isPassage
	isStretch // the stretch of an edge between two cells
	isFrame
)

func (f *layout) pass(axis search.Axis, goal goal) {
	p := &pass{layout: f, Problem: netsimplex.New(2), axis: axis, goal: goal, extent: f.page(axis)}
	p.first = slices.Repeat([]int32{none}, len(f.cells)+len(f.frames)+len(f.plan.Links))
	p.addFrames()
	p.addCells()
	p.addStretches()
	p.straighten()
	p.separate()
	if f.Earlier != nil && goal != doorsOnly {
		p.follow()
	}
	if goal == shrink || goal == restore {
		p.Apart(0, 1, 0, pageCost+int32(pageCost*math.Sqrt(float64(len(f.Nodes)))))
	} else {
		p.Apart(1, 0, -p.extent.length(), 0)
	}
	if goal == align {
		p.snap()
	}
	run := p.SolveCentered
	if goal == align {
		run = p.Solve
	}
	pivots := min(pivotsPerObstacle*len(p.obstacles), pivotWork/(len(p.obstacles)*len(p.obstacles)+1)+leastPivots)
	if f.Earlier != nil {
		pivots *= earlierPivots
	}
	x, ok := run(pivots)
	if !ok {
		return
	}
	shift := p.extent.lo - x[0] // halls, which are no variables, stay where they are
	for v := range x {
		x[v] += shift
	}
	doors := make([]int32, len(f.plan.Links))
	for e, link := range f.plan.Links {
		if link != none {
			doors[e] = f.lanes(int32(2 * e)).lo
		}
	}
	for i, v := range p.first {
		switch c, e := i-len(f.cells), i-len(f.cells)-len(f.frames); {
		case v == none:
		case c < 0:
			f.cells[i][axis] = interval{x[v], x[v+1]}
		case e < 0:
			f.frames[c][axis] = interval{x[v], x[v+1]}
		default:
			doors[e] = x[v]
		}
	}
	f.doors = doors
}

func (p *pass) between(from, to search.Border, gap, weight int32) {
	p.Apart(from.Wall, to.Wall, gap+from.Offset-to.Offset, weight)
}

// addBox gives a cell or a frame its two variables, within a cluster.
func (p *pass) addBox(index int32, t obstacle, parent, weight int32) {
	p.first[index] = p.Var()
	t.lo.Wall, t.hi.Wall = p.first[index], p.Var()
	p.between(t.lo, t.hi, t.least, weight)
	p.enclose(t, parent)
	if p.goal == doorsOnly && t.kind != isPassage {
		p.fix(0, t.lo.Wall, t.at[p.axis].lo-p.extent.lo)
		p.fix(0, t.hi.Wall, t.at[p.axis].hi-p.extent.lo)
	}
	p.obstacles = append(p.obstacles, t)
}

func (p *pass) fix(a, b, distance int32) {
	p.Apart(a, b, distance, 0)
	p.Apart(b, a, -distance, 0)
}

func (p *pass) enclose(t obstacle, cluster int32) {
	lo, hi := search.Border{}, search.Border{Wall: 1}
	if cluster != scene.Root {
		v, pad := p.first[int32(len(p.cells))+cluster], int32(0)
		if t.kind == isRoom {
			pad = p.Pad(p.plan.Cells[t.cells[0]].Node)
		}
		lo = search.Border{Wall: v, Offset: p.Margin(cluster, p.axis.Low()) + pad}
		hi = search.Border{Wall: v + 1, Offset: -p.Margin(cluster, p.axis.High()) - pad}
	}
	p.between(lo, t.lo, 0, 0)
	p.between(t.hi, hi, 0, 0)
}

func (p *pass) addFrames() {
	for c, cluster := range p.Clusters {
		t := obstacle{at: p.frames[c], least: p.axis.Of(cluster.Label), pad: search.Clearance / 2, kind: isFrame, cluster: int32(c)}
		p.addBox(int32(len(p.cells)+c), t, cluster.Parent, frameCost)
	}
}

func (p *pass) addCells() {
	for v, cell := range p.plan.Cells {
		v := int32(v)
		if !p.solid(v) {
			continue
		}
		t := obstacle{at: p.cells[v], pad: p.Clearance / 2, kind: isPassage, cluster: cell.Cluster, cells: [2]int32{v, v}}
		if !p.IsRoom(cell) {
			t.least = p.Clearance
			weight := int32(passageCost)
			if cell.Kind == ptp.Crossing {
				weight *= 2
			}
			p.addBox(v, t, cell.Cluster, weight)
			continue
		}
		t.kind, t.least, t.pad = isRoom, max(p.Sizes[cell.Node][p.axis], p.Clearance), t.pad+p.Pad(cell.Node)
		if p.goal == doorsOnly {
			t.least = 0
		}
		p.addBox(v, t, cell.Cluster, roomCost)
		if side, ok := p.side(v); ok && side == p.axis.Low() {
			p.Apart(0, p.first[v], 0, sideCost)
		} else if ok && side == p.axis.High() {
			p.Apart(p.first[v]+1, 1, 0, sideCost)
		}
	}
}

func (p *pass) door(h int32) *int32 { return &p.first[len(p.cells)+len(p.frames)+int(h/2)] }

// addStretches ties together the cells that each edge runs between.
func (p *pass) addStretches() {
	for e, link := range p.plan.Links {
		h := int32(2 * e)
		if link == none {
			continue
		}
		along := search.AxisOf(p.plan.Sides[h])
		if p.plan.Sides[h] == along.Low() {
			h ^= 1
		}
		u, v, door := p.plan.Tail(h), p.plan.Head(h), p.Door(p.plan, h, along)
		t := obstacle{kind: isStretch, cells: [2]int32{u, v}}
		t.at[along], t.at[along.Other()] = p.reach(h), p.lanes(h)
		if along == p.axis {
			t.lo.Wall, t.hi.Wall, t.least = p.first[u]+1, p.first[v], door.Length
			weight := int32(stretchCost)
			if p.isRoom(u) && p.isRoom(v) || p.IsLoops(link) {
				weight = wallCost
			}
			p.between(t.lo, t.hi, door.Length, weight)
			if c, d := p.exited(h), p.exited(h^1); c != scene.Root || d != scene.Root {
				p.clearFrames(h, t, c, d)
			} else if weight == wallCost {
				p.between(t.hi, t.lo, -t.at[along].length(), 0)
			}
		} else {
			*p.door(h) = p.Var()
			t.lo, t.hi, t.least = search.Border{Wall: *p.door(h)}, search.Border{Wall: *p.door(h), Offset: door.Breadth}, door.Breadth
			for _, end := range t.cells {
				jamb := int32(0)
				if p.isRoom(end) {
					jamb = p.Jamb
				}
				p.between(search.Border{Wall: p.first[end]}, t.lo, jamb, 0)
				p.between(t.hi, search.Border{Wall: p.first[end] + 1}, jamb, 0)
			}
		}
		p.obstacles = append(p.obstacles, t)
	}
}

// clearFrames keeps the labels of stretch h outside the clusters c and d that it
// leaves and enters.
func (p *pass) clearFrames(h int32, stretch obstacle, c, d int32) {
	if link := p.plan.Links[h/2]; p.goal != doorsOnly && p.Annotated() && p.Labelled(p.plan, h) {
		if c != scene.Root {
			stretch.lo.Wall = p.first[int32(len(p.cells))+c] + 1
		}
		if d != scene.Root {
			stretch.hi.Wall = p.first[int32(len(p.cells))+d]
		}
		for _, e := range p.Bundles.Edges(link) {
			p.between(stretch.lo, stretch.hi, p.Text(e, p.axis).Length, 0)
		}
	}
}
