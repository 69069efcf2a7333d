package measure

import (
	"fmt"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

func read(t testing.TB, text string) *dotio.Graph {
	t.Helper()
	graphs, err := dotio.Read("test.gv", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return graphs[0]
}

func measure(n dotio.Node) (Node, error) {
	r := Ruler{DPI: 96, Warn: func(dotio.Pos, string, ...any) {}}
	return r.Node(r.NodeStyle(n.Attrs), &Names{Node: n.Name})
}

func mustMeasure(t *testing.T, attrs string) Node {
	t.Helper()
	n, err := measure(read(t, "graph{name["+attrs+"]}").Nodes[0])
	if err != nil {
		t.Fatal(err)
	}
	return n
}

func sampleNodes() (list []string) {
	shapes := "box ellipse circle doublecircle egg triangle invtriangle diamond trapezium parallelogram house invhouse " +
		"pentagon hexagon septagon tripleoctagon Mdiamond Msquare Mcircle note tab cylinder star none underline cds record"
	for shape := range strings.FieldsSeq(shapes) {
		for _, more := range []string{`label="x"`, `label="a rather long label\nof two lines"`, `peripheries=3 width=2 margin=0.2`} {
			list = append(list, "shape="+shape+" "+more)
		}
	}
	for _, font := range []string{"Times-Roman", "Times", "Times Bold Italic", "Arial", "Arial Bold", "Courier New", "no such font"} {
		for _, size := range []int{7, 10, 14, 33} {
			list = append(list, fmt.Sprintf(`shape=box fontname=%q fontsize=%d label="Wim's 12 quick jumps, Ärger &amp; Ёж\l\N"`, font, size))
		}
	}
	return append(list,
		`shape=polygon sides=7 skew=0.4 distortion=-0.5 orientation=20 label="skewed"`,
		`shape=box orientation=30 regular=true`, `shape=point`, `shape=point peripheries=2 width=0.25`,
		`shape=record label="{ a | <p> b\l c\l |{ |\{d\}}}|e"`,
		`shape=Mrecord label=<{<b>a b</b> | <table><tr><td>wide cell</td></tr></table>}>`,
		`shape=box label=<<b>bold</b> <font point-size="30">big</font><br/>x<sub>2</sub>&nbsp;&lt;>`,
		`shape=box label=<<table cellpadding="6"><tr><td rowspan="2">a</td><td colspan="2">a wide cell</td></tr>`+
			`<tr><td width="70">b</td><td><table border="3"><tr><td>c</td></tr></table></td></tr></table>>`,
	)
}

func sizeOf(n dotio.Node) geom.Size {
	return geom.Size{W: 72 * Number(n.Attrs.Get("width"), 0, 0, 1e9), H: 72 * Number(n.Attrs.Get("height"), 0, 0, 1e9)}
}

func TestSizesAgainstGraphviz(t *testing.T) { testenv.EachGraphviz(t, testSizesAgainst) }

func testSizesAgainst(t *testing.T, gv testenv.Graphviz) {
	var free, fixed strings.Builder
	samples := sampleNodes()
	var ours []Node
	for i, attrs := range samples {
		n, _ := measure(read(t, fmt.Sprintf("graph{n%d[%s]}", i, attrs)).Nodes[0])
		ours = append(ours, n)
		fmt.Fprintf(&free, "n%d[%s]\n", i, attrs)
		fmt.Fprintf(&fixed, "n%d[%s width=%f height=%f fixedsize=true]\n", i, attrs, n.Stated.W/72, n.Stated.H/72)
	}
	byItself, _ := gv.Pipe(t, "graph{"+free.String()+"}", "dot")
	asTold, warnings := gv.Pipe(t, "graph{"+fixed.String()+"}", "dot")
	if warnings != "" {
		t.Error(warnings)
	}
	for i, n := range read(t, byItself).Nodes {
		if theirs, size := sizeOf(n), ours[i].Size; size.W < theirs.W-2 || size.H < theirs.H-2 {
			t.Errorf("%s: %v is smaller than Graphviz's %v", samples[i], size, theirs)
		}
	}
	for i, n := range read(t, asTold).Nodes {
		if theirs, size := sizeOf(n), ours[i].Size; geom.Pt(size.W, size.H).Dist(geom.Pt(theirs.W, theirs.H)) > 2 {
			t.Errorf("%s: expected %v, but Graphviz draws %v", samples[i], size, theirs)
		}
	}
}

func TestCJKGetsAnEm(t *testing.T) {
	if n := mustMeasure(t, `shape=plain fontsize=20 label="日本語のラベル한글"`); n.Size.W < 9*20 || n.Size.W > 9*21 {
		t.Errorf("nine characters of 20 points are %v wide", n.Size.W)
	}
}

func TestCellsTileTheNode(t *testing.T) {
	for _, attrs := range []string{
		`shape=record label="<a>x|{<b>x|<c>x}"`,
		`shape=none label=<<table border="0" cellspacing="0"><tr><td port="A" rowspan="2">x</td><td port="b">x</td></tr>` +
			`<tr><td port="c">x</td></tr></table>>`,
	} {
		n := mustMeasure(t, attrs)
		size := geom.Size{W: 200, H: 100}
		if n.Stretch {
			size = grown(size, geom.Size{W: tableInset, H: tableInset})
		}
		cells, whole := n.Cells(size)
		got := fmt.Sprint(cells["a"], cells["b"], cells["c"], whole)
		if want := "{{-100 -50} {0 50}} {{0 0} {100 50}} {{0 -50} {100 0}} {{-100 -50} {100 50}}"; got != want {
			t.Errorf("%s:\n got %s\nwant %s", attrs, got, want)
		}
	}
}

func TestBadLabels(t *testing.T) {
	for attrs, want := range map[string]string{
		`shape=record label="{a"`:                "never closed",
		`shape=record label="a<b"`:               "no > ends",
		`shape=record label="a>b"`:               "unexpected >",
		`shape=record label="{a}b"`:              "text follows",
		`label=<<b>x>`:                           "<b> is never closed",
		`label=<x</b>>`:                          "nothing is open for </b>",
		`label=<a & b>`:                          "&amp;",
		`label=<<p>x</p>>`:                       "<P> is not allowed",
		`label=<<table></table>>`:                "needs a <TR>",
		`label=<<table><td>x</td></table>>`:      "holds <TR>",
		`label=<x<table><tr><td/></tr></table>>`: "stand alone",

		`shape=record label="` + strings.Repeat("{", 1000) + `"`: "limit",
		`label=<` + strings.Repeat("<b>", 1000) + `>`:            "limit",
	} {
		if _, err := measure(read(t, "graph{a["+attrs+"]}").Nodes[0]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50s: got %v, want %s", attrs, err, want)
		}
	}
}

func TestArrowLength(t *testing.T) {
	for name, want := range map[string]float64{
		"": 10, "none": 0, "odot": 8, "lteeoldiamond": 17, "invempty": 10, "onormalnonetee": 20, "halfopen": 10, "nonsense": 10,
	} {
		if got := ArrowLength(name, "2", 0); got != 2*want {
			t.Errorf("%q at size 2 is %v long, not %v", name, got, 2*want)
		}
	}
}

func fuzzLabel(f *testing.F, shape string, html bool, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		attrs := (*dotio.Attrs)(nil).With(dotio.Attr{Name: "shape", Value: shape}, dotio.Attr{Name: "label", Value: text, HTML: html})
		n, err := measure(dotio.Node{Name: "n", Attrs: attrs})
		if err != nil {
			return
		}
		cells, whole := n.Cells(n.Size)
		for port, cell := range cells {
			if room := whole.Grow(0.01); !room.Has(cell.Min) || !room.Has(cell.Max) || cell.W() < 0 || cell.H() < 0 {
				t.Fatalf("port %q is at %v, outside %v", port, cell, whole)
			}
		}
		if n.Stretch {
			resized, _ := ResizeTable(text, n.TableSizes(geom.Size{W: 5000, H: 4000}))
			m, err := measure(dotio.Node{Attrs: attrs.With(dotio.Attr{Name: "label", Value: resized, HTML: true})})
			if err != nil || m.Size.W < 5000 || m.Size.H < 4000 {
				t.Fatalf("resized to %s, of size %v: %v", resized, m.Size, err)
			}
		}
	})
}

func FuzzRecord(f *testing.F) { fuzzLabel(f, "record", false, `<a> x\l|{<b>\N|{\ |\{}}|`) }

func FuzzHTML(f *testing.F) {
	fuzzLabel(f, "none", true, `a<br/><b>&alpha;<font face="x" point-size="3">\N</font></b>`,
		`<table width="9" port="t"><tr><td port="p" colspan="2" rowspan="2">x</td><vr/><td fixedsize="true" width="3" height="3">`+
			`<table border="9"><tr><td port="q"/></tr></table></td></tr><hr/></table>`)
}
