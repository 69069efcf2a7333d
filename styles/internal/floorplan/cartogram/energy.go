package cartogram

import (
	"math"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// addTerms adds every term that the window's variables or edits can change.
func (w *window) addTerms() {
	p := w.plan
	for _, v := range w.cells {
		slot := &w.slots[v]
		w.claim(v)
		if p.Cells[v].Kind >= ptp.Pole {
			continue
		}
		if node := w.tiles[v].node; node == none {
			w.addSpace(v)
		} else {
			w.addStandoffs(v)
			w.addZoneCorners(v)
			if slot.edited || slot.room != [4]int32{} {
				w.addRoom(node)
			}
		}
		for h := range p.Around(v) {
			if (p.Cells[p.Head(h)].Kind != ptp.Pole || slot.edited) && w.moves(v, (p.Sides[h]+1)%4) && w.claim(w.edgeOwner(h)) {
				w.addContact(h)
			}
		}
	}
	w.addPage()
}

// span returns the hinge that keeps border a, which faces side s, beyond b.
func span(owner int32, s rel.Side, a, b border, gap, weight float64) hinge {
	if !isHigh(s) {
		a, b = b, a
	}
	return hinge{lo: b.v, hi: a.v, owner: owner, gap: gap + b.offset - a.offset, weight: weight}
}

// apart adds that hinge. Its weight is for a shortfall as long as size.
func (w *window) apart(owner int32, s rel.Side, a, b border, gap, weight, size float64) {
	if h := span(owner, s, a, b, gap, weight/float64(size*size)); h.lo != h.hi {
		w.hinges = append(w.hinges, h)
	} else {
		w.charge(owner, h.cost(w.x))
	}
}

// pull adds a spring between the two borders instead.
func (w *window) pull(owner int32, s rel.Side, a, b border, gap, weight, size float64) {
	h := span(owner, s, a, b, gap, weight/float64(size*size))
	h.spring = true
	w.hinges = append(w.hinges, h)
}

func (w *window) charge(owner int32, cost float64) {
	if cost > 0 {
		w.fixed = append(w.fixed, charge{owner, cost})
	}
}

// firm returns the weight of what must hold. In the final fit the arcs of the tilings
// see to that, and the margins beyond them may give way to the areas.
func (w *window) firm() float64 {
	if w.lean {
		return leanFirmness
	}
	return firmness * min(w.stiffness, w.stiffest)
}

// addSpace adds the terms of a cell that is no room: it has a least size, and all
// but the sea should be small.
func (w *window) addSpace(v int32) {
	p, kind := w.plan, w.plan.Cells[v].Kind
	least, weight, cost := float64(w.Lane+2*w.Clearance+w.Gap), corridorWeight, float64(search.Bends(p, v)*bendCost)/100
	switch {
	case kind == ptp.Passage && w.Req.Rectilinear:
		cost += corridorCost
	case kind != ptp.Filler:
	case w.IsCorner(p, v):
		least, weight = 0, w.firm()
	case w.Req.Fill:
		least, weight, cost = float64(w.Clearance), 0, seaCost
	case w.tiles[v].lake:
		least, weight, cost = float64(w.Clearance), lakeWeight, lakeCost
	default:
		least, weight, cost = max(float64(w.Clearance), strait*w.usual), 0, seaCost
	}
	tile := box{w.wall(v, 0), w.wall(v, 1), w.wall(v, 2), w.wall(v, 3)}
	if w.Req.Fill && least > 0 {
		// Far above its target, an area term grows in proportion to the area.
		squeeze := min(w.stiffness, w.stiffest) / squeezed
		squeeze *= squeeze
		w.program.boxes, cost = append(w.program.boxes, tile), cost+float64(hallCost*squeeze)
		if kind == ptp.Filler {
			cost += float64(hallCost * squeeze * squeeze * squeeze) // in the end, more than any miss
		}
		w.program.areas = append(w.program.areas, areaTerm{
			owner: v, boxes: w.program.boxes[len(w.program.boxes)-1:], target: least * least, side: least, aspect: 1,
			weight: hallWeight * squeeze * least * least / (w.usual * w.usual),
		})
	}
	w.charge(v, cost)
	for _, s := range [2]rel.Side{rel.North, rel.East} {
		w.apart(v, s, tile[s], tile[s.Opposite()], least, w.firm(), w.usual)
		if weight > 0 {
			w.pull(v, s, tile[s], tile[s.Opposite()], 0, weight, w.usual)
		}
	}
}

// addStandoffs keeps the free sides of room v within its tile, clear of a room
// that it must not meet, and near the tile's wall where a gap would be a hole in the land.
func (w *window) addStandoffs(v int32) {
	free, p := w.tiles[v].free, w.plan
	if free == 0 {
		return
	}
	var clearance, weights [4]float64
	for h := range p.Around(v) {
		s, other := p.Sides[h], p.Head(h)
		switch {
		case w.isRoom(other):
			clearance[s] = max(float64(w.Clearance), strait*min(w.size(v), w.usual))
			if !w.isSea(p.Head(p.CW(h))) && !w.isSea(p.Head(p.CCW(h))) && w.Hints != nil {
				weights[s] = lakeWeight
			}
		case w.tiles[other].lake || p.Links[h/2] != none:
			weights[s] = lakeWeight
		case w.Hints == nil:
			weights[s] = max(weights[s], raggedWeight)
		}
	}
	for s := range rel.Exterior {
		if free>>s&1 == 0 {
			continue
		}
		gap := float64(w.Gap)/2 + clearance[s]
		w.apart(v, s, w.wall(v, s), w.edge(v, s), gap, w.firm(), w.size(v))
		if weights[s] > 0 {
			w.pull(v, s, w.wall(v, s), w.edge(v, s), gap, weights[s], w.usual)
		}
	}
}

// hull returns the rectangle round the boxes of a node.
func (w *window) hull(node int32) (hull box) {
	for s, v := range w.outermost(node) {
		hull[s] = w.edge(v, rel.Side(s))
	}
	return hull
}

// addRoom adds the area, the shape, the label and the bearings of a node.
func (w *window) addRoom(node int32) {
	owner := w.nodeOwner(node)
	if !w.claim(owner) {
		return
	}
	g, cells, main, first := &w.rooms[node], w.layout.boxes[node], w.mainBox(node), len(w.program.boxes)
	for _, v := range cells {
		b := box{w.edge(v, 0), w.edge(v, 1), w.edge(v, 2), w.edge(v, 3)}
		w.program.boxes = append(w.program.boxes, b)
		w.addWidth(node, b, v == main)
		for axis := range search.Y + 1 {
			high, low := b[axis.High()], b[axis.Low()]
			if v == main {
				w.apart(owner, axis.High(), high, low, float64(w.Sizes[node][axis]), labelWeight, g.side)
			}
			if len(cells) > 1 {
				w.apart(owner, axis.High(), high, low, min(thinnestBox, 1/g.longest[1])*g.side, w.firm()/4, g.side)
			}
		}
	}
	w.addDaylight(node)
	t := areaTerm{
		owner: owner, boxes: w.program.boxes[first:], joints: w.joints(node), target: g.area, side: g.side, weight: w.stiffness,
		aspect: g.aspect, shapeWeight: g.shapeWeight,
		limits: [2]limit{{g.longest[0], oblongWeight}, {g.longest[1], sliverShare * w.stiffness}},
	}
	if w.problem.areas.yields(node) {
		t.weight, t.limits[1].weight = unstatedWeight, sliverWeight
	}
	if w.Req.Rectilinear && (w.lean || w.Req.NoDoors && len(w.LinksAt(node)) >= hallDoors) {
		t.limits[1].weight = sliverWeight // areas are promised, and a hub must reach all its neighbours
	}
	w.program.areas = append(w.program.areas, t)
	if w.layout.fields != nil {
		w.program.fields = append(w.program.fields, fieldTerm{owner, w.hull(node), &w.layout.fields[node]})
	}
	for _, end := range w.bearingEnds[w.bearingStart[node]:w.bearingStart[node+1]] {
		if b, owner := &w.problem.bearings[end/2], w.bearingOwner(end/2); w.claim(owner) {
			w.program.bearings = append(w.program.bearings, bearingTerm{owner, w.hull(b.from), w.hull(b.to), b.heading, b.weight})
		}
	}
}

// addContact keeps the two cells of h side by side: far enough for a door if they
// have to meet, and else just so that the labeling stays true.
func (w *window) addContact(h int32) {
	p, owner := w.plan, w.edgeOwner(h)
	u, v, s := p.Tail(h), p.Head(h), p.Sides[h]
	if p.Cells[v].Kind == ptp.Pole {
		return
	}
	left, right := (s+1)%4, (s+3)%4
	own, other := search.Overhang(p, h), search.Overhang(p, h^1)
	ends := [2]int32{u, u} // the cells whose walls end the contact on the left and on the right
	for i, side := range [2]rel.Side{left, right} {
		if own>>side&1 == 1 || other>>side&1 == 0 && (w.tiles[u].free>>side&1 == 0 && w.tiles[v].free>>side&1 == 1) {
			ends[i] = v
		}
	}
	staggered := own != 0 && other != 0 // else the contact is a whole side of one cell
	size, meets := min(w.size(u), w.size(v)), w.Meets(p, h)
	switch {
	case meets && w.tiles[u].node == w.tiles[v].node:
		w.addJoint(h, own, other)
	case meets || p.Links[h/2] != none:
		length := float64(w.Overlap())
		if w.door > 0 && meets {
			length = max(length, doorWall*w.door)
		} else if meets {
			length = max(length, contactShare*size)
		}
		for _, a := range [2]int32{u, v} {
			for _, b := range [2]int32{u, v} {
				if w.drifting || (a == ends[0] || w.tiles[a].free>>left&1 == 1) && (b == ends[1] || w.tiles[b].free>>right&1 == 1) {
					w.apart(owner, left, w.edge(a, left), w.edge(b, right), length, w.firm(), size)
				}
			}
		}
	default:
		a, b := w.wall(ends[0], left), w.wall(ends[1], right)
		if staggered && w.drifting {
			w.apart(owner, left, a, b, 0, driftWeight, w.usual)
		} else if staggered {
			w.apart(owner, left, a, b, 0, w.firm(), size)
		}
		if !w.isRoom(u) || !w.isRoom(v) {
			return
		}
		if w.Nodes[w.tiles[u].node].Shuns(w.Nodes[w.tiles[v].node].NodeLook) && w.Req.Fill {
			w.charge(owner, w.breach())
		}
		if w.Req.Fill && staggered {
			w.jogs = append(w.jogs, span(owner, left, a, b, 0, 1/w.usual))
		} else if !w.Req.Fill && w.tiles[u].free>>s&1 == 0 && w.tiles[v].free>>s.Opposite()&1 == 0 {
			w.charge(owner, forbidden) // a wall without an edge
		}
	}
}

// addJoint prices the corners that two boxes of a room make, and keeps the step at
// each from being a mere nick.
func (w *window) addJoint(h int32, own, other uint8) {
	p, owner := w.plan, w.edgeOwner(h)
	wide, narrow := p.Tail(h), p.Head(h)
	if own == 0 {
		wide, narrow, own = narrow, wide, other
	}
	node := w.tiles[wide].node
	cost := annexCost
	if w.Nodes[node].Ornate {
		cost += ornateCost
	}
	for s := range rel.Exterior {
		if own>>s&1 == 1 {
			cost += cornerCost
			w.apart(owner, s, w.edge(wide, s), w.edge(narrow, s), contactShare*w.size(wide), w.firm()/4, w.size(wide))
		}
	}
	w.charge(owner, cost)
}

// addPage adds the size and the shape of the page, and the rooms that are not on
// the outer wall that they ask for.
func (w *window) addPage() {
	owner, side := w.pageOwner(), math.Sqrt(w.total)
	w.claim(owner)
	if w.Hints != nil && !w.Req.Fill && len(w.Clusters) == 0 && w.sided == nil {
		return // a map has the shape of its hints
	}
	var page box
	for s := range rel.Exterior {
		page[s] = w.wall(w.poles[s], s.Opposite())
	}
	w.program.boxes = append(w.program.boxes, page)
	t := areaTerm{
		owner: owner, boxes: w.program.boxes[len(w.program.boxes)-1:], target: w.total, side: side,
		aspect: w.page, shapeWeight: pageShapeWeight * float64(len(w.Nodes)),
	}
	if w.Ratio > 0 && w.Req.Fill {
		t.shapeWeight = plotFirmness * w.stiffness
	} else if w.Ratio > 0 {
		t.shapeWeight *= ratioFactor
	}
	if !w.Graph.Page.Plot.Empty() && w.Gap == 0 {
		t.weight = t.shapeWeight // so that rooms which yield still fill it
	}
	if !w.Req.Fill {
		t.weight = compactWeight * float64(len(w.Nodes))
	}
	if !w.Req.Fill && w.Hints != nil {
		t.weight, t.shapeWeight = seaShare*t.weight, 0
	}
	w.program.areas = append(w.program.areas, t)
	w.addSides()
}
