package render_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

var seeds = flag.Int("seeds", 120, "the number of random graphs in property tests")

// A labeller makes random records and tables. Their cells are numbered in the
// order of the label; cell 7 has the port p7, the text "7:...", and in a table
// the colour #000007.
type labeller struct {
	*rand.Rand
	cells int
	ports []int // the cells that hold text
}

func (l *labeller) pick(choices ...string) string { return choices[l.IntN(len(choices))] }

func (l *labeller) font() string {
	return l.pick("Times-Roman", "Times-Bold", "Helvetica", "Arial", "Times", "Courier", "Courier New", "monospace", "Consolas", "Palatino", "Unheard Of")
}

func (l *labeller) text() string {
	l.ports = append(l.ports, l.cells)
	l.cells++
	return fmt.Sprint(l.cells-1, ":", l.pick("", "i", "WWWWWW", "customer billing address line", "illicit little lilies fill it", "Ёж и щука", "日本語"))
}

func (l *labeller) record(depth int) string {
	var fields []string
	for range 1 + l.IntN(4) {
		if depth < 2 && l.IntN(4) == 0 {
			fields = append(fields, "{"+l.record(depth+1)+"}")
		} else {
			fields = append(fields, fmt.Sprintf("<p%d>", l.cells)+l.text()+l.pick("", "", `\l`, `\r`, `\nmore`, `\l\lmore\l`))
		}
	}
	return strings.Join(fields, "|")
}

func (l *labeller) table(depth int) string {
	out := "<table" + l.pick("", ` border="0"`, ` border="3" cellborder="1"`) + l.pick("", ` cellspacing="0"`, ` cellspacing="7"`) +
		l.pick("", "", ` cellpadding="6"`, ` width="300"`, ` height="150"`) + ">"
	for range 1 + l.IntN(3) {
		out += "<tr>"
		for range 1 + l.IntN(3) {
			out += "<td" + l.pick("", "", "", ` colspan="2"`, ` colspan="3"`, ` rowspan="2"`, ` align="left"`, ` width="90"`, ` valign="top"`)
			if depth < 2 && l.IntN(6) == 0 {
				out += ">" + l.table(depth+1) + "</td>"
				continue
			}
			out += fmt.Sprintf(` port="p%d" bgcolor="#%06[1]d">`, l.cells)
			out += fmt.Sprintf(l.pick("%s", "%s", "<b>%s</b>", "<i>%s</i> more", "%s<br/>more", `<b>%s</b><br align="left"/>more`,
				`<font face="`+l.font()+`" point-size="20">%s</font>`), l.text()) + "</td>"
		}
		out += "</tr>"
	}
	return out + "</table>"
}

// graph returns a graph whose first node has cells, with edges from some of them.
func (l *labeller) graph(layout string) string {
	node := fmt.Sprintf("fontname=%q fontsize=%s %s ", l.font(), l.pick("14", "10", "8.5", "23"), l.pick("", "", "width=6 height=3", "margin=0.25", "margin=0"))
	if l.IntN(3) == 0 {
		node += fmt.Sprintf(`shape=record label="%s"`, l.record(0))
	} else {
		node += fmt.Sprintf("shape=%s %s label=<%s>", l.pick("none", "plain", "plaintext", "box", "ellipse", "note"),
			l.pick("", "", "", "labelloc=t", "labelloc=b"), l.table(0))
	}
	source := fmt.Sprintf("digraph { canon_layout=%s; rankdir=%s; edge [dir=none]\nn [%s]\n", layout, l.pick("TB", "LR", "BT", "RL"), node)
	for _, i := range l.Perm(len(l.ports))[:min(len(l.ports), 3)] {
		source += fmt.Sprintf("n:p%d%s -> to%[1]d\n", l.ports[i], l.pick("", "", ":s", ":e", ":n", ":w"))
	}
	return source + "}"
}

type operation struct {
	Op, Color, Text, Align string
	Width                  float64
	Pt                     [2]float64
	Points                 [][2]float64
}

// drawn is what Graphviz's JSON tells of a picture.
type drawn struct {
	Objects []struct {
		Rects string
		Shape []operation `json:"_draw_"`
		Label []operation `json:"_ldraw_"`
	}
	Edges []struct {
		Tailport string
		Line     []operation `json:"_draw_"`
		Label    []operation `json:"_ldraw_"`
	}
}

func readDrawn(t *testing.T, text string) (d drawn) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &d); err != nil {
		t.Fatal(err)
	}
	return d
}

func (op operation) bounds() geom.Rect {
	r := geom.Nothing()
	for _, p := range op.Points {
		r = r.With(geom.Pt(p[0], p[1]))
	}
	return r
}

// baseline returns the ends of a text.
func (op operation) baseline() (from, to geom.Point) {
	from = geom.Pt(op.Pt[0]-op.Width*map[string]float64{"c": 0.5, "r": 1}[op.Align], op.Pt[1])
	return from, from.Add(geom.Pt(op.Width, 0))
}

// checkCells tests that each edge starts on the rim of its cell, and that each
// text lies in its cell, to within so many points.
func checkCells(t *testing.T, d drawn, count int, tolerance float64) {
	t.Helper()
	node, cells := d.Objects[0], map[int]geom.Rect{}
	for i, text := range strings.Fields(node.Rects) {
		var a, b geom.Point
		fmt.Sscanf(text, "%g,%g,%g,%g", &a.X, &a.Y, &b.X, &b.Y)
		cells[i] = geom.Nothing().With(a).With(b)
	}
	texts, filled := 0, -1
	for _, op := range node.Label {
		var i int
		switch {
		case op.Op == "C":
			fmt.Sscanf(op.Color, "#%d", &filled)
		case op.Op == "P":
			cells[filled] = op.bounds()
		case op.Op == "T" && strings.Contains(op.Text, ":"):
			fmt.Sscan(strings.Replace(op.Text, ":", " ", 1), &i)
			texts++
			if from, to := op.baseline(); !cells[i].Grow(tolerance).Has(from) || !cells[i].Grow(tolerance).Has(to) {
				t.Errorf("%q runs from %v to %v, and its cell is %v", op.Text, from, to, cells[i])
			}
		}
	}
	if texts != count {
		t.Errorf("%d of %d texts are drawn", texts, count)
	}
	for _, e := range d.Edges {
		var i int
		fmt.Sscanf(e.Tailport, "p%d", &i)
		first := e.Line[len(e.Line)-1].Points[0]
		if p := geom.Pt(first[0], first[1]); !cells[i].Grow(tolerance).Has(p) || cells[i].Grow(-tolerance-1).Has(p) {
			t.Errorf("the edge of %s starts at %v, and its cell is %v", e.Tailport, p, cells[i])
		}
	}
}

func drawnInOwnFonts(t *testing.T, source string) drawn {
	t.Helper()
	graphs, err := dotio.Read("test.gv", []byte(source))
	if err != nil {
		t.Fatal(err)
	}
	result, err := pipeline.Layout(t.Context(), graphs[0], pipeline.Options{OwnFonts: true})
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if _, err := render.Write(t.Context(), result, render.Target{Format: "json", To: &out}); err != nil {
		t.Fatal(err)
	}
	return readDrawn(t, out.String())
}

func TestEdgesAndTextsKeepToTheirCells(t *testing.T) {
	for seed := range *seeds {
		l := labeller{Rand: rand.New(rand.NewPCG(uint64(seed), 13))}
		source := l.graph(l.pick("layered", "layered", "planar", "visibility"))
		checkCells(t, drawnInOwnFonts(t, source), l.cells, 1.5)
		if t.Failed() {
			t.Fatalf("seed %d:\n%s", seed, source)
		}
	}
}

// An installed Graphviz has fonts of its own.
func TestCellsHoldUnderAnInstalledGraphviz(t *testing.T) { testenv.EachGraphviz(t, testCellsHoldUnder) }

func testCellsHoldUnder(t *testing.T, gv testenv.Graphviz) {
	japanese, _ := testenv.Pipe(t, "", "fc-list", ":lang=ja")
	for seed := range *seeds / 4 {
		l := labeller{Rand: rand.New(rand.NewPCG(uint64(seed), 14))}
		source := l.graph("layered")
		if japanese == "" { // pango would draw boxes of a size of its own
			source = strings.ReplaceAll(source, "日本語", "nihongo")
		}
		if strings.Contains(source, "record") && regexp.MustCompile(`日|Consolas|Palatino|Helvetica|Times-Bold|"Courier"`).MatchString(source) {
			continue // a field's size cannot be stated, so it is right only in the fonts that were measured
		}
		out, warnings := gv.Pipe(t, rendered(t, source, "dot"), "neato", "-n2", "-Tjson")
		if checkCells(t, readDrawn(t, out), l.cells, 5); t.Failed() || warnings != "" {
			t.Fatalf("seed %d: %s\n%s", seed, warnings, source)
		}
	}
}

func TestJustifiedEdgeLabelKeepsOffTheNodes(t *testing.T) {
	for _, font := range []string{"monospace", "Courier", "Times-Roman", "Helvetica-Bold", "Unheard Of"} {
		for _, end := range []string{`\l`, `\r`} {
			d := readDrawn(t, rendered(t, fmt.Sprintf(`digraph { rankdir=LR; node [shape=box]
				a -> b [fontname=%q, label="samples%s            rate: forty-four thousand%[2]s"] }`, font, end), "json"))
			left, right := d.Objects[0].Shape[1].bounds().Max.X, d.Objects[1].Shape[1].bounds().Min.X
			for _, op := range d.Edges[0].Label {
				if from, to := op.baseline(); op.Op == "T" && (from.X < left || to.X > right) {
					t.Errorf("%q in %s runs from %v to %v, not between %v and %v", op.Text, font, from.X, to.X, left, right)
				}
			}
		}
	}
}

func TestPaintedTextFillsItsBox(t *testing.T) {
	for _, font := range []string{"Times-Roman", "sans-serif", "monospace", "Unheard Of Bold"} {
		for _, label := range []string{"a label that is rather long", "a\tbb\tccc\td"} {
			picture := decoded(t, rendered(t, fmt.Sprintf(`digraph { a [shape=box, margin=0, style=filled, color=blue,
				fontcolor=red, fontsize=30, fontname=%q, label="%s"] }`, font, label), "png"))
			if text, box := extent(picture, red), extent(picture, blue); !text.In(box) || float64(text.Dx()) < 0.93*float64(box.Dx()) {
				t.Errorf("%q in %s is painted at %v in a box at %v", label, font, text, box)
			}
		}
	}
}

func TestPinnedTablesAreLaidOutAgainAsTheyWere(t *testing.T) {
	for seed := range *seeds / 2 {
		l := labeller{Rand: rand.New(rand.NewPCG(uint64(seed), 15))}
		source := l.graph("layered")
		node := func(dot string) string {
			graphs, err := dotio.Read("test.gv", []byte(dot))
			if err != nil {
				t.Fatal(err)
			}
			attrs := graphs[0].Nodes[0].Attrs
			return attrs.Get("width") + " " + attrs.Get("height") + " " + attrs.Get("label")
		}
		once := rendered(t, source, "dot")
		if want, got := node(once), node(rendered(t, once, "dot")); got != want {
			t.Fatalf("seed %d:\n%s\nhas become\n%s", seed, want, got)
		}
	}
}
