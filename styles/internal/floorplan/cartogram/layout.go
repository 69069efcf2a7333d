package cartogram

import (
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// layout is a plan with real coordinates, which need not be valid yet. An edge
// between two rooms carries no link here, so that edits may replace it by another
// between the same two.
type layout struct {
	*problem
	from  *search.Candidate
	plan  *ptp.Plan
	poles [4]int32 // by side
	tiles []tile
	boxes [][]int32 // the cells of each node

	stiffness float64   // the weight of a missed area, against that of shapes
	costs     []float64 // by owner
	fields    []field   // by node, or nil
	rand      *rand.Rand
	adrift    bool // each land has a plan of its own, and they may overlap
	lean      bool // borders and arms may get thin, since the areas are not met otherwise
	drifting  bool // in a filled plan, walls may slide past each other before the labeling follows
}

// tile is the geometry of a cell, by side. A room lies at those walls of its tile
// behind which it has to meet something, and may stand back from the others.
type tile struct {
	walls, room [4]float64
	free        uint8 // the set of those other sides
	node        int32 // as boxes has it
	lake        bool  // a filler in an inner face
}

func newLayout(q *problem, c *search.Candidate) *layout {
	l := &layout{problem: q, from: c, plan: c.Plan, boxes: make([][]int32, len(q.Nodes)), rand: rand.New(rand.NewPCG(c.Seed, 0x61726561))}
	p := l.plan
	h := p.Outer
	for _, s := range [...]rel.Side{rel.South, rel.West, rel.North, rel.East} {
		l.poles[s], h = p.Tail(h), p.Next(h)
	}
	l.tiles = slices.Repeat([]tile{{node: none}}, len(p.Cells))
	for v := range int32(len(p.Cells)) {
		l.file(v)
	}
	l.findLakes()
	for v := range int32(len(p.Cells)) {
		l.unlink(v)
		l.tiles[v].free = l.freeSides(v)
	}
	l.costs = make([]float64, l.pageOwner()+1)
	return l
}

// clone returns an independent copy that goes on with other dice.
func (l *layout) clone(dice *rand.Rand) *layout {
	c := *l
	c.plan, c.tiles, c.costs, c.boxes, c.rand = l.plan.Clone(), slices.Clone(l.tiles), slices.Clone(l.costs), slices.Clone(l.boxes), dice
	for v, cells := range c.boxes {
		c.boxes[v] = slices.Clone(cells)
	}
	return &c
}

// The owners of costs are the cells, then the edges, the nodes, the bearings and
// the page.
func (l *layout) edgeOwner(h int32) int32    { return int32(len(l.tiles)) + h/2 }
func (l *layout) nodeOwner(v int32) int32    { return int32(len(l.tiles)+len(l.plan.Links)) + v }
func (l *layout) bearingOwner(i int32) int32 { return l.nodeOwner(int32(len(l.Nodes))) + i }
func (l *layout) pageOwner() int32           { return l.bearingOwner(int32(len(l.bearings))) }

func (l *layout) energy() (sum float64) {
	for _, cost := range l.costs {
		sum += cost
	}
	return sum
}

// roomEnergy returns the mean of the costs that the rooms own.
func (l *layout) roomEnergy() (mean float64) {
	for node := range int32(len(l.Nodes)) {
		mean += l.costs[l.nodeOwner(node)] / float64(len(l.Nodes))
	}
	return mean
}

func (l *layout) isRoom(v int32) bool { return l.tiles[v].node != none }

// isSea reports whether cell v is empty space that reaches the edge of the page.
func (l *layout) isSea(v int32) bool { return l.plan.Cells[v].Kind >= ptp.Filler && !l.tiles[v].lake }

// file brings the lists of boxes up to date with cell v.
func (l *layout) file(v int32) {
	node, t := none, &l.tiles[v]
	if cell := l.plan.Cells[v]; l.IsRoom(cell) {
		node = cell.Node
	}
	if node == t.node {
		return
	}
	if t.node != none {
		l.boxes[t.node] = slices.DeleteFunc(l.boxes[t.node], func(w int32) bool { return w == v })
	}
	if node != none {
		l.boxes[node] = append(l.boxes[node], v)
	}
	t.node = node
}

// unlink takes the links off the edges between v and other rooms.
func (l *layout) unlink(v int32) {
	for h := range l.plan.Around(v) {
		if l.isRoom(v) && l.isRoom(l.plan.Head(h)) {
			l.plan.Links[h/2] = none
		}
	}
}

// findLakes marks the fillers that no way over fillers joins to a pole.
func (l *layout) findLakes() {
	var sea []int32
	for v, cell := range l.plan.Cells {
		l.tiles[v].lake = cell.Kind == ptp.Filler
		if cell.Kind == ptp.Pole {
			sea = append(sea, int32(v))
		}
	}
	for ; len(sea) > 0; sea = sea[1:] {
		for h := range l.plan.Around(sea[0]) {
			if w := l.plan.Head(h); l.tiles[w].lake {
				l.tiles[w].lake, sea = false, append(sea, w)
			}
		}
	}
}

// outerWall returns the side on which a node should lie, or Exterior.
func (l *layout) outerWall(node int32) rel.Side {
	if wall := l.Nodes[node].Wall; wall != scene.NoSide {
		return rel.Side(wall - scene.North)
	}
	return rel.Exterior
}

// freeSides returns the sides on which v may stand back from its walls: those of
// a room on which it meets no other, is in line with no other box of its own, and
// does not lie on the outer wall that it asks for.
func (l *layout) freeSides(v int32) uint8 {
	if !l.isRoom(v) || l.Req.Fill {
		return 0
	}
	p, free := l.plan, uint8(1<<rel.Exterior-1)
	for h := range p.Around(v) {
		s, w := p.Sides[h], p.Head(h)
		if l.Meets(p, h) || w == l.poles[s] && s == l.outerWall(l.tiles[v].node) {
			free &^= 1 << s
		}
		if l.tiles[w].node == l.tiles[v].node {
			free &= 1<<s.Opposite() | search.Overhang(p, h) | search.Overhang(p, h^1)
		}
	}
	return free
}

// size returns the length against which those of cell v are measured.
func (l *layout) size(v int32) float64 {
	if node := l.tiles[v].node; node != none {
		return l.rooms[node].side
	}
	return l.usual
}

// isHigh reports whether a side faces the higher coordinates.
func isHigh(s rel.Side) bool { return s == rel.North || s == rel.East }

// inward signs a distance from side s towards the middle of a box.
func inward(s rel.Side, distance float64) float64 {
	if isHigh(s) {
		return -distance
	}
	return distance
}

// mainBox returns the box of a node that its label fits into best.
func (l *layout) mainBox(node int32) int32 {
	cells := l.boxes[node]
	best, most := cells[0], 0.0
	for i := 0; i < len(cells) && len(cells) > 1; i++ {
		r, label := &l.tiles[cells[i]].room, l.Sizes[node]
		fit := min((r[rel.East]-r[rel.West])/float64(label[search.X]+1), (r[rel.North]-r[rel.South])/float64(label[search.Y]+1))
		if fit > most {
			best, most = cells[i], fit
		}
	}
	return best
}

// outermost returns the box of a node that reaches furthest on each side. The labeling
// tells, even while an edit has turned a box inside out. Of the two arms of a U it takes one.
func (l *layout) outermost(node int32) [4]int32 {
	p, first := l.plan, l.boxes[node][0]
	if len(l.boxes[node]) == 1 {
		return [4]int32{first, first, first, first}
	}
	first = slices.Min(l.boxes[node])
	cells := [4]int32{first, first, first, first}
	for s := range rel.Exterior {
		for range len(l.boxes[node]) - 1 {
			next := none
			for h := range p.Around(cells[s]) {
				if l.tiles[p.Head(h)].node == node && (search.Overhang(p, h^1)|1<<p.Sides[h])>>s&1 == 1 {
					next = max(next, p.Head(h))
				}
			}
			if next != none {
				cells[s] = next
			}
		}
	}
	return cells
}

// joints counts, for each box of a node, the joints that take its whole width, and those
// that take its whole height. The area-universal layout has up to four boxes.
func (l *layout) joints(node int32) (count [4]geom.Point) {
	p, cells := l.plan, l.boxes[node]
	for i := 0; i < len(cells) && len(cells) > 1; i++ {
		for h := range p.Around(cells[i]) {
			if l.tiles[p.Head(h)].node == node && search.FromNarrow(p, h) {
				count[i] = count[i].Add(search.Normal(search.AxisOf(p.Sides[h]).Other().High()))
			}
		}
	}
	return count
}

// corridors counts the cells that edges pass.
func (l *layout) corridors() (count int) {
	for _, cell := range l.plan.Cells {
		count += b2i(cell.Kind == ptp.Passage)
	}
	return count
}

// place takes the coordinates from a solution of the plan's tilings.
func (l *layout) place(tilings [2]*search.Tiling, at func(axis search.Axis, wall int32) float64) {
	for axis := range search.Y + 1 {
		t := tilings[axis]
		for v := range int32(len(l.tiles)) {
			for end, s := range [2]rel.Side{axis.Low(), axis.High()} {
				border := t.Cells[v][end]
				l.tiles[v].walls[s], l.tiles[v].room[s] = at(axis, t.Walls(v)[end]), at(axis, border.Wall)+float64(border.Offset)
			}
		}
	}
}

// enlarge multiplies all coordinates.
func (l *layout) enlarge(factor float64) {
	for v := range l.tiles {
		for s := range rel.Exterior {
			l.tiles[v].walls[s] *= factor
			l.tiles[v].room[s] *= factor
		}
	}
}
