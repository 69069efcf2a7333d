package force

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

func draw(t *testing.T, g *scene.Graph) *scene.Drawing {
	t.Helper()
	d, err := Draw(g, scene.Request{Ctx: context.Background(), Gap: -1}, layered.Plane)
	if err != nil {
		t.Fatal(err)
	}
	d.Bounds = scene.Bounds(g, d)
	return d
}

// connected returns a connected planar graph.
func connected(n int, seed uint64) *plane.Graph {
	for ; ; seed += 1000 {
		g := gen.Sparse(n, 0.6, seed)
		parts := sets.New(n)
		for _, e := range g.EdgeList() {
			parts.Union(e.U, e.V)
		}
		if _, count := parts.Number(); count == 1 {
			return g
		}
	}
}

func TestPlanarGraphsAreDrawnClean(t *testing.T) {
	for seed := range uint64(20) {
		g := scenes.Clutter(scenes.Of(connected(3+int(seed), seed)), seed)
		if faults := audit.Check(g, draw(t, g)).Except(); faults != nil {
			t.Errorf("seed %d: %v", seed, faults)
		}
	}
}

func TestRelaxingKeepsTheEmbedding(t *testing.T) {
	for seed := range uint64(10) {
		b := newProblem(scenes.Of(connected(25, seed)), scene.Request{Ctx: context.Background()}, nil)
		m, err := planarize.Build(planarize.Input{Nodes: len(b.g.Nodes), Edges: b.bundles.Pairs})
		if err != nil {
			t.Fatal(err)
		}
		w := b.fromMap(m)
		w.relax(20, coarse)
		for v := range int32(len(w.at)) {
			ring := w.rotation(v)
			for h := range m.Around(v) {
				if next := ring[(slices.Index(ring, m.Head(h))+1)%len(ring)]; next != m.Head(m.CCW(h)) {
					t.Fatalf("seed %d: the neighbours of %d have changed places", seed, v)
				}
			}
		}
	}
}

// discs returns a graph of equal circles.
func discs(n int, edges []plane.Edge) *scene.Graph {
	g := scenes.New(n, edges)
	for v := range g.Nodes {
		g.Nodes[v].Size, g.Nodes[v].BoxSize, g.Nodes[v].Shape.Ellipse = geom.Size{W: 36, H: 36}, geom.Size{W: 36, H: 36}, true
	}
	return g
}

func centres(d *scene.Drawing) (at []geom.Point) {
	for _, box := range d.Nodes {
		at = append(at, box.Center())
	}
	return at
}

// lcf returns the cubic graph with the given code of Lederberg, Coxeter and Frucht.
func lcf(n int32, jumps ...int32) (edges []plane.Edge) {
	for v := range n {
		edges = append(edges, plane.Edge{U: v, V: (v + 1) % n})
		if w := (v + n + jumps[int(v)%len(jumps)]) % n; v < w {
			edges = append(edges, plane.Edge{U: v, V: w})
		}
	}
	return edges
}

func petersen() (edges []plane.Edge) {
	for v := range int32(5) {
		edges = append(edges, plane.Edge{U: v, V: (v + 1) % 5}, plane.Edge{U: v, V: v + 5}, plane.Edge{U: v + 5, V: (v+2)%5 + 5})
	}
	return edges
}

func TestSymmetricGraphsLookSymmetric(t *testing.T) {
	for name, c := range map[string]struct {
		edges     []plane.Edge
		crossings int // the crossing number
	}{
		"Petersen": {petersen(), 2}, "Möbius-Kantor": {lcf(16, 5, -5), 4},
		"Pappus": {lcf(18, 5, 7, -7, 7, -7, -5), 5}, "Desargues": {lcf(20, 5, -5, 9, -9), 6},
	} {
		for seed := range uint64(3) {
			n := 2 * len(c.edges) / 3
			number, edges := rand.New(rand.NewPCG(seed, 1)).Perm(n), slices.Clone(c.edges)
			for i, e := range edges {
				edges[i] = plane.Edge{U: int32(number[e.U]), V: int32(number[e.V])}
			}
			g := discs(n, edges)
			d := draw(t, g)
			var middles []geom.Point
			var centre geom.Point
			for i, e := range edges {
				middles = append(middles, d.Nodes[e.U].Center().Lerp(d.Nodes[e.V].Center(), 0.5))
				centre = centre.Lerp(middles[i], 1/float64(i+1))
			}
			// An order of 1 stands for the mirror with an upright axis.
			invariant := func(order int) bool {
				sin, cos := math.Sincos(2 * math.Pi / float64(order))
				return !slices.ContainsFunc(middles, func(p geom.Point) bool {
					image := centre.Add(p.Sub(centre).Mul(cos)).Add(p.Sub(centre).Perp().Mul(sin))
					if order == 1 {
						image.X = 2*centre.X - p.X
					}
					return !slices.ContainsFunc(middles, func(q geom.Point) bool { return q.Dist(image) < 2 })
				})
			}
			found := audit.Check(g, d)
			if faults := found.Except(audit.Crossing); !slices.ContainsFunc([]int{1, 2, 3}, invariant) || faults != nil {
				t.Errorf("%s, seed %d, has no symmetry, or the faults %v", name, seed, faults)
			}
			if seen := len(found[audit.Crossing]); seen != c.crossings {
				t.Errorf("%s, seed %d, has %d crossings, want %d", name, seed, seen, c.crossings)
			}
		}
	}
	// The Heawood graph has a rotation of order seven, with 14 crossings.
	if d := draw(t, discs(14, lcf(14, 5, -5))); d.Stats.Crossings != 3 {
		t.Errorf("the Heawood graph has %d crossings", d.Stats.Crossings)
	}
	// A Möbius ladder has a rotation too, in which all rungs cross.
	if d := draw(t, discs(20, lcf(20, 10))); d.Stats.Crossings != 1 {
		t.Errorf("the Möbius ladder has %d crossings", d.Stats.Crossings)
	}
}

func TestLatticesStandLevel(t *testing.T) {
	const columns, rows = 9, 6
	for _, honeycomb := range []bool{false, true} {
		var edges []plane.Edge
		for v := range int32(columns * rows) {
			x, y := v%columns, v/columns
			if x+1 < columns {
				edges = append(edges, plane.Edge{U: v, V: v + 1})
			}
			if y+1 < rows && (!honeycomb || (x+y)%2 == 0) {
				edges = append(edges, plane.Edge{U: v, V: v + columns})
			}
			if y+1 < rows && x+1 < columns && !honeycomb {
				edges = append(edges, plane.Edge{U: v, V: v + columns + 1})
			}
		}
		at := centres(draw(t, discs(columns*rows, edges)))
		for _, e := range edges {
			off := at[e.V].Sub(at[e.U])
			if degrees := math.Atan2(off.Y, off.X) * 180 / math.Pi; math.Abs(math.Remainder(degrees, 30)) > 0.5 || math.Abs(off.Len()-at[0].Dist(at[1])) > 1 {
				t.Fatalf("honeycomb %t: an edge runs along %v", honeycomb, off)
			}
		}
	}
}

// A grid hangs on one node of a wheel's rim, or on two.
func TestHangingPartsGoOutside(t *testing.T) {
	for seed := range uint64(8) {
		edges := gen.Wheel(8).EdgeList()
		for _, e := range gen.Grid(3, 3).EdgeList() {
			edges = append(edges, plane.Edge{U: e.U + 9, V: e.V + 9})
		}
		edges = append(edges, []plane.Edge{{U: 0, V: 9}, {U: 1, V: 10}}[:1+seed%2]...)
		rand.New(rand.NewPCG(seed, 0)).Shuffle(len(edges), func(i, k int) { edges[i], edges[k] = edges[k], edges[i] })
		at := centres(draw(t, discs(18, edges)))
		var lengths []float64
		for _, e := range edges {
			lengths = append(lengths, at[e.U].Dist(at[e.V]))
		}
		if spread := slices.Max(lengths) / slices.Min(lengths); spread > 1.6 {
			t.Errorf("seed %d: the longest edge is %.1f times the shortest", seed, spread)
		}
	}
}

// swapped returns the share of the pairs of old nodes that have changed sides.
func swapped(before, after []geom.Point) float64 {
	swaps := func(was, now float64) bool { return was*now < 0 && min(math.Abs(was), math.Abs(now)) > 10 }
	count := 0.0
	for v := range before {
		for u := range v {
			if was, now := before[v].Sub(before[u]), after[v].Sub(after[u]); swaps(was.X, now.X) || swaps(was.Y, now.Y) {
				count++
			}
		}
	}
	return 2 * count / float64(len(before)*(len(before)-1))
}

func TestAddingANodeMovesLittle(t *testing.T) {
	const graphs = 16
	var fresh, kept float64
	for seed := range uint64(graphs) {
		n := int32(15 + seed)
		edges := connected(int(n), seed).EdgeList()
		before := centres(draw(t, discs(int(n), edges)))
		e := edges[int(seed)%len(edges)]
		g := discs(int(n)+1, append(edges, []plane.Edge{{U: e.U, V: n}, {U: n, V: e.V}}[:1+seed%2]...))
		fresh += swapped(before, centres(draw(t, g))) / graphs
		g.Hints, g.Steady = append(before[:n:n], nowhere), true
		d := draw(t, g)
		kept += swapped(before, centres(d)) / graphs
		if faults := audit.Check(g, d).Except(); faults != nil {
			t.Errorf("seed %d: %v", seed, faults)
		}
	}
	if fresh > 0.2 || kept > 0.02 {
		t.Errorf("%.1f%% of the pairs swap, and %.1f%% with the earlier picture", 100*fresh, 100*kept)
	}
}

func TestAnEarlierPictureYieldsToPlanarity(t *testing.T) {
	for seed := range uint64(10) {
		g, r := scenes.Of(connected(12, seed)), rand.New(rand.NewPCG(seed, 0))
		for range g.Nodes {
			g.Hints, g.Steady = append(g.Hints, geom.Pt(float64(100*r.IntN(4)), float64(100*r.IntN(4)))), true
		}
		if faults := audit.Check(g, draw(t, g)).Except(); faults != nil {
			t.Errorf("seed %d: %v", seed, faults)
		}
	}
}

func TestSeedsGiveOtherDrawings(t *testing.T) {
	g, seen := scenes.Of(connected(20, 3)), map[string]bool{}
	for seed := range uint64(4) {
		d, err := Draw(g, scene.Request{Ctx: context.Background(), Seed: seed}, nil)
		if err != nil || d.Stats.Crossings > 0 {
			t.Fatalf("seed %d: %v", seed, err)
		}
		seen[fmt.Sprint(d.Nodes)] = true
	}
	if len(seen) < 3 {
		t.Errorf("four seeds give %d drawings", len(seen))
	}
}

// The earlier picture is the stress layout, which folds parts over each other.
func TestAFoldedEarlierPictureDoesNotCrowdTheDrawing(t *testing.T) {
	for seed := range uint64(6) {
		g := scenes.Of(connected(40, seed))
		fresh := draw(t, g).Bounds
		g.Hints, g.Steady = newProblem(g, scene.Request{}, nil).stressMajorization(), true
		if kept := draw(t, g).Bounds; kept.W()*kept.H() > 4*fresh.W()*fresh.H() {
			t.Errorf("seed %d: the page is %v, and %v without the picture", seed, kept.Size(), fresh.Size())
		}
	}
}

// Points that are joined to all those near them make dense graphs with few crossings,
// whose triangles nest. Without further bends their mean edge is over 310 points long.
func TestDenseGraphsDoNotSprawl(t *testing.T) {
	const n, seeds = 30, 3
	var mean float64
	for seed := range uint64(seeds) {
		r, at := rand.New(rand.NewPCG(seed, 2)), make([]geom.Point, n)
		var edges []plane.Edge
		for v := range int32(n) {
			at[v] = geom.Pt(float64(v)/5, r.Float64())
			for w := range v {
				if w == v-1 || at[v].Dist(at[w]) < 0.9 {
					edges = append(edges, plane.Edge{U: w, V: v})
				}
			}
		}
		g := discs(n, edges)
		d := draw(t, g)
		for e := range int32(len(edges)) {
			mean += geom.Length(geom.Flatten(nil, d.Route(e))) / float64(seeds*len(edges))
		}
		found := audit.Check(g, d)
		if seen := len(found[audit.Crossing]); seen > d.Stats.Crossings {
			t.Errorf("seed %d: rounding makes %d crossings of %d", seed, seen, d.Stats.Crossings)
		}
		if faults := found.Except(audit.Crossing); faults != nil {
			t.Errorf("seed %d: %v", seed, faults)
		}
	}
	if mean > 275 {
		t.Errorf("the mean edge is %.0f points long", mean)
	}
}
