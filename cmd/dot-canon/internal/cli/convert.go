package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/pipeline"
)

// An outcome is all that comes of one input file.
type outcome struct {
	file     string
	messages []message
	pieces   []piece
	reports  []io.WriterTo
	edit     *edit // of a Markdown document; nil if it stays as it is
}

// A message is an error, a warning or a note for -v or --diff.
type message struct {
	err           error
	warning, note string
}

// A piece is one graph in one format.
type piece struct {
	path    string
	content io.WriterTo
}

func (o *outcome) warn(warnings []string) {
	for _, w := range warnings {
		if m := (message{warning: w}); !slices.Contains(o.messages, m) {
			o.messages = append(o.messages, m)
		}
	}
}

// add takes over the messages and reports of a trial.
func (o *outcome) add(trial *outcome) {
	for _, m := range trial.messages {
		if m.warning == "" || !slices.Contains(o.messages, m) {
			o.messages = append(o.messages, m)
		}
	}
	o.reports = append(o.reports, trial.reports...)
}

// fail notes an error, if there is one.
func (o *outcome) fail(err error) {
	if err != nil {
		o.messages = append(o.messages, message{err: err})
	}
}

// convert reads a file and lays out and renders its graphs. Those before a fault
// in the file are drawn all the same.
func (r *run) convert(ctx context.Context, file string) *outcome {
	switch {
	case r.markdown:
		return r.convertMarkdown(ctx, file)
	case r.diffFile != "":
		return r.convertDiff(ctx, file)
	}
	o := &outcome{file: file}
	graphs, fault := r.read(file, file)
	for i, g := range graphs {
		r.convertGraph(ctx, g, i, r.pathsOf(file, i), o)
	}
	o.fail(fault)
	return o
}

// convertGraph draws the index-th graph of a file into the files that path names,
// after the earlier picture, if any, that --like or --steady names. It reports
// whether it succeeded.
func (r *run) convertGraph(ctx context.Context, g *dotio.Graph, index int, path func(output) string, o *outcome) bool {
	r.needsImages(g, o)
	var contents []io.WriterTo
	var err error
	switch {
	case !r.steady && r.like == nil:
		contents, _, err = r.draw(ctx, g, nil, o)
	case !r.steady:
		contents, err = r.drawLike(ctx, g, index, o)
	case r.autoName:
		contents, err = r.drawSteadily(ctx, g, 0, r.findExisting(path, o), o)
	default:
		if r.drawn == 0 {
			r.existing = r.findExisting(path, o)
		}
		r.drawn++
		contents, err = r.drawSteadily(ctx, g, r.drawn-1, r.existing, o)
	}
	r.keep(g, contents, err, path, o)
	return err == nil
}

// keep adds to an outcome what has come of drawing g: a content for each output, or an error.
func (r *run) keep(g *dotio.Graph, contents []io.WriterTo, err error, path func(output) string, o *outcome) {
	if err != nil && !strings.HasPrefix(err.Error(), g.File+":") {
		err = fmt.Errorf("%s: %w", place(g), err)
	}
	o.fail(err)
	for i, content := range contents {
		o.pieces = append(o.pieces, piece{path(r.outputs[i]), content})
	}
}

// read returns the graphs in a file that an input needs.
func (r *run) read(input, file string) ([]*dotio.Graph, error) {
	data, err := r.load(input, file)
	if err != nil {
		return nil, err
	}
	return r.defaults.Read(displayName(file), data)
}

// load returns the content of a file that an input needs.
func (r *run) load(input, file string) ([]byte, error) {
	if file == standardStream {
		return readAll(displayName(file), r.env.Stdin, 0)
	}
	if err := r.needs(input, file); err != nil {
		return nil, err
	}
	return readFile(file)
}

func readFile(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, &fileError{"read", path, err}
	}
	defer f.Close()
	size := int64(0)
	if info, err := f.Stat(); err == nil {
		size = info.Size()
	}
	return readAll(path, f, size)
}

// readAll reads an input, whose size is 0 if it is not known.
func readAll(name string, in io.Reader, size int64) ([]byte, error) {
	// One byte beyond the limit is enough to tell that the input is too long.
	data := bytes.NewBuffer(make([]byte, 0, min(size, longestInput)+bytes.MinRead))
	if size <= longestInput {
		if _, err := data.ReadFrom(io.LimitReader(in, longestInput+1)); err != nil {
			return nil, &fileError{"read", name, err}
		}
	}
	if size > longestInput || data.Len() > longestInput {
		return nil, fmt.Errorf("%s: the input is longer than the limit of %d MB", name, longestInput>>20)
	}
	return data.Bytes(), nil
}

const longestInput = 1 << 30

// draw returns the graph in the format of each output, and its layout if one of
// them needs that. like may be nil.
func (r *run) draw(ctx context.Context, g *dotio.Graph, like *pipeline.Geometry, o *outcome) (contents []io.WriterTo, result *pipeline.Result, err error) {
	defer func() {
		if fault := recover(); fault != nil { // a panic must not stop the other files
			contents, err = nil, fmt.Errorf("internal error; please report it with this file: %v", fault)
		}
	}()
	contents = make([]io.WriterTo, len(r.outputs))
	var drawn, undrawn []int
	for i, out := range r.outputs {
		switch out.format.Kind {
		case format.Canon:
			contents[i] = g
		case format.Source:
			undrawn = append(undrawn, i)
		default:
			drawn = append(drawn, i)
		}
	}
	if r.needsRenderer() && r.options.Derive == "" { // so that no time goes on a layout that cannot be rendered
		if err := format.CheckLimits(g); err != nil {
			return nil, nil, err
		}
	}
	if len(drawn) < len(r.outputs) {
		source := pipeline.WithoutLayout(g)
		o.warn(source.Warnings)
		if err := r.render(ctx, source, undrawn, contents, o); err != nil {
			return nil, nil, err
		}
	}
	if drawn == nil {
		return contents, nil, nil
	}
	options := r.options
	options.Like = like
	options.OwnFonts = r.ownFonts()
	if result, err = pipeline.Layout(ctx, g, options); err != nil {
		return nil, nil, err
	}
	o.warn(result.Warnings)
	if err := r.render(ctx, result, drawn, contents, o); err != nil {
		return nil, nil, err
	}
	return contents, result, r.describe(g, &result.Report, o)
}

// ownFonts reports whether only our own renderer will draw the outputs.
func (c *config) ownFonts() bool {
	return !slices.ContainsFunc(c.outputs, func(o output) bool { return o.format.IsLaidOutDOT() })
}

// needsRenderer reports whether some output is more than DOT.
func (c *config) needsRenderer() bool {
	return slices.ContainsFunc(c.outputs, func(o output) bool { return o.format.Kind > format.DOT })
}

// render fills in the contents of the outputs in group.
func (r *run) render(ctx context.Context, result *pipeline.Result, group []int, contents []io.WriterTo, o *outcome) error {
	var formats []string
	var buffers []io.Writer
	for _, i := range group {
		if f := r.outputs[i].format; f.Kind == format.DOT && result.Placed {
			contents[i] = result
		} else {
			buffer := new(bytes.Buffer)
			contents[i], formats, buffers = buffer, append(formats, f.Name), append(buffers, buffer)
		}
	}
	if len(formats) == 0 {
		return nil
	}
	warnings, err := r.env.Late().Render(ctx, result, formats, buffers)
	o.warn(warnings)
	return err
}

// describe adds what -v and --report ask for.
func (r *run) describe(g *dotio.Graph, report *pipeline.Report, o *outcome) error {
	if r.verbose {
		note := fmt.Sprintf("%s: %s: %d nodes, %d edges", place(g),
			strings.TrimSpace(report.Layout+" "+report.Method), report.Nodes, report.Edges)
		if !slices.Contains(pipeline.Engines(), report.Layout) { // the crossings of Graphviz's layouts are not counted
			note += fmt.Sprintf(", %d crossings", report.Crossings)
		}
		for _, stage := range report.Stages {
			note += fmt.Sprintf("; %s %.3f s", stage.Name, stage.Seconds)
		}
		o.messages = append(o.messages, message{note: note})
	}
	if r.report == "" {
		return nil
	}
	line := new(bytes.Buffer)
	encoder := json.NewEncoder(line)
	encoder.SetEscapeHTML(false)
	o.reports = append(o.reports, line)
	return encoder.Encode(report)
}
