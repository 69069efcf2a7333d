//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
	"github.com/dot-canon/dot-canon/pipeline"
)

// wantExit runs the command, which must end with that code and say all the parts.
func (s *shell) wantExit(code int, args string, parts ...string) {
	s.Helper()
	_, stderr, got := s.try(append([]string{program}, strings.Fields(args)...)...)
	if got != code {
		s.Errorf("%s: exit %d, want %d: %s", args, got, code, stderr)
	}
	s.wantIn("the message of "+args, stderr, parts...)
}

// positions returns the first picture in a file.
func (s *shell) positions(name string) *pipeline.Geometry {
	s.Helper()
	pictures, err := pipeline.ReadGeometry(name, []byte(s.read(name)))
	if err != nil {
		s.Fatal(err)
	}
	return pictures[0]
}

// wantOrder checks that nodes stand from left to right in a picture.
func (s *shell) wantOrder(name string, nodes ...string) {
	s.Helper()
	picture := s.positions(name)
	for i := 1; i < len(nodes); i++ {
		if picture.Nodes[nodes[i-1]].Box.Center().X >= picture.Nodes[nodes[i]].Box.Center().X {
			s.Errorf("%s does not have %q from left to right: %v", name, nodes, picture.Nodes)
		}
	}
}

// git returns a function that runs git in the shell's directory, which it makes a repository.
func (s *shell) git() func(args ...string) string {
	git := testenv.Need(s.T, "git")
	s.env = append(s.env, "PATH="+filepath.Dir(program)+":"+os.Getenv("PATH"), "GIT_CONFIG_NOSYSTEM=1",
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@example.org", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@example.org")
	s.run(git, "init", "-q", "-b", "main")
	return func(args ...string) string {
		s.Helper()
		return s.run(append([]string{git}, args...)...)
	}
}

func TestSteadyFollowsOneSideOfAMergeConflict(t *testing.T) {
	for format, style := range map[string]string{"svg": "diff3", "dot": "merge"} {
		s := newShell(t, "")
		git, draw, picture := s.git(), "--steady -O a.gv -T"+format, "a.gv."+format
		commit := func(graph string) {
			s.write("a.gv", graph)
			s.wantExit(0, draw)
			git("add", ".")
			git("commit", "-qm", "edit")
		}
		commit("digraph { a -> d; a -> c; a -> b }")
		git("switch", "-qc", "other")
		commit("digraph { a -> b; a -> c; a -> d; b -> theirs }")
		git("switch", "-q", "main")
		commit("digraph { a -> b; a -> c; a -> d; d -> ours }")
		s.try(testenv.Need(t, "git"), "-c", "merge.conflictStyle="+style, "merge", "other")
		s.wantIn("the merged picture", s.read(picture), "<<<<<<<")

		s.write("a.gv", "digraph { a -> b; a -> c; a -> d; d -> ours; b -> theirs }")
		s.wantExit(4, draw+" --check", "it has a merge conflict at line")
		s.wantExit(0, "a.gv -o like --like "+picture, "following our side HEAD")
		s.wantExit(0, draw, picture+":", "merge conflict; following our side HEAD")
		s.wantOrder(picture, "d", "c", "b")
		s.wantOrder("like", "d", "c", "b")
		s.wantExit(0, draw+" --check")
	}
}

func TestCheckPassesWithCRLF(t *testing.T) {
	s := newShell(t, "")
	const args = "-Tsvg -Tdot -Tpng -Tcmapx -O a.gv --steady"
	for _, more := range []string{"", "b -> c"} { // the second picture has a stamp
		s.write("a.gv", "digraph {\na [label=\"one\ntwo\" tooltip=\"x\ny\"]\nb [label=<<b>x\ny</b>>]\na -> b [label=\"long\\\nword\"]\n"+more+"}\n")
		s.wantExit(0, args)
		for _, name := range []string{"a.gv.svg", "a.gv.dot", "a.gv.cmapx", "a.gv"} {
			s.write(name, strings.ReplaceAll(s.read(name), "\n", "\r\n"))
			s.wantExit(0, args+" --check")
		}
	}
	s.write("a.gv.png", strings.ReplaceAll(s.read("a.gv.png"), "\n", "\r\n"))
	s.wantExit(4, args+" --check", "a.gv.png: is out of date")
}

func TestCheckSaysWhatChanged(t *testing.T) {
	const graph = "digraph { a -> b; a -> c }"
	for _, format := range []string{"svg", "dot"} {
		for _, steady := range []string{"", " --steady"} {
			s := newShell(t, "")
			draw, picture := "-O a.gv -T"+format+steady, "a.gv."+format
			s.write("a.gv", graph)
			s.wantExit(0, draw)
			for edit, want := range map[string]string{"b -> new": "new", "c [label=x]": "~", "c [color=red]": "~"} {
				s.write("a.gv", strings.Replace(graph, "}", edit+"}", 1))
				s.wantExit(4, draw+" --check", picture+": is out of date: the graph has changed: ", want)
			}
			s.write("a.gv", strings.Replace(graph, "}", "rankdir=LR }", 1))
			if steady != "" && format == "svg" {
				s.wantExit(4, draw+" --check", "the graph or a flag has changed")
			} else {
				s.wantExit(4, draw+" --check", "rankdir")
			}
			// Another version would put things elsewhere.
			s.write("a.gv", "// a comment\n"+graph)
			s.write(picture, strings.NewReplacer(` rx="`, ` rx="1`, `bb="0,0`, `bb="1,1`).Replace(s.read(picture)))
			s.wantExit(4, draw+" --check", "only the version of dot-canon that drew it")
		}
	}
}

// The pictures in testdata/steady are what releases wrote, and are never redrawn.
func TestStoredSteadyPictures(t *testing.T) {
	s := newShell(t, "")
	if err := os.CopyFS(s.dir, os.DirFS(root+"/testdata/steady")); err != nil {
		t.Fatal(err)
	}
	for _, picture := range s.glob("*/shop.*", 3) {
		args := "--steady shop.gv -o " + picture + " -T" + strings.TrimPrefix(filepath.Ext(picture), ".")
		if _, stderr, code := s.try(append([]string{program, "--check"}, strings.Fields(args)...)...); code != 0 {
			s.wantIn("the check of "+picture, stderr, "only the version of dot-canon")
		}
		// Drawn afresh, these three would stand the other way round.
		s.wantOrder(picture, "stock", "payments", "orders")
		if _, stderr, code := s.try(append([]string{program}, strings.Fields(args)...)...); code != 0 || stderr != "" {
			t.Errorf("%s: exit %d: %s", picture, code, stderr)
		}
		s.wantOrder(picture, "stock", "payments", "orders")
		s.wantExit(0, args+" --check")
	}
	s.wantExit(0, "shop.gv -o fresh")
	s.wantOrder("fresh", "orders", "payments", "stock")
}

func TestFlagsFromTheEnvironment(t *testing.T) {
	for _, c := range []struct{ variable, args, same string }{
		{"-Kri --theme dark", "", "-Kri --theme dark"},
		{` -Glabel="two words"  -N'shape'=box `, "", "-Glabel=two\x00words -Nshape=box"},
		{"-Kri", "-Kdot", "-Kri"},
		{"-Krectdual --method contraction", "-Kri", "-Kri"},
		{"--method contraction -Krectdual", "-Glayout=ri", "-Glayout=ri"},
		{"--theme dark -Ncolor=red -Nshape=box", "--theme map -Ncolor=blue", "--theme map -Ncolor=blue -Nshape=box"},
		{"-Tsvg -O", "-Tcanon -o /dev/stdout", "-Tcanon"},
		{"-Tcanon", "", "-Tcanon"},
		{"-Krectdual --grid", "-Gcanon_grid=false", "-Krectdual -Gcanon_grid=false"},
		{"--steady", "", ""},
		{"--nonsense", "--help", "--help"},
	} {
		s := newShell(t, "")
		s.stdin = graph
		run := func(args string) string {
			words := strings.Fields(args)
			for i := range words {
				words[i] = strings.ReplaceAll(words[i], "\x00", " ")
			}
			return s.run(append([]string{program}, words...)...)
		}
		want := run(c.same)
		if s.env = append(s.env, "DOT_CANON_FLAGS="+c.variable); run(c.args) != want {
			t.Errorf("%q with %q is not the same as %q", c.variable, c.args, c.same)
		}
	}
	for variable, want := range map[string]string{"--stirct": "--strict?", "a.gv": "not a flag", "-G'x": "never closed", "-T": "needs a value", "-Krl": "no layout"} {
		s := newShell(t, "")
		s.env = append(s.env, "DOT_CANON_FLAGS="+variable)
		s.wantExit(1, "-Tsvg", "DOT_CANON_FLAGS: ", want)
	}
}
