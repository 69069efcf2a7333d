package order

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// straightOn is the way of a level arc that runs along its row.
const straightOn = 2

// levelWay is how a level arc gets from one end to the other.
type levelWay struct {
	arc       int32
	ends      [2]int32 // the left one first
	way       int      // straightOn, or the direction in which it arches
	turn      int64    // ways are chosen row by row, the shorter first
	price     int64
	crossings int
}

// pairsCompared is the number of level arcs before each whose arches it avoids.
const pairsCompared = 64

// levelWays appends the cheapest way of each level arc. An arc runs straight if
// only other arcs and walls lie between its ends and its ports face each other.
// Otherwise it arches over or under the row.
func (r *Rows) levelWays(ways []levelWay) []levelWay {
	for _, a := range r.level {
		w := levelWay{arc: a, ends: [2]int32{2 * a, 2*a + 1}}
		if r.pos[r.NodeAt(2*a)] > r.pos[r.NodeAt(2*a+1)] {
			w.ends, w.price = [2]int32{2*a + 1, 2 * a}, childDisorder
		}
		left, right := r.NodeAt(w.ends[0]), r.NodeAt(w.ends[1])
		w.turn = int64(r.row[left])<<32 + int64(r.pos[right]-r.pos[left])
		ways = append(ways, w)
	}
	slices.SortFunc(ways, func(a, b levelWay) int { return cmp.Or(cmp.Compare(a.turn, b.turn), cmp.Compare(a.arc, b.arc)) })
	for i := range ways {
		r.chooseWay(&ways[i], ways[max(i-pairsCompared, 0):i])
	}
	r.steps += 8 * len(ways)
	return ways
}

func (r *Rows) chooseWay(w *levelWay, earlier []levelWay) {
	u, v := r.NodeAt(w.ends[0]), r.NodeAt(w.ends[1])
	row := r.row[u]
	blocked := r.Ends != nil && (r.Ends[w.ends[0]].Hidden[1] || r.Ends[w.ends[1]].Hidden[0]) || r.Arcs[w.arc].Arched
	var walls int64 // an arch may pass round those
	for _, item := range r.rows[row][r.pos[u]+1 : r.pos[v]] {
		path := r.path[item]
		if path == none {
			blocked = true
			w.price += archPrice / 4 * min(r.weight[w.arc], edgeWeight) / edgeWeight
			continue
		}
		if path >= r.arcs {
			walls += r.crossingPrice(w.arc, path)
			continue
		}
		w.price, w.crossings = w.price+r.crossingPrice(w.arc, path), w.crossings+r.visible(w.arc)*r.visible(path)
	}
	r.steps += int(r.pos[v] - r.pos[u])
	if !blocked {
		w.way, w.price = straightOn, w.price+walls
		return
	}
	var prices [2]int64
	var crossings [2]int
	for dir := range prices {
		prices[dir], crossings[dir] = r.archPrice(w, dir, earlier)
	}
	w.way = constraints.Up // as dot has it
	if prices[constraints.Down] < prices[constraints.Up] {
		w.way = constraints.Down
	}
	w.price += prices[w.way] + archPrice*min(r.weight[w.arc], edgeWeight)/edgeWeight
	w.crossings += crossings[w.way]
}

// legs returns the places at which an arch in the given direction leaves its ends.
func (r *Rows) legs(w *levelWay, dir int) (places [2]int64) {
	for i, end := range w.ends {
		places[i] = int64(r.pos[r.NodeAt(end)]) << keyBits
		if r.Ends != nil {
			places[i] += int64(r.Ends[end].Keys[dir][1-i])
		}
	}
	return places
}

// archPrice returns what an arch costs against the arcs that leave the nodes
// of its row on its side, the walls that go on there, and against the earlier arches.
func (r *Rows) archPrice(w *levelWay, dir int, earlier []levelWay) (price int64, crossings int) {
	row, legs := r.row[r.NodeAt(2*w.arc)], r.legs(w, dir)
	cross := func(path int32) {
		price, crossings = price+r.crossingPrice(w.arc, path), crossings+r.visible(w.arc)*r.visible(path)
	}
	within := func(place int64) bool { return legs[0] < place && place < legs[1] }
	if band := bandFrom(row, dir); band >= 0 && int(band) < len(r.bands) {
		for i := range r.bands[band] {
			if s := &r.bands[band][i]; (s.items[dir] < r.nodes || s.path >= r.arcs) && within(r.place(s, dir)) {
				cross(s.path)
			}
		}
		r.steps += len(r.bands[band])
	}
	for i := range earlier {
		o := &earlier[i]
		if o.way != dir || r.row[r.NodeAt(2*o.arc)] != row {
			continue
		}
		if other := r.legs(o, dir); within(other[0]) && other[1] > legs[1] || within(other[1]) && other[0] < legs[0] {
			cross(o.arc)
		}
	}
	for i, end := range w.ends {
		if r.Ends != nil && abs(r.Ends[end].Keys[dir][1-i]) > 3*constraints.KeySide/2 { // the port faces the other way
			price += archPrice
		}
	}
	return price, crossings
}
