package rectdual

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// The sizes of whole graphs of which a component gets a short search, and none.
const shortSearch, noSearch = 1500, search.SearchLimit + 1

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
	return d
}

func withAreas(g *scene.Graph, seed uint64) *scene.Graph {
	r := rand.New(rand.NewPCG(seed, 1))
	for v := range g.Nodes {
		g.Nodes[v].Area = float64(1 + r.IntN(9))
	}
	return g
}

func boxes(d *scene.Drawing, v int) []geom.Rect {
	if d.Rooms != nil && d.Rooms[v] != nil {
		return d.Rooms[v]
	}
	return d.Nodes[v : v+1]
}

// walls returns the pairs of rooms that share more than a corner, and fails if any overlap.
func walls(t *testing.T, d *scene.Drawing) map[plane.Edge]bool {
	found := map[plane.Edge]bool{}
	for v := range d.Nodes {
		for u := range v + 1 {
			for i, a := range boxes(d, v) {
				for j, b := range boxes(d, u) {
					w, h := min(a.Max.X, b.Max.X)-max(a.Min.X, b.Min.X), min(a.Max.Y, b.Max.Y)-max(a.Min.Y, b.Min.Y)
					if w > 0 && h > 0 && (u != v || i != j) {
						t.Errorf("rooms %d and %d overlap", u, v)
					}
					if u != v && min(w, h) == 0 && max(w, h) > 0 {
						found[plane.Edge{U: int32(u), V: int32(v)}] = true
					}
				}
			}
		}
	}
	return found
}

// checkWalls wants a wall for all edges but so many, and with exact no other.
func checkWalls(t *testing.T, g *scene.Graph, d *scene.Drawing, corridors int, exact bool) {
	t.Helper()
	found, pairs := walls(t, d), scene.Bundles(g).Pairs
	shared := 0
	for _, e := range pairs {
		if found[plane.Edge{U: min(e.U, e.V), V: max(e.U, e.V)}] {
			shared++
		}
	}
	if shared+corridors != len(pairs) || exact && shared != len(found) {
		t.Errorf("%d of %d edges are walls, and there are %d walls and %d corridors", shared, len(pairs), len(found), corridors)
	}
}

// checkCorners counts the points at which one or three quadrants belong to a room.
func checkCorners(t *testing.T, d *scene.Drawing) {
	t.Helper()
	for v := range d.Nodes {
		count, seen := map[int]int{}, map[geom.Point]bool{}
		for _, b := range boxes(d, v) {
			for _, p := range geom.Corners(b) {
				quadrants := 0
				for _, q := range geom.Corners(geom.Rect{Min: p, Max: p}.Grow(0.25)) {
					if slices.ContainsFunc(boxes(d, v), func(b geom.Rect) bool { return b.Has(q) }) {
						quadrants++
					}
				}
				if !seen[p] {
					seen[p] = true
					count[quadrants]++
				}
			}
		}
		if count[1]-count[3] != 4 || count[3] > 2 || !slices.Contains(boxes(d, v), d.Nodes[v]) {
			t.Errorf("room %d is %v, with its label in %v", v, boxes(d, v), d.Nodes[v])
		}
	}
}

func worstMiss(g *scene.Graph, d *scene.Drawing) (worst float64) {
	areas, floor, shares := make([]float64, len(g.Nodes)), 0.0, 0.0
	for v, n := range g.Nodes {
		for _, b := range boxes(d, v) {
			areas[v] += b.W() * b.H()
		}
		floor, shares = floor+areas[v], shares+n.Area
	}
	for v, n := range g.Nodes {
		worst = max(worst, math.Abs(areas[v]/floor*shares/n.Area-1))
	}
	return worst
}

func TestEveryRequestLeavesASoundDrawing(t *testing.T) {
	for seed := range uint64(48) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			g := scenes.Untidy(seed)
			req := scene.Request{Gap: -1, Size: shortSearch, Fill: seed&1 == 1, Rectilinear: seed&2 == 2, Seed: seed % 3}
			if seed&4 == 4 {
				withAreas(g, seed)
			}
			if seed%5 == 0 {
				g.Clusters = []scene.Cluster{{Parent: scene.Root, Margin: 8, LabelSide: scene.North}}
				g.Nodes[0].Cluster, g.Nodes[2].Cluster = 0, 0
			}
			d := draw(t, g, req, audit.Crossing)
			walls(t, d)
			checkCorners(t, d)
			if !req.Rectilinear && d.Rooms != nil {
				t.Error("a room has several boxes")
			}
		})
	}
}

func TestRectilinearRoomsMeetEveryEdgeAndArea(t *testing.T) {
	var graphs []*plane.Graph
	for n := 4; n <= 7; n++ {
		graphs = append(graphs, gen.AllTriangulations(n)...)
	}
	graphs = append(graphs, gen.NestedTriangles(4), gen.Sparse(20, 0.85, 1), gen.Triangulation(24, 2))
	for i, graph := range graphs {
		for _, size := range []int{shortSearch, noSearch} {
			t.Run(fmt.Sprint(i, "/", size), func(t *testing.T) {
				t.Parallel()
				g, req := scenes.Of(graph), scene.Request{Gap: -1, Size: size, Rectilinear: true, Strict: true, Fill: i%4 == 3}
				if i%3 > 0 {
					withAreas(g, uint64(i))
				}
				d := draw(t, g, req)
				checkWalls(t, g, d, 0, !req.Fill)
				checkCorners(t, d)
				if i%3 > 0 && worstMiss(g, d) > 0.05 || len(d.Stats.Warnings) > 0 {
					t.Errorf("an area is missed by %.3f; warnings %q", worstMiss(g, d), d.Stats.Warnings)
				}
			})
		}
	}
}

func TestTheConstructionLeavesRoomForGapsLabelsAndLoops(t *testing.T) {
	for seed := range uint64(10) {
		g := withAreas(scenes.Untidy(seed), seed)
		d := draw(t, g, scene.Request{Gap: -1, Size: noSearch, Rectilinear: true})
		checkCorners(t, d)
		if d.Stats.Corridors > 0 || worstMiss(g, d) > 0.05 {
			t.Errorf("seed %d: %d corridors, and a miss of %.3f", seed, d.Stats.Corridors, worstMiss(g, d))
		}
	}
}

func TestRoomsStayRectanglesWhereTheyCan(t *testing.T) {
	for _, g := range []*scene.Graph{scenes.Of(gen.Wheel(6)), withAreas(scenes.Of(gen.Tree(8, 1)), 1)} {
		if d := draw(t, g, scene.Request{Gap: -1, Size: 200, Rectilinear: true}); d.Rooms != nil {
			t.Errorf("rooms %v", d.Rooms)
		}
	}
}

// mesh returns a map of k×k regions, with diagonals, areas and positions.
func mesh(k int32) *scene.Graph {
	edges := gen.Grid(int(k), int(k)).EdgeList()
	for v := range k * (k - 1) {
		if v%k+1 < k {
			edges = append(edges, plane.Edge{U: v, V: v + k + 1})
		}
	}
	g := scenes.New(int(k*k), edges)
	for v := range k * k {
		g.Nodes[v].Area = float64(3 + v*7%5)
		g.Hints = append(g.Hints, geom.Pt(float64(v%k), float64(v/k)))
	}
	return g
}

func TestMapsKeepBordersDirectionsAndIslands(t *testing.T) {
	g := mesh(4)
	for i, at := range []geom.Point{{X: -2, Y: 3}, {X: 5, Y: 0}} {
		g.Nodes, g.Hints = append(g.Nodes, g.Nodes[i]), append(g.Hints, at)
	}
	d := draw(t, g, scene.Request{Gap: -1, Size: 200, NoDoors: true})
	checkWalls(t, g, d, 0, true)
	if miss := worstMiss(g, d); miss > 0.05 || math.Abs(miss-d.Stats.AreaError) > 1e-9 {
		t.Errorf("a miss of %.3f, reported as %.3f", miss, d.Stats.AreaError)
	}
	for v, a := range d.Nodes {
		for u, b := range d.Nodes[:v] {
			if cos := a.Center().Sub(b.Center()).Unit().Dot(g.Hints[v].Sub(g.Hints[u]).Unit()); cos < 0.3 || v >= 16 && cos < 0.7 {
				t.Errorf("the direction from %d to %d has the cosine %.2f with its hint", u, v, cos)
			}
		}
	}
}

func TestAMissNamesItsRoomAndTheCure(t *testing.T) {
	g := withAreas(scenes.Of(gen.FourConnected(12, 1)), 1)
	for v := range 6 {
		g.Nodes[v].Area = 3000
	}
	d := draw(t, g, scene.Request{Gap: -1, Size: shortSearch, Method: "three-one"})
	if all := fmt.Sprint(d.Stats.Warnings); worstMiss(g, d) <= 0.05 || !strings.Contains(all, `"v`) || !strings.Contains(all, "--rectilinear") {
		t.Errorf("a miss of %.3f; warnings %q", worstMiss(g, d), all)
	}
}

func TestBuildings(t *testing.T) {
	for seed := range uint64(3) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			g := scenes.Of(gen.Tree(10, seed))
			for v := range g.Nodes {
				g.Nodes[v].Area = float64(8 + v*5%13)
			}
			g.Nodes[9].Wall = scene.South
			d := draw(t, g, scene.Request{Gap: -1, Fill: true, Size: 40})
			checkWalls(t, g, d, 0, false)
			all, used, least := geom.Nothing(), 0.0, math.Inf(1)
			for v, r := range d.Nodes {
				all, used, least = all.Union(r), used+r.W()*r.H(), min(least, r.W()*r.H())
				if max(r.W()/r.H(), r.H()/r.W()) > 4 {
					t.Errorf("room %d is a sliver: %v", v, r)
				}
			}
			if used != all.W()*all.H() || d.Nodes[9].Min.Y != all.Min.Y || worstMiss(g, d) > 0.05 {
				t.Errorf("%.0f of %v is used, a miss of %.3f, warnings %q", used, all, worstMiss(g, d), d.Stats.Warnings)
			}
			var sweeps []geom.Rect
			for e := range int32(len(g.Edges)) {
				sweep := geom.Nothing()
				for _, p := range d.Route(e).Points {
					sweep = sweep.With(p)
				}
				if share := sweep.W() / math.Sqrt(least); share < 0.12 || share > 0.45 || slices.ContainsFunc(sweeps, sweep.Overlaps) {
					t.Errorf("door %d sweeps %v, and the others %v", e, sweep, sweeps)
				}
				sweeps = append(sweeps, sweep)
			}
		})
	}
}

func TestSeedsGiveOtherPlans(t *testing.T) {
	for _, g := range []*scene.Graph{scenes.Of(gen.Tree(12, 1)), withAreas(scenes.Of(gen.Tree(12, 1)), 1)} {
		plan := func(seed uint64) []geom.Rect {
			return draw(t, g, scene.Request{Gap: -1, Size: shortSearch, Seed: seed}).Nodes
		}
		if first := plan(1); !slices.Equal(first, plan(1)) || slices.Equal(first, plan(0)) || slices.Equal(first, plan(math.MaxUint64)) {
			t.Error("a plan does not go by its seed")
		}
	}
}

// BenchmarkMapOf75 should take under three seconds.
func BenchmarkMapOf75(b *testing.B) {
	g := mesh(9)
	g.Nodes, g.Hints = g.Nodes[:75], g.Hints[:75]
	g.Edges = slices.DeleteFunc(g.Edges, func(e scene.Edge) bool { return max(e.Tail, e.Head) >= 75 })
	for b.Loop() {
		if _, err := Draw(g, scene.Request{Ctx: b.Context(), Gap: -1, NoDoors: true, Size: len(g.Nodes) + len(g.Edges)}); err != nil {
			b.Fatal(err)
		}
	}
}

func TestAnEarlierPlanIsKept(t *testing.T) {
	const graphs = 24
	mean := 0.0
	for seed := range uint64(graphs) {
		g := scenes.Of(gen.Sparse(8+int(seed)%14, 0.35+float64(seed%5)/10, seed))
		if seed%2 == 1 {
			scenes.Clutter(g, seed)
		}
		if seed%6 == 5 {
			g.Clusters = []scene.Cluster{{Parent: scene.Root, Margin: 8, LabelSide: scene.North}}
			g.Nodes[g.Edges[0].Tail].Cluster, g.Nodes[g.Edges[0].Head].Cluster = 0, 0
		}
		req := scene.Request{Gap: -1, Size: shortSearch}
		before := draw(t, g, req, audit.Crossing)
		edited := scenes.Edited(g, before, []int32{g.Edges[0].Tail, g.Edges[0].Head}[:1+seed%3/2]...)
		after := draw(t, edited, req, audit.Crossing)
		if crossings, _ := sheet.Crossings(edited, after); g.Clusters == nil && crossings > 0 {
			t.Errorf("seed %d: %d crossings", seed, crossings)
		}
		if seed%2 == 0 {
			checkWalls(t, edited, after, after.Stats.Corridors, true)
		}
		mean += scenes.Swapped(before, after) / graphs
	}
	if mean > 0.02 {
		t.Errorf("%.1f%% of the pairs change sides", 100*mean)
	}
}

func TestEarlierPlansWithAreasAreKept(t *testing.T) {
	for i, g := range []*scene.Graph{mesh(4), withAreas(scenes.Of(gen.Tree(14, 1)), 1), withAreas(scenes.Of(gen.Sparse(16, 0.6, 1)), 1)} {
		req := scene.Request{Gap: -1, Size: 200, NoDoors: i != 1, Fill: i == 1}
		before := draw(t, g, req)
		after := draw(t, scenes.Edited(g, before, 3), req)
		if swapped := scenes.Swapped(before, after); swapped > 0.05 || after.Stats.Method != search.FromPositions {
			t.Errorf("graph %d: %.1f%% of the pairs change sides, by method %s", i, 100*swapped, after.Stats.Method)
		}
	}
}
