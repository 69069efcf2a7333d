//go:build unix

package e2e

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// watching starts the command with --watch. It returns a function that waits
// for a round whose messages hold a text, and after which a file holds another.
func (s *shell) watching(args string) (await func(message, file, content string)) {
	cmd := s.command(append([]string{program, "--watch"}, strings.Fields(args)...)...)
	stderr, err := cmd.StderrPipe()
	if err != nil || cmd.Start() != nil {
		s.Fatal("cannot start", err)
	}
	s.Cleanup(func() { cmd.Wait() }) // the test's context ends it
	rounds := make(chan string, 100)
	go func() {
		defer close(rounds)
		round := ""
		for lines := bufio.NewScanner(stderr); lines.Scan(); {
			if round += lines.Text() + "\n"; strings.Contains(round, "watching for changes") {
				rounds <- round
				round = ""
			}
		}
	}()
	return func(message, file, content string) {
		s.Helper()
		for seen := ""; ; {
			select {
			case round, running := <-rounds:
				if seen += round; !running {
					s.Fatalf("the command has ended: %s", seen)
				}
				if strings.Contains(round, message) && strings.Contains(s.read(file), content) {
					return
				}
			case <-time.After(time.Minute):
				s.Fatalf("no round with %q that leaves %q in %s: %s", message, content, file, seen)
			}
		}
	}
}

func TestWatch(t *testing.T) {
	s := newShell(t, "")
	s.write("docs/a.gv", "digraph { first }")
	s.write("real/b.gv", "digraph { other }")
	os.Symlink("real/b.gv", filepath.Join(s.dir, "b.gv"))
	await := s.watching("-Tsvg -O --steady docs/a.gv b.gv")
	const picture = "docs/a.gv.svg"
	await("drawn", picture, ">first<")

	s.write("docs/a.gv", "digraph { first -> second }")
	await("docs/a.gv: drawn", picture, ">second<")
	for _, word := range []string{"replaced", "again"} {
		s.write("docs/new", "digraph { first -> "+word+" }")
		os.Rename(filepath.Join(s.dir, "docs/new"), filepath.Join(s.dir, "docs/a.gv"))
		await("drawn", picture, ">"+word+"<")
	}
	s.write("docs/a.gv", "digraph { first -> }")
	await("docs/a.gv:1:20: ", picture, ">again<")

	s.write("docs/a.gv", `digraph { first [label=<<table><tr><td><img src="icon.svg"/></td></tr></table>>] b [image="art/logo.svg"] }`)
	await("is left out", picture, "<svg")
	s.write("icon.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="20pt" height="20pt"/>`)
	await("drawn", picture, `href="icon.svg"`)
	for _, width := range []int{123, 234} {
		s.write("art/logo.svg", fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%dpt" height="20pt"/>`, width))
		await("drawn", picture, fmt.Sprintf(`width="%dpx"`, width))
	}
	s.write("real/b.gv", "digraph { linked }")
	await(" b.gv: drawn", "b.gv.svg", ">linked<")

	os.RemoveAll(filepath.Join(s.dir, "docs"))
	await("cannot read", "b.gv.svg", "")
	s.write("docs/a.gv", "digraph { back }")
	await("drawn", picture, ">back<")
}

func TestWatchMarkdown(t *testing.T) {
	s := newShell(t, "")
	s.write("a.md", page("'''dot\ngraph x { first }\n'''\n"))
	await := s.watching("--markdown a.md")
	await("drawn", "a.md", "a.x.canon.svg")
	s.write("a.md", strings.Replace(s.read("a.md"), "first", "second", 1))
	await("drawn", "a.x.canon.svg", ">second<")

	s.wantExit(1, "--watch -O", "names of the files")
	s.wantExit(1, "--watch a.gv", "give -O")
}
