package web

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/image/colornames"

	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/contrast"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/svgtext"
)

// The colours of the pages.
var (
	LightPage = color.NRGBA{255, 255, 255, 255}
	DarkPage  = parseColour(colour.DarkPage, 1)
)

// Readable changes the colours that would be hard to see on a page of that colour.
func Readable(svg string, page color.NRGBA, standard contrast.Standard) string {
	p := readPicture(svg)
	contrast.Adapt(p.objects, page, standard)
	return p.rewritten(func(t svgtext.Token, property, value string) svgtext.Token { return t.With(property, value) })
}

// WithDarkClasses gives a class to each element that needs another colour on a dark
// page, and returns the rules for them, each with that start to its selector. A white
// background turns dark. The name of a class says all that it does, so pictures on one
// page may share it.
func WithDarkClasses(svg, scope string) (marked, css string) {
	p := readPicture(svg)
	if len(p.objects) > 0 && len(p.objects[0].Marks) > 0 {
		if paper := &p.objects[0].Marks[0]; paper.Role == contrast.Area && paper.Colour == LightPage {
			paper.Colour = DarkPage
		}
	}
	contrast.Adapt(p.objects, DarkPage, contrast.Dark)
	rules := map[string]bool{}
	marked = p.rewritten(func(t svgtext.Token, property, value string) svgtext.Token {
		class := "dark-" + property + "-" + value[1:]
		rules[fmt.Sprintf("%s.%s { %s: %s }\n", scope, class, property, value)] = true
		return t.With("class", strings.TrimSpace(t.Get("class")+" "+class))
	})
	return marked, strings.Join(slices.Sorted(maps.Keys(rules)), "")
}

// Adaptive returns a picture that follows its reader's light or dark page.
func Adaptive(svg string) string {
	marked, css := WithDarkClasses(svg, "")
	return svgtext.WithStyle(marked, "@media screen and (prefers-color-scheme: dark) {\n"+css+"}\n")
}

// A picture is a document with the marks that it paints.
type picture struct {
	tokens    []svgtext.Token
	objects   []contrast.Object
	sources   []source // of each mark
	gradients map[string]color.NRGBA
}

// A source is the attribute that gives a mark its colour.
type source struct {
	token    int
	property string
	was      color.NRGBA
}

func readPicture(svg string) *picture {
	p := &picture{tokens: slices.Collect(svgtext.Tokens(svg)), gradients: map[string]color.NRGBA{}}
	var gradient string
	var line []geom.Point // of the open text
	for i, t := range p.tokens {
		switch t.Name() {
		case "g":
			if object := t.Object(); object != "" {
				p.objects = append(p.objects, contrast.Object{Kind: map[string]contrast.Kind{"node": contrast.Node, "edge": contrast.Edge}[object]})
			}
		case "linearGradient", "radialGradient":
			gradient = "url(#" + t.Get("id") + ")"
		case "stop":
			stop := stopColour(t.Get("style"))
			p.gradients[gradient] = contrast.Mean(stop, cmp.Or(p.gradients[gradient], stop))
		case "polygon", "polyline", "path", "ellipse":
			points, role := outlineOf(t), contrast.Line
			if p.add(i, "fill", contrast.Area, points) {
				role = contrast.Outline
			}
			p.add(i, "stroke", role, points)
		case "text":
			if line = p.lineOf(i); p.tokens[i+1].Name() != "tspan" {
				p.add(i, "fill", contrast.Text, line)
			}
		case "tspan":
			p.add(i, "fill", contrast.Text, line)
		}
	}
	return p
}

// add notes the mark that a property of the i-th token paints, if it paints one.
func (p *picture) add(i int, property string, role contrast.Role, points []geom.Point) bool {
	t := p.tokens[i]
	value := t.Get(property)
	if role == contrast.Text {
		value = cmp.Or(value, "black")
	}
	c := cmp.Or(p.gradients[value], parseColour(value, t.Number(property+"-opacity", 1)))
	if c.A == 0 || len(p.objects) == 0 {
		return false
	}
	o := &p.objects[len(p.objects)-1]
	o.Marks, p.sources = append(o.Marks, contrast.Mark{Role: role, Points: points, Colour: c}), append(p.sources, source{i, property, c})
	return true
}

// rewritten returns the document, after change has been given each colour that differs now.
func (p *picture) rewritten(change func(t svgtext.Token, property, value string) svgtext.Token) string {
	sources := p.sources
	for _, o := range p.objects {
		for _, m := range o.Marks {
			s, c := sources[0], m.Colour
			if sources = sources[1:]; c != s.was && !strings.HasPrefix(p.tokens[s.token].Get(s.property), "url(") {
				p.tokens[s.token] = change(p.tokens[s.token], s.property, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B))
			}
		}
	}
	var out strings.Builder
	for _, t := range p.tokens {
		out.WriteString(string(t))
	}
	return out.String()
}

// lineOf returns a line that lies within the text that starts at the i-th token.
func (p *picture) lineOf(i int) []geom.Point {
	const narrow, middle = 0.35, 0.3 // in ems: less than most texts take for a letter, and half a letter's height
	t, letters := p.tokens[i], 0
	for ; i < len(p.tokens) && p.tokens[i].Name() != "/text"; i++ {
		if p.tokens[i].Name() == "" {
			letters += utf8.RuneCountInString(p.tokens[i].Text())
		}
	}
	size := t.Number("font-size", 14)
	letter := geom.Pt(narrow*size, 0)
	share := map[string]float64{"middle": 0.5, "end": 1}[t.Get("text-anchor")]
	first := geom.Pt(t.Number("x", 0), t.Number("y", 0)-float64(middle*size)).Add(letter.Mul(0.5 - float64(share*float64(letters))))
	return []geom.Point{first, first.Add(letter.Mul(float64(letters - 1)))}
}

func outlineOf(t svgtext.Token) []geom.Point {
	switch t.Name() {
	case "ellipse":
		return contrast.Flatten(paint.Ellipse(geom.Pt(t.Number("cx", 0), t.Number("cy", 0)), t.Number("rx", 0), t.Number("ry", 0))[0].Points)
	case "path":
		return contrast.Flatten(pointsIn(t.Get("d")))
	}
	return pointsIn(t.Get("points"))
}

func pointsIn(text string) (points []geom.Point) {
	for pair := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r == 'M' || r == 'C' }) {
		xText, yText, _ := strings.Cut(pair, ",")
		x, errX := strconv.ParseFloat(xText, 64)
		y, errY := strconv.ParseFloat(yText, 64)
		if errX == nil && errY == nil && !math.IsNaN(x+y) && !math.IsInf(x+y, 0) {
			points = append(points, geom.Pt(x, y))
		}
	}
	return points
}

// parseColour reads a name or "#rrggbb". What is neither is transparent.
func parseColour(text string, opacity float64) color.NRGBA {
	c := color.NRGBA(colornames.Map[strings.ToLower(text)])
	if v, err := hex.DecodeString(strings.TrimPrefix(text, "#")); err == nil && len(v) == 3 {
		c = color.NRGBA{v[0], v[1], v[2], 255}
	}
	c.A = uint8(math.Round(float64(c.A) * opacity))
	return c
}

// stopColour reads "stop-color:red;stop-opacity:1.;".
func stopColour(style string) color.NRGBA {
	name, rest, _ := strings.Cut(strings.TrimPrefix(style, "stop-color:"), ";stop-opacity:")
	opacity, _ := strconv.ParseFloat(strings.TrimSuffix(rest, ";"), 64)
	return parseColour(name, opacity)
}
