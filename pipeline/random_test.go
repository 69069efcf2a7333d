package pipeline

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// A recipe says what a random DOT graph has besides a planar graph.
type recipe struct {
	name                        string
	dressed                     bool // shapes, labels, loops and parallel edges
	extraEdges, clusters, ports bool
	ranks                       bool // rank sets, with labelled parallel edges inside them
	compound                    bool // labelled edges that stop at frames
}

var recipes = []recipe{
	{name: "bare"},
	{name: "dressed", dressed: true},
	{name: "non-planar", extraEdges: true},
	{name: "clusters", clusters: true},
	{name: "ports", ports: true},
	{name: "ranks", dressed: true, ranks: true},
	{name: "compound", clusters: true, compound: true},
	everything,
}

var everything = recipe{name: "everything", dressed: true, extraEdges: true, clusters: true, ports: true}

func (c recipe) mayCross() bool { return c.extraEdges || c.clusters || c.ports }

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

// statements returns the first line and the statements of a random graph. They
// mean the same in any order. Higher seeds give larger graphs.
func (c recipe) statements(seed uint64) (header string, list []string) {
	r := rand.New(rand.NewPCG(seed, 1))
	n := 5 + r.IntN(4+int(min(seed, 24)))
	header, op := "graph {", " -- "
	if seed%2 == 0 {
		header, op = "digraph { rankdir="+pick(r, "TB", "LR", "BT", "RL"), " -> "
	}
	if c.compound {
		header += " compound=true"
	}
	var wings [3]string
	wingOf := map[int32]string{}
	for v := range n {
		attrs := ""
		if c.ports && v%2 == 0 {
			attrs = pick(r, `shape=record label="<a>one|{<b>two|<c>three}"`, `shape=none label=<<table border="0" cellborder="1">`+
				`<tr><td port="a">one</td></tr><tr><td port="b">two</td></tr><tr><td port="c">three</td></tr></table>>`)
		} else if c.dressed {
			attrs = pick(r, "", "shape=box style=rounded", "shape=diamond", "shape=doublecircle", "shape=plain", "shape=point",
				"shape=parallelogram", "width=1.5", "style=filled color=pink", "xlabel=beside") +
				pick(r, "", "", ` label="a longer label"`, ` label="two\nlines"`, " label=<<b>bold</b>>")
		}
		list = append(list, fmt.Sprintf("n%d [%s]", v, attrs))
		if wing := r.IntN(6); c.clusters && wing < len(wings) {
			wings[wing] += fmt.Sprint(" n", v)
			wingOf[int32(v)] = "cluster_" + "abc"[wing:wing+1]
		}
	}
	if c.clusters {
		list = append(list, `subgraph cluster_a { label="wing a"`+wings[0]+` subgraph cluster_b { label=b`+wings[1]+" } }",
			"subgraph cluster_c {"+wings[2]+" }")
	}
	end := func(v int32) string {
		switch {
		case c.ports && v%2 == 0:
			return fmt.Sprint("n", v, pick(r, "", ":a", ":b", ":c", ":c:e"))
		case c.ports:
			return fmt.Sprint("n", v, pick(r, "", "", "", ":n", ":sw"))
		}
		return fmt.Sprint("n", v)
	}
	edges := gen.Sparse(n, 0.25+0.75*r.Float64(), seed).EdgeList()
	for range n / 3 {
		if c.extraEdges {
			edges = append(edges, plane.Edge{U: r.Int32N(int32(n)), V: r.Int32N(int32(n))})
		}
	}
	for _, e := range edges {
		if r.IntN(4) == 0 {
			e.U, e.V = e.V, e.U
		}
		attrs := ""
		if c.dressed {
			attrs = pick(r, "", "", "", "", "label=yes", `label="two\nlines"`, "dir=both", "headlabel=1")
			if r.IntN(10) == 0 {
				list = append(list, end(e.V)+op+end([]int32{e.U, e.V}[r.IntN(2)]))
			}
		}
		if c.ranks && r.IntN(5) == 0 {
			list = append(list, "{ rank=same "+end(e.U)+" "+end(e.V)+" }")
			for range r.IntN(4) {
				list = append(list, end(e.V)+op+end(e.U)+pick(r, "", " [label=no]", ` [label="a much longer label"]`))
			}
		}
		if head := wingOf[e.V]; c.compound && head != "" && wingOf[e.U] == "" {
			attrs = "lhead=" + head + pick(r, "", " label=into")
		}
		list = append(list, end(e.U)+op+end(e.V)+" ["+attrs+"]")
	}
	return header, list
}

func (c recipe) text(seed uint64) string { return join(c.statements(seed)) }

func join(header string, statements []string) string {
	return header + "\n" + strings.Join(statements, "\n") + "\n}\n"
}
