package main

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/testutil/gen"
)

// A family makes graphs of about n nodes.
type family struct {
	name  string
	edges func(n int) []plane.Edge
}

var families = []family{
	{"mesh", mesh},
	{"triangulation", func(n int) []plane.Edge { return gen.Triangulation(n, 1).EdgeList() }},
	{"grid", func(n int) []plane.Edge { return gen.Grid(side(n), side(n)).EdgeList() }},
	{"star", func(n int) []plane.Edge { return gen.Star(n).EdgeList() }},
	{"wheel", func(n int) []plane.Edge { return gen.Wheel(n - 1).EdgeList() }},
	{"path", func(n int) []plane.Edge { return gen.Path(n).EdgeList() }},
	{"nested-triangles", func(n int) []plane.Edge { return gen.NestedTriangles(n / 3).EdgeList() }},
	{"tree", func(n int) []plane.Edge { return gen.Tree(n, 1).EdgeList() }},
	{"components", components},
	{"mesh-plus-50", meshPlus50},
}

func side(n int) int { return int(math.Round(math.Sqrt(float64(n)))) }

// mesh returns a square grid with a random diagonal in each cell. Its edges are
// shuffled, so that neighbours are not neighbours in memory.
func mesh(n int) []plane.Edge {
	r, k := rand.New(rand.NewPCG(1, 1)), int32(side(n))
	edges := gen.Grid(side(n), side(n)).EdgeList()
	for v := range k * (k - 1) {
		if flip := r.Int32N(2); v%k < k-1 {
			edges = append(edges, plane.Edge{U: v + flip, V: v + k + 1 - flip})
		}
	}
	r.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return edges
}

func meshPlus50(n int) []plane.Edge {
	r, edges, nodes := rand.New(rand.NewPCG(1, 2)), mesh(n), int32(side(n)*side(n))
	for range 50 {
		edges = append(edges, plane.Edge{U: r.Int32N(nodes), V: r.Int32N(nodes)})
	}
	return edges
}

func components(n int) (edges []plane.Edge) {
	const size = 5
	piece := gen.Wheel(size - 1).EdgeList()
	for first := int32(0); int(first) < n; first += size {
		for _, e := range piece {
			edges = append(edges, plane.Edge{U: first + e.U, V: first + e.V})
		}
	}
	return edges
}

func writeDOT(w io.Writer, edges []plane.Edge, directed bool) error {
	out := bufio.NewWriter(w)
	header, link := "graph {", "--"
	if directed { // with nodes of one size, which peer.js knows
		header, link = "digraph {\nnode [shape=box, fixedsize=true, fontsize=10];", "->"
	}
	fmt.Fprintln(out, header)
	for _, e := range edges {
		fmt.Fprintf(out, "n%d %s n%d;\n", e.U, link, e.V)
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

// writeAdjacency writes the format that the program planarity reads.
func writeAdjacency(w io.Writer, n int, edges []plane.Edge) error {
	neighbours := make([][]int32, n)
	for _, e := range edges {
		neighbours[e.U], neighbours[e.V] = append(neighbours[e.U], e.V), append(neighbours[e.V], e.U)
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "N=%d\n", n)
	for v, list := range neighbours {
		fmt.Fprintf(out, "%d:", v)
		for _, u := range list {
			fmt.Fprintf(out, " %d", u)
		}
		fmt.Fprintln(out, " -1")
	}
	return out.Flush()
}
