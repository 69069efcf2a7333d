package dotio

import (
	"errors"
	"io"
	"strings"
	"testing"
)

func TestAddingMeansWhatDOTMeans(t *testing.T) {
	k := func(value string) Attr { return Attr{Name: "k", Value: value} }
	g := readOne(t, `strict graph { node [n=1]; edge [e=1]; { x=1; a -- b } }`)
	g.AddNode("a", k("a"))
	g.AddEdge("b", "a", k("same"))
	g.Nodes = append(g.Nodes, Node{Name: "appended"})
	g.AddEdge("appended", "c")
	inner := g.AddSubgraph(0, "s", []string{"d", "a", "d"}, k("s"))
	g.AddSubgraph(inner, "", []string{"c"})
	copied := *g
	copied.Nodes = append([]Node(nil), g.Nodes...)
	copied.AddNode("only in the copy")
	g.AddNode("e")
	const want = `a[k=a n=1] b[n=1] appended c[n=1] d[n=1] e[n=1] a>b[e=1 k=same] appended>c[e=1] /-1[0 1][x=1] s/0[0 4][k=s x=1] /1[3][k=s x=1]`
	if got, back := describe(g), describe(readOne(t, written(t, g))); got != want || back != want {
		t.Errorf("built   %s\nwritten %s\nwant    %s", got, back, want)
	}
}

func TestMalformedGraphsAreErrors(t *testing.T) {
	for want, spoil := range map[string]func(g *Graph){
		"edge 1 joins nodes 0 and 2":   func(g *Graph) { g.Edges = append(g.Edges, Edge{Tail: 0, Head: 2}) },
		"edge 0 joins nodes -1":        func(g *Graph) { g.Edges[0].Tail = -1 },
		"the graph has 1 nodes":        func(g *Graph) { g.Nodes = g.Nodes[:1] },
		"have been removed":            func(g *Graph) { g.Edges = nil },
		"subgraph 1 has the parent 1":  func(g *Graph) { g.AddSubgraph(1, "t", nil) },
		"subgraph 1 has the parent -2": func(g *Graph) { g.AddSubgraph(-2, "t", nil) },
		"subgraph 0 holds node 7":      func(g *Graph) { g.Subgraphs[0].Nodes = []int32{7} },
		`two nodes are called "a"`:     func(g *Graph) { g.Nodes = append(g.Nodes, Node{Name: "a"}) },
		`one parent are called "s"`:    func(g *Graph) { g.AddSubgraph(Root, "s", nil) },
		"edges 0 and 1":                func(g *Graph) { g.Edges = append(g.Edges, Edge{Tail: 1, Head: 0}) },
		"is not UTF-8":                 func(g *Graph) { g.AddNode("\xff") },
		`"k" holds a zero byte`:        func(g *Graph) { g.AddNode("a", Attr{Name: "k", Value: "\x00"}) },
		"nested deeper": func(g *Graph) {
			for i := range int32(maxDepth) {
				g.AddSubgraph(i, "", nil)
			}
		},
	} {
		g := readOne(t, "strict graph { subgraph s { a -- b } }")
		spoil(g)
		_, err := g.WriteTo(io.Discard)
		if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
