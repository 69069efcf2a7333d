package plane

// FromRotation returns the graph on n vertices in which edges[i] is the
// half-edges 2i, from U to V, and 2i+1. It calls ring once, which must report
// for every half-edge the one that follows it counter-clockwise.
func FromRotation(n int, edges []Edge, ring func(link func(h, ccw int32))) *Graph {
	g := New(n)
	g.half = make([]halfEdge, 2*len(edges), 2*len(edges)+len(edges)/4) // a few more edges then copy nothing
	for i, e := range edges {
		h := int32(2 * i)
		g.half[h].head, g.half[h+1].head = e.V, e.U
		g.first[e.U], g.first[e.V] = h, h+1
	}
	ring(func(h, ccw int32) { g.half[h].ccw, g.half[ccw].cw = ccw, h })
	return g
}
