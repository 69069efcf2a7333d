// Package ptp is the bridge from a plane map to the theorems: it makes a
// proper triangular plane (PTP) graph of it, and labels that so that every
// cluster is a rectangle.
//
// It subdivides a few edges to break the filled triangles, and then adds only
// vertices: a helper edge would be a false wall, but a helper vertex is just
// empty space. A graph that has a rectangular dual of its own can be augmented
// with the four poles alone.
//
// It takes a connected planarize.Map. It leaves a [Disk], or with a labeling a
// [Plan], whose edits lead to other valid plans of the same map.
package ptp

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

const none = plane.None

// Kind tells what a vertex stands for.
type Kind uint8

// The kinds of cell.
const (
	Room     Kind = iota // a node
	Passage              // a point on one edge: a corridor or a bend
	Crossing             // a point on two edges
	Filler               // empty space
	Pole                 // one of the four outer vertices
	Gone                 // no longer part of the graph
)

// Cell is a vertex of the augmented graph.
type Cell struct {
	Kind    Kind
	Annex   bool  // a further box of a Room, which does not hold its label
	Node    int32 // of a Room
	Cluster int32 // the innermost one, or scene.Root
}

// Disk is a PTP graph that holds a map.
type Disk struct {
	*plane.Graph
	Outer int32 // from pole S to pole W
	Cells []Cell
	// Links holds, per edge, the input edge that it is part of, or None. Its
	// even half-edge then runs from U to V.
	Links []int32
	// Broken lists the filled triangles that cost a Passage, by their vertices
	// in the map.
	Broken [][3]int32
	Exact  bool // it has only rooms and poles
}

// Options steer the augmentation. The zero Options ask for few helpers.
type Options struct {
	Seed uint64
	// Loose puts fillers round the outline even where the poles alone would do.
	Loose bool
	// Reach, if positive, is the most edges of a ragged face that one filler
	// borders.
	Reach int
	// Sides, if not nil, has for each node the pole that it should touch. That
	// holds up to a turn or a reflection of the plan.
	Sides []scene.Side
	// Corridors, if not nil, marks the input edges by which to break a filled
	// triangle where there is a choice.
	Corridors []bool
	// KeepTriangles leaves filled triangles alone, so that the result is merely a
	// triangulated disk.
	KeepTriangles bool
}

// Build augments a map that has no clusters, in linear time.
func Build(m *planarize.Map, opts Options) *Disk {
	return &newBuilder(m, opts).root().Disk
}

// Starts returns the first half-edge of each of so many input edges.
func (d *Disk) Starts(edges int) []int32 {
	starts := make([]int32, edges)
	for e, link := range d.Links {
		if h := int32(2 * e); link != none && d.Cells[d.Tail(h)].Kind == Room {
			starts[link] = h
		}
	}
	return starts
}

// Onward returns the half-edge that continues the input edge of h beyond the
// head of h, or None at a room.
func (d *Disk) Onward(h int32) int32 {
	if d.Cells[d.Head(h)].Kind == Room {
		return none
	}
	next := d.CCW(h ^ 1)
	for d.Links[next/2] != d.Links[h/2] {
		next = d.CCW(next)
	}
	return next
}

// Chain yields the half-edges of an input edge from start on.
func (d *Disk) Chain(start int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for h := start; h != none && yield(h); {
			h = d.Onward(h)
		}
	}
}

func (d *Disk) addCell(kind Kind, cluster int32) int32 {
	d.Cells = append(d.Cells, Cell{Kind: kind, Node: none, Cluster: cluster})
	return d.AddVertex()
}

// join adds a helper edge.
func (d *Disk) join(u, afterU, v, afterV int32) int32 {
	d.Links = append(d.Links, none)
	return d.AddEdge(u, afterU, v, afterV)
}

func (d *Disk) subdivide(h int32, kind Kind, cluster int32) {
	d.Subdivide(h &^ 1)
	d.Cells, d.Links = append(d.Cells, Cell{Kind: kind, Node: none, Cluster: cluster}), append(d.Links, d.Links[h/2])
}

// builder augments one map, a cluster at a time.
type builder struct {
	*planarize.Map
	Options
	rand    *rand.Rand
	edges   [][]int32 // the map's edges that lie directly in each cluster, at cluster+1
	inside  [][]int32 // the clusters that do
	cellOf  []int32   // per map vertex, within the level at hand
	renamed []int32   // per map edge, within its level
}

// newBuilder sorts the edges into clusters. It meets them breadth-first, so that
// neighbours get near numbers and every later pass stays in the cache.
func newBuilder(m *planarize.Map, opts Options) *builder {
	clusters := len(m.Nesting.Parents)
	b := &builder{
		Map: m, Options: opts, rand: rand.New(rand.NewPCG(opts.Seed, 0x6672616d65)),
		edges: make([][]int32, clusters+1), inside: make([][]int32, clusters+1),
		cellOf: slices.Repeat([]int32{none}, m.Vertices()), renamed: make([]int32, m.Edges()),
	}
	var region []int32
	if clusters > 0 {
		region = m.Regions()
	} else {
		b.edges[0] = make([]int32, 0, m.Edges())
	}
	for c, p := range m.Nesting.Parents {
		b.inside[p+1] = append(b.inside[p+1], int32(c))
	}
	const queued, done = 1, 2
	state, queue := make([]uint8, m.Vertices()), make([]int32, 1, m.Vertices())
	for i := 0; i < len(queue); i++ {
		state[queue[i]] = done
		for h := range m.Around(queue[i]) {
			w := m.Head(h)
			if state[w] == 0 {
				state[w], queue = queued, append(queue, w)
			}
			if state[w] == done || m.Frame(h) != none {
				continue
			}
			c := scene.Root
			if region != nil {
				c = region[h]
			}
			b.edges[c+1] = append(b.edges[c+1], h/2)
		}
	}
	return b
}
