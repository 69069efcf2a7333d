package styles

import (
	"errors"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/classic"
	"github.com/dot-canon/dot-canon/styles/internal/influence"
	"github.com/dot-canon/dot-canon/styles/internal/ranked"
	"github.com/dot-canon/dot-canon/styles/internal/springs"
)

// drawPlanar keeps its edges straight at any size: a component that is too
// large to relax stays on Schnyder's grid.
func drawPlanar(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	d, err := springs.Draw(g, req, ranked.Layered)
	if !errors.Is(err, springs.ErrTooLarge) {
		return d, err
	}
	req.Show = ""
	if d, err = classic.Draw(g, classic.Schnyder, req); err != nil {
		return nil, err
	}
	d.Stats.Method = classic.Schnyder
	d.Stats.Warnings = append(d.Stats.Warnings, "the graph is too large for edges of even length; -Kri draws it more compactly")
	return d, nil
}

// drawUndirected is auto for an undirected graph. It would rather bend some
// edges of a large component than spread it over a grid of n² cells, and it
// draws in ranks what is too dense for either.
func drawUndirected(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	d, err := springs.Draw(g, req, ranked.Layered)
	if errors.Is(err, springs.ErrTooLarge) && !errors.Is(err, springs.ErrTooDense) {
		d, err = influence.Draw(g, req)
	}
	if limit := new(scene.LimitError); errors.Is(err, springs.ErrTooDense) || errors.As(err, &limit) {
		return ranked.Layered(g, req)
	}
	return d, err
}
