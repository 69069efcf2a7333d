package finish_test

import (
	"errors"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// page is a graph of ellipses with a drawing, as a layout would leave it.
type page struct {
	g *scene.Graph
	d *scene.Drawing
}

// newPage puts nodes at the given places, and joins the given pairs by straight
// edges with arrowheads, after dress has changed what it likes.
func newPage(at []geom.Point, ends [][2]int32, dress func(g *scene.Graph)) page {
	g, d := scenes.Placed(at, ends, dress)
	return page{g, d}
}

func points(xy ...float64) (at []geom.Point) {
	for i := 0; i < len(xy); i += 2 {
		at = append(at, geom.Pt(xy[i], xy[i+1]))
	}
	return at
}

func TestStrictGoesByVisibleRoutes(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		p := newPage(points(0, 0, 200, 200, 0, 200, 200, 0), [][2]int32{{0, 1}, {2, 3}}, func(g *scene.Graph) { g.Edges[0].Invisible = hidden })
		r, refused := errors.AsType[*scene.Refusal](finish.Complete(p.g, p.d, route.Free, true))
		if refused == hidden || refused && (len(r.Nodes) != 4 || p.d.Stats.Crossings != 1) {
			t.Errorf("hidden %t: %v, %d crossings", hidden, r, p.d.Stats.Crossings)
		}
	}
}
