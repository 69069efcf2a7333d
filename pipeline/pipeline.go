// Package pipeline lays out DOT graphs: it measures the labels, draws the graph
// in one of the planar layouts, and writes the positions back as DOT that any
// Graphviz renders as it is.
//
// Read graphs with package dotio, and call [Layout] on each. Package render
// turns a [Result] into a picture.
package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles"
)

// Result is a graph with its layout. Its methods are safe for concurrent use.
type Result struct {
	// Engine is the Graphviz engine that renders the DOT: "nop2" for a layout
	// of this package, else one of [Engines].
	Engine string
	// Placed tells that the DOT has all its positions. If it has not, Graphviz
	// must run Engine even to produce DOT.
	Placed bool
	// InvertY tells that coordinates are written with y pointing down, as
	// Options.InvertY asks. Pictures are upright all the same.
	InvertY  bool
	Report   Report
	Warnings []string // each starts with its place; the reader's are included

	graph *dotio.Graph
	page  *page     // nil if the graph is left to Graphviz
	guide *Geometry // the earlier picture that was followed, if any
}

// Layout lays out g, which it does not change and which must not change while
// the result is in use. It is safe for concurrent use. The only files that it
// reads are the images that g names.
//
// An error is the context's, a [*dotio.Error] for a fault in the graph, an
// [*OptionError], a [*RefusalError] or a [*LimitError].
func Layout(ctx context.Context, g *dotio.Graph, opts Options) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if err := g.Check(); err != nil {
		return nil, err
	}
	strict, wrap := opts.Strict, opts.Wrap // an attribute may be left over from the run that laid g out
	opts, err := opts.settle(g)
	if err != nil {
		return nil, err
	}
	r := &Result{InvertY: opts.InvertY}
	r.Report = Report{
		File: g.File, Graph: g.Name, Nodes: len(g.Nodes), Edges: len(g.Edges),
		Layout: opts.Layout, Stages: []Stage{},
	}
	r.graph, r.Warnings = proofread(g)
	if isEngine(opts.Layout) {
		if opts.Like != nil {
			r.Warnings = append(r.Warnings, notFollowed(g, opts.Like.name(), opts.Layout))
		}
		if wrap {
			r.Warnings = append(r.Warnings, notFollowed(g, "wrap", opts.Layout))
		}
		if strict {
			r.Warnings = append(r.Warnings, notFollowed(g, "strict", opts.Layout))
		}
		r.graph = themedForEngine(r.graph, opts)
		if wantsRoutes(r.graph, opts) {
			err = r.routeKept(ctx, opts)
		} else if err = r.handOver(ctx, opts.Layout); err == nil && opts.Keep == KeepFitted {
			r.graph, err = withFittedEnds(ctx, r.graph)
		}
	} else {
		err = r.drawLike(ctx, opts)
	}
	if err != nil {
		return nil, publicError(g, err)
	}
	return r, nil
}

// handOver leaves the layout to one of Graphviz's engines.
func (r *Result) handOver(ctx context.Context, engine string) error {
	g := r.graph
	// Graphviz would leave a malformed label out and say nothing.
	if _, err := newModel(ctx, g, Options{}, &warnings{g, new([]string)}); err != nil {
		return err
	}
	if r.Engine = engine; engine != "nop" && engine != "nop1" && engine != "nop2" {
		return nil
	}
	if err := checkPlaced(g); err != nil {
		return err
	}
	r.Placed = engine == "nop2" && g.Attrs.Get("bb") != "" &&
		!slices.ContainsFunc(g.Edges, func(e dotio.Edge) bool { return e.Attrs.Get("pos") == "" })
	return nil
}

// checkPlaced finds a node that has no position to keep.
func checkPlaced(g *dotio.Graph) error {
	for _, n := range g.Nodes {
		pos, _ := n.Attrs.Lookup("pos")
		if _, ok := parsePoint(pos.Value); !ok {
			return fault(g, pos.Pos, `node %s has no pos="x,y" to keep; give it one, or name a layout (-Kauto) to place all nodes anew`, quote(n.Name))
		}
	}
	return nil
}

// longestSide bounds a page, in points. Graphviz counts them in 32 bits.
const longestSide = 1e9

func tooLarge(side float64) error {
	return &scene.LimitError{Reason: fmt.Sprintf("a page with a side of %.4g points is over the limit of %.0f", side, longestSide)}
}

// draw runs the stages of a layout of this package.
func (r *Result) draw(ctx context.Context, opts Options) error {
	clock := time.Now()
	finished := func(stage string) {
		r.Report.Stages = append(r.Report.Stages, Stage{stage, time.Since(clock).Seconds()})
		clock = time.Now()
	}
	warnings := &warnings{graph: r.graph, list: &r.Warnings}
	m, err := newModel(ctx, themeNamed(opts.Theme).noted(r.graph), opts, warnings)
	if err != nil {
		return err
	}
	if opts.Like != nil && opts.Derive == "" {
		m.follow(opts.Like, warnings)
	}
	if opts.Sorted {
		m.sort()
	}
	m.readRooms(opts, warnings)
	m.readValues(warnings)
	if err := m.readSheet(opts, warnings); err != nil {
		return err
	}
	finished("measure")

	req := scene.Request{
		Ctx: ctx, Method: opts.Method, Strict: opts.Strict, Grid: opts.Grid, Fill: opts.Fill,
		Gap: -1, Show: opts.Show, NoDoors: themeNamed(opts.Theme).noDoors,
		Rectilinear: opts.Rectilinear, Seed: opts.Seed, Uncross: opts.Uncross || opts.Strict, Wrap: opts.Wrap,
	}
	if opts.Show == showDimensions {
		req.Show = ""
	}
	if opts.Gap != nil {
		req.Gap = *opts.Gap
	}
	if opts.Derive != "" {
		derived, err := styles.Derive(m.scene, opts.Derive, opts.Layout, req)
		if err != nil {
			return err
		}
		if len(derived.Nodes) == 0 && len(m.scene.Nodes) > 0 {
			warnings.add(dotio.Pos{}, "the %s is empty: nothing is in the way", opts.Derive)
		}
		if r.graph, err = derivedGraph(r.graph, opts.Derive, derived); err != nil {
			return err
		}
		finished("derive")
		// The method and the strictness were asked of the source.
		r.Report.Derived = opts.Derive
		opts.Derive, opts.Method, opts.Strict = "", "", false
		return r.draw(ctx, opts)
	}
	d, err := styles.Draw(m.scene, opts.Layout, req)
	if err != nil {
		return err
	}
	if side := max(d.Bounds.W(), d.Bounds.H()); !(side <= longestSide) {
		return tooLarge(side)
	}
	for _, stage := range d.Stats.Stages {
		r.Report.Stages = append(r.Report.Stages, Stage{"layout/" + stage.Name, stage.Time.Seconds()})
	}
	for _, warning := range d.Stats.Warnings {
		warnings.addFromLayout(warning)
	}
	r.graph, r.page = m.graph, newPage(m, d, opts, warnings)
	r.Engine, r.Placed = "nop2", true
	r.Report.describe(m.scene, d)
	finished("layout")

	if opts.Connectivity {
		r.Report.connect(m.scene)
		finished("connectivity")
	}
	return ctx.Err()
}

// WriteTo writes the graph as DOT with its layout.
func (r *Result) WriteTo(w io.Writer) (int64, error) {
	if r.InvertY && r.Placed {
		upright := *r
		upright.InvertY = false
		g, err := upright.Graph()
		if err != nil {
			return 0, err
		}
		return writeInverted(w, g)
	}
	if r.page != nil {
		return r.graph.WriteWith(w, r.page.overlay())
	}
	// In Graphviz the attribute beats the flag, so it must name the engine.
	return r.graph.WriteWith(w, dotio.Overlay{Subgraph: func(index int, edit *dotio.Edit) {
		if own := r.graph.Attrs.Get("layout"); index == dotio.Root && own != "" && r.Engine != "" && own != r.Engine {
			edit.Set(dotio.Attr{Name: "layout", Value: r.Engine})
		}
	}})
}

// publicError turns a layout's error into one of this package.
func publicError(g *dotio.Graph, err error) error {
	if refusal, ok := errors.AsType[*scene.Refusal](err); ok {
		return &RefusalError{placed(g, g.Pos, "%s", refusal.Reason), refusal.Nodes}
	}
	if limit, ok := errors.AsType[*scene.LimitError](err); ok {
		return &LimitError{placed(g, g.Pos, "%s", limit.Reason)}
	}
	return err
}
