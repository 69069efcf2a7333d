package rectdual_test

import (
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func checkRectilinear(t *testing.T, g *plane.Graph, outer int32) {
	t.Helper()
	o, err := order.TwoOne(g, outer, order.Choice{Seed: uint64(outer)})
	if err != nil {
		t.Fatal(err)
	}
	rooms := rectdual.Rectilinear(g, o)
	if err := rectdual.CheckRectilinear(g, rooms); err != nil {
		t.Fatalf("%v from %d: %v", g.EdgeList(), outer, err)
	}
	for _, boxes := range rooms {
		for _, b := range boxes {
			if min(b.Min.X, b.Min.Y) < 0 || int(max(b.Max.X, b.Max.Y)) > 2*g.Vertices() {
				t.Fatalf("%v for %d vertices", b, g.Vertices())
			}
		}
	}
}

func TestRectilinearDualOfEveryTriangulation(t *testing.T) {
	for n := 3; n <= 9; n++ {
		for _, g := range gen.AllTriangulations(n) {
			for outer := range int32(2 * g.Edges()) {
				checkRectilinear(t, g, outer)
			}
		}
	}
}

func TestRectilinearDualsOfLargerTriangulations(t *testing.T) {
	for g, outer := range gen.Samples(40, 10, 50, gen.Triangulation) {
		checkRectilinear(t, g, outer)
	}
	checkRectilinear(t, gen.NestedTriangles(12), 1)
}

func TestCheckRectilinearRejects(t *testing.T) {
	box := func(x0, y0, x1, y1 int32) plane.Rect {
		return plane.Rect{Min: plane.Point{X: x0, Y: y0}, Max: plane.Point{X: x1, Y: y1}}
	}
	for want, c := range map[string]struct {
		g     *plane.Graph
		rooms [][]plane.Rect
	}{
		"overlap":        {gen.Path(2), [][]plane.Rect{{box(0, 0, 2, 1)}, {box(1, 0, 3, 1)}}},
		"empty space":    {gen.Path(2), [][]plane.Rect{{box(0, 0, 1, 2)}, {box(1, 0, 2, 1)}}},
		"8 convex":       {gen.Path(2), [][]plane.Rect{{box(0, 0, 1, 1), box(2, 0, 3, 1)}, {box(1, 0, 2, 1)}}},
		"4 reflex":       {gen.Path(2), [][]plane.Rect{{box(0, 0, 3, 1), box(0, 2, 3, 3), box(0, 1, 1, 2), box(2, 1, 3, 2)}, {box(1, 1, 2, 2)}}},
		"but no wall":    {gen.Cycle(3), [][]plane.Rect{{box(0, 0, 1, 1)}, {box(1, 0, 2, 1)}, {box(2, 0, 3, 1)}}},
		"share a wall":   {gen.Path(3), [][]plane.Rect{{box(0, 0, 1, 1)}, {box(1, 0, 2, 1)}, {box(0, 1, 2, 2)}}},
		"side of no box": {gen.Path(2), [][]plane.Rect{{box(0, 0, 1, 1), box(0, 1, 1, 3)}, {box(1, 0, 2, 2), box(1, 2, 2, 3)}}},
	} {
		if err := rectdual.CheckRectilinear(c.g, c.rooms); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
