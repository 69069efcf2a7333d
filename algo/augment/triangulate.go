// Package augment adds to a plane graph what a drawing theorem needs.
//
// The functions change the graph in place. What was there keeps its numbers, so
// the additions are the edges from the former count on.
package augment

import "github.com/dot-canon/dot-canon/algo/plane"

const none = plane.None

// Triangulate adds edges to g until every face is a triangle. It adds no loop
// and no parallel edge, so a simple graph of three or more vertices becomes a
// triangulation. Other components are put into the face on the left of outer,
// which may be None.
//
// It returns a half-edge of the new outer face, a part of the old one. It
// takes linear time.
func Triangulate(g *plane.Graph, outer int32) int32 {
	g.Grow(0, max(3*g.Vertices()-6-g.Edges(), 0))
	outer = Biconnect(g, outer)
	// Hagerup and Uhrig's rule: if the corner after v cannot be cut off, since
	// that edge exists elsewhere, planarity leaves the next corner free.
	near := make([]int32, g.Vertices())
	for v := range int32(len(near)) {
		marked := false
		for h := range g.Around(v) {
			for g.Head(g.Next(h)) != v && g.Next(g.Next(h)) != g.Prev(h) {
				if !marked {
					for k := range g.Around(v) {
						near[g.Head(k)] = v + 1
					}
					marked = true
				}
				if w := g.Head(g.Next(h)); near[w] != v+1 {
					near[w] = v + 1
					cutCorner(g, h)
				} else {
					cutCorner(g, g.Next(h))
				}
			}
		}
	}
	return outer
}

// cutCorner closes h and the half-edge after it to a triangle.
func cutCorner(g *plane.Graph, h int32) {
	beyond := g.Next(g.Next(h))
	g.AddEdge(g.Tail(h), h, g.Tail(beyond), beyond)
}

// Biconnect adds edges to g until it is connected and has no cut vertex. It
// adds no loop and no parallel edge. Other components are put into the face on
// the left of outer, which may be None, with their longest face outside.
//
// It returns a half-edge of what is left of the outer face. It takes linear
// time.
func Biconnect(g *plane.Graph, outer int32) int32 {
	outer = Connect(g, outer)
	seen := make([]int32, g.Vertices())
	walked := make([]bool, 2*g.Edges())
	var face []int32
	for start := range int32(len(walked)) {
		if walked[start] {
			continue
		}
		face = face[:0]
		for h := start; !walked[h]; h = g.Next(h) {
			face, walked[h] = append(face, h), true
		}
		// Where a face meets a vertex again, its two neighbours on the face
		// lie in different blocks.
		for _, h := range face {
			if v := g.Tail(h); seen[v] == start+1 {
				in := g.Prev(h)
				if cutCorner(g, in); outer == in || outer == h {
					outer = g.CCW(in)
				}
			} else {
				seen[v] = start + 1
			}
		}
	}
	return outer
}

// Connect joins the components of g in a row, inside the face on the left of
// outer, each with its longest face outside. It returns outer or, if that is
// None, a half-edge of the face that they now share. It takes linear time.
func Connect(g *plane.Graph, outer int32) int32 {
	if g.Vertices() == 0 {
		return outer
	}
	seen := make([]bool, g.Vertices())
	var members []int32
	flood := func(root int32) []int32 {
		members, seen[root] = append(members[:0], root), true
		for i := 0; i < len(members); i++ {
			for h := range g.Around(members[i]) {
				if w := g.Head(h); !seen[w] {
					members, seen[w] = append(members, w), true
				}
			}
		}
		return members
	}
	u, at := none, outer
	if outer != none {
		if u = g.Tail(outer); len(flood(u)) == len(seen) {
			return outer
		}
	}
	walked := make([]bool, 2*g.Edges())
	for v := range int32(len(seen)) {
		if seen[v] {
			continue
		}
		h := longestFace(g, flood(v), walked)
		if h != none {
			v = g.Tail(h)
		}
		if u != none {
			h = g.AddEdge(u, at, v, h) ^ 1
		}
		u, at = v, h
	}
	if outer == none {
		return at
	}
	return outer
}

func longestFace(g *plane.Graph, vertices []int32, walked []bool) int32 {
	best, most := none, 0
	for _, v := range vertices {
		for start := range g.Around(v) {
			sides := 0
			for h := start; !walked[h]; h = g.Next(h) {
				walked[h] = true
				sides++
			}
			if sides > most {
				best, most = start, sides
			}
		}
	}
	return best
}
