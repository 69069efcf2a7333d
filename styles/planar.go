package styles

import (
	"errors"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ri"
	"github.com/dot-canon/dot-canon/styles/internal/force"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
)

// drawPlanar says so when another layout has to stand in.
func drawPlanar(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	d, err := drawUndirected(g, req)
	if err == nil && d.Stats.StandIn != "" {
		d.Stats.Warnings = append(d.Stats.Warnings, "a component is too large or too dense for planar, so "+d.Stats.StandIn+" draws it")
	}
	return d, err
}

// drawUndirected is auto for an undirected graph. A component that is too large
// to relax goes to ri, since straight edges alone would spread it over a grid
// of n² cells, and one that is too dense for either goes to layered.
func drawUndirected(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	standIn := ""
	d, err := force.Draw(g, req, layered.Plane)
	if errors.Is(err, force.ErrTooLarge) && !errors.Is(err, force.ErrTooDense) {
		standIn = "ri"
		d, err = ri.Draw(g, req)
	}
	if limit := new(scene.LimitError); errors.Is(err, force.ErrTooDense) || errors.As(err, &limit) {
		standIn = "layered"
		d, err = layered.Plane(g, req)
	}
	if err != nil {
		return nil, err
	}
	d.Stats.StandIn = standIn
	return d, nil
}
