package render

import (
	"fmt"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// The limits of rendering. The embedded Graphviz has a stack of 64 KiB and no
// guard on it, so what makes it recurse is bounded far more tightly than in DOT.
const (
	maxNodes       = 50_000
	maxEdges       = 150_000
	maxEngineNodes = 1_000 // for Graphviz's own engines, which recurse and take cubic time
	maxSFDPNodes   = 5_000
	maxDepth       = 100 // of subgraphs within subgraphs
	maxTableDepth  = 20  // of HTML tables within tables
	maxCorners     = 1_000
)

func beyondLimit(format string, args ...any) error {
	return &pipeline.LimitError{Msg: fmt.Sprintf(format, args...)}
}

func checkSize(result *pipeline.Result) error {
	r, most := result.Report, maxEngineNodes
	if result.Engine == "sfdp" {
		most = maxSFDPNodes
	}
	switch {
	case !strings.HasPrefix(result.Engine, "nop") && r.Nodes > most:
		return beyondLimit("%d nodes are over the limit of %d for %s; use -Kauto", r.Nodes, most, result.Engine)
	case r.Nodes > maxNodes || r.Edges > maxEdges:
		return beyondLimit("%d nodes and %d edges are over the limit for rendering, %d nodes and %d edges; -Tdot still gives the layout",
			r.Nodes, r.Edges, maxNodes, maxEdges)
	}
	return nil
}

// checkContent applies the limits on what is in the graph.
func checkContent(g *dotio.Graph) (err error) {
	depths := make([]int, len(g.Subgraphs))
	for i, s := range g.Subgraphs {
		if depths[i] = 1; s.Parent != dotio.Root {
			depths[i] += depths[s.Parent]
		}
		if depths[i] > maxDepth {
			return beyondLimit("subgraphs are nested deeper than the limit of %d for rendering; -Tdot still gives the layout", maxDepth)
		}
	}
	eachList(g, func(list **dotio.Attrs) {
		for a := range (*list).All() {
			if a.HTML && tableDepth(a.Value) > maxTableDepth {
				err = beyondLimit("the tables of a %s are nested deeper than the limit of %d for rendering", a.Name, maxTableDepth)
			}
			if (a.Name == "sides" || a.Name == "peripheries" || a.Name == "samplepoints") && measure.Number(a.Value, 0, 0, math.MaxInt32) > maxCorners {
				err = beyondLimit("%s=%s is over the limit of %d for rendering", a.Name, a.Value, maxCorners)
			}
		}
	})
	return err
}

func tableDepth(html string) (deepest int) {
	depth := 0
	for tag := range strings.SplitSeq(strings.ToLower(html), "<") {
		if strings.HasPrefix(tag, "table") {
			depth++
		} else if strings.HasPrefix(tag, "/table") {
			depth--
		}
		deepest = max(deepest, depth)
	}
	return deepest
}

func checkPixels(page paint.Page, format string) error {
	millions, side := 250.0, 65_535.0 // JPEG and GIF are in memory whole, and hold no more a side
	if format == "png" {
		millions, side = 1000, 1_000_000
	}
	if page.Width*page.Height <= millions*1e6 && max(page.Width, page.Height) <= side {
		return nil
	}
	return beyondLimit("a picture of %.9g by %.9g pixels is over the limit for %s, %.0f million and %.0f a side; shrink it with -Gsize=100, or use -Tsvg",
		page.Width, page.Height, format, millions, side)
}
