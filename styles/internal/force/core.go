package force

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// fromCore lays out the core of the graph, and adds the other nodes to it. The
// core is what remains without the simplicial nodes of degree one and two:
// leaves, and nodes beside an edge. These fit into any drawing of the rest, so
// they need not decide its shape, and adding one to a file reshuffles nothing.
// In a graph with crossings only leaves do, since the edge beside a node may be crossed.
//
// It returns nil if the core is all of the graph or too little of it.
func (b *problem) fromCore() (*layout, error) {
	n := len(b.g.Nodes)
	if len(b.g.Clusters) > 0 || len(b.length) < n {
		return nil, nil
	}
	core := *b.g
	core.Nodes, core.Edges, core.Ranks = nil, nil, nil
	number := make([]int32, n) // in the core, or -1
	flat := planarity.Planar(n, b.bundles.Pairs)
	for v := range int32(n) {
		number[v] = -1
		if !b.isSimplicial(v) || !flat && len(b.ends(v)) > 1 {
			number[v], core.Nodes = int32(len(core.Nodes)), append(core.Nodes, b.g.Nodes[v])
		}
	}
	if size := len(core.Nodes); size == n || n < leastKnown || size < leastCore || float64(size) < coreShare*float64(n) {
		return nil, nil
	}
	for _, e := range b.g.Edges {
		e.Tail, e.Head = number[e.Tail], number[e.Head]
		if min(e.Tail, e.Head) >= 0 {
			core.Edges = append(core.Edges, e)
		}
	}
	c := newProblem(&core, b.req, b.framed)
	inner, err := c.rough()
	if err != nil {
		return nil, err
	}
	w := b.extend(inner, number)
	if w != nil {
		w.anchors = &anchors{at: w.placesOf(number), stiffness: coreStiffness}
		w.open(w.steps() / 2)
		w.anchors = nil
	}
	return w, nil
}

func (b *problem) isSimplicial(v int32) bool {
	ends := b.ends(v)
	return len(ends) == 1 || len(ends) == 2 && b.adjacent(b.other(ends[0]), b.other(ends[1]))
}

// placesOf returns where the nodes of the core are.
func (w *layout) placesOf(number []int32) []geom.Point {
	at := slices.Clone(w.at[:len(number)])
	for v, i := range number {
		if i < 0 {
			at[v] = nowhere
		}
	}
	return at
}

// extend returns the layout of the core with the other nodes added, or nil if
// they would add a crossing to a drawing that has none.
func (b *problem) extend(core *layout, number []int32) *layout {
	n, inCore := int32(len(number)), int32(len(core.g.Nodes))
	at, node := slices.Repeat([]geom.Point{nowhere}, int(n)), make([]int32, inCore)
	for v, i := range number {
		if i >= 0 {
			at[v], node[i] = core.at[i], int32(v)
		}
	}
	w := b.straightLayout(append(at, core.at[inCore:]...))
	// The core's bundles are those between its nodes, in the same order.
	var bundles []int
	for i, p := range b.bundles.Pairs {
		if min(number[p.U], number[p.V]) < 0 {
			continue
		}
		chain := core.chains[len(bundles)]
		bundles, w.chains[i] = append(bundles, i), []int32{p.U}
		for _, v := range chain[1 : len(chain)-1] {
			w.chains[i] = append(w.chains[i], v-inCore+n)
		}
		w.chains[i] = append(w.chains[i], p.V)
	}
	w.link()
	w.insertUnknown()
	if !w.recount() || w.crossings > 0 && core.crossings == 0 {
		return nil
	}
	if core.polyhedral {
		b.polyhedral, b.unit, b.leastSide = true, core.unit, core.leastSide
		for i, v := range node {
			b.half[v], b.disc[v] = core.half[i], true
		}
		for i, bundle := range bundles {
			b.length[bundle] = core.length[i]
		}
		b.measurePaths()
		w.link()
	}
	return w
}
