package algo_test

import (
	"fmt"
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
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

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// BenchmarkConstructions reports the time per vertex, which should hardly
// depend on the size. Each case includes its ordering and its precondition test.
func BenchmarkConstructions(b *testing.B) {
	var first order.Choice
	for _, times := range []int{5, 7} {
		disk, rim := gen.FiveConnectedDisk(times, 1)
		whole := gen.FiveConnected(times, 1)
		ptp, renamed := whole.Filter(func(e int32) bool { return e > 0 })
		outer, n := renamed[whole.Next(0)], whole.Vertices()
		tree := gen.Tree(n, 1)
		corners := [3]int32{whole.Head(0), whole.Tail(0), whole.Head(whole.Next(0))}
		for _, c := range []struct {
			name string
			run  func()
		}{
			{"rectdual/three-one", func() { rectdual.FromThreeOne(ptp, must(order.ThreeOne(ptp, outer, first))) }},
			{"rectdual/four-canonical", func() { rectdual.FromLabeling(ptp, rel.FromTwoTwo(ptp, must(order.TwoTwo(ptp, outer, first)))) }},
			{"rectdual/contraction", func() { rectdual.FromLabeling(ptp, must(rel.ByContraction(ptp, outer, 0))) }},
			{"ri/three-one", func() { ri.ThreeOne(ptp, must(order.ThreeOne(ptp, outer, first))) }},
			{"ri/transversal", func() { ri.Transversal(ptp, rel.FromTwoTwo(ptp, must(order.TwoTwo(ptp, outer, first)))) }},
			{"ri/five-canonical", func() { ri.FiveCanonical(disk, must(order.ThreeTwo(disk, rim, first))) }},
			{"visibility/four-canonical", func() { must(visibility.FromOrder(whole, 0, must(order.TwoTwo(whole, 0, first)).Vertices)) }},
			{"visibility/st", func() { must(visibility.FromOrder(whole, 0, must(order.ST(whole, corners[0], corners[1], first)))) }},
			{"shift", func() { straight.Shift(whole, must(order.TwoOne(whole, 0, first))) }},
			{"schnyder", func() { must(schnyder.Draw(whole, 0, first)) }},
			{"convex", func() { straight.Convex(whole, must(order.Decomposition(whole, 0, corners, first))) }},
			{"augment/triangulate", func() { augment.Triangulate(tree.Clone(), plane.None) }},
			{"augment/convex", func() { augment.Convex(tree.Clone(), plane.None) }},
		} {
			b.Run(fmt.Sprintf("%s/%d", c.name, n), func(b *testing.B) {
				for b.Loop() {
					c.run()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/vertex")
			})
		}
	}
}
