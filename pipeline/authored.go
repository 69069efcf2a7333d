package pipeline

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// A layout overwrites some of the author's attributes, and notes what they
// were, so that a second layout starts from the same graph as the first.
const (
	drawnAttr = "canon_drawn" // on a graph that this package wrote: the layout
	wasAttr   = "canon_was"   // on a node: "name=value ...", an empty value for none
	ratioAttr = "canon_ratio" // stands in for ratio, which would move pinned nodes
	tableKey  = "table"       // in wasAttr: the least sizes in the node's HTML table
)

// staleAttrs are the results of an earlier layout or rendering.
var staleAttrs = []string{
	"pos", "bb", "lp", "xlp", "head_lp", "tail_lp", "lwidth", "lheight", "rects", "vertices", "xdotversion",
	"_draw_", "_ldraw_", "_hdraw_", "_tdraw_", "_hldraw_", "_tldraw_",
}

// authored returns g without what an earlier layout has put on it. It copies
// only the parts that change.
func authored(g *dotio.Graph) *dotio.Graph {
	drawn := g.Attrs.Get(drawnAttr) != ""
	ofGraphs, ofOthers := staleAttrs, slices.Concat(staleAttrs, []string{"canon_grid", roomAttr})
	if drawn {
		ofGraphs = slices.Concat(staleAttrs, []string{"_background"})
	}
	clean := *g
	clean.Attrs = g.Attrs.Without(ofGraphs...)
	clean.NodeDefaults, clean.EdgeDefaults = g.NodeDefaults.Without(ofOthers...), g.EdgeDefaults.Without(ofOthers...)
	clean.Subgraphs = rewrite(g.Subgraphs, func(s *dotio.Subgraph) **dotio.Attrs { return &s.Attrs },
		func(a *dotio.Attrs) *dotio.Attrs { return a.Without(ofGraphs...) })
	clean.Edges = rewrite(g.Edges, func(e *dotio.Edge) **dotio.Attrs { return &e.Attrs },
		func(a *dotio.Attrs) *dotio.Attrs { return a.Without(ofOthers...) })
	clean.Nodes = rewrite(g.Nodes, func(n *dotio.Node) **dotio.Attrs { return &n.Attrs },
		func(a *dotio.Attrs) *dotio.Attrs {
			if drawn && a.Get("pos") != "" && a.Get("fixedsize") != "" {
				a = restore(a.Without("width", "height", "fixedsize"))
			}
			return a.Without(ofOthers...)
		})
	return &clean
}

// rewrite applies change to the attributes of each item. It returns list
// itself if nothing changes.
func rewrite[T any](list []T, attrs func(*T) **dotio.Attrs, change func(*dotio.Attrs) *dotio.Attrs) []T {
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

// restore undoes the changes that wasAttr lists.
func restore(attrs *dotio.Attrs) *dotio.Attrs {
	was, _ := attrs.Lookup(wasAttr)
	attrs = attrs.Without(wasAttr)
	for entry := range strings.FieldsSeq(was.Value) {
		name, value, _ := strings.Cut(entry, "=")
		switch {
		case name == tableKey:
			if table, _ := attrs.Lookup("label"); table.HTML {
				table.Value, _ = measure.ResizeTable(table.Value, parseTableSizes(value))
				attrs = attrs.With(table)
			}
		case value == "":
			attrs = attrs.Without(name)
		default:
			attrs = attrs.With(dotio.Attr{Name: name, Value: value, Pos: was.Pos})
		}
	}
	return attrs
}

// appendTableSizes appends "index:width,height;" for each size.
func appendTableSizes(buf []byte, sizes measure.TableSizes) []byte {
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

// farthest bounds the coordinates that are read, so that no sum of them overflows.
const farthest = 1e12

// parsePoint reads "x,y", which a third coordinate or a ! may follow.
func parsePoint(text string) (p geom.Point, ok bool) {
	xText, rest, _ := strings.Cut(strings.TrimRight(text, "! "), ",")
	yText, _, _ := strings.Cut(rest, ",")
	if yText == "" {
		return p, false
	}
	x, errX := strconv.ParseFloat(strings.TrimSpace(xText), 64)
	y, errY := strconv.ParseFloat(strings.TrimSpace(yText), 64)
	if errX != nil || errY != nil || !(math.Abs(x) < farthest && math.Abs(y) < farthest) {
		return p, false
	}
	return geom.Pt(x, y), true
}

// hints returns the positions that g gives its nodes, or nil if it gives none.
func hints(g *dotio.Graph) (points []geom.Point) {
	for i, n := range g.Nodes {
		if p, ok := parsePoint(n.Attrs.Get("pos")); ok {
			if points == nil {
				points = slices.Repeat([]geom.Point{{X: math.NaN(), Y: math.NaN()}}, len(g.Nodes))
			}
			points[i] = p
		}
	}
	return points
}
