// Package svgtext reads and edits the SVG that Graphviz writes, and leaves every
// other byte of it as it is. In that SVG all user's text is escaped, so each < starts
// a tag and each attribute is in double quotes. It is no reader of SVG at large.
package svgtext

import (
	"html"
	"iter"
	"strconv"
	"strings"
)

// A Token is a tag, a comment, or the text between two of them.
type Token string

// Tokens returns the parts of a document in their order.
func Tokens(svg string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for rest := svg; rest != ""; {
			end := strings.IndexByte(rest, '<')
			if end == 0 {
				end = strings.IndexByte(rest, '>') + 1
			}
			if end <= 0 {
				end = len(rest)
			}
			if !yield(Token(rest[:end])) {
				return
			}
			rest = rest[end:]
		}
	}
}

// Edit returns the document with each token replaced by what change makes of it.
func Edit(svg string, change func(Token) Token) string {
	var out strings.Builder
	out.Grow(len(svg))
	for t := range Tokens(svg) {
		out.WriteString(string(change(t)))
	}
	return out.String()
}

// EditRoot is Edit for the start tag of the svg element alone.
func EditRoot(svg string, change func(Token) Token) string {
	from := strings.Index(svg, "<svg ")
	to := from + strings.IndexByte(svg[from:], '>') + 1
	return svg[:from] + string(change(Token(svg[from:to]))) + svg[to:]
}

// WithStyle adds a style sheet to a document.
func WithStyle(svg, css string) string {
	return EditRoot(svg, func(root Token) Token { return root + Token("\n<style>\n"+css+"</style>") })
}

// Name returns "g" for a start tag of g, "/g" for its end tag, and "" for text.
func (t Token) Name() string {
	if t[0] != '<' {
		return ""
	}
	if end := strings.IndexAny(string(t), " \n>"); end > 0 {
		return string(t[1:end])
	}
	return ""
}

// Text returns a text with its references resolved.
func (t Token) Text() string { return html.UnescapeString(string(t)) }

// find returns where the value of an attribute starts and ends, or zeros.
func (t Token) find(name string) (from, to int) {
	if t[0] != '<' {
		return 0, 0
	}
	for rest := string(t); ; {
		before, value, _ := strings.Cut(rest, `"`)
		value, after, closed := strings.Cut(value, `"`)
		if !closed {
			return 0, 0
		}
		before, isValue := strings.CutSuffix(before, "=")
		if before, named := strings.CutSuffix(before, name); isValue && named && strings.HasSuffix(before, " ") {
			to = len(t) - len(after) - 1
			return to - len(value), to
		}
		rest = after
	}
}

// Get returns the value of an attribute, or "".
func (t Token) Get(name string) string {
	from, to := t.find(name)
	return html.UnescapeString(string(t[from:to]))
}

// Number returns the value of an attribute as a number, or unset.
func (t Token) Number(name string, unset float64) float64 {
	if v, err := strconv.ParseFloat(t.Get(name), 64); err == nil {
		return v
	}
	return unset
}

// With returns the tag with that value for an attribute. A new one comes last.
func (t Token) With(name, value string) Token {
	escaped := Token(html.EscapeString(value))
	if from, to := t.find(name); from > 0 {
		return t[:from] + escaped + t[to:]
	}
	end := len(strings.TrimRight(string(t), "/>"))
	return t[:end] + Token(" "+name+`="`) + escaped + `"` + t[end:]
}

// Without returns the tag without an attribute.
func (t Token) Without(name string) Token {
	if from, to := t.find(name); from > 0 {
		return t[:from-len(name)-len(` ="`)] + t[to+1:]
	}
	return t
}

// Object returns "graph", "cluster", "node" or "edge" for the tag that starts one, else "".
func (t Token) Object() string {
	if t.Name() != "g" {
		return ""
	}
	switch class, _, _ := strings.Cut(t.Get("class"), " "); class {
	case "graph", "cluster", "node", "edge":
		return class
	}
	return ""
}
