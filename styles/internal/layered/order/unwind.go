package order

import (
	"cmp"
	"slices"
)

// exchange is two neighbours in a row whose edges pull them past each other, by so many points.
type exchange struct {
	row   int32
	items [2]int32
	pull  float64
}

// unwind takes the detours out of the best drawing that save no crossing. Sifting knows
// no coordinates, so it lets an edge go round a node to keep the file's order.
func (w *worker) unwind() {
	w.home, w.best.score.estimated = nil, false // so small a change turns no picture over
	r := new(Rows).copyFrom(w.best)
	swap := func(e exchange) {
		a, b := e.items[0], e.items[1]
		r.pos[a], r.pos[b] = r.pos[b], r.pos[a]
		r.rows[e.row][r.pos[a]], r.rows[e.row][r.pos[b]] = a, b
	}
	for pass, gained := 0, true; gained && pass < unwindPasses; pass++ {
		gained = false
		for _, e := range w.exchanges(r) {
			if r.pos[e.items[0]]+1 != r.pos[e.items[1]] {
				continue
			}
			if swap(e); w.offer(r) {
				gained = true
			} else {
				swap(e)
			}
		}
	}
}

// exchanges lists up to mostExchanges that add no crossing, those with the strongest pull first.
func (es *estimator) exchanges(r *Rows) (list []exchange) {
	es.arrange(r)
	var t transposer
	for row, items := range r.rows {
		es.gather(r, int32(row))
		t.list(r, int32(row), top)
		t.list(r, int32(row), bottom)
		for i := int32(1); int(i) < len(items); i++ {
			a, b := es.pulls[i-1], es.pulls[i]
			if a.weight == 0 || b.weight == 0 || max(r.path[items[i-1]], r.path[items[i]]) >= r.arcs {
				continue
			}
			if pull := a.sum/a.weight - b.sum/b.weight; pull > passingWidth/2 && t.gain(i-1, i) >= 0 {
				list = append(list, exchange{int32(row), [2]int32(items[i-1:]), pull})
			}
		}
	}
	slices.SortStableFunc(list, func(a, b exchange) int { return cmp.Compare(b.pull, a.pull) })
	return list[:min(len(list), mostExchanges)]
}
