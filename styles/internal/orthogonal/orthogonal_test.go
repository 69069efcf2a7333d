package orthogonal

import (
	"math/rand/v2"
	"testing"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/testutil/scenes"
)

// inBlocks returns boxes for the nodes along a diagonal, on which each cluster is one run.
func inBlocks(p *problem) []geom.Rect {
	boxes, next, todo := make([]geom.Rect, p.nodes), 0.0, []int32{p.page()}
	for len(todo) > 0 {
		t := todo[len(todo)-1]
		if todo = append(todo[:len(todo)-1], p.inside[t]...); t < p.nodes {
			boxes[t], next = geom.Around(geom.Pt(next, -next), geom.Size{W: 1, H: 1}), next+2
		}
	}
	return boxes
}

// strangers reports whether a node shares a cell with another, or lies amid the nodes of a cluster that does not hold it.
func strangers(g *scene.Graph, cells []box) bool {
	rect := func(b box) geom.Rect {
		return geom.Span(geom.Pt(float64(b.lo[0]), float64(b.lo[1])), geom.Pt(float64(b.hi[0]), float64(b.hi[1]))).Grow(0.5)
	}
	for v, own := range cells {
		for _, other := range cells[:v] {
			if rect(own).Overlaps(rect(other)) {
				return true
			}
		}
		for c := range int32(len(g.Clusters)) {
			hull := geom.Nothing()
			for u, node := range g.Nodes {
				if scene.Within(g, node.Cluster, c) {
					hull = hull.Union(rect(cells[u]))
				}
			}
			if !scene.Within(g, g.Nodes[v].Cluster, c) && hull.Overlaps(rect(own)) {
				return true
			}
		}
	}
	return false
}

func TestAnnealingKeepsCellsValid(t *testing.T) {
	for seed := range uint64(30) {
		p := untidy(seed)
		start := p.cellsOf(inBlocks(p))
		if strangers(p.Graph, start) || strangers(p.Graph, anneal(newBoard(p, start), rand.New(rand.NewPCG(seed, 0)), 200_000, hot)) {
			t.Errorf("seed %d: the cells are not valid", seed)
		}
	}
}

// The cost is kept up move by move, so taking everything off the board must leave none.
func TestTheRunningCostIsExact(t *testing.T) {
	for seed := range uint64(30) {
		p := untidy(seed)
		b := newBoard(p, p.cellsOf(inBlocks(p)))
		anneal(b, rand.New(rand.NewPCG(seed, 0)), 100_000, hot)
		for i := range int32(len(p.links)) {
			b.lay(i, -1)
		}
		for v := range p.nodes {
			b.put(v, -1)
		}
		for c := p.nodes; c < p.page(); c++ {
			b.cost -= b.framePrice(c)
		}
		for i := range int32(len(p.mates)) {
			b.cost -= b.matesPrice(i)
		}
		if b.cost != 0 {
			t.Errorf("seed %d: an empty board costs %d", seed, b.cost)
		}
	}
}

// untidy returns the problem of a random graph whose nodes were ranked three to a row.
func untidy(seed uint64) *problem {
	g := scenes.Untidy(seed)
	ranked := make([]geom.Rect, len(g.Nodes))
	for v := range ranked {
		ranked[v] = geom.Around(geom.Pt(float64(v%3), float64(-v/3)), geom.Size{})
	}
	return newProblem(g, ranked)
}

func TestASplitRankSetGetsAWarning(t *testing.T) {
	p := untidy(1)
	p.Ranks, p.ahead = []scene.RankSet{{Nodes: []int32{0, 1}}}, 2
	d := scene.NewDrawing(p.Graph)
	if warnings := p.splitRankSet(d); warnings != nil {
		t.Errorf("one row gets %v", warnings)
	}
	d.Nodes[1] = geom.Around(geom.Pt(0, 50), geom.Size{})
	if warnings := p.splitRankSet(d); len(warnings) != 1 {
		t.Errorf("two rows get %v", warnings)
	}
}
