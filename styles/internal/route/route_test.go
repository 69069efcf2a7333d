package route_test

import (
	"math"
	"slices"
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
	g, d := scenes.Placed(at, ends, dress)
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
		p.d.SetWay(0, scene.Way{Points: []geom.Point{fan[1], {X: -200, Y: -60}, fan[0]}, Kind: scene.Firm})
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
	p.d.SetRoute(0, geom.Route{Points: points(27, 0, 184, 0, 184, 135)})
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

var compassPoints = points(1, 0, 1, 1, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1, 1, -1)

func TestEdgesMeetPortsSquarely(t *testing.T) {
	for i, tail := range compassPoints {
		for k, head := range compassPoints {
			for _, arrow := range []float64{10, 22} {
				p := newPage(points(0, 0, float64(30*i+130), float64(50*k-180)), [][2]int32{{0, 1}}, func(g *scene.Graph) {
					e := g.Edges[0]
					e.TailPort, e.HeadPort, e.TailArrow, e.HeadArrow = &scene.Port{Compass: tail}, &scene.Port{Compass: head}, arrow, arrow
				})
				p.d.SkipsPorts = true
				p.complete(t, route.Fixed)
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
			route.DrawLoops(p.g, p.d, loops, geom.Pt(1, 0), 1)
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
			p.d.Loops = []scene.LoopWay{{Edges: []int32{0, 1, 2}, Toward: dir, Slope: 1}}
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
		p.d.Loops = []scene.LoopWay{{Edges: []int32{0}, Toward: geom.Pt(1, 0), Slope: 1}}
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

func TestSquareLoopsNestAndEndOnTheirNode(t *testing.T) {
	spike := scene.Shape{Polygon: points(0, 1, -0.3, 0, -1, -1, 1, -1, 0.3, 0)}
	for _, shape := range []scene.Shape{{}, {Ellipse: true}, spike} {
		for labelled := range 16 {
			for _, dir := range points(0, 1, 1, 0, 0, -1) {
				p := newPage(points(0, 0), make([][2]int32, 4), func(g *scene.Graph) {
					g.Splines, g.Nodes[0].Shape = scene.SplinesOrtho, shape
					for i, e := range g.Edges {
						e.Label = geom.Size{W: float64(labelled >> i & 1 * 22), H: float64(labelled >> i & 1 * 17)}
					}
				})
				p.d.Loops = []scene.LoopWay{{Edges: []int32{0, 1, 2, 3}, Toward: dir, Slope: 1}}
				p.complete(t, route.Free)
				for e := range int32(4) {
					if off := shape.Gauge(p.d.Nodes[0], p.head(e)); math.Abs(off-1) > 0.05 || p.d.Stats.Crossings > 0 {
						t.Errorf("labels %04b toward %v: loop %d ends at %v, with %d crossings", labelled, dir, e, p.head(e), p.d.Stats.Crossings)
					}
				}
			}
		}
	}
}

func TestAnUnclippedArrowheadLiesOnOneSegment(t *testing.T) {
	for x := 0.0; x < 26; x += 2 {
		p := newPage(points(0, 100, 0, 0), [][2]int32{{0, 1}}, func(g *scene.Graph) { g.Splines, g.Edges[0].HeadUnclipped = scene.SplinesOrtho, true })
		p.d.SetWay(0, scene.Way{Points: points(x, 82, x, 18), Kind: scene.Square})
		p.complete(t, route.Free)
		line := p.line(0)
		base, _ := geom.PointAlong(line, geom.Length(line)-10)
		if way := p.head(0).Sub(base); math.Abs(way.X*way.Y) > 0.01 || p.head(0).Y != 0 {
			t.Errorf("at %v: the route is %v", x, line)
		}
	}
}

// A bundle between a near edge on one side and open space on the other.
func TestParallelsTakeTheRoomThatIsFree(t *testing.T) {
	for count := 2; count < 12; count++ {
		ends, edges := [][2]int32{{0, 2}, {2, 1}}, []int32{}
		for i := range int32(count) {
			ends, edges = append(ends, [2]int32{i % 2, 1 - i%2}), append(edges, i+2)
		}
		p := newPage(points(0, 0, 400, 0, 200, 45), ends, nil)
		p.d.SetBundle(p.g, scene.Bundle{Edges: edges, Room: [2]float64{1000, 1000}}, scene.Way{Points: points(0, 0, 400, 0), Kind: scene.Firm})
		p.complete(t, route.Straight)
		for _, e := range edges[1:] {
			above, _ := geom.Along(p.line(e-1), 0.5)
			below, _ := geom.Along(p.line(e), 0.5)
			if above.Y-below.Y < 12 {
				t.Errorf("of %d edges, two pass at %v and %v", count, above, below)
			}
		}
	}
}
