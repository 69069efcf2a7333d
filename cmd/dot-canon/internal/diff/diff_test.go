package diff

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
)

func read(t *testing.T, text string) *dotio.Graph {
	t.Helper()
	graphs, err := dotio.Read("in.gv", []byte(text))
	if err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return graphs[0]
}

func TestChanges(t *testing.T) {
	for _, c := range [][3]string{
		{`digraph { a -> b; b -> c }`, `digraph { c [label=c] b -> c [color=""] /* x */ a [label="\N"] a -> b }`, ``},
		{`graph { a -- b }`, `graph { b -- a }`, ``},
		{`digraph { a -> b }`, `digraph { b -> a }`, `+ b -> a; - a -> b`},
		{`digraph { a }`, `digraph { a [label=""] }`, `~ a (label)`},
		{`digraph { a -> b [label=x] a -> b [label=y] }`, `digraph { a -> b [label=y] }`, `- a -> b`},
		{`digraph { a -> b [label=x] a -> b [label=y] }`, `digraph { a -> b [label=y dir=both] a -> b [label=x] }`, `~ a -> b (dir)`},
		{`digraph { a:p -> b }`, `digraph { a:q -> b }`, `~ a -> b (tailport)`},
		{`digraph { subgraph cluster_a { a b } }`, `digraph { subgraph cluster_a { a } b }`, `~ b (cluster)`},
		{`digraph { subgraph cluster_a { a } }`, `digraph { a }`, `- subgraph cluster_a`},
		{`digraph { subgraph cluster_a { a } }`, `digraph { fontsize=9 subgraph cluster_a { a } }`, `~ graph (fontsize)`},
		{`digraph { a b }`, `digraph { {rank=same a b} }`, `~ graph (rank sets)`},
		{`graph { a -- b }`, `digraph { b -> a }`, `~ graph (direction)`},
		{"graph { a [label=\"x\ny\"] }", "graph { a [label=\"x\r\ny\"] \"\x1b b\" }", `+ "\x1b b"`},
	} {
		if got := strings.Join(Compare(read(t, c[0]), read(t, c[1])).Changes(), "; "); got != c[2] {
			t.Errorf("%s to %s: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestNotes(t *testing.T) {
	for _, c := range [][3]string{
		{`label=old`, `label=new color=red`, `(was: old, color)`},
		{`label="one\ltwo\l"`, `label="one\lthree\l"`, `(+ three, - two)`},
		{`shape=record label="{<p>id|fax}"`, `shape=record label="{<p>id|<q>a\|b}"`, `(+ a\|b, - fax)`},
		{`label=<<table><tr><td>id</td></tr></table>>`, `label=<<table><tr><td>id</td></tr><tr><td><b>a&amp;b</b></td><td>text</td></tr></table>>`, `(+ a&amp;b text)`},
		{`label=<x>`, `label=<<b>x</b>>`, `(label)`},
	} {
		attrs := Compare(read(t, "graph { a ["+c[0]+"] }"), read(t, "graph { a ["+c[1]+"] }")).Union(false).Nodes[0].Attrs
		if got := attrs.Get("label") + attrs.Get("xlabel"); !strings.HasSuffix(got, c[2]) {
			t.Errorf("%s to %s: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func randomGraph(r *rand.Rand) string {
	text, depth := []string{"digraph {", "strict digraph {"}[r.IntN(2)], 1
	for range 14 {
		switch r.IntN(8) {
		case 0:
			text, depth = text+fmt.Sprintf(" subgraph cluster_%d {", r.IntN(3)), depth+1
		case 1:
			text += fmt.Sprintf(" {rank=same n%d n%d}", r.IntN(8), r.IntN(8))
		case 2, 3:
			if depth > 1 {
				text, depth = text+"}", depth-1
			}
		case 4:
			text += fmt.Sprintf(" n%d [shape=%s]", r.IntN(8), []string{"point", "record", "plain"}[r.IntN(3)])
		default:
			text += fmt.Sprintf(" n%d -> n%d%s", r.IntN(8), r.IntN(8), []string{"", "[key=k]", "[label=x]"}[r.IntN(3)])
		}
	}
	return text + strings.Repeat("}", depth)
}

// census counts the nodes and edges of a graph by name, but for those of one class.
func census(g *dotio.Graph, without string) map[string]int {
	counts := map[string]int{}
	for _, n := range g.Nodes {
		if n.Attrs.Get("class") != without {
			counts[n.Name]++
		}
	}
	for _, e := range g.Edges {
		if e.Attrs.Get("class") != without {
			counts[g.Nodes[e.Tail].Name+"->"+g.Nodes[e.Head].Name]++
		}
	}
	return counts
}

// Without what is added the union is the old graph, and without what is removed the new one.
func TestUnionHoldsBothVersions(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		texts := [2]string{randomGraph(r), randomGraph(r)}
		old, new := read(t, texts[0]), read(t, texts[1])
		union := Compare(old, new).Union(seed%2 == 0)
		var written strings.Builder
		if _, err := union.WriteTo(&written); err != nil {
			t.Fatalf("%q: %v", texts, err)
		}
		back := read(t, written.String())
		if !maps.Equal(census(back, "canon-added"), census(old, "-")) || !maps.Equal(census(back, "canon-removed"), census(new, "-")) {
			t.Fatalf("%q give\n%s", texts, &written)
		}
		if lines := slices.Concat(Compare(old, read(t, texts[0])).Changes(), Compare(new, read(t, texts[1])).Changes()); lines != nil {
			t.Fatalf("%q differ from themselves: %q", texts, lines)
		}
		if seed%10 == 0 {
			if _, err := pipeline.Layout(t.Context(), union, pipeline.Options{}); err != nil {
				t.Fatalf("%q: %v", texts, err)
			}
		}
	}
}
