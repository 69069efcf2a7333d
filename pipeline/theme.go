package pipeline

import (
	"cmp"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// A theme holds defaults for what a file leaves unset. An empty field leaves
// Graphviz's own. Fills are translucent, so that doors and overlays, which lie
// behind the nodes, show through.
type theme struct {
	name                   string
	font                   string
	background, line, text string
	fills                  []string // of rooms; if there are several, neighbours differ
	fillsShapes            bool     // nodes in their own shapes are filled too
	noDoors                bool
	adapts                 bool // the renderer changes the colours that would be hard to see
	inks                   inks
}

type inks [scene.InkBlue + 1]string

var (
	lightInks = inks{
		scene.InkLine: "#000000", scene.InkCorridor: "#e2e2e2", scene.InkFaint: "#3b78c428",
		scene.InkRed: "#d1342f", scene.InkGreen: "#1e9148", scene.InkBlue: "#2563c9",
	}
	darkInks = inks{
		scene.InkLine: "#e6ebf2", scene.InkCorridor: "#ffffff14", scene.InkFaint: "#ffffff20",
		scene.InkRed: "#ff8078", scene.InkGreen: "#6fdc8c", scene.InkBlue: "#8cc4ff",
	}
	eitherInks = inks{
		scene.InkLine: "#000000", scene.InkCorridor: "#7f7f7f38", scene.InkFaint: "#3b78c428",
		scene.InkRed: "#d1342f", scene.InkGreen: "#1e9148", scene.InkBlue: "#2563c9",
	}
	themes = []theme{
		{name: "plain", fills: []string{"#f0d9a060"}, inks: lightInks},
		{
			name: "map", font: "Helvetica", line: "#4a4a4a", fillsShapes: true, noDoors: true, inks: lightInks,
			fills: []string{"#f2c14e80", "#7fbf7b80", "#ee8a7c80", "#7db3e080", "#b99ad680", "#6fcfc380", "#d9b38c80"},
		},
		{
			name: "blueprint", font: "Courier", background: "#17457e", line: "#e6ebf2", text: "#ffffff",
			fills: []string{"#9cc4ff30"}, inks: darkInks, adapts: true,
		},
		{
			name: "dark", font: "Helvetica", background: colour.DarkPage, line: "#aab3c0", text: "#e6ebf2",
			fills: []string{"#7f93b540"}, fillsShapes: true, inks: darkInks, adapts: true,
		},
		{ // The renderer works out its colours for a dark page from these.
			name: "auto", font: "Helvetica", line: "#4a5463", text: colour.DarkPage,
			fills: []string{"#7f93b530"}, fillsShapes: true, inks: eitherInks, adapts: true,
		},
	}
)

func themeNamed(name string) *theme {
	for i := range themes {
		if themes[i].name == name {
			return &themes[i]
		}
	}
	return &themes[0]
}

// withUnset adds the pairs of names and values that attrs has no value for.
func withUnset(attrs *dotio.Attrs, pairs ...string) *dotio.Attrs {
	var added []dotio.Attr
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" && attrs.Get(pairs[i]) == "" {
			added = append(added, dotio.Attr{Name: pairs[i], Value: pairs[i+1]})
		}
	}
	return attrs.With(added...)
}

// isFilled reports whether the author has given a node or a cluster a fill.
func isFilled(attrs *dotio.Attrs) bool {
	style := attrs.Get("style")
	return style != "" && (measure.HasStyle(style, "filled") || measure.HasStyle(style, "radial") ||
		measure.HasStyle(style, "striped") || measure.HasStyle(style, "wedged"))
}

// apply gives g, a shallow copy, the theme's fonts and colours.
func (t *theme) apply(g *dotio.Graph) {
	if t.font == "" {
		return
	}
	dress := func(a *dotio.Attrs) *dotio.Attrs {
		// The theme's text might not show on a fill that the author chose,
		// and without a fillcolor the line colour is the fill.
		fill := cmp.Or(a.Get("bgcolor"), a.Get("fillcolor"), a.Get("color"), "lightgrey")
		if isFilled(a) && a.Get("fillcolor") == "" && a.Get("color") == "" {
			a = withUnset(a, "fillcolor", fill)
		}
		text := t.text
		if table, _ := a.Lookup("label"); text != "" && (isFilled(a) || a.Get("bgcolor") != "" ||
			table.HTML && strings.Contains(strings.ToLower(table.Value), "bgcolor")) {
			text = "black"
		}
		return withUnset(a, "fontname", t.font, "color", t.line, "fontcolor", text)
	}
	g.Attrs = withUnset(g.Attrs, "fontname", t.font, "fontcolor", t.text, "bgcolor", t.background)
	g.NodeDefaults, g.EdgeDefaults = dress(g.NodeDefaults), dress(g.EdgeDefaults)
	g.Nodes = authored.Rewrite(g.Nodes, func(n *dotio.Node) **dotio.Attrs { return &n.Attrs }, dress)
	g.Edges = authored.Rewrite(g.Edges, func(e *dotio.Edge) **dotio.Attrs { return &e.Attrs }, dress)
	g.Subgraphs = authored.Rewrite(g.Subgraphs, func(s *dotio.Subgraph) **dotio.Attrs { return &s.Attrs }, dress)
}

// themeAttr names the theme of a graph, and tells the renderer of it too.
const themeAttr = "canon_theme"

// noted returns g, or a shallow copy that names the theme if the renderer would
// otherwise take it for another.
func (t *theme) noted(g *dotio.Graph) *dotio.Graph {
	if stated := g.Attrs.Get(themeAttr); stated == t.name || !t.adapts && !themeNamed(stated).adapts {
		return g
	}
	g = new(*g)
	g.Attrs = g.Attrs.With(dotio.Attr{Name: themeAttr, Value: t.name})
	return g
}

// themedForEngine returns g in the theme that opts or g itself names, for one of
// Graphviz's engines. A graph that keeps its positions must keep its fonts, and of
// the themes only auto can do without changing its attributes.
func themedForEngine(g *dotio.Graph, opts Options) *dotio.Graph {
	name := opts.Theme
	if name == "" && !opts.Off.Theme {
		name = g.Attrs.Get(themeAttr)
	}
	switch t := themeNamed(name); {
	case !strings.HasPrefix(opts.Layout, "nop"):
		g = new(*t.noted(g))
		t.apply(g)
	case name == "auto":
		g = t.noted(g)
	}
	return g
}
