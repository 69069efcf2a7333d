package place

import (
	"testing"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/order"
	"github.com/dot-canon/dot-canon/styles/internal/layered/rank"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// Each style keeps the rows, whether the hierarchy is proper or has one item for each edge.
func TestDrawingsKeepTheRowsAndOverlapNothing(t *testing.T) {
	for name, style := range map[string]func(*scene.Graph, *scene.Bundling, *normalize.Hierarchy) (*scene.Drawing, error){
		"smooth": Smooth, "right angles": RightAngles, "bars": Bars,
	} {
		for seed := range uint64(60) {
			g := scenes.Instructed(3+int(seed%25), seed)
			if name == "right angles" {
				g.Splines = scene.SplinesOrtho
			}
			bundles := scene.Bundles(g)
			s := constraints.Derive(g, bundles, constraints.Options{Bars: name == "bars"})
			s.Orient()
			ranks := rank.Assign(s)
			s.Freeze(ranks)
			h := normalize.Expand(g, s, order.Columns(s, ranks), 0)
			if seed%4 > 0 {
				h = normalize.Expand(g, s, order.Search(s, ranks, order.Config{Ctx: t.Context()}).Outline(true), 1e6)
			}
			d, err := style(g, bundles, h)
			if err != nil {
				t.Fatal(err)
			}
			route.Draw(g, d, route.Free)
			d.Bounds = scene.Bounds(g, d)
			for _, fault := range audit.Check(g, d).Except(audit.Crossing) {
				t.Errorf("%s, seed %d: %s", name, seed, fault)
			}
			for u, a := range h.Node {
				for v, b := range h.Node {
					step, rows := h.Axes.Local(d.Nodes[v].Center().Sub(d.Nodes[u].Center())), h.Items[b].Top-h.Items[a].Top
					if rows > 0 && step.Y <= 0 || rows == 0 && (step.Y != 0 || a < b && step.X <= 0) {
						t.Fatalf("%s, seed %d: nodes %d and %d are out of order", name, seed, u, v)
					}
				}
			}
		}
	}
}
