// Package ri draws a graph as an open rectangle-of-influence drawing at
// the real sizes of its nodes: edges are straight, and no third node has its
// centre inside the rectangle that an edge spans. An edge bends only to break a
// filled triangle, or to get past a crossing or a cluster; then each of its
// stretches spans an empty rectangle.
package ri

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

const none = plane.None

// Draw lays g out as a rectangle-of-influence drawing.
func Draw(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	b := search.NewBrief(g, req, false)
	k, c, err := search.Search(b, func(c *search.Candidate) (*sketch, float64, error) {
		if k := fromHints(b, c); k != nil {
			return k, k.cost() - c.Flaws, nil
		}
		k, err := start(b, c)
		if err != nil || !b.Searched() {
			return k, 0, err
		}
		k.refine(c)
		return k, k.cost(), nil
	})
	if err != nil {
		return nil, err
	}
	if b.Searched() {
		k.polish(c)
	}
	bent := slices.IndexFunc(k.bends, func(bends []int32) bool { return len(bends) > 0 })
	if req.Strict && (bent >= 0 || c.Map.Crossings > 0) {
		return nil, b.Refusal(c, int32(bent), "a bend")
	}
	d := scene.NewDrawing(g)
	d.Stats = scene.Stats{Method: cmp.Or(req.Method, "transversal"), Planar: c.Map.Planar, Crossings: b.Crossings(c.Plan)}
	k.draw(d)
	finish.Ports(g, d)
	return d, nil
}

// refine takes a valid but wasteful sketch to a compact one. Linear programs
// move whole groups of nodes, and annealing in between lets single nodes and
// labels find better places, while there is still some air.
func (k *sketch) refine(c *search.Candidate) {
	k.rand = rand.New(rand.NewPCG(c.Seed, 0x7269))
	k.prepare()
	k.anneal(c.Steps/8, 0.3)
	k.compact(1, 16)
	k.anneal(c.Steps/2, 0.3)
	k.compact(1, 8)
	k.anneal(c.Steps/4, 0.15)
	k.compact(1, 0)
}

// polish finishes the chosen sketch. A linear program sees the limits only as
// they are near the present places, so a large sketch shrinks for many rounds.
func (k *sketch) polish(c *search.Candidate) {
	span := func() float64 { return k.Span(k.page().W(), k.page().H()) }
	rounds := min(max(1800/k.Req.Size, 2), 10)
	for before := math.Inf(1); rounds > 0 && span() < 0.95*before; rounds-- {
		before = span()
		k.anneal(c.Steps/4, 0.1)
		k.compact(1, 0)
	}
	k.anneal(c.Steps/2, 0)
	k.freeLoops()
	k.mend()
}

// mend removes the overlaps that are left where labels have swung round with
// their edges: by another linear program or, failing that, by enlarging.
func (k *sketch) mend() {
	for range 2 {
		if k.survey().overlaps > 0 {
			k.compact(1, 4)
		}
	}
	k.spread()
}
