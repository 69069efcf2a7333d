package pipeline

import (
	"slices"
	"strings"
	"testing"
)

func TestWarningsNameTheirEdgeOrNode(t *testing.T) {
	for _, c := range []struct {
		text        string
		opts        Options
		place, what string
	}{
		{"digraph{\nx->y\n{rank=min b}\na->b}", Options{}, "4:2", "against rankdir"},
		{"digraph{\nx->y\n{rank=min b}\nx->a\n  ->b}", Options{}, "5:3", "against rankdir"},
		{"digraph{pack=true\nx->y\n{rank=min b}\na->b}", Options{Sorted: true}, "4:2", "against rankdir"},
		{"digraph{\n{rank=same a b}\nb->c\nb->a}", Options{Layout: "visibility"}, "4:2", "cannot share a rank"},
		{"digraph{a[shape=record label=\"<p>\"]\na:p->x\nb:p->x}", Options{}, "3:4", "has no port"},
		{"digraph{compound=true subgraph cluster_c{a}\nx->a[lhead=cluster_c]\nx->b[lhead=cluster_c]}", Options{}, "3:2", "lhead is ignored"},
		{"graph{x--y\na[area=100000]\n b[area=1]\na--b}", Options{Layout: "rectdual"}, "3:2", "ten-thousandth"},
	} {
		r, err := Layout(t.Context(), parse(t, c.text), c.opts)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.ContainsFunc(r.Warnings, func(w string) bool {
			return strings.HasPrefix(w, "in.gv:"+c.place+": ") && strings.Contains(w, c.what)
		}) {
			t.Errorf("%s: want %q at %s, got %q", c.text, c.what, c.place, r.Warnings)
		}
	}
}
