// Package connect answers questions about a graph that need no embedding: its
// components, its connectivity and a colouring.
package connect

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Graph is a simple undirected graph.
type Graph struct{ neighbours [][]int32 }

// New returns the graph of n vertices with the given edges, less loops and repeats.
func New(n int, edges []plane.Edge) *Graph {
	degree := make([]int32, n)
	for _, e := range edges {
		degree[e.U]++
		degree[e.V]++
	}
	store := make([]int32, 2*len(edges))
	lists := make([][]int32, n)
	for v, d := range degree {
		lists[v], store = store[:0:d], store[d:]
	}
	for _, e := range edges {
		if e.U != e.V {
			lists[e.U], lists[e.V] = append(lists[e.U], e.V), append(lists[e.V], e.U)
		}
	}
	for v, list := range lists {
		slices.Sort(list)
		lists[v] = slices.Compact(list)
	}
	return &Graph{lists}
}

// Components returns the number of connected components.
func (g *Graph) Components() (count int) {
	seen := make([]bool, len(g.neighbours))
	var stack []int32
	for root := range seen {
		if seen[root] {
			continue
		}
		count, seen[root] = count+1, true
		for stack = append(stack, int32(root)); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, w := range g.neighbours[v] {
				if !seen[w] {
					seen[w], stack = true, append(stack, w)
				}
			}
		}
	}
	return count
}

// Colours gives each vertex one of k colours, k at most 64. Neighbours differ
// if every subgraph has a vertex of degree below k; for a planar graph k = 6 is
// enough. It colours greedily, in the reverse of an order that removes such
// vertices, in linear time.
func (g *Graph) Colours(k int) []uint8 {
	n := len(g.neighbours)
	degree, order := make([]int, n), make([]int32, 0, n)
	for v, list := range g.neighbours {
		if degree[v] = len(list); degree[v] < k {
			order = append(order, int32(v))
		}
	}
	for i, dense := 0, 0; i < n; i++ {
		for ; i == len(order); dense++ {
			if degree[dense] >= k {
				degree[dense], order = 0, append(order, int32(dense))
			}
		}
		for _, w := range g.neighbours[order[i]] {
			if degree[w]--; degree[w] == k-1 {
				order = append(order, w)
			}
		}
	}
	colours, done := make([]uint8, n), make([]bool, n)
	for i, v := range slices.Backward(order) {
		var taken uint64
		for _, w := range g.neighbours[v] {
			if done[w] {
				taken |= 1 << colours[w]
			}
		}
		c := i % k // so that all colours get used
		for tries := 0; tries < k && taken&(1<<c) != 0; tries++ {
			c = (c + 1) % k
		}
		colours[v], done[v] = uint8(c), true
	}
	return colours
}
