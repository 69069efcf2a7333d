package label_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/label"
)

// page is a graph of ellipses whose edges are drawn.
type page struct {
	g *scene.Graph
	d *scene.Drawing
}

// newPage puts nodes at the given places, and joins the given pairs by straight
// edges with arrowheads, after dress has changed what it likes.
func newPage(at []geom.Point, ends [][2]int32, dress func(g *scene.Graph)) page {
	g, d := scenes.Placed(at, ends, dress)
	for e, edge := range g.Edges {
		from := g.Nodes[edge.Tail].Shape.Border(d.Nodes[edge.Tail], at[edge.Head])
		to := g.Nodes[edge.Head].Shape.Border(d.Nodes[edge.Head], at[edge.Tail])
		d.SetRoute(int32(e), geom.Route{Points: []geom.Point{from, to}})
	}
	return page{g, d}
}

// place places the labels, and checks that none of an edge lies on another or on a node.
func (p page) place(t *testing.T) {
	t.Helper()
	label.Place(p.g, p.d)
	var boxes []geom.Rect
	for e, edge := range p.g.Edges {
		for kind, size := range []geom.Size{edge.Label, edge.XLabel, edge.TailLabel, edge.HeadLabel} {
			if size.Empty() {
				continue
			}
			box := geom.Around([][]geom.Point{p.d.Labels, p.d.XLabels, p.d.TailLabels, p.d.HeadLabels}[kind][e], size).Grow(-1)
			onNode := func(n geom.Rect) bool {
				off := box.Clamp(n.Center()).Sub(n.Center())
				return math.Hypot(off.X/n.W(), off.Y/n.H()) < 0.5
			}
			if slices.ContainsFunc(boxes, box.Overlaps) || slices.ContainsFunc(p.d.Nodes, onNode) {
				t.Errorf("label %d of edge %d, at %v, covers something", kind, e, box.Center())
			}
			boxes = append(boxes, box)
		}
	}
}

// distance returns how far a box is from a straight edge, to within a step along that.
func (p page) distance(box geom.Rect, e int32) float64 {
	line, least := p.line(e), math.Inf(1)
	for i := 0.0; i <= 1000; i++ {
		at := line[0].Lerp(line[len(line)-1], i/1000)
		least = min(least, at.Dist(box.Clamp(at)))
	}
	return least
}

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

func (p page) head(e int32) geom.Point { return p.line(e)[len(p.line(e))-1] }

func (p page) line(e int32) []geom.Point { return geom.Flatten(nil, p.d.Route(e)) }

func points(xy ...float64) (at []geom.Point) {
	for i := 0; i < len(xy); i += 2 {
		at = append(at, geom.Pt(xy[i], xy[i+1]))
	}
	return at
}

func TestEndLabels(t *testing.T) {
	size := geom.Size{W: 10, H: 16}
	for _, distance := range []float64{0, 3, 30} {
		p := newPage(points(0, 0, 200, 0), [][2]int32{{0, 1}}, func(g *scene.Graph) {
			e := g.Edges[0]
			e.HeadLabel, e.LabelDistance, e.LabelAngle = size, distance, 30
		})
		p.place(t)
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
		p.place(t)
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
					e.HeadLabel, e.LabelDistance, e.LabelAngle = size, 60, angle
				}
			})
			p.place(t)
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

func TestEndLabelsStepOffTheirOwnEdge(t *testing.T) {
	for _, size := range []geom.Size{{W: 14, H: 8}, {W: 150, H: 60}} {
		p := newPage(points(0, 0, 500, 0), [][2]int32{{0, 1}}, func(g *scene.Graph) {
			e := g.Edges[0]
			e.TailLabel, e.LabelDistance, e.LabelAngle = size, 100, 0
		})
		p.place(t)
		box := geom.Around(p.d.TailLabels[0], size)
		if gap := p.distance(box, 0); gap == 0 || gap > 6 || math.Abs(box.Center().X-127) > 6 {
			t.Errorf("a label of %v is at %v", size, box.Center())
		}
	}
}

func TestAGoodPlaceIsKeptAndAMissingOneFound(t *testing.T) {
	size, kept := geom.Size{W: 40, H: 16}, geom.Pt(90, -11)
	for _, given := range [][]geom.Point{{kept}, nil, {{X: 100, Y: 300}}, {{X: math.NaN()}}, {{}}} {
		p := newPage(points(0, 0, 300, 0), [][2]int32{{0, 1}}, func(g *scene.Graph) { g.Edges[0].Label = size })
		p.d.Labels = slices.Clone(given)
		p.place(t)
		at := p.d.Labels[0]
		if slices.Contains(given, kept) && at != kept || !slices.Contains(given, kept) && (at.X != 150 || math.Abs(at.Y) != 11) {
			t.Errorf("given %v, the label is at %v", given, at)
		}
	}
}

func TestALabelLeavesANearerEdge(t *testing.T) {
	size := geom.Size{W: 40, H: 16}
	p := newPage(points(0, 0, 300, 0, -100, 24, 400, 24), [][2]int32{{0, 1}, {2, 3}}, func(g *scene.Graph) { g.Edges[0].Label = size })
	p.d.Labels[0] = geom.Pt(150, 15)
	p.place(t)
	if at := p.d.Labels[0]; at.Y > 0 {
		t.Errorf("the label is at %v, between the edges", at)
	}
}

func TestALabelMakesWayForATitleThatCannotMove(t *testing.T) {
	title, size := geom.Size{W: 160, H: 24}, geom.Size{W: 60, H: 16}
	p := newPage(points(0, 0, 0, 200), [][2]int32{{1, 0}}, func(g *scene.Graph) {
		g.Clusters = []scene.Cluster{{Parent: scene.Root, Margin: 8, Label: title, LabelSide: scene.North}}
		g.Nodes[0].Cluster, g.Edges[0].Label = 0, size
	})
	p.d.Boxes, p.d.Labels[0] = true, geom.Pt(33, p.d.Clusters[0].Max.Y-12)
	p.place(t)
	if box := geom.Around(p.d.Labels[0], size); box.Overlaps(label.Title(p.g, p.d, 0)) || p.distance(box, 0) > 8 {
		t.Errorf("the label is at %v", box.Center())
	}
}

// The lower edge is so short that its label has one place, where the label of
// the upper edge is content to lie.
func TestALabelMakesWayForOneWithNoOtherPlace(t *testing.T) {
	size := geom.Size{W: 40, H: 16}
	p := newPage(points(-200, 30, 200, 30, -50, 0, 50, 0, 0, -22), [][2]int32{{0, 1}, {2, 3}}, func(g *scene.Graph) {
		g.Nodes[4].Size = geom.Size{W: 400, H: 36}
		g.Edges[0].Label, g.Edges[1].XLabel, g.Edges[1].HeadArrow = size, size, 0
	})
	p.d.Labels[0] = geom.Pt(0, 19)
	p.place(t)
	if box := geom.Around(p.d.XLabels[1], size); p.struck(box.Grow(-2)) || p.distance(box, 1) > 4 {
		t.Errorf("the xlabel is at %v, and the label at %v", box.Center(), p.d.Labels[0])
	}
}

func TestEveryLabelOfARoomyStarIsByItsOwnEdge(t *testing.T) {
	for seed := range uint64(30) {
		r := rand.New(rand.NewPCG(seed, 1))
		count, at, ends := 2+r.IntN(6), points(0, 0), [][2]int32(nil)
		for i := range count {
			at = append(at, geom.Turn((float64(i)+r.Float64()/3)/float64(count)).Mul(300+100*r.Float64()))
			ends = append(ends, [2]int32{0, int32(i + 1)})
		}
		size := func() geom.Size { return geom.Size{W: float64(10 + r.IntN(35)), H: 14} }
		p := newPage(at, ends, func(g *scene.Graph) {
			for _, e := range g.Edges {
				e.Label, e.XLabel, e.TailLabel, e.HeadLabel = size(), size(), size(), size()
			}
		})
		p.place(t)
		for e, edge := range p.g.Edges {
			for kind, box := range []geom.Rect{
				geom.Around(p.d.Labels[e], edge.Label), geom.Around(p.d.XLabels[e], edge.XLabel),
				geom.Around(p.d.TailLabels[e], edge.TailLabel), geom.Around(p.d.HeadLabels[e], edge.HeadLabel),
			} {
				own := p.distance(box.Grow(-2), int32(e))
				for f := range int32(count) {
					if own == 0 || own > 16 || int(f) != e && p.distance(box.Grow(-2), f) <= own {
						t.Errorf("seed %d: label %d of edge %d is %.1f from it, and %.1f from edge %d", seed, kind, e, own, p.distance(box.Grow(-2), f), f)
					}
				}
			}
		}
	}
}

func TestTitlesNeedNoEdges(t *testing.T) {
	p := newPage(points(0, 0), nil, func(g *scene.Graph) {
		g.Clusters = []scene.Cluster{{Parent: scene.Root, Margin: 8, Label: geom.Size{W: 40, H: 24}, LabelSide: scene.North, LabelFree: true}}
		g.Nodes[0].Cluster = 0
	})
	p.place(t)
	if shift := p.d.CaptionShifts[0]; shift != 0 {
		t.Errorf("the title is %v off the middle", shift)
	}
}
