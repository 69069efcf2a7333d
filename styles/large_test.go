package styles

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/testutil/audit"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

var families = map[string]func(n int) *plane.Graph{
	"triangulation": func(n int) *plane.Graph { return gen.Triangulation(n, 1) },
	"sparse":        func(n int) *plane.Graph { return gen.Sparse(n, 0.6, 1) },
	"tree":          func(n int) *plane.Graph { return gen.Tree(n, 1) },
	"nested":        func(n int) *plane.Graph { return gen.NestedTriangles(n / 3) },
	"grid":          func(n int) *plane.Graph { return gen.Grid(100, n/100) },
	"path":          gen.Path,
	"wheel":         gen.Wheel,
}

// Beyond the size that is searched, the drawing comes straight from an embedding.
func TestLargeGraphsHaveNoFault(t *testing.T) {
	for name, layouts := range map[string][]string{
		"grid": {"layered", "visibility"}, "tree": {"layered", "visibility"}, "path": {"layered"},
		"nested": {"layered"}, "sparse": {"visibility"}, "triangulation": {"visibility"},
	} {
		for _, layout := range layouts {
			t.Run(name+"/"+layout, func(t *testing.T) {
				t.Parallel()
				s := sampleOf(families[name](11_000), 1).shuffleArrows().dress()
				for _, fault := range audit.Check(&s.Graph, s.draw(t, layout)).Except() {
					t.Error(fault)
				}
			})
		}
	}
}

func BenchmarkLarge(b *testing.B) {
	for name, build := range families {
		for _, layout := range []string{"layered", "visibility"} {
			b.Run(name+"/"+layout, func(b *testing.B) {
				s := sampleOf(build(100_000), 1)
				for b.Loop() {
					s.draw(b, layout)
				}
			})
		}
	}
}
