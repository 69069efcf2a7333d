package search

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
)

func TestCandidatesHoldEveryLinkAndHaveTilings(t *testing.T) {
	for seed := range uint64(24) {
		req := scene.Request{Ctx: t.Context(), Gap: -1, Size: 3000, Fill: seed%3 == 0}
		in := NewInstance(scenes.Untidy(seed), req, seed%2 == 0)
		_, c, err := Search(in, func(c *Candidate) (struct{}, float64, error) { return struct{}{}, c.Penalty, nil })
		if err != nil {
			t.Fatal(err)
		}
		for link, start := range c.Starts(len(in.Links)) {
			chain := slices.Collect(c.Chain(start))
			if u, v := c.Cells[c.Tail(start)].Node, c.Cells[c.Head(chain[len(chain)-1])].Node; u != in.Links[link].U || v != in.Links[link].V {
				t.Errorf("seed %d: link %v runs from %d to %d", seed, in.Links[link], u, v)
			}
		}
		tilings, walls := in.Tilings(c.Plan, TileOptions{Corners: true})
		for axis, tiling := range tilings {
			for v, cell := range c.Cells {
				length := tiling.Cells[v][1].At(walls[axis]) - tiling.Cells[v][0].At(walls[axis])
				if cell.Kind == ptp.Room && length < in.Sizes[cell.Node][axis] {
					t.Errorf("seed %d: node %d is only %d long", seed, cell.Node, length)
				}
			}
		}
	}
}

func TestTheNumberOfCoresChangesNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var plans []*ptp.Plan
	for _, cores := range []int{1, 4} {
		runtime.GOMAXPROCS(cores)
		in := NewInstance(scenes.Untidy(11), scene.Request{Ctx: t.Context(), Gap: -1, Size: 100}, true)
		_, c, err := Search(in, func(c *Candidate) (struct{}, float64, error) { return struct{}{}, c.Penalty, nil })
		if err != nil {
			t.Fatal(err)
		}
		plans = append(plans, c.Plan)
	}
	if !slices.Equal(plans[0].Sides, plans[1].Sides) || !slices.Equal(plans[0].EdgeList(), plans[1].EdgeList()) {
		t.Error("the plans differ")
	}
}

func TestSystems(t *testing.T) {
	s := System{Vars: 4}
	s.Apart(0, 1, 10)
	s.Apart(0, 2, 2)
	s.Apart(2, 1, 2)
	if got := s.Solve(); !slices.Equal(got, []int32{0, 10, 5, 5}) {
		t.Errorf("solved as %v", got)
	}
	if got := s.Above([]int32{1, 0, 12, -7}); !slices.Equal(got, []int32{1, 14, 12, -7}) {
		t.Errorf("raised to %v", got)
	}
	s.Apart(1, 0, 1)
	if s.Solve() != nil {
		t.Error("a cycle has a solution")
	}
}

func TestCoolingFollowsMetropolis(t *testing.T) {
	const tries = 20_000
	c, kept := Cool(rand.New(rand.NewPCG(1, 1)), 100, 2, 0), 0.0
	for range tries {
		if c.Allowance() > 3 {
			kept++
		}
	}
	if want := math.Exp(-1.5); math.Abs(kept/tries-want) > 0.01 {
		t.Errorf("a share of %.3f is kept, not %.3f", kept/tries, want)
	}
	c.Left = 0
	if c.Allowance() != 0 {
		t.Error("a rise is allowed in the cold")
	}
}
