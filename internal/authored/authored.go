// Package authored gives back a graph as its author wrote it, from the DOT that
// a layout made of it.
package authored

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// A layout overwrites some of the author's attributes, and notes what they
// were, so that a second layout starts from the same graph as the first.
const (
	DrawnAttr = "canon_drawn" // on a graph that dot-canon wrote: the layout
	WasAttr   = "canon_was"   // on a node, an edge or the graph: the notes of [Change]
	RatioAttr = "canon_ratio" // stands in for ratio, which would move pinned nodes
	TableKey  = "table"       // in WasAttr: the least sizes in the node's HTML table
)

// RoomAttr lists the boxes of a room that has more than four corners. Graphviz has
// no such shape, so the node itself shows only its label, and the outline and the
// fill are painted in the graph's background.
const RoomAttr = "canon_room"

// staleAttrs are the results of an earlier layout or rendering.
var staleAttrs = []string{
	"pos", "bb", "lp", "xlp", "head_lp", "tail_lp", "lwidth", "lheight", "rects", "vertices", "xdotversion",
	"_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_", "_tldraw_",
}

// Graph returns g without what an earlier layout has put on it. It copies
// only the parts that change.
func Graph(g *dotio.Graph) *dotio.Graph {
	drawn := g.Attrs.Get(DrawnAttr) != ""
	ofGraphs, ofOthers := staleAttrs, slices.Concat(staleAttrs, []string{"canon_grid", RoomAttr, WasAttr})
	if drawn {
		ofGraphs = slices.Concat(staleAttrs, []string{"_background"})
	}
	clean := *g
	undone := func(a *dotio.Attrs) *dotio.Attrs {
		if drawn {
			return restore(a)
		}
		return a.Without(WasAttr)
	}
	clean.Attrs = undone(g.Attrs).Without(ofGraphs...)
	clean.NodeDefaults, clean.EdgeDefaults = g.NodeDefaults.Without(ofOthers...), g.EdgeDefaults.Without(ofOthers...)
	clean.Subgraphs = Rewrite(g.Subgraphs, func(s *dotio.Subgraph) **dotio.Attrs { return &s.Attrs },
		func(a *dotio.Attrs) *dotio.Attrs { return undone(a).Without(ofGraphs...) })
	clean.Edges = Rewrite(g.Edges, func(e *dotio.Edge) **dotio.Attrs { return &e.Attrs },
		func(a *dotio.Attrs) *dotio.Attrs { return undone(a).Without(ofOthers...) })
	clean.Nodes = Rewrite(g.Nodes, func(n *dotio.Node) **dotio.Attrs { return &n.Attrs },
		func(a *dotio.Attrs) *dotio.Attrs {
			if drawn && a.Get("pos") != "" && a.Get("fixedsize") != "" {
				a = restore(a.Without("width", "height", "fixedsize"))
			}
			return a.Without(ofOthers...)
		})
	return &clean
}

// Rewrite applies change to the attributes of each item. It returns list
// itself if nothing changes.
func Rewrite[T any](list []T, attrs func(*T) **dotio.Attrs, change func(*dotio.Attrs) *dotio.Attrs) []T {
	var before, after *dotio.Attrs
	copied := false
	for i := range list {
		if a := *attrs(&list[i]); a != before || i == 0 {
			before, after = a, change(a)
		}
		if after != before {
			if !copied {
				list, copied = slices.Clone(list), true
			}
			*attrs(&list[i]) = after
		}
	}
	return list
}

// AppendTableSizes appends "index:width,height;" for each size.
func AppendTableSizes(buf []byte, sizes measure.TableSizes) []byte {
	for _, i := range slices.Sorted(maps.Keys(sizes)) {
		buf = fmt.Appendf(buf, "%d:%g,%g;", i, sizes[i].W, sizes[i].H)
	}
	return buf
}

func parseTableSizes(text string) measure.TableSizes {
	sizes := measure.TableSizes{}
	for entry := range strings.SplitSeq(text, ";") {
		var i int
		var size geom.Size
		if _, err := fmt.Sscanf(entry, "%d:%g,%g", &i, &size.W, &size.H); err == nil {
			sizes[i] = size
		}
	}
	return sizes
}
