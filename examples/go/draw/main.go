// Draw lays out the graphs of a DOT file and writes them as SVG.
//
//	go run ./examples/go/draw examples/flat.gv > flat.svg
package main

import (
	"context"
	"log"
	"os"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: draw FILE.gv > FILE.svg")
	}
	if err := draw(context.Background(), os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func draw(ctx context.Context, path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	graphs, err := dotio.Read(path, data)
	if err != nil {
		return err
	}
	for _, g := range graphs {
		result, err := pipeline.Layout(ctx, g, pipeline.Options{})
		if err != nil {
			return err
		}
		warnings, err := render.Write(ctx, result, render.Target{Format: "svg", To: os.Stdout})
		if err != nil {
			return err
		}
		for _, warning := range append(result.Warnings, warnings...) {
			log.Println(warning)
		}
	}
	return nil
}
