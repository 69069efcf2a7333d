package order_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

type construction func(*plane.Graph, int32, order.Choice) (*order.Ordering, error)

func choices(n int) []order.Choice {
	height := make([]int32, n)
	for v, h := range rand.New(rand.NewPCG(1, uint64(n))).Perm(n) {
		height[v] = int32(h)
	}
	return []order.Choice{{}, {Seed: uint64(n)}, {Height: height}}
}

// verify checks the (r,s) definition, and that the sets between the first and
// the last tail ones are singletons or, if r is 3, fans.
func verify(t *testing.T, build construction, g *plane.Graph, outer int32, r, s, tail int) {
	t.Helper()
	for _, choice := range choices(g.Vertices()) {
		o, err := build(g, outer, choice)
		if err == nil {
			err = order.Check(g, o, r, s)
		}
		if err != nil {
			t.Fatalf("%v: %v", g.EdgeList(), err)
		}
		if o.Vertices[0] != g.Head(outer) {
			t.Fatalf("the ordering starts at %d, not at the head of outer", o.Vertices[0])
		}
		rank := o.Ranks()
		for k := 1; k < o.Len()-tail; k++ {
			for _, v := range o.Set(k) {
				degree := 0
				for h := range g.Around(v) {
					if int(rank[g.Head(h)]) <= k {
						degree++
					}
				}
				if len(o.Set(k)) > 1 && (r < 3 || degree != 3) {
					t.Fatalf("%v: set %v is neither a singleton nor a fan", g.EdgeList(), o.Set(k))
				}
			}
		}
	}
}

func TestTwoOne(t *testing.T) {
	for g, outer := range gen.Samples(120, 3, 24, gen.Triangulation) {
		verify(t, order.TwoOne, g, outer, 2, 1, 0)
	}
	verify(t, order.TwoOne, gen.Wheel(9), 1, 2, 0, 0)
}

func TestFourConnected(t *testing.T) {
	for _, graphs := range []func(func(*plane.Graph, int32) bool){gen.Samples(80, 6, 20, gen.FourConnected), gen.PTPs(80, 20)} {
		for g, outer := range graphs {
			verify(t, order.TwoTwo, g, outer, 2, 2, 0)
			verify(t, order.ThreeOne, g, outer, 3, 1, 0)
		}
	}
}

func TestThreeTwo(t *testing.T) {
	verify(t, order.ThreeTwo, gen.Icosahedron(0), 0, 3, 2, 2)
	for seed := range uint64(4) {
		verify(t, order.ThreeTwo, gen.FiveConnected(1, seed), int32(seed), 3, 2, 2)
		g, outer := gen.FiveConnectedDisk(1, seed)
		verify(t, order.ThreeTwo, g, outer, 3, 2, 1)
	}
}

// A construction gives a valid ordering or a witness. With four outer vertices,
// a filled triangle rules every ordering out.
func TestOrderingOrWitness(t *testing.T) {
	for _, c := range []struct {
		build construction
		r, s  int
	}{{order.TwoTwo, 2, 2}, {order.ThreeOne, 3, 1}, {order.ThreeTwo, 3, 2}} {
		for _, family := range []func(int, uint64) *plane.Graph{gen.Triangulation, gen.FourConnected} {
			for g, outer := range gen.Samples(300, 6, 14, family) {
				less, renamed := g.Filter(func(e int32) bool { return e != outer/2 })
				for g, outer := range map[*plane.Graph]int32{g: outer, less: renamed[g.Next(outer)]} {
					o, err := c.build(g, outer, order.Choice{})
					var triangle *cut.TriangleError
					var separator *cut.Error
					if errors.As(err, &triangle) || errors.As(err, &separator) {
						continue
					}
					if o == nil || order.Check(g, o, c.r, c.s) != nil || g == less && cut.Triangle(g) != nil {
						t.Fatalf("(%d,%d) on %v: %v, %v", c.r, c.s, g.EdgeList(), o, err)
					}
				}
			}
		}
	}
}

func TestSmallest(t *testing.T) {
	for n := 3; n <= 4; n++ {
		g := gen.Triangulation(n, 1)
		verify(t, order.TwoTwo, g, 0, 2, 2, 0)
		verify(t, order.ThreeOne, g, 0, 3, 1, 0)
		if _, err := order.ThreeTwo(g, 0, order.Choice{}); err == nil {
			t.Errorf("K%d has a (3,2)-ordering", n)
		}
	}
}

func TestCheckRejects(t *testing.T) {
	g := gen.FourConnected(20, 1)
	o, _ := order.TwoTwo(g, 0, order.Choice{})
	if order.Check(g, o, 3, 2) == nil || order.Check(g, o, 2, 3) == nil {
		t.Error("a (2,2)-ordering passes as something stronger")
	}
	o.Vertices[2], o.Vertices[17] = o.Vertices[17], o.Vertices[2]
	if order.Check(g, o, 2, 2) == nil {
		t.Error("a scrambled ordering passes")
	}
}

func TestST(t *testing.T) {
	for seed := range uint64(200) {
		g := gen.Sparse(3+int(seed)%40, 0.5, seed)
		n := g.Vertices()
		augment.Biconnect(g, plane.None)
		s, sink := int32(0), int32(n-1)
		for _, choice := range choices(n) {
			sequence, err := order.ST(g, s, sink, choice)
			if err != nil || sequence[0] != s || sequence[n-1] != sink {
				t.Fatalf("seed %d: %v, %v", seed, sequence, err)
			}
			height := make([]int32, n)
			for i, v := range sequence {
				height[v] = int32(i)
			}
			for _, v := range sequence[1 : n-1] {
				low, high := height[v], height[v]
				for h := range g.Around(v) {
					low, high = min(low, height[g.Head(h)]), max(high, height[g.Head(h)])
				}
				if low == height[v] || high == height[v] {
					t.Fatalf("seed %d: vertex %d is a source or a sink", seed, v)
				}
			}
			if again, _ := order.ST(g, s, sink, order.Choice{Height: height}); !slices.Equal(again, sequence) {
				t.Fatalf("seed %d: heights do not bring back %v", seed, sequence)
			}
		}
	}
	var separator *cut.Error
	if _, err := order.ST(gen.Star(4), 1, 2, order.Choice{}); !errors.As(err, &separator) || separator.Vertices[0] != 0 {
		t.Errorf("a star: %v", err)
	}
}
