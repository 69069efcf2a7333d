package ptp

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

func mapOf(t *testing.T, in planarize.Input) *planarize.Map {
	t.Helper()
	m, err := planarize.Build(in)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func byContraction(d *Disk) (*rel.Labeling, error) {
	if err := cut.PTP(d.Graph, d.Outer); err != nil {
		return nil, err
	}
	return rel.ByContraction(d.Graph, d.Outer, 1)
}

// check draws the plan's dual, and tests the chains and the clusters in it.
func check(in planarize.Input, p *Plan) error {
	for e, start := range p.Starts(len(in.Edges)) {
		chain := slices.Collect(p.Chain(start))
		ends := plane.Edge{U: p.Cells[p.Tail(start)].Node, V: p.Cells[p.Head(chain[len(chain)-1])].Node}
		if ends != in.Edges[e] || slices.ContainsFunc(chain, func(h int32) bool { return h&1 == 1 }) {
			return fmt.Errorf("edge %d joins %v by %v", e, ends, chain)
		}
	}
	var cells []Cell
	number := make([]int32, len(p.Cells))
	for v, c := range p.Cells {
		if number[v] = int32(len(cells)); c.Kind != Gone {
			cells = append(cells, c)
		}
	}
	live, half := p.Filter(func(e int32) bool { return p.Cells[p.Head(2*e)].Kind != Gone })
	edges := live.EdgeList()
	for i, e := range edges {
		edges[i] = plane.Edge{U: number[e.U], V: number[e.V]}
	}
	g := plane.FromRotation(len(cells), edges, func(link func(h, ccw int32)) {
		for h := range int32(2 * len(edges)) {
			link(h, live.CCW(h))
		}
	})
	l := rel.New(g, half[p.Outer])
	for h, to := range half {
		if to != none {
			l.Sides[to] = p.Sides[h]
		}
	}
	if err := cut.PTP(g, l.Outer); err != nil {
		return err
	}
	if err := rel.Check(g, l); err != nil {
		return err
	}
	tiles := rectdual.FromLabeling(g, l)
	for c := range int32(len(in.Parents)) {
		var corners []plane.Point
		area := int32(0)
		for v, cell := range cells {
			if cell.Kind == Room && cell.Cluster != in.Cluster[cell.Node] {
				return fmt.Errorf("node %d is in cluster %d", cell.Node, cell.Cluster)
			}
			if w, h := tiles[v].Size(); p.Nesting.Holds(c, cell.Cluster) {
				corners, area = append(corners, tiles[v].Min, tiles[v].Max), area+w*h
			}
		}
		if w, h := plane.Bounds(corners...).Size(); w*h != area {
			return fmt.Errorf("cluster %d is no rectangle", c)
		}
	}
	return nil
}

func randomInput(r *rand.Rand) planarize.Input {
	in := planarize.Input{Nodes: 1 + r.IntN(14), Seed: r.Uint64N(4)}
	density, clusters := r.Float64()*6/float64(in.Nodes), r.Int32N(min(int32(in.Nodes), 4)+1)
	for v := range int32(in.Nodes) {
		for u := range v {
			if r.Float64() < density {
				in.Edges = append(in.Edges, plane.Edge{U: u, V: v})
			}
		}
		if in.Cluster = append(in.Cluster, r.Int32N(clusters+1)-1); v < clusters {
			in.Cluster[v], in.Parents = v, append(in.Parents, r.Int32N(v+1)-1)
		}
	}
	return in
}

// splitFiller splits the tail of h, if that is a filler, and tries a flip on top.
func splitFiller(p *Plan, h int32) bool {
	cell, across := p.Cells[p.Tail(h)], h
	if cell.Kind != Filler {
		return false
	}
	for p.Sides[across] != p.Sides[h].Opposite() {
		across = p.CCW(across)
	}
	if p.Split(h, across, cell) == none {
		return false
	}
	p.Flip(h, true)
	return true
}

func TestPlansAreRecoveredFromTheirTiles(t *testing.T) {
	for g, outer := range gen.Samples(60, 3, 30, gen.Triangulation) {
		o, _ := order.TwoOne(g, outer, order.Choice{})
		tiles := slices.Concat(rectdual.Rectilinear(g, o)...)
		p := FromTiles(tiles, make([]Cell, len(tiles)), nil)
		if err := rel.Check(p.Graph, &rel.Labeling{Outer: p.Outer, Sides: p.Sides}); err != nil {
			t.Fatalf("%v for %v", err, tiles)
		}
		for h, side := range p.Sides {
			u, v := int(p.Tail(int32(h))), int(p.Head(int32(h)))
			if max(u, v) < len(tiles) && (side == rel.East && tiles[u].Max.X != tiles[v].Min.X || side == rel.North && tiles[u].Max.Y != tiles[v].Min.Y) {
				t.Fatalf("%v is not on side %d of %v", tiles[v], side, tiles[u])
			}
		}
	}
}

func TestPlansSurviveEveryEdit(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var made [7]int
	for range 1200 {
		in := randomInput(r)
		opts := Options{Seed: r.Uint64(), Loose: r.IntN(2) == 0, Reach: r.IntN(3)}
		for v := 0; v < in.Nodes && opts.Seed%2 == 0; v++ {
			opts.Sides = append(opts.Sides, scene.Side(r.IntN(5)))
		}
		p, err := Lay(mapOf(t, in), opts, byContraction)
		if err != nil {
			t.Fatalf("%v in %v", err, in)
		}
		p.Spare(3)
		for round := range 4 {
			if err := check(in, p); err != nil {
				t.Fatalf("round %d: %v in %v", round, err, in)
			}
			for range 1000 {
				h, kind := r.Int32N(int32(len(p.Sides))), r.IntN(len(made))
				edit := [...]func(int32) bool{p.Pivot, p.PivotBack, p.Contract,
					func(h int32) bool {
						return p.Cells[p.Tail(h)].Kind == Filler && r.IntN(9) == 0 && p.Absorb(p.Tail(h), p.Sides[h])
					},
					func(h int32) bool { return p.Flip(h, r.IntN(2) == 0) },
					func(h int32) bool { return p.Spin(p.Tail(h), rel.Side(1+2*r.IntN(2))) },
					func(h int32) bool { return splitFiller(p, h) },
				}[kind]
				if p.Sides[h] != rel.Exterior && edit(h) && r.IntN(3) > 0 {
					p.Commit()
					made[kind]++
				}
				p.Undo()
			}
			if p.Turn(); round == 1 {
				p.Reflect()
			}
		}
	}
	if slices.Min(made[:]) < 500 {
		t.Errorf("some edit is seldom possible: %v", made)
	}
}

// What lies within the poles of a PTP graph has a dual of its own.
func TestGraphsWithADualGetNoHelper(t *testing.T) {
	for g, outer := range gen.PTPs(400, 40) {
		number, in := make([]int32, g.Vertices()), planarize.Input{Steps: 1e6}
		for h := range g.Face(outer) {
			number[g.Tail(h)] = none
		}
		for v := range number {
			if number[v] != none {
				number[v] = int32(in.Nodes)
				in.Nodes++
			}
		}
		for _, e := range g.EdgeList() {
			if number[e.U] != none && number[e.V] != none {
				in.Edges = append(in.Edges, plane.Edge{U: number[e.U], V: number[e.V]})
			}
		}
		d := Build(mapOf(t, in), Options{})
		if err := cut.PTP(d.Graph, d.Outer); err != nil || !d.Exact {
			t.Fatalf("error %v, %d cells for %v", err, len(d.Cells), in)
		}
	}
}

func TestSparseGraphsBecomePTP(t *testing.T) {
	for seed := range uint64(3000) {
		g := gen.Sparse(3+int(seed%13), 0.3+float64(seed%7)/10, seed)
		d := Build(mapOf(t, planarize.Input{Nodes: g.Vertices(), Edges: g.EdgeList()}), Options{Seed: seed % 3})
		if err := cut.PTP(d.Graph, d.Outer); err != nil {
			t.Fatalf("%v in %v, augmented as %v", err, g.EdgeList(), d.EdgeList())
		}
	}
}

func TestOnePassageBreaksTwoTriangles(t *testing.T) {
	g := gen.FourConnected(20, 1)
	gen.Stellate(g, 0)
	gen.Stellate(g, 1)
	m := mapOf(t, planarize.Input{Nodes: g.Vertices(), Edges: g.EdgeList()})
	// The outer triangle may take one more.
	if d := Build(m, Options{}); len(d.Broken) > 2 || cut.PTP(d.Graph, d.Outer) != nil {
		t.Errorf("broke %v", d.Broken)
	}
}

// Any places leave a sound plan, and those of a spiral are followed exactly.
func TestAimedPlansAreSoundAndFollowTheirPlaces(t *testing.T) {
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 2))
		in := planarize.Input{Nodes: 3 + int(seed), Seed: seed}
		in.Edges = gen.Sparse(in.Nodes, 0.3+float64(seed%8)/10, seed).EdgeList()
		for range in.Nodes {
			in.Hints = append(in.Hints, geom.Pt(r.Float64(), r.Float64()))
		}
		if seed%2 == 0 {
			in.Nodes, in.Edges, in.Hints = spiral(3 + int32(seed))
		}
		in.Cluster = slices.Repeat([]int32{scene.Root}, in.Nodes)
		p, err := Lay(mapOf(t, in), Options{Seed: seed, Loose: true, Reach: 1}, byContraction)
		if err != nil {
			t.Fatal(err)
		}
		var ends [][2]geom.Point
		for _, e := range in.Edges {
			ends = append(ends, [2]geom.Point{in.Hints[e.U], in.Hints[e.V]})
		}
		p.Aim(ends)
		if err := check(in, p); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for e, h := range p.Starts(len(in.Edges)) {
			if way := (scene.North + scene.Side(p.Sides[h])).Normal(); seed%2 == 0 && way != ends[e][1].Sub(ends[e][0]).Unit() {
				t.Errorf("seed %d: link %d runs towards %v, from %v to %v", seed, e, way, ends[e][0], ends[e][1])
			}
		}
	}
}

// spiral returns a path that turns left at every node.
func spiral(n int32) (nodes int, edges []plane.Edge, places []geom.Point) {
	places = []geom.Point{{}}
	for v, way := int32(1), geom.Pt(1, 0); v < n; v, way = v+1, way.Perp() {
		edges, places = append(edges, plane.Edge{U: v - 1, V: v}), append(places, places[v-1].Add(way.Mul(float64(v))))
	}
	return int(n), edges, places
}
