package styles

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/label"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// freedomOf returns how far the edges of a drawing in this style may be reshaped.
func (s Style) freedomOf(d *scene.Drawing) route.Freedom {
	if d.Stats.StandIn == "layered" {
		return route.Free
	}
	return s.freedom
}

// placeFloating places g without room for the labels that may float, unless they
// would then hide something.
func (s Style) placeFloating(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	if bare := label.WithoutFloatingLabels(g); bare != nil && s.freedom != route.Fixed {
		d, err := s.place(bare, req)
		if err != nil || label.FloatLabels(g, d) {
			return d, err
		}
	}
	return s.place(g, req)
}
