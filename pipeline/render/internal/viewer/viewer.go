// Package viewer wraps a picture in an HTML page on which one can pan, zoom,
// search, and follow the edges from a node. The page is one file and loads nothing.
//
// Its script learns the graph from the picture alone: names from the titles, and the
// ends of edges from classes. No text of the graph's is ever put into the script.
package viewer

import (
	"crypto/sha256"
	_ "embed" // for the parts of the page
	"encoding/base64"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/svgtext"
)

var (
	//go:embed page.html
	template string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// DarkScope starts the selector of a rule that holds while the page is dark.
const DarkScope = "html[data-scheme=dark] "

// Marked gives each node of g a class with its number, and each edge one with the
// numbers of its ends in the direction of its arrow. It returns g.
func Marked(g *dotio.Graph) *dotio.Graph {
	mark := func(attrs **dotio.Attrs, class string) {
		*attrs = (*attrs).With(dotio.Attr{Name: "class", Value: strings.TrimSpace(class + " " + (*attrs).Get("class"))})
	}
	for i := range g.Nodes {
		mark(&g.Nodes[i].Attrs, fmt.Sprint("n", i))
	}
	for i, e := range g.Edges {
		if e.Attrs.Get("dir") == "back" {
			e.Tail, e.Head = e.Head, e.Tail
		}
		mark(&g.Edges[i].Attrs, fmt.Sprintf("e%d_%d", e.Tail, e.Head))
	}
	return g
}

// A Page is what differs from one graph to another.
type Page struct {
	SVG        string // an element, drawn from a graph that is [Marked]
	Title      string
	Directed   bool
	DarkRules  string // CSS for the picture, each rule under [DarkScope]
	AlwaysDark bool   // the picture has no light colours
}

// HTML returns the page.
func (p Page) HTML() string {
	// A checkout may have changed the line ends, and a browser hashes what it has parsed.
	unix := strings.NewReplacer("\r\n", "\n").Replace
	sum := sha256.Sum256([]byte(unix(script)))
	return strings.NewReplacer(
		"{{title}}", html.EscapeString(p.Title),
		"{{directed}}", strconv.FormatBool(p.Directed),
		"{{always-dark}}", strconv.FormatBool(p.AlwaysDark),
		"{{hash}}", base64.StdEncoding.EncodeToString(sum[:]),
		"{{style}}", unix(style)+p.DarkRules,
		"{{script}}", unix(script),
		"{{picture}}", withSafeLinks(p.SVG),
	).Replace(unix(template))
}

// withSafeLinks removes the links that would run or show something of their own,
// such as javascript: and data:, in place of leading somewhere.
func withSafeLinks(svg string) string {
	return svgtext.Edit(svg, func(t svgtext.Token) svgtext.Token {
		if t.Name() != "a" {
			return t
		}
		// A browser passes over spaces and control characters in a scheme.
		link := strings.Map(func(r rune) rune {
			if r <= ' ' {
				return -1
			}
			return r
		}, strings.ToLower(t.Get("xlink:href")))
		if scheme, _, ok := strings.Cut(link, ":"); ok && slices.Contains([]string{"javascript", "vbscript", "data", "blob"}, scheme) {
			return t.Without("xlink:href")
		}
		return t
	})
}
