package fonts

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/go-text/typesetting/font"
	"golang.org/x/image/font/gofont/gomono"
)

func TestParseName(t *testing.T) {
	for name, want := range map[string]struct {
		family  string // none if no installed font is looked for
		standIn measure.Family
		style   Style
	}{
		"":                            {"", measure.Serif, Style{}},
		"Times-Roman":                 {"", measure.Serif, Style{}},
		"Times New Roman":             {"", measure.LiberationSerif, Style{}},
		"Times-BoldItalic":            {"", measure.LiberationSerif, Style{true, true}},
		"Helvetica-Narrow-Oblique":    {"nimbussansnarrow", measure.Sans, Style{false, true}},
		"Bookman-Demi":                {"urwbookman", measure.Serif, Style{true, false}},
		"DejaVu Sans Mono Bold":       {"", measure.Mono, Style{true, false}},
		"Arial:style=Italic":          {"", measure.LiberationSans, Style{false, true}},
		"Unheard Of,Courier,Palatino": {"courier", measure.Sans, Style{}},
		"sans-serif,Palatino":         {"", measure.Sans, Style{}},
	} {
		got := parseName(name, Style{})
		named := slices.Contains(got.families, want.family) || want.family == "" && len(got.families) == 0
		if !named || got.standIn != want.standIn || got.Style != want.style {
			t.Errorf("%q gives %+v, want %+v", name, got, want)
		}
	}
}

func TestEmbeddedFontsFillTheMeasuredWidth(t *testing.T) {
	typesetter := NewLibrary(nil).NewTypesetter()
	for _, name := range []string{"Times-Roman", "Times", "Times-BoldItalic", "Helvetica", "Arial Bold", "Courier", "Consolas", "Unheard Of"} {
		for _, text := range []string{"The quick brown fox: 12 jumps", "Ärger и ёж", "a\tbb\t\tc", "12345678\tx"} {
			for _, style := range []Style{{}, {Bold: true}, {Italic: true}, {true, true}} {
				const size = 24
				_, ems := typesetter.Set(text, name, style)
				least := 0.94
				if name == "Consolas" { // is measured for two fonts
					least = 0.75
				}
				if share := ems * size / measure.Span(text, name, size, style.face()).W; share < least || share > 1 {
					t.Errorf("%q in %s takes %.3f of its room", text, name, share)
				}
			}
		}
	}
	if typesetter.Set("é日a日", "Times", Style{}); string(typesetter.Missing) != "日" {
		t.Errorf("missing: %q", string(typesetter.Missing))
	}
}

func TestInstalledFontsAreUsedAndDamagedOnesSkipped(t *testing.T) {
	dir := t.TempDir()
	for name, data := range map[string][]byte{"a.ttf": nil, "b.ttf": gomono.TTF[:len(gomono.TTF)/2], "c.TTF": gomono.TTF} {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	typesetter := NewLibrary([]string{dir, filepath.Join(dir, "absent")}).NewTypesetter()
	named, _ := typesetter.Set("a", "Go Mono", Style{})
	standIn, _ := typesetter.Set("a", "Other Mono", Style{})
	if len(named[0].Outline) == 0 || named[0].Glyph == standIn[0].Glyph {
		t.Error("the installed font is not used")
	}
}

func TestSystemFontsSupplyHan(t *testing.T) {
	typesetter := NewLibrary(SystemDirs()).NewTypesetter()
	glyphs, width := typesetter.Set("日本語", "Times-Roman", Style{})
	if len(typesetter.Missing) > 0 && os.Getenv("CI") == "" {
		t.Skip("no CJK font is installed")
	}
	if math.Abs(width-3) > 0.01 || len(glyphs[2].Outline) < 3 {
		t.Errorf("width %v, missing %q", width, string(typesetter.Missing))
	}
}

func TestRightToLeft(t *testing.T) {
	for text, want := range map[string]string{"ab אב cd": "ab בא cd", "אב cd!": "!cd בא", "1 אב": "בא 1"} {
		glyphs, _ := NewLibrary(nil).NewTypesetter().Set(text, "Arial", Style{})
		var got strings.Builder
		for _, g := range glyphs {
			got.WriteString(g.Text)
		}
		if got.String() != want {
			t.Errorf("%+q is set as %+q, want %+q", text, got.String(), want)
		}
	}
}

func TestOutlinesReadSinglyAreThoseOfTheWholeFont(t *testing.T) {
	library := NewLibrary(SystemDirs())
	faces := []*typeface{library.embedded[measure.Serif][0]}
	if i := slices.IndexFunc(library.others(Style{}), func(f *typeface) bool { return f.has('日') }); i >= 0 {
		faces = append(faces, library.others(Style{})[i])
	}
	for _, face := range faces {
		for _, r := range "gQ&éÅ日語" { // some are made of other glyphs
			id, _ := face.cmap().Lookup(r)
			whole, _ := font.NewFace(face.whole()).GlyphDataOutline(id)
			got, want := face.outline(id), toPath(whole.Segments, 1/float64(face.whole().Upem()))
			if g, w := got.Bounds(), want.Bounds(); len(got) != len(want) || g.Min.Dist(w.Min)+g.Max.Dist(w.Max) > 0.004 {
				t.Errorf("%q has %d contours in %v, want %d in %v", r, len(got), g, len(want), w)
			}
			if _, hasOutline := font.NewFace(face.font()).GlyphDataOutline(id); hasOutline {
				t.Errorf("the outline of %q is not hidden", r)
			}
		}
	}
}
