package pipeline

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// picture is a drawing to ask questions of. Its y points up.
type picture struct {
	*Geometry
	result *Result
}

func pictureOf(t *testing.T, text string, opts Options) picture {
	t.Helper()
	r := layOut(t, text, opts)
	g, err := r.Geometry()
	if err != nil {
		t.Fatal(err)
	}
	return picture{g, r}
}

func (p picture) x(name string) float64 { return p.Nodes[name].Box.Center().X }
func (p picture) y(name string) float64 { return p.Nodes[name].Box.Center().Y }

func values(of func(string) float64, names string) (list []float64) {
	for _, name := range strings.Fields(names) {
		list = append(list, of(name))
	}
	return list
}

func (p picture) level(names string) bool { return len(slices.Compact(values(p.y, names))) == 1 }
func (p picture) plumb(names string) bool { return len(slices.Compact(values(p.x, names))) == 1 }

func rising(list []float64) bool {
	return slices.IsSorted(list) && len(slices.Compact(slices.Clone(list))) == len(list)
}

// row reports whether the nodes are level, from left to right.
func (p picture) row(names string) bool { return p.level(names) && rising(values(p.x, names)) }

// descend reports whether each node is below the one before.
func (p picture) descend(names string) bool {
	return rising(values(func(name string) float64 { return -p.y(name) }, names))
}

func (p picture) shape() float64 { return p.result.Report.Height / p.result.Report.Width }

func TestRanksFollowTheFile(t *testing.T) {
	for text, holds := range map[string]func(p picture) bool{
		`digraph { {rank=same; n1 -> n2 -> n3 [style=invis]} hub -> {n3 n1 n2} }`: func(p picture) bool { return p.row("n1 n2 n3") },
		`digraph { a -> b -> c; x -> y; {rank=same; c x} }`:                       func(p picture) bool { return p.level("c x") && p.descend("x y") },
		`digraph { {rank=source; key} a -> b; c -> b }`:                           func(p picture) bool { return p.descend("key a b") && p.level("a c") },
		`digraph { a -> b -> c -> d; a -> e; {rank=max; e} }`:                     func(p picture) bool { return p.level("d e") },
		`digraph { a -> b; {rank=sink; note} }`:                                   func(p picture) bool { return p.descend("a b note") },
		`digraph { a -> b -> c -> d; subgraph cluster { p -> q; {rank=min; r} } c -> r }`: func(p picture) bool {
			return p.level("p r") && p.descend("c r")
		},
		`digraph { newrank=true; subgraph cluster { rank=same; p -> q } q -> r }`:    func(p picture) bool { return p.row("p q") },
		`digraph { subgraph cluster { rank=same; p -> q } }`:                         func(p picture) bool { return p.descend("p q") },
		`digraph { a -> b [minlen=0]; b -> c [minlen=3]; a -> d -> e -> f }`:         func(p picture) bool { return p.row("a b") && p.level("c f") },
		`digraph { r -> {a b}; a -> b [constraint=none] }`:                           func(p picture) bool { return p.row("a b") },
		`digraph { ordering=out; z; y; x; r -> x; r -> y; r -> z }`:                  func(p picture) bool { return p.row("x y z") },
		`digraph { ordering=in; z; y; x; x -> r; y -> r; z -> r }`:                   func(p picture) bool { return p.row("x y z") },
		`digraph { test -> body -> step -> test; test -> done; start -> test }`:      func(p picture) bool { return p.descend("start test body step") },
		`digraph { subgraph cluster { store; mail } user -> store -> mail -> user }`: func(p picture) bool { return p.descend("store mail user") },
		`digraph { subgraph cluster { clerk; store; mail } user -> {clerk store}; store -> mail -> user }`: func(p picture) bool {
			return p.descend("user store mail")
		},
		`digraph { subgraph cluster { crm erp } crm -> ingest -> raw -> churn -> crm; erp -> raw }`: func(p picture) bool { return p.descend("ingest raw churn") && p.descend("erp raw") },
		`digraph { c -> a -> b -> c; i -> a }`:                                                      func(p picture) bool { return p.descend("c a b") && p.descend("i a") },
		`digraph { {rank=same; a -> p -> b} {rank=same; c -> d -> e -> f -> far} p -> {leaf far}; b -> c }`: func(p picture) bool {
			return p.x("p")-p.x("leaf") < 72
		},
		`digraph { a -> b -> c -> a; c -> b -> a }`: func(p picture) bool { return p.descend("a b c") },
		`digraph { {node [group=g]; a b c d} a -> {l b}; b -> {c m n}; c -> {o d}; l -> c }`: func(p picture) bool {
			return p.plumb("a b c d")
		},
		`digraph { a -> {l m}; a -> b [weight=100]; b -> c [weight=100]; b -> {n o} }`: func(p picture) bool { return p.plumb("a b c") },
		`digraph { node [width=2]; a -> b -> z; c -> d -> z; e -> d; f -> z }`:         func(p picture) bool { return p.plumb("a b") },
		`digraph { a -> {b c} -> d }`:                                                      func(p picture) bool { return p.plumb("a d") && p.x("a")*2 == p.x("b")+p.x("c") },
		`digraph { a1 -> a2 -> a3; b1 [height=2]; b1 -> b2 -> b3; c1 -> c2 }`:              func(p picture) bool { return p.row("a1 b1 c1") && p.row("a2 b2 c2") },
		`digraph { subgraph cluster_1 {a} subgraph cluster_2 {b} r -> b; r -> a }`:         func(p picture) bool { return p.row("a b") },
		`digraph { packmode="array_it1"; a -> b; c -> d }`:                                 func(p picture) bool { return p.descend("a b c d") },
		`digraph { pack=50; a -> b; c -> d }`:                                              func(p picture) bool { return math.Abs(p.x("c")-p.x("a")) == 154 || p.y("b")-p.y("c") == 136 },
		`digraph { ranksep="0.8 equally"; a -> b -> c -> d; c [height=2] }`:                func(p picture) bool { return p.y("a")-p.y("b") == p.y("c")-p.y("d") },
		`digraph { ratio=0.25; a -> {b c}; b -> d }`:                                       func(p picture) bool { return math.Abs(p.shape()-0.25) < 0.01 },
		`digraph { ratio=0.5; a -> b -> c }`:                                               func(p picture) bool { return math.Abs(p.shape()-0.5) < 0.01 },
		`digraph { ratio=fill; size="5,8"; a -> {b c} }`:                                   func(p picture) bool { return p.result.Report.Width > 357 && p.result.Report.Height > 573 },
		`digraph { ratio=expand; size="7,7"; a -> {b c} }`:                                 func(p picture) bool { return p.result.Report.Width > 501 && p.result.Report.Height < 504 },
		`digraph { ratio=compress; size="1,9"; a -> {b c}; c -> {d e}; e -> {f g} }`:       func(p picture) bool { return p.result.Report.Width <= 126 },
		`digraph { compound=true; subgraph cluster { p -> q; r } a -> r [lhead=cluster] }`: func(p picture) bool { return p.descend("a p") },
		`graph { rankdir=TB; a -- {b c}; b -- c }`:                                         func(p picture) bool { return p.descend("a b c") },
		`graph { layout=dot; a -- b -- c }`:                                                func(p picture) bool { return p.plumb("a b c") && p.descend("a b c") },
		`graph { a -- {b c}; {rank=same; b c} }`:                                           func(p picture) bool { return p.row("b c") },
	} {
		if p := pictureOf(t, text, Options{}); !holds(p) || len(p.result.Warnings) > 0 {
			t.Errorf("%s gives %v, with warnings %q", text, p.Nodes, p.result.Warnings)
		}
	}
}

func TestContradictionsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		`digraph { a -> b; {rank=min; b} }`:                                     `edge from "a" to "b" against rankdir`,
		`digraph { a -> b -> c; {rank=same; a c} }`:                             `against rankdir`,
		`digraph { {rank=min; a} {rank=max; b} {rank=same; a b} c }`:            `"a" on the first rank and "b" on the last`,
		`digraph { ordering=out; r -> a; r -> b; {rank=same; b -> a} }`:         `ordering cannot put "a" before "b"`,
		`digraph { ordering=out; r -> a; r -> b; s -> b; s -> a }`:              `ordering cannot put`,
		`digraph { newrank=true; subgraph cluster {a c} {rank=same; a->b->c} }`: `runs backwards within its rank`,
	} {
		if warnings := layOut(t, text, Options{}).Warnings; len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("%s warns %q, want %s", text, warnings, want)
		}
	}
}

func TestUncrossSaysWhatItDrops(t *testing.T) {
	const table = `digraph { {rank=same; a b} {rank=same; c d} a -> {c d}; b -> {c d} }`
	if p := pictureOf(t, table, Options{}); !p.level("a b") || !p.level("c d") || p.result.Report.Crossings != 1 {
		t.Errorf("the rows are not kept: %v", p.Nodes)
	}
	for _, r := range []*Result{
		layOut(t, table, Options{Uncross: true}), layOut(t, table, Options{Strict: true}),
		layOut(t, strings.Replace(table, "{", "{ canon_uncross=true;", 1), Options{}),
	} {
		if r.Report.Crossings > 0 || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], "a rank set is split") {
			t.Errorf("%d crossings, warnings %q", r.Report.Crossings, r.Warnings)
		}
	}
}

func TestAnEdgeInOneRankSetLeavesTheOthersToBars(t *testing.T) {
	p := pictureOf(t, `digraph { {rank=same; a -> b} b -> c -> d; a -> e; {rank=same; d e} }`, Options{Layout: "visibility"})
	if !p.level("d e") || !p.descend("a b c d") || len(p.result.Warnings) != 1 {
		t.Errorf("%v, with warnings %q", p.Nodes, p.result.Warnings)
	}
}

func TestManyComponentsWrapIntoAlignedRows(t *testing.T) {
	var text strings.Builder
	for i := range 120 {
		fmt.Fprintf(&text, "a%d -> b%[1]d;", i)
	}
	p := pictureOf(t, "digraph {"+text.String()+"}", Options{})
	if p.shape() < 0.4 || p.shape() > 1.5 {
		t.Errorf("the page is %v high for its width", p.shape())
	}
	for i := 1; i < 120; i++ {
		before, a := fmt.Sprint(i-1), fmt.Sprint("a", i)
		if !p.row("a"+before+" "+a) && !(min(p.Nodes[a].Box.Min.X, p.Nodes["b"+a[1:]].Box.Min.X) < 1 && p.y("b"+before)-p.y(a) > p.y("a0")-p.y("b0")) {
			t.Fatalf("component %d neither follows the last nor starts a row of its own", i)
		}
	}
	if tied := pictureOf(t, "digraph {"+text.String()+"{rank=same; a0 a1}}", Options{}); !tied.row("a0 a60 a119") {
		t.Error("a rank set does not keep the components in one row")
	}
}

func (e EdgeGeometry) tip() Point {
	if e.HeadTip != nil {
		return *e.HeadTip
	}
	return e.Route[len(e.Route)-1]
}

func (e EdgeGeometry) straight() bool {
	from, to := e.Route[0], e.tip()
	return !slices.ContainsFunc(e.Route, func(p Point) bool {
		return math.Abs((p.X-from.X)*(to.Y-from.Y)-(p.Y-from.Y)*(to.X-from.X)) > math.Hypot(to.X-from.X, to.Y-from.Y)/2
	})
}

// wobbles reports whether the route's control points turn plainly both ways.
func (e EdgeGeometry) wobbles() bool {
	var left, right float64
	for i := 2; i < len(e.Route); i++ {
		a, b, c := e.Route[i-2], e.Route[i-1], e.Route[i]
		turn := math.Remainder(math.Atan2(c.Y-b.Y, c.X-b.X)-math.Atan2(b.Y-a.Y, b.X-a.X), 2*math.Pi)
		left, right = left+max(turn, 0), right+max(-turn, 0)
	}
	return min(left, right) > 0.2
}

func (e EdgeGeometry) enters(b Box) bool {
	for i := 0; i+3 < len(e.Route); i += 3 {
		for t := 0.0; t <= 1; t += 1.0 / 64 {
			u, c := 1-t, e.Route[i:]
			x := u*u*u*c[0].X + 3*u*u*t*c[1].X + 3*u*t*t*c[2].X + t*t*t*c[3].X
			y := u*u*u*c[0].Y + 3*u*u*t*c[1].Y + 3*u*t*t*c[2].Y + t*t*t*c[3].Y
			if b.Min.X < x && x < b.Max.X && b.Min.Y < y && y < b.Max.Y {
				return true
			}
		}
	}
	return false
}

func TestRankedEdgesFollowTheFile(t *testing.T) {
	names := func(n int) (list string) {
		for i := range n {
			list += fmt.Sprint(" n", i)
		}
		return list
	}
	endsAtZ := func(p picture) bool {
		z := p.Nodes["z"].Box
		return !slices.ContainsFunc(p.Edges, func(e EdgeGeometry) bool { return e.tip().X < z.Min.X-1 || e.tip().X > z.Max.X+1 })
	}
	const gate = `node [shape=record, label="{{<a>a|<b>b}|{<y>y|<z>z}}"]; rankdir=LR;`
	for text, holds := range map[string]func(p picture) bool{
		`digraph { a [shape=record, label="<p>p"]; a:p -> b [minlen=0] }`: func(p picture) bool {
			return p.Edges[0].straight() && p.Edges[0].tip().X-p.Edges[0].Route[0].X < 40
		},
		`digraph {` + gate + `u:y:e -> v:a:w; v:y:e -> w:a:w; u:z:e -> w:b:w; w:z:e -> u:b:w }`: func(p picture) bool {
			return p.result.Report.Crossings == 0
		},
		`digraph {` + gate + `u:y:e -> v:a:w; u:z:e -> w:b:w; u:y:e -> x:a:w [arrowhead=crowodot] }`: func(p picture) bool {
			return !slices.ContainsFunc(p.Edges, func(e EdgeGeometry) bool { return math.Abs(e.tip().Y-e.Route[len(e.Route)-1].Y) > 0.5 })
		},
		`digraph { a -> b; subgraph cluster { label="A title far wider than its node"; b } }`: func(p picture) bool {
			at := p.Clusters["cluster"].Label
			return !p.Edges[0].enters(Box{Point{at.X - 105, at.Y - 7}, Point{at.X + 105, at.Y + 7}})
		},
		`digraph { subgraph cluster { p -> q -> r } a -> p; r -> z; a -> z; a -> m -> n -> z }`: func(p picture) bool {
			return !slices.ContainsFunc(p.Edges[4:], func(e EdgeGeometry) bool { return e.enters(p.Clusters["cluster"].Box) })
		},
		`digraph { compound=true; subgraph cluster_1 {a} subgraph cluster_2 {b} a -> b [ltail=cluster_1, lhead=cluster_2, dir=both] }`: func(p picture) bool {
			return p.Clusters["cluster_1"].Box.Min.Y-p.Clusters["cluster_2"].Box.Max.Y >= 30
		},
		`digraph { concentrate=true; a -> b; a -> b; a -> b [color=red] }`: func(p picture) bool {
			return strings.Count(dotOf(t, p.result), "invis") == 1
		},
		`digraph { concentrate=true; a -> m -> n -> z; b -> z [minlen=3]; c -> z [minlen=3] }`: func(p picture) bool {
			return p.Edges[3].tip() == p.Edges[4].tip() && p.Edges[2].tip() != p.Edges[3].tip()
		},
		`digraph { a -> b [headport=s]; b:s -> c; a -> m -> b }`:                                 func(p picture) bool { return math.Abs(p.Edges[0].tip().X-p.Edges[1].Route[0].X) > 2 },
		`digraph { node [shape=box]; a -> b:e; b:e -> c }`:                                       func(p picture) bool { return p.Edges[0].tip().Y-p.Edges[1].Route[0].Y > 2 },
		`digraph { node [width=4]; ranksep=1; a -> {l m}; a -> r [label="one\ntwo\nthree"] }`:    func(p picture) bool { return !p.Edges[2].wobbles() },
		`digraph { splines=ortho; concentrate=true; edge [minlen=3]; {` + names(80) + `} -> z }`: endsAtZ,
		`digraph { splines=ortho; edge [samehead=h]; {` + names(80) + `} -> z }`:                 endsAtZ,
		`digraph { node [shape=record]; z [label="x|{top|{l|<p>mid|r}|low}|y"]; a -> z:p }`: func(p picture) bool {
			off := math.Abs(p.Edges[0].tip().X - p.x("z"))
			return off > 8 && off < 20 // beside the word above, and within its own cell
		},
		`digraph { splines=ortho; a [width=3, shape=box]; a -> b; a -> c [color=red] }`: func(p picture) bool { return p.Edges[0].straight() && p.Edges[1].straight() },
		`digraph { splines=ortho; {a b c} -> z [samehead=h] }`: func(p picture) bool {
			return math.Abs(p.Edges[0].tip().X-p.Edges[2].tip().X) <= 2 && p.result.Report.Crossings == 0
		},
		`digraph { splines=line; a -> b -> c -> d; a -> d; a -> c }`: func(p picture) bool {
			return p.Edges[3].straight() && !p.Edges[3].enters(p.Nodes["b"].Box) && !p.Edges[4].enters(p.Nodes["b"].Box)
		},
	} {
		if p := pictureOf(t, text, Options{}); !holds(p) || len(p.result.Warnings) > 0 {
			t.Errorf("%s gives\n%s\nwith warnings %q", text, dotOf(t, p.result), p.result.Warnings)
		}
	}
}

func TestEdgesThatShareAPortEndApart(t *testing.T) {
	for _, layout := range []string{"layered", "planar", "ri", "rectdual", "visibility"} {
		for _, port := range []string{"n", "e", "p"} {
			text := fmt.Sprintf(`digraph { node [shape=record]; z [label="<p>port|other", height=1]; {a b c} -> z:%s; z -> y }`, port)
			p := pictureOf(t, text, Options{Layout: layout})
			for i, e := range p.Edges[:3] {
				for _, f := range p.Edges[:i] {
					if math.Hypot(e.tip().X-f.tip().X, e.tip().Y-f.tip().Y) < 2 {
						t.Errorf("%s, port %s: two edges end at %v", layout, port, e.tip())
					}
				}
			}
		}
	}
}
