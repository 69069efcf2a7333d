package scene

import (
	"runtime"

	"github.com/dot-canon/dot-canon/internal/parallel"
)

// prefetchStep is how many edges have their data fetched together.
const prefetchStep = 32

// EachEdge calls visit with every edge, on several cores at once if there are many.
// It is for a pass that looks at the route and the two nodes of each.
func EachEdge(g *Graph, d *Drawing, visit func(e int32)) {
	parallel.Spans(len(g.Edges), func(from, to int32) {
		for e := from; e < to; e++ {
			if (e-from)%prefetchStep == 0 {
				d.prefetchRoutes(e, min(e+prefetchStep, to))
				d.prefetchNodes(g, e, min(e+prefetchStep, to))
			}
			visit(e)
		}
	})
}

// prefetchRoutes brings the routes of some edges into the cache. In a large
// drawing they lie anywhere, and this way the waits for memory overlap.
func (d *Drawing) prefetchRoutes(from, to int32) {
	sum := 0.0
	for e := from; e < to; e++ {
		if points := d.Route(e).Points; len(points) > 0 {
			sum += points[0].X + points[len(points)-1].Y
		}
	}
	runtime.KeepAlive(sum)
}

// prefetchNodes does the same for their nodes.
func (d *Drawing) prefetchNodes(g *Graph, from, to int32) {
	sum := 0.0
	for _, e := range g.Edges[from:to] {
		sum += d.Nodes[e.Tail].Min.X + d.Nodes[e.Head].Min.X + g.Nodes[e.Tail].Size.W + g.Nodes[e.Head].Size.W
	}
	runtime.KeepAlive(sum)
}
