package route_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// looseWay names two nodes, and the corners between them.
type looseWay struct {
	tail, head int32
	corners    []geom.Point
}

// placement puts boxes of 54 by 36 points at some places, with an arrow along each way.
func placement(at []geom.Point, ways ...looseWay) (*scene.Graph, *scene.Drawing) {
	g := scenes.New(len(at), nil)
	for _, w := range ways {
		g.Edges = append(g.Edges, scene.Edge{Tail: w.tail, Head: w.head, EdgeLook: &scene.EdgeLook{HeadArrow: 10, TailClip: scene.Root, HeadClip: scene.Root}})
	}
	d := scene.NewDrawing(g)
	for v, p := range at {
		g.Nodes[v].Size, g.Nodes[v].Shape = geom.Size{W: 54, H: 36}, scene.Shape{}
		d.Nodes[v] = geom.Around(p, g.Nodes[v].Size)
	}
	for e, w := range ways {
		d.SetWay(int32(e), scene.Way{Points: slices.Concat([]geom.Point{at[w.tail]}, w.corners, []geom.Point{at[w.head]}), Kind: scene.Loose})
	}
	return g, d
}

func ease(t *testing.T, g *scene.Graph, d *scene.Drawing) {
	t.Helper()
	route.Draw(g, d, route.Free)
	d.Bounds = scene.Bounds(g, d)
	for _, fault := range audit.Check(g, d).Except() {
		t.Error(fault)
	}
}

// sharpestTurn returns the most degrees by which a route turns within 16 points.
func sharpestTurn(r geom.Route) (most float64) {
	line := geom.Flatten(nil, r)
	line = geom.Resample(nil, line, int(geom.Length(line)/4)+1)
	for i := 5; i < len(line); i++ {
		a, b := line[i-4].Sub(line[i-5]), line[i].Sub(line[i-1])
		most = max(most, math.Abs(math.Atan2(a.Cross(b), a.Dot(b)))*180/math.Pi)
	}
	return most
}

func TestAnEdgeWithNothingInItsWayIsStraight(t *testing.T) {
	g, d := placement([]geom.Point{{}, {Y: -300}}, looseWay{0, 1, []geom.Point{{X: 30, Y: -80}, {X: -25, Y: -200}}})
	if ease(t, g, d); len(d.Route(0).Points) != 2 {
		t.Errorf("the route is %v", d.Route(0))
	}
}

func TestEdgesRoundANodeAreCalmAndApart(t *testing.T) {
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 0))
		depth, aside := 90+60*rng.Float64(), 20*rng.Float64()
		var ways []looseWay
		for i := range 1 + seed%4 {
			x := aside + 36 + 10*float64(i)
			ways = append(ways, looseWay{0, 2, []geom.Point{{X: x, Y: 18 - depth}, {X: x, Y: -18 - depth}}})
		}
		g, d := placement([]geom.Point{{}, {X: aside, Y: -depth}, {Y: -2 * depth}}, ways...)
		ease(t, g, d)
		for e := range int32(len(ways)) {
			if turn := sharpestTurn(d.Route(e)); turn > 30 {
				t.Errorf("seed %d: edge %d turns by %.0f degrees within 16 points", seed, e, turn)
			}
			middle, _ := geom.Along(geom.Flatten(nil, d.Route(e)), 0.5)
			if inner, _ := geom.Along(geom.Flatten(nil, d.Route(max(e-1, 0))), 0.5); e > 0 && middle.Dist(inner) < 6 {
				t.Errorf("seed %d: edge %d hugs its neighbour", seed, e)
			}
		}
	}
}

func TestArrowheadsAtANodeStandApart(t *testing.T) {
	at, ways := []geom.Point{{}}, []looseWay(nil)
	for i := range int32(5) {
		at, ways = append(at, geom.Pt(70*float64(i-1), 500)), append(ways, looseWay{tail: i + 1})
	}
	g, d := placement(at, ways...)
	ease(t, g, d)
	for e := int32(1); e < 5; e++ {
		if gap := scene.TipOf(d, 2*e+1).Dist(scene.TipOf(d, 2*e-1)); gap < 7 {
			t.Errorf("heads %d and %d are %.1f points apart", e-1, e, gap)
		}
	}
}

func TestAnEdgeLeavesItsPortSquarelyHoweverFlatItRuns(t *testing.T) {
	for _, far := range []float64{-400, -90, 0, 250} {
		g, d := placement([]geom.Point{{}, {X: far, Y: -72}}, looseWay{tail: 0, head: 1})
		g.Edges[0].TailPort = &scene.Port{Compass: geom.Pt(0, -1)}
		d.SetWay(0, scene.Way{Points: []geom.Point{{Y: -18}, {X: far, Y: -72}}, Kind: scene.Loose})
		ease(t, g, d)
		line := geom.Flatten(nil, d.Route(0))
		if at, _ := geom.PointAlong(line, 12); line[0] != geom.Pt(0, -18) || at.Y > -22 {
			t.Errorf("toward %v, the edge runs from %v by %v", far, line[0], at)
		}
	}
}

func TestALabelStaysBesideItsEdge(t *testing.T) {
	g, d := placement([]geom.Point{{}, {Y: -160}}, looseWay{0, 1, []geom.Point{{X: 30, Y: -70}, {X: 30, Y: -90}}})
	g.Edges[0].Label, d.Labels = geom.Size{W: 40, H: 16}, []geom.Point{{X: 53, Y: -80}}
	if ease(t, g, d); len(d.Route(0).Points) != 2 || math.Abs(d.Labels[0].X-23) > 2 {
		t.Errorf("the route is %v, and its label at %v", d.Route(0), d.Labels[0])
	}
}

func TestEndsReachARoundedCorner(t *testing.T) {
	g, d := placement([]geom.Point{{}, {X: 108, Y: -72}}, looseWay{tail: 0, head: 1})
	g.Nodes[1].NodeLook = &scene.NodeLook{Stroke: scene.Stroke{Rounded: true}}
	ease(t, g, d)
	if depth := scene.TipOf(d, 1).Dist(geom.Pt(81, -54)); depth < 3 || depth > 7 {
		t.Errorf("the head stops %.1f points within the corner of the box", depth)
	}
}
