package fonts

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"
)

func TestParseName(t *testing.T) {
	for name, want := range map[string]struct {
		family string
		class  class
		style  Style
	}{
		"":                            {"times", serif, Style{}},
		"Times-Roman":                 {"times", serif, Style{}},
		"Times New Roman":             {"timesnewroman", serif, Style{}},
		"Times-BoldItalic":            {"times", serif, Style{true, true}},
		"Helvetica-Narrow-Oblique":    {"nimbussansnarrow", sans, Style{false, true}},
		"Bookman-Demi":                {"urwbookman", serif, Style{true, false}},
		"DejaVu Sans Mono Bold":       {"dejavusansmono", mono, Style{true, false}},
		"Arial:style=Italic":          {"arial", sans, Style{false, true}},
		"Unheard Of,Courier,Palatino": {"courier", mono, Style{}},
		"sans-serif":                  {"liberationsans", sans, Style{}},
	} {
		if got := parseName(name, Style{}); !slices.Contains(got.families, want.family) || got.class != want.class || got.Style != want.style {
			t.Errorf("%q gives %+v, want %+v", name, got, want)
		}
	}
}

func TestEmbeddedFontsHavePostScriptsWidths(t *testing.T) {
	typesetter := NewLibrary(nil).NewTypesetter()
	for name, want := range map[string]float64{"Times-Roman": 0.444, "Times-Bold": 0.5, "Helvetica": 0.556, "Courier": 0.6, "Unheard Of": 0.556} {
		if glyphs, width := typesetter.Set("a", name, Style{}); len(glyphs[0].Outline) != 2 || math.Abs(width-want) > 0.002 {
			t.Errorf("%s: an a has %d contours and width %v, want %v", name, len(glyphs[0].Outline), width, want)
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
