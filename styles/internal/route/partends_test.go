package route

import (
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// A hub's edges leave it almost in line, and another edge passes under it beside them.
func TestPartedEndsStayOffAnEdgeUnderTheirNode(t *testing.T) {
	const spokes = 20
	for _, beside := range []float64{-6, -2, 2, 6} {
		g, centres := new(scene.Graph), []geom.Point{{}, {X: -500, Y: beside}, {X: 500, Y: beside}}
		g.Edges = append(g.Edges, scene.Edge{Tail: 1, Head: 2})
		for i := range spokes {
			g.Edges = append(g.Edges, scene.Edge{Head: int32(len(centres)), EdgeLook: new(scene.EdgeLook)})
			centres = append(centres, geom.Pt(9000, -beside*float64(i)))
		}
		g.Edges[0].EdgeLook = g.Edges[1].EdgeLook
		g.Nodes = make([]scene.Node, len(centres))
		p := parting{g, scene.NewDrawing(g)}
		for v, at := range centres {
			g.Nodes[v].NodeLook, p.d.Nodes[v] = new(scene.NodeLook), geom.Around(at, geom.Size{W: 100, H: 100})
		}
		for i, e := range g.Edges {
			from := scene.Shape{}.Border(p.d.Nodes[e.Tail], centres[e.Head])
			p.d.SetRoute(int32(i), geom.Route{Points: []geom.Point{from, centres[e.Head]}})
		}
		partEnds(g, p.d)
		for e := int32(1); e <= spokes; e++ {
			if tip := p.tip(2 * e); (tip.Y-beside)*beside >= 0 || e > 1 && tip.Dist(*p.tip(2*e - 2)) < 1 {
				t.Errorf("with an edge at %v, spoke %d starts at %v", beside, e, tip)
			}
		}
	}
}
