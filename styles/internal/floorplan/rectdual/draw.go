package rectdual

import (
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/label"
)

// lane is where one edge of a link passes a door.
type lane struct{ edge, at int32 }

// lines appends the lanes of the even half-edge h, from its left to its right.
// A label stands on the high side of its lane.
func (f *layout) lines(lanes []lane, h int32) []lane {
	side, edges := f.plan.Sides[h], f.Bundles.Edges(f.plan.Links[h/2])
	at := f.lanes(h).lo + f.Lane/2
	for _, e := range edges {
		lanes = append(lanes, lane{edge: e})
	}
	for i := range lanes {
		if side == rel.South || side == rel.East {
			i = len(lanes) - 1 - i
		}
		lanes[i].at, at = at, at+f.Lane
		if len(lanes) > 1 && f.Labelled(f.plan, h) {
			at += f.Text(lanes[i].edge, search.AxisOf(side)).Breadth
		}
	}
	return lanes
}

func point(axis search.Axis, along, across float64) geom.Point {
	if axis == search.X {
		return geom.Pt(along, across)
	}
	return geom.Pt(across, along)
}

// threshold returns where a line at the given coordinate leaves the tail of h.
func (f *layout) threshold(h, at int32) geom.Point {
	axis := search.AxisOf(f.plan.Sides[h])
	wall := f.cells[f.plan.Tail(h)][axis].lo
	if f.plan.Sides[h] == axis.High() {
		wall = f.cells[f.plan.Tail(h)][axis].hi
	}
	return point(axis, float64(wall), float64(at))
}

// router finds the ways along the links of a layout.
type router struct {
	*layout
	d      *scene.Drawing
	chain  []int32
	across [][]lane // the lanes of each half-edge of the chain
	line   []geom.Point
	hung   []door
}

func (f *layout) draw(d *scene.Drawing) {
	for v, cell := range f.plan.Cells {
		if f.IsRoom(cell) && !cell.Annex {
			d.Nodes[cell.Node] = rect(f.cells[v])
		}
	}
	f.drawAnnexes(d)
	for _, tile := range f.halls {
		paint(d, rect(tile), scene.InkCorridor)
	}
	for c, box := range f.frames {
		d.Clusters[c] = rect(box)
	}
	p := &router{layout: f, d: d}
	for e, link := range f.plan.Links {
		if h := int32(2 * e); link != none && f.isRoom(f.plan.Tail(h)) {
			if f.IsLoops(link) {
				p.loops(h)
			} else {
				p.link(h)
			}
		}
	}
	p.hangDoors()
	if f.Req.Fill && f.Searched() {
		p.drawBuilding()
	}
}

// paint fills a rectangle behind the rooms.
func paint(d *scene.Drawing, r geom.Rect, ink scene.Ink) {
	if r.W() > 0 && r.H() > 0 {
		d.Marks = append(d.Marks, scene.Mark{Kind: scene.MarkArea, Color: ink, Points: geom.Corners(r)})
	}
}

// loops leaves room for the loops of the room at the tail of h, as if its middle were at
// their door.
func (p *router) loops(h int32) {
	v, side, door := p.plan.Cells[p.plan.Tail(h)].Node, p.plan.Sides[h], p.lanes(h)
	axis := search.AxisOf(side)
	near := p.cells[p.plan.Tail(h)]
	near[axis.Other()] = door
	p.d.Loops = append(p.d.Loops, scene.LoopWay{Edges: p.Bundles.Loops(v), Toward: search.Normal(side), Slope: 1, Part: rect(near)})
}

// link sets the ways of the edges of the link that starts with h.
func (p *router) link(h int32) {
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
		if len(p.line) == 2 && p.line[0] == p.line[1] {
			p.doorway(h, l)
		} else {
			p.d.SetWay(l.edge, scene.Way{Points: p.line, Kind: scene.Square})
		}
	}
	if len(p.chain) > 1 || p.isLong(h) {
		p.d.Stats.Corridors++
	}
	if p.Gap == 0 && !p.Req.Fill && p.Visible(p.plan.Links[h/2]) > 0 && (len(p.chain) > 1 || p.reach(h).length() > 0) {
		p.paint()
	}
}

// labels puts the chain's labels beside their lanes, outside the clusters that
// it passes if there is room.
func (p *router) labels() {
	i := slices.IndexFunc(p.chain, func(h int32) bool { return p.Labelled(p.plan, h) })
	h := p.chain[i]
	axis := search.AxisOf(p.plan.Sides[h])
	for _, l := range p.across[i] {
		if size, free := p.Edges[l.edge].Label, p.clear(h); !size.Empty() {
			if free.length() < axis.Of(size) {
				free = p.reach(h)
			}
			beside := float64(l.at+p.Aside(l.edge, axis)) + label.Offset(size, search.Normal(axis.Other().High()))
			p.d.Labels[l.edge] = point(axis, float64(free.lo+free.hi)/2, beside)
		}
	}
}

// junction reports whether a node is a mere invisible point. The edges that
// meet there run on to the middle of its room, or they would seem torn.
func (p *router) junction(v int32) bool {
	return p.Nodes[v].Invisible && p.Nodes[v].Size.W <= junctionSize && p.Nodes[v].Size.H <= junctionSize
}

// paint marks the floor of the chain's corridor.
func (p *router) paint() {
	for i, h := range p.chain {
		var stretch [2]interval
		axis := search.AxisOf(p.plan.Sides[h])
		stretch[axis], stretch[axis.Other()] = p.reach(h), p.lanes(h)
		paint(p.d, rect(stretch), scene.InkCorridor)
		if i > 0 {
			paint(p.d, rect(p.cells[p.plan.Tail(h)]), scene.InkCorridor)
		}
	}
}
