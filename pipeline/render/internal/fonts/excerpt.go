package fonts

import (
	"cmp"
	"encoding/binary"
	"slices"
	"unicode"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
)

// An Excerpt is as much of a font as some texts need.
type Excerpt struct {
	UnitsPerEm      int
	Ascent, Descent float64         // in ems, both positive
	Characters      map[rune]uint16 // their glyphs
	Glyphs          map[uint16]*paint.Glyph
	// Shaping has the font's tables for joining and placing glyphs, by their tags,
	// if the texts are in a script that needs them. They refer to GlyphCount glyphs.
	Shaping    map[string][]byte
	GlyphCount int
	Copyright  string
	Restricted bool // its licence forbids embedding it
}

// A Collector gathers excerpts of the fonts that a [Typesetter] would use.
type Collector struct {
	*Typesetter
	excerpts map[*font.Face]*Excerpt
}

// NewCollector returns a collector that uses the library's fonts.
func (l *Library) NewCollector() *Collector {
	return &Collector{l.NewTypesetter(), map[*font.Face]*Excerpt{}}
}

// simpleScripts are those in which each character has its one glyph.
var simpleScripts = []*unicode.RangeTable{
	unicode.Latin, unicode.Common, unicode.Greek, unicode.Cyrillic, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul,
}

// Add notes a line of text in the font of that name, and returns the excerpts
// that show it, in the order in which to try them. They are complete after Finish.
func (c *Collector) Add(text, name string, style Style) (used []*Excerpt) {
	c.Set(text, name, style)
	chain := c.chains[chainKey{name, style}]
	var faces []*font.Face
	for _, r := range " " + text {
		if face := chain.ResolveFace(r); c.typefaces[face].has(r) && !slices.Contains(faces, face) {
			faces = append(faces, face)
		}
	}
	rank := func(face *font.Face) int { return slices.Index(chain.choices, c.typefaces[face]) }
	slices.SortFunc(faces, func(a, b *font.Face) int { return cmp.Compare(rank(a), rank(b)) })
	for _, face := range faces {
		used = append(used, c.excerpt(face))
	}
	for _, r := range " " + text {
		face := chain.ResolveFace(r)
		if !slices.Contains(faces, face) {
			continue
		}
		c.take(face, string(r))
		if !unicode.In(r, simpleScripts...) && c.excerpts[face].Shaping == nil {
			c.takeShaping(face)
		}
	}
	for _, face := range faces {
		if c.excerpts[face].Shaping != nil { // a shaper may compose, decompose and mirror
			c.take(face, norm.NFC.String(text)+norm.NFD.String(text)+"()[]{}<>«»")
		}
	}
	return used
}

// Finish adds the glyphs that shaping has put in the place of the characters' own.
func (c *Collector) Finish() {
	for key, glyph := range c.glyphs {
		if e := c.excerpts[key.face]; e != nil && e.Shaping != nil {
			e.Glyphs[uint16(key.id)] = glyph
		}
	}
}

func (c *Collector) take(face *font.Face, characters string) {
	e := c.excerpts[face]
	for _, r := range characters {
		if id, ok := face.NominalGlyph(r); ok && id != 0 {
			e.Characters[r], e.Glyphs[uint16(id)] = uint16(id), c.glyph(glyphKey{face: face, id: id})
		}
	}
}

func (c *Collector) takeShaping(face *font.Face) {
	e := c.excerpts[face]
	e.Shaping = map[string][]byte{}
	for _, tag := range []string{"GDEF", "GPOS", "GSUB"} {
		if table := c.typefaces[face].table(tag); table != nil {
			e.Shaping[tag] = table
		}
	}
}

func (c *Collector) excerpt(face *font.Face) *Excerpt {
	if c.excerpts[face] != nil {
		return c.excerpts[face]
	}
	t, em := c.typefaces[face], float64(face.Upem())
	extents, _ := face.FontHExtents()
	const glyphCount, embedding, restricted = 4, 8, 2 // places in maxp and OS/2, and a value of the second
	e := &Excerpt{
		UnitsPerEm: int(em), Ascent: float64(extents.Ascender) / em, Descent: -float64(extents.Descender) / em,
		Characters: map[rune]uint16{}, Glyphs: map[uint16]*paint.Glyph{},
		GlyphCount: t.number("maxp", glyphCount), Restricted: t.number("OS/2", embedding)&0xf == restricted,
	}
	if t.outlines() != nil {
		e.Copyright, _ = t.outlines().Name(nil, sfnt.NameIDCopyright)
	}
	c.excerpts[face] = e
	return e
}

// table returns a table of the font's file, or nil.
func (t *typeface) table(tag string) (data []byte) {
	t.load(false, func(loader *opentype.Loader) { data, _ = loader.RawTable(opentype.MustNewTag(tag)) })
	return data
}

// number returns the 16 bits at a place in a table, or 0.
func (t *typeface) number(tag string, at int) int {
	if table := t.table(tag); len(table) >= at+2 {
		return int(binary.BigEndian.Uint16(table[at:]))
	}
	return 0
}
