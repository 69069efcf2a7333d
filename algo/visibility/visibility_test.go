package visibility_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/visibility"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func verify(t *testing.T, g *plane.Graph, outer int32, sequence []int32, width int) *visibility.Representation {
	t.Helper()
	r, err := visibility.FromOrder(g, outer, sequence)
	if err == nil {
		err = visibility.Check(g, r)
	}
	if err != nil {
		t.Fatalf("%v: %v", g.EdgeList(), err)
	}
	if top := r.Bars[sequence[len(sequence)-1]].Max; int(top.X) > width || int(top.Y) >= g.Vertices() {
		t.Fatalf("%v for %d vertices", top, g.Vertices())
	}
	return r
}

func TestST(t *testing.T) {
	for g, outer := range gen.Samples(300, 3, 50, gen.Triangulation) {
		sequence, _ := order.ST(g, g.Head(outer), g.Tail(outer), order.Choice{Seed: uint64(outer)})
		verify(t, g, outer, sequence, 2*g.Vertices()-5)
	}
	verify(t, gen.Path(3), 0, []int32{0, 1, 2}, 0)
	verify(t, gen.Grid(3, 2), 1, []int32{0, 1, 2, 3, 4, 5}, 2)
}

func TestFourCanonical(t *testing.T) {
	for g, outer := range gen.Samples(300, 6, 50, gen.FourConnected) {
		o, _ := order.TwoTwo(g, outer, order.Choice{Seed: uint64(outer)})
		verify(t, g, outer, o.Vertices, g.Vertices()-1)
	}
}

func TestRejects(t *testing.T) {
	if _, err := visibility.FromOrder(gen.Path(3), 0, []int32{0, 2, 1}); err == nil {
		t.Error("two sources pass")
	}
	g := gen.Cycle(3)
	r := verify(t, g, 0, []int32{0, 1, 2}, 1)
	if r.Columns[2] = r.Columns[0]; visibility.Check(g, r) == nil {
		t.Error("an edge through a bar passes")
	}
}
