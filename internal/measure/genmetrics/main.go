// Genmetrics writes the table of font metrics that package measure embeds, from
// the fonts that the renderer embeds.
//
//	go run ./genmetrics > metrics.bin
//
// The table has a row for each face: the regular, bold, italic and bold italic
// of each family in turn. A row is a list of big-endian uint16s, in 2048ths of an
// em: the ascent, the descent, and the advance of each character of the blocks.
// A character that a face lacks has the advance of DejaVu Sans, and the top bit set.
package main

import (
	"encoding/binary"
	"log"
	"os"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/measure/faces"
)

const em, lackingBit = 2048, 1 << 15

// The blocks are those of package measure.
var blocks = [][2]rune{{0, 0x800}, {0x1e00, 0x2800}}

func main() {
	var table []byte
	for family := range faces.Files {
		for style := range faces.Files[family] {
			table = appendRow(table, measure.Family(family), measure.Style(style))
		}
	}
	if _, err := os.Stdout.Write(table); err != nil {
		log.Fatal(err)
	}
}

func appendRow(table []byte, family measure.Family, style measure.Style) []byte {
	fonts, fallback := load(family, style), load(measure.Sans, style)
	metrics, err := fonts[0].Metrics(nil, fixed.I(em), font.HintingNone)
	if err != nil {
		log.Fatal(err)
	}
	table = binary.BigEndian.AppendUint16(table, uint16(metrics.Ascent.Round()))
	table = binary.BigEndian.AppendUint16(table, uint16(metrics.Descent.Round()))
	for _, block := range blocks {
		for r := block[0]; r < block[1]; r++ {
			width, ok := advance(fonts, r)
			lacking := !ok
			if lacking {
				width, ok = advance(fallback, r)
			}
			if !ok {
				width = em
			}
			if lacking {
				width |= lackingBit
			}
			table = binary.BigEndian.AppendUint16(table, uint16(width))
		}
	}
	return table
}

// load returns the fonts that a face may be shown in. Many machines lack
// DejaVu's italics, and slant the upright letters.
func load(family measure.Family, style measure.Style) (fonts []*sfnt.Font) {
	styles := []measure.Style{style}
	if !family.IsLiberation() {
		styles = append(styles, style&^measure.Italic)
	}
	for _, s := range styles {
		f, err := sfnt.Parse(faces.Files[family][s])
		if err != nil {
			log.Fatal(err)
		}
		fonts = append(fonts, f)
	}
	return fonts
}

func advance(fonts []*sfnt.Font, r rune) (widest int, found bool) {
	for _, f := range fonts {
		if glyph, err := f.GlyphIndex(nil, r); err == nil && glyph != 0 {
			if width, err := f.GlyphAdvance(nil, glyph, fixed.I(em), font.HintingNone); err == nil {
				widest, found = max(widest, width.Round()), true
			}
		}
	}
	return widest, found
}
