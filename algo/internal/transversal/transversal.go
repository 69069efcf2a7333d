// Package transversal sweeps the two st-graphs of a regular edge labeling.
package transversal

import (
	"github.com/dot-canon/dot-canon/algo/internal/stgraph"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
)

// Sweeps sweeps the graph of the edges that point north, from west to east, and
// that of the edges that point east, from north to south. Both include the
// four outer edges.
func Sweeps(g *plane.Graph, l *rel.Labeling) (north, east *stgraph.Sweep) {
	up := make([]bool, len(l.Sides))
	sweep := func(side rel.Side, first int32) *stgraph.Sweep {
		for h, s := range l.Sides {
			up[h] = s == side
		}
		up[first], up[g.Next(first)] = true, true
		up[g.Prev(first)^1], up[g.Prev(g.Prev(first))^1] = true, true
		return stgraph.New(g, up, first, nil)
	}
	return sweep(rel.North, l.Outer), sweep(rel.East, g.Next(l.Outer))
}
