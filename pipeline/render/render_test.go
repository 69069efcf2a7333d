package render_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
	"golang.org/x/image/bmp"
)

func TestEveryFormatAloneAndTogether(t *testing.T) {
	starts := map[string]string{
		"dot": "digraph", "gv": "digraph", "canon": "digraph", "xdot": "digraph", "json": "{", "json0": "{",
		"plain": "graph 1", "plain-ext": "graph 1", "svg": "<?xml", "svgz": "\x1f\x8b", "png": "\x89PNG",
		"jpg": "\xff\xd8", "jpeg": "\xff\xd8", "gif": "GIF8", "pdf": "%PDF-", "ps": "%!PS-Adobe", "ps2": "%!PS-Adobe",
		"eps": "%!PS-Adobe-3.0 EPSF", "cmapx": `<map id="`, "cmapx_np": `<map id="`, "cmap": "<area", "imap": "base referer",
		"imap_np": "base referer", "xdot1.2": "digraph", "xdot1.4": "digraph", "dot_json": "{", "xdot_json": "{",
		"jpe": "\xff\xd8", "webp": "RIFF", "fig": "#FIG", "pic": ".PS",
		"svg_inline": "<svg ", "html": "<!DOCTYPE html>", "bmp": "BM", "tif": "II*", "tiff": "II*",
	}
	for _, engine := range []string{"dot", "neato"} {
		source := `digraph g { layout=` + engine + `; a [URL="a.html", color="#123456"]; a -> b [label=go] }`
		var targets []render.Target
		for _, format := range render.Formats() {
			targets = append(targets, render.Target{Format: format, To: new(strings.Builder)})
		}
		if _, err := render.Write(t.Context(), layout(t, source), targets...); err != nil {
			t.Fatal(err)
		}
		for _, target := range targets {
			alone := rendered(t, source, target.Format)
			if want, ok := starts[target.Format]; !ok || !strings.HasPrefix(alone, want) {
				t.Errorf("%s: %s starts with %.20q, want %q", engine, target.Format, alone, want)
			}
			if together := fmt.Sprint(target.To); together != alone {
				t.Errorf("%s: %s differs in company:\n%.600q\n%.600q", engine, target.Format, alone, together)
			}
		}
	}
}

func TestOutputDoesNotDependOnEarlierGraphs(t *testing.T) {
	sources := []string{placed(sampler + `; { k [pos="0,0", URL=u, label=<<table><tr><td href="v" bgcolor="red:blue">x</td></tr></table>>] }
		m [pos="0,0", id=own, label=<<table><tr><td href="v">x</td><td href="v" id="own_77">y</td></tr></table>>]`)}
	if out := rendered(t, sources[0], "cmapx"); !strings.Contains(out, `id="own_77"`) || !strings.Contains(out, `id="own_1"`) {
		t.Errorf("the IDs are wrong in\n%s", out)
	}
	for _, engine := range []string{"neato", "fdp", "sfdp", "circo", "twopi", "osage", "patchwork"} {
		sources = append(sources, "graph { layout="+engine+"; a -- { b c d }; b -- c -- e; f }")
	}
	for _, source := range sources {
		for _, format := range []string{"svg", "json", "xdot", "ps", "cmapx", "xdot1.2"} {
			if first, second := rendered(t, source, format), rendered(t, source, format); first != second {
				t.Errorf("%.30s as %s comes out in two ways", source, format)
			}
		}
	}
}

func TestEveryEngine(t *testing.T) {
	for _, engine := range pipeline.Engines() {
		source := `graph { layout=` + engine + `; a [pos="0,0"]; b [pos="100,0"]; c [pos="0,100"]; a -- b -- c }`
		if svg := rendered(t, source, "svg"); strings.Count(svg, `class="node"`) != 3 {
			t.Errorf("%s drew:\n%s", engine, svg)
		}
	}
}

func TestSVGZHoldsTheSVG(t *testing.T) {
	const source = "digraph { a -> b }"
	unpacker, err := gzip.NewReader(strings.NewReader(rendered(t, source, "svgz")))
	if err != nil {
		t.Fatal(err)
	}
	if svg, err := io.ReadAll(unpacker); err != nil || string(svg) != rendered(t, source, "svg") {
		t.Errorf("got %s, %v", svg, err)
	}
}

func TestSVGIsNotCroppedByDPI(t *testing.T) {
	svg := rendered(t, placed(`dpi=144; a [pos="27,18"]`), "svg")
	if !regexp.MustCompile(`<svg width="124pt" height="88pt"\s+viewBox="0.00 0.00 124.00 88.00"`).MatchString(svg) {
		t.Error(svg)
	}
}

// svgTexts returns the content of the text elements, and fails on anything but
// well-formed XML of the elements and attributes that a picture needs.
func svgTexts(t *testing.T, svg string) (texts []string) {
	t.Helper()
	inText := false
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts
		} else if err != nil {
			t.Fatalf("%v:\n%s", err, svg)
		}
		switch token := token.(type) {
		case xml.StartElement:
			inText = token.Name.Local == "text" || token.Name.Local == "tspan"
			if token.Name.Local == "script" || slices.ContainsFunc(token.Attr, func(a xml.Attr) bool { return a.Name.Local == "onload" }) {
				t.Fatalf("text has become markup:\n%s", svg)
			}
		case xml.CharData:
			if inText {
				texts = append(texts, string(token))
			}
		case xml.EndElement:
			inText = false
		}
	}
}

func TestLabelsThatGoGraphvizMisreads(t *testing.T) {
	for source, want := range map[string][]string{
		`a [label=""]; b; c [label=x]`:                    {"b", "x"},
		`node [label=""]; a; b [label="\N"]`:              {"b"},
		`subgraph cluster { b; c [label=""] } a -> c`:     {"a", "b"},
		`a [label=<<b>x</b>>]; b [label="<b>x</b>"]`:      {"<b>x</b>", "x"},
		`b [label="<b>x</b>"]; a [label=<<b>x</b>>]`:      {"<b>x</b>", "x"},
		`a [label=<<b>x</b>>]; "<b>x</b>"; c [label=<x>]`: {"<b>x</b>", "x", "x"},
	} {
		got := svgTexts(t, rendered(t, "digraph {"+source+"}", "svg"))
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("%s shows %q, want %q", source, got, want)
		}
	}
}

var awkwardTexts = []string{
	`"><script>x</script>`, `" onload="x`, "a&b", "a&b;", "&#0;&#xD800;&#;&;", "]]>-->?>", `back\\slash`, "a\nMARK", "bell\a\x1b", "(paren", "é日本", "'",
	`one\ntwo"three"`, `\l\\"`,
}

func TestTextStaysText(t *testing.T) {
	attrs := []string{
		"label", "xlabel", "tooltip", "URL", "target", "id", "class", "comment", "fontname", "labelfontname",
		"color", "fillcolor", "fontcolor", "bgcolor", "stylesheet", "headlabel", "colorscheme", "style",
	}
	for _, text := range awkwardTexts {
		quoted := `"` + strings.ReplaceAll(text, `"`, `\"`) + `"`
		list := "[" + strings.Join(attrs, "="+quoted+",") + "=" + quoted + "]"
		source := fmt.Sprintf(`digraph %s { graph %s; subgraph "cluster"+%[1]s { %[1]s [URL=u] } b %[2]s; %[1]s -> b %[2]s
			c [label=<<font face="&quot; onload=&quot;x" color="&quot;&gt;&lt;script/&gt;">c</font>>] }`, quoted, list)

		svgTexts(t, rendered(t, source, "svg"))
		svgTexts(t, rendered(t, source, "cmapx"))
		if out := rendered(t, source, "json"); !json.Valid([]byte(out)) {
			t.Errorf("%q gives bad JSON:\n%s", text, out)
		}
		if graphs, err := dotio.Read("xdot", []byte(rendered(t, source, "xdot"))); err != nil || len(graphs[0].Nodes) != 3 ||
			!slices.ContainsFunc(graphs[0].Nodes, func(n dotio.Node) bool { return n.Name == text }) {
			t.Errorf("%q gives bad xdot: %v", text, err)
		}
		for _, format := range []string{"ps", "ps2", "imap", "imap_np", "fig", "pic"} {
			if out := rendered(t, source, format); strings.Contains(out, "\nMARK") {
				t.Errorf("%q has become a line of %s:\n%s", text, format, out)
			}
		}
		decoded(t, rendered(t, source, "png"))
		rendered(t, source, "pdf")
	}
}

func TestNumbersThatAreNone(t *testing.T) {
	for _, name := range []string{"penwidth", "arrowsize", "skew", "distortion", "orientation", "fontsize", "gradientangle"} {
		for _, value := range []string{"nan", "-inf", "inf"} {
			source := fmt.Sprintf("digraph { a [shape=polygon, %s=%q]; a -> b [%[1]s=%[2]q] }", name, value)
			if out := rendered(t, source, "json"); !json.Valid([]byte(out)) {
				t.Errorf("%s gives\n%s", source, out)
			}
		}
	}
}

func TestLatin1(t *testing.T) {
	const source = "digraph { charset=latin1; subgraph cluster { \"caf\xe9\" } }"
	for _, format := range []string{"svg", "json", "xdot", "plain"} {
		if out := rendered(t, source, format); !strings.Contains(out, "café") || strings.Contains(out, "Ã") {
			t.Errorf("%s:\n%s", format, out)
		}
	}
}

func TestStripesInSVG(t *testing.T) {
	svg := rendered(t, placed(`"a&b" [pos="36,18", width=1, shape=box, style=striped, fillcolor="red;0.5:green:blue", URL=u]`), "svg")
	for _, stripe := range []string{`"red".*"0.00,-36.00 36.00,`, `"green".*"36.00,-36.00 54.00,`, `"blue".*"54.00,-36.00 72.00,`} {
		if !regexp.MustCompile(stripe).MatchString(svg) {
			t.Errorf("no %s in\n%s", stripe, svg)
		}
	}
}

func TestImages(t *testing.T) {
	dir := t.TempDir()
	path := redImage(t, dir, "a&b c.png", 40, 20)
	os.Mkdir(dir+"/sub", 0o777)
	t.Chdir(dir + "/sub")
	for _, statements := range []string{
		fmt.Sprintf(`a [image=%q]`, path),
		`a [image="../a&b c.png"]`,
		`imagepath=".."; a [image="a&b c.png"]`,
		`a [label=<<table border="0"><tr><td><IMG SRC="../a&amp;b c.png"/></td></tr></table>>]`,
	} {
		source := placed(`node [shape=none, width=2, height=1, pos="72,36", label=""];` + statements)
		data, warnings := renderWithWarnings(t, source, "png")
		if size := extent(decoded(t, data), red).Size(); size.X < 39 || size.X > 41 || size.Y < 19 || size.Y > 24 || warnings != nil {
			t.Errorf("%s: the image is %v, warnings %q", statements, size, warnings)
		}
		if svg := rendered(t, source, "svg"); !strings.Contains(svg, `a&amp;b c.png"`) {
			t.Errorf("%s gives\n%s", statements, svg)
		}
		for _, format := range []string{"xdot", "json"} {
			if out := rendered(t, source, format); regexp.MustCompile(`image[0-9a-f]{8}`).MatchString(out) {
				t.Errorf("%s leaves an alias in\n%s", statements, out)
			}
		}
	}
}

func TestImageFormats(t *testing.T) {
	t.Chdir(t.TempDir())
	square := image.NewPaletted(image.Rect(0, 0, 20, 20), color.Palette{red})
	for name, encode := range map[string]func(io.Writer) error{
		"a.jpg": func(w io.Writer) error { return jpeg.Encode(w, square, nil) },
		"a.gif": func(w io.Writer) error { return gif.Encode(w, square, nil) },
		"a.bmp": func(w io.Writer) error { return bmp.Encode(w, square) },
		"a.svg": func(w io.Writer) error {
			_, err := io.WriteString(w, `<svg xmlns="http://www.w3.org/2000/svg" width="20pt" height="20pt"><circle r="99" fill="red"/></svg>`)
			return err
		},
	} {
		var data bytes.Buffer
		if err := errors.Join(encode(&data), os.WriteFile(name, data.Bytes(), 0o666)); err != nil {
			t.Fatal(err)
		}
		source := placed(`a [pos="0,0", label="", image="` + name + `"]`)
		if svg := rendered(t, source, "svg"); !strings.Contains(svg, `<image xlink:href="`+name) {
			t.Errorf("%s is not in\n%s", name, svg)
		}
		png, warnings := renderWithWarnings(t, source, "png")
		if painted := extent(decoded(t, png), red).Dx() >= 19; !painted || warnings != nil {
			t.Errorf("%s: painted %v, warnings %q", name, painted, warnings)
		}
	}
}

func TestChangedImageIsReadAgain(t *testing.T) {
	dir := t.TempDir()
	for _, width := range []int{20, 60} {
		source := placed(fmt.Sprintf(`a [pos="0,0", shape=none, label="", image=%q]`, redImage(t, dir, "a.png", width, 20)))
		if got := extent(decoded(t, rendered(t, source, "png")), red).Dx(); got < width-1 || got > width+1 {
			t.Errorf("an image of width %d came out as %d", width, got)
		}
	}
}

func TestWhatIsNoImageIsLeftOutWithAWarning(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	os.WriteFile("secret.ps", []byte("%!PS-Adobe-2.0\n%%BoundingBox: 0 0 9 9\nSECRET\n"), 0o666)
	for _, attrs := range []string{`image="missing.png"`, `image="."`, `image="secret.ps"`, `shape=epsf, shapefile="secret.ps"`} {
		for _, format := range []string{"ps", "svg", "png"} {
			out, warnings := renderWithWarnings(t, placed(`a [pos="0,0", `+attrs+`]`), format)
			if len(warnings) != 1 || !strings.Contains(warnings[0], "is left out") || strings.Contains(out, "SECRET") {
				t.Errorf("%s as %s: warnings %q", attrs, format, warnings)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	many := func(n int) string {
		var nodes strings.Builder
		for i := range n {
			fmt.Fprintf(&nodes, "%d;", i)
		}
		return `node [pos="0,0"];` + nodes.String()
	}
	for name, c := range map[string]struct{ source, format string }{
		"nodes":     {placed(many(100_001)), "svg"},
		"engine":    {"graph { layout=circo;" + many(1001) + "}", "svg"},
		"subgraphs": {placed(strings.Repeat("{", 101) + many(1) + strings.Repeat("}", 101)), "svg"},
		"tables":    {placed(`a [pos="0,0", label=<` + strings.Repeat("<table><tr><td>", 21) + "x" + strings.Repeat("</td></tr></table>", 21) + ">]"), "svg"},
		"sides":     {placed(`a [pos="0,0", shape=polygon, sides=100000000]`), "svg"},
		"page":      {placed(`a [pos="0,0"]; b [pos="0,3e9"]`), "svg"},
		"dpi":       {placed("dpi=100000000000;" + many(1)), "svg"},
		"gif":       {placed(`a [pos="0,0"]; b [pos="15000,15000"]`), "gif"},
	} {
		var out strings.Builder
		_, err := render.Write(t.Context(), layout(t, c.source), render.Target{Format: "dot", To: &out}, render.Target{Format: c.format, To: &out})
		if _, ok := errors.AsType[*pipeline.LimitError](err); !ok || out.Len() > 0 {
			t.Errorf("%s: wrote %d bytes, error %v", name, out.Len(), err)
		}
	}
}

func TestErrors(t *testing.T) {
	result := layout(t, "digraph { a }")
	_, err := render.Write(t.Context(), result, render.Target{Format: "sgv", To: io.Discard})
	if _, ok := errors.AsType[*pipeline.OptionError](err); !ok || !strings.Contains(err.Error(), `did you mean "svg"`) {
		t.Errorf("unknown format: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := render.Write(ctx, result, render.Target{Format: "png", To: io.Discard}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestConcurrentUse(t *testing.T) {
	var sources, want []string
	for i := range 6 {
		sources = append(sources, fmt.Sprintf("digraph { a -> n%d }", i))
		want = append(want, rendered(t, sources[i], "png"))
	}
	var all sync.WaitGroup
	for i, source := range sources {
		result := layout(t, source)
		all.Go(func() {
			var out strings.Builder
			if _, err := render.Write(t.Context(), result, render.Target{Format: "png", To: &out}); err != nil || out.String() != want[i] {
				t.Errorf("%s came out otherwise; error %v", source, err)
			}
		})
	}
	all.Wait()
}
