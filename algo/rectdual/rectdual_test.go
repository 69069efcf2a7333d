package rectdual_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestDuals(t *testing.T) {
	for g, outer := range gen.PTPs(400, 70) {
		o, _ := order.ThreeOne(g, outer, order.Choice{Seed: uint64(outer)})
		l, _ := rel.ByContraction(g, outer, uint64(outer))
		for i, rooms := range [][]plane.Rect{rectdual.FromThreeOne(g, o), rectdual.FromLabeling(g, l)} {
			if err := rectdual.Check(g, rooms); err != nil {
				t.Fatalf("method %d, %v: %v", i, g.EdgeList(), err)
			}
			if corner := rooms[l.Walls(g)[rel.East]].Max; int(corner.X+corner.Y) > g.Vertices()+1 {
				t.Fatalf("method %d: %v for %d vertices", i, corner, g.Vertices())
			}
		}
	}
}

func TestCheckRejects(t *testing.T) {
	g, outer := gen.PTP(12, 1)
	l, _ := rel.ByContraction(g, outer, 0)
	rooms := rectdual.FromLabeling(g, l)
	for v := range rooms {
		for _, by := range []int32{-1, 1} {
			if rooms[v].Max.Y += by; rectdual.Check(g, rooms) == nil {
				t.Errorf("room %d may grow by %d", v, by)
			}
			rooms[v].Max.Y -= by
		}
	}
	if less, _ := g.Filter(func(e int32) bool { return e > 0 }); rectdual.Check(less, rooms) == nil {
		t.Error("a wall without an edge passes")
	}
}
