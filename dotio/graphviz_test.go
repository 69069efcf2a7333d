package dotio

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

// dump makes Graphviz print what it has read, one fact to a line.
const dump = `BEGIN { int i; graph_t s, c, queue[int]; node_t n; edge_t e; int first, last; }
BEG_G {
	printf("graph %d %d\n", isDirect($), isStrict($));
	first = 0; last = 0; queue[last++] = $;
	while (first < last) {
		s = queue[first++];
		for (c = fstsubg(s); c; c = nxtsubg(c)) queue[last++] = c;
		if (s != $ && index(s.name, "%") != 0) {
			printf("subgraph %s k=%s edges=%d", s.name, aget(s, "k"), nEdges(s));
			for (n = fstnode(s); n; n = nxtnode_sg(s, n)) printf(" %s", n.name);
			printf("\n");
		}
	}
	i = 0;
}
N { printf("node %d %s k=%s j=%s\n", i++, $.name, aget($, "k"), aget($, "j")); }
E { printf("edge %s %s k=%s j=%s %s %s\n", $.tail.name, $.head.name,
	aget($, "k"), aget($, "j"), aget($, "tailport"), aget($, "headport")); }`

func factsByGraphviz(t *testing.T, text string) [][]string {
	out, _ := testenv.Pipe(t, text, "gvpr", "-q", dump)
	var graphs [][]string
	for line := range strings.Lines(out) {
		if strings.HasPrefix(line, "graph ") {
			graphs = append(graphs, nil)
		}
		graphs[len(graphs)-1] = append(graphs[len(graphs)-1], line)
	}
	for _, facts := range graphs {
		slices.Sort(facts)
	}
	return graphs
}

func randomBody(r *rand.Rand, op string, depth int) string {
	list := func() string { return fmt.Sprintf("[%c=%d]", "kj"[r.IntN(2)], r.IntN(4)) }
	side := func() string {
		switch name := string(rune('a' + r.IntN(8))); {
		case depth < 3 && r.IntN(6) == 0:
			return []string{"", "subgraph ", "subgraph s", "subgraph t"}[r.IntN(4)] + randomBody(r, op, depth+1)
		case r.IntN(6) == 0:
			return name + []string{":n", ":p:s", ",z"}[r.IntN(3)]
		default:
			return name
		}
	}
	var statements []string
	for range r.IntN(6) {
		statements = append(statements, []func() string{
			side,
			func() string { return "a" + list() },
			func() string { return side() + op + side() },
			func() string { return side() + op + side() + op + side() + list() },
			func() string { return []string{"node", "edge", "graph"}[r.IntN(3)] + list() },
		}[r.IntN(5)]())
	}
	return "{" + strings.Join(statements, ";") + "}"
}

// What we write states every attribute and member outright, so if Graphviz finds
// the same facts in it as in the source, we have read the source as it does.
func TestGraphvizReadsTheSame(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var sources, ours []string
	for i := range 1000 {
		text := "graph" + randomBody(r, "--", 0)
		if i%2 == 0 {
			text = "digraph" + randomBody(r, "->", 0)
		}
		if i%6 == 0 {
			text = "strict " + text
		}
		sources, ours = append(sources, text), append(ours, written(t, readOne(t, text)))
	}
	want, got := factsByGraphviz(t, strings.Join(sources, "\n")), factsByGraphviz(t, strings.Join(ours, "\n"))
	if len(want) != len(sources) || len(got) != len(sources) {
		t.Fatalf("Graphviz read %d and %d graphs of %d", len(want), len(got), len(sources))
	}
	for i := range sources {
		if !slices.Equal(got[i], want[i]) {
			t.Fatalf("%s\nhas %q\nbut was written as\n%swith %q", sources[i], want[i], ours[i], got[i])
		}
	}
}

func TestGraphvizReadsLongStrings(t *testing.T) {
	long := strings.Repeat("x", 50_000)
	g := &Graph{Nodes: []Node{{"a", (*Attrs)(nil).With(Attr{Name: "k", Value: long})}}}
	if out, _ := testenv.Pipe(t, written(t, g), "gvpr", `N { print(length($.k)); }`); out != "50000\n" {
		t.Errorf("Graphviz read a string of length %s", out)
	}
}
