// Package constraints is the first phase of a layered drawing. It takes a scene,
// and leaves a Set: the graph as arcs, with everything that the file asks of
// ranks and of their order. The later phases read the file through it alone.
//
//	set := constraints.Derive(g, options) // arcs, ports and orderings
//	set.Orient()                          // rank sets; no cycle is left
//	ranks := rank.Assign(set)
//	set.Freeze(ranks)                     // what must hold within the ranks
//
// What cannot be met is left out of the Set, and named in its Warnings.
package constraints

import (
	"fmt"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// None stands for no node, arc or rank.
const None int32 = -1

// The directions in which an arc can leave a node.
const (
	Down = 0
	Up   = 1
)

// Options say what kind of drawing a Set is for.
type Options struct {
	Bars bool // nodes are boxes, and no edge can run along a rank
	// Bare leaves out the rank sets, orderings and least lengths.
	Bare bool
	// Turnable lets the file's positions turn any arrow round.
	Turnable bool
}

// Set is a graph with its constraints. An end of an arc is numbered 2a for
// Ends[0] of arc a, and 2a+1 for Ends[1].
type Set struct {
	Options
	Directed bool
	Blocks   bool // each cluster is ranked by its own edges, and then placed whole
	Nodes    []Node
	Arcs     []Arc
	Ends     []End // nil if no arc has a port or an ordering
	Clusters []Cluster

	// Pitch is about how far apart the ranks will be, in points.
	Pitch float64

	Compound []Compound
	Above    []Above
	Before   []Pair // if the two share a rank, the first is on the left

	// Hints are the file's positions in local axes, NaN where unknown, or nil.
	Hints []geom.Point
	// Steady says that they are an earlier picture. Routes is then the earlier
	// line of each arc, where known.
	Steady bool
	Routes [][]geom.Point

	Warnings []scene.Warning

	graph             *scene.Graph
	bundles           *scene.Bundling
	endStart, endList []int32
}

// Node is a node with the rank set that it is in.
type Node struct {
	Cluster int32
	Leader  int32   // the first node that must share its rank; itself if there is none
	Width   float32 // along the rank, with nodesep
	Pinned  bool    // it is in a rank set or on a level arc, and cannot change rank alone
}

// Arc stands for the edges between two nodes that run side by side.
type Arc struct {
	Ends     [2]int32 // tail and head, as most of the edges point
	Bundle   int32    // an index into the bundling, or ^edge for an edge on its own
	Visible  int16    // how many of the edges are drawn
	Texts    int16    // the width of their labels side by side, in points
	Arrows   int16    // how many more edges point from tail to head than back
	Weight   int16    // how much it matters that the arc is short
	Against  int16    // the part of that which is due to edges from head to tail
	MinLen   int16
	Free     bool // no edge constrains the ranks
	Soft     bool // it leaves a block, so it had best point down, but may run level or back
	Straight bool // a group or a heavy weight asks for an upright line
	Reversed bool // the head is above the tail
	Level    bool // the ends share a rank
	Arched   bool // it has more labels than a straight line along a rank has sides
}

// Upper returns the end node that is above the other.
func (a *Arc) Upper() int32 {
	if a.Reversed {
		return a.Ends[1]
	}
	return a.Ends[0]
}

// Lower returns the end node that is below the other.
func (a *Arc) Lower() int32 { return a.Ends[0] + a.Ends[1] - a.Upper() }

// Cluster is a cluster, which comes after its parent.
type Cluster struct {
	Parent    int32
	Invisible bool
	Titled    [2]bool // its title lies along its left wall, or its right one
}

// Above demands that Lower lie at least Gap ranks below Upper.
type Above struct{ Upper, Lower, Gap int32 }

// Compound is an arc that stops at a frame at one end or both. All that the frame
// holds had best lie beyond the other end.
type Compound struct {
	Arc    int32
	Frames [2]int32 // Root for an end that stops at its node
}

// Pair is two nodes.
type Pair [2]int32

// At returns the ends of arcs at node v, in the file's order.
func (s *Set) At(v int32) []int32 {
	if s.endStart == nil {
		nodeOf := make([]int32, 0, 2*len(s.Arcs))
		for _, a := range s.Arcs {
			nodeOf = append(nodeOf, a.Ends[:]...)
		}
		s.endStart, s.endList = sets.Group(len(s.Nodes), nodeOf)
	}
	return s.endList[s.endStart[v]:s.endStart[v+1]]
}

// NodeAt returns the node at an end.
func (s *Set) NodeAt(end int32) int32 { return s.Arcs[end>>1].Ends[end&1] }

// Edges appends the edges of an arc to list.
func (s *Set) Edges(list []int32, arc int32) []int32 {
	b := s.Arcs[arc].Bundle
	if b < 0 {
		return append(list, ^b)
	}
	return append(list, s.bundles.Edges(b)...)
}

// Common returns the innermost cluster that is or holds both c and d.
func (s *Set) Common(c, d int32) int32 {
	for c != d {
		c, d = s.Clusters[max(c, d)].Parent, min(c, d)
	}
	return c
}

// Span is a range of ranks or rows.
type Span struct{ Top, Bottom int32 }

// Has reports whether the span includes a row.
func (s Span) Has(row int32) bool { return s.Top <= row && row <= s.Bottom }

// Spans returns the rows that each cluster's nodes take.
func (s *Set) Spans(rowOf func(node int32) int32) []Span {
	spans := slices.Repeat([]Span{{1<<31 - 1, None}}, len(s.Clusters))
	widen := func(c int32, by Span) {
		if c != scene.Root {
			spans[c] = Span{min(spans[c].Top, by.Top), max(spans[c].Bottom, by.Bottom)}
		}
	}
	for v := 0; v < len(s.Nodes) && len(spans) > 0; v++ {
		widen(s.Nodes[v].Cluster, Span{rowOf(int32(v)), rowOf(int32(v))})
	}
	for c := len(spans) - 1; c >= 0; c-- {
		widen(s.Clusters[c].Parent, spans[c])
	}
	return spans
}

// mostWarnings is enough to show what kind of thing is wrong with a file.
const mostWarnings = 10

// warn notes a contradiction. The format has a %s for each node.
func (s *Set) warn(format string, nodes ...int32) {
	if len(s.Warnings) >= mostWarnings {
		return
	}
	var names []any
	for _, v := range nodes {
		names = append(names, fmt.Sprintf("%.40q", s.graph.Name(v)))
	}
	s.Warnings = append(s.Warnings, scene.Warnf(format, names...).About(s.graph, nodes...))
}
