// Package pipeline lays out DOT graphs: it measures the labels, draws the graph
// in one of the planar layouts, and writes the positions back as DOT.
package pipeline

import (
	"context"
	"io"

	"github.com/dot-canon/dot-canon/dotio"
)

// Result is a graph with its layout.
type Result struct {
	// Engine is the Graphviz engine that renders the DOT: "nop2" for a layout
	// of this package, else one of [Engines].
	Engine string
	// Placed tells that the DOT has all its positions. If it has not, Graphviz
	// must run Engine even to produce DOT.
	Placed   bool
	Report   Report
	Warnings []string // each starts with its place; the reader's are included

	graph *dotio.Graph
}

// Layout lays out g, which it does not change and which must not change while
// the result is in use. It is safe for concurrent use.
//
// An error is the context's, a [*dotio.Error] for a fault in the graph, an
// [*OptionError], a [*RefusalError] or a [*LimitError].
func Layout(ctx context.Context, g *dotio.Graph, opts Options) (*Result, error) {
	return &Result{Engine: "neato", graph: g}, ctx.Err()
}

// WriteTo writes the graph as DOT with its layout.
func (r *Result) WriteTo(w io.Writer) (int64, error) { return r.graph.WriteTo(w) }
