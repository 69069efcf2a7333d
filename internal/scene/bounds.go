package scene

import (
	"iter"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Bounds returns the rectangle around everything in d.
func Bounds(g *Graph, d *Drawing) geom.Rect {
	all := geom.Nothing()
	for _, boxes := range append([][]geom.Rect{d.Nodes, d.Clusters}, d.Rooms...) {
		for _, r := range boxes {
			all = all.Union(r)
		}
	}
	for r := range labelBoxes(g, d) {
		all = all.Union(r)
	}
	var line []geom.Point
	for e := range int32(len(g.Edges)) {
		if e%prefetchStep == 0 {
			d.prefetchRoutes(e, min(e+prefetchStep, int32(len(g.Edges))))
		}
		route := d.Route(e)
		if !slices.ContainsFunc(route.Points, func(p geom.Point) bool { return !all.Has(p) }) {
			continue // a curve stays between its control points
		}
		line = geom.Flatten(line[:0], route)
		for _, p := range line {
			if !all.Has(p) {
				all = all.With(p)
			}
		}
	}
	for _, m := range d.Marks {
		for _, p := range m.Points {
			all = all.With(p)
		}
	}
	return all
}

// labelBoxes yields the box of every label that has been placed outside a node.
func labelBoxes(g *Graph, d *Drawing) iter.Seq[geom.Rect] {
	return func(yield func(geom.Rect) bool) {
		for v, at := range d.NodeXLabels {
			if s := g.Nodes[v].XLabel; !s.Empty() && !yield(geom.Around(at, s)) {
				return
			}
		}
		for kind, places := range [...][]geom.Point{d.Labels, d.XLabels, d.TailLabels, d.HeadLabels} {
			for i, at := range places {
				e := g.Edges[i]
				s := [...]geom.Size{e.Label, e.XLabel, e.TailLabel, e.HeadLabel}[kind]
				if !s.Empty() && !yield(geom.Around(at, s)) {
					return
				}
			}
		}
	}
}
