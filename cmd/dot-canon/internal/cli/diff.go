package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/diff"
	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline"
)

// convertDiff is convert under --diff: each graph of the file is drawn together
// with its old version.
func (r *run) convertDiff(ctx context.Context, file string) *outcome {
	o := &outcome{file: file}
	olds, oldFault := r.read(file, r.diffFile)
	news, newFault := r.read(file, file)
	if o.fail(oldFault); newFault != nil || oldFault != nil { // the graphs after a fault would seem removed
		o.fail(newFault)
		return o
	}
	for i, versions := range pairGraphs(olds, news) {
		contents, err := r.drawDiff(ctx, versions[0], versions[1], i, o)
		r.keep(versions[1], contents, err, r.pathsOf(file, i), o)
	}
	return o
}

// pairGraphs pairs the old and new graphs of a file by name, and the rest in
// their order. A graph that has no partner gets an empty one.
func pairGraphs(olds, news []*dotio.Graph) (pairs [][2]*dotio.Graph) {
	olds = slices.Clone(olds)
	for _, g := range news {
		pairs = append(pairs, [2]*dotio.Graph{nil, g})
	}
	for _, byName := range []bool{true, false} {
		for i, p := range pairs {
			if k := slices.IndexFunc(olds, func(g *dotio.Graph) bool { return !byName || g.Name == p[1].Name }); k >= 0 && p[0] == nil {
				pairs[i][0] = olds[k]
				olds = slices.Delete(olds, k, k+1)
			}
		}
	}
	for i, p := range pairs {
		if p[0] == nil {
			pairs[i][0] = &dotio.Graph{Directed: p[1].Directed}
		}
	}
	for _, g := range olds {
		gone := &dotio.Graph{Name: g.Name, Directed: g.Directed, File: g.File, Pos: g.Pos}
		gone.Attrs = diff.Source(g).Attrs
		pairs = append(pairs, [2]*dotio.Graph{g, gone})
	}
	return pairs
}

// drawDiff draws the index-th graph of a file and its old version as one picture.
func (r *run) drawDiff(ctx context.Context, old, new *dotio.Graph, index int, o *outcome) ([]io.WriterTo, error) {
	const mostLines = 20
	d := diff.Compare(old, new)
	lines := d.Changes()
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], fmt.Sprintf("and %d more", len(lines)-mostLines+1))
	}
	if !r.quiet {
		o.messages = append(o.messages, message{note: strings.Join(slices.Insert(lines, 0, new.File+": "+d.Counts()), "\n  ")})
	}

	theme := r.options.Theme
	if theme == "" {
		theme = new.Attrs.Get("canon_theme")
	}
	union := d.Union(theme == "dark" || theme == "blueprint")
	r.needsImages(union, o)
	// Both versions together may need a crossing that neither needs alone.
	lenient := *r.config
	lenient.options.Uncross = r.options.Uncross || r.options.Strict || measure.Bool(new.Attrs.Get("canon_strict"), false)
	lenient.options.Strict, lenient.options.Off.Strict, lenient.options.Off.Derive = false, true, true
	lenient.options.OwnFonts = r.ownFonts()

	like := r.like.closest(old, index)
	if like == nil {
		like = oldPicture(ctx, old, union, lenient.options)
	}
	contents, _, err := (&run{config: &lenient, env: r.env}).draw(ctx, union, like, o)
	for i, content := range contents {
		// Graphviz spells a hyphen as an entity, which would hide the classes from grep.
		if text, ok := content.(*bytes.Buffer); ok && r.outputs[i].format.Kind == format.Markup {
			contents[i] = bytes.NewBuffer(bytes.ReplaceAll(text.Bytes(), []byte("canon&#45;"), []byte("canon-")))
		}
	}
	return contents, err
}

// oldPicture returns the picture that the old version has or would get. It
// returns nil if there is none for the union to follow.
func oldPicture(ctx context.Context, old, union *dotio.Graph, options pipeline.Options) *pipeline.Geometry {
	// A new direction is a change to show, and cannot be had in the old places.
	if len(old.Nodes) == 0 || old.Attrs.Get("rankdir") != union.Attrs.Get("rankdir") {
		return nil
	}
	if options.Connectivity = false; old.Attrs.Get("bb") != "" {
		options.Layout, options.Keep = "", pipeline.KeepAll
	}
	result, err := pipeline.Layout(ctx, old, options)
	if err != nil { // the union has what is at fault, or does without it
		return nil
	}
	picture, _ := result.Geometry() // which a graph that is left to Graphviz does not have
	return picture
}
