package planarize

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// subgraph is the part of the graph that is embedded without crossings. Every
// cluster is connected in it, through virtual edges if need be.
type subgraph struct {
	links []link
	graph *plane.Graph // edge i is links[i]
}

// link is an input edge or a virtual one.
type link struct {
	plane.Edge
	owner owner
}

func edgesOf(links []link) []plane.Edge {
	edges := make([]plane.Edge, len(links))
	for i, l := range links {
		edges[i] = l.Edge
	}
	return edges
}

func (j *job) inputLinks() []link {
	links := make([]link, len(j.Edges))
	for e, edge := range j.Edges {
		links[e] = link{edge, owner(e)}
	}
	return links
}

func shuffle[T any](j *job, s []T) {
	j.rand.Shuffle(len(s), func(a, b int) { s[a], s[b] = s[b], s[a] })
}

// embedSubgraph picks and embeds a planar subgraph, a different one each time.
func (j *job) embedSubgraph(planar bool) *subgraph {
	links := j.inputLinks()
	if !planar {
		if len(links) > largeGraph && j.ratings == nil {
			j.rateEdges()
			links = j.breadthFirst(links)
		} else {
			shuffle(j, links)
		}
		links = j.planarPart(links)
		if len(links) > largeGraph {
			links = j.breadthFirst(links)
		}
	}
	links, forced := j.augment(links)
	if forced {
		links = j.planarPart(links)
	}
	return &subgraph{links, j.embed(edgesOf(links), planar && !forced)}
}

// breadthFirst lists the links breadth-first, so that a search in the map stays in
// the cache.
func (j *job) breadthFirst(links []link) []link {
	a, sorted := newAdjacency(j.Nodes, edgesOf(links)), make([]link, 0, len(links))
	reached, listed := make([]bool, j.Nodes), make([]bool, len(links))
	var queue []int32
	for root := range int32(j.Nodes) {
		if !reached[root] {
			reached[root], queue = true, append(queue, root)
		}
		for ; len(queue) > 0; queue = queue[1:] {
			for _, h := range a.at(queue[0]) {
				if !listed[h/2] {
					listed[h/2], sorted = true, append(sorted, links[h/2])
				}
				if w := a.head(h); !reached[w] {
					reached[w], queue = true, append(queue, w)
				}
			}
		}
	}
	return sorted
}

// priority ranks the links: those with a low number enter the planar subgraph first.
func (j *job) priority(l link) int {
	switch {
	case l.owner == virtual:
		return maxWeight + 1
	case j.ratings != nil:
		return int(j.ratings[l.owner])
	}
	return int(maxWeight - j.weight(int32(l.owner)))
}

// spanningFirst moves to the front a spanning forest that connects each
// cluster as far as the links do, and returns its size. Earlier links are
// preferred, and both parts keep their order.
func (j *job) spanningFirst(links []link) int {
	order := upTo(len(links))
	if len(j.Parents) > 0 {
		depth := make([]int32, len(links))
		for i, l := range links {
			depth[i] = j.tree.depth(j.home(l.Edge))
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(depth[b], depth[a]) })
	}
	s, spans := sets.New(j.Nodes), make([]bool, len(links))
	for _, i := range order {
		spans[i] = s.Union(links[i].U, links[i].V)
	}
	var rest []link
	size := 0
	for i, l := range links {
		if spans[i] {
			links[size] = l
			size++
		} else {
			rest = append(rest, l)
		}
	}
	copy(links[size:], rest)
	return size
}

// planarPart returns a planar subset of the links, maximal if the steps last.
func (j *job) planarPart(links []link) []link {
	slices.SortStableFunc(links, func(a, b link) int { return j.priority(a) - j.priority(b) })
	size := j.spanningFirst(links)
	kept, rest := links[:size], links[size:]
	g := j.newGrower(j.Nodes, edgesOf(kept), subgraphTests)
	for len(rest) > 0 {
		count := 1
		for count < len(rest) && j.priority(rest[count]) == j.priority(rest[0]) {
			count++
		}
		for _, i := range g.grow(edgesOf(rest[:count]), 1) {
			kept = append(kept, rest[i])
		}
		rest = rest[count:]
	}
	return kept
}

func (j *job) planar(n int, edges []plane.Edge) bool {
	j.Steps -= testSteps * (len(edges) + testOverhead)
	return planarity.Planar(n, edges)
}

// grower adds edges to a planar graph for as long as it stays planar.
type grower struct {
	*job
	n     int
	edges []plane.Edge
	grace int // tests that it may make even when the steps have run out
}

func (j *job) newGrower(n int, edges []plane.Edge, grace int) *grower {
	return &grower{j, n, slices.Clip(edges), grace}
}

// grow tries the offered edges, in items of the given size, and returns the
// items that it took. It tests runs of items at once, halving the run after a
// failure and doubling it after two successes.
func (g *grower) grow(offer []plane.Edge, size int) (taken []int32) {
	items := len(offer) / size
	failed := false
	for at, run := 0, items; at < items && (g.grace > 0 || g.Steps > 0) && g.Ctx.Err() == nil; g.grace-- {
		run = min(run, items-at)
		before := len(g.edges)
		g.edges = append(g.edges, offer[at*size:(at+run)*size]...)
		if g.planar(g.n, g.edges) {
			for range run {
				taken = append(taken, int32(at))
				at++
			}
			if !failed {
				run *= 2
			}
			failed = false
			continue
		}
		g.edges, failed = g.edges[:before], true
		if run == 1 {
			at++
		}
		run = (run + 1) / 2
	}
	return taken
}
