package rectdual

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// This file draws what only a building has: front doors, thick outer walls, and zones.

var compass = [...]scene.Side{scene.North, scene.South, scene.West, scene.East}

// drawBuilding draws all that, once the other doors are hung.
func (p *router) drawBuilding() {
	outline, rooms := p.outline(), p.rooms()
	var openings, porches []geom.Rect
	for _, d := range p.hung {
		openings = append(openings, geom.Span(d.hinge, d.shut))
	}
	for v, n := range p.Nodes {
		if !n.Needs.Entrance {
			continue
		}
		if s, ok := p.frontDoor(outline, rooms[v], n.Walls()); ok {
			line := []geom.Point{s.hinge}
			for i := range arcPieces + 1 {
				line = append(line, s.arc().At(float64(i)/arcPieces))
			}
			p.d.Marks = append(p.d.Marks, scene.Mark{Kind: scene.MarkLine, Points: line})
			openings, porches = append(openings, geom.Span(s.hinge, s.shut)), append(porches, s.sweep())
		}
	}
	width := 0.0
	if p.door > 0 {
		width = max(math.Round(float64(p.door)/doorsPerWall), 2)
		for _, side := range compass {
			wall, _ := facade(outline, outline, side, 0)
			p.thicken(wall, width, side.Normal().Mul(width/2), openings)
		}
		for h := int32(0); p.Zones != nil && int(h) < len(p.plan.Sides); h += 2 {
			u, v := p.plan.Tail(h), p.plan.Head(h)
			if p.isRoom(u) && p.isRoom(v) && p.Zones.Of[p.plan.Cells[u].Node] != p.Zones.Of[p.plan.Cells[v].Node] {
				if wall, ok := shared(rect(p.cells[u]), rect(p.cells[v])); ok {
					p.thicken(wall, width, geom.Point{}, openings)
				}
			}
		}
	}
	if p.Zones != nil {
		p.frameZones(outline, width, rooms, porches)
	}
}

// frontDoor returns a door in the middle of a room's outer wall: the first that it names,
// or else its longest. It opens outwards, where no label and no other door is.
func (p *router) frontDoor(outline geom.Rect, boxes []geom.Rect, named []scene.Side) (s swing, ok bool) {
	longest := 0.0
	for i, side := range slices.Concat(named, compass[:]) {
		if ok && i <= len(named) {
			break
		}
		for _, box := range boxes {
			if wall, on := facade(outline, box, side, float64(p.Gap)); on && wall.W()+wall.H() > longest {
				longest, ok = wall.W()+wall.H(), true
				leaf := min(max(frontDoorShare*float64(p.door), float64(p.Lane)), longest-2)
				half := side.Normal().Perp().Mul(leaf / 2)
				s = swing{hinge: wall.Center().Add(half), shut: wall.Center().Sub(half)}
				s.open = s.hinge.Add(side.Normal().Mul(leaf))
			}
		}
	}
	return s, ok
}

// thicken paints a wall at a width and shifted aside, but for the openings in it.
func (p *router) thicken(wall geom.Rect, width float64, aside geom.Point, openings []geom.Rect) {
	var within []geom.Rect
	for _, o := range openings {
		if wall.Has(o.Min) && wall.Has(o.Max) {
			within = append(within, o)
		}
	}
	slices.SortFunc(within, func(a, b geom.Rect) int { return int(a.Min.X + a.Min.Y - b.Min.X - b.Min.Y) })
	along := wall.Max.Sub(wall.Min).Unit()
	across, corner := along.Perp().Mul(width/2), along.Mul(width/2+aside.Len())
	from := wall.Min.Sub(corner)
	for _, o := range append(within, geom.Rect{Min: wall.Max.Add(corner)}) {
		paint(p.d, geom.Nothing().With(from.Add(across)).With(o.Min.Sub(across)).Shift(aside), scene.InkLine)
		from = o.Max
	}
}

// frameZones gives each zone its frame. Graphviz draws only rectangles, so a zone of
// another shape, or with no outer wall on the side of its caption, gets a frame round that
// caption alone: a tab on its longest outer wall.
func (p *router) frameZones(outline geom.Rect, wall float64, rooms [][]geom.Rect, porches []geom.Rect) {
	zones := p.Zones.Clusters
	boxes, inner := make([][]geom.Rect, len(zones)), slices.Repeat([]geom.Rect{geom.Nothing()}, len(zones))
	for v, c := range p.Zones.Of {
		for ; c != scene.Root; c = zones[c].Parent {
			boxes[c] = append(boxes[c], rooms[v]...)
		}
	}
	taken := slices.Clone(porches)
	for c, zone := range slices.Backward(zones) {
		hull, floor := geom.Nothing(), 0.0
		for _, box := range boxes[c] {
			hull, floor = hull.Union(box), floor+area(box)
		}
		frame := hull.Union(inner[c])
		if !zone.Label.Empty() {
			tab, side := captionTab(outline, boxes[c], zone)
			tab = tab.Shift(side.Normal().Mul(wall))
			for i := 0; i < len(taken) && side != scene.NoSide; i++ {
				if taken[i].Overlaps(tab) {
					tab, i = tab.Shift(side.Normal()), -1
				}
			}
			if floor == area(hull) && side == zone.LabelSide && tab.W() <= hull.W() {
				tab.Min.X, tab.Max.X = hull.Min.X, hull.Max.X
				for _, porch := range porches {
					if porch.Overlaps(hull.Union(tab)) {
						tab = tab.Union(porch.Shift(side.Normal().Mul(2)))
					}
				}
				frame = frame.Union(tab)
			} else {
				frame = tab
			}
			taken = append(taken, tab)
		} else if floor < area(hull) {
			frame = geom.Rect{Min: boxes[c][0].Min, Max: boxes[c][0].Min}
		}
		p.d.Clusters[c] = frame
		if zone.Parent != scene.Root {
			inner[zone.Parent] = inner[zone.Parent].Union(frame)
		}
	}
	p.d.Zoned = true
}

// captionTab returns a place for the caption of a zone outside the building, and the side
// that it is on. A zone without an outer wall has it at the top of its largest box.
func captionTab(outline geom.Rect, boxes []geom.Rect, zone scene.Cluster) (geom.Rect, scene.Side) {
	for _, side := range append([]scene.Side{zone.LabelSide}, compass[:]...) {
		var all, longest geom.Rect
		covered := 0.0
		for _, box := range boxes {
			wall, on := facade(outline, box, side, 0)
			if !on {
				continue
			}
			if covered == 0 {
				all = wall
			}
			if wall.W()+wall.H() > longest.W()+longest.H() {
				longest = wall
			}
			all, covered = all.Union(wall), covered+wall.W()+wall.H()
		}
		if covered == all.W()+all.H() {
			longest = all
		}
		if n := side.Normal(); covered > 0 {
			return geom.Around(longest.Center().Add(geom.Pt(n.X*zone.Label.W/2, n.Y*zone.Label.H/2)), zone.Label), side
		}
	}
	room := slices.MaxFunc(boxes, func(a, b geom.Rect) int { return int(area(a) - area(b)) })
	return geom.Around(geom.Pt(room.Center().X, room.Max.Y-zone.Label.H/2), zone.Label), scene.NoSide
}
