package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// This file gives the nodes their sizes.

// limit returns the most that a node may measure along an axis.
func (p *problem) limit(v int32, axis int) float64 {
	if p.Nodes[v].Grows {
		return mostGrowth * along(p.Nodes[v].Size, axis)
	}
	return along(p.Nodes[v].Size, axis)
}

// usable returns how much of a node's side edges may end on, if it has the given length.
func (p *problem) usable(v int32, length float64) float64 {
	const roundShare = 0.6 // further out, an edge would skim the outline
	if p.isBox(v) {
		return length - 2*cornerRoom
	}
	return roundShare * length
}

func (p *problem) isBox(v int32) bool {
	return !p.Nodes[v].Shape.Ellipse && p.Nodes[v].Shape.Polygon == nil || p.Nodes[v].Grows
}

// measure finds the usual size of a cell, and how many cells each node can cover.
func (p *problem) measure() {
	p.breadths, p.spans = make([][2]int32, p.nodes), make([][2]int16, p.nodes)
	for axis := range p.pitch {
		var lengths []float64
		for v, node := range p.Nodes {
			p.breadths[v][axis], lengths = int32(along(node.Size, axis)+max(p.gap[axis], arrowGap)), append(lengths, along(node.Size, axis))
		}
		slices.Sort(lengths)
		p.pitch[axis] = lengths[len(lengths)/2] + max(p.gap[axis], arrowGap)
	}
	for axis, pitch := range p.pitch {
		p.step[axis] = int32(cellLength * pitch / (p.pitch[0] + p.pitch[1]))
		for v := range p.nodes {
			// The edges of two cells may lie nearer than their middles do, by a part of a node.
			reach := p.usable(v, p.limit(v, axis)) + (pitch-p.gap[axis])/2
			p.spans[v][axis] = int16(min(math.Floor(reach/pitch)+1, mostSpan))
		}
	}
	for _, set := range p.Ranks {
		for _, v := range set.Nodes {
			p.spans[v][p.ahead>>1] = 1
		}
	}
}

// mostCells returns how many cells a node may take along an axis.
func (p *problem) mostCells(v int32, axis int) int16 {
	if p.floats[v] && axis != p.ahead>>1 {
		return max(p.spans[v][axis], 2)
	}
	return p.spans[v][axis]
}

// isFloating reports whether a node takes more cells along an axis than it can cover.
func (b *board) isFloating(v int32, axis int) bool { return b.boxes[v].cells(axis) > b.spans[v][axis] }

// drawnLimit returns the most that a node is drawn to measure along an axis.
func (c *compaction) drawnLimit(v int32, axis int) float64 {
	if c.isFloating(v, axis) {
		return c.sizes[axis][v]
	}
	return c.limit(v, axis)
}

// evenSizes returns the sizes of the nodes along an axis. Plain boxes of one cluster that stand in one
// row or column, and are nearly as large as each other, all get the size of the largest.
func (c *compaction) evenSizes(axis int) []float64 {
	sizes := make([]float64, c.nodes)
	var boxes []int32
	for v := range c.nodes {
		if sizes[v] = c.neededSize(v, axis); c.Nodes[v].Grows && !c.Nodes[v].Invisible && c.boxes[v].cells(axis) == 1 {
			boxes = append(boxes, v)
		}
	}
	byLine := func(u, v int32) int {
		return cmp.Or(cmp.Compare(c.parent[u], c.parent[v]), cmp.Compare(c.boxes[u].lo[axis], c.boxes[v].lo[axis]))
	}
	slices.SortStableFunc(boxes, func(u, v int32) int { return cmp.Or(byLine(u, v), cmp.Compare(sizes[v], sizes[u])) })
	for i := 1; i < len(boxes); i++ {
		if u, v := boxes[i-1], boxes[i]; byLine(u, v) == 0 && sizes[u] <= min(evenGrowth*sizes[v], c.limit(v, axis)) {
			sizes[v] = sizes[u]
		}
	}
	return sizes
}

// neededSize returns the size of a node along an axis, in which a plain box has room for the edges on its sides.
func (c *compaction) neededSize(v int32, axis int) float64 {
	var ends [4]int
	for _, i := range c.linksAt[v] {
		for k, t := range c.links[i].ends {
			if t == v && c.paths[i].count > 0 {
				ends[c.paths[i].side(k)] += len(c.links[i].edges)
			}
		}
	}
	need := float64(linePitch * max(ends[2-2*axis], ends[3-2*axis]))
	return min(max(along(c.Nodes[v].Size, axis), need), c.limit(v, axis))
}

// margins returns the room on each side of a node for its loops, its outer label, and the edges that run round it to a port.
func (b *board) margins(v int32) (room [4]float64) {
	if loops := b.bundles.Loops(v); len(loops) > 0 {
		for side, margin := range route.LoopMargins(b.Graph, loops, scene.East) {
			if k := slices.Index(sides[:], scene.Side(side)); k >= 0 {
				room[k] = margin
			}
		}
	}
	for _, i := range b.linksAt[v] {
		for k, t := range b.links[i].ends {
			barred := b.links[i].barred[k]
			for side := 0; side < len(room) && t == v && b.paths[i].count > 0 && barred>>b.paths[i].side(k)&1 == 1; side++ {
				if barred>>side&1 == 0 {
					room[side] = max(room[side], route.FirstLane) + route.NextLane
				}
			}
		}
	}
	text := b.Nodes[v].XLabel
	room[0], room[3] = max(room[0], text.W-gapX/2), max(room[3], text.H-gapY/2)
	return room
}
