package pipeline_test

import (
	"bytes"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline"
)

func keptPicture(t *testing.T, text string, opts pipeline.Options) (*pipeline.Result, *pipeline.Geometry) {
	t.Helper()
	graphs, err := dotio.Read("kept.gv", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	r, err := pipeline.Layout(t.Context(), graphs[0], opts)
	if err != nil {
		t.Fatal(err)
	}
	picture, _ := r.Geometry() // nil if it is left to Graphviz
	return r, picture
}

// checkDetours checks that no edge runs through a node, and if square, that all are right-angled.
func checkDetours(t *testing.T, picture *pipeline.Geometry, square bool) {
	t.Helper()
	for _, e := range picture.Edges {
		route := geom.Route{Curved: true}
		for _, p := range e.Route {
			route.Points = append(route.Points, geom.Point(p))
		}
		line := geom.Flatten(nil, route)
		for i, b := range line[1:] {
			if a := line[i]; square && min(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y)) > 0.05 {
				t.Errorf("%s to %s is slanted at %v", e.Tail, e.Head, a)
			}
			for name, n := range picture.Nodes {
				if geom.Span(geom.Point(n.Box.Min), geom.Point(n.Box.Max)).Grow(-2).Meets(line[i], b) {
					t.Errorf("%s to %s runs through %s", e.Tail, e.Head, name)
				}
			}
		}
	}
}

func TestKeptNodesGetEdgesRoundThem(t *testing.T) {
	for _, splines := range []string{"true", "spline", "ortho", "polyline", "curved"} {
		t.Run(splines, func(t *testing.T) {
			r, picture := keptPicture(t, `digraph { splines=`+splines+`; node [shape=box]
				a [pos="10,50"]; c [pos="310,50"]; d [pos="160,200"]
				subgraph cluster_x { bb="100,0,220,110"; label=middle; b [pos="160,50"] }
				a -> c [label=past]; a -> c; c:e -> a:w; d -> b; d -> d [label=again]; a -> d [style=invis] }`, pipeline.Options{Keep: pipeline.KeepNodes})
			if picture == nil {
				t.Fatal("the edges are left to Graphviz")
			}
			picture.Edges = picture.Edges[:5]
			checkDetours(t, picture, splines == "ortho")
			a, d, frame := picture.Nodes["a"].Box.Center(), picture.Nodes["d"].Box.Center(), picture.Clusters["cluster_x"].Box
			if d.X-a.X != 150 || d.Y-a.Y != 150 || frame.Min.X-a.X != 90 || frame.Max.X-a.X != 210 || frame.Max.Y-a.Y != 60 {
				t.Errorf("moved: a is at %v, d at %v and the frame at %v", a, d, frame)
			}
			var written bytes.Buffer
			r.WriteTo(&written)
			_, again := keptPicture(t, written.String(), pipeline.Options{Keep: pipeline.KeepNodes})
			if !reflect.DeepEqual(again.Edges[:5], picture.Edges) {
				t.Errorf("the edges change when this is read again:\n%s", &written)
			}
		})
	}
}

func TestKeptRoutesStay(t *testing.T) {
	const text = `digraph { %s node [shape=box]; a [pos="27,18"]; b [pos="127,18"]; c [pos="227,18"]
		a -> b [pos="e,127,36 27,36 27,90 127,90 127,46" label=kept lp="77,95"]; a -> c }`
	_, picture := keptPicture(t, fmt.Sprintf(text, "splines=true;"), pipeline.Options{Keep: pipeline.KeepAll})
	checkDetours(t, picture, false)
	e, a := picture.Edges[0], picture.Nodes["a"].Box.Center()
	if math.Abs(e.Route[1].Y-a.Y-72) > 0.5 || math.Abs(e.HeadTip.X-a.X-100) > 0.01 || math.Abs(e.Label.Y-a.Y-77) > 0.01 {
		t.Errorf("the route has become %v, with its label at %v", e.Route, e.Label)
	}
	for _, splines := range []string{"", "splines=line;"} {
		if r, _ := keptPicture(t, fmt.Sprintf(text, splines), pipeline.Options{Keep: pipeline.KeepAll}); r.Placed {
			t.Errorf("with %q, straight edges are not left to Graphviz", splines)
		}
	}
}

func TestKeptNodesOnOnePoint(t *testing.T) {
	for _, splines := range []string{"true", "ortho", "polyline", "curved"} {
		r, _ := keptPicture(t, `digraph { compound=true; splines=`+splines+`; node [pos="0,0"]
			subgraph cluster_x { label=x; a [shape=star] } b [shape=record label="<p>1|2"]
			b -> a [lhead=cluster_x]; a -> b [sametail=1 samehead=1]; b -> a [dir=both]; b:p -> a:n; a -> a }`, pipeline.Options{Keep: pipeline.KeepNodes})
		var written bytes.Buffer
		if r.WriteTo(&written); !r.Placed || strings.Contains(written.String(), "NaN") {
			t.Errorf("with splines=%s:\n%s", splines, &written)
		}
	}
}

func TestPinnedNodesGetEdgesRoundThem(t *testing.T) {
	for _, splines := range []string{"true", "ortho", "polyline"} {
		r, picture := keptPicture(t, `graph { splines=`+splines+`; node [shape=box]
			p [pos="0,0!"]; q [pos="1.5,0!"]; r [pos="3,0!" shape=record label="<x>1|<y>2"]; s [pos="1.5,2!"]
			p -- r:x; p -- r; s -- p; s -- free -- r; s -- s }`, pipeline.Options{})
		if checkDetours(t, picture, splines == "ortho"); len(r.Warnings) > 0 {
			t.Errorf("with splines=%s: %q", splines, r.Warnings)
		}
	}
}

func TestPinsThatForceAStrangerIntoAFrame(t *testing.T) {
	r, _ := keptPicture(t, `graph { subgraph cluster_x { l [pos="0,0!"]; r [pos="4,0!"] } m [pos="2,0!"]; l -- m }`, pipeline.Options{})
	if !strings.Contains(strings.Join(r.Warnings, "\n"), `node "m" lies in the frame`) {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}
