package grid_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/grid"
)

// shuffled returns a graph with the edges of g between the vertices that keep
// accepts, renumbered at random and in no plane order.
func shuffled(g *plane.Graph, seed uint64, keep func(v int32) bool) *plane.Graph {
	r, out, name := rand.New(rand.NewPCG(seed, 0)), plane.New(0), map[int32]int32{}
	for _, v := range r.Perm(g.Vertices()) {
		if keep(int32(v)) {
			name[int32(v)] = out.AddVertex()
		}
	}
	edges := g.EdgeList()
	for _, i := range r.Perm(len(edges)) {
		if e := edges[i]; keep(e.U) && keep(e.V) {
			out.AddEdge(name[e.U], plane.None, name[e.V], plane.None)
		}
	}
	return out
}

// The rooms inside the four walls of a PTP graph tile a rectangle, with any rim.
func TestOwnDualsAreTiled(t *testing.T) {
	seed := uint64(0)
	for proper, outer := range gen.PTPs(200, 60) {
		seed++
		walls := rel.New(proper, outer).Walls(proper)
		g := shuffled(proper, seed, func(v int32) bool { return !slices.Contains(walls[:], v) })
		_, rooms, _ := drawGrid(t, g, grid.Rectdual, "")
		if err := rectdual.Check(g, rooms); err != nil {
			t.Errorf("seed %d, %d rooms: %v", seed, len(rooms), err)
		}
	}
}

// A graph that meets the condition in some embedding needs no helper.
func TestInternallyTriconnectedGraphsAreConvex(t *testing.T) {
	for seed := range uint64(150) {
		g := gen.Sparse(4+int(seed)%50, 0.2+float64(seed%5)/10, seed)
		augment.Convex(g, plane.None)
		g = shuffled(g, seed, func(int32) bool { return true })
		host, err := grid.Construct(scenes.Of(g), grid.Convex, request("", true, false))
		if err != nil || host.Edges() != g.Edges() {
			t.Errorf("seed %d, %d nodes: %v, %d helpers", seed, g.Vertices(), err, host.Edges()-g.Edges())
		}
	}
}

func TestSubdivisionsAreConvex(t *testing.T) {
	for seed := range uint64(40) {
		g, r := gen.Triangulation(4+int(seed)%12, seed), rand.New(rand.NewPCG(seed, 0))
		for range 2 + seed%9 {
			g.Subdivide(r.Int32N(int32(2 * g.Edges())))
		}
		_, _, at := drawGrid(t, g, grid.Convex, "")
		mirrored, convex := g.Clone(), false
		mirrored.Mirror()
		for outer := range int32(2 * g.Edges()) {
			convex = convex || straight.CheckConvex(g, outer, at) == nil || straight.CheckConvex(mirrored, outer, at) == nil
		}
		expect(t, "subdivision", g, straight.Check(g, at), convex)
	}
}

func withCorners(g *plane.Graph, corners [3]int32) *scene.Graph {
	s := scenes.Of(g)
	for i, side := range []scene.Side{scene.West, scene.East, scene.North} {
		s.Nodes[corners[i]].Wall = side
	}
	return s
}

func TestGivenCorners(t *testing.T) {
	for seed := range uint64(60) {
		g := gen.Sparse(3+int(seed)%20, 0.5, seed)
		outer, corners := augment.Convex(g, plane.None)
		d, _, err := grid.Draw(withCorners(g, corners), grid.Convex, request("", true, true))
		if err != nil {
			t.Fatal(err)
		}
		var at []plane.Point
		for _, r := range d.Grid.Nodes {
			at = append(at, plane.Point{X: r[0], Y: r[1]})
		}
		size := d.Grid.Width
		expect(t, "corners", g, straight.CheckConvex(g, outer, at), at[corners[1]].X == size && at[corners[2]].Y == size)
	}
	for _, c := range []struct {
		g       *plane.Graph
		corners [3]int32
		names   []string
	}{
		{gen.Grid(3, 3), [3]int32{0, 2, 6}, []string{"v5", "v7"}},
		{gen.Icosahedron(0), [3]int32{0, 1, 11}, []string{"v0", "v1", "v11"}},
		{gen.Star(4), [3]int32{1, 2, 3}, []string{"v0"}},
		{plane.New(3), [3]int32{0, 1, 2}, []string{"v0", "v1", "v2"}},
	} {
		g := withCorners(c.g, c.corners)
		_, _, err := grid.Draw(g, grid.Convex, request("", true, true))
		if r, ok := errors.AsType[*scene.Refusal](err); !ok || !slices.Equal(slices.Sorted(slices.Values(r.Nodes)), c.names) {
			t.Errorf("want %v, got %v", c.names, err)
		}
		if d, _, err := grid.Draw(g, grid.Convex, request("", true, false)); err != nil || len(d.Stats.Warnings) != 1 {
			t.Errorf("want a warning about %v, got %v", c.names, err)
		}
	}
}
