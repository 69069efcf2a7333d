package planarize

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

func build(t testing.TB, in Input) *Map {
	t.Helper()
	m, err := Build(in)
	if err == nil {
		err = check(in, m)
	}
	if err != nil {
		t.Fatalf("%v in %.600v", err, in)
	}
	return m
}

func graphOf(n int, joined func(u, v int) bool) Input {
	in := Input{Nodes: n, Steps: 2e6}
	for v := range n {
		for u := range v {
			if joined(u, v) {
				in.Edges = append(in.Edges, plane.Edge{U: int32(u), V: int32(v)})
			}
		}
	}
	return in
}

// mesh returns the given share of a side×side grid with a diagonal in each
// cell, and its plane positions.
func mesh(r *rand.Rand, side int, share float64) (Input, []geom.Point) {
	in := Input{Nodes: side * side, Steps: 2e6}
	at := make([]geom.Point, in.Nodes)
	join := func(u, v int) {
		if u >= 0 && r.Float64() < share {
			in.Edges = append(in.Edges, plane.Edge{U: int32(u), V: int32(v)})
		}
	}
	for v := range at {
		at[v] = geom.Pt(float64(v%side), float64(v/side))
		join(v-side, v)
		if v%side > 0 {
			d := r.IntN(2)
			join(v-1, v)
			if v > side {
				join(v-side-d, v-1+d)
			}
		}
	}
	return in, at
}

func TestKnownCrossingNumbers(t *testing.T) {
	all := func(_, _ int) bool { return true }
	for want, graphs := range map[int][]Input{
		1: {graphOf(5, all), graphOf(6, func(u, v int) bool { return u < 3 && v >= 3 })},
		2: {graphOf(10, func(u, v int) bool { // Petersen
			return v == u+5 || v < 5 && (v-u)%3 == 1 || u >= 5 && (v-u)/2 == 1
		})},
		3:  {graphOf(6, all)},
		9:  {graphOf(7, all)},
		18: {graphOf(8, all)},
	} {
		for _, in := range graphs {
			for in.Seed = range 5 {
				if m := build(t, in); m.Crossings != want || m.Planar {
					t.Errorf("%d nodes, seed %d: %d crossings, want %d", in.Nodes, in.Seed, m.Crossings, want)
				}
			}
		}
	}
}

func TestRandomClusteredGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 3000 {
		n := r.IntN(16)
		density := r.Float64() * 5 / float64(n+1)
		in := graphOf(n, func(_, _ int) bool { return r.Float64() < density })
		in.Seed, in.Steps = uint64(i%3), r.IntN(3)*10000
		clusters := r.IntN(min(n, 5) + 1)
		for v := range n {
			in.Cluster = append(in.Cluster, r.Int32N(int32(clusters+1))-1)
			if v < clusters {
				in.Cluster[v], in.Parents = int32(v), append(in.Parents, r.Int32N(int32(v+1))-1)
			}
			if i%4 == 0 {
				in.Hints = append(in.Hints, geom.Pt([]float64{0, 1, 2, 5, math.NaN()}[r.IntN(5)], float64(r.IntN(4))))
			}
			if r.IntN(9) == 0 {
				in.Outside = append(in.Outside, int32(v))
			}
		}
		for range in.Edges {
			in.Weights = append(in.Weights, r.Int32N(4))
		}
		m := build(t, in)
		if err := check(in, m.Vary(7)); err != nil {
			t.Fatalf("after Vary: %v in %v", err, in)
		}
		if m.Planar && clusters == 0 && m.Crossings > 0 {
			t.Fatalf("crossings in the planar graph %v", in)
		}
	}
}

// Rectangles of a plane mesh make clusters that need no crossing.
func TestClusterPlanarGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	crossed := 0
	const trials = 200
	for range trials {
		in, at := mesh(r, 6, 0.3+0.6*r.Float64())
		in.Parents = []int32{scene.Root, scene.Root, 0, scene.Root}
		boxes := [][4]float64{{0, 0, 2, 4}, {4, 1, 5, 3}, {1, 1, 2, 2}, {3, 4, 4, 5}}
		in.Cluster = slices.Repeat([]int32{scene.Root}, in.Nodes)
		for c, b := range boxes {
			for v, p := range at {
				if (geom.Rect{Min: geom.Pt(b[0], b[1]), Max: geom.Pt(b[2], b[3])}).Has(p) {
					in.Cluster[v] = int32(c)
				}
			}
		}
		crossed += min(build(t, in).Crossings, 1)
	}
	t.Log(crossed)
	if crossed > trials/50 {
		t.Errorf("%d of %d have crossings", crossed, trials)
	}
}

func TestOuterplanarGraphsLieOnTheOuterFace(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for seed := range uint64(300) {
		var chords [][2]int
		in := graphOf(2+r.IntN(25), func(u, v int) bool {
			if r.IntN(v-u+1) > 0 || slices.ContainsFunc(chords, func(c [2]int) bool { return c[0] < u && u < c[1] && c[1] < v }) {
				return false
			}
			chords = append(chords, [2]int{u, v})
			return true
		})
		in.Seed = seed
		m := build(t, in)
		outside := map[int32]bool{}
		for h := range m.Face(m.Outer) {
			outside[m.Tail(h)] = true
		}
		if len(outside) != in.Nodes {
			t.Fatalf("%d of %d nodes are outside in %v", len(outside), in.Nodes, in)
		}
	}
}

// Two triangles and three squares on one edge: the triangles must be its faces.
func TestTrianglesStayEmpty(t *testing.T) {
	in := graphOf(10, func(u, v int) bool { return u < 2 && (v < 4 || v%2 == u) || u >= 4 && v == u|1 })
	for in.Seed = range 30 {
		m := build(t, in)
		if m.Next(m.Next(m.Next(0))) != 0 || m.Next(m.Next(m.Next(1))) != 1 || slices.Contains(slices.Collect(m.Face(m.Outer)), 0) {
			t.Fatalf("seed %d fills a triangle", in.Seed)
		}
	}
}

func TestPlaneHintsAreKept(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		in, at := mesh(r, 6, 0.75)
		in.Hints = at
		if !connected(in.Nodes, in.Edges) {
			continue
		}
		m := build(t, in)
		angle := func(h int32) float64 {
			d := at[m.Head(h)].Sub(at[m.Tail(h)])
			return math.Atan2(d.Y, d.X)
		}
		for v := range int32(in.Nodes) {
			wraps := 0
			for h := range m.Around(v) {
				if angle(m.CCW(h)) <= angle(h) {
					wraps++
				}
			}
			if wraps != 1 {
				t.Fatalf("node %d has another ring in %v", v, in)
			}
		}
		if area(m.Graph, m.Outer, at) > 0 {
			t.Fatalf("an inner face became the outer one in %v", in)
		}
	}
}

// nearlyPlanar returns a mesh with extra edges: between random nodes if reach
// is 0, else between nodes that many rows apart.
func nearlyPlanar(side, extra, reach int) Input {
	r := rand.New(rand.NewPCG(5, 5))
	in, _ := mesh(r, side, 1)
	for i := range extra {
		u := i * (in.Nodes - 4*side) / extra
		v := u + reach*side
		if reach == 0 {
			v = (u + 3*side + r.IntN(in.Nodes-6*side)) % in.Nodes
		}
		in.Edges = append(in.Edges, plane.Edge{U: int32(u), V: int32(v)})
	}
	return in
}

func TestFewExtraEdgesMakeFewCrossings(t *testing.T) {
	for reach, most := range map[int]int{0: 50 * 100, 2: 50 * 4} {
		m := build(t, nearlyPlanar(70, 50, reach))
		t.Log(m.Crossings)
		if m.Crossings > most {
			t.Errorf("reach %d: %d crossings", reach, m.Crossings)
		}
	}
}

func TestDenseGraphsAreRefused(t *testing.T) {
	var limit *scene.LimitError
	if _, err := Build(graphOf(200, func(_, _ int) bool { return true })); !errors.As(err, &limit) {
		t.Errorf("K200 gives %v", err)
	}
}

func BenchmarkManyComponents(b *testing.B) {
	in := Input{Nodes: 100_000}
	for v := range int32(in.Nodes) {
		if v%4 > 0 {
			in.Edges = append(in.Edges, plane.Edge{U: v &^ 3, V: v})
		}
	}
	for b.Loop() {
		if _, err := Build(in); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkNearlyPlanar(b *testing.B) {
	for _, size := range []struct {
		name string
		side int
	}{{"10k", 100}, {"100k", 316}} {
		in := nearlyPlanar(size.side, 50, 0)
		b.Run(size.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Build(in); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
