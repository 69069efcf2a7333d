package ptp

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// level is what lies directly in one cluster, or at the root. Each cluster
// within it is a single cell, and each edge that passes a frame ends in a cell
// of its own next to that cell, or next to a pole.
type level struct {
	Disk
	cluster int32
	vertex  []int32 // the map vertex of each of the first cells
	wings   []wing
	poles   [4]int32 // by side, if rimmed
	rimmed  bool     // the poles came before the faces were filled
}

// wing is a cluster as its parent sees it.
type wing struct {
	cluster, cell int32
	gates         []gate // counter-clockwise
}

// gate is a vertex of a frame, with its cells in the levels on either side.
// It lacks one of them where only a virtual edge meets the frame.
type gate struct {
	vertex, outer, inner int32
	side                 rel.Side
}

// newLevel copies the part of the map that lies directly in cluster c.
func (f *framer) newLevel(c int32) *level {
	own := f.edges[c+1]
	spare := len(own)/16 + 16
	l := &level{cluster: c, vertex: make([]int32, 0, min(f.Vertices(), 2*len(own)))}
	l.Cells, l.Links = make([]Cell, 0, cap(l.vertex)+spare), make([]int32, len(own), len(own)+4*spare)
	cell := func(v, h int32) int32 {
		if f.cellOf[v] == none {
			made := Cell{Passage, none, c}
			switch {
			case int(v) < f.Nodes:
				made.Kind, made.Node = Room, v
			case f.Crossing(v):
				made.Kind = Crossing
			case f.Virtual(h) && f.Frame(f.CCW(h)) != none:
				made.Kind = Filler
			}
			f.cellOf[v], l.Cells, l.vertex = int32(len(l.Cells)), append(l.Cells, made), append(l.vertex, v)
		}
		return f.cellOf[v]
	}
	edges := make([]plane.Edge, len(own))
	for i, e := range own {
		f.renamed[e], l.Links[i] = int32(i), f.Edge(2*e)
		edges[i] = plane.Edge{U: cell(f.Tail(2*e), 2*e), V: cell(f.Head(2*e), 2*e+1)}
	}
	if f.Edges() == 0 {
		cell(0, none)
	}
	l.Graph = plane.FromRotation(len(l.Cells), edges, func(link func(h, ccw int32)) {
		for i, e := range own {
			for end := range int32(2) {
				next := f.CCW(2*e + end)
				if f.Frame(next) != none {
					next = 2*e + end
				}
				link(int32(2*i)+end, f.half(next))
			}
		}
	})
	for e := range int32(len(own)) {
		if l.Links[e] == none && l.Cells[l.Tail(2*e)].Kind != Filler && l.Cells[l.Head(2*e)].Kind != Filler {
			l.subdivide(2*e, Filler, c)
		}
	}
	for _, inner := range f.inside[c+1] {
		w := wing{cluster: inner, cell: l.addCell(Gone, inner)}
		for h := range f.FrameCycle(inner) {
			g := gate{vertex: f.Tail(h), outer: f.cellOf[f.Tail(h)], inner: none}
			if w.gates = append(w.gates, g); g.outer != none {
				l.join(g.outer, none, w.cell, none)
			}
		}
		l.wings = append(l.wings, w)
	}
	return l
}

// half returns a half-edge of the map by its number within its level.
func (f *framer) half(h int32) int32 { return 2*f.renamed[h/2] + h&1 }

// root frames the top level.
func (f *framer) root() *level {
	l := f.newLevel(scene.Root)
	l.Outer = none
	if l.Edges() > 0 {
		h := f.Outer
		for f.Frame(h) != none {
			h = f.Next(h)
		}
		if l.Outer = f.half(h); f.Sides != nil {
			f.pinRooms(l)
		}
	}
	f.complete(l)
	return l
}

// wing frames a cluster whose gates have their sides, North first.
func (f *framer) wing(w wing) *level {
	l := f.newLevel(w.cluster)
	rim := l.addRim(Gone)
	for i := range w.gates {
		g := &w.gates[i]
		if g.inner = f.cellOf[g.vertex]; g.inner != none {
			l.join(g.inner, none, l.poles[g.side], rim[g.side])
		}
	}
	f.complete(l)
	return l
}

// complete makes a PTP graph of the level.
func (f *framer) complete(l *level) {
	for _, v := range l.vertex {
		f.cellOf[v] = none
	}
	up := l.upward()
	if l.breakTriangles(up, f.rand) {
		up = l.upward()
	}
	a := &augmenter{level: l, Options: f.Options, rand: f.rand, up: up, marks: make([]runMark, l.Vertices())}
	a.fillFaces()
	l.Exact = !slices.ContainsFunc(l.Cells, func(c Cell) bool { return c.Kind != Room && c.Kind != Pole })
}
