package cartogram

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// land is a part of a map that has a sea and poles of its own: a continent or an island.
// The search shapes each without regard to the others, and moor then gives them their
// places. In one sea, an island could pass another only by a long chain of edits.
type land struct {
	placed []int32 // its nodes that have a hint
	ties   []tie   // to the lands before it
}

// tie is a bearing from a room of an earlier land, and their distance at scale 1 if that
// counts too.
type tie struct {
	bearing
	length float64
}

// findLands sets the lands, the largest first. The components stay one land unless they
// have hints, and nothing else that relates them.
func (q *problem) findLands() {
	components := sets.New(len(q.Sizes))
	for _, link := range q.Links {
		components.Union(link.U, link.V)
	}
	if q.Hints == nil || q.Req.Fill || len(q.Clusters) > 0 || slices.ContainsFunc(q.Nodes, func(n scene.Node) bool { return n.Wall != scene.NoSide }) {
		for v := range q.Sizes {
			components.Union(0, int32(v))
		}
	}
	of, count := components.Number()
	areas, order := make([]float64, count), make([]int32, count)
	for v, room := range q.rooms {
		areas[of[v]], order[of[v]] = areas[of[v]]+room.area, of[v]
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(areas[b], areas[a]) })
	rank := make([]int32, count)
	for i, c := range order {
		rank[c] = int32(i)
	}
	q.lands, q.landOf = make([]land, count), of
	for v := range of {
		of[v] = rank[of[v]]
		if v < len(q.Hints) && isPlaced(q.Hints[v]) {
			q.lands[of[v]].placed = append(q.lands[of[v]].placed, int32(v))
		}
	}
	if count > 1 && q.Searched() {
		q.tieLands()
	}
}

// touching returns the distance between two square rooms that face each other.
func (q *problem) touching(u, v int32) float64 {
	return float64((q.rooms[u].side+q.rooms[v].side)/2) + float64(q.Gap)
}

// scaleOfHints returns the points that a unit of the hints stands for: as on land, or for
// islands alone so that they are neither crowded nor lost.
func (q *problem) scaleOfHints() float64 {
	var drawn, hinted float64
	for _, pair := range q.Bundles.Pairs {
		if d := q.Hints[pair.U].Dist(q.Hints[pair.V]); d > 0 {
			drawn, hinted = drawn+q.touching(pair.U, pair.V), hinted+d
		}
	}
	if hinted == 0 {
		return scatteredSpread * math.Sqrt(q.total) / max(q.hinted.W(), q.hinted.H())
	}
	return drawn / hinted
}

// tieLands ties each land to the nearest rooms of those before it, by bearing and
// distance, and to a sample of all their rooms by bearing alone.
func (q *problem) tieLands() {
	before := slices.Clone(q.lands[0].placed)
	for i := 1; i < len(q.lands); i++ {
		land := &q.lands[i]
		var near, far []tie
		stride := len(land.placed)*len(before)/mostSurveyed + 1
		for j, v := range land.placed {
			for k, u := range before {
				d := q.Hints[v].Sub(q.Hints[u])
				if d.Len() == 0 {
					continue
				}
				t := tie{bearing{from: u, to: v, heading: d.Unit()}, d.Len()}
				if (j+k)%stride == 0 {
					far = append(far, t)
				}
				if at, _ := slices.BinarySearchFunc(near, t, func(a, b tie) int { return cmp.Compare(a.length, b.length) }); at < nearTies {
					near = slices.Insert(near[:min(len(near), nearTies-1)], at, t)
				}
			}
		}
		for k, t := range near {
			// An ocean shrinks, since every point of it makes all labels smaller.
			touching := q.touching(t.from, t.to)
			sea := max(float64(t.length*q.hintScale)-touching, 0)
			t.weight, t.length = 1/float64(k+1), touching+sea/(1+sea/(widestOcean*math.Sqrt(q.total)))
			land.ties = append(land.ties, t)
		}
		for _, t := range far {
			t.weight, t.length = farTieWeight/float64(len(far)), 0
			land.ties = append(land.ties, t)
		}
		before = append(before, land.placed...)
	}
}

// strain returns the cost of the ties of a land that is shifted from where it is.
func (q *problem) strain(land *land, centres []geom.Point, shift geom.Point) (sum float64) {
	for _, t := range land.ties {
		d := centres[t.to].Add(shift).Sub(centres[t.from])
		cost, _, _ := turnCost(t.heading, d)
		if t.length > 0 {
			r, _ := miss((d.Len() + 1) / (t.length * q.scale))
			cost += float64(r * r)
		}
		sum += float64(t.weight * cost)
	}
	return sum
}

// moor shifts each land of a floor, the largest first, to the free place that strains
// its ties least.
func (l *layout) moor(floor *Floor) {
	boxes, centres := make([][]geom.Rect, len(l.lands)), make([]geom.Point, len(l.Nodes))
	landOf := l.landsOfCells()
	for v, cell := range floor.Cells {
		if cell.Kind < ptp.Filler {
			boxes[landOf[v]] = append(boxes[landOf[v]], floor.cell(int32(v)))
		}
	}
	for node := range centres {
		centres[node] = l.centre(int32(node))
	}
	var taken []geom.Rect
	index, shifts := geom.NewIndex(math.Sqrt(l.total/float64(len(l.Nodes)))), make([]geom.Point, len(l.lands))
	margin := math.Ceil(max(float64(l.Clearance), strait*l.usual)) + float64(l.Gap)
	for i := range l.lands {
		land := &l.lands[i]
		free := func(shift geom.Point) bool {
			for _, box := range boxes[i] {
				box = box.Shift(shift).Grow(margin)
				for k := range index.Near(box) {
					if taken[k].Overlaps(box) {
						return false
					}
				}
			}
			return true
		}
		// A land without ties stays near the largest, and one of an earlier picture where it is.
		wish := geom.Point{}
		cost := func(shift geom.Point) float64 { return shift.Dist(wish) }
		if l.anchors == nil || len(land.placed) == 0 {
			wish = boxes[0][0].Center().Sub(boxes[i][0].Center())
		}
		if l.anchors == nil && len(land.ties) > 0 {
			t := land.ties[0]
			wish = centres[t.from].Add(t.heading.Mul(t.length * l.scale)).Sub(centres[t.to])
			cost = func(shift geom.Point) float64 { return l.strain(land, centres, shift) }
		}
		shifts[i] = bestFree(wish, math.Sqrt(l.total), cost, free)
		for _, v := range land.placed {
			centres[v] = centres[v].Add(shifts[i])
		}
		for _, box := range boxes[i] {
			taken = append(taken, box.Shift(shifts[i]))
			index.Add(box.Shift(shifts[i]))
		}
	}
	for axis, t := range floor.Tilings {
		was := slices.Clone(floor.Walls[axis])
		for v, i := range landOf {
			by, walls := int32(shifts[i].Dot(search.Normal(search.Axis(axis).High()))), t.Walls(int32(v))
			for _, wall := range [4]int32{walls[0], walls[1], t.Cells[v][0].Wall, t.Cells[v][1].Wall} {
				floor.Walls[axis][wall] = was[wall] + by
			}
		}
	}
}

// landsOfCells returns the land of each cell, by a search from the rooms.
func (l *layout) landsOfCells() []int32 {
	landOf, seen := make([]int32, len(l.tiles)), make([]bool, len(l.tiles))
	var todo []int32
	for node, cells := range l.boxes {
		landOf[cells[0]], seen[cells[0]], todo = l.landOf[node], true, append(todo, cells[0])
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for h := range l.plan.Around(todo[0]) {
			if w := l.plan.Head(h); !seen[w] {
				landOf[w], seen[w], todo = landOf[todo[0]], true, append(todo, w)
			}
		}
	}
	return landOf
}

// bestFree returns a whole point that is free and costs little. It descends from a start
// as if all were free, looks on ever larger squares round that place, and descends again
// from the best free point of these. All that is not free must be bounded.
func bestFree(start geom.Point, reach float64, cost func(geom.Point) float64, free func(geom.Point) bool) geom.Point {
	whole := func(p geom.Point) geom.Point { return geom.Pt(math.Round(p.X), math.Round(p.Y)) }
	best, least := whole(start), cost(whole(start))
	// look tries so many points on each side of a square.
	look := func(centre geom.Point, radius float64, points int, free func(geom.Point) bool) {
		for i := range points {
			d := geom.Pt(radius, radius*(float64(2*i)/float64(points)-1))
			for range 4 {
				p := whole(centre.Add(d))
				if c := cost(p); c < least && free(p) {
					best, least = p, c
				}
				d = d.Perp()
			}
		}
	}
	descend := func(step float64, free func(geom.Point) bool) {
		for moves := 0; step >= 1 && moves < mooringMoves; moves++ {
			from := best
			if look(from, step, 2, free); best == from {
				step /= 2
			}
		}
	}
	descend(reach/4, func(geom.Point) bool { return true })
	if free(best) {
		return best
	}
	ideal, radius := best, reach/256
	least = math.Inf(1)
	for more := mooringRings; more > 0; radius *= mooringGrowth {
		look(ideal, radius, 4, free)
		more -= b2i(least < math.Inf(1))
	}
	descend(radius/8, free)
	return best
}
