package cartogram

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/cholesky"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// EightSided is the method of the floors that Universal makes.
const EightSided = "eight-sided"

// HasUniversal reports whether Universal applies to an instance that has been
// embedded: a planar graph without clusters, whose rooms may all have corners.
func HasUniversal(in *search.Instance) bool {
	if !in.Req.Rectilinear || in.Base.Crossings > 0 || len(in.Clusters) > 0 || len(in.Sizes) < 3 {
		return false
	}
	for v := range int32(len(in.Nodes)) {
		if in.Pad(v) > 0 {
			return false
		}
	}
	return true
}

// Universal returns the floor that needs no search: the area-universal layout of
// [rectdual.Rectilinear], with its walls moved to give the areas. Every edge is a
// wall and every area is met, but rooms are long and bent, and directions and
// sides are lost.
func Universal(a *Areas) (*Floor, error) {
	q := newProblem(a)
	q.farWeight = 0
	plan, err := q.universalPlan()
	if err != nil {
		return nil, err
	}
	c := &search.Candidate{Plan: plan, Map: q.Base, Method: EightSided}
	l := newLayout(q, c)
	for v := range l.tiles {
		l.tiles[v].free = 0
	}
	tilings, walls := q.Tilings(plan, search.TileOptions{})
	if len(q.Nodes) > mostRealized {
		l.place(tilings, func(axis search.Axis, wall int32) float64 { return float64(walls[axis][wall]) })
		f := newFitter(l)
		f.solve(0)
		return f.round(), nil
	}
	l.realize(tilings, walls)
	f := newFitter(l)
	f.rescale(f.leastScale())
	if f.tooLong() {
		return nil, search.TooLong()
	}
	f.solve(0)
	floor := f.round()
	if q.Searched() && len(q.Nodes) <= mostPolished {
		// The boxes of a room need not share its area equally, which lets the plan shrink.
		if smaller, err := f.fit(); err == nil && smaller.Misses.Worst <= max(floor.Misses.Worst, metMiss) {
			floor = smaller
		}
	}
	return floor, q.Req.Ctx.Err()
}

// universalPlan triangulates the map, with helper edges if the plan is to be filled
// and else with helper vertices, and returns its rectilinear dual.
func (q *problem) universalPlan() (*ptp.Plan, error) {
	m := q.Base
	var g *plane.Graph
	var outer int32
	var cells []ptp.Cell
	if q.Req.Fill || m.Edges() == 3*m.Vertices()-6 && m.Edges() == len(q.Links) {
		g = m.Clone()
		outer = augment.Triangulate(g, m.Outer)
		cells = slices.Repeat([]ptp.Cell{{Kind: ptp.Filler, Node: none, Cluster: scene.Root}}, g.Vertices())
		for v := range int32(m.Nodes) {
			cells[v].Kind, cells[v].Node = ptp.Room, v
		}
	} else {
		d := ptp.Build(m, ptp.Options{KeepTriangles: true, Seed: q.Req.Seed})
		g, cells = d.Graph, d.Cells
		outer = augment.Triangulate(g, d.Outer)
	}
	o, err := order.TwoOne(g, outer, order.Choice{Seed: q.Req.Seed})
	if err != nil {
		return nil, err
	}
	var tiles []plane.Rect
	var owners []ptp.Cell
	for v, boxes := range rectdual.Rectilinear(g, o) {
		cell := cells[v]
		if cell.Kind != ptp.Room {
			cell.Kind = ptp.Filler
		}
		tiles, owners = append(tiles, boxes...), append(owners, slices.Repeat([]ptp.Cell{cell}, len(boxes))...)
	}
	p := ptp.FromTiles(tiles, owners, m.Nesting)

	// The place of a node's loops is one box beside it, and the others are empty.
	placed := make([]bool, len(q.Sizes))
	for v, cell := range p.Cells {
		if cell.Kind != ptp.Room || q.IsRoom(cell) {
			continue
		}
		p.Cells[v].Kind = ptp.Filler
		for h := range p.Around(int32(v)) {
			if !placed[cell.Node] && q.IsRoom(p.Cells[p.Head(h)]) && q.LinkOf(cell.Node, p.Cells[p.Head(h)].Node) != none {
				placed[cell.Node], p.Cells[v].Kind = true, ptp.Room
				p.Carry(h^1, q.LinkOf(cell.Node, p.Cells[p.Head(h)].Node))
				break
			}
		}
	}
	return p, nil
}

// realize gives every tile its area, starting from valid walls. The boxes of a room
// share its area equally.
//
// Of all places for the walls, those that give areas a maximize the sum of
// a·log(width·height), as Felsner observes in "Exploiting Air-Pressure to Map
// Floorplans on Point Sets". That sum falls apart into one concave problem for each
// axis, which Newton's method solves from any start.
func (l *layout) realize(tilings [2]*search.Tiling, walls [2][]int32) {
	weights, total := make([]float64, len(l.tiles)), 0.0
	for v, t := range l.tiles {
		if t.node != none {
			weights[v] = l.rooms[t.node].area / float64(len(l.boxes[t.node]))
		} else if l.plan.Cells[v].Kind < ptp.Pole {
			weights[v] = float64(universalSea * l.usual * l.usual)
		}
		total += weights[v]
	}
	var at [2][]float64
	for axis := range search.Y + 1 {
		t, length := tilings[axis], math.Sqrt(total*[2]float64{l.page, 1 / l.page}[axis])
		ends := [2]int32{t.Walls(l.poles[axis.Low()])[1], t.Walls(l.poles[axis.High()])[0]}
		for _, x := range walls[axis] {
			at[axis] = append(at[axis], length*float64(x-walls[axis][ends[0]])/float64(walls[axis][ends[1]]-walls[axis][ends[0]]))
		}
		balance(t, at[axis], weights, ends)
	}
	l.place(tilings, func(axis search.Axis, wall int32) float64 { return at[axis][wall] })
}

// balance moves the walls other than the two ends to the maximum of the sum, over
// the tiles, of weight·log(length).
func balance(t *search.Tiling, at, weights []float64, ends [2]int32) {
	type span struct {
		lo, hi int32 // walls
		weight float64
	}
	var spans []span
	for v, weight := range weights {
		if walls := t.Walls(int32(v)); weight > 0 {
			spans = append(spans, span{walls[0], walls[1], weight})
		}
	}
	variable := func(wall int32) int32 { return (wall + 1) * int32(b2i(wall != ends[0] && wall != ends[1])) }
	var m cholesky.Matrix
	m.Shape(len(at)+1, func(report func([]int32)) {
		for _, s := range spans {
			report([]int32{variable(s.lo), variable(s.hi)})
		}
	})
	step := make([]float64, len(at)+1)
	for range balanceSteps {
		clear(m.Values)
		clear(step)
		for _, s := range spans {
			if lo, hi, length := variable(s.lo), variable(s.hi), at[s.hi]-at[s.lo]; lo != hi {
				step[hi] += s.weight / length
				step[lo] -= s.weight / length
				m.Couple(lo, hi, s.weight/length/length)
			}
		}
		m.Solve(step)
		var shrinks, changes float64 // the most that any tile does, as a share of its length
		for _, s := range spans {
			share := (step[variable(s.hi)] - step[variable(s.lo)]) / (at[s.hi] - at[s.lo])
			shrinks, changes = max(shrinks, -share), max(changes, math.Abs(share))
		}
		for wall := range at {
			at[wall] += step[variable(int32(wall))] / max(1, shrinks/mostShrink)
		}
		if changes < balanced {
			return
		}
	}
}
