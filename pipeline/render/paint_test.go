package render_test

import (
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

// pages are graph attributes that change where things land on the page.
var pages = []string{
	"", "dpi=200", "resolution=50", `size="1,1"`, `size="6,6!"`, "pad=0.5", `margin="0.5,1"`, "rotate=90", "landscape=true",
	`rotate=90; size="1,2"; margin=0.5; pad="0.1,0.3"`, `viewport="400,300,1.5,90,60"`, `viewport="600,400,1.5,a"`,
}

func TestImageMapLinesUpWithPNG(t *testing.T) {
	for _, page := range append([]string{`rotate=90; margin="0.5,1"`}, pages...) {
		source := placed(page + `
			node [shape=box, style=filled, penwidth=0, label=""]
			a [pos="40,30", URL=red, fillcolor=red]; b [pos="150,100", width=1.5, URL=blue, fillcolor=blue]`)
		picture := decoded(t, rendered(t, source, "png"))
		var imageMap struct {
			Areas []struct {
				URL    string `xml:"href,attr"`
				Coords string `xml:"coords,attr"`
			} `xml:"area"`
		}
		if err := xml.Unmarshal([]byte(rendered(t, source, "cmapx_np")), &imageMap); err != nil || len(imageMap.Areas) != 2 {
			t.Fatalf("%s: %v, %v", page, imageMap, err)
		}
		for _, area := range imageMap.Areas {
			var r image.Rectangle
			fmt.Sscanf(area.Coords, "%d,%d,%d,%d", &r.Min.X, &r.Min.Y, &r.Max.X, &r.Max.Y)
			painted := extent(picture, map[string]color.NRGBA{"red": red, "blue": blue}[area.URL])
			if r = r.Canon(); !painted.In(r.Inset(-1)) || !r.Inset(1).In(painted) {
				t.Errorf("%s: %s is painted at %v and mapped at %v", page, area.URL, painted, r)
			}
		}
	}
}

// sampler has no text, whose fonts differ from one machine to the next.
const sampler = `
	node [label="", width=1, height=1]
	subgraph cluster_a { bb="0,0,190,100"; style="filled,rounded"; fillcolor=lightyellow; color=brown
		subgraph cluster_b { bb="5,5,95,95"; style=dashed
			a [pos="50,50", style=filled, fillcolor=red, penwidth=5] } }
	b [pos="140,50", shape=box, style=filled, fillcolor="red:blue", gradientangle=45]
	c [pos="240,50", shape=box, style=radial, fillcolor="yellow:#00800080"]
	d [pos="50,150", shape=box, style=striped, fillcolor="red;0.2:green:pink;0:blue"]
	e [pos="100,150", style=filled, fillcolor="#0000ff60", color="#ff000080", penwidth=8]
	f [pos="240,150", style=wedged, fillcolor="red;0.2:green:blue"]
	g [pos="170,150", shape=box, width=0.5, style=filled, fillcolor="orange;0.3:cyan"]
	h [pos="170,50", style=invis]
	edge [dir=none, penwidth=4]
	a -> f [pos="50,86 90,130 200,90 240,114", style=dashed, color=purple]
	d -> c [pos="50,186 90,190 300,200 240,86", style=dotted]`

// mismatch returns the share of pixels in which two pictures clearly differ.
func mismatch(t *testing.T, a, b image.Image) float64 {
	t.Helper()
	if d := a.Bounds().Size().Sub(b.Bounds().Size()); max(d.X, -d.X, d.Y, -d.Y) > 1 {
		t.Fatalf("sizes %v and %v", a.Bounds().Size(), b.Bounds().Size())
	}
	common, count := a.Bounds().Intersect(b.Bounds()), 0
	for y := range common.Dy() {
		for x := range common.Dx() {
			// Edges may be a pixel apart.
			least := 255
			for _, d := range []image.Point{{}, {X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
				least = min(least, difference(pixel(a, x, y), pixel(b, x+d.X, y+d.Y)))
			}
			if least > 60 {
				count++
			}
		}
	}
	return float64(count) / float64(common.Dx()*common.Dy())
}

func TestPNGMatchesGraphviz(t *testing.T) {
	for _, page := range append([]string{"bgcolor=transparent", "bgcolor=pink", "outputorder=edgesfirst"}, pages...) {
		t.Run(page, func(t *testing.T) {
			source := placed(page + sampler)
			theirs, _ := testenv.Graphviz14(t).Pipe(t, source, "neato", "-n", "-Tpng")
			if m := mismatch(t, decoded(t, rendered(t, source, "png")), decoded(t, theirs)); m > 0.005 {
				t.Errorf("%.1f%% of the pixels differ", 100*m)
			}
		})
	}
}

func TestOtherFormatsMatchPNG(t *testing.T) {
	logo := redImage(t, t.TempDir(), "logo.png", 30, 20)
	source := placed(sampler + fmt.Sprintf(`; margin=0; dpi=144
		i [pos="50,230", shape=none, image=%q]; j [pos="170,230", shape=none, fontsize=40, label="Text é"]`, logo))
	want := decoded(t, rendered(t, source, "png"))
	for _, format := range []string{"jpg", "gif", "webp", "pdf"} {
		t.Run(format, func(t *testing.T) {
			data, complaints := rendered(t, source, format), ""
			if format == "pdf" {
				data, complaints = testenv.Pipe(t, data, "pdftoppm", "-r", "72", "-png")
			}
			if m := mismatch(t, want, decoded(t, data)); m > 0.005 || complaints != "" {
				t.Errorf("%.1f%% of the pixels differ; %s", 100*m, complaints)
			}
		})
	}
}

func TestPDFIsVectorWithTextAndLinks(t *testing.T) {
	var many strings.Builder // more glyphs than one embedded font holds
	for r := 'À'; r < 'À'+150; r++ {
		many.WriteRune(r)
	}
	pdf := rendered(t, `digraph { "kitchen (é)" [URL="https://example.org/a?b&c"]; b [label="`+many.String()+`"] }`, "pdf")
	if strings.Contains(pdf, "/Subtype/Image") {
		t.Error("the PDF holds an image")
	}
	if text, _ := testenv.Pipe(t, pdf, "pdftotext", "-", "-"); !strings.Contains(text, "kitchen (é)") || !strings.Contains(text, many.String()) {
		t.Errorf("its text is %q", text)
	}
	if links, _ := testenv.Pipe(t, pdf, "pdfinfo", "-url", "-"); !strings.Contains(links, "https://example.org/a?b&c") {
		t.Errorf("its links are %q", links)
	}
}

func TestBackground(t *testing.T) {
	for attr, want := range map[string]color.NRGBA{
		"": white, "bgcolor=red": red, "bgcolor=transparent": {}, `bgcolor="#0000ff80"`: {0, 0, 255, 128},
		`_background="C 7 -#0000ff c 7 -#0000ff P 4 -9 -9 99 -9 99 99 -9 99"; pad=0`: blue,
	} {
		for _, pos := range []string{"27,18", "27.3,18.6"} {
			picture := decoded(t, rendered(t, placed(attr+` a [pos="`+pos+`", width=0.77]`), "png"))
			last := picture.Bounds().Max.Sub(image.Pt(1, 1))
			if a, b := pixel(picture, 0, 0), pixel(picture, last.X, last.Y); a != want || b != want {
				t.Errorf("%s: the corners are %v and %v, want %v", attr, a, b, want)
			}
		}
	}
}

func TestTextStylesDiffer(t *testing.T) {
	seen := map[string]string{}
	for _, label := range []string{"Ag", "<b>Ag</b>", "<i>Ag</i>", "<b><i>Ag</i></b>", "<u>Ag</u>", "<s>Ag</s>", "<o>Ag</o>",
		"<sub>Ag</sub>", "<sup>Ag</sup>", `<font face="Helvetica">Ag</font>`, `<font face="Courier">Ag</font>`} {
		data := rendered(t, placed(`a [pos="0,0", shape=none, fontcolor=red, label=<`+label+`>]`), "png")
		if other, ok := seen[data]; ok || extent(decoded(t, data), red).Empty() {
			t.Errorf("%s is blank or looks like %q", label, other)
		}
		seen[data] = label
	}
}

func TestTextKeepsToItsCell(t *testing.T) {
	// Graphviz takes these letters for far narrower than they are.
	picture := decoded(t, rendered(t, placed(`a [pos="0,0", shape=none, width=4, fontcolor=red,
		label=<<table border="0"><tr><td bgcolor="blue">ЖЩЮЖЩЮЖЩЮ</td></tr></table>>]`), "png"))
	if text, cell := extent(picture, red), extent(picture, blue); text.Empty() || !text.In(cell) {
		t.Errorf("the text is at %v, its cell at %v", text, cell)
	}
}
