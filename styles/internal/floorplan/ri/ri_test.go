package ri

import (
	"context"
	"fmt"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// draw lays g out, and checks what every drawing promises.
func draw(t *testing.T, g *scene.Graph, req scene.Request, allowed ...audit.Problem) *scene.Drawing {
	t.Helper()
	req.Ctx, req.Size = context.Background(), max(req.Size, len(g.Nodes)+len(g.Edges))
	d, err := Draw(g, req)
	if err != nil {
		t.Fatal(err)
	}
	route.Draw(g, d, route.Fixed)
	d.Bounds = scene.Bounds(g, d)
	for _, fault := range audit.Check(g, d).Except(allowed...) {
		t.Error(fault)
	}
	for e, edge := range g.Edges {
		span := geom.Nothing().With(d.Nodes[edge.Tail].Center()).With(d.Nodes[edge.Head].Center())
		for v, box := range d.Nodes {
			if box.Size() != g.Nodes[v].Size || !d.Route(int32(e)).Curved && span.Overlaps(geom.Rect{Min: box.Center(), Max: box.Center()}) {
				t.Errorf("node %d is %v, and edge %d spans %v", v, box, e, span)
			}
		}
	}
	return d
}

func TestEveryMethodLeavesEmptyRectanglesAndNamesItself(t *testing.T) {
	for seed := range uint64(18) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			req := scene.Request{Method: []string{"", "three-one", "transversal"}[seed%3], Size: []int{1500, search.SearchLimit + 1}[seed%2]}
			if d := draw(t, scenes.Untidy(seed), req); d.Stats.Method != []string{"transversal", "three-one", "transversal"}[seed%3] {
				t.Errorf("method %q is reported as %q", req.Method, d.Stats.Method)
			}
		})
	}
}

func TestAnEarlierDrawingIsKept(t *testing.T) {
	const graphs = 14
	mean, kept := 0.0, 0
	for seed := range uint64(graphs) {
		g, req := scenes.Untidy(5+seed%9+14*seed), scene.Request{Size: 600}
		before := draw(t, g, req)
		after := draw(t, scenes.Edited(g, before, []int32{g.Edges[0].Tail, g.Edges[0].Head}[:1+seed%2]...), req)
		mean += scenes.Swapped(before, after) / graphs
		if after.Stats.Method == "positions" {
			kept++
		}
	}
	if mean > 0.02 || kept < graphs/2 {
		t.Errorf("%.1f%% of the pairs change sides, and %d drawings name the positions as their method", 100*mean, kept)
	}
}
