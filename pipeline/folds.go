package pipeline

import (
	"slices"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// lanes reads canon_lanes. Lanes share their ranks, as all clusters do under newrank.
func (m *measurer) lanes() error {
	attr, _ := m.graph.Attrs.Lookup("canon_lanes")
	if attr.Value != "" && measure.Bool(attr.Value, false) != measure.Bool(attr.Value, true) {
		return fault(m.graph, attr.Pos, "canon_lanes must be true or false, not %.40q", attr.Value)
	}
	if measure.Bool(attr.Value, false) {
		m.scene.Lanes, m.scene.NewRank, m.scene.WantsRanks = true, true, true
	}
	return nil
}

// directions reads canon_rankdir, once the clusters are known.
func (m *measurer) directions() error {
	g := m.graph
	if m.scene.Lanes && len(m.scene.Clusters) == 0 {
		attr, _ := g.Attrs.Lookup("canon_lanes")
		m.warn(attr.Pos, "canon_lanes has no effect: there is no cluster with a node in it")
		m.scene.Lanes = false
	}
	for i, s := range g.Subgraphs {
		attr, _ := s.Attrs.Lookup("canon_rankdir")
		switch {
		case attr.Value == "":
		case !slices.Contains([]string{"TB", "LR", "BT", "RL"}, attr.Value):
			return fault(g, attr.Pos, "canon_rankdir must be TB, LR, BT or RL, not %.40q", attr.Value)
		case m.clusterAt[i] != scene.Root:
			m.scene.Clusters[m.clusterAt[i]].RankDir, m.scene.WantsRanks = rankDir(attr.Value), true
		case !measure.IsCluster(&g.Subgraphs[i]) && s.Parent == dotio.Root && g.Attrs.Get("canon_rankdir") == "":
			m.warn(attr.Pos, "canon_rankdir has no effect on a subgraph that is no cluster")
		}
	}
	return nil
}
