package finish_test

import (
	"errors"
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// page is a graph of ellipses with a drawing, as a layout would leave it.
type page struct {
	g *scene.Graph
	d *scene.Drawing
}

// newPage puts nodes at the given places, and joins the given pairs by straight
// edges with arrowheads, after dress has changed what it likes.
func newPage(at []geom.Point, ends [][2]int32, dress func(g *scene.Graph)) page {
	g := scenes.New(len(at), nil)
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
	return page{g, d}
}

func (p page) complete(t *testing.T, freedom route.Freedom, allowed ...audit.Problem) {
	t.Helper()
	if err := finish.Complete(p.g, p.d, freedom, false); err != nil {
		t.Fatal(err)
	}
	for _, fault := range audit.Check(p.g, p.d).Except(allowed...) {
		t.Error(fault)
	}
}

func (p page) line(e int32) []geom.Point { return geom.Flatten(nil, p.d.Route(e)) }

func (p page) head(e int32) geom.Point { return p.line(e)[len(p.line(e))-1] }

func (p page) struck(box geom.Rect) bool {
	for e := range int32(len(p.g.Edges)) {
		for i, line := 1, p.line(e); i < len(line); i++ {
			if box.Meets(line[i-1], line[i]) {
				return true
			}
		}
	}
	return false
}

func points(xy ...float64) (at []geom.Point) {
	for i := 0; i < len(xy); i += 2 {
		at = append(at, geom.Pt(xy[i], xy[i+1]))
	}
	return at
}

func TestStrictGoesByVisibleRoutes(t *testing.T) {
	for _, hidden := range []bool{false, true} {
		p := newPage(points(0, 0, 200, 200, 0, 200, 200, 0), [][2]int32{{0, 1}, {2, 3}}, func(g *scene.Graph) { g.Edges[0].Invisible = hidden })
		r, refused := errors.AsType[*scene.Refusal](finish.Complete(p.g, p.d, route.Free, true))
		if refused == hidden || refused && (len(r.Nodes) != 4 || p.d.Stats.Crossings != 1) {
			t.Errorf("hidden %t: %v, %d crossings", hidden, r, p.d.Stats.Crossings)
		}
	}
}

func TestEndLabels(t *testing.T) {
	size := geom.Size{W: 10, H: 16}
	for _, distance := range []float64{0, 3, 30} {
		p := newPage(points(0, 0, 200, 0), [][2]int32{{0, 1}}, func(g *scene.Graph) {
			e := g.Edges[0]
			e.HeadLabel, e.LabelDistance, e.LabelAngle = size, distance, 30
		})
		p.complete(t, route.Free)
		at, arrow := p.d.HeadLabels[0], geom.Rect{Min: geom.Pt(163, -3.5), Max: geom.Pt(173, 3.5)}
		if geom.Around(at, size).Grow(-2).Overlaps(arrow) || at.Dist(p.head(0)) > 31 {
			t.Errorf("distance %v: the label is at %v", distance, at)
		}
		if want := geom.Pt(173-15*math.Sqrt(3), -15); distance == 30 && at.Dist(want) > 0.01 {
			t.Errorf("the label is at %v, not %v", at, want)
		}
	}
}

func TestTitlesAndXLabelsKeepOffEdges(t *testing.T) {
	for _, just := range []scene.Side{scene.NoSide, scene.West, scene.East} {
		title, xlabel := geom.Size{W: 160, H: 24}, geom.Size{W: 40, H: 16}
		p := newPage(points(0, 0, 0, 150, -100, 250), [][2]int32{{1, 0}, {1, 2}}, func(g *scene.Graph) {
			g.Clusters = []scene.Cluster{{Parent: scene.Root, Margin: 8, Label: title, LabelSide: scene.North, LabelJust: just, LabelFree: just == scene.NoSide}}
			g.Nodes[0].Cluster, g.Nodes[1].XLabel = 0, xlabel
		})
		p.complete(t, route.Free)
		frame := p.d.Clusters[0]
		at := geom.Pt(frame.Center().X+just.Normal().X*(frame.W()-title.W)/2, frame.Max.Y-title.H/2)
		if just == scene.NoSide {
			at.X += p.d.CaptionShifts[0]
		}
		if p.struck(geom.Around(at, title).Grow(-6)) || p.struck(geom.Around(p.d.NodeXLabels[1], xlabel).Grow(-2)) {
			t.Errorf("labeljust %d: the title is at %v and the xlabel at %v", just, at, p.d.NodeXLabels[1])
		}
	}
}

func TestEndLabelsGetOffOtherEdges(t *testing.T) {
	for _, count := range []int{3, 6, 11, 20} {
		for _, angle := range []float64{-25, 25, 70} {
			at, ends, size := points(0, 0), [][2]int32(nil), geom.Size{W: 50, H: 16}
			for i := range count {
				at, ends = append(at, geom.Pt(72*(float64(i)-float64(count-1)/2), 400)), append(ends, [2]int32{0, int32(i + 1)})
			}
			p := newPage(at, ends, func(g *scene.Graph) {
				for _, e := range g.Edges {
					e.HeadLabel, e.LabelDistance, e.LabelAngle, e.SameTail = size, 60, angle, 1
				}
			})
			p.complete(t, route.Free)
			for e, label := range p.d.HeadLabels {
				box := geom.Around(label, size)
				for f := range int32(count) {
					for i, line := 1, p.line(f); i < len(line) && int(f) != e; i++ {
						if box.Grow(-2).Meets(line[i-1], line[i]) {
							t.Errorf("%d edges, labelangle %v: edge %d runs through label %d", count, angle, f, e)
						}
					}
				}
				if head := p.head(int32(e)); box.Clamp(head).Dist(head) > 70 {
					t.Errorf("%d edges, labelangle %v: label %d has left its end", count, angle, e)
				}
			}
		}
	}
}
