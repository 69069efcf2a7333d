package upward

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

const (
	// searchLimit is the number of nodes and edges up to which a graph gets
	// an item on every row and a search.
	searchLimit = 20_000
	// itemLimit is the most items that a search starts with.
	itemLimit = 200_000
	// lastResortLimit is the same for a graph too dense to planarize.
	lastResortLimit = 5_000_000
	// budget is the number of steps for one graph, shared by its components.
	budget = 60_000_000
)

// search keeps the best drawing found so far.
type search struct {
	*model
	req    scene.Request
	rng    *rand.Rand
	work   int
	planar bool
	best   *levels
	score  score
}

// Arrange finds the shape of a layered drawing of g.
func Arrange(g *scene.Graph, cfg Config, req scene.Request) (*Sketch, error) {
	s := &search{model: newModel(g, cfg), req: req, rng: rand.New(rand.NewPCG(1, 1))}
	o, err := s.run()
	if err != nil {
		return nil, err
	}
	sketch := o.sketch()
	sketch.Planar = s.planar
	return sketch, nil
}

func (s *search) run() (*outline, error) {
	size := len(s.Nodes) + len(s.Edges)
	share := int(int64(budget) * int64(size) / int64(max(s.req.Size, size)))
	var rank []int32
	if len(s.Nodes)+len(s.arcs) <= searchLimit && s.Order == nil {
		rank = s.firstRanks()
	}
	if rank == nil || s.itemCount(rank) > itemLimit {
		return s.direct()
	}
	s.work = share / 4
	s.followRanks(rank)
	first := s.best
	if s.planar = s.score.crossings == 0 && !slices.ContainsFunc(s.arcs, func(a arc) bool { return a.visible == 0 }); !s.planar {
		s.planar = planarity.Planar(len(s.Nodes), s.Bundles.Pairs)
	}
	if s.unsettled() {
		s.work += share / 4
		s.moveFreely()
	}
	if s.score.crossings > 0 || s.score.backward > 0 && s.isForest() && len(s.Ranks) == 0 {
		s.work = max(s.work, 0) + share/2
		if o, err := s.followEmbeddings(); o != nil || err != nil {
			return o, err
		}
	}
	s.work = share / 5
	s.shiftRanks(first)
	s.work = share / 10
	s.best.tidy()
	return s.best.outline(), s.req.Ctx.Err()
}

// aimless reports whether nothing in the file says which node is above which.
func (m *model) aimless() bool { return !m.Directed && !m.Flat && len(m.Ranks) == 0 }

// unsettled reports whether the best drawing has a crossing, or is needlessly tall.
func (s *search) unsettled() bool {
	ranks := len(s.best.rows) / 2
	return s.score.crossings > 0 || s.aimless() && s.Hints == nil && ranks*ranks > 2*len(s.Nodes) && len(s.arcs) >= len(s.Nodes)
}

// firstRanks follows the arrows if there are any, and else the file's
// positions; or it spreads the ranks from a node with many neighbours.
func (s *search) firstRanks() []int32 {
	if !s.aimless() {
		return s.ranks(true, none)
	}
	hub := int32(0)
	for v := range int32(len(s.Nodes)) {
		if len(s.ends(v)) > len(s.ends(hub)) {
			hub = v
		}
	}
	return s.ranks(false, hub)
}

// direct draws a graph that is too large to search.
func (s *search) direct() (*outline, error) {
	if s.isForest() && s.Order == nil {
		s.planar = true
		return s.sweepForest().outline(), nil
	}
	whole := s.whole()
	pm, err := s.planarized(0, budget/4)
	if limit := new(scene.LimitError); errors.As(err, &limit) {
		if rank := s.ranks(true, none); s.itemCount(rank) <= lastResortLimit {
			s.work = budget
			s.followRanks(rank)
			return s.best.outline(), nil
		}
	}
	if err != nil {
		return nil, err
	}
	s.planar = pm.Planar
	return whole.peel(pm, nil).outline().forArcsOf(s.model), s.req.Ctx.Err()
}

// whole returns the model with one arc for each bundle, ports or not.
func (m *model) whole() *model {
	if len(m.arcs) == len(m.Bundles.Pairs) {
		return m
	}
	w := &model{Graph: m.Graph, Config: m.Config}
	for i := range int32(len(m.Bundles.Pairs)) {
		w.addArc(i, m.Bundles.Edges(i))
	}
	return w
}

func (s *search) planarized(seed uint64, steps int) (*planarize.Map, error) {
	in := planarize.Input{Ctx: s.req.Ctx, Nodes: len(s.Nodes), Edges: s.Bundles.Pairs, Seed: seed, Steps: steps}
	if seed == 0 {
		in.Hints = s.Hints
	}
	if len(s.Edges) > len(in.Edges) {
		for i := range int32(len(in.Edges)) {
			in.Weights = append(in.Weights, int32(len(s.Bundles.Edges(i))))
		}
	}
	for _, c := range s.Clusters {
		in.Parents = append(in.Parents, c.Parent)
	}
	for v := 0; v < len(s.Nodes) && len(s.Clusters) > 0; v++ {
		in.Cluster = append(in.Cluster, s.Nodes[v].Cluster)
	}
	return planarize.Build(in)
}

// backwardCost is what an edge against its arrow costs beside crossings.
func (s *search) backwardCost() int {
	if s.aimless() {
		return 0
	} else if !s.Directed {
		return rowCost
	}
	return crossingCost * s.Patience / 100
}

func (s *search) cost(c score) int { return c.tangle + c.length + c.backward*s.backwardCost() }

// better reports whether a beats b. No crossing beats any.
func (s *search) better(a, b score) bool {
	if (a.crossings == 0) != (b.crossings == 0) {
		return a.crossings == 0
	}
	return s.cost(a) < s.cost(b)
}

// offer keeps l if it beats the best drawing by more than margin.
func (s *search) offer(l *levels, margin int) {
	c := l.score()
	handicapped := c
	if handicapped.length += margin; s.best == nil || s.better(handicapped, s.score) {
		s.best, s.score = new(levels), c
		s.best.copyFrom(l)
	}
}

func (s *search) spent() bool { return s.work <= 0 || s.req.Ctx.Err() != nil }

// followRanks orders the rows without changing any node's rank. The first
// try starts from the file's positions or its order, and wins ties.
func (s *search) followRanks(rank []int32) {
	const tries = 8
	for try := 0; try == 0 || try < tries && s.score.tangle > 0 && !s.spent(); try++ {
		l := s.ordered(rank, s.fileOrder(), try)
		if l.score().tangle > 0 {
			s.improve(l, 0, true)
		}
		l.order = nil
		if l.renumberAll(); try > 0 && s.Hints != nil {
			s.offer(l, crossingCost)
		} else {
			s.offer(l, 0)
		}
	}
}

// ordered fills rows with the given ranks and sweeps them, differently for
// each try.
func (s *search) ordered(rank []int32, order []int16, try int) *levels {
	dir, rng := try&1, s.rng
	if try < 2 {
		rng = nil
	}
	l := s.threaded(rank, rng, &s.work)
	if l.order = order; try == 0 && s.Hints != nil {
		l.arrange(l.hintOrder())
	} else {
		l.arrange(l.visitOrder(dir, rng))
	}
	if len(l.arcs) > 0 {
		l.sorter().untangle(dir)
	}
	return l
}

// improve moves nodes until that has stopped helping, and leaves the best
// drawing it has seen in l.
func (s *search) improve(l *levels, backward int, keepRows bool) {
	const patience = 3
	value := func(c score) int { return c.tangle + c.length + c.backward*backward }
	now, best := new(levels), l.score()
	now.copyFrom(l)
	for stale := 0; stale < patience && !s.spent(); stale++ {
		now.mover(s.rng, backward, keepRows).pass(!keepRows && s.aimless())
		if !keepRows {
			now = now.compacted()
		}
		c := now.score()
		if (c.crossings == 0) == (best.crossings == 0) && value(c) < value(best) || c.crossings == 0 && best.crossings > 0 {
			l.copyFrom(now)
			best, stale = c, -1
		}
		if c.tangle == 0 && (keepRows || c.backward == 0 && !s.aimless()) {
			return
		}
	}
}

// moveFreely lets nodes change their ranks, whatever the file wishes.
func (s *search) moveFreely() {
	const tries = 8
	rank := s.ranks(false, none)
	l := new(levels)
	l.copyFrom(s.best)
	for try := 0; try < tries && s.unsettled() && !s.spent(); try++ {
		if try > 0 {
			if s.aimless() {
				rank = s.ranks(false, s.rng.Int32N(int32(len(s.Nodes))))
			}
			l = s.ordered(rank, nil, try-1)
		}
		backward := s.backwardCost()
		if s.planar && s.Directed && try < tries/2 {
			backward = 4 * crossingCost // first see whether no edge need run backwards
		}
		s.improve(l, backward, false)
		s.offer(l, crossingCost/2)
	}
}

// followEmbeddings tries st-orderings of plane maps. It returns an outline
// only if one is better than the best drawing and too large to work on.
func (s *search) followEmbeddings() (*outline, error) {
	const tries, peels = 4, 6
	if s.isForest() {
		return s.adopt(s.sweepForest().outline()), nil
	}
	if !s.planar && s.score.crossings > planarize.MaxCrossings/10 {
		return nil, nil
	}
	whole := s.whole()
	for try := 0; try == 0 || try < tries && !s.spent(); try++ {
		steps := min(max(s.work, 0)/8, 20_000*len(s.arcs))
		pm, err := s.planarized(uint64(try), steps)
		if limit := new(scene.LimitError); errors.As(err, &limit) {
			return nil, nil
		} else if err != nil {
			return nil, err
		}
		if !s.planar {
			s.work -= 2 * steps
		}
		var best *outline
		var least int
		for i := 0; i == 0 || i < peels && !s.spent(); i++ {
			rng := s.rng
			if try+i == 0 {
				rng = nil
			}
			o := whole.peel(pm.Vary(uint64(i)), rng).outline()
			if cost := s.cost(o.estimate()); best == nil || cost < least {
				best, least = o, cost
			}
			s.work -= 500 * pm.Edges()
		}
		if o := s.adopt(best.forArcsOf(s.model)); o != nil {
			return o, nil
		}
	}
	return nil, nil
}

// adopt improves o and offers it. If o is too large for that, it is returned
// in case it beats the best drawing.
func (s *search) adopt(o *outline) *outline {
	if o.size() > itemLimit {
		if s.better(o.estimate(), s.score) {
			return o
		}
		return nil
	}
	l := o.levels(&s.work)
	backward := s.backwardCost()
	if l.score().crossings == 0 {
		backward = min(backward, crossingCost/4)
	}
	s.improve(l, backward, false)
	s.offer(l, crossingCost/2)
	return nil
}

// estimate scores an outline, walls aside.
func (o *outline) estimate() score {
	c := score{crossings: o.crossings, tangle: o.crossings * crossingCost, length: rowCost * (o.size() + 2*int(o.rows))}
	for _, a := range o.arcs {
		if o.items[o.node[a.ends[0]]].Top > o.items[o.node[a.ends[1]]].Top {
			c.backward += int(a.urge)
		}
	}
	return c
}
