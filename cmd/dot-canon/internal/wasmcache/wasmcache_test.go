package wasmcache

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFileIsKeptUntilItIsDamaged(t *testing.T) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	var path string
	created := 0
	use := func(wantCreated int) {
		t.Helper()
		c := Open("test")
		defer c.Close()
		path = filepath.Join(c.dir, "file")
		data := c.File("file", func() []byte { created++; return []byte("sound") })
		if string(data) != "sound" || created != wantCreated {
			t.Errorf("got %q after creating it %d times, want %d", data, created, wantCreated)
		}
	}
	use(1)
	use(1)
	os.WriteFile(path, []byte("wound"), 0o600)
	use(2)
	os.Remove(path + sumSuffix)
	use(3)
	use(3)
}

func TestAStandInGetsTheRealCode(t *testing.T) {
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	// load does as go-graphviz: it takes the code from the temporary directory, or puts it there.
	load := func(hash, code string) string {
		path := filepath.Join(os.TempDir(), strings.Repeat(hash, 64))
		if cached, err := os.ReadFile(path); err == nil {
			return string(cached)
		}
		os.WriteFile(path, []byte(code), 0o600)
		return code
	}
	run := func(hash string, wantCompiled bool) {
		t.Helper()
		c := Open("test")
		code, compiled := load(hash, "stand-in"), false
		c.CloseStandIn(func() { code, compiled = load("f", "real"), true })
		if code != "real" || compiled != wantCompiled {
			t.Errorf("the run has the %s code, and compiled it: %v", code, compiled)
		}
	}
	run("a", true)
	run("a", false)
	run("b", true) // as on another processor
	run("b", false)
	killed := Open("test")
	load("c", "stand-in")
	killed.restore()
	run("c", true)
	run("c", false)
	run("a", false)
}
