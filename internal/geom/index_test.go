package geom_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func TestAnIndexFindsWhatTouches(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	random := func() geom.Rect {
		side := func() float64 { return math.Floor(math.Exp2(10*rng.Float64()*rng.Float64())) - 1 }
		corner := geom.Pt(float64(rng.IntN(800)-400), float64(rng.IntN(800)-400))
		return geom.Span(corner, corner.Add(geom.Pt(side(), side())))
	}
	index := geom.NewIndex(20)
	for _, count := range []int32{2000, 50, 700} {
		index.Clear()
		present := map[int32]geom.Rect{}
		var all []int32
		for i := range count {
			present[i] = random()
			if index.Add(present[i]); i%3 == 2 {
				gone := rng.Int32N(i)
				index.Remove(gone)
				delete(present, gone)
			}
			query := random()
			var want []int32
			for k, r := range present {
				if max(r.Min.X, query.Min.X) <= min(r.Max.X, query.Max.X) && max(r.Min.Y, query.Min.Y) <= min(r.Max.Y, query.Max.Y) {
					want = append(want, k)
				}
			}
			slices.Sort(want)
			all = index.AllNear(query, all)
			if got := slices.Sorted(index.Near(query)); !slices.Equal(got, want) || !slices.Equal(all, slices.Collect(index.Near(query))) {
				t.Fatalf("near %v are %v, not %v or %v", query, want, got, all)
			}
		}
	}
}
