package pipeline

import (
	"cmp"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// ranking returns the place of each of n items in sorted order.
func ranking(n int, compare func(a, b int32) int) permutation {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(compare(a, b), cmp.Compare(a, b)) })
	place := make(permutation, n)
	for i, item := range order {
		place[item] = int32(i)
	}
	return place
}

// permuted returns the items, each at its place.
func permuted[T any](items []T, place permutation) []T {
	if items == nil {
		return nil
	}
	moved := make([]T, len(items))
	for i, item := range items {
		moved[place[i]] = item
	}
	return moved
}

// compareNames orders n2 before n10, as people number things.
func compareNames(a, b string) int {
	const digits = "0123456789"
	stemA, stemB := strings.TrimRight(a, digits), strings.TrimRight(b, digits)
	return cmp.Or(cmp.Compare(stemA, stemB), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}

func compareAttrs(a, b *dotio.Attrs) int {
	if a == b {
		return 0
	}
	compare := func(a, b dotio.Attr) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Value, b.Value)) }
	return slices.CompareFunc(slices.SortedFunc(a.All(), compare), slices.SortedFunc(b.All(), compare), compare)
}

// sort renumbers the scene in an order that the order of statements has no part in.
func (m *model) sort() {
	g, s := m.graph, m.scene
	m.nodeAt = ranking(len(g.Nodes), func(a, b int32) int { return compareNames(g.Nodes[a].Name, g.Nodes[b].Name) })
	nodes := permuted(g.Nodes, m.nodeAt)
	s.Name = func(node int32) string { return nodes[node].Name }
	s.Nodes, s.Hints = permuted(s.Nodes, m.nodeAt), permuted(s.Hints, m.nodeAt)

	for i := range s.Edges {
		e := &s.Edges[i]
		e.Tail, e.Head = m.nodeAt[e.Tail], m.nodeAt[e.Head]
	}
	m.edgeAt = ranking(len(s.Edges), func(a, b int32) int {
		if c := cmp.Or(cmp.Compare(s.Edges[a].Tail, s.Edges[b].Tail), cmp.Compare(s.Edges[a].Head, s.Edges[b].Head)); c != 0 {
			return c
		}
		return compareAttrs(g.Edges[a].Attrs, g.Edges[b].Attrs)
	})
	s.Edges = permuted(s.Edges, m.edgeAt)
	s.HintSizes, s.RouteHints = permuted(s.HintSizes, m.nodeAt), permuted(s.RouteHints, m.edgeAt)

	for _, rank := range s.Ranks {
		for i, node := range rank.Nodes {
			rank.Nodes[i] = m.nodeAt[node]
		}
		slices.Sort(rank.Nodes)
	}
	slices.SortFunc(s.Ranks, func(a, b scene.RankSet) int {
		return cmp.Or(slices.Compare(a.Nodes, b.Nodes), cmp.Compare(a.Kind, b.Kind))
	})
	m.sortClusters()
}

// sortClusters orders clusters by their first nodes, outer ones first.
func (m *model) sortClusters() {
	s := m.scene
	first := make([]int, len(s.Clusters)) // the first node, counted from 1
	for i, n := range s.Nodes {
		for c := n.Cluster; c != scene.Root && first[c] == 0; c = s.Clusters[c].Parent {
			first[c] = i + 1
		}
	}
	place := ranking(len(first), func(a, b int32) int { return cmp.Compare(first[a], first[b]) })
	move := func(cluster *int32) {
		if *cluster != scene.Root {
			*cluster = place[*cluster]
		}
	}
	s.Clusters = permuted(s.Clusters, place)
	for i := range s.Clusters {
		move(&s.Clusters[i].Parent)
	}
	for i := range s.Nodes {
		move(&s.Nodes[i].Cluster)
	}
	for i := range s.Ranks {
		if set := &s.Ranks[i]; set.Within > 0 {
			set.Within = place[set.Within-1] + 1
		}
	}
	for i := range m.clusterAt {
		move(&m.clusterAt[i])
	}
	for i := range s.Edges {
		if e := &s.Edges[i]; e.TailClip != scene.Root || e.HeadClip != scene.Root {
			e.EdgeLook = new(*e.EdgeLook)
			move(&e.TailClip)
			move(&e.HeadClip)
		}
	}
}
