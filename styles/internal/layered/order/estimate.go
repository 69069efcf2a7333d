package order

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/isotonic"
)

// estimator gives a drawing rough coordinates, so that a detour to the side has a price.
type estimator struct {
	x     []float64 // per item
	sines []float64 // of the slant of the segment above each item
	pulls []pull    // by position in a row
	row   isotonic.Row
}

func (r *Rows) width(item int32) float64 {
	if item < r.nodes {
		return float64(r.Nodes[item].Width)
	}
	return passingWidth
}

// detour returns the price of the length and the bends that the edges of r get by
// running sideways. It packs each row, and then moves the items of one row after another
// as near to the mean of their neighbours as they can get.
func (es *estimator) detour(r *Rows) int64 {
	es.x = zeroed(es.x, len(r.path))
	for sweep := range estimateSweeps {
		for k := range r.rows {
			if sweep&1 == 1 {
				k = len(r.rows) - 1 - k
			}
			es.settle(r, int32(k))
		}
	}
	var ranks float64
	es.sines = zeroed(es.sines, len(r.path))
	for _, band := range r.bands {
		for _, s := range band {
			if r.visible(s.path) == 0 {
				continue
			}
			run := (es.x[s.items[top]] - es.x[s.items[bottom]]) / r.Pitch
			length := math.Sqrt(1 + float64(run*run))
			es.sines[s.items[bottom]], ranks = run/length, ranks+length-1
			if s.items[top] >= r.nodes {
				ranks += float64(bendRanks * math.Abs(run/length-es.sines[s.items[top]]))
			}
		}
	}
	r.steps += 8 * estimateSweeps * len(r.path)
	return int64(ranks * float64(r.perRank))
}

func (es *estimator) settle(r *Rows, row int32) {
	items := r.rows[row]
	es.pulls = zeroed(es.pulls, len(items))
	for side := range 2 {
		band := bandFrom(row, side)
		if band < 0 || int(band) >= len(r.bands) {
			continue
		}
		for _, s := range r.bands[band] {
			weight, p := 1.0, &es.pulls[r.pos[s.items[side]]]
			if s.path >= r.arcs {
				weight = wallPull
			}
			p.sum, p.weight = p.sum+float64(weight*es.x[s.items[1-side]]), p.weight+weight
		}
	}
	es.row.Reset()
	for i, item := range items {
		p := es.pulls[i]
		es.row.Add((p.sum+float64(idlePull*es.x[item]))/(p.weight+idlePull), p.weight+idlePull, (r.width(items[max(i-1, 0)])+r.width(item))/2, false)
	}
	for i, x := range es.row.Places() {
		es.x[items[i]] = x
	}
}
