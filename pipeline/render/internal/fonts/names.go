package fonts

import (
	"slices"
	"strings"

	"github.com/go-text/typesetting/font"
)

// A class is a kind of typeface, for which there is an embedded stand-in.
type class int

const (
	sans class = iota
	serif
	mono
)

// Style is a font's weight and slant.
type Style struct{ Bold, Italic bool }

// A request is what a fontname attribute asks for.
type request struct {
	families []string // normalised; the first that is installed is taken
	class    class
	Style
}

// standard lists for each class the families that have the widths of Helvetica,
// Times and Courier, which are the widths that Graphviz reckons with.
var standard = [...][]string{
	sans:  {"liberationsans", "arial", "helvetica", "arimo", "nimbussans"},
	serif: {"liberationserif", "timesnewroman", "times", "tinos", "nimbusroman"},
	mono:  {"liberationmono", "couriernew", "courier", "cousine", "nimbusmonops"},
}

// clones gives other names under which PostScript's fonts are installed.
var clones = map[string][]string{
	"avantgarde":       {"urwgothic", "centurygothic"},
	"bookman":          {"urwbookman", "bookmanoldstyle"},
	"helveticanarrow":  {"liberationsansnarrow", "arialnarrow", "nimbussansnarrow"},
	"arialnarrow":      {"liberationsansnarrow", "nimbussansnarrow"},
	"newcenturyschlbk": {"c059", "centuryschoolbook"},
	"palatino":         {"p052", "palatinolinotype"},
	"zapfchancery":     {"z003"},
}

// parseName reads a PostScript name ("Times-BoldItalic"), a Pango description
// ("DejaVu Sans Bold"), a fontconfig pattern ("Arial:bold") or a list of those.
func parseName(name string, style Style) request {
	r := request{Style: style}
	if strings.TrimSpace(name) == "" {
		name = "Times"
	}
	for entry := range strings.SplitSeq(strings.ToLower(name), ",") {
		words := strings.FieldsFunc(entry, func(c rune) bool { return strings.ContainsRune(" -:='\"", c) })
		for len(words) > 0 {
			r.families = append(r.families, font.NormalizeFamily(strings.Join(words, "")))
			if len(words) == 1 || !r.takeStyle(words[len(words)-1]) {
				break
			}
			words = words[:len(words)-1]
		}
		if len(words) == 0 {
			continue
		}
		family := r.families[len(r.families)-1]
		r.families = append(r.families, clones[family]...)
		r.class = classOf(family)
		if slices.Contains(standard[r.class], family) || slices.Contains(generic, family) {
			break // always has a stand-in
		}
	}
	r.families = append(r.families, standard[r.class]...)
	return r
}

var generic = []string{"sans", "sansserif", "serif", "mono", "monospace"}

// takeStyle reports whether word names a style, and notes that style.
func (r *request) takeStyle(word string) bool {
	style := r.Style
	for _, w := range []string{"semibold", "bold", "demi", "italic", "oblique", "roman", "regular", "book", "medium", "light", "style"} {
		if rest, ok := strings.CutPrefix(word, w); ok {
			word = rest
			style.Bold = style.Bold || strings.HasSuffix(w, "bold") || w == "demi"
			style.Italic = style.Italic || w == "italic" || w == "oblique"
		}
		if word == "" {
			r.Style = style
			return true
		}
		if word == "italic" || word == "oblique" {
			r.Style = Style{style.Bold, true}
			return true
		}
	}
	return false
}

func classOf(family string) class {
	has := func(parts ...string) bool {
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(family, part) })
	}
	switch {
	case has("mono", "cour", "consol", "menlo", "monaco", "code", "typewriter"):
		return mono
	case has("sans"):
		return sans
	case has("serif", "times", "roman", "georgia", "cambria", "garamond", "palatino", "bookman", "schlbk", "chancery", "mincho"):
		return serif
	}
	return sans
}
