package place

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// bars is a drawing in which a node stretches to reach its edges. The variables
// are the two ends of each bar, the walls, and the columns: a column is a part of
// an edge that runs straight.
type bars struct {
	columns
	large      bool    // too large for anything but linear time
	itemColumn []int32 // per Line
	endColumn  []int32 // per end
}

// Bars draws a visibility representation: each node is a bar, and each edge one
// straight line between two bars. Only an edge that crosses something or ends at
// a port may step aside. A node that need not stretch keeps the shape that its
// file names. Only invisible edges of the hierarchy may be level.
func Bars(g *scene.Graph, bundles *scene.Bundling, h *normalize.Hierarchy) (*scene.Drawing, error) {
	b, err := newBars(g, bundles, h)
	if err != nil {
		return nil, err
	}
	shaped := slices.Clone(b.d.Shaped)
	b.fitColumns(barRankShare*g.RankSep, func() {
		copy(b.d.Shaped, shaped)
		b.solve()
		b.dropShapes()
	})
	b.putBars()
	b.drawColumns()
	return b.finish(), nil
}

func newBars(g *scene.Graph, bundles *scene.Bundling, h *normalize.Hierarchy) (*bars, error) {
	base, err := newLayout(g, bundles, h, true)
	if err != nil {
		return nil, err
	}
	b := &bars{columns: columns{layout: base}, large: len(h.Items) > barItems}
	b.leave = b.leaveBar
	b.variables = variables{
		firstWall: 2 * int32(len(g.Nodes)),
		sides: func(item int32) (left, right anchor) {
			if it := b.Items[item]; it.Kind == normalize.Node {
				return anchor{variable: 2 * it.Of}, anchor{variable: 2*it.Of + 1}
			}
			return anchor{variable: b.itemColumn[item]}, anchor{variable: b.itemColumn[item]}
		},
		gate: func(end int32) anchor {
			if t := b.terminalOf(end); t != nil {
				return anchor{2 * b.nodeAt(end), b.size(b.nodeAt(end)).W/2 + t.gate}
			}
			return anchor{variable: b.endColumn[end]}
		},
	}
	return b, nil
}

func (b *bars) putBars() {
	for v := range int32(len(b.g.Nodes)) {
		left, right := b.trimmed(v)
		b.putNode(v, left, right)
	}
}

// problem returns the constraints under which the segments that crooked picks may step aside.
func (b *bars) problem(crooked func(segment) bool) *netsimplex.Problem {
	p := netsimplex.New(int(b.firstWall) + 2*len(b.g.Clusters))
	p.Grow(2*len(b.Items) + 3*len(b.g.Nodes) + 2*len(b.g.Edges)) // the gaps, and what holds the ends
	b.makeColumns(p, crooked)
	b.separate(p, b.variables)
	for v := range int32(len(b.g.Nodes)) {
		b.holdEnds(p, v)
	}
	return p
}

func (b *bars) solve() {
	crooked := b.crooked()
	b.straight = crooked == nil
	p := b.problem(func(s segment) bool { return crooked != nil && crooked[s] })
	if crooked != nil && !b.Proper { // a segment may cross an item in the middle of its rows
		if _, ok := p.Quick(); !ok {
			p = b.problem(func(segment) bool { return true })
		}
	}
	if b.large {
		b.x = middle(p, nil)
	} else {
		for e := range int32(len(b.g.Edges)) {
			b.pullColumns(p, e)
		}
		b.pageSpan(p, b.variables, pagePull)
		p = b.keepSides(p, func(v int32) []anchor { return []anchor{{variable: 2 * v}, {variable: 2*v + 1}} })
		b.x, _ = p.SolveCentered(pivots(p)) // the straight parts keep their order, so nothing contradicts
		b.mendJogs(b.withTitles(p))
	}
	b.alignBlocks(b.x, b.variables, func(item int32, visit func(int32)) {
		left, right := b.sides(item)
		visit(left.variable)
		visit(right.variable)
		for side := 0; side < 2 && b.Items[item].Kind == normalize.Node; side++ {
			for _, end := range b.ends(b.Items[item].Of, side) {
				visit(b.endColumn[end])
			}
		}
	})
}

// makeColumns gives each straight part of an edge a variable.
func (b *bars) makeColumns(p *netsimplex.Problem, crooked func(segment) bool) {
	b.itemColumn, b.endColumn = make([]int32, len(b.Items)), make([]int32, 2*len(b.g.Edges))
	for e := range int32(len(b.g.Edges)) {
		if b.isLevel(e) {
			continue
		}
		column := p.Var()
		b.endColumn[2*e] = column
		b.segments(e, func(k int, from, to int32) {
			if b.Items[from].Top == b.Items[to].Top || crooked(segment{e, int32(k)}) {
				column = p.Var()
			}
			b.itemColumn[to] = column
		})
		b.endColumn[2*e+1] = column
	}
}

// pullColumns keeps the steps of an edge short.
func (b *bars) pullColumns(p *netsimplex.Problem, e int32) {
	if b.isLevel(e) {
		return
	}
	b.columnsOf(e, func(_ int, _ [2]int32, columns [2]anchor) {
		if columns[0].variable != columns[1].variable {
			near(p, columns[0], columns[1], stepPrice)
		}
	})
}

// margin returns how far from the ends of its bar the edges on one side of a node stay.
func (b *bars) margin(v int32, side int) int32 {
	width := b.size(v).W
	switch {
	case b.isCentred(v):
		return int32(width / 2)
	case len(b.ends(v, side)) == 1:
		return int32(min(width/2, max(loneMargin, b.shapeMargin(v))))
	}
	return int32(max(min(width/3, barMargin), b.shapeMargin(v)))
}

// isFixed reports whether a node keeps its size, for the sake of its ports.
func (b *bars) isFixed(v int32) bool {
	for side := 0; side < 2 && b.terminals != nil; side++ {
		if ends := b.ends(v, side); len(ends) > 0 && b.terminals[ends[0]] != nil {
			return true
		}
	}
	return false
}

// holdEnds makes a bar as long as its label and its edges need.
func (b *bars) holdEnds(p *netsimplex.Problem, v int32) {
	left, right, width := 2*v, 2*v+1, int32(b.size(v).W)
	p.Apart(left, right, width, barPull)
	if b.isFixed(v) {
		p.Apart(right, left, -width, 0)
		return
	}
	if b.isCentred(v) {
		p.Apart(right, left, -width, 0)
	}
	for side := range 2 {
		ends := b.ends(v, side)
		if len(ends) == 0 {
			continue
		}
		first, last := b.endColumn[ends[0]], b.endColumn[ends[len(ends)-1]]
		p.Apart(left, first, b.margin(v, side), 0)
		if b.isCentred(v) {
			p.Apart(last, right, width-b.margin(v, side), 0)
			continue
		}
		p.Apart(last, right, max(b.margin(v, side), int32(b.besideEnd(ends[len(ends)-1])-b.nodeSep-labelMargin)), 0)
		for i := 1; i < len(ends); i++ {
			p.Apart(b.endColumn[ends[i-1]], b.endColumn[ends[i]], int32(max(lineSep, b.besideEnd(ends[i-1]))), 0)
		}
		if inset := max(width/int32(len(ends)+1), b.margin(v, side)); !b.large {
			p.Near(left, first, inset, 1)
			p.Near(last, right, inset, 1)
		}
	}
}

// trimmed returns the ends of a bar. In a large drawing, whose solution is not
// the cheapest, it trims the bar to what the label and the edges need.
func (b *bars) trimmed(v int32) (left, right float64) {
	lo, hi := b.x[2*v], b.x[2*v+1]
	if b.large && !b.isFixed(v) {
		first, last := hi, lo
		for side := range 2 {
			if ends := b.ends(v, side); len(ends) > 0 {
				first = min(first, b.x[b.endColumn[ends[0]]]-b.margin(v, side))
				last = max(last, b.x[b.endColumn[ends[len(ends)-1]]]+b.margin(v, side))
			}
		}
		width := max(last-first, int32(b.size(v).W))
		lo = min(max(first+(last-first-width)/2, lo), hi-width)
		hi = lo + width
	}
	return float64(lo), float64(hi)
}

func (b *bars) leaveBar(line []geom.Point, end int32) []geom.Point {
	if t := b.terminalOf(end); t != nil {
		return b.approach(line, t)
	}
	v := b.nodeAt(end)
	x, way := float64(b.x[b.endColumn[end]]), sign(b.sideOf(end))
	reach := float64(way * b.size(v).H / 2)
	if !b.d.IsBox(v) {
		reach = b.outline(v, geom.Pt(x-b.centre(v).X, 0), geom.Pt(0, way)).Y
	}
	return append(line, geom.Pt(x, b.rows[b.rowOf(v)].mid+reach))
}
