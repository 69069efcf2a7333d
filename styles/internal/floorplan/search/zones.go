package search

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// Zones are the clusters of a building. They have no frames and no margins, so that rooms
// share walls across them.
type Zones struct {
	Clusters []scene.Cluster
	Of       []int32 // the innermost zone of each node, or scene.Root
}

// Holds reports whether zone outer is or holds zone inner. The root holds all.
func (z *Zones) Holds(outer, inner int32) bool {
	for inner > outer {
		inner = z.Clusters[inner].Parent
	}
	return inner == outer
}

// Zone makes zones of the clusters, so that the instance has none. It must come before Embed.
func (in *Instance) Zone() {
	g := *in.Graph
	in.Graph, in.Zones = &g, &Zones{Clusters: g.Clusters}
	g.Nodes, g.Clusters = slices.Clone(g.Nodes), nil
	for v, n := range g.Nodes {
		in.Zones.Of, g.Nodes[v].Cluster = append(in.Zones.Of, n.Cluster), scene.Root
	}
}
