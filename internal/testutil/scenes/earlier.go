package scenes

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Edited returns g with one more node, joined to the given ones, and with d as the
// earlier picture to keep.
func Edited(g *scene.Graph, d *scene.Drawing, neighbours ...int32) *scene.Graph {
	edited := *g
	edited.Nodes, edited.Edges, edited.Steady = append(slices.Clip(g.Nodes), g.Nodes[0]), slices.Clip(g.Edges), true
	edited.Nodes[len(g.Nodes)].Cluster = scene.Root
	edited.Hints, edited.HintSizes, edited.RouteHints = nil, nil, nil
	for _, box := range d.Nodes {
		edited.Hints, edited.HintSizes = append(edited.Hints, box.Center()), append(edited.HintSizes, box.Size())
	}
	edited.Hints, edited.HintSizes = append(edited.Hints, geom.Pt(math.NaN(), math.NaN())), append(edited.HintSizes, geom.Size{})
	for e := range int32(len(g.Edges)) {
		r := d.Route(e)
		line := slices.Clone(r.Points)
		if r.Curved {
			line = line[:1]
			for i := 0; i+3 < len(r.Points); i += 3 {
				for step := 1.0; step <= 4; step++ {
					line = append(line, geom.Cubic(r.Points[i:]).At(step/4))
				}
			}
		}
		edited.RouteHints = append(edited.RouteHints, line)
	}
	for _, v := range neighbours {
		edited.Edges = append(edited.Edges, scene.Edge{Tail: v, Head: int32(len(g.Nodes)), EdgeLook: bare})
		edited.RouteHints = append(edited.RouteHints, nil)
	}
	return &edited
}

// Swapped returns the share of the pairs of nodes of before that are clearly on the
// other side of each other in after.
func Swapped(before, after *scene.Drawing) float64 {
	swaps := func(was, now float64) bool { return was*now < 0 && min(math.Abs(was), math.Abs(now)) > 10 }
	count, n := 0.0, float64(len(before.Nodes))
	for v := range before.Nodes {
		for u := range v {
			was, now := before.Nodes[v].Center().Sub(before.Nodes[u].Center()), after.Nodes[v].Center().Sub(after.Nodes[u].Center())
			if swaps(was.X, now.X) || swaps(was.Y, now.Y) {
				count++
			}
		}
	}
	return count / (n * (n - 1) / 2)
}
