package cartogram

import (
	"math/bits"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// edit tries a random edit of the plan, and reports whether there is one to judge.
func (a *annealer) edit() bool {
	p := a.plan
	v := a.pick()
	if p.Cells[v].Kind >= ptp.Pole {
		return false
	}
	h := a.anyEdge(v)
	switch dice := a.rand.IntN(100); {
	case dice < spinShare:
		return p.Spin(v, rel.Side(1+2*a.rand.IntN(2)))
	case dice < spinShare+splitShare:
		return a.split(h)
	case dice < spinShare+splitShare+absorbShare:
		return a.absorb(h)
	case dice < spinShare+splitShare+absorbShare+swapShare:
		return a.swap(h)
	case dice < spinShare+splitShare+absorbShare+swapShare+relocateShare:
		return a.relocate(h)
	}
	return a.turn(h)
}

// pick returns a cell: mostly a room with neighbours or one beside it, and more often one
// that costs much. While rooms that may bend still have corridors, those come first.
func (a *annealer) pick() int32 {
	cost := func(v int32) float64 {
		if node := a.tiles[v].node; node != none {
			return a.layout.costs[a.nodeOwner(node)]
		}
		return a.layout.costs[v]
	}
	u, v := a.rand.Int32N(int32(len(a.tiles))), a.rand.Int32N(int32(len(a.tiles)))
	if pairs := a.Bundles.Pairs; len(pairs) > 0 && a.rand.Float64() < landShare {
		ends := pairs[a.rand.IntN(len(pairs))]
		cells := a.layout.boxes[[2]int32{ends.U, ends.V}[a.rand.IntN(2)]]
		u = cells[a.rand.IntN(len(cells))]
	}
	if len(a.passages) > 0 && a.rand.IntN(4) == 0 {
		v = a.passages[a.rand.IntN(len(a.passages))]
		if a.plan.Cells[v].Kind != ptp.Passage {
			a.passages = slices.DeleteFunc(a.passages, func(w int32) bool { return w == v })
		}
	}
	if cost(v) > cost(u) {
		u = v
	}
	if a.plan.Cells[u].Kind < ptp.Pole && a.rand.IntN(2) == 0 {
		return a.plan.Head(a.anyEdge(u))
	}
	return u
}

func (a *annealer) anyEdge(v int32) int32 {
	a.ring = slices.AppendSeq(a.ring[:0], a.plan.Around(v))
	return a.ring[a.rand.IntN(len(a.ring))]
}

// turn pivots or flips the edge h.
func (a *annealer) turn(h int32) bool {
	p, dice := a.plan, a.rand.Uint32()
	if dice&6 == 0 || a.isOnlyWall(h) || p.Links[h/2] != none {
		return p.Pivot(h) || p.PivotBack(h)
	}
	return p.Flip(h, dice&1 == 1)
}

// isOnlyWall reports whether h joins two rooms that must meet, and can in no
// other place.
func (a *annealer) isOnlyWall(h int32) bool {
	u, v := a.tiles[a.plan.Tail(h)].node, a.tiles[a.plan.Head(h)].node
	return u != none && v != none && (u == v || len(a.layout.boxes[u])+len(a.layout.boxes[v]) == 2 && a.LinkOf(u, v) != none)
}

// passed reports whether an input edge passes through v or ends there as a corridor.
func (a *annealer) passed(v int32) bool {
	for h := range a.plan.Around(v) {
		if a.plan.Links[h/2] != none {
			return true
		}
	}
	return false
}

// mayAnnex reports whether a room can take a further box.
func (l *layout) mayAnnex(node int32) bool {
	c, clusters := l.Nodes[node].Cluster, l.Clusters
	if l.Zones != nil {
		c, clusters = l.Zones.Of[node], l.Zones.Clusters
	}
	return l.Req.Rectilinear && len(l.boxes[node]) < mostBoxes && l.Pad(node) == 0 && (c == scene.Root || !clusters[c].Opaque)
}

// split cuts a filler in two, or gives a room a second box, at the edge h. A room
// gains nothing by that alone, so a further edit follows that may make a corner.
func (a *annealer) split(h int32) bool {
	p, v := a.plan, a.plan.Tail(h)
	node := a.tiles[v].node
	if node == none && p.Cells[v].Kind != ptp.Filler || node != none && !a.mayAnnex(node) {
		return false
	}
	joint := a.cut(h, p.Cells[v])
	if joint == none || node == none {
		return joint != none
	}
	k := [4]int32{p.CW(joint), p.CCW(joint), p.CW(joint ^ 1), p.CCW(joint ^ 1)}[a.rand.IntN(4)]
	return p.Pivot(k) || p.PivotBack(k) || p.Flip(k, true) || p.Flip(k, false)
}

// cut is Plan.Split from h to some edge across. The new wall starts in the middle of
// the stretch that its two ends have in common.
func (a *annealer) cut(h int32, cell ptp.Cell) int32 {
	p, v, s := a.plan, a.plan.Tail(h), a.plan.Sides[h]
	a.ring = slices.DeleteFunc(slices.AppendSeq(a.ring[:0], p.Around(v)), func(k int32) bool { return p.Sides[k] != s.Opposite() })
	across, left, right := a.ring[a.rand.IntN(len(a.ring))], (s+1)%4, (s+3)%4
	innermost := func(side rel.Side) (at float64) {
		at = a.tiles[v].walls[side]
		for _, k := range [2]int32{h, across} {
			if other := a.tiles[p.Head(k)].walls[side]; p.Cells[p.Head(k)].Kind != ptp.Pole && inward(side, other-at) > 0 {
				at = other
			}
		}
		return at
	}
	middle := (innermost(left) + innermost(right)) / 2
	joint := p.Split(h, across, cell)
	if joint != none {
		old, made := a.save(v), a.save(p.Head(joint))
		made.walls, made.room, made.lake = old.walls, old.room, old.lake
		old.walls[left], old.room[left], made.walls[right], made.room[right] = middle, middle, middle, middle
	}
	return joint
}

// relocate takes the room at the tail of h out, if it has few links, and cuts a
// place for it out of some cell near one of its neighbours.
func (a *annealer) relocate(h int32) bool {
	p, v := a.plan, a.plan.Tail(h)
	cell := p.Cells[v]
	if !a.isRoom(v) || len(a.LinksAt(cell.Node)) > mostMovedLinks || len(a.layout.boxes[cell.Node]) > 1 || a.passed(v) {
		return false
	}
	host := a.rand.Int32N(int32(len(a.tiles)))
	if ends := a.LinksAt(cell.Node); len(ends) > 0 {
		link := a.Links[ends[a.rand.IntN(len(ends))]/2]
		host = a.layout.boxes[link.U+link.V-cell.Node][0]
		if a.rand.IntN(4) > 0 {
			host = p.Head(a.anyEdge(host))
		}
	}
	if kind := p.Cells[host].Kind; host == v || !a.isRoom(host) && kind != ptp.Filler || p.Cells[host].Cluster != cell.Cluster || a.passed(host) {
		return false
	}
	removed := a.remove(h)
	return removed && a.cut(a.anyEdge(host), cell) != none
}

// absorb removes the tail of h, if it is no room's only box, and lets its
// neighbours on that side grow over it. A passage goes to the next cell of its
// edge, or else becomes a box of that.
func (a *annealer) absorb(h int32) bool {
	p, v := a.plan, a.plan.Tail(h)
	if p.Cells[v].Kind == ptp.Passage {
		return p.Contract(h) || a.annex(h)
	}
	if node := a.tiles[v].node; node == none && p.Cells[v].Kind != ptp.Filler || node != none && len(a.layout.boxes[node]) == 1 || a.passed(v) {
		return false
	}
	if a.tiles[v].lake && a.Hints != nil && !a.Req.Fill && !a.touchesFiller(v) {
		return false // no edit could bring it back, and without it four regions cannot meet in a point
	}
	return a.remove(h)
}

func (a *annealer) touchesFiller(v int32) bool {
	for h := range a.plan.Around(v) {
		if a.plan.Cells[a.plan.Head(h)].Kind == ptp.Filler {
			return true
		}
	}
	return false
}

// remove is Plan.Absorb for the tail and the side of h.
func (a *annealer) remove(h int32) bool {
	p, v, s := a.plan, a.plan.Tail(h), a.plan.Sides[h]
	for k := range p.Around(v) {
		if p.Sides[k] == s {
			heir := a.save(p.Head(k))
			heir.walls[s.Opposite()] = a.tiles[v].walls[s.Opposite()]
			if a.isRoom(v) {
				heir.room[s.Opposite()] = a.tiles[v].room[s.Opposite()]
			}
		}
	}
	return p.Absorb(v, s)
}

// annex makes the passage at the tail of h a box of the room at its head.
func (a *annealer) annex(h int32) bool {
	p, v, room := a.plan, a.plan.Tail(h), a.plan.Head(h)
	if p.Links[h/2] == none || !a.isRoom(room) || !a.mayAnnex(a.tiles[room].node) || p.Cells[v].Cluster != p.Cells[room].Cluster {
		return false
	}
	p.Annex(h)
	return true
}

// swap lets two rooms change places: mostly two that have a neighbour in common.
func (a *annealer) swap(h int32) bool {
	p, u, v := a.plan, a.plan.Tail(h), a.plan.Head(h)
	if a.rand.IntN(4) > 0 {
		v = p.Head(a.anyEdge(v))
	}
	if u == v || !a.isRoom(u) || !a.isRoom(v) || p.Cells[u].Cluster != p.Cells[v].Cluster || a.passed(u) || a.passed(v) ||
		len(a.layout.boxes[a.tiles[u].node])+len(a.layout.boxes[a.tiles[v].node]) > 2 {
		return false
	}
	first, second := p.Cells[u], p.Cells[v]
	p.Recast(u, second)
	p.Recast(v, first)
	return true
}

// isMissing reports whether a node is still to be put into a retraced layout.
func (l *layout) isMissing(node int32) bool {
	return int(node) < len(l.boxes) && len(l.boxes[node]) == 0
}

// intact reports whether a room still is one piece of at most eight corners, and
// has a wall or a corridor for each of its links.
func (a *annealer) intact(node int32) bool {
	p, cells := a.plan, a.layout.boxes[node]
	a.stamp++
	joints, dents := 0, 0 // each is counted from both sides
	for _, v := range cells {
		for h := range p.Around(v) {
			switch link, other := p.Links[h/2], a.tiles[p.Head(h)].node; {
			case link != none:
				a.met[a.Links[link].U+a.Links[link].V-node] = a.stamp
			case other == node:
				own, others := search.Overhang(p, h), search.Overhang(p, h^1)
				if own != 0 && others != 0 {
					return false
				}
				joints, dents = joints+1, dents+bits.OnesCount8(own|others)
			case other != none:
				a.met[other] = a.stamp
			}
		}
	}
	for _, end := range a.LinksAt(node) {
		if other := a.Links[end/2].U + a.Links[end/2].V - node; a.met[other] != a.stamp && !a.isMissing(other) {
			return false
		}
	}
	return joints/2 == len(cells)-1 && dents/2 <= mostDents
}
