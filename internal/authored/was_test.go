package authored

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/dotio"
)

// A label is changed twice, written, read and restored.
func FuzzChangesAreUndone(f *testing.F) {
	for _, label := range []string{"", "plain", "two words", `a\nb\l`, "100%25", `say "x"`, "a=b", "no\u00a0break", "line\nend", "<b>x y</b>"} {
		f.Add(label, false)
		f.Add(label, true)
	}
	f.Fuzz(func(t *testing.T, label string, html bool) {
		g, want := &dotio.Graph{}, dotio.Attr{Name: "label", Value: label, HTML: html}
		g.AddNode("a", want, dotio.Attr{Name: "pos", Value: "0,0"}, dotio.Attr{Name: "fixedsize", Value: "true"})
		if g.Check() != nil || !utf8.ValidString(label) {
			return
		}
		g.Attrs = Change(g.Attrs.With(dotio.Attr{Name: DrawnAttr, Value: "x"}), dotio.Attr{Name: "size", Value: "3"})
		for _, value := range []string{"first", "second"} {
			g.Nodes[0].Attrs = Change(g.Nodes[0].Attrs, dotio.Attr{Name: "label", Value: value}, dotio.Attr{Name: "xlabel", Value: value})
		}
		var text strings.Builder
		g.WriteTo(&text)
		read, err := dotio.Read("", []byte(text.String()))
		if err != nil {
			t.Fatal(err)
		}
		back := Graph(read[0])
		got, set := back.Nodes[0].Attrs.Lookup("label")
		if got.Pos = want.Pos; !set || got != want || back.Nodes[0].Attrs.Get("xlabel")+back.Attrs.Get("size") != "" {
			t.Errorf("got %+v from %s", got, &text)
		}
	})
}
