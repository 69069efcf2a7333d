package finish_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/route"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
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
			d.SetRoute(int32(e), route.Through(g, d, int32(e), []geom.Point{at[edge.Tail], at[edge.Head]}, 0))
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

// polylines returns a drawing of edges without common ends along the given lines.
func polylines(lines ...[]geom.Point) page {
	var edges []plane.Edge
	for i := range int32(len(lines)) {
		edges = append(edges, plane.Edge{U: 2 * i, V: 2*i + 1})
	}
	g := scenes.New(2*len(lines), edges)
	d := scene.NewDrawing(g)
	for e, line := range lines {
		d.SetRoute(int32(e), geom.Route{Points: line})
	}
	return page{g, d}
}

func TestCrossingsAreThoseOfAllPairs(t *testing.T) {
	for seed := range uint64(12) {
		r := rand.New(rand.NewPCG(seed, 1))
		lines, reach := make([][]geom.Point, 2+seed*seed*seed*3), 2000/float64(1+seed%4*9)
		for e := range lines {
			from := geom.Pt(2000*r.Float64(), 900*r.Float64())
			lines[e] = []geom.Point{from, from.Add(geom.Pt(r.NormFloat64(), r.NormFloat64()).Mul(reach))}
		}
		want := 0
		for e, a := range lines {
			for _, b := range lines[:e] {
				if geom.Crosses(a[0], a[1], b[0], b[1]) {
					want++
				}
			}
		}
		p, slack := polylines(lines...), 0
		if want > 100_000 { // an estimate will do
			slack = want / 50
		}
		if got, _ := sheet.Crossings(p.g, p.d); got < want-slack || got > want+slack {
			t.Errorf("seed %d: %d crossings are counted of %d", seed, got, want)
		}
	}
}

func TestOnlyEdgesThatChangeSidesCross(t *testing.T) {
	level := points(0, 0, 50, 0, 100, 0)
	for name, c := range map[string]struct {
		other []geom.Point
		want  int
	}{
		"at both corners": {points(40, -30, 50, 0, 30, 30), 1},
		"leaving in line": {points(60, -30, 50, 0, 20, 0), 0},
		"at one corner":   {points(50, -30, 50, 30), 1},
		"touching":        {points(40, 30, 50, 0, 60, 30), 0},
		"ending on it":    {points(20, 30, 20, 0), 0},
		"merging":         {points(20, 30, 20, 0, 100, 0), 0},
		"twice":           {points(10, 10, 20, -10, 30, 10), 2},
	} {
		for _, p := range []page{polylines(level, c.other), polylines(c.other, level)} {
			if got, _ := sheet.Crossings(p.g, p.d); got != c.want {
				t.Errorf("%s: %d crossings", name, got)
			}
		}
	}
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

var fan, fanEdges = points(0, 0, -120, 100, 0, 120, 130, 90), [][2]int32{{1, 0}, {2, 0}, {3, 0}}

func TestSplinesReshapeAsFarAsTheLayoutAllows(t *testing.T) {
	for _, c := range []struct {
		splines  scene.Splines
		freedom  route.Freedom
		straight [2]bool // the edge that was bent, and one that was not
	}{
		{scene.SplinesLine, route.Free, [2]bool{true, true}},
		{scene.SplinesLine, route.Fixed, [2]bool{false, true}},
		{scene.SplinesCurved, route.Plane, [2]bool{false, false}},
		{scene.SplinesCurved, route.Straight, [2]bool{false, true}},
	} {
		p := newPage(fan, fanEdges, func(g *scene.Graph) { g.Splines, g.Edges[0].Label = c.splines, geom.Size{W: 30, H: 16} })
		p.d.SetRoute(0, route.Through(p.g, p.d, 0, []geom.Point{fan[1], {X: -200, Y: -60}, fan[0]}, 0))
		p.d.Labels[0] = geom.Pt(-190, -60)
		p.complete(t, c.freedom)
		if got := [2]bool{len(p.line(0)) == 2, len(p.line(1)) == 2}; got != c.straight {
			t.Errorf("splines %d, freedom %d: straight %v", c.splines, c.freedom, got)
		}
	}
}

func TestSameHeadsMeet(t *testing.T) {
	for _, freedom := range []route.Freedom{route.Free, route.Straight} {
		p := newPage(fan, fanEdges, func(g *scene.Graph) {
			for _, e := range g.Edges {
				e.SameHead = 1
			}
		})
		p.complete(t, freedom)
		if p.head(0) != p.head(1) || p.head(1) != p.head(2) || p.d.Stats.Warnings != nil {
			t.Errorf("freedom %d: the heads are %v, %v and %v", freedom, p.head(0), p.head(1), p.head(2))
		}
		// Round an edge that is not one of them, they would have to cross it.
		p = newPage(fan, fanEdges, func(g *scene.Graph) { g.Edges[0].SameHead, g.Edges[2].SameHead = 1, 1 })
		p.d.SetRoute(1, geom.Route{Points: points(20, 107, 60, 100, 18, 14)})
		p.complete(t, freedom, audit.Crossing)
		if joined := p.head(0) == p.head(2); joined != (freedom == route.Free) || joined == (p.d.Stats.Warnings != nil) {
			t.Errorf("freedom %d: joined %t, with the warnings %q", freedom, joined, p.d.Stats.Warnings)
		}
	}
}

func TestRightAnglesSurviveClipping(t *testing.T) {
	p := newPage(points(0, 0, 200, 150), [][2]int32{{0, 1}}, func(g *scene.Graph) {
		g.Splines, g.Clusters, g.Nodes[0].Cluster = scene.SplinesOrtho, []scene.Cluster{{Parent: scene.Root, Margin: 20}}, 0
		g.Edges[0].TailClip, g.Edges[0].HeadUnclipped = 0, true
	})
	p.d.SetRoute(0, geom.Route{Points: points(27, 0, 190, 0, 190, 133)})
	p.complete(t, route.Free)
	r := p.d.Route(0)
	for i, q := range r.Points[1:] {
		if step := q.Sub(r.Points[i]); step.X != 0 && step.Y != 0 || r.Curved {
			t.Fatalf("the route is %v", r)
		}
	}
	if math.Abs(r.Points[0].X-47) > 0.01 || p.head(0) != geom.Pt(200, 150) {
		t.Errorf("the route is %v", r)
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

var compassPoints = points(1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1)

func TestEdgesMeetPortsSquarely(t *testing.T) {
	for i, tail := range compassPoints {
		for k, head := range compassPoints {
			for _, arrow := range []float64{10, 22} {
				p := newPage(points(0, 0, float64(30*i+130), float64(50*k-180)), [][2]int32{{0, 1}}, func(g *scene.Graph) {
					e := g.Edges[0]
					e.TailPort, e.HeadPort, e.TailArrow, e.HeadArrow = &scene.Port{Compass: tail}, &scene.Port{Compass: head}, arrow, arrow
				})
				route.Ports(p.g, p.d)
				p.complete(t, route.Straight)
				line := p.line(0)
				for _, compass := range []geom.Point{tail, head} {
					base, _ := geom.Along(line, arrow/geom.Length(line))
					if way := base.Sub(line[0]); math.Abs(way.X*way.Y) > 0.1*arrow*arrow || way.Dot(compass) <= 0 {
						t.Errorf("from %v to %v: an arrowhead lies along %v", tail, head, way)
					}
					slices.Reverse(line)
				}
				if p.struck(geom.Around(geom.Point{}, geom.Size{W: 36, H: 24})) {
					t.Errorf("from %v to %v: the edge runs over its tail", tail, head)
				}
			}
		}
	}
}

// A chain runs down through a node that has loops between its compass points.
func TestLoopsBetweenPortsNestWithinTheirMargins(t *testing.T) {
	east := points(0, 1, 1, 1, 1, 0, 1, -1, 0, -1)
	for from := range east {
		for to := from; to < len(east); to++ {
			if from == to && east[from].X == 0 {
				continue // two of them would lean the same way
			}
			ports := [][2]int{{from, to}, {to, from}, {0, 4}}
			p := newPage(points(0, 0, 0, 200, 0, -200), [][2]int32{{0, 0}, {0, 0}, {0, 0}, {1, 0}, {0, 2}}, func(g *scene.Graph) {
				for e, pair := range ports {
					g.Edges[e].TailPort, g.Edges[e].HeadPort = &scene.Port{Compass: east[pair[0]]}, &scene.Port{Compass: east[pair[1]]}
				}
				g.Edges[2].Label = geom.Size{W: 40, H: 16}
			})
			loops := []int32{0, 1, 2}
			route.Loops(p.g, p.d, loops, geom.Pt(1, 0), 1)
			m := route.LoopMargins(p.g, loops, scene.East)
			room := geom.Rect{Min: geom.Pt(-27-m[scene.West], -18-m[scene.South]), Max: geom.Pt(27+m[scene.East], 18+m[scene.North])}.Grow(0.01)
			for _, e := range loops {
				if slices.ContainsFunc(p.line(e), func(q geom.Point) bool { return !room.Has(q) }) || m[scene.West] > 0 {
					t.Errorf("%v: loop %d leaves the margins %v", ports, e, m)
				}
			}
			p.complete(t, route.Free)
			if p.d.Stats.Crossings > 0 {
				t.Errorf("%v: %d crossings", ports, p.d.Stats.Crossings)
			}
		}
	}
}

func TestLoopsPassEachOthersLabels(t *testing.T) {
	label := geom.Size{W: 150, H: 17}
	for _, splines := range []scene.Splines{scene.SplinesSmooth, scene.SplinesOrtho} {
		for _, dir := range points(0, 1, 1, 0, 0, -1) {
			p := newPage(points(0, 0), [][2]int32{{0, 0}, {0, 0}, {0, 0}}, func(g *scene.Graph) {
				g.Splines = splines
				for _, e := range g.Edges {
					e.Label = label
				}
			})
			route.Loops(p.g, p.d, []int32{0, 1, 2}, dir, 1)
			p.complete(t, route.Free)
			for e, at := range p.d.Labels {
				if p.struck(geom.Around(at, label).Grow(-2)) || p.d.Route(int32(e)).Curved == (splines == scene.SplinesOrtho) {
					t.Errorf("splines %d, toward %v: label %d is struck, or its loop has the wrong kind", splines, dir, e)
				}
			}
		}
	}
}

// The chain must go round a loop that spans its side, and a loop on its very port
// must lean away.
func TestEdgesKeepClearOfALoopAcrossTheirSide(t *testing.T) {
	for _, ports := range [][]geom.Point{points(-1, 1, 1, 1), points(1, 1, -1, -1), points(1, -1, -1, -1), points(1, 0, -1, 0), points(0, 1, 0, 1), points(0, -1, 0, -1)} {
		p := newPage(points(0, 0, 0, 90, 0, -90), [][2]int32{{0, 0}, {1, 0}, {0, 2}}, func(g *scene.Graph) {
			g.Edges[0].TailPort, g.Edges[0].HeadPort = &scene.Port{Compass: ports[0]}, &scene.Port{Compass: ports[1]}
		})
		route.Loops(p.g, p.d, []int32{0}, geom.Pt(1, 0), 1)
		p.complete(t, route.Free)
	}
}

func TestAWideFanJoinsWithoutCrossings(t *testing.T) {
	at, edges := points(0, 0), [][2]int32{}
	for i := range int32(14) {
		at, edges = append(at, geom.Pt(float64(72*i-470), 160)), append(edges, [2]int32{i + 1, 0})
	}
	p := newPage(at, edges, func(g *scene.Graph) {
		for _, e := range g.Edges {
			e.SameHead = 1
		}
	})
	for e, edge := range edges {
		from := at[edge[0]]
		p.d.SetWay(int32(e), scene.Way{Points: []geom.Point{from, {X: from.X, Y: 100}, {}}, Kind: scene.Loose})
	}
	p.complete(t, route.Free)
	if p.head(0) != p.head(13) {
		t.Errorf("the outer heads are %v and %v", p.head(0), p.head(13))
	}
}

func TestEdgesMayLeaveACrossingInLine(t *testing.T) {
	p := polylines(points(-30, 30, 0, 0, 40, 0), points(-10, 40, 0, 0, -40, 0))
	if got, _ := sheet.Crossings(p.g, p.d); got != 1 {
		t.Errorf("%d crossings", got)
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
