package orthogonal

import "slices"

// A point of the board has odd coordinates in the middle of a cell, and an even
// one on a channel between two rows or columns.
type point [2]int16

// box is the points that a thing covers, from the middle of one cell to that of another.
type box struct{ lo, hi point }

func (b box) moved(axis int, by int16) box {
	b.lo[axis] += by
	b.hi[axis] += by
	return b
}

func (b box) with(o box) box {
	return box{point{min(b.lo[0], o.lo[0]), min(b.lo[1], o.lo[1])}, point{max(b.hi[0], o.hi[0]), max(b.hi[1], o.hi[1])}}
}

func (b box) cells(axis int) int16 { return (b.hi[axis]-b.lo[axis])/2 + 1 }

// middle returns twice the coordinate of the middle.
func (b box) middle(axis int) int16 { return b.lo[axis] + b.hi[axis] }

// shared returns how many cells two boxes have in common.
func (b box) shared(o box) int32 {
	w, h := min(b.hi[0], o.hi[0])-max(b.lo[0], o.lo[0]), min(b.hi[1], o.hi[1])-max(b.lo[1], o.lo[1])
	if w < 0 || h < 0 {
		return 0
	}
	return int32(w/2+1) * int32(h/2+1)
}

// What can lie on a point: a line along either axis, its corner, or a node.
const (
	corner = 2 + iota
	solid
	kinds
)

const vacant = -1

// board is an arrangement of things in rows and columns, with a path for each link, and its cost.
type board struct {
	*problem
	size   point
	boxes  []box          // per thing
	paths  []path         // per link
	owner  []int32        // per point: the node there, or vacant
	prices [][kinds]int32 // per point: what it would cost to put each kind there
	clash  [kinds][kinds]int32
	used   [][4]int32 // per thing and side: the links that end there
	lines  [2][]int32 // per axis and coordinate: the size in points of that column or row
	extent [2]int32   // their sums

	cost    int32 // of all but the page and the overlaps
	overlap int32 // the cells that frames share with what does not belong in them
	steps   int
}

// newBoard puts nodes into the given cells, on a board with room around them.
func newBoard(p *problem, nodes []box) *board {
	const margin = 6 // points: three cells on each side
	b := &board{problem: p, boxes: make([]box, p.page()), paths: make([]path, len(p.links)), used: make([][4]int32, p.page())}
	all := nodes[0]
	for _, at := range nodes {
		all = all.with(at)
	}
	least := int16(1)
	for int32(least*least) < 6*p.nodes {
		least += 2
	}
	var shift point
	for axis := range shift {
		b.size[axis] = max(all.hi[axis]-all.lo[axis]+3, least) + 2*margin
		shift[axis] = (b.size[axis] - all.middle(axis)) / 4 * 2
		b.lines[axis] = make([]int32, b.size[axis])
	}
	b.owner = slices.Repeat([]int32{vacant}, int(b.size[0])*int(b.size[1]))
	b.prices = make([][kinds]int32, len(b.owner))
	across := int32(crossing)
	if p.plane {
		across = planeCrossing
	}
	b.clash = [kinds][kinds]int32{
		{sharing, across, touching, through}, {across, sharing, touching, through},
		corner: {touching, touching, touching, through}, solid: {through, through, through, 0},
	}
	for v, at := range nodes {
		b.boxes[v] = at.moved(0, shift[0]).moved(1, shift[1])
		b.put(int32(v), 1)
		b.measureLines(b.boxes[v], 0)
		b.measureLines(b.boxes[v], 1)
	}
	for t := p.page() - 1; t >= p.nodes; t-- {
		b.boxes[t] = b.hull(t)
		b.cost += b.framePrice(t)
	}
	for t := range p.page() {
		b.overlap += b.overlapOf(t, b.boxes[t])
	}
	b.overlap /= 2
	for i := range p.mates {
		b.cost += b.matesPrice(int32(i))
	}
	for i := range int32(len(p.links)) {
		b.paths[i] = b.cheapestPath(i)
		b.lay(i, 1)
	}
	return b
}

func (b *board) index(p point) int { return int(p[1])*int(b.size[0]) + int(p[0]) }

func (b *board) contains(at box) bool {
	return at.lo[0] > 0 && at.lo[1] > 0 && at.hi[0] < b.size[0]-1 && at.hi[1] < b.size[1]-1
}

// mark adds so many of a kind to a point, or takes them away, and charges for that.
func (b *board) mark(i, kind int, count int32) {
	prices, clash := &b.prices[i], &b.clash[kind]
	if count > 0 {
		b.cost += count * prices[kind]
	}
	prices[0] += count * clash[0]
	prices[1] += count * clash[1]
	prices[corner] += count * clash[corner]
	prices[solid] += count * clash[solid]
	if count < 0 {
		b.cost += count * prices[kind]
	}
}

// put sets node v on its box for a count of 1, and lifts it for -1.
func (b *board) put(v, count int32) {
	at, owner := b.boxes[v], v
	if count < 0 {
		owner = vacant
	}
	for y := at.lo[1]; y <= at.hi[1]; y++ {
		for x := at.lo[0]; x <= at.hi[0]; x++ {
			i := b.index(point{x, y})
			b.owner[i] = owner
			b.mark(i, solid, count)
		}
	}
	for axis, pitch := range b.pitch {
		if cells := at.cells(axis); cells > b.spans[v][axis] {
			b.cost += count * floating
		} else if cells > 1 {
			lack := float64(cells-1)*pitch + 2*cornerRoom - along(b.Nodes[v].Size, axis)
			price := stretching * min(max(2*lack/pitch, 0.2), float64(cells-1))
			if b.Nodes[v].Grows {
				price += float64(inflating * min(max((1+lack/along(b.Nodes[v].Size, axis)-evenGrowth)/(mostGrowth-evenGrowth), 0), 1))
			}
			if b.follows() && axis == b.ahead>>1 {
				price *= acrossRanks
			}
			b.cost += count * int32(price)
		}
	}
}

// occupants calls visit with the nodes in a box, some of them more than once.
func (b *board) occupants(at box, visit func(v int32)) {
	for y := at.lo[1]; y <= at.hi[1]; y += 2 {
		for x := at.lo[0]; x <= at.hi[0]; x += 2 {
			if v := b.owner[b.index(point{x, y})]; v != vacant {
				visit(v)
			}
		}
	}
}

// measureLines finds the sizes of the columns or rows of a box anew.
func (b *board) measureLines(at box, axis int) {
	stride := [2]int{2 * int(b.size[0]), 2}[axis]
	for line := at.lo[axis]; line <= at.hi[axis]; line += 2 {
		first, most := point{1, 1}, int32(0)
		first[axis] = line
		for i, left := b.index(first), b.size[1-axis]/2; left > 0; i, left = i+stride, left-1 {
			if v := b.owner[i]; v != vacant && b.breadths[v][axis] > most {
				most = max(most, b.breadths[v][axis]/int32(b.boxes[v].cells(axis)))
			}
		}
		b.extent[axis], b.lines[axis][line] = b.extent[axis]+most-b.lines[axis][line], most
		b.steps += int(b.size[1-axis]) / 8
	}
}

// pagePrice is for the area of the page, and in part for that of the least page of the wanted shape that holds it.
func (p *problem) pagePrice(w, h float64) float64 {
	ratio, share := usualRatio, shapeShare
	if p.Ratio > 0 {
		ratio, share = p.Ratio, askedShare
	}
	side := max(w, h/ratio)
	return pageCell * (float64((1-share)*w*h) + float64(share*side*side*ratio)) / (p.pitch[0] * p.pitch[1])
}

// total returns the whole cost but for the overlaps.
func (b *board) total() int32 {
	return b.cost + int32(min(b.pagePrice(float64(b.extent[0]), float64(b.extent[1])), 1e8))
}

func (b *board) hull(cluster int32) box {
	hull := b.boxes[b.inside[cluster][0]]
	for _, t := range b.inside[cluster][1:] {
		hull = hull.with(b.boxes[t])
	}
	return hull
}

func (b *board) framePrice(cluster int32) int32 {
	return frameCell * int32(b.boxes[cluster].cells(0)) * int32(b.boxes[cluster].cells(1))
}

// overlapOf returns the cells that a thing in a box would share with its siblings.
func (b *board) overlapOf(thing int32, at box) (cells int32) {
	for _, other := range b.inside[b.parent[thing]] {
		if thing < b.nodes && other < b.nodes {
			break
		}
		if b.steps++; other != thing {
			cells += at.shared(b.boxes[other])
		}
	}
	return cells
}

// setBox gives a thing another box, and counts the overlaps anew.
func (b *board) setBox(thing int32, at box) {
	if len(b.Clusters) > 0 {
		b.overlap += b.overlapOf(thing, at) - b.overlapOf(thing, b.boxes[thing])
	}
	b.boxes[thing] = at
}
