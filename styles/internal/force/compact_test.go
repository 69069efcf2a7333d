package force

import (
	"context"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
)

func TestOblongNodesAreDrawnCloserThanSpringsLeaveThem(t *testing.T) {
	area := func(centres []geom.Point) float64 { r := geom.BoundsOf(centres); return r.W() * r.H() }
	var relaxed, drawn float64
	for seed := range uint64(12) {
		g := scenes.Of(connected(8+int(seed), seed))
		for v := range g.Nodes {
			g.Nodes[v].Size = geom.Size{W: 220, H: 36}
		}
		w, err := newProblem(g, scene.Request{Ctx: context.Background(), Gap: -1}, layered.Plane).place()
		if err != nil {
			t.Fatal(err)
		}
		before, d := slices.Clone(w.at[:len(g.Nodes)]), draw(t, g)
		if faults := audit.Check(g, d).Except(); faults != nil {
			t.Errorf("seed %d: %v", seed, faults)
		}
		var after []geom.Point
		for v, box := range d.Nodes {
			after = append(after, box.Center())
			for u := range v {
				was, is := before[v].Sub(before[u]), after[v].Sub(after[u])
				if was.X*is.X < 0 || was.Y*is.Y < 0 {
					t.Errorf("seed %d: %d and %d have changed sides", seed, u, v)
				}
			}
		}
		relaxed, drawn = relaxed+area(before), drawn+area(after)
	}
	if drawn > 0.85*relaxed {
		t.Errorf("the drawings take %.2f of the area that the springs leave", drawn/relaxed)
	}
}
