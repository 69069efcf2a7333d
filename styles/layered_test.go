package styles

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func pairs(ends ...int32) (edges []plane.Edge) {
	for i := 0; i < len(ends); i += 2 {
		edges = append(edges, plane.Edge{U: ends[i], V: ends[i+1]})
	}
	return edges
}

func complete(n int32) (edges []plane.Edge) {
	for u := range n {
		for v := range u {
			edges = append(edges, plane.Edge{U: v, V: u})
		}
	}
	return edges
}

func centre(d *scene.Drawing, v int32) geom.Point { return d.Nodes[v].Center() }

func TestNoEdgeOfAForestRunsBackwards(t *testing.T) {
	for seed, n := range []int{2, 5, 12, 30, 30, 60, 60, 60, 200, 11_000} {
		for _, layout := range []string{"layered", "visibility"} {
			s := sampleOf(gen.Tree(n, uint64(seed)), uint64(seed)).shuffleArrows()
			s.RankDir = scene.North + scene.Side(seed%4)
			d := s.draw(t, layout)
			for _, e := range s.Edges {
				if centre(d, e.Head).Sub(centre(d, e.Tail)).Dot(s.RankDir.Normal()) <= 0 {
					t.Fatalf("%s, %d nodes: %d -> %d runs backwards", layout, n, e.Tail, e.Head)
				}
			}
			if d.Stats.Crossings > 0 {
				t.Errorf("%s, %d nodes: %d crossings", layout, n, d.Stats.Crossings)
			}
		}
	}
}

func TestParentsAreCentredOverChildrenInTheFilesOrder(t *testing.T) {
	s := newSample(12, pairs(0, 1, 0, 2, 0, 3, 1, 4, 1, 5, 1, 6, 1, 7, 3, 8, 8, 9, 8, 10, 8, 11), 1)
	d := s.draw(t, "layered")
	children := map[int32][]float64{}
	for _, e := range s.Edges {
		children[e.Tail] = append(children[e.Tail], centre(d, e.Head).X)
	}
	for v, xs := range children {
		if !slices.IsSorted(xs) || math.Abs(centre(d, v).X-(xs[0]+xs[len(xs)-1])/2) > 2 {
			t.Errorf("node %d is at %v, its children at %v", v, centre(d, v).X, xs)
		}
	}
}

func TestWishesForRanksAreMet(t *testing.T) {
	s := newSample(6, pairs(0, 1, 1, 2, 0, 3, 2, 3, 0, 4, 5, 4), 1)
	s.Ranks = []scene.RankSet{{Kind: scene.RankSame, Nodes: []int32{2, 3}}, {Kind: scene.RankSink, Nodes: []int32{5}}}
	s.Edges[0].MinLen, s.Edges[5].Free = 3, true
	d := s.draw(t, "layered")
	y := func(v int32) float64 { return centre(d, v).Y }
	if y(2) != y(3) || y(0)-y(1) < 3*s.RankSep+36 || y(5) >= y(2) {
		t.Errorf("nodes are at %v", d.Nodes)
	}
}

func TestOrderingHoldsOutgoingEdges(t *testing.T) {
	// Node 0 would have 2 first, so that it stays clear of 4 -> 2.
	s := newSample(5, pairs(4, 2, 0, 1, 0, 3, 0, 2), 1)
	s.Nodes[0].NodeLook = &scene.NodeLook{OrderOut: true}
	d := s.draw(t, "layered")
	if xs := []float64{centre(d, 1).X, centre(d, 3).X, centre(d, 2).X}; !slices.IsSorted(xs) || d.Stats.Crossings > 0 {
		t.Errorf("children at %v, %d crossings", xs, d.Stats.Crossings)
	}
}

func TestVisibilityEdgesAreStraight(t *testing.T) {
	for seed := range uint64(30) {
		s := sampleOf(gen.Sparse(4+int(seed), 0.7, seed), seed).shuffleArrows().dress()
		d := s.draw(t, "visibility")
		for i, e := range s.Edges {
			p := d.Route(int32(i)).Points
			if e.Tail != e.Head && (len(p) != 2 || p[1].Sub(p[0]).Cross(s.RankDir.Normal()) != 0) {
				t.Fatalf("seed %d: edge %d takes the route %v", seed, i, p)
			}
		}
	}
}

func TestVisibilityNamesItsMethod(t *testing.T) {
	s := sampleOf(gen.FourConnected(20, 1), 1)
	s.Directed = false
	if d := s.draw(t, "visibility"); d.Stats.Method != fourCanonical || len(audit.Check(&s.Graph, d)) > 0 {
		t.Errorf("method %q, faults %v", d.Stats.Method, audit.Check(&s.Graph, d))
	}
	s = sampleOf(gen.NestedTriangles(3), 1)
	_, err := Draw(&s.Graph, "visibility", scene.Request{Ctx: context.Background(), Method: fourCanonical})
	if r := new(scene.Refusal); !errors.As(err, &r) || len(r.Nodes) != 3 {
		t.Errorf("a filled triangle gives %v", err)
	}
}

func TestKnownCrossingNumbers(t *testing.T) {
	for name, c := range map[string]struct {
		n, want int
		edges   []plane.Edge
	}{
		"K5":       {5, 1, complete(5)},
		"K6":       {6, 3, complete(6)},
		"K3,3":     {6, 1, pairs(0, 3, 0, 4, 0, 5, 1, 3, 1, 4, 1, 5, 2, 3, 2, 4, 2, 5)},
		"Petersen": {10, 2, pairs(0, 1, 1, 2, 2, 3, 3, 4, 4, 0, 0, 5, 1, 6, 2, 7, 3, 8, 4, 9, 5, 7, 7, 9, 9, 6, 6, 8, 8, 5)},
	} {
		for _, layout := range []string{"layered", "visibility", "planar"} {
			s := newSample(c.n, c.edges, 1)
			s.Directed = false
			d, want := s.draw(t, layout), c.want
			if seen := len(audit.Check(&s.Graph, d)[audit.Crossing]); d.Stats.Crossings != want || seen != want || d.Stats.Planar {
				t.Errorf("%s in %s: %d crossings reported and %d seen, want %d", name, layout, d.Stats.Crossings, seen, want)
			}
			_, err := Draw(&s.Graph, layout, scene.Request{Ctx: context.Background(), Strict: true})
			if r := new(scene.Refusal); !errors.As(err, &r) || len(r.Nodes) < 5 {
				t.Errorf("%s in strict %s gives %v", name, layout, err)
			}
		}
	}
}

// An edge more in a drawing that has positions leaves left left and north north.
func TestPositionsAreKept(t *testing.T) {
	for _, layout := range []string{"layered", "visibility", "planar"} {
		kept, all := 0, 0
		for seed := range uint64(10) {
			s := sampleOf(gen.Sparse(18, 0.5, seed), seed)
			last := s.Edges[len(s.Edges)-1]
			s.Edges = s.Edges[:len(s.Edges)-1]
			for _, box := range s.draw(t, layout).Nodes {
				s.Hints = append(s.Hints, geom.Pt(-box.Center().X, box.Center().Y)) // not where they would go anyway
			}
			s.Edges = append(s.Edges, last)
			d := s.draw(t, layout)
			for _, e := range complete(18) {
				was, is := s.Hints[e.U].Sub(s.Hints[e.V]), centre(d, e.U).Sub(centre(d, e.V))
				if all++; was.Unit().Dot(is.Unit()) > 0.5 {
					kept++
				}
			}
		}
		if share := float64(kept) / float64(all); share < 0.8 {
			t.Errorf("%s keeps the bearing of %.0f%% of the pairs", layout, 100*share)
		}
	}
}

func TestClusterLabelsDodgeEdges(t *testing.T) {
	s := newSample(5, pairs(0, 1, 1, 2, 1, 3, 1, 4), 1)
	s.Clusters = []scene.Cluster{{Parent: scene.Root, Margin: 8, Label: geom.Size{W: 60, H: 20}, LabelSide: scene.North, LabelFree: true}}
	for v := range s.Nodes[1:] {
		s.Nodes[1+v].Cluster = 0
	}
	d := s.draw(t, "layered")
	if off := d.Clusters[0].Center().X + d.CaptionShifts[0] - centre(d, 0).X; math.Abs(off) < 26 {
		t.Errorf("the label's centre is %v from the edge", off)
	}
}

// Two chains in two clusters meet at both ends and are tied crosswise. Saving
// that crossing would turn an arrow, which only --uncross may.
func TestClustersStaySideBySideAtThePriceOfACrossing(t *testing.T) {
	for n := int32(3); n <= 6; n++ {
		first, last := 2*n, 2*n+1
		s := newSample(int(2*n+2), pairs(first, 0, first, n, n-1, last, 2*n-1, last, n-2, 2*n-1, 2*n-2, n-1), 1)
		s.Clusters = slices.Repeat([]scene.Cluster{{Parent: scene.Root, Margin: 8}}, 2)
		for v := range 2 * n {
			if s.Nodes[v].Cluster = v / n; v%n > 0 {
				s.join(v-1, v)
			}
		}
		if d := s.draw(t, "layered"); d.Stats.Crossings > 0 {
			t.Errorf("chains of %d: %d crossings when they come first", n, d.Stats.Crossings)
		}
		d := drawLayered(t, &s.Graph)
		if d.Stats.Crossings != 1 || len(broken(&s.Graph, d)) > 0 || d.Clusters[0].Max.X > d.Clusters[1].Min.X {
			t.Errorf("chains of %d: %d crossings, frames %v", n, d.Stats.Crossings, d.Clusters)
		}
	}
}
