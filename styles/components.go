package styles

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// part is a component, with the numbers its members have in the whole graph.
type part struct {
	graph                  scene.Graph
	nodes, edges, clusters []int32
	drawing                *scene.Drawing
}

// components numbers the groups of nodes that are held together by edges,
// clusters and, if ranked, rank sets. The clusters follow the nodes in of.
func components(g *scene.Graph, ranked bool) (of []int32, count int) {
	n := int32(len(g.Nodes))
	joined := sets.New(len(g.Nodes) + len(g.Clusters))
	for _, e := range g.Edges {
		joined.Union(e.Tail, e.Head)
	}
	for v, node := range g.Nodes {
		if node.Cluster != scene.Root {
			joined.Union(int32(v), n+node.Cluster)
		}
	}
	for c, cluster := range g.Clusters {
		if cluster.Parent != scene.Root {
			joined.Union(n+int32(c), n+cluster.Parent)
		}
	}
	if ranked {
		for _, set := range g.Ranks {
			for _, v := range set.Nodes {
				joined.Union(set.Nodes[0], v)
			}
		}
	}
	return joined.Number()
}

// split returns the components of g, or nil if there is only one.
func split(g *scene.Graph, ranked bool) []part {
	of, count := components(g, ranked)
	if count == 1 {
		return nil
	}
	edgeOf := make([]int32, len(g.Edges))
	for i, e := range g.Edges {
		edgeOf[i] = of[e.Tail]
	}
	nodeStart, nodes := sets.Group(count, of[:len(g.Nodes)])
	clusterStart, clusters := sets.Group(count, of[len(g.Nodes):])
	edgeStart, edges := sets.Group(count, edgeOf)
	local := renumbering{make([]int32, len(g.Nodes)), make([]int32, len(g.Clusters))}
	parts := make([]part, count)
	for i := range parts {
		p := &parts[i]
		p.nodes = nodes[nodeStart[i]:nodeStart[i+1]]
		p.edges = edges[edgeStart[i]:edgeStart[i+1]]
		p.clusters = clusters[clusterStart[i]:clusterStart[i+1]]
		p.extract(g, local)
	}
	for _, set := range g.Ranks {
		if ranked && len(set.Nodes) > 0 {
			sub := &parts[of[set.Nodes[0]]].graph
			sub.Ranks = append(sub.Ranks, local.rankSet(set))
		}
	}
	return parts
}

// renumbering maps the whole graph's numbers to those within a part.
type renumbering struct{ nodes, clusters []int32 }

func (r renumbering) cluster(c int32) int32 {
	if c == scene.Root {
		return c
	}
	return r.clusters[c]
}

func (r renumbering) rankSet(set scene.RankSet) scene.RankSet {
	set.Nodes = slices.Clone(set.Nodes)
	for i, v := range set.Nodes {
		set.Nodes[i] = r.nodes[v]
	}
	set.Within = r.cluster(set.Within-1) + 1
	return set
}

func (p *part) extract(g *scene.Graph, local renumbering) {
	sub := &p.graph
	*sub = *g
	sub.Name = func(v int32) string { return g.Name(p.nodes[v]) }
	sub.Nodes, sub.Edges = make([]scene.Node, len(p.nodes)), make([]scene.Edge, len(p.edges))
	sub.Clusters, sub.Ranks, sub.Page.Fit = nil, nil, scene.FitNatural
	for i, c := range p.clusters {
		local.clusters[c] = int32(i)
		sub.Clusters = append(sub.Clusters, g.Clusters[c])
		sub.Clusters[i].Parent = local.cluster(g.Clusters[c].Parent)
	}
	for i, v := range p.nodes {
		local.nodes[v] = int32(i)
		sub.Nodes[i] = g.Nodes[v]
		sub.Nodes[i].Cluster = local.cluster(g.Nodes[v].Cluster)
	}
	sub.TakeHints(g, p.nodes, p.edges)
	for i, j := range p.edges {
		e := g.Edges[j]
		if e.TailClip != scene.Root || e.HeadClip != scene.Root {
			look := *e.EdgeLook
			look.TailClip = local.cluster(scene.ClipOf(g, e.TailClip, e.Tail, e.Head))
			look.HeadClip = local.cluster(scene.ClipOf(g, e.HeadClip, e.Head, e.Tail))
			e.EdgeLook = &look
		}
		e.Tail, e.Head = local.nodes[e.Tail], local.nodes[e.Head]
		sub.Edges[i] = e
	}
}

// merge gathers the drawings of the parts into one drawing of g.
func merge(g *scene.Graph, parts []part) *scene.Drawing {
	all := scene.NewDrawing(g)
	all.Bounds, all.Stats.Planar = geom.Nothing(), true
	for _, p := range parts {
		d := p.drawing
		scatter(&all.Nodes, len(g.Nodes), d.Nodes, p.nodes)
		scatter(&all.Shaped, len(g.Nodes), d.Shaped, p.nodes)
		scatter(&all.Rooms, len(g.Nodes), d.Rooms, p.nodes)
		scatter(&all.NodeXLabels, len(g.Nodes), d.NodeXLabels, p.nodes)
		scatter(&all.Clusters, len(g.Clusters), d.Clusters, p.clusters)
		scatter(&all.CaptionShifts, len(g.Clusters), d.CaptionShifts, p.clusters)
		scatter(&all.Labels, len(g.Edges), d.Labels, p.edges)
		scatter(&all.XLabels, len(g.Edges), d.XLabels, p.edges)
		scatter(&all.TailLabels, len(g.Edges), d.TailLabels, p.edges)
		scatter(&all.HeadLabels, len(g.Edges), d.HeadLabels, p.edges)
		for i, e := range p.edges {
			all.SetRoute(e, d.Route(int32(i)))
		}
		all.Boxes = d.Boxes
		all.Bounds = all.Bounds.Union(d.Bounds)
		all.Marks = append(all.Marks, d.Marks...)
		addStats(&all.Stats, d.Stats)
	}
	largest := slices.MaxFunc(parts, func(a, b part) int { return len(a.nodes) - len(b.nodes) })
	all.Stats.Method, all.Stats.StandIn = largest.drawing.Stats.Method, largest.drawing.Stats.StandIn
	return all
}

// scatter copies values to the given places of a slice of n, which it makes
// on first need.
func scatter[T any](to *[]T, n int, values []T, places []int32) {
	if len(values) > 0 && len(*to) == 0 {
		*to = make([]T, n)
	}
	for i, v := range values {
		(*to)[places[i]] = v
	}
}

func addStats(sum *scene.Stats, s scene.Stats) {
	const maxWarnings = 20
	sum.Planar = sum.Planar && s.Planar
	sum.Crossings += s.Crossings
	sum.Bends += s.Bends
	sum.Corridors += s.Corridors
	sum.AreaError = max(sum.AreaError, s.AreaError)
	for _, w := range s.Warnings {
		if len(sum.Warnings) < maxWarnings && !slices.ContainsFunc(sum.Warnings, func(o scene.Warning) bool { return o.Text == w.Text }) {
			sum.Warnings = append(sum.Warnings, w)
		}
	}
	for _, stage := range s.Stages {
		if i := slices.IndexFunc(sum.Stages, func(o scene.Stage) bool { return o.Name == stage.Name }); i >= 0 {
			sum.Stages[i].Time += stage.Time
		} else {
			sum.Stages = append(sum.Stages, stage)
		}
	}
}
