package ri_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/algo/ri"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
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

// Taking edges off the rim gives disks with longer outer cycles. Each has a
// drawing if it is still 5-connected, and otherwise a drawing or a witness.
func TestFiveCanonicalOrWitness(t *testing.T) {
	longest := 0
	for seed := range uint64(30) {
		g, outer := gen.FiveConnected(2, seed), int32(seed)
		for try := range 60 {
			less, renamed := g.Filter(func(e int32) bool { return e != outer/2 })
			start := renamed[g.Next(outer)]
			o, err := order.ThreeTwo(less, start, order.Choice{Seed: uint64(try)})
			fiveConnected := cut.Disk(less, start) == nil && cut.FiveConnected(less, start) == nil
			if (o == nil) == (err == nil) || fiveConnected && err != nil {
				t.Fatalf("seed %d: %v, %v", seed, o, err)
			}
			rim := 3*less.Vertices() - 3 - less.Edges()
			if err == nil && rim >= 5 {
				verifyOpen(t, less, ri.FiveCanonical(less, o), 2)
				longest = max(longest, rim)
			}
			if fiveConnected {
				g, outer = less, start
			}
			outer = g.Next(outer)
		}
	}
	if longest < 7 {
		t.Errorf("no rim was longer than %d", longest)
	}
}

// Rings of k, 2k and k vertices round a centre are 5-connected for any k ≥ 5.
func TestFiveCanonicalOnLongRims(t *testing.T) {
	for k := int32(5); k <= 24; k++ {
		faces := make([][]int32, 1)
		for i := range k {
			rim := func(d int32) int32 { return (i + d) % k }
			middle := func(d int32) int32 { return k + (2*i+d)%(2*k) }
			inner := func(d int32) int32 { return 3*k + (i+d)%k }
			faces[0] = append(faces[0], (k-i)%k)
			faces = append(faces,
				[]int32{rim(0), middle(1), middle(0)}, []int32{rim(0), middle(2), middle(1)}, []int32{rim(0), rim(1), middle(2)},
				[]int32{inner(0), middle(1), middle(2)}, []int32{inner(0), middle(2), middle(3)}, []int32{inner(0), middle(3), inner(1)},
				[]int32{inner(0), inner(1), 4 * k})
		}
		g := gen.FromFaces(int(4*k+1), faces)
		for seed := range uint64(4) {
			o, err := order.ThreeTwo(g, 0, order.Choice{Seed: seed})
			if err != nil {
				t.Fatalf("rim %d: %v", k, err)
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
