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

// A family stands for all the fonts that it is at least as wide as.
type family uint8

const (
	sans  family = iota // DejaVu Sans, where unknown names end up
	serif               // DejaVu Serif
	arial               // Liberation Sans
	mono
	dingbats
)

// Font is a typeface at a size in points.
type Font struct {
	family   family
	fallback family // what a machine without the font shows
	bold     bool
	size     float64
}

// DefaultFont is Graphviz's: Times at 14 points.
var DefaultFont = Font{family: serif, fallback: serif, size: 14}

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
	switch f.family, f.fallback = sans, sans; {
	case has("dingbat", "wingding", "webding", "awesome", "emoji"):
		f.family = dingbats
	case has("courier") && !has("prime"), name == "monospace", has("dejavu sans mono", "liberation mono"):
		f.family, f.fallback = mono, mono
	case has("mono", "courier", "consol", "menlo", "monaco", "code"):
		f.family = mono
	case has("arial", "liberation sans") && !has("black"):
		f.family = arial
	case has("sans"):
	case strings.HasPrefix(name, "times-"), name == "serif":
		f.family, f.fallback = serif, serif
	case has("times", "serif", "roman", "palatino", "bookman", "century", "georgia", "cambria", "garamond", "zapf", "symbol"):
		f.family = serif
	}
	return f
}

// advance returns the width of r in 2048ths of an em.
func (f family) advance(r rune, bold bool) int {
	column := int(r)
	switch {
	case r == '\t':
		return 8 * f.advance(' ', bold)
	case r < ' ':
		return 0
	case f == dingbats:
		return em
	case f == mono && r < lowEnd:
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
	row := 2 * int(f%mono) // for its symbols, mono borrows the row of sans
	if bold {
		row++
	}
	i := 2 * (row*(lowEnd+highEnd-highStart) + column)
	return int(advances[i])<<8 | int(advances[i+1])
}

// width returns the width of text, whether or not each advance is rounded to a
// whole pixel at 96 dpi, as pango rounds it.
func (f Font) width(family family, text string) float64 {
	scale := int64(f.size * 96 / 72 * 64) // 64ths of a pixel per em
	var exact, pixels int64
	for _, r := range text {
		a := int64(family.advance(r, f.bold))
		exact += a
		pixels += (a*scale + 33*em) / (64 * em)
	}
	return math.Floor(max(float64(exact)*f.size/em, float64(pixels)*0.75)) + 1
}

// line measures one line of text.
func (f Font) line(text string) Extent {
	tall := float64(f.size * 1.2)
	if text == "" {
		return Extent{geom.Size{H: tall}, geom.Size{H: tall}}
	}
	usual := f.width(f.family, text)
	most := usual
	if f.fallback != f.family {
		most = max(most, f.width(f.fallback, text))
	}
	height := math.Round(f.size * 1.1)
	return Extent{geom.Size{W: usual, H: height}, geom.Size{W: most, H: max(tall, height)}}
}
