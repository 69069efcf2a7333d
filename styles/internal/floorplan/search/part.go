package search

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Part is some components of an instance, as an instance of their own.
type Part struct {
	*Instance
	// WholeNodes and WholeLinks are the numbers that its nodes, extra ones included,
	// and its links have in the whole.
	WholeNodes, WholeLinks []int32
}

// Split divides an instance with hints and without clusters. It is given the part of each
// node, extra ones included; no link may join two parts. The parts forget an earlier
// picture but for its hints.
func (in *Instance) Split(partOf []int32, count int) []Part {
	parts, graphs, local := make([]Part, count), make([]scene.Graph, count), make([]int32, len(partOf))
	for i := range graphs {
		g := &graphs[i]
		*g = *in.Graph
		g.Nodes, g.Edges, g.Hints, g.Steady = nil, nil, []geom.Point{}, false
		g.Name = func(v int32) string { return in.Name(parts[i].WholeNodes[v]) }
	}
	for v, i := range partOf {
		local[v], parts[i].WholeNodes = int32(len(parts[i].WholeNodes)), append(parts[i].WholeNodes, int32(v))
		if g := &graphs[i]; v < len(in.Nodes) {
			g.Nodes, g.Hints = append(g.Nodes, in.Nodes[v]), append(g.Hints, in.Hints[v])
		}
	}
	for _, e := range in.Edges {
		g := &graphs[partOf[e.Tail]]
		e.Tail, e.Head = local[e.Tail], local[e.Head]
		g.Edges = append(g.Edges, e)
	}
	// Links are numbered in the order of their first edges, in the whole as in a part.
	for link, ends := range in.Links {
		part := &parts[partOf[ends.U]]
		part.WholeLinks = append(part.WholeLinks, int32(link))
	}
	for i := range parts {
		part := NewInstance(&graphs[i], in.Req, in.Floor)
		part.Gap, part.Spacing, part.KeepMap, part.Aimed = in.Gap, in.Spacing, in.KeepMap, in.Aimed
		for v, whole := range parts[i].WholeNodes {
			part.Sizes[v] = in.Sizes[whole]
		}
		parts[i].Instance = part
	}
	return parts
}
