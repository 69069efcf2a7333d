package gographviz_test

import (
	"context"
	"fmt"
	"io"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-graphviz"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
	"github.com/dot-canon/dot-canon/pipeline/render/gographviz"
)

func ExampleConvert() {
	ctx := context.Background()
	gv, _ := graphviz.New(ctx)
	built, _ := gv.Graph()
	build, _ := built.CreateNodeByName("build")
	test, _ := built.CreateNodeByName("test")
	built.CreateEdgeByName("", build, test)
	test.SetLabel("run the tests")

	g, err := gographviz.Convert(built)
	if err != nil {
		log.Fatal(err)
	}
	result, err := pipeline.Layout(ctx, g, pipeline.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var svg strings.Builder
	if _, err := render.Write(ctx, result, render.Target{Format: "svg", To: &svg}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(svg.String(), ">build<"), strings.Contains(svg.String(), ">run the tests<"))
	// Output: true true
}

// facts lists what a graph says, in an order of its own.
func facts(g *dotio.Graph) (list []string) {
	add := func(object string, attrs *dotio.Attrs) {
		list = append(list, object)
		for a := range attrs.All() {
			if a.Value != "" && a.Value != `\N` {
				list = append(list, fmt.Sprint(object, " ", a.Name, "=", a.Value, " ", a.HTML))
			}
		}
	}
	add(fmt.Sprint("graph ", g.Name, g.Directed, g.Strict), g.Attrs)
	for i, n := range g.Nodes {
		add(fmt.Sprint("node ", i, n.Name), n.Attrs)
	}
	for _, e := range g.Edges {
		add(fmt.Sprint("edge ", e.Tail, e.Head), e.Attrs)
	}
	for _, s := range g.Subgraphs {
		path, nodes := s.Name, slices.Clone(s.Nodes)
		if s.Parent != dotio.Root {
			path = g.Subgraphs[s.Parent].Name + "/" + path
		}
		for _, inner := range g.Subgraphs {
			if inner.Parent != dotio.Root && g.Subgraphs[inner.Parent].Name == s.Name {
				nodes = append(nodes, inner.Nodes...)
			}
		}
		slices.Sort(nodes)
		add(fmt.Sprint("subgraph ", path, slices.Compact(nodes)), s.Attrs)
	}
	slices.Sort(list)
	return list
}

func TestConvertGivesWhatTheReaderGives(t *testing.T) {
	for _, text := range []string{
		`graph {}`,
		`strict graph G { b -- a [color=red]; a -- b; a -- a }`,
		`digraph { node [shape=box]; a [label=<<b>x</b>>]; "é b" [label="<i>y</i>\l"]; a:n -> "é b" [label=<z>]; a -> "é b"; c -> a
			subgraph cluster_1 { label=One; node [color=blue]; d; subgraph cluster_2 { style=filled; e -> f } } { rank=same; a c } label=Late }`,
	} {
		parsed, err := graphviz.ParseBytes([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		want, _ := dotio.Read("", []byte(text))
		for range 2 { // rendering must leave the program's graph alone
			got, err := gographviz.Convert(parsed)
			if err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(facts(got), facts(want[0])) {
				t.Errorf("got  %q\nwant %q", facts(got), facts(want[0]))
			}
			result, err := pipeline.Layout(t.Context(), got, pipeline.Options{})
			if err == nil {
				_, err = render.Write(t.Context(), result, render.Target{Format: "svg", To: io.Discard})
			}
			if err != nil {
				t.Fatal(err)
			}
		}
	}
	if _, err := gographviz.Convert(nil); err == nil {
		t.Error("nil is converted")
	}
}
