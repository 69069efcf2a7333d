package schnyder_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/schnyder"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func realizer(t *testing.T, seed uint64) (*plane.Graph, *schnyder.Realizer) {
	g := gen.Sparse(3+int(seed)%22, 0.4+float64(seed%7)/10, seed)
	outer, corners := augment.Convex(g, plane.None)
	o, err := order.Decomposition(g, outer, corners, order.Choice{Seed: seed % 3})
	if err == nil {
		err = order.CheckDecomposition(g, o)
	}
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	return g, schnyder.FromOrdering(g, o)
}

func TestEquivalentForms(t *testing.T) {
	for seed := range uint64(500) {
		g, r := realizer(t, seed)
		labeling, tree := r.Labeling(g), r.OrderlyTree()
		again := tree.Realizer(g)
		if err := errors.Join(r.Check(g), labeling.Check(g), tree.Check(g), again.Check(g), again.Labeling(g).Check(g)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if !reflect.DeepEqual(labeling.Realizer(g), r) || !reflect.DeepEqual(again.OrderlyTree(), tree) {
			t.Fatalf("seed %d: a conversion has no inverse", seed)
		}
	}
}

// A triangulation has no freedom to change one edge or one angle.
func TestChecksReject(t *testing.T) {
	g := gen.Triangulation(14, 1)
	o, _ := order.TwoOne(g, 0, order.Choice{})
	r := schnyder.FromOrdering(g, o)
	labeling, tree := r.Labeling(g), r.OrderlyTree()
	badTrees := 0
	for h := range int32(2 * g.Edges()) {
		v := g.Tail(h)
		for i, parent := range r.Parent {
			was := parent[v]
			if parent[v] = h; was != h && r.Check(g) == nil {
				t.Errorf("half-edge %d may take colour %d", h, i)
			}
			parent[v] = was
		}
		if angles := slices.Clone(labeling.Angles); angles[h] != schnyder.Split {
			angles[h] = (angles[h] + 1) % 3
			if (&schnyder.Labeling{Roots: r.Roots, Angles: angles}).Check(g) == nil {
				t.Errorf("angle %d may change", h)
			}
		}
		was := tree.Parent[v]
		if tree.Parent[v] = h; tree.Check(g) != nil {
			badTrees++
		}
		tree.Parent[v] = was
	}
	if want := 2*g.Edges() - (g.Vertices() - 1); badTrees != want {
		t.Errorf("%d of %d changed trees fail", badTrees, want)
	}
}
