package pipeline

import (
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/testutil/testenv"
)

func TestOutlinesOfBoxes(t *testing.T) {
	box := func(x0, y0, x1, y1 float64) geom.Rect { return geom.Rect{Min: geom.Pt(x0, y0), Max: geom.Pt(x1, y1)} }
	for _, c := range []struct {
		corners int
		boxes   []geom.Rect
	}{
		{4, []geom.Rect{box(0, 0, 1, 2), box(1, 0, 3, 2)}},
		{6, []geom.Rect{box(0, 1, 3, 2), box(2, 0, 3, 1)}},
		{8, []geom.Rect{box(0, 1, 3, 2), box(1, 0, 2, 1)}},
		{8, []geom.Rect{box(0, 0, 3, 1), box(0, 1, 1, 4), box(1, 1, 2, 2)}},
	} {
		points, area := outline(c.boxes), 0.0
		for i, p := range points {
			area += p.Cross(points[(i+1)%len(points)]) / 2
		}
		for _, b := range c.boxes {
			area -= b.W() * b.H()
		}
		if len(points) != c.corners || area != 0 {
			t.Errorf("%v has the outline %v", c.boxes, points)
		}
	}
}

// Every embedding of this graph has a filled triangle, so some room needs more corners.
const enclave = `a--b--c--a d--{a b c}}`

func TestGraphvizDrawsARoomAsOneOutline(t *testing.T) { testenv.EachGraphviz(t, testRoomOutlines) }

func testRoomOutlines(t *testing.T, gv testenv.Graphviz) {
	for _, look := range []string{"", "shape=circle", "style=filled fillcolor=pink penwidth=3", `style=dashed colorscheme=blues5 color=3`} {
		r := layOut(t, `graph{canon_rectilinear=true node[`+look+`] `+enclave, Options{Layout: "rectdual"})
		g, bent := shown(t, gv, r), 0
		for _, n := range g.Nodes {
			at := numbers(n.Attrs.Get(authored.RoomAttr))
			if len(at) == 0 {
				continue
			}
			bent++
			own := geom.Rect{Min: geom.Pt(at[0], at[1]), Max: geom.Pt(at[2], at[3])}
			if len(at) < 8 || own.Center().Dist(boxOf(n.Attrs).Center()) > 0.1 || math.Abs(own.W()-boxOf(n.Attrs).W()) > 4.1 {
				t.Errorf("%s: %s is at %v, in %v", look, n.Name, boxOf(n.Attrs), at)
			}
			if ops := n.Attrs.Get("_draw_"); strings.Contains(ops, " p 4 ") || ops != "" && !strings.Contains(ops, "c 9 -#") {
				t.Errorf("%s: %s draws an outline of its own: %s", look, n.Name, ops)
			}
		}
		ops := g.Attrs.Get("_background")
		count := func(op string) int { return strings.Count(ops, op+" 6 ") + strings.Count(ops, op+" 8 ") }
		if bent == 0 || count(" P") != bent || count(" p") != bent || r.Report.Corridors > 0 {
			t.Errorf("%s: %d rooms are painted as %s", look, bent, ops)
		}
		if again := dotOf(t, layOut(t, dotOf(t, r), Options{Layout: "planar"})); strings.Contains(again, authored.RoomAttr) || strings.Contains(again, "shape=none") {
			t.Errorf("%s: another layout keeps the rooms: %s", look, again)
		}
	}
}

func TestRoomsAreDrawnAlikeHoweverTheirPenIsSet(t *testing.T) {
	rooms := func(look string) (text string) {
		r := layOut(t, `graph{canon_rectilinear=true node[`+look+`] `+enclave, Options{Layout: "rectdual"})
		g := parse(t, dotOf(t, r))
		for _, n := range g.Nodes {
			text += n.Attrs.Get("width") + " "
		}
		return text + g.Attrs.Get("_background")
	}
	for _, style := range []string{"solid", "dashed", "filled"} {
		usual := rooms("style=" + style)
		for pen, width := range map[string]string{"bold": "2", "setlinewidth(5)": "5", "setlinewidth(0)": "0"} {
			want := rooms(`style="` + style + `,solid" penwidth=` + width)
			if got := rooms(`style="` + style + "," + pen + `"`); got != want || got == usual {
				t.Errorf("%s, %s gives\n%s\nand penwidth=%s\n%s", style, pen, got, width, want)
			}
		}
	}
}

func TestBadAreasAreNamed(t *testing.T) {
	for _, area := range []string{"-3", "0", "NaN", "many", "1e400", "1,200"} {
		r := layOut(t, `graph{a[area="`+area+`"] b[area=2] a--b}`, Options{Layout: "rectdual"})
		if len(r.Warnings) == 0 || !strings.Contains(r.Warnings[0], `:1:14: area: "`+area+`"`) {
			t.Errorf("area=%s: warnings %q", area, r.Warnings)
		}
	}
}

func TestSeedsComeFromTheFlagOrTheFile(t *testing.T) {
	const tree = `a--{b c d} b--{e f} c--g d--{h i}}`
	plan := func(attrs string, seed uint64) string {
		text := dotOf(t, layOut(t, "graph{"+attrs+" "+tree, Options{Layout: "ri", Seed: seed}))
		return text[strings.Index(text, "\ta "):]
	}
	if seven := plan("", 7); seven != plan("canon_seed=7", 0) || seven != plan("canon_seed=8", 7) || seven == plan("", 0) {
		t.Error("the drawing does not go by the seed")
	}
	if _, err := Layout(t.Context(), parse(t, "graph{canon_seed=-1}"), Options{}); err == nil || !strings.Contains(err.Error(), "canon_seed") {
		t.Errorf("got %v", err)
	}
}
