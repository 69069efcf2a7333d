package format

import (
	"fmt"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// The limits of rendering. The embedded Graphviz has a stack of 64 KiB and no
// guard on it, so what makes it recurse is bounded far more tightly than in DOT.
const (
	maxNodes      = 100_000
	maxEdges      = 300_000
	maxDepth      = 100 // of subgraphs within subgraphs
	maxTableDepth = 20  // of HTML tables within tables
	maxCorners    = 1_000
)

// CheckSize refuses a graph that has too many nodes or edges to be rendered.
func CheckSize(nodes, edges int) error {
	if nodes > maxNodes || edges > maxEdges {
		return fmt.Errorf("%d nodes and %d edges are over the limit for rendering, %d nodes and %d edges; -Tdot still gives the layout",
			nodes, edges, maxNodes, maxEdges)
	}
	return nil
}

// CheckLimits refuses a graph that cannot be rendered, whatever its layout.
func CheckLimits(g *dotio.Graph) error {
	if err := CheckSize(len(g.Nodes), len(g.Edges)); err != nil {
		return err
	}
	lists := []*dotio.Attrs{g.Attrs}
	depths := make([]int, len(g.Subgraphs))
	for i, s := range g.Subgraphs {
		if depths[i] = 1; s.Parent != dotio.Root {
			depths[i] += depths[s.Parent]
		}
		if depths[i] > maxDepth {
			return fmt.Errorf("subgraphs are nested deeper than the limit of %d for rendering; -Tdot still gives the layout", maxDepth)
		}
		lists = append(lists, s.Attrs)
	}
	for _, n := range g.Nodes {
		lists = append(lists, n.Attrs)
	}
	for _, e := range g.Edges {
		lists = append(lists, e.Attrs)
	}
	for _, list := range lists {
		for a := range list.All() {
			if a.HTML && tableDepth(a.Value) > maxTableDepth {
				return fmt.Errorf("the tables of a %s are nested deeper than the limit of %d for rendering", a.Name, maxTableDepth)
			}
			if (a.Name == "sides" || a.Name == "peripheries" || a.Name == "samplepoints") && measure.Number(a.Value, 0, 0, math.MaxInt32) > maxCorners {
				return fmt.Errorf("%s=%s is over the limit of %d for rendering", a.Name, a.Value, maxCorners)
			}
		}
	}
	return nil
}

func tableDepth(html string) (deepest int) {
	depth := 0
	for tag := range strings.SplitSeq(strings.ToLower(html), "<") {
		if strings.HasPrefix(tag, "table") {
			depth++
		} else if strings.HasPrefix(tag, "/table") {
			depth--
		}
		deepest = max(deepest, depth)
	}
	return deepest
}
