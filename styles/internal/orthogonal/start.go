package orthogonal

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// cellsOf returns a cell for each node of a drawing in which no two nodes or sibling
// clusters overlap. The cells keep the order of the centres along both axes, in as few rows
// and then as few columns as keep those things apart.
func (p *problem) cellsOf(nodes []geom.Rect) []box {
	cells, places := make([]box, p.nodes), slices.Clone(nodes)
	for _, axis := range [2]int{p.ahead >> 1, 1 - p.ahead>>1} {
		hulls := slices.Repeat([]geom.Rect{geom.Nothing()}, int(p.page()))
		for t := range hulls {
			for _, v := range p.members[t] {
				hulls[t] = hulls[t].Union(places[v])
			}
		}
		order, at := make([]int32, p.nodes), func(v int32) float64 { return nodes[v].Center().On(axis) }
		for v := range order {
			order[v] = int32(v)
		}
		slices.SortStableFunc(order, func(u, v int32) int { return cmp.Compare(at(u), at(v)) })
		var inLine []int32 // the things that have a node in the last line
		for line := int16(1); len(order) > 0; {
			var things []int32
			level := 0
			for ; level < len(order) && at(order[level]) == at(order[0]); level++ {
				for t := order[level]; t != p.page(); t = p.parent[t] {
					things = append(things, t)
				}
			}
			if p.anyFace(things, inLine, hulls, 1-axis) {
				line, inLine = line+2, inLine[:0]
			}
			for _, v := range order[:level] {
				cells[v].lo[axis], cells[v].hi[axis] = line, line
				places[v] = geom.Around(geom.Pt(float64(line), float64(line)), geom.Size{W: 1, H: 1})
			}
			inLine, order = append(inLine, things...), order[level:]
		}
	}
	return cells
}

// anyFace reports whether two siblings, one of each list, overlap along an axis.
func (p *problem) anyFace(these, those []int32, hulls []geom.Rect, axis int) bool {
	for _, s := range these {
		for _, t := range those {
			if s != t && p.parent[s] == p.parent[t] && rim(hulls[s], 2*axis) < rim(hulls[t], 2*axis+1) && rim(hulls[t], 2*axis) < rim(hulls[s], 2*axis+1) {
				return true
			}
		}
	}
	return false
}
