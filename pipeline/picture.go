package pipeline

import (
	"bytes"
	"compress/gzip"
	"io"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/utf"
)

// ReadGeometry returns the geometry of each picture in a file that this package
// or Graphviz has written: DOT with positions, SVG or compressed SVG. The name
// stands in messages. A fault is returned as a [*dotio.Error].
//
// An SVG tells less than DOT. It has no invisible objects, label places or arrow
// tips, and of a node without an outline only the centre.
func ReadGeometry(name string, data []byte) ([]*Geometry, error) {
	fail := func(msg string) ([]*Geometry, error) { return nil, &dotio.Error{File: name, Msg: msg} }
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		var err error
		if data, err = gunzip(data); err != nil {
			return fail("the compressed file is damaged: " + err.Error())
		}
	}
	for _, start := range []string{"\x89PNG", "\xff\xd8\xff", "GIF8", "RIFF", "%PDF", "%!PS", "{", "graph 1 "} {
		if bytes.HasPrefix(data, []byte(start)) && !bytes.HasPrefix(data, []byte("graph 1 {")) {
			return fail("positions can be read from DOT or SVG, and this file is neither")
		}
	}
	text, _, err := utf.Decode(data)
	if err != nil {
		return fail(err.Error())
	}
	if bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) {
		return readSVG(name, text)
	}
	graphs, err := dotio.Read(name, data)
	if err != nil {
		return nil, err
	}
	pictures := make([]*Geometry, len(graphs))
	for i, g := range graphs {
		pictures[i] = geometryOf(g)
		if g.Attrs.Get("bb") == "" {
			pictures[i].settleUnit()
		}
	}
	return pictures, nil
}

func gunzip(data []byte) ([]byte, error) {
	const longest = 1 << 30 // as for DOT
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(r, longest))
}

// settleUnit finds the bounds of positions that were written by hand. Those are
// in inches, as neato reads them, if as points they would heap the nodes up.
func (g *Geometry) settleUnit() {
	const leastSpacing = 10 // points between neighbours on a square grid
	if len(g.Nodes) == 0 || slices.ContainsFunc(g.Edges, func(e EdgeGeometry) bool { return e.Route != nil }) {
		return
	}
	centres := geom.Nothing()
	for _, n := range g.Nodes {
		centres = centres.With(n.Box.rect().Center())
	}
	unit := 1.0
	if max(centres.W(), centres.H()) < leastSpacing*math.Sqrt(float64(len(g.Nodes))) {
		unit = 72
	}
	bounds := geom.Nothing()
	for name, n := range g.Nodes {
		box := geom.Around(n.Box.rect().Center().Mul(unit), n.Box.rect().Size())
		g.Nodes[name], bounds = NodeGeometry{Box: roundedBox(box)}, bounds.Union(box)
	}
	g.Bounds = roundedBox(bounds)
}
