package render

import (
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// The limits of rendering.
const (
	maxNodes       = 50_000
	maxEdges       = 150_000
	maxEngineNodes = 5_000 // for Graphviz's own engines, which take quadratic time and more
	maxDepth       = 100   // of subgraphs within subgraphs
	maxImageBytes  = 64 << 20
	maxImagePixels = 50_000_000
)

func beyondLimit(format string, args ...any) error {
	return &pipeline.LimitError{Msg: fmt.Sprintf(format, args...)}
}

func checkSize(result *pipeline.Result) error {
	switch r := result.Report; {
	case !strings.HasPrefix(result.Engine, "nop") && r.Nodes > maxEngineNodes:
		return beyondLimit("%d nodes are over the limit of %d for %s; use -Kauto", r.Nodes, maxEngineNodes, result.Engine)
	case r.Nodes > maxNodes || r.Edges > maxEdges:
		return beyondLimit("%d nodes and %d edges are over the limit for rendering, %d nodes and %d edges; -Tdot still gives the layout",
			r.Nodes, r.Edges, maxNodes, maxEdges)
	}
	return nil
}

func checkDepth(g *dotio.Graph) error {
	depths := make([]int, len(g.Subgraphs))
	for i, s := range g.Subgraphs {
		if depths[i] = 1; s.Parent != dotio.Root {
			depths[i] += depths[s.Parent]
		}
		if depths[i] > maxDepth {
			return beyondLimit("subgraphs are nested deeper than the limit of %d for rendering; -Tdot still gives the layout", maxDepth)
		}
	}
	return nil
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
