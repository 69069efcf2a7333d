package route_test

import (
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

func TestEdgesSurviveNodesOnEachOther(t *testing.T) {
	for _, near := range []geom.Point{{}, {X: 3}, {X: 29}} {
		for _, far := range []geom.Point{{}, {Y: 200}} {
			g, d := placement([]geom.Point{{}, near, far}, looseWay{1, 0, nil}, looseWay{2, 0, nil}, looseWay{0, 1, nil}, looseWay{1, 0, nil})
			g.Edges[0].SameHead, g.Edges[1].SameHead = 1, 1
			route.Draw(g, d, route.Free)
			for e := range int32(len(g.Edges)) {
				for _, p := range d.Route(e).Points {
					if math.IsNaN(p.X + p.Y) {
						t.Fatalf("tails at %v and %v: edge %d is %v", near, far, e, d.Route(e))
					}
				}
			}
		}
	}
}

func TestArrowheadsOfPolylinesStayApart(t *testing.T) {
	via := func(x float64) looseWay { return looseWay{0, 1, []geom.Point{{X: x, Y: -100}}} }
	g, d := placement([]geom.Point{{}, {Y: -200}}, via(-14), via(0), via(14))
	g.Splines = scene.SplinesPolyline
	ease(t, g, d)
	for e := int32(1); e < 3; e++ {
		if gap := scene.TipOf(d, 2*e+1).Dist(scene.TipOf(d, 2*e-1)); gap < 7 || d.Route(e).Curved {
			t.Errorf("edge %d is %v, and its tip %.1f points from the next", e, d.Route(e), gap)
		}
	}
}
