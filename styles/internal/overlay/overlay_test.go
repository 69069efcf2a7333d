package overlay_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles"
	"github.com/dot-canon/dot-canon/styles/internal/grid"
	"github.com/dot-canon/dot-canon/styles/internal/overlay"
)

// Every overlay of every layout draws something or says why it cannot.
func TestOverlays(t *testing.T) {
	cannot := []string{"rectdual rectangles", "visibility rectangles", "visibility labeling"}
	for _, style := range styles.All() {
		for _, onGrid := range []bool{false, true} {
			if onGrid && slices.Contains([]string{"layered", "planar", "orthogonal"}, style.Name) {
				continue
			}
			for _, g := range []*scene.Graph{scenes.Untidy(4), scenes.Complete(2)} {
				req := request("", onGrid, false)
				plain, _ := styles.Draw(g, style.Name, req)
				for _, req.Show = range []string{"order", "labeling", "realizer", "spanning-tree", "rectangles"} {
					d, err := styles.Draw(g, style.Name, req)
					_, refused := errors.AsType[*scene.Refusal](err)
					if refused != slices.Contains(cannot, style.Name+" "+req.Show) || !refused && len(g.Nodes) > 2 && len(d.Marks) <= len(plain.Marks) {
						t.Errorf("%s, %s, grid %t: %v", style.Name, req.Show, onGrid, err)
					}
				}
			}
		}
	}
}

func TestDerive(t *testing.T) {
	derive := func(g *scene.Graph, what, layout string) (nodes, marked int, edges []plane.Edge) {
		d, err := overlay.Derive(g, what, layout, request("", false, false))
		if err != nil {
			t.Fatal(err)
		}
		for _, n := range d.Nodes {
			if n.Marked {
				marked++
			}
		}
		for _, e := range d.Edges {
			edges = append(edges, plane.Edge{U: e.U, V: e.V})
		}
		return len(d.Nodes), marked, edges
	}
	if n, marked, edges := derive(scenes.Complete(7), "obstacle", "auto"); planarity.Planar(n, edges) || marked < 5 {
		t.Errorf("the obstacle of K7 is %v", edges)
	}
	for _, c := range []struct {
		g            *scene.Graph
		what, layout string
		want         [3]int // nodes, marked nodes, edges
	}{
		{scenes.Complete(4), "obstacle", "auto", [3]int{4, 3, 6}},
		{scenes.Of(gen.Grid(3, 3)), "obstacle", "auto", [3]int{}},
		{scenes.Of(gen.Icosahedron(0)), "dual", "auto", [3]int{20, 1, 30}},
		{scenes.Complete(1), "dual", "auto", [3]int{1, 1, 0}},
		{scenes.Of(gen.Grid(3, 3)), "augmented", "auto", [3]int{9, 0, 21}},
		{scenes.Of(gen.Grid(3, 3)), "augmented", grid.Convex, [3]int{9, 0, 13}},
		{scenes.Of(gen.Wheel(5)), "augmented", grid.Rectdual, [3]int{10, 4, 23}},
	} {
		if n, marked, edges := derive(c.g, c.what, c.layout); [3]int{n, marked, len(edges)} != c.want {
			t.Errorf("%s for %s: %d nodes, %d marked, %d edges, want %v", c.what, c.layout, n, marked, len(edges), c.want)
		}
	}
}

// The (3,2)-ordering of the icosahedron starts with a wheel of six.
func TestStrongestOrderIsShown(t *testing.T) {
	req := request("", false, false)
	req.Show = "order"
	d, err := styles.Draw(scenes.Of(gen.Icosahedron(0)), "planar", req)
	if err != nil {
		t.Fatal(err)
	}
	count := map[string]int{}
	for _, m := range d.Marks {
		count[m.Text]++
	}
	if count["1"] != 6 {
		t.Errorf("the sets have the sizes %v", count)
	}
}

func request(method string, grid, strict bool) scene.Request {
	return scene.Request{Ctx: context.Background(), Method: method, Grid: grid, Strict: strict, Gap: -1}
}

func TestShowOnlyAddsMarks(t *testing.T) {
	g, req := scenes.Untidy(6), request("", false, false)
	for _, req.Show = range []string{"order", "labeling", "realizer", "spanning-tree", "rectangles"} {
		plain, _, _ := grid.Draw(g, grid.Schnyder, req)
		d, host, _ := grid.Draw(g, grid.Schnyder, req)
		if err := overlay.Show(g, d, host, grid.Schnyder, req); err != nil || len(d.Marks) == 0 {
			t.Fatalf("%s: %d marks, %v", req.Show, len(d.Marks), err)
		}
		d.Marks, d.Stats.Stages = plain.Marks, plain.Stats.Stages
		if !reflect.DeepEqual(d, plain) {
			t.Errorf("%s changes the drawing", req.Show)
		}
	}
}
