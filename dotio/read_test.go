package dotio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func describeAttrs(attrs *Attrs) string {
	var list []string
	for a := range attrs.All() {
		if a.HTML {
			list = append(list, a.Name+"=<"+a.Value+">")
		} else if a.Name == "label" && a.Value != `\N` || a.Name != "label" && a.Value != "" {
			list = append(list, a.Name+"="+a.Value)
		}
	}
	if slices.Sort(list); list == nil {
		return ""
	}
	return "[" + strings.Join(list, " ") + "]"
}

// describe lists a graph's objects in order with the attributes that have an effect.
func describe(g *Graph) string {
	var parts []string
	// Only on a node does an empty label differ from none.
	others := func(attrs *Attrs) string {
		if attrs.Get("label") == "" {
			attrs = attrs.Without("label")
		}
		return describeAttrs(attrs)
	}
	if text := others(g.Attrs); text != "" {
		parts = append(parts, text)
	}
	for _, n := range g.Nodes {
		parts = append(parts, n.Name+describeAttrs(n.Attrs))
	}
	for _, e := range g.Edges {
		parts = append(parts, g.Nodes[e.Tail].Name+">"+g.Nodes[e.Head].Name+others(e.Attrs))
	}
	for _, s := range g.Subgraphs {
		parts = append(parts, fmt.Sprintf("%s/%d%v%s", s.Name, s.Parent, s.Nodes, others(s.Attrs)))
	}
	return strings.Join(parts, " ")
}

func readOne(t testing.TB, text string) *Graph {
	t.Helper()
	graphs, err := Read("in.gv", []byte(text))
	if err != nil || len(graphs) != 1 {
		t.Fatalf("%d graphs, error %v, from:\n%s", len(graphs), err, text)
	}
	return graphs[0]
}

var meanings = []struct{ name, text, want string }{
	{"chain", `digraph{a->b->c[k=1]}`, `a b c a>b[k=1] b>c[k=1]`},
	{"node lists", `digraph{a,b->c,d; a,d[k=1]}`, `a[k=1] b c d[k=1] a>c a>d b>c b>d`},
	{"defaults reach only new nodes", `graph{a node[k=1] b a node[k=2] c}`, `a b[k=1] c[k=2]`},
	{"a late label default", `graph{a node[label=""] b}`, `a b[label=]`},
	{"defaults end with their subgraph", `graph{{node[k=1] edge[e=1] a--b} c--a}`, `a[k=1] b[k=1] c a>b[e=1] c>a /-1[0 1]`},
	{"reopened subgraph", `graph{subgraph s{node[k=1] a} node[j=2] b subgraph s{c}}`, `a[k=1] b[j=2] c[j=2 k=1] s/-1[0 2]`},
	{"graph attributes are copied at the start", `graph{x=1 subgraph s{} x=2 y=3 subgraph t{}}`, `[x=2 y=3] s/-1[][x=1] t/-1[][x=2 y=3]`},
	{"one name under two parents", `graph{subgraph s{a} subgraph t{subgraph s{b}}}`, `a b s/-1[0] t/-1[] s/1[1]`},
	{"subgraph ends in node order", `digraph{b a x->{a {b}}}`, `b a x x>b x>a /-1[1] /0[0]`},
	{"a named end has its earlier nodes", `digraph{subgraph s{a} x->subgraph s{b}}`, `a x b x>a x>b s/-1[0 2]`},
	{"edges inside an end come first", `digraph{x->{a->b}}`, `x a b a>b x>a x>b /-1[1 2]`},
	{"a subgraph has the ends of its edges", `digraph{{a->{b}}}`, `a b a>b /-1[0 1] /0[1]`},
	{"empty end", `digraph{a->{}->b}`, `a b /-1[]`},
	{"ports", `digraph{a:p:n->b:"q r" c:x}`, `a b c a>b[headport=q r tailport=p:n]`},
	{"an attribute beats a port", `digraph{a:p->b[tailport=q]}`, `a b a>b[tailport=q]`},
	{"strict", `strict graph{a--b[k=1] {b:n--a[j=2]} a--a a--a}`, `a b a>b[headport=n j=2 k=1] a>a /-1[0 1]`},
	{"strict digraph", `strict digraph{a->b b->a a->b}`, `a b a>b b>a`},
	{"keys", `digraph{a->b[key=x k=1] a->b {a->b[key=x j=2]}}`, `a b a>b[j=2 k=1 key=x] a>b /-1[0 1]`},
	{"joined strings", `graph{"a"+"b"[k="c" + "d"] ab}`, `ab[k=cd]`},
	{"escapes", "graph{a[k=\"x\\\"y\\\\\" j=\"p\\\nq\\l\"]}", `a[j=pq\l k=x"y\\]`},
	{"HTML", `graph{a[label=<<b>"x"</b>>] b[label="<i>y</i>"]}`, `a[label=<<b>"x"</b>>] b[label=<i>y</i>]`},
	{"comments", "# 1\ngraph{/* } */a // b\n# c\nd}// e", `a d`},
	{"keywords in any case", `STRICT DiGraph{NODE[k=1] SubGraph s{"node"}}`, `node[k=1] s/-1[0]`},
	{"numbers", `graph{-1.5--.5--2. 3--4}`, `-1.5 .5 2. 3 4 -1.5>.5 .5>2. 3>4`},
	{"several lists", `graph{a[k=1;j=2,][k=3][]}`, `a[j=2 k=3]`},
	{"long and empty names", `graph{abcdefgh--abcdefghi--""--abcdefghi}`, `abcdefgh abcdefghi  abcdefgh>abcdefghi abcdefghi> >abcdefghi`},
}

func TestMeaning(t *testing.T) {
	for _, c := range meanings {
		if got := describe(readOne(t, c.text)); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestDefaultsBeatOnlyTheTopLevel(t *testing.T) {
	d := Defaults{Graph: []Attr{{Name: "g", Value: "flag"}}, Node: []Attr{{Name: "n", Value: "flag"}}}
	graphs, err := d.Read("", []byte(`graph{g=file node[n=file] a b[n=own] {node[n=sub] c}} graph{d}`))
	if err != nil {
		t.Fatal(err)
	}
	got := describe(graphs[0]) + " | " + describe(graphs[1])
	if want := `[g=flag] a[n=flag] b[n=own] c[n=sub] /-1[2][g=flag] | [g=flag] d[n=flag]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func wide(text string, order binary.AppendByteOrder) (data []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return data
}

func TestEncodings(t *testing.T) {
	const clean = "graph{ // c\n\"é€\"[label=\"x\\\ny\nz\"]\n}"
	latin := strings.NewReplacer("é", "\xe9", "€", "\x80").Replace(clean)
	var utf32 []byte
	for _, r := range "\ufeff" + clean {
		utf32 = binary.LittleEndian.AppendUint32(utf32, uint32(r))
	}
	want := describe(readOne(t, clean))
	for name, text := range map[string]string{
		"mark":              "\ufeff" + clean,
		"CRLF":              strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":          string(wide("\ufeff"+clean, binary.LittleEndian)),
		"UTF-16BE":          string(wide("\ufeff"+clean, binary.BigEndian)),
		"UTF-16, no mark":   string(wide(clean, binary.LittleEndian)),
		"UTF-32":            string(utf32),
		"declared":          strings.Replace(latin, "}", "charset=latin1}", 1),
		"mark over charset": "\ufeff" + strings.Replace(clean, "}", "charset=latin1}", 1),
		"undeclared":        latin,
	} {
		g := readOne(t, text)
		if got := describe(g); got != want || (len(g.Warnings) > 0) != (name == "undeclared") {
			t.Errorf("%s: got %q with warnings %q, want %q", name, got, g.Warnings, want)
		}
	}
}

func TestLatin1StaysLatin1(t *testing.T) {
	g := readOne(t, "graph{\"\xe9\" charset=latin1}")
	if text := written(t, g); g.Nodes[0].Name != "é" || !strings.Contains(text, "\"\xe9\"") || !strings.Contains(text, "charset=latin1") {
		t.Errorf("read %q and wrote %q", g.Nodes[0].Name, text)
	}
}

func TestFaults(t *testing.T) {
	var many, group strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&many, "k%d=1 ", i)
		fmt.Fprintf(&group, "n%d ", i)
	}
	for text, want := range map[string]string{
		"graph{\n a->b}":               "in.gv:2:3: a graph joins nodes with --",
		"digraph{a--b}":                "in.gv:1:10: a digraph joins",
		"graph{\r\n\r\na[k]}":          `in.gv:3:4: expected = after "k"`,
		"graph{a[k=\"x\n]}":            "in.gv:1:11: this string never ends",
		"graph{a[k=<<b>]}":             "in.gv:1:11: this HTML string never ends",
		"graph{/*":                     "in.gv:1:7: this comment never ends",
		"graph{{a}":                    "in.gv:1:6: this { is never closed",
		"graph{a--node}":               `in.gv:1:10: expected a node or a subgraph, found the keyword "node"`,
		"graph{my-name}":               "in.gv:1:9: unexpected '-'",
		"graph{} x":                    "in.gv:1:9: expected graph or digraph",
		"\x89PNG\r\n\x1a\n\x00":        "in.gv:1:1: expected graph",
		"\xff\xfeg\x00r":               "in.gv: the file starts like UTF-16",
		"graph{charset=big5 \xa4\x40}": `in.gv:1:15: charset "big5" is not supported`,
		"graph{charset=big5 \xa4\xa4}": `in.gv:1:15: charset "big5" is not supported`,

		"graph{" + strings.Repeat("{", 5000):                        "nested deeper than the limit",
		"graph{a[" + many.String() + "]}":                           "more attributes on one object",
		"graph{{" + group.String() + "}--{" + group.String() + "}}": "edges between groups of nodes exceed",
	} {
		_, err := Read("in.gv", []byte(text))
		if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzReadAndWrite(f *testing.F) {
	for _, c := range meanings {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		graphs, _ := Read("in.gv", data)
		for _, g := range graphs {
			first := written(t, g)
			again := readOne(t, first)
			if describe(again) != describe(g) || again.Name != g.Name {
				t.Fatalf("wrote %s\nas %s", describe(g), first)
			}
			if second := written(t, again); len(second) > len(first) {
				t.Fatalf("grew from\n%s\nto\n%s", first, second)
			}
		}
	})
}

func written(t testing.TB, g *Graph) string {
	t.Helper()
	var out bytes.Buffer
	if n, err := g.WriteTo(&out); err != nil || int(n) != out.Len() {
		t.Fatalf("wrote %d of %d bytes: %v", n, out.Len(), err)
	}
	return out.String()
}
