package scene

import "fmt"

// Warning says what a layout could not do as the file asks.
type Warning struct {
	Text string
	// Nodes names what the warning is about, so that it can be given a line of
	// the file: that of the first edge between the first two nodes if there is
	// one, else that of the first node. Without any it is about the whole graph.
	// Names, unlike numbers, hold in every part and copy of a graph.
	Nodes []string
}

// Warnf returns a warning about the whole graph, which About can narrow.
func Warnf(format string, args ...any) Warning { return Warning{Text: fmt.Sprintf(format, args...)} }

// About returns w as a warning about a node of g, or about the edge from one node to another.
func (w Warning) About(g *Graph, nodes ...int32) Warning {
	w.Nodes = make([]string, len(nodes))
	for i, v := range nodes {
		w.Nodes[i] = g.Name(v)
	}
	return w
}

func (w Warning) String() string { return w.Text }
