package measure

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/internal/suggest"
)

// boxAttrs are the attributes of both tables and cells.
var boxAttrs = []string{
	"align", "bgcolor", "border", "cellpadding", "cellspacing", "color", "fixedsize", "gradientangle", "height",
	"href", "id", "port", "sides", "style", "target", "title", "tooltip", "valign", "width",
}

// htmlAttrs lists the attributes that Graphviz knows. It looks at none of other elements.
var htmlAttrs = map[string][]string{
	"TABLE": append([]string{"cellborder", "columns", "rows"}, boxAttrs...),
	"TD":    append([]string{"balign", "colspan", "rowspan"}, boxAttrs...),
	"FONT":  {"color", "face", "point-size"},
	"IMG":   {"scale", "src"},
	"BR":    {"align"},
}

// otherNames gives for names from HTML and DOT what a label calls the same thing.
var otherNames = map[string]string{
	"size": "point-size", "fontsize": "point-size", "fontname": "face", "fontcolor": "color",
	"fillcolor": "bgcolor", "background": "bgcolor", "bordercolor": "color", "url": "href", "padding": "cellpadding",
}

type integerRange struct{ least, most int }

// largestTable is the most that Graphviz takes as a WIDTH or HEIGHT.
const largestTable = 65535

var integerRanges = map[string]integerRange{
	"border": {0, 255}, "cellborder": {0, 127}, "cellpadding": {0, 255}, "cellspacing": {-128, 127},
	"width": {0, largestTable}, "height": {0, largestTable}, "rowspan": {1, largestTable}, "colspan": {1, largestTable},
	"gradientangle": {0, 360}, "point-size": {0, 255},
}

// read returns the integer that starts text, if it is in the range.
func (r integerRange) read(text string) (n int, ok bool) {
	if text = strings.TrimSpace(text); text == "" {
		return 0, false
	}
	rest := strings.TrimLeft(text[1:], "0123456789")
	n, err := strconv.Atoi(text[:len(text)-len(rest)])
	return n, err == nil && r.least <= n && n <= r.most
}

// htmlWords lists the values of the attributes that take a word.
var htmlWords = map[string][]string{
	"align":     {"left", "center", "right", "text"},
	"balign":    {"left", "center", "right"},
	"valign":    {"top", "middle", "bottom"},
	"fixedsize": {"true", "false"},
	"scale":     {"true", "false", "width", "height", "both"},
	"style":     {"solid", "dashed", "dotted", "rounded", "radial", "invis", "invisible"},
	"rows":      {"*"},
	"columns":   {"*"},
}

// checkAttrs warns of the attributes of e that Graphviz ignores.
func (m *mender) checkAttrs(e *element) {
	known := htmlAttrs[e.name]
	if known == nil || m.Warn == nil {
		return
	}
	for _, a := range e.attrs {
		name := strings.ToLower(a.Name.Local)
		if slices.Contains(known, name) {
			if problem := m.checkValue(name, a.Value); problem != "" {
				m.warnf(e, "%s of <%s>: %s", strings.ToUpper(name), e.name, problem)
			}
			continue
		}
		meant := otherNames[name]
		if !slices.Contains(known, meant) {
			meant = suggest.Closest(name, known)
		}
		hint := "it takes " + strings.ToUpper(strings.Join(known, ", "))
		if meant != "" {
			hint = "did you mean " + strings.ToUpper(meant) + "?"
		}
		m.warnf(e, "unknown attribute %.40q of <%s> is ignored; %s", a.Name.Local, e.name, hint)
	}
}

// checkValue returns what is wrong with the value of a known attribute, or "".
func (m *mender) checkValue(name, value string) string {
	if r, isInteger := integerRanges[name]; isInteger {
		if _, ok := r.read(value); !ok {
			return fmt.Sprintf("%.40q is ignored; use a number from %d to %d", value, r.least, r.most)
		}
	}
	if strings.HasSuffix(name, "color") && m.Color != nil {
		return m.Color(value)
	}
	words := htmlWords[name]
	for word := range strings.FieldsFuncSeq(strings.ToLower(value), func(r rune) bool { return r == ',' || r == ' ' }) {
		if words != nil && !slices.Contains(words, word) {
			hint := cmp.Or(strings.TrimSpace(suggest.Hint(word, words)), "use "+strings.Join(words, ", "))
			return fmt.Sprintf("%.40q is ignored; %s", word, hint)
		}
	}
	return ""
}
