package rel

import (
	"fmt"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Check tests l against the definition of a regular edge labeling, in linear
// time.
func Check(g *plane.Graph, l *Labeling) error {
	if len(l.Sides) != 2*g.Edges() {
		return fmt.Errorf("rel: %d labels for %d half-edges", len(l.Sides), 2*g.Edges())
	}
	outside := map[int32]bool{}
	for h := range g.Face(l.Outer) {
		outside[h], outside[h^1] = true, true
	}
	if len(outside) != 8 {
		return fmt.Errorf("rel: the outer face has %d sides, not 4", len(outside)/2)
	}
	for h, s := range l.Sides {
		if s > Exterior || l.Sides[h^1] != s.Opposite() || (s == Exterior) != outside[int32(h)] {
			return fmt.Errorf("rel: edge %d has the labels %d and %d", h/2, s, l.Sides[h^1])
		}
	}
	wall := map[int32]Side{}
	for s, v := range l.Walls(g) {
		wall[v] = Side(s)
	}
	for v := range int32(g.Vertices()) {
		side, isWall := wall[v]
		corners := 0
		for h := range g.Around(v) {
			s, next := l.Sides[h], l.Sides[g.CCW(h)]
			switch {
			case isWall && s != Exterior && s != side.Opposite():
				return fmt.Errorf("rel: vertex %d has the wall %d on the wrong side", g.Head(h), v)
			case !isWall && next != s && next != (s+1)%4:
				return fmt.Errorf("rel: the sides of vertex %d are out of order", v)
			case next != s:
				corners++
			}
		}
		if !isWall && corners != 4 {
			return fmt.Errorf("rel: vertex %d has %d corners", v, corners)
		}
	}
	return nil
}
