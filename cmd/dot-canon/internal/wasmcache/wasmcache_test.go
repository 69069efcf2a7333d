package wasmcache

import (
	"os"
	"path/filepath"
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
