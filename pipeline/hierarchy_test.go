package pipeline

import (
	"fmt"
	"strings"
	"testing"
)

func TestAutoRanksUndirectedHierarchies(t *testing.T) {
	for name, body := range map[string]string{
		"tree":      "S--{NP VP}; NP--{Det Noun}; VP--{V PP}; PP--on",
		"one fork":  "a--{b c}",
		"peers":     "net--wall--core--{s t}; s--{w x}; t--{y z}; y--z",
		"tiers":     "{r s t}--{a b c}; a--{u v}; c--w",
		"funnel":    "in--{a b c}--out",
		"ports":     "a:s--b:n; b:s--c:n",
		"clusters":  "subgraph cluster_a {a--b} subgraph cluster_b {c--d} top--a; top--c",
		"dot, pins": `layout=dot; a [pos="0,0!"]; b [pos="0,3!"]; c [pos="3,3!"]; a--b--c`,
	} {
		text := "graph {" + body + "}"
		p, g := pictureOf(t, text, Options{}), parse(t, text)
		ranked := pictureOf(t, "graph { rankdir=TB; "+body+"}", Options{Layout: "layered"})
		again := pictureOf(t, dotOf(t, p.result), Options{})
		for _, e := range g.Edges {
			tail, head := g.Nodes[e.Tail].Name, g.Nodes[e.Head].Name
			if p.y(tail) <= p.y(head) || p.y(tail) != ranked.y(tail) || again.y(tail) != p.y(tail) {
				t.Errorf("%s: %s is at %v, and at %v when drawn again, over %s at %v", name, tail, p.y(tail), again.y(tail), head, p.y(head))
			}
		}
	}
}

func TestAutoKeepsPlanarForWhatHasNoTop(t *testing.T) {
	var grid, star strings.Builder
	for i := range 12 {
		fmt.Fprintf(&star, "hub--%d;", i)
		fmt.Fprintf(&grid, "r%dc%d--r%[1]dc%[3]d; r%[2]dc%[1]d--r%[3]dc%[1]d;", i/3, i%3, i%3+1)
	}
	for name, body := range map[string]string{
		"grid":               grid.String(),
		"star":               star.String(),
		"ring":               "a--b--c--d--e--a; a--{x y}",
		"ring in two halves": "a--b--c--f; a--d--e--f",
		"cube":               "0--{1 2 4}; 1--{3 5}; 2--{3 6}; 4--{5 6}; {3 5 6}--7",
		"mirrored":           "{a b c}--{d e f}",
		"child first":        "{a b}--c; {d e}--f; {c f}--g",
		"molecule":           "C1--{H1 H2 H3 C2}; C2--{H4 H5 OH}",
		"entities":           "{node [shape=box] a b} r [shape=diamond]; a--{x y r}; r--b; b--{u v}",
		"lengths":            "a--{b c}; b--{d e} [len=2]",
		"spring settings":    "start=3; a--{b c}; b--{d e}",
		"map":                `a [pos="0,0"]; b [pos="90,90"]; c [pos="-90,90"]; a--{b c}`,
		"needless crossing":  "{a b}--{c d e}",
	} {
		text := "graph {" + body + "}"
		got, want := pictureOf(t, text, Options{}), pictureOf(t, text, Options{Layout: "planar"})
		for node := range want.Nodes {
			if got.Nodes[node].Box != want.Nodes[node].Box {
				t.Errorf("%s: %s is at %v, but in planar at %v", name, node, got.Nodes[node].Box, want.Nodes[node].Box)
				break
			}
		}
	}
}
