package testenv

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/graphviz14"
)

// Graphviz is the folder of an installed Graphviz's programs. The empty one
// stands for the PATH.
type Graphviz string

// Tool returns the path of one of its programs, as Need does.
func (g Graphviz) Tool(t testing.TB, name string) string {
	t.Helper()
	return Need(t, filepath.Join(string(g), name))
}

// Pipe runs one of its programs on the given input.
func (g Graphviz) Pipe(t testing.TB, input, name string, args ...string) (stdout, stderr string) {
	t.Helper()
	return Pipe(t, input, g.Tool(t, name), args...)
}

// Graphviz14 returns version 14, or ends the test as Need does.
func Graphviz14(t testing.TB) Graphviz {
	t.Helper()
	g := Graphviz(graphviz14.Dir())
	if _, version := g.Pipe(t, "", "dot", "-V"); !strings.Contains(version, "version 14.") {
		t.Fatalf("%s holds %s", g, version)
	}
	return g
}

// EachGraphviz runs a test with Graphviz 14, and with the one on the PATH, which
// in CI is Debian's 2.43.
func EachGraphviz(t *testing.T, test func(*testing.T, Graphviz)) {
	t.Helper()
	t.Run("graphviz14", func(t *testing.T) { test(t, Graphviz14(t)) })
	t.Run("system", func(t *testing.T) { test(t, "") })
}
