package dotio

import (
	"testing"

	"github.com/emicklei/dot"
)

func TestFromBuilder(t *testing.T) {
	b := dot.NewGraph(dot.Undirected)
	left, right := b.Subgraph("left", dot.ClusterOption{}), b.Subgraph("right")
	left.Edge(left.Node("a b"), left.Node("twin").Attr("label", dot.Literal(`"x\l"`)))
	b.EdgeWithPorts(right.Node("twin"), b.Node("n5").Attr("label", dot.HTML("<b>y</b>")), "s", "")
	b.AddToSameRank("1", b.Node("n5"))
	b.AddToSameRank("2", left.Node("a b"))
	const want = `a b[label=a b] n4[label=x\l] n5_[label=twin] n5[label=<<b>y</b>>] a b>n4 n5_>n5[tailport=s] ` +
		`cluster_s1/-1[0 1][label=left] s2/-1[2][label=right] /-1[0][rank=same] /-1[3][rank=same]`
	for range 10 {
		g, err := FromBuilder(b)
		if err != nil {
			t.Fatal(err)
		}
		if got := describe(g); got != want {
			t.Fatalf("got  %s\nwant %s", got, want)
		}
	}
}

func TestCopyToBuilder(t *testing.T) {
	b := dot.NewGraph()
	wing := b.Subgraph("wing", dot.ClusterOption{}).Label("renamed")
	u, v := wing.Node("u").Attr("gone", "1"), b.Node("v")
	b.Edge(u, v)
	second := b.Edge(u, v)
	g, err := FromBuilder(b)
	if err != nil {
		t.Fatal(err)
	}
	g.Nodes[0].Attrs = g.Nodes[0].Attrs.Without("gone").With(Attr{Name: "label", Value: `x\l`})
	g.Edges[1].Attrs = g.Edges[1].Attrs.With(Attr{Name: "pos", Value: "1,2"})
	g.Subgraphs[0].Attrs = g.Subgraphs[0].Attrs.With(Attr{Name: "bb", Value: "0,0,1,1"})
	if err := g.CopyToBuilder(b); err != nil {
		t.Fatal(err)
	}
	if back, _ := FromBuilder(b); describe(back) != describe(g) || second.GetAttr("pos") != "1,2" {
		t.Errorf("got  %s\nwant %s", describe(back), describe(g))
	}
	b.Node("late")
	if g.CopyToBuilder(b) == nil {
		t.Error("copied onto a builder that has changed")
	}
}
