package pipeline_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
)

func ExampleLayout() {
	graphs, err := dotio.Read("flat.gv", []byte(`graph { hall -- {kitchen bath bedroom}; bath -- bedroom }`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := pipeline.Layout(context.Background(), graphs[0], pipeline.Options{Layout: "rectdual"})
	if err != nil {
		log.Fatal(err)
	}
	// This is DOT that any Graphviz draws as the floor plan.
	if _, err := result.WriteTo(io.Discard); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Report.Nodes, "rooms and", result.Report.Corridors, "corridors")
	// Output: 4 rooms and 0 corridors
}

func ExampleLayoutBuilder() {
	g := dot.NewGraph(dot.Directed)
	build := g.Node("build").Box()
	build.Edge(g.Node("test")).Edge(g.Node("release"))
	if _, err := pipeline.LayoutBuilder(context.Background(), g, pipeline.Options{}); err != nil {
		log.Fatal(err)
	}
	var x, y float64
	if _, err := fmt.Sscanf(build.GetAttr("pos").(string), "%g,%g", &x, &y); err != nil {
		log.Fatal(err)
	}
	fmt.Println("build is", y, "points above the bottom")
	// Output: build is 162 points above the bottom
}

func ExampleRefusalError() {
	graphs, err := dotio.Read("utilities.gv", []byte(`graph { {gas water power} -- {a b c}; c -- shed }`))
	if err != nil {
		log.Fatal(err)
	}
	_, err = pipeline.Layout(context.Background(), graphs[0], pipeline.Options{Strict: true})
	if refusal, ok := errors.AsType[*pipeline.RefusalError](err); ok {
		fmt.Println(len(refusal.Nodes), "nodes force a crossing")
	}
	// Output: 6 nodes force a crossing
}
