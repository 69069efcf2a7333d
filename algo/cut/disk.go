package cut

import "github.com/dot-canon/dot-canon/algo/plane"

// Simple returns an [*EdgeError] if g has a loop or parallel edges.
func Simple(g *plane.Graph) error {
	// Sorting the edges by their lower ends spares the walks round the
	// vertices, each step of which would wait for memory.
	n, halves := g.Vertices(), int32(2*g.Edges())
	start := make([]int32, n+2)
	for h := int32(0); h < halves; h += 2 {
		start[min(g.Head(h), g.Tail(h))+2]++
	}
	for v := range n {
		start[v+2] += start[v+1]
	}
	upper := make([]int32, g.Edges())
	for h := int32(0); h < halves; h += 2 {
		next := &start[min(g.Head(h), g.Tail(h))+1]
		upper[*next] = max(g.Head(h), g.Tail(h))
		*next++
	}
	seen := make([]int32, n)
	for v := range int32(n) {
		for _, w := range upper[start[v]:start[v+1]] {
			if w == v || seen[w] == v+1 {
				return &EdgeError{plane.Edge{U: v, V: w}}
			}
			seen[w] = v + 1
		}
	}
	return nil
}

// Biconnected returns an [*Error] if g is not connected or has a cut vertex.
func Biconnected(g *plane.Graph) error {
	seen := make([]int32, g.Vertices())
	walked := make([]bool, 2*g.Edges())
	faces, twice := int32(0), plane.None
	for start := range int32(len(walked)) {
		if walked[start] {
			continue
		}
		faces++
		for h := start; !walked[h]; h = g.Next(h) {
			walked[h] = true
			if v := g.Head(h); seen[v] != faces {
				seen[v] = faces
			} else if twice == plane.None {
				twice = v
			}
		}
	}
	switch {
	case len(seen) > 1 && !connected(g, int(faces)):
		return &Error{}
	case twice != plane.None:
		return &Error{[]int32{twice}}
	}
	return nil
}

// connected applies Euler's formula, given the number of face boundaries.
func connected(g *plane.Graph, faces int) bool {
	return faces > 0 && g.Vertices()-g.Edges()+faces == 2
}

// Disk tests whether g is a triangulated disk: simple and biconnected, with
// triangles for all inner faces. It returns an [*EdgeError], an [*Error] or a
// [*FaceError].
func Disk(g *plane.Graph, outer int32) error {
	if g.Edges() == 0 {
		return &Error{}
	}
	if err := Simple(g); err != nil {
		return err
	}
	outside := make([]bool, 2*g.Edges())
	seen := make([]bool, g.Vertices())
	sides := 0
	for h := range g.Face(outer) {
		if seen[g.Head(h)] {
			return &Error{[]int32{g.Head(h)}}
		}
		outside[h], seen[g.Head(h)] = true, true
		sides++
	}
	// No simple plane graph has more edges than a disk with this boundary,
	// and one that has as many is a disk.
	if sides >= 3 && g.Edges() == 3*g.Vertices()-3-sides {
		return nil
	}
	if err := Biconnected(g); err != nil {
		return err
	}
	for h := range int32(len(outside)) {
		if !outside[h] && g.Next(g.Next(h)) != g.Prev(h) {
			return NewFaceError(g, h)
		}
	}
	return NewFaceError(g, outer)
}

// Chord returns an [*Error] if an inner edge joins two outer vertices of a
// simple biconnected graph.
func Chord(g *plane.Graph, outer int32) error {
	outside := make([]bool, g.Vertices())
	for h := range g.Face(outer) {
		outside[g.Head(h)] = true
	}
	for h := range g.Face(outer) {
		for in := g.CCW(h ^ 1); in != g.Next(h); in = g.CCW(in) {
			if outside[g.Head(in)] {
				return &Error{[]int32{g.Tail(in), g.Head(in)}}
			}
		}
	}
	return nil
}

// PTP tests whether g is a proper triangular plane graph: a triangulated disk
// with four outer vertices, an inner vertex and no filled triangle.
func PTP(g *plane.Graph, outer int32) error {
	if err := Disk(g, outer); err != nil {
		return err
	}
	if g.Edges() != 3*g.Vertices()-7 {
		return NewFaceError(g, outer)
	}
	if err := Triangle(g); err != nil {
		return err
	}
	return Chord(g, outer)
}
