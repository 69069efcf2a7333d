package cartogram

import (
	"math"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// This file has the terms of a building's programme.

// breach returns the cost of an instruction that is not met. It is low while the plan must
// still be able to change, and in the end more than any likely miss of the areas.
func (w *window) breach() float64 {
	return leastBreach + float64(breachShare*min(w.stiffness, w.stiffest))
}

// leastWidth returns the length in points that the shorter side of a room must have.
func (q *problem) leastWidth(node int32) float64 {
	if width := q.Nodes[node].Needs.MinWidth; width > 0 {
		return float64(width*q.areas.length(q.scale)) + 0.5 // for rounding
	}
	return 0
}

// addWidth keeps a box of a room as wide as the programme asks. Beside the main box, an
// alcove of a wide room may be narrower.
func (w *window) addWidth(node int32, b box, main bool) {
	width := w.leastWidth(node)
	if !main {
		width = min(width, alcove*w.rooms[node].side)
	}
	for _, s := range [2]rel.Side{rel.North, rel.East} {
		if width > 0 {
			w.apart(w.nodeOwner(node), s, b[s], b[s.Opposite()], width, firmness*w.stiffness, width)
		}
	}
}

// addDaylight prices a room of a building that lies on no outer wall.
func (w *window) addDaylight(node int32) {
	switch n := w.Nodes[node]; {
	case !w.Req.Fill || w.isOutside(node):
	case n.IsOuter():
		w.charge(w.nodeOwner(node), w.breach())
	case w.door > 0 && len(w.LinksAt(node)) < passageDoors:
		w.charge(w.nodeOwner(node), darkCost*min(w.rooms[node].area/(w.usual*w.usual), 2))
	}
}

// isOutside reports whether a room of a filled plan lies on an outer wall.
func (l *layout) isOutside(node int32) bool {
	for _, v := range l.boxes[node] {
		for h := range l.plan.Around(v) {
			if l.plan.Cells[l.plan.Head(h)].Kind == ptp.Pole {
				return true
			}
		}
	}
	return false
}

// addSides prices the rooms that are not on the outer walls that they name, by the cells
// that lie in the way. Any edit may change those, so the page owns this cost.
func (w *window) addSides() {
	for _, node := range w.sided {
		for _, wall := range [2]scene.Side{w.Nodes[node].Wall, w.Nodes[node].Needs.Corner} {
			if wall == scene.NoSide {
				continue
			}
			least := math.MaxInt
			for _, v := range w.layout.boxes[node] {
				least = min(least, search.CellsAhead(w.plan, v, rel.Side(wall-scene.North)))
			}
			w.charge(w.pageOwner(), float64(least)/search.RoomAhead*w.breach())
		}
	}
}

// addZoneCorners prices the corners of room v that are corners of its zones. A zone has
// four if it is a rectangle, one more for each dent, and four more for each further piece.
func (w *window) addZoneCorners(v int32) {
	if w.Zones == nil {
		return
	}
	p, corners := w.plan, 0
	zone := func(h int32) int32 {
		if node := w.tiles[p.Head(h)].node; node != none {
			return w.Zones.Of[node]
		}
		return scene.Root
	}
	for h := range p.Around(v) {
		if next := p.CCW(h); p.Sides[next] != p.Sides[h] {
			for c := w.Zones.Of[w.tiles[v].node]; !w.Zones.Holds(c, zone(h)) && !w.Zones.Holds(c, zone(next)); c = w.Zones.Clusters[c].Parent {
				corners++
			}
		}
	}
	w.charge(v, float64(corners)*zoneCornerCost)
}
