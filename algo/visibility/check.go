package visibility

import (
	"fmt"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Check tests r against the definition of a visibility representation of g. It
// compares every bar with everything else.
func Check(g *plane.Graph, r *Representation) error {
	if len(r.Bars) != g.Vertices() || len(r.Columns) != g.Edges() {
		return fmt.Errorf("visibility: %d bars and %d columns do not suit the graph", len(r.Bars), len(r.Columns))
	}
	edges := g.EdgeList()
	for v, bar := range r.Bars {
		if bar.Min.X > bar.Max.X || bar.Min.Y != bar.Max.Y {
			return fmt.Errorf("visibility: vertex %d is no horizontal bar", v)
		}
		for u, other := range r.Bars[:v] {
			if bar.Has(other.Min) || other.Has(bar.Min) {
				return fmt.Errorf("visibility: bars %d and %d touch", u, v)
			}
		}
		for i, e := range edges {
			x := r.Columns[i]
			line := plane.Bounds(plane.Point{X: x, Y: r.Bars[e.U].Min.Y}, plane.Point{X: x, Y: r.Bars[e.V].Min.Y})
			p := plane.Point{X: x, Y: bar.Min.Y}
			if meets, own := bar.Has(p) && line.Has(p), int(e.U) == v || int(e.V) == v; meets != own {
				return fmt.Errorf("visibility: edge %v and bar %d: meet %t", e, v, meets)
			}
		}
	}
	return nil
}
