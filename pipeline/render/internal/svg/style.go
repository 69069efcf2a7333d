package svg

import (
	"cmp"
	"encoding/hex"
	"image/color"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"golang.org/x/image/colornames"
)

// readSheet returns the declarations of a style sheet by their selectors.
func readSheet(sheet string) map[string]map[string]string {
	var bare strings.Builder
	for sheet != "" {
		before, rest, _ := strings.Cut(sheet, "/*")
		bare.WriteString(before)
		_, sheet, _ = strings.Cut(rest, "*/")
	}
	rules := map[string]map[string]string{}
	for rule := range strings.SplitSeq(bare.String(), "}") {
		selectors, declarations, _ := strings.Cut(rule, "{")
		for selector := range strings.SplitSeq(selectors, ",") {
			if selector = strings.TrimSpace(selector); rules[selector] == nil {
				rules[selector] = map[string]string{}
			}
			declare(rules[selector], declarations)
		}
	}
	return rules
}

// inherited lists the properties that pass from an element to its children.
var inherited = []string{
	"fill", "fill-opacity", "fill-rule", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray", "stroke-linecap",
	"stroke-linejoin", "color", "visibility", "font-family", "font-weight", "font-style", "text-anchor", "dominant-baseline",
}

// ownProperties lists the others that count.
var ownProperties = []string{
	"font-size", "opacity", "display", "stop-color", "stop-opacity", "filter", "mask", "clip-path", "marker-start", "marker-end",
}

func declare(properties map[string]string, declarations string) {
	for declaration := range strings.SplitSeq(declarations, ";") {
		name, value, _ := strings.Cut(declaration, ":")
		if name = strings.TrimSpace(name); slices.Contains(inherited, name) || slices.Contains(ownProperties, name) {
			properties[name] = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(value), "!important"))
		}
	}
}

// applyStyles overrides the attributes of e with the rules for its name, its
// classes and its ID, and then with its own style.
func (e *element) applyStyles(rules map[string]map[string]string) {
	selectors := []string{"*", e.name}
	for class := range strings.FieldsSeq(e.attrs["class"]) {
		selectors = append(selectors, "."+class, e.name+"."+class)
	}
	for _, selector := range append(selectors, "#"+e.attrs["id"]) {
		maps.Copy(e.attrs, rules[selector])
	}
	declare(e.attrs, e.attrs["style"])
}

// A state is what an element has from itself and those round it.
type state struct {
	properties map[string]string // shared with other states
	matrix     paint.Matrix      // to the canvas
	view       geom.Size         // what percentages are of
	opacity    float64
	fontSize   float64
}

// within returns the state of a child.
func (s state) within(e *element) state {
	copied := false
	for _, name := range inherited {
		value := e.attrs[name]
		if value == "" || value == "inherit" {
			continue
		}
		if !copied {
			outer := s.properties
			s.properties, copied = map[string]string{}, true
			maps.Copy(s.properties, outer)
		}
		s.properties[name] = value
	}
	if size := s.length(e.attrs["font-size"], s.fontSize); size > 0 {
		s.fontSize = size
	}
	s.matrix = transform(e.attrs["transform"]).Then(s.matrix)
	s.opacity *= fraction(e.attrs["opacity"], 1)
	return s
}

func (s state) hidden() bool {
	return s.properties["visibility"] == "hidden" || s.properties["visibility"] == "collapse"
}

// farthest bounds every number, so that products of them stay finite.
const farthest = 1e9

var pixelsPer = map[string]float64{"pt": 96.0 / 72, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}

// length converts a length to pixels. A percentage is of whole.
func (s state) length(text string, whole float64) float64 {
	unit := cmp.Or(pixelsPer[text[max(len(text)-2, 0):]], 1)
	switch {
	case strings.HasSuffix(text, "%"):
		unit = whole / 100
	case strings.HasSuffix(text, "em"):
		unit = s.fontSize
	case strings.HasSuffix(text, "ex"):
		unit = s.fontSize / 2
	}
	return measure.Number(text, 0, -farthest, farthest) * unit
}

// point reads two attributes as lengths across and down.
func (s state) point(e *element, x, y string) geom.Point {
	return geom.Pt(s.length(e.attrs[x], s.view.W), s.length(e.attrs[y], s.view.H))
}

// fraction reads a number from 0 to 1, or a percentage.
func fraction(text string, unset float64) float64 {
	if strings.HasSuffix(text, "%") {
		return measure.Number(text, 100*unset, 0, 100) / 100
	}
	return measure.Number(text, unset, 0, 1)
}

// color reads a colour. What is none, or not known, is transparent.
func (s state) color(text string, opacity float64) (c color.NRGBA) {
	if text = strings.ToLower(text); text == "currentcolor" {
		text = strings.ToLower(cmp.Or(s.properties["color"], "black"))
	}
	if digits, ok := strings.CutPrefix(text, "#"); ok {
		if len(digits) <= 4 {
			var doubled []byte
			for _, digit := range []byte(digits) {
				doubled = append(doubled, digit, digit)
			}
			digits = string(doubled)
		}
		if v, err := hex.DecodeString(digits + "ff"); err == nil && len(v) >= 4 {
			c = color.NRGBA{v[0], v[1], v[2], v[3]}
		}
	} else if _, list, ok := strings.Cut(text, "("); ok && strings.HasPrefix(text, "rgb") {
		v := append(strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(", /)", r) }), "", "", "", "")
		channel := func(text string) uint8 { return uint8(math.Round(min(max(s.length(text, 255), 0), 255))) }
		c, opacity = color.NRGBA{channel(v[0]), channel(v[1]), channel(v[2]), 255}, opacity*fraction(v[3], 1)
	} else {
		c = color.NRGBA(colornames.Map[text])
	}
	c.A = uint8(math.Round(float64(c.A) * opacity))
	return c
}

// ink returns the paint of a fill or a stroke for a shape with those bounds.
func (p *painter) ink(property, unset string, bounds geom.Rect, s state) paint.Ink {
	text := cmp.Or(s.properties[property], unset)
	opacity := s.opacity * fraction(s.properties[property+"-opacity"], 1)
	if !strings.HasPrefix(text, "url(") {
		return paint.Ink{Color: s.color(text, opacity)}
	}
	e := p.linked(text)
	if e == nil {
		return paint.Ink{}
	}
	if !strings.HasSuffix(e.name, "Gradient") {
		p.skip("<" + e.name + ">")
		return paint.Ink{}
	}
	if p.gradientBytes > maxGradientBytes {
		p.skip("gradients beyond the limit")
		return paint.Ink{}
	}
	// A gradient may take its stops and its attributes from another.
	attrs, holder := map[string]string{}, e
	if base := p.linked(e.attrs["href"]); base != nil {
		p.gradientBytes += base.size
		if maps.Copy(attrs, base.attrs); len(e.children) == 0 {
			holder = base
		}
	}
	maps.Copy(attrs, e.attrs)
	p.gradientBytes += e.size
	if len(holder.children) == 0 {
		return paint.Ink{}
	}
	g := s.gradient(attrs, e.name == "radialGradient", bounds)
	for i, stop := range []*element{holder.children[0], holder.children[len(holder.children)-1]} { // a canvas has no more
		g.Stops[i].At = fraction(stop.attrs["offset"], 0)
		g.Stops[i].Color = s.color(cmp.Or(stop.attrs["stop-color"], "black"), opacity*fraction(stop.attrs["stop-opacity"], 1))
	}
	if !(g.From.Dist(g.To)+g.Outer > 0) || !isFinite(g.From) || !isFinite(g.To) || g.Outer > farthest {
		return paint.Ink{Color: g.Stops[1].Color}
	}
	return paint.Ink{Color: g.Stops[0].Color, Gradient: g}
}

// gradient returns the geometry of a gradient on the canvas.
func (s state) gradient(attrs map[string]string, radial bool, bounds geom.Rect) *paint.Gradient {
	m := s.matrix
	if attrs["gradientUnits"] != "userSpaceOnUse" {
		s.view, m = geom.Size{W: 1, H: 1}, scaling(bounds.W(), bounds.H()).Then(translation(bounds.Min)).Then(m)
	}
	m = transform(attrs["gradientTransform"]).Then(m)
	at := func(x, y string) geom.Point { return m.Apply(geom.Pt(s.length(x, s.view.W), s.length(y, s.view.H))) }
	if radial {
		centre := at(cmp.Or(attrs["cx"], "50%"), cmp.Or(attrs["cy"], "50%"))
		return &paint.Gradient{Radial: true, From: centre, To: centre, Outer: s.length(cmp.Or(attrs["r"], "50%"), s.view.W) * scaleOf(m)}
	}
	return &paint.Gradient{From: at(attrs["x1"], attrs["y1"]), To: at(cmp.Or(attrs["x2"], "100%"), attrs["y2"])}
}

// shape fills and strokes a path.
func (p *painter) shape(path paint.Path, s state) {
	if len(path) == 0 || s.hidden() {
		return
	}
	fill, stroke := p.ink("fill", "black", path.Bounds(), s), p.ink("stroke", "none", path.Bounds(), s)
	for _, contour := range path {
		for i, q := range contour.Points {
			if contour.Points[i] = s.matrix.Apply(q); !isFinite(contour.Points[i]) {
				return
			}
		}
	}
	if fill.EvenOdd = s.properties["fill-rule"] == "evenodd"; fill.Color.A > 0 || fill.Gradient != nil {
		p.canvas.Fill(path, fill)
	}
	scale := scaleOf(s.matrix)
	pen := paint.Pen{Color: stroke.Color, Width: s.length(cmp.Or(s.properties["stroke-width"], "1"), s.view.W) * scale}
	if pen.Color.A == 0 || !(pen.Width > 0 && pen.Width < farthest) {
		return
	}
	if dash := numbers(s.properties["stroke-dasharray"]); len(dash) > 0 && slices.Min(dash) > 0 {
		for _, length := range slices.Repeat(dash, 1+len(dash)%2) {
			pen.Dash = append(pen.Dash, length*scale)
		}
	}
	solid := pen.Dash == nil && pen.Color.A == 255
	p.stroke(path, pen, solid && s.properties["stroke-linecap"] == "round", solid && s.properties["stroke-linejoin"] == "round")
}

// stroke draws a line whose ends and corners may be round. A canvas has no such
// pen, so they are discs.
func (p *painter) stroke(path paint.Path, pen paint.Pen, roundEnds, roundCorners bool) {
	var pieces, discs paint.Path
	disc := func(at geom.Point) { discs = append(discs, paint.Ellipse(at, pen.Width/2, pen.Width/2)...) }
	for _, contour := range path {
		points := contour.Points
		if roundEnds && !contour.Closed || roundCorners && contour.Closed {
			disc(points[0])
			disc(points[len(points)-1])
		}
		if !roundCorners {
			pieces = append(pieces, contour)
			continue
		}
		for i := 0; i+3 < len(points); i += 3 {
			if pieces = append(pieces, paint.Contour{Points: points[i : i+4], Curved: true}); i > 0 {
				disc(points[i])
			}
		}
	}
	if p.canvas.Stroke(pieces, pen); discs != nil {
		p.canvas.Fill(discs, paint.Ink{Color: pen.Color})
	}
}
