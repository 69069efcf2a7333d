package pdf

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// The glyphs that a page uses are embedded as Type 3 fonts, which take outlines
// of any origin, each with a table that lets the text be searched and copied.
const (
	fontSize   = 100 // glyphs in a font: what one block of such a table may hold
	unitsPerEm = 1000
)

// Text implements [paint.Canvas].
func (c *Canvas) Text(run paint.Run) {
	c.begin("rg", run.Color)
	c.content.op("BT")
	c.content.matrix("Tm", run.Matrix)
	font, at := -1, geom.Point{}
	for _, g := range run.Glyphs {
		code, ok := c.codes[g.Glyph]
		if !ok {
			code = len(c.glyphs)
			c.codes[g.Glyph], c.glyphs = code, append(c.glyphs, g.Glyph)
		}
		if code/fontSize != font {
			font = code / fontSize
			c.content.op(fmt.Sprintf("/R%d 1 Tf", font))
		}
		c.content.op(fmt.Sprintf("Td<%02x>Tj", code%fontSize), g.At.X-at.X, g.At.Y-at.Y)
		at = g.At
	}
	c.content.op("ET Q")
}

func (c *Canvas) fonts() resources {
	var fonts resources
	for glyphs := range slices.Chunk(c.glyphs, fontSize) {
		var names, shapes, widths, meanings strings.Builder
		extent := geom.Rect{}
		for code, g := range glyphs {
			shape, bounds := glyphShape(g)
			extent = extent.Union(bounds)
			fmt.Fprintf(&names, "/g%d", code)
			fmt.Fprintf(&shapes, "/g%d %v", code, c.stream("", shape))
			widths.WriteString(numbers(g.Advance * unitsPerEm))
			fmt.Fprintf(&meanings, "<%02x><%s>\n", code, hexUTF16(g.Text))
		}
		toUnicode := c.stream("", fmt.Appendf(nil, characterMap, len(glyphs), &meanings))
		fonts.add(c.add("<</Type/Font/Subtype/Type3/FontBBox[%s]/FontMatrix[%s]/FirstChar 0/LastChar %d/Widths[%s]"+
			"/Encoding<</Differences[0%s]>>/CharProcs<<%s>>/ToUnicode %v/Resources<<>>>>",
			corners(extent), numbers(1.0/unitsPerEm, 0, 0, 1.0/unitsPerEm, 0, 0), len(glyphs)-1, &widths, &names, &shapes, toUnicode))
	}
	return fonts
}

// glyphShape returns the operators that draw a glyph, and a box around it.
func glyphShape(g *paint.Glyph) (shape content, bounds geom.Rect) {
	bounds = geom.Rect{Min: g.Bounds.Min.Mul(unitsPerEm), Max: g.Bounds.Max.Mul(unitsPerEm)}
	shape.op("d1", g.Advance*unitsPerEm, 0, math.Floor(bounds.Min.X), math.Floor(bounds.Min.Y), math.Ceil(bounds.Max.X), math.Ceil(bounds.Max.Y))
	if len(g.Outline) > 0 {
		shape.path(g.Outline, unitsPerEm)
		shape.op("f")
	}
	return shape, bounds
}

func hexUTF16(text string) string {
	if text == "" {
		text = "\u200b" // a glyph that continues the one before it
	}
	var digits strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		fmt.Fprintf(&digits, "%04x", unit)
	}
	return digits.String()
}

const characterMap = `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <00> <ff> endcodespacerange
%d beginbfchar
%sendbfchar
endcmap CMapName currentdict /CMap defineresource pop end end`
