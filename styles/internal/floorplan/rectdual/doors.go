package rectdual

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// door is an edge between two rooms that touch.
type door struct {
	edge, half int32
	slot       interval // of the wall, within which it may lie
	leaf       int32    // its width
	swing
}

// swing is one way to hang a door.
type swing struct {
	cell              int32 // that it opens into
	hinge, open, shut geom.Point
}

// sweep returns the square that the door swings through.
func (s *swing) sweep() geom.Rect { return geom.Rect{Min: s.open, Max: s.open}.With(s.shut) }

// arc returns the way of the door's free end.
func (s *swing) arc() geom.Cubic {
	const handle = 0.5523 // of a quarter circle, as a share of its radius
	return geom.Cubic{s.open, s.open.Add(s.shut.Sub(s.hinge).Mul(handle)), s.shut.Add(s.open.Sub(s.hinge).Mul(handle)), s.shut}
}

// wall returns the stretch that the two cells of h have in common.
func (f *layout) wall(h int32) interval {
	along := search.AxisOf(f.plan.Sides[h]).Other()
	return f.cells[f.plan.Tail(h)][along].within(f.cells[f.plan.Head(h)][along])
}

// doorway draws an edge between rooms that touch, in the lane at the given
// coordinate: as a stroke across the wall if it has an arrowhead, and on a map as
// the wall itself. Any other is left for hangDoors.
func (p *router) doorway(h int32, l lane) {
	edge := p.Edges[l.edge]
	slot := interval{l.at - p.Lane/2 + 1, l.at + p.Lane/2 - 1}
	alone := len(p.Bundles.Edges(p.plan.Links[h/2])) == 1 && !scene.HasPort(edge) && edge.Label.Empty()
	if edge.Tail != p.plan.Cells[p.plan.Tail(h)].Node {
		h ^= 1
	}
	wall := p.wall(h)
	switch arrows := edge.HeadArrow + edge.TailArrow; {
	case arrows > 0 || !p.Searched():
		at, half := p.threshold(h, l.at), search.Normal(p.plan.Sides[h]).Mul(math.Ceil(arrows/2)+strokeReach)
		p.d.SetRoute(l.edge, geom.Route{Points: append(p.line[:0], at.Sub(half), at.Add(half))})
	case p.Doorless():
		if alone {
			slot = interval{wall.lo + 1, wall.hi - 1}
		}
		p.d.SetRoute(l.edge, geom.Route{Points: append(p.line[:0], p.threshold(h, slot.lo), p.threshold(h, slot.hi))})
	default:
		if alone {
			jamb := min(max(p.door/jambsPerDoor, p.Jamb), (wall.length()-slot.length())/2)
			slot = interval{wall.lo + jamb, wall.hi - jamb}
		}
		p.hung = append(p.hung, door{edge: l.edge, half: h, slot: slot, leaf: min(max(p.door, p.Lane-2), slot.length())})
	}
}

// hangDoors draws each door open, where its swing is clear of the others and of
// the labels. Each takes its best place given the others, for a few rounds.
func (p *router) hangDoors() {
	if len(p.hung) == 0 {
		return
	}
	into, doors := make([][]int32, len(p.cells)), make([]int, len(p.Nodes))
	for _, d := range p.hung {
		doors[p.Edges[d.edge].Tail]++
		doors[p.Edges[d.edge].Head]++
	}
	for round, moved := 0, true; round < doorRounds && moved; round++ {
		moved = false
		for i := range p.hung {
			d := &p.hung[i]
			best, least := d.swing, math.Inf(1)
			p.eachSwing(d, doors, func(s swing, cost float64) {
				for k := 0; k < len(into[s.cell]) && cost < least; k++ {
					if j := into[s.cell][k]; int(j) != i && p.hung[j].cell == s.cell && p.hung[j].sweep().Grow(1).Overlaps(s.sweep()) {
						cost += collisionCost
					}
				}
				if cost < least {
					best, least = s, cost
				}
			})
			if round == 0 || best.cell != d.cell {
				into[best.cell] = append(into[best.cell], int32(i))
			}
			d.swing, moved = best, moved || best != d.swing
		}
	}
	for _, d := range p.hung {
		p.d.SetRoute(d.edge, geom.Curve{geom.Line(d.hinge, d.open), d.arc()}.Route())
	}
}

// text returns the part of a room that its label covers, or is likely to once it has
// been fitted to a room of a given scale.
func (p *router) text(node int32) geom.Rect {
	room := p.d.Nodes[node]
	text := geom.Around(room.Center(), p.Nodes[node].BoxSize).Grow(-textInset)
	if p.Scaled() && text.W() <= 0 {
		return geom.Around(room.Center(), geom.Size{W: textWidth * room.W(), H: textHeight * min(room.W(), room.H())})
	}
	return text
}

// eachSwing visits the ways to hang a door, with what each costs by itself. As
// builders have it, a door opens into the room that has fewer doors, and against
// the nearest wall.
func (p *router) eachSwing(d *door, doors []int, visit func(swing, float64)) {
	for _, h := range [2]int32{d.half, d.half ^ 1} {
		cell, side := p.plan.Head(h), p.plan.Sides[h]
		node, room := p.plan.Cells[cell].Node, p.cells[cell][search.AxisOf(side).Other()]
		text := p.text(node)
		depth := p.cells[cell][search.AxisOf(side)].length()
		for way := range int32(2 * doorPlaces) {
			// Where there is no room for its swing, a door is narrower.
			leaf := min([2]int32{d.leaf, min(max(d.leaf/2, narrowestDoor), d.leaf)}[way%2], max(depth-2, 1))
			lo := d.slot.lo + (d.slot.length()-leaf)*(way/2)/(doorPlaces-1)
			for _, ends := range [2][3]int32{{lo, lo + leaf, lo - room.lo}, {lo + leaf, lo, room.hi - lo - leaf}} {
				s := swing{cell: cell, hinge: p.threshold(h, ends[0]), shut: p.threshold(h, ends[1])}
				s.open = s.hinge.Add(search.Normal(side).Mul(float64(leaf)))
				cost := float64(ends[2])/float64(room.length()) + float64(narrowCost*(d.leaf-leaf))/float64(d.leaf)
				if doors[node] > doors[p.plan.Cells[p.plan.Tail(h)].Node] {
					cost += outwardCost
				}
				if s.sweep().Overlaps(text) {
					cost += onTextCost
				}
				visit(s, cost)
			}
		}
	}
}
