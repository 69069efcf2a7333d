package straight

import (
	"cmp"
	"fmt"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// turn is positive if a, b, c run counter-clockwise, and 0 on a line.
func turn(a, b, c plane.Point) int {
	return cmp.Compare(int64(b.X-a.X)*int64(c.Y-a.Y), int64(b.Y-a.Y)*int64(c.X-a.X))
}

// Check tests that at is a plane straight-line drawing of the simple graph g:
// no vertex lies on another or on an edge, and no edges cross. It compares
// every pair.
func Check(g *plane.Graph, at []plane.Point) error {
	if len(at) != g.Vertices() {
		return fmt.Errorf("straight: %d points for %d vertices", len(at), g.Vertices())
	}
	taken := make(map[plane.Point]int, len(at))
	for v, p := range at {
		if u, ok := taken[p]; ok {
			return fmt.Errorf("straight: vertices %d and %d coincide", u, v)
		}
		taken[p] = v
	}
	edges := g.EdgeList()
	for i, e := range edges {
		a, b := at[e.U], at[e.V]
		box := plane.Bounds(a, b)
		for v, p := range at {
			if p != a && p != b && box.Has(p) && turn(a, b, p) == 0 {
				return fmt.Errorf("straight: vertex %d lies on edge %v", v, e)
			}
		}
		for _, f := range edges[:i] {
			if c, d := at[f.U], at[f.V]; turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0 {
				return fmt.Errorf("straight: edges %v and %v cross", f, e)
			}
		}
	}
	return nil
}

// CheckConvex tests that at is a plane drawing of g in which every inner face
// is convex, and the face on the left of outer is the outside of a triangle.
func CheckConvex(g *plane.Graph, outer int32, at []plane.Point) error {
	if err := Check(g, at); err != nil {
		return err
	}
	face, _ := g.Faces()
	corners := 0
	for h := range int32(len(face)) {
		t := turn(at[g.Tail(h)], at[g.Head(h)], at[g.Head(g.Next(h))])
		if face[h] == face[outer] {
			t = -t
			corners += t
		}
		if t < 0 || g.Next(h) == h^1 {
			return fmt.Errorf("straight: a face is not convex at vertex %d", g.Head(h))
		}
	}
	if corners != 3 {
		return fmt.Errorf("straight: the outer face has %d corners", corners)
	}
	return nil
}
