package gen

import (
	"iter"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Samples yields count graphs from build, of sizes from least to most, each with
// a random half-edge for the outer face.
func Samples(count, least, most int, build func(n int, seed uint64) *plane.Graph) iter.Seq2[*plane.Graph, int32] {
	return func(yield func(*plane.Graph, int32) bool) {
		for i := range count {
			g := build(least+i%(most-least+1), uint64(i))
			if !yield(g, newRand(uint64(i)).Int32N(int32(2*g.Edges()))) {
				return
			}
		}
	}
}

// PTPs yields count proper triangular graphs of at most most vertices, each with
// a half-edge of its outer face. The first is the wheel of five vertices.
func PTPs(count, most int) iter.Seq2[*plane.Graph, int32] {
	return func(yield func(*plane.Graph, int32) bool) {
		for i, ok := 1, yield(Wheel(4), 1); ok && i < count; i++ {
			ok = yield(PTP(6+i%(most-5), uint64(i)))
		}
	}
}

// FiveConnectedDisk returns a random 5-connected triangulated disk with five
// outer vertices, and a half-edge of its outer face. It is Icosahedron(times),
// times ≥ 1, less one vertex and with edges flipped.
func FiveConnectedDisk(times int, seed uint64) (*plane.Graph, int32) {
	g, r := Icosahedron(times), newRand(seed)
	// No flip touches the neighbours of the vertex that will go.
	const hub = 0
	near := make([]bool, g.Vertices())
	for h := range g.Around(hub) {
		near[g.Head(h)] = true
	}
	for range g.Edges() {
		if h := r.Int32N(int32(2 * g.Edges())); !near[g.Tail(h)] && !near[g.Head(h)] && !near[g.Tail(g.Prev(h))] && !near[g.Tail(g.Prev(h^1))] {
			Flip(g, h, 5)
		}
	}
	_, first := g.Faces()
	var faces [][]int32
	for _, h := range first {
		if f := []int32{g.Tail(h) - 1, g.Head(h) - 1, g.Head(g.Next(h)) - 1}; min(f[0], f[1], f[2]) >= 0 {
			faces = append(faces, f)
		}
	}
	var rim []int32
	for h := range g.Around(hub) {
		rim = append(rim, g.Head(h)-1)
	}
	return FromFaces(g.Vertices()-1, append([][]int32{rim}, faces...)), 0
}
