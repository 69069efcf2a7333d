package cli

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/dot-canon/dot-canon/internal/format"
	"github.com/dot-canon/dot-canon/pipeline"
)

// nameRenderer writes the names of the format, the graph and its engine.
func nameRenderer(_ context.Context, result *pipeline.Result, formats []string, to []io.Writer) ([]string, error) {
	for i, f := range formats {
		fmt.Fprintf(to[i], "%s of %s by %s\n", f, result.Report.Graph, result.Engine)
	}
	return nil, nil
}

type ending struct {
	code           int
	stdout, stderr string
}

func command(stdin, args string) ending {
	var stdout, stderr strings.Builder
	code := Run(Env{
		Args: strings.Fields("dot-canon " + args), Stdin: strings.NewReader(stdin), Stdout: &stdout, Stderr: &stderr,
		Late: func() Late { return Late{Render: nameRenderer} },
	})
	return ending{code, stdout.String(), stderr.String()}
}

// inDirWith changes to a new directory that holds the files, given as names and contents in turn.
func inDirWith(t *testing.T, files ...string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for pair := range slices.Chunk(files, 2) {
		if err := os.WriteFile(pair[0], []byte(pair[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// wantFiles checks the contents of all the files that are not inputs.
func wantFiles(t *testing.T, files ...string) {
	t.Helper()
	var got []string
	entries, _ := os.ReadDir(".")
	for _, e := range entries {
		if filepath.Ext(e.Name()) != ".gv" {
			data, _ := os.ReadFile(e.Name())
			got = append(got, e.Name(), string(data))
		}
	}
	if !slices.Equal(got, files) {
		t.Errorf("the files are %q, want %q", got, files)
	}
}

const (
	graphA = "digraph A { a -> b }"
	graphB = "digraph B { c -> d }"
	k5     = "digraph { a -> {b c d e}; b -> {c d e}; c -> {d e}; d -> e }"
)

func TestCommandLines(t *testing.T) {
	for _, c := range []struct {
		stdin, args    string
		code           int
		stdout, stderr string // patterns
	}{
		{graphA, "", 0, `layout=nop2`, `^$`},
		{"", "-Tsvg", 0, `^$`, `^$`},
		{graphA + graphB, "-T svg -Tpng:cairo:gd", 0, `^svg of A by nop2\npng of A by nop2\nsvg of B.*\npng of B`, `^$`},
		{graphA, "-Tsvg - -", 0, `^svg of A by nop2\n$`, `^$`},
		{graphA, "-Tcanon", 0, `^digraph A {\s+a;\s+b;\s+a -> b;\s+}\s$`, `^$`},
		{graphA, "-Tcanon -Glabel=x=y -N shape=box -Earrowhead=none -Gcenter", 0, `(?s)label="x=y", center=true.*shape=box.*arrowhead=none`, `^$`},
		{graphA, "-Tcanon -s", 0, `inputscale=72`, `^$`},
		{graphA, "-Kcirco", 0, `^dot of A by circo`, `^$`},
		{"graph G { layout=neato; a }", "-Kdot -Tsvg", 0, `by neato`, `^$`},
		{`graph G { a [pos="1,2"] }`, "-Kneato -n2 -Tsvg", 0, `by nop2`, `^$`},
		{graphA, "-Kneato -x", 0, `neato`, `-x is ignored`},
		{graphA, "-Kneato -x -q", 0, `neato`, `^$`},
		{graphA, "-x -Lg -Ln50 -l lib.ps -llib.ps -Tsvg", 0, `^svg of A`, `^$`},
		{graphA, "-x -Kneato -llib.ps -Tps", 0, `^ps of A`, `-x is ignored\n.*-l is ignored\n$`},
		{graphA, "-v", 0, `pos=`, `^<stdin>:1:1: \w+: 2 nodes, 1 edges, 0 crossings`},
		{graphA, "-v -Kcirco", 0, `circo`, `^<stdin>:1:1: circo: 2 nodes, 1 edges\n$`},
		{"", "-V", 0, `^$`, `^dot - graphviz version 12\.1\.2 \(dot-canon \S+\)\n.* 2\.43 .*\n$`},
		{"", "-?", 0, `^Usage`, `^$`},

		{"graph { a [color=rde] }", "-Tcanon", 0, `rde`, `^<stdin>:1:18: color: unknown colour "rde"; did you mean "red"\?\n$`},
		{`graph { a [label=<<font color="rde">x</font>>] }`, "-Tcanon", 0, `rde`, `^<stdin>:1:18: .*did you mean "red"\?\n$`},
		{"graph { a [color=rde] }", "-Tcanon -Tsvg -Kcirco", 0, `svg of`, `^<stdin>:1:18: color: .*\n$`},
		{graphA + "\n@enddot\n\x00", "-Tsvg", 0, `^svg of A`, `^$`},

		{graphA + "digraph { a -> }" + graphB, "-Tsvg", 1, `^svg of A by nop2\n$`, `^<stdin>:1:36: `},
		{"digraph {\n a -> }", "", 1, `^$`, `^<stdin>:2:7: `},
		{"", "-Tsgv", 1, `^$`, `did you mean "svg"\? Use one of: dot`},
		{"", "-Klayerd", 1, `^$`, `did you mean "layered"`},
		{"", "--stirct", 1, `^$`, `did you mean --strict\?`},
		{"", "-strict", 1, `^$`, `did you mean --strict\?`},
		{"", "--output x", 1, `^$`, `did you mean -o\?`},
		{"", "-Z", 1, `^$`, `unknown option -Z; see --help`},
		{"", "-T", 1, `^$`, `-T needs a value`},
		{"", "--theme=", 1, `^$`, `--theme needs a value`},
		{"", "--fill=yes", 1, `^$`, `takes no value`},
		{"", "--gap wide", 1, `^$`, `number of points`},
		{"", "--gap=-1", 1, `^$`, `gap`},
		{"", "-G=1", 1, `^$`, `name=value`},
		{"", "-Tsvg -oa -ob", 1, `^$`, `its own -T`},
		{"", "--check", 1, `^$`, `give -O`},
		{"", "-- -Tsvg", 2, `^$`, `^-Tsvg: cannot read: `},
		{"", ".", 2, `^$`, `^\.: cannot read: `},
		{graphA, "-o absent/a", 2, `^$`, `^absent/a: cannot write: `},
		{k5, "--strict", 3, `^$`, `^<stdin>:1:1: `},
	} {
		inDirWith(t)
		got := command(c.stdin, c.args)
		if got.code != c.code || !regexp.MustCompile(c.stdout).MatchString(got.stdout) || !regexp.MustCompile(c.stderr).MatchString(got.stderr) {
			t.Errorf("dot-canon %s: got %+v, want %d, %s, %s", c.args, got, c.code, c.stdout, c.stderr)
		}
		wantFiles(t)
	}
}

func TestOutputFiles(t *testing.T) {
	inDirWith(t, "a.gv", graphA+graphB, "b.gv", graphB)
	if got := command("", "a.gv -Tpng -o 1 -Tcmapx -o2 b.gv -Tsvg"); strings.Count(got.stdout, "svg of") != 3 {
		t.Errorf("got %+v", got)
	}
	wantFiles(t, "1", "png of A by nop2\npng of B by nop2\npng of B by nop2\n", "2", "cmapx of A by nop2\ncmapx of B by nop2\ncmapx of B by nop2\n")

	inDirWith(t, "a.gv", graphA+graphB)
	command(graphB, "-Tpng:cairo:gd -O a.gv -")
	wantFiles(t, "a.gv.2.gd.cairo.png", "png of B by nop2\n", "a.gv.gd.cairo.png", "png of A by nop2\n", "noname.gv.gd.cairo.png", "png of B by nop2\n")

	if got := command("", "a.gv -o a.gv"); got.code != 0 || strings.Count(command("", "-Tcanon a.gv").stdout, "nop2") != 2 {
		t.Errorf("writing over the input: %+v", got)
	}
	if got := command("", "a.gv -o a.svg"); !strings.Contains(got.stderr, "add -Tsvg") {
		t.Errorf("a forgotten -T: %+v", got)
	}
}

func TestGraphsBeforeAFaultGetTheirOwnFiles(t *testing.T) {
	inDirWith(t, "a.gv", graphA+graphB+"digraph {")
	if got := command("", "-Tsvg -O a.gv"); got.code != 1 {
		t.Errorf("got %+v", got)
	}
	wantFiles(t, "a.gv.2.svg", "svg of B by nop2\n", "a.gv.svg", "svg of A by nop2\n")
}

func TestFailureLeavesOutputsAlone(t *testing.T) {
	for _, args := range []string{"a.gv bad.gv", "a.gv absent.gv", "--strict late.gv", "cut.gv", "a.gv -Tpng -o absent/x"} {
		inDirWith(t, "a.gv", graphA, "bad.gv", "digraph {", "late.gv", graphA+k5, "cut.gv", graphA+"digraph {", "out", "old")
		if got := command("", "-Tsvg -o out "+args); got.code == 0 {
			t.Errorf("%s: %+v", args, got)
		}
		wantFiles(t, "out", "old")
	}
}

func TestReplacingKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions")
	}
	inDirWith(t, "real", "old")
	os.Chmod("real", 0o640)
	os.Symlink("real", "link")
	command(graphA, "-Tsvg -o link")
	wantFiles(t, "link", "svg of A by nop2\n", "real", "svg of A by nop2\n")
	if info, _ := os.Stat("real"); info.Mode() != 0o640 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestManyFilesKeepTheirOrder(t *testing.T) {
	var files, names []string
	var stdout, stderr string
	for i := range 40 {
		name := fmt.Sprintf("%d.gv", i)
		names = append(names, name)
		if i%7 == 3 {
			files, stderr = append(files, name, "oops"), stderr+name+":1:1: .*\n"
			continue
		}
		// The early files take the longest.
		files = append(files, name, fmt.Sprintf("digraph G%d { 0 %s }", i, strings.Repeat("-> 1 -> 0 ", 200/(i+1))))
		stdout += fmt.Sprintf("svg of G%d by nop2\n", i)
	}
	inDirWith(t, files...)
	got := command("", "-Tsvg "+strings.Join(names, " "))
	if got.code != 1 || got.stdout != stdout || !regexp.MustCompile("^"+stderr+"$").MatchString(got.stderr) {
		t.Errorf("got %+v", got)
	}
}

func TestCheck(t *testing.T) {
	const fresh = "svg of A by nop2\n"
	for content, want := range map[string]int{fresh: 0, "": 4, fresh[:5]: 4, fresh + "x": 4, strings.ToUpper(fresh): 4} {
		for _, target := range []string{"-O", "-o a.gv.svg"} {
			inDirWith(t, "a.gv", graphA, "a.gv.svg", content)
			if got := command("", "--check -Tsvg a.gv "+target); got.code != want || want != 0 && !strings.HasPrefix(got.stderr, "a.gv.svg: is out of date") {
				t.Errorf("%q: %+v", content, got)
			}
			wantFiles(t, "a.gv.svg", content)
		}
	}
	inDirWith(t, "a.gv", graphA, "bad.gv", "{")
	if got := command("", "--check -Tsvg -O a.gv"); got.code != 4 || !strings.Contains(got.stderr, "is missing") {
		t.Errorf("missing: %+v", got)
	}
	if got := command("", "--check -Tsvg -O a.gv bad.gv"); got.code != 1 {
		t.Errorf("stale and bad: %+v", got)
	}
	wantFiles(t)
}

func TestReport(t *testing.T) {
	inDirWith(t)
	command(graphA+k5, "--report r")
	data, _ := os.ReadFile("r")
	var planar []bool
	for line := range strings.Lines(string(data)) {
		var report pipeline.Report
		if err := json.Unmarshal([]byte(line), &report); err != nil || report.Connectivity == nil {
			t.Errorf("%s: %v", line, err)
		}
		planar = append(planar, report.Planar)
	}
	if !slices.Equal(planar, []bool{true, false}) {
		t.Errorf("the report is %s", data)
	}
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestStandardOutputFails(t *testing.T) {
	for err, want := range map[error]string{syscall.EPIPE: "", syscall.ENOSPC: "<stdout>: cannot write: " + syscall.ENOSPC.Error() + "\n"} {
		inDirWith(t, "a.gv", graphA, "out", "old")
		var stderr strings.Builder
		code := Run(Env{Args: strings.Fields("dot -Tdot -o out -Tdot a.gv a.gv a.gv"), Stdout: failingWriter{err}, Stderr: &stderr})
		if code != exitFile || stderr.String() != want {
			t.Errorf("%v: exit %d, %q", err, code, &stderr)
		}
		wantFiles(t, "out", "old")
	}
}

func TestProgressGivesWayToMessages(t *testing.T) {
	var out strings.Builder
	c := newConsole(&out, 2)
	c.working(0, "a.gv")
	if c.tick(); out.Len() > 0 {
		t.Errorf("progress %q is shown off a terminal", &out)
	}
	c.showProgress()
	c.tick()
	c.println("warning")
	c.close()
	if !regexp.MustCompile(`^1/2 a.gv, \d+ s\r +\rwarning\n`).MatchString(out.String()) {
		t.Errorf("got %q", &out)
	}
}

func TestHelpFitsOneScreen(t *testing.T) {
	lines := strings.Split(strings.TrimSpace(usage()), "\n")
	if len(lines) > 23 || slices.ContainsFunc(lines, func(line string) bool { return len(line) > 80 }) {
		t.Errorf("too large:\n%s", usage())
	}
}

func TestManualsNameEverything(t *testing.T) {
	var words []string
	for _, f := range new(config).longFlags() {
		words = append(words, "--"+f.name)
	}
	for _, l := range pipeline.Layouts() {
		words = append(words, l.Name)
	}
	words = slices.Concat(words, format.Names(), pipeline.Engines(), pipeline.Themes(), pipeline.Overlays(), pipeline.Derivations())
	for _, pages := range [][]string{{"dot-canon.1"}, {"command-line.md", "formats.md"}} {
		var text string
		for _, page := range pages {
			data, err := os.ReadFile("../../../../docs/" + page)
			if err != nil {
				t.Fatal(err)
			}
			text += strings.ReplaceAll(string(data), `\-`, "-")
		}
		for _, word := range words {
			if !strings.Contains(text, word) {
				t.Errorf("%s lacks %s", pages, word)
			}
		}
	}
}
