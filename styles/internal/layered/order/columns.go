package order

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// Columns orders a graph whose edges pass too many ranks for an item in each. An
// arc is one upright item, as in Eiglsperger, Siebenhaller and Kaufmann's drawings,
// and everything stands in the order of the first start. All constraints hold
// but the order of ports and the orderings across ranks. It takes O(n log n) time
// in the number of nodes and arcs, and does not count the crossings.
func Columns(s *constraints.Set, rank []int32) *normalize.Outline {
	p := newProblem(s, Prices{}, nil)
	seats := p.visit(rank, constraints.Down, nil)
	seats.clustersInOrder = true
	thing := p.seatThings(rank, seats)
	members := p.seatMembers(thing, rank)
	for a, arc := range s.Arcs {
		home := &members[p.Common(p.Nodes[arc.Ends[0]].Cluster, p.Nodes[arc.Ends[1]].Cluster)+1]
		if !arc.Level {
			*home = append(*home, seated{seat: seats.arc(int32(a), 0), item: p.nodes + int32(a)})
		}
	}
	o := &normalize.Outline{Ranks: slices.Max(rank) + 1, Node: make([]int32, p.nodes), Crossings: 1}
	var owners []int32
	add := func(item normalize.Item, arc int32) { o.Items, owners = append(o.Items, item), append(owners, arc) }
	rowOf := func(v int32) int32 { return normalize.RowOfRank(rank[v]) }
	spans := p.Spans(rowOf)
	walk(members, func(m seated) {
		if m.item >= p.nodes {
			a := m.item - p.nodes
			u, v := rowOf(s.Arcs[a].Ends[0]), rowOf(s.Arcs[a].Ends[1])
			add(normalize.Item{Top: min(u, v) + 1, Bottom: max(u, v) - 1, Of: a, Kind: normalize.Line}, a)
			return
		}
		row := rowOf(m.item)
		leg := func(side int32) {
			for _, end := range s.At(m.item) {
				if a := end >> 1; s.Arcs[a].Level && end&1 == side {
					add(normalize.Item{Top: row - 1, Bottom: row - 1, Of: a, Kind: normalize.Line}, a)
				}
			}
		}
		leg(1)
		o.Node[m.item] = int32(len(o.Items))
		add(normalize.Item{Top: row, Bottom: row, Of: m.item}, none)
		leg(0)
	}, func(c, right int32) {
		add(normalize.Item{Top: spans[c].Top, Bottom: spans[c].Bottom, Of: c, Kind: normalize.LeftWall + normalize.Kind(right)}, none)
	})
	o.Trace(len(s.Arcs), owners, func(a int32) bool { return o.Node[s.Arcs[a].Ends[0]] > o.Node[s.Arcs[a].Ends[1]] })
	return o
}

// seatMembers returns the nodes and clusters that lie directly in Root and in each cluster.
func (p *problem) seatMembers(thing []float64, row []int32) [][]seated {
	members := make([][]seated, len(p.Clusters)+1)
	for v, node := range p.Nodes {
		members[node.Cluster+1] = append(members[node.Cluster+1], seated{thing[v], int32(v), row[v]})
	}
	for c, cluster := range p.Clusters {
		members[cluster.Parent+1] = append(members[cluster.Parent+1], seated{seat: thing[int(p.nodes)+c], item: ^int32(c)})
	}
	return members
}

// walk visits the members of all clusters from left to right, with the left (0)
// and right (1) wall around those of each.
func walk(members [][]seated, visit func(seated), wall func(cluster, right int32)) {
	for _, list := range members {
		slices.SortFunc(list, func(a, b seated) int {
			if a.seat != b.seat {
				return cmp.Compare(a.seat, b.seat)
			}
			return int(a.item - b.item)
		})
	}
	for open := []int32{scene.Root}; len(open) > 0; {
		c := open[len(open)-1]
		list := &members[c+1]
		if len(*list) == 0 {
			open = open[:len(open)-1]
			if c != scene.Root {
				wall(c, 1)
			}
			continue
		}
		next := (*list)[0]
		*list = (*list)[1:]
		if next.item < 0 {
			open = append(open, ^next.item)
			wall(^next.item, 0)
		} else {
			visit(next)
		}
	}
}
