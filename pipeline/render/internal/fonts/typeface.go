package fonts

import (
	"bytes"
	"io"
	"sync"

	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// A typeface is one font of a file, whose parts are read as they are needed.
//
// Package font parses all of a font's thousands of outlines at once, which takes
// longer than painting a small picture. So they are hidden from it, and package
// sfnt reads them singly. Only what that cannot read needs the whole font.
type typeface struct {
	family string // normalised
	aspect font.Aspect

	// Each of these gives nil if the file is damaged.
	cmap     func() font.Cmap
	font     func() *font.Font // without outlines
	whole    func() *font.Font
	outlines func() *sfnt.Font

	load func(withOutlines bool, use func(*opentype.Loader)) // opens the file, unless it is damaged
}

type file interface {
	opentype.Resource
	io.Closer
}

type inMemory struct{ *bytes.Reader }

func (inMemory) Close() error { return nil }

// newTypeface returns the font of that index in the file that open gives.
func newTypeface(open func() (file, error), index int) *typeface {
	load := func(withOutlines bool, use func(*opentype.Loader)) {
		f, err := open()
		if err != nil {
			return
		}
		defer f.Close()
		if !withOutlines {
			f = withoutOutlines{f}
		}
		if loaders, err := opentype.NewLoaders(f); err == nil && index < len(loaders) {
			use(loaders[index])
		}
	}
	parse := func(withOutlines bool) func() *font.Font {
		return sync.OnceValue(func() (f *font.Font) {
			load(withOutlines, func(loader *opentype.Loader) { f, _ = font.NewFont(loader) })
			return f
		})
	}
	t := &typeface{font: parse(false), whole: parse(true), load: load}
	t.cmap = sync.OnceValue(func() (cmap font.Cmap) {
		load(false, func(loader *opentype.Loader) {
			raw, _ := loader.RawTable(opentype.MustNewTag("cmap"))
			if table, _, err := tables.ParseCmap(raw); err == nil {
				cmap, _, _ = font.ProcessCmap(table, tables.FPNone)
			}
		})
		return cmap
	})
	t.outlines = sync.OnceValue(func() (outlines *sfnt.Font) {
		f, err := open() // stays open for as long as the typeface is kept
		if err != nil {
			return nil
		}
		if all, err := sfnt.ParseCollectionReaderAt(f); err == nil {
			outlines, _ = all.Font(index)
		}
		return outlines
	})
	return t
}

// withoutOutlines is a font file whose directory, which is all that is read in
// sequence, has other names for the tables of outlines and of glyph names.
type withoutOutlines struct{ file }

func (f withoutOutlines) Read(p []byte) (int, error) {
	n, err := f.file.Read(p)
	for _, table := range []string{"glyf", "loca", "gvar", "CFF ", "CFF2", "post"} {
		if bytes.HasPrefix(p[:n], []byte(table)) {
			p[0] = '-'
		}
	}
	return n, err
}

// has reports whether the typeface can show a character.
func (t *typeface) has(r rune) bool {
	if t.cmap() == nil {
		return false
	}
	glyph, ok := t.cmap().Lookup(r)
	return ok && glyph != 0 && t.isSound()
}

func (t *typeface) isSound() bool {
	return t.font() != nil && (t.outlines() != nil || t.whole() != nil)
}

// outline returns the shape of a glyph, in ems.
func (t *typeface) outline(id font.GID) paint.Path {
	em := t.font().Upem()
	segments, ok := t.readSingly(id, em)
	if !ok && t.whole() != nil {
		outline, _ := font.NewFace(t.whole()).GlyphDataOutline(id)
		segments = outline.Segments
	}
	return toPath(segments, 1/float64(em))
}

func (t *typeface) readSingly(id font.GID, em uint16) (segments []font.Segment, ok bool) {
	if t.outlines() == nil {
		return nil, false
	}
	read, err := t.outlines().LoadGlyph(nil, sfnt.GlyphIndex(id), fixed.Int26_6(em), nil) // in the font's own units
	segments = make([]font.Segment, len(read))
	for i, s := range read {
		segments[i].Op = opentype.SegmentOp(s.Op) // the two packages number them alike
		for k, p := range s.Args {
			segments[i].Args[k] = font.SegmentPoint{X: float32(p.X), Y: float32(-p.Y)}
		}
	}
	return segments, err == nil
}
