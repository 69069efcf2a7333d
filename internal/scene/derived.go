package scene

// Derived is an undirected graph that is made from a Graph, to be drawn instead.
type Derived struct {
	Nodes []DerivedNode
	Edges []DerivedEdge // with loops and parallel edges
}

// DerivedNode is a node of a derived graph.
type DerivedNode struct {
	Name   string // unique in the derived graph
	Of     int32  // the node that it stands for, or -1
	Marked bool   // a branch or corner of an obstacle, the outer face, or a helper
}

// DerivedEdge is an edge of a derived graph, marked like its nodes.
type DerivedEdge struct {
	U, V   int32
	Marked bool
}
