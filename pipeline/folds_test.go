package pipeline

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var rankDirs = []string{"TB", "LR", "BT", "RL"}

// onward returns how far a point lies along a rankdir, and aside how far it lies
// across it, as people read.
func onward(dir string, p Point) float64 {
	return map[string]float64{"TB": -p.Y, "LR": p.X, "BT": p.Y, "RL": -p.X}[dir]
}

func aside(dir string, p Point) float64 {
	if dir == "TB" || dir == "BT" {
		return p.X
	}
	return -p.Y
}

// runs reports whether each node lies further along a rankdir than the one before.
func (p picture) runs(dir, names string) bool {
	return rising(values(func(name string) float64 { return onward(dir, p.Nodes[name].Box.Center()) }, names))
}

func (p picture) inLine(dir, names string) bool {
	list := values(func(name string) float64 { return aside(dir, p.Nodes[name].Box.Center()) }, names)
	return slices.Max(list)-slices.Min(list) <= 1
}

func TestClustersHaveTheirOwnDirection(t *testing.T) {
	for _, outer := range rankDirs {
		for _, inner := range rankDirs {
			text := fmt.Sprintf(`digraph { rankdir=%s
				subgraph cluster_a { canon_rankdir=%s; a -> b -> x; subgraph cluster_b { canon_rankdir=%[1]s; x -> y } }
				subgraph cluster_c { rankdir=%[2]s; p -> q }
				in -> a; y -> p }`, outer, inner)
			p := pictureOf(t, text, Options{})
			if !p.runs(inner, "a b x") || !p.runs(outer, "x y") || !p.runs(outer, "in a p q") || len(faults(p.result, false)) > 0 {
				t.Errorf("%s in %s: %v\n%s", inner, outer, faults(p.result, false), dotOf(t, p.result))
			}
		}
	}
}

func TestTurnedStagesLineUp(t *testing.T) {
	p := pictureOf(t, `digraph { rankdir=LR; subgraph cluster_a { canon_rankdir=TB; a -> b -> c } subgraph cluster_b { canon_rankdir=TB; d -> e -> f } c -> d }`, Options{})
	if !p.row("a d") || !p.row("c f") {
		t.Errorf("the frames step sideways:\n%s", dotOf(t, p.result))
	}
}

func TestLanes(t *testing.T) {
	for _, dir := range rankDirs {
		for _, more := range []string{"", "splines=ortho", "pack=true", "d1 -> b1 [label=back]", "c2 -> d1 -> b1; a2 -> a1", "{rank=min; c1}", "{rank=sink; a2}", "canon_uncross=true"} {
			// Fewer edges would cross in another order, and nothing ties the last lane.
			p := pictureOf(t, `digraph { canon_lanes=true; rankdir=`+dir+`
				subgraph cluster_a { label="A long title"; a1; a2 } subgraph cluster_b { b1 } subgraph cluster_c { c1; c2 } subgraph cluster_d { d1 }
				c1 -> a1 -> c2 -> b1 -> a2; out -> a1; {rank=same; d1; b1} `+more+`}`, Options{})
			last := p.Clusters["cluster_a"].Box
			for _, name := range []string{"b", "c", "d"} {
				box := p.Clusters["cluster_"+name].Box
				end, start := max(aside(dir, last.Min), aside(dir, last.Max)), min(aside(dir, box.Min), aside(dir, box.Max))
				if math.Abs(end-start) > 0.02 || onward(dir, box.Min) != onward(dir, last.Min) || onward(dir, box.Max) != onward(dir, last.Max) {
					t.Errorf("%s %s: lane %s is %v, after %v", dir, more, name, box, last)
				}
				last = box
			}
			if !p.runs(dir, "c1 a1 c2 b1 a2") || !p.inLine(dir, "a1 a2") || p.runs(dir, "d1 b1") || p.runs(dir, "b1 d1") ||
				len(faults(p.result, true))+len(p.result.Warnings) > 0 {
				t.Errorf("%s %s: %v %v\n%s", dir, more, faults(p.result, true), p.result.Warnings, dotOf(t, p.result))
			}
		}
	}
}

func chainOf(from, to int) string {
	var names []string
	for i := from; i < to; i++ {
		names = append(names, fmt.Sprint("n", i))
	}
	return strings.Join(names, " -> ")
}

func TestWrapSuitsThePage(t *testing.T) {
	for _, dir := range rankDirs {
		for _, splines := range []string{"true", "ortho", "polyline"} {
			p := pictureOf(t, fmt.Sprintf(`digraph { rankdir=%s; splines=%s; size="7,7"; %s }`, dir, splines, chainOf(0, 20)), Options{Wrap: true})
			if r := p.result.Report; r.Width > 7*72 || r.Height > 7*72 || len(faults(p.result, false)) > 0 {
				t.Errorf("%s %s: %v by %v, %v", dir, splines, r.Width, r.Height, faults(p.result, false))
			}
			for i := 1; i < 20; i++ {
				a, b := fmt.Sprint("n", i-1), fmt.Sprint("n", i)
				nextRow := aside(dir, p.Nodes[b].Box.Center()) > aside(dir, p.Nodes[a].Box.Center())+20
				if !nextRow && !(p.runs(dir, a+" "+b) && p.inLine(dir, a+" "+b)) {
					t.Errorf("%s %s: %s does not follow %s", dir, splines, b, a)
				}
			}
		}
	}
}

func TestWrapCutsWhereFewEdgesPass(t *testing.T) {
	p := pictureOf(t, `digraph { canon_wrap=true; rankdir=LR; `+chainOf(0, 12)+`; n4 -> n7; n4 -> n7; n4 -> n7 }`, Options{})
	if !p.runs("LR", "n4 n5 n6 n7") || p.y("n0")-p.y("n11") < 50 {
		t.Errorf("not folded beside the parallel edges:\n%s", dotOf(t, p.result))
	}
}

func TestWrapLeavesAlone(t *testing.T) {
	short, long := `digraph { rankdir=LR; a -> b -> c }`, `digraph { canon_wrap=true; rankdir=LR; `+chainOf(0, 20)+`}`
	if !pictureOf(t, short, Options{Wrap: true}).row("a b c") || !pictureOf(t, long, Options{Off: Switches{Wrap: true}}).row("n0 n9 n19") {
		t.Error("a drawing is folded that fits, or whose attribute is overruled")
	}
}

func TestMessagesOfFolds(t *testing.T) {
	for text, want := range map[string]string{
		"digraph {\ncanon_lanes=maybe }":                                          `in.gv:2:13: canon_lanes must be true or false, not "maybe"`,
		"digraph {\ncanon_wrap=much }":                                            `in.gv:2:12: canon_wrap must be true or false`,
		"digraph { subgraph cluster_a {\ncanon_rankdir=up; a } }":                 `in.gv:2:15: canon_rankdir must be TB, LR, BT or RL, not "up"`,
		"digraph { {\ncanon_rankdir=LR; a } }":                                    `in.gv:2:15: canon_rankdir has no effect`,
		"digraph {\ncanon_lanes=true; a }":                                        `in.gv:2:13: canon_lanes has no effect`,
		"digraph { layout=planar; canon_wrap=true; a }":                           `planar does not follow wrap`,
		"digraph { layout=ri; canon_lanes=true; subgraph cluster_a { a } }":       `ri does not follow canon_lanes`,
		"digraph { layout=ri; subgraph cluster_a { canon_rankdir=LR; a } }":       `ri does not follow canon_rankdir`,
		"digraph { canon_wrap=true; subgraph cluster_a {" + chainOf(0, 20) + "}}": `no place to cut`,
	} {
		r, err := Layout(t.Context(), parse(t, text), Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = strings.Join(r.Warnings, "\n")
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s:\ngot %q, want %q", text, got, want)
		}
	}
}

// foldedGraph returns a long graph with nested clusters and a mixture of edges.
func foldedGraph(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 1))
	var b strings.Builder
	fmt.Fprintf(&b, "digraph { compound=true; rankdir=%s; splines=%s; %s\n", pick(r, rankDirs...), pick(r, "true", "ortho", "polyline"),
		pick(r, "canon_lanes=true", "canon_wrap=true; ratio=1", `canon_wrap=true; size="4,4"`, ""))
	const n = 18
	framed := map[int]bool{} // the first node of each frame, which has its number
	for v := 0; v+4 <= n; v += 4 + r.IntN(3) {
		dir := func() string { return pick(r, "", "", "canon_rankdir="+pick(r, rankDirs...)) }
		fmt.Fprintf(&b, "subgraph cluster_%d { label=Title %s n%[1]d n%[3]d subgraph %[4]s%[1]d { %[5]s n%d n%d } }\n", v, dir(), v+1, pick(r, "cluster_in", "s"), dir(), v+2, v+3)
		framed[v] = true
	}
	for i := 1; i < n+5; i++ {
		tail, head := max(i-1-r.IntN(4)/3, 0), i
		if i >= n {
			tail, head = r.IntN(n), r.IntN(n)
		}
		attr := pick(r, "", "", "", "label=text", "tailport=e", "constraint=false")
		if framed[head] && tail < head && r.IntN(2) == 0 {
			attr = fmt.Sprint("lhead=cluster_", head)
		}
		fmt.Fprintf(&b, "n%d -> n%d [%s]\n", tail, head, attr)
	}
	return b.String() + "}"
}

func TestFoldedDrawingsAreSound(t *testing.T) {
	for seed := range 6 * *seeds {
		text := foldedGraph(seed)
		first := pictureOf(t, text, Options{})
		again := layOut(t, strings.TrimSuffix(text, "}")+"n3 -> new }", Options{Like: first.Geometry})
		if found := slices.Concat(faults(first.result, true), faults(again, true)); len(found) > 0 {
			t.Errorf("seed %d: %v\n%s", seed, found, text)
		}
	}
}
