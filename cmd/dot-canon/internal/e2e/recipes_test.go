//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

func projectFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(root, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// recipe returns the first code block in the page of recipes that holds a text.
func recipe(t *testing.T, text string) string {
	t.Helper()
	for _, block := range matches("(?s)```\\w+\n(.*?)```", projectFile(t, "docs/recipes.md")) {
		if strings.Contains(block[0], text) {
			return block[0]
		}
	}
	t.Fatalf("no recipe has %q", text)
	return ""
}

func TestMakeAndWorkflowRecipes(t *testing.T) {
	makeTool := testenv.Need(t, "make")
	gate := matches(`run: (dot-canon .*)`, recipe(t, "runs-on"))[0][0]
	s := newShell(t, "")
	s.write("Makefile", recipe(t, ".PHONY"))
	wantGate := func(when string, want int) {
		_, stderr, code := s.try("/bin/sh", "-c", gate)
		if _, _, made := s.try(makeTool, "check"); code != want || (made == 0) != (want == 0) {
			t.Errorf("%s: exit %d and %d from make, want %d: %s", when, code, made, want, stderr)
		}
	}
	s.write("docs/a.gv", "digraph { a -> b; a -> c }")
	wantGate("before make", 4)
	s.run(makeTool)
	s.wantIn("the picture", s.read("docs/a.gv.svg"), embedded)
	wantGate("after make", 0)
	s.write("docs/a.gv", "digraph { {a b c} -> {x y z} }") // a crossing is no failure
	wantGate("after an edit", 4)
	s.run(makeTool, "--always-make")
	wantGate("after the edit is drawn", 0)
}

func TestReviewRecipes(t *testing.T) {
	s := newShell(t, "")
	git, bash := s.git(), testenv.Need(t, "bash")
	s.write("docs/my shop.gv", "digraph { a -> b }")
	s.write("gone.gv", "graph { p -- q -- r }")
	git("add", ".")
	git("commit", "-qm", "first")
	git("switch", "-qc", "topic")
	git("rm", "-q", "gone.gv")
	s.write("docs/my shop.gv", "digraph { a -> c }")
	s.write("new.gv", "digraph { x }")
	git("add", ".")
	git("commit", "-qm", "second")

	setUp := strings.Replace(recipe(t, "difftool.dot-canon.cmd"), "xdg-open", "cat", 1)
	shown := s.run(bash, "-ec", setUp+recipe(t, "-t dot-canon"))
	if s.wantIn("the pictures", shown, "canon-added", "canon-removed"); strings.Count(shown, "<svg") != 3 {
		t.Errorf("git difftool shows %d pictures", strings.Count(shown, "<svg"))
	}

	s.env = append(s.env, "GITHUB_STEP_SUMMARY=summary")
	s.run(bash, "-eo", "pipefail", "-c", matches(`(?s)run: \|\n(.*?)\n +- if`, recipe(t, "GITHUB_STEP_SUMMARY"))[0][0])
	s.wantIn("the summary", s.read("summary"), "my shop.gv: 1 node and 1 edge added; 1 node and 1 edge removed", "gone.gv: 3 nodes and 2 edges removed", "  + x\n")
	for name, class := range map[string]string{"docs/my shop": "canon-added", "new": "canon-added", "gone": "canon-removed"} {
		s.wantIn(name, s.read("changes/"+name+".gv.svg"), class)
	}
}

func TestPreCommitHooks(t *testing.T) {
	s := newShell(t, "")
	s.git()
	// The hooks run the program that is already built, in place of one that pre-commit would build.
	hooks := strings.ReplaceAll(projectFile(t, ".pre-commit-hooks.yaml"), "language: golang", "language: system")
	s.write(".pre-commit-config.yaml", "repos:\n- repo: local\n  hooks:\n  "+strings.ReplaceAll(hooks, "\n", "\n  "))
	s.write("a.gv", "digraph { a -> b }")
	s.write("page.md", page("'''dot\ngraph x { p }\n'''\n"))
	preCommit := testenv.Need(t, "pre-commit")
	s.write("manifest.yaml", projectFile(t, ".pre-commit-hooks.yaml"))
	s.run(preCommit, "validate-manifest", "manifest.yaml")
	for _, want := range []int{1, 0} { // the first run changes the page
		s.run(testenv.Need(t, "git"), "add", ".")
		if stdout, stderr, code := s.try(preCommit, "run"); code != want {
			t.Fatalf("exit %d, want %d: %s%s", code, want, stdout, stderr)
		}
	}
	s.wantIn("the pictures", s.read("a.gv.svg")+s.read("page.x.canon.svg"), ">b<", ">p<")
	for _, id := range matches(`- id: (\S+)`, recipe(t, "repos:")) {
		s.wantIn("the hooks", hooks, "- id: "+id[0]+"\n")
	}
}

// The commands of the walk-through must succeed, and print what it says.
func TestWalkThrough(t *testing.T) {
	s := newShell(t, "")
	s.git()
	printed := ""
	for _, block := range matches("(?s)```(\\w+)\n(.*?)```", projectFile(t, "docs/getting-started.md")) {
		if block[0] == "sh" {
			printed = s.run("/bin/sh", "-ec", "exec 2>&1\n"+block[1])
		} else if printed != block[1] {
			t.Errorf("got %q, want %q", printed, block[1])
		}
	}
	s.wantIn("the picture", s.read("docs/shop.gv.svg"), ">cache<")
}
