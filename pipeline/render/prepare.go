package render

import (
	"html"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/engine"
)

// eachList calls visit for every list of attributes in g.
func eachList(g *dotio.Graph, visit func(**dotio.Attrs)) {
	scope := func(s *dotio.Scope) {
		visit(&s.Attrs)
		visit(&s.NodeDefaults)
		visit(&s.EdgeDefaults)
	}
	scope(&g.Scope)
	for i := range g.Subgraphs {
		scope(&g.Subgraphs[i].Scope)
	}
	for i := range g.Nodes {
		visit(&g.Nodes[i].Attrs)
	}
	for i := range g.Edges {
		visit(&g.Edges[i].Attrs)
	}
}

// rewrite gives every attribute in g the value that change returns for it.
func rewrite(g *dotio.Graph, change func(dotio.Attr) string) {
	eachList(g, func(list **dotio.Attrs) {
		for a := range (*list).All() {
			if value := change(a); value != a.Value {
				a.Value = value
				*list = (*list).With(a)
			}
		}
	})
}

// prepare changes the graph so that Graphviz neither misreads it nor lets its
// text pass for markup.
func (j *job) prepare() {
	g := j.graph
	if _, ok := g.NodeDefaults.Lookup("label"); !ok {
		// Without a default, one node's label would make all the others' empty.
		g.NodeDefaults = g.NodeDefaults.With(dotio.Attr{Name: "label", Value: `\N`})
	}
	if g.Attrs.Get("charset") != "" { // Graphviz gets JSON right only from UTF-8
		eachList(g, func(list **dotio.Attrs) { *list = (*list).Without("charset") })
	}
	qualifyLabelColours(g)
	plain := plainStrings(g)
	alias := j.imageAliases()
	rewrite(g, func(a dotio.Attr) string {
		switch {
		case a.Name == "image" || a.Name == "shapefile":
			return alias(a.Value)
		case a.Name == "imagepath", isUnusableNumber(a):
			return ""
		case a.Name == "stylesheet":
			return strings.NewReplacer(`"`, "%22", "<", "%3C", ">", "%3E").Replace(a.Value)
		case isName(a.Name):
			return withoutMarkup(a.Value)
		case a.HTML:
			label := prepareHTML(a.Value, alias)
			// Graphviz keeps one copy of equal strings, and with it one answer
			// to whether they are HTML.
			for plain[label] {
				label += "<!---->"
			}
			return label
		}
		return withSafeQuotes(a.Value)
	})
	renameAll(g, withSafeQuotes)
}

func renameAll(g *dotio.Graph, change func(string) string) {
	g.Name = change(g.Name)
	for i := range g.Nodes {
		g.Nodes[i].Name = change(g.Nodes[i].Name)
	}
	for i := range g.Subgraphs {
		g.Subgraphs[i].Name = change(g.Subgraphs[i].Name)
	}
}

// quoteStandIn is a quotation mark to Graphviz, in a spelling that nobody uses.
const quoteStandIn = "&#00034;"

// withSafeQuotes hides the quotation marks that Graphviz would write back
// unescaped, as it does after an escape such as \n.
func withSafeQuotes(text string) string {
	if before, after, ok := strings.Cut(text, `\`); ok && strings.Contains(after, `"`) {
		return before + `\` + strings.ReplaceAll(after, `"`, quoteStandIn)
	}
	return text
}

// plainStrings returns the names and values in g that are not HTML.
func plainStrings(g *dotio.Graph) map[string]bool {
	plain := map[string]bool{g.Name: true}
	for _, n := range g.Nodes {
		plain[n.Name] = true
	}
	for _, s := range g.Subgraphs {
		plain[s.Name] = true
	}
	eachList(g, func(list **dotio.Attrs) {
		for a := range (*list).All() {
			if !a.HTML && a.Name != "pos" {
				plain[a.Value] = true
			}
		}
	})
	delete(plain, "")
	return plain
}

// isUnusableNumber reports whether a is "nan" or "inf" where Graphviz fails on that.
func isUnusableNumber(a dotio.Attr) bool {
	switch a.Name {
	case "penwidth", "arrowsize", "skew", "distortion", "orientation", "fontsize", "labelfontsize":
		v, _ := strconv.ParseFloat(a.Value, 64)
		return math.IsNaN(v) || math.IsInf(v, 0)
	}
	return false
}

// isName reports whether an attribute names a font or a colour. Graphviz copies
// such names into SVG and PostScript as they are.
func isName(attr string) bool {
	return strings.HasSuffix(attr, "fontname") || strings.HasSuffix(attr, "color") || attr == "face"
}

func withoutMarkup(name string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`"<>&\()`, r) {
			return -1
		}
		return r
	}, name)
}

var (
	htmlTag  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`<[A-Za-z](?:"[^"]*"|'[^']*'|[^"'>])*>`) })
	htmlAttr = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`([\w-]+)\s*=\s*("[^"]*"|'[^']*')`) })
)

// prepareHTML does for the attributes within an HTML label what prepare does for the graph's.
func prepareHTML(label string, alias func(string) string) string {
	return htmlTag().ReplaceAllStringFunc(label, func(tag string) string {
		return htmlAttr().ReplaceAllStringFunc(tag, func(attr string) string {
			parts := htmlAttr().FindStringSubmatch(attr)
			name, value := strings.ToLower(parts[1]), html.UnescapeString(parts[2][1:len(parts[2])-1])
			switch {
			case name == "src":
				if aliased := alias(value); aliased != "" {
					return parts[1] + `="` + aliased + `"`
				}
			case isName(name) && withoutMarkup(value) != value:
				return parts[1] + `="` + withoutMarkup(value) + `"`
			}
			return attr
		})
	})
}

// withOneLineNames returns g, or a copy whose names and links spell line breaks
// as \n. In PostScript's comments and in imap, a second line would be a command.
func withOneLineNames(g *dotio.Graph) *dotio.Graph {
	oneLine := strings.NewReplacer("\n", `\n`, "\r", `\r`, "\f", " ").Replace
	return edited(g, oneLine, func(a dotio.Attr) bool { return !strings.HasSuffix(a.Name, "label") && a.Name != "_background" })
}

// withPlainQuotes returns g, or a copy with a stand-in for quotation marks that
// is no entity. The plain formats write a label after its entities are resolved.
func withPlainQuotes(g *dotio.Graph) *dotio.Graph {
	hide := strings.NewReplacer(quoteStandIn, engine.Quote, "&quot;", engine.Quote, "&#34;", engine.Quote, "&#x22;", engine.Quote).Replace
	return edited(g, func(text string) string {
		if !strings.Contains(text, `\`) {
			return text
		}
		return hide(text)
	}, func(dotio.Attr) bool { return true })
}

// edited applies change to the names in g, and to the chosen ones of its
// attributes that are not HTML. It returns a copy, or g if nothing changes.
func edited(g *dotio.Graph, change func(string) string, chosen func(dotio.Attr) bool) *dotio.Graph {
	changed := false
	edit := func(text string) string {
		after := change(text)
		changed = changed || after != text
		return after
	}
	c := copyOf(g)
	renameAll(c, edit)
	rewrite(c, func(a dotio.Attr) string {
		if !a.HTML && chosen(a) {
			return edit(a.Value)
		}
		return a.Value
	})
	if !changed {
		return g
	}
	return c
}

// copyOf returns a copy of g whose names and attributes can be changed.
func copyOf(g *dotio.Graph) *dotio.Graph {
	c := *g
	c.Nodes, c.Edges, c.Subgraphs = slices.Clone(g.Nodes), slices.Clone(g.Edges), slices.Clone(g.Subgraphs)
	return &c
}

// hasBlankFirstLine reports whether a label or a field in g may start with an
// empty line. Graphviz leaves such a line's record uninitialised, and in freeing
// it calls whatever function that happens to name.
func hasBlankFirstLine(g *dotio.Graph) (found bool) {
	check := func(text string) {
		for field := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '|' || r == '{' || r == '>' }) {
			field = strings.TrimLeft(field, " ")
			found = found || strings.HasPrefix(field, "\n") || len(field) > 1 && field[0] == '\\' && strings.IndexByte("nlr", field[1]) >= 0
		}
	}
	for _, n := range g.Nodes {
		check(n.Name)
	}
	eachList(g, func(list **dotio.Attrs) {
		for a := range (*list).All() {
			if !a.HTML && strings.HasSuffix(a.Name, "label") {
				check(a.Value)
			}
		}
	})
	return found
}

// hiddenSuffix keeps Graphviz from knowing an attribute, and keeps its place in
// the alphabet.
const hiddenSuffix = "_0_hidden"

// withHidden returns a copy of g in which Graphviz does not see those attributes of
// the graph and its subgraphs. They are back in what [job.mended] returns.
func withHidden(g *dotio.Graph, names ...string) *dotio.Graph {
	c := copyOf(g)
	hide := func(s *dotio.Scope) {
		for _, name := range names {
			if a, ok := s.Attrs.Lookup(name); ok {
				a.Name += hiddenSuffix
				s.Attrs = s.Attrs.Without(name).With(a)
			}
		}
	}
	hide(&c.Scope)
	for i := range c.Subgraphs {
		hide(&c.Subgraphs[i].Scope)
	}
	return c
}

// withoutBounds removes from JSON the bounds that a layout has added.
func withoutBounds(json []byte) []byte {
	return addedBounds().ReplaceAll(json, nil)
}

var addedBounds = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\n *"bb": "[^"]*",`) })

// withCellAnchors returns g, or a copy in which each table or cell with a tooltip
// has a target, though an empty one. The embedded Graphviz writes the tooltip only
// beside a link or a target.
func withCellAnchors(g *dotio.Graph) *dotio.Graph {
	c, changed := copyOf(g), false
	rewrite(c, func(a dotio.Attr) string {
		if !a.HTML || !strings.Contains(a.Value, "=") {
			return a.Value
		}
		return htmlTag().ReplaceAllStringFunc(a.Value, func(tag string) string {
			has := map[string]bool{}
			for _, attr := range htmlAttr().FindAllStringSubmatch(tag, -1) {
				has[strings.ToLower(attr[1])] = true
			}
			if !has["tooltip"] && !has["title"] || has["href"] || has["target"] {
				return tag
			}
			changed = true
			name := strings.IndexFunc(tag, unicode.IsSpace)
			return tag[:name] + ` target=""` + tag[name:]
		})
	})
	if !changed {
		return g
	}
	return c
}

// qualifyLabelColours names the scheme in the colours of each edge's labels, since
// the embedded Graphviz has forgotten it when it comes to them.
func qualifyLabelColours(g *dotio.Graph) {
	for i := range g.Edges {
		e := &g.Edges[i]
		for _, name := range []string{"fontcolor", "labelfontcolor"} {
			if full := colour.Qualified(e.Attrs.Get(name), e.Attrs.Get("colorscheme")); full != e.Attrs.Get(name) {
				e.Attrs = e.Attrs.With(dotio.Attr{Name: name, Value: full})
			}
		}
	}
}
