//go:build unix

package e2e

import (
	"fmt"
	"html"
	"image"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"runtime/pprof"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

// embedded is how an SVG shows that it was not made by an installed Graphviz.
const embedded = "graphviz version 12.1.2"

// python returns an interpreter that has the modules.
func python(t *testing.T, modules string) string {
	t.Helper()
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		if out, err := exec.Command(name, "-c", "import sys, "+modules+"; print(sys.executable)").Output(); err == nil {
			return strings.TrimSpace(string(out))
		}
	}
	return testenv.Need(t, "python3 with "+modules)
}

// matches returns the groups of each match.
func matches(pattern, text string) (groups [][]string) {
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		groups = append(groups, m[1:])
	}
	return groups
}

// followLink checks that a link from a file leads to a file and an anchor in it.
func (s *shell) followLink(from, link string) {
	s.Helper()
	if link = html.UnescapeString(link); strings.HasPrefix(link, "https://") {
		return
	}
	file, anchor, _ := strings.Cut(link, "#")
	if file == "" {
		file = path.Base(from)
	}
	if target := s.read(path.Join(path.Dir(from), file)); anchor != "" && !strings.Contains(target, `id="`+anchor+`"`) {
		s.Errorf("%s links to %s, which has no such anchor", from, link)
	}
}

// checkMaps checks that each area of a page's image maps covers something drawn
// and leads somewhere, and returns their links.
func (s *shell) checkMaps(page string) (links []string) {
	s.Helper()
	text := s.read(page)
	for _, img := range matches(`<img src="([^"]+)"[^>]* usemap="#([^"]+)"`, text) {
		picture := s.picture(path.Join(path.Dir(page), img[0]))
		for _, m := range matches(`(?s)<map [^>]*name="`+regexp.QuoteMeta(img[1])+`"[^>]*>(.*?)</map>`, text) {
			for _, area := range matches(`<area [^>]*href="([^"]+)"[^>]*coords="([^"]+)"`, m[0]) {
				var box image.Rectangle
				for pair := range slices.Chunk(strings.Split(area[1], ","), 2) {
					x, _ := strconv.Atoi(pair[0])
					y, _ := strconv.Atoi(pair[1])
					box = box.Union(image.Rect(x, y, x+1, y+1))
				}
				if !box.In(picture.Bounds()) || colours(picture, box.Inset(4)) < 3 {
					s.Errorf("%s: the area %v of %s misses its node", page, box, area[0])
				}
				s.followLink(page, area[0])
				links = append(links, area[0])
			}
		}
	}
	return links
}

func TestSphinx(t *testing.T) {
	sphinx := python(t, "sphinx")
	build := func(t *testing.T, args ...string) *shell {
		s := newShell(t, "sphinx")
		s.run(append([]string{sphinx, "-m", "sphinx", "-W", "-q", ".", "out"}, args...)...)
		return s
	}
	t.Run("png", func(t *testing.T) {
		s := build(t)
		for _, name := range s.glob("out/_images/*.png", 4) {
			s.picture(name)
		}
		s.wantIn("the links", fmt.Sprint(s.checkMaps("out/index.html")), "https://example.org/brew", "#drinks.Tea", "#drinks.Chai")
	})
	t.Run("svg", func(t *testing.T) {
		s := build(t, "-D", "graphviz_output_format=svg")
		var all string
		for _, name := range s.glob("out/_images/*.svg", 4) {
			s.wantIn(name, s.read(name), embedded)
			s.wantIn("the page", s.read("out/index.html"), path.Base(name))
			all += s.read(name)
		}
		s.wantIn("the pictures", all, `href="https://example.org/brew"`, `#drinks.Chai"`, ">counter<")
	})
	t.Run("pdf", func(t *testing.T) {
		s := build(t, "-b", "latex")
		for _, name := range s.glob("out/*.pdf", 4) {
			s.wantIn(name, s.read(name), "%PDF-", "%%EOF")
		}
	})
}

func TestDoxygen(t *testing.T) {
	doxygen := testenv.Need(t, "doxygen")
	build := func(t *testing.T, settings string) *shell {
		s := newShell(t, "doxygen")
		s.write("Doxyfile", s.read("Doxyfile")+settings)
		if _, stderr, code := s.try(doxygen); code != 0 || stderr != "" {
			t.Fatalf("exit %d: %s", code, stderr)
		}
		return s
	}
	for _, multi := range []string{"YES", "NO"} {
		t.Run("png, one call "+multi, func(t *testing.T) {
			s := build(t, "DOT_MULTI_TARGETS = "+multi)
			var links []string
			for _, page := range s.glob("html/*.html", 10) {
				links = append(links, s.checkMaps(page)...)
			}
			s.wantIn("the links", fmt.Sprint(links), "structKettle.html", "structVessel.html", "kitchen_8h.html", "brew_8cpp.html#")
		})
	}
	t.Run("svg and pdf", func(t *testing.T) {
		s := build(t, "DOT_IMAGE_FORMAT = svg\nGENERATE_LATEX = YES")
		links := 0
		for _, name := range s.glob("html/*graph.svg", 6) {
			s.wantIn(name, s.read(name), embedded)
			for _, link := range matches(`xlink:href="([^"]+)"`, s.read(name)) {
				s.followLink(name, link[0])
				links++
			}
		}
		if frames := matches(`src="structKettle__inherit__graph.svg" width="([1-9]\d+)"`, s.read("html/structKettle.html")); links < 6 || frames == nil {
			t.Errorf("%d links, frames %q", links, frames)
		}
		for _, name := range s.glob("latex/*graph.pdf", 6) {
			s.wantIn(name, s.read(name), "%PDF-", "/MediaBox")
		}
	})
}

func TestPlantUML(t *testing.T) {
	plantuml := testenv.Need(t, "plantuml")
	s := newShell(t, "plantuml")
	// Its start script needs ordinary tools, and it looks for dot by this variable alone.
	s.env = append(s.env, "PATH="+filepath.Dir(program)+":"+os.Getenv("PATH"), "GRAPHVIZ_DOT="+program)
	s.wantIn("the check", s.run(plantuml, "-testdot"), "12.1.2 (dot-canon", "Installation seems OK")
	s.run(plantuml, "-tsvg", "classes.puml", "states.puml")
	for name, want := range map[string]struct {
		texts []string
		lines int
	}{
		"classes.svg": {[]string{">Kettle<", ">Teapot<", ">Cup<", ">fills<", ">1..6<", ">kitchen<"}, 4},
		"states.svg":  {[]string{">Cold<", ">Heating<", ">Boiling<", ">switch on<"}, 5},
	} {
		svg := s.read(name)
		s.wantIn(name, svg, want.texts...)
		if lines := matches(`<path [^>]*d="M[^"]* C[^"]*" fill="none"`, svg); len(lines) != want.lines || strings.Contains(svg, "error") {
			t.Errorf("%s has %d lines, want %d:\n%s", name, len(lines), want.lines, svg)
		}
	}
}

func TestPython(t *testing.T) {
	for script, modules := range map[string]string{"use_graphviz.py": "graphviz", "use_pydot.py": "pydot, networkx"} {
		t.Run(script, func(t *testing.T) {
			s := newShell(t, "python")
			s.run(python(t, modules), script)
			s.picture("tea.png")
			s.wantIn("the SVG", s.read("tea.svg"), embedded, ">kettle<")
			s.wantIn("the PDF", s.read("tea.pdf"), "%PDF-")
		})
	}
}

func TestPprof(t *testing.T) {
	s := newShell(t, "")
	var profile strings.Builder
	pprof.Lookup("goroutine").WriteTo(&profile, 0)
	s.write("profile", profile.String())
	tool, err := exec.Command("go", "tool", "-n", "pprof").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []string{"svg", "png", "gif", "pdf", "ps"} {
		s.run(strings.TrimSpace(string(tool)), "-"+format, "-output", "out."+format, "profile")
	}
	// pprof adds its viewer only if it recognises the SVG's start.
	s.wantIn("the SVG", s.read("out.svg"), embedded, `<svg width="100%" height="100%"`, `<g id="viewport"`, "TestPprof")
	s.picture("out.png")
	s.picture("out.gif")
	s.wantIn("the PDF", s.read("out.pdf"), "%PDF-")
	s.wantIn("the PostScript", s.read("out.ps"), "%!PS", "TestPprof")
}
