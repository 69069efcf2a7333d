//go:build unix

package e2e

import (
	"fmt"
	"image"
	_ "image/gif"
	_ "image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	// These make go test notice a change to the program.
	_ "github.com/dot-canon/dot-canon/cmd/dot-canon/internal/cli"
	_ "github.com/dot-canon/dot-canon/cmd/dot-canon/internal/markdown/fences"
	_ "github.com/dot-canon/dot-canon/cmd/dot-canon/internal/wasmcache"
	_ "github.com/dot-canon/dot-canon/cmd/dot-canon/internal/watch"
	_ "github.com/dot-canon/dot-canon/pipeline/render"
)

const root = "../../../.."

// program is the built command, in a directory that holds nothing else but
// links to it called dot and neato. Its parent serves as home, for the cache.
var program string

func TestMain(m *testing.M) {
	home, err := os.MkdirTemp("", "dot-canon-test")
	if err == nil {
		defer os.RemoveAll(home)
		err = install(filepath.Join(home, "bin"))
	}
	if err != nil {
		panic(err)
	}
	m.Run()
}

func install(dir string) error {
	program = filepath.Join(dir, "dot-canon")
	// Debugging information would take most of the linker's time.
	if out, err := exec.Command("go", "build", "-ldflags=-s -w", "-o", program, root+"/cmd/dot-canon").CombinedOutput(); err != nil {
		return fmt.Errorf("%v: %s", err, out)
	}
	for _, name := range []string{"dot", "neato"} {
		if err := os.Symlink(program, filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

// A shell runs programs in a directory of its own, with dot-canon as the only dot.
type shell struct {
	*testing.T
	dir   string
	env   []string
	stdin string
}

// newShell returns a shell whose directory holds a copy of the fixtures, if any are named.
func newShell(t *testing.T, fixtures string) *shell {
	bin := filepath.Dir(program)
	s := &shell{T: t, dir: t.TempDir(), env: []string{"PATH=" + bin, "HOME=" + filepath.Dir(bin), "TMPDIR=" + t.TempDir(), "LANG=C.UTF-8"}}
	if fixtures != "" {
		if err := os.CopyFS(s.dir, os.DirFS(filepath.Join("testdata", fixtures))); err != nil {
			t.Fatal(err)
		}
	}
	return s
}

func (s *shell) command(args ...string) *exec.Cmd {
	cmd := exec.CommandContext(s.Context(), args[0], args[1:]...)
	cmd.Dir, cmd.Env, cmd.Stdin = s.dir, s.env, strings.NewReader(s.stdin)
	return cmd
}

// try returns a program's output, messages and exit code.
func (s *shell) try(args ...string) (stdout, stderr string, code int) {
	s.Helper()
	var out, messages strings.Builder
	cmd := s.command(args...)
	cmd.Stdout, cmd.Stderr = &out, &messages
	if err := cmd.Run(); cmd.ProcessState == nil {
		s.Fatal(err)
	}
	return out.String(), messages.String(), cmd.ProcessState.ExitCode()
}

// run returns the output of a program that must succeed.
func (s *shell) run(args ...string) string {
	s.Helper()
	stdout, stderr, code := s.try(args...)
	if code != 0 {
		s.Fatalf("%q: exit %d\n%.2000s\n%.2000s", args, code, stderr, stdout)
	}
	return stdout
}

func (s *shell) read(name string) string {
	s.Helper()
	data, err := os.ReadFile(filepath.Join(s.dir, name))
	if err != nil {
		s.Fatal(err)
	}
	return string(data)
}

func (s *shell) write(name, content string) {
	s.Helper()
	path := filepath.Join(s.dir, name)
	os.MkdirAll(filepath.Dir(path), 0o777)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		s.Fatal(err)
	}
}

// glob returns the names that match, of which there must be so many at least.
func (s *shell) glob(pattern string, least int) []string {
	s.Helper()
	names, _ := filepath.Glob(filepath.Join(s.dir, pattern))
	if len(names) < least {
		s.Fatalf("%s matches %q, want %d files", pattern, names, least)
	}
	for i := range names {
		names[i], _ = filepath.Rel(s.dir, names[i])
	}
	return names
}

func (s *shell) wantIn(what, text string, parts ...string) {
	s.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			s.Errorf("%s lacks %q:\n%.3000s", what, part, text)
		}
	}
}

// picture decodes a bitmap that must not be blank.
func (s *shell) picture(name string) image.Image {
	s.Helper()
	picture, _, err := image.Decode(strings.NewReader(s.read(name)))
	if err != nil {
		s.Fatalf("%s: %v", name, err)
	}
	if colours(picture, picture.Bounds()) < 3 {
		s.Errorf("%s is blank", name)
	}
	return picture
}

func colours(picture image.Image, r image.Rectangle) int {
	seen := map[[4]uint32]bool{}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			red, green, blue, alpha := picture.At(x, y).RGBA()
			seen[[4]uint32{red, green, blue, alpha}] = true
		}
	}
	return len(seen)
}
