package order

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/isotonic"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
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
	if path := r.path[item]; path < r.arcs {
		a := &r.Arcs[path] // its labels push aside what lies near them, which is one row of those that it passes
		return passingWidth*float64(max(a.Visible, 1)) + float64(a.Texts)/float64(max(abs(r.row[a.Ends[0]]-r.row[a.Ends[1]])-1, 1))
	}
	return passingWidth
}

// tensionOf returns how hard a path pulls its items into line.
func (p *problem) tensionOf(path int32) float64 {
	if path >= p.arcs {
		return wallPull
	}
	return float64(p.tension[path])
}

// figure is about what a drawing measures, in distances between ranks.
type figure struct {
	length   float64 // of all edges
	sideways float64 // the part of that which is due to their slant, and to the bands that grow for it
	bends    float64 // in right angles
	depth    float64 // of the page, across the ranks
	side     float64 // the longer one of the page
}

// prices returns what the figure of r costs: its detours, and how far it outgrows
// the plain drawing.
func (es *estimator) prices(r *Rows) (detours, growth int64) {
	f, plain := es.measure(r), r.plain
	detours = int64(min((f.sideways+float64(bendRanks*f.bends))*float64(r.perDetour), brokenOrder/4))
	if r.stake == 0 {
		return detours, 0
	}
	price := 0.0
	for _, excess := range [...]float64{
		(f.length/plain.length - 1) / mostLonger,
		(f.side/plain.side - 1) / mostLarger,
		(f.depth/plain.depth - 1) / mostDeeper,
		(f.bends - plain.bends) / (plain.bends + float64(freeBends*float64(r.arcs))) / mostBent,
	} {
		if excess > 0 {
			price += float64(excess * excess * excess * r.stake)
		}
	}
	return detours, int64(min(price, brokenOrder/4))
}

// arrange sets x. It packs each row, and then moves the items of one row after
// another as near to the mean of their neighbours as they can get.
func (es *estimator) arrange(r *Rows) {
	es.x = zeroed(es.x, len(r.path))
	for sweep := range estimateSweeps {
		for k := range r.rows {
			if sweep&1 == 1 {
				k = len(r.rows) - 1 - k
			}
			es.settle(r, int32(k))
		}
	}
	r.steps += 8 * estimateSweeps * len(r.path)
}

// measure arranges r and returns its figure.
func (es *estimator) measure(r *Rows) (f figure) {
	es.arrange(r)
	es.sines = zeroed(es.sines, len(r.path))
	left, right := math.Inf(1), math.Inf(-1)
	for row, items := range r.rows {
		if r.count[row] > 0 {
			f.depth++
			first, last := items[0], items[len(items)-1]
			left, right = min(left, es.x[first]-r.width(first)/2), max(right, es.x[last]+r.width(last)/2)
		}
	}
	f.length = 1 // so that it can be divided by
	for _, band := range r.bands {
		widest := 0.0
		for _, s := range band {
			if r.visible(s.path) > 0 {
				widest = max(widest, math.Abs(es.x[s.items[top]]-es.x[s.items[bottom]]))
			}
		}
		drop := max(1, nodeShare+constraints.BandFor(widest)/r.Pitch)
		f.depth += drop - 1
		for _, s := range band {
			if r.visible(s.path) == 0 {
				continue
			}
			run := (es.x[s.items[top]] - es.x[s.items[bottom]]) / r.Pitch
			length := math.Sqrt(float64(drop*drop) + float64(run*run))
			es.sines[s.items[bottom]], f.sideways, f.length = run/length, f.sideways+float64((length-1)*r.tensionOf(s.path)), f.length+length
			if s.items[top] >= r.nodes {
				f.bends += math.Abs(run/length - es.sines[s.items[top]])
			} else {
				f.length -= nodeShare
			}
		}
	}
	f.side = max(f.depth, (right-left)/r.Pitch)
	return f
}

// gather sets the pulls on the items of a row.
func (es *estimator) gather(r *Rows, row int32) {
	es.pulls = zeroed(es.pulls, len(r.rows[row]))
	for side := range 2 {
		band := bandFrom(row, side)
		if band < 0 || int(band) >= len(r.bands) {
			continue
		}
		for _, s := range r.bands[band] {
			weight, p := r.tensionOf(s.path), &es.pulls[r.pos[s.items[side]]]
			p.sum, p.weight = p.sum+float64(weight*es.x[s.items[1-side]]), p.weight+weight
		}
	}
}

func (es *estimator) settle(r *Rows, row int32) {
	items := r.rows[row]
	es.gather(r, row)
	es.row.Reset()
	for i, item := range items {
		p := es.pulls[i]
		es.row.Add((p.sum+float64(idlePull*es.x[item]))/(p.weight+idlePull), p.weight+idlePull, (r.width(items[max(i-1, 0)])+r.width(item))/2, false)
	}
	for i, x := range es.row.Places() {
		es.x[items[i]] = x
	}
}

// centred returns the x of the nodes of the drawing last arranged, from their mean.
func (es *estimator) centred(nodes int32) []float64 {
	x, mean := es.x[:nodes], 0.0
	for _, at := range x {
		mean += at / float64(nodes)
	}
	for v := range x {
		x[v] -= mean
	}
	return x
}

// drift prices how far the nodes of r, which was arranged last, are from home. A
// mirror image costs perShuffle.
func (es *estimator) drift(r *Rows) int64 {
	if r.home == nil {
		return 0
	}
	moved, spread := 0.0, 1.0
	for v, x := range es.centred(r.nodes) {
		moved, spread = moved+math.Abs(x-r.home[v]), spread+math.Abs(x)+math.Abs(r.home[v])
	}
	return int64(r.perShuffle * moved / spread)
}
