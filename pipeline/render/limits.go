package render

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

// The limits that are not known from the graph alone; package format has those.
const (
	maxEngineNodes = 1_000 // for Graphviz's own engines, which recurse and take cubic time
	maxSFDPNodes   = 5_000
	maxPageSide    = 1e9 // in points or pixels, which Graphviz counts in 32 bits
)

// Check returns the [*pipeline.LimitError] that [Write] would give for g in any
// layout, or nil. It takes far less time than a layout does.
func Check(g *dotio.Graph) error {
	if err := format.CheckLimits(g); err != nil {
		return beyondLimit("%v", err)
	}
	return nil
}

func beyondLimit(format string, args ...any) error {
	return &pipeline.LimitError{Msg: fmt.Sprintf(format, args...)}
}

func checkEngine(result *pipeline.Result) error {
	most := maxEngineNodes
	if result.Engine == "sfdp" {
		most = maxSFDPNodes
	}
	if result.Engine != "" && !strings.HasPrefix(result.Engine, "nop") && result.Report.Nodes > most {
		return beyondLimit("%d nodes are over the limit of %d for %s; use -Kauto", result.Report.Nodes, most, result.Engine)
	}
	return nil
}

// checkPage refuses a layout of those bounds if its page is too large.
func checkPage(g *dotio.Graph, bounds geom.Rect) error {
	page := xdot.Page(g, bounds, xdot.Bitmap)
	if side := max(bounds.W(), bounds.H(), page.Width, page.Height); !(side <= maxPageSide) {
		return beyondLimit("a page with a side of %.4g is over the limit of %.0f points or pixels", side, maxPageSide)
	}
	return nil
}

// bitmapScale returns by how much a bitmap must shrink for viewers to open it.
// The limit is that of cairo, and so of dot; WebP has a lower one of its own.
func bitmapScale(page paint.Page, format string) float64 {
	side := 32_767.0
	if format == "webp" {
		side = 16_383
	}
	return min(1, side/max(page.Width, page.Height))
}

// checkPixels limits the formats that are in memory whole, as PNG is not.
func checkPixels(page paint.Page, format string) error {
	millions := cmp.Or(map[string]float64{"webp": 50}[format], 250)
	if format == "png" || page.Width*page.Height <= millions*1e6 {
		return nil
	}
	return beyondLimit("a picture of %.0f by %.0f pixels is over the limit for %s, %.0f million; shrink it with -Gsize=100, or use -Tpng",
		page.Width, page.Height, format, millions)
}
