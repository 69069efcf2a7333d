// Package gen makes graphs for tests and benchmarks. The same arguments give
// the same graph on every machine.
package gen

import (
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/algo/plane"
)

func newRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// Triangulation returns a random triangulation of n ≥ 3 vertices, made by
// filling faces and flipping edges.
func Triangulation(n int, seed uint64) *plane.Graph {
	g, r := Cycle(3), newRand(seed)
	g.Grow(n, 3*n)
	for g.Vertices() < n {
		Stellate(g, r.Int32N(int32(2*g.Edges())))
	}
	shake(g, 3, r)
	return g
}

// FourConnected returns a random 4-connected triangulation of n ≥ 6 vertices.
func FourConnected(n int, seed uint64) *plane.Graph {
	g, r := Wheel(4), newRand(seed)
	g.Grow(n, 3*n)
	Stellate(g, 1)
	for g.Vertices() < n {
		split(g, r.Int32N(int32(2*g.Edges())))
	}
	shake(g, 4, r)
	return g
}

// PTP returns a random 4-connected triangulation of n ≥ 6 vertices less one
// edge, and a half-edge of the quadrangle that this leaves.
func PTP(n int, seed uint64) (*plane.Graph, int32) {
	g := FourConnected(n, seed)
	h := newRand(seed).Int32N(int32(2 * g.Edges()))
	less, renamed := g.Filter(func(e int32) bool { return e != h/2 })
	return less, renamed[g.Next(h)]
}

// Icosahedron returns the icosahedron with every face cut into four, so many
// times over: a 5-connected triangulation of 10·4^times+2 vertices.
func Icosahedron(times int) *plane.Graph {
	var faces [][]int32
	for i := range int32(5) {
		a, b, c, d := 1+i, 1+(i+1)%5, 6+i, 6+(i+1)%5
		faces = append(faces, []int32{0, a, b}, []int32{a, c, b}, []int32{b, c, d}, []int32{11, d, c})
	}
	g := FromFaces(12, faces)
	for range times {
		var corners []int32
		for e := range int32(g.Edges()) {
			corners = append(corners, 2*e, g.Subdivide(2*e)^1)
		}
		for _, out := range corners {
			in, beyond := g.Prev(out), g.Next(out)
			g.AddEdge(g.Tail(in), in, g.Tail(beyond), beyond)
		}
	}
	return g
}

// FiveConnected returns a random 5-connected triangulation, made from
// Icosahedron(times) by flipping edges.
func FiveConnected(times int, seed uint64) *plane.Graph {
	g := Icosahedron(times)
	shake(g, 5, newRand(seed))
	return g
}

// Stellate puts a vertex into the face on the left of h, and joins it to every
// corner.
func Stellate(g *plane.Graph, h int32) int32 {
	var face []int32
	for f := range g.Face(h) {
		face = append(face, f)
	}
	v := g.AddVertex()
	for _, f := range face {
		g.AddEdge(g.Tail(f), f, v, plane.None)
	}
	return v
}

// split puts a vertex of degree four on the edge h of a triangulation.
func split(g *plane.Graph, h int32) {
	for _, out := range [...]int32{g.Subdivide(h), h ^ 1} {
		far := g.Next(g.Next(out))
		g.AddEdge(g.Tail(out), out, g.Tail(far), far)
	}
}

// Flip replaces the edge h of a triangulation by the other diagonal of its two
// faces, if the k-connected graph stays so, and reports whether it did.
func Flip(g *plane.Graph, h int32, k int) bool {
	left, right := g.Prev(h), g.Prev(h^1)
	a, b, c, d := g.Tail(h), g.Head(h), g.Tail(left), g.Tail(right)
	if g.Degree(a) <= k || g.Degree(b) <= k || reaches(g, c, d, k-2, a, b) {
		return false
	}
	g.Reattach(h, c, left)
	g.Reattach(h^1, d, right)
	return true
}

// reaches reports whether a path of at most steps edges avoids a and b.
func reaches(g *plane.Graph, from, to int32, steps int, a, b int32) bool {
	for h := range g.Around(from) {
		if v := g.Head(h); v == to || steps > 1 && v != a && v != b && reaches(g, v, to, steps-1, a, b) {
			return true
		}
	}
	return false
}

func shake(g *plane.Graph, k int, r *rand.Rand) {
	for range g.Edges() {
		Flip(g, r.Int32N(int32(2*g.Edges())), k)
	}
}

// Sparse returns a random plane graph of n ≥ 3 vertices: a triangulation of
// which each edge is kept with the given probability.
func Sparse(n int, keep float64, seed uint64) *plane.Graph {
	r := newRand(seed + 1)
	g, _ := Triangulation(n, seed).Filter(func(int32) bool { return r.Float64() < keep })
	return g
}
