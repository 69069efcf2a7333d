package fonts

import (
	"bytes"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansbold"
	"codeberg.org/go-fonts/dejavu/dejavusansboldoblique"
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavusansmonobold"
	"codeberg.org/go-fonts/dejavu/dejavusansmonoboldoblique"
	"codeberg.org/go-fonts/dejavu/dejavusansmonooblique"
	"codeberg.org/go-fonts/dejavu/dejavusansoblique"
	"codeberg.org/go-fonts/dejavu/dejavuserif"
	"codeberg.org/go-fonts/dejavu/dejavuserifbold"
	"codeberg.org/go-fonts/dejavu/dejavuserifbolditalic"
	"codeberg.org/go-fonts/dejavu/dejavuserifitalic"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// embedded holds the fonts that labels are measured for, each in regular, bold,
// italic and bold italic.
var embedded = [...][4][]byte{
	measure.Sans:  {dejavusans.TTF, dejavusansbold.TTF, dejavusansoblique.TTF, dejavusansboldoblique.TTF},
	measure.Serif: {dejavuserif.TTF, dejavuserifbold.TTF, dejavuserifitalic.TTF, dejavuserifbolditalic.TTF},
	measure.Mono:  {dejavusansmono.TTF, dejavusansmonobold.TTF, dejavusansmonooblique.TTF, dejavusansmonoboldoblique.TTF},
}

// embeddedIndex returns the place of a style in a row of embedded.
func (s Style) embeddedIndex() (i int) {
	if s.Bold {
		i++
	}
	if s.Italic {
		i += 2
	}
	return i
}

// newEmbedded returns the typeface of a TrueType file. Package font would parse
// all of its thousands of outlines at once, which takes longer than painting a
// small picture. So they are hidden from it, and read singly with package sfnt.
func newEmbedded(data []byte) *typeface {
	t := newTypeface(func(use func(*opentype.Loader)) {
		if loader, err := opentype.NewLoader(withoutOutlines{bytes.NewReader(data)}); err == nil {
			use(loader)
		}
	})
	parsed := sync.OnceValues(func() (*sfnt.Font, error) { return sfnt.Parse(data) })
	t.outline = func(id font.GID) paint.Path {
		f, err := parsed()
		if err != nil {
			return nil
		}
		em := f.UnitsPerEm()
		read, _ := f.LoadGlyph(nil, sfnt.GlyphIndex(id), fixed.Int26_6(em), nil) // in the font's own units
		segments := make([]font.Segment, len(read))
		for i, s := range read {
			segments[i].Op = opentype.SegmentOp(s.Op) // the two packages number them alike
			for k, p := range s.Args {
				segments[i].Args[k] = font.SegmentPoint{X: float32(p.X), Y: float32(-p.Y)}
			}
		}
		return toPath(segments, 1/float64(em))
	}
	return t
}

// withoutOutlines is a font file whose directory, which is all that is read in
// sequence, has other names for the tables of outlines and of glyph names.
type withoutOutlines struct{ *bytes.Reader }

func (f withoutOutlines) Read(p []byte) (int, error) {
	n, err := f.Reader.Read(p)
	for _, table := range []string{"glyf", "loca", "post"} {
		if bytes.HasPrefix(p[:n], []byte(table)) {
			p[0] = '-'
		}
	}
	return n, err
}
