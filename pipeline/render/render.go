// Package render turns a laid-out graph into pictures and other formats.
package render

import (
	"bytes"
	"context"
	"io"

	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/goccy/go-graphviz"
)

// Target is a format and where to write it.
type Target struct {
	Format string
	To     io.Writer
}

// Write renders result to each target.
func Write(ctx context.Context, result *pipeline.Result, targets ...Target) (warnings []string, err error) {
	var text bytes.Buffer
	result.WriteTo(&text)
	for _, t := range targets {
		gv, err := graphviz.NewWithPlugins(ctx)
		if err != nil {
			return nil, err
		}
		g, err := graphviz.ParseBytes(text.Bytes())
		if err != nil {
			return nil, err
		}
		if err := gv.SetLayout(graphviz.Layout(result.Engine)).Render(ctx, g, graphviz.Format(t.Format), t.To); err != nil {
			return nil, err
		}
	}
	return nil, nil
}
