// Package styles turns a measured graph into a picture in one of the layouts.
// It takes a scene.Graph, and leaves a finished scene.Drawing of all its
// components on one page. Programs reach it through package pipeline.
package styles

import (
	"fmt"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/force"
	"github.com/dot-canon/dot-canon/styles/internal/grid"
	"github.com/dot-canon/dot-canon/styles/internal/layered"
	"github.com/dot-canon/dot-canon/styles/internal/overlay"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// Draw lays g out in the named layout; "auto" picks one by the kind of graph.
// Each component is drawn on its own, and the drawings are packed into a page
// whose lower left corner is the origin.
func Draw(g *scene.Graph, layout string, req scene.Request) (*scene.Drawing, error) {
	automatic := layout == "auto"
	if automatic {
		layout = "planar"
		if g.Directed || (g.WantsRanks || req.Wrap) && !force.Pinned(g) {
			layout = "layered"
		} else if g.Splines == scene.SplinesOrtho && !force.Pinned(g) {
			layout = "orthogonal"
		} else if !force.Pinned(g) {
			if d, err := drawHierarchy(g, req); d != nil || err != nil {
				return d, err
			}
		}
	}
	i := slices.IndexFunc(table, func(s Style) bool { return s.Name == layout })
	if i < 0 {
		return nil, fmt.Errorf("no layout is called %q", layout)
	}
	req.Size = len(g.Nodes) + len(g.Edges)
	style := table[i]
	if automatic && layout == "planar" {
		style.draw, style.freedom = drawUndirected, route.Plane
	}
	if style.square && g.Splines != scene.SplinesOrtho {
		square := *g
		square.Splines, g = scene.SplinesOrtho, &square
	}
	d, err := style.drawAll(g, req)
	if err != nil {
		return nil, err
	}
	d.Stats.Warnings = append(d.Stats.Warnings, style.unfollowed(g, req)...)
	if style.ranked && !req.Grid && g.Page.Fit != scene.FitNatural { // the margins stretch with the rest
		size := g.Fitted(d.Bounds.Size())
		d.Padded = size.W-d.Bounds.W() >= 2 || size.H-d.Bounds.H() >= 2
		d.Bounds = geom.Around(d.Bounds.Center(), geom.Size{W: d.Bounds.W() + evenPart(size.W-d.Bounds.W()), H: d.Bounds.H() + evenPart(size.H-d.Bounds.H())})
	}
	corner := d.Bounds.Min
	d.Transform(func(p geom.Point) geom.Point { return p.Sub(corner) })
	return d, nil
}

// evenPart rounds down to an even number, half of which keeps whole points whole.
func evenPart(x float64) float64 { return 2 * math.Floor(x/2) }

func (s Style) drawAll(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	if len(g.Nodes) == 0 {
		return blank(g), nil
	}
	if req.Grid || s.ranked && !g.Page.Pack.Apart || s.whole != nil && s.whole(g, req) {
		return s.drawOne(g, req)
	}
	parts := s.split(g)
	if parts == nil {
		return s.drawOne(g, req)
	}
	for i := range parts {
		if err := req.Ctx.Err(); err != nil {
			return nil, err
		}
		d, err := s.drawOne(&parts[i].graph, req)
		if err != nil {
			return nil, err
		}
		parts[i].drawing = d
	}
	pack(g, parts)
	return merge(g, parts), nil
}

// drawOne places g, finishes the drawing, and adds the overlay.
func (s Style) drawOne(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	var d *scene.Drawing
	var host *grid.Host
	var err error
	if req.Grid || s.draw == nil {
		d, host, err = grid.Draw(g, s.Name, req)
	} else {
		d, err = s.placeFloating(g, req)
	}
	if err != nil {
		return nil, err
	}
	if err := finish.Complete(g, d, s.freedomOf(d), req.Strict); err != nil || req.Show == "" {
		return d, err
	}
	err = overlay.Show(g, d, host, s.Name, req)
	d.Bounds = scene.Bounds(g, d)
	return d, err
}

// place runs the layout, which leaves boxes, frames and ways.
func (s Style) place(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	if s.ranked && !layered.Aimless(g) { // the file's order decides the picture
		return s.draw(g, req)
	}
	return nearby(g, req, s.draw)
}
