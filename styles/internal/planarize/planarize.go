// Package planarize turns any simple graph, with its clusters, into a plane
// map: a connected simple plane graph that a layout can draw as it is.
//
//	m, err := planarize.Build(planarize.Input{Nodes: n, Edges: edges, Steps: 2e6})
//	for h := range m.Chain(e) { ... }          // edge e, from U to V
//	for h := range m.FrameCycle(c) { ... }     // the frame of cluster c
//	other := m.Vary(seed)                      // same crossings, another outer face
//
// The first vertices of the map are the nodes. Every other vertex is a
// crossing of two edges, the passage of one edge through one frame, or a
// joint: a point on an edge or a frame that keeps the map simple or anchors a
// virtual edge. A frame is a cycle that exactly the edges leaving its cluster
// pass through, once each. Virtual edges only hold the map together: each is a
// bridge, and none crosses anything.
//
// A planar graph without clusters gets no crossing, in linear time; if it is
// also connected, the map is the graph itself with the same edge numbers.
// Otherwise a large planar subgraph is embedded, the other edges follow
// shortest paths in the dual, and edges and whole nodes are moved while that
// saves crossings. Each seed gives another embedding. All of them try to keep
// triangles empty, put an outerplanar graph on the outer face, and hang blocks
// in large faces; with seed 0 the blocks at a node go counter-clockwise in the
// order of their edges.
package planarize

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

const none = plane.None

// MaxCrossings is the most crossings that a map may have, beyond one per node.
const MaxCrossings = 100_000

// Input is a graph to planarize. Only Nodes and Edges are required.
type Input struct {
	Ctx   context.Context
	Nodes int
	Edges []plane.Edge // no loops, no parallel edges

	// Weights, from 1 to 255 (others are clamped), price the edges: a crossing
	// costs the product of its two weights.
	Weights []int32

	Cluster []int32 // the innermost cluster of each node, or scene.Root
	Parents []int32 // of each cluster, which comes after its parent and holds a node

	// Outside lists nodes that should lie on the outer face, the most pressing
	// first. It never costs a crossing.
	Outside []int32
	// Sides, if not nil, has a side for each of those nodes. They should go
	// round the outer face in the order of their sides, one way or the other.
	Sides []scene.Side

	// Hints are positions, NaN where unknown. The map keeps their embedding
	// and outer face, unless that costs clearly more crossings.
	Hints []geom.Point
	// Routes, if not nil, tells that the hints are an earlier picture, and holds
	// the line of each edge in it from U to V, or nil. The map then follows these
	// lines, and gives way only to one that needs no crossing or no detour.
	// Crossed marks the edges to put in last, so that the rest is that picture.
	Routes  [][]geom.Point
	Crossed []bool

	Seed uint64
	// Steps bounds the search for fewer crossings and emptier triangles. A
	// million take about 10 ms. The search ends early when it stops gaining.
	Steps int
}

// job is one run of Build.
type job struct {
	Input
	tree    Nesting
	rand    *rand.Rand
	ratings []uint8 // per edge, once a large graph needs it; lower is better
}

// Build returns a plane map of the graph. It fails with a *scene.LimitError
// when there are too many crossings, or with the context's error.
func Build(in Input) (*Map, error) {
	if in.Ctx == nil {
		in.Ctx = context.Background()
	}
	j := &job{Input: in, tree: newNesting(in.Parents), rand: newRand(in.Seed)}
	if len(in.Edges)-3*in.Nodes > j.limit() {
		return nil, j.tooDense()
	}
	if in.Hints == nil || in.Nodes < 3 {
		return j.free()
	}
	j.Hints = fillHints(in.Hints, in.Edges)
	hinted, err := j.hinted()
	if err == nil && hinted.cost == 0 {
		return hinted, nil
	}
	j.Steps = in.Steps
	free, freeErr := j.free()
	if freeErr != nil {
		return hinted, err
	}
	if err == nil && (100*hinted.cost <= hintedCostPercent*free.cost || j.Routes != nil && isFair(hinted, free)) {
		hinted.Planar = free.Planar
		return hinted, nil
	}
	free.face(j.Hints)
	return free, nil
}

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0x706c616e65)) }

// free returns the best map that restarts find, hints aside.
func (j *job) free() (*Map, error) {
	simple := len(j.Parents) == 0 && connected(j.Nodes, j.Edges)
	if simple {
		if g := j.embed(j.Edges, true); g != nil {
			m := j.newMap(g)
			m.Planar = true
			return m.Vary(j.Seed), nil
		}
	}
	planar := !simple && j.planar(j.Nodes, j.Edges)
	enough := 0
	if !planar {
		enough = 1
	}
	var best *Map
	for idle := 0; best == nil || best.Crossings > enough && idle < idleRestarts && j.Steps > 0; idle++ {
		m, err := j.complete(j.embedSubgraph(planar), true)
		if err != nil {
			return nil, err
		}
		if best == nil || m.cost < best.cost {
			best, idle = m, 0
		}
	}
	best.Planar = planar
	return best.Vary(j.Seed), nil
}

// complete adds the frames and the missing edges to a subgraph. With wander,
// nodes also move between equally good faces.
func (j *job) complete(k *subgraph, wander bool) (*Map, error) {
	s, missing := j.enclose(k)
	crossings, recent := 0, 0
	for i, e := range missing {
		if err := j.Ctx.Err(); err != nil {
			return nil, err
		}
		// Later edges cross more than earlier ones, so the recent rate gives
		// a low estimate of the total.
		added := s.insert(e)
		crossings, recent = crossings+added, recent+added-recent/rateWindow
		if crossings+recent/(2*rateWindow)*(len(missing)-i-1) > j.limit() {
			return nil, j.tooDense()
		}
	}
	s.improve(wander)
	return s.extract(), j.Ctx.Err()
}

func (j *job) limit() int { return MaxCrossings + j.Nodes }

func (j *job) tooDense() error {
	return &scene.LimitError{Reason: fmt.Sprintf(
		"the graph is too dense: its %d nodes and %d edges would cross more than %d times; remove edges, or use -Ksfdp",
		j.Nodes, len(j.Edges), j.limit())}
}

func (j *job) weight(e int32) int32 {
	if j.Weights == nil {
		return 1
	}
	return min(max(j.Weights[e], 1), maxWeight)
}

func (j *job) clusterOf(v int32) int32 {
	if len(j.Parents) == 0 {
		return scene.Root
	}
	return j.Cluster[v]
}

// home returns the innermost cluster that holds both ends of e.
func (j *job) home(e plane.Edge) int32 { return j.tree.Common(j.clusterOf(e.U), j.clusterOf(e.V)) }
