package pipeline

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
)

func stored(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// eachStored runs test on all that releases have written; see testdata/README.md.
func eachStored(t *testing.T, test func(t *testing.T, source, written string)) {
	paths, _ := filepath.Glob("../testdata/written/*/*.gv")
	if len(paths) == 0 {
		t.Fatal("no stored output")
	}
	for _, path := range paths {
		source, _, _ := strings.Cut(filepath.Base(path), ".")
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), "../testdata/written/"), func(t *testing.T) {
			test(t, stored(t, "../testdata/sources/"+source+".gv"), stored(t, path))
		})
	}
}

// attributes returns the values that g sets, by object and name.
func attributes(g *dotio.Graph) map[[2]string]string {
	values := map[[2]string]string{}
	add := func(object string, attrs *dotio.Attrs) {
		for values[[2]string{object}] != "" { // parallel edges and unnamed subgraphs
			object += "'"
		}
		values[[2]string{object}] = "present"
		for a := range attrs.All() {
			if a.Value != "" && a.Value != `\N` {
				values[[2]string{object, a.Name}] = a.Value
			}
		}
	}
	add("graph "+g.Name, g.Attrs)
	for _, s := range g.Subgraphs {
		add("subgraph "+s.Name, s.Attrs)
	}
	for _, n := range g.Nodes {
		add("node "+n.Name, n.Attrs)
	}
	for _, e := range g.Edges {
		add("edge "+g.Nodes[e.Tail].Name+" "+g.Nodes[e.Head].Name, e.Attrs)
	}
	return values
}

func TestStoredOutputKeepsItsPicture(t *testing.T) {
	eachStored(t, func(t *testing.T, _, written string) {
		kept := layOut(t, written, Options{})
		if !kept.Placed || kept.Engine != "nop2" || len(kept.Warnings) > 0 {
			t.Errorf("placed %t by %s, with warnings %q", kept.Placed, kept.Engine, kept.Warnings)
		}
		again := dotOf(t, kept)
		if !maps.Equal(attributes(parse(t, again)), attributes(parse(t, written))) {
			t.Errorf("it is not kept as it is:\n%s", firstDifference(written, again))
		}
	})
}

// A new layout of the output must start from what the author wrote, and not from
// the sizes and shapes that the release gave the nodes.
func TestStoredOutputGivesBackItsSource(t *testing.T) {
	eachStored(t, func(t *testing.T, source, written string) {
		want, got := layOut(t, source, Options{Layout: "layered"}), layOut(t, written, Options{Layout: "layered"})
		if !slices.Equal(got.Warnings, want.Warnings) {
			t.Errorf("the warnings are %q, want %q", got.Warnings, want.Warnings)
		}
		have := attributes(got.graph)
		for key, value := range attributes(want.graph) {
			// These are acted on and dropped, or replaced by the layout's own.
			if name := key[1]; name == "ratio" || name == "concentrate" || name == "_background" {
				continue
			}
			if strings.ReplaceAll(have[key], "WIDTH=", "width=") != value { // a table's sizes come back in capitals
				t.Errorf("%s: %s is %.80q, want %.80q", key[0], key[1], have[key], value)
			}
		}
		if a, b := got.page.scene.Ratio, want.page.scene.Ratio; a != b {
			t.Errorf("the ratio is %v, want %v", a, b)
		}
		if strings.Contains(written, "fontcolor") { // a theme's fonts stay, and change the sizes
			return
		}
		for i, n := range want.graph.Nodes {
			k := slices.IndexFunc(got.graph.Nodes, func(m dotio.Node) bool { return m.Name == n.Name })
			a, b := got.page.scene.Nodes[k], want.page.scene.Nodes[i]
			if a.Size != b.Size || a.BoxSize != b.BoxSize || a.Dot != b.Dot || a.Invisible != b.Invisible {
				t.Errorf("node %s is %v %v, want %v %v", n.Name, a, *a.NodeLook, b, *b.NodeLook)
			}
		}
	})
}
