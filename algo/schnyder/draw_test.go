package schnyder_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestDraw(t *testing.T) {
	for g, outer := range gen.Samples(300, 3, 50, gen.Triangulation) {
		at, err := schnyder.Draw(g, outer, order.Choice{Seed: uint64(outer)})
		if err == nil {
			err = straight.CheckConvex(g, outer, at)
		}
		if err != nil {
			t.Fatalf("%v: %v", g.EdgeList(), err)
		}
		if w, h := plane.Bounds(at...).Size(); int(max(w, h)) > g.Vertices()-2 {
			t.Fatalf("%d×%d for %d vertices", w, h, g.Vertices())
		}
	}
}
