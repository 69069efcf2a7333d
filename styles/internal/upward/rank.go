package upward

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// pivots is how many steps a problem of the given size may take.
func pivots(size int) int { return min(20*size, 100_000_000/(size+1)) }

// ranking assigns ranks so that edges are short and point down, as in
// Gansner, Koutsofios, North and Vo's technique.
type ranking struct {
	*model
	group sets.Sets        // nodes that share a rank
	kind  []scene.RankKind // per group
	place []int32          // per group: arcs run from the lesser place to the greater
	drops [][2]int32       // pairs of groups, in the order of their places, that may not share a rank
}

func (m *model) newRanking() *ranking {
	return &ranking{model: m, group: sets.New(len(m.Nodes)), kind: make([]scene.RankKind, len(m.Nodes))}
}

// ranks returns a rank for each node, counted from 0. Rank sets count only if
// wishes is set. Unless root is None, arrows are ignored and the ranks follow
// the file's positions or, without those, spread from that node.
func (m *model) ranks(wishes bool, root int32) []int32 {
	r := m.newRanking()
	if wishes {
		r.joinRankSets()
	}
	switch {
	case root == none:
		r.breakCycles()
	case m.Hints != nil:
		r.placeBy(func(v int32) float64 { return m.hint(v).Y })
	default:
		r.spread(root)
	}
	return r.settle()
}

// settle finds the ranks once the places are set.
func (r *ranking) settle() []int32 {
	rank := r.solve(nil)
	if !r.Flat && slices.ContainsFunc(r.arcs, func(a arc) bool { return rank[a.ends[0]] == rank[a.ends[1]] }) {
		rank = r.solve(rank)
	}
	return rank
}

func (r *ranking) joinRankSets() {
	first := [2]int32{none, none} // a node of the top rank and one of the bottom rank
	for _, set := range r.Ranks {
		if len(set.Nodes) == 0 {
			continue
		}
		for _, v := range set.Nodes {
			r.group.Union(set.Nodes[0], v)
		}
		if set.Kind != scene.RankSame {
			end := &first[(set.Kind-scene.RankMin)/2]
			if *end == none {
				*end = set.Nodes[0]
			}
			r.group.Union(*end, set.Nodes[0])
		}
	}
	for _, a := range r.arcs {
		if !r.Flat && r.group.Find(a.ends[0]) == r.group.Find(a.ends[1]) {
			r.group = sets.New(len(r.Nodes))
			return
		}
	}
	for _, set := range r.Ranks {
		if len(set.Nodes) > 0 {
			g := r.group.Find(set.Nodes[0])
			r.kind[g] = max(r.kind[g], set.Kind)
		}
	}
}

// tier is -1 for the top rank's group, 1 for the bottom rank's, else 0.
func (r *ranking) tier(group int32) int32 { return [...]int32{0, -1, -1, 1, 1}[r.kind[group]] }

// breakCycles orders the groups by depth-first search, sources first, so that
// only the arcs that close a cycle run backwards.
func (r *ranking) breakCycles() {
	n := int32(len(r.Nodes))
	tails := make([]int32, len(r.arcs))
	entered := make([]bool, n)
	for i, a := range r.arcs {
		tail, head := r.group.Find(a.ends[0]), r.group.Find(a.ends[1])
		if tails[i] = none; !a.free && tail != head {
			tails[i], entered[head] = tail, true
		}
	}
	start, out := finish.Group(int(n), tails)
	next := slices.Clone(start)
	seen := make([]bool, n)
	r.place = make([]int32, n)
	place := n
	var stack []int32
	for i := range 2 * n {
		if root := i % n; !seen[root] && (i >= n || !entered[root]) {
			seen[root], stack = true, append(stack, root)
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			if next[v] == start[v+1] {
				place--
				r.place[v], stack = place+n*r.tier(v), stack[:len(stack)-1]
				continue
			}
			if w := r.group.Find(r.arcs[out[next[v]]].ends[1]); !seen[w] {
				seen[w], stack = true, append(stack, w)
			}
			next[v]++
		}
	}
}

// placeBy orders the nodes by their distance from the top.
func (r *ranking) placeBy(depth func(v int32) float64) {
	order := between(nil, -1, int32(len(r.Nodes)))
	slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(depth(u), depth(v)) })
	r.place = make([]int32, len(order))
	for i, v := range order {
		r.place[v] = int32(i)
	}
}

// spread orders the nodes by breadth-first search.
func (r *ranking) spread(root int32) {
	n := int32(len(r.Nodes))
	r.place = make([]int32, n)
	order := make([]int32, 0, n)
	visit := func(v int32) {
		if r.place[v] == 0 {
			order = append(order, v)
			r.place[v] = int32(len(order))
		}
	}
	for i := range n {
		for ; int(i) == len(order); root = (root + 1) % n {
			visit(root)
		}
		for _, end := range r.ends(order[i]) {
			visit(r.nodeAt(end ^ 1))
		}
	}
}

// solve finds the ranks. Given earlier ranks, it also keeps the ends of the
// arcs that are no constraint off each other's rank.
func (r *ranking) solve(earlier []int32) []int32 {
	n := int32(len(r.Nodes))
	p := netsimplex.New(len(r.Nodes) + 2*len(r.Clusters))
	for _, a := range r.arcs {
		u, v := r.group.Find(a.ends[0]), r.group.Find(a.ends[1])
		if u == v || a.free && earlier == nil {
			continue
		}
		if earlier != nil && earlier[u] != earlier[v] {
			if earlier[u] > earlier[v] {
				u, v = v, u
			}
		} else if r.place[u] > r.place[v] {
			u, v = v, u
		}
		p.Apart(u, v, int32(a.minLen), 2*int32(a.pull)+1)
	}
	for _, pair := range r.drops {
		p.Apart(pair[0], pair[1], 1, 0)
	}
	top, bottom := p.Var(), p.Var()
	for v := range n {
		g := r.group.Find(v)
		if c := r.Nodes[v].Cluster; c != scene.Root {
			p.Apart(n+2*c, g, 0, 0)
			p.Apart(g, n+2*c+1, 0, 0)
		}
	}
	for c := range int32(len(r.Clusters)) {
		p.Apart(n+2*c, n+2*c+1, 0, 4)
		if parent := r.Clusters[c].Parent; parent != scene.Root {
			p.Apart(n+2*parent, n+2*c, 0, 0)
			p.Apart(n+2*c+1, n+2*parent+1, 0, 0)
		}
	}
	r.pinExtremes(p, top, bottom)
	x, _ := p.Solve(pivots(len(r.Nodes) + len(r.arcs))) // the arcs follow one order, so they cannot contradict
	rank := make([]int32, n)
	for v := range n {
		rank[v] = x[r.group.Find(v)]
	}
	least := slices.Min(rank)
	for v := range rank {
		rank[v] -= least
	}
	return rank
}

// pinExtremes keeps all groups between top and bottom, and those of rank=min
// and its relatives beyond them.
func (r *ranking) pinExtremes(p *netsimplex.Problem, top, bottom int32) {
	for v := range int32(len(r.Nodes)) {
		if r.group.Find(v) != v {
			continue
		}
		var alone int32
		if r.kind[v] == scene.RankSource || r.kind[v] == scene.RankSink {
			alone = 1
		}
		switch r.tier(v) {
		case -1:
			p.Apart(v, top, alone, 1)
		case 1:
			p.Apart(bottom, v, alone, 1)
		default:
			p.Apart(top, v, 0, 0)
			p.Apart(v, bottom, 0, 0)
		}
	}
	p.Apart(top, bottom, 0, 0)
}
