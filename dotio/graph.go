// Package dotio reads and writes the DOT language with the meaning that
// Graphviz gives it. It knows no geometry.
//
// Reading resolves scoped defaults, subgraphs as edge ends, ports, strict
// graphs and edge keys, so that every node, edge and subgraph carries all the
// attributes that apply to it. Writing gives back the same objects with the
// same attributes in the same order; only comments and spacing are lost.
package dotio

import "fmt"

// Graph is one graph of a DOT file. All its text is UTF-8.
//
// The zero Graph is an empty undirected graph. A program may replace any
// attributes, and add nodes, edges and subgraphs with the Add methods or by
// appending them. They refer to each other by index, so none may be removed or
// moved. [Graph.Check] finds what is malformed.
type Graph struct {
	Name     string // empty if the graph has none
	Directed bool
	Strict   bool
	Scope

	Nodes     []Node     // in order of first mention
	Edges     []Edge     // in order of first mention
	Subgraphs []Subgraph // in order of first mention, so each follows its parent

	File     string   // the name given to Read
	Pos      Pos      // where the graph starts in that file
	Warnings []string // what the reader had to guess, each with its place

	nodePos, edgePos []Pos // of the objects that came from the file

	outline []step
	read    counts // of the objects that came from the file
	index   *index // nil until a program adds something
}

// NodePos returns where the file first mentions the node of that index. A node
// that a program added has no place.
func (g *Graph) NodePos(node int32) Pos { return posAt(g.nodePos, node) }

// EdgePos returns where the file first mentions the edge of that index, which
// is the place of its -> or --. An edge that a program added has no place.
func (g *Graph) EdgePos(edge int32) Pos { return posAt(g.edgePos, edge) }

func posAt(list []Pos, i int32) Pos {
	if i < 0 || int(i) >= len(list) {
		return Pos{}
	}
	return list[i]
}

// Scope holds the attributes of a graph or subgraph, and the defaults that it
// gave to new nodes and edges at its end. Inherited values are included.
type Scope struct {
	Attrs        *Attrs
	NodeDefaults *Attrs
	EdgeDefaults *Attrs
}

// Node is a node with all the attributes that apply to it.
type Node struct {
	Name  string
	Attrs *Attrs
}

// Edge is an edge with all the attributes that apply to it. Its ports are the
// attributes tailport and headport.
type Edge struct {
	Tail, Head int32 // indexes into Graph.Nodes
	Attrs      *Attrs
}

// Root stands for the graph itself where an index of a subgraph is expected.
const Root = -1

// Subgraph is a subgraph or a cluster.
type Subgraph struct {
	Name   string  // empty if the subgraph has none
	Parent int32   // an index into Graph.Subgraphs, or Root
	Nodes  []int32 // the nodes of its own node and edge statements, in ascending order
	Scope
}

// A step records where the file opens or closes a subgraph, which tells the
// writer the subgraph of each edge.
type step struct {
	kind  stepKind
	index int32 // of the subgraph, or of the repeated edge
	edges int32 // how many edges came before
}

type stepKind uint8

const (
	openSubgraph stepKind = iota
	closeSubgraph
	repeatEdge // a subgraph mentions a keyed edge, or one of a strict graph, again
)

// Pos is a place in a file. Lines and columns count from 1, columns in bytes
// of UTF-8. The zero Pos is no place.
type Pos struct{ Line, Column int32 }

// Error is a fault at a place in a DOT file.
type Error struct {
	File string
	Pos  Pos
	Msg  string
}

// Error returns "file:line:column: message".
func (e *Error) Error() string {
	switch {
	case e.Pos.Line > 0:
		return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Pos.Line, e.Pos.Column, e.Msg)
	case e.File != "":
		return e.File + ": " + e.Msg
	}
	return e.Msg
}
