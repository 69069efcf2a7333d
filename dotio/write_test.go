package dotio

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"
)

func TestAnyTextStaysText(t *testing.T) {
	for _, text := range []string{
		"", "node", "1a", "-", "a b", `"`, `\\"`, `a\nb`, "a\nb", "<b>", "]; x -- y [", "é", "1.2.3",
		strings.Repeat("é\\\\", 20_000), strings.Repeat("x", 20_000),
	} {
		g := &Graph{Name: text, Nodes: []Node{{text, (*Attrs)(nil).With(Attr{Name: text, Value: text})}}}
		back := readOne(t, written(t, g))
		if back.Name != text || len(back.Nodes) != 1 || back.Nodes[0].Name != text || back.Nodes[0].Attrs.Get(text) != text {
			t.Errorf("%.40q came back as %.80q", text, describe(back))
		}
	}
}

func TestUnspellableTextCannotEscape(t *testing.T) {
	for _, a := range []Attr{{Value: `x\`}, {Value: `x\" ]; b [`}, {Value: `> ]; b [k=<`, HTML: true}} {
		a.Name = "label"
		g := &Graph{Nodes: []Node{{"a", (*Attrs)(nil).With(a)}}}
		if back := readOne(t, written(t, g)); len(back.Nodes) != 1 {
			t.Errorf("%q made the graph %s", a.Value, describe(back))
		}
	}
}

func path(n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, "n%d--n%d\n", i, i+1)
	}
	return "graph{node[gone=1]" + text.String() + "}"
}

func TestOverlayOnALongGraph(t *testing.T) {
	const n = 30_000 // enough to be formatted in parallel
	g := readOne(t, path(n))
	number := func(i int, edit *Edit) {
		edit.SetBytes("i", strconv.AppendInt(edit.Buffer(), int64(i), 10))
		edit.Set(Attr{Name: "i", Value: "too late"})
		edit.Drop("gone")
	}
	var out strings.Builder
	if _, err := g.WriteWith(&out, Overlay{Node: number, Edge: number}); err != nil {
		t.Fatal(err)
	}
	back := readOne(t, out.String())
	for i := range n {
		want := fmt.Sprintf("[i=%d]", i)
		if e := back.Edges[i]; int(e.Tail) != i || describeAttrs(e.Attrs) != want || describeAttrs(back.Nodes[i].Attrs) != want {
			t.Fatalf("edge %d is %v with %s", i, e, describeAttrs(e.Attrs))
		}
	}
	if g.Nodes[0].Attrs.Get("gone") != "1" {
		t.Error("the overlay changed the graph")
	}
}

func TestWriteErrorIsReturned(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if _, err := readOne(t, path(30_000)).WriteTo(w); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
