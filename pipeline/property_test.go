package pipeline

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

var (
	seeds = flag.Uint64("seeds", 4, "random graphs of each kind to draw in each layout")
	large = flag.Int("large", 2000, "nodes in the large drawings")
)

// Most layouts here are small, and with a heap of a few megabytes the collector
// would run all the time.
func TestMain(m *testing.M) {
	debug.SetGCPercent(800)
	m.Run()
}

func parse(t testing.TB, text string) *dotio.Graph {
	t.Helper()
	graphs, err := dotio.Read("in.gv", []byte(text))
	if err != nil || len(graphs) != 1 {
		t.Fatalf("%d graphs, error %v, from:\n%.2000s", len(graphs), err, text)
	}
	return graphs[0]
}

func layOut(t testing.TB, text string, opts Options) *Result {
	t.Helper()
	r, err := Layout(t.Context(), parse(t, text), opts)
	if err != nil {
		t.Fatalf("%v, from:\n%.2000s", err, text)
	}
	return r
}

func dotOf(t testing.TB, r *Result) string {
	t.Helper()
	var out strings.Builder
	if _, err := r.WriteTo(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func eachLayout(t *testing.T, test func(t *testing.T, opts Options)) {
	for _, name := range layoutNames()[1:] {
		t.Run(name, func(t *testing.T) { test(t, Options{Layout: name, Uncross: true}) })
	}
}

type drawingKey struct {
	seed uint64
	opts Options
}

var drawingsOfEverything = map[drawingKey]*Result{}

// drawn lays out a recipe's graph. Several tests look at those of the recipe
// everything, so these are laid out once, and must not be changed.
func (c recipe) drawn(t *testing.T, seed uint64, opts Options) *Result {
	t.Helper()
	if c != everything {
		return layOut(t, c.text(seed), opts)
	}
	key := drawingKey{seed, opts}
	if drawingsOfEverything[key] == nil {
		drawingsOfEverything[key] = layOut(t, c.text(seed), opts)
	}
	return drawingsOfEverything[key]
}

// keepsToGrid reports whether a layout draws its edges whatever lies in their way.
func keepsToGrid(layout string) bool {
	return layout == "convex" || layout == "schnyder" || layout == "shift"
}

// faults audits a drawing.
func faults(r *Result, mayCross bool) []string {
	return audit.Check(r.page.scene, r.page.drawing).Except(excused(r, mayCross)...)
}

// excused returns the problems that are no fault in a drawing.
func excused(r *Result, mayCross bool) []audit.Problem {
	var allowed []audit.Problem
	if mayCross {
		allowed = append(allowed, audit.Crossing)
	}
	if keepsToGrid(r.Report.Layout) {
		allowed = append(allowed, audit.ThroughNode, audit.LabelHidden, audit.WrongFrame)
	}
	return allowed
}

func TestRandomDrawingsAreSound(t *testing.T) {
	eachLayout(t, func(t *testing.T, opts Options) {
		for _, c := range recipes {
			t.Run(c.name, func(t *testing.T) {
				for seed := range *seeds {
					r := c.drawn(t, seed, opts)
					findings := audit.Check(r.page.scene, r.page.drawing)
					found := findings.Except(excused(r, c.mayCross())...)
					if !c.extraEdges && !r.Report.Planar || !c.mayCross() && r.Report.Crossings > 0 ||
						!r.Report.Planar && r.Report.Crossings == 0 {
						found = append(found, fmt.Sprintf("reported planar %t with %d crossings", r.Report.Planar, r.Report.Crossings))
					}
					drawn := len(findings[audit.Crossing])
					if !c.ports && drawn > r.Report.Crossings {
						found = append(found, fmt.Sprintf("%d crossings are drawn and %d reported", drawn, r.Report.Crossings))
					}
					if len(found) > 0 {
						t.Errorf("seed %d: %s", seed, strings.Join(found, "; "))
						t.Log(c.text(seed))
					}
				}
			})
		}
	})
}

func TestLargeDrawingsAreSound(t *testing.T) {
	if testing.Short() {
		t.Skip("takes some seconds")
	}
	n := *large
	for name, g := range map[string]*plane.Graph{
		"triangulation": gen.Triangulation(n, 1), "sparse": gen.Sparse(n, 0.4, 1), "tree": gen.Tree(n, 1),
		"grid": gen.Grid(40, n/40), "path": gen.Path(n), "wheel": gen.Wheel(n / 10), "nested": gen.NestedTriangles(n / 30),
	} {
		var statements []string
		for _, e := range g.EdgeList() {
			statements = append(statements, fmt.Sprint(e.U, "->", e.V))
		}
		text := join("digraph {", statements)
		t.Run(name, func(t *testing.T) {
			// The grid layouts are checked in integers where they are built.
			for _, layout := range slices.DeleteFunc(layoutNames()[1:], keepsToGrid) {
				t.Run(layout, func(t *testing.T) {
					if found := faults(layOut(t, text, Options{Layout: layout, Uncross: true}), false); len(found) > 0 {
						t.Error(strings.Join(found, "; "))
					}
				})
			}
		})
	}
}

// Laying the output out again must start from the author's graph, not from the
// sizes and shapes that the first layout gave it, and give the same bytes. So this
// also fails if two runs differ, on the same number of cores or on another.
func TestOutputRemembersTheAuthorsGraph(t *testing.T) {
	eachLayout(t, func(t *testing.T, opts Options) {
		cores := runtime.GOMAXPROCS(0)
		defer runtime.GOMAXPROCS(cores)
		for seed := range uint64(2) {
			first := dotOf(t, everything.drawn(t, seed, opts))
			runtime.GOMAXPROCS(cores + 3*int(seed))
			second := parse(t, first)
			for i := range second.Nodes {
				second.Nodes[i].Attrs = second.Nodes[i].Attrs.With(dotio.Attr{Name: "pos", Value: "no hint"})
			}
			r, err := Layout(t.Context(), second, opts)
			if err != nil {
				t.Fatal(err)
			}
			if got := dotOf(t, r); got != first {
				t.Fatalf("the second layout differs:\n%s\non:\n%s", firstDifference(first, got), everything.text(seed))
			}
		}
	})
}

func firstDifference(a, b string) string {
	linesA, linesB := strings.Split(a, "\n"), strings.Split(b, "\n")
	for i := range min(len(linesA), len(linesB)) {
		if linesA[i] != linesB[i] {
			return linesA[i] + "\n" + linesB[i]
		}
	}
	return "one is longer"
}

func geometry(t *testing.T, r *Result) []string {
	g := parse(t, dotOf(t, r))
	var facts []string
	for _, n := range g.Nodes {
		facts = append(facts, n.Name+" "+n.Attrs.Get("pos")+" "+n.Attrs.Get("fillcolor"))
	}
	for _, e := range g.Edges {
		facts = append(facts, e.Attrs.Get("pos")+" "+e.Attrs.Get("label"))
	}
	for _, s := range g.Subgraphs {
		facts = append(facts, s.Name+" "+s.Attrs.Get("bb"))
	}
	slices.Sort(facts)
	return facts
}

func TestSortedIgnoresTheOrderOfStatements(t *testing.T) {
	eachLayout(t, func(t *testing.T, opts Options) {
		opts.Sorted, opts.Theme = true, "map"
		for seed := range uint64(2) {
			header, list := everything.statements(seed)
			want := geometry(t, layOut(t, join(header, list), opts))
			rand.New(rand.NewPCG(seed, 2)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
			if got := geometry(t, layOut(t, join(header, list), opts)); !slices.Equal(got, want) {
				t.Fatalf("seed %d:\n%s", seed, firstDifference(strings.Join(want, "\n"), strings.Join(got, "\n")))
			}
		}
	})
}

// A flow graph as compilers write it: large blocks, left at the bottom and
// entered at the top wherever they lie, with little space between them.
func TestEdgesKeepOffNodesOnTheWayToTheirPorts(t *testing.T) {
	eachLayout(t, func(t *testing.T, opts Options) {
		for seed := range *seeds {
			list := []string{"nodesep=0.05 ranksep=0.05"}
			for v := range 24 {
				list = append(list, fmt.Sprintf("%d [shape=box width=%d height=%d]", v, 1+v%5, 1+v%3))
			}
			for _, e := range gen.Sparse(24, 0.5, seed).EdgeList() {
				list = append(list, fmt.Sprintf("%d:s -> %d:n", e.U, e.V))
			}
			if found := faults(layOut(t, join("digraph {", list), opts), true); len(found) > 0 {
				t.Errorf("seed %d: %s", seed, strings.Join(found, "; "))
			}
		}
	})
}

func TestLoopsOnPointsCrossNothing(t *testing.T) {
	eachLayout(t, func(t *testing.T, opts Options) {
		for seed := range *seeds {
			list := []string{"node [shape=point]"}
			for v := range 12 {
				list = append(list, fmt.Sprint(v, "--", v))
			}
			for _, e := range gen.Triangulation(12, seed).EdgeList() {
				list = append(list, fmt.Sprint(e.U, "--", e.V))
			}
			if found := faults(layOut(t, join("graph {", list), opts), false); len(found) > 0 {
				t.Errorf("seed %d: %s", seed, strings.Join(found, "; "))
			}
		}
	})
}
