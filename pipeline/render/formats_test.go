package render_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"io"
	"math/rand/v2"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
	"github.com/dot-canon/dot-canon/pipeline"
	"github.com/dot-canon/dot-canon/pipeline/render"
)

func TestMapOfAnUnnamedGraphHasTheNameThatSphinxReplaces(t *testing.T) {
	for name, want := range map[string]string{"": "%3", "g": "g"} {
		for _, format := range []string{"cmapx", "cmapx_np"} {
			if out := rendered(t, "digraph "+name+" { { a [URL=u] } }", format); !strings.HasPrefix(out, `<map id="`+want+`" name="`+want+`">`) {
				t.Errorf("graph %q as %s:\n%s", name, format, out)
			}
		}
	}
}

func TestPlainEscapesQuotes(t *testing.T) {
	word := regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\S+`)
	for label, want := range map[string]string{
		`line\n\"hi\"`: `line\n\"hi\"`, `\"a\l\" b`: `\"a\l\" b`, `\\\"`: `\\\"`, `a\r&quot; b`: `a\r\" b`, `say \"x\"`: `say \"x\"`,
	} {
		for _, format := range []string{"plain", "plain-ext"} {
			lines := strings.Split(rendered(t, fmt.Sprintf(`digraph { "n\l\" 1" [label="%s"]; "n\l\" 1" -> b [label="%[1]s"] }`, label), format), "\n")
			node, edge := word.FindAllString(lines[1], -1), word.FindAllString(lines[3], -1)
			if len(node) != 11 || node[1] != `"n\l\" 1"` || node[6] != `"`+want+`"` || edge[len(edge)-5] != node[6] {
				t.Errorf("%s as %s gives\n%s\n%s", label, format, lines[1], lines[3])
			}
		}
	}
}

func TestJSONWithoutLayout(t *testing.T) {
	graphs, err := dotio.Read("test.gv", []byte(`digraph g { layout=dot; splines=ortho; a [_draw_="c 7 -#ff0000 e 1 2 3 4"]; a -> b [label=go] }`))
	if err != nil {
		t.Fatal(err)
	}
	result := pipeline.WithoutLayout(graphs[0])
	for _, format := range []string{"dot_json", "xdot_json"} {
		var out strings.Builder
		if _, err := render.Write(t.Context(), result, render.Target{Format: format, To: &out}); err != nil {
			t.Fatal(err)
		}
		var got struct {
			Layout, Splines, BB string
			Objects             []struct {
				Pos  string
				Draw json.RawMessage `json:"_draw_"`
			}
			Edges []struct{ Label, Pos string }
		}
		err := json.Unmarshal([]byte(out.String()), &got)
		if err != nil || got.Layout != "dot" || got.Splines != "ortho" || got.BB+got.Objects[0].Pos+got.Edges[0].Pos != "" || got.Edges[0].Label != "go" ||
			strings.HasPrefix(string(got.Objects[0].Draw), "[") != (format == "xdot_json") {
			t.Errorf("%s: %v\n%s", format, err, &out)
		}
	}
	_, err = render.Write(t.Context(), result, render.Target{Format: "svg", To: io.Discard})
	if _, ok := errors.AsType[*pipeline.OptionError](err); !ok {
		t.Errorf("SVG without a layout: %v", err)
	}
}

func TestXdotVersions(t *testing.T) {
	for format, want := range map[string]string{"xdot1.2": "1.2", "xdot1.4": "1.4", "xdot": "1.7"} {
		if out := rendered(t, "digraph { a }", format); !strings.Contains(out, "xdotversion="+want) {
			t.Errorf("%s:\n%s", format, out)
		}
	}
}

func TestFigAndPic(t *testing.T) {
	source := placed(`a [pos="0,100", color="#123456", label="say \"é\\\""]; b [pos="0,0", shape=box]; a -> b [style=dashed]`)
	for range 2 { // the second must define its colours too
		if fig := rendered(t, source, "fig"); !regexp.MustCompile(`(?m)^0 \d+ #123456$`).MatchString(fig) || !strings.Contains(fig, ` b\001`) {
			t.Error(fig)
		}
	}
	troff, complaints := testenv.Pipe(t, rendered(t, source, "pic"), "pic")
	if !strings.Contains(troff, ".PS 2.000i") || !strings.Contains(troff, `say \(dq\[u00E9]\e\(dq`) || complaints != "" {
		t.Errorf("%s\n%.600s", complaints, troff)
	}
}

func TestTooWideBitmapIsScaledWithItsMap(t *testing.T) {
	source := placed(`node [shape=box, style=filled, label=""]; a [pos="0,0"]; b [pos="49000,0", URL="7,7", fillcolor=red]`)
	for format, width := range map[string]int{"png": 32_767, "gif": 32_767, "webp": 16_383} {
		data, warnings := renderWithWarnings(t, source, format)
		if got := decoded(t, data).Bounds().Dx(); got != width || len(warnings) != 1 || !strings.Contains(warnings[0], "scaled by") {
			t.Errorf("%s is %d wide; warnings %q", format, got, warnings)
		}
	}
	painted := extent(decoded(t, rendered(t, source, "png")), red)
	for format, pattern := range map[string]string{"cmapx": `href="7,7".*coords="(.*)"`, "cmap": `href="7,7".*coords="(.*)"`, "imap_np": `rect 7,7 (.*)`} {
		var r image.Rectangle
		out := rendered(t, source, format)
		if found := regexp.MustCompile(pattern).FindStringSubmatch(out); found != nil {
			fmt.Sscan(strings.ReplaceAll(found[1], ",", " "), &r.Min.X, &r.Min.Y, &r.Max.X, &r.Max.Y)
		}
		if !painted.In(r.Inset(-2)) || !r.Inset(2).In(painted) {
			t.Errorf("the node is painted at %v, and its %s is\n%s", painted, format, out)
		}
	}
}

func TestWebPHoldsThePNGsPixels(t *testing.T) {
	for _, source := range []string{placed("bgcolor=transparent;" + sampler), `digraph { bgcolor="red:cyan"; a -> { b "some text" } }`} {
		want, got := decoded(t, rendered(t, source, "png")), decoded(t, rendered(t, source, "webp"))
		for y := range want.Bounds().Dy() {
			for x := range want.Bounds().Dx() {
				if pixel(want, x, y) != pixel(got, x, y) {
					t.Fatalf("pixel %d,%d is %v, not %v", x, y, pixel(got, x, y), pixel(want, x, y))
				}
			}
		}
	}
}

func TestImageThatIsLeftOutDoesNotSizeItsNode(t *testing.T) {
	t.Chdir(t.TempDir())
	whole, _ := os.ReadFile(redImage(t, ".", "whole.png", 900, 900))
	os.WriteFile("cut.png", whole[:len(whole)/2], 0o666)
	os.WriteFile("vast.gif", []byte("GIF89a\xff\xff\xff\xff\x00\x00\x00"), 0o666)
	want := rendered(t, "digraph { a }", "plain")
	for _, name := range []string{"cut.png", "vast.gif", "absent.png"} {
		source := `digraph { a [image="` + name + `"] }`
		got, more := renderWithWarnings(t, source, "plain")
		if warnings := append(layout(t, source).Warnings, more...); got != want || len(warnings) != 1 || !strings.Contains(warnings[0], "is left out") {
			t.Errorf("%s: warnings %q\n%s", name, warnings, got)
		}
	}
}

func TestLargeImageInPDFTakesLittleMemory(t *testing.T) {
	t.Chdir(t.TempDir())
	const side = 2000
	redImage(t, ".", "a.png", side, side)
	photo := image.NewGray(image.Rect(0, 0, side, side))
	rand.NewChaCha8([32]byte{}).Read(photo.Pix[:side*100])
	var file strings.Builder
	jpeg.Encode(&file, photo, nil)
	os.WriteFile("a.jpg", []byte(file.String()), 0o666)
	rendered(t, "digraph { a }", "pdf") // loads what is needed once
	for _, name := range []string{"a.png", "a.jpg"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		pdf := rendered(t, `digraph { a [label="", image="`+name+`"] }`, "pdf")
		runtime.ReadMemStats(&after)
		if perPixel := float64(after.TotalAlloc-before.TotalAlloc) / side / side; perPixel > 3 {
			t.Errorf("%s takes %.1f bytes a pixel", name, perPixel)
		}
		if list, _ := testenv.Pipe(t, pdf, "pdfimages", "-list", "-"); !slices.Contains(strings.Fields(list), fmt.Sprint(side)) {
			t.Errorf("%s is not in the PDF:\n%s", name, list)
		}
	}
}

func TestCheckRefusesBeforeAnyLayout(t *testing.T) {
	for source, fits := range map[string]bool{"a -> b": true, "a [sides=5000]": false, strings.Repeat("{", 101) + "a" + strings.Repeat("}", 101): false} {
		graphs, err := dotio.Read("test.gv", []byte("digraph {"+source+"}"))
		if err != nil {
			t.Fatal(err)
		}
		if _, refused := errors.AsType[*pipeline.LimitError](render.Check(graphs[0])); refused == fits {
			t.Errorf("%.30s: refused %v", source, refused)
		}
	}
}

func TestSVGImageHasItsSize(t *testing.T) {
	t.Chdir(t.TempDir())
	os.WriteFile("a.svg", []byte(`<svg width="1in" height="36pt" viewBox="0 0 2 1"><rect width="2" height="1" fill="red"/></svg>`), 0o666)
	for _, dpi := range []int{96, 200} {
		for _, node := range []string{`image="a.svg", label="", width=3, height=2`, `label=<<img src="a.svg"/>>`} {
			source := fmt.Sprintf("digraph { a [shape=none, %s] }", node)
			page, _ := testenv.Pipe(t, rendered(t, source, "pdf"), "pdftoppm", "-r", fmt.Sprint(dpi), "-png")
			for _, data := range []string{rendered(t, strings.Replace(source, "{", fmt.Sprint("{ dpi=", dpi, ";"), 1), "png"), page} {
				if got := extent(decoded(t, data), red).Dx(); got < dpi-3 || got > dpi+3 {
					t.Errorf("%s: an inch is %d pixels at %d dpi", node, got, dpi)
				}
			}
		}
	}
}
