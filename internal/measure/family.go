package measure

import (
	"slices"
	"strings"
)

// A Family is one of the families of fonts that text is measured for.
type Family uint8

// The families. The first three are DejaVu's, and each stands for all the fonts
// that it is at least as wide as. Liberation's have the very advances of Arial
// and Helvetica, of Times, and of Courier.
const (
	Sans Family = iota // where unknown names end up
	Serif
	Mono
	LiberationSans
	LiberationSerif
	LiberationMono
	dingbats
)

// IsLiberation reports whether the family has the true metrics of the fonts that it stands for.
func (f Family) IsLiberation() bool { return LiberationSans <= f && f <= LiberationMono }

// A Style chooses one of the four faces of a family.
type Style uint8

// The styles, which may be combined.
const (
	Bold Style = 1 << iota
	Italic
)

// A typeface is what a fontname is taken for.
type typeface struct {
	family Family
	// substitute is the family that an installed Graphviz is likely to show.
	substitute Family
	style      Style
}

// DefaultFontName is what Graphviz calls the font of text that names none.
const DefaultFontName = "Times-Roman"

var defaultTypeface = typeface{family: Serif, substitute: Serif}

// typefaceOf reads a PostScript name ("Times-BoldItalic"), a Pango description
// ("Arial Bold") or a fontconfig pattern ("Arial:bold"). Of a list the first counts.
func typefaceOf(fontname string) typeface {
	if fontname == DefaultFontName {
		return defaultTypeface
	}
	name, _, listed := strings.Cut(strings.ToLower(fontname), ",")
	name = strings.Trim(name, ` '"`)
	has := func(words ...string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return strings.Contains(name, w) })
	}
	t := typeface{family: Sans, substitute: Sans}
	if has("bold", "demi", "black", "heavy") {
		t.style |= Bold
	}
	if has("italic", "oblique") {
		t.style |= Italic
	}
	if family, ok := liberationFor(name); ok {
		t.family, t.substitute = family, substituteFor(family, name, listed)
		return t
	}
	switch {
	case has("dingbat", "wingding", "webding", "awesome", "emoji"):
		t.family = dingbats
	case name == "monospace", has("dejavu sans mono"):
		t.family, t.substitute = Mono, Mono
	case has("mono", "courier", "consol", "menlo", "monaco", "code", "typewriter"):
		t.family = Mono
	case has("sans"):
	case name == "serif", has("dejavu serif"):
		t.family, t.substitute = Serif, Serif
	case has("times", "serif", "roman", "palatino", "bookman", "century", "georgia", "cambria", "garamond", "zapf", "symbol", "mincho"):
		t.family = Serif
	}
	return t
}

// sameMetrics lists the families that have the advances of a Liberation font.
var sameMetrics = []struct {
	name   string
	family Family
}{
	{"arial", LiberationSans}, {"helvetica", LiberationSans}, {"liberationsans", LiberationSans}, {"arimo", LiberationSans},
	{"times", LiberationSerif}, {"timesnewroman", LiberationSerif}, {"liberationserif", LiberationSerif}, {"tinos", LiberationSerif},
	{"courier", LiberationMono}, {"couriernew", LiberationMono}, {"liberationmono", LiberationMono}, {"cousine", LiberationMono},
}

var (
	separators = strings.NewReplacer(" ", "", "-", "", "_", "", ":", "", "=", "")
	// faceWords may follow the name of a family. Any other word, as in Arial Black
	// or Helvetica Neue, names a font with other advances.
	faceWords = strings.NewReplacer("bold", "", "italic", "", "oblique", "", "roman", "", "regular", "", "style", "", "ps", "", "mt", "")
)

// liberationFor returns the Liberation family that has the metrics of the font
// with a name in lower case, if there is one.
func liberationFor(name string) (Family, bool) {
	name = separators.Replace(name)
	for _, known := range sameMetrics {
		if face, ok := strings.CutPrefix(name, known.name); ok && faceWords.Replace(face) == "" {
			return known.family, true
		}
	}
	return 0, false
}

// substituteFor returns what Graphviz on Linux shows for the name of a Liberation
// family, even where that family is installed. It looks for PostScript names in a
// list of its own, which leads to DejaVu. Pango finds no font by a name with
// punctuation or a foundry's mark, and takes the end of Times New Roman for a style.
func substituteFor(family Family, name string, listed bool) Family {
	switch {
	case !listed && strings.HasPrefix(name, "times-") && !strings.Contains(name, "new"):
		return Serif
	case !listed && (name == "courier" || strings.HasPrefix(name, "courier-") && !strings.Contains(name, "new")):
		return Mono
	case !listed && (name == "helvetica" || strings.HasPrefix(name, "times new roman")),
		strings.ContainsAny(name, "-_:="), strings.HasSuffix(name, "mt"):
		return Sans
	}
	return family
}

// StandIn returns the face that text in the font of that name is measured for.
func StandIn(fontname string) (Family, Style) {
	t := DefaultFont.With(fontname, "").typeface
	if t.family == dingbats {
		return Sans, t.style
	}
	return t.family, t.style
}
