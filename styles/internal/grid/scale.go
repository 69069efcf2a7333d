package grid

import (
	"math"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// onPage returns the place of a grid point.
func (f *figure) onPage(p plane.Point) geom.Point {
	return geom.Pt(float64(float64(p.X)*f.unit.X), float64(float64(p.Y)*f.unit.Y))
}

// measure sets the unit of a figure and, for a search, its cost.
func (j *job) measure(f *figure) {
	w, h := j.extent(f).Size()
	if f.form != points {
		f.unit, f.cost = j.boxUnit(f), float64(w+h)
		return
	}
	halves, bundled := j.halfSizes(), j.bundled(f)
	aspects := cellAspects[:]
	if j.req.Grid || len(halves) > pairLimit {
		aspects = aspects[:1]
	}
	var best geom.Point
	f.cost = math.Inf(1)
	for _, aspect := range aspects {
		f.unit = geom.Pt(aspect, 1).Mul(j.pointScale(f, halves, aspect))
		f.unit = f.unit.Mul(j.growthForParallels(f, bundled))
		page := f.onPage(plane.Point{X: w + 1, Y: h + 1})
		// The page is judged as a 4:3 one, and squares keep the theorem's angles.
		if cost := float64(max(page.X/4, page.Y/3) * (1 + math.Abs(aspect-1)*aspectCost)); cost < f.cost {
			best, f.cost = f.unit, cost
		}
	}
	f.unit = geom.Pt(math.Ceil(best.X), math.Ceil(best.Y))
	if len(j.g.Nodes) <= pairLimit && !j.req.Grid {
		f.cost *= 1 + (float64(hiddenCost*j.hidden(f)+intruderCost*j.intruders(f))+j.bendCost(f))/float64(len(j.g.Nodes))
	}
}

// bendCost weighs how sharply edges bend at their crossings: 0 for a straight line,
// 2 for a right angle.
func (j *job) bendCost(f *figure) (sum float64) {
	for pair := range int32(len(j.Pairs)) {
		var before geom.Point
		for h := range f.chain(pair) {
			dir := f.cell(f.host.Head(h)).Min.Sub(f.cell(f.host.Tail(h)).Min).Unit()
			if before != (geom.Point{}) {
				sum += dir.Sub(before).Dot(dir.Sub(before))
			}
			before = dir
		}
	}
	return sum
}

// halfSizes returns how far each node, with its margins, reaches from its centre.
func (j *job) halfSizes() []geom.Point {
	halves, lanes := make([]geom.Point, len(j.g.Nodes)), route.Lane(j.g)
	for v, n := range j.g.Nodes {
		margin := nodeGap / 2.0
		if lanes != nil && !j.req.Grid {
			margin += lanes[v]
		}
		halves[v] = geom.Pt(n.Size.W/2+margin, n.Size.H/2+margin)
	}
	return halves
}

// pointScale returns the least height of a grid cell of the given aspect at
// which the nodes are apart, and the edges have room for arrowheads and labels.
func (j *job) pointScale(f *figure, halves []geom.Point, aspect float64) float64 {
	scale := 1.0
	apart := func(a, b plane.Point, reach geom.Point) {
		dx, dy := float64(aspect*math.Abs(float64(a.X-b.X))), math.Abs(float64(a.Y-b.Y))
		if float64(dx*scale) < reach.X && float64(dy*scale) < reach.Y {
			scale = min(reach.X/dx, reach.Y/dy)
		}
	}
	for u, half := range halves {
		if len(halves) > pairLimit {
			scale = max(scale, 2*half.X/aspect, 2*half.Y)
			continue
		}
		for v, other := range halves[:u] {
			apart(f.place[f.vertex[u]].Min, f.place[f.vertex[v]].Min, half.Add(other))
		}
	}
	for pair, ends := range j.Pairs {
		var room geom.Point
		for _, e := range j.Edges(int32(pair)) {
			edge := j.g.Edges[e]
			bare := edgeGap - nodeGap + edge.TailArrow + edge.HeadArrow
			room = geom.Pt(max(room.X, bare+edge.Label.W/2), max(room.Y, bare+edge.Label.H))
		}
		apart(f.place[f.vertex[ends.U]].Min, f.place[f.vertex[ends.V]].Min, room.Add(halves[ends.U]).Add(halves[ends.V]))
	}
	return scale
}

// nodeBox returns the box of a node that is drawn on a point.
func (j *job) nodeBox(f *figure, node int32) geom.Rect {
	return geom.Around(f.onPage(f.place[f.vertex[node]].Min), j.g.Nodes[node].Size)
}

// hidden counts the places where an edge passes under a node. One that grazes the
// centre counts many times, as it cannot be told from the node's own edges.
func (j *job) hidden(f *figure) (count int) {
	boxes := make([]geom.Rect, len(j.g.Nodes))
	for v := range boxes {
		boxes[v] = j.nodeBox(f, int32(v))
	}
	for pair, ends := range j.Pairs {
		for h := range f.chain(int32(pair)) {
			a, b := f.onPage(f.place[f.host.Tail(h)].Min), f.onPage(f.place[f.host.Head(h)].Min)
			for v, box := range boxes {
				if int32(v) == ends.U || int32(v) == ends.V || !box.Meets(a, b) {
					continue
				}
				count++
				if geom.Around(box.Center(), geom.Size{W: graze, H: graze}).Meets(a, b) {
					count += len(boxes) / nodesPerGraze
				}
			}
		}
	}
	return count
}

// roomGap returns the space between two rooms.
func roomGap(g *scene.Graph, req scene.Request) float64 {
	if req.Gap >= 0 {
		return req.Gap
	}
	gap := 0.0
	for _, e := range g.Edges {
		if arrows := e.TailArrow + e.HeadArrow; arrows > 0 || !e.Label.Empty() {
			gap = max(gap, arrows+edgeGap)
		}
	}
	return gap
}

// boxUnit returns the least grid cell at which every room or bar holds its label.
func (j *job) boxUnit(f *figure) geom.Point {
	unit, margin, extra := geom.Pt(leastBox, leastBox), geom.Pt(j.gap+roomPadding, j.gap+roomPadding), int32(0)
	if f.form == bars {
		margin, extra = geom.Pt(nodeGap, 2*edgeGap), 1
		for _, e := range j.g.Edges {
			margin.Y = max(margin.Y, e.TailArrow+e.HeadArrow+e.Label.H+edgeGap)
		}
	}
	for v, n := range j.g.Nodes {
		w, h := f.place[f.vertex[v]].Size()
		unit.X = max(unit.X, math.Ceil((n.BoxSize.W+margin.X)/float64(w+extra)))
		unit.Y = max(unit.Y, math.Ceil((n.BoxSize.H+margin.Y)/float64(h+extra)))
	}
	return unit
}
