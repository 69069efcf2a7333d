// Package sweep is the planar way to the ranks and their order, in place of
// packages rank and order. It takes a constraints.Set, and leaves an Outline with
// only the crossings of a planarization: none for a planar graph without clusters.
// It sweeps the plane map from the top down in an st-ordering, as the visibility
// representations of Rosenstiehl and Tarjan and of Tamassia and Tollis do, and
// lets an edge run against its arrow where the embedding needs that. It does not
// follow ports, orderings or rank sets. It takes O(n log n) time.
package sweep

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

const none = constraints.None

const (
	// A search for a source or a face looks nearHorizon steps ahead, which keeps
	// the sweep near-linear, or farHorizon in a map of up to smallMap edges.
	nearHorizon = 24
	farHorizon  = 1000
	smallMap    = 2000
	// simplexLimit is the number of wires above which the ranks are only feasible.
	simplexLimit = 20_000
	// rankSetWeight draws the nodes of a rank set together like a few edges.
	rankSetWeight = 8
)

// model is a Set in which no two arcs are parallel. Its paths are the arcs, and
// after them the left and the right wall of each cluster.
type model struct {
	*constraints.Set
	Order []int32
}

func (m *model) leftWall(cluster int32) int32 { return int32(len(m.Arcs)) + 2*cluster }

// drawn returns how many visible edges run along a path.
func (m *model) drawn(path int32) int16 {
	if int(path) >= len(m.Arcs) {
		return 0
	}
	return m.Arcs[path].Visible
}

// Embedding is a plane map of a Set, which can be swept in several ways.
type Embedding struct {
	model
	parted *constraints.Set // the Set itself
	first  []int32          // for each of its arcs, the first of the Set's; nil if they are the same
	m      *planarize.Map   // nil for a forest
}

// Embed planarizes s within so many steps. With seed 0 it follows the hints.
//
// If order is not nil, it lists the nodes from top to bottom. It must be an
// st-ordering of a planar graph without clusters, whose first two nodes share
// a face with its last.
func Embed(ctx context.Context, s *constraints.Set, order []int32, seed uint64, steps int) (*Embedding, error) {
	whole, first := s.Whole()
	e := &Embedding{model: model{whole, order}, parted: s, first: first}
	if order == nil && e.isForest() {
		return e, nil
	}
	in := planarize.Input{Ctx: ctx, Nodes: len(s.Nodes), Edges: make([]plane.Edge, len(whole.Arcs)), Seed: seed, Steps: steps}
	for i, a := range whole.Arcs {
		in.Edges[i] = plane.Edge{U: a.Ends[0], V: a.Ends[1]}
	}
	if slices.ContainsFunc(whole.Arcs, func(a constraints.Arc) bool { return a.Visible > 1 }) {
		for _, a := range whole.Arcs {
			in.Weights = append(in.Weights, int32(a.Visible))
		}
	}
	for i := 0; i < len(s.Hints) && seed == 0; i++ {
		in.Hints = append(in.Hints, s.Hints[i])
		in.Hints[i].Y *= -1 // a map has y pointing up
	}
	for _, c := range s.Clusters {
		in.Parents = append(in.Parents, c.Parent)
	}
	for v := 0; v < len(s.Nodes) && len(s.Clusters) > 0; v++ {
		in.Cluster = append(in.Cluster, s.Nodes[v].Cluster)
	}
	var err error
	e.m, err = planarize.Build(in)
	return e, err
}

// Planar reports whether the graph is planar, clusters and ports aside.
func (e *Embedding) Planar() bool { return e.m == nil || e.m.Planar }

// Sweep returns a drawing. Variant 0 follows the file's order; each other has
// an outer face and an ordering of its own. A forest has only one, in which no
// arc runs backwards.
func (e *Embedding) Sweep(variant uint64) *normalize.Outline {
	var o *normalize.Outline
	switch {
	case e.m == nil:
		o = e.sweepForest().outline()
	case variant == 0:
		o = e.sweep(e.m, nil).outline()
	default:
		o = e.sweep(e.m.Vary(variant), rand.New(rand.NewPCG(variant, 1))).outline()
	}
	if e.first != nil {
		o.FanOut(e.Set, int(e.first[len(e.Arcs)]), e.members)
	}
	return o
}

func (e *Embedding) members(list []normalize.Member, arc int32) []normalize.Member {
	for a := e.first[arc]; a < e.first[arc+1]; a++ {
		list = append(list, normalize.Member{ID: a, Opposite: e.parted.Arcs[a].Ends != e.Arcs[arc].Ends})
	}
	return list
}
