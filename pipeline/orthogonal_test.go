package pipeline

import (
	"fmt"
	"maps"
	"math"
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
