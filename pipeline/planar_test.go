package pipeline

import (
	"fmt"
	"math"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// placesIn lays out a graph, checks the drawing, and returns the nodes' centres.
func placesIn(t *testing.T, text string, opts Options) (map[string]geom.Point, *Result) {
	t.Helper()
	r := layOut(t, text, opts)
	if found := faults(r, true); found != nil {
		t.Errorf("%v in %s", found, text)
	}
	at := map[string]geom.Point{}
	for v, box := range r.page.drawing.Nodes {
		at[r.page.scene.Name(int32(v))] = box.Center()
	}
	return at, r
}

func TestPinnedNodesStay(t *testing.T) {
	for _, text := range []string{
		`graph { a [pos="0,0!"]; b [pos="4,0!"]; c [pos="2,3!"]; a -- x -- y -- b; y -- z -- c; x -- z; lone }`,
		`graph { a [pos="0,0!"]; b [pos="4,0" pin=true]; c [pos="2,3!"]; a -- x; b -- y }`,
		`graph { inputscale=72; a [pos="0,0!"]; b [pos="288,0!"]; c [pos="144,216!"]; m [pos="144,0!"]; a -- b -- c }`,
		`graph { subgraph cluster { a [pos="0,0!"]; x } b [pos="4,0!"]; c [pos="2,3!"]; a -- x -- y -- b -- c }`,
	} {
		at, r := placesIn(t, text, Options{})
		again, _ := placesIn(t, dotOf(t, r), Options{Layout: "planar"})
		for _, at := range []map[string]geom.Point{at, again} {
			if at["b"].Sub(at["a"]) != geom.Pt(288, 0) || at["c"].Sub(at["a"]) != geom.Pt(144, 216) || r.Warnings != nil {
				t.Errorf("%v, %q from %s", at, r.Warnings, text)
			}
		}
	}
}

func TestPinsTooCloseKeepTheirProportions(t *testing.T) {
	at, r := placesIn(t, `graph { a [pos="0,0!"]; b [pos="0.2,0!"]; c [pos="0,0.4!"]; a -- b -- c -- d }`, Options{})
	across, up := at["b"].Sub(at["a"]), at["c"].Sub(at["a"])
	if across.Y != 0 || up.X != 0 || math.Abs(up.Y-2*across.X) > 1 || len(r.Warnings) != 1 {
		t.Errorf("%v, %q", at, r.Warnings)
	}
}

func TestEdgesHaveTheirLen(t *testing.T) {
	at, _ := placesIn(t, `graph { a -- b [len=3]; b -- c [len=4]; c -- a [len=5]; c -- d [len=2]; d -- e [len=0.01] }`, Options{})
	for ends, inches := range map[string]float64{"ab": 3, "bc": 4, "ca": 5, "cd": 2} {
		if got := at[ends[:1]].Dist(at[ends[1:]]) / 72; math.Abs(got/inches-1) > 0.03 {
			t.Errorf("%s is %.2f inches long", ends, got)
		}
	}
}

func TestSplinesNoneDrawsNoEdge(t *testing.T) {
	for value, drawn := range map[string]bool{"none": false, `""`: false, "line": true, "0": true, "bogus": true} {
		r := layOut(t, "digraph { splines="+value+"; a -> b [label=x] }", Options{})
		attrs := parse(t, dotOf(t, r)).Edges[0].Attrs
		if (attrs.Get("pos") != "") != drawn || (attrs.Get("lp") != "") != drawn || (r.Warnings != nil) != (value == "bogus") {
			t.Errorf("splines=%s: pos=%q, %q", value, attrs.Get("pos"), r.Warnings)
		}
	}
}

func TestFloatingLabelsTakeNoRoom(t *testing.T) {
	const text = `graph { a -- b [label="afloat" labelfloat=%t] }`
	for _, layout := range []string{"layered", "planar"} {
		fixed, _ := placesIn(t, fmt.Sprintf(text, false), Options{Layout: layout})
		floating, _ := placesIn(t, fmt.Sprintf(text, true), Options{Layout: layout})
		if floating["a"].Dist(floating["b"]) >= fixed["a"].Dist(fixed["b"]) {
			t.Errorf("%s: %v with labelfloat, and %v without", layout, floating, fixed)
		}
	}
}
