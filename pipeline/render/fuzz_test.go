package render_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

// FuzzWrite checks that whatever can be laid out can be rendered, or is refused
// for its size.
func FuzzWrite(f *testing.F) {
	f.Add(`a -> b [label="x\l\"y\\", penwidth=3, style=tapered, arrowhead=odiamond]; b [shape=record, label="{a|<p>b}"]`)
	f.Add(`size="2,2!"; pad=1; bgcolor="red:blue"; subgraph cluster { label=c; a [style=radial, fillcolor="red;0.3:blue", URL=u] }`)
	f.Add(`a [label=<<table border="2"><tr><td bgcolor="red" href="u"><b>x</b><sub>é</sub></td></tr></table>>, fontsize=9]`)
	f.Add(`_background="c 3 -red B 4 0 0 1 1 2 2 3 3 F 9 5 -Times T 0 0 0 9 2 -hi"; a [shape=polygon, sides=7, skew=0.4]`)
	f.Add(`canon_theme=auto; canon_embed=true; splines=ortho; a -> { b c } [radius=4, color=navy, label="é"]; a [shape=point]; c [fontname="x y"]`)
	f.Fuzz(func(t *testing.T, statements string) {
		graphs, err := dotio.Read("fuzz.gv", []byte("digraph {"+statements+"\ndpi=10}"))
		if err != nil {
			t.Skip()
		}
		result, err := pipeline.Layout(t.Context(), graphs[0], pipeline.Options{Layout: "layered"})
		if err != nil {
			t.Skip()
		}
		var svg strings.Builder
		_, err = render.Write(t.Context(), result,
			render.Target{Format: "svg", To: &svg}, render.Target{Format: "html", To: io.Discard},
			render.Target{Format: "png", To: io.Discard}, render.Target{Format: "pdf", To: io.Discard})
		if _, tooLarge := errors.AsType[*pipeline.LimitError](err); tooLarge {
			t.Skip()
		} else if err != nil {
			t.Fatal(err)
		}
		svgTexts(t, svg.String())
	})
}
