package grid

import (
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// Host is the plane graph that a construction works on: the file's graph with
// whatever had to be added to meet the construction's precondition.
type Host struct {
	*plane.Graph
	Vertex   []int32 // of each node
	Method   string
	Ordering *order.Ordering // nil for a method that has none, or only a sequence
	Sequence []int32         // the vertices in the order in which they were added, or nil
	Triangle []int32         // a separating triangle that no embedding tried could avoid, or nil

	// PairOf returns, for each edge, the entry of scene.Bundling.Pairs that it
	// is part of, or plane.None.
	PairOf func() []int32
}

func (j *job) hostOf(f *figure) *Host {
	return &Host{
		Graph: f.host, Vertex: f.vertex, Method: f.method, Ordering: f.ordering, Sequence: f.sequence, Triangle: f.triangle,
		PairOf: func() []int32 { return j.pairOf(f) },
	}
}

// Construct returns the host of a layout's integer drawing of g, or a
// triangulation for a layout that has none.
func Construct(g *scene.Graph, layout string, req scene.Request) (*Host, error) {
	if constructionOf(layout) == nil {
		layout = Schnyder
	}
	req.Grid = true
	j := newJob(g, layout, req)
	f, err := j.construct()
	if err != nil {
		return nil, err
	}
	return j.hostOf(f), nil
}

// Embedding returns the map of g that the constructions try first.
func Embedding(g *scene.Graph, req scene.Request) (*planarize.Map, error) {
	return newJob(g, "", req).planarize(0, searchSteps)
}

// Decompose returns a host of m, a map of the given pairs, whose ordering is a
// canonical decomposition.
func Decompose(m *planarize.Map, pairs *scene.Bundling, choice order.Choice) (*Host, error) {
	f, _, err := decomposed(m, choice)
	if err != nil {
		return nil, err
	}
	return (&job{Bundling: pairs}).hostOf(f), nil
}
