package web

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/svgtext"
)

// A description is for listening to, and so it is short.
const (
	mostListed = 30 // edges, or nodes without one
	mostWords  = 60 // letters of one label
)

// words are what a picture shows in writing.
type words struct {
	title    string
	nodes    map[string]string // the label of each node that is drawn, by its name
	edges    int               // that are drawn
	clusters []string
	hasLinks bool
}

func wordsOf(svg string) words {
	w := words{nodes: map[string]string{}}
	var object, name, within string
	var text []string
	end := func() {
		switch label := oneLine(strings.Join(text, "")); {
		case object == "graph" && w.title == "":
			w.title = label
		case object == "node":
			w.nodes[oneLine(name)] = shortened(label)
		case object == "edge":
			w.edges++
		case object == "cluster" && label != "":
			w.clusters = append(w.clusters, shortened(label))
		}
	}
	for t := range svgtext.Tokens(svg) {
		switch tag := t.Name(); {
		case tag == "g" && t.Object() != "":
			end()
			object, name, text = t.Object(), "", text[:0]
		case tag == "a":
			w.hasLinks = w.hasLinks || t.Get("xlink:href") != ""
		case tag == "title", tag == "/title", tag == "text", tag == "/text":
			within, text = tag, append(text, " ")
		case tag == "" && within == "title":
			name = t.Text()
		case tag == "" && within == "text":
			text = append(text, t.Text())
		}
	}
	end()
	return w
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func shortened(text string) string {
	if letters := []rune(text); len(letters) > mostWords {
		return string(letters[:mostWords]) + "…"
	}
	return text
}

// Described gives the picture of g a role, a name and a description, and returns
// the name that the graph has given it, if any. It tells only of what is drawn.
//
// The name is an attribute and the last one, since programs that read Graphviz's
// SVG count on the order of the others, and take every title for an object's.
func Described(svg string, g *dotio.Graph) (described, name string) {
	w := wordsOf(svg)
	name = cmp.Or(w.title, oneLine(html.UnescapeString(g.Name)))
	description := cmp.Or(oneLine(html.UnescapeString(g.Attrs.Get("canon_description"))), w.describe(g))
	role := "img"
	if w.hasLinks { // an image has no parts that one can reach
		role = "graphics-document"
	}
	return svgtext.EditRoot(svg, func(root svgtext.Token) svgtext.Token {
		return root.With("role", role).With("aria-label", cmp.Or(name, "Diagram")) + svgtext.Token("\n<desc>"+html.EscapeString(description)+"</desc>")
	}), name
}

func (w words) describe(g *dotio.Graph) string {
	kind, link := "A graph", " and "
	if g.Directed {
		kind, link = "A directed graph", " to "
	}
	text := fmt.Sprintf("%s of %s and %s.", kind, counted(len(w.nodes), "node"), counted(w.edges, "edge"))
	label := func(node int32) (text string, drawn bool) {
		name := oneLine(html.UnescapeString(g.Nodes[node].Name))
		text, drawn = w.nodes[name]
		return cmp.Or(text, shortened(name)), drawn
	}
	var edges, alone []string
	joined := make([]bool, len(g.Nodes))
	for _, e := range g.Edges {
		from, fromDrawn := label(e.Tail)
		to, toDrawn := label(e.Head)
		if !fromDrawn || !toDrawn || measure.Invisible(e.Attrs.Get("style")) {
			continue
		}
		if e.Attrs.Get("dir") == "back" {
			from, to = to, from
		}
		if joined[e.Tail], joined[e.Head] = true, true; len(edges) <= mostListed {
			edges = append(edges, from+link+to)
		}
	}
	for i := 0; i < len(g.Nodes) && len(alone) <= mostListed; i++ {
		if text, drawn := label(int32(i)); drawn && !joined[i] {
			alone = append(alone, text)
		}
	}
	return text + listed("Groups", w.clusters) + listed("Edges", edges) + listed("Without an edge", alone)
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func listed(heading string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	if len(items) > mostListed {
		items = append(items[:mostListed], "and more")
	}
	return " " + heading + ": " + strings.Join(items, "; ") + "."
}
