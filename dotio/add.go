package dotio

import "slices"

// An index finds a graph's nodes by name, and those edges that DOT would merge
// with a new one. It covers the first so many of each.
type index struct {
	owner                *Graph // a copy of the graph needs an index of its own
	nodes                map[string]int32
	edges                map[edgeKey]int32
	nodeCount, edgeCount int
}

// indexed returns g's index, brought up to date with what has been appended.
func (g *Graph) indexed() *index {
	if g.index == nil || g.index.owner != g || g.index.nodeCount > len(g.Nodes) || g.index.edgeCount > len(g.Edges) {
		g.index = &index{owner: g, nodes: map[string]int32{}, edges: map[edgeKey]int32{}}
	}
	x := g.index
	for ; x.nodeCount < len(g.Nodes); x.nodeCount++ {
		x.nodes[g.Nodes[x.nodeCount].Name] = int32(x.nodeCount)
	}
	for ; x.edgeCount < len(g.Edges); x.edgeCount++ {
		if id, ok := g.identity(g.Edges[x.edgeCount]); ok {
			x.edges[id] = int32(x.edgeCount)
		}
	}
	return x
}

// identity returns what makes e the same edge as another, if anything does: its
// ends in a strict graph, else its ends and its key.
func (g *Graph) identity(e Edge) (id edgeKey, ok bool) {
	key, keyed := e.Attrs.Lookup("key")
	id = edgeKey{tail: e.Tail, head: e.Head}
	if !g.Directed && id.tail > id.head {
		id.tail, id.head = id.head, id.tail
	}
	if !g.Strict {
		id.key = key.Value
	}
	return id, keyed || g.Strict
}

// AddNode sets attributes on the node of that name, and returns its index. A
// node that is new starts from g.NodeDefaults.
func (g *Graph) AddNode(name string, attrs ...Attr) int32 {
	node, ok := g.indexed().nodes[name]
	if !ok {
		node = int32(len(g.Nodes))
		g.Nodes = append(g.Nodes, Node{name, g.NodeDefaults})
	}
	g.Nodes[node].Attrs = g.Nodes[node].Attrs.With(attrs...)
	return node
}

// AddEdge adds an edge between the nodes of those names, which it adds if they
// are new, and returns its index. The edge starts from g.EdgeDefaults. As in DOT,
// a strict graph, or a key attribute, makes it the same as an earlier edge.
func (g *Graph) AddEdge(tail, head string, attrs ...Attr) int32 {
	e := Edge{Tail: g.AddNode(tail), Head: g.AddNode(head), Attrs: g.EdgeDefaults.With(attrs...)}
	id, unique := g.identity(e)
	if old, ok := g.indexed().edges[id]; ok && unique {
		g.Edges[old].Attrs = g.Edges[old].Attrs.With(attrs...)
		return old
	}
	g.Edges = append(g.Edges, e)
	return int32(len(g.Edges) - 1)
}

// AddSubgraph adds a subgraph of the nodes of those names, which it adds if they
// are new, and returns its index. The parent is [Root] or an earlier subgraph,
// whose attributes it inherits. A name that starts with "cluster" makes it a frame.
func (g *Graph) AddSubgraph(parent int32, name string, nodes []string, attrs ...Attr) int32 {
	s := Subgraph{Name: name, Parent: parent}
	if Root <= parent && int(parent) < len(g.Subgraphs) { // Check reports any other
		s.Scope = *g.scope(parent)
	}
	s.Attrs = s.Attrs.With(attrs...)
	for _, name := range nodes {
		s.Nodes = append(s.Nodes, g.AddNode(name))
	}
	slices.Sort(s.Nodes)
	s.Nodes = slices.Compact(s.Nodes)
	g.Subgraphs = append(g.Subgraphs, s)
	return int32(len(g.Subgraphs) - 1)
}
