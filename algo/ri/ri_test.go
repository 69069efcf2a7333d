package ri_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/algo/ri"
	"github.com/dot-canon/dot-canon/internal/gen"
)

func TestThreeOne(t *testing.T) {
	for g, outer := range gen.PTPs(300, 60) {
		o, _ := order.ThreeOne(g, outer, order.Choice{Seed: uint64(outer)})
		at := ri.ThreeOne(g, o)
		if err := ri.CheckClosed(g, at); err != nil {
			t.Fatalf("%v: %v", g.EdgeList(), err)
		}
		if w, h := plane.Bounds(at...).Size(); int(max(w, h)) > g.Vertices()-1 {
			t.Fatalf("%d×%d for %d vertices", w, h, g.Vertices())
		}
	}
}

func verifyOpen(t *testing.T, g *plane.Graph, at []plane.Point, saving int) {
	t.Helper()
	if err := ri.CheckOpen(g, at); err != nil {
		t.Fatalf("%v: %v", g.EdgeList(), err)
	}
	if w, h := plane.Bounds(at...).Size(); int(w+h) > g.Vertices()-saving {
		t.Fatalf("%d×%d for %d vertices", w, h, g.Vertices())
	}
}

func TestTransversal(t *testing.T) {
	for g, outer := range gen.PTPs(300, 60) {
		l, _ := rel.ByContraction(g, outer, uint64(outer))
		verifyOpen(t, g, ri.Transversal(g, l), 1)
	}
}

func TestFiveCanonical(t *testing.T) {
	for seed := range uint64(40) {
		g, start := gen.FiveConnectedDisk(1+int(seed%2), seed)
		for outer := range g.Face(start) {
			o, err := order.ThreeTwo(g, outer, order.Choice{Seed: seed / 2})
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			verifyOpen(t, g, ri.FiveCanonical(g, o), 2)
		}
	}
}

func TestOpenAndClosedDiffer(t *testing.T) {
	g := plane.New(3)
	g.AddEdge(0, plane.None, 1, plane.None)
	for third, want := range map[plane.Point][2]bool{{X: 2, Y: 1}: {false, false}, {X: 3, Y: 1}: {true, false}, {X: 4, Y: 1}: {true, true}} {
		at := []plane.Point{{}, {X: 3, Y: 3}, third}
		if got := [2]bool{ri.CheckOpen(g, at) == nil, ri.CheckClosed(g, at) == nil}; got != want {
			t.Errorf("%v: open and closed are %v", third, got)
		}
	}
}
