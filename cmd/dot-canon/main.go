// Dot-canon lays out DOT graphs with few crossings and renders them. It
// takes the command line of Graphviz's dot; "dot-canon --help" lists the rest.
//
// The command itself is package cli, which package early starts before main.
package main

import (
	"context"
	"io"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/cli"
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/early"
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/markdown/fences"
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/watch"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

func main() {
	early.Finish(cli.Late{
		Render:     renderAll,
		Markdown:   fences.Find,
		NewWatcher: func() (cli.Watcher, error) { return watch.New() },
	})
}

func renderAll(ctx context.Context, result *pipeline.Result, formats []string, to []io.Writer) ([]string, error) {
	targets := make([]render.Target, len(formats))
	for i := range targets {
		targets[i] = render.Target{Format: formats[i], To: to[i]}
	}
	return render.Write(ctx, result, targets...)
}
