package route_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

func TestARightAngledEdgeKeepsItsEarlierWayWhileThatIsClear(t *testing.T) {
	// The earlier picture lay 500 points to the right. Its line stops short of the head, as in SVG.
	shift, detour := geom.Pt(500, 0), []geom.Point{{Y: 18}, {Y: 90}, {X: 200, Y: 90}, {X: 200, Y: 28}}
	for third, kept := range map[geom.Point]bool{{X: 100, Y: -90}: true, {X: 100, Y: 90}: false} {
		g, d := placement([]geom.Point{{}, {X: 200}, third}, looseWay{0, 1, nil})
		d.SetRoute(0, geom.Route{})
		g.Splines, g.Steady, g.RouteHints = scene.SplinesOrtho, true, make([][]geom.Point, 1)
		for _, box := range d.Nodes {
			g.Hints, g.HintSizes = append(g.Hints, box.Center().Add(shift)), append(g.HintSizes, box.Size())
		}
		for _, p := range detour {
			g.RouteHints[0] = append(g.RouteHints[0], p.Add(shift))
		}
		ease(t, g, d)
		if line := d.Route(0).Points; (len(line) == 4 && line[1] == detour[1] && line[3].Dist(geom.Pt(200, 18)) < 0.1) != kept {
			t.Errorf("with a node at %v the route is %v", third, line)
		}
	}
}
