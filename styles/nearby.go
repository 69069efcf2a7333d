package styles

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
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
	nodes, edges, number := breadthFirst(g)
	near := *g
	near.Nodes, near.Edges, near.Ranks = make([]scene.Node, len(nodes)), make([]scene.Edge, len(edges)), nil
	near.Name = func(v int32) string { return g.Name(nodes[v]) }
	parallel.Do(len(edges), func() {
		for i, old := range edges {
			e := g.Edges[old]
			e.Tail, e.Head = number[e.Tail], number[e.Head]
			near.Edges[i] = e
		}
	}, func() {
		for i, v := range nodes {
			near.Nodes[i] = g.Nodes[v]
		}
	})
	near.TakeHints(g, nodes, edges)
	d, err := draw(&near, req)
	if err != nil {
		return nil, err
	}
	d.Renumber(nodes, edges)
	return d, nil
}

// breadthFirst lists the nodes and the edges of g in the order in which a search
// meets them, and gives each node's place in its list.
func breadthFirst(g *scene.Graph) (nodes, edges, number []int32) {
	ends := make([]int32, 0, 2*len(g.Edges))
	for _, e := range g.Edges {
		ends = append(ends, e.Tail, e.Head)
	}
	start, at := sets.Group(len(g.Nodes), ends)
	// In a pass of their own these loads overlap; in the search each would wait.
	across := make([]int32, len(at))
	for k, end := range at {
		across[k] = ends[end^1]
	}
	const unseen = -1
	nodes, edges = make([]int32, 0, len(g.Nodes)), make([]int32, 0, len(g.Edges))
	number = slices.Repeat([]int32{unseen}, len(g.Nodes))
	reach := func(v int32) int32 {
		if number[v] == unseen {
			number[v], nodes = int32(len(nodes)), append(nodes, v)
		}
		return number[v]
	}
	for i, root := int32(0), int32(0); int(i) < len(g.Nodes); i++ {
		for ; int(i) == len(nodes); root++ {
			reach(root)
		}
		for k := start[nodes[i]]; k < start[nodes[i]+1]; k++ {
			if other := reach(across[k]); other > i || other == i && at[k]&1 == 0 { // a loop comes twice
				edges = append(edges, at[k]/2)
			}
		}
	}
	return nodes, edges, number
}
