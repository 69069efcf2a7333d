package rectdual

import (
	"errors"
	"fmt"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Check tests rooms against the definition of a rectangular dual of the simple
// graph g. It compares every pair of rooms.
func Check(g *plane.Graph, rooms []plane.Rect) error {
	if len(rooms) != g.Vertices() || len(rooms) == 0 {
		return fmt.Errorf("rectdual: %d rooms for %d vertices", len(rooms), g.Vertices())
	}
	area := func(r plane.Rect) int64 { return int64(r.Max.X-r.Min.X) * int64(r.Max.Y-r.Min.Y) }
	floor, covered := rooms[0], int64(0)
	joined := make([]int, len(rooms))
	for u, a := range rooms {
		if a.Min.X >= a.Max.X || a.Min.Y >= a.Max.Y {
			return fmt.Errorf("rectdual: room %d is empty", u)
		}
		floor, covered = floor.Union(a), covered+area(a)
		for h := range g.Around(int32(u)) {
			joined[g.Head(h)] = u + 1
		}
		for v, b := range rooms[:u] {
			w := min(a.Max.X, b.Max.X) - max(a.Min.X, b.Min.X)
			h := min(a.Max.Y, b.Max.Y) - max(a.Min.Y, b.Min.Y)
			if w > 0 && h > 0 {
				return fmt.Errorf("rectdual: rooms %d and %d overlap", v, u)
			}
			if wall, edge := min(w, h) == 0 && max(w, h) > 0, joined[v] == u+1; wall != edge {
				return fmt.Errorf("rectdual: rooms %d and %d: wall %t, edge %t", v, u, wall, edge)
			}
		}
	}
	if covered != area(floor) {
		return errors.New("rectdual: the rooms leave empty space")
	}
	return nil
}
