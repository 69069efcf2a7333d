package rectdual

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// shrinkPoints gives each point that ends a single edge, like the start of a
// state machine, its own size again, where that edge meets its room.
func shrinkPoints(g *scene.Graph, d *scene.Drawing) {
	if !slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return n.Dot }) {
		return
	}
	degree, tips := make([]int32, len(g.Nodes)), make([]geom.Point, len(g.Nodes))
	for i, e := range g.Edges {
		degree[e.Tail]++
		degree[e.Head]++
		if e.Tail != e.Head {
			tips[e.Tail], tips[e.Head] = scene.TipOf(d, int32(2*i)), scene.TipOf(d, int32(2*i+1))
		}
	}
	for v, node := range g.Nodes {
		if node.Dot && degree[v] == 1 && node.Area == 0 && (d.Rooms == nil || d.Rooms[v] == nil) && node.Wall == scene.NoSide {
			half := geom.Pt(node.BoxSize.W/2, node.BoxSize.H/2)
			centres := geom.Rect{Min: d.Nodes[v].Min.Add(half), Max: d.Nodes[v].Max.Sub(half)}
			d.Nodes[v] = geom.Around(centres.Clamp(tips[v]), node.BoxSize)
		}
	}
}
