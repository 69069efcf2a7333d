package measure

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

func TestFontNames(t *testing.T) {
	for name, want := range map[string]typeface{
		"Times-Roman":                {Serif, Serif, 0},
		"Times":                      {LiberationSerif, LiberationSerif, 0},
		"Times-BoldItalic":           {LiberationSerif, Serif, Bold | Italic},
		"Times New Roman":            {LiberationSerif, Sans, 0},
		"'Times New Roman', serif":   {LiberationSerif, LiberationSerif, 0},
		"TimesNewRomanPS-ItalicMT":   {LiberationSerif, Sans, Italic},
		"arial":                      {LiberationSans, LiberationSans, 0},
		"Arial Bold":                 {LiberationSans, LiberationSans, Bold},
		"Arial:style=Italic":         {LiberationSans, Sans, Italic},
		"Helvetica":                  {LiberationSans, Sans, 0},
		"Helvetica-Oblique":          {LiberationSans, Sans, Italic},
		"Helvetica,Arial,sans-serif": {LiberationSans, LiberationSans, 0},
		"Courier-Bold":               {LiberationMono, Mono, Bold},
		"Courier New":                {LiberationMono, LiberationMono, 0},
		"Arial Black":                {Sans, Sans, Bold},
		"Helvetica Neue":             {Sans, Sans, 0},
		"Courier Prime":              {Mono, Sans, 0},
		"Unheard Of,Arial":           {Sans, Sans, 0},
	} {
		if got := typefaceOf(name); got != want {
			t.Errorf("%s is taken for %+v, want %+v", name, got, want)
		}
	}
}

// The widths are those of Adobe's metrics for the standard fonts of PostScript.
func TestStandardFontsHaveTheirPublishedWidths(t *testing.T) {
	for name, want := range map[string]float64{
		"Helvetica":        722 + 556 + 222 + 222 + 556,
		"Arial Bold":       722 + 556 + 278 + 278 + 611,
		"Times":            722 + 444 + 278 + 278 + 500,
		"Times-Italic":     722 + 444 + 278 + 278 + 500,
		"Times-BoldItalic": 778 + 444 + 278 + 278 + 500,
		"Courier":          5 * 600,
	} {
		if got := Span("Hello", name, 1000, 0).W; math.Abs(got-want) > 3 {
			t.Errorf("Hello in %s is %v wide, want %v", name, got, want)
		}
	}
}

func TestLinesAreThoseOfGraphviz14(t *testing.T) {
	const text = "Public illumination, 120 lilies"
	var source strings.Builder
	var fonts []Font
	for _, name := range []string{
		"Times-Roman", "DejaVu Serif Bold", "DejaVu Sans", "monospace",
		"Arial", "Arial Bold", "Arial Italic", "Times", "Times Italic", "Times Bold Italic", "Courier New", "Courier New Bold",
	} {
		for size := 5.0; size <= 40; size += 0.5 {
			fmt.Fprintf(&source, "n%d[fontname=%q fontsize=%v]\n", len(fonts), name, size)
			fonts = append(fonts, DefaultFont.With(name, fmt.Sprint(size)))
		}
	}
	out, _ := testenv.Graphviz14(t).Pipe(t, `graph{node[shape=plain label="`+text+`"]`+source.String()+"}", "dot")
	for i, n := range read(t, out).Nodes {
		// An advance near half a pixel may be rounded up by us and down by pango.
		ours, theirs := fonts[i].line(text).Usual, sizeOf(n)
		if math.Abs(ours.H-theirs.H) > 0.01 || ours.W < theirs.W-0.01 || ours.W > theirs.W+1+pointsPerPixel*float64(len(text)) {
			t.Errorf("%s at %v: %v, and Graphviz has %v", n.Attrs.Get("fontname"), fonts[i].size, ours, theirs)
		}
	}
}
