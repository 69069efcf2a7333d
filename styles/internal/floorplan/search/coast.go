package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// turnedOver returns the area, by the hints, of the inner faces that run the wrong way
// round, as a share of that of all faces.
func (in *Instance) turnedOver(m *planarize.Map) float64 {
	if m.Outer == none {
		return 0
	}
	left, first := m.Faces()
	var wrong, all float64
	for f, start := range first {
		var corners []geom.Point
		for h := range m.Face(start) {
			if v := int(m.Tail(h)); v < len(in.Hints) && !math.IsNaN(in.Hints[v].X) {
				corners = append(corners, in.Hints[v])
			}
		}
		area := 0.0
		for i := 2; i < len(corners); i++ {
			area += corners[i-1].Sub(corners[0]).Cross(corners[i].Sub(corners[0]))
		}
		all += math.Abs(area)
		if int32(f) != left[m.Outer] {
			wrong += max(-area, 0)
		}
	}
	if all == 0 {
		return 0
	}
	return wrong / all
}

// openCoasts replaces Base while it encloses land that the hints leave open. The centres of
// small or divided regions can lie in the wrong order round a neighbour, and one border
// then goes round a whole continent. Shaking the hints a little finds another order.
func (in *Instance) openCoasts() {
	least := in.turnedOver(in.Base)
	if least <= foldedShare {
		return
	}
	reach := slices.Repeat([]float64{math.Inf(1)}, len(in.Nodes))
	for _, pair := range in.Bundles.Pairs {
		if d := in.Hints[pair.U].Dist(in.Hints[pair.V]); d > 0 {
			reach[pair.U], reach[pair.V] = min(reach[pair.U], d), min(reach[pair.V], d)
		}
	}
	dice := rand.New(rand.NewPCG(in.Req.Seed, 0x636f617374))
	for try := 1; try <= coastTries && least > foldedShare; try++ {
		shaken := slices.Clone(in.Hints)
		for v, d := range reach {
			if d < math.Inf(1) {
				shaken[v] = shaken[v].Add(geom.Pt(2*dice.Float64()-1, 2*dice.Float64()-1).Mul(d * float64(try) / coastTries))
			}
		}
		m, err := in.planarize(in.Req.Seed+uint64(try), shaken, otherMapSteps)
		if err == nil && m.Crossings <= in.Base.Crossings && in.turnedOver(m) < least {
			in.Base, least = m, in.turnedOver(m)
		}
	}
}
