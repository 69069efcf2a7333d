// Package render turns a laid-out graph into pictures, image maps and the other
// formats of Graphviz. It needs no Graphviz to be installed.
//
// Importing it loads the Graphviz that go-graphviz embeds, which takes about a
// tenth of a second when the program starts, and a second the very first time.
package render

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"slices"

	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/pipeline"
)

// Target is a format, one of [Formats], and where to write it.
type Target struct {
	Format string
	To     io.Writer
}

// Formats lists the values of Target.Format.
func Formats() []string { return format.Names() }

// Write renders result to each target. It writes nothing unless every format
// can be made. It reads the system's fonts and the images that the graph names,
// relative to the working directory; what is missing of either gives a warning.
//
// Write is safe for concurrent use, though Graphviz's part of the work runs for
// one call at a time. An error is a writer's, the context's, a
// [*pipeline.OptionError] for an unknown format, a [*pipeline.LimitError] for a
// graph or picture that is too large, or says what Graphviz could not do.
func Write(ctx context.Context, result *pipeline.Result, targets ...Target) (warnings []string, err error) {
	formats := make([]format.Format, len(targets))
	for i, t := range targets {
		if formats[i], err = format.Parse(t.Format); err != nil {
			return nil, &pipeline.OptionError{Option: "format", Msg: err.Error()}
		}
		if kind := formats[i].Kind; result.Engine == "" && kind != format.Canon && kind != format.Source {
			return nil, &pipeline.OptionError{Option: "format", Msg: "format " + t.Format + " needs a layout"}
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	upright := *result
	upright.InvertY = false
	j := &job{result: &upright, engine: result.Engine}
	contents := make([]io.WriterTo, len(formats))
	for _, j.invertY = range []bool{false, true} {
		isDue := func(f format.Format) bool { return j.invertY == (result.InvertY && f.HasCoordinates()) }
		if err := j.runGraphviz(ctx, slices.DeleteFunc(slices.Clone(formats), func(f format.Format) bool { return !isDue(f) })); err != nil {
			return j.warnings, err
		}
		for i, f := range formats {
			if !isDue(f) {
				continue
			}
			if contents[i], err = j.finish(ctx, f); err != nil {
				return j.warnings, err
			}
		}
	}
	for i, t := range targets {
		if _, err := contents[i].WriteTo(t.To); err != nil {
			return j.warnings, err
		}
	}
	return j.warnings, nil
}

// needs returns the formats of Graphviz's from which f is made.
func (j *job) needs(f format.Format) []string {
	switch {
	case f.Kind == format.Canon, f.Kind == format.DOT && j.result.Placed:
		return nil
	case f.Base == "html":
		return []string{pageSVG}
	case f.Base == "pdf":
		return []string{"cmapx_np", paperOps}
	case f.Base == "pic":
		return []string{paperOps}
	case f.Kind == format.Painted:
		return []string{bitmapOps}
	}
	return []string{f.Base}
}

// finish makes f from Graphviz's outputs.
func (j *job) finish(ctx context.Context, f format.Format) (io.WriterTo, error) {
	out := new(bytes.Buffer)
	switch {
	case j.needs(f) == nil:
		result := *j.result
		result.InvertY = j.invertY
		return &result, nil
	case f.Kind == format.Painted:
		data, err := j.paint(ctx, f.Base)
		return bytes.NewReader(data), err
	case f.Kind == format.Gzipped:
		packer := gzip.NewWriter(out)
		packer.Write(j.finishSVG(f.Name))
		return out, packer.Close()
	case f.Base == "svg", f.Base == "html":
		return bytes.NewReader(j.finishSVG(f.Name)), nil
	}
	return bytes.NewReader(j.mended(f.Base)), nil
}

func (j *job) warn(text string) {
	if !slices.Contains(j.warnings, text) {
		j.warnings = append(j.warnings, text)
	}
}
