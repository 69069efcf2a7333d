package pipeline

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

var namedFonts = []string{
	"Times-Roman", "Times", "Times-Bold", "Times New Roman", "Arial", "Arial Bold", "Arial-ItalicMT", "Helvetica",
	"Helvetica-BoldOblique", "Helvetica,Arial,sans-serif", "Courier", "Courier New",
}

func statedSize(t *testing.T, source string, opts Options) geom.Size {
	t.Helper()
	return boxOf(nodeNamed(parse(t, dotOf(t, layOut(t, source, opts))), "a")).Size()
}

func TestABoxFitsTheFontThatIsNamed(t *testing.T) {
	// Twenty of an n, whose advance is 556, 500 and 600 thousandths of an em.
	for font, text := range map[string]float64{"Arial": 400.3, "Helvetica": 400.3, "Times": 360, "Times New Roman": 360, "Courier": 432} {
		source := fmt.Sprintf(`graph{a[shape=box fontsize=36 fontname=%q label=%s]}`, font, strings.Repeat("n", 20))
		if spare := statedSize(t, source, Options{OwnFonts: true}).W - text - 16; spare < 0 || spare > 6 {
			t.Errorf("the box in %s has %v points beyond its margins", font, spare)
		}
	}
}

func TestLabelsFitUnderAnInstalledGraphviz(t *testing.T) {
	var source strings.Builder
	count := 0
	for _, font := range namedFonts {
		for _, shape := range []string{"shape=plain", "shape=box", "shape=box margin=0", "shape=ellipse"} {
			for _, label := range []string{
				`"a label that is long enough to use up a margin"`, `"` + strings.Repeat(`x\n`, 4) + `"`, `"` + strings.Repeat(`x\l`, 30) + `"`,
				`"ticked ✓"`, `"★★★★★"`, `"① ⇒ ②"`, `<one<br/>two<br/><i>three</i>>`,
				`<<table><tr><td colspan="3">mmmmmmmmmmmmmmmm</td></tr><tr><td colspan="2">i</td><td>mmmmmmmmmmmm</td></tr></table>>`,
			} {
				count++
				fmt.Fprintf(&source, "n%d[fontname=%q fontsize=%d %s label=%s]\n", count, font, 5+count%19, shape, label)
			}
		}
	}
	r := layOut(t, "digraph{"+source.String()+"}", Options{})
	testenv.EachGraphviz(t, func(t *testing.T, gv testenv.Graphviz) {
		if g := shown(t, gv, r); len(g.Nodes) != count { // shown reports any warning
			t.Errorf("%d nodes of %d are drawn", len(g.Nodes), count)
		}
	})
}

func TestJustifiedFieldsStayInTheirRecord(t *testing.T) {
	var results []*Result
	for _, font := range namedFonts {
		results = append(results, layOut(t, fmt.Sprintf(`digraph{r[shape=record fontname=%q label="a_rather_long_name_of_a_function\lcall\l"]}`, font), Options{}))
	}
	testenv.EachGraphviz(t, func(t *testing.T, gv testenv.Graphviz) {
		for i, g := range allShown(t, gv, results...) {
			_, operation, _ := strings.Cut(nodeNamed(g, "r").Get("_ldraw_"), " T ")
			text, box := numbers(operation), boxOf(nodeNamed(g, "r")) // x, y, alignment, width
			if margin := box.Max.X - text[0] - text[3]; margin < 7 {
				t.Errorf("in %s the line ends %v points before the side", namedFonts[i], margin)
			}
		}
	})
}

func TestEdgesKeepToUnevenFieldsInAnyFont(t *testing.T) {
	var results []*Result
	var sources []string
	for _, font := range namedFonts {
		if font == "Courier" { // Graphviz takes whichever of many monospaced fonts it finds
			continue
		}
		for rankdir, first := range map[string]string{"TB": "Postal address of the person to be billed", "LR": strings.Repeat(`line\n`, 10)} {
			source := fmt.Sprintf(`digraph{rankdir=%s r[shape=record fontname=%q label="%s|<1>i|<2>j|<3>k"] r:1->a r:2->b r:3->c}`, rankdir, font, first)
			sources, results = append(sources, source), append(results, layOut(t, source, Options{}))
		}
	}
	testenv.EachGraphviz(t, func(t *testing.T, gv testenv.Graphviz) {
		for i, g := range allShown(t, gv, results...) {
			rects := numbers(nodeNamed(g, "r").Get("rects"))
			for _, e := range g.Edges {
				at, route := rects[4*int(numbers(e.Attrs.Get("tailport"))[0]):], numbers(e.Attrs.Get("pos"))
				field, start := geom.Nothing().With(geom.Pt(at[0], at[1])).With(geom.Pt(at[2], at[3])), geom.Pt(route[2], route[3])
				if !field.Grow(1).Has(start) {
					t.Errorf("%s: an edge starts at %v, and its field is %v", sources[i], start, field)
				}
			}
		}
	})
}

// The sizes are those that dot gives, rounded to points.
func TestStatedSizes(t *testing.T) {
	for source, want := range map[string]geom.Size{
		`a[shape=star width=3]`:                         {W: 216, H: 205},
		`a[shape=star height=3]`:                        {W: 227, H: 216},
		`quantum=1 a[shape=box]`:                        {W: 72, H: 72},
		`quantum=1 a`:                                   {W: 102, H: 102},
		`quantum=0.5 a[shape=box label="a longer one"]`: {W: 108, H: 36},
		`quantum=1 a[shape=plain]`:                      {W: 72, H: 72},
		`quantum=1 a[shape=box label=""]`:               {W: 54, H: 36},
		`quantum=1 a[fixedsize=true]`:                   {W: 54, H: 36},
		`quantum=1 a[shape=record]`:                     {W: 54, H: 36},
	} {
		if got := statedSize(t, "graph{"+source+"}", Options{}); math.Abs(got.W-want.W)+math.Abs(got.H-want.H) > 0.01 {
			t.Errorf("%s is %v, want %v", source, got, want)
		}
	}
}
