package styles

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
)

func drawLayered(t testing.TB, g *scene.Graph) *scene.Drawing {
	t.Helper()
	d, err := Draw(g, "layered", scene.Request{Ctx: context.Background(), Gap: -1})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// broken lists the instructions of g that d does not follow, by its geometry alone.
func broken(g *scene.Graph, d *scene.Drawing) (faults []string) {
	forward, along := g.RankDir.Normal(), geom.Pt(1, 0)
	if forward.X != 0 {
		along = geom.Pt(0, -1)
	}
	depth := func(v int32) float64 { return math.Round(centre(d, v).Sub(centre(d, 0)).Dot(forward)*4) / 4 }
	place := func(v int32) float64 { return centre(d, v).Dot(along) }
	fault := func(what string, u, v int32) { faults = append(faults, fmt.Sprint(what, ": ", u, ", ", v)) }
	for _, set := range g.Ranks {
		first := set.Nodes[0]
		for v := range int32(len(g.Nodes)) {
			beyond := depth(v) - depth(first)
			if set.Kind >= scene.RankMax {
				beyond = -beyond
			}
			switch member := slices.Contains(set.Nodes, v); {
			case member && beyond != 0:
				fault("rank set split", first, v)
			case member || set.Kind == scene.RankSame:
			case beyond < 0, beyond == 0 && (set.Kind == scene.RankSource || set.Kind == scene.RankSink):
				fault("not at the end", first, v)
			}
		}
	}
	tied := func(u, v int32) bool {
		return slices.ContainsFunc(g.Ranks, func(s scene.RankSet) bool { return slices.Contains(s.Nodes, u) && slices.Contains(s.Nodes, v) })
	}
	heads := make([][]int32, len(g.Nodes))
	for _, e := range g.Edges {
		if e.Tail == e.Head {
			continue
		}
		heads[e.Tail] = append(heads[e.Tail], e.Head)
		switch length := depth(e.Head) - depth(e.Tail); {
		case e.Free, !g.NewRank && g.Nodes[e.Tail].Cluster != g.Nodes[e.Head].Cluster: // an edge between blocks only pulls
		case length == 0 && (e.MinLen == 0 || tied(e.Tail, e.Head)):
			if place(e.Tail) > place(e.Head) {
				fault("level edge backwards", e.Tail, e.Head)
			}
		case length < float64(e.MinLen)*g.RankSep || length <= 0:
			fault("edge too short or backwards", e.Tail, e.Head)
		}
	}
	for v, list := range heads {
		for i := 1; i < len(list) && g.Nodes[v].OrderOut; i++ {
			if depth(list[i-1]) == depth(list[i]) && place(list[i-1]) > place(list[i]) {
				fault("ordering not followed", list[i-1], list[i])
			}
		}
	}
	return faults
}

func slanted(g *scene.Graph, d *scene.Drawing) (faults []string) {
	for e := range int32(len(g.Edges)) {
		points := d.Route(e).Points
		for i := 1; i < len(points); i++ {
			if step := points[i].Sub(points[i-1]); min(math.Abs(step.X), math.Abs(step.Y)) > 0.01 {
				faults = append(faults, fmt.Sprint("edge ", e, " is not right-angled: ", points))
				break
			}
		}
	}
	return faults
}

func TestInstructionsHold(t *testing.T) {
	for _, splines := range []scene.Splines{scene.SplinesSmooth, scene.SplinesOrtho, scene.SplinesPolyline} {
		for seed := range 2 * *seeds {
			t.Run(fmt.Sprint(splines, "/", seed), func(t *testing.T) {
				t.Parallel()
				g := scenes.Instructed(3+int(seed%20), seed)
				g.Splines, g.Concentrate = splines, seed%5 == 0
				d := drawLayered(t, g)
				faults := slices.Concat(broken(g, d), audit.Check(g, d).Except(audit.Crossing))
				for _, w := range d.Stats.Warnings {
					faults = append(faults, w.Text)
				}
				if splines == scene.SplinesOrtho {
					faults = append(faults, slanted(g, d)...)
				}
				for _, fault := range faults {
					t.Error(fault)
				}
			})
		}
	}
}

func TestInstructionsHoldInLargeGraphs(t *testing.T) {
	for seed := range uint64(2) {
		g := scenes.Instructed(700, seed)
		g.Splines = scene.Splines(seed)
		if faults := broken(g, drawLayered(t, g)); len(faults) > 0 {
			t.Errorf("seed %d: %d faults, such as %s", seed, len(faults), faults[0])
		}
	}
}

// Whatever a file asks, the picture is true.
func TestContradictionsStillGiveASoundDrawing(t *testing.T) {
	for seed := range 2 * *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			g, rng := scenes.Instructed(3+int(seed%15), seed), rand.New(rand.NewPCG(seed, 5))
			for i, e := range g.Edges {
				if rng.IntN(3) == 0 {
					g.Edges[i].Tail, g.Edges[i].Head = e.Head, e.Tail
				}
			}
			for range 3 {
				g.Ranks = append(g.Ranks, scene.RankSet{Kind: scene.RankKind(rng.IntN(5)), Nodes: []int32{rng.Int32N(int32(len(g.Nodes)))}})
			}
			g.Splines = scene.Splines(seed % 2)
			for _, fault := range audit.Check(g, drawLayered(t, g)).Except(audit.Crossing) {
				t.Error(fault)
			}
		})
	}
}

func TestRightAnglesAddNoCrossing(t *testing.T) {
	for seed := range *seeds {
		s := sampleOf(gen.Sparse(6+int(seed%15), 0.7, seed), seed).tangle(5).shuffleArrows()
		curved := drawLayered(t, &s.Graph).Stats.Crossings
		s.Splines = scene.SplinesOrtho
		d := drawLayered(t, &s.Graph)
		if met := len(audit.Check(&s.Graph, d)[audit.Crossing]); d.Stats.Crossings > curved || met > curved {
			t.Errorf("seed %d: %d crossings and %d pairs that meet, against %d of the curves", seed, d.Stats.Crossings, met, curved)
		}
	}
}

func TestGridsOfAnySizeHaveNoCrossingAndNoBackwardArrow(t *testing.T) {
	for _, side := range []int{5, 30, 100} {
		for _, layout := range []string{"layered", "visibility"} {
			s := sampleOf(gen.Grid(side, side), 1)
			for i, e := range s.Edges {
				s.Edges[i].Tail, s.Edges[i].Head = min(e.Tail, e.Head), max(e.Tail, e.Head)
			}
			d := s.drawWith(t, layout, scene.Request{})
			area := d.Bounds.W() * d.Bounds.H() / float64(len(s.Nodes))
			if faults := broken(&s.Graph, d); len(faults) > 0 || d.Stats.Crossings > 0 || area > 3*72*72 {
				t.Errorf("%s, side %d: %d faults, %d crossings, %.0f square points a node", layout, side, len(faults), d.Stats.Crossings, area)
			}
		}
	}
}
