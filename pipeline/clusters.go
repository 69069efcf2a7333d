package pipeline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

func rankKind(text string) (scene.RankKind, bool) {
	i := slices.Index([]string{
		scene.RankSame: "same", scene.RankMin: "min", scene.RankSource: "source", scene.RankMax: "max", scene.RankSink: "sink",
	}, text)
	return scene.RankKind(i), i >= 0
}

// subgraphs finds the clusters and rank sets.
func (m *measurer) subgraphs() error {
	g := m.graph
	if len(g.Subgraphs) == 0 {
		return nil
	}
	// around holds, for each subgraph, the innermost cluster that is it or holds it.
	around := make([]int32, len(g.Subgraphs))
	clusterRank := g.Attrs.Get("clusterrank")
	for i := range g.Subgraphs {
		s := &g.Subgraphs[i]
		if around[i] = dotio.Root; measure.IsCluster(s) && clusterRank != "none" && clusterRank != "global" {
			around[i] = int32(i)
		} else if s.Parent != dotio.Root {
			around[i] = around[s.Parent]
		}
	}
	home := m.homes(around)
	m.rankSets(around, home)

	occupied := make([]bool, len(g.Subgraphs))
	for _, s := range home {
		for ; s != dotio.Root && !occupied[s]; s = g.Subgraphs[s].Parent {
			occupied[s] = true
		}
	}
	m.clusterAt = slices.Repeat([]int32{scene.Root}, len(g.Subgraphs))
	m.clusterNamed = map[string]int32{}
	for i := range g.Subgraphs {
		if s := &g.Subgraphs[i]; occupied[i] && around[i] == int32(i) {
			c, err := m.cluster(s)
			if err != nil {
				return m.explain(err, "cluster "+quote(s.Name))
			}
			if s.Parent != dotio.Root && around[s.Parent] != dotio.Root {
				c.Parent = m.clusterAt[around[s.Parent]]
			}
			m.clusterAt[i] = int32(len(m.scene.Clusters))
			m.scene.Clusters = append(m.scene.Clusters, c)
			if _, taken := m.clusterNamed[s.Name]; !taken {
				m.clusterNamed[s.Name] = m.clusterAt[i]
			}
		}
	}
	for i := range m.scene.Ranks {
		if set := &m.scene.Ranks[i]; set.Within > 0 {
			set.Within = m.clusterAt[set.Within-1] + 1
		}
	}
	m.scene.WantsRanks = m.scene.WantsRanks || len(m.scene.Ranks) > 0
	for node, s := range home {
		if s != dotio.Root {
			m.scene.Nodes[node].Cluster = m.clusterAt[s]
		}
	}
	return nil
}

// holds reports whether subgraph outer is or holds subgraph inner.
func (m *measurer) holds(outer, inner int32) bool {
	for outer != dotio.Root && inner > outer {
		inner = m.graph.Subgraphs[inner].Parent
	}
	return outer == dotio.Root || inner == outer
}

// homes returns the innermost cluster of each node. As in dot, a node in two
// clusters side by side stays in the first.
func (m *measurer) homes(around []int32) []int32 {
	home := slices.Repeat([]int32{dotio.Root}, len(m.graph.Nodes))
	for i, s := range m.graph.Subgraphs {
		for _, node := range s.Nodes {
			if m.holds(home[node], around[i]) {
				home[node] = around[i]
			}
		}
	}
	return home
}

// rankSets collects the rank sets, and the orderings that subgraphs ask for. As
// in dot without newrank, a rank set takes its nodes out of the clusters that
// do not hold the whole set.
func (m *measurer) rankSets(around, home []int32) {
	g := m.graph
	newRank := m.scene.NewRank
	set := make([]int, len(g.Subgraphs)) // the rank set that each lies in, or -1
	for i, s := range g.Subgraphs {
		m.order(&s)
		kind, ranked := rankKind(s.Attrs.Get("rank"))
		switch set[i] = -1; {
		case around[i] == int32(i) && !newRank:
			continue
		case s.Parent != dotio.Root && set[s.Parent] >= 0:
			set[i] = set[s.Parent]
		case ranked:
			set[i] = len(m.scene.Ranks)
			m.scene.Ranks = append(m.scene.Ranks, scene.RankSet{Kind: kind})
			if !newRank {
				m.scene.Ranks[set[i]].Within = around[i] + 1 // a subgraph, until the clusters are numbered
			}
		default:
			continue
		}
		rank := &m.scene.Ranks[set[i]]
		rank.Nodes = append(rank.Nodes, s.Nodes...)
		for _, node := range s.Nodes {
			if !newRank && home[node] != around[i] && m.holds(around[i], home[node]) {
				attr, _ := s.Attrs.Lookup("rank")
				m.warn(attr.Pos, "this rank set takes node %s out of %s, as in dot; newrank=true keeps it in",
					quote(g.Nodes[node].Name), quote(g.Subgraphs[home[node]].Name))
				home[node] = around[i]
			}
		}
	}
	for i := range m.scene.Ranks {
		rank := &m.scene.Ranks[i]
		slices.Sort(rank.Nodes)
		rank.Nodes = slices.Compact(rank.Nodes)
	}
	m.scene.Ranks = slices.DeleteFunc(m.scene.Ranks, func(r scene.RankSet) bool { return len(r.Nodes) == 0 })
}

// order passes a subgraph's ordering on to its nodes.
func (m *measurer) order(s *dotio.Subgraph) {
	ordering := s.Attrs.Get("ordering")
	if ordering != "in" && ordering != "out" {
		return
	}
	for _, node := range s.Nodes {
		if n := &m.scene.Nodes[node]; !n.OrderIn && !n.OrderOut {
			n.NodeLook = new(*n.NodeLook)
			n.OrderIn, n.OrderOut = ordering == "in", ordering == "out"
		}
	}
}

func (m *measurer) cluster(s *dotio.Subgraph) (scene.Cluster, error) {
	caption, err := m.caption(s.Attrs, s.Name)
	c := scene.Cluster{Parent: scene.Root, Label: caption, LabelSide: scene.North, LabelFree: cmp.Or(s.Attrs.Get("labeljust"), "c")[0] == 'c'}
	c.Margin = float64(int(measure.Number(s.Attrs.Get("margin"), 8, 0, 10_000)))
	if strings.HasPrefix(s.Attrs.Get("labelloc"), "b") {
		c.LabelSide = scene.South
	}
	if just := s.Attrs.Get("labeljust"); strings.HasPrefix(just, "l") {
		c.LabelJust = scene.West
	} else if strings.HasPrefix(just, "r") {
		c.LabelJust = scene.East
	}
	frameless := s.Attrs.Get("peripheries") == "0" && !isFilled(s.Attrs) && s.Attrs.Get("bgcolor") == ""
	c.Invisible = frameless || measure.Invisible(s.Attrs.Get("style"))
	if !c.Invisible {
		c.Stroke = outlineStroke(s.Attrs)
	}
	return c, err
}
