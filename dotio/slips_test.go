package dotio

import (
	"fmt"
	"strings"
	"testing"
)

func TestSlipsAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"graph{\n a — b}":                       "in.gv:2:4: — (U+2014) is a dash",
		"digraph{a→b}":                          "in.gv:1:9: → (U+2192) is a dash or an arrow",
		"graph{a \x96 b}":                       "is a dash", // in Windows-1252
		"graph{a[label=“x”]}":                   "in.gv:1:15: “ is a typographic quote",
		"graph{a；b}":                            "write ;",
		"graph{\n\u3000rankdir=LR}":             "in.gv:2:1: an ideographic space",
		"graph{a\u00a0b}":                       "a special space (U+00A0)",
		"graph{x\u00ady}":                       "an invisible character (U+00AD)",
		"graph{b\n\u200bb}":                     `in.gv:2:1: "\u200bb" and "b" are two nodes, whose names differ only by an invisible character`,
		"graph{\"a\u00a0b\" -- \"a b\"}":        "in.gv:1:7: \"a\\u00a0b\" and \"a b\" are two nodes",
		"graph{\"山\u3000\" -- 山}":               "differ only by an ideographic space",
		"graph{a[color=#ff0000\nred]}":          "in.gv:1:15: # starts a comment",
		"graph{\"\x93\xfa\x96\x7b\x8c\xea\"}":   "such as Shift-JIS",
		"graph{\"\xcc\xee\xf1\xea\xe2\xe0\"}":   "Windows-1251",
		"graph{\"gr\xf6\xdfe\" -- \"caf\xe9\"}": "set charset=latin1",
	} {
		got := readOne(t, text).Warnings
		if len(got) == 0 || !strings.Contains(got[0], want) || len(got) > 1 && !strings.Contains(got[1], "not UTF-8") {
			t.Errorf("%q: got %q, want %s", text, got, want)
		}
	}
}

func TestOrdinaryTextIsNoSlip(t *testing.T) {
	const text = "graph{サーバー -- l’eau -- می\u200cرود -- \"山田\u3000太郎\" -- \"a — “b”\" -- °C [label=\"x\u200by\" a=1,b=2]}"
	if got := readOne(t, text).Warnings; len(got) > 0 {
		t.Error(got)
	}
}

func TestFaultsNameTheirRealCause(t *testing.T) {
	for text, want := range map[string]string{
		"graph{\na [label=“Hello world”]}":                  "in.gv:2:10: “ is a typographic quote",
		"graph{\na [label=\x93Hello world\x94]}":            "in.gv:2:10: “ is a typographic quote",
		"graph{\na [label=\"Hello”]\nb [label=\"a b\"]\n}":  "line 2 ends in a typographic quote",
		"digraph{a –> b}":                                   "in.gv:1:11: – (U+2013) is a dash",
		"digraph{a <- b}":                                   "dir=back",
		"graph{a[width=2in]}":                               `in.gv:1:15: the number "2" ends here`,
		"graph{a --> b}":                                    "one hyphen",
		"graph\u00a0G {}":                                   "in.gv:1:1: a special space",
		"```dot\ngraph{}\n```":                              "in.gv:1:1: ``` is a Markdown code fence",
		"graph{}\n~~~":                                      "in.gv:2:1: ~~~ is a Markdown code fence",
		"graph{a[width=2,5]}":                               "in.gv:1:15: the comma ends this value",
		"graph{size=7,5}":                                   "in.gv:1:12: the comma ends this value",
		"graph{a[color=#ff0000]\nb--c}":                     "in.gv:1:15: # starts a comment",
		"graph{\"\x95\\\" -- \"\x8b@\x94\\\"}":              "Shift-JIS",
		"graph{\x83\x66\x81\x5b\x83\x5e}":                   "Shift-JIS",
		"graph{charset=sjis \"\x95\\\"}":                    `in.gv:1:15: charset "sjis" is not supported`,
		"graph{caf\xe9[label=x] a->b}":                      "a graph joins nodes with --",
		"graph{a[label=\"caf\xe9\\n\"] a->b}":               "a graph joins nodes with --",
		"graph{a — b\nc -> d}":                              "in.gv:2:3: a graph joins",
		"graph{a[label=\"“x”\"] b[label=\"y\nz\"]\nc -> d}": "for -> write digraph",
	} {
		if _, err := Read("in.gv", []byte(text)); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(want, "joins") && strings.Contains(err.Error(), "typographic") {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTextAfterAGraph(t *testing.T) {
	for _, c := range []struct {
		text           string
		graphs         int
		fails, warning bool
	}{
		{"graph{}\n@enddot\n", 1, false, false},
		{"graph{}\x00", 1, false, false},
		{"graph{}\n\x00\x00\n", 1, false, false},
		{"@startdot\ngraph{}\n@enddot\n@startdot x\ngraph{}\n@enddot", 2, false, false},
		{"graph{}\n@enddot\nprose {", 1, false, true},
		{"graph{}\x00graph{}", 1, false, true},
		{"graph{};", 1, false, false},
		{"graph{} ;; // end", 1, false, false},
		{"graph{}; graph{}", 1, false, true},
		{"@startdot\ngraph{};\n@enddot\n@startdot\ngraph{};\n@enddot", 2, false, false},
		{"; graph{}", 0, true, false},
		{"graph{}@ {", 1, false, true},
		{"graph{} /* open", 1, false, true},
		{`graph{} "open`, 1, false, true},
		{"graph{} graph{ /* open", 1, true, false},
		{"graph{} graph{a--} graph{}", 1, true, false},
		{"graph{}}", 1, true, false},
		{"/* open", 0, true, false},
		{"@ graph{}", 0, true, false},
	} {
		graphs, err := Read("in.gv", []byte(c.text))
		if len(graphs) != c.graphs || (err != nil) != c.fails || c.graphs > 0 && (len(graphs[c.graphs-1].Warnings) > 0) != c.warning {
			t.Errorf("%q: got %d graphs and %v, want %+v", c.text, len(graphs), err, c)
		}
	}
}

func TestCopiesOfDefaultsAreLimited(t *testing.T) {
	var many, nodes strings.Builder
	for i := range 400 {
		fmt.Fprintf(&many, "k%d=1 ", i)
	}
	for i := range 60_000 {
		fmt.Fprintf(&nodes, "%d ", i)
	}
	list, chain := "["+many.String()+"]", strings.ReplaceAll(nodes.String(), " ", "--")+"0 "
	for name, body := range map[string]string{
		"nodes": "node" + list + nodes.String(), "edges": "edge" + list + chain, "in a subgraph": "{node" + list + nodes.String() + "}",
		"late for nodes": nodes.String() + "node" + list, "late for edges": chain + "edge" + list,
		"long": "{node[k=" + strings.Repeat("x", 100_000) + "]" + nodes.String() + "}",
	} {
		if _, err := Read("in.gv", []byte("graph{"+body+"}")); err == nil || !strings.Contains(err.Error(), "limit of 20000000") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	readOne(t, "graph{node["+strings.Join(strings.Fields(many.String())[:40], " ")+"]"+chain+"}")
}
