package rectdual

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// straighten draws the doors of each edge into line with one another, and with
// the edge's ports.
func (p *pass) straighten() {
	var lines []lane
	middle := func(h int32) int32 {
		lines = p.lines(lines[:0], h)
		return (lines[0].at+lines[len(lines)-1].at)/2 - p.lanes(h).lo
	}
	for e, link := range p.plan.Links {
		h := int32(2 * e)
		if link == none || p.IsLoops(link) || *p.door(h) == none {
			continue
		}
		if next := p.plan.Onward(h); next != none && p.plan.Sides[next] == p.plan.Sides[h] {
			p.Near(*p.door(h), *p.door(next), middle(h)-middle(next), jogCost)
		}
		lines = p.lines(lines[:0], h)
		for _, end := range [2]int32{h, h ^ 1} {
			for i := 0; i < len(lines) && p.isRoom(p.plan.Tail(end)); i++ {
				p.aim(end, lines[i])
			}
		}
	}
}

// aim draws a lane of edge h towards its port on the room at the tail of h.
func (p *pass) aim(h int32, l lane) {
	v, edge := p.plan.Tail(h), p.Edges[l.edge]
	port := edge.TailPort
	if edge.Tail != p.plan.Cells[v].Node {
		port = edge.HeadPort
	}
	if !scene.IsPort(port) {
		return
	}
	// A room that may shrink is taken at its least, or the port would hold it open.
	box := p.cells[v]
	if p.goal == shrink {
		box[p.axis].hi = box[p.axis].lo + p.Sizes[p.plan.Cells[v].Node][p.axis]
	}
	out := route.ExitOf(port, scene.Shape{}, rect(box).Size(), search.Normal(p.plan.Sides[h]))
	length, door := box[p.axis].length(), p.lanes(h)
	at := length/2 + int32(out.At.Dot(search.Normal(p.axis.High()))) - (l.at - door.lo)
	at = max(min(at, length-search.Jamb-door.length()), search.Jamb)
	if 2*at < length {
		p.Near(p.first[v], *p.door(h), at, portCost)
	} else {
		p.Near(p.first[v]+1, *p.door(h), at-length, portCost)
	}
}

// snap lets rooms grow until their walls line up with those of their
// neighbours, or with the edge of the page, where that takes little.
func (p *pass) snap() {
	var all []obstacle
	slack := func(t obstacle) int32 {
		if t.kind == isRoom && p.Pad(p.plan.Cells[t.cells[0]].Node) > 0 {
			return 0 // its ports would move
		}
		return max(t.least*snapQuarters/4, t.least+snapPoints) - t.at[p.axis].length()
	}
	for _, t := range p.obstacles {
		if t.kind == isRoom || t.kind == isFrame {
			all = append(all, t)
		}
		if t.kind == isRoom {
			p.between(t.hi, t.lo, -t.at[p.axis].length()-max(slack(t), 0), 0)
			p.Near(0, t.lo.Wall, t.at[p.axis].lo-p.extent.lo, stayCost)
		}
	}
	near := func(a, b obstacle) {
		// The one that falls short would have to grow.
		s, t := a.at[p.axis], b.at[p.axis]
		if s.lo-t.lo <= max(slack(a), 0) && t.lo-s.lo <= max(slack(b), 0) {
			p.Near(a.lo.Wall, b.lo.Wall, 0, snapCost)
		}
		if t.hi-s.hi <= max(slack(a), 0) && s.hi-t.hi <= max(slack(b), 0) {
			p.Near(a.hi.Wall, b.hi.Wall, 0, snapCost)
		}
	}
	page := obstacle{kind: isFrame, hi: search.Border{Wall: 1}, at: [2]interval{p.extent, p.extent}}
	for i, a := range all {
		if a.kind == isFrame {
			a.least = a.at[p.axis].length()*2/3 - frameSnap
			all[i] = a
		}
		if p.parent(a) == scene.Root {
			near(a, page)
		}
		for _, b := range all[:i] {
			beside := a.at[p.axis.Other()].distance(b.at[p.axis.Other()])
			if p.parent(a) == p.parent(b) && beside >= 0 && beside <= 2*p.Gap+a.pad+b.pad+search.Clearance && a.at[p.axis].distance(b.at[p.axis]) < 0 {
				near(a, b)
			}
		}
	}
}

// parent returns the cluster that t lies directly in.
func (p *pass) parent(t obstacle) int32 {
	if t.kind == isFrame {
		return p.Clusters[t.cluster].Parent
	}
	return t.cluster
}

func rect(box [2]interval) geom.Rect {
	return geom.Rect{Min: geom.Pt(float64(box[0].lo), float64(box[1].lo)), Max: geom.Pt(float64(box[0].hi), float64(box[1].hi))}
}
