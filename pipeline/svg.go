package pipeline

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// An svgReader finds the geometry in SVG as Graphviz writes it: each node, edge
// and cluster is a group of that class with a title, drawn in the graph's own
// coordinates with y negated.
type svgReader struct {
	file     string
	pictures []*Geometry
	depth    int
	object   svgObject      // the open node, edge or cluster
	edges    []svgObject    // of the open picture; their titles are read once all nodes are known
	uses     map[string]int // of the names of its clusters
	note     string         // the comment with the scale of the next picture
}

// An svgObject is the group of a node, an edge or a cluster.
type svgObject struct {
	class, title  string // the class is empty for none
	depth         int
	shift         geom.Point // by which an editor has moved it
	shapes, texts geom.Rect
	path          []geom.Point // the first
	pen           geom.Point   // where the open text is anchored
	advance       float64      // how far each of its letters reaches to the right; 0 if it is centred
}

// readSVG reads the pictures in text, which may be several documents in a row.
func readSVG(file string, text []byte) ([]*Geometry, error) {
	// Graphviz lets through what XML forbids, such as control characters.
	text = bytes.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' && r != '\r' {
			return utf8.RuneError
		}
		return r
	}, text)
	d := xml.NewDecoder(bytes.NewReader(text))
	d.Strict, d.Entity = false, xml.HTMLEntity
	d.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	r := svgReader{file: file}
	for {
		token, err := d.Token()
		if err == nil {
			err = r.take(d, token)
		}
		if bad, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return nil, &dotio.Error{File: file, Pos: dotio.Pos{Line: int32(bad.Line), Column: 1}, Msg: "bad SVG: " + bad.Msg}
		}
		switch {
		case err == io.EOF && r.pictures == nil:
			return nil, &dotio.Error{File: file, Msg: "positions can be read from DOT or SVG, and this file is neither"}
		case err == io.EOF:
			return r.pictures, nil
		case err != nil:
			return nil, &dotio.Error{File: file, Msg: "bad SVG: " + err.Error()}
		}
	}
}

func (r *svgReader) take(d *xml.Decoder, token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		if t.Name.Local == "title" && r.pictures != nil {
			return r.title(d, t)
		}
		r.depth++
		r.start(t)
	case xml.Comment:
		r.comment(string(t))
	case xml.CharData:
		r.object.write(string(t))
	case xml.EndElement:
		r.object.advance = 0
		if r.object.class != "" && r.object.depth == r.depth {
			r.closeObject()
		}
		if t.Name.Local == "svg" {
			r.closeEdges()
		}
		r.depth--
	}
	return nil
}

// comment takes a picture's scale from the graph's comment, which precedes its svg element.
func (r *svgReader) comment(text string) {
	if r.depth == 0 && strings.Contains(text, scaleNote) {
		r.note = text
	}
}

func (r *svgReader) picture() *Geometry { return r.pictures[len(r.pictures)-1] }

func (r *svgReader) title(d *xml.Decoder, start xml.StartElement) error {
	var title string
	err := d.DecodeElement(&title, &start)
	// Graphviz writes all spaces of a run but the first as no-break spaces.
	letters := []rune(title)
	for i := 1; i < len(letters); i++ {
		if letters[i] == '\u00a0' && letters[i-1] == ' ' {
			letters[i] = ' '
		}
	}
	if r.object.class != "" && r.object.depth == r.depth {
		r.object.title = string(letters)
	} else if r.object.class == "" && r.picture().Graph == "" {
		r.picture().Graph = string(letters)
	}
	return err
}

func xmlAttr(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (r *svgReader) start(e xml.StartElement) {
	class, _, _ := strings.Cut(xmlAttr(e, "class"), " ")
	switch {
	case r.object.class != "":
		r.object.draw(e)
	case e.Name.Local == "svg":
		r.pictures = append(r.pictures, &Geometry{File: r.file, Nodes: map[string]NodeGeometry{}})
		r.picture().readScale(r.note)
		r.uses, r.note = map[string]int{}, ""
		size := svgPoint(e, "width", "height")
		r.picture().Bounds.Max = Point{size.X, -size.Y}
	case r.pictures != nil && (class == "node" || class == "edge" || class == "cluster"):
		r.object = svgObject{class: class, depth: r.depth, shapes: geom.Nothing(), texts: geom.Nothing()}
		if by, ok := strings.CutPrefix(xmlAttr(e, "transform"), "translate("); ok {
			r.object.shift = append(svgPoints(by+" 0"), geom.Point{})[0]
		}
	}
}

// svgPoints returns the pairs of numbers in text, with y pointing up.
func svgPoints(text string) (points []geom.Point) {
	var numbers []float64
	for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return !strings.ContainsRune("0123456789.-+e", r) }) {
		if x, err := strconv.ParseFloat(field, 64); err == nil && math.Abs(x) < farthest {
			numbers = append(numbers, x)
		}
	}
	for i := 1; i < len(numbers); i += 2 {
		points = append(points, geom.Pt(numbers[i-1], -numbers[i]))
	}
	return points
}

// svgPoint returns the point that two attributes of e give, or the origin.
func svgPoint(e xml.StartElement, x, y string) geom.Point {
	return append(svgPoints(xmlAttr(e, x)+" "+xmlAttr(e, y)), geom.Point{})[0]
}

// draw notes the extent of an element within the object.
func (o *svgObject) draw(e xml.StartElement) {
	var outline []geom.Point
	switch e.Name.Local {
	case "ellipse":
		centre, radii := svgPoint(e, "cx", "cy"), svgPoint(e, "rx", "ry")
		outline = []geom.Point{centre.Sub(radii), centre.Add(radii)}
	case "image", "use", "rect":
		corner := svgPoint(e, "x", "y")
		outline = []geom.Point{corner, corner.Add(svgPoint(e, "width", "height"))}
	case "polygon", "polyline":
		outline = svgPoints(xmlAttr(e, "points"))
	case "path":
		// Graphviz draws only absolute curves; an editor's other commands are passed over.
		if d := xmlAttr(e, "d"); !strings.ContainsAny(d, "mclhvsqtaHVSQTA") {
			outline = svgPoints(d)
		}
		if o.path == nil {
			o.path = outline
		}
	case "text":
		const raised = 0.3 // of the font's size: the middle of a line above its baseline
		size := svgPoint(e, "font-size", "font-size").X
		o.pen = svgPoint(e, "x", "y").Add(geom.Pt(0, raised*size))
		o.texts = o.texts.With(o.pen)
		const letter = 0.5 // of the font's size: a guess at the mean width
		o.advance = map[string]float64{"start": letter, "end": -letter}[xmlAttr(e, "text-anchor")] * size
	}
	for _, p := range outline {
		o.shapes = o.shapes.With(p)
	}
}

// write notes the far end of an open text that is not centred.
func (o *svgObject) write(text string) {
	if o.advance != 0 {
		o.texts = o.texts.With(o.pen.Add(geom.Pt(o.advance, 0).Mul(float64(utf8.RuneCountInString(text)))))
	}
}

func (r *svgReader) closeObject() {
	o := r.object
	r.object = svgObject{}
	extent := o.shapes
	if extent.W() < 0 && o.texts.W() >= 0 {
		extent = geom.Around(o.texts.Center(), geom.Size{})
	}
	switch box := roundedBox(extent.Shift(o.shift)); {
	case extent.W() < 0: // nothing is drawn
	case o.class == "node":
		r.picture().Nodes[o.title] = NodeGeometry{Box: box}
	case o.class == "cluster":
		r.picture().addCluster(o.title, ClusterGeometry{Box: box}, r.uses)
	case len(o.path)%3 == 1:
		r.edges = append(r.edges, o)
	}
}

func (r *svgReader) closeEdges() {
	for _, o := range r.edges {
		if tail, head, ok := r.picture().endsOf(o.title); ok {
			edge := EdgeGeometry{Tail: tail, Head: head}
			for _, p := range o.path {
				edge.Route = append(edge.Route, roundedPoint(p.Add(o.shift)))
			}
			r.picture().Edges = append(r.picture().Edges, edge)
		}
	}
	r.edges = nil
}

// endsOf finds the nodes in an edge's title, such as "a:port->b". Names may
// hold colons and arrows themselves.
func (g *Geometry) endsOf(title string) (tail, head string, ok bool) {
	node := func(end string) (string, bool) {
		for range 3 { // as it is, without a port, and without a compass point too
			if _, ok := g.Nodes[end]; ok {
				return end, true
			}
			end = end[:max(strings.LastIndexByte(end, ':'), 0)]
		}
		return "", false
	}
	const mostTries = 64 // keeps a title of a million dashes from taking quadratic time
	for i, tries := 0, 0; i+2 <= len(title) && tries < mostTries; i++ {
		if slices.Contains([]string{"->", "--"}, title[i:i+2]) {
			tries++
			tail, okTail := node(title[:i])
			head, okHead := node(title[i+2:])
			if okTail && okHead {
				return tail, head, true
			}
		}
	}
	return "", "", false
}
