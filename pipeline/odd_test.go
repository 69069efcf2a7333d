package pipeline

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
)

// survives checks that a graph is either refused in a documented way, or
// written with every position a number.
func survives(t *testing.T, g *dotio.Graph, opts Options) {
	r, err := Layout(t.Context(), g, opts)
	if err != nil {
		if !errors.As(err, new(*dotio.Error)) && !errors.As(err, new(*OptionError)) &&
			!errors.As(err, new(*RefusalError)) && !errors.As(err, new(*LimitError)) {
			t.Fatalf("an error of no documented type: %v", err)
		}
		return
	}
	text := dotOf(t, r)
	again := layOut(t, text, Options{})
	if !again.Placed {
		t.Fatalf("the output lacks a position:\n%s", text)
	}
	check := func(attrs *dotio.Attrs) {
		const farthest = 1e13 // beyond it lies what was not a number
		for _, name := range []string{"pos", "bb", "lp", "xlp", "head_lp", "tail_lp"} {
			for _, x := range numbers(attrs.Get(name)) {
				if !(-farthest < x && x < farthest) {
					t.Fatalf("%s=%s in:\n%s", name, attrs.Get(name), text)
				}
			}
		}
	}
	check(again.graph.Attrs)
	for _, n := range again.graph.Nodes {
		check(n.Attrs)
	}
	for _, e := range again.graph.Edges {
		check(e.Attrs)
	}
}

// oddGraph returns a small graph whose attributes have extreme and senseless values.
func oddGraph(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 3))
	attrs := func(numeric string, others ...string) (list string) {
		for range r.IntN(4) {
			if r.IntN(2) == 0 {
				list += " " + pick(r, others...)
			} else {
				list += fmt.Sprintf(" %s=%q", pick(r, strings.Fields(numeric)...),
					pick(r, "0", "0", "-1", "0.001", "1", "3", "1e9", "1e999", "NaN", "x", "", "0,0", "5,1e9"))
			}
		}
		return "[" + list + "]"
	}
	node := func() string { return fmt.Sprint("n", r.IntN(6)) }
	header, op := "graph { graph", "--"
	if r.IntN(2) == 0 {
		header, op = "digraph { graph", "->"
	}
	header += attrs("nodesep ranksep ratio size fontsize canon_gap", "label=title", "rankdir=LR", "rankdir=BT", "ordering=out",
		"concentrate=true", "newrank=true", "canon_fill=1", "canon_grid=1", "canon_strict=1", "canon_sorted=1", "canon_gap=0",
		"canon_theme="+pick(r, Themes()...), "canon_show="+quote(pick(r, Overlays()...)), "canon_derive="+pick(r, Derivations()...))
	statements := []string{"compound=true"}
	for range r.IntN(12) {
		switch r.IntN(6) {
		case 0, 1:
			statements = append(statements, node()+attrs("width height margin peripheries fontsize area pos sides skew orientation",
				"shape=point", "shape=polygon", "shape=star", "shape=plain", `shape=record label="<p>|{}"`, `label=""`, "fixedsize=true",
				"fixedsize=shape", "style=invis", "xlabel=x", "canon_side=north", "canon_side=south", `pos="1,1"`, `pos="1,2"`))
		case 2:
			statements = append(statements, "subgraph "+pick(r, "", "cluster_a", "cluster_b")+" { graph"+
				attrs("margin fontsize", "label=wing", "rank=same", "rank=min", "rank=sink", "style=invis")+
				node()+" subgraph "+pick(r, "", "cluster_c")+"{"+node()+"}}")
		default:
			statements = append(statements, node()+pick(r, "", "", ":p", ":n", ":p:sw")+op+node()+pick(r, "", "", ":p", ":e")+
				attrs("weight minlen arrowsize fontsize", "label=x", "headlabel=h", "xlabel=x", "dir=both", "style=invis",
					"constraint=false", "lhead=cluster_a", "ltail=cluster_b"))
		}
	}
	return join(header, statements)
}

func TestOddAttributes(t *testing.T) {
	eachLayout(t, func(t *testing.T, opts Options) {
		for seed := range 10 * *seeds {
			text := oddGraph(seed)
			if !t.Run(fmt.Sprint(seed), func(t *testing.T) { survives(t, parse(t, text), opts) }) {
				t.Log(text)
			}
		}
	})
}

func FuzzLayout(f *testing.F) {
	for seed := range uint64(16) {
		f.Add(oddGraph(seed), uint8(seed))
	}
	f.Fuzz(func(t *testing.T, text string, layout uint8) {
		if graphs, _ := dotio.Read("in.gv", []byte(text)); len(graphs) > 0 && len(graphs[0].Edges) < 60 {
			names := layoutNames()
			survives(t, graphs[0], Options{Layout: names[int(layout)%len(names)], Connectivity: true})
		}
	})
}

func TestTextStaysText(t *testing.T) {
	const text = "\"a\\\"]; b [x=<&>\n{|}\\\\\""
	source := fmt.Sprintf(`graph %[1]s { subgraph "cluster"+%[1]s { label=%[1]s %[1]s } %[1]s -- p [label=%[1]s] p [shape=point tooltip=%[1]s] }`, text)
	want := parse(t, source).Name
	eachLayout(t, func(t *testing.T, opts Options) {
		g := parse(t, dotOf(t, layOut(t, source, opts)))
		if len(g.Nodes) != 2 || len(g.Edges) != 1 || g.Name != want || g.Nodes[0].Name != want ||
			g.Edges[0].Attrs.Get("label") != want || g.Subgraphs[0].Attrs.Get("label") != want || g.Nodes[1].Attrs.Get("tooltip") != want {
			t.Errorf("got %+v", g)
		}
	})
}
