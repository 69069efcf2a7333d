package augment_test

import (
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/augment"
	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestTriangulate(t *testing.T) {
	graphs := []*plane.Graph{plane.New(5), gen.Path(3), gen.Path(30), gen.Star(30), gen.Cycle(30), gen.Grid(6, 5), gen.NestedTriangles(4)}
	for seed := range uint64(600) {
		graphs = append(graphs, gen.Sparse(3+int(seed)%30, float64(seed%10)/10, seed))
	}
	for _, g := range graphs {
		before, outer := g.Clone(), int32(2*g.Edges()-1)
		outer = augment.Triangulate(g, outer)
		_, faces := g.Faces()
		if n := g.Vertices(); g.Edges() != 3*n-6 || len(faces) != 2*n-4 || cut.Simple(g) != nil {
			t.Fatalf("%v gives no triangulation", before.EdgeList())
		}
		m := int32(before.Edges())
		old, _ := g.Filter(func(e int32) bool { return e < m })
		for h := range 2 * m {
			if old.CCW(h) != before.CCW(h) || old.Head(h) != before.Head(h) {
				t.Fatalf("%v: the embedding changed", before.EdgeList())
			}
		}
		if m >= int32(g.Vertices()) && cut.Biconnected(before) == nil && !slices.Contains(slices.Collect(g.Face(outer)), 2*m-1) {
			t.Fatalf("%v: the outer face changed", before.EdgeList())
		}
	}
}

func TestTooSmallToTriangulate(t *testing.T) {
	for n := range 3 {
		g := plane.New(n)
		if augment.Triangulate(g, plane.None); g.Edges() != n/2 {
			t.Errorf("%d vertices get %d edges", n, g.Edges())
		}
	}
}
