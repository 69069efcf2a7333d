package pipeline

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

func stored(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Each testdata/written-N.gv is source.gv as some release laid it out. They are
// never regenerated: a change to the output gets a new one.
func TestStoredOutputOpensWhole(t *testing.T) {
	opts := Options{Layout: "layered"}
	want := layOut(t, stored(t, "../testdata/source.gv"), opts).page.scene
	paths, _ := filepath.Glob("../testdata/written-*.gv")
	if len(paths) == 0 {
		t.Fatal("no stored output")
	}
	for _, path := range paths {
		text := stored(t, path)
		kept := layOut(t, text, Options{})
		if !kept.Placed || kept.Engine != "nop2" || len(kept.Warnings) > 0 || dotOf(t, kept) != text {
			t.Errorf("%s is not kept as it is: %q\n%s", path, kept.Warnings, firstDifference(text, dotOf(t, kept)))
		}
		got := layOut(t, text, opts).page.scene
		if !reflect.DeepEqual(got.Nodes, want.Nodes) || !reflect.DeepEqual(got.Clusters, want.Clusters) ||
			len(got.Edges) != len(want.Edges) || got.Ratio != want.Ratio {
			t.Errorf("%s does not give back its source:\n got %v\nwant %v", path, got.Nodes, want.Nodes)
		}
	}
}
