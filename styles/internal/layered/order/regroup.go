package order

import "math"

// regroup makes the moves that sifting cannot within fixed ranks. It turns a cluster
// of the best drawing over, or lets it change places with a sibling, or moves it past
// a node beside it. It returns the new rows.
func (w *worker) regroup() *Rows {
	old := w.best
	seats, c := w.oldSeats(old.row), w.rng.Int32N(int32(len(w.Clusters)))
	reach := func(holds func(v int32) bool) (left, right float64) {
		left, right = math.Inf(1), math.Inf(-1)
		for v := range w.nodes {
			if holds(v) {
				left, right = min(left, seats.node[v]), max(right, seats.node[v])
			}
		}
		return left, right
	}
	own := func(v int32) bool { return w.holds(c, v) }
	left, right := reach(own)
	var beside []int32
	for v := range w.nodes {
		if !own(v) && w.holds(w.Clusters[c].Parent, v) {
			beside = append(beside, v)
		}
	}
	move := func(x float64) float64 { return left + right - x }
	if len(beside) > 0 && w.rng.IntN(3) > 0 {
		v, other := beside[w.rng.IntN(len(beside))], none
		for k := w.Nodes[v].Cluster; k != w.Clusters[c].Parent; k = w.Clusters[k].Parent {
			other = k
		}
		from, to := reach(func(u int32) bool { return u == v || other != none && w.holds(other, u) })
		// The cluster shrinks to a point just beyond the other's middle; only the order counts.
		middle := (from + to) / 2
		middle += math.Copysign(1, middle-(left+right)/2)
		move = func(x float64) float64 { return middle + float64((x-(left+right)/2)/(right-left+1)) }
	}
	for v := range w.nodes {
		if own(v) {
			seats.node[v] = move(seats.node[v])
		}
	}
	passing := seats.arc
	seats.arc = func(a, row int32) float64 {
		switch u, v := w.Arcs[a].Ends[0], w.Arcs[a].Ends[1]; {
		case own(u) && own(v):
			return move(passing(a, row))
		case own(u) || own(v):
			return (seats.node[u] + seats.node[v]) / 2
		}
		return passing(a, row)
	}
	r := w.fill(old.row, seats)
	r.start = old.start
	return r
}

// tryRegrouping moves clusters of the best drawing within so many steps, and sifts each result.
func (w *worker) tryRegrouping(steps int) {
	reserve := w.left - steps
	for stale := 0; stale < regroupPatience*len(w.Clusters) && w.left > reserve && !w.spent() && !w.settled(); stale++ {
		before, r := w.total(w.best), w.regroup()
		w.offer(r)
		w.descend(r, false)
		if w.total(w.best) < before-perDrift {
			stale = 0
		}
	}
}
