package constraints

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/queue"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// digraph lists the successors of each vertex.
type digraph struct{ start, heads []int32 }

func newDigraph(n int, arcs []Pair) digraph {
	tails := make([]int32, len(arcs))
	for i, a := range arcs {
		tails[i] = a[0]
	}
	start, heads := sets.Group(n, tails)
	for i, a := range heads {
		heads[i] = arcs[a][1]
	}
	return digraph{start, heads}
}

func (g digraph) size() int32          { return int32(len(g.start) - 1) }
func (g digraph) from(v int32) []int32 { return g.heads[g.start[v]:g.start[v+1]] }

// search runs a depth-first search from each of the roots that no earlier one
// reaches. It returns those that it started from, the vertices in postorder,
// and the root of each.
func (g digraph) search(roots []int32) (started, postorder, rootOf []int32) {
	next := slices.Clone(g.start)
	rootOf = slices.Repeat([]int32{None}, int(g.size()))
	postorder = make([]int32, 0, g.size())
	var stack []int32
	for _, root := range roots {
		if rootOf[root] == None {
			rootOf[root], stack, started = root, append(stack, root), append(started, root)
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			if next[v] == g.start[v+1] {
				postorder, stack = append(postorder, v), stack[:len(stack)-1]
				continue
			}
			if w := g.heads[next[v]]; rootOf[w] == None {
				rootOf[w], stack = root, append(stack, w)
			}
			next[v]++
		}
	}
	return started, postorder, rootOf
}

// preorder returns the vertices in the order in which depth-first searches from
// each in turn first reach them.
func (g digraph) preorder() []int32 {
	next, seen, order := slices.Clone(g.start), make([]bool, g.size()), make([]int32, 0, g.size())
	for root := range g.size() {
		for stack := []int32{root}; len(stack) > 0; {
			v := stack[len(stack)-1]
			if !seen[v] {
				seen[v], order = true, append(order, v)
			}
			if next[v] == g.start[v+1] {
				stack = stack[:len(stack)-1]
			} else if next[v]++; !seen[g.heads[next[v]-1]] {
				stack = append(stack, g.heads[next[v]-1])
			}
		}
	}
	return order
}

func upTo(n int) []int32 {
	list := make([]int32, n)
	for i := range list {
		list[i] = int32(i)
	}
	return list
}

// entries returns a vertex of each strongly connected component that no other
// leads to: the one that comes first in a list that holds all vertices.
func (g digraph) entries(list []int32) []int32 {
	roots, _, _ := g.search(list)
	slices.Reverse(roots) // only a later root can lead to an earlier one
	roots, _, _ = g.search(roots)
	slices.Sort(roots)
	return roots
}

// StrongComponents names the strongly connected component of each of n
// vertices, by Kosaraju's two searches, in linear time.
func StrongComponents(n int, arcs []Pair) []int32 {
	_, order, _ := newDigraph(n, arcs).search(upTo(n))
	slices.Reverse(order)
	back := make([]Pair, len(arcs))
	for i, a := range arcs {
		back[i] = Pair{a[1], a[0]}
	}
	_, _, component := newDigraph(n, back).search(order)
	return component
}

// Sequence returns the place of each vertex in an order that follows the firm
// arcs, then the frail ones, and then the given order of all vertices. It is
// Kahn's topological sort; where a cycle stops that, the first vertex that only
// frail arcs hold back goes next. It takes O((n+m) log n) time.
func Sequence(order []int32, firm, frail []Pair) (place []int32) {
	n := len(order)
	graphs := [...]digraph{newDigraph(n, firm), newDigraph(n, frail)}
	waiting := make([][2]int32, n)
	for kind, g := range graphs {
		for _, v := range g.heads {
			waiting[v][kind]++
		}
	}
	priority := make([]int64, n)
	for i, v := range order {
		priority[v] = int64(i)
	}
	var ready queue.Min
	offer := func(v int32) {
		var held int64
		if waiting[v][0] > 0 {
			held = 2
		} else if waiting[v][1] > 0 {
			held = 1
		}
		ready.Push(held<<32|priority[v], v)
	}
	for _, v := range order {
		offer(v)
	}
	place = slices.Repeat([]int32{None}, n)
	for count := int32(0); int(count) < n; {
		v := ready.Pop()
		if place[v] != None {
			continue
		}
		place[v] = count
		count++
		for kind, g := range graphs {
			for _, w := range g.from(v) {
				waiting[w][kind]--
				if waiting[w][kind] == 0 {
					offer(w)
				}
			}
		}
	}
	return place
}
