package augment_test

import (
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// passes tries every three corners.
func passes(g *plane.Graph, outer int32) bool {
	rim := slices.Collect(g.Face(outer))
	for i := range rim {
		for j := range i {
			for k := range j {
				if cut.Convex(g, outer, [3]int32{g.Tail(rim[i]), g.Tail(rim[j]), g.Tail(rim[k])}) == nil {
					return true
				}
			}
		}
	}
	return false
}

func TestConvexAddsOnlyWhatIsNeeded(t *testing.T) {
	untouched := 0
	for seed := range uint64(3000) {
		g := gen.Sparse(3+int(seed)%17, 0.3+float64(seed%7)/10, seed)
		before, own := g.Clone(), int32(g.Edges())
		outer, corners := augment.Convex(g, min(own-1, 0))
		if err := cut.Convex(g, outer, corners); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if own > 0 && passes(before, 0) {
			if untouched++; g.Edges() > int(own) {
				t.Fatalf("seed %d: needless edges", seed)
			}
		}
		for spare := own; int(spare) < g.Edges(); spare++ {
			less, renamed := g.Filter(func(e int32) bool { return e != spare })
			if outer/2 == spare {
				outer = g.Next(outer)
			}
			if cut.Convex(less, renamed[outer], corners) == nil {
				t.Fatalf("seed %d: edge %d can be spared", seed, spare)
			}
		}
	}
	if untouched < 100 {
		t.Errorf("only %d graphs passed as they were", untouched)
	}
}

func TestConvexKeepsTheRim(t *testing.T) {
	for _, c := range []struct {
		g    *plane.Graph
		rim  int
		most int
	}{{gen.Cycle(12), 12, 9}, {gen.Grid(9, 7), 28, 1}} {
		own := c.g.Edges()
		outer, _ := augment.Convex(c.g, 1)
		if rim := len(slices.Collect(c.g.Face(outer))); rim != c.rim || c.g.Edges()-own > c.most {
			t.Errorf("%d outer vertices, %d edges added", rim, c.g.Edges()-own)
		}
	}
}
