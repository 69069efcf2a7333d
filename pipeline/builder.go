package pipeline

import (
	"bytes"
	"context"

	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/dotio"
)

// Graph returns a new graph that is what WriteTo writes: its nodes have pos,
// width and height, its edges pos, and its clusters bb.
func (r *Result) Graph() (*dotio.Graph, error) {
	var text bytes.Buffer
	if _, err := r.WriteTo(&text); err != nil {
		return nil, err
	}
	graphs, err := dotio.Read(r.graph.File, text.Bytes())
	if err != nil {
		return nil, err
	}
	return graphs[0], nil
}

// LayoutBuilder lays out a graph built with github.com/emicklei/dot, and sets
// the positions on its nodes, edges and clusters, so that b.String() is a
// finished drawing too. It leaves b as it is if the result is not Placed, or is
// a derived graph. Nothing else may use b during the call.
func LayoutBuilder(ctx context.Context, b *dot.Graph, opts Options) (*Result, error) {
	g, err := dotio.FromBuilder(b)
	if err != nil {
		return nil, err
	}
	r, err := Layout(ctx, g, opts)
	if err != nil || r.page == nil || r.Report.Derived != "" {
		return r, err
	}
	if g, err = r.Graph(); err == nil {
		err = g.CopyToBuilder(b)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}
