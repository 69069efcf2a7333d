// Builder makes a graph with github.com/emicklei/dot, prints where its rooms
// land, and draws the floor plan as SVG.
//
//	go run ./examples/go/builder > plan.svg
package main

import (
	"context"
	"log"
	"os"

	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

func main() {
	log.SetFlags(0)
	g := dot.NewGraph(dot.Undirected)
	hall := g.Node("hall")
	for _, room := range []string{"kitchen", "lounge", "bedroom", "bath"} {
		g.Edge(hall, g.Node(room))
	}
	g.Edge(g.Node("kitchen"), g.Node("lounge").Attr("area", 3))

	ctx := context.Background()
	result, err := pipeline.LayoutBuilder(ctx, g, pipeline.Options{Layout: "rectdual", Theme: "map"})
	if err != nil {
		log.Fatal(err)
	}
	log.Println("the hall is at", hall.GetAttr("pos"))

	warnings, err := render.Write(ctx, result, render.Target{Format: "svg", To: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range warnings {
		log.Println(warning)
	}
}
