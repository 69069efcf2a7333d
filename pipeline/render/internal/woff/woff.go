// Package woff writes an excerpt of a font as a web font: TrueType outlines in the
// container of WOFF 1.0. It makes the tables anew, so the font may have had outlines
// of any kind. Hints and kerning are left out; text is measured without either.
package woff

import (
	"bytes"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"unicode/utf16"

	"github.com/klauspost/compress/zlib"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/fonts"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// Encode returns the font file.
func Encode(e *fonts.Excerpt) []byte { return pack(tablesOf(e)) }

// shorts and longs append numbers of 16 and 32 bits, signed or not.
func shorts(to []byte, values ...int) []byte {
	for _, v := range values {
		to = binary.BigEndian.AppendUint16(to, uint16(v))
	}
	return to
}

func longs(to []byte, values ...int) []byte {
	for _, v := range values {
		to = binary.BigEndian.AppendUint32(to, uint32(v))
	}
	return to
}

// numbered returns the glyphs in their new order, and the new number of each. The
// tables for shaping need the old numbers, and then the unused glyphs are nil.
func numbered(e *fonts.Excerpt) (glyphs []*paint.Glyph, numbers map[uint16]int) {
	glyphs, numbers = make([]*paint.Glyph, 1), map[uint16]int{}
	if e.Shaping != nil {
		glyphs = make([]*paint.Glyph, max(e.GlyphCount, 1))
	}
	for _, id := range slices.Sorted(maps.Keys(e.Glyphs)) {
		if e.Shaping == nil {
			numbers[id], glyphs = len(glyphs), append(glyphs, e.Glyphs[id])
		} else if int(id) < len(glyphs) {
			numbers[id], glyphs[id] = int(id), e.Glyphs[id]
		}
	}
	return glyphs, numbers
}

// tablesOf returns the tables that OpenType requires, by their tags.
func tablesOf(e *fonts.Excerpt) map[string][]byte {
	const version1 = 1 << 16
	em := e.UnitsPerEm
	units := func(ems float64) int { return int(math.Round(ems * float64(em))) }
	glyphs, numbers := numbered(e)
	var glyf, loca, hmtx []byte
	var all box
	var widest, mostPoints, mostContours int
	for _, g := range glyphs {
		var o outline
		advance := 0
		if g != nil {
			o, advance = outlineOf(g.Outline, float64(em)), units(g.Advance)
		}
		loca, hmtx = longs(loca, len(glyf)), shorts(hmtx, advance, o.box[0])
		glyf, all = o.appendTo(glyf), all.union(o.box)
		widest, mostPoints, mostContours = max(widest, advance), max(mostPoints, len(o.points)), max(mostContours, len(o.ends))
	}
	ascent, descent := units(e.Ascent), units(e.Descent)
	characters := slices.Sorted(maps.Keys(e.Characters))

	// One subtable, for all of Unicode on Windows, in format 12.
	cmap := longs(shorts(longs(shorts(nil, 0, 1, 3, 10), 12), 12, 0), 16+12*len(characters), 0, len(characters))
	for _, r := range characters {
		cmap = longs(cmap, int(r), int(r), numbers[e.Characters[r]])
	}

	const magic, longOffsets = 0x5f0f3cf5, 1
	head := longs(shorts(longs(nil, version1, version1, 0, magic), 3, em), 0, 0, 0, 0) // the dates are zero
	head = shorts(shorts(head, all[:]...), 0, 8, 2, longOffsets, 0)

	const weight, width, regular = 400, 5, 0x40
	script := em * 2 / 3 // the size of subscripts and superscripts
	os2 := shorts(nil, 1, widest/2, weight, width, 0, script, script, 0, em/5, script, script, 0, em/3, em/20, em/4, 0)
	os2 = append(os2, make([]byte, 10+16+4)...) // no PANOSE, ranges of Unicode or vendor
	os2 = longs(shorts(os2, regular, ' ', 0xffff, ascent, -descent, 0, ascent, descent), 1, 0)

	tables := map[string][]byte{
		"OS/2": os2, "cmap": cmap, "head": head, "hmtx": hmtx, "name": nameTable(e.Copyright),
		"loca": longs(loca, len(glyf)),
		"glyf": longs(glyf, 0), // browsers refuse an empty table
		"hhea": shorts(longs(nil, version1), ascent, -descent, 0, widest, all[0], 0, all[2], 1, 0, 0, 0, 0, 0, 0, 0, len(glyphs)),
		"maxp": shorts(longs(nil, version1), len(glyphs), mostPoints, mostContours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0),
		"post": longs(shorts(longs(nil, 3*version1, 0), -em/10, em/16), 0, 0, 0, 0, 0),
	}
	maps.Copy(tables, e.Shaping)
	return tables
}

// nameTable keeps the font's copyright but not its name, which the licences of
// free fonts reserve for the unchanged font.
func nameTable(copyright string) []byte {
	const longest = 2000
	const windows, unicode, english = 3, 1, 0x409
	names := []string{copyright, "Excerpt", "Regular", "Excerpt", "Excerpt", "Version 1.0", "Excerpt"}
	table := shorts(nil, 0, len(names), 6+12*len(names))
	var texts []byte
	for id, name := range names {
		units := utf16.Encode([]rune(name))
		text, _ := binary.Append(nil, binary.BigEndian, units[:min(len(units), longest)])
		table, texts = shorts(table, windows, unicode, english, id, len(text), len(texts)), append(texts, text...)
	}
	return append(table, texts...)
}

func padded(data []byte) []byte { return append(slices.Clip(data), make([]byte, -len(data)&3)...) }

func checksum(table []byte) int {
	var sum uint32
	for word := range slices.Chunk(padded(table), 4) {
		sum += binary.BigEndian.Uint32(word)
	}
	return int(sum)
}

func pack(tables map[string][]byte) []byte {
	const headerSize, entrySize = 44, 20
	start, unpacked := headerSize+entrySize*len(tables), 12+16*len(tables)
	var directory, body []byte
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		table := tables[tag]
		var buffer bytes.Buffer
		packer := zlib.NewWriter(&buffer)
		packer.Write(table)
		packer.Close()
		stored := buffer.Bytes()
		if len(stored) >= len(table) {
			stored = table
		}
		directory = longs(append(directory, tag...), start+len(body), len(stored), len(table), checksum(table))
		body, unpacked = append(body, padded(stored)...), unpacked+len(padded(table))
	}
	header := shorts(longs([]byte("wOFF"), 1<<16, start+len(body)), len(tables), 0)
	return slices.Concat(longs(header, unpacked, 0, 0, 0, 0, 0, 0), directory, body)
}
