package planarity_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// certify checks whichever certificate the package gives, and reports which.
func certify(t *testing.T, n int, edges []plane.Edge) (planar bool) {
	t.Helper()
	g, ok := planarity.Embed(n, edges)
	k := planarity.Obstacle(n, edges)
	if ok != (k == nil) || ok != planarity.Planar(n, edges) {
		t.Fatalf("Embed, Planar and Obstacle disagree on %v", edges)
	}
	if ok && !isEmbedding(g, n, edges) {
		t.Fatalf("not a plane embedding of %v", edges)
	}
	if !ok && !isKuratowski(k, edges) {
		t.Fatalf("%v is no Kuratowski subgraph of %v", k, edges)
	}
	return ok
}

// isEmbedding checks the rings, and Euler's formula over all components.
func isEmbedding(g *plane.Graph, n int, edges []plane.Edge) bool {
	for i, e := range edges {
		if g.Tail(int32(2*i)) != e.U || g.Head(int32(2*i)) != e.V {
			return false
		}
	}
	seen := make([]bool, n)
	halves, vertices, components := 0, 0, 0
	for root := range int32(n) {
		if seen[root] || g.First(root) == plane.None {
			continue
		}
		components++
		seen[root] = true
		for todo := []int32{root}; len(todo) > 0; todo = todo[1:] {
			vertices++
			for h := range g.Around(todo[0]) {
				if halves++; g.Tail(h) != todo[0] || halves > 2*len(edges) {
					return false
				}
				if w := g.Head(h); !seen[w] {
					seen[w], todo = true, append(todo, w)
				}
			}
		}
	}
	_, faces := g.Faces()
	return halves == 2*len(edges) && vertices-len(edges)+len(faces) == 2*components
}

func isKuratowski(k *planarity.Kuratowski, edges []plane.Edge) bool {
	next := map[int32][]int32{}
	for _, e := range k.Edges {
		u, v := edges[e].U, edges[e].V
		next[u], next[v] = append(next[u], v), append(next[v], u)
	}
	joined, walked := map[[2]int32]bool{}, 0
	for _, b := range k.Branches {
		for _, v := range next[b] {
			for from := b; !slices.Contains(k.Branches, v); walked++ {
				if len(next[v]) != 2 {
					return false
				}
				from, v = v, next[v][0]+next[v][1]-from
			}
			if walked++; v == b || joined[[2]int32{b, v}] {
				return false
			}
			joined[[2]int32{b, v}] = true
		}
	}
	if len(k.Branches) == 6 {
		for pair := range joined {
			if joined[[2]int32{k.Branches[0], pair[0]}] == joined[[2]int32{k.Branches[0], pair[1]}] {
				return false
			}
		}
	}
	return walked == 2*len(k.Edges) && len(joined) == map[int]int{5: 20, 6: 18}[len(k.Branches)]
}

// There are 32,071 labelled planar graphs on six vertices (OEIS A066537).
func TestEveryGraphOnSixVertices(t *testing.T) {
	planar := 0
	for set := range 1 << 15 {
		var edges []plane.Edge
		for u := range int32(6) {
			for v := range u {
				if set>>(u*(u-1)/2+v)&1 == 1 {
					edges = append(edges, plane.Edge{U: u, V: v})
				}
			}
		}
		if certify(t, 6, edges) {
			planar++
		}
	}
	if planar != 32071 {
		t.Errorf("%d planar graphs, want 32071", planar)
	}
}

func TestRandomMultigraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 6000 {
		n := 1 + r.Int32N(40)
		edges := make([]plane.Edge, r.Int32N(2*n+4))
		for i := range edges {
			edges[i] = plane.Edge{U: r.Int32N(n), V: r.Int32N(n)}
		}
		certify(t, int(n), edges)
	}
}

// mesh returns a shuffled side×side grid with a random diagonal in each cell.
func mesh(r *rand.Rand, side int) (int, []plane.Edge) {
	name := r.Perm(side * side)
	var edges []plane.Edge
	join := func(u, v int) { edges = append(edges, plane.Edge{U: int32(name[u]), V: int32(name[v])}) }
	for v := range side * (side - 1) {
		if join(v, v+side); v%side > 0 {
			join(v-1, v)
			d := r.IntN(2)
			join(v-d, v+side-1+d)
		}
	}
	r.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return side * side, edges
}

func TestSubgraphsOfMeshes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 400 {
		n, edges := mesh(r, 2+r.IntN(14))
		if !certify(t, n, edges[r.IntN(len(edges))/2:]) {
			t.Fatal("a planar graph was refused")
		}
	}
}

func TestLargeGraphs(t *testing.T) {
	n, edges := mesh(rand.New(rand.NewPCG(5, 6)), 100)
	if certify(t, n, append(edges, plane.Edge{U: 0, V: 1}, plane.Edge{U: 2, V: 3})) {
		t.Error("a mesh with two long edges passed")
	}
	var ladder, bipyramid []plane.Edge
	for v := range int32(n) {
		rim := plane.Edge{U: v, V: (v + 1) % int32(n)}
		ladder = append(ladder, rim, plane.Edge{U: v, V: (v + int32(n/2)) % int32(n)})
		bipyramid = append(bipyramid, plane.Edge{U: int32(n), V: v}, plane.Edge{U: v, V: int32(n + 1)}, rim)
	}
	if certify(t, n, ladder) || !certify(t, n+2, bipyramid) {
		t.Error("a Möbius ladder is not planar, and a bipyramid is")
	}
}

func BenchmarkEmbed(b *testing.B) {
	n, edges := mesh(rand.New(rand.NewPCG(7, 8)), 316)
	for b.Loop() {
		planarity.Embed(n, edges)
	}
}
