package pipeline

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func areaOf(b Box) float64 { return (b.Max.X - b.Min.X) * (b.Max.Y - b.Min.Y) }

func TestOnlyWhatStretchesLosesItsShape(t *testing.T) {
	for _, dir := range rankDirs {
		r := layOut(t, `digraph { rankdir=`+dir+`; remark [shape=plaintext]; test [shape=diamond]; hub [shape=hexagon]
			node [shape=cylinder]; disk; tape; node [shape=""]; start -> test -> hub -> {disk tape p q} }`, Options{Layout: "visibility"})
		want := map[string]string{"remark": "plaintext", "test": "diamond", "disk": "cylinder", "tape": "cylinder", "hub": "box", "start": "box", "p": "box", "q": "box"}
		for _, n := range parse(t, dotOf(t, r)).Nodes {
			if shape := n.Attrs.Get("shape"); shape != want[n.Name] {
				t.Errorf("%s: %s is a %s", dir, n.Name, shape)
			}
		}
	}
}

func TestEdgesKeepOffTheCornersOfBars(t *testing.T) {
	p := pictureOf(t, `digraph { top -> {a b c d e} -> floor; b -> g; top -> floor }`, Options{Layout: "visibility"})
	for _, e := range p.Edges {
		for _, name := range []string{e.Tail, e.Head} {
			if box, x := p.Nodes[name].Box, e.Route[0].X; min(x-box.Min.X, box.Max.X-x) < 18 {
				t.Errorf("%s -> %s meets %v at %v", e.Tail, e.Head, box, x)
			}
		}
	}
}

func TestAStretchedRecordKeepsItsFieldsSlim(t *testing.T) {
	const record = `digraph { rankdir=LR; order [shape=record, label="order|date\ltotal\l"]; %s }`
	height := func(b Box) float64 { return b.Max.Y - b.Min.Y }
	alone := pictureOf(t, fmt.Sprintf(record, ""), Options{Layout: "visibility"}).Nodes["order"]
	p := pictureOf(t, fmt.Sprintf(record, "order -> {p q r s t}"), Options{Layout: "visibility"})
	order := p.Nodes["order"]
	if height(order.Box) != height(alone.Box) || len(order.Room) != 2 || order.Room[1].Max.Y != order.Box.Min.Y {
		t.Fatalf("the record is %v, and by itself %v", order, alone)
	}
	for _, e := range p.Edges {
		if y := e.Route[0].Y; y > order.Box.Max.Y || y < order.Room[1].Min.Y {
			t.Errorf("the edge to %s misses the bar", e.Head)
		}
	}
}

func TestAnInvisibleEdgeOrdersARankOfBars(t *testing.T) {
	for _, fill := range []bool{false, true} {
		p := pictureOf(t, `digraph { top -> {c b a}; a -> {x y z}; {rank=same; a -> b -> c [style=invis]; a -> c [style=invis]} }`, Options{Layout: "visibility", Fill: fill})
		tops := values(func(name string) float64 { return p.Nodes[name].Box.Max.Y }, "a b c")
		if len(slices.Compact(tops)) > 1 || !rising(values(p.x, "a b c")) || len(p.result.Warnings) > 0 {
			t.Errorf("fill=%t: %q\n%s", fill, p.result.Warnings, dotOf(t, p.result))
		}
	}
}

func TestALayerCakeFillsItsPageWithoutLines(t *testing.T) {
	for _, edges := range []string{
		`{shell editor} -> toolkit -> {fonts windows input}; {fonts windows} -> graphics; input -> devices; {graphics devices} -> kernel`,
		`app -> {short long}; long -> more -> most -> base; short -> base`,
		`root -> {leaf fork}; fork -> {one two}; two -> three; apart`,
	} {
		for _, dir := range rankDirs {
			p := pictureOf(t, "digraph { rankdir="+dir+"; "+edges+" }", Options{Layout: "visibility", Fill: true})
			covered := 0.0
			for _, n := range p.Nodes {
				covered += areaOf(n.Box)
			}
			line := func(e EdgeGeometry) bool { return e.HeadTip != nil || e.Route[0] != e.Route[len(e.Route)-1] }
			if math.Abs(covered-areaOf(p.Bounds)) > 1 || slices.ContainsFunc(p.Edges, line) || len(faults(p.result, false)) > 0 {
				t.Errorf("%s: the blocks cover %v of %v:\n%s", dir, covered, areaOf(p.Bounds), dotOf(t, p.result))
			}
		}
	}
}

func TestACakeKeepsTheLinesThatAContactCannotReplace(t *testing.T) {
	p := pictureOf(t, `digraph { a -> b -> c; a -> c; c -> d [label=calls]; d -> e [dir=both]; e -> f; e -> f; f -> g }`, Options{Layout: "visibility", Fill: true})
	var lines []string
	for _, e := range p.Edges {
		if e.HeadTip != nil {
			lines = append(lines, e.Tail+e.Head)
		}
	}
	if slices.Sort(lines); strings.Join(lines, " ") != "ac cd de ef ef" {
		t.Errorf("the lines are %v", lines)
	}
}

func TestChainsOfInfluenceAreStraight(t *testing.T) {
	for _, dir := range rankDirs {
		for _, text := range []string{
			`digraph { rankdir=%s; a -> b -> c -> d -> e -> f -> g }`,
			`digraph { rankdir=%s; d; a -> b -> c; d -> c; d -> e [label=then]; e -> f -> g }`,
			`graph { rankdir=%s; d -- e -- f -- g; d -- c -- b -- a }`,
		} {
			p := pictureOf(t, fmt.Sprintf(text, dir), Options{Layout: "ri"})
			if !p.inLine(dir, "a b c d e f g") || text[0] == 'd' && !p.runs(dir, "a b c d e f g") || len(faults(p.result, false)) > 0 {
				t.Errorf("the chain zigzags:\n%s", dotOf(t, p.result))
			}
		}
	}
}

func TestSymmetricTreesOfInfluenceMirror(t *testing.T) {
	for _, form := range []string{"digraph n%[1]d -> n%[2]d", "digraph n%[2]d -> n%[1]d", "graph n%[1]d -- n%[2]d", "graph n%[2]d -- n%[1]d"} {
		for _, size := range [][2]int{{2, 7}, {2, 31}, {3, 13}, {4, 21}, {9, 10}} {
			kind, edge, _ := strings.Cut(form, " ")
			text := kind + " { node [label=x]; "
			for v := 1; v < size[1]; v++ {
				text += fmt.Sprintf(edge+"; ", (v-1)/size[0], v)
			}
			p := pictureOf(t, text+"}", Options{Layout: "ri"})
			for name := range p.Nodes {
				image := false
				for other := range p.Nodes {
					image = image || p.y(other) == p.y(name) && math.Abs(p.x(name)+p.x(other)-2*p.x("n0")) <= 2
				}
				if !image {
					t.Errorf("%s, %v: %s has no mirror image", form, size, name)
					break
				}
			}
			again := pictureOf(t, text+"}", Options{Layout: "ri", Like: p.Geometry})
			for name, n := range p.Nodes {
				if again.Nodes[name].Box != n.Box {
					t.Errorf("%s, %v: %s does not stay put", form, size, name)
					break
				}
			}
		}
	}
}

func TestAFlagThatIsNotFollowedGetsAWarning(t *testing.T) {
	for flag, c := range map[string]struct {
		opts Options
		by   string
	}{
		"fill":        {Options{Fill: true}, "rectdual visibility"},
		"gap":         {Options{Gap: new(0.0)}, "rectdual"},
		"rectilinear": {Options{Rectilinear: true}, "rectdual"},
		"wrap":        {Options{Wrap: true}, "layered"},
		"seed":        {Options{Seed: 3}, "layered planar rectdual ri visibility"},
	} {
		for _, layout := range strings.Fields("layered planar rectdual ri visibility convex schnyder shift") {
			for _, grid := range []bool{false, true} {
				if grid && (layout == "layered" || layout == "planar") {
					continue
				}
				c.opts.Layout, c.opts.Grid = layout, grid
				warnings := strings.Join(layOut(t, "digraph { a -> b -> c -> a }", c.opts).Warnings, "\n")
				followed := slices.Contains(strings.Fields(c.by), layout) && (!grid || flag == "gap")
				if strings.Contains(warnings, layout+" does not follow "+flag) == followed {
					t.Errorf("%s with %s, grid=%t: %q", layout, flag, grid, warnings)
				}
			}
		}
	}
}

func TestAStretchedTableKeepsASlimHeader(t *testing.T) {
	const table = `digraph { rankdir=LR; order [shape=plain, label=<<table><tr><td colspan="2">order</td></tr><tr><td>date</td><td>day</td></tr></table>>]; %s }`
	heights := func(edges string) (header, body float64) {
		p := layOut(t, fmt.Sprintf(table, edges), Options{Layout: "visibility"}).page
		sizes := p.special[0].TableSizes(p.drawing.Nodes[0].Size())
		return sizes[1].H, sizes[2].H
	}
	header, body := heights("")
	if h, b := heights("order -> {p q r s t}"); h != header || b < body+100 {
		t.Errorf("the rows grow from %v and %v to %v and %v", header, body, h, b)
	}
}
