package dotio_test

import (
	"fmt"
	"log"
	"os"

	"github.com/dot-canon/dot-canon/dotio"
)

func ExampleRead() {
	graphs, err := dotio.Read("plan.gv", []byte(`graph { node [shape=box]; hall -- {kitchen bath} }`))
	if err != nil {
		log.Fatal(err)
	}
	g := graphs[0]
	for _, e := range g.Edges {
		head := g.Nodes[e.Head]
		fmt.Println(g.Nodes[e.Tail].Name, head.Name, head.Attrs.Get("shape"))
	}
	// Output:
	// hall kitchen box
	// hall bath box
}

func ExampleGraph_AddEdge() {
	g := &dotio.Graph{Directed: true}
	g.AddNode("draft", dotio.Attr{Name: "shape", Value: "note"})
	g.AddEdge("draft", "review", dotio.Attr{Name: "label", Value: "send"})
	g.AddEdge("review", "print")
	g.AddSubgraph(dotio.Root, "cluster_house", []string{"review", "print"}, dotio.Attr{Name: "label", Value: "Publisher"})
	if _, err := g.WriteTo(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph {
	// 	draft [shape=note];
	// 	review;
	// 	print;
	// 	draft -> review [label=send];
	// 	review -> print;
	// 	subgraph cluster_house {
	// 		graph [label=Publisher];
	// 		review;
	// 		print;
	// 	}
	// }
}

func ExampleGraph_WriteTo() {
	g := &dotio.Graph{
		Directed: true,
		Nodes:    []dotio.Node{{Name: "draft"}, {Name: "in review"}},
		Edges:    []dotio.Edge{{Tail: 0, Head: 1}},
	}
	g.Edges[0].Attrs = g.Edges[0].Attrs.With(dotio.Attr{Name: "label", Value: `say "please"`})
	if _, err := g.WriteTo(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// digraph {
	// 	draft;
	// 	"in review";
	// 	draft -> "in review" [label="say \"please\""];
	// }
}
