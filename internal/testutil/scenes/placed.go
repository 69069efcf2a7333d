package scenes

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Placed returns ellipses at the given places, with an edge with an arrowhead for
// each of the given pairs. If dress is not nil, it changes the graph before the
// boxes and frames are set. Each edge but a loop has a straight, firm way.
func Placed(at []geom.Point, ends [][2]int32, dress func(g *scene.Graph)) (*scene.Graph, *scene.Drawing) {
	g := New(len(at), nil)
	for v := range g.Nodes {
		g.Nodes[v].Size, g.Nodes[v].BoxSize, g.Nodes[v].Shape.Ellipse = geom.Size{W: 54, H: 36}, geom.Size{W: 54, H: 36}, true
	}
	for _, e := range ends {
		g.Edges = append(g.Edges, scene.Edge{Tail: e[0], Head: e[1], EdgeLook: &scene.EdgeLook{HeadArrow: 10, TailClip: scene.Root, HeadClip: scene.Root}})
	}
	if dress != nil {
		dress(g)
	}
	d := scene.NewDrawing(g)
	for v, p := range at {
		d.Nodes[v] = geom.Around(p, g.Nodes[v].Size)
	}
	scene.FitFrames(g, d.Nodes, d.Clusters)
	for e, edge := range g.Edges {
		if edge.Tail != edge.Head {
			d.SetWay(int32(e), scene.Way{Points: []geom.Point{at[edge.Tail], at[edge.Head]}, Kind: scene.Firm})
		}
	}
	return g, d
}
