package scene

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// TakeHints gives g, which is made of the listed nodes and edges of whole, their
// hints. A part that is all new has no arrangement to keep, and gets none.
func (g *Graph) TakeHints(whole *Graph, nodes, edges []int32) {
	g.Hints, g.Steady = gather(whole.Hints, nodes), whole.Steady
	g.HintSizes, g.RouteHints = gather(whole.HintSizes, nodes), gather(whole.RouteHints, edges)
	known := func(p geom.Point) bool { return !math.IsNaN(p.X) }
	if g.Steady && !slices.ContainsFunc(g.Hints, known) {
		g.DropHints()
	}
}

// DropHints makes g forget its positions and its earlier picture.
func (g *Graph) DropHints() { g.Hints, g.Steady, g.HintSizes, g.RouteHints = nil, false, nil, nil }

// gather returns the items at the given places, or nil if items is nil.
func gather[T any](items []T, places []int32) []T {
	if items == nil {
		return nil
	}
	picked := make([]T, len(places))
	for i, place := range places {
		picked[i] = items[place]
	}
	return picked
}
