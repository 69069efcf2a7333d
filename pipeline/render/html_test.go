package render_test

import (
	"encoding/xml"
	"fmt"
	"image"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

func inRow(cells string) string { return "<table><tr>" + cells + "</tr></table>" }

func TestSloppyLabelsAreDrawnAsTheyWereMeant(t *testing.T) {
	logo := fmt.Sprintf(`<img src="%s"/>`, redImage(t, t.TempDir(), "logo.png", 30, 20))
	x := inRow("<td>x</td>")
	for sloppy, meant := range map[string]string{
		`a<i></i>b<font color="red"/>`:                               "ab",
		"<b><u>\n</u></b>a":                                          "a",
		`a<br> </br>b`:                                               "a<br/>b",
		`<![CDATA[a&b]]><?x y?>`:                                     "a&amp;b",
		`<font color="blue" color="red">a</font>`:                    `<font color="red">a</font>`,
		`<font face="Courier"color="red">a</font>`:                   `<font face="Courier" color="red">a</font>`,
		inRow(`<td/><td></td><td>x</td>`):                            inRow(`<td></td><td></td><td>x</td>`),
		inRow(`<td><font color="red"></font></td><td>y</td>`):        inRow(`<td></td><td>y</td>`),
		inRow(`<vr/><td>x</td><vr/><vr/><td>y</td><vr/>`):            inRow(`<td>x</td><vr/><td>y</td>`),
		inRow(`<td>x</td>,<td>y</td>;`):                              inRow(`<td>x</td><td>y</td>`),
		inRow(`<td title="a&nbsp;b">x</td>`):                         x,
		inRow(`<td> ` + logo + ` </td>`):                             inRow(`<td>` + logo + `</td>`),
		inRow(`<td>x<img/></td>`):                                    x,
		`<table><th><td>x</td></th></table>`:                         x,
		`<table><hr/><tr></tr><tr><td>x</td></tr><tr/><hr/></table>`: x,
		` <font color="red">` + x + `</font> `:                       inRow(`<td><font color="red">x</font></td>`),
		`<s><b>` + x + `</b></s>`:                                    inRow(`<td><s><b>x</b></s></td>`),
		logo:                                                         `<table border="0" cellspacing="0" cellpadding="0"><tr><td>` + logo + `</td></tr></table>`,

		`<table><tr><td rowspan="2">x</td></tr><tr></tr><tr><td>y</td></tr></table>`: `<table><tr><td>x</td></tr><tr><td>y</td></tr></table>`,
	} {
		for _, form := range []string{
			"a [shape=none, label=<%s>]; a -> b", "a -> b [label=<%s>]", "layout=neato; a [label=<%s>]",
			"subgraph cluster { label=<%s>; a }", "node [shape=record, label=<{p|%s}>]; a",
		} {
			source := "digraph {" + fmt.Sprintf(form, sloppy) + "}"
			if rendered(t, source, "png") != rendered(t, "digraph {"+fmt.Sprintf(form, meant)+"}", "png") {
				t.Errorf("%s is not drawn like %s", source, meant)
			}
		}
		source := "digraph { a [shape=none, label=<" + sloppy + ">] }"
		testenv.EachGraphviz(t, func(t *testing.T, gv testenv.Graphviz) {
			if _, complaints := gv.Pipe(t, rendered(t, source, "dot"), "neato", "-n2", "-Tsvg"); complaints != "" {
				t.Errorf("the DOT of %s: %s", source, complaints)
			}
		})
	}
}

func TestLabelThatShowsNothingIsBlank(t *testing.T) {
	for _, label := range []string{"", "<i></i>", "<!-- no -->"} {
		if texts := svgTexts(t, rendered(t, "digraph { a [label=<"+label+">] }", "svg")); texts != nil {
			t.Errorf("<%s> shows %q", label, texts)
		}
	}
}

func TestWarningsInLabels(t *testing.T) {
	for label, want := range map[string]string{
		inRow(`<td bgcolour="red">x</td>`):         `test.gv:1:20: unknown attribute "bgcolour" of <TD> is ignored; did you mean BGCOLOR?`,
		"a\n  <font size='9'>x</font>":             `test.gv:2:3: unknown attribute "size" of <FONT> is ignored; did you mean POINT-SIZE?`,
		`<br clear="all"/>`:                        `it takes ALIGN`,
		`<font color="greeen">x</font>`:            `"green"`,
		inRow(`<td bgcolor="red:bleu">x</td>`):     `"blue"`,
		inRow(`<td align="centre">x</td>`):         `did you mean "center"?`,
		inRow(`<td style="dashed,dotd">x</td>`):    `did you mean "dotted"?`,
		inRow(`<td border="thick">x</td>`):         `use a number from 0 to 255`,
		inRow(`<td>x</td>lost words<td>y</td>`):    `the text "lost words" is in no <TD>`,
		inRow(`<td>x</td>,<td ALIGN="Left"></td>`): ``,
	} {
		warnings := layout(t, "digraph { a [label=<"+label+">] }").Warnings
		if len(warnings) != min(len(want), 1) || !strings.Contains(strings.Join(warnings, ""), want) {
			t.Errorf("%s: got %q, want %s", label, warnings, want)
		}
	}
}

func TestNodeRoundATableHasItsSize(t *testing.T) {
	const table = `<table border="0" cellspacing="0"><tr><td width="36" height="36"></td></tr></table>`
	for attrs, want := range map[string]image.Point{
		"width=3, height=1": {288, 96}, "margin=0.5": {144, 144}, `margin="1,0.25"`: {240, 96}, "width=0, height=0": {69, 59},
	} {
		picture := decoded(t, rendered(t, "digraph { a [shape=plaintext, style=filled, fillcolor=red, "+attrs+", label=<"+table+">] }", "png"))
		if got := extent(picture, red).Size(); !got.In(image.Rectangle{want, want}.Inset(-2)) {
			t.Errorf("%s: the node is %v pixels, want %v", attrs, got, want)
		}
	}
}

func TestBordersAreDashedAndDotted(t *testing.T) {
	for style, want := range map[string]float64{"solid": 1, "dashed": 0.5, "dotted": 0.25} {
		source := `digraph { a [shape=plain, label=<<table border="0"><tr><td border="2" color="red" width="300" style="` + style + `">x</td></tr></table>>] }`
		page, _ := testenv.Pipe(t, rendered(t, source, "pdf"), "pdftoppm", "-r", "96", "-png")
		for _, data := range []string{rendered(t, source, "png"), page} {
			picture, inked := decoded(t, data), 0.0
			box := extent(picture, red)
			for x := box.Min.X; x < box.Max.X; x++ {
				inked += 1 - float64(pixel(picture, x, box.Min.Y+1).G)/255
			}
			if share := inked / float64(box.Dx()); share < want-0.1 || share > want+0.1 {
				t.Errorf("a %s border covers %.2f of its line", style, share)
			}
		}
	}
}

// checkNeverLost tests that a label is refused, or that all its letters are drawn.
// Only a warning excuses text that is outside any cell.
func checkNeverLost(t *testing.T, label string) {
	graphs, err := dotio.Read("test.gv", []byte("digraph { missing [label=<"+label+">] }"))
	if err != nil || len(graphs) != 1 || len(graphs[0].Nodes) != 1 || graphs[0].Nodes[0].Attrs.Get("label") != label || strings.Contains(label, `\`) {
		return
	}
	result, err := pipeline.Layout(t.Context(), graphs[0], pipeline.Options{})
	if err != nil || render.Check(graphs[0]) != nil {
		return
	}
	var svg strings.Builder
	if _, err := render.Write(t.Context(), result, render.Target{Format: "svg", To: &svg}); err != nil {
		t.Fatalf("%q: %v", label, err)
	}
	letters := func(text string) string {
		return strings.Map(func(r rune) rune {
			if r < 'A' || r > 'z' || r > 'Z' && r < 'a' {
				return -1
			}
			return r
		}, text)
	}
	written := ""
	d := xml.NewDecoder(strings.NewReader("<x>" + label + "</x>"))
	d.Entity = xml.HTMLEntity
	for token, err := d.Token(); err == nil; token, err = d.Token() {
		if text, ok := token.(xml.CharData); ok {
			written += letters(string(text))
		}
	}
	shown := letters(strings.Join(svgTexts(t, svg.String()), ""))
	excused := strings.Contains(strings.Join(result.Warnings, ""), "is in no <TD>") || strings.Contains(strings.ToLower(label), "invis")
	if shown != written && (!excused || shown == "missing") {
		t.Fatalf("%q shows %q", label, shown)
	}
}

// randomMarkup returns XML that is seldom far from a label.
func randomMarkup(r *rand.Rand, parent string, depth int) (out string) {
	for range r.IntN(4) {
		name := map[string]string{"table": "tr", "tr": "td", "th": "td"}[parent]
		if name == "" || r.IntN(6) == 0 {
			names := []string{"", "", "", "table", "table", "b", "i", "font", "sub", "br", "hr", "vr", "th", "img"}
			name = names[r.IntN(len(names))]
		}
		attrs := []string{"", "", "", ` rowspan="2"`, ` colspan="3"`, ` port="p" port="q"`, ` title="&eacute;"`, ` face=""`, ` point-size="0"`, ` a:b="c"`}
		switch attr := attrs[r.IntN(len(attrs))]; {
		case name == "":
			out += []string{"word", " ", "\n", "<!-- c -->", "&nbsp;", "]", "<![CDATA[d]]>"}[r.IntN(7)]
		case depth > 5 || r.IntN(6) == 0 || len(name) == 2 && name[1] == 'r' && name != "tr" || name == "img":
			out += "<" + name + attr + "/>"
		default:
			out += "<" + name + attr + ">" + randomMarkup(r, name, depth+1) + "</" + name + ">"
		}
	}
	return out
}

func TestAcceptedLabelIsNeverLost(t *testing.T) {
	for seed := range 10 * *seeds {
		r := rand.New(rand.NewPCG(uint64(seed), 2))
		checkNeverLost(t, randomMarkup(r, "", 0))
		checkNeverLost(t, "<table>"+randomMarkup(r, "table", 2)+"<tr><td>last</td></tr></table>")
	}
	checkNeverLost(t, "a&"+strings.Join(slices.Sorted(maps.Keys(xml.HTMLEntity)), ";&")+";")
}

func FuzzAcceptedLabelIsNeverLost(f *testing.F) {
	f.Add(`<font face="x" point-size='9'><table border="1"><tr><td port="p" colspan="2">a<br align="left"/>b</td><vr/><td/></tr><hr/><th><td><i>c</i></td></th></table></font>`)
	f.Add(`a<!-- b --><b>&amp;&#65;&#x42;&nbsp;</b><![CDATA[c]]><?d e?><!DOCTYPE f><img src=""/>`)
	f.Fuzz(checkNeverLost)
}

func TestLinesStayAlignedInANarrowerFont(t *testing.T) {
	const text = `<b>some  bold</b> and <u>WWWWWWWW</u>`
	for cell, share := range map[string]float64{
		`<td>` + text: 0.5, `<td align="left">` + text: 0, `<td align="RIGHT">` + text: 1,
		`<td align="text" balign="right">` + text + `<br/><br/>`: 1, `<td align="text">` + text + `<br align="left"/><br/>`: 0,
	} {
		// Consolas is measured for DejaVu Sans too, where W is far wider than it is painted.
		source := placed(`a [pos="200,50", shape=none, width=6, URL=u, fontname=Consolas, fontcolor=red, label=<<table bgcolor="blue" border="0" cellspacing="0" cellpadding="0"><tr>` +
			strings.Replace(cell, "<td", `<td width="400"`, 1) + `</td></tr></table>>]`)
		svg := rendered(t, source, "svg")
		want := fmt.Sprintf(`<text text-anchor="%s" x="%g" `, []string{"start", "middle", "end"}[int(2*share)], 400*share)
		if !strings.Contains(svg, want) || strings.Count(svg, "<text") != 1 || strings.Count(svg, "<tspan") != 3 || strings.ContainsFunc(svg, func(r rune) bool { return r > '~' }) {
			t.Errorf("%s: no %s in\n%s", cell, want, svg)
		}
		picture := decoded(t, rendered(t, source, "png"))
		ink, box := extent(picture, red), extent(picture, blue)
		if off := float64(ink.Min.X-box.Min.X) - share*float64(box.Dx()-ink.Dx()); off < -3 || off > 3 {
			t.Errorf("%s: the text is at %v in %v", cell, ink, box)
		}
	}
}
