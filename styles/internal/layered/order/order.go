// Package order is the third phase of a layered drawing. It takes a frozen
// constraints.Set with its ranks, and leaves Rows: the order of nodes, arcs and
// cluster walls along each rank. Clusters are whole, and the Before pairs hold.
// A node may end on another rank than it came with, where that saves more in
// crossings than it costs in length; no constraint on the ranks is ever broken.
//
// The first candidate is a plain Sugiyama drawing: a depth-first start in the
// file's order, and barycentre sweeps. Sifting improves it and a few other
// starts, and the cheapest wins. The search is bounded by a count of steps, and
// gives the same result on any number of processors.
package order

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// Config is what a layout asks of the search.
type Config struct {
	Ctx context.Context
	Prices
	Seed  uint64
	Steps int // for each of the two workers
	// Upward, if not nil, is asked for a further start when crossings remain. It
	// returns nil, or an outline in which every arc points the way that it should.
	Upward func() *normalize.Outline
}

// worker runs one of two independent searches.
type worker struct {
	assessor
	estimator
	*problem
	cfg   Config
	rng   *rand.Rand
	best  *Rows
	left  int // steps
	seeds []int32
	group []int32
}

func (p *problem) newWorker(cfg Config, index uint64) *worker {
	return &worker{problem: p, cfg: cfg, rng: rand.New(rand.NewPCG(cfg.Seed, index)), left: cfg.Steps}
}

// Search orders the ranks of s.
func Search(s *constraints.Set, rank []int32, cfg Config) *Rows {
	p := newProblem(s, cfg.Prices, rank)
	row := make([]int32, len(rank))
	for v := range row {
		row[v] = rank[v] + spareRanks
	}
	if s.Steady {
		return p.newWorker(cfg, 0).keep(p.fill(row, p.hinted(row)))
	}
	workers := [...]*worker{p.newWorker(cfg, 0), p.newWorker(cfg, 1)}
	first := workers[0].start(row, 0)
	p.priceLength(first)
	p.priceRows(row, first.score.Crossings)
	var plain *Rows // in the file's order, unswept
	if p.firm && s.Hints == nil && cfg.Seed == 0 && first.score.Price > 0 {
		seats := p.visit(row, constraints.Down, nil)
		seats.clustersInOrder = true
		plain = p.fill(row, seats)
		workers[1].arrange(plain)
		p.home = slices.Clone(workers[1].centred(p.nodes))
	}
	workers[0].offer(first)
	if len(first.path) > soloItems && first.score.Crossings > len(first.path) {
		workers[0].left += cfg.Steps * soloTenths / 10
		workers[0].descend(first, false)
		return workers[0].best
	}
	if workers[0].settled() || workers[0].spent() {
		return workers[0].tidy(first)
	}
	both(func(i int) {
		if i == 1 && cfg.Upward != nil && s.Hints == nil && !p.firm {
			workers[i].tryOutline(cfg.Upward(), row)
		}
		if i == 1 && plain != nil {
			workers[i].offer(plain)
			workers[i].descend(plain, false)
		}
		workers[i].tryStarts(row, i, first)
	})
	leader := refine(workers)
	return leader.tidy(leader.best)
}

// Improve sifts an outline of s, which may have any arc point either way. It
// returns nil if the ends of an arc share a rank in it.
func Improve(s *constraints.Set, o *normalize.Outline, cfg Config) *Rows {
	p := newProblem(s, cfg.Prices, nil)
	w, r := p.newWorker(cfg, 0), p.rowsOf(o)
	if r == nil {
		return nil
	}
	if s.Steady {
		return w.keep(r)
	}
	w.offer(r)
	w.descend(r, true)
	w.anneal(w.left)
	return w.tidy(w.best)
}

// rowsOf returns the rows of an outline, or nil if the ends of an arc share a rank in it.
func (p *problem) rowsOf(o *normalize.Outline) *Rows {
	row, seats := make([]int32, p.nodes), seating{node: make([]float64, p.nodes)}
	for v, item := range o.Node {
		row[v], seats.node[v] = normalize.RankOfRow(o.Items[item].Top)+spareRanks, float64(item)
	}
	if slices.ContainsFunc(p.Arcs, func(a constraints.Arc) bool { return row[a.Ends[0]] == row[a.Ends[1]] }) {
		return nil
	}
	seats.arc = func(a, at int32) float64 {
		at, path := normalize.RowOfRank(at-spareRanks), o.Path(a)
		return float64(path[slices.IndexFunc(path, func(i int32) bool { return o.Items[i].Top <= at && at <= o.Items[i].Bottom })])
	}
	return p.fill(row, seats)
}

// tryOutline sifts an outline, if there is one, as a drawing whose nodes had the given rows first.
func (w *worker) tryOutline(o *normalize.Outline, start []int32) {
	if o == nil {
		return
	}
	if r := w.rowsOf(o); r != nil {
		r.start = start
		w.offer(r)
		w.descend(r, false)
	}
}

// Score returns how good the drawing is.
func (r *Rows) Score() Score { return r.score }

func both(work func(i int)) {
	var group sync.WaitGroup
	group.Go(func() { work(1) })
	work(0)
	group.Wait()
}

func cheaper(workers [2]*worker) *worker {
	if workers[1].best != nil && workers[0].beatenBy(workers[1].best) {
		return workers[1]
	}
	return workers[0]
}

func (w *worker) spent() bool { return w.left <= 0 || w.cfg.Ctx.Err() != nil }

func (w *worker) charge(r *Rows) { w.left, r.steps = w.left-r.steps, 0 }

// offer scores r, and keeps a copy if it is the best so far.
func (w *worker) offer(r *Rows) (better bool) {
	w.assess(r)
	better = w.best == nil || w.beatenBy(r)
	w.charge(r)
	if !better {
		return false
	}
	if w.best == nil {
		w.best = new(Rows)
	}
	w.best.copyFrom(r)
	return true
}

// beatenBy reports whether r, which is scored, costs less than the best drawing.
func (w *worker) beatenBy(r *Rows) bool {
	least := w.total(w.best)
	w.charge(w.best)
	return r.score.Price < least && w.total(r) < least
}

// refine spends the remaining steps in rounds, and returns the worker with the better
// drawing. After each round both go on from that.
func refine(workers [2]*worker) *worker {
	leader := cheaper(workers)
	steps := int64(leader.cfg.Steps)
	more := min(steps*int64(leader.best.score.Crossings)/tangledCrossings, steps*tangledTenths/10, tangledSteps-steps)
	for _, w := range workers {
		if more > 0 && !w.CrossingsFirst && !w.firm {
			w.left += int(more)
		}
		if w.firm && leader.best.score.cost[framesTerm] >= trespass {
			w.left = max(w.left, trespassSteps)
		}
	}
	for round, stale := 0, 0; round < rounds && stale < staleRounds && !leader.settled(); round++ {
		before := leader.best.score.Price
		both(func(i int) {
			if w := workers[i]; w.best != nil {
				share := w.left / (rounds - round)
				reserve := w.left - share
				if w.firm {
					w.tryRegrouping(share / 10 * (10 - annealTenths))
					w.anneal(w.left - reserve)
					return
				}
				w.anneal(share / 10 * annealTenths)
				w.tryReranking(w.left - reserve)
			}
		})
		leader = cheaper(workers)
		for _, w := range workers {
			if w != leader && w.best != nil {
				w.best.copyFrom(leader.best)
			}
		}
		if stale++; leader.best.score.Price <= before-perDrift {
			stale = 0
		}
	}
	return leader
}

// suspects lists, in a random order, the nodes that the drawing last scored
// could gain by moving: those with an arc in trouble or off their first rank.
func (w *worker) suspects(all bool) []int32 {
	w.seeds = w.seeds[:0]
	for v, troubled := range w.troubled {
		if troubled || all || w.Rows.row[v] != w.Rows.start[v] {
			w.seeds = append(w.seeds, int32(v))
		}
	}
	w.rng.Shuffle(len(w.seeds), func(i, j int) { w.seeds[i], w.seeds[j] = w.seeds[j], w.seeds[i] })
	return w.seeds
}

// settled reports whether the best drawing leaves nothing to gain.
func (w *worker) settled() bool {
	w.assess(w.best)
	return len(w.suspects(false)) == 0
}

// start returns the swept drawing of one try. The first two follow the file.
func (w *worker) start(row []int32, try int) *Rows {
	dir, rng := try&1, w.rng
	if try < 2 && w.cfg.Seed == 0 {
		rng = nil
	}
	var seats seating
	if try == 0 && w.Hints != nil {
		seats = w.hinted(row)
	} else {
		seats = w.visit(row, dir, rng)
		seats.clustersInOrder = try == 0 && rng == nil
	}
	r := w.fill(row, seats)
	sweeps := min(max(w.left/(sweepSteps*len(r.path)), leastSweeps), mostSweeps)
	if len(r.path) > soloItems {
		sweeps = leastSweeps
	}
	r.sweep(dir, sweeps)
	return r
}

// tryStarts sifts every other start, from the given one on, within a share of the steps.
func (w *worker) tryStarts(row []int32, try int, first *Rows) {
	reserve := w.cfg.Steps - w.cfg.Steps/startShare
	starts := mostStarts
	if w.Hints != nil { // the file's arrangement is the one to improve
		starts = 1
	}
	for ; try < starts && (try < 2 || w.left > reserve && !w.spent() && !w.settled()); try += 2 {
		r := first
		if try > 0 {
			r = w.start(row, try)
		}
		w.offer(r)
		w.descend(r, false)
	}
}

// descend moves single nodes of r, which was scored last, until that gains little.
func (w *worker) descend(r *Rows, all bool) {
	s := newSifter(r, w.rng)
	allowed := int64(0) // a move that changes nothing may open the way for one that does
	if all {
		allowed = -1
	}
	for gained := true; gained && !w.spent(); {
		before := r.score.Price
		for _, v := range w.suspects(all) {
			if r.steps >= w.left {
				break
			}
			s.move([]int32{v}, allowed)
		}
		w.offer(r)
		gain := before - r.score.Price
		gained = gain > before/worthwhile && gain > catchUp*(r.score.Price-w.best.score.Price)
	}
}

// anneal moves groups of nodes in a copy of the best drawing. It accepts a little
// loss, less and less, and stops when it has found nothing for long.
func (w *worker) anneal(steps int) {
	if w.spent() || steps == 0 {
		return
	}
	reserve := w.left - steps
	r := new(Rows).copyFrom(w.best)
	s := newSifter(r, w.rng)
	w.assess(r)
	patience := min(patienceBase+patiencePerCrossing*r.score.Crossings, patiencePerNode*int(r.nodes))
	price := r.score.Price
	record := price
	for stale := 0; stale < patience && w.left > reserve && !w.spent(); {
		suspects := w.suspects(false)
		if len(suspects) == 0 {
			return
		}
		heat := hottest * int64(w.left-reserve) / int64(steps)
		for _, v := range suspects {
			price += s.move(w.around(v), w.rng.Int64N(heat+1))
			stale++
			if price < record-perDrift && r.nodes < eagerNodes || r.steps >= w.left-reserve {
				break
			}
		}
		before := w.best.score.Price
		if w.offer(r) && before-r.score.Price >= perDrift {
			stale = 0
		}
		price, record = r.score.Price, min(record, r.score.Price)
	}
}

// around returns v and a few nodes near it, each after one of its neighbours,
// those that have a neighbour outside first.
func (w *worker) around(v int32) []int32 {
	w.group = append(w.group[:0], v)
	arcs := len(w.At(v))
	for range w.rng.IntN(1 + w.rng.IntN(2*mostLifted)) {
		ends := w.At(w.group[w.rng.IntN(len(w.group))])
		if len(ends) == 0 || len(w.group) == mostLifted {
			break
		}
		u := w.NodeAt(ends[w.rng.IntN(len(ends))] ^ 1)
		if arcs+len(w.At(u)) <= mostLiftedArcs && !slices.Contains(w.group, u) {
			w.group, arcs = append(w.group, u), arcs+len(w.At(u))
		}
	}
	group := w.group
	w.rng.Shuffle(len(group), func(i, j int) { group[i], group[j] = group[j], group[i] })
	for i := range group {
		anchored := slices.IndexFunc(group[i:], func(u int32) bool {
			return slices.ContainsFunc(w.At(u), func(end int32) bool { return !slices.Contains(group[i:], w.NodeAt(end^1)) })
		})
		if anchored > 0 {
			group[i], group[i+anchored] = group[i+anchored], group[i]
		}
	}
	return group
}

// tidy brings a drawing as near to the file's order as it gets for nothing: by
// turning it over, and by moving single nodes. Then it unwinds a diagram's detours.
func (w *worker) tidy(r *Rows) *Rows {
	if len(r.Arcs) < 2 || r.score.Price == 0 && len(r.path) == int(r.nodes) {
		return r
	}
	w.left = w.cfg.Steps / tidyShare
	r = new(Rows).copyFrom(r)
	if w.Hints == nil && (w.firm || len(r.path)*sweepSteps < w.cfg.Steps) {
		r.mirror()
		if !w.offer(r) {
			r.mirror()
			w.assess(r)
		}
		w.descend(r, true)
	}
	if w.Hints == nil && w.firm {
		w.unwind()
	}
	return w.best
}

// keep finds places for what an earlier picture lacks, and leaves the rest as it
// is, but for arcs whose routes are unknown or cross more than they need.
func (w *worker) keep(r *Rows) *Rows {
	w.offer(r)
	s := newSifter(r, w.rng)
	for range keepPasses {
		for v := int32(0); v < r.nodes && r.steps < w.left; v++ {
			if !w.Hinted(v) || r.score.Price >= brokenOrder && w.troubled[v] {
				s.move([]int32{v}, 0)
			}
		}
		w.offer(r)
		for _, v := range w.suspects(false) {
			if r.steps < w.left {
				s.reroute(v)
			}
		}
		w.offer(r)
	}
	return w.best
}
