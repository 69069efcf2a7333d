package straight_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func convex(t *testing.T, g *plane.Graph, outer int32, seed uint64) (int32, []plane.Point) {
	t.Helper()
	outer, corners := augment.Convex(g, outer)
	o, err := order.Decomposition(g, outer, corners, order.Choice{Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return outer, straight.Convex(g, o)
}

func TestConvex(t *testing.T) {
	for seed := range uint64(3000) {
		g := gen.Sparse(3+int(seed)%61, 0.3+float64(seed%8)/10, seed)
		outer, at := convex(t, g, plane.None, seed%3)
		if err := straight.CheckConvex(g, outer, at); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if w, h := plane.Bounds(at...).Size(); int(max(w, h)) > g.Vertices()-1 {
			t.Fatalf("seed %d: %d×%d for %d vertices", seed, w, h, g.Vertices())
		}
	}
}

func TestConvexGridIsSmall(t *testing.T) {
	_, at := convex(t, gen.Grid(100, 100), 1, 0)
	if w, h := plane.Bounds(at...).Size(); max(w, h) > 200 {
		t.Errorf("%d×%d", w, h)
	}
}
