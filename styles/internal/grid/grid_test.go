package grid_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/ri"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/algo/visibility"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles"
	"github.com/dot-canon/dot-canon/styles/internal/grid"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

func request(method string, grid, strict bool) scene.Request {
	return scene.Request{Ctx: context.Background(), Method: method, Grid: grid, Strict: strict, Gap: -1}
}

// drawGrid returns the integer drawing that --grid --strict gives.
func drawGrid(t *testing.T, g *plane.Graph, layout, method string) (_ *scene.Grid, rects []plane.Rect, at []plane.Point) {
	t.Helper()
	d, _, err := grid.Draw(scenes.Of(g), layout, request(method, true, true))
	if err != nil {
		t.Fatalf("%s %s on %v: %v", layout, method, g.EdgeList(), err)
	}
	for _, r := range d.Grid.Nodes {
		at = append(at, plane.Point{X: r[0], Y: r[1]})
		rects = append(rects, plane.Rect{Min: at[len(at)-1], Max: plane.Point{X: r[2], Y: r[3]}})
	}
	return d.Grid, rects, at
}

func expect(t *testing.T, name string, g *plane.Graph, err error, fits bool) {
	t.Helper()
	if err != nil || !fits {
		t.Fatalf("%s on %v: %v; within its bound: %t", name, g.EdgeList(), err, fits)
	}
}

func TestBoundsOnProperGraphs(t *testing.T) {
	for g := range gen.PTPs(40, 40) {
		n := int32(g.Vertices())
		for _, method := range []string{"three-one", "four-canonical", "contraction"} {
			size, rooms, _ := drawGrid(t, g, grid.Rectdual, method)
			expect(t, method, g, rectdual.Check(g, rooms), size.Width+size.Height <= n+1)
		}
		size, _, at := drawGrid(t, g, grid.RI, "three-one")
		expect(t, "closed", g, ri.CheckClosed(g, at), max(size.Width, size.Height) <= n-1)
		size, _, at = drawGrid(t, g, grid.RI, "")
		expect(t, "open", g, ri.CheckOpen(g, at), size.Width+size.Height <= n-1)
		size, bars, _ := drawGrid(t, g, grid.Visibility, "four-canonical")
		expect(t, "bars", g, visibility.Check(g, &visibility.Representation{Bars: bars, Columns: size.Columns}), max(size.Width, size.Height) <= n-1)
	}
}

func TestDisksOfAnyRim(t *testing.T) {
	for _, g := range []*plane.Graph{gen.Wheel(5), gen.Wheel(11), gen.Path(6), gen.Cycle(3), gen.Path(1)} {
		_, rooms, _ := drawGrid(t, g, grid.Rectdual, "")
		expect(t, "tiling", g, rectdual.Check(g, rooms), true)
	}
	g, _ := gen.FiveConnectedDisk(1, 1)
	for _, method := range []string{"five-canonical", ""} {
		size, _, at := drawGrid(t, g, grid.RI, method)
		expect(t, method, g, ri.CheckOpen(g, at), int(size.Width+size.Height) <= g.Vertices()-2)
	}
}

func TestBoundsOnAnyPlanarGraph(t *testing.T) {
	for seed := range uint64(90) {
		g := gen.Sparse(3+int(seed)%25, float64(seed%11)/10, seed)
		n := int32(g.Vertices())
		for layout, most := range map[string][2]int32{grid.Shift: {2*n - 4, n - 2}, grid.Schnyder: {n - 2, n - 2}, grid.Convex: {n - 1, n - 1}} {
			d, _, err := grid.Draw(scenes.Of(g), layout, request("", true, false))
			expect(t, layout, g, err, true)
			var at []plane.Point
			for _, r := range d.Grid.Nodes {
				at = append(at, plane.Point{X: r[0], Y: r[1]})
			}
			expect(t, layout, g, straight.Check(g, at), d.Grid.Width <= most[0] && d.Grid.Height <= most[1])
		}
		size, bars, _ := drawGrid(t, g, grid.Visibility, "")
		expect(t, "bars", g, visibility.Check(g, &visibility.Representation{Bars: bars, Columns: size.Columns}), size.Width <= 2*n-5 && size.Height <= n-1)
	}
}

// Helpers leave no trace in the drawing of a graph without triangles.
func TestInfluenceOfSparseGraphs(t *testing.T) {
	for _, g := range []*plane.Graph{plane.New(1), plane.New(4), gen.Path(2), gen.Star(9), gen.Tree(40, 1), gen.Cycle(7), gen.Grid(5, 4)} {
		size, _, at := drawGrid(t, g, grid.RI, "three-one")
		expect(t, "closed", g, ri.CheckClosed(g, at), int(max(size.Width, size.Height)) < g.Vertices())
		_, _, at = drawGrid(t, g, grid.RI, "transversal")
		expect(t, "open", g, ri.CheckOpen(g, at), true)
	}
}

func TestPictures(t *testing.T) {
	for seed := range uint64(25) {
		for _, layout := range []string{grid.Convex, grid.Schnyder, grid.Shift} {
			g := scenes.Untidy(seed)
			d, err := styles.Draw(g, layout, request("", false, false))
			if err != nil {
				t.Fatal(err)
			}
			if faults := audit.Check(g, d).Except(audit.ThroughNode, audit.LabelHidden); faults != nil {
				t.Errorf("%s, seed %d: %v", layout, seed, faults)
			}
			for i, e := range g.Edges {
				a, b := d.Nodes[e.Tail].Center(), d.Nodes[e.Head].Center()
				for _, p := range d.Route(int32(i)).Points {
					if e.Tail != e.Head && (p.Sub(a).Dot(b.Sub(a)) < 0 || p.Sub(b).Dot(a.Sub(b)) < 0) {
						t.Errorf("%s, seed %d: edge %d overshoots its ends", layout, seed, i)
					}
				}
			}
		}
	}
}

// Graphviz's five digits must not round two edges across each other, and where a
// node is too small for that, parting the edges must do no harm.
func TestEndsStayApart(t *testing.T) {
	for leaves, digits := range map[int]float64{60: 5, 200: 9} {
		g := scenes.Of(gen.Star(leaves + 1))
		for v := range g.Nodes {
			g.Nodes[v].Size.W = 200
		}
		g.Edges = append(g.Edges, g.Edges[:20]...)
		for _, layout := range []string{grid.Convex, grid.Schnyder, grid.Shift} {
			d, _ := styles.Draw(g, layout, request("", false, false))
			step := math.Pow(10, math.Ceil(math.Log10(max(d.Bounds.W(), d.Bounds.H())))-digits)
			for e := range int32(len(g.Edges)) {
				r := d.Route(e)
				for i, p := range r.Points {
					r.Points[i] = geom.Pt(math.Round(p.X/step), math.Round(p.Y/step)).Mul(step)
				}
			}
			if crossings := audit.Check(g, d)[audit.Crossing]; crossings != nil {
				t.Errorf("%s, %d leaves: %v", layout, leaves, crossings)
			}
		}
	}
}

func TestAnyGraphHasAGrid(t *testing.T) {
	graphs := []*scene.Graph{scenes.Complete(1), scenes.Complete(2), scenes.Complete(4), scenes.Complete(7), scenes.New(2, nil), scenes.Untidy(9), scenes.Untidy(20)}
	for _, layout := range []string{grid.Rectdual, grid.RI, grid.Visibility, grid.Convex, grid.Schnyder, grid.Shift} {
		for i, g := range graphs {
			d, _, err := grid.Draw(g, layout, request("", true, false))
			if err != nil {
				t.Fatalf("%s, graph %d: %v", layout, i, err)
			}
			route.Draw(g, d, route.Fixed)
			d.Bounds = geom.Rect{}.Grow(1e5)
			if faults := audit.Check(g, d).Except(audit.ThroughNode, audit.LabelHidden, audit.Crossing); faults != nil || d.Stats.Planar != (i != 3) {
				t.Errorf("%s, graph %d: %v, planar %t", layout, i, faults, d.Stats.Planar)
			}
		}
	}
}

func TestClusterWarning(t *testing.T) {
	for hubInside, warnings := range map[int32]int{0: 0, scene.Root: 1} {
		g := scenes.Of(gen.NestedTriangles(3))
		g.Clusters = []scene.Cluster{{Parent: scene.Root, Margin: 8}}
		for v := range g.Nodes {
			g.Nodes[v].Cluster = 0
		}
		g.Nodes[4].Cluster, g.Nodes[5].Cluster = hubInside, hubInside
		if d, err := styles.Draw(g, grid.Shift, request("", true, false)); err != nil || len(d.Stats.Warnings) != warnings {
			t.Errorf("%v, %v", d.Stats.Warnings, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	var twoHubs []plane.Edge
	for v := int32(2); v < 7; v++ {
		twoHubs = append(twoHubs, plane.Edge{U: 0, V: v}, plane.Edge{U: 1, V: v})
	}
	for _, c := range []struct {
		g              *scene.Graph
		layout, method string
		strict         bool
		says           string
		nodes          int
	}{
		{scenes.Complete(5), grid.Shift, "", true, "K5", 5},
		{scenes.Complete(4), grid.Rectdual, "", true, "corridor", 3},
		{scenes.Complete(4), grid.RI, "", true, "bend", 3},
		{scenes.Of(gen.NestedTriangles(4)), grid.Visibility, "four-canonical", false, "triangle", 3},
		{scenes.Of(gen.Wheel(6)), grid.RI, "five-canonical", false, "falls apart", 3},
		{scenes.Of(gen.Path(3)), grid.RI, "five-canonical", false, "falls apart", 1},
		{scenes.Of(gen.Icosahedron(0)), grid.RI, "five-canonical", false, "fewer than five", 3},
		{scenes.Complete(2), grid.RI, "five-canonical", false, "more nodes", 2},
		{scenes.New(7, twoHubs), grid.Convex, "", true, "not be convex", 2},
		{scenes.Complete(3), "layered", "", false, "--grid", 0},
	} {
		_, _, err := grid.Draw(c.g, c.layout, request(c.method, true, c.strict))
		if r, ok := errors.AsType[*scene.Refusal](err); !ok || !strings.Contains(r.Reason, c.says) || len(r.Nodes) != c.nodes {
			t.Errorf("%s %s: want %q and %d nodes, got %v", c.layout, c.method, c.says, c.nodes, err)
		}
	}
}

func TestParallelEdgesPassCrossingsApart(t *testing.T) {
	for _, layout := range []string{"shift", "schnyder", "convex"} {
		for n := int32(5); n <= 7; n++ {
			var edges []plane.Edge
			for v := range n {
				for w := range v {
					edges = append(edges, plane.Edge{U: v, V: w}, plane.Edge{U: w, V: v})
					if (v+w)%3 == 0 {
						edges = append(edges, plane.Edge{U: v, V: w})
					}
				}
			}
			g := scenes.New(int(n), edges)
			d, _, err := grid.Draw(g, layout, request("", false, false))
			if err != nil {
				t.Fatal(err)
			}
			route.Draw(g, d, route.Fixed)
			ends := func(e int32) [2]int32 { return [2]int32{min(edges[e].U, edges[e].V), max(edges[e].U, edges[e].V)} }
			for e := range int32(len(edges)) {
				for f := e + 1; int(f) < len(edges) && ends(f) == ends(e); f++ {
					a, b := geom.Flatten(nil, d.Route(e)), geom.Flatten(nil, d.Route(f))
					for i := 1; i < len(a); i++ {
						for j := 1; j < len(b); j++ {
							if geom.Crosses(a[i-1], a[i], b[j-1], b[j]) || i+1 < len(a) && a[i].Dist(b[j]) < 0.01 {
								t.Errorf("K%d in %s: edges %d and %d meet at %v", n, layout, e, f, a[i])
							}
						}
					}
				}
			}
		}
	}
}
