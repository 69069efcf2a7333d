// Package ri draws a graph as an open rectangle-of-influence drawing at
// the real sizes of its nodes: edges are straight, and no third node has its
// centre inside the rectangle that an edge spans. An edge bends only to break a
// filled triangle, or to get past a crossing or a cluster; then each of its
// stretches spans an empty rectangle.
//
// It takes one component of a scene.Graph. It leaves a scene.Drawing, at any
// origin, in which nodes have their own sizes and do not overlap, with a frame
// for each cluster, and a route and a label for each edge.
package ri

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

const none = plane.None

// Draw lays g out as a rectangle-of-influence drawing.
func Draw(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	in := search.NewInstance(g, req, false)
	if l, err := fromLevels(in); err != nil {
		return nil, err
	} else if l != nil {
		d := scene.NewDrawing(g)
		d.Stats = scene.Stats{Method: l.method, Planar: true}
		l.draw(d)
		return d, nil
	}
	l, c, err := search.Search(in, func(c *search.Candidate) (*layout, float64, error) {
		if l := fromHints(in, c); l != nil {
			return l, l.cost() - c.DetourCost, nil
		}
		l, err := start(in, c)
		if err != nil || !in.Searched() {
			return l, 0, err
		}
		l.refine(c)
		return l, l.cost(), nil
	})
	if err != nil {
		return nil, err
	}
	if in.Searched() {
		l.polish(c)
	}
	bent := slices.IndexFunc(l.bends, func(bends []int32) bool { return len(bends) > 0 })
	if req.Strict && (bent >= 0 || c.Map.Crossings > 0) {
		return nil, in.Refusal(c, int32(bent), "a bend")
	}
	d := scene.NewDrawing(g)
	d.Stats = scene.Stats{Method: l.method, Planar: c.Map.Planar, Crossings: c.Map.Crossings}
	l.draw(d)
	return d, nil
}

// refine takes a valid but wasteful layout to a compact one. Linear programs
// move whole groups of nodes, and annealing in between lets single nodes and
// labels find better places, while there is still some air.
func (l *layout) refine(c *search.Candidate) {
	l.rand = rand.New(rand.NewPCG(c.Seed, 0x7269))
	l.prepare()
	l.anneal(c.Steps/8, hot)
	l.compact(1, wideAir)
	l.anneal(c.Steps/2, hot)
	l.compact(1, narrowAir)
	l.anneal(c.Steps/4, warm)
	l.compact(1, 0)
}

// polish finishes the chosen layout. A linear program sees the constraints only as
// they are near the present places, so a large layout shrinks for many rounds.
func (l *layout) polish(c *search.Candidate) {
	span := func() float64 { return l.PageArea(l.page().W(), l.page().H()) }
	rounds := min(max(polishWork/l.Req.Size, leastRounds), mostRounds)
	for before := math.Inf(1); rounds > 0 && span() < worthARound*before; rounds-- {
		before = span()
		l.anneal(c.Steps/4, tepid)
		l.compact(1, 0)
	}
	l.anneal(c.Steps/2, 0)
	l.freeLoops()
	l.mend()
}

// mend removes the overlaps that are left where labels have swung round with
// their edges: by another linear program or, failing that, by enlarging.
func (l *layout) mend() {
	for range 2 {
		if l.violations().overlaps > 0 {
			l.compact(1, mendingAir)
		}
	}
	l.spread()
}
