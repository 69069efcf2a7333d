package connect

import "math/rand/v2"

// Connectivity returns the least number of vertices whose removal disconnects
// the graph or leaves one vertex, but no more than most.
//
// This is Even's test (1975): with the vertices in any order, a graph is
// k-connected if each pair among the first k is joined by k disjoint paths, and
// each later vertex has k disjoint paths to earlier ones. In a shuffled order
// the i-th vertex finds earlier ones among about n/i others, so the searches
// visit O(n log n) vertices in all, for a fixed most.
func (g *Graph) Connectivity(most int) int {
	n := len(g.neighbours)
	if n < 2 || g.Components() > 1 {
		return 0
	}
	k := most
	for _, list := range g.neighbours {
		k = min(k, len(list))
	}
	order := rand.New(rand.NewPCG(1, 1)).Perm(n)
	f := fan{g: g, from: make([]int32, n), target: make([]bool, n), seen: make([]int32, 2*n), back: make([]int32, 2*n)}
	for i := 0; i < k; i++ {
		// Paths to a vertex are paths to distinct neighbours of it.
		t := int32(order[i])
		for _, s := range order[:i] {
			adjacent := false
			for _, w := range g.neighbours[t] {
				f.target[w], adjacent = true, adjacent || int(w) == s
			}
			if !adjacent {
				k = f.count(int32(s), k)
			}
			clear(f.target)
		}
	}
	for i, v := range order {
		if i >= k && k > 1 {
			k = f.count(int32(v), k)
		}
		f.target[v] = true
	}
	return k
}

// A fan is a set of paths from one vertex to targets that share no other vertex.
// Its search gives each vertex v an entrance 2v and an exit 2v+1.
type fan struct {
	g      *Graph
	target []bool
	from   []int32 // one more than the vertex before this one on its path; 0 if on none
	used   []int32

	search     int32
	seen, back []int32
	queue      []int32
}

// count returns the size of the largest fan from source, but no more than most.
func (f *fan) count(source int32, most int) (paths int) {
	for paths < most && f.augment(source) {
		paths++
	}
	for _, v := range f.used {
		f.from[v] = 0
	}
	f.used = f.used[:0]
	return paths
}

// augment adds a path by breadth-first search, rerouting others as needed.
func (f *fan) augment(source int32) bool {
	f.search++
	f.queue = append(f.queue[:0], 2*source+1)
	f.seen[2*source], f.seen[2*source+1] = f.search, f.search
	visit := func(next, at int32) {
		if f.seen[next] != f.search {
			f.seen[next], f.back[next], f.queue = f.search, at, append(f.queue, next)
		}
	}
	for i := 0; i < len(f.queue); i++ {
		at := f.queue[i]
		v := at / 2
		switch {
		case at%2 == 0 && f.from[v] == 0:
			visit(at+1, at)
		case at%2 == 0:
			visit(2*(f.from[v]-1)+1, at)
		default:
			if f.from[v] != 0 {
				visit(at-1, at)
			}
			for _, w := range f.g.neighbours[v] {
				if visit(2*w, at); f.target[w] && f.from[w] == 0 {
					f.reroute(source, 2*w)
					return true
				}
			}
		}
	}
	return false
}

// reroute applies the search's path from source to end.
func (f *fan) reroute(source, end int32) {
	for at := end; at != 2*source+1; at = f.back[at] {
		if v, before := at/2, f.back[at]/2; at%2 == 0 && before == v {
			f.from[v] = 0
		} else if at%2 == 0 {
			f.from[v], f.used = before+1, append(f.used, v)
		}
	}
}
