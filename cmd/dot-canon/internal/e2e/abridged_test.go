//go:build unix

package e2e

import (
	"io/fs"
	"path/filepath"
	"testing"
)

func TestOwnLayoutsNeverLoadTheWholeGraphviz(t *testing.T) {
	s := newShell(t, "")
	s.env = []string{"HOME=" + s.dir}
	loadedWhole := func() (found bool) {
		filepath.WalkDir(s.dir, func(_ string, entry fs.DirEntry, _ error) error {
			found = found || entry.Name() == "wasm"
			return nil
		})
		return found
	}
	s.stdin = `digraph { label=t; subgraph cluster { label=c; a [xlabel=x] } a -> b [label=l, headlabel=h, xlabel=x]; b -> b; a -> c [style=invis] } graph {} graph { a }`
	for _, layout := range []string{"-Kauto", "-Krectdual"} {
		if s.run(program, layout, "-Tsvg", "-Tpng", "-Tpdf", "-Tcmapx", "-Tjson"); loadedWhole() {
			t.Fatalf("%s needs what package gvmodule leaves out", layout)
		}
	}
	if s.run(program, "-Kneato", "-Tsvg"); !loadedWhole() {
		t.Error("the cache does not show the whole module even where it is needed")
	}
}
