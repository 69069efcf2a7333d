package planarity

import (
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// Kuratowski is a subdivision of K5 or K3,3: the proof that a graph is not
// planar.
type Kuratowski struct {
	Branches []int32 // the five vertices of degree 4 or the six of degree 3, ascending
	Edges    []int32 // indices into the graph's edges, ascending
}

// Obstacle returns a Kuratowski subgraph, or nil if the graph is planar.
//
// It deletes whole blocks of the edges outside a breadth-first tree for as
// long as the rest stays non-planar, and smooths away what is left of degree
// two or less. The graph shrinks geometrically when few of those edges matter,
// so the usual cost is that of some dozens of planarity tests; only the small
// remainder is tested edge by edge.
func Obstacle(n int, edges []plane.Edge) *Kuratowski {
	if Planar(n, edges) {
		return nil
	}
	c := newCore(n, edges)
	r := rand.New(rand.NewPCG(1, 1))
	for blocks := 2; ; {
		c.smooth()
		spare := c.cotree(r)
		if c.thin(spare, blocks) > len(spare)/4 {
			continue
		}
		if blocks >= len(spare) {
			break
		}
		blocks += (blocks + 1) / 2
	}
	c.smooth()
	all := make([]int32, len(c.edges))
	for i := range all {
		all[i] = int32(i)
	}
	c.thin(all, len(all))

	k := &Kuratowski{}
	degree := make([]uint8, n)
	for _, p := range c.paths {
		for e := p.first; e != none; e = c.next[e] {
			k.Edges = append(k.Edges, e)
			degree[edges[e].U]++
			degree[edges[e].V]++
		}
	}
	slices.Sort(k.Edges)
	for v, d := range degree {
		if d > 2 {
			k.Branches = append(k.Branches, int32(v))
		}
	}
	return k
}

// core is a non-planar graph each edge of which stands for a path of the input.
type core struct {
	n     int
	edges []plane.Edge
	paths []path
	next  []int32 // links the input's edges into paths, in no particular order
}

type path struct{ first, last int32 }

func newCore(n int, edges []plane.Edge) *core {
	c := &core{n, slices.Clone(edges), make([]path, len(edges)), make([]int32, len(edges))}
	for e := range int32(len(edges)) {
		c.paths[e], c.next[e] = path{e, e}, none
	}
	return c
}

// thin splits the candidates into blocks, deletes each block that the graph
// can spare, and returns the number of edges deleted.
func (c *core) thin(candidates []int32, blocks int) int {
	gone := make([]bool, len(c.edges))
	var rest []plane.Edge
	for block := range slices.Chunk(candidates, max((len(candidates)+blocks-1)/blocks, 1)) {
		for _, e := range block {
			gone[e] = true
		}
		rest = rest[:0]
		for e, edge := range c.edges {
			if !gone[e] {
				rest = append(rest, edge)
			}
		}
		if Planar(c.n, rest) {
			for _, e := range block {
				gone[e] = false
			}
		}
	}
	c.drop(gone)
	return len(gone) - len(c.edges)
}

func (c *core) drop(gone []bool) {
	kept := 0
	for e := range gone {
		if !gone[e] {
			c.edges[kept], c.paths[kept] = c.edges[e], c.paths[e]
			kept++
		}
	}
	c.edges, c.paths = c.edges[:kept], c.paths[:kept]
}

// cotree lists the edges outside a breadth-first forest, the farthest first.
// The forest differs from call to call, since one that shuns the obstacle's
// paths leaves nothing to delete.
func (c *core) cotree(r *rand.Rand) []int32 {
	in := newIncidence(c.n, c.edges)
	reached, used := make([]bool, c.n), make([]bool, len(c.edges))
	var queue, spare []int32
	offset := r.IntN(c.n)
	for v := range c.n {
		root := int32((v + offset) % c.n)
		if reached[root] {
			continue
		}
		reached[root], queue = true, append(queue[:0], root)
		first := in.at(root)
		r.Shuffle(len(first), func(i, j int) { first[i], first[j] = first[j], first[i] })
		for i := 0; i < len(queue); i++ {
			for _, o := range in.at(queue[i]) {
				if !reached[o.head] {
					reached[o.head], queue = true, append(queue, o.head)
				} else if !used[o.half/2] {
					spare = append(spare, o.half/2)
				}
				used[o.half/2] = true
			}
		}
	}
	slices.Reverse(spare)
	return spare
}

// smooth removes hanging trees, joins the two edges of every vertex of degree
// two, and renumbers the vertices that remain.
func (c *core) smooth() {
	// The xor of a vertex's half-edges is its last one when only one is left.
	degree, sum := make([]int32, c.n), make([]int32, c.n)
	end := func(h int32) *int32 {
		if h&1 == 0 {
			return &c.edges[h/2].U
		}
		return &c.edges[h/2].V
	}
	for h := range int32(2 * len(c.edges)) {
		degree[*end(h)]++
		sum[*end(h)] ^= h
	}
	gone := make([]bool, len(c.edges))
	for leaf := range int32(c.n) {
		for v := leaf; degree[v] == 1; {
			h := sum[v]
			gone[h/2], degree[v] = true, 0
			v = *end(h ^ 1)
			degree[v]--
			sum[v] ^= h ^ 1
		}
	}
	for h := range int32(2 * len(c.edges)) {
		for v := *end(h); !gone[h/2] && degree[v] == 2; v = *end(h) {
			other := sum[v] ^ h
			gone[other/2], degree[v] = true, 0
			if other == h^1 {
				break
			}
			*end(h) = *end(other ^ 1)
			sum[*end(h)] ^= other ^ 1 ^ h
			p, q := &c.paths[h/2], c.paths[other/2]
			c.next[p.last], p.last = q.first, q.last
		}
	}
	c.drop(gone)
	number := sum
	c.n = 0
	for v, d := range degree {
		if d > 0 {
			number[v] = int32(c.n)
			c.n++
		}
	}
	for i, e := range c.edges {
		c.edges[i] = plane.Edge{U: number[e.U], V: number[e.V]}
	}
}
