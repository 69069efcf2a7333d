package styles

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// Route completes a drawing whose nodes and frames are placed. It draws the edges
// that have no route round them, places the labels, and leaves the other routes alone.
func Route(g *scene.Graph, d *scene.Drawing, strict bool) error {
	given := map[int32]geom.Route{}
	for e := range int32(len(g.Edges)) {
		if r := d.Route(e); len(r.Points) > 0 {
			given[e] = geom.Route{Points: slices.Clone(r.Points), Curved: r.Curved}
		}
	}
	err := finish.Complete(g, d, route.Free, strict)
	for e := range int32(len(g.Edges)) {
		if r, ok := given[e]; ok {
			d.SetRoute(e, r)
		}
	}
	return err
}
