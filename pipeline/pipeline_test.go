package pipeline

import (
	"context"
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

func TestChoiceOfLayout(t *testing.T) {
	const pinned = `a[pos="1,2"]`
	for _, c := range []struct {
		attrs string
		opts  Options
		want  string
	}{
		{"", Options{}, "auto"},
		{"layout=dot", Options{Layout: "dot"}, "auto"},
		{"layout=ri", Options{Layout: "dot"}, "ri"},
		{"layout=neato canon_layout=ri", Options{}, "ri"},
		{"layout=circo", Options{}, "circo"},
		{"canon_layout=ri canon_method=transversal", Options{Layout: "visibility"}, "visibility"},
		{"layout=ri", Options{Layout: "circo"}, "circo"},
		{"layout=nop2 canon_layout=ri", Options{Layout: "dot"}, "nop2"},
		{"layout=nop2", Options{Layout: "auto"}, "auto"},
		{"", Options{Layout: "neato", Keep: KeepNodes}, "nop"},
		{"", Options{Keep: KeepAll}, "nop2"},
		{"", Options{Layout: "ri", Keep: KeepAll}, "ri"},
	} {
		got, err := c.opts.settle(parse(t, "graph{"+c.attrs+" "+pinned+"}"))
		if err != nil || got.Layout != c.want {
			t.Errorf("%s with %+v: got %q, %v; want %s", c.attrs, c.opts, got.Layout, err, c.want)
		}
	}
}

func TestErrorsNameTheirPlace(t *testing.T) {
	for _, c := range []struct {
		text, want string
		kind       any
	}{
		{"graph{\ncanon_layout=rectdaul}", `in.gv:2:14: canon_layout: "rectdaul" is no layout; did you mean "rectdual"`, new(*OptionError)},
		{"graph{canon_gap=wide}", "in.gv:1:17: canon_gap:", new(*OptionError)},
		{"graph{canon_fill=maybe}", "in.gv:1:18: canon_fill must be true or false", new(*OptionError)},
		{"graph{a[shape=record label=\"{\"]}", `in.gv:1:28: node "a": bad record label`, new(*dotio.Error)},
		{"graph{a--b[label=<x\n<y/>>]}", `in.gv:2:1: edge from "a" to "b": bad HTML label`, new(*dotio.Error)},
		{"graph{layout=nop2 a}", `in.gv:1:1: node "a" has no pos`, new(*dotio.Error)},
		{"graph{canon_strict=true {a b c}--{d e f}}", "in.gv:1:1: ", new(*RefusalError)},
	} {
		_, err := Layout(t.Context(), parse(t, c.text), Options{})
		if !errors.As(err, c.kind) || !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%s: got %T %[2]v, want %s", c.text, err, c.want)
		}
	}
}

func TestWarnings(t *testing.T) {
	for text, want := range map[string]string{
		`graph{a:nowhere--b}`:                          `no port "nowhere"`,
		`graph{a[shape=blob]}`:                         `unknown shape "blob"`,
		`graph{a[image="no such file.png"]}`:           "is left out",
		`graph{a[canon_side=up]}`:                      "canon_side",
		`graph{compound=true a--b[lhead=cluster_x]}`:   "lhead is ignored",
		`graph{subgraph cluster{a b} {rank=same a c}}`: `takes node "a" out of`,
	} {
		if got := layOut(t, text, Options{}).Warnings; len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%s: got %q, want %s", text, got, want)
		}
	}
}

func TestImagesGetTheirRoom(t *testing.T) {
	dir := t.TempDir()
	file, err := os.Create(filepath.Join(dir, "a.png"))
	if err != nil {
		t.Fatal(err)
	}
	svg := []byte(`<?xml version="1.0"?><svg width="2in" height="200px"/>`)
	if err := errors.Join(png.Encode(file, image.NewGray(image.Rect(0, 0, 200, 100))), file.Close(),
		os.WriteFile(filepath.Join(dir, "b.svg"), svg, 0o600)); err != nil {
		t.Fatal(err)
	}
	r := layOut(t, `digraph{imagepath="`+filepath.ToSlash(dir)+`" node[shape=box] a[image="a.png"] b[image="b.svg"]}`, Options{})
	if a, b := r.page.drawing.Nodes[0].Size(), r.page.drawing.Nodes[1].Size(); a != (geom.Size{W: 152, H: 77}) || b != (geom.Size{W: 146, H: 152}) {
		t.Errorf("the nodes are %v and %v", a, b)
	}
}

func TestThemesYieldToTheFile(t *testing.T) {
	for _, theme := range Themes() {
		g := parse(t, dotOf(t, layOut(t, `graph{bgcolor=ivory a[style=filled fillcolor=red color=blue fontname=X] a--b--c--a}`,
			Options{Layout: "rectdual", Theme: theme})))
		a, b, c := g.Nodes[0].Attrs, g.Nodes[1].Attrs, g.Nodes[2].Attrs
		if got := g.Attrs.Get("bgcolor") + a.Get("fillcolor") + a.Get("color") + a.Get("fontname"); got != "ivoryredblueX" {
			t.Errorf("%s: the file's values became %s", theme, got)
		}
		if b.Get("fillcolor") == "" || (b.Get("fillcolor") != c.Get("fillcolor")) != (theme == "map") {
			t.Errorf("%s: two neighbours are filled with %q and %q", theme, b.Get("fillcolor"), c.Get("fillcolor"))
		}
	}
}

func TestReport(t *testing.T) {
	r := layOut(t, `graph G{{a b c}--{d e f}}`, Options{Connectivity: true}).Report
	if r.Graph != "G" || r.Nodes != 6 || r.Edges != 9 || r.Planar || r.Crossings != 1 || *r.Connectivity != 3 || r.Components != 1 {
		t.Errorf("K3,3 is reported as %+v", r)
	}
}

func TestArrowheadsAreCutOff(t *testing.T) {
	for _, c := range []struct {
		points     []geom.Point
		tail, head float64
		want       string
	}{
		{[]geom.Point{{}, {X: 30}}, 0, 0, "0,0 10,0 20,0 30,0"},
		{[]geom.Point{{}, {Y: -50}}, 10, 10, "s,0,0 e,0,-50 0,-10 0,-20 0,-30 0,-40"},
		{[]geom.Point{{}, {X: 3}}, 0, 10, "e,3,0 0,0 0.1,0 0.2,0 0.3,0"},
		{[]geom.Point{{}, {X: 38}, {X: 38, Y: 6}}, 0, 10, "e,38,6 0,0 10,0 20,0 30,0"},
	} {
		if got := string(appendSpline(nil, geom.Route{Points: c.points}, c.tail, c.head)); got != c.want {
			t.Errorf("%v: got %s, want %s", c.points, got, c.want)
		}
	}
}

func TestOneGraphFromManyGoroutines(t *testing.T) {
	g := parse(t, everything.text(2))
	var before, after strings.Builder
	g.WriteTo(&before)
	eachLayout(t, func(t *testing.T, opts Options) {
		opts.Theme, opts.Sorted = "dark", true
		var outputs [3]strings.Builder
		var busy sync.WaitGroup
		for i := range outputs {
			busy.Go(func() {
				if r, err := Layout(t.Context(), g, opts); err == nil {
					r.WriteTo(&outputs[i])
				}
			})
		}
		busy.Wait()
		if want := outputs[0].String(); want == "" || outputs[1].String() != want || outputs[2].String() != want {
			t.Error("the results differ")
		}
	})
	if g.WriteTo(&after); after.String() != before.String() {
		t.Error("the graph was changed")
	}
}

// fuse is a context that is cancelled by being asked often enough.
type fuse struct {
	context.Context
	left atomic.Int32
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellingAtAnyPoint(t *testing.T) {
	g := parse(t, "digraph{a->b->c->a c->d x->y}")
	eachLayout(t, func(t *testing.T, opts Options) {
		for checks := int32(0); ; checks += 1 + checks/4 {
			ctx := &fuse{Context: t.Context()}
			ctx.left.Store(checks)
			r, err := Layout(ctx, g, opts)
			if ctx.left.Load() >= 0 {
				break
			} else if r != nil || !errors.Is(err, context.Canceled) {
				t.Fatalf("cancelled after %d checks, got %v", checks, err)
			}
		}
	})
}

func TestInvertY(t *testing.T) {
	const text = "digraph{label=title a->b}"
	up, down := layOut(t, text, Options{}), parse(t, dotOf(t, layOut(t, text, Options{InvertY: true})))
	for i, n := range parse(t, dotOf(t, up)).Nodes {
		if a, b := boxOf(n.Attrs).Center(), boxOf(down.Nodes[i].Attrs).Center(); a.X != b.X || a.Y+b.Y != up.Report.Height {
			t.Errorf("%s is at %v, and inverted at %v", n.Name, a, b)
		}
	}
}

func TestConcentrateJoinsOppositeEdges(t *testing.T) {
	g := parse(t, dotOf(t, layOut(t, `digraph{concentrate=true a->b b->a[arrowhead=dot] b->c c->b[label=x]}`, Options{})))
	var got []string
	for _, e := range g.Edges {
		got = append(got, e.Attrs.Get("dir")+e.Attrs.Get("arrowtail")+e.Attrs.Get("style"))
	}
	if want := "bothdot,invis,,"; strings.Join(got, ",") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestDerive(t *testing.T) {
	for _, c := range []struct {
		what, text   string
		nodes, edges int
	}{
		{"obstacle", `digraph{{a b "c\\"}->{d e f} a->x->y}`, 6, 9},
		{"obstacle", `graph{a--b}`, 0, 0},
		{"dual", `graph{a--{b c d} b--{c d} c--d}`, 4, 6},
	} {
		r := layOut(t, c.text, Options{Derive: c.what, Strict: true})
		g := parse(t, dotOf(t, r))
		if len(g.Nodes) != c.nodes || len(g.Edges) != c.edges || r.Report.Derived != c.what || (len(r.Warnings) > 0) != (c.nodes == 0) {
			t.Errorf("the %s of %s has %d nodes and %d edges, and the warnings %q", c.what, c.text, len(g.Nodes), len(g.Edges), r.Warnings)
		}
	}
}
