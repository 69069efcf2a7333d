package ri

import (
	"fmt"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/algo/straight"
)

// CheckOpen tests at against the definition of an open rectangle-of-influence
// drawing of the simple graph g. It compares every edge with everything else.
func CheckOpen(g *plane.Graph, at []plane.Point) error { return check(g, at, 1) }

// CheckClosed is like [CheckOpen], for a closed drawing.
func CheckClosed(g *plane.Graph, at []plane.Point) error { return check(g, at, 0) }

func check(g *plane.Graph, at []plane.Point, inset int32) error {
	if err := straight.Check(g, at); err != nil {
		return err
	}
	for _, e := range g.EdgeList() {
		r := plane.Bounds(at[e.U], at[e.V])
		r.Min.X, r.Min.Y, r.Max.X, r.Max.Y = r.Min.X+inset, r.Min.Y+inset, r.Max.X-inset, r.Max.Y-inset
		for v, p := range at {
			if r.Has(p) && p != at[e.U] && p != at[e.V] {
				return fmt.Errorf("ri: vertex %d lies in the rectangle of edge %v", v, e)
			}
		}
	}
	return nil
}
