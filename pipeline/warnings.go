package pipeline

import (
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// warnings collects the first few distinct warnings about a graph.
type warnings struct {
	graph *dotio.Graph
	list  *[]string
}

func (w *warnings) add(at dotio.Pos, format string, args ...any) {
	const enough = 50
	if len(*w.list) >= enough {
		return
	}
	if msg := placed(w.graph, at, format, args...); !slices.Contains(*w.list, msg) {
		*w.list = append(*w.list, msg)
	}
}

// addFromLayout adds a layout's warning at the edge or the node that it is about.
func (w *warnings) addFromLayout(warning scene.Warning) {
	w.add(lineOf(w.graph, warning.Nodes), "%s", warning.Text)
}

// lineOf returns the place of the first edge between the first two of the
// named nodes, in that direction if there is such an edge. Failing that, it
// returns the place of the first node.
func lineOf(g *dotio.Graph, names []string) dotio.Pos {
	if len(names) == 0 {
		return dotio.Pos{}
	}
	index := func(name string) int32 {
		return int32(slices.IndexFunc(g.Nodes, func(n dotio.Node) bool { return n.Name == name }))
	}
	u := index(names[0])
	if len(names) > 1 {
		v := index(names[1])
		for _, ends := range [][2]int32{{u, v}, {v, u}} {
			if e := slices.IndexFunc(g.Edges, func(e dotio.Edge) bool { return ends == [2]int32{e.Tail, e.Head} }); e >= 0 {
				return g.EdgePos(int32(e))
			}
		}
	}
	return g.NodePos(u)
}
