package styles

import (
	"math"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestPlanarEdgesAreStraight(t *testing.T) {
	for seed := range uint64(12) {
		s := sampleOf(gen.Sparse(10+5*int(seed), 0.45+float64(seed%4)/6, seed), seed)
		d := s.draw(t, "planar")
		for _, fault := range audit.Check(&s.Graph, d).Except() {
			t.Errorf("seed %d: %s", seed, fault)
		}
		for e := range s.Edges {
			if p := d.Route(int32(e)).Points; len(p) != 2 {
				t.Fatalf("seed %d: edge %d takes the route %v", seed, e, p)
			}
		}
	}
}

func TestACycleIsRound(t *testing.T) {
	for _, n := range []int{5, 12, 60} {
		d := sampleOf(gen.Cycle(n), 1).draw(t, "planar")
		middle := centre(d, 0)
		for v := range int32(n) {
			middle = middle.Lerp(centre(d, v), 1/float64(v+1))
		}
		for v := range int32(n) {
			if r := centre(d, v).Dist(middle) / centre(d, 0).Dist(middle); math.Abs(r-1) > 0.06 {
				t.Fatalf("of %d nodes, node %d is at %.2f of the radius", n, v, r)
			}
		}
	}
}

func TestAGridIsAGrid(t *testing.T) {
	for _, size := range [][2]int{{2, 2}, {3, 5}, {12, 12}, {60, 40}, {50, 50}} {
		s := sampleOf(gen.Grid(size[0], size[1]), 1)
		d := s.draw(t, "planar")
		var lengths []float64
		for _, e := range s.Edges {
			off := centre(d, e.Head).Sub(centre(d, e.Tail))
			if lengths = append(lengths, off.Len()); off.X != 0 && off.Y != 0 {
				t.Fatalf("%v: an edge runs along %v", size, off)
			}
		}
		if spread := slices.Max(lengths) / slices.Min(lengths); spread > 1.15 { // wide nodes need longer edges across
			t.Errorf("%v: the longest edge is %.2f times the shortest", size, spread)
		}
	}
}

func TestPolyhedraAreSymmetric(t *testing.T) {
	s := sampleOf(gen.Icosahedron(0), 1)
	d := s.draw(t, "planar")
	axis := d.Bounds.Center().X
	for v, box := range d.Nodes {
		image := box.Center()
		image.X = 2*axis - image.X
		found := false
		for _, other := range d.Nodes {
			found = found || other.Center().Dist(image) < 3
		}
		if !found {
			t.Errorf("node %d has no mirror image", v)
		}
	}
}
