package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/markdown"
	"github.com/dot-canon/dot-canon/dotio"
)

// An edit is a new content for a Markdown document.
type edit struct{ before, after []byte }

// convertMarkdown is convert under --markdown. A block with a fault does not
// stop the others, and keeps its picture and its image line if it has them.
func (r *run) convertMarkdown(ctx context.Context, file string) *outcome {
	o := &outcome{file: file}
	text, err := r.load(file, file)
	if err != nil {
		o.fail(err)
		return o
	}
	document, err := markdown.Read(file, text, r.env.Late().Markdown, r.defaults)
	if err != nil {
		o.fail(err)
		return o
	}
	folder := filepath.Dir(file)
	var drawn []*markdown.Block
	for _, b := range document.Blocks {
		if b.Err != nil {
			o.fail(b.Err)
			continue
		}
		path := func(out output) string { return filepath.Join(folder, b.Picture+out.suffix) }
		if r.convertGraph(ctx, withImagesIn(folder, b.Graph), 0, path, o) {
			drawn = append(drawn, b)
		}
	}
	if after := document.WithImages(drawn, r.outputs[0].suffix); !bytes.Equal(after, text) {
		o.edit = &edit{text, after}
	}
	return o
}

// withImagesIn returns g with the names of its images relative to a folder, as
// those in the document are.
func withImagesIn(folder string, g *dotio.Graph) *dotio.Graph {
	if folder == "." {
		return g
	}
	dirs := append(filepath.SplitList(g.Attrs.Get("imagepath")), ".")
	for i, dir := range dirs {
		if !filepath.IsAbs(dir) {
			dirs[i] = filepath.Join(folder, dir)
		}
	}
	g.Attrs = g.Attrs.With(dotio.Attr{Name: "imagepath", Value: strings.Join(dirs, string(filepath.ListSeparator))})
	return g
}

// deliverEdit writes a document with its new image lines.
func (r *run) deliverEdit(file string, e *edit) {
	if r.check {
		line := 1
		for i := 0; i < len(e.before) && i < len(e.after) && e.before[i] == e.after[i]; i++ {
			line += bytes.Count(e.before[i:i+1], []byte("\n"))
		}
		r.fail(&staleError{fmt.Sprintf("%s:%d:1", file, line), "the line that shows a picture is missing or out of date"})
		return
	}
	// An author who saved the document while it was drawn must not lose that.
	if now, err := readFile(file); err != nil || !bytes.Equal(now, e.before) {
		r.fail(cmp.Or(err, error(&fileError{"write", file, errors.New("it has changed during the run")})))
		return
	}
	r.writeOwnFile(file, bytes.NewReader(e.after))
}
