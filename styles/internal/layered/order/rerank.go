package order

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// rerank makes the moves that sifting cannot. It pushes a node of the best drawing
// up or down, with its rank set, its cluster or all that lies beyond it, and with
// whatever must give way. It returns the new rows in about the old order, or nil.
func (w *worker) rerank(v int32) *Rows {
	old, dir := w.best, w.rng.IntN(2)
	sign, by := step(dir), 1+w.rng.Int32N(1+w.rng.Int32N(mostPushed))
	cluster, all := scene.Root, w.rng.IntN(2) == 0
	if w.rng.IntN(2) == 0 {
		cluster = w.Nodes[v].Cluster
	}
	depth := make([]int32, w.nodes) // counted in the direction of the push
	for u, row := range old.row {
		depth[u] = sign * row
		if int32(u) == v || all && depth[u] >= sign*old.row[v] || !all && cluster != scene.Root && w.holds(cluster, int32(u)) {
			depth[u] += by
		}
	}
	p := netsimplex.New(len(depth))
	above := func(upper, lower, gap int32) {
		if dir == constraints.Up {
			upper, lower = lower, upper
		}
		p.Apart(upper, lower, gap, 0)
	}
	for a := range w.arcs {
		if arc, end := &w.Arcs[a], old.upperEnd(a); !arc.Level && !w.turnable(arc) {
			above(w.NodeAt(end), w.NodeAt(end^1), int32(arc.MinLen))
		}
	}
	for _, a := range w.Above {
		above(a.Upper, a.Lower, a.Gap)
	}
	for u, node := range w.Nodes {
		if node.Leader != int32(u) {
			p.Apart(int32(u), node.Leader, 0, 0)
			p.Apart(node.Leader, int32(u), 0, 0)
		}
	}
	p.StartFrom(depth)
	row, _ := p.Quick() // the old rows are one solution
	w.left -= 30 * p.Size()
	for u := range row {
		row[u] *= sign
	}
	if slices.ContainsFunc(w.Arcs, func(a constraints.Arc) bool { return !a.Level && abs(row[a.Ends[0]]-row[a.Ends[1]]) < int32(a.MinLen) }) {
		return nil
	}
	start := slices.Clone(old.start)
	shift := spareRanks - slices.Min(row)
	for u := range row {
		row[u], start[u] = row[u]+shift, start[u]+shift
	}
	r := w.fill(row, w.oldSeats(row))
	r.start = start
	if r.pairPrice(func(int32) {}) >= brokenOrder {
		return nil
	}
	return r
}

// oldSeats seats everything where the best drawing has it, given new rows for the nodes.
func (w *worker) oldSeats(row []int32) seating {
	old := w.best
	w.arrange(old)
	start := make([]int32, w.arcs+1)
	for a := range w.arcs {
		start[a+1] = start[a] + abs(old.row[w.Arcs[a].Ends[0]]-old.row[w.Arcs[a].Ends[1]])
	}
	passing := make([]float64, start[w.arcs]) // the middle of each segment, or its top if that is no node
	for band, segments := range old.bands {
		for _, s := range segments {
			if s.path >= w.arcs {
				continue
			}
			x := w.x[s.items[top]]
			if s.items[top] < w.nodes {
				x = (x + w.x[s.items[bottom]]) / 2
			}
			passing[start[s.path]+int32(band)-old.row[w.NodeAt(old.upperEnd(s.path))]] = x
		}
	}
	return seating{node: slices.Clone(w.x[:w.nodes]), arc: func(a, at int32) float64 {
		u, v := row[w.Arcs[a].Ends[0]], row[w.Arcs[a].Ends[1]]
		own := passing[start[a]:start[a+1]]
		return own[min((int(at-min(u, v))*len(own)+int(abs(u-v))-1)/int(abs(u-v)), len(own)-1)]
	}}
}

// tryReranking pushes suspects of the best drawing while it has crossings, within
// so many steps, and sifts each result.
func (w *worker) tryReranking(steps int) {
	reserve := w.left - steps
	for stale := 0; stale < rerankPatience && w.left > reserve && !w.spent() && !w.settled(); stale++ {
		before := w.best.score.Price
		if before < crossing || w.best.score.Crossings == 0 && !slices.Contains(w.troubled, true) {
			return
		}
		r := w.rerank(w.seeds[0])
		if r == nil {
			continue
		}
		w.offer(r)
		w.descend(r, false)
		if w.best.score.Price < before-perDrift {
			stale = 0
		}
	}
}
