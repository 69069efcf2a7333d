package order

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// siblingPrices returns what it costs that a segment of arc a lies to the left
// and to the right of segment t at the far side, if both leave one node on the
// given side and the first does so with the given key.
func (r *Rows) siblingPrices(a int32, key int16, t *segment, side int) (left, right int64) {
	switch {
	case key < t.keys[side]:
		right = r.crossingPrice(a, t.path)
	case key > t.keys[side]:
		left = r.crossingPrice(a, t.path)
	}
	v := t.items[side]
	if r.crowded[v] && !r.ordered[v] {
		return left, right
	}
	mine, other := r.endAt(a, v), r.endAt(t.path, v)
	price, wish := int64(childDisorder), cmp.Compare(r.NodeAt(mine^1), r.NodeAt(other^1))
	if side == bottom {
		price = parentDisorder
	}
	if u, w := r.NodeAt(mine^1), r.NodeAt(other^1); r.Hints != nil { // those stand for the file's order
		price, wish = 0, cmp.Compare(r.Hints[u].X, r.Hints[w].X)
		if r.Hinted(u) && r.Hinted(w) {
			price = hintDisorder
		}
	}
	if r.Ends != nil && r.Ends[mine].Meets != r.Ends[other].Meets && key == t.keys[side] { // a group stands where its first member would
		price, wish = parted, cmp.Compare(cmp.Or(r.Ends[mine].Meets, r.NodeAt(mine^1)+1), cmp.Or(r.Ends[other].Meets, r.NodeAt(other^1)+1))
	}
	if r.ordered[v] && r.Ends[mine].Turn > 0 && r.Ends[other].Turn > 0 {
		price, wish = brokenOrder, cmp.Compare(r.Ends[mine].Turn, r.Ends[other].Turn)
	}
	switch wish {
	case -1:
		right += price
	case 1:
		left += price
	}
	return left, right
}

func (p *problem) endAt(a, v int32) int32 {
	if p.Arcs[a].Ends[0] == v {
		return 2 * a
	}
	return 2*a + 1
}

// segmentPrice returns what a segment costs against the others of a band.
func (r *Rows) segmentPrice(s *segment, band []segment) (price int64) {
	above, below := r.pos[s.items[top]], r.pos[s.items[bottom]]
	for i := range band {
		t := &band[i]
		up, down := above-r.pos[t.items[top]], below-r.pos[t.items[bottom]]
		switch product := int64(up) * int64(down); {
		case product > 0:
		case product < 0:
			price += r.crossingPrice(s.path, t.path)
		case t.path != s.path:
			price += r.touchPrice(s, t, up, down)
		}
	}
	r.steps += len(band)
	return price
}

// touchPrice is for two segments that share a node, where s lies so many places
// right of t at the top and at the bottom.
func (r *Rows) touchPrice(s, t *segment, up, down int32) int64 {
	side, far := top, down
	if up != 0 {
		side, far = bottom, up
	}
	if far == 0 {
		if int32(s.keys[top]-t.keys[top])*int32(s.keys[bottom]-t.keys[bottom]) < 0 {
			return r.crossingPrice(s.path, t.path)
		}
		return 0
	}
	left, right := r.siblingPrices(s.path, s.keys[side], t, side)
	if far < 0 {
		return left
	}
	return right
}

// hookCrosses reports whether two arcs that leave one node in opposite directions
// with the given keys cross on their way round it.
func hookCrosses(a, b int16) bool { return abs(a+b) > 2*constraints.KeySide }

// isHook reports whether an end with the given key has to go round its node.
func isHook(key int16) bool { return abs(key) > constraints.KeySide/2 }

// hookPrice returns what the end of an arc costs against the other ends of its
// node that leave the opposite way, and how many visible edges cross there. Only
// arcs for which counts is true take part.
func (r *Rows) hookPrice(end int32, counts func(arc int32) bool) (price int64, crossings int) {
	v := r.NodeAt(end)
	if r.ported == nil || !r.ported[v] {
		return 0, 0
	}
	dir := direction(r.row[v], r.row[r.NodeAt(end^1)])
	key := r.key(end, dir)
	for _, other := range r.At(v) {
		a := other >> 1
		if counts(a) && !r.Arcs[a].Level && direction(r.row[v], r.row[r.NodeAt(other^1)]) != dir && hookCrosses(key, r.key(other, 1-dir)) {
			price, crossings = price+r.crossingPrice(end>>1, a), crossings+r.visible(end>>1)*r.visible(a)
		}
	}
	r.steps += len(r.At(v))
	return price, crossings
}

// ownPrice returns what an arc that is not level costs by itself.
func (r *Rows) ownPrice(a int32) int64 {
	ends := r.Arcs[a].Ends
	price := r.lengthPrice(a, r.row[ends[0]], r.row[ends[1]])
	if r.lane == nil {
		return price
	}
	end := r.upperEnd(a)
	from, to := r.key(end, constraints.Down), r.key(end^1, constraints.Up)
	if isHook(from) && isHook(to) && (from < 0) != (to < 0) {
		price += twist
	}
	return price + int64(abs(from)+abs(to))/constraints.KeySide
}

func (p *problem) visible(path int32) int {
	if path >= p.arcs {
		return 0
	}
	return int(p.Arcs[path].Visible)
}

// pairPrice returns what the wishes cost that are the wrong way round.
func (r *Rows) pairPrice(blame func(node int32)) (price int64) {
	for _, w := range r.wishes {
		if u, v := w.pair[0], w.pair[1]; r.row[u] == r.row[v] && r.pos[u] > r.pos[v] {
			if price += w.price; w.price > memberDisorder {
				blame(u)
				blame(v)
			}
		}
	}
	r.steps += len(r.wishes)
	return price
}

// rankPrice returns what the ranks in use cost.
func (r *Rows) rankPrice() (price int64) {
	for _, n := range r.count {
		if n > 0 {
			price += r.perAdded
		}
	}
	return price
}

// assessor scores whole drawings, and finds the nodes whose arcs are in trouble.
type assessor struct {
	*Rows
	troubled []bool
	sorted   []placed
	spareBuf []placed
	starts   []int32
	sums     []tally
	region   []int32
}

// placed is a segment with the places of its ends: positions, refined by keys.
type placed struct {
	at [2]int64
	*segment
}

// keyBits is enough for any key.
const keyBits = 13

func (r *Rows) place(s *segment, side int) int64 {
	return int64(r.pos[s.items[side]])<<keyBits + int64(s.keys[side])
}

func (as *assessor) blameNode(v int32) { as.troubled[v] = true }

func (as *assessor) blame(path int32) {
	if path < as.arcs {
		as.troubled[as.Arcs[path].Ends[0]], as.troubled[as.Arcs[path].Ends[1]] = true, true
	}
}

// assess sets the score of r. It takes O(n log n) time in the number of segments,
// and more at nodes with ports.
func (as *assessor) assess(r *Rows) Score {
	as.Rows, as.troubled = r, append(as.troubled[:0], make([]bool, r.nodes)...)
	r.score = Score{}
	r.score.add(orderTerm, r.pairPrice(as.blameNode))
	r.score.add(lengthTerm, r.rankPrice())
	for band := range int32(len(r.bands)) {
		as.band(band)
	}
	for a := range r.arcs {
		as.arc(a)
	}
	for v, row := range r.row {
		r.score.add(rowsTerm, r.rowPrice(int32(v), row))
	}
	for _, way := range r.levelWays(nil) {
		r.score.add(archesTerm, way.price)
		r.score.Crossings += way.crossings
		if way.price >= archPrice {
			as.blame(way.arc)
		}
	}
	for row := 0; row < len(r.rows) && len(r.Clusters) > 0; row++ {
		as.clustersOf(int32(row))
	}
	return r.score
}

func (as *assessor) arc(a int32) {
	arc := &as.Arcs[a]
	if arc.Level {
		return
	}
	as.score.add(lengthTerm, as.ownPrice(a))
	if as.row[arc.Ends[0]] > as.row[arc.Ends[1]] && !arc.Free {
		as.score.Backward += int(arc.Arrows)
		if as.Backward > 0 && as.Directed && !arc.Reversed {
			as.blame(a)
		}
	}
	for end := 2 * a; end < 2*a+2 && as.ported != nil; end++ {
		price, crossings := as.hookPrice(end, func(other int32) bool { return other < a })
		as.score.add(crossingsTerm, price)
		as.score.Crossings += crossings
		if price > 0 {
			as.blame(a)
		}
	}
}

// clustersOf prices the arcs that pass a row in a foreign cluster, and the
// clusters that stand in another order than the file's.
func (as *assessor) clustersOf(row int32) {
	as.region = as.regions(as.region[:0], row)
	previous := scene.Root
	for i, item := range as.rows[row] {
		path := as.path[item]
		c, right, isWall := as.wall(path)
		switch {
		case isWall && right:
			previous = c
		case isWall && previous > c && as.Clusters[previous].Parent == as.Clusters[c].Parent:
			as.score.add(orderTerm, clusterDisorder)
		case !isWall && path != none && as.passagePrice(path, as.region[i]) > 0:
			as.score.add(framesTerm, as.passagePrice(path, as.region[i]))
			as.blame(path)
		}
	}
}

// sort lists the segments of a band by their places on one side, and then on the other.
func (as *assessor) sort(band int32, side int) []placed {
	list, segments := as.spareBuf[:0], as.bands[band]
	for i := range segments {
		list = append(list, placed{[2]int64{as.place(&segments[i], top), as.place(&segments[i], bottom)}, &segments[i]})
	}
	as.spareBuf = list
	starts := append(as.starts[:0], make([]int32, len(as.rows[band+int32(side)])+1)...)
	for _, s := range list {
		starts[as.pos[s.items[side]]+1]++
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	as.sorted = slices.Grow(as.sorted[:0], len(list))[:len(list)]
	for _, s := range list {
		at := &starts[as.pos[s.items[side]]]
		as.sorted[*at] = s
		*at++
	}
	from := int32(0)
	for _, to := range starts {
		if to > from+1 {
			slices.SortFunc(as.sorted[from:to], func(a, b placed) int {
				return cmp.Or(cmp.Compare(a.at[side], b.at[side]), cmp.Compare(a.at[1-side], b.at[1-side]))
			})
		}
		from = max(from, to)
	}
	as.starts = starts
	as.steps += 6 * len(list)
	return as.sorted
}

// tally sums up segments.
type tally struct {
	weight            int64
	visible, straight int32
}

// band counts the crossings of a band with the accumulator tree of Barth,
// Jünger and Mutzel, and prices its walls and siblings.
func (as *assessor) band(band int32) {
	if len(as.bands[band]) < 2 {
		return
	}
	as.siblings(as.sort(band, bottom), bottom)
	list := as.sort(band, top)
	as.siblings(list, top)
	width := int32(len(as.rows[band+1]))
	sums := append(as.sums[:0], make([]tally, width+1)...) // a Fenwick tree over the bottoms, from the right
	for from := 0; from < len(list); {
		to := from + 1
		for to < len(list) && list[to].items[top] == list[from].items[top] {
			to++
		}
		for _, s := range list[from:to] {
			if s.path < as.arcs {
				as.cross(s.path, sums, width-as.pos[s.items[bottom]]-1)
			}
		}
		for _, s := range list[from:to] {
			if s.path >= as.arcs {
				continue
			}
			own := tally{weight: as.weight[s.path], visible: int32(as.visible(s.path))}
			if as.Arcs[s.path].Straight {
				own.straight = 1
			}
			for i := width - as.pos[s.items[bottom]]; i <= width; i += i & -i {
				sums[i] = tally{sums[i].weight + own.weight, sums[i].visible + own.visible, sums[i].straight + own.straight}
			}
		}
		from = to
	}
	as.sums = sums
	as.blameCrossed(list)
	if len(as.Clusters) > 0 {
		as.walls(list)
	}
	as.steps += 8 * len(list)
}

// cross prices arc a against the first n entries of the tree.
func (as *assessor) cross(a int32, sums []tally, n int32) {
	var sum tally
	for ; n > 0; n &= n - 1 {
		sum = tally{sum.weight + sums[n].weight, sum.visible + sums[n].visible, sum.straight + sums[n].straight}
	}
	as.score.add(crossingsTerm, as.weight[a]*sum.weight)
	as.score.Crossings += as.visible(a) * int(sum.visible)
	if as.Arcs[a].Straight {
		as.score.add(crossingsTerm, int64(sum.straight)*bentStraight)
	}
}

// blameCrossed blames the arcs among the sorted segments that cross another.
func (as *assessor) blameCrossed(list []placed) {
	most, least := int64(-1<<62), int64(1<<62)
	for i, s := range list {
		if s.path < as.arcs {
			if s.at[bottom] < most {
				as.blame(s.path)
			}
			most = max(most, s.at[bottom])
		}
		if s := list[len(list)-1-i]; s.path < as.arcs {
			if s.at[bottom] > least {
				as.blame(s.path)
			}
			least = min(least, s.at[bottom])
		}
	}
}

// siblings prices the pairs of segments that share a node on the side by which they are sorted.
func (as *assessor) siblings(list []placed, side int) {
	for i, s := range list {
		v := s.items[side]
		if v >= as.nodes || as.crowded[v] && !as.ordered[v] && (as.ported == nil || !as.ported[v]) {
			continue
		}
		for _, t := range list[i+1 : min(len(list), i+1+4*crowd)] {
			if t.items[side] != v {
				break
			}
			up, down := as.pos[s.items[top]]-as.pos[t.items[top]], as.pos[s.items[bottom]]-as.pos[t.items[bottom]]
			if side == bottom && up == 0 {
				continue // counted from the top
			}
			price := as.touchPrice(s.segment, t.segment, up, down)
			if s.at[side] != t.at[side] && s.at[1-side] > t.at[1-side] {
				as.score.add(crossingsTerm, price)
				as.score.Crossings += as.visible(s.path) * as.visible(t.path)
			} else {
				as.score.add(orderTerm, price)
			}
			if price >= brokenOrder || price == parted {
				as.blame(s.path)
				as.blame(t.path)
			}
			as.steps++
		}
	}
}

// walls prices the arcs that cross walls. The walls of a band do not cross each other.
func (as *assessor) walls(list []placed) {
	var walls []placed
	for _, s := range list {
		if s.path >= as.arcs {
			walls = append(walls, s)
		}
	}
	passed := 0 // the walls to the left at the top
	for _, s := range list {
		if s.path >= as.arcs {
			passed++
			continue
		}
		var price int64
		for i := passed - 1; i >= 0 && walls[i].at[bottom] > s.at[bottom]; i-- {
			price += as.specialPrice(s.path, walls[i].path)
		}
		for i := passed; i < len(walls) && walls[i].at[bottom] < s.at[bottom]; i++ {
			price += as.specialPrice(s.path, walls[i].path)
		}
		if as.score.add(framesTerm, price); price >= trespass {
			as.blame(s.path)
		}
	}
}
