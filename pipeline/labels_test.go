package pipeline_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline"
)

// plate is a label of exactly the size plateSize.
const plate = `<<table border="0" fixedsize="true" width="40" height="12"><tr><td></td></tr></table>>`

var plateSize = geom.Size{W: 40, H: 12}

// checkPlates lays out a graph whose edge labels are all plates. It checks that
// each lies on nothing, and is nearer to its own edge than to any other.
func checkPlates(t *testing.T, layout, source string) {
	t.Helper()
	graphs, err := dotio.Read("plates.gv", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	result, err := pipeline.Layout(t.Context(), graphs[0], pipeline.Options{Layout: layout})
	if err != nil {
		t.Fatal(err)
	}
	drawn, err := result.Geometry()
	if err != nil {
		t.Fatal(err)
	}
	point := func(p pipeline.Point) geom.Point { return geom.Pt(p.X, p.Y) }
	distance := func(box geom.Rect, e pipeline.EdgeGeometry) float64 {
		least := math.Inf(1)
		for r := e.Route; len(r) > 3; r = r[3:] {
			for i := 0.0; i <= 400; i++ {
				at := geom.Cubic{point(r[0]), point(r[1]), point(r[2]), point(r[3])}.At(i / 400)
				least = min(least, at.Dist(box.Clamp(at)))
			}
		}
		return least
	}
	var taken []geom.Rect
	for _, node := range drawn.Nodes {
		taken = append(taken, geom.Span(point(node.Box.Min), point(node.Box.Max)))
	}
	for i, e := range drawn.Edges {
		for _, at := range []*pipeline.Point{e.Label, e.TailLabel, e.HeadLabel} {
			if at == nil {
				continue
			}
			box := geom.Around(point(*at), plateSize).Grow(-2)
			own, other := distance(box, e), math.Inf(1)
			for j, f := range drawn.Edges {
				if j != i {
					other = min(other, distance(box, f))
				}
			}
			if own == 0 || own > 18 || other <= own {
				t.Errorf("a label of %s -- %s is %.1f from it, and %.1f from another edge", e.Tail, e.Head, own, other)
			}
			for _, r := range taken {
				if r.Overlaps(box) {
					t.Errorf("a label of %s -- %s covers something", e.Tail, e.Head)
				}
			}
			taken = append(taken, box)
		}
	}
}

func TestEndLabelsOfAFabricHaveRoom(t *testing.T) {
	for _, c := range []struct{ layout, attrs string }{
		{"layered", ""}, {"layered", "rankdir=LR"}, {"layered", "rankdir=BT"}, {"layered", "splines=ortho"},
		{"visibility", ""}, {"rectdual", ""}, {"planar", ""},
	} {
		for _, leaves := range []string{"x y z", "w x y z"} {
			t.Run(fmt.Sprint(c, leaves), func(t *testing.T) {
				checkPlates(t, c.layout, fmt.Sprintf("graph { %s node [shape=box] {a b} -- {%s} [taillabel=%s headlabel=%[3]s] }", c.attrs, leaves, plate))
			})
		}
	}
}

func TestLabelsOfParallelEdgesHaveRoom(t *testing.T) {
	for _, layout := range []string{"layered", "planar", "visibility", "rectdual"} {
		for _, count := range []int{2, 3, 7, 12} {
			t.Run(fmt.Sprint(layout, count), func(t *testing.T) {
				checkPlates(t, layout, "graph { node [shape=box] edge [label="+plate+"]"+strings.Repeat(" a -- b", count)+" }")
			})
		}
	}
}

func TestAKeptFrameKeepsTheSideOfItsTitle(t *testing.T) {
	for _, c := range []struct{ title, node int }{{12, 54}, {68, 26}} {
		source := fmt.Sprintf(`digraph { splines=true subgraph cluster_a { bb="0,0,100,80" label=title lp="50,%d" a [pos="50,%d"] } b [pos="200,40"] a -> b }`, c.title, c.node)
		graphs, err := dotio.Read("kept.gv", []byte(source))
		if err != nil {
			t.Fatal(err)
		}
		result, err := pipeline.Layout(t.Context(), graphs[0], pipeline.Options{Keep: pipeline.KeepNodes})
		if err != nil {
			t.Fatal(err)
		}
		drawn, err := result.Geometry()
		if err != nil {
			t.Fatal(err)
		}
		if title, node := drawn.Clusters["cluster_a"].Label, drawn.Nodes["a"].Box; title.Y > node.Min.Y-6 && title.Y < node.Max.Y+6 {
			t.Errorf("the title is at %v, on the node at %v", *title, node)
		}
	}
}
