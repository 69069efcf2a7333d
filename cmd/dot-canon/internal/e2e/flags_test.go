//go:build unix

package e2e

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"
)

func TestConfigureDoesNothing(t *testing.T) {
	s := newShell(t, "")
	s.stdin = "not a graph"
	if stdout, stderr, code := s.try(program, "-c"); stdout+stderr != "" || code != 0 {
		t.Errorf("exit %d: %s%s", code, stdout, stderr)
	}
}

func TestN3FitsEdgesToTheirNodes(t *testing.T) {
	s := newShell(t, "")
	numbers := regexp.MustCompile(`-?[\d.]+`)
	// Both boxes are 72 points wide, and an arrowhead is about 11 long.
	for attrs, want := range map[string][2]float64{ // the x of the pos's first point, and of its last
		"":                         {164, 153},
		"dir=none":                 {36, 164},
		"dir=back":                 {36, 164},
		"dir=none, headclip=false": {36, 200},
	} {
		s.stdin = fmt.Sprintf(`digraph { notranslate=true node [shape=box width=1] a [pos="0,0"] b [pos="200,0"]
			a -> b [pos="0,0 10,0 20,0 30,0 100,0 150,0 200,0" %s] }`, attrs)
		_, edge, _ := strings.Cut(s.run(program, "-n3"), "->")
		pos := regexp.MustCompile(`pos="[^"]*"`).FindString(edge)
		all := numbers.FindAllString(pos, -1)
		var first, last float64
		fmt.Sscan(all[0]+" "+all[len(all)-2], &first, &last)
		if math.Abs(first-want[0]) > 1 || math.Abs(last-want[1]) > 2 ||
			strings.Contains(pos, "e,") != (attrs == "") || strings.Contains(pos, "s,") != (attrs == "dir=back") {
			t.Errorf("[%s]: %s, want ends at %v", attrs, pos, want)
		}
	}
}

func TestFilepathConfinesImages(t *testing.T) {
	s := newShell(t, "")
	const picture = `<svg xmlns="http://www.w3.org/2000/svg" width="200pt" height="200pt"/>`
	s.write("art/logo.svg", picture)
	s.write("other/outside.svg", picture)
	s.write("outside.svg", picture)
	for name, found := range map[string]bool{"logo.svg": true, "/gone/logo.svg": true, "outside.svg": false, "../outside.svg": false} {
		s.stdin = fmt.Sprintf(`digraph { imagepath=other a [image=%q] }`, name)
		stdout, stderr, code := s.try(program, "--filepath=art", "-Tsvg")
		if code != 0 || strings.Contains(stdout, "<image") != found || (stderr == "") != found {
			t.Errorf("%s: exit %d, %s\n%s", name, code, stderr, stdout)
		}
	}
}
