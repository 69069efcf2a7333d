package main

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/paulmach/orb"

	"github.com/dot-canon/dot-canon/cmd/geo2gv/internal/region"
	"github.com/dot-canon/dot-canon/dotio"
)

// graph returns the places as the DOT of a cartogram.
func (c *converter) graph(f fields) *dotio.Graph {
	g := &dotio.Graph{}
	g.Attrs = g.Attrs.With(attrs("canon_layout", "rectdual", "canon_theme", "map", "canon_area_label", asLabel(f.area.name))...)
	if f.area.name == "" && c.axes == region.Degrees {
		g.Attrs = g.Attrs.With(attrs("canon_area_label", "km²")...)
	}
	if f.value.name != "" {
		g.Attrs = g.Attrs.With(attrs("colorscheme", scheme(c.places), "canon_value_label", asLabel(f.value.name))...)
	}
	m := region.Map{Axes: c.axes}
	for _, p := range c.places {
		m.Regions = append(m.Regions, p.Region)
	}
	names, labels := c.names(f.name)
	for i, at := range onPage(m.Centres()) {
		p := c.places[i]
		if labels[i] == names[i] {
			labels[i] = ""
		}
		g.AddNode(names[i], attrs("label", labels[i], "canon_short", asLabel(p.text(f.short)), "area", number(p.area),
			"canon_value", number(p.value), "pos", fmt.Sprintf("%s,%s", number(at[0]), number(at[1])))...)
	}
	for _, b := range m.Borders(c.snap) {
		if b.Detached && !c.allBorders {
			c.warn("%s: %q and %q meet only at an exclave or overseas, so their border is left out; --all-borders keeps it", shown(c.mapFile), names[b.A], names[b.B])
			continue
		}
		g.AddEdge(names[b.A], names[b.B])
	}
	if len(g.Edges) == 0 && len(g.Nodes) > 1 {
		c.warn("%s: no two regions share a border; if their outlines have gaps between them, try --snap", shown(c.mapFile))
	}
	return g
}

// attrs returns the pairs of names and values whose value is not empty.
func attrs(pairs ...string) (list []dotio.Attr) {
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			list = append(list, dotio.Attr{Name: pairs[i], Value: pairs[i+1]})
		}
	}
	return list
}

// scheme returns a diverging colour scheme for values of both signs, and else a sequential one.
func scheme(places []*place) string {
	negative, positive := false, false
	for _, p := range places {
		negative, positive = negative || p.value < 0, positive || p.value > 0
	}
	if negative && positive {
		return "rdbu6"
	}
	return "ylgnbu5"
}

// names returns a distinct node name and a label for each place. Places of one name are
// told apart by their ids, or else by a count.
func (c *converter) names(f field) (names, labels []string) {
	uses := map[string]int{}
	for _, p := range c.places {
		text := cmp.Or(oneLine(p.text(f)), oneLine(p.text(c.ownName)), oneLine(p.Properties["id"]), strconv.Itoa(p.Number))
		name := strings.ReplaceAll(text, `\`, "/") // DOT cannot end a name with a backslash
		names, labels = append(names, name), append(labels, asLabel(text))
		uses[name]++
	}
	taken := map[string]bool{}
	for i, name := range names {
		if id := strings.ReplaceAll(oneLine(c.places[i].Properties["id"]), `\`, "/"); uses[name] > 1 && id != "" {
			name = fmt.Sprintf("%s (%s)", name, id)
		}
		for names[i] = name; taken[names[i]]; {
			uses[name+"#"]++
			names[i] = fmt.Sprintf("%s #%d", name, uses[name+"#"]+1)
		}
		taken[names[i]] = true
	}
	return names, labels
}

// oneLine returns text with single spaces in place of its line ends and control characters.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

// asLabel returns the label that shows text as it is. Graphviz reads escapes and entities in one.
func asLabel(text string) string {
	if text = strings.ReplaceAll(oneLine(text), `\`, `\\`); strings.Contains(text, ";") {
		return strings.ReplaceAll(text, "&", "&amp;")
	}
	return text
}

// onPage moves and scales points to lie from 0 to 1000, in tenths.
func onPage(points []orb.Point) []orb.Point {
	bound := orb.MultiPoint(points).Bound()
	side := cmp.Or(max(bound.Right()-bound.Left(), bound.Top()-bound.Bottom()), 1)
	for i, p := range points {
		points[i] = orb.Point{math.Round((p[0]-bound.Left())/side*1e4) / 10, math.Round((p[1]-bound.Bottom())/side*1e4) / 10}
	}
	return points
}

// number returns x as DOT spells it, and nothing for NaN.
func number(x float64) string {
	if math.IsNaN(x) {
		return ""
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// significant rounds x to so many digits.
func significant(x float64, digits int) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return x
}
