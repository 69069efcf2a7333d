package styles

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// The sizes of whole graphs whose components get a full search, a short one
// and none.
const fullSearch, shortSearch, noSearch = 0, 1500, search.SearchLimit + 1

func (s *sample) plan(layout string, req scene.Request) (*scene.Drawing, error) {
	req.Ctx, req.Size = context.Background(), max(req.Size, len(s.Nodes)+len(s.Edges))
	return table[slices.IndexFunc(table, func(t Style) bool { return t.Name == layout })].drawAll(&s.Graph, req)
}

func (s *sample) mustPlan(t *testing.T, layout string, req scene.Request, allowed ...audit.Problem) *scene.Drawing {
	t.Helper()
	d, err := s.plan(layout, req)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range audit.Check(&s.Graph, d).Except(allowed...) {
		t.Error(fault)
	}
	return d
}

// undirected takes the arrowheads away.
func (s *sample) undirected() *sample {
	s.Directed = false
	for _, e := range s.Edges {
		e.HeadArrow = 0
	}
	return s
}

// eachPlan runs check on random planar graphs, with and without a search.
func eachPlan(t *testing.T, name string, check func(t *testing.T, s *sample, size int)) {
	for seed := range *seeds {
		for _, size := range []int{shortSearch, noSearch} {
			t.Run(fmt.Sprintf("%s/%d/%d", name, size, seed), func(t *testing.T) {
				t.Parallel()
				check(t, sampleOf(gen.Sparse(3+int(seed%22), 0.3+float64(seed%8)/10, seed), seed).shuffleArrows(), size)
			})
		}
	}
}

func TestPlansHaveNoFault(t *testing.T) {
	for _, layout := range []string{"rectdual", "ri"} {
		eachPlan(t, layout+"/planar", func(t *testing.T, s *sample, size int) {
			s.dress().mustPlan(t, layout, scene.Request{Gap: -1, Size: size})
		})
		eachPlan(t, layout+"/tangled", func(t *testing.T, s *sample, size int) {
			d := s.tangle(6).dress().mustPlan(t, layout, scene.Request{Gap: -1, Size: size}, audit.Crossing)
			if seen := len(audit.Check(&s.Graph, d)[audit.Crossing]); seen > d.Stats.Crossings {
				t.Errorf("%d crossings, reported as %d: %v", seen, d.Stats.Crossings, audit.Check(&s.Graph, d)[audit.Crossing])
			}
		})
		eachPlan(t, layout+"/clusters", func(t *testing.T, s *sample, size int) {
			s.tangle(2).dress().cluster().mustPlan(t, layout, scene.Request{Gap: -1, Size: size}, audit.Crossing)
		})
		eachPlan(t, layout+"/ports", func(t *testing.T, s *sample, size int) {
			s.dress().addPorts().mustPlan(t, layout, scene.Request{Gap: -1, Size: size}, audit.Crossing)
		})
	}
}

// vary adds crossings, clusters or ports, or none of them.
func (s *sample) vary() *sample {
	s.dress()
	switch s.rng.IntN(4) {
	case 0:
		return s.tangle(4)
	case 1:
		return s.cluster()
	case 2:
		return s.addPorts()
	}
	return s
}

func TestPlansWithAreasHaveNoFault(t *testing.T) {
	eachPlan(t, "rectdual", func(t *testing.T, s *sample, size int) {
		for v := range s.vary().Nodes {
			look := *s.Nodes[v].NodeLook
			look.Area, s.Nodes[v].NodeLook = float64(s.rng.IntN(12)), &look
		}
		req := scene.Request{Gap: -1, Size: size, Fill: s.rng.IntN(3) == 0, Rectilinear: s.rng.IntN(3) > 0}
		s.mustPlan(t, "rectdual", req, audit.Crossing)
	})
}

func TestEditedPlansHaveNoFault(t *testing.T) {
	for _, layout := range []string{"rectdual", "ri"} {
		eachPlan(t, layout, func(t *testing.T, s *sample, size int) {
			req := scene.Request{Gap: -1, Size: size}
			d := s.vary().mustPlan(t, layout, req, audit.Crossing)
			s.Graph = *scenes.Edited(&s.Graph, d, slices.Compact([]int32{s.node(), s.node()})...)
			s.mustPlan(t, layout, req, audit.Crossing)
		})
	}
}

// wallsOf returns the pairs of rooms that share more than a corner.
func wallsOf(d *scene.Drawing) map[plane.Edge]bool {
	walls := map[plane.Edge]bool{}
	for v, a := range d.Nodes {
		for u, b := range d.Nodes[:v] {
			w, h := min(a.Max.X, b.Max.X)-max(a.Min.X, b.Min.X), min(a.Max.Y, b.Max.Y)-max(a.Min.Y, b.Min.Y)
			if min(w, h) >= 0 && max(w, h) > 0 {
				walls[plane.Edge{U: int32(u), V: int32(v)}] = true
			}
		}
	}
	return walls
}

func (s *sample) pairs() map[plane.Edge]bool {
	pairs := map[plane.Edge]bool{}
	for _, e := range s.Edges {
		if e.Tail != e.Head {
			pairs[plane.Edge{U: min(e.Tail, e.Head), V: max(e.Tail, e.Head)}] = true
		}
	}
	return pairs
}

func TestWallsAreExactlyTheEdges(t *testing.T) {
	eachPlan(t, "rectdual", func(t *testing.T, s *sample, size int) {
		method := []string{"", "", "three-one", "four-canonical", "contraction"}[s.rng.IntN(5)]
		d := s.dress().mustPlan(t, "rectdual", scene.Request{Method: method, Size: size}, audit.LabelHidden)
		walls, pairs := wallsOf(d), s.pairs()
		for wall := range walls {
			if !pairs[wall] {
				t.Errorf("a wall but no edge between %v", wall)
			}
		}
		if len(walls)+d.Stats.Corridors != len(pairs) {
			t.Errorf("%d walls and %d corridors for %d pairs", len(walls), d.Stats.Corridors, len(pairs))
		}
	})
}

func TestRectanglesOfInfluenceAreEmpty(t *testing.T) {
	eachPlan(t, "ri", func(t *testing.T, s *sample, size int) {
		method := []string{"", "", "three-one", "transversal"}[s.rng.IntN(4)]
		d := s.dress().mustPlan(t, "ri", scene.Request{Method: method, Size: size})
		checkInfluence(t, s, d)
	})
}

func checkInfluence(t *testing.T, s *sample, d *scene.Drawing) {
	for e, edge := range s.Edges {
		a, b := d.Nodes[edge.Tail].Center(), d.Nodes[edge.Head].Center()
		for v, box := range d.Nodes {
			if p := box.Center(); !d.Route(int32(e)).Curved && (p.X-a.X)*(p.X-b.X) < 0 && (p.Y-a.Y)*(p.Y-b.Y) < 0 {
				t.Errorf("node %d lies in the rectangle of %d and %d", v, edge.Tail, edge.Head)
			}
		}
	}
}

func TestFiveCanonicalAtRealSize(t *testing.T) {
	g, _ := gen.FiveConnectedDisk(1, 1)
	for _, size := range []int{shortSearch, noSearch} {
		s := sampleOf(g, 1)
		checkInfluence(t, s, s.mustPlan(t, "ri", scene.Request{Method: "five-canonical", Size: size}))
	}
	var refusal *scene.Refusal
	if _, err := sampleOf(gen.Wheel(8), 1).plan("ri", scene.Request{Method: "five-canonical"}); !errors.As(err, &refusal) {
		t.Errorf("a wheel gives %v", err)
	}
}

// emptyShare returns how much of the rectangle round the rooms they leave free.
func emptyShare(d *scene.Drawing) float64 {
	all, used := geom.Nothing(), 0.0
	for _, r := range d.Nodes {
		all, used = all.Union(r), used+r.W()*r.H()
	}
	return 1 - used/(all.W()*all.H())
}

func TestExactDualsAndFilledPlansLeaveNoSpace(t *testing.T) {
	for _, size := range []int{shortSearch, noSearch} {
		for n := 4; n < 30; n += 5 {
			for fill, g := range map[bool]*plane.Graph{false: gen.Wheel(n), true: gen.Tree(n, uint64(n))} {
				d := sampleOf(g, 1).undirected().mustPlan(t, "rectdual", scene.Request{Gap: -1, Fill: fill, Size: size})
				if share := emptyShare(d); share != 0 {
					t.Errorf("size %d, %d nodes, fill %v: %.2f is empty", size, n, fill, share)
				}
			}
		}
	}
}

func TestFilledPlansKeepEveryWall(t *testing.T) {
	eachPlan(t, "rectdual", func(t *testing.T, s *sample, size int) {
		d := s.undirected().mustPlan(t, "rectdual", scene.Request{Fill: true, Size: size})
		walls, missing := wallsOf(d), 0
		for pair := range s.pairs() {
			if !walls[pair] {
				missing++
			}
		}
		if missing != d.Stats.Corridors {
			t.Errorf("%d edges have no wall, %d a corridor", missing, d.Stats.Corridors)
		}
	})
}

func TestRoomsGetTheirShares(t *testing.T) {
	for _, g := range []*plane.Graph{gen.Wheel(5), gen.Tree(9, 1), gen.Cycle(7)} {
		s, shares, floor := sampleOf(g, 1).undirected(), 0.0, 0.0
		for v := range s.Nodes {
			s.Nodes[v].NodeLook = &scene.NodeLook{Area: float64(4 + 3*(v%4))}
			shares += s.Nodes[v].Area
		}
		d := s.mustPlan(t, "rectdual", scene.Request{Gap: -1})
		for _, r := range d.Nodes {
			floor += r.W() * r.H()
		}
		worst := 0.0
		for v, r := range d.Nodes {
			worst = max(worst, math.Abs(r.W()*r.H()/floor*shares/s.Nodes[v].Area-1))
		}
		if worst > 0.05 || math.Abs(worst-d.Stats.AreaError) > 1e-9 {
			t.Errorf("%d nodes: a share is missed by %.3f, reported as %.3f", len(s.Nodes), worst, d.Stats.AreaError)
		}
	}
}

func TestRoomsLieOnTheirWalls(t *testing.T) {
	for seed := range uint64(8) {
		s := sampleOf(gen.Tree(8+3*int(seed), seed), seed).undirected()
		for v := range 4 {
			s.Nodes[len(s.Nodes)-1-v].NodeLook = &scene.NodeLook{Wall: scene.North + scene.Side(v%3)}
		}
		d := s.mustPlan(t, "rectdual", scene.Request{Gap: -1, Fill: seed%2 == 0})
		for v, n := range s.Nodes {
			reach := func(r geom.Rect) float64 { return max(r.Min.Dot(n.Wall.Normal()), r.Max.Dot(n.Wall.Normal())) }
			if slices.ContainsFunc(d.Nodes, func(r geom.Rect) bool { return reach(r) > reach(d.Nodes[v]) }) {
				t.Errorf("seed %d: node %d is not on its wall; warnings %q", seed, v, d.Stats.Warnings)
			}
		}
	}
	s := sampleOf(gen.FourConnected(12, 1), 1)
	for v := range s.Nodes {
		s.Nodes[v].NodeLook = &scene.NodeLook{Wall: scene.North}
	}
	if d := s.mustPlan(t, "rectdual", scene.Request{Gap: -1, Size: shortSearch}); len(d.Stats.Warnings) == 0 {
		t.Error("no warning though no plan has all rooms on one wall")
	}
}

func TestStrictPlansNameTheirObstacle(t *testing.T) {
	complete := func(n int32) *sample {
		s := newSample(int(n), nil, 1)
		for v := range n {
			for u := range v {
				s.join(u, v)
			}
		}
		return s
	}
	for _, layout := range []string{"rectdual", "ri"} {
		for named, s := range map[int]*sample{0: complete(3), 3: sampleOf(gen.NestedTriangles(3), 1), 5: complete(5)} {
			_, err := s.plan(layout, scene.Request{Gap: -1, Strict: true, Size: shortSearch})
			if refusal := new(scene.Refusal); errors.As(err, &refusal) != (named > 0) || len(refusal.Nodes) != named {
				t.Errorf("%s should name %d nodes: %v", layout, named, err)
			}
		}
	}
}

func TestLargePlansHaveNoFault(t *testing.T) {
	for _, layout := range []string{"rectdual", "ri"} {
		// Enough edges to be renumbered, a few of them loops and parallel.
		s := sampleOf(gen.Grid(160, 160), 1).shuffleArrows()
		for e := 0; e < 9000; e += 1000 {
			s.join(s.Edges[e].Head, s.Edges[e].Tail).Label = s.size(40, 10)
			s.join(s.Edges[e].Head, s.Edges[e].Head)
		}
		s.mustPlan(t, layout, scene.Request{Gap: -1})
	}
}

func TestPlansOfGiantNodes(t *testing.T) {
	for _, layout := range []string{"rectdual", "ri"} {
		for nodes, fits := range map[int]bool{12: true, 60: true, 1500: false} {
			s := sampleOf(gen.Tree(nodes, 1), 1)
			for v := range s.Nodes {
				s.Nodes[v].Size, s.Nodes[v].BoxSize = geom.Size{W: 720_000, H: 720_000}, geom.Size{W: 720_000, H: 720_000}
			}
			if req := (scene.Request{Gap: -1, Size: shortSearch}); fits {
				s.mustPlan(t, layout, req)
			} else if _, err := s.plan(layout, req); !errors.As(err, new(*scene.LimitError)) {
				t.Errorf("%s of %d nodes: %v", layout, nodes, err)
			}
		}
	}
}

// A drawing that is laid out again with one more edge keeps its directions.
func TestPlansFollowTheirHints(t *testing.T) {
	for _, layout := range []string{"rectdual", "ri"} {
		for seed := range uint64(4) {
			s := sampleOf(gen.Tree(16, seed), seed)
			for _, r := range s.mustPlan(t, layout, scene.Request{Gap: -1, Size: shortSearch}).Nodes {
				s.Hints = append(s.Hints, r.Center())
			}
			d := s.tangle(1).mustPlan(t, layout, scene.Request{Gap: -1, Size: fullSearch})
			kept := 0
			for v, a := range d.Nodes {
				for u, b := range d.Nodes[:v] {
					if a.Center().Sub(b.Center()).Unit().Dot(s.Hints[v].Sub(s.Hints[u]).Unit()) > 0.5 {
						kept++
					}
				}
			}
			if pairs := len(d.Nodes) * (len(d.Nodes) - 1) / 2; kept < pairs*85/100 {
				t.Errorf("%s, seed %d: %d of %d pairs keep their direction", layout, seed, kept, pairs)
			}
		}
	}
}
