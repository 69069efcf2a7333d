package render_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

func ExampleWrite() {
	ctx := context.Background()
	graphs, err := dotio.Read("build.gv", []byte(`digraph build { compile -> link; link [URL="link.html"] }`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := pipeline.Layout(ctx, graphs[0], pipeline.Options{})
	if err != nil {
		log.Fatal(err)
	}

	// A picture and its image map, from one layout.
	var picture, links bytes.Buffer
	warnings, err := render.Write(ctx, result,
		render.Target{Format: "png", To: &picture},
		render.Target{Format: "cmapx", To: &links})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%q\n%.29s\n%d warnings\n", picture.Bytes()[:4], &links, len(warnings))
	// Output:
	// "\x89PNG"
	// <map id="build" name="build">
	// 0 warnings
}
