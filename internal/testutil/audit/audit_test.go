package audit

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

func line(points ...geom.Point) geom.Route { return geom.Route{Points: points} }

// sound returns four nodes in a square, two level edges with labels, and a cluster around node 0.
func sound() (*scene.Graph, *scene.Drawing) {
	size := geom.Size{W: 20, H: 20}
	g := &scene.Graph{Name: func(v int32) string { return fmt.Sprint(v) }, Clusters: []scene.Cluster{{Parent: scene.Root}}}
	for range 4 {
		g.Nodes = append(g.Nodes, scene.Node{NodeLook: &scene.NodeLook{}, Size: size, Cluster: scene.Root})
	}
	g.Nodes[0].Cluster = 0
	for _, tail := range []int32{0, 2} {
		g.Edges = append(g.Edges, scene.Edge{Tail: tail, Head: tail + 1,
			EdgeLook: &scene.EdgeLook{Label: size, TailClip: scene.Root, HeadClip: scene.Root}})
	}
	d := scene.NewDrawing(g)
	for i := range d.Nodes {
		d.Nodes[i] = geom.Around(geom.Pt(float64(100*(i%2)), float64(100*(i/2))), size)
	}
	d.Bounds, d.Clusters[0] = d.Nodes[0].Grow(200), d.Nodes[0].Grow(8)
	d.SetRoute(0, line(geom.Pt(10, 0), geom.Pt(90, 0)))
	d.SetRoute(1, line(geom.Pt(10, 100), geom.Pt(90, 100)))
	d.Labels[0], d.Labels[1] = geom.Pt(50, 12), geom.Pt(50, 88)
	return g, d
}

func TestEachProblemIsFound(t *testing.T) {
	if found := Check(sound()); len(found) > 0 {
		t.Fatal(found)
	}
	via := func(p geom.Point) func(*scene.Graph, *scene.Drawing) {
		return func(_ *scene.Graph, d *scene.Drawing) { d.SetRoute(0, line(geom.Pt(10, 0), p, geom.Pt(90, 0))) }
	}
	for problem, spoil := range map[Problem]func(*scene.Graph, *scene.Drawing){
		OffPage:     via(geom.Pt(50, -999)),
		Crossing:    via(geom.Pt(50, 100)),
		ThroughNode: via(geom.Pt(0, 95)),
		TooSmall:    func(_ *scene.Graph, d *scene.Drawing) { d.Nodes[3].Max.Y -= 2 },
		Overlap:     func(_ *scene.Graph, d *scene.Drawing) { d.Nodes[3].Min.Y = 5 },
		Loose:       func(_ *scene.Graph, d *scene.Drawing) { d.Route(0).Points[1].X = 80 },
		WrongPort:   func(g *scene.Graph, _ *scene.Drawing) { g.Edges[0].HeadPort = &scene.Port{Compass: geom.Pt(1, 0)} },
		LabelHidden: func(_ *scene.Graph, d *scene.Drawing) { d.Labels[0] = geom.Pt(85, 0) },
		LabelAstray: func(_ *scene.Graph, d *scene.Drawing) { d.Labels[0] = geom.Pt(50, -70) },
		WrongFrame:  func(_ *scene.Graph, d *scene.Drawing) { d.Clusters[0].Max.X = 95 },
	} {
		g, d := sound()
		if spoil(g, d); len(Check(g, d)[problem]) == 0 {
			t.Errorf("missed: %s", problem)
		}
	}
}

func TestNearPairsMissesNone(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var items []*item
	for i := range int32(600) {
		a := geom.Pt(1000*r.Float64(), 1000*r.Float64())
		items = append(items, &item{segment, i, a, a.Lerp(geom.Pt(1000*r.Float64(), 1000*r.Float64()), r.Float64()/4)})
	}
	visited := map[[2]*item]bool{}
	nearPairs(items, geom.Rect{Max: geom.Pt(1000, 1000)}, func(a, b *item) { visited[[2]*item{a, b}] = true })
	for i, p := range items {
		for _, q := range items[:i] {
			if geom.Crosses(p.a, p.b, q.a, q.b) && !visited[[2]*item{p, q}] {
				t.Fatalf("missed %v and %v", p, q)
			}
		}
	}
	if len(visited) > len(items)*len(items)/10 {
		t.Errorf("visited %d pairs", len(visited))
	}
}
