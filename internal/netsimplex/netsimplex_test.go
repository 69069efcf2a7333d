package netsimplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// cost returns what x costs, or false if it breaks a constraint.
func cost(p *Problem, x []int32) (int, bool) {
	sum := 0
	for _, a := range p.arcs {
		if x[a.to]-x[a.from] < a.gap {
			return 0, false
		}
		sum += int(a.weight * (x[a.to] - x[a.from]))
	}
	return sum, true
}

// cheapest tries every assignment from 0 to 8.
func cheapest(p *Problem, x []int32) int {
	if len(x) == int(p.n) {
		if c, ok := cost(p, x); ok {
			return c
		}
		return math.MaxInt
	}
	best := math.MaxInt
	for v := range int32(9) {
		best = min(best, cheapest(p, append(x, v)))
	}
	return best
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 400 {
		p := New(5)
		for range 1 + rng.IntN(8) {
			p.Apart(rng.Int32N(5), rng.Int32N(5), rng.Int32N(5)-2, rng.Int32N(4))
		}
		want := cheapest(p, make([]int32, 0, 5))
		for _, solver := range []func(int) ([]int32, bool){p.Solve, p.SolveCentered} {
			x, ok := solver(1000)
			if ok != (want != math.MaxInt) {
				t.Fatalf("%v: solvable = %v", p.arcs, ok)
			}
			if !ok {
				continue
			}
			if got, ok := cost(p, x); !ok || got != want {
				t.Fatalf("%v: %v costs %d (feasible %v), want %d", p.arcs, x, got, ok, want)
			}
		}
	}
}

func TestEveryPivotKeepsTheConstraintsAndLowersTheCost(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	p := New(60)
	for range 150 {
		a := rng.Int32N(59)
		p.Apart(a, a+1+rng.Int32N(59-a), rng.Int32N(20), rng.Int32N(3))
		p.Near(rng.Int32N(60), rng.Int32N(60), rng.Int32N(9), rng.Int32N(3))
	}
	last := math.MaxInt
	for pivots := range 300 {
		x, _ := p.Solve(pivots)
		c, ok := cost(p, x)
		if !ok || c > last {
			t.Fatalf("after %d pivots: cost %d after %d, feasible %v", pivots, c, last, ok)
		}
		last = c
	}
}

func TestCentersAParent(t *testing.T) {
	p := New(3)
	p.Apart(1, 2, 100, 0)
	p.Near(0, 1, 0, 1)
	p.Near(0, 2, 0, 1)
	if x, _ := p.SolveCentered(100); x[0]-x[1] != 50 || x[2]-x[0] != 50 {
		t.Errorf("got %v", x[:3])
	}
}

func TestNearMeetsItsOffset(t *testing.T) {
	for _, offset := range []int32{-7, 0, 7} {
		p := New(2)
		p.Near(0, 1, offset, 1)
		if x, _ := p.Solve(10); x[1]-x[0] != offset {
			t.Errorf("offset %d: got %v", offset, x[:2])
		}
	}
}

func TestMiddleKeepsTheConstraints(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	p := New(100)
	var ties [][2]int32
	for range 200 {
		a := rng.Int32N(99)
		p.Apart(a, a+1+rng.Int32N(99-a), rng.Int32N(20), 0)
		ties = append(ties, [2]int32{rng.Int32N(100), rng.Int32N(100)})
	}
	for rounds := range 10 {
		x, _ := p.Middle(ties, rounds)
		if _, ok := cost(p, x); !ok {
			t.Fatalf("%d rounds break a constraint", rounds)
		}
	}
}
