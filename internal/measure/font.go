package measure

import (
	_ "embed" // for the metrics
	"math"
	"unicode"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// metrics is written by genmetrics, which describes its format.
//
//go:embed metrics.bin
var metrics string

const (
	em        = 2048
	lowEnd    = 0x800 // the table covers the characters below this,
	highStart = 0x1e00
	highEnd   = 0x2800 // and those between these two
)

// The columns of the table.
const (
	ascentColumn = iota
	descentColumn
	advanceColumns
	columns = advanceColumns + lowEnd + highEnd - highStart
)

// Font is a typeface at a size in points.
type Font struct {
	typeface
	marked Style // by <B> and <I>
	size   float64
	own    bool // see Ruler.OwnFonts
}

// DefaultFont is Graphviz's: Times-Roman at 14 points.
var DefaultFont = Font{typeface: defaultTypeface, size: 14}

// With returns f with the given fontname and fontsize; empty ones change nothing.
func (f Font) With(name, size string) Font {
	f.size = Number(size, f.size, 1, 10_000)
	if name != "" {
		f.typeface = typefaceOf(name)
	}
	return f
}

// Span returns the size that labels reckon with for a piece of a line. A style
// adds to the name's own.
func Span(text, fontname string, points float64, style Style) geom.Size {
	f := DefaultFont.With(fontname, "")
	f.size, f.marked = min(points, 10_000), style
	return f.line(text).Usual
}

// lackingBit marks the advance of a character that a face takes from DejaVu Sans.
const lackingBit = 1 << 15

// metric returns a length from the table, in 2048ths of an em.
func (f Family) metric(style Style, column int) int64 { return f.entry(style, column) &^ lackingBit }

func (f Family) entry(style Style, column int) int64 {
	if f == dingbats {
		f = Sans
	}
	i := 2 * ((4*int(f)+int(style))*columns + column)
	return int64(metrics[i])<<8 | int64(metrics[i+1])
}

func isCJK(r rune) bool { return 0x2e80 <= r && r <= 0xffff || 0x20000 <= r }

// advance returns the width of r in 2048ths of an em.
func (f Family) advance(r rune, style Style) int64 {
	switch {
	case r < ' ':
		return 0
	case f == dingbats:
		return em
	case r < lowEnd:
		return f.metric(style, advanceColumns+int(r))
	case highStart <= r && r < highEnd:
		return f.metric(style, advanceColumns+lowEnd+int(r-highStart))
	case unicode.In(r, unicode.Mn, unicode.Cf):
		return 0
	case isCJK(r):
		return em
	}
	return em * 4 / 3 // emoji, and scripts that show as boxes where fonts are lacking
}

// Pango sets text for Graphviz in whole pixels at 96 dpi.
const pointsPerPixel = 0.75

// width returns the width of text, whether or not each advance is rounded to a
// whole pixel, as pango rounds it.
func (f Font) width(family Family, text string) float64 {
	if text == "" {
		return 0
	}
	scale := int64(f.size * 96 / 72 * 64) // 64ths of a pixel per em
	style := f.style | f.marked
	inPixels := func(advance int64) int64 { return (advance*scale + 33*em) / (64 * em) }
	var exact, pixels int64
	for _, r := range text {
		if r == '\t' {
			space := family.advance(' ', style)
			exact, pixels = nextStop(exact, space), nextStop(pixels, max(inPixels(space), 1))
			continue
		}
		a := family.advance(r, style)
		exact += a
		pixels += inPixels(a)
	}
	return math.Floor(max(float64(exact)*f.size/em, float64(pixels)*pointsPerPixel)) + 1
}

func nextStop(at, space int64) int64 { return int64(math.Round(NextTab(float64(at), float64(space)))) }

// NextTab returns where a tab at some place leads, in a font with spaces of the
// given width. As in pango there is a stop every eight spaces, and one that
// would leave hardly a gap is passed.
func NextTab(at, space float64) float64 {
	return math.Ceil((at/space+0.5)/8) * 8 * space
}

// The ascent and descent of Noto Sans CJK, the tallest of the usual fonts for its scripts.
const cjkAscent, cjkDescent = 2376, 590

// estimatedLine is the height of a line, in ems, to a Graphviz without pango.
// Graphviz 2 sets its lines closer still, with pango or without.
const estimatedLine = 1.2

// pangoHeight returns the height of a line as Graphviz 14 has it from pango,
// which rounds the ascent and the descent up to whole pixels.
func (f Font) pangoHeight(ascent, descent int64) float64 {
	inPixels := func(length int64) float64 { return math.Ceil(float64(length) * f.size / (em * pointsPerPixel)) }
	return float64((inPixels(ascent) + inPixels(descent)) * pointsPerPixel)
}

func (f Font) height(family Family) float64 {
	style := f.style | f.marked
	return f.pangoHeight(family.metric(style, ascentColumn), family.metric(style, descentColumn))
}

// borrows reports whether r is a symbol that an installed Graphviz has to take from
// another font, and whether that may be a CJK font: for a serif or a monospaced
// family, fontconfig prefers one of the same kind to DejaVu Sans.
func (f Font) borrows(r rune) (borrows, fromCJK bool) {
	const firstSymbol = 0x2100
	borrows = firstSymbol <= r && r < highEnd && f.substitute != dingbats &&
		f.substitute.entry(f.style|f.marked, advanceColumns+lowEnd+int(r-highStart))&lackingBit != 0
	return borrows, borrows && f.substitute != Sans && f.substitute != LiberationSans
}

// borrowedWidth returns how much wider borrowed symbols may make text. In a CJK font
// they are an em wide, and pango takes the spaces after them from the same font.
func (f Font) borrowedWidth(text string) (extra float64) {
	style, after := f.style|f.marked, false
	widen := func(r rune, to int64) {
		if more := to - f.substitute.advance(r, style); more > 0 {
			extra += float64(more)*f.size/em + pointsPerPixel
		}
	}
	for _, r := range text {
		if r == ' ' && after {
			widen(r, Sans.advance(r, style))
			continue
		}
		var fromCJK bool
		if after, fromCJK = f.borrows(r); fromCJK {
			widen(r, em)
		}
	}
	return extra
}

// tallest returns the most that a renderer makes of a line's height, given that
// it takes the characters which a font lacks from other fonts.
func (f Font) tallest(text string) float64 {
	const latinEnd = 0x180 // every font has the letters below this
	foreign, cjk := false, false
	for _, r := range text {
		_, fromCJK := f.borrows(r)
		foreign, cjk = foreign || r >= latinEnd, cjk || isCJK(r) || fromCJK
	}
	switch height := max(f.height(f.substitute), float64(f.size*estimatedLine)); {
	case cjk:
		return f.pangoHeight(cjkAscent, max(cjkDescent, f.substitute.metric(f.style|f.marked, descentColumn)))
	case foreign:
		return max(height, f.height(Sans))
	default:
		return height
	}
}

// isDoubtful reports whether an installed Graphviz may set the font otherwise than it is measured.
func (t typeface) isDoubtful() bool { return t.family.IsLiberation() && t.substitute != t.family }

// line measures a piece of a line.
func (f Font) line(text string) Extent {
	if f.own && f.isDoubtful() {
		f.substitute = f.family
	}
	usual := geom.Size{W: f.width(f.family, text), H: f.height(f.family)}
	most := geom.Size{W: usual.W, H: max(usual.H, f.tallest(text))}
	if f.substitute != f.family {
		most.W = max(most.W, f.width(f.substitute, text))
	}
	if !f.family.IsLiberation() {
		usual.W = most.W // the true font is unknown, and neither guess is the better
	}
	most.W += f.borrowedWidth(text)
	return Extent{usual, most}
}

// plainLine measures a line of a plain label, where Graphviz estimates an empty one.
func (f Font) plainLine(text string) Extent {
	if text == "" {
		size := geom.Size{H: math.Floor(f.size * estimatedLine)}
		return Extent{size, size}
	}
	return f.line(text)
}
