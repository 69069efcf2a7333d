// Package svg paints an SVG image on a canvas, as vectors.
//
// It covers what icons, logos, formulas and diagrams are made of in SVG 1.1:
// shapes and paths, transforms, use and symbol, plain text, gradients, and style
// sheets with simple selectors. The Go libraries that read SVG lack text, or
// bring a whole graphics stack of their own.
package svg

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// maxDepth limits elements within elements, those that use repeats included.
const maxDepth = 200

// maxGradientBytes limits the reading of gradients, which each shape does anew.
const maxGradientBytes = 20 << 20

// An element is a tag with all that it holds, or without a name a piece of text.
type element struct {
	name     string
	attrs    map[string]string // with those that styles set
	children []*element
	text     string
	size     int // in the file, without the children
}

// An Image is an SVG file that has been read.
type Image struct {
	root *element
	ids  map[string]*element
}

// Read reads an SVG file.
func Read(data []byte) (*Image, error) {
	d := xml.NewDecoder(bytes.NewReader(data))
	d.Strict, d.Entity = false, xml.HTMLEntity
	d.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	m := &Image{ids: map[string]*element{}}
	document := new(element)
	var all []*element
	var sheet strings.Builder
	for open := []*element{document}; ; {
		from := d.InputOffset()
		token, err := d.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			return nil, err
		}
		parent, size := open[len(open)-1], int(d.InputOffset()-from)
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) > maxDepth {
				return nil, fmt.Errorf("its elements are nested deeper than the limit of %d", maxDepth)
			}
			e := &element{name: token.Name.Local, attrs: map[string]string{}, size: size}
			for _, a := range token.Attr {
				e.attrs[a.Name.Local] = strings.TrimSpace(a.Value)
			}
			parent.children, open, all = append(parent.children, e), append(open, e), append(all, e)
			m.ids[e.attrs["id"]] = e
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if parent.name == "style" {
				sheet.Write(token)
			} else if parent.name == "text" || parent.name == "tspan" {
				parent.children = append(parent.children, &element{text: string(token), size: size})
			}
		}
	}
	if delete(m.ids, ""); len(all) == 0 || all[0].name != "svg" {
		return nil, errors.New("it is not SVG")
	}
	rules := readSheet(sheet.String())
	for _, e := range all {
		e.applyStyles(rules)
	}
	m.root = all[0]
	if err := m.checkRepetitions(load{len(all), len(data)}); err != nil {
		return nil, err
	}
	return m, nil
}

// linked returns the element that "#id" or "url(#id)" names, or nil.
func (m *Image) linked(link string) *element {
	_, id, _ := strings.Cut(link, "#")
	id, _, _ = strings.Cut(id, ")")
	return m.ids[strings.Trim(id, `"' `)]
}

// A painter paints one image once.
type painter struct {
	*Image
	canvas  paint.Canvas
	setter  *fonts.Typesetter
	skipped []string

	gradientBytes int // that have been read
}

// Paint paints the image in a box, and names what in it could not be painted.
func (m *Image) Paint(canvas paint.Canvas, box geom.Rect, setter *fonts.Typesetter) (skipped []string) {
	p := painter{Image: m, canvas: canvas, setter: setter}
	s := state{opacity: 1, fontSize: 16, matrix: paint.Matrix{X: geom.Pt(1, 0), Y: geom.Pt(0, -1), Origin: geom.Pt(box.Min.X, box.Max.Y)}}
	view := viewBox(m.root)
	if view.W() <= 0 || view.H() <= 0 {
		view = geom.Rect{Max: geom.Pt(s.length(m.root.attrs["width"], 0), s.length(m.root.attrs["height"], 0))}
	}
	if s.view = view.Size(); view.W() > 0 && view.H() > 0 {
		s.matrix = fit(view, box.Size(), m.root).Then(s.matrix)
		canvas.Clip(box, func() { p.group(m.root, s.within(m.root)) })
	}
	return p.skipped
}

func (p *painter) skip(what string) {
	if !slices.Contains(p.skipped, what) {
		p.skipped = append(p.skipped, what)
	}
}

func viewBox(e *element) geom.Rect {
	if v := numbers(e.attrs["viewBox"]); len(v) == 4 {
		return geom.Rect{Min: geom.Pt(v[0], v[1]), Max: geom.Pt(v[0]+v[2], v[1]+v[3])}
	}
	return geom.Rect{}
}

// fit returns the map that puts view in the middle of a port of that size.
func fit(view geom.Rect, port geom.Size, e *element) paint.Matrix {
	x, y := port.W/view.W(), port.H/view.H()
	if rule := e.attrs["preserveAspectRatio"]; strings.Contains(rule, "slice") {
		x, y = max(x, y), max(x, y)
	} else if rule != "none" {
		x, y = min(x, y), min(x, y)
	}
	m := scaling(x, y)
	m.Origin = geom.Pt(port.W/2, port.H/2).Sub(m.Apply(view.Center()))
	return m
}

func (p *painter) group(e *element, s state) {
	for _, child := range e.children {
		p.element(child, s)
	}
}

// element paints e, given the state of its parent.
func (p *painter) element(e *element, s state) {
	if e.attrs["display"] == "none" {
		return
	}
	s = s.within(e)
	switch e.name {
	case "g", "a":
		p.group(e, s)
	case "switch":
		if i := slices.IndexFunc(e.children, func(c *element) bool { return c.name != "foreignObject" && c.attrs["requiredExtensions"] == "" }); i >= 0 {
			p.element(e.children[i], s)
		}
	case "svg":
		p.viewport(e, e, s)
	case "use":
		p.use(e, s)
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		p.shape(s.outline(e), s)
	case "text":
		p.text(e, s)
	case "image", "foreignObject":
		p.skip("<" + e.name + ">")
	default: // definitions and descriptions
		return
	}
	for _, effect := range []string{"filter", "mask", "marker-start", "marker-end"} {
		if p.linked(e.attrs[effect]) != nil {
			p.skip(effect)
		}
	}
	if clip := p.linked(e.attrs["clip-path"]); clip != nil && slices.ContainsFunc(clip.children, func(c *element) bool { return c.name != "rect" }) {
		p.skip("clip-path") // a rectangle mostly repeats the image's own edge
	}
}

func (p *painter) use(e *element, s state) {
	switch target := p.linked(e.attrs["href"]); {
	case target == nil:
	case target.name == "symbol":
		p.viewport(e, target, s.within(target))
	default:
		s.matrix = translation(s.point(e, "x", "y")).Then(s.matrix)
		p.element(target, s)
	}
}

// viewport paints the children of content in the place that frame gives them.
func (p *painter) viewport(frame, content *element, s state) {
	s.matrix = translation(s.point(frame, "x", "y")).Then(s.matrix)
	port := geom.Size{W: s.length(cmp.Or(frame.attrs["width"], "100%"), s.view.W), H: s.length(cmp.Or(frame.attrs["height"], "100%"), s.view.H)}
	if view := viewBox(content); view.W() > 0 && view.H() > 0 {
		s.matrix, s.view = fit(view, port, content).Then(s.matrix), view.Size()
	}
	p.group(content, s)
}
