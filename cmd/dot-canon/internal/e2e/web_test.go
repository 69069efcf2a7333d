//go:build unix

package e2e

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// TestInABrowser has its parts share one Chromium, which is slow to start.
func TestInABrowser(t *testing.T) {
	b := newBrowser(newShell(t, ""))
	for _, part := range []struct {
		name string
		test func(*browser)
	}{
		{"colours", coloursAreReadable}, {"names", picturesHaveNames}, {"embed", embeddedPictureLooksLikeThePNG},
		{"inline", inlinePicturesKeepTheirOwn}, {"page", pageIsExplored}, {"text", textStaysText},
	} {
		t.Run(part.name, func(t *testing.T) { part.test(b.in(t)) })
	}
}

// Each node and edge here has a class, and a thick line or a solid block of text, so
// that a pixel in its middle has its colour and the pixels beside it that of its ground.
const colourful = `digraph { edge [penwidth=5, dir=none]; node [shape=box, width=1, label="█"]
	subgraph cluster_light { style=filled; fillcolor=ivory; a -> b [class=plain]; c -> d [class=chosen, color=black] }
	e -> f [class=chosen, color=navy]; g -> h [class=plain]
	bare [class=plain, shape=none]; a [class=plain]; g [class=plain]; e [class=chosen, fontcolor=darkgreen]
	f [class=chosen, style=filled, fillcolor=midnightblue]; h [class=chosen, style=filled, fillcolor=gold]
}`

func luminance(c color.Color) float64 {
	linear := func(v uint32) float64 { return math.Pow((float64(v)/0xffff+0.055)/1.055, 2.4) }
	red, green, blue, _ := c.RGBA()
	return 0.2126*linear(red) + 0.7152*linear(green) + 0.0722*linear(blue)
}

func coloursAreReadable(b *browser) {
	b.write("c.gv", colourful)
	for _, c := range []struct {
		theme, scheme string
		dark          bool
	}{{"auto", "light", false}, {"auto", "dark", true}, {"dark", "light", true}} {
		name := c.theme + c.scheme
		b.run(program, "--theme", c.theme, "--embed", "c.gv", "-Tsvg", "-o", name+".svg", "-Tpng", "-o", name+".png")
		b.write(name+".html", `<body style="margin:0"><img src="`+name+`.svg">`)
		b.prefer(c.scheme)
		b.open(name + ".html")
		pictures := map[string]image.Image{"<img>": b.screenshot()}
		b.open(name + ".svg")
		if pictures["SVG"] = b.screenshot(); c.scheme == "light" {
			pictures["PNG"] = b.picture(name + ".png")
		}
		const marks = "document.querySelectorAll('.edge path, :is(.plain, .chosen) text')"
		b.want(marks+".length", "10")
		for i := range 10 {
			mark := fmt.Sprintf("%s[%d]", marks, i)
			at, least := b.middle(mark), map[string]float64{"path": 3, "text": 4.5}[b.value(mark+".tagName")]
			for kind, picture := range pictures {
				ink, ground := luminance(picture.At(at.X, at.Y))+0.05, luminance(picture.At(at.X+16, at.Y))+0.05
				if ratio := max(ink/ground, ground/ink); ratio < least {
					b.Errorf("%s, %s: %s has a contrast of %.1f", name, kind, b.value(mark+".parentNode.textContent"), ratio)
				}
				if isDark := luminance(picture.At(2, 2)) < 0.1; isDark != c.dark {
					b.Fatalf("%s, %s: the page is %v", name, kind, picture.At(2, 2))
				}
			}
		}
	}
	b.prefer("light")
}

func TestThemesHoldUnderAnyEngineAndThroughDOT(t *testing.T) {
	s := newShell(t, "")
	s.write("g.gv", `graph { a -- b [color=navy] }`)
	s.wantIn("neato's SVG", s.run(program, "-Kneato", "--theme=auto", "-Tsvg", "g.gv"), "prefers-color-scheme")
	for _, theme := range []string{"auto", "dark"} {
		s.stdin = s.run(program, "--theme", theme, "g.gv")
		s.wantIn("the DOT", s.stdin, "color=navy")
		if direct, later := s.run(program, "--theme", theme, "-Tsvg", "g.gv"), s.run(program, "-Tsvg"); direct != later {
			t.Errorf("%s is rendered in two ways:\n%s\n%s", theme, direct, later)
		}
	}
	s.stdin = `graph { canon_theme=auto; a }`
	if svg := s.run(program, "--theme=plain", "-Tsvg"); strings.Contains(svg, "<style>") {
		t.Errorf("the file has beaten the flag:\n%s", svg)
	}
}

func picturesHaveNames(b *browser) {
	for i, c := range []struct{ source, role, name, description string }{
		{`digraph { a [label="Front\nend"]; a -> b; c; secret [style=invis]; secret -> b }`, "image", "Diagram",
			"A directed graph of 3 nodes and 2 edges. Edges: Front end to b. Without an edge: c."},
		{`graph net { subgraph cluster_x { label=Office; a [URL="a.html"] } a -- b }`, "graphics-document", "net",
			"A graph of 2 nodes and 1 edge. Groups: Office. Edges: a and b."},
		{`digraph g { label=<R&amp;D <b>"plan"</b>>; canon_description="Who <asks> whom"; a }`, "image", `R&D "plan"`, "Who <asks> whom"},
	} {
		b.stdin = c.source
		name := fmt.Sprint("named", i, ".html")
		b.write(name, "<meta charset=utf-8>"+b.run(program, "-Tsvg_inline"))
		b.open(name)
		type property struct{ Value string }
		type node struct{ Role, Name, Description property }
		var tree struct{ Nodes []node }
		b.call("Accessibility.getFullAXTree", nil, &tree)
		if !slices.Contains(tree.Nodes, node{property{c.role}, property{c.name}, property{c.description}}) {
			b.Errorf("%s\nis not announced as wanted: %q", c.source, tree.Nodes)
		}
	}
	b.stdin = ""
}

func embeddedPictureLooksLikeThePNG(b *browser) {
	icon, _ := os.Create(filepath.Join(b.dir, "icon.png"))
	png.Encode(icon, image.NewPaletted(image.Rect(0, 0, 40, 30), color.Palette{color.NRGBA{200, 0, 0, 255}}))
	icon.Close()
	b.write("disc.svg", `<svg xmlns="http://www.w3.org/2000/svg" width="40pt" height="40pt" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></svg>`)
	b.write("e.gv", `digraph { rankdir=LR; node [shape=none, fontsize=26]
		"Default serif"; b [label="Größe Ωμέγα", fontname="Helvetica-BoldOblique"]; c [label="No such face", fontname="Nowhere 3"]
		d [label="مرحبا بالعالم"]; e [label=<mixed <b>bold</b> <font face="Courier">code</font>>]
		node [label="", imagescale=true, fixedsize=true, width=1, height=0.75]; f [image="icon.png"]; g [image="icon.png"]; h [image="disc.svg"] }`)
	b.run(program, "--embed", "e.gv", "-Tsvg", "-o", "e.svg", "-Tpng", "-o", "e.png")
	b.run(program, "--embed", "e.gv", "-Tsvg", "-o", "e.svg", "--steady")
	b.run(program, "--embed", "e.gv", "-Tsvg", "-o", "e.svg", "--steady", "--check")
	b.run(program, "--embed", "e.gv", "-Tsvg", "-o", "e.svg")
	if svg := b.read("e.svg"); strings.Count(svg, "data:image/png") != 1 || len(svg) > 100_000 {
		b.Errorf("the SVG has %d bytes, and its bitmap %d times", len(svg), strings.Count(svg, "data:image/png"))
	}
	b.open("e.svg")
	b.want("document.fonts.size > 4 && [...document.fonts].every(f => f.status == 'loaded')", "true")
	b.write("e.html", `<body style="margin:0"><img src="e.svg">`)
	b.open("e.html")

	// Wherever one of the two has ink, the other has some within a pixel or two.
	pictures := [2]image.Image{b.picture("e.png"), b.screenshot()}
	var inked, alone int
	for i, picture := range pictures {
		for y := range pictures[0].Bounds().Dy() {
			for x := range pictures[0].Bounds().Dx() {
				if luminance(picture.At(x, y)) > 0.2 {
					continue
				}
				matched := false
				for k := range 25 {
					matched = matched || luminance(pictures[1-i].At(x+k%5-2, y+k/5-2)) < 0.7
				}
				if inked++; !matched {
					alone++
				}
			}
		}
	}
	if inked < 10_000 || alone > inked/500 {
		b.Errorf("of %d dark pixels, %d are in only one of the SVG and the PNG", inked, alone)
	}
}

func inlinePicturesKeepTheirOwn(b *browser) {
	page := "<!DOCTYPE html>"
	for _, colours := range []string{"red:maroon", "blue:navy"} {
		b.stdin = fmt.Sprintf(`digraph { id=same; a [id="%.3s", label="", style=filled, fillcolor=%[1]q]; subgraph cluster_c { b } a -> b }`, colours)
		page += b.run(program, "-Tsvg_inline", "--theme=auto", "--embed")
	}
	b.stdin = ""
	b.write("inline.html", strings.ReplaceAll(page, ` id="same"`, "")) // which the author gave to both
	b.open("inline.html")
	b.want("(ids => ids.length > 6 && ids.length - new Set(ids).size)([...document.querySelectorAll('[id]')].map(e => e.id))", "0")
	first, second, picture := b.middle("red"), b.middle("blu"), b.screenshot()
	red, _, _, _ := picture.At(first.X, first.Y).RGBA()
	_, _, blue, _ := picture.At(second.X, second.Y).RGBA()
	if min(red, blue) < 0x8000 {
		b.Errorf("the gradients are %v and %v", picture.At(first.X, first.Y), picture.At(second.X, second.Y))
	}
}

func nodeNamed(name string) string {
	return fmt.Sprintf("[...document.querySelectorAll('g.node')].find(g => g.firstElementChild.textContent == %q)", name)
}

func part(name string) string { return "document.querySelector('[data-part=" + name + "]')" }

// litAs lists the nodes that are lit as "needs", "needed" or "cycle".
func litAs(side string) string {
	return "[...document.querySelectorAll('g.node[data-lit=" + side + "] > title')].map(t => t.textContent).sort().join()"
}

func pageIsExplored(b *browser) {
	b.write("p.gv", `digraph { app -> web -> http -> tcp; app -> db -> tcp; tool -> db [style=invis]; log -> http [dir=back]
		joint [style=invis]; web -> joint -> tls; tcp -> ip -> tcp; db [label="Order store", URL="db.html"] }`)
	b.write("db.html", "<title>linked</title>")
	b.run(program, "-Thtml", "-O", "p.gv")
	b.open("p.gv.html")
	if b.want("document.title", "p.gv"); len(b.requests) != 1 {
		b.Errorf("the page loads %q", b.requests)
	}

	b.click(nodeNamed("web"))
	b.want(litAs("needs"), "http,ip,log,tcp,tls")
	b.want(litAs("needed"), "app")
	b.press("d")
	b.want(litAs("needs"), "http,tls")
	b.press("d", "ArrowUp")
	b.want(part("name")+".textContent", "app")
	b.click(nodeNamed("ip"))
	b.want(litAs("cycle"), "tcp")
	b.value("history.back()")
	b.want("location.hash + "+part("name")+".textContent", "#appapp")
	b.press("Escape")
	b.want("document.querySelectorAll('[data-lit]').length", "0")

	before, width := b.middle(nodeNamed("db")), nodeNamed("db")+".getBoundingClientRect().width"
	b.drag(before, before.Add(image.Pt(70, -20))) // neither chooses the node nor follows its link
	after := b.middle(nodeNamed("db"))
	if after != before.Add(image.Pt(70, -20)) || b.value("location.href.endsWith('p.gv.html')") != "true" {
		b.Errorf("dragged from %v to %v, at %s", before, after, b.value("location.href"))
	}
	was := b.value(width)
	b.call("Input.dispatchMouseEvent", object{"type": "mouseWheel", "x": after.X, "y": after.Y, "deltaX": 0, "deltaY": -120}, nil)
	b.want(width+" > 1.2 * "+was, "true")
	if moved := b.middle(nodeNamed("db")).Sub(after); !moved.In(image.Rect(-1, -1, 2, 2)) {
		b.Errorf("zooming has moved the point under the mouse by %v", moved)
	}

	b.press("0", "t")
	if picture := b.screenshot(); luminance(picture.At(990, 10)) > 0.1 {
		b.Errorf("the dark page is %v", picture.At(990, 10))
	}
	b.want("parseInt(getComputedStyle(document.querySelector('g.node text')).fill.slice(4)) > 200", "true")

	b.press("/", "S", "t", "o", "r")
	b.want(part("results")+".textContent", "Order store")
	b.press("Enter")
	b.want(litAs("needed"), "app")
	b.click(nodeNamed("db"))
	b.want("document.title", "linked")
	b.open("p.gv.html#tls")
	b.want(litAs("needed"), "app,web")
}

func textStaysText(b *browser) {
	const markup = `</script></svg></title><i data-made>{{script}}-->`
	b.write("t.gv", fmt.Sprintf(`digraph %[1]q { label=%[1]q; stylesheet="absent.css"
		%[1]q [tooltip=%[1]q, id=%[1]q, class=%[1]q, fontname=%[1]q, URL=" Java	Script:document.title='ran'"]
		%[1]q -> b [label=%[1]q, URL=%[1]q] }`, markup))
	b.run(program, "-Thtml", "-O", "t.gv")
	b.open("t.gv.html")
	b.press("/", "<", "i", "Enter")
	b.want(part("name")+".textContent", markup)
	b.want(litAs("needs"), "b")
	b.click(nodeNamed(markup))
	b.press("Enter")
	b.want("document.querySelectorAll('[data-made], g.node a[*|href], link[rel=stylesheet]').length + document.title", "0"+markup)
	if len(b.requests) != 1 {
		b.Errorf("the page loads %q", b.requests)
	}
}
