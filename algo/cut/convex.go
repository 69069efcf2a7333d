package cut

import (
	"fmt"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Triconnected returns an [*Error] of at most two vertices unless the simple
// graph g is triconnected or a triangle.
func Triconnected(g *plane.Graph) error {
	if n := g.Vertices(); n >= 3 && g.Edges() == 3*n-6 {
		return nil // a triangulation
	}
	if err := Biconnected(g); err != nil {
		return err
	}
	// Two vertices separate the graph when they share two faces, other than
	// the two sides of an edge between them. In the graph that joins each face
	// to its corners, that is a 4-cycle which bounds no face.
	n := int32(g.Vertices())
	left, first := g.Faces()
	corners := make([]plane.Edge, len(left))
	for h, f := range left {
		corners[h] = plane.Edge{U: g.Tail(int32(h)), V: n + f}
	}
	radial := plane.FromRotation(int(n)+len(first), corners, func(link func(h, ccw int32)) {
		for h := range int32(len(left)) {
			link(2*h, 2*g.CCW(h))
			link(2*h+1, 2*g.Next(h)+1)
		}
	})
	face := func(a, b, c int32) bool { return radial.Next(a) == b && radial.Next(b) == c }
	cycle := quadrangle(radial, func(c [4]int32) bool {
		return !face(c[0], c[1], c[2]) && !face(c[2]^1, c[1]^1, c[0]^1)
	})
	if cycle == nil {
		return nil
	}
	return &Error{slices.DeleteFunc(cycle, func(v int32) bool { return v >= n })}
}

// Convex tests condition (e) of Miura, Azuma and Nishizeki for three corners
// that lie counter-clockwise on the outer face: g is internally triconnected,
// and no separation pair lies on one of the three outer paths between them.
// Only a corner may have degree two. Just then g has a canonical decomposition,
// a realizer, a Schnyder labeling and an orderly spanning tree for these
// corners.
//
// The error for a graph that fails is an [*EdgeError], or an [*Error] that cuts
// off a part with no corner in it.
func Convex(g *plane.Graph, outer int32, corners [3]int32) error {
	if err := Simple(g); err != nil {
		return err
	}
	if err := Biconnected(g); err != nil {
		return err
	}
	var at []int32
	if g.Edges() > 0 {
		for h := range g.Face(outer) {
			if slices.Contains(corners[:], g.Tail(h)) {
				at = append(at, h)
			}
		}
	}
	first := slices.IndexFunc(at, func(h int32) bool { return g.Tail(h) == corners[0] })
	if len(at) != 3 || g.Tail(at[(first+1)%3]) != corners[2] {
		return fmt.Errorf("cut: the corners %v do not lie counter-clockwise on the outer face", corners)
	}
	// The condition says that a vertex joined to the corners triconnects g.
	suspended := g.Clone()
	apex := suspended.AddVertex()
	for _, h := range at {
		suspended.AddEdge(g.Tail(h), h, apex, plane.None)
	}
	return Triconnected(suspended)
}
