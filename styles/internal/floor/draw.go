package floor

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/frame"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/rooms"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// lane is where one edge of a link passes a door.
type lane struct{ edge, at int32 }

// lines appends the lanes of the even half-edge h, from its left to its right.
// A label stands on the high side of its lane.
func (f *layout) lines(lanes []lane, h int32) []lane {
	side, edges := f.plan.Sides[h], f.Bundles.Edges(f.plan.Links[h/2])
	at := f.lanes(h).lo + rooms.Lane/2
	for _, e := range edges {
		lanes = append(lanes, lane{edge: e})
	}
	for i := range lanes {
		if side == rel.South || side == rel.East {
			i = len(lanes) - 1 - i
		}
		lanes[i].at, at = at, at+rooms.Lane
		if len(lanes) > 1 && f.Labelled(f.plan, h) {
			at += f.Text(lanes[i].edge, rooms.AxisOf(side)).Breadth
		}
	}
	return lanes
}

func point(axis rooms.Axis, along, across float64) geom.Point {
	if axis == rooms.X {
		return geom.Pt(along, across)
	}
	return geom.Pt(across, along)
}

// threshold returns where a line at the given coordinate leaves the tail of h.
func (f *layout) threshold(h, at int32) geom.Point {
	axis := rooms.AxisOf(f.plan.Sides[h])
	wall := f.cells[f.plan.Tail(h)][axis].lo
	if f.plan.Sides[h] == axis.High() {
		wall = f.cells[f.plan.Tail(h)][axis].hi
	}
	return point(axis, float64(wall), float64(at))
}

// pen draws the links of a layout.
type pen struct {
	*layout
	d      *scene.Drawing
	chain  []int32
	across [][]lane // the lanes of each half-edge of the chain
	line   []geom.Point
}

func (f *layout) draw(d *scene.Drawing) {
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) {
			d.Nodes[cell.Node] = rect(f.cells[v])
		}
	}
	for _, tile := range f.halls {
		hall(d, rect(tile))
	}
	for c, box := range f.frames {
		d.Clusters[c] = rect(box)
	}
	d.Stats.Crossings = f.Crossings(f.plan)
	p := &pen{layout: f, d: d}
	for e, link := range f.plan.Links {
		if h := int32(2 * e); link != none && f.isRoom(f.plan.Tail(h)) {
			if f.IsLoops(link) {
				p.loops(h)
			} else {
				p.link(h)
			}
		}
	}
}

// hall paints a rectangle as the floor of a corridor.
func hall(d *scene.Drawing, r geom.Rect) {
	if r.W() > 0 && r.H() > 0 {
		corners := []geom.Point{r.Min, geom.Pt(r.Max.X, r.Min.Y), r.Max, geom.Pt(r.Min.X, r.Max.Y)}
		d.Marks = append(d.Marks, scene.Mark{Kind: scene.MarkArea, Color: scene.InkCorridor, Points: corners})
	}
}

// loops draws the loops of the room at the tail of h, as if its middle were at
// their door.
func (p *pen) loops(h int32) {
	v, side, door := p.plan.Cells[p.plan.Tail(h)].Node, p.plan.Sides[h], p.lanes(h)
	room, axis := p.d.Nodes[v], rooms.AxisOf(side)
	near := p.cells[p.plan.Tail(h)]
	near[axis.Other()] = door
	p.d.Nodes[v] = rect(near)
	route.Loops(p.Graph, p.d, p.Bundles.Loops(v), rooms.Normal(side), 1)
	p.d.Nodes[v] = room
}

// link draws the edges of the link that starts with h.
func (p *pen) link(h int32) {
	p.chain = slices.AppendSeq(p.chain[:0], p.plan.Chain(h))
	for i, h := range p.chain {
		if i == len(p.across) {
			p.across = append(p.across, nil)
		}
		p.across[i] = p.lines(p.across[i][:0], h)
	}
	if p.Annotated() {
		p.labels()
	}
	for k, l := range p.across[0] {
		edge := p.Edges[l.edge]
		p.trace(k)
		if edge.Tail != p.plan.Cells[p.plan.Tail(h)].Node {
			slices.Reverse(p.line)
		}
		if bends := len(p.line) - 2; bends > 0 {
			p.bent, p.d.Stats.Bends = p.plan.Links[h/2], p.d.Stats.Bends+bends
		}
		for _, v := range [2]int32{edge.Head, edge.Tail} {
			if p.junction(v) {
				p.extend(p.d.Nodes[v].Center())
			}
			slices.Reverse(p.line)
		}
		r := scene.Route{Points: p.line}
		if len(p.line) > 2 {
			r = route.Rounded(p.line, 7).Route()
		} else if p.line[0] == p.line[1] {
			r = p.doorway(h, edge)
		}
		p.d.SetRoute(l.edge, r)
	}
	if len(p.chain) > 1 {
		p.d.Stats.Corridors++
	}
	if p.Gap == 0 && !p.Req.Fill && p.Visible(p.plan.Links[h/2]) > 0 && (len(p.chain) > 1 || p.reach(h).length() > 0) {
		p.paint()
	}
}

// labels puts the chain's labels beside their lanes, outside the clusters that
// it passes if there is room.
func (p *pen) labels() {
	i := slices.IndexFunc(p.chain, func(h int32) bool { return p.Labelled(p.plan, h) })
	h := p.chain[i]
	axis := rooms.AxisOf(p.plan.Sides[h])
	for _, l := range p.across[i] {
		if size, free := p.Edges[l.edge].Label, p.clear(h); !size.Empty() {
			if free.length() < axis.Of(size) {
				free = p.reach(h)
			}
			beside := float64(l.at) + route.LabelOffset(size, rooms.Normal(axis.Other().High()))
			p.d.Labels[l.edge] = point(axis, float64(free.lo+free.hi)/2, beside)
		}
	}
}

// junction reports whether a node is a mere invisible point. The edges that
// meet there run on to the middle of its room, or they would seem torn.
func (p *pen) junction(v int32) bool {
	const point = 8
	return p.Nodes[v].Invisible && p.Nodes[v].Size.W <= point && p.Nodes[v].Size.H <= point
}

// paint marks the floor of the chain's corridor.
func (p *pen) paint() {
	for i, h := range p.chain {
		var way [2]span
		axis := rooms.AxisOf(p.plan.Sides[h])
		way[axis], way[axis.Other()] = p.reach(h), p.lanes(h)
		if hall(p.d, rect(way)); i > 0 {
			hall(p.d, rect(p.cells[p.plan.Tail(h)]))
		}
	}
}

// trace finds the corners of the chain's lane k.
func (p *pen) trace(k int) {
	p.line = append(p.line[:0], p.threshold(p.chain[0], p.across[0][k].at))
	for i, h := range p.chain {
		in := p.threshold(h^1, p.across[i][k].at)
		if p.extend(in); i+1 == len(p.chain) {
			return
		}
		next, cell := p.chain[i+1], p.plan.Head(h)
		out, ahead := p.threshold(next, p.across[i+1][k].at), rooms.Normal(p.plan.Sides[h])
		depth := out.Sub(in).Dot(ahead)
		crossing, lanes := p.plan.Cells[cell].Kind == frame.Crossing, len(p.across[i])
		switch turn := (p.plan.Sides[next] - p.plan.Sides[h]) & 3; {
		case turn == 2:
			// Lanes nest, and the two links of a crossing turn at other depths.
			rank := k
			if ahead.Cross(out.Sub(in)) < 0 {
				rank = lanes - 1 - k
			}
			share := float64(rank+1) / float64(lanes+1)
			if crossing {
				share = (share + float64(p.order(h))) / 2
			}
			depth = share * route.Extent(rect(p.cells[cell]).Size(), ahead)
			p.extend(in.Add(ahead.Mul(depth)))
			p.extend(out.Add(ahead.Mul(depth)))
		case crossing && turn == 0 && p.plainCrossing(cell):
			p.extend(out.Sub(ahead.Mul(depth)))
		case crossing, turn == 0 && (lanes > 1 || depth < 12):
		case turn == 0:
			p.extend(in.Add(ahead.Mul(depth / 2)))
			p.extend(out.Sub(ahead.Mul(depth / 2)))
		default:
			p.extend(in.Add(ahead.Mul(depth)))
		}
		p.extend(out)
	}
}

// plainCrossing reports whether two single edges pass cell v, one along each
// axis. Each can then step aside on the cell's border, where the other is not.
func (p *pen) plainCrossing(v int32) bool {
	sides := 0
	for h := range p.plan.Around(v) {
		if link := p.plan.Links[h/2]; link != none && !p.IsLoops(link) && len(p.Bundles.Edges(link)) == 1 {
			sides |= 1 << p.plan.Sides[h]
		}
	}
	return sides == 1<<rel.Exterior-1
}

// order returns 1 if the link of h is the later one of the two that cross at
// the head of h, else 0.
func (p *pen) order(h int32) int {
	for k := range p.plan.Around(p.plan.Head(h)) {
		if link := p.plan.Links[k/2]; link != none && link < p.plan.Links[h/2] {
			return 1
		}
	}
	return 0
}

// extend adds a point to the line, in place of the last if that is no corner.
func (p *pen) extend(to geom.Point) {
	if n := len(p.line); n > 1 {
		if before, after := p.line[n-1].Sub(p.line[n-2]), to.Sub(p.line[n-1]); before.Cross(after) == 0 && before.Dot(after) >= 0 {
			p.line = p.line[:n-1]
		}
	}
	p.line = append(p.line, to)
}

// doorway draws an edge between rooms that touch at p.line[0]: as an open door
// that swings into the room with more space, or as a stroke across the wall if
// it has an arrowhead. On a map it lies along the wall.
func (p *pen) doorway(h int32, edge scene.Edge) scene.Route {
	if edge.Tail != p.plan.Cells[p.plan.Tail(h)].Node {
		h ^= 1
	}
	const leaf = rooms.Lane - 2
	at, ahead := p.line[0], rooms.Normal(p.plan.Sides[h])
	spare := func(v int32) float64 {
		return route.Extent(p.d.Nodes[v].Size(), ahead) - route.Extent(p.Nodes[v].BoxSize, ahead)
	}
	if arrows := edge.HeadArrow + edge.TailArrow; arrows > 0 || !p.Searched() {
		half := ahead.Mul(math.Ceil(arrows/2) + 3)
		p.line[0], p.line[1] = at.Sub(half), at.Add(half)
		return scene.Route{Points: p.line}
	}
	if p.Req.NoDoors && !p.Req.Fill {
		along := ahead.Perp().Mul(leaf / 2)
		p.line[0], p.line[1] = at.Sub(along), at.Add(along)
		return scene.Route{Points: p.line}
	}
	if spare(edge.Tail) > spare(edge.Head) {
		ahead = ahead.Mul(-1)
	}
	const round = 0.5523 * leaf // a quarter circle's handles
	along := ahead.Perp()
	hinge := at.Sub(along.Mul(leaf / 2))
	open, shut := hinge.Add(ahead.Mul(leaf)), hinge.Add(along.Mul(leaf))
	return route.Curve{geom.Line(hinge, open), {open, open.Add(along.Mul(round)), shut.Add(ahead.Mul(round)), shut}}.Route()
}
