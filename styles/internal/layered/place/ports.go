package place

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/axes"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// terminal is the fixed place of an end on a node that has ports, relative to
// the node's centre.
type terminal struct {
	axes.Exit
	end  int32
	port bool
	gate float64 // the x at which the edge passes the node's top or bottom
	// A port that faces another way is reached through a lane on the left (-1) or
	// on the right (1) of the node.
	lane float64
}

func (l *layout) portAt(end int32) *scene.Port {
	e := l.g.Edges[end>>1]
	return [...]*scene.Port{e.TailPort, e.HeadPort}[end&1]
}

// cellOf returns the size of the cell of an end's port, or of its node.
func (l *layout) cellOf(end int32) geom.Size {
	size := l.pageSize(l.nodeAt(end))
	if port := l.portAt(end); port.Cell != nil {
		cell, _ := port.Cell(size)
		size = cell.Size()
	}
	return l.Axes.Size(size)
}

// terminalOf returns the terminal of an end, or nil.
func (l *layout) terminalOf(end int32) *terminal {
	if l.terminals == nil {
		return nil
	}
	return l.terminals[end]
}

// gateOf returns where an end passes the top or bottom of its node, if that is fixed.
func (l *layout) gateOf(end int32) float64 {
	if t := l.terminalOf(end); t != nil {
		return t.gate
	}
	return 0
}

// findTerminals gives a terminal to each end on a side of a node that has a port
// there, and sorts those ends by it.
func (l *layout) findTerminals() {
	if !slices.ContainsFunc(l.g.Edges, scene.HasPort) {
		return
	}
	l.terminals = make([]*terminal, 2*len(l.g.Edges))
	hasPort := func(end int32) bool { return scene.IsPort(l.portAt(end)) }
	for v := range int32(len(l.g.Nodes)) {
		var sides [2][]*terminal
		for side := range sides {
			// A bar with a port keeps its size, so all its ends are fixed.
			if slices.ContainsFunc(l.ends(v, side), hasPort) || l.d.Boxes && slices.ContainsFunc(l.ends(v, 1-side), hasPort) {
				sides[side] = l.terminalsOn(v, side)
			}
		}
		if sides[below] != nil || sides[above] != nil {
			l.spreadEnds(v, sides)
			l.layLanes(v, sides)
		}
	}
}

// terminalsOn returns the terminals on one side of a node, from left to right.
func (l *layout) terminalsOn(v int32, side int) (list []*terminal) {
	for _, end := range l.ends(v, side) {
		t := &terminal{end: end, port: scene.IsPort(l.portAt(end))}
		list, l.terminals[end] = append(list, t), t
		if !t.port {
			continue
		}
		lane := 1.0
		if l.Lanes != nil && l.Lanes[end] == 0 {
			lane = -1
		}
		t.Exit = l.Axes.ExitAlong(l.portAt(end), scene.ShapeOf(l.g, l.d, v), l.pageSize(v), lane, sign(side))
		// Edges that share a compass point stand side by side at it.
		if compass := l.portAt(end).Compass; t.Slack == 0 && compass.X*compass.Y == 0 {
			t.Slack = route.CompassRoom(geom.Extent(l.cellOf(end), t.Normal.Perp()))
		}
		t.Slack = max(t.Slack, route.LeastCompassRoom)
		switch t.Normal.Y {
		case 0:
			t.lane = t.Normal.X
		case -sign(side):
			t.lane = lane
		}
	}
	slices.SortStableFunc(list, func(a, b *terminal) int {
		return cmp.Or(cmp.Compare(a.lane, b.lane), cmp.Compare(a.place(side), b.place(side)))
	})
	for i, t := range list {
		l.ends(v, side)[i] = t.end
	}
	return list
}

// spreadEnds spaces out the terminals of a node that share a place, whichever
// way their edges go on, in the order that keeps them from crossing.
func (l *layout) spreadEnds(v int32, sides [2][]*terminal) {
	// facing lists the terminals on a side that face a way and take a lane, the outermost first.
	facing := func(side int, normal geom.Point, lane float64) []*terminal {
		list := slices.DeleteFunc(slices.Clone(sides[side]), func(t *terminal) bool { return t.lane != lane || lane != 0 && t.Normal != normal })
		if lane > 0 {
			slices.Reverse(list)
		}
		return list
	}
	for side := range sides {
		normal := geom.Pt(0, sign(side))
		list := facing(1-side, normal, -1)
		slices.Reverse(list)
		list = slices.Concat(list, facing(side, normal, 0), facing(1-side, normal, 1))
		for i, n := range sharedPlaces(list, func(t *terminal) float64 { return t.At.X }) {
			l.spread(v, side, list, i, n)
		}
	}
	for _, lane := range [...]float64{-1, 1} {
		list := facing(above, geom.Pt(lane, 0), lane)
		slices.Reverse(list)
		list = append(list, facing(below, geom.Pt(lane, 0), lane)...)
		for i, n := range sharedPlaces(list, func(t *terminal) float64 { return t.At.Y }) {
			for k, t := range list[i : i+n] {
				t.At.Y += route.Spread(k, n, list[i].Slack, lineSep)
			}
		}
	}
}

// sharedPlaces sorts terminals by a place, and yields the start and the length of
// each run that has one place.
func sharedPlaces(list []*terminal, place func(*terminal) float64) iter.Seq2[int, int] {
	slices.SortStableFunc(list, func(a, b *terminal) int { return cmp.Compare(place(a), place(b)) })
	return func(yield func(i, n int) bool) {
		for i, n := 0, 0; i < len(list); i += n {
			for n = 1; i+n < len(list) && place(list[i+n]) == place(list[i]); n++ {
			}
			if !yield(i, n) {
				return
			}
		}
	}
}

// place orders the terminals that have the same lane side. The further back a
// port lies, the further out is its lane, so that the edges nest.
func (t *terminal) place(side int) float64 {
	const behind = 1e6
	switch {
	case t.lane == 0:
		return t.At.X
	case t.Normal.Y == 0:
		return -t.lane * sign(side) * t.At.Y
	}
	return t.lane*behind - t.At.X
}

// layLanes gives each terminal that needs one a lane, and the node room for them.
// Edges that go opposite ways share lanes unless they pass each other.
func (l *layout) layLanes(v int32, sides [2][]*terminal) {
	r, size := l.roomOf(v), l.size(v)
	for flank, lane := range [...]float64{-1, 1} {
		var used, start float64
		reach := math.Inf(1) // how far up the lanes of the edges that go down reach
		for side, list := range sides {
			list = slices.DeleteFunc(slices.Clone(list), func(t *terminal) bool { return t.lane != lane })
			if lane < 0 {
				slices.Reverse(list)
			}
			if side == above && slices.ContainsFunc(list, func(t *terminal) bool { return t.At.Y+laneSep > reach }) {
				start = used
			}
			used = start
			for _, t := range list {
				used = max(used+laneSep, math.Ceil(l.arrowAt(t.end))+laneRadius, route.FirstLane)
				t.gate, r.flanks[flank] = lane*(math.Ceil(size.W/2)+used), max(r.flanks[flank], used)
				if t.Normal.Y != 0 {
					r.beyond[1-side] = max(r.beyond[1-side], used)
				}
				if side == below {
					reach = min(reach, t.At.Y)
				}
			}
		}
	}
	for side, list := range sides {
		for _, t := range list {
			if t.lane == 0 && t.port && !l.square {
				r.beyond[side] = max(r.beyond[side], float64(sign(side)*t.At.Y)+l.arrowAt(t.end)-size.H/2)
			}
		}
	}
}

// spread spaces out the n terminals from i on, which share a place, between their neighbours.
func (l *layout) spread(v int32, side int, list []*terminal, i, n int) {
	centre, room := list[i].At.X, gateShare*l.size(v).W/2
	for _, j := range [...]int{i - 1, i + n} {
		if j >= 0 && j < len(list) {
			room = min(room, math.Abs(list[j].At.X-centre)/2)
		}
	}
	for _, t := range list[i : i+n] {
		if t.port {
			room = min(room, t.Slack)
		}
	}
	pitch := min(2*room/float64(n), lineSep)
	for k, t := range list[i : i+n] {
		t.gate = centre + float64(pitch*(float64(k)-float64(n-1)/2))
		if n == 1 || pitch >= crowdSep { // whole points let the edge be exactly upright
			t.gate = math.Round(t.gate)
		}
		if !t.port {
			t.Normal = geom.Pt(0, sign(side))
			t.At = l.outline(v, geom.Pt(t.gate, 0), t.Normal)
		}
		t.At.X = t.gate
	}
}

// approach appends the corners by which an edge gets from its terminal to the
// line of its gate.
func (l *layout) approach(line []geom.Point, t *terminal) []geom.Point {
	v := l.nodeAt(t.end)
	centre, size := l.centre(v), l.size(v)
	at := centre.Add(t.At)
	switch {
	case t.lane == 0:
		return append(line, at)
	case t.Normal.Y == 0:
		return append(line, at, geom.Pt(centre.X+t.gate, at.Y))
	}
	y := centre.Y + float64(t.Normal.Y*(size.H/2+math.Abs(t.gate)-math.Ceil(size.W/2)))
	return append(line, at, geom.Pt(at.X, y), geom.Pt(centre.X+t.gate, y))
}
