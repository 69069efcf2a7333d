package rel_test

import (
	"errors"
	"testing"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func verify(t *testing.T, g *plane.Graph, outer int32) {
	t.Helper()
	for seed := range uint64(3) {
		threeOne, err1 := order.ThreeOne(g, outer, order.Choice{Seed: seed})
		twoTwo, err2 := order.TwoTwo(g, outer, order.Choice{Seed: seed})
		contracted, err3 := rel.ByContraction(g, outer, seed)
		if err := errors.Join(err1, err2, err3); err != nil {
			t.Fatal(err)
		}
		for i, l := range []*rel.Labeling{rel.FromThreeOne(g, threeOne), rel.FromTwoTwo(g, twoTwo), contracted} {
			if err := rel.Check(g, l); err != nil {
				t.Fatalf("method %d, seed %d, %v: %v", i, seed, g.EdgeList(), err)
			}
		}
	}
}

func TestLabelings(t *testing.T) {
	for g, outer := range gen.PTPs(400, 70) {
		verify(t, g, outer)
	}
}

// Large random graphs and double wheels have heavy vertices, inside and outside.
func TestHeavyVertices(t *testing.T) {
	g, outer := gen.PTP(3000, 1)
	verify(t, g, outer)
	for _, rim := range []int{19, 20, 21, 60} {
		g := gen.Wheel(rim)
		gen.Stellate(g, 1)
		for h := int32(0); int(h) < 2*g.Edges(); h += 7 {
			less, renamed := g.Filter(func(e int32) bool { return e != h/2 })
			verify(t, less, renamed[g.Next(h)])
		}
	}
}

func TestCheckRejects(t *testing.T) {
	g, outer := gen.PTP(12, 1)
	l, _ := rel.ByContraction(g, outer, 0)
	for h := range int32(len(l.Sides)) {
		was := l.Sides[h]
		for _, side := range []rel.Side{was.Opposite(), rel.Exterior} {
			if l.Set(h, side); (rel.Check(g, l) == nil) != (side == was) {
				t.Fatalf("half-edge %d labelled %d instead of %d", h, side, was)
			}
		}
		l.Set(h, was)
	}
}

func TestFilledTriangle(t *testing.T) {
	g := gen.Wheel(4)
	gen.Stellate(g, 0)
	var triangle *cut.TriangleError
	if _, err := rel.ByContraction(g, 1, 0); !errors.As(err, &triangle) {
		t.Errorf("got %v", err)
	}
}
