package render

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/engine"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/xdot"
)

// A job is one call of Write.
type job struct {
	result   *pipeline.Result // upright
	engine   string           // that Graphviz is to run
	invertY  bool             // Graphviz is to write y pointing down
	graph    *dotio.Graph     // the result's, changed to suit Graphviz
	source   *dotio.Graph     // graph, before its layout was amended
	images   []*picture
	outputs  map[string][]byte // Graphviz's, by format
	bounds   geom.Rect         // of the layout, once Graphviz has run
	warnings []string
}

func (j *job) warnf(format string, args ...any) {
	j.warn(j.result.Report.File + ": " + fmt.Sprintf(format, args...))
}

// bitmapOps names the draw operations for a bitmap among Graphviz's formats. They
// differ from plain xdot in the size of images, which keep their pixels.
const bitmapOps = "xdot:bitmap"

// paperOps names those for PDF. Like bitmapOps they have marked lines.
const paperOps = "xdot:paper"

// runGraphviz makes all the outputs that the formats need.
func (j *job) runGraphviz(ctx context.Context, formats []format.Format) error {
	var needed []string
	for _, f := range formats {
		needed = append(needed, j.needs(f)...)
	}
	if len(needed) == 0 {
		return nil
	}
	// The formats that write attributes back come last and in the order of how
	// many they add, lest one show what another has left behind.
	slices.Sort(needed)
	late := []string{"dot", "json0", "xdot", bitmapOps, paperOps, "json"}
	slices.SortStableFunc(needed, func(a, b string) int { return slices.Index(late, a) - slices.Index(late, b) })
	needed = slices.Compact(needed)

	if err := j.load(ctx); err != nil {
		return err
	}
	j.outputs = map[string][]byte{}
	var shared []string // nearly always all, and then there is one layout
	for _, f := range needed {
		if g := j.variant(f); g == j.graph {
			shared = append(shared, f)
		} else if err := j.run(ctx, g, []string{f}); err != nil {
			return err
		}
	}
	return j.run(ctx, j.graph, shared)
}

// variant returns the graph, or a copy if one of Graphviz's formats needs it changed.
func (j *job) variant(format string) *dotio.Graph {
	switch format {
	case "ps", "ps2", "eps", "fig":
		if len(j.images) > 0 {
			j.warnf("images are left out of %s; use -Tpdf", format)
		}
		return withOneLineNames(j.graph)
	case "plain", "plain-ext":
		return withPlainQuotes(j.graph)
	case "imap", "imap_np":
		return withOneLineNames(j.graph)
	case "xdot1.2", "xdot1.4": // leave their version on the graph
		return new(*j.graph)
	case "dot_json", "xdot_json":
		return withHidden(j.source, "layout", "splines", "bb") // so that a layout is quick, and overwrites nothing
	case bitmapOps:
		return withMarkedLines(j.withBitmapImages())
	case "cmapx", "cmapx_np", "cmap":
		return withCellAnchors(j.graph)
	case "svg", pageSVG:
		return j.svgVariant(format)
	case paperOps:
		return withMarkedLines(j.graph)
	}
	return j.graph
}

// load makes the job's own copy of the graph, fit to be given to Graphviz.
func (j *job) load(ctx context.Context) error {
	if j.graph != nil {
		return nil
	}
	if err := format.CheckSize(j.result.Report.Nodes, j.result.Report.Edges); err != nil {
		return beyondLimit("%v", err)
	}
	if err := checkEngine(j.result); err != nil {
		return err
	}
	var err error
	if j.graph, err = j.result.Graph(); err != nil {
		return err
	}
	if err := Check(j.graph); err != nil {
		return err
	}
	j.prepare()
	j.source = copyOf(j.graph)
	if j.engine == "" {
		return nil
	}
	return j.amendLayout(ctx)
}

func (j *job) run(ctx context.Context, g *dotio.Graph, formats []string) error {
	if len(formats) == 0 {
		return nil
	}
	var text bytes.Buffer
	g.WriteTo(&text)
	order := engine.Job{DOT: text.Bytes(), InvertY: j.invertY, Layout: j.engine, Files: map[string][]byte{}, Unfreeable: hasBlankFirstLine(g)}
	for _, f := range formats {
		name, _, _ := strings.Cut(f, ":")
		order.Formats = append(order.Formats, name)
		order.Spoils = order.Spoils || f == "fig" // defines a colour only the first time that it meets it
	}
	if strings.HasSuffix(formats[0], "_json") {
		order.Layout = "osage" // the quickest; Graphviz needs one, but does not write it
	} else {
		order.Check = func(bounds geom.Rect) error {
			j.bounds = bounds
			return checkPage(g, bounds)
		}
	}
	for _, p := range j.images {
		order.Files[p.alias] = p.standIn(1)
		if dpi := xdot.DPI(g.Attrs, xdot.Bitmap); p.Format == "svg" {
			order.Files[p.aliasAt(dpi)] = p.standIn(dpi / xdot.Paper.DPI)
		}
	}
	outputs, err := engine.Run(ctx, order)
	if err != nil {
		return err
	}
	for i, f := range formats {
		if j.outputs[f] = outputs[i]; len(outputs[i]) == 0 && f != "cmap" {
			return fmt.Errorf("the embedded Graphviz could not write the graph as %s", f)
		}
	}
	return nil
}
