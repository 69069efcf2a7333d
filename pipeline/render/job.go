package render

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/engine"
)

// A job is one call of Write.
type job struct {
	result   *pipeline.Result
	graph    *dotio.Graph // the result's, changed to suit Graphviz
	images   []*picture
	outputs  map[string][]byte // Graphviz's, by format
	warnings []string
}

func (j *job) warnf(format string, args ...any) {
	j.warn(j.result.Report.File + ": " + fmt.Sprintf(format, args...))
}

// runGraphviz makes all the outputs that the formats need, from one layout.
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
	late := []string{"dot", "json0", "xdot", "json"}
	slices.SortStableFunc(needed, func(a, b string) int { return slices.Index(late, a) - slices.Index(late, b) })
	needed = slices.Compact(needed)

	if err := j.load(); err != nil {
		return err
	}
	j.outputs = map[string][]byte{}
	if postScript := slices.DeleteFunc(slices.Clone(needed), func(f string) bool { return !isPostScript(f) }); len(postScript) > 0 {
		if len(j.images) > 0 {
			j.warnf("images are left out of PostScript; use -Tpdf")
		}
		if g, changed := withOneLineNames(j.graph); changed {
			needed = slices.DeleteFunc(needed, isPostScript)
			if err := j.run(ctx, g, postScript); err != nil {
				return err
			}
		}
	}
	return j.run(ctx, j.graph, needed)
}

func isPostScript(format string) bool { return format == "ps" || format == "ps2" || format == "eps" }

// load makes the job's own copy of the graph, fit to be given to Graphviz.
func (j *job) load() error {
	if err := checkSize(j.result); err != nil {
		return err
	}
	var text bytes.Buffer
	if _, err := j.result.WriteTo(&text); err != nil {
		return err
	}
	graphs, err := dotio.Read(j.result.Report.File, text.Bytes())
	if err != nil {
		return err
	}
	j.graph = graphs[0]
	if err := errors.Join(checkDepth(j.graph), checkPositions(j.graph, j.result.Engine)); err != nil {
		return err
	}
	j.prepare()
	return nil
}

func (j *job) run(ctx context.Context, g *dotio.Graph, formats []string) error {
	if len(formats) == 0 {
		return nil
	}
	var text bytes.Buffer
	g.WriteTo(&text)
	order := engine.Job{DOT: text.Bytes(), Layout: j.result.Engine, Formats: formats, Files: map[string][]byte{}}
	for i, n := range g.Nodes {
		if label, ok := n.Attrs.Lookup("label"); ok && label.Value == "" {
			order.Blank = append(order.Blank, i)
		}
	}
	for _, p := range j.images {
		order.Files[p.alias] = p.data
	}
	outputs, err := engine.Run(ctx, order)
	if err != nil {
		return err
	}
	for i, f := range formats {
		if j.outputs[f] = outputs[i]; len(outputs[i]) == 0 && f != "cmap" {
			return fmt.Errorf("the embedded Graphviz could not lay the graph out with %s", j.result.Engine)
		}
	}
	return nil
}

// checkPositions finds what Graphviz would silently put at the origin.
func checkPositions(g *dotio.Graph, layout string) error {
	if !strings.HasPrefix(layout, "nop") {
		return nil
	}
	for _, n := range g.Nodes {
		var x, y float64
		if _, err := fmt.Sscanf(n.Attrs.Get("pos"), "%g,%g", &x, &y); err != nil {
			return fmt.Errorf(`node %q has no pos="x,y" to keep; give it one, or choose a layout with -K`, n.Name)
		}
	}
	return nil
}
