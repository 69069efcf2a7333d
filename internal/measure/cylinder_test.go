package measure

import (
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Edges keep a few points from an outline, so one that cuts the shoulders off a
// large cylinder lets them graze it.
func TestTheOutlineOfACylinderFollowsItsLids(t *testing.T) {
	const lid = 2.0 / 11 // of half the height
	box := geom.Around(geom.Point{}, geom.Size{W: 2, H: 2})
	for step := range 200 {
		sin, cos := math.Sincos(float64(step) * math.Pi / 100)
		p := geom.Pt(cos, math.Copysign(1-lid, sin)+lid*sin)
		if gauge := cylinderOutline.Gauge(box, p); math.Abs(gauge-1) > 0.012 {
			t.Errorf("the lid passes %v, at %.3f of the way to the outline", p, gauge)
		}
	}
}
