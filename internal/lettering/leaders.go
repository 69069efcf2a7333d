package lettering

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

const (
	// A name outside its room is as large as the least that is legible inside one, within these limits.
	leastOutside, mostOutside = 7.75, 11

	clearance   = 2.5 // between such a name and anything else
	stride      = 4   // between the lengths of a leader that are tried
	leastLeader = 5   // beyond the wall of its room, so that it shows as a line

	// A leader's cost is its length beyond its room, with these additions.
	crossingCost = 22   // for each other room that it passes over
	slantCost    = 5    // if it is neither level nor upright
	marginCost   = 0.15 // for each point by which the name widens the drawing
	shrinkCost   = 800  // times the share by which the drawing must then shrink to fit its page
	innerCost    = 0.25 // for each point within its own room
	offsetCost   = 0.35 // for each point by which it starts off the middle of its room
	hugCost      = 25   // if it runs so near to a wall that it could be taken for one
	lineCost     = 8    // for each further line of the name

	// A leader may cost this much, and more for each point of the side of its room:
	// a large room must have its name, but a speck is not worth a line across the map.
	baseBudget, budgetSlope, mostBudget = 45, 4.5, 320
	// Where fewer rooms than this need a leader, there is calm enough for longer ones.
	crowd, mostCalm = 30, 2.5
	// A name that can be made out inside is given up only for this share of the budget.
	faintShare = 0.25
	// A room with this share of the floor gets a legible name if there is any way.
	prominent, prominentWorth = 0.004, 1000
	// On a page shorter than this it makes do with a faint one, or leaders would cover the map.
	smallPage = 520

	// mostLeaders bounds the rooms that look for a leader. No page has space for more.
	mostLeaders = 300
	// The rounds of the search are bounded, and so are the turns of all rooms together.
	mostRounds, mostPlacings = 8, 400
)

// directions are those that a leader may take: the level and upright ones come first.
var directions = func() (list []geom.Point) {
	for _, p := range []geom.Point{{X: 1}, {X: 1, Y: 1}, {X: 2, Y: 1}, {X: 1, Y: 2}, {X: 5, Y: 1}, {X: 1, Y: 5}} {
		p = p.Unit()
		list = append(list, p, p.Mul(-1), p.Perp(), p.Perp().Mul(-1))
	}
	return list
}()

// A margin is the space round and between the rooms, as names are put into it.
type margin struct {
	*Plan
	obstacles, frames *boxes
	floor             *boxes  // the rooms' boxes
	owner             []int32 // of each of those
	inner             *boxes  // the extents of the names that can be read inside their rooms
	named             []int32 // the room of each of those
	fontSize          float64 // of the names outside

	outer   map[int32]Label // by room
	names   *boxes          // their extents
	leaders [][]geom.Point
	page    geom.Rect
}

// lead puts the names of the listed rooms outside. A name covers nothing, and a leader
// crosses no other leader and no name that can be read.
//
// It is Joslin and Clements's squeaky wheel optimization: each room in turn takes its
// cheapest free place, and those that fared badly go first in the next round. The
// round that saves most of the rooms' budgets is kept.
func (p *Plan) lead(rooms []int32, labels []Label, obstacles *boxes) {
	if len(rooms) == 0 {
		return
	}
	empty := margin{Plan: p, obstacles: obstacles, floor: newBoxes(p.Unit), inner: newBoxes(p.Unit), page: geom.Nothing()}
	empty.frames = newBoxes(p.Unit)
	for _, line := range p.Frames {
		empty.frames.add(line)
	}
	total := 0.0
	empty.fontSize = p.size(mostOutside)
	for i, r := range p.Rooms {
		for _, box := range r.Boxes {
			empty.floor.add(box)
			empty.owner, empty.page = append(empty.owner, int32(i)), empty.page.Union(box)
		}
		if size := labels[i].Size; size >= p.size(Legible) {
			empty.fontSize = max(min(empty.fontSize, size), p.size(leastOutside))
		}
		if total += r.area(); labels[i].Size >= p.size(Faint) {
			empty.inner.add(labels[i].Extent)
			empty.named = append(empty.named, int32(i))
		}
	}
	type wheel struct {
		room          int32
		budget, worth float64
		blame         float64
	}
	var wheels []wheel
	cramped := !p.Page.Empty() && max(p.Page.W, p.Page.H) < smallPage
	calm := min(max(crowd/float64(len(rooms)), 1), mostCalm)
	for _, i := range rooms[:min(len(rooms), mostLeaders)] {
		area := p.Rooms[i].area()
		budget := baseBudget + float64(budgetSlope*math.Sqrt(area)/p.Unit)
		worth := min(budget*calm, mostBudget)
		readable := labels[i].Size >= p.size(Faint)
		if area >= prominent*total && !(readable && cramped) {
			budget, worth = mostBudget, prominentWorth
		} else if readable {
			budget, worth = budget*faintShare, budget*faintShare
		} else {
			budget = worth
		}
		wheels = append(wheels, wheel{room: i, budget: budget, worth: worth})
	}
	var best margin
	most := -1.0
	for range min(max(mostPlacings/len(wheels), 1), mostRounds) {
		m, saved := empty, 0.0
		m.outer, m.names = map[int32]Label{}, newBoxes(p.Unit)
		for k := range wheels {
			w := &wheels[k]
			label, cost := m.cheapest(w.room, w.budget)
			if label.Leader == nil {
				cost = w.worth
			} else {
				m.names.add(label.Extent)
				m.outer[w.room], m.leaders, m.page = label, append(m.leaders, label.Leader), m.page.Union(label.Extent)
			}
			// Blame fades, so that two rooms that want one place take turns at going first.
			w.blame, saved = w.blame/2+cost, saved+w.worth-cost
		}
		if saved > most {
			best, most = m, saved
		}
		slices.SortStableFunc(wheels, func(a, b wheel) int { return cmp.Compare(b.blame, a.blame) })
	}
	for i, label := range best.outer {
		labels[i] = label
	}
}

// struck reports whether a leader passes through a box.
func (m *margin) struck(box geom.Rect) bool {
	return slices.ContainsFunc(m.leaders, func(l []geom.Point) bool { return box.Meets(l[0], l[1]) })
}

// cheapest returns the best place outside for the name of room i, and its cost. The
// label has no leader if no place is within the budget.
func (m *margin) cheapest(i int32, budget float64) (Label, float64) {
	var best Label
	r, size := &m.Rooms[i], m.fontSize
	forms := r.Name[:min(len(r.Name), 3)]
	extents := make([]geom.Size, len(forms))
	for k, form := range forms {
		extents[k] = r.Measure(form, size)
	}
	for _, start := range m.starts(r) {
		for d, way := range directions {
			wall := exit(r.Boxes, start, way)
			base := (float64(innerCost*start.Dist(wall)) + float64(offsetCost*start.Dist(r.Boxes[0].Center()))) / m.Unit
			if d >= 4 {
				base += slantCost
			}
			for length := float64(leastLeader); base+length < budget; length += stride {
				end := wall.Add(way.Mul(length * m.Unit))
				if m.floor.hit(geom.Rect{Min: end, Max: end}.Grow(clearance * m.Unit / 2)) {
					continue
				}
				crossed, clear := m.passage(i, start, end)
				cost := base + length + float64(crossingCost*float64(len(crossed)-1))
				if clear && d < 4 && m.hugs(i, wall, end) {
					cost += hugCost
				}
				if !clear || cost >= budget {
					break
				}
				for k, extent := range extents {
					for _, text := range m.beyond(end, way, extent) {
						total := cost + float64(lineCost*float64(k)) + m.growth(text)
						if total < budget && m.free(text) {
							best = Label{Text: forms[k], Size: size, Whole: true, Boxes: r.Boxes, Extent: text, Leader: []geom.Point{start, end}, Crossed: crossed}
							budget = total
						}
					}
				}
			}
		}
	}
	return best, budget
}

// growth returns the cost of the space that a text adds to the drawing.
func (m *margin) growth(text geom.Rect) float64 {
	grown := m.page.Union(text)
	cost := float64(marginCost*(grown.W()-m.page.W()+grown.H()-m.page.H())) / m.Unit
	if !m.Page.Empty() {
		fullness := func(r geom.Rect) float64 { return max(r.W()/m.Page.W, r.H()/m.Page.H, m.Unit) / m.Unit }
		cost += float64(shrinkCost * (fullness(grown) - fullness(m.page)))
	}
	return cost
}

// starts returns the points at which a room's leader may begin: the middle of each box,
// and near the corners of one that is not small.
func (m *margin) starts(r *Room) (points []geom.Point) {
	const inset, apart = 5, 4 // from the walls; from each other
	for _, box := range r.Boxes {
		points = append(points, box.Center())
		core := box.Grow(-min(box.W()/2, box.H()/2, inset*m.Unit))
		for _, corner := range []geom.Point{core.Min, core.Max, {X: core.Min.X, Y: core.Max.Y}, {X: core.Max.X, Y: core.Min.Y}} {
			if !slices.ContainsFunc(points, func(p geom.Point) bool { return p.Dist(corner) < apart*m.Unit }) {
				points = append(points, corner)
			}
		}
	}
	return points
}

// exit returns where a ray leaves the box in which it starts.
func exit(parts []geom.Rect, start, way geom.Point) geom.Point {
	box := parts[max(slices.IndexFunc(parts, func(b geom.Rect) bool { return b.Has(start) }), 0)]
	reach := func(low, high, at, pace float64) float64 {
		if pace == 0 {
			return math.Inf(1)
		}
		return max((low-at)/pace, (high-at)/pace)
	}
	return start.Add(way.Mul(min(reach(box.Min.X, box.Max.X, start.X, way.X), reach(box.Min.Y, box.Max.Y, start.Y, way.Y))))
}

// passage returns the rooms under a leader of room i, and whether it may take that way.
func (m *margin) passage(i int32, from, to geom.Point) (crossed []int32, clear bool) {
	gap := m.Unit // between a leader and a text, or a wall that it runs along
	crossed = []int32{i}
	for _, k := range m.floor.along(from, to, gap/2) {
		if room := m.owner[k]; m.Rooms[room].Sealed {
			return nil, false
		} else if !slices.Contains(crossed, room) {
			crossed = append(crossed, room)
		}
	}
	for _, k := range m.inner.along(from, to, gap) {
		if room := m.named[k]; room != i && m.outer[room].Leader == nil {
			return nil, false
		}
	}
	for _, other := range m.leaders {
		if near(from, to, other[0], other[1], 2*gap) {
			return nil, false
		}
	}
	return crossed, m.names.along(from, to, gap) == nil && m.obstacles.along(from, to, 0) == nil
}

// hugs reports whether a level or upright leader of room i runs beside a wall of another room.
func (m *margin) hugs(i int32, from, to geom.Point) bool {
	const within, stretch = 2.5, 10 // the distance from the wall, and the length beside it
	line := geom.Nothing().With(from).With(to)
	for _, k := range m.floor.along(from, to, within*m.Unit) {
		box := m.floor.list[k]
		low, high := box.Clamp(line.Min), box.Clamp(line.Max)
		if m.owner[k] != i && low.Dist(high) > stretch*m.Unit && !box.Grow(-within*m.Unit).Meets(from, to) {
			return true
		}
	}
	return false
}

// near reports whether the segments ab and cd come within a distance of each other.
func near(a, b, c, d geom.Point, distance float64) bool {
	within := func(p, from, to geom.Point) bool {
		on, _ := geom.Nearest(p, from, to)
		return on.Dist(p) < distance
	}
	if !geom.Span(a, b).Grow(distance).Overlaps(geom.Span(c, d).Grow(distance)) {
		return false
	}
	return geom.Crosses(a, b, c, d) || within(a, c, d) || within(b, c, d) || within(c, a, b) || within(d, a, b)
}

// beyond returns the places for a text at the end of a leader: the leader points at the
// middle of the text's side if it is flat, and at its top or bottom if it is steep.
func (m *margin) beyond(end, way geom.Point, size geom.Size) (places []geom.Rect) {
	const gap = 1.5
	sign := func(x float64) float64 { return math.Copysign(1, x) }
	if math.Abs(way.X) >= 0.4 {
		places = append(places, geom.Around(end.Add(geom.Pt(sign(way.X)*(size.W/2+gap*m.Unit), 0)), size))
	}
	if math.Abs(way.Y) >= 0.4 {
		centre, aside := end.Add(geom.Pt(0, sign(way.Y)*size.H/2)), max(size.W/2-m.fontSize/2, 0)
		for _, shift := range []float64{0, aside, -aside} {
			places = append(places, geom.Around(centre.Add(geom.Pt(shift, 0)), size))
		}
	}
	return places
}

// free reports whether a name may stand in a box.
func (m *margin) free(text geom.Rect) bool {
	around := text.Grow(clearance * m.Unit)
	if m.floor.hit(around) || m.obstacles.hit(around) || m.frames.hit(around) {
		return false
	}
	// Names may stand closely above each other, but not side by side.
	wide := geom.Around(text.Center(), geom.Size{W: text.W() + 4*clearance*m.Unit, H: text.H()})
	return !m.names.hit(wide) && !m.struck(text.Grow(m.Unit))
}
