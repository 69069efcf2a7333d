package constraints

import (
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// Part is a Set of its own for some nodes of a larger one.
type Part struct {
	*Set
	// The numbers in the larger Set; nil if the part is all of it.
	NodeOf, ArcOf, ClusterOf []int32
}

// Components numbers the groups of nodes that arcs, clusters and rank sets hold
// together, in the file's order. The clusters follow the nodes in of.
func (s *Set) Components() (of []int32, count int) {
	n := int32(len(s.Nodes))
	joined := sets.New(len(s.Nodes) + len(s.Clusters))
	for _, a := range s.Arcs {
		joined.Union(a.Ends[0], a.Ends[1])
	}
	for v, node := range s.Nodes {
		joined.Union(int32(v), node.Leader)
		if node.Cluster != scene.Root {
			joined.Union(int32(v), n+node.Cluster)
		}
	}
	for c, cluster := range s.Clusters {
		if cluster.Parent != scene.Root {
			joined.Union(n+int32(c), n+cluster.Parent)
		}
	}
	return joined.Number()
}

// Split returns the parts that can be ordered apart from each other. A first or
// last rank, and an earlier picture, tie all components into one part.
func (s *Set) Split() []Part {
	of, count := s.Components()
	tied := s.Steady
	for _, a := range s.Above {
		tied = tied || of[a.Upper] != of[a.Lower]
	}
	if tied || count == 1 {
		return []Part{{Set: s}}
	}
	n := len(s.Nodes)
	arcPart := make([]int32, len(s.Arcs))
	for i, a := range s.Arcs {
		arcPart[i] = of[a.Ends[0]]
	}
	nodeStart, nodes := sets.Group(count, of[:n])
	clusterStart, clusters := sets.Group(count, of[n:])
	arcStart, arcs := sets.Group(count, arcPart)
	local := make([]int32, len(of))
	parts := make([]Part, count)
	for i := range parts {
		parts[i] = Part{
			NodeOf: nodes[nodeStart[i]:nodeStart[i+1]], ArcOf: arcs[arcStart[i]:arcStart[i+1]],
			ClusterOf: clusters[clusterStart[i]:clusterStart[i+1]],
		}
		parts[i].extract(s, local[:n], local[n:])
	}
	for _, a := range s.Above {
		p := parts[of[a.Upper]]
		p.Above = append(p.Above, Above{local[a.Upper], local[a.Lower], a.Gap})
	}
	for _, b := range s.Before {
		p := parts[of[b[0]]]
		p.Before = append(p.Before, Pair{local[b[0]], local[b[1]]})
	}
	return parts
}

// extract fills the part, and notes the numbers that its nodes and clusters have in it.
func (p *Part) extract(s *Set, node, cluster []int32) {
	p.Set = &Set{
		Options: s.Options, Directed: s.Directed, Pitch: s.Pitch, graph: s.graph, bundles: s.bundles,
		Nodes: make([]Node, len(p.NodeOf)), Arcs: make([]Arc, len(p.ArcOf)),
	}
	renumbered := func(c int32) int32 {
		if c == scene.Root {
			return c
		}
		return cluster[c]
	}
	for i, c := range p.ClusterOf {
		cluster[c] = int32(i)
		cluster := s.Clusters[c]
		cluster.Parent = renumbered(cluster.Parent)
		p.Clusters = append(p.Clusters, cluster)
	}
	for i, v := range p.NodeOf {
		node[v] = int32(i)
		p.Nodes[i] = Node{renumbered(s.Nodes[v].Cluster), node[s.Nodes[v].Leader], s.Nodes[v].Width, s.Nodes[v].Pinned}
		if s.Hints != nil {
			p.Hints = append(p.Hints, s.Hints[v])
		}
	}
	for i, j := range p.ArcOf {
		a := s.Arcs[j]
		a.Ends = [2]int32{node[a.Ends[0]], node[a.Ends[1]]}
		p.Arcs[i] = a
		if s.Ends != nil {
			p.Ends = append(p.Ends, s.Ends[2*j], s.Ends[2*j+1])
		}
	}
}

// Pick returns the part's share of a value for each node of the larger Set.
func (p Part) Pick(values []int32) []int32 {
	if p.NodeOf == nil {
		return values
	}
	picked := make([]int32, len(p.NodeOf))
	for i, v := range p.NodeOf {
		picked[i] = values[v]
	}
	return picked
}

// AsOriented returns a copy of s in which every arc that constrains the ranks
// has one arrow, from its upper end to its lower.
func (s *Set) AsOriented() *Set {
	o := &Set{Options: s.Options, Directed: true, Nodes: s.Nodes, Arcs: append([]Arc(nil), s.Arcs...), Clusters: s.Clusters}
	for i := range o.Arcs {
		if a := &o.Arcs[i]; !a.Free {
			a.Ends, a.Reversed, a.Arrows = [2]int32{a.Upper(), a.Lower()}, false, 1
		}
	}
	return o
}

// AsHinted returns a copy of s whose arcs run down the file's positions, and
// which a search may change.
func (s *Set) AsHinted() *Set {
	h := *s
	h.Arcs, h.Steady = append([]Arc(nil), s.Arcs...), false
	place := Sequence(s.hintedOrder(), nil, nil)
	for i := range h.Arcs {
		a := &h.Arcs[i]
		a.Reversed = place[a.Ends[0]] > place[a.Ends[1]]
	}
	return &h
}

// Relaxed returns a copy of s without what the file asks of the ranks and their
// order. The arcs keep their directions and ports, and none is level.
func (s *Set) Relaxed() *Set {
	r := *s
	r.Bare, r.Blocks, r.Above, r.Before = true, false, nil, nil
	r.Nodes, r.Arcs, r.Ends = append([]Node(nil), s.Nodes...), append([]Arc(nil), s.Arcs...), append([]End(nil), s.Ends...)
	for v := range r.Nodes {
		r.Nodes[v].Leader, r.Nodes[v].Pinned = int32(v), false
	}
	for i := range r.Ends {
		r.Ends[i].Turn = 0
	}
	var firm, frail []Pair
	for i := range r.Arcs {
		a := &r.Arcs[i]
		a.MinLen, a.Level, a.Straight, a.Soft = 1, false, false, false
		if !a.Free {
			firm = append(firm, a.Ends)
			frail = append(frail, Pair{a.Upper(), a.Lower()})
		}
	}
	cycle := StrongComponents(len(r.Nodes), firm)
	acyclic := firm[:0]
	for _, a := range firm {
		if cycle[a[0]] != cycle[a[1]] {
			acyclic = append(acyclic, a)
		}
	}
	place := Sequence(upTo(len(r.Nodes)), acyclic, frail)
	for i := range r.Arcs {
		a := &r.Arcs[i]
		a.Reversed = place[a.Ends[0]] > place[a.Ends[1]]
	}
	return &r
}
