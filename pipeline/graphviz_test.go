package pipeline

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

func numbers(text string) (list []float64) {
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		if x, err := strconv.ParseFloat(field, 64); err == nil {
			list = append(list, x)
		}
	}
	return list
}

// shown returns the result as Graphviz draws it.
func shown(t *testing.T, gv testenv.Graphviz, r *Result) *dotio.Graph {
	t.Helper()
	return allShown(t, gv, r)[0]
}

// allShown does the same for many results, with one start of Graphviz.
func allShown(t *testing.T, gv testenv.Graphviz, results ...*Result) []*dotio.Graph {
	t.Helper()
	var in strings.Builder
	for _, r := range results {
		in.WriteString(dotOf(t, r))
	}
	out, warnings := gv.Pipe(t, in.String(), "neato", "-n", "-Txdot")
	if warnings != "" {
		t.Errorf("Graphviz warns: %s", warnings)
	}
	graphs, err := dotio.Read("shown.gv", []byte(out))
	if err != nil || len(graphs) != len(results) {
		t.Fatalf("%d graphs of %d, error %v, from:\n%.2000s", len(graphs), len(results), err, out)
	}
	return graphs
}

func nodeNamed(g *dotio.Graph, name string) *dotio.Attrs {
	for _, n := range g.Nodes {
		if n.Name == name {
			return n.Attrs
		}
	}
	return nil
}

func boxOf(attrs *dotio.Attrs) geom.Rect {
	centre, size := numbers(attrs.Get("pos")), numbers(attrs.Get("width")+" "+attrs.Get("height"))
	return geom.Around(geom.Pt(centre[0], centre[1]), geom.Size{W: 72 * size[0], H: 72 * size[1]})
}

func TestGraphvizDrawsWhatWasLaidOut(t *testing.T) {
	testenv.EachGraphviz(t, testGraphvizDrawsWhatWasLaidOut)
}

func testGraphvizDrawsWhatWasLaidOut(t *testing.T, gv testenv.Graphviz) {
	eachLayout(t, func(t *testing.T, opts Options) {
		results := []*Result{everything.drawn(t, 0, opts), everything.drawn(t, 1, opts)}
		for seed, g := range allShown(t, gv, results...) {
			r := results[seed]
			slack := 2 + max(r.Report.Width, r.Report.Height)/1e4 // Graphviz prints five digits
			for i, n := range r.graph.Nodes {
				got, want := boxOf(nodeNamed(g, n.Name)), r.page.drawing.Nodes[i]
				if got.Min.Dist(want.Min) > slack || got.Max.Dist(want.Max) > slack {
					t.Errorf("seed %d: %s is drawn at %v, not %v", seed, n.Name, got, want)
				}
			}
			for _, e := range g.Edges {
				if g.Directed && e.Attrs.Get("_hdraw_") == "" || e.Attrs.Get("dir") == "both" && e.Attrs.Get("_tdraw_") == "" {
					t.Errorf("seed %d: an edge of %s has lost an arrowhead", seed, g.Nodes[e.Tail].Name)
				}
			}
		}
	})
}

// The fields' rectangles come from Graphviz, so this checks our measuring too.
func TestEdgesEndAtTheirRecordFields(t *testing.T) {
	testenv.EachGraphviz(t, testEdgesEndAtTheirRecordFields)
}

func testEdgesEndAtTheirRecordFields(t *testing.T, gv testenv.Graphviz) {
	eachLayout(t, func(t *testing.T, opts Options) {
		for _, rankdir := range []string{"TB", "LR"} {
			g := shown(t, gv, layOut(t, `digraph{rankdir=`+rankdir+` r[shape=record label="<0>a long first field|{<1>b|<2>c\nd}|<3>e"]
				x->r:3 y->r:1 z->r:0 x->y->z->r:2}`, opts))
			rects := numbers(nodeNamed(g, "r").Get("rects"))
			for _, e := range g.Edges {
				if port := numbers(e.Attrs.Get("headport")); port != nil {
					at, tip := rects[4*int(port[0]):], numbers(e.Attrs.Get("pos"))
					field, p := geom.Rect{Min: geom.Pt(at[0], at[1]), Max: geom.Pt(at[2], at[3])}, geom.Pt(tip[0], tip[1])
					if field.Clamp(p).Dist(p) > 3 {
						t.Errorf("%s: the edge to field %v at %v ends at %v", rankdir, port[0], field, p)
					}
				}
			}
		}
	})
}

func TestThePageHoldsTheTitle(t *testing.T) {
	for _, where := range []string{"t", "b"} {
		r := layOut(t, `digraph{label="a title that is wider than the graph" labelloc=`+where+` a->b}`, Options{})
		g := shown(t, testenv.Graphviz14(t), r) // whose lines are as high as ours
		page, title := numbers(g.Attrs.Get("bb")), numbers(g.Attrs.Get("lp"))
		// Graphviz takes the title into the page without the padding around it. Our
		// width is rounded up twice, for the text and to centre the drawing.
		if math.Abs(page[2]-page[0]+16-r.Report.Width) > 2 || math.Abs(page[3]-page[1]+4-r.Report.Height) > 1 {
			t.Errorf("the page is %v, not %v by %v less the title's padding", page, r.Report.Width, r.Report.Height)
		}
		if above := title[1] > boxOf(nodeNamed(g, "a")).Max.Y; above != (where == "t") {
			t.Errorf("labelloc=%s puts the title at %v", where, title)
		}
	}
}

func TestABuilderHoldsTheWholeDrawing(t *testing.T) {
	testenv.EachGraphviz(t, testABuilderHoldsTheWholeDrawing)
}

func testABuilderHoldsTheWholeDrawing(t *testing.T, gv testenv.Graphviz) {
	b := dot.NewGraph(dot.Directed).Label("title")
	inner := b.Subgraph("wing", dot.ClusterOption{}).Subgraph("suite", dot.ClusterOption{})
	table := b.Node("t").Attr("shape", "plain").Attr("label", dot.HTML(`<table><tr><td port="p">"x"</td></tr></table>`))
	b.EdgeWithPorts(inner.Node("a b").Edge(inner.Node("c"), "two\nlines").To(), table, "", "p")
	b.AddToSameRank("row", table, b.Node("d"))
	for _, layout := range []string{"layered", "rectdual"} {
		r, err := LayoutBuilder(t.Context(), b, Options{Layout: layout, Theme: "map"})
		if err != nil {
			t.Fatal(err)
		}
		picture := func(text string) []string {
			svg, warnings := gv.Pipe(t, text, "dot", "-Tsvg")
			lines := slices.DeleteFunc(strings.Split(svg+warnings, "\n"), func(line string) bool {
				return strings.Contains(line, "<title>") || strings.HasPrefix(line, "<!--") || strings.HasPrefix(line, "<g ")
			})
			return slices.Sorted(slices.Values(lines))
		}
		if got, want := picture(b.String()), picture(dotOf(t, r)); !slices.Equal(got, want) {
			t.Errorf("%s:\n%s", layout, firstDifference(strings.Join(got, "\n"), strings.Join(want, "\n")))
		}
	}
}

func TestPointsShowNoText(t *testing.T) { testenv.EachGraphviz(t, testPointsShowNoText) }

func testPointsShowNoText(t *testing.T, gv testenv.Graphviz) {
	looks := []string{"", "label=start", `label="a|b"`, "label=<<b>go</b>>", "style=rounded", "style=filled label=start"}
	eachLayout(t, func(t *testing.T, opts Options) {
		var results []*Result
		for _, attrs := range looks {
			results = append(results, layOut(t, "digraph{node[shape=point "+attrs+"] p q node[shape=box label=x] p->a q->{a b c}}", opts))
		}
		for i, g := range allShown(t, gv, results...) {
			attrs := looks[i]
			for _, name := range []string{"p", "q"} {
				if text := nodeNamed(g, name).Get("_ldraw_"); text != "" {
					t.Errorf("with %s, %s draws %s", attrs, name, text)
				}
			}
			if p := nodeNamed(g, "p"); p.Get("shape") != "point" {
				t.Errorf("with %s, a point with one edge is a %s", attrs, p.Get("shape"))
			}
		}
	})
}

func TestRingedRoomsStateTheirWalls(t *testing.T) {
	for _, attrs := range []string{"shape=doublecircle", "peripheries=3", "shape=tripleoctagon label=<<b>a</b>>", `shape=doublecircle label="a|b"`} {
		g := parse(t, dotOf(t, layOut(t, "graph{a["+attrs+"] a--b}", Options{Layout: "rectdual"})))
		if a, b := boxOf(nodeNamed(g, "a")), boxOf(nodeNamed(g, "b")); !a.Grow(0.1).Overlaps(b) {
			t.Errorf("with %s, the rooms are %v and %v", attrs, a, b)
		}
	}
}
