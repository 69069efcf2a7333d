package styles

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// cacheLimit is the number of edges above which a graph outgrows the
// processor's caches.
const cacheLimit = 50_000

// nearby runs draw on g or, if g is large, on a copy that is numbered
// breadth-first. Neighbours then lie near each other in memory, which makes
// every later pass several times faster.
func nearby(g *scene.Graph, req scene.Request, draw func(*scene.Graph, scene.Request) (*scene.Drawing, error)) (*scene.Drawing, error) {
	if len(g.Edges) <= cacheLimit {
		return draw(g, req)
	}
	ends := make([]int32, 0, 2*len(g.Edges))
	for _, e := range g.Edges {
		ends = append(ends, e.Tail, e.Head)
	}
	start, at := finish.Group(len(g.Nodes), ends)
	nodes, edges := make([]int32, 0, len(g.Nodes)), make([]int32, 0, len(g.Edges)) // the old number of each
	number := make([]int32, len(g.Nodes))                                          // the new one, from 1
	reach := func(v int32) int32 {
		if number[v] == 0 {
			nodes = append(nodes, v)
			number[v] = int32(len(nodes))
		}
		return number[v] - 1
	}
	near := *g
	near.Nodes, near.Edges, near.Ranks = make([]scene.Node, len(g.Nodes)), make([]scene.Edge, 0, len(g.Edges)), nil
	near.Name = func(v int32) string { return g.Name(nodes[v]) }
	for i, root := int32(0), int32(0); int(i) < len(g.Nodes); i++ {
		for ; int(i) == len(nodes); root++ {
			reach(root)
		}
		for _, end := range at[start[nodes[i]]:start[nodes[i]+1]] {
			e := g.Edges[end/2]
			if e.Tail, e.Head = reach(e.Tail), reach(e.Head); min(e.Tail, e.Head) == i && (e.Tail != e.Head || end&1 == 0) {
				near.Edges, edges = append(near.Edges, e), append(edges, end/2)
			}
		}
	}
	for i, v := range nodes {
		near.Nodes[i] = g.Nodes[v]
	}
	near.TakeHints(g, nodes, edges)
	d, err := draw(&near, req)
	if err != nil {
		return nil, err
	}
	d.Renumber(nodes, edges)
	return d, nil
}
