package pipeline

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// whiteboard draws the statements of a digraph of boxes with the orthogonal layout.
func whiteboard(t *testing.T, statements string) (map[string]geom.Rect, []geom.Rect, *Result) {
	t.Helper()
	return boxes(t, "digraph { canon_layout=orthogonal; node [shape=box]; "+statements+" }")
}

func TestAWhiteboardOfAGridHasNoBend(t *testing.T) {
	_, _, r := boxes(t, "graph { canon_layout=orthogonal; a -- b -- c; d -- e -- f; g -- h -- i; a -- d -- g; b -- e -- h; c -- f -- i }")
	for e := range r.page.scene.Edges {
		if line := r.page.drawing.Route(int32(e)).Points; len(line) != 2 || line[0].X != line[1].X && line[0].Y != line[1].Y {
			t.Errorf("edge %d runs along %v", e, line)
		}
	}
}

func TestAChainRunsStraightAlongRankdir(t *testing.T) {
	for rankdir, way := range map[string]geom.Point{"TB": {Y: -1}, "BT": {Y: 1}, "LR": {X: 1}, "RL": {X: -1}} {
		nodes, _, _ := whiteboard(t, "rankdir="+rankdir+"; a -> b -> c -> d -> e")
		for _, pair := range []string{"ab", "bc", "cd", "de"} {
			if step := nodes[pair[1:]].Center().Sub(nodes[pair[:1]].Center()); step.Unit() != way {
				t.Errorf("%s: %s runs along %v", rankdir, pair, step)
			}
		}
	}
}

func TestOnlyPlainBoxesGrowAndToTwiceTheirSize(t *testing.T) {
	for look, most := range map[string]float64{"shape=box": 2, "fixedsize=true": 1, "shape=cylinder": 1, "shape=record": 1, "shape=ellipse": 1} {
		alone, _, _ := whiteboard(t, "hub ["+look+"]")
		nodes, _, _ := whiteboard(t, "hub ["+look+"]; hub -> {a b c d e f g}; {h i j} -> hub")
		if growth := max(nodes["hub"].W()/alone["hub"].W(), nodes["hub"].H()/alone["hub"].H()); growth > most || most > 1 && growth == 1 {
			t.Errorf("a hub with %s has grown %.2f times", look, growth)
		}
	}
}

func TestRankSetsAndTiersAreRows(t *testing.T) {
	for _, statements := range []string{"a -> x -> y -> b; c -> y; {rank=same; a; b; c}", "top -> {a b c} -> {x y}"} {
		nodes, _, _ := whiteboard(t, statements)
		if y := nodes["a"].Center().Y; nodes["b"].Center().Y != y || nodes["c"].Center().Y != y {
			t.Errorf("with %s, the nodes are at %v", statements, nodes)
		}
	}
}

func TestATreeOnAWhiteboardIsSymmetric(t *testing.T) {
	nodes, _, _ := whiteboard(t, "r -> {a b}; a -> {c d}; b -> {e f}")
	x := func(name string) float64 { return nodes[name].Center().X - nodes["r"].Center().X }
	if math.Abs(x("a")+x("b"))+math.Abs(x("c")+x("f"))+math.Abs(x("d")+x("e")) > 3 {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestAutoDrawsAnUndirectedGraphWithRightAnglesAsAWhiteboard(t *testing.T) {
	for attrs, want := range map[string]string{"splines=ortho": "orthogonal", "splines=ortho; rankdir=LR": "layered"} {
		graph := "graph { " + attrs + "; a -- b -- c -- d -- a; "
		picked, _, _ := boxes(t, graph+"}")
		if named, _, _ := boxes(t, graph+"canon_layout="+want+" }"); !maps.Equal(picked, named) {
			t.Errorf("with %s, the nodes are at %v, and in %s at %v", attrs, picked, want, named)
		}
	}
}

func TestAHubOfAnyDegreeHasNoCrossing(t *testing.T) {
	var spokes strings.Builder
	for i := range 40 {
		fmt.Fprintf(&spokes, "n%d -> hub; ", i)
	}
	if _, _, r := whiteboard(t, spokes.String()); r.Report.Crossings != 0 {
		t.Errorf("%d crossings", r.Report.Crossings)
	}
}

func TestAPipelineWithABypassKeepsItsDirection(t *testing.T) {
	nodes, _, _ := whiteboard(t, "rankdir=LR; a -> b -> c -> d -> e -> f; b -> f")
	for _, pair := range []string{"ab", "bc", "cd", "de", "ef"} {
		if nodes[pair[1:]].Min.X < nodes[pair[:1]].Max.X {
			t.Errorf("%s does not run to the right: %v", pair, nodes)
		}
	}
}

func TestAForkAndItsJoinStandOnOneAxis(t *testing.T) {
	for _, shape := range []string{"box", "ellipse"} {
		for _, row := range []string{"p q", "p q r", "p q r s"} {
			nodes, _, _ := whiteboard(t, "node [shape="+shape+"]; top -> fork -> {"+row+"} -> join -> end")
			all := geom.Nothing()
			for _, name := range strings.Fields(row) {
				all = all.Union(nodes[name])
			}
			for _, name := range []string{"top", "fork", "join", "end"} {
				if off := nodes[name].Center().X - all.Center().X; math.Abs(off) > 2 {
					t.Errorf("%s over %s: %s is %.0f points off the axis", shape, row, name, off)
				}
			}
		}
	}
}

func TestBoxesOfAColumnThatAreNearlyAlikeGetOneWidth(t *testing.T) {
	nodes, _, _ := whiteboard(t, "a [width=2]; b [width=1.7]; c [width=1]; d [width=1.8, fixedsize=true]; a -> b -> c -> d")
	if nodes["b"].W() != nodes["a"].W() || nodes["c"].W() > 73 || nodes["d"].W() > 130 {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestNoTrunkHidesAParallelEdge(t *testing.T) {
	for _, statements := range []string{"edge [dir=none]; hub -> {a b c}; " + strings.Repeat("hub -> c; ", 14), "hub -> {a b c d e f g h i j k l m n}; hub -> a; hub -> n"} {
		_, _, r := whiteboard(t, "node [shape=circle]; "+statements)
		for e := range int32(len(r.page.scene.Edges)) {
			for other := range e {
				if line := r.page.drawing.Route(e).Points; slices.Equal(line, r.page.drawing.Route(other).Points) {
					t.Errorf("with %s, edges %d and %d both run along %v", statements, other, e, line)
				}
			}
		}
	}
}

func TestAnEdgeWithinAFrameHasRoomThere(t *testing.T) {
	nodes, frames, r := whiteboard(t, `subgraph cluster_all { subgraph cluster_a { a } subgraph cluster_b { b } subgraph cluster_c { c }
		a -> b -> c [style=invis, constraint=false]; a -> c [constraint=false] }`)
	if nodes["b"].Min.X < nodes["a"].Max.X || nodes["c"].Min.X < nodes["b"].Max.X {
		t.Fatalf("the edge has nothing to go round: %v", nodes)
	}
	for _, p := range r.page.drawing.Route(2).Points {
		if !frames[0].Grow(-8).Has(p) {
			t.Errorf("the edge passes %v, in the frame %v", p, frames[0])
		}
	}
}

func TestAnInvisibleEdgeOrdersARowOnAWhiteboard(t *testing.T) {
	nodes, _, _ := whiteboard(t, "{rank=same; a -> b -> c [style=invis]} a -> c [constraint=false]")
	if x := func(name string) float64 { return nodes[name].Center().X }; x("a") > x("b") || x("b") > x("c") {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestEdgesAtAPointedNodeDoNotCross(t *testing.T) {
	for _, shape := range []string{"invtriangle", "triangle", "diamond", "invtrapezium"} {
		for _, edges := range []string{"a -> {b c d e}; b -> c; d -> c -> e", "a -> {b c d f g}; b -> {c e}; c -> {d e g}; d -> {e h}; e -> f"} {
			if _, _, r := boxes(t, "digraph { splines=ortho; canon_uncross=true; node [shape="+shape+"]; "+edges+" }"); r.Report.Crossings != 0 {
				t.Errorf("a %s with %s has %d crossings", shape, edges, r.Report.Crossings)
			}
		}
	}
}

func TestAnArrowheadThatReachesRoundACornerStaysUpright(t *testing.T) {
	pos := string(appendSpline(nil, geom.Route{Points: []geom.Point{{}, {X: 50}, {X: 50, Y: 9}}}, 0, 12))
	if !strings.HasPrefix(pos, "e,50,9 ") || !strings.HasSuffix(pos, " 50,0") {
		t.Errorf("pos is %s", pos)
	}
}

func TestRankSetsKeepTheirOrderOnAWhiteboard(t *testing.T) {
	nodes, _, _ := whiteboard(t, "{rank=min; a; b} {rank=same; c; d} {rank=same; e; f} a -> c -> e -> a; b -> d -> f -> b; a -> e; c -> f")
	if y := func(name string) float64 { return nodes[name].Center().Y }; y("a") <= y("c") || y("c") <= y("e") {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestNodesOfOneColourStayTogetherInTheirRow(t *testing.T) {
	nodes, _, _ := whiteboard(t, "a [color=red]; b [color=blue]; c [color=red]; top -> {a b c}")
	if x := func(name string) float64 { return nodes[name].Center().X }; (x("b") < x("a")) != (x("b") < x("c")) {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestABypassLeavesTheChainOnItsAxis(t *testing.T) {
	nodes, _, _ := whiteboard(t, "node [shape=ellipse]; top -> a -> fork -> {p q r s} -> join -> end; a -> join")
	for _, name := range []string{"top", "a", "join", "end"} {
		if off := nodes[name].Center().X - nodes["fork"].Center().X; math.Abs(off) > 2 {
			t.Errorf("%s is %.0f points off the axis", name, off)
		}
	}
}

func TestEdgesLeaveByTheFlanksWhereWideTitlesBarTheirWay(t *testing.T) {
	const title = `labelloc=b; label="a title as wide as the node"`
	nodes, _, r := whiteboard(t, "node [width=2.5]; subgraph cluster_a { "+title+"; subgraph cluster_b { "+title+"; a } } a -> {b c}")
	for e := range int32(2) {
		if start := r.page.drawing.Route(e).Points[0]; start.Y <= nodes["a"].Min.Y {
			t.Errorf("edge %d starts at %v, on the bottom of %v", e, start, nodes["a"])
		}
	}
}
