package render_test

import (
	"encoding/json"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/goccy/go-graphviz"

	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

// These tests are of what Graphviz 14 does, and the embedded version does not.

func wantAll(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from\n%.3000s", part, text)
		}
	}
}

func TestEdgeLabelsKeepTheirColourScheme(t *testing.T) {
	source := `digraph { p -> q [colorscheme=blues3, fontcolor=3, labelfontcolor=1, label=L, xlabel=X, taillabel=T, headlabel=H] }`
	svg := rendered(t, source, "svg")
	wantAll(t, svg, `"#3182bd">L<`, `"#3182bd">X<`, `"#deebf7">T<`, `"#deebf7">H<`)
	wantAll(t, rendered(t, source, "xdot"), "#3182bd")
}

func TestCellsHaveTooltipsWithoutLinks(t *testing.T) {
	source := `digraph { n [label=<<table TITLE='whole'><tr><td
		tooltip="first">1</td><td href="u" tooltip="second">2</td><td>tooltip="no"</td></tr></table>>] }`
	for _, format := range []string{"svg", "cmapx", "cmap"} {
		out := rendered(t, source, format)
		if wantAll(t, out, `title="whole"`, `title="first"`, `title="second"`); strings.Count(out, "href=") != 1 || strings.Contains(out, "target") {
			t.Errorf("%s has links that the graph has not:\n%s", format, out)
		}
	}
}

func TestSVGKeepsOuterSpaces(t *testing.T) {
	svg := rendered(t, `digraph { label=" title"; a [label="x\l y\lz \r"]; a -> b [label="  e"] }`, "svg")
	wantAll(t, svg, `"preserve"> title<`, `"preserve"> y<`, `"preserve">z <`, `"preserve"> &#160;e<`)
}

func TestFigEscapesBytes(t *testing.T) {
	source := `digraph { "né 303" }`
	wantAll(t, rendered(t, source, "fig"), ` n\303\251 303\001`)
}

func TestPostScriptFontsHaveOneName(t *testing.T) {
	for name, want := range map[string]string{
		"Fira Sans": "FiraSans", "Fira Sans Bold Italic": "FiraSans-BoldItalic", "Fira Code, monospace": "FiraCode",
		"Times-Bold": "Times-Bold", "a/b{c}%d": "abcd",
	} {
		for _, format := range []string{"ps", "ps2", "eps"} {
			wantAll(t, rendered(t, fmt.Sprintf(`digraph { a [fontname=%q] }`, name), format), "\n14 /"+want+" set_font\n")
		}
	}
}

func geometryOf(t *testing.T, text string) *pipeline.Geometry {
	t.Helper()
	pictures, err := pipeline.ReadGeometry("out", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return pictures[0]
}

func TestNeatoDrawsFrames(t *testing.T) {
	const body = `node [shape=box]
		subgraph cluster_a { label="A long caption over few nodes"; a1; a2; subgraph cluster_ab { label=Inner; ab1 } }
		subgraph cluster_c { label=C; labelloc=b; c1; c2 } subgraph cluster_empty {}
		a1 -- c1 -- a2 -- c2 -- ab1 -- a1; x -- { a1 a2 c1 c2 } }`
	for _, settings := range []string{"", "overlap=false; splines=true;", "ratio=2; label=Title;", "splines=ortho; edge [radius=5];"} {
		for _, format := range []string{"svg", "dot"} {
			out := rendered(t, "graph { layout=neato; "+settings+body, format)
			g := geometryOf(t, out)
			if wantAll(t, out, "Inner"); len(g.Clusters) != 3 || len(g.Edges) != 9 || strings.Contains(out, "hidden") {
				t.Fatalf("%s %s: %d frames and %d edges in\n%s", settings, format, len(g.Clusters), len(g.Edges), out)
			}
			for cluster, c := range g.Clusters {
				for name, n := range g.Nodes {
					inside := n.Box.Min.X >= c.Box.Min.X && n.Box.Max.X <= c.Box.Max.X && n.Box.Min.Y >= c.Box.Min.Y && n.Box.Max.Y <= c.Box.Max.Y
					apart := n.Box.Min.X >= c.Box.Max.X || n.Box.Max.X <= c.Box.Min.X || n.Box.Min.Y >= c.Box.Max.Y || n.Box.Max.Y <= c.Box.Min.Y
					if own := strings.HasPrefix(name, strings.TrimPrefix(cluster, "cluster_")); own && !inside || !own && !apart {
						t.Errorf("%s %s: %s at %v, and %s at %v", settings, format, name, n.Box, cluster, c.Box)
					}
				}
			}
		}
	}
}

func TestRightAnglesAreRounded(t *testing.T) {
	const route = `pos="e,110,0 0,100 0,90 0,80 0,70 0,70 0,20 0,20 0,20 30,20 30,20 30,20 30,0 30,0 30,0 100,0 100,0"`
	for attrs, want := range map[string][]string{
		"radius=5":                  {" 0,-25 ", " 5,-20 ", " 25,-20 ", " 30,-15 ", " 30,-5 ", " 35,0 "},
		"style=rounded":             {" 0,-32 ", " 12,-20 ", " 20,-20 ", " 30,-10 ", " 40,0 "}, // the short stretch is shared
		"radius=500, style=rounded": {" 0,-35 ", " 15,-20 ", " 30,-10 "},
		"radius=0":                  {" 0,-20 ", " 30,-20 "},
	} {
		source := placed(`node [shape=point]; a [pos="0,100"]; b [pos="110,0"]; a -> b [` + route + `, ` + attrs + `]`)
		wantAll(t, rendered(t, source, "svg"), want...)
	}
	for _, engine := range []string{"dot", "neato", "circo"} {
		const rest = `splines=ortho; a -> { b c d e }; b -> c -> d -> e; b -> e }`
		for _, format := range []string{"png", "pdf", "ps"} {
			sharp := rendered(t, "digraph { layout="+engine+"; "+rest, format)
			if sharp == rendered(t, "digraph { layout="+engine+"; edge [radius=9]; "+rest, format) {
				t.Errorf("%s: radius makes no difference to %s", engine, format)
			}
		}
	}
}

func TestSourceAsJSONWithSubgraphs(t *testing.T) {
	source := `digraph { layout=dot; splines=ortho; { a } subgraph cluster_x { label=X; { b -> a } } }`
	for _, source := range []string{source, rendered(t, source, "dot"), strings.Replace(source, "dot", "neato", 1)} {
		for _, format := range []string{"dot_json", "xdot_json"} {
			var got struct {
				Layout, Splines string
				Objects         []struct{ Name, Layout, BB string }
			}
			out := rendered(t, source, format)
			if err := json.Unmarshal([]byte(out), &got); err != nil || got.Splines != "ortho" || len(got.Objects) != 5 || got.Objects[0].Layout != got.Layout {
				t.Errorf("%s: %v\n%s", format, err, out)
			}
		}
	}
}

func TestBMPAndTIFFHoldThePNGsPixels(t *testing.T) {
	for format, background := range map[string]string{"bmp": "white", "tiff": "transparent"} {
		source := placed("bgcolor=" + background + ";" + sampler)
		want, got := decoded(t, rendered(t, source, "png")), decoded(t, rendered(t, source, format))
		for y := range want.Bounds().Dy() {
			for x := range want.Bounds().Dx() {
				if pixel(want, x, y) != pixel(got, x, y) {
					t.Fatalf("%s: pixel %d,%d is %v, not %v", format, x, y, pixel(got, x, y), pixel(want, x, y))
				}
			}
		}
	}
}

func TestInlinePicturesShareNoIDs(t *testing.T) {
	var all []string
	for _, colours := range []string{"red:blue", "red:green"} {
		out := rendered(t, fmt.Sprintf(`digraph { bgcolor=%q; subgraph cluster_c { a [URL=u, style=radial, fillcolor=%[1]q] }
			a -> b [label=" id=\"node1\"", id=%q] }`, colours, "edge"+fmt.Sprint(len(colours))), "svg_inline")
		wantAll(t, out, fmt.Sprintf(`id="edge%d"`, len(colours)), "&quot;node1&quot;")
		var ids []string
		for _, m := range regexp.MustCompile(` id="([^"]*)"`).FindAllStringSubmatch(out, -1) {
			if ids = append(ids, m[1]); slices.Contains(all, m[1]) {
				t.Errorf("%s is in both", m[1])
			}
		}
		links := regexp.MustCompile(`url\(#([^)]*)\)`).FindAllStringSubmatch(out, -1)
		if len(links) < 2 || slices.ContainsFunc(links, func(link []string) bool { return !slices.Contains(ids, link[1]) }) {
			t.Errorf("the gradients are %q, and the IDs %q", links, ids)
		}
		all = ids
	}
}

func TestProgramKeepsItsFileSystem(t *testing.T) {
	graphviz.SetFileSystem(fstest.MapFS{"own.svg": {Data: []byte("<?xml version=\"1.0\"?>\n<svg width=\"50pt\" height=\"50pt\">\n")}})
	defer graphviz.SetFileSystem(nil)
	if _, err := render.Write(t.Context(), layout(t, "digraph { a }"), render.Target{Format: "svg", To: io.Discard}); err != nil {
		t.Fatal(err)
	}
	gv, _ := graphviz.New(t.Context())
	g, _ := graphviz.ParseBytes([]byte(`digraph { a [image="own.svg"] }`))
	var out strings.Builder
	if err := gv.Render(t.Context(), g, graphviz.SVG, &out); err != nil {
		t.Fatal(err)
	}
	wantAll(t, out.String(), `href="own.svg"`)
}
