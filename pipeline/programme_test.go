package pipeline

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func TestBadProgrammesAreNamedWithTheirPlace(t *testing.T) {
	for attr, want := range map[string]string{
		`graph[canon_plot="14"]`:           `:2:18: canon_plot="14" is ignored`,
		`graph[canon_plot="3,-1"]`:         `:2:18: canon_plot="3,-1" is ignored`,
		`graph[canon_plot="3,NaN"]`:        `:2:18: canon_plot="3,NaN" is ignored`,
		`graph[canon_plot="3,1,1"]`:        `:2:18: canon_plot="3,1,1" is ignored`,
		`graph[ratio=2 canon_plot="3,1"]`:  `:2:13: ratio="2" is ignored`,
		`graph[canon_plot="3,2"]`:          `the areas add up to 3, and canon_plot to 6`,
		`a[canon_min_width=wide]`:          `:2:19: canon_min_width="wide" is ignored`,
		`a[canon_min_width=-1]`:            `:2:19: canon_min_width="-1" is ignored`,
		`a[canon_side="north,south"]`:      `:2:14: canon_side="north,south" is ignored`,
		`a[canon_side="north,east,south"]`: `:2:14: canon_side="north,east,south" is ignored`,
		`a[canon_side="any,east"]`:         `:2:14: canon_side="any,east" is ignored`,
		`a[canon_apart="c, d"]`:            `:2:15: canon_apart: there is no node "d"`,
		`a[canon_entrance=front]`:          `:2:18: canon_entrance="front" is ignored`,
		`a[canon_apart=b]`:                 `"a" and "b" share a wall`,
	} {
		r := layOut(t, "graph{node[area=1] a--b--c\n"+attr+"}", Options{Layout: "rectdual", Fill: true})
		if !strings.Contains(strings.Join(r.Warnings, "\n"), want) {
			t.Errorf("%s: warnings %q", attr, r.Warnings)
		}
	}
	for _, attr := range []string{`graph[canon_plot="3,1"]`, `a[canon_side=any]`, `a[canon_entrance=true]`, `a[canon_min_width=1]`} {
		if r := layOut(t, "graph{a--b "+attr+"}", Options{Layout: "rectdual"}); !strings.Contains(fmt.Sprint(r.Warnings), "needs --fill") {
			t.Errorf("%s: warnings %q", attr, r.Warnings)
		}
	}
	if r := layOut(t, `graph{a[canon_apart=b] a--b}`, Options{Layout: "rectdual"}); !strings.Contains(fmt.Sprint(r.Warnings), "share a wall") {
		t.Errorf("without --fill: warnings %q", r.Warnings)
	}
	_, err := Layout(t.Context(), parse(t, `graph{a[canon_apart=b] a--b}`), Options{Layout: "rectdual", Fill: true, Strict: true})
	if !errors.As(err, new(*RefusalError)) {
		t.Errorf("strictly: %v", err)
	}
}

func TestRoomsWithoutAnAreaShareWhatThePlotLeaves(t *testing.T) {
	for _, stated := range []string{"", "a[area=12]"} {
		r := layOut(t, `graph{canon_plot="6,4" canon_scale=50 a--{b c} `+stated+`}`, Options{Layout: "rectdual", Fill: true, Strict: true})
		all, nodes := geom.Nothing(), parse(t, dotOf(t, r)).Nodes
		for _, n := range nodes {
			all = all.Union(boxOf(n.Attrs))
		}
		if a := boxOf(nodes[0].Attrs); math.Abs(all.W()-300) > 2 || math.Abs(all.H()-200) > 2 || stated != "" && math.Abs(a.W()*a.H()/2500-12) > 0.2 {
			t.Errorf("%q: the building is %v, and a is %v", stated, all, a)
		}
	}
}
