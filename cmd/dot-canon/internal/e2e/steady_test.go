//go:build unix

package e2e

import (
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
	"github.com/dot-canon/dot-canon/pipeline"
)

const (
	beforeEdit = `digraph { a -> {b c d}; b -> e [label=x]; c -> e; secret -> d; hidden [style=invis]; hidden -> a; text [shape=plaintext] }`
	afterEdit  = `digraph { a -> {d c b}; b -> e [label=x]; c -> e; new -> b; hidden [style=invis]; hidden -> a; text [shape=plaintext] }`
)

func TestSteadyPicturesRepeat(t *testing.T) {
	s := newShell(t, "")
	args := []string{program, "--steady", "-O", "-Tpng", "-Tsvg", "-Tsvgz", "-Tcmapx", "a.gv"}
	check := append(args, "--check")
	s.write("a.gv", beforeEdit)
	s.run(args...)
	if !strings.HasPrefix(s.read("a.gv.svg"), s.run(program, "-Tsvg", "a.gv")) {
		t.Error("the first picture is not the fresh one")
	}
	s.write("a.gv", afterEdit)
	if _, _, code := s.try(check...); code != 4 {
		t.Errorf("--check exits %d after an edit", code)
	}
	s.run(args...)
	s.run(check...)
	stamped := s.read("a.gv.svg")
	for d := xml.NewDecoder(strings.NewReader(stamped)); ; {
		if _, err := d.Token(); err == io.EOF {
			break
		} else if err != nil {
			t.Fatalf("the stamped SVG is not XML: %v", err)
		}
	}
	// Either SVG brings the others back as they were.
	for _, lost := range []string{"a.gv.svg", "a.gv.svgz", "a.gv.png"} {
		was := s.read(lost)
		os.Remove(filepath.Join(s.dir, lost))
		if s.run(args...); s.read(lost) != was {
			t.Errorf("%s comes back changed", lost)
		}
	}
	s.write("a.gv.svg", strings.Replace(stamped, ">new</text>", ">old</text>", 1))
	if _, _, code := s.try(check...); code != 4 {
		t.Errorf("--check exits %d on a picture that was edited", code)
	}
}

func TestGraphvizReadsStampedDOT(t *testing.T) { testenv.EachGraphviz(t, testReadsStampedDOT) }

func testReadsStampedDOT(t *testing.T, gv testenv.Graphviz) {
	s := newShell(t, "")
	for _, s.stdin = range []string{beforeEdit, afterEdit} {
		s.run(program, "--steady", "-o", "out.gv")
	}
	svg, messages := gv.Pipe(t, s.read("out.gv"), "neato", "-n", "-Tsvg")
	if s.wantIn("the output", s.read("out.gv"), "the guide of picture 1"); messages != "" || strings.Count(svg, "<svg") != 1 {
		t.Errorf("neato says %q", messages)
	}
}

// An SVG must give the geometry that the DOT of the same layout gives.
func TestGeometryOfSVG(t *testing.T) {
	const graph = `digraph "G & H" { dpi=50; landscape=true
		subgraph cluster_x { label=X; r [shape=record, label="<p>a|b", URL=u, id=own, class=more] }
		"a->b" -> "c:d" -> r:p:w; "two   spaces" -> "é<&" [label=x]; "a->b" -> "a->b"
		text [shape=plaintext, label=<bare>]; round [shape=box, style=rounded]; text -> round [color="red:blue", dir=both] }`
	s := newShell(t, "")
	s.stdin = graph
	for name, tool := range map[string]string{"ours": program, "dot": testenv.Need(t, "dot")} {
		var both [2]*pipeline.Geometry
		for i, format := range []string{"-Tdot", "-Tsvg"} {
			read, err := pipeline.ReadGeometry(name, []byte(s.run(tool, format)))
			if err != nil || len(read) != 1 {
				t.Fatal(name, err)
			}
			both[i] = read[0]
		}
		want, got := both[0], both[1]
		const slack = 3 // points; the width of a bare text is a guess
		near := func(a, b pipeline.Point) bool { return max(a.X-b.X, b.X-a.X, a.Y-b.Y, b.Y-a.Y) <= slack }
		for node, w := range want.Nodes {
			g := got.Nodes[node].Box
			if !near(g.Center(), w.Box.Center()) || node != "text" && !near(g.Min, w.Box.Min) {
				t.Errorf("%s: node %q is at %v, want %v", name, node, g, w.Box)
			}
		}
		for _, w := range want.Edges {
			found := false
			for _, g := range got.Edges {
				found = found || g.Tail == w.Tail && g.Head == w.Head && len(g.Route) == len(w.Route) && near(g.Route[0], w.Route[0])
			}
			if !found {
				t.Errorf("%s: no edge like %v in %v", name, w, got.Edges)
			}
		}
		if got.Graph != "G & H" || len(want.Nodes) != 7 || len(want.Edges) != 5 || !near(got.Clusters["cluster_x"].Box.Max, want.Clusters["cluster_x"].Box.Max) {
			t.Errorf("%s: got %+v, want %+v", name, got, want)
		}
	}
}
