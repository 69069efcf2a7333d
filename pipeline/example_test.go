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

func ExampleResult_Geometry() {
	ctx := context.Background()
	g := &dotio.Graph{Directed: true}
	g.AddEdge("build", "test")
	result, err := pipeline.Layout(ctx, g, pipeline.Options{})
	if err != nil {
		log.Fatal(err)
	}
	geometry, err := result.Geometry()
	if err != nil {
		log.Fatal(err)
	}
	box := geometry.Nodes["test"].Box
	fmt.Println("test is", box.Max.Y-box.Min.Y, "points high")
	fmt.Println("the arrow ends", geometry.Edges[0].HeadTip.Y-box.Center().Y, "points above its centre")
	// Output:
	// test is 36 points high
	// the arrow ends 18 points above its centre
}

// A changed graph keeps the arrangement of an earlier picture.
func ExampleReadGeometry() {
	const earlier = `digraph { bb="0,0,126,108"; root [pos="63,90"]; a [pos="99,18"]; b [pos="27,18"] }`
	pictures, err := pipeline.ReadGeometry("earlier.gv", []byte(earlier))
	if err != nil {
		log.Fatal(err)
	}
	g := &dotio.Graph{Directed: true}
	for _, child := range []string{"a", "b", "new"} {
		g.AddEdge("root", child)
	}
	result, err := pipeline.Layout(context.Background(), g, pipeline.Options{Like: pictures[0]})
	if err != nil {
		log.Fatal(err)
	}
	now, err := result.Geometry()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("b is still left of a:", now.Nodes["b"].Box.Center().X < now.Nodes["a"].Box.Center().X)
	// Output: b is still left of a: true
}
