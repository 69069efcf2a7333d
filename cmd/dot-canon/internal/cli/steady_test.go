package cli

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/pipeline"
)

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestSteadyRepeatsAfterEveryEdit(t *testing.T) {
	variants := []string{"-y", "--sorted", "--derive dual", "-Krectdual --grid"}
	for _, l := range pipeline.Layouts() {
		variants = append(variants, "-K"+l.Name)
	}
	inDirWith(t)
	for _, flags := range variants {
		os.Remove("out")
		r := rand.New(rand.NewPCG(1, 2))
		edges := []string{"0->1", "1->2", "2->0", "2->3", "3->0"}
		for step := range 4 {
			graph := "digraph {" + strings.Join(edges, " ") + "}"
			if got := command(graph, "--steady --check -o out "+flags); got.code != exitStale {
				t.Fatalf("%s, before step %d: %+v", flags, step, got)
			}
			command(graph, "--steady -o out "+flags)
			if step == 0 && !strings.HasPrefix(contentOf(t, "out"), command(graph, flags).stdout) {
				t.Errorf("%s: the first picture is not the fresh one", flags)
			}
			if got := command(graph, "--steady --check -o out "+flags); got.code != exitDone || got.stderr != "" {
				t.Fatalf("%s, after step %d: %+v", flags, step, got)
			}
			edges = append(edges, fmt.Sprintf("%d->n%d->3", r.IntN(3), step))
		}
	}
}

func TestSteadyWithSeveralGraphsInAFile(t *testing.T) {
	inDirWith(t, "a.gv", graphA+"digraph { a -> b -> c }", "b.gv", graphB)
	for _, target := range []string{"-o out", "-O"} {
		for _, text := range []string{graphA + graphA, "digraph { a -> {b x} }" + graphA, k5 + "digraph { a -> {b x} }" + graphB} {
			os.WriteFile("a.gv", []byte(text), 0o666)
			command("", "--steady a.gv b.gv "+target)
			if got := command("", "--steady --check a.gv b.gv "+target); got.code != exitDone || got.stderr != "" {
				t.Errorf("%s on %s: %+v", target, text, got)
			}
		}
	}
}

func TestStampHoldsTheGuideWithoutRemovedNodes(t *testing.T) {
	inDirWith(t)
	command("digraph { a -> {b secret} }", "--steady -o out")
	before, _ := readAlbum("out")
	command("digraph { a -> {b c} }", "--steady -o out")
	after, _ := readAlbum("out")
	guide := after.guides[0]
	if len(before.guides) != 0 || len(guide.Nodes) != 2 || len(guide.Edges) != 1 || guide.Nodes["b"].Box != before.pictures[0].Nodes["b"].Box {
		t.Errorf("the guide is %+v", guide)
	}
	command("digraph { a -> {b c}; c [color=red] }", "--steady -o out")
	recoloured, _ := readAlbum("out")
	if len(recoloured.guides[0].Nodes) != 2 || !strings.Contains(contentOf(t, "out"), "red") {
		t.Errorf("a new colour gave a new layout:\n%s", contentOf(t, "out"))
	}
}

func TestStoredStampsAreRead(t *testing.T) {
	paths, _ := filepath.Glob("../../../../testdata/steady/*/shop.*")
	for _, path := range paths {
		if a, err := readAlbum(path); err != nil || a.guides[0] == nil || len(a.guides[0].Nodes) != 5 || len(a.guides[0].Edges) != 4 {
			t.Errorf("%s: got %+v, %v", path, a, err)
		}
	}
	if len(paths) < 3 {
		t.Errorf("the samples are %q", paths)
	}
}

func TestMessagesAboutEarlierPictures(t *testing.T) {
	for _, c := range []struct {
		old, args string
		code      int
		stderr    string
	}{
		{command(graphA, "").stdout, "--like old", 0, `^$`},
		{command(graphB, "").stdout + command(graphA, "").stdout, "--like old", 0, `^$`},
		{command(graphB, "").stdout, "--like old", 0, `^<stdin>:1:1: old has no node of this graph`},
		{command(graphA, "").stdout, "--like old -Kcirco", 0, `old is not followed`},
		{command(graphA, "").stdout, "--strict -Kcirco", 0, `strict is not followed`},
		{"", "--like absent", 2, `^absent: cannot read`},
		{"", "--like old", 1, `^old: --like finds no positions`},
		{graphA, "--like old", 1, `^old: --like finds no positions`},
		{"<svg><circle/></svg>", "--like old", 1, `^old: --like finds no positions`},
		{"digraph {\n a ->", "--like old", 1, `^old:2:6: `},
		{"<svg>\n<g class=", "--like old", 1, `^old:2:1: bad SVG`},
		{"\x89PNG\r\n", "--like old", 1, `^old: .*DOT or SVG`},
		{"<html></html>", "--like old", 1, `^old: .*DOT or SVG`},
		{"\x1f\x8b\x08", "--like old", 1, `^old: .*damaged`},
		{"", "--steady", 1, `give -O`},
		{"", "--steady -o old", 0, `^$`},
		{"", "--steady -Tpng -o old", 0, `add -Tsvg or -Tdot`},
		{"digraph {\n<<<<<<< ours", "--steady -o old", 0, `^old:2:1: .*--steady cannot follow`},
		{command(graphA, "").stdout + "/*" + stampTitle + "1\ndamaged*/", "--steady -o old", 0, `^$`},
	} {
		inDirWith(t, "old", c.old)
		if got := command(graphA, c.args); got.code != c.code || !regexp.MustCompile(c.stderr).MatchString(got.stderr) {
			t.Errorf("%s with %.40q: got %+v, want %d, %s", c.args, c.old, got, c.code, c.stderr)
		}
	}
}
