// Package rank is the second phase of a layered drawing. It takes an oriented
// constraints.Set, and leaves a rank for each node: every arc that constrains
// the ranks points down and has its least length, rank sets hold, and the edges
// and clusters are as short as that allows. Where clusters are blocks, each is ranked
// by its own arcs and then placed whole, and the arcs between them only pull.
//
// It is the network simplex ranking of Gansner, Koutsofios, North and Vo, "A
// technique for drawing directed graphs" (1993). The number of pivots is
// bounded, so a very large graph gets valid ranks that need not be the shortest.
package rank

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// The price of a rank's length.
const (
	perWeight  = 4  // of an edge, times its weight; one more keeps weight=0 from stretching for nothing
	backFactor = 10 // times as much for each rank that a soft arc is too short, as in dot
	perSpan    = 12 // of a cluster: as in dot, it is compact before the edges that leave it are short
)

// Pivots is how many steps a ranking of the given size may take. Each costs up
// to linear time.
func Pivots(size int) int { return min(20*size, 1_000_000_000/(size+1)) }

// Assign returns the rank of each node. Each component starts at rank 0, unless
// a rank set or an earlier picture puts it lower.
func Assign(s *constraints.Set) []int32 {
	r := ranking{Set: s}
	if !s.Blocks || !r.solveBlocks() {
		r.solve()
	}
	if (s.Steady || s.Bare && s.Hints != nil) && r.findLevels() {
		r.solve()
	}
	level := func(a constraints.Arc) bool { return r.rank[a.Ends[0]] == r.rank[a.Ends[1]] }
	if (s.Bars || s.Bare) && slices.ContainsFunc(s.Arcs, level) {
		r.earlier = r.rank
		r.solve()
	}
	return r.rank
}

type ranking struct {
	*constraints.Set
	rank    []int32
	earlier []int32 // if not nil, ranks by which to keep the free arcs from being level
	levels  []int32 // if not nil, the rank of each node in an earlier picture, or None
}

// binding returns the leaders at the upper and lower end of an arc, and whether
// the arc constrains them.
func (r *ranking) binding(a *constraints.Arc) (upper, lower int32, ok bool) {
	upper, lower = r.Nodes[a.Upper()].Leader, r.Nodes[a.Lower()].Leader
	if a.Free && r.earlier != nil && r.earlier[upper] > r.earlier[lower] {
		upper, lower = lower, upper
	}
	return upper, lower, upper != lower && (!a.Free || r.earlier != nil)
}

func price(a *constraints.Arc) int32 { return perWeight*int32(a.Weight) + 1 }

// solve ranks all nodes at once, and reports whether the constraints agree. They do
// for a whole graph, since they follow one order.
func (r *ranking) solve() bool {
	n := int32(len(r.Nodes))
	p := netsimplex.New(len(r.Nodes) + 2*len(r.Clusters))
	p.Grow(len(r.Arcs) + len(r.Above))
	for i := range r.Arcs {
		a := &r.Arcs[i]
		switch upper, lower, ok := r.binding(a); {
		case ok && a.Soft:
			slack := p.Var()
			p.Apart(slack, upper, 0, backFactor*price(a))
			p.Apart(slack, lower, int32(a.MinLen), price(a))
			if a.Against > 0 { // of the ranks that cost the same, dot takes those side by side
				p.Near(upper, lower, int32(a.MinLen)-1, 1)
			}
		case ok:
			p.Apart(upper, lower, int32(a.MinLen), price(a))
		}
	}
	for _, a := range r.Above {
		p.Apart(r.Nodes[a.Upper].Leader, r.Nodes[a.Lower].Leader, a.Gap, 0)
	}
	for _, node := range r.Nodes {
		if c := node.Cluster; c != scene.Root {
			p.Apart(n+2*c, node.Leader, 0, 0)
			p.Apart(node.Leader, n+2*c+1, 0, 0)
		}
	}
	for c := range int32(len(r.Clusters)) {
		p.Apart(n+2*c, n+2*c+1, 0, perSpan)
		if parent := r.Clusters[c].Parent; parent != scene.Root {
			p.Apart(n+2*parent, n+2*c, 0, 0)
			p.Apart(n+2*c+1, n+2*parent+1, 0, 0)
		}
	}
	for _, c := range r.Compound {
		r.clearFrames(p, c)
	}
	r.tieToLevels(p)
	x, ok := p.Solve(Pivots(p.Size()))
	if !ok {
		return false
	}
	r.rank = make([]int32, n)
	for v, node := range r.Nodes {
		r.rank[v] = x[node.Leader]
	}
	r.raiseComponents()
	r.raiseSlack()
	return true
}

// clearFrames prices each rank by which what a compound arc starts at reaches
// down to what it ends at.
func (r *ranking) clearFrames(p *netsimplex.Problem, c constraints.Compound) {
	a, n := &r.Arcs[c.Arc], int32(len(r.Nodes))
	upper, lower, ok := r.binding(a)
	if !ok || a.MinLen == 0 {
		return
	}
	if a.Reversed {
		c.Frames[0], c.Frames[1] = c.Frames[1], c.Frames[0]
	}
	if c.Frames[0] != scene.Root {
		upper = n + 2*c.Frames[0] + 1
	}
	if c.Frames[1] != scene.Root {
		lower = n + 2*c.Frames[1]
	}
	clear := p.Var()
	p.Apart(upper, clear, 1, 0)
	p.Apart(lower, clear, 0, 2*price(a))
}

// raiseComponents moves each group of nodes that only first and last ranks tie
// to the others as far up as it can go.
func (r *ranking) raiseComponents() {
	n := int32(len(r.Nodes))
	of, count := r.groups()
	p := netsimplex.New(count) // how far each group moves down
	top := slices.Repeat([]int32{1<<31 - 1}, count)
	for v := range n {
		top[of[v]] = min(top[of[v]], r.rank[v])
	}
	for v := range n {
		r.rank[v] -= top[of[v]]
	}
	for _, a := range r.Above {
		if of[a.Upper] != of[a.Lower] {
			p.Apart(of[a.Upper], of[a.Lower], r.rank[a.Upper]+a.Gap-r.rank[a.Lower], 0)
		}
	}
	shift, _ := p.Quick() // the ranks before were one solution
	for v := range n {
		r.rank[v] += shift[of[v]]
	}
}

// groups numbers the groups of nodes whose ranks are fixed relative to each other.
func (r *ranking) groups() (of []int32, count int) {
	n := int32(len(r.Nodes))
	joined := sets.New(len(r.Nodes) + len(r.Clusters))
	for i := range r.Arcs {
		if upper, lower, ok := r.binding(&r.Arcs[i]); ok {
			joined.Union(upper, lower)
		}
	}
	anchor := constraints.None
	for v, node := range r.Nodes {
		joined.Union(int32(v), node.Leader)
		if node.Cluster != scene.Root {
			joined.Union(int32(v), n+node.Cluster)
		}
		if r.levels != nil && r.levels[v] != constraints.None {
			anchor = max(anchor, int32(v))
		}
	}
	for v, level := range r.levels {
		if level != constraints.None {
			joined.Union(anchor, int32(v))
		}
	}
	for c, cluster := range r.Clusters {
		if cluster.Parent != scene.Root {
			joined.Union(n+int32(c), n+cluster.Parent)
		}
	}
	return joined.Number()
}

// raiseSlack moves up each node that can go there at no cost, so that it stays
// near its parents, and so that the ranks do not depend on the order of pivots.
func (r *ranking) raiseSlack() {
	if r.earlier != nil {
		return
	}
	floor := make([]int32, len(r.Nodes))
	for _, a := range r.Above {
		floor[a.Lower] = max(floor[a.Lower], r.rank[a.Upper]+a.Gap)
	}
	spans := r.Spans(func(v int32) int32 { return r.rank[v] })
	var slack []int32
	for v, node := range r.Nodes {
		if !node.Pinned && (r.levels == nil || r.levels[v] == constraints.None) {
			slack = append(slack, int32(v))
		}
	}
	slices.SortStableFunc(slack, func(u, v int32) int { return cmp.Compare(r.rank[u], r.rank[v]) })
	for _, v := range slack {
		least, balance := floor[v], int32(0)
		if c := r.Nodes[v].Cluster; c != scene.Root {
			least = max(least, spans[c].Top)
		}
		for _, end := range r.At(v) {
			switch a := &r.Arcs[end>>1]; {
			case a.Free:
			case a.Lower() == v:
				least, balance = max(least, r.rank[a.Upper()]+int32(a.MinLen)), balance+price(a)
			default:
				balance -= price(a)
			}
		}
		if balance >= 0 {
			r.rank[v] = min(least, r.rank[v])
		}
	}
}
