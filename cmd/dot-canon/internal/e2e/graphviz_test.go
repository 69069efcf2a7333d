//go:build unix

package e2e

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

const titled = `digraph { label="A title"; rankdir=LR
	subgraph cluster_c { label="Two\nlines"; r [shape=record, label="<p>a|{b|c}|"] }
	t [shape=triangle, xlabel=x]; t -> r:p [label=l, headlabel=h, taillabel=t, dir=both]; r -> u }`

// geometry returns the numbers in the attributes of those names, by object and name.
func (s *shell) geometry(text string, names ...string) map[string][]float64 {
	s.Helper()
	graphs, err := dotio.Read("output", []byte(text))
	if err != nil {
		s.Fatal(err)
	}
	g, found := graphs[0], map[string][]float64{}
	add := func(object string, attrs *dotio.Attrs) {
		for _, name := range names {
			for _, number := range matches(`(-?[\d.]+)`, attrs.Get(name)) {
				x, _ := strconv.ParseFloat(number[0], 64)
				found[object+" "+name] = append(found[object+" "+name], x)
			}
		}
	}
	add("graph", g.Attrs)
	for _, c := range g.Subgraphs {
		add(c.Name, c.Attrs)
	}
	for _, n := range g.Nodes {
		add(n.Name, n.Attrs)
	}
	for _, e := range g.Edges {
		add(g.Nodes[e.Tail].Name+">"+g.Nodes[e.Head].Name, e.Attrs)
	}
	return found
}

func (s *shell) wantNear(what string, got, want map[string][]float64, slack float64) {
	s.Helper()
	for key, numbers := range want {
		near := len(got[key]) == len(numbers)
		for i := 0; near && i < len(numbers); i++ {
			near = math.Abs(got[key][i]-numbers[i]) <= slack
		}
		if !near {
			s.Errorf("%s: %s is %v, want %v", what, key, got[key], numbers)
		}
	}
}

// Given the same positions, -y must write what Graphviz's own -y writes.
func TestInvertedYAgreesWithGraphviz(t *testing.T) { testenv.EachGraphviz(t, testInvertedY) }

func testInvertedY(t *testing.T, gv testenv.Graphviz) {
	neato := gv.Tool(t, "neato")
	s := newShell(t, "")
	s.write("a.gv", titled)
	places := []string{"bb", "pos", "lp", "xlp", "head_lp", "tail_lp", "rects"}
	// Graphviz finds the page anew, so start from DOT whose page it agrees with.
	s.stdin = s.run(program, "a.gv")
	s.stdin = s.run(neato, "-n2")
	s.wantNear("kept", s.geometry(s.run(program, "-y"), places...), s.geometry(s.run(neato, "-n2", "-y"), places...), 0.505) // it rounds fields to points, and we to hundredths

	for _, flags := range [][]string{{"-Tdot"}, {"-Txdot"}, {"-Kcirco"}, {"-Krectdual"}} {
		run := func(more ...string) map[string][]float64 {
			return s.geometry(s.run(append(append([]string{program, "a.gv"}, flags...), more...)...), places...)
		}
		want := run()
		sum := want["graph bb"][1] + want["graph bb"][3]
		for _, numbers := range want {
			for i := 1; i < len(numbers); i += 2 {
				numbers[i] = sum - numbers[i]
			}
		}
		s.wantNear(flags[0], run("-y"), want, 0.02)
	}

	var up, down struct{ Objects []struct{ Pos string } }
	json.Unmarshal([]byte(s.run(program, "-Tjson", "a.gv")), &up)
	s.run(program, "-y", "-Tps", "-Tjson", "-Tsvg", "-Tpdf", "-O", "a.gv")
	json.Unmarshal([]byte(s.read("a.gv.json")), &down)
	if len(down.Objects) != 4 || up.Objects[2].Pos == down.Objects[2].Pos {
		t.Errorf("JSON has %v, and with -y %v", up, down)
	}
	for _, format := range []string{"ps", "svg", "pdf"} {
		if s.read("a.gv."+format) != s.run(program, "-T"+format, "a.gv") {
			t.Errorf("-y changes the %s", format)
		}
	}
}

func TestDOTStatesFieldsAndLabelSizes(t *testing.T) {
	s := newShell(t, "")
	s.stdin = titled
	for _, layout := range []string{"-Klayered", "-Krectdual"} {
		written, drawn := s.run(program, layout), s.run(program, layout, "-Txdot")
		want := s.geometry(drawn, "rects")
		s.wantNear(layout, s.geometry(written, "rects"), want, 2)
		sizes := s.geometry(drawn, "lwidth", "lheight")
		s.wantNear(layout, s.geometry(written, "lwidth", "lheight"), sizes, 0.15)
		if len(want["r rects"]) != 16 || len(sizes) != 4 {
			t.Errorf("Graphviz gives only %v and %v", want, sizes)
		}
	}
}

func TestGvpack(t *testing.T) { testenv.EachGraphviz(t, testGvpack) }

func testGvpack(t *testing.T, gv testenv.Graphviz) {
	s := newShell(t, "")
	s.stdin = titled
	s.write("a.gv", s.run(program))
	s.stdin = `digraph { label=Second; x -> y -> z -> x }`
	s.write("b.gv", s.run(program))
	s.stdin = s.run(gv.Tool(t, "gvpack"), "a.gv", "b.gv")
	svg := s.run(gv.Tool(t, "neato"), "-n2", "-Tsvg")
	if nodes := strings.Count(svg, `class="node"`); nodes != 6 || !strings.Contains(svg, ">lines<") {
		t.Errorf("%d nodes in\n%s", nodes, svg)
	}
}

// Only DOT may go on to a Graphviz that has a wider font for Helvetica.
func TestOnlyDOTHasRoomForASubstituteFont(t *testing.T) {
	s := newShell(t, "")
	width := func(font, format string) (inches float64) {
		s.stdin = `graph { a [shape=box, fontname=` + font + `, label="a label that is long enough to use up a margin"] }`
		_, after, _ := strings.Cut(strings.NewReplacer(`"width": "`, "width=").Replace(s.run(program, format)), "width=")
		fmt.Sscanf(after, "%g", &inches)
		return inches
	}
	arial := width("Arial", "-Tdot")
	if drawn, written := width("Helvetica", "-Tjson0"), width("Helvetica", "-Tdot"); math.Abs(drawn-arial) > 0.01 || written < arial+0.1 {
		t.Errorf("a box in Helvetica is drawn %v and written %v inches wide, and one in Arial %v", drawn, written, arial)
	}
}
