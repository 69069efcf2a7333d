package cartogram

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

func areasOf(t *testing.T, g *scene.Graph, req scene.Request) *Areas {
	t.Helper()
	for v := range g.Nodes {
		if g.Nodes[v].Area == 0 {
			g.Nodes[v].Area = float64(1 + v*7%9)
		}
	}
	req.Ctx, req.Gap = t.Context(), -1
	in := search.NewInstance(g, req, true)
	a := NewAreas(in)
	if err := in.Embed(); err != nil {
		t.Fatal(err)
	}
	in.Index()
	return a
}

func TestFloorsSolveTheirTilingsAndHoldEveryLink(t *testing.T) {
	for seed := range uint64(12) {
		a := areasOf(t, scenes.Untidy(seed), scene.Request{Size: 2000, Fill: seed%2 == 0, Rectilinear: seed%3 != 1})
		build := func(a *Areas) (*Floor, error) { return Search(a, 0) }
		if seed%3 == 0 {
			build = Universal
		}
		f, err := build(a)
		if err != nil {
			t.Fatal(err)
		}
		for axis, tiling := range f.Tilings {
			for _, arc := range tiling.Arcs {
				if x := f.Walls[axis]; x[arc.To]-x[arc.From] < arc.Gap {
					t.Fatalf("seed %d: %v does not hold", seed, arc)
				}
			}
		}
		for link, start := range f.Starts(len(a.in.Links)) {
			chain := slices.Collect(f.Chain(start))
			if u, v := f.Cells[f.Tail(start)].Node, f.Cells[f.Head(chain[len(chain)-1])].Node; u != a.in.Links[link].U || v != a.in.Links[link].V {
				t.Errorf("seed %d: link %v runs from %d to %d", seed, a.in.Links[link], u, v)
			}
		}
	}
}

// Each edit is priced by a window, so a term that a window forgets would go stale.
func TestFiledCostsStayTrue(t *testing.T) {
	for seed := range uint64(8) {
		g := scenes.Of(gen.Sparse(25, 0.5+float64(seed%4)/7, seed))
		g.Nodes[3].Wall = scene.East
		for v := 0; v < len(g.Nodes) && seed > 3; v++ {
			g.Nodes[v].BoxSize = geom.Size{W: 1, H: 1} // a label may change its box when the walls move
		}
		population, err := newProblem(areasOf(t, g, scene.Request{Size: 2000, Fill: seed%2 == 0, Rectilinear: seed > 3})).start(0, 1)
		if err != nil {
			t.Fatal(err)
		}
		l := population[0]
		var a annealer
		a.anneal(l, 200_000, 1, 0.5)
		filed := l.energy()
		a.relax(l, 0)
		if math.Abs(filed/l.energy()-1) > 1e-6 {
			t.Errorf("seed %d: filed %g, but it is %g", seed, filed, l.energy())
		}
	}
}

func TestGradientsMatchDifferences(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		var p program
		p.reset()
		boxes := make([]box, 3)
		for i := range boxes {
			for s := range rel.Exterior {
				boxes[i][s].v = p.addVariable(20*r.Float64()-inward(s, 8), 1)
			}
		}
		p.areas = []areaTerm{{boxes: boxes[:2], joints: [4]geom.Point{{}, {X: 1}}, target: 300, side: 17, weight: 5, aspect: 1.2, shapeWeight: 1, limits: [2]limit{{0.3, 2}, {1, 9}}}}
		p.bearings = []bearingTerm{{from: boxes[0], to: boxes[2], heading: geom.Pt(0.6, 0.8), weight: 2}}
		p.bearings[0].to[rel.East].offset = 400 // far apart, as the derivative assumes
		p.prepare()
		p.energy(true)
		for v := 1; v < len(p.x); v++ {
			const h = 1e-5
			before := p.energy(false)
			p.x[v] += h
			want := (p.energy(false) - before) / h / 2
			p.x[v] -= h
			if math.Abs(p.gradient[v]-want) > 1e-3*(1+math.Abs(want)) {
				t.Fatalf("half the derivative by %d is %g, not %g", v, want, p.gradient[v])
			}
		}
	}
}

func TestTinySharesAreRaisedWithAWarning(t *testing.T) {
	g := scenes.Of(gen.Path(3))
	g.Nodes[0].Area = 1e6
	a := areasOf(t, g, scene.Request{Size: 100})
	f, err := Search(a, 0)
	if err != nil || f.Misses.Worst > ToleratedMiss || len(a.Warnings) != 1 || !strings.Contains(a.Warnings[0].Text, `"v1" (and of one more room)`) {
		t.Errorf("error %v, warnings %q", err, a.Warnings)
	}
}

func TestABentCorridorIsRetracedAsTwoTiles(t *testing.T) {
	route := []geom.Point{{X: -9, Y: -9}, {}, {Y: 20}, {Y: 35}, {X: 1, Y: 39}, {X: 5, Y: 40}, {X: 30, Y: 40}, {X: 50, Y: 50}}
	want := []geom.Rect{{Min: geom.Pt(-2, 0), Max: geom.Pt(2, 42)}, {Min: geom.Pt(2, 38), Max: geom.Pt(30, 42)}}
	if got := corridor(route, 4); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
