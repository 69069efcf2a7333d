package pipeline

import (
	"errors"
	"testing"

	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/dotio"
)

// A builder that is changed between two layouts must end as one that was laid
// out only after the change.
func TestLayoutBuilderAgain(t *testing.T) {
	build := func() *dot.Graph {
		b := dot.NewGraph(dot.Directed).Label("title")
		b.Attr("ratio", "0.5")
		wing := b.Subgraph("wing", dot.ClusterOption{})
		table := b.Node("t").Attr("shape", "plain").Attr("label", dot.HTML(`<table><tr><td width="40">x</td></tr></table>`))
		wing.Node("w")
		b.Edge(b.Node("a").Attr("width", "2"), b.Node("b").Attr("shape", "diamond"), "label").Edge(table)
		return b
	}
	node := func(b *dot.Graph, id string) dot.Node {
		n, _ := b.FindNodeById(id)
		return n
	}
	for name, change := range map[string]func(b *dot.Graph){
		"nothing":  func(*dot.Graph) {},
		"new node": func(b *dot.Graph) { b.Edge(node(b, "b"), b.Node("new")).Edge(node(b, "a")) },
		"label":    func(b *dot.Graph) { node(b, "b").Label("a much longer label than before") },
		"size":     func(b *dot.Graph) { node(b, "a").Attr("width", "3").Attr("shape", "circle") },
		"table": func(b *dot.Graph) {
			node(b, "t").Attr("label", dot.HTML(`<table><tr><td>1</td><td>2</td></tr></table>`))
		},
		"deletion": func(b *dot.Graph) { b.DeleteNode("b"); b.Delete("label") },
	} {
		for _, first := range []Options{{}, {Layout: "rectdual", Theme: "dark"}} {
			for _, copied := range []bool{false, true} {
				got, want := build(), build()
				if _, err := LayoutBuilder(t.Context(), got, first); err != nil {
					t.Fatal(err)
				}
				if copied {
					got, want = got.DeepCopy(), want.DeepCopy()
				}
				for _, b := range []*dot.Graph{got, want} {
					change(b)
					if _, err := LayoutBuilder(t.Context(), b, Options{}); err != nil {
						t.Fatalf("%s: %v", name, err)
					}
				}
				if got.String() != want.String() {
					t.Errorf("%s, after %+v:\n%s", name, first, firstDifference(got.String(), want.String()))
				}
			}
		}
	}
}

func TestAFailedLayoutLeavesTheBuilderDrawn(t *testing.T) {
	b := dot.NewGraph()
	b.Node("a").Edge(b.Node("b"))
	LayoutBuilder(t.Context(), b, Options{})
	drawn := b.String()
	if _, err := LayoutBuilder(t.Context(), b, Options{Layout: "none such"}); err == nil || b.String() != drawn {
		t.Errorf("%v, and the builder is\n%s", err, b)
	}
	b.Node("c")
	if _, err := LayoutBuilder(t.Context(), b, Options{}); err != nil || b.Node("c").Value("pos") == nil {
		t.Errorf("%v, and the builder is\n%s", err, b)
	}
}

func TestBuiltGraphs(t *testing.T) {
	g := &dotio.Graph{Directed: true}
	g.AddEdge(`C:\`, "b")
	g.AddSubgraph(g.AddSubgraph(dotio.Root, "cluster_outer", nil), "cluster_inner", []string{"b"})
	r, err := Layout(t.Context(), g, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := r.Geometry(); err != nil || len(got.Nodes) != 2 || len(got.Clusters) != 2 || got.Edges[0].Tail != `C:\` {
		t.Errorf("got %+v, %v", got, err)
	}
	g.Edges[0].Head = 9
	for _, bad := range []*dotio.Graph{g, nil} {
		if _, err := Layout(t.Context(), bad, Options{}); !errors.As(err, new(*dotio.Error)) {
			t.Errorf("got %v", err)
		}
	}
}
