package measure

import (
	_ "embed" // for the advances
	"math"
	"strings"
	"unicode"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// advances is written by genmetrics, which describes its format.
//
//go:embed advances.bin
var advances string

const (
	em          = 2048
	monoAdvance = 1233
	lowEnd      = 0x800 // the table covers the characters below this,
	highStart   = 0x1e00
	highEnd     = 0x2800 // and those between these two
)

// A Family stands for all the fonts that it is at least as wide as.
type Family uint8

// The families. The first three are those of the DejaVu fonts.
const (
	Sans Family = iota // where unknown names end up
	Serif
	Mono
	dingbats
)

// Font is a typeface at a size in points.
type Font struct {
	family   Family
	fallback Family // what a machine without the font shows
	bold     bool   // by its name
	bolded   bool   // by <B>
	size     float64
}

// DefaultFont is Graphviz's: Times at 14 points.
var DefaultFont = Font{family: Serif, fallback: Serif, size: 14}

// With returns f with the given fontname and fontsize; empty ones change nothing.
func (f Font) With(name, size string) Font {
	f.size = Number(size, f.size, 1, 10_000)
	if name == "" {
		return f
	}
	name, _, _ = strings.Cut(strings.ToLower(name), ",")
	has := func(words ...string) bool {
		for _, w := range words {
			if strings.Contains(name, w) {
				return true
			}
		}
		return false
	}
	f.bold = has("bold", "demi", "black", "heavy")
	switch f.family, f.fallback = Sans, Sans; {
	case has("dingbat", "wingding", "webding", "awesome", "emoji"):
		f.family = dingbats
	case has("courier") && !has("prime"), name == "monospace", has("dejavu sans mono", "liberation mono"):
		f.family, f.fallback = Mono, Mono
	case has("mono", "courier", "consol", "menlo", "monaco", "code", "typewriter"):
		f.family = Mono
	case has("sans"):
	case strings.HasPrefix(name, "times-"), name == "serif":
		f.family, f.fallback = Serif, Serif
	case has("times", "serif", "roman", "palatino", "bookman", "century", "georgia", "cambria", "garamond", "zapf", "symbol", "mincho"):
		f.family = Serif
	}
	return f
}

// StandIn returns the DejaVu family that text in the font of that name is
// measured for, and whether it is measured as bold.
func StandIn(fontname string) (family Family, bold bool) {
	f := DefaultFont.With(fontname, "")
	if f.family == dingbats {
		return Sans, f.bold
	}
	return f.family, f.bold
}

// Span returns the size that labels reckon with for a piece of a line.
func Span(text, fontname string, points float64, bold bool) geom.Size {
	f := DefaultFont.With(fontname, "")
	f.size, f.bolded = min(points, 10_000), bold
	return f.line(text).Usual
}

// advance returns the width of r in 2048ths of an em.
func (f Family) advance(r rune, bold bool) int {
	column := int(r)
	switch {
	case r < ' ':
		return 0
	case f == dingbats:
		return em
	case f == Mono && r < lowEnd:
		return monoAdvance
	case r < lowEnd:
	case highStart <= r && r < highEnd:
		column += lowEnd - highStart
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case 0x2e80 <= r && r <= 0xffff, 0x20000 <= r: // CJK
		return em
	default: // emoji, and scripts that show as boxes where fonts are lacking
		return em * 4 / 3
	}
	row := 2 * int(f%Mono) // for its symbols, Mono borrows the row of Sans
	if bold {
		row++
	}
	i := 2 * (row*(lowEnd+highEnd-highStart) + column)
	return int(advances[i])<<8 | int(advances[i+1])
}

// width returns the width of text, whether or not each advance is rounded to a
// whole pixel at 96 dpi, as pango rounds it.
func (f Font) width(family Family, text string) float64 {
	scale := int64(f.size * 96 / 72 * 64) // 64ths of a pixel per em
	bold := f.bold || f.bolded
	inPixels := func(advance int64) int64 { return (advance*scale + 33*em) / (64 * em) }
	var exact, pixels int64
	for _, r := range text {
		if r == '\t' {
			space := int64(family.advance(' ', bold))
			exact, pixels = nextStop(exact, space), nextStop(pixels, max(inPixels(space), 1))
			continue
		}
		a := int64(family.advance(r, bold))
		exact += a
		pixels += inPixels(a)
	}
	return math.Floor(max(float64(exact)*f.size/em, float64(pixels)*0.75)) + 1
}

func nextStop(at, space int64) int64 { return int64(math.Round(NextTab(float64(at), float64(space)))) }

// NextTab returns where a tab at some place leads, in a font with spaces of the
// given width. As in pango there is a stop every eight spaces, and one that
// would leave hardly a gap is passed.
func NextTab(at, space float64) float64 {
	return math.Ceil((at/space+0.5)/8) * 8 * space
}

// The heights of a line, in ems.
const (
	usualLine   = 1.1 // Graphviz 2's with pango, rounded to whole points
	tallestLine = 1.2 // Graphviz's estimate, and more than pango gives later versions
)

// line measures a piece of a line.
func (f Font) line(text string) Extent {
	width := 0.0
	if text != "" {
		width = f.width(f.family, text)
	}
	if text != "" && f.fallback != f.family {
		width = max(width, f.width(f.fallback, text))
	}
	height := math.Round(f.size * usualLine)
	return Extent{geom.Size{W: width, H: height}, geom.Size{W: width, H: max(float64(f.size*tallestLine), height)}}
}

// plainLine measures a line of a plain label, where an empty one is taller.
func (f Font) plainLine(text string) Extent {
	extent := f.line(text)
	if text == "" {
		extent.Usual.H = math.Floor(f.size * tallestLine)
	}
	return extent
}
