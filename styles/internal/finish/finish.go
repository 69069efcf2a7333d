// Package finish runs the steps that follow every layout, in their order.
package finish

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

const (
	// trustLimit is the number of edges above which a layout is believed that
	// has drawn a planar graph and found no crossing.
	trustLimit = 5000
	// tangleLimit is the number of crossings above which ranks count them more
	// exactly than a sample of the routes would.
	tangleLimit = 2000
)

// Complete takes what a layout has placed. It leaves the edges drawn, every label
// placed, the bounds set and the crossings counted, and moves no node.
//
// It replaces d.Stats.Crossings by the crossings of the routes, except that in
// a large drawing it believes a layout that reports a planar graph and none, or
// that has counted thousands between its ranks. If strict, a crossing is a
// *scene.Refusal.
func Complete(g *scene.Graph, d *scene.Drawing, freedom route.Freedom, strict bool) error {
	led := func(e scene.Edge) bool { return scene.HasPort(e) || e.SameTail != 0 || e.SameHead != 0 }
	believed := len(g.Edges) > trustLimit && d.Stats.Planar && d.Stats.Crossings == 0 &&
		len(g.Clusters) == 0 && g.Splines != scene.SplinesLine && !slices.ContainsFunc(g.Edges, led)
	believed = believed || d.Stats.Crossings > tangleLimit && freedom == route.Free && g.Splines != scene.SplinesLine && !strict
	route.Draw(g, d, freedom)
	label.Place(g, d)
	d.Bounds = scene.Bounds(g, d)
	if believed {
		return nil
	}
	count, first := sheet.Crossings(g, d)
	d.Stats.Crossings = count
	if strict && count > 0 {
		e, f := g.Edges[first[0]], g.Edges[first[1]]
		ends := []int32{e.Tail, e.Head, f.Tail, f.Head}
		slices.Sort(ends)
		return refuse.Nodes(g, "no drawing without a crossing was found: two edges between %s cross", slices.Compact(ends))
	}
	return nil
}
