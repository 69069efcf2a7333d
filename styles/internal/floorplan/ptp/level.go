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
	cluster     int32
	vertex      []int32 // the map vertex of each of the first cells
	subclusters []subcluster
	poles       [4]int32 // by side, if rimmed
	rimmed      bool     // the poles came before the faces were filled
}

// subcluster is a cluster as its parent sees it.
type subcluster struct {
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
func (b *builder) newLevel(c int32) *level {
	own := b.edges[c+1]
	spare := len(own)/16 + 16
	l := &level{cluster: c, vertex: make([]int32, 0, min(b.Vertices(), 2*len(own)))}
	l.Cells, l.Links = make([]Cell, 0, cap(l.vertex)+spare), make([]int32, len(own), len(own)+4*spare)
	cell := func(v, h int32) int32 {
		if b.cellOf[v] == none {
			made := Cell{Kind: Passage, Node: none, Cluster: c}
			switch {
			case int(v) < b.Nodes:
				made.Kind, made.Node = Room, v
			case b.Crossing(v):
				made.Kind = Crossing
			case b.Virtual(h) && b.Frame(b.CCW(h)) != none:
				made.Kind = Filler
			}
			b.cellOf[v], l.Cells, l.vertex = int32(len(l.Cells)), append(l.Cells, made), append(l.vertex, v)
		}
		return b.cellOf[v]
	}
	edges := make([]plane.Edge, len(own))
	for i, e := range own {
		b.renamed[e], l.Links[i] = int32(i), b.Edge(2*e)
		edges[i] = plane.Edge{U: cell(b.Tail(2*e), 2*e), V: cell(b.Head(2*e), 2*e+1)}
	}
	if b.Edges() == 0 {
		cell(0, none)
	}
	l.Graph = plane.FromRotation(len(l.Cells), edges, func(link func(h, ccw int32)) {
		for i, e := range own {
			for end := range int32(2) {
				next := b.CCW(2*e + end)
				if b.Frame(next) != none {
					next = 2*e + end
				}
				link(int32(2*i)+end, b.half(next))
			}
		}
	})
	for e := range int32(len(own)) {
		if l.Links[e] == none && l.Cells[l.Tail(2*e)].Kind != Filler && l.Cells[l.Head(2*e)].Kind != Filler {
			l.subdivide(2*e, Filler, c)
		}
	}
	for _, inner := range b.inside[c+1] {
		w := subcluster{cluster: inner, cell: l.addCell(Gone, inner)}
		for h := range b.FrameCycle(inner) {
			g := gate{vertex: b.Tail(h), outer: b.cellOf[b.Tail(h)], inner: none}
			w.gates = append(w.gates, g)
			if g.outer != none {
				l.join(g.outer, none, w.cell, none)
			}
		}
		l.subclusters = append(l.subclusters, w)
	}
	return l
}

// half returns a half-edge of the map by its number within its level.
func (b *builder) half(h int32) int32 { return 2*b.renamed[h/2] + h&1 }

// root augments the top level.
func (b *builder) root() *level {
	l := b.newLevel(scene.Root)
	l.Outer = none
	if l.Edges() > 0 {
		h := b.Outer
		for b.Frame(h) != none {
			h = b.Next(h)
		}
		l.Outer = b.half(h)
		if b.Sides != nil {
			b.anchorRooms(l)
		}
	}
	b.complete(l)
	return l
}

// subcluster augments a cluster whose gates have their sides, North first.
func (b *builder) subcluster(w subcluster) *level {
	l := b.newLevel(w.cluster)
	rim := l.addRim(Gone)
	for i := range w.gates {
		g := &w.gates[i]
		g.inner = b.cellOf[g.vertex]
		if g.inner != none {
			l.join(g.inner, none, l.poles[g.side], rim[g.side])
		}
	}
	b.complete(l)
	return l
}

// complete makes a PTP graph of the level.
func (b *builder) complete(l *level) {
	for _, v := range l.vertex {
		b.cellOf[v] = none
	}
	up := l.orientation()
	if !b.KeepTriangles {
		subdivided := l.breakTriangles(up, b.Corridors, b.rand)
		if subdivided {
			up = l.orientation()
		}
	}
	a := &augmenter{level: l, Options: b.Options, rand: b.rand, up: up, marks: make([]runMark, l.Vertices())}
	a.fillFaces()
	l.Exact = !slices.ContainsFunc(l.Cells, func(c Cell) bool { return c.Kind != Room && c.Kind != Pole })
}
