package pipeline

import (
	"bytes"
	"context"

	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/emicklei"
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
// finished drawing too. It leaves b as it is if it fails, if the layout is left
// to Graphviz, or if the result is a derived graph. Nothing else may use b during
// the call.
//
// It may be called again after b has changed. Unless Options.Keep is set, it first
// takes back every attribute that still has the value which it gave it.
func LayoutBuilder(ctx context.Context, b *dot.Graph, opts Options) (*Result, error) {
	parts, err := emicklei.PartsOf(b)
	if err != nil {
		return nil, err
	}
	found := parts.Snapshot(b)
	if mark, ok := b.Value(authored.DrawnAttr).(drawnMark); ok && opts.Keep == KeepNothing {
		b.Attr(authored.DrawnAttr, mark.layout)
		parts.Revert(b, mark.drawn, mark.authored)
	}
	unplaced := parts.Snapshot(b)
	r, drawn, err := layOutOnto(ctx, b, opts)
	if drawn {
		b.Attr(authored.DrawnAttr, drawnMark{r.page.layout, unplaced, parts.Snapshot(b)})
	} else {
		parts.Revert(b, unplaced, found)
	}
	return r, err
}

// A drawnMark is the value of authored.DrawnAttr on a builder. It is written as the name
// of the layout, and remembers the attributes before and after the layout.
type drawnMark struct {
	layout          string
	authored, drawn emicklei.Snapshot
}

func (m drawnMark) String() string { return m.layout }

// layOutOnto lays b out, and reports whether it has put the positions on it.
func layOutOnto(ctx context.Context, b *dot.Graph, opts Options) (r *Result, drawn bool, err error) {
	g, err := dotio.FromBuilder(b)
	if err != nil {
		return nil, false, err
	}
	r, err = Layout(ctx, g, opts)
	if err != nil || r.page == nil || r.Report.Derived != "" {
		return r, false, err
	}
	if g, err = r.Graph(); err == nil {
		err = g.CopyToBuilder(b)
	}
	if err != nil {
		return nil, false, err
	}
	return r, true, nil
}
