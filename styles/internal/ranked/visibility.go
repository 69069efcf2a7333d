package ranked

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// bars is a drawing in which a node stretches to reach its edges. The
// variables are the two ends of each bar, the walls, and the columns: a column
// is a part of an edge that runs straight.
type bars struct {
	*layout
	itemColumn []int32 // per Line
	endColumn  []int32 // per end
	jogs       []jog
	x          []int32
}

// Visibility draws g as a visibility representation: each node is a bar, and
// each edge one straight line between two bars. Only an edge that crosses
// something or ends at a port may step aside.
//
// The bars follow order from top to bottom if it is not nil, and otherwise an
// st-ordering that is chosen to follow the arrows.
func Visibility(g *scene.Graph, req scene.Request, bundles *finish.Bundling, order []int32) (*scene.Drawing, error) {
	base, err := newLayout(g, req, upward.Config{Bundles: bundles, Patience: 35, Order: order}, true)
	if err != nil {
		return nil, err
	}
	b := bars{layout: base}
	choice := b.rigNodes(nil)
	if b.place(); choice {
		b.rigNodes(b.middle)
		b.place()
	}
	b.measureRows()
	b.layTracks()
	b.stackRows(0.8*g.RankSep, b.x[:2*len(g.Nodes)])
	for v := range int32(len(g.Nodes)) {
		left, right := b.extent(v)
		b.putNode(v, left, right)
	}
	b.stage("place")
	if err := req.Ctx.Err(); err != nil {
		return nil, err
	}
	b.drawEdges()
	return b.finish(), nil
}

// middle returns the x of an item.
func (b *bars) middle(item int32) float64 {
	if it := b.Items[item]; it.Kind == upward.Node {
		return float64(b.x[2*it.Of]+b.x[2*it.Of+1]) / 2
	}
	return float64(b.x[b.itemColumn[item]])
}

func (b *bars) place() {
	walls := 2 * int32(len(b.g.Nodes))
	p := netsimplex.New(int(walls) + 2*len(b.g.Clusters))
	p.Grow(2*len(b.Items) + 6*len(b.g.Nodes))
	b.makeColumns(p, b.crooked())
	b.separate(p, walls, func(i int32) (left, right edgeOf) {
		it := b.Items[i]
		if it.Kind != upward.Node {
			return edgeOf{variable: b.itemColumn[i]}, edgeOf{variable: b.itemColumn[i]}
		}
		before, after := b.reach(it.Of)
		return edgeOf{2 * it.Of, -before}, edgeOf{2*it.Of + 1, after}
	})
	for v := range int32(len(b.g.Nodes)) {
		b.holdEnds(p, v)
	}
	if !b.large {
		left, right := p.Var(), p.Var()
		for v := range walls / 2 {
			p.Apart(left, 2*v, 0, 0)
			p.Apart(2*v+1, right, 0, 0)
		}
		p.Apart(left, right, 0, 16)
	}
	b.x, _ = b.solveX(p, nil) // the straight parts keep their order, so nothing contradicts
	for range 3 {
		if b.large || !b.partJogs(p) {
			break
		}
		x, ok := b.solveX(p, nil)
		if !ok {
			break
		}
		b.x = x
	}
	b.setWalls(b.x[walls:])
}

// makeColumns gives each straight part of an edge a variable.
func (b *bars) makeColumns(p *netsimplex.Problem, crooked map[segment]bool) {
	b.itemColumn, b.endColumn = make([]int32, len(b.Items)), make([]int32, 2*len(b.g.Edges))
	b.jogs = b.jogs[:0]
	for e, edge := range b.g.Edges {
		if edge.Tail == edge.Head {
			continue
		}
		e, column, last := int32(e), p.Var(), b.NodeItem[edge.Tail]
		b.endColumn[2*e] = column
		path := b.Path(e)
		for k := 0; k <= len(path); k++ {
			next := b.NodeItem[edge.Head]
			if k < len(path) {
				next = path[k]
			}
			from, to := b.Items[last], b.Items[next]
			if from.Top == to.Top || crooked[segment{e, int32(k)}] {
				before := column
				if column = p.Var(); !b.large {
					p.Near(before, column, 0, 3)
				}
				if from.Top < to.Top {
					b.jogs = append(b.jogs, jog{segment: segment{e, int32(k)}, band: from.Bottom, columns: [2]int32{before, column}})
				} else if from.Top > to.Top {
					b.jogs = append(b.jogs, jog{segment: segment{e, int32(k)}, band: to.Bottom, columns: [2]int32{column, before}})
				}
			}
			if last = next; k < len(path) {
				b.itemColumn[next] = column
			}
		}
		b.endColumn[2*e+1] = column
	}
}

// margin returns how far from the ends of its bar the edges of a node stay.
func (b *bars) margin(v int32) int32 { return int32(min(b.size(v).W/2, 10)) }

// holdEnds makes a bar as long as its label and its edges need.
func (b *bars) holdEnds(p *netsimplex.Problem, v int32) {
	left, right, width := 2*v, 2*v+1, int32(b.size(v).W)
	p.Apart(left, right, width, 4)
	if r := b.rigs[v]; r != nil {
		p.Apart(right, left, -width, 0)
		for side := range 2 {
			for _, end := range b.ends(v, side) {
				at := width/2 + int32(r.berths[end].gate)
				p.Apart(left, b.endColumn[end], at, 0)
				p.Apart(b.endColumn[end], left, -at, 0)
			}
		}
		return
	}
	for side := range 2 {
		ends := b.ends(v, side)
		if len(ends) == 0 {
			continue
		}
		first, last := b.endColumn[ends[0]], b.endColumn[ends[len(ends)-1]]
		p.Apart(left, first, b.margin(v), 0)
		p.Apart(last, right, b.margin(v), 0)
		for i := 1; i < len(ends); i++ {
			p.Apart(b.endColumn[ends[i-1]], b.endColumn[ends[i]], lineSep, 0)
		}
		if inset := max(width/int32(len(ends)+1), b.margin(v)); !b.large {
			p.Near(left, first, inset, 1)
			p.Near(last, right, inset, 1)
		}
	}
}

// extent returns the ends of a bar. In a large drawing, whose solution is not
// the cheapest, it trims the bar to what the label and the edges need.
func (b *bars) extent(v int32) (left, right float64) {
	lo, hi := b.x[2*v], b.x[2*v+1]
	if b.large && b.rigs[v] == nil {
		first, last := hi, lo
		for side := range 2 {
			if ends := b.ends(v, side); len(ends) > 0 {
				first = min(first, b.x[b.endColumn[ends[0]]]-b.margin(v))
				last = max(last, b.x[b.endColumn[ends[len(ends)-1]]]+b.margin(v))
			}
		}
		width := max(last-first, int32(b.size(v).W))
		lo = min(max(first+(last-first-width)/2, lo), hi-width)
		hi = lo + width
	}
	return float64(lo), float64(hi)
}

func (b *bars) drawEdges() {
	var line, tail []geom.Point
	jogs := b.jogs
	for e, edge := range b.g.Edges {
		if edge.Tail == edge.Head {
			continue
		}
		e := int32(e)
		line = b.leave(line[:0], 2*e)
		path := b.Path(e)
		for k := 0; k <= len(path); k++ {
			if len(jogs) > 0 && jogs[0].segment == (segment{e, int32(k)}) {
				line, jogs = b.stepAside(line, jogs[0]), jogs[1:]
			}
			if k < len(path) {
				if line = b.pass(line, path, k, b.middle(path[k])); b.Items[path[k]].Kind == upward.Label {
					b.putLabel(e, b.middle(path[k]))
				}
			}
		}
		tail = b.leave(tail[:0], 2*e+1)
		slices.Reverse(tail)
		line = corners(append(line, tail...))
		for i, p := range line {
			line[i] = b.Frame.Page(p)
		}
		if b.d.Stats.Bends += len(line) - 2; len(line) > 2 && !b.large {
			b.d.SetRoute(e, finish.Rounded(line, 5).Route())
		} else {
			b.d.SetRoute(e, scene.Route{Points: line})
		}
	}
}

// leave appends the corners by which an end leaves its bar.
func (b *bars) leave(line []geom.Point, end int32) []geom.Point {
	v, x := b.nodeAt(end), float64(b.x[b.endColumn[end]])
	y := b.rows[b.rowOf(v)].mid
	if berth := b.berthOf(end); berth != nil {
		return append(line, b.approach(berth, geom.Pt(b.middle(b.NodeItem[v]), y))...)
	}
	return append(line, geom.Pt(x, y+float64(sign(b.sideOf(end))*b.size(v).H/2)))
}

// corners drops the points at which a line of upright and level pieces goes
// straight on. It keeps a piece upright that is off by less than a point.
func corners(line []geom.Point) []geom.Point {
	kept := line[:1]
	for _, p := range line[1:] {
		n := len(kept)
		if math.Abs(p.X-kept[n-1].X) < 1 {
			p.X = kept[n-1].X
		}
		switch {
		case n > 1 && (kept[n-2].X == p.X && kept[n-1].X == p.X || kept[n-2].Y == p.Y && kept[n-1].Y == p.Y):
			kept[n-1] = p
		case p != kept[n-1] || n == 1:
			kept = append(kept, p)
		}
	}
	return kept
}
