package pipeline

import (
	"github.com/emicklei/dot"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// derivedGraph returns a graph that was derived from source as DOT. What is
// marked stands out in an obstacle, and recedes in the others.
func derivedGraph(source *dotio.Graph, what string, derived *scene.Derived) (*dotio.Graph, error) {
	mark := func(attrs dot.AttributesMap) {
		if what == "obstacle" {
			attrs.Attrs("color", lightInks[scene.InkRed], "penwidth", "2")
		} else {
			attrs.Attrs("color", "gray55", "style", "dashed")
		}
	}
	b := dot.NewGraph(dot.Undirected).ID(what)
	nodes := make([]dot.Node, len(derived.Nodes))
	for i, n := range derived.Nodes {
		nodes[i] = b.Node(n.Name)
		nodes[i].Delete("label")
		if n.Marked {
			mark(nodes[i].AttributesMap)
		}
	}
	for _, e := range derived.Edges {
		if edge := b.Edge(nodes[e.U], nodes[e.V]); e.Marked {
			mark(edge.AttributesMap)
		}
	}
	g, err := dotio.FromBuilder(b)
	if err == nil {
		g.File, g.Pos = source.File, source.Pos
	}
	return g, err
}
