package cli

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"io/fs"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/conflict"
	"github.com/dot-canon/dot-canon/cmd/dot-canon/internal/stale"
	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/pipeline"
)

// Under --steady an unchanged input must give the bytes that are there, but a
// layout that follows its own result need not arrive at that result again. So an
// output that followed an earlier picture ends in a stamp that holds that
// picture, its guide. A run first lays the graph out with the same guide, or with
// none if there is no stamp. Layouts are deterministic, so this gives the
// existing picture unless the graph has changed. Only if it does not is the
// existing picture made the new guide.

// An album is a file of earlier pictures.
type album struct {
	pictures []*pipeline.Geometry
	guides   map[int]*pipeline.Geometry // by the index of the picture that followed each
	warnings []string
}

// readAlbum reads the file of --like, or an output for --steady. Of a file with
// a merge conflict it reads the first side that can be read.
func readAlbum(path string) (*album, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	sides, line := conflict.Sides(data)
	for i := 0; i < len(sides) && line > 0; i++ {
		if pictures, err := pipeline.ReadGeometry(path, sides[i].Text); err == nil && slices.ContainsFunc(pictures, hasNodes) {
			side := strings.TrimSpace(fmt.Sprintf("%s side %.60s", [...]string{"our", "their"}[i], sides[i].Name))
			note := fmt.Sprintf("%s:%d:1: the picture has a merge conflict; following %s", path, line, side)
			return &album{pictures, readStamps(sides[i].Text), []string{note}}, nil
		}
	}
	if line > 0 {
		return nil, fmt.Errorf("%s:%d:1: neither side of this merge conflict is a whole picture", path, line)
	}
	pictures, err := pipeline.ReadGeometry(path, data)
	if err != nil {
		return nil, err
	}
	return &album{pictures: pictures, guides: readStamps(data)}, nil
}

func hasNodes(picture *pipeline.Geometry) bool { return len(picture.Nodes) > 0 }

// readLike reads the file of --like.
func (r *run) readLike() (err error) {
	for _, input := range r.files {
		if err := r.needs(input, r.likeFile); err != nil {
			return err
		}
	}
	if r.like, err = readAlbum(r.likeFile); err != nil {
		return err
	}
	if !slices.ContainsFunc(r.like.pictures, hasNodes) {
		return fmt.Errorf("%s: --like finds no positions here; give it what -Tdot or -Tsvg wrote", r.likeFile)
	}
	for _, w := range r.like.warnings {
		r.warn(w)
	}
	for i, picture := range r.like.pictures {
		picture.Guide = r.like.guides[i]
	}
	return nil
}

// drawLike is draw under --like alone. A picture that has followed another is
// stamped, so that --like can repeat it in turn.
func (r *run) drawLike(ctx context.Context, g *dotio.Graph, index int, o *outcome) ([]io.WriterTo, error) {
	contents, result, err := r.draw(ctx, g, r.like.closest(g, index), o)
	if err != nil || result == nil || slices.Contains(pipeline.Engines(), result.Report.Layout) {
		return contents, err
	}
	picture, err := result.Geometry()
	if err != nil || picture.Guide == nil {
		return contents, err
	}
	guide := r.trimmed(picture.Guide, g)
	if !hasNodes(guide) {
		return contents, nil
	}
	if r.autoName {
		index = 0
	}
	return r.endWith(contents, func(svg bool) []byte { return stamp(guide, index, svg) })
}

// closest returns the picture that has most of g's nodes, and of those the one
// at g's own index. An album that is nil or empty has none.
func (a *album) closest(g *dotio.Graph, index int) *pipeline.Geometry {
	if a == nil {
		return nil
	}
	var best *pipeline.Geometry
	most := -1
	for i, p := range a.pictures {
		score := 0
		for _, n := range g.Nodes {
			if _, ok := p.Nodes[n.Name]; ok {
				score += 2
			}
		}
		if i == index {
			score++
		}
		if score > most {
			best, most = p, score
		}
	}
	return best
}

// holdsPositions reports whether --steady can read a format back and stamp it.
func holdsPositions(f format.Format) bool {
	return f.Kind == format.DOT || strings.HasPrefix(f.Base, "xdot") && f.Kind == format.Data || f.Base == "svg"
}

// An existing output is the one that --steady follows.
type existing struct {
	*album     // nil if there is none
	output int // its index among the outputs
}

// findExisting returns the output that tells most about the earlier picture.
// path names the file of an output.
func (r *run) findExisting(path func(output) string, o *outcome) existing {
	for _, svg := range []bool{false, true} { // DOT is exact, so it comes first
		for i, out := range r.outputs {
			if !holdsPositions(out.format) || (out.format.Base == "svg") != svg || path(out) == standardStream {
				continue
			}
			info, err := os.Stat(path(out))
			if errors.Is(err, fs.ErrNotExist) || err == nil && (!info.Mode().IsRegular() || info.Size() == 0) {
				continue
			}
			a, err := readAlbum(path(out))
			if err == nil {
				o.warn(a.warnings)
				return existing{a, i}
			}
			o.warn([]string{err.Error() + "; --steady cannot follow this file"})
		}
	}
	return existing{}
}

// drawSteadily is draw under --steady. The graph is the index-th of its output
// file, of which old is the present state.
func (r *run) drawSteadily(ctx context.Context, g *dotio.Graph, index int, old existing, o *outcome) ([]io.WriterTo, error) {
	if old.album != nil && index < len(old.pictures) {
		trial := new(outcome)
		contents, err := r.drawStamped(ctx, g, old.guides[index], index, trial)
		if err == nil && shows(contents[old.output], old.pictures[index]) {
			o.add(trial)
			return contents, nil
		}
	}
	guide := old.closest(g, index)
	if guide == nil {
		guide = r.like.closest(g, index)
	}
	return r.drawStamped(ctx, g, guide, index, o)
}

// shows reports whether the content of an output has just that geometry.
func shows(content io.WriterTo, picture *pipeline.Geometry) bool {
	read, err := pipeline.ReadGeometry(picture.File, content.(*bytes.Buffer).Bytes())
	return err == nil && len(read) == 1 && reflect.DeepEqual(read[0], picture)
}

// drawStamped draws g after a guide, which may be nil. The contents that hold
// positions are buffers, and end in the hash of the source and the stamp.
func (r *run) drawStamped(ctx context.Context, g *dotio.Graph, guide *pipeline.Geometry, index int, o *outcome) ([]io.WriterTo, error) {
	if guide != nil {
		guide = r.trimmed(guide, g)
	}
	contents, result, err := r.draw(ctx, g, guide, o)
	if err != nil {
		return nil, err
	}
	source := stale.Source(g, r.options)
	followed := guide != nil && len(guide.Nodes) > 0 && result != nil && !slices.Contains(pipeline.Engines(), result.Report.Layout)
	return r.endWith(contents, func(svg bool) []byte {
		ending := comment(" "+source+" ", svg)
		if followed {
			ending = append(ending, stamp(guide, index, svg)...)
		}
		return ending
	})
}

// endWith makes buffers of the contents that hold positions, and ends each in some comments.
func (r *run) endWith(contents []io.WriterTo, comments func(svg bool) []byte) ([]io.WriterTo, error) {
	for i, out := range r.outputs {
		if !holdsPositions(out.format) {
			continue
		}
		buffer := new(bytes.Buffer)
		if _, err := contents[i].WriteTo(buffer); err != nil {
			return nil, err
		}
		contents[i] = withStamp(buffer, out.format, comments(out.format.Base == "svg"))
	}
	return contents, nil
}

func withStamp(content *bytes.Buffer, f format.Format, stamp []byte) *bytes.Buffer {
	if f.Kind != format.Gzipped {
		content.Write(stamp)
		return content
	}
	packed := new(bytes.Buffer)
	packer := gzip.NewWriter(packed)
	packer.Write(append(unzipped(content.Bytes()), stamp...))
	packer.Close()
	return packed
}

// trimmed returns what a layout of g needs of a picture. That keeps the stamp
// short, and the names of removed nodes out of it.
func (r *run) trimmed(p *pipeline.Geometry, g *dotio.Graph) *pipeline.Geometry {
	derived := r.options.Derive != "" || g.Attrs.Get("canon_derive") != "" // its nodes are not g's
	wanted := map[string]bool{}
	for _, n := range g.Nodes {
		wanted[n.Name], wanted[html.UnescapeString(n.Name)] = true, true
	}
	t := &pipeline.Geometry{File: p.File, Bounds: p.Bounds, YDown: p.YDown, Scale: p.Scale, Reduction: p.Reduction, Nodes: map[string]pipeline.NodeGeometry{}}
	for name, n := range p.Nodes {
		if derived || wanted[name] {
			t.Nodes[name] = pipeline.NodeGeometry{Box: n.Box}
		}
	}
	for _, e := range p.Edges {
		if derived || wanted[e.Tail] && wanted[e.Head] {
			t.Edges = append(t.Edges, pipeline.EdgeGeometry{Tail: e.Tail, Head: e.Head, Route: e.Route, TailTip: e.TailTip, HeadTip: e.HeadTip})
		}
	}
	if p.Guide != nil {
		t.Guide = r.trimmed(p.Guide, g)
	}
	return t
}
