//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/dot-canon/dot-canon/pipeline"
)

const graph = "digraph { a -> b -> c; a -> c }"

func TestDOTToDOTNeverLoadsGraphviz(t *testing.T) {
	s := newShell(t, "")
	s.env, s.stdin = append(s.env, "GODEBUG=inittrace=1"), graph
	loads := func(args ...string) bool {
		stdout, stderr, code := s.try(append([]string{program}, args...)...)
		if code != 0 || stdout == "" {
			t.Fatalf("%q: exit %d: %s", args, code, stderr)
		}
		return strings.Contains(stderr, "go-graphviz/internal/wasm")
	}
	for _, l := range pipeline.Layouts() {
		if loads("-K"+l.Name, "--report", "r") {
			t.Errorf("-K%s loads Graphviz; see package early", l.Name)
		}
	}
	if !loads("-Tsvg") {
		t.Error("the trace does not show Graphviz even where it is needed")
	}
	// Only the input tells that this run needs it.
	if s.stdin = "graph { layout=circo; a }"; !loads() {
		t.Error("circo ran without Graphviz")
	}
}

func TestEmptyEnvironment(t *testing.T) {
	s := newShell(t, "")
	s.stdin = graph
	args := []string{program, "-Tsvg", "-Tpng", "-Tpdf"}
	want := s.run(args...)
	if s.env = []string{}; s.run(args...) != want {
		t.Error("the pictures differ")
	}
}

func TestDamagedCache(t *testing.T) {
	s := newShell(t, "")
	s.env, s.stdin = []string{"HOME=" + s.dir + "/home", "TMPDIR=" + s.dir + "/tmp"}, graph
	want := s.run(program, "-Tsvg")
	var code string
	filepath.WalkDir(s.dir, func(path string, entry os.DirEntry, _ error) error {
		if filepath.Ext(path) == ".sum" && strings.Contains(path, "wazero") {
			code = strings.TrimSuffix(path, ".sum")
		}
		return nil
	})
	sound, err := os.ReadFile(code)
	if err != nil {
		t.Fatal(err)
	}
	flipped := slices.Clone(sound)
	flipped[40] ^= 1 // in the table of functions, which wazero's own checksum leaves out
	for _, c := range []struct {
		name   string
		damage func()
	}{
		{"truncated", func() { os.Truncate(code, 1000) }},
		{"flipped", func() { os.WriteFile(code, flipped, 0o600) }},
		{"a directory", func() { os.Remove(code); os.Mkdir(code, 0o700) }},
		{"no room for it", func() { os.RemoveAll(s.dir + "/home"); s.write("home", ""); s.write("tmp", "") }},
	} {
		if c.damage(); s.run(program, "-Tsvg") != want {
			t.Errorf("%s: the picture differs", c.name)
		}
	}
}

func TestRunsShareAColdCache(t *testing.T) {
	s := newShell(t, "")
	s.env, s.stdin = []string{"HOME=" + s.dir}, graph
	var all sync.WaitGroup
	for range 3 {
		all.Go(func() {
			if out, err := s.command(program, "-Tsvg").CombinedOutput(); err != nil {
				t.Errorf("%v: %s", err, out)
			}
		})
	}
	all.Wait()
}

func TestFullDisk(t *testing.T) {
	s := newShell(t, "")
	s.env, s.stdin = []string{"HOME=" + t.TempDir(), "TMPDIR=" + t.TempDir()}, graph
	s.write("out", "old")
	// No file may grow beyond one block, the cache included.
	_, stderr, code := s.try("/bin/sh", "-c", `ulimit -f 1; exec "$0" -Tpng -o out`, program)
	if code != 2 || !strings.HasPrefix(stderr, "out: cannot write: ") || s.read("out") != "old" || len(s.glob("*", 1)) != 1 {
		t.Errorf("exit %d, %s, files %q", code, stderr, s.glob("*", 1))
	}
}

func TestWritableFileInAClosedDirectory(t *testing.T) {
	const nobody = 65534
	for name, mode := range map[string]os.FileMode{"read-only": 0o555, "sticky": os.ModeSticky | 0o777} {
		s := newShell(t, "")
		s.stdin = graph
		want := s.run(program)
		for _, dir := range []string{filepath.Dir(s.dir), filepath.Dir(filepath.Dir(program))} {
			os.Chmod(dir, 0o755)
		}
		s.write("out", "")
		os.Chmod(filepath.Join(s.dir, "out"), 0o666)
		os.Chmod(s.dir, mode)
		t.Cleanup(func() { os.Chmod(s.dir, 0o755) })
		write := func(script string) error {
			cmd := s.command("/bin/sh", "-c", script, program)
			if os.Geteuid() == 0 { // root may write anywhere
				cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
			}
			return cmd.Run()
		}
		for _, old := range []string{"short", strings.Repeat("long", 9999)} {
			s.write("out", old)
			if err := write(`exec "$0" -o out - absent.gv`); err == nil || s.read("out") != old {
				t.Errorf("%s: a failed run (%v) leaves %.40q", name, err, s.read("out"))
			}
			if err := write(`exec "$0" -o out`); err != nil || s.read("out") != want || len(s.glob("*", 1)) != 1 {
				t.Errorf("%s: %v, files %q, content %.40q", name, err, s.glob("*", 1), s.read("out"))
			}
		}
		s.write("out", "old")
		if err := write(`ulimit -f 1; exec "$0" -Gcomment=` + strings.Repeat("x", 2000) + ` -o out`); err == nil || s.read("out") != "old" {
			t.Errorf("%s: a full disk (%v) leaves %.40q", name, err, s.read("out"))
		}
	}
}

func TestClosedPipe(t *testing.T) {
	s := newShell(t, "")
	s.stdin = graph
	s.write("out", "old")
	for _, args := range [][]string{{program}, {program, "-Tdot", "-o", "out", "-Tdot"}} {
		reader, writer, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		reader.Close()
		var stderr strings.Builder
		cmd := s.command(args...)
		cmd.Stdout, cmd.Stderr = writer, &stderr
		err = cmd.Run()
		writer.Close()
		if cmd.ProcessState.ExitCode() != 2 || stderr.Len() > 0 || s.read("out") != "old" || len(s.glob("*", 1)) != 1 {
			t.Errorf("%q: %v, %s, files %q", args, err, &stderr, s.glob("*", 1))
		}
	}
}

func TestInterruptLeavesNothingBehind(t *testing.T) {
	s := newShell(t, "")
	s.write("a.gv", graph)
	cmd := s.command(program, "-o", "out", "a.gv", "-")
	cmd.Stdin = nil
	if _, err := cmd.StdinPipe(); err != nil { // stays open, so the run waits
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for tries := 0; tries < 3000 && len(s.glob("*", 1)) < 2; tries++ {
		time.Sleep(10 * time.Millisecond)
	}
	s.glob("*", 2)
	cmd.Process.Signal(syscall.SIGTERM)
	if err := cmd.Wait(); err == nil || len(s.glob("*", 1)) != 1 {
		t.Errorf("%v, files %q", err, s.glob("*", 1))
	}
}
