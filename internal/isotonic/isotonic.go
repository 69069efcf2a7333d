// Package isotonic places points on a line, in a given order and with least
// distances, as near as they can be to where each wants to be: the weighted sum
// of the squared misses is least. It pools adjacent violators (Ayer, Brunk,
// Ewing, Reid and Silverman, 1955), in linear time.
package isotonic

// Row is the points of one line. The zero Row is empty.
type Row struct {
	pools  []pool
	places []float64 // until Places is called, the sum of the distances up to each point
}

// pool is a run of points that press against each other.
type pool struct {
	first       int
	sum, weight float64
}

// Reset empties the row and keeps its memory.
func (r *Row) Reset() { r.pools, r.places = r.pools[:0], r.places[:0] }

// Add appends a point that wants to be at x, with a positive weight. It lies at
// least gap right of the one before, or exactly so far if it is tied to it.
func (r *Row) Add(x, weight, gap float64, tied bool) {
	n := len(r.places)
	if n > 0 {
		gap += r.places[n-1]
	}
	r.places = append(r.places, gap)
	p := pool{n, float64((x - gap) * weight), weight}
	if tied && n > 0 {
		last := &r.pools[len(r.pools)-1]
		last.sum, last.weight = last.sum+p.sum, last.weight+p.weight
		return
	}
	r.press()
	r.pools = append(r.pools, p)
}

// press merges the last pool with those before it while they are out of order.
func (r *Row) press() {
	for n := len(r.pools) - 1; n > 0; n-- {
		p, q := &r.pools[n], &r.pools[n-1]
		if q.sum*p.weight <= p.sum*q.weight {
			return
		}
		q.sum, q.weight, r.pools = q.sum+p.sum, q.weight+p.weight, r.pools[:n]
	}
}

// Places returns the place of each point. The row must then be reset.
func (r *Row) Places() []float64 {
	r.press()
	end := len(r.places)
	for i := len(r.pools) - 1; i >= 0; i-- {
		p := r.pools[i]
		mean := p.sum / p.weight
		for j := p.first; j < end; j++ {
			r.places[j] += mean
		}
		end = p.first
	}
	return r.places
}
