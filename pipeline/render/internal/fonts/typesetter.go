package fonts

import (
	"slices"
	"strings"
	"unicode"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/bidi"
)

// shapingSize is so large that the shaper's rounding does not show.
const shapingSize = 1024

// A Typesetter turns text into glyphs. It is not safe for concurrent use.
type Typesetter struct {
	// Missing lists the characters for which there was no font.
	Missing []rune

	library   *Library
	chains    map[chainKey]*chain
	faces     map[*typeface]*font.Face
	typefaces map[*font.Face]*typeface
	glyphs    map[glyphKey]*paint.Glyph
	segmenter shaping.Segmenter
	shaper    shaping.HarfbuzzShaper
}

type chainKey struct {
	name  string
	style Style
}

type glyphKey struct {
	face *font.Face
	id   font.GID
	text string
}

// A chain finds the face for each character of a text in some font.
type chain struct {
	*Typesetter
	style    Style
	choices  []*typeface
	complete bool // choices has every installed font
	found    map[rune]*font.Face
}

// NewTypesetter returns a typesetter that uses the library's fonts.
func (l *Library) NewTypesetter() *Typesetter {
	return &Typesetter{
		library:   l,
		chains:    map[chainKey]*chain{},
		faces:     map[*typeface]*font.Face{},
		typefaces: map[*font.Face]*typeface{},
		glyphs:    map[glyphKey]*paint.Glyph{},
	}
}

// ResolveFace implements shaping.Fontmap.
func (c *chain) ResolveFace(r rune) *font.Face {
	if face, ok := c.found[r]; ok {
		return face
	}
	i := 0
	if unicode.IsGraphic(r) || unicode.Is(unicode.Co, r) {
		i = slices.IndexFunc(c.choices, func(t *typeface) bool { return t.has(r) })
	}
	if i < 0 && !c.complete {
		c.choices, c.complete = append(c.choices, c.library.others(c.style)...), true
		return c.ResolveFace(r)
	}
	if i < 0 && !unicode.Is(unicode.Variation_Selector, r) && !slices.Contains(c.Missing, r) {
		c.Missing = append(c.Missing, r)
	}
	t := c.choices[max(i, 0)]
	if c.faces[t] == nil {
		c.faces[t] = font.NewFace(t.font())
		c.typefaces[c.faces[t]] = t
	}
	c.found[r] = c.faces[t]
	return c.faces[t]
}

// Set shapes one line in the font of that name, and returns its glyphs from left
// to right and its width, both in ems. A style adds to the name's own.
func (t *Typesetter) Set(text, name string, style Style) (glyphs []paint.PlacedGlyph, width float64) {
	c := t.chains[chainKey{name, style}]
	if c == nil {
		r := parseName(name, style)
		c = &chain{Typesetter: t, style: r.Style, choices: t.library.first(r), found: map[rune]*font.Face{}}
		t.chains[chainKey{name, style}] = c
	}
	for {
		piece, rest, tabbed := strings.Cut(text, "\t")
		if glyphs, width = c.appendShaped(glyphs, width, piece); !tabbed {
			return glyphs, width
		}
		if _, space := c.appendShaped(nil, 0, " "); space > 0 {
			width = measure.NextTab(width, space)
		}
		text = rest
	}
}

// appendShaped adds text without tabs to a line of that width.
func (c *chain) appendShaped(glyphs []paint.PlacedGlyph, width float64, text string) ([]paint.PlacedGlyph, float64) {
	runes := []rune(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
	if len(runes) == 0 {
		return glyphs, width
	}
	ems := func(v fixed.Int26_6) float64 { return float64(v) / (64 * shapingSize) }
	whole := shaping.Input{Text: runes, RunEnd: len(runes), Size: fixed.I(shapingSize), Direction: direction(runes)}
	for _, run := range leftToRight(c.segmenter.Split(whole, c), whole.Direction) {
		cluster := -1
		for _, g := range c.shaper.Shape(run).Glyphs {
			key := glyphKey{face: run.Face, id: g.GlyphID}
			if g.TextIndex() != cluster {
				cluster = g.TextIndex()
				key.text = string(runes[cluster:min(cluster+g.RunesCount(), len(runes))])
			}
			glyphs = append(glyphs, paint.PlacedGlyph{Glyph: c.glyph(key), At: geom.Pt(width+ems(g.XOffset), ems(g.YOffset))})
			width += ems(g.Advance)
		}
	}
	return glyphs, width
}

// direction returns that of the first letter, which is the whole line's.
func direction(line []rune) di.Direction {
	for _, r := range line {
		switch properties, _ := bidi.LookupRune(r); properties.Class() {
		case bidi.L:
			return di.DirectionLTR
		case bidi.R, bidi.AL:
			return di.DirectionRTL
		}
	}
	return di.DirectionLTR
}

// leftToRight puts runs from the order of reading into that of the page.
func leftToRight(runs []shaping.Input, base di.Direction) []shaping.Input {
	for i := 0; i < len(runs); i++ {
		start := i
		for i < len(runs) && runs[i].Direction != base {
			i++
		}
		slices.Reverse(runs[start:i])
	}
	if base.Progression() == di.TowardTopLeft {
		slices.Reverse(runs)
	}
	return runs
}

func (t *Typesetter) glyph(key glyphKey) *paint.Glyph {
	if g, ok := t.glyphs[key]; ok {
		return g
	}
	em := 1 / float64(key.face.Upem())
	g := &paint.Glyph{Advance: float64(key.face.HorizontalAdvance(key.id)) * em, Text: key.text}
	g.Outline = t.typefaces[key.face].outline(key.id)
	g.Bounds = g.Outline.Bounds().With(geom.Point{})
	t.glyphs[key] = g
	return g
}

func toPath(segments []font.Segment, scale float64) paint.Path {
	var path paint.Path
	for _, s := range segments {
		var to [3]geom.Point
		for i, p := range s.Args {
			to[i] = geom.Pt(float64(p.X), float64(p.Y)).Mul(scale)
		}
		if s.Op == opentype.SegmentOpMoveTo || path == nil {
			path = append(path, paint.Contour{Points: []geom.Point{to[0]}, Curved: true, Closed: true})
			continue
		}
		contour := &path[len(path)-1]
		from := contour.Points[len(contour.Points)-1]
		switch s.Op {
		case opentype.SegmentOpLineTo:
			to = [3]geom.Point{from, to[0], to[0]}
		case opentype.SegmentOpQuadTo:
			to = [3]geom.Point{from.Lerp(to[0], 2.0/3), to[1].Lerp(to[0], 2.0/3), to[1]}
		}
		contour.Points = append(contour.Points, to[:]...)
	}
	return path
}
