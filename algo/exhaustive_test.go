package algo_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/rectdual"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/algo/ri"
	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/algo/straight"
	"github.com/dot-canon/dot-canon/algo/visibility"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// everyRooting runs test on every triangulation of up to most vertices, from
// every half-edge.
func everyRooting(t *testing.T, most int, test func(g *plane.Graph, outer int32) error) {
	for n := 3; n <= most; n++ {
		for _, g := range gen.AllTriangulations(n) {
			for outer := range int32(2 * g.Edges()) {
				if err := test(g, outer); err != nil {
					t.Fatalf("%v from %d: %v", g.EdgeList(), outer, err)
				}
			}
		}
	}
}

func fits(at []plane.Point, width, height, sum int) error {
	if w, h := plane.Bounds(at...).Size(); int(w) > width || int(h) > height || int(w+h) > sum {
		return fmt.Errorf("%d×%d is too large", w, h)
	}
	return nil
}

func TestEveryTriangulation(t *testing.T) {
	everyRooting(t, 9, func(g *plane.Graph, outer int32) error {
		n := g.Vertices()
		o, err := order.TwoOne(g, outer, order.Choice{})
		if err != nil {
			return err
		}
		bars, err := visibility.FromOrder(g, outer, o.Vertices)
		if err != nil {
			return err
		}
		r := schnyder.FromOrdering(g, o)
		shifted, counted := straight.Shift(g, o), r.Points(g)
		return errors.Join(order.Check(g, o, 2, 1), r.Check(g), visibility.Check(g, bars),
			straight.Check(g, shifted), fits(shifted, 2*n-4, n-2, 3*n),
			straight.Check(g, counted), fits(counted, n-2, n-2, 2*n))
	})
}

func TestEveryPTPGraph(t *testing.T) {
	count := 0
	everyRooting(t, 10, func(whole *plane.Graph, gone int32) error {
		g, renamed := whole.Filter(func(e int32) bool { return e != gone/2 })
		n, outer := g.Vertices(), renamed[whole.Next(gone)]
		contracted, err := rel.ByContraction(g, outer, 0)
		if err != nil {
			return nil
		}
		count++
		threeOne, err1 := order.ThreeOne(g, outer, order.Choice{})
		twoTwo, err2 := order.TwoTwo(g, outer, order.Choice{})
		if err := errors.Join(err1, err2); err != nil {
			return err
		}
		closed := ri.ThreeOne(g, threeOne)
		err = errors.Join(ri.CheckClosed(g, closed), fits(closed, n-1, n-1, 2*n), rectdual.Check(g, rectdual.FromThreeOne(g, threeOne)))
		for _, l := range []*rel.Labeling{contracted, rel.FromThreeOne(g, threeOne), rel.FromTwoTwo(g, twoTwo)} {
			open := ri.Transversal(g, l)
			err = errors.Join(err, rel.Check(g, l), rectdual.Check(g, rectdual.FromLabeling(g, l)), ri.CheckOpen(g, open), fits(open, n, n, n-1))
		}
		return err
	})
	if count < 500 {
		t.Errorf("only %d graphs", count)
	}
}

// Every plane graph is a subgraph of a triangulation.
func TestEveryConvexGraph(t *testing.T) {
	count := 0
	for n := 3; n <= 6; n++ {
		for _, whole := range gen.AllTriangulations(n) {
			for kept := range 1 << whole.Edges() {
				g, _ := whole.Filter(func(e int32) bool { return kept>>e&1 == 1 })
				if cut.Biconnected(g) != nil {
					continue
				}
				for outer := range int32(2 * g.Edges()) {
					rim := slices.Collect(g.Face(outer))
					for i := 2; i < len(rim); i++ {
						for _, top := range rim[1:i] {
							o, err := order.Decomposition(g, outer, [3]int32{g.Tail(outer), g.Tail(rim[i]), g.Tail(top)}, order.Choice{})
							if err != nil {
								continue
							}
							count++
							r, at := schnyder.FromOrdering(g, o), straight.Convex(g, o)
							if err := errors.Join(order.CheckDecomposition(g, o), r.Check(g), r.Labeling(g).Check(g), r.OrderlyTree().Check(g),
								r.OrderlyTree().Realizer(g).Check(g), straight.CheckConvex(g, outer, at), fits(at, n-1, n-1, 2*n)); err != nil {
								t.Fatalf("%v: %v", g.EdgeList(), err)
							}
						}
					}
				}
			}
		}
	}
	if count < 1000 {
		t.Errorf("only %d graphs", count)
	}
}
