package dotio

import (
	"fmt"
	"strings"
	"testing"
)

// A large table is read ahead in, whatever stands there: quoted text, comments, a
// word longer than the look ahead, or the end of the file.
func TestNamesOfALargeGraphKeepTheirNodes(t *testing.T) {
	const n = cachedSlots/2 + 5000
	name := func(i int) string { return fmt.Sprintf([]string{"n%d", "a_long_name_%d", "é %d"}[i%3], i) }
	var text strings.Builder
	text.WriteString("graph {")
	for i := range n {
		fmt.Fprintf(&text, "%q -- %q /* n0 */\n", name(i), name(i/2))
	}
	text.WriteString("n0 [label=" + strings.Repeat("x", 5000) + "]; n0; n3}")
	graphs, err := Read("large.gv", []byte(text.String()))
	if err != nil {
		t.Fatal(err)
	}
	g := graphs[0]
	if len(g.Nodes) != n || len(g.Edges) != n {
		t.Fatalf("%d nodes and %d edges, want %d of each", len(g.Nodes), len(g.Edges), n)
	}
	for i, e := range g.Edges {
		if tail, head := g.Nodes[e.Tail].Name, g.Nodes[e.Head].Name; tail != name(i) || head != name(i/2) {
			t.Fatalf("edge %d joins %q and %q", i, tail, head)
		}
	}
}
