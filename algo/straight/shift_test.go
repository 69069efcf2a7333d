package straight_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestShift(t *testing.T) {
	for g, outer := range gen.Samples(300, 3, 50, gen.Triangulation) {
		o, _ := order.TwoOne(g, outer, order.Choice{Seed: uint64(outer)})
		at, n := straight.Shift(g, o), int32(g.Vertices())
		if err := straight.CheckConvex(g, outer, at); err != nil {
			t.Fatalf("%v: %v", g.EdgeList(), err)
		}
		if w, h := plane.Bounds(at...).Size(); w > 2*n-4 || h > n-2 {
			t.Fatalf("%d×%d for %d vertices", w, h, n)
		}
	}
}

func TestChecksReject(t *testing.T) {
	square := gen.Cycle(4)
	for name, c := range map[string]struct {
		at            []plane.Point
		plane, convex bool
	}{
		"triangle":     {[]plane.Point{{}, {X: 1}, {X: 2}, {Y: 2}}, true, true},
		"four corners": {[]plane.Point{{}, {X: 2}, {X: 2, Y: 2}, {Y: 2}}, true, false},
		"dent":         {[]plane.Point{{}, {X: 4}, {X: 1, Y: 1}, {Y: 4}}, true, false},
		"crossing":     {[]plane.Point{{}, {X: 2, Y: 2}, {X: 2}, {Y: 2}}, false, false},
		"on an edge":   {[]plane.Point{{}, {X: 2}, {X: 1}, {Y: 2}}, false, false},
		"coincident":   {[]plane.Point{{}, {X: 2}, {}, {Y: 2}}, false, false},
	} {
		if (straight.Check(square, c.at) == nil) != c.plane || (straight.CheckConvex(square, 1, c.at) == nil) != c.convex {
			t.Errorf("%s is misjudged", name)
		}
	}
}
