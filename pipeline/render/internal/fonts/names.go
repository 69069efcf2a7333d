package fonts

import (
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/go-text/typesetting/font"
)

// Style is a font's weight and slant.
type Style struct{ Bold, Italic bool }

// face returns the place of a style among the embedded fonts of a family.
func (s Style) face() (face measure.Style) {
	if s.Bold {
		face |= measure.Bold
	}
	if s.Italic {
		face |= measure.Italic
	}
	return face
}

// A request is what a fontname attribute asks for.
type request struct {
	families []string // normalised; the first that is installed is taken
	standIn  measure.Family
	Style
}

// clones gives other names under which some fonts are installed.
var clones = map[string][]string{
	"arial":            {"liberationsans", "arimo"},
	"timesnewroman":    {"liberationserif", "tinos"},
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
	var named measure.Style
	r.standIn, named = measure.StandIn(name)
	r.Bold, r.Italic = r.Bold || named&measure.Bold != 0, r.Italic || named&measure.Italic != 0
	if name == measure.DefaultFontName || r.standIn.IsLiberation() {
		return r
	}
	for entry := range strings.SplitSeq(strings.ToLower(name), ",") {
		first := len(r.families)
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
		if slices.Contains(generic, family) {
			r.families = r.families[:first]
			break
		}
		r.families = append(r.families, clones[family]...)
	}
	return r
}

// generic lists the families that are always given their stand-in.
var generic = []string{"sans", "sansserif", "serif", "mono", "monospace", "dejavusans", "dejavuserif", "dejavusansmono"}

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
