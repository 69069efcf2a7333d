package ptp

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// Plan is an augmented map with a regular edge labeling, in whose rectangular dual
// the cells of every cluster form a rectangle. Edges that are no longer needed
// stay as loops, labelled Exterior, at a cell that is Gone.
type Plan struct {
	Disk
	Sides   []rel.Side
	Nesting *planarize.Nesting

	bin     int32 // the cell that holds those loops, once there is one
	journal []change
	begun   int // where in the journal the present edit starts
}

// Labeler computes a regular edge labeling of a PTP graph.
type Labeler func(*Disk) (*rel.Labeling, error)

// Lay augments and labels a map.
//
// It works from the root down. A cluster is one room in its parent's labeling,
// which tells by which side each of its edges leaves. Enclosed by four poles that
// take those edges, the cluster gets a labeling of its own, and the two are
// stitched together along the four walls.
func Lay(m *planarize.Map, opts Options, label Labeler) (*Plan, error) {
	b := newBuilder(m, opts)
	levels := []*level{b.root()}
	var sides [][]rel.Side
	for i := 0; i < len(levels); i++ {
		l := levels[i]
		labeling, err := label(&l.Disk)
		if err != nil {
			return nil, err
		}
		sides = append(sides, labeling.Sides)
		for _, w := range l.subclusters {
			w.orient(l.Graph, labeling.Sides)
			levels = append(levels, b.subcluster(w))
		}
	}
	p := &Plan{Disk: levels[0].Disk, Sides: sides[0], Nesting: m.Nesting, bin: none}
	if len(levels) == 1 {
		return p, nil
	}
	offsets := make([]int32, len(levels))
	for i, l := range levels[1:] {
		offsets[i+1] = p.adopt(&l.Disk, sides[i+1])
	}
	child := 1
	for i, l := range levels {
		for _, w := range l.subclusters {
			p.stitch(w, offsets[i], levels[child].poles, offsets[child])
			child++
		}
	}
	return p, nil
}

// fromNorth returns the half-edges round an inner vertex, counter-clockwise
// from the first one labelled North.
func fromNorth(g *plane.Graph, sides []rel.Side, v int32) []int32 {
	ring := slices.Collect(g.Around(v))
	first := slices.IndexFunc(ring, func(h int32) bool { return sides[h] == rel.North && sides[g.CW(h)] != rel.North })
	return slices.Concat(ring[first:], ring[:first])
}

// orient gives the gates their sides, and starts their list at North.
func (w subcluster) orient(g *plane.Graph, sides []rel.Side) {
	index := map[int32]int{}
	for i, gate := range w.gates {
		index[gate.outer] = i
	}
	first := -1
	for _, h := range fromNorth(g, sides, w.cell) {
		if i, ok := index[g.Head(h)]; ok {
			w.gates[i].side = sides[h]
			if first < 0 {
				first = i
			}
		}
	}
	first = max(first, 0)
	copy(w.gates, slices.Concat(w.gates[first:], w.gates[:first]))
	for i := 1; i < len(w.gates); i++ {
		w.gates[i].side = max(w.gates[i].side, w.gates[i-1].side)
	}
}

// adopt adds a copy of a disk, and returns the number of its first cell.
func (p *Plan) adopt(l *Disk, sides []rel.Side) int32 {
	cells, halves := int32(p.Vertices()), int32(2*p.Edges())
	for range l.Cells {
		p.AddVertex()
	}
	for _, e := range l.EdgeList() {
		p.AddEdge(cells+e.U, none, cells+e.V, none)
	}
	for v := range int32(l.Vertices()) {
		for h := range l.Around(v) {
			if h != l.First(v) {
				p.Reattach(halves+h, cells+v, halves+l.CW(h))
			}
		}
	}
	p.Cells, p.Links, p.Sides = append(p.Cells, l.Cells...), append(p.Links, l.Links...), append(p.Sides, sides...)
	p.Broken = append(p.Broken, l.Broken...)
	return cells
}

// stitch replaces a cluster's cell and its poles by edges between the cells on
// the two sides of each wall, among them one through each gate.
func (p *Plan) stitch(w subcluster, outer int32, poles [4]int32, inner int32) {
	ring := fromNorth(p.Graph, p.Sides, outer+w.cell)
	gates := slices.DeleteFunc(w.gates, func(g gate) bool { return g.outer == none || g.inner == none })
	for side := rel.North; side <= rel.East; side++ {
		var out, in []int32 // half-edges towards the wall, counter-clockwise round the cluster
		for _, h := range ring {
			if p.Sides[h] == side {
				out = append(out, h^1)
			}
		}
		h := p.First(inner + poles[side])
		for p.Head(h) != inner+poles[(side+3)%4] {
			h = p.CW(h)
		}
		for h = p.CW(h); p.Sides[h] != rel.Exterior; h = p.CW(h) {
			in = append(in, h^1)
		}
		i, o := 0, 0
		p.seam(in[0], out[0])
		advance := func(toI, toO int) {
			for i < toI || o < toO {
				if toI-i > toO-o {
					i++
				} else {
					o++
				}
				p.seam(in[i], out[o])
			}
		}
		for ; len(gates) > 0 && gates[0].side == side; gates = gates[1:] {
			advance(i+slices.IndexFunc(in[i:], func(h int32) bool { return p.Tail(h) == inner+gates[0].inner }),
				o+slices.IndexFunc(out[o:], func(h int32) bool { return p.Tail(h) == outer+gates[0].outer }))
			p.openDoor()
		}
		advance(len(in)-1, len(out)-1)
	}
	for _, v := range []int32{outer + w.cell, inner + poles[0], inner + poles[1], inner + poles[2], inner + poles[3]} {
		for p.First(v) != none {
			p.discard(p.First(v))
		}
	}
	p.Commit()
}

// seam joins the tails of two half-edges that point at a wall from inside and
// outside. Where the inner one is a passage, the new edge runs as its link does.
func (p *Plan) seam(in, out int32) {
	u, afterU, v, afterV, side := p.Tail(in), p.CW(in), p.Tail(out), out, p.Sides[in]
	if p.Cells[u].Kind == Passage && p.linked(u)&1 == 0 {
		u, afterU, v, afterV, side = v, afterV, u, afterU, side.Opposite()
	}
	p.join(u, afterU, v, afterV)
	p.Sides = append(p.Sides, side, side.Opposite())
}

// openDoor lets the last seam carry on the input edge that ends at both its ends.
func (p *Plan) openDoor() {
	e := int32(p.Edges() - 1)
	p.Links[e] = p.Links[p.linked(p.Tail(2*e))/2]
}

// linked returns a half-edge at v that is part of an input edge.
func (p *Plan) linked(v int32) int32 {
	h := p.First(v)
	for p.Links[h/2] == none {
		h = p.CCW(h)
	}
	return h
}

// Reserve adds the cell that holds discarded edges, if there is none yet. After
// that no edit changes the number of cells.
func (p *Plan) Reserve() {
	if p.bin == none {
		p.bin = p.addCell(Gone, scene.Root)
	}
}

// discard takes the edge of h out of the graph.
func (p *Plan) discard(h int32) {
	p.Reserve()
	p.move(h, p.bin, none)
	p.move(h^1, p.bin, none)
	p.label(h, rel.Exterior)
}

// Turn rotates the plan a quarter counter-clockwise.
func (p *Plan) Turn() {
	for h, s := range p.Sides {
		if s != rel.Exterior {
			p.Sides[h] = (s + 1) % 4
		}
	}
	p.Outer = p.Next(p.Outer)
}

// Reflect swaps West and East.
func (p *Plan) Reflect() {
	p.Outer = p.Prev(p.Outer) ^ 1
	p.Mirror()
	for h, s := range p.Sides {
		if s == rel.West || s == rel.East {
			p.Sides[h] = s.Opposite()
		}
	}
}
