//go:build unix

package e2e

import (
	"html"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/pipeline"
)

const (
	oldVersion = `digraph { label="Shop & <more>"
		subgraph cluster_old { label=Old; mail }  subgraph cluster_core { label=Core; db }
		api -> z; api -> y; api -> x; x -> db; y -> mail; z -> db [label=reads] }`
	newVersion = `digraph { label="Shop & <more>"
		subgraph cluster_core { label=Core; db [label=store, class=mine] }
		api -> x; api -> y; api -> z; x -> db; z -> db [label=writes]; x -> cache }`
)

// marked lists the titles of the objects of a class in an SVG.
func marked(svg, class string) (titles []string) {
	for _, m := range matches(`class="[^"]*\b`+class+`"[^>]*>\s*<title>([^<]*)`, svg) {
		titles = append(titles, html.UnescapeString(m[0]))
	}
	slices.Sort(titles)
	return titles
}

func TestDiffMarksTheChangesInEveryLayout(t *testing.T) {
	s := newShell(t, "")
	s.write("old.gv", oldVersion)
	s.write("new.gv", newVersion)
	layouts := []string{"fdp"}
	for _, l := range pipeline.Layouts() {
		layouts = append(layouts, l.Name)
	}
	for _, layout := range layouts {
		s.wantExit(0, "--diff old.gv new.gv -Tsvg -o out.svg -K"+layout,
			"new.gv: 1 node and 1 edge added; 1 node, 1 edge and 1 cluster removed; 1 node and 1 edge changed\n",
			"  + cache\n", "  - y -> mail\n", "  ~ db (class, label)\n")
		svg := s.read("out.svg")
		for class, want := range map[string][]string{
			"canon-added": {"cache", "x->cache"}, "canon-removed": {"cluster_old", "mail", "y->mail"}, "canon-changed": {"db", "z->db"},
		} {
			if got := marked(svg, class); !slices.Equal(got, want) {
				t.Errorf("-K%s: %s has %q, want %q", layout, class, got, want)
			}
		}
		s.wantIn(layout, html.UnescapeString(svg), ">+ added<", ">- removed<", ">~ changed<", "Shop & <more>", "(was: reads)", "mine canon-changed", "stroke-dasharray")
	}
	s.wantExit(0, "--diff old.gv new.gv -Tpng -o out.png -Tdot -o out.gv")
	s.picture("out.png")
	s.wantOrder("out.gv", "z", "x") // as in the old version

	s.wantExit(0, "new.gv -o new.out -Tsvg")
	s.wantExit(0, "--diff old.gv new.gv -o out.gv --like new.out")
	if was := s.positions("new.out").Nodes; was["x"].Box.Min.X < was["z"].Box.Min.X {
		s.wantOrder("out.gv", "x", "z")
	} else {
		s.wantOrder("out.gv", "z", "x")
	}
}

func TestDiffOfFilesThatComeAndGo(t *testing.T) {
	s := newShell(t, "")
	s.write("a.gv", newVersion)
	s.write("two.gv", "digraph p { a } digraph q { b }")
	s.write("bad.gv", "digraph { a ->")
	s.wantExit(0, "--diff /dev/null a.gv", "6 nodes, 6 edges and 1 cluster added\n")
	s.wantExit(0, "--diff a.gv /dev/null -Tsvg", "6 nodes, 6 edges and 1 cluster removed\n")
	s.wantExit(0, "a.gv -Krectdual -o drawn.gv")
	s.wantExit(0, "--diff drawn.gv a.gv -Gcanon_layout=rectdual", "a.gv: no changes\n")
	s.stdin = "digraph q { b }"
	s.wantExit(0, "--diff - two.gv", "two.gv: 1 node added\n  + a\ntwo.gv: no changes\n")
	s.wantExit(1, "--diff bad.gv a.gv", "bad.gv:1:")
	s.wantExit(2, "--diff absent a.gv", "absent: cannot read")
	s.wantExit(1, "--diff a.gv a.gv a.gv", "name only one")
}
