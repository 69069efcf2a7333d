package pipeline

import (
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// withMendedLabels returns g with its HTML labels as every Graphviz can read
// them, and warns of what is ignored in them. It copies only the parts that change.
func withMendedLabels(g *dotio.Graph, w *warnings) *dotio.Graph {
	var scheme string // of the object whose label is being mended
	checker := measure.Checker{Warn: w.add, Color: func(value string) string { return colour.Fault(value, scheme) }}
	type key struct {
		label, scheme string
		record        bool
	}
	known := map[key]dotio.Attr{}
	mend := func(attrs *dotio.Attrs) *dotio.Attrs {
		for a := range attrs.All() {
			if !a.HTML || !strings.HasSuffix(a.Name, "label") {
				continue
			}
			kind, _ := measure.ShapeOf(attrs)
			scheme = attrs.Get("colorscheme")
			k := key{a.Value, scheme, a.Name == "label" && kind == measure.Record}
			mended, ok := known[k]
			if !ok {
				mended = checker.Mend(a, k.record)
				known[k] = mended
			}
			if mended.Value != a.Value || !mended.HTML {
				a.Value, a.HTML = mended.Value, mended.HTML
				attrs = attrs.With(a)
			}
		}
		return attrs
	}
	c := *g
	c.Attrs, c.NodeDefaults, c.EdgeDefaults = mend(g.Attrs), mend(g.NodeDefaults), mend(g.EdgeDefaults)
	c.Subgraphs = authored.Rewrite(g.Subgraphs, func(s *dotio.Subgraph) **dotio.Attrs { return &s.Attrs }, mend)
	c.Nodes = authored.Rewrite(g.Nodes, func(n *dotio.Node) **dotio.Attrs { return &n.Attrs }, mend)
	c.Edges = authored.Rewrite(g.Edges, func(e *dotio.Edge) **dotio.Attrs { return &e.Attrs }, mend)
	return &c
}
