package pipeline

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func readOne(t testing.TB, text string) *Geometry {
	t.Helper()
	pictures, err := ReadGeometry("old", []byte(text))
	if err != nil || len(pictures) != 1 {
		t.Fatalf("%d pictures, error %v", len(pictures), err)
	}
	return pictures[0]
}

func TestLikeFillsTheHints(t *testing.T) {
	const upright = `graph { bb="0,0,200,100"; node [width=1, height=0.5]
		a [pos="40,80"]; "b&c" [pos="160,20"]; gone [pos="1,1"]
		a -- "b&c" [pos="e,140,30 50,70 60,70 70,70 80,70"]; a -- "b&c" [pos="1,2 1,3 1,4 1,5"]; a -- gone [pos="0,0 0,0 1,1 1,1"] }`
	const inverted = `graph { bb="0,100,200,0"; node [width=1, height=0.5]
		a [pos="40,20"]; "b&c" [pos="160,80"]
		a -- "b&c" [pos="e,140,70 50,30 60,30 70,30 80,30"]; a -- "b&c" [pos="1,98 1,97 1,96 1,95"] }`
	const graph = `graph { new [pos="5,5"]; "b&amp;c" -- a; a -- "b&amp;c"; new -- a; "b&amp;c" -- a }`
	for _, old := range []string{upright, inverted} {
		for _, sorted := range []bool{false, true} {
			p := layOut(t, graph, Options{Like: readOne(t, old), Sorted: sorted}).page
			s := p.scene
			if !s.Steady || !math.IsNaN(s.Hints[p.nodeAt.of(0)].X) || s.Hints[p.nodeAt.of(1)] != geom.Pt(160, 20) ||
				s.Hints[p.nodeAt.of(2)] != geom.Pt(40, 80) || s.HintSizes[p.nodeAt.of(2)] != (geom.Size{W: 72, H: 36}) {
				t.Errorf("the hints are %v, of sizes %v", s.Hints, s.HintSizes)
			}
			for i, want := range [][]geom.Point{{{X: 1, Y: 5}, {X: 1, Y: 2}}, {{X: 50, Y: 70}, {X: 80, Y: 70}, {X: 140, Y: 30}}, nil, nil} {
				if got := s.RouteHints[p.edgeAt.of(i)]; !slices.Equal(got, want) {
					t.Errorf("edge %d has the route %v, want %v", i, got, want)
				}
			}
		}
	}
}

func TestHandWrittenPositionsAreInches(t *testing.T) {
	for text, want := range map[string]float64{`graph { a [pos="0,0!"]; b [pos="2,1!"] }`: 144, `graph { a [pos="0,0"]; b [pos="90,50"] }`: 90} {
		if got := readOne(t, text).Nodes["b"].Box.Center().X; got != want {
			t.Errorf("%s: b is at x=%v, want %v", text, got, want)
		}
	}
}

func TestLikeSurvivesAnyNumbers(t *testing.T) {
	nan, far := Point{math.NaN(), 0}, Point{1e300, math.Inf(1)}
	like := &Geometry{
		Bounds: Box{nan, far}, YDown: true,
		Nodes: map[string]NodeGeometry{"a": {}, "b": {}, "c": {Box: Box{nan, nan}}, "d": {Box: Box{far, far}}, "e": {Box: Box{Min: Point{9e11, 9e11}}}},
		Edges: []EdgeGeometry{{Tail: "a", Head: "b", Route: []Point{nan, far, {}, {}}}, {Tail: "b", Head: "e", Route: []Point{{}, {}}}},
	}
	eachLayout(t, func(t *testing.T, opts Options) {
		opts.Like = like
		if found := faults(layOut(t, "digraph { a -> b -> {c d e}; c -> d }", opts), false); len(found) > 0 {
			t.Error(found)
		}
	})
}

func TestGeometryIsTheDrawing(t *testing.T) {
	eachLayout(t, func(t *testing.T, opts Options) {
		r := everything.drawn(t, 2, opts)
		g, err := r.Geometry()
		if err != nil {
			t.Fatal(err)
		}
		d, s := r.page.drawing, r.page.scene
		near := func(p Point, q geom.Point) bool { return geom.Point(p).Dist(q) < 0.01 }
		if len(g.Nodes) != len(s.Nodes) || len(g.Edges) != len(s.Edges) || len(g.Clusters) != len(s.Clusters) || !near(g.Bounds.Max, d.Bounds.Max) {
			t.Fatalf("got %+v", g)
		}
		for i, box := range d.Nodes {
			if n := g.Nodes[s.Name(int32(i))]; !near(n.Box.Min, box.Min) || !near(n.Box.Max, box.Max) || slices.Contains(n.Room, n.Box) != d.Boxes {
				t.Errorf("node %d is %+v, want %v", i, n, box)
			}
		}
		for i, e := range g.Edges {
			start, end, line := e.Route[0], e.Route[len(e.Route)-1], d.Route(int32(i)).Points
			if e.TailTip != nil {
				start = *e.TailTip
			}
			if e.HeadTip != nil {
				end = *e.HeadTip
			}
			if e.Tail != s.Name(s.Edges[i].Tail) || !near(start, line[0]) || !near(end, line[len(line)-1]) ||
				(e.Label == nil) != s.Edges[i].Label.Empty() || e.Label != nil && !near(*e.Label, d.Labels[i]) {
				t.Errorf("edge %d is %+v, want %v", i, e, line)
			}
		}
		for i, c := range r.page.clusterAt {
			if name := r.graph.Subgraphs[i].Name; c >= 0 && !near(g.Clusters[name].Box.Min, d.Clusters[c].Min) {
				t.Errorf("%s is %+v, want %v", name, g.Clusters[name], d.Clusters[c])
			}
		}
		text, _ := json.Marshal(g)
		if back := new(Geometry); json.Unmarshal(text, back) != nil || !reflect.DeepEqual(back, g) {
			t.Errorf("JSON loses some of it: %s", text)
		}
	})
	if g, err := layOut(t, "graph { a }", Options{Layout: "circo"}).Geometry(); err == nil {
		t.Errorf("a graph that is left to Graphviz has %+v", g)
	}
}

func FuzzReadGeometry(f *testing.F) {
	f.Add(`graph { bb="0,9,9,0"; subgraph cluster { bb="1,1,2,2"; a [pos="1,2"] } a -- a [pos="s,1,1 e,2,2 1,1 2,2 3,3 4,4;5,5"] }`)
	f.Add(`<svg width="9pt" height="9pt"><g class="node" transform="translate(1,2)"><title>a</title><ellipse cx="1" cy="2" rx="3" ry="4"/></g>` +
		`<g class="node"><title>b</title><text x="1" y="2" font-size="3">b</text></g><g class="edge"><title>a:n--b</title><path d="M1,2C3,4 5,6 7,8"/></g></svg>`)
	f.Fuzz(func(t *testing.T, text string) {
		pictures, _ := ReadGeometry("old", []byte(text))
		for _, p := range pictures {
			if _, err := json.Marshal(p); err != nil { // NaN or infinity
				t.Fatal(err)
			}
			layOut(t, "graph { a -- a -- b }", Options{Like: p})
		}
	})
}

// Rooms around a filled triangle cannot all be rectangles.
func TestGeometryOfRoomsWithMoreCorners(t *testing.T) {
	g, err := layOut(t, "graph { a -- b -- c -- a; d -- {a b c} }", Options{Layout: "rectdual", Rectilinear: true}).Geometry()
	if err != nil {
		t.Fatal(err)
	}
	var parts []Box
	for name, n := range g.Nodes {
		if parts = append(parts, n.Room...); !slices.Contains(n.Room, n.Box) {
			t.Errorf("the box of %s is no part of its room: %+v", name, n)
		}
	}
	for i, part := range parts {
		if slices.ContainsFunc(parts[:i], func(other Box) bool { return other.rect().Overlaps(part.rect()) }) {
			t.Errorf("%v overlaps another part", part)
		}
	}
	if len(parts) <= len(g.Nodes) {
		t.Errorf("every room is one box: %+v", g.Nodes)
	}
}
