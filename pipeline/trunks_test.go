package pipeline

import (
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// sharedTips counts the distinct points at which the edges of a result end at a node.
func sharedTips(r *Result, node string) int {
	g, tips := r.page.scene, map[geom.Point]bool{}
	for end := range int32(2 * len(g.Edges)) {
		if v, _ := scene.EndOf(g, end); g.Name(v) == node {
			tips[scene.TipOf(r.page.drawing, end)] = true
		}
	}
	return len(tips)
}

func TestRightAngledEdgesShareATrunk(t *testing.T) {
	for _, c := range []struct {
		edges string
		tips  int
	}{
		{"hub -> {a b c d}; a -> {e f}", 1},
		{"rankdir=LR; hub -> {a b c}", 1},
		{"hub -> a; hub -> c [color=red]", 2},
		{"hub -> a [label=yes]; hub -> b [label=no]", 2},
		{"hub -> {a b}; other -> b", 2},
		{"edge [samehead=x]; {a b c} -> hub", 1},
		{"a; b; c; a -> hub [samehead=x]; c -> hub [samehead=x]; b -> hub", 2},
		{"{a b} -> hub [samehead=y]; c -> hub:nw", 2},
		{"a -> hub [samehead=x]; hub -> {b c} [sametail=x]", 2},
	} {
		for _, uncross := range []bool{false, true} {
			r := layOut(t, "digraph { splines=ortho; node [shape=box]; "+c.edges+" }", Options{Uncross: uncross})
			if got := sharedTips(r, "hub"); got != c.tips || r.Report.Crossings > 0 {
				t.Errorf("%s: %d tips at the hub, want %d; %d crossings", c.edges, got, c.tips, r.Report.Crossings)
			}
			for e := range int32(len(r.page.scene.Edges)) {
				line := r.page.drawing.Route(e).Points
				for i := 1; i < len(line); i++ {
					if step := line[i].Sub(line[i-1]); step.X != 0 && step.Y != 0 {
						t.Errorf("%s: edge %d slants", c.edges, e)
					}
				}
			}
		}
	}
}

func TestHeadsAndTailsOfOneNameStayApart(t *testing.T) {
	r := layOut(t, "digraph { hub -> {c d} [sametail=x]; b -> hub [samehead=x] }", Options{Uncross: true})
	if sharedTips(r, "hub") != 2 || r.Report.Crossings > 0 {
		t.Errorf("%d tips and %d crossings", sharedTips(r, "hub"), r.Report.Crossings)
	}
}

func TestChildrenStandUnderThePortsOfARecord(t *testing.T) {
	r := layOut(t, `digraph { r [shape=record, label="a very long first field indeed|<x>x|<y>y|<z>z"]; r:x -> X; r:y -> Y; r:z -> Z }`, Options{})
	for e := range int32(3) {
		if d := r.page.drawing; math.Abs(d.Nodes[e+1].Center().X-scene.TipOf(d, 2*e).X) > 60 {
			t.Errorf("child %d is at %v, and its port at %v", e, d.Nodes[e+1].Center(), scene.TipOf(d, 2*e))
		}
	}
}
