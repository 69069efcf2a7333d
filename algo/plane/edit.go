package plane

// Reattach moves the tail of h to v, where it comes next counter-clockwise
// after the half-edge after. None puts it last in the ring.
func (g *Graph) Reattach(h, v, after int32) {
	old, tail := g.half[h], g.Tail(h)
	g.half[old.cw].ccw, g.half[old.ccw].cw = old.ccw, old.cw
	if old.ccw == h {
		g.first[tail] = None
	} else if g.first[tail] == h {
		g.first[tail] = old.ccw
	}
	g.half[h^1].head = v
	g.link(h, v, after)
}

// Filter returns a graph on the same vertices with the edges that keep
// accepts, embedded as in g. It also returns the new number of each half-edge
// of g, or None.
func (g *Graph) Filter(keep func(edge int32) bool) (*Graph, []int32) {
	renamed := make([]int32, len(g.half))
	var edges []Edge
	for h := int32(0); int(h) < len(g.half); h += 2 {
		renamed[h], renamed[h+1] = None, None
		if keep(h / 2) {
			renamed[h], renamed[h+1] = int32(2*len(edges)), int32(2*len(edges)+1)
			edges = append(edges, Edge{g.Tail(h), g.Head(h)})
		}
	}
	return FromRotation(g.Vertices(), edges, func(link func(h, ccw int32)) {
		for h, to := range renamed {
			if to == None {
				continue
			}
			next := g.half[h].ccw
			for renamed[next] == None {
				next = g.half[next].ccw
			}
			link(to, renamed[next])
		}
	}), renamed
}

// EdgeList returns the ends of every edge: U is the tail of half-edge 2e.
func (g *Graph) EdgeList() []Edge {
	edges := make([]Edge, g.Edges())
	for e := range edges {
		edges[e] = Edge{g.half[2*e+1].head, g.half[2*e].head}
	}
	return edges
}
