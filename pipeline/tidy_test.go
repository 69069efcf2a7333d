package pipeline

import (
	"math"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// boxes lays a graph out, and returns the box of each node and the frames in the file's order.
func boxes(t *testing.T, text string) (map[string]geom.Rect, []geom.Rect, *Result) {
	t.Helper()
	r, nodes := layOut(t, text, Options{}), map[string]geom.Rect{}
	for v, box := range r.page.drawing.Nodes {
		nodes[r.page.scene.Name(int32(v))] = box
	}
	return nodes, r.page.drawing.Clusters, r
}

func TestAFrameHugsItsContents(t *testing.T) {
	const members, wide = `subgraph cluster_a { a; b; c; a -> d }`, ` [width=5]`
	_, alone, _ := boxes(t, "digraph { "+members+" }")
	for _, outside := range []string{
		"x" + wide + "; y" + wide + "; z" + wide + "; a -> x; b -> y; c -> z",
		"a -> x -> y -> z -> b",
		"p -> q -> r -> s -> c; p -> a",
		"b -> x -> y -> z; c -> z; a -> z",
		"compound=true; subgraph cluster_a { anchor [shape=point, style=invis, width=0.01] } anchor -> x [ltail=cluster_a]; x -> y",
	} {
		_, frames, _ := boxes(t, "digraph { "+members+" "+outside+" }")
		if frames[0].W() > alone[0].W()+4 || frames[0].H() > alone[0].H()+20 {
			t.Errorf("with %s, the frame is %v, and %v alone", outside, frames[0].Size(), alone[0].Size())
		}
	}
}

func TestSiblingFramesLineUp(t *testing.T) {
	_, frames, _ := boxes(t, `digraph { subgraph cluster_a { label="two\nlines"; a -> b } subgraph cluster_b { label=one; c -> d; d [height=0.7] } }`)
	if frames[0].Max.Y != frames[1].Max.Y || frames[0].Min.Y != frames[1].Min.Y {
		t.Errorf("the frames are %v", frames)
	}
}

func TestFramesJoinedByEdgesStandOnOneAxis(t *testing.T) {
	_, frames, r := boxes(t, `digraph { compound=true
		subgraph cluster_a { a1 -> a4; a2; a3 } subgraph cluster_b { b1 -> b2 -> b3; b4 } subgraph cluster_c { c1; c2; c3; c4 }
		a1 -> b1 [ltail=cluster_a, lhead=cluster_b]; b1 -> c1 [ltail=cluster_b, lhead=cluster_c] }`)
	for c := 1; c < 3; c++ {
		line := r.page.drawing.Route(int32(2 + c)).Points
		if math.Abs(frames[c].Center().X-frames[0].Center().X) > 1 || frames[c].Max.Y >= frames[c-1].Min.Y || len(line) != 2 || line[0].X != line[1].X {
			t.Errorf("the frames are %v, and an edge runs along %v", frames, line)
		}
	}
}

func TestAlikeFramesComeOutAlike(t *testing.T) {
	nodes, _, _ := boxes(t, `digraph { edge [constraint=false]
		subgraph cluster_a { a1; a2; a3; a3 -> a2 -> a1 } subgraph cluster_b { b1; b2; b3; b3 -> b1 } a1 -> b1 [style=invis, constraint=true] }`)
	for _, frame := range []string{"a", "b"} {
		if x := func(i string) float64 { return nodes[frame+i].Center().X }; x("1") > x("2") || x("2") > x("3") {
			t.Errorf("the members of %s stand at %v, %v and %v", frame, x("1"), x("2"), x("3"))
		}
	}
}

func TestNoNodeLeavesItsRowForOneCrossing(t *testing.T) {
	nodes, _, r := boxes(t, "digraph { top -> {a b}; {a b} -> {c d} }")
	if nodes["a"].Center().Y != nodes["b"].Center().Y || nodes["c"].Center().Y != nodes["d"].Center().Y || r.Report.Crossings != 1 {
		t.Errorf("%d crossings, with the nodes at %v", r.Report.Crossings, nodes)
	}
}

func TestANewLeafDoesNotTurnThePictureOver(t *testing.T) {
	const graph = "digraph { s -> {a b c}; a -> {d e}; b -> {d f}; c -> {e f g}; {d e f g} -> t; "
	before, _, _ := boxes(t, graph+"}")
	swapped, pairs := 0, 0
	for parent := range before {
		after, _, _ := boxes(t, graph+parent+" -> leaf }")
		for u := range before {
			for v := range before {
				if was := before[u].Center().Sub(before[v].Center()); was.Y == 0 && was.X > 0 {
					if pairs++; after[u].Center().X < after[v].Center().X {
						swapped++
					}
				}
			}
		}
	}
	if swapped*10 > pairs {
		t.Errorf("%d of %d pairs change sides", swapped, pairs)
	}
}

func TestATreeIsSymmetricAndItsChainsUpright(t *testing.T) {
	nodes, _, _ := boxes(t, "digraph { r -> {a b}; a -> {c d}; b -> {e f}; top -> r; c -> c1 -> c2 }")
	x := func(name string) float64 { return nodes[name].Center().X }
	for _, family := range [][3]string{{"r", "a", "b"}, {"a", "c", "d"}, {"b", "e", "f"}, {"top", "r", "r"}, {"c", "c1", "c2"}} {
		if off := x(family[0]) - (x(family[1])+x(family[2]))/2; math.Abs(off) > 1 {
			t.Errorf("%s is %.0f points off the middle of its children", family[0], off)
		}
	}
}

func TestFramesOnTopOfEachOtherStandOnOneAxis(t *testing.T) {
	_, frames, _ := boxes(t, `digraph { node [shape=box, width=1.5]
		subgraph cluster_a { {a1 a2} -> a4; a3 } subgraph cluster_b { b1; b2; b3 } a4 -> {b1 b2} }`)
	if math.Abs(frames[0].Center().X-frames[1].Center().X) > 1 {
		t.Errorf("the frames are %v", frames)
	}
}

func TestAnEdgeBetweenFramesInARowDoesNotPartThem(t *testing.T) {
	const graph = "digraph { rankdir=LR; subgraph cluster_a { a } subgraph cluster_b { b } "
	_, alone, _ := boxes(t, graph+"}")
	_, joined, _ := boxes(t, graph+"a -> b [constraint=false] }")
	if gap := func(f []geom.Rect) float64 { return math.Abs(f[0].Center().Y - f[1].Center().Y) }; gap(joined) != gap(alone) {
		t.Errorf("the frames are %v, and %v without the edge", joined, alone)
	}
}

func TestFirstAndLastRanksLieBeyondTheFramesThatTheyJoin(t *testing.T) {
	nodes, _, _ := boxes(t, "digraph { {rank=min; first} {rank=max; last} subgraph cluster_a { a } last -> a -> first }")
	if nodes["first"].Min.Y <= nodes["a"].Max.Y || nodes["last"].Max.Y >= nodes["a"].Min.Y {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestAChainGoesStraightOnAfterItsBranchesMeet(t *testing.T) {
	for _, rest := range []string{"join -> {x y z}; y -> {x z}", "fork -> join; join -> {x y} -> z"} {
		nodes, _, _ := boxes(t, "digraph { start -> fork -> {a b} -> join; "+rest+" }")
		if math.Abs(nodes["join"].Center().X-nodes["fork"].Center().X) > 1 {
			t.Errorf("with %s, the nodes are at %v", rest, nodes)
		}
	}
}

func TestAStraightLinePushesNoFrameAside(t *testing.T) {
	nodes, _, _ := boxes(t, `digraph { splines=line; subgraph cluster_a { m [style=invis, width=3] } a -> m -> b [style=invis]; a -> b }`)
	if x := nodes["m"].Center().X; math.Abs(nodes["a"].Center().X-x) > 1 || math.Abs(nodes["b"].Center().X-x) > 1 {
		t.Errorf("the nodes are at %v", nodes)
	}
}

func TestALongLabelStaysOffItsOwnEdge(t *testing.T) {
	for _, length := range []int{5, 30, 120} {
		_, _, r := boxes(t, `digraph { a -> b [label="`+strings.Repeat("m", length)+`"] }`)
		label, line := geom.Around(r.page.drawing.Labels[0], r.page.scene.Edges[0].Label), r.page.drawing.Route(0).Points
		if label.Grow(-1).Meets(line[0], line[len(line)-1]) {
			t.Errorf("a label of %d letters is at %v, and its edge runs along %v", length, label, line)
		}
	}
}

func TestAChainThroughFramesWithUnequalTitlesIsLevel(t *testing.T) {
	nodes, _, _ := boxes(t, `digraph { rankdir=LR; node [height=2]
		subgraph cluster_a { label="one"; a } subgraph cluster_b { label="one\ntwo\nthree"; b } subgraph cluster_c { c } a -> b -> c }`)
	for _, name := range []string{"b", "c"} {
		if off := nodes[name].Center().Y - nodes["a"].Center().Y; math.Abs(off) > 1 {
			t.Errorf("%s is %.0f points off the chain", name, off)
		}
	}
}

func TestABandDoesNotGrowForASlantThatALongEdgeSpreadsOverMany(t *testing.T) {
	nodes, _, _ := boxes(t, `digraph { {rank=same; a; wide [width=14]; z} a -> wide -> z [style=invis]
		edge [weight=100]; a -> b -> c -> d -> e -> f -> g; z -> g [weight=1] }`)
	if height := nodes["a"].Center().Y - nodes["g"].Center().Y; height > 6*72+12 {
		t.Errorf("six ranks take %.0f points", height)
	}
}

func TestAnEdgeMovesAlongAWideBoxToPassATitle(t *testing.T) {
	for _, rest := range []string{"top -> a", "{p q} -> a", "{p q r} -> a"} {
		nodes, frames, r := boxes(t, `digraph { subgraph cluster_a { label="a title of some length"; a [shape=box, width=3] } `+rest+" }")
		if frames[0].W() > nodes["a"].W()+20 {
			t.Errorf("with %s, the frame is %.0f points wider than its box", rest, frames[0].W()-nodes["a"].W())
		}
		size, middle := r.page.scene.Clusters[0].Label, frames[0].Center().X
		if shifts := r.page.drawing.CaptionShifts; shifts != nil {
			middle += shifts[0]
		}
		title := geom.Around(geom.Pt(middle, frames[0].Max.Y-size.H/2), size).Grow(-4)
		for e := range int32(len(r.page.scene.Edges)) {
			line := geom.Flatten(nil, r.page.drawing.Route(e))
			for k := 1; k < len(line); k++ {
				if title.Meets(line[k-1], line[k]) {
					t.Errorf("with %s, edge %d strikes the title", rest, e)
				}
			}
		}
	}
}

func TestAnEdgeDoesNotEnterAFrameThroughItsTitle(t *testing.T) {
	nodes, frames, _ := boxes(t, `digraph { rankdir=LR; {rank=same; s; u} s -> u [style=invis]
		subgraph cluster_a { label="one\ntwo\nthree"; a -> b; c; {b c} -> d } u -> a; s -> {b c} }`)
	if nodes["s"].Center().Y > frames[0].Max.Y-40 {
		t.Errorf("s is at %v, beside the title of the frame %v", nodes["s"].Center(), frames[0])
	}
}

func TestAnEdgeGoesRoundNoLeafToKeepTheOrderOfTheFile(t *testing.T) {
	for _, rest := range []string{"c -> d; c -> e; d -> f", "b -> d; c -> e; d -> f"} {
		nodes, _, r := boxes(t, "digraph { node [width=2]; a -> {b c}; "+rest+"; c -> f }")
		between := geom.Span(nodes["c"].Center(), nodes["f"].Center()).Grow(18)
		for _, p := range r.page.drawing.Route(5).Points {
			if p.X < between.Min.X || p.X > between.Max.X {
				t.Errorf("with %s, the edge from c to f swings out to %v", rest, p)
			}
		}
	}
}

func TestARightAngledLoopLeavesItsChainOnOneAxis(t *testing.T) {
	nodes, _, _ := boxes(t, `digraph { splines=ortho; node [shape=box, width=2]; s -> a -> b -> c -> d -> e; d -> a }`)
	for name, box := range nodes {
		if off := box.Center().X - nodes["s"].Center().X; math.Abs(off) > 1 {
			t.Errorf("%s is %.0f points off the chain", name, off)
		}
	}
}

func TestALabelDoesNotHoldItsEdgeFarToOneSide(t *testing.T) {
	for _, edges := range []string{
		"a -> b; a -> c; a -> e; b -> c; b -> d; c -> e; c -> f; d -> e; e -> g; g -> h",
		"a -> b; a -> d; a -> g; b -> c; b -> e; c -> f; c -> g; d -> f; e -> g; g -> h",
	} {
		_, _, r := boxes(t, "digraph { node [width=3]; edge [label=x]; "+edges+" }")
		d := r.page.drawing
		for e, edge := range r.page.scene.Edges {
			ends := d.Nodes[edge.Tail].Union(d.Nodes[edge.Head]).Grow(54)
			if x := d.Labels[e].X; x < ends.Min.X || x > ends.Max.X {
				t.Errorf("with %s, the label of edge %d is at %.0f, and its nodes span %v", edges, e, x, ends)
			}
		}
	}
}
