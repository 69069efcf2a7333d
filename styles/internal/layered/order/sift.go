package order

import (
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// sifter improves a drawing by lifting a few neighbouring nodes out with their
// arcs, and putting each back in the row and the gap where its arcs cost least.
// For one node that is the step of grid sifting (Bachmaier, Brunner and Gleißner,
// "Grid sifting: leveling and crossing reduction", 2012), except that each arc
// takes its own cheapest route. A move is scored by its difference, and taken
// back if it costs more. No move breaks a constraint on the ranks.
type sifter struct {
	router
	rng     *rand.Rand
	present []bool             // per arc: it is in the bands
	window  []constraints.Span // per node: the rows that rank sets and its cluster leave it

	lifted  []int32 // the nodes of the move
	was     []int32 // the row of each node before the move
	totals  [][]int64
	ways    []levelWay
	journal journal
}

// journal is what it takes to undo a move.
type journal struct {
	touched      []int32
	saved        []bool // per row
	rows         [][]int32
	bands        [][]segment
	freed, taken []int32 // items
	arcs         []int32
	lanes        []uint8 // two for each of arcs
}

func newSifter(r *Rows, rng *rand.Rand) *sifter {
	s := &sifter{router: router{Rows: r}, rng: rng, was: slices.Clone(r.row), present: slices.Repeat([]bool{true}, int(r.arcs))}
	s.journal = journal{saved: make([]bool, len(r.rows)), rows: make([][]int32, len(r.rows)), bands: make([][]segment, len(r.rows))}
	spans := slices.Repeat([]constraints.Span{{Top: int32(len(r.rows)), Bottom: none}}, len(r.Clusters))
	for row := int32(0); int(row) < len(r.rows) && len(spans) > 0; row++ {
		for _, item := range r.rows[row] {
			if c, _, ok := r.wall(r.path[item]); ok {
				spans[c] = constraints.Span{Top: min(spans[c].Top, row), Bottom: row}
			}
		}
	}
	s.window = make([]constraints.Span, r.nodes)
	for v, node := range r.Nodes {
		switch {
		case node.Pinned:
			s.window[v] = constraints.Span{Top: r.row[v], Bottom: r.row[v]}
		case node.Cluster != none:
			s.window[v] = spans[node.Cluster]
		default:
			s.window[v].Bottom = int32(len(r.rows)) - 1
		}
	}
	for _, a := range r.Above {
		if r.Nodes[a.Upper].Pinned {
			s.window[a.Lower].Top = max(s.window[a.Lower].Top, r.row[a.Upper]+a.Gap)
		}
		if r.Nodes[a.Lower].Pinned {
			s.window[a.Upper].Bottom = min(s.window[a.Upper].Bottom, r.row[a.Lower]-a.Gap)
		}
	}
	return s
}

// touch saves a row and the band below it before they first change.
func (s *sifter) touch(row int32) {
	j := &s.journal
	if j.saved[row] {
		return
	}
	j.saved[row], j.touched = true, append(j.touched, row)
	j.rows[row] = append(j.rows[row][:0], s.rows[row]...)
	if int(row) < len(s.bands) {
		j.bands[row] = append(j.bands[row][:0], s.bands[row]...)
	}
	s.steps += 4 + len(s.rows[row])/4
}

func (s *sifter) insert(item, row, gap int32) {
	s.touch(row)
	s.rows[row] = slices.Insert(s.rows[row], int(gap), item)
	s.renumber(row, gap)
	s.steps += 4 + len(s.rows[row])/4
}

func (s *sifter) remove(item, row int32) {
	s.touch(row)
	at := s.pos[item]
	s.rows[row] = slices.Delete(s.rows[row], int(at), int(at)+1)
	s.renumber(row, at)
	s.steps += 4 + len(s.rows[row])/4
}

// settle ends a move: it keeps it or takes it back.
func (s *sifter) settle(keep bool) {
	j := &s.journal
	for _, row := range j.touched {
		j.saved[row] = false
		if keep {
			continue
		}
		s.rows[row], j.rows[row] = j.rows[row], s.rows[row]
		s.renumber(row, 0)
		if int(row) < len(s.bands) {
			s.bands[row], j.bands[row] = j.bands[row], s.bands[row]
		}
	}
	for _, v := range s.lifted {
		if !keep {
			s.setRow(v, s.was[v])
		}
		s.was[v] = s.row[v]
	}
	for i, a := range j.arcs {
		s.present[a] = true
		if !keep && s.lane != nil {
			copy(s.lane[2*a:], j.lanes[2*i:2*i+2])
		}
	}
	if keep {
		s.spare = append(s.spare, j.freed...)
	} else {
		s.spare = append(s.spare, j.taken...)
	}
	j.touched, j.freed, j.taken, j.arcs, j.lanes = j.touched[:0], j.freed[:0], j.taken[:0], j.arcs[:0], j.lanes[:0]
	s.lifted = s.lifted[:0]
}

func (s *sifter) setRow(v, row int32) {
	if s.row[v] != none {
		s.count[s.row[v]]--
	}
	s.row[v] = row
	if row != none {
		s.count[row]++
	}
}

// endPrices returns what arc a costs apart from its segments and tolls.
func (s *sifter) endPrices(a int32) int64 {
	price := s.ownPrice(a)
	for end := 2 * a; end < 2*a+2 && s.ported != nil; end++ {
		hooks, _ := s.hookPrice(end, func(other int32) bool { return s.present[other] })
		price += hooks
	}
	return price
}

// liftArc takes an arc out and returns what it cost, level arcs aside.
func (s *sifter) liftArc(a int32) (price int64) {
	j := &s.journal
	s.present[a], j.arcs = false, append(j.arcs, a)
	if s.lane != nil {
		j.lanes = append(j.lanes, s.lane[2*a:2*a+2]...)
	}
	end := s.upperEnd(a)
	first, last := s.row[s.NodeAt(end)], s.row[s.NodeAt(end^1)]
	for row := first; row < last; row++ {
		s.touch(row)
		band := s.bands[row]
		i := slices.IndexFunc(band, func(t segment) bool { return t.path == a })
		own := band[i]
		band[i] = band[len(band)-1]
		s.bands[row] = band[:len(band)-1]
		price += s.segmentPrice(&own, s.bands[row])
		if row > first {
			price += s.passageAt(a, row, s.pos[own.items[top]])
			s.remove(own.items[top], row)
			j.freed = append(j.freed, own.items[top])
		}
	}
	return price + s.endPrices(a)
}

// passageAt returns what it costs that arc a lies in the cluster at a gap.
func (s *sifter) passageAt(a, row, gap int32) int64 {
	for i := gap - 1; i >= 0 && len(s.Clusters) > 0; i-- {
		c, right, ok := s.wall(s.path[s.rows[row][i]])
		if ok && right {
			return s.passagePrice(a, s.Clusters[c].Parent)
		} else if ok {
			return s.passagePrice(a, c)
		}
	}
	return 0
}

// levelToll returns the part of a route's price that is for the level arcs that
// it passes, which sharedPrice counts.
func (s *sifter) levelToll(a, first int32) (price int64) {
	for _, b := range s.level {
		u, v := s.Arcs[b].Ends[0], s.Arcs[b].Ends[1]
		i := s.row[u] - first
		if s.row[u] == s.row[v] && i >= 0 && int(i) < len(s.gaps) && min(s.pos[u], s.pos[v]) < s.gaps[i] && s.gaps[i] <= max(s.pos[u], s.pos[v]) {
			price += s.crossingPrice(a, b)
		}
	}
	return price
}

// putArc gives an arc its cheapest lanes and route, and returns what it costs.
func (s *sifter) putArc(a int32) int64 {
	s.chooseLanes(a)
	price := s.find(a) + s.endPrices(a)
	end := s.upperEnd(a)
	first := s.row[s.NodeAt(end)]
	price -= s.levelToll(a, first+1)
	s.touch(first)
	s.inner = s.inner[:0]
	for i, gap := range s.gaps {
		item := s.newItem(a)
		s.inner, s.journal.taken = append(s.inner, item), append(s.journal.taken, item)
		s.insert(item, first+1+int32(i), gap)
	}
	s.link(a, s.inner)
	s.present[a] = true
	return price
}

// chooseLanes tries each side for the ends of an arc that could take either.
func (s *sifter) chooseLanes(a int32) {
	if s.lane == nil {
		return
	}
	end := s.upperEnd(a)
	upper, lower := s.Ends[end].Keys[constraints.Down], s.Ends[end^1].Keys[constraints.Up]
	if upper[0] == upper[1] && lower[0] == lower[1] {
		return
	}
	var best [2]uint8
	least := int64(1 << 62)
	for _, lanes := range [...][2]uint8{{1, 1}, {0, 0}, {0, 1}, {1, 0}} {
		if lanes[0] != lanes[1] && (upper[0] == upper[1] || lower[0] == lower[1]) {
			break
		}
		s.lane[end], s.lane[end^1] = lanes[0], lanes[1]
		if price := s.find(a) + s.endPrices(a); price < least {
			best, least = lanes, price
		}
	}
	s.lane[end], s.lane[end^1] = best[0], best[1]
}

// sharedPrice returns the part of the price that belongs to no one arc between rows.
func (s *sifter) sharedPrice() int64 {
	price := s.pairPrice(func(int32) {}) + s.rankPrice()
	s.ways = s.levelWays(s.ways[:0])
	for _, w := range s.ways {
		price += w.price
	}
	return price
}

// reroute gives the arcs at v their cheapest routes, and returns the change in price.
func (s *sifter) reroute(v int32) (change int64) {
	for _, end := range s.At(v) {
		a := end >> 1
		if s.Arcs[a].Level || end&1 == 1 {
			continue
		}
		strays := s.strays(a)
		delta := -s.sharedPrice() - s.liftArc(a)
		delta += s.putArc(a) + s.sharedPrice()
		better := delta < -strayed || delta < 0 && s.strays(a) <= strays
		if s.settle(better); better {
			change += delta
		}
	}
	return change
}

// move lifts the nodes and puts them back in that order. It keeps the result if
// the price rises by no more than allowed, and returns the change.
func (s *sifter) move(nodes []int32, allowed int64) int64 {
	shared := s.sharedPrice()
	change := -shared
	s.lifted = append(s.lifted, nodes...)
	for _, v := range nodes {
		for _, end := range s.At(v) {
			if a := end >> 1; s.present[a] && !s.Arcs[a].Level {
				change -= s.liftArc(a)
			}
		}
		change -= s.rowPrice(v, s.row[v])
		s.remove(v, s.row[v])
		s.setRow(v, none)
	}
	floor := s.rankPrice() // the shared price can fall no further
	for _, v := range nodes {
		row, gap, least := s.bestPlace(v, allowed-change-floor)
		if least >= closed || change+floor+least > allowed {
			s.settle(false)
			return 0
		}
		s.setRow(v, row)
		s.insert(v, row, gap)
		change += s.rowPrice(v, row)
		for _, end := range s.At(v) {
			if a := end >> 1; !s.Arcs[a].Level && s.row[s.NodeAt(end^1)] != none {
				change += s.putArc(a)
			}
		}
	}
	change += s.sharedPrice()
	s.settle(change <= allowed)
	if change > allowed {
		return 0
	}
	return change
}

// bound returns the furthest row in a direction that v can take, so that the
// arcs on that side keep their lengths and the lifted nodes there find a row.
// It recurses only through the lifted nodes.
func (s *sifter) bound(v int32, dir int) int32 {
	sign := step(dir)
	limit := s.window[v].Bottom
	if dir == constraints.Up {
		limit = s.window[v].Top
	}
	for _, end := range s.At(v) {
		a := &s.Arcs[end>>1]
		if a.Level || s.turnable(a) || direction(s.was[v], s.was[s.NodeAt(end^1)]) != dir {
			continue
		}
		w := s.NodeAt(end ^ 1)
		row := s.row[w]
		if row == none {
			row = s.bound(w, dir)
		}
		limit = sign * min(sign*limit, sign*row-int32(a.MinLen))
	}
	return limit
}

// candidates returns the rows in which v is tried.
func (s *sifter) candidates(v int32) constraints.Span {
	first, last := s.bound(v, constraints.Up), s.bound(v, constraints.Down)
	near := constraints.Span{Top: s.was[v], Bottom: s.was[v]}
	for _, end := range s.At(v) {
		if row := s.row[s.NodeAt(end^1)]; row != none {
			near = constraints.Span{Top: min(near.Top, row), Bottom: max(near.Bottom, row)}
		}
	}
	return constraints.Span{Top: max(first, min(near.Top, last)-reach), Bottom: min(last, max(near.Bottom, first)+reach)}
}

// closed is the price of a place that a node cannot take.
const closed = int64(1) << 56

// bestPlace returns the row and the gap in which the arcs from v to the nodes
// that are not lifted cost least, and what they cost there. Chance settles ties.
// Other rows than its first are tried only if the move can afford them.
func (s *sifter) bestPlace(v int32, funds int64) (row, gap int32, least int64) {
	rows := s.candidates(v)
	if s.leaving[v] > max(funds, 0) && rows.Has(s.start[v]) {
		rows = constraints.Span{Top: s.start[v], Bottom: s.start[v]}
	}
	for int32(len(s.totals)) <= rows.Bottom-rows.Top {
		s.totals = append(s.totals, nil)
	}
	for r := rows.Top; r <= rows.Bottom; r++ {
		s.totals[r-rows.Top] = s.seatPrices(s.totals[r-rows.Top], v, r)
	}
	for _, end := range s.At(v) {
		a, from := end>>1, s.row[s.NodeAt(end^1)]
		if from == none || s.Arcs[a].Level {
			continue
		}
		add := func(r int32, prices []int64) {
			if !rows.Has(r) {
				return
			}
			ends := [2]int32{from, from}
			ends[end&1] = r
			length, totals := s.lengthPrice(a, ends[0], ends[1]), s.totals[r-rows.Top]
			for i, p := range prices {
				totals[i] += p + length
			}
		}
		s.spread(end^1, s.key(end^1, constraints.Down), constraints.Down, max(rows.Bottom-from, 0), add)
		s.spread(end^1, s.key(end^1, constraints.Up), constraints.Up, max(from-rows.Top, 0), add)
	}
	least, ties := closed, 0
	for r := rows.Top; r <= rows.Bottom; r++ {
		for i, p := range s.totals[r-rows.Top] {
			if p > least {
				continue
			}
			if p < least {
				least, ties = p, 0
			}
			ties++
			if ties == 1 || s.rng.IntN(ties) == 0 {
				row, gap = r, int32(i)
			}
		}
		s.steps += len(s.rows[r])
	}
	return row, gap, least
}

// seatPrices returns what each gap of a row costs v, apart from its arcs to other rows.
func (s *sifter) seatPrices(prices []int64, v, row int32) []int64 {
	prices = zeroed(prices, len(s.rows[row])+1)
	base := s.rowPrice(v, row)
	if s.count[row] == 0 {
		base += s.perAdded
	}
	for _, end := range s.At(v) {
		w := s.NodeAt(end ^ 1)
		switch a := &s.Arcs[end>>1]; {
		case a.Level && s.row[w] != none:
			s.addLevelPrices(prices, end>>1, w)
		case a.Level:
		case s.row[w] == row, s.row[w] == none && s.window[w] == constraints.Span{Top: row, Bottom: row}:
			base = closed
		}
	}
	for _, a := range s.level {
		if u, w := s.Arcs[a].Ends[0], s.Arcs[a].Ends[1]; s.row[u] == row && s.row[w] == row {
			for i := min(s.pos[u], s.pos[w]); i < max(s.pos[u], s.pos[w]); i++ {
				prices[i+1] += s.obstaclePrice(a, v)
			}
		}
	}
	for _, side := range s.pairList[s.pairStart[v]:s.pairStart[v+1]] {
		w := s.wishes[side>>1].pair[1-side&1]
		for i := 0; i < len(prices) && s.row[w] == row; i++ {
			if (int32(i) > s.pos[w]) == (side&1 == 0) {
				prices[i] += s.wishes[side>>1].price
			}
		}
	}
	if len(s.Clusters) > 0 {
		s.region = s.regions(s.region[:0], row)
	}
	for i := range prices {
		prices[i] += base
		if len(s.Clusters) > 0 && s.region[i] != s.Nodes[v].Cluster {
			prices[i] = closed
		}
	}
	s.steps += len(prices) + len(s.level)/2
	return prices
}

// addLevelPrices adds, for each gap, about what level arc a from there to node w costs.
func (s *sifter) addLevelPrices(prices []int64, a, w int32) {
	items := s.rows[s.row[w]]
	toll := func(item int32) int64 {
		if s.path[item] == none {
			return s.obstaclePrice(a, item)
		}
		return s.crossingPrice(a, s.path[item])
	}
	var sum int64
	for i := s.pos[w] - 1; i >= 0; i-- {
		sum += toll(items[i])
		prices[i] += sum
	}
	sum = 0
	for i := int(s.pos[w]) + 1; i < len(items); i++ {
		sum += toll(items[i])
		prices[i+1] += sum
	}
}

// obstaclePrice returns about what it costs that level arc a has to pass node v.
func (s *sifter) obstaclePrice(a, v int32) int64 {
	var sides [2]int64
	for _, end := range s.At(v) {
		if other := s.was[s.NodeAt(end^1)]; other != s.was[v] {
			sides[direction(s.was[v], other)] += s.weight[end>>1]
		}
	}
	return s.weight[a] * (min(sides[0], sides[1]) + archPrice/edgeWeight)
}
