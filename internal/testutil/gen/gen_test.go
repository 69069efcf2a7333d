package gen_test

import (
	"testing"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/connect"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

func TestFamilies(t *testing.T) {
	ptp, _ := gen.PTP(30, 1)
	disk, _ := gen.FiveConnectedDisk(2, 1)
	for name, c := range map[string]struct {
		g                   *plane.Graph
		edges, connectivity int
	}{
		"triangulation":  {gen.Triangulation(30, 1), 84, 3},
		"four-connected": {gen.FourConnected(30, 1), 84, 4},
		"five-connected": {gen.FiveConnected(1, 1), 120, 5},
		"disk":           {disk, 475, 5},
		"PTP":            {ptp, 83, 3},
		"nested":         {gen.NestedTriangles(5), 39, 3},
		"grid":           {gen.Grid(5, 4), 31, 2},
		"wheel":          {gen.Wheel(7), 14, 3},
		"tree":           {gen.Tree(30, 1), 29, 1},
	} {
		n := c.g.Vertices()
		if _, faces := c.g.Faces(); c.g.Edges() != c.edges || n-c.edges+len(faces) != 2 {
			t.Errorf("%s: %d edges and %d faces", name, c.g.Edges(), len(faces))
		}
		if got := connect.New(n, c.g.EdgeList()).Connectivity(c.connectivity); got != c.connectivity {
			t.Errorf("%s is %d-connected", name, got)
		}
	}
}

func TestAllTriangulations(t *testing.T) {
	for i, want := range []int{1, 1, 1, 2, 5, 14, 50} {
		if got := len(gen.AllTriangulations(i + 3)); got != want {
			t.Errorf("%d triangulations of %d vertices, want %d", got, i+3, want)
		}
	}
}
