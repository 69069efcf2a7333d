package gen

import "github.com/dot-canon/dot-canon/algo/plane"

// FromFaces returns the biconnected graph with the given faces, the outer one
// included, each listed with the face on the left.
func FromFaces(n int, faces [][]int32) *plane.Graph {
	var edges []plane.Edge
	half := map[plane.Edge]int32{}
	find := func(u, v int32) int32 {
		if _, ok := half[plane.Edge{U: u, V: v}]; !ok {
			h := int32(2 * len(edges))
			half[plane.Edge{U: u, V: v}], half[plane.Edge{U: v, V: u}] = h, h+1
			edges = append(edges, plane.Edge{U: u, V: v})
		}
		return half[plane.Edge{U: u, V: v}]
	}
	var links [][2]int32
	for _, f := range faces {
		for i, v := range f {
			links = append(links, [2]int32{find(v, f[(i+1)%len(f)]), find(v, f[(i+len(f)-1)%len(f)])})
		}
	}
	return plane.FromRotation(n, edges, func(link func(h, ccw int32)) {
		for _, l := range links {
			link(l[0], l[1])
		}
	})
}

func tree(n int, parent func(v int32) int32) *plane.Graph {
	g := plane.New(n)
	g.Grow(0, n)
	for v := int32(1); int(v) < n; v++ {
		g.AddEdge(parent(v), plane.None, v, plane.None)
	}
	return g
}

// Path returns a path of n vertices.
func Path(n int) *plane.Graph { return tree(n, func(v int32) int32 { return v - 1 }) }

// Star returns vertex 0 with n-1 leaves.
func Star(n int) *plane.Graph { return tree(n, func(int32) int32 { return 0 }) }

// Tree returns a tree in which each vertex hangs from a random earlier one.
func Tree(n int, seed uint64) *plane.Graph { return tree(n, newRand(seed).Int32N) }

// Cycle returns a cycle of n ≥ 3 vertices.
func Cycle(n int) *plane.Graph {
	g := Path(n)
	g.AddEdge(int32(n-1), plane.None, 0, plane.None)
	return g
}

// Wheel returns a cycle of rim vertices and a hub, the last vertex. The outer
// face is on the left of half-edge 1.
func Wheel(rim int) *plane.Graph {
	g := Cycle(rim)
	Stellate(g, 0)
	return g
}

// Grid returns the grid of w×h vertices, numbered by rows. The outer face is on
// the left of half-edge 1.
func Grid(w, h int) *plane.Graph {
	g := plane.New(w * h)
	g.Grow(0, 2*w*h)
	for v := range int32(w * h) {
		if (int(v)+1)%w != 0 {
			g.AddEdge(v, plane.None, v+1, plane.None)
		}
	}
	// A ring now starts with the edge to the west, if there is one. South comes
	// after that, and north last.
	for v := int32(w*(h-1)) - 1; v >= 0; v-- {
		above, after := v+int32(w), plane.None
		if int(v)%w != 0 {
			after = g.First(above)
		}
		g.AddEdge(v, plane.None, above, after)
	}
	return g
}

// NestedTriangles returns a triangulation of so many triangles, each inside
// the one before. The outer face is on the left of half-edge 1.
func NestedTriangles(count int) *plane.Graph {
	g := Cycle(3)
	inside := int32(0)
	for range 3 * (count - 1) {
		v := Stellate(g, inside)
		inside = g.Next(g.CCW(g.First(v)))
	}
	return g
}
