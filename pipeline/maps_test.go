package pipeline

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

// shires is a map with a room for each way to letter one. More statements go in its gap.
const shires = `graph { canon_layout=rectdual; %s
	Large [area=900 style=filled fillcolor=navy]
	Middle [area=300 label="Middle \"March\" 100%%\n\N"]
	Markup [area=100 label=<<b>Mark</b> up>]
	Abridged [area=2 label="Abridged-beyond-all Recognitionality" canon_short=Ab]
	Speck [area=0.3 label="The Speck" style=filled fillcolor=black]
	Large -- Middle -- Markup -- Abridged; Large -- Speck }`

func graphOf(t *testing.T, r *Result) *dotio.Graph {
	t.Helper()
	g, err := r.Graph()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

var textOp = regexp.MustCompile(`T (\S+) (\S+) (-?\d) (\S+) \d+ -`)

func TestLabelsAreFittedToRooms(t *testing.T) { testenv.EachGraphviz(t, testLabelsAreFittedToRooms) }

func testLabelsAreFittedToRooms(t *testing.T, gv testenv.Graphviz) {
	r := layOut(t, fmt.Sprintf(shires, "canon_theme=map"), Options{})
	g := shown(t, gv, r)
	if side := max(r.Report.Width, r.Report.Height); side < 750 || side > 900 || len(r.Warnings) > 0 {
		t.Errorf("the page is %v points long, with warnings %q", side, r.Warnings)
	}
	for _, n := range g.Nodes {
		texts := textOp.FindAllStringSubmatch(n.Attrs.Get("_ldraw_"), -1)
		for _, op := range texts {
			at := numbers(strings.Join(op[1:], " "))
			left := at[0] - (at[2]+1)/2*at[3]
			inside := boxOf(n.Attrs).Has(geom.Pt(left, at[1])) && boxOf(n.Attrs).Has(geom.Pt(left+at[3], at[1]))
			if inside != (n.Name != "Speck") {
				t.Errorf("%s: the text at %v, and the room %v", n.Name, at, boxOf(n.Attrs))
			}
		}
		if len(texts) == 0 || fontSize(n.Attrs) < 7 {
			t.Errorf("%s has %d texts of size %v", n.Name, len(texts), fontSize(n.Attrs))
		}
	}
	large, abridged, speck := nodeNamed(g, "Large"), nodeNamed(g, "Abridged"), nodeNamed(g, "Speck")
	if fontSize(large) < 30 || large.Get("fontcolor") != "#ffffff" {
		t.Errorf("the large, dark room has text of size %v in %q", fontSize(large), large.Get("fontcolor"))
	}
	if abridged.Get("label") != "Ab" || abridged.Get("tooltip") != "Abridged-beyond-all Recognitionality" {
		t.Errorf("the short name is %q, with the tooltip %q", abridged.Get("label"), abridged.Get("tooltip"))
	}
	// The leader lies in the background, so the room's own fill must let it show.
	if speck.Get("xlabel") != "The Speck" || speck.Get("fontcolor") != "" || !isTranslucent(speck.Get("fillcolor")) ||
		!regexp.MustCompile(`C 7 -#000000 P 4 .* L 2 `).MatchString(g.Attrs.Get("_background")) {
		t.Errorf("the speck has %v, on %s", slices.Collect(speck.All()), g.Attrs.Get("_background"))
	}
}

// authorsAttrs returns the attributes that authors write, of the graph and all in it.
func authorsAttrs(g *dotio.Graph) (list []string) {
	for key, value := range attributes(authored.Graph(g)) {
		if !slices.Contains([]string{"layout", "notranslate", authored.DrawnAttr}, key[1]) {
			list = append(list, fmt.Sprint(key, value))
		}
	}
	slices.Sort(list)
	return list
}

func TestPresentationIsUndone(t *testing.T) {
	for _, more := range []string{
		"", "canon_show=dimensions", "canon_rectilinear=true; Large -- {Markup Abridged}; Middle -- Abridged",
		`comment="my own"; colorscheme=reds3; Large [canon_value=1]; Speck [canon_value=2]`,
		`size=1; label=Title; subgraph cluster_a { label=Zone; comment=mine; Markup }; subgraph b { fontsize=9; Speck }`,
		`Middle [xlabel=beside labelloc=t tooltip=tip]; Left [area=50 label="to the left\l"]`,
	} {
		text := fmt.Sprintf(shires, more)
		if got, want := authorsAttrs(graphOf(t, layOut(t, text, Options{}))), authorsAttrs(parse(t, text)); !slices.Equal(got, want) {
			t.Errorf("%s:\ngot  %q\nwant %q", more, got, want)
		}
	}
}

// sideOf returns the side of a square as large as a node, in the printed picture.
func sideOf(t *testing.T, r *Result, name string) float64 {
	g := graphOf(t, r)
	room, zoom := boxOf(nodeNamed(g, name)), 1.0
	if size := numbers(g.Attrs.Get("size")); size != nil {
		zoom = min(72*size[0]/(r.Report.Width+8), 72*size[len(size)-1]/(r.Report.Height+8), 1)
	}
	return zoom * math.Sqrt(room.W()*room.H())
}

func TestScales(t *testing.T) {
	year := func(a float64, more string) string {
		return fmt.Sprintf("graph { canon_layout=rectdual; canon_theme=map; A [area=%v]; B [area=4]; C [area=3]; A -- B -- C -- A; %s }", a, more)
	}
	near := func(what string, got, want float64) {
		t.Helper()
		if math.Abs(got/want-1) > 0.01 {
			t.Errorf("%s: %.1f points, want %.1f", what, got, want)
		}
	}
	near("canon_scale", sideOf(t, layOut(t, year(5, "canon_scale=60"), Options{}), "B"), 120)
	small := layOut(t, year(5, `size="5,5"`), Options{})
	near("size", max(small.Report.Width, small.Report.Height)+8, 360)

	first := layOut(t, year(5, ""), Options{})
	like := readOne(t, dotOf(t, first))
	near("like", sideOf(t, layOut(t, year(9, ""), Options{Like: like}), "B"), sideOf(t, first, "B"))
	larger := *like // the same picture, had it been drawn larger and reduced
	larger.Scale, larger.Reduction = 3*like.Scale, 3
	near("like, reduced", sideOf(t, layOut(t, year(9, ""), Options{Like: &larger}), "B"), sideOf(t, first, "B"))

	// Whole points cannot hold so small a room in so flat a plan, at the size of a page.
	flat := graphOf(t, layOut(t, year(5, "D [area=0.0006]; D -- {A B}; canon_fill=true; ratio=0.01"), Options{}))
	if size := numbers(flat.Attrs.Get("size")); len(size) != 2 || math.Abs(72*size[0]-800) > 10 || fontSize(nodeNamed(flat, "A")) < 50 {
		t.Errorf("a plan of %s has the size %v", flat.Attrs.Get("bb"), size)
	}

	svg := readOne(t, `<!-- mine canon_scale=0.25 reduced by 3 --><svg width="9pt" height="9pt"></svg>`)
	if svg.Scale != 0.25 || svg.Reduction != 3 {
		t.Errorf("an SVG gives the scale %v and the reduction %v", svg.Scale, svg.Reduction)
	}
	if r := layOut(t, year(9000, "B [area=9000]"), Options{Like: like}); sideOf(t, r, "B") > 800 || !strings.Contains(fmt.Sprint(r.Warnings), "another unit") {
		t.Errorf("areas in another unit make a page of %v points, with the warnings %q", r.Report.Width, r.Warnings)
	}
}

func TestColourByValue(t *testing.T) {
	const nodes = `a [canon_value=%s]; b [canon_value=%s]; c [canon_value=%s]; d; a -- b -- c -- d }`
	for _, c := range []struct {
		graph, values, fills string
		legend               []string
	}{
		{`colorscheme=blues3 canon_value_label="Rain, mm"`, "1 30 200", "#deebf7 #9ecae1 #3182bd #d9d9d9", []string{"Rain, mm", "1", "100", "200", "no data", "= 0.005"}},
		{`colorscheme=blues3 canon_breaks="5,50"`, "5 6 7", "#9ecae1 #9ecae1 #9ecae1 #d9d9d9", []string{"5", "50"}},
		{`colorscheme=rdbu3`, "-9 1 9", "#ef8a62 #f7f7f7 #67a9cf #d9d9d9", []string{"-9", "-5", "5", "9"}},
		{`colorscheme=set13 canon_area_label=ha`, "Red Blue Red", "#377eb8 #e41a1c #377eb8 #d9d9d9", []string{"Blue", "Red", "= 0.005 ha"}},
		{`colorscheme=blues3 canon_layout=planar`, "1 2 3", "#deebf7 #9ecae1 #3182bd ", []string{"1", "2", "3"}},
	} {
		v := strings.Fields(c.values)
		g := graphOf(t, layOut(t, "graph { canon_layout=rectdual canon_scale=400; node [area=1]; "+c.graph+"; "+fmt.Sprintf(nodes, v[0], v[1], v[2]), Options{}))
		var fills []string
		for _, n := range g.Nodes {
			fills = append(fills, n.Attrs.Get("fillcolor"))
		}
		if got := strings.Join(fills, " "); got != c.fills {
			t.Errorf("%s: the fills are %s, want %s", c.graph, got, c.fills)
		}
		for _, text := range c.legend {
			if !strings.Contains(g.Attrs.Get("_background"), fmt.Sprintf(" %d -%s ", len(text), text)) {
				t.Errorf("%s: no %q in %s", c.graph, text, g.Attrs.Get("_background"))
			}
		}
	}
}

func TestGraphvizDrawsLegends(t *testing.T) {
	testenv.EachGraphviz(t, func(t *testing.T, gv testenv.Graphviz) {
		const text = "graph { charset=latin1 canon_layout=rectdual colorscheme=set13 canon_area_label=\"km\xb2 \\\"<&>\"; a [area=3 canon_value=\"gr\xfcn\"] }"
		svg, warnings := gv.Pipe(t, dotOf(t, layOut(t, text, Options{})), "neato", "-n", "-Tsvg")
		if warnings != "" || !strings.Contains(svg, ">grün<") || !strings.Contains(svg, " km² &quot;&lt;&amp;&gt;<") {
			t.Errorf("%s%s", warnings, svg)
		}
	})
}

func TestDimensions(t *testing.T) {
	const flat = `graph { canon_layout=rectdual canon_fill=true canon_scale=50 canon_area_label="m²"; a [area=20 label="A & <B>"]; b [area=12]; a -- b }`
	g := graphOf(t, layOut(t, flat, Options{Show: "dimensions"}))
	all := geom.Nothing()
	for _, n := range g.Nodes {
		room := boxOf(n.Attrs)
		want := fmt.Sprintf("%.2f × %.2f<BR/>%.1f m²", math.Round(room.W())/50, math.Round(room.H())/50, room.W()*room.H()/2500)
		if all = all.Union(room); !strings.Contains(n.Attrs.Get("label"), want) {
			t.Errorf("%s lacks %s", n.Attrs.Get("label"), want)
		}
	}
	for _, want := range []string{fmt.Sprintf("-%.2f ", all.W()/50), fmt.Sprintf("-%.2f ", all.H()/50), fmt.Sprintf("%.1f m²", all.W()*all.H()/2500)} {
		if !strings.Contains(g.Attrs.Get("_background"), want) {
			t.Errorf("%s lacks %s", g.Attrs.Get("_background"), want)
		}
	}
	if label := g.Nodes[0].Attrs.Get("label"); !strings.HasPrefix(label, "A &amp; &lt;B&gt;") {
		t.Errorf("the name has become markup: %s", label)
	}
	_, err := Layout(t.Context(), parse(t, "graph { a -- b }"), Options{Layout: "rectdual", Show: "dimensions"})
	if _, refused := errors.AsType[*RefusalError](err); !refused {
		t.Errorf("a plan without areas: %v", err)
	}
}

func TestBadValuesOfMapsAreNamed(t *testing.T) {
	for statement, want := range map[string]string{
		`canon_scale="1,5"`:                                `2:13: canon_scale: "1,5" is ignored`,
		`canon_scale=-2`:                                   `2:13: canon_scale: "-2" is ignored`,
		`canon_scale=9000000`:                              `2:13: canon_scale: "9000000" is ignored, since the plan would be 1.8e+07 points wide; about 200`,
		`canon_scale=900 size=2`:                           `2:22: size shrinks the picture`,
		`a [canon_value="n/a"]`:                            `2:16: canon_value: "n/a" is not a number`,
		`a [canon_short=<<b>x>]`:                           `2:16: canon_short is ignored: `,
		`a [canon_value=NaN]`:                              `2:16: canon_value: "NaN" is not a number`,
		`colorscheme=blues a [canon_value=1]`:              `2:13: colorscheme: "blues" is no Brewer scheme`,
		`canon_breaks="2,1" a [canon_value=1]`:             `2:14: canon_breaks: "2,1" is ignored`,
		`canon_breaks="1 2 3 4 5" a [canon_value=1]`:       `2:14: canon_breaks is ignored, since it makes 6 classes`,
		`c [area=0.001 style=striped label="a long name"]`: `2:1: the label of "c" is too small to read`,
	} {
		r := layOut(t, "graph { canon_layout=rectdual; a [area=1]; b [area=3]; a -- b\n"+statement+" }", Options{})
		if !strings.Contains(strings.Join(r.Warnings, "\n"), "in.gv:"+want) {
			t.Errorf("%s: got %q, want %s", statement, r.Warnings, want)
		}
	}
}
