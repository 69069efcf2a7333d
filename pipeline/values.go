package pipeline

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/classes"
	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/measure"
)

const (
	usualScheme = "ylgnbu5"
	noValueFill = "#d9d9d9"
	noClass     = -1
)

// The kinds of Brewer's schemes, by their names without the size. All others are sequential.
var (
	divergingSchemes   = strings.Fields("brbg piyg prgn puor rdbu rdgy rdylbu rdylgn spectral")
	qualitativeSchemes = strings.Fields("accent dark2 paired pastel1 pastel2 set1 set2 set3")
)

// A palette divides the nodes into classes by their canon_value.
type palette struct {
	classOf []int         // for each node of the graph, or noClass
	fills   []colour.RGBA // for each class
	// The classes are either ranges of numbers, from each limit up to the next, or
	// categories. The first and last limits are the least and the greatest value.
	limits     []float64
	categories []string
	gaps       bool // some node is shown to have no value
}

// readValues sorts the nodes into classes, if any has a value.
func (m *model) readValues(w *warnings) {
	g := m.graph
	first := slices.IndexFunc(g.Nodes, func(n dotio.Node) bool { return n.Attrs.Get("canon_value") != "" })
	if first < 0 {
		return
	}
	scheme, _ := g.Attrs.Lookup("colorscheme")
	if scheme.Value == "" {
		scheme, _ = g.Nodes[first].Attrs.Lookup("colorscheme")
	}
	name := strings.ToLower(cmp.Or(scheme.Value, usualScheme))
	if colour.Scheme(name) == nil {
		advice := "use one such as blues5, rdbu7 or set28"
		if colour.Scheme(name+"5") != nil {
			advice = "add the number of its classes, as in " + name + "5"
		}
		w.add(scheme.Pos, "colorscheme: %.40q is no Brewer scheme, so canon_value is shown in %s; %s", scheme.Value, usualScheme, advice)
		name = usualScheme
	}
	is := func(kind []string) bool {
		return slices.ContainsFunc(kind, func(family string) bool { return strings.HasPrefix(name, family) })
	}
	pal := &palette{classOf: slices.Repeat([]int{noClass}, len(g.Nodes)), fills: colour.Scheme(name)}
	if is(qualitativeSchemes) {
		pal.byCategory(g, name, w)
	} else if !pal.byNumber(g, name, is(divergingSchemes), w) {
		return
	}
	m.palette = pal
}

// byCategory makes a class of each distinct value, in alphabetical order.
func (pal *palette) byCategory(g *dotio.Graph, scheme string, w *warnings) {
	for _, n := range g.Nodes {
		if value := strings.TrimSpace(n.Attrs.Get("canon_value")); value != "" {
			pal.categories = append(pal.categories, value)
		}
	}
	slices.SortFunc(pal.categories, compareNames)
	pal.categories = slices.Compact(pal.categories)
	pal.categories = pal.categories[:min(len(pal.categories), len(pal.fills))]
	for index, n := range g.Nodes {
		attr, _ := n.Attrs.Lookup("canon_value")
		value := strings.TrimSpace(attr.Value)
		if pal.classOf[index] = slices.Index(pal.categories, value); pal.classOf[index] == noClass && value != "" {
			w.add(attr.Pos, "canon_value: %.40q gets no colour, since the scheme %s has only %d, one for each category", value, scheme, len(pal.fills))
		}
	}
}

// byNumber makes classes of ranges, and reports whether any value is a number.
func (pal *palette) byNumber(g *dotio.Graph, scheme string, diverging bool, w *warnings) bool {
	var values []float64
	var nodes []int
	for index, n := range g.Nodes {
		attr, _ := n.Attrs.Lookup("canon_value")
		if value, ok := finite(attr.Value); ok {
			values, nodes = append(values, value), append(nodes, index)
		} else if attr.Value != "" {
			w.add(attr.Pos, "canon_value: %.40q is not a number such as 1234.5, so node %s gets no colour; categories need a scheme such as set28", attr.Value, quote(n.Name))
		}
	}
	if values == nil {
		return false
	}
	least, greatest := slices.Min(values), slices.Max(values)
	breaks := readBreaks(g.Attrs, scheme, len(pal.fills), w)
	switch {
	case breaks != nil:
	case diverging && least < 0 && greatest > 0:
		breaks = classes.Diverging(values, len(pal.fills))
	default:
		breaks = classes.Quantiles(values, len(pal.fills))
	}
	pal.fills = spread(pal.fills, len(breaks)+1)
	for i, index := range nodes {
		pal.classOf[index] = classes.Of(breaks, values[i])
	}
	pal.limits = slices.Concat([]float64{least}, breaks, []float64{greatest})
	return true
}

// finite reads a number and nothing else.
func finite(text string) (x float64, ok bool) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return x, err == nil && math.Abs(x) < 1e300
}

// readBreaks returns the value of canon_breaks, or nil if there is no sound one.
func readBreaks(attrs *dotio.Attrs, scheme string, colours int, w *warnings) (breaks []float64) {
	attr, _ := attrs.Lookup("canon_breaks")
	for field := range strings.FieldsFuncSeq(attr.Value, func(r rune) bool { return r == ',' || r == ' ' }) {
		x, ok := finite(field)
		if !ok || len(breaks) > 0 && x <= breaks[len(breaks)-1] {
			w.add(attr.Pos, `canon_breaks: %.40q is ignored; list rising numbers, as in "10,20,50"`, attr.Value)
			return nil
		}
		breaks = append(breaks, x)
	}
	if len(breaks) >= colours {
		w.add(attr.Pos, "canon_breaks is ignored, since it makes %d classes and the scheme %s has %d colours", len(breaks)+1, scheme, colours)
		return nil
	}
	return breaks
}

// spread picks so many of the colours, evenly from end to end.
func spread(colours []colour.RGBA, count int) []colour.RGBA {
	if count == 1 {
		return colours[len(colours)/2:][:1]
	}
	picked := make([]colour.RGBA, count)
	for i := range picked {
		picked[i] = colours[(2*i*(len(colours)-1)+count-1)/(2*(count-1))]
	}
	return picked
}

// fillByValue gives each node the colour of its class. A room without a value is
// grey, unless it has a fill of its own.
func (p *page) fillByValue() {
	if p.palette == nil {
		return
	}
	// Under a scheme, Graphviz 2.43 knows no transparent and draws a frame round the page.
	attrs := p.graph.Attrs
	needed := func(name string) bool { return colour.Fault(attrs.Get(name), "") != "" }
	if attrs.Get("colorscheme") != "" && !needed("bgcolor") && !needed("fontcolor") {
		p.graph.Attrs = authored.Change(attrs, dotio.Attr{Name: "colorscheme"})
	}
	for index, class := range p.palette.classOf {
		node, fill := &p.graph.Nodes[index], noValueFill
		if p.scene.Nodes[p.nodeAt.of(index)].Invisible || class == noClass && (isFilled(node.Attrs) || !p.drawing.Boxes) {
			continue
		} else if class == noClass {
			p.palette.gaps = true
		} else {
			fill = p.palette.fills[class].String()
		}
		style := node.Attrs.Get("style")
		if isFilled(node.Attrs) && !measure.HasStyle(style, "filled") || style == "" {
			style = "filled"
		} else if !isFilled(node.Attrs) {
			style += ",filled"
		}
		node.Attrs = authored.Change(node.Attrs, dotio.Attr{Name: "style", Value: style}, dotio.Attr{Name: "fillcolor", Value: fill})
		node.Attrs = p.contrasting(node.Attrs, p.colourOf(index), true)
	}
}
