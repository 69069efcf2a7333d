// Genmetrics writes the table of glyph advances that package measure embeds.
//
//	go run ./genmetrics FONTDIR > advances.bin
//
// FONTDIR holds the folder dejavu, as Debian's /usr/share/fonts/truetype does
// with fonts-dejavu.
//
// The table has a row for each face and, in each row, a big-endian uint16 for
// each character of the blocks: the larger of the upright and the italic
// advance, in 2048ths of an em.
package main

import (
	"encoding/binary"
	"log"
	"os"
	"path/filepath"

	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const em = 2048

// The order of faces and blocks is that of package measure.
var (
	faces = [][]string{
		{"dejavu/DejaVuSans", "dejavu/DejaVuSans-Oblique"},
		{"dejavu/DejaVuSans-Bold", "dejavu/DejaVuSans-BoldOblique"},
		{"dejavu/DejaVuSerif", "dejavu/DejaVuSerif-Italic"},
		{"dejavu/DejaVuSerif-Bold", "dejavu/DejaVuSerif-BoldItalic"},
	}
	blocks = [][2]rune{{0, 0x800}, {0x1e00, 0x2800}}
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: genmetrics FONTDIR")
	}
	var table []byte
	fallback := load(faces[0])
	for _, names := range faces {
		fonts := load(names)
		for _, block := range blocks {
			for r := block[0]; r < block[1]; r++ {
				width, ok := advance(fonts, r)
				if !ok {
					width, ok = advance(fallback, r)
				}
				if !ok {
					width = em
				}
				table = binary.BigEndian.AppendUint16(table, uint16(width))
			}
		}
	}
	if _, err := os.Stdout.Write(table); err != nil {
		log.Fatal(err)
	}
}

func load(names []string) (fonts []*sfnt.Font) {
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(os.Args[1], name+".ttf"))
		if err != nil {
			log.Fatal(err)
		}
		f, err := sfnt.Parse(data)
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
