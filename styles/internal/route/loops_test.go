package route_test

import (
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// squareLoops returns a node with right-angled loops that have no ways yet.
func squareLoops(count int) (*scene.Graph, *scene.Drawing) {
	g, placed := placement([]geom.Point{{}}, make([]looseWay, count)...)
	d := scene.NewDrawing(g)
	g.Splines, d.Nodes = scene.SplinesOrtho, placed.Nodes
	return g, d
}

func TestArrowheadsOfRightAngledLoopsStandApart(t *testing.T) {
	for _, edges := range [][]int32{{0, 1}, {0, 1, 2}, {0, 1, 2, 3}} {
		for _, shape := range []scene.Shape{{}, {Ellipse: true}} {
			for side := scene.North; side <= scene.East; side++ {
				g, d := squareLoops(len(edges))
				g.Nodes[0].Shape = shape
				d.Loops = []scene.LoopWay{{Edges: edges, Toward: side.Normal(), Slope: 1}}
				ease(t, g, d)
				for _, e := range edges {
					for _, f := range edges[:e] {
						const breadth = 7 // of an arrowhead
						if gap := math.Abs(scene.TipOf(d, 2*e+1).Sub(scene.TipOf(d, 2*f+1)).Cross(side.Normal())); gap < breadth {
							t.Errorf("%d loops on side %v: heads %d and %d are %.1f points apart", len(edges), side, f, e, gap)
						}
					}
				}
			}
		}
	}
}

func TestALabelLiesBesideAWayThatIsFound(t *testing.T) {
	for _, size := range []geom.Size{{W: 90, H: 14}, {W: 40, H: 14}, {W: 12, H: 40}} {
		for _, to := range []geom.Point{{}, {X: 300}, {Y: 300}} { // the first is a loop
			g, d := squareLoops(1)
			if to != (geom.Point{}) {
				var placed *scene.Drawing
				g, placed = placement([]geom.Point{{}, to}, looseWay{head: 1})
				d = scene.NewDrawing(g)
				g.Splines, d.Nodes = scene.SplinesOrtho, placed.Nodes
			}
			g.Edges[0].Label, d.Labels = size, make([]geom.Point, 1)
			route.FindWays(g, d)
			box, line := geom.Around(d.Labels[0], size), geom.Flatten(nil, d.Route(0))
			if gap := sheet.Gap(box, line); gap > 8 || sheet.Gap(sheet.Letters(box), line) == 0 {
				t.Errorf("a label of %v at %v is not beside %v", size, d.Labels[0], line)
			}
		}
	}
}
