package ranked

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// rig says where the edges meet a node that has ports. Such a node keeps its
// natural size, and each of its ends has a fixed place.
type rig struct {
	berths   map[int32]*berth
	lanes    [2]float64 // the room that hooks take to the left and the right
	overhang float64    // and above or below
}

// berth is the place of one end, relative to its node's centre.
type berth struct {
	upward.Exit
	end  int32
	port bool
	gate float64 // the x at which the edge passes the node's top or bottom
	// A port that faces another way is reached by a hook: through a lane on the
	// left (-1) or right (1) of the node.
	hook   float64
	either bool // the lane could be on the other side as well
}

func (l *layout) portAt(end int32) *scene.Port {
	if end&1 == 0 {
		return l.g.Edges[end>>1].TailPort
	}
	return l.g.Edges[end>>1].HeadPort
}

func (l *layout) berthOf(end int32) *berth {
	if r := l.rigs[l.nodeAt(end)]; r != nil {
		return r.berths[end]
	}
	return nil
}

// rigNodes gives the nodes with ports their rigs and puts their ends in the
// order of the berths. If x is not nil, it gives the position of each item, and
// hooks take the side that their edge heads for. The result tells whether any
// hook has that choice.
func (l *layout) rigNodes(x func(item int32) float64) (choice bool) {
	l.rigs = nil
	for end := range int32(2 * len(l.g.Edges)) {
		v := l.nodeAt(end)
		if !finish.IsPort(l.portAt(end)) || l.rigs[v] != nil {
			continue
		}
		if l.rigs == nil {
			l.rigs = map[int32]*rig{}
		}
		r := &rig{berths: map[int32]*berth{}}
		l.rigs[v] = r
		for side := range 2 {
			berths := l.berths(v, side, x)
			choice = choice || slices.ContainsFunc(berths, func(b *berth) bool { return b.either })
			l.moor(r, v, side, berths)
		}
		if loops := l.bundles.Loops(v); slices.ContainsFunc(loops, func(e int32) bool {
			return finish.IsPort(l.portAt(2*e)) || finish.IsPort(l.portAt(2*e+1))
		}) {
			r.overhang = max(r.overhang, finish.FirstLane+finish.NextLane)
		}
	}
	return choice
}

func (l *layout) exit(end int32, side int, lean float64) upward.Exit {
	v := l.nodeAt(end)
	return l.Frame.Exit(l.portAt(end), finish.ShapeOf(l.g, l.d, v), l.pageSize(v), geom.Pt(0.1*lean, sign(side)))
}

// berths returns the berths on one side of a node, from left to right.
func (l *layout) berths(v int32, side int, x func(item int32) float64) []*berth {
	var berths []*berth
	for _, end := range l.ends(v, side) {
		b := &berth{end: end, port: finish.IsPort(l.portAt(end))}
		if berths = append(berths, b); !b.port {
			continue
		}
		lean := 1.0
		if x != nil && x(l.nextItem(end)) < x(l.NodeItem[v]) {
			lean = -1
		}
		b.Exit = l.exit(end, side, lean)
		switch b.Normal.Y {
		case 0:
			b.hook, b.either = b.Normal.X, b.Exit != l.exit(end, side, -lean)
		case -sign(side):
			b.hook, b.either = lean, true
		}
	}
	order := func(a, b *berth) int {
		return cmp.Or(cmp.Compare(a.hook, b.hook), cmp.Compare(a.place(side), b.place(side)),
			cmp.Compare(l.nextItem(a.end), l.nextItem(b.end)), cmp.Compare(a.end, b.end))
	}
	tangle := func() (n int) {
		for _, a := range berths {
			for _, b := range berths {
				if order(a, b) < 0 && l.nextItem(a.end) > l.nextItem(b.end) {
					n++
				}
			}
		}
		return n
	}
	const fewEnds = 16
	for i := 0; i < len(berths) && len(berths) <= fewEnds; i++ {
		if b, before := berths[i], tangle(); b.either && before > 0 {
			was := *b
			if b.Exit, b.hook = l.exit(b.end, side, -b.hook), -b.hook; tangle() >= before {
				*b = was
			}
		}
	}
	slices.SortFunc(berths, order)
	return berths
}

// place orders the berths that have the same hook. The further a hook reaches
// back, the further out is its lane.
func (b *berth) place(side int) float64 {
	switch {
	case b.hook == 0:
		return b.At.X
	case b.Normal.Y == 0:
		return -b.hook * sign(side) * b.At.Y
	}
	return b.hook*1e6 - b.At.X
}

// moor fixes the gates of the berths on one side of a node.
func (l *layout) moor(r *rig, v int32, side int, berths []*berth) {
	const laneSep = 7
	size := l.size(v)
	lane := func(b *berth, used *float64) {
		*used = max(*used+laneSep, finish.FirstLane+2)
		if b.gate = b.hook * (math.Ceil(size.W/2) + *used); b.Normal.Y != 0 {
			r.overhang = max(r.overhang, *used)
		}
	}
	for i, b := range berths {
		l.ends(v, side)[i], r.berths[b.end] = b.end, b
		if b.gate = math.Round(b.At.X); b.hook > 0 {
			lane(b, &r.lanes[1])
		}
	}
	for _, b := range slices.Backward(berths) {
		if b.hook < 0 {
			lane(b, &r.lanes[0])
		}
	}
	spreadHooks(berths, side)
	// Ends that share a place spread over it.
	for i := 0; i < len(berths); {
		n := 1
		for i+n < len(berths) && berths[i+n].hook == 0 && berths[i+n].At.X == berths[i].At.X {
			n++
		}
		if berths[i].hook == 0 {
			l.spread(r, v, side, berths, i, n)
		}
		i += n
	}
}

// spread spaces out the n berths from i on, between their neighbours.
func (l *layout) spread(r *rig, v int32, side int, berths []*berth, i, n int) {
	size, centre := l.size(v), berths[i].At.X
	room := 0.4 * size.W
	for _, j := range [...]int{i - 1, i + n} {
		if j >= 0 && j < len(berths) && berths[j].hook == 0 {
			room = min(room, math.Abs(berths[j].At.X-centre)/2)
		}
	}
	slack := room
	for _, b := range berths[i : i+n] {
		if b.port {
			slack = min(slack, b.Slack)
		}
	}
	// Bars have no curves to part edges that share one point, so those fan out.
	fan := l.d.Boxes && n > 1 && slack < float64(2*n)
	if fan {
		r.overhang = max(r.overhang, finish.FirstLane)
	} else {
		room = slack
	}
	pitch := min(2*room/float64(n), lineSep)
	for k, b := range berths[i : i+n] {
		b.gate = centre + float64(pitch*(float64(k)-float64(n-1)/2))
		if l.d.Boxes {
			b.gate = math.Round(b.gate)
		}
		if !b.port {
			box := geom.Around(geom.Point{}, l.pageSize(v))
			shape := finish.ShapeOf(l.g, l.d, v)
			inside := func(p geom.Point) bool { return shape.Gauge(box, l.Frame.Page(p)) < 1 }
			drop := geom.Line(geom.Pt(b.gate, 0), geom.Pt(b.gate, sign(side)*size.H/2))
			b.At, b.Normal = drop.At(drop.Leaves(inside)), geom.Pt(0, sign(side))
		}
		if !fan || !b.port {
			b.At.X = b.gate
		}
	}
}

// approach returns the corners by which an edge gets from its berth to the
// line of its gate, for a node with the given centre.
func (l *layout) approach(b *berth, centre geom.Point) []geom.Point {
	at, size := centre.Add(b.At), l.size(l.nodeAt(b.end))
	switch {
	case b.hook == 0 && b.At.X == b.gate:
		return []geom.Point{at}
	case b.hook == 0:
		return []geom.Point{at, centre.Add(geom.Pt(b.gate, b.Normal.Y*(size.H/2+finish.FirstLane)))}
	case b.Normal.Y == 0:
		return []geom.Point{at, geom.Pt(centre.X+b.gate, at.Y)}
	}
	y := centre.Y + float64(b.Normal.Y*(size.H/2+math.Abs(b.gate)-math.Ceil(size.W/2)))
	return []geom.Point{at, geom.Pt(at.X, y), geom.Pt(centre.X+b.gate, y)}
}

// spreadHooks spaces out the hooks that lead to one side of one cell.
func spreadHooks(berths []*berth, side int) {
	for len(berths) > 0 {
		first, n := *berths[0], 1
		for n < len(berths) && berths[n].Exit == first.Exit && berths[n].hook == first.hook {
			n++
		}
		// The outermost lane takes the place that is furthest back.
		along := geom.Pt(0, -first.hook*sign(side))
		if first.Normal.Y != 0 {
			along = geom.Pt(-1, 0)
		}
		for k := 0; k < n && first.hook != 0; k++ {
			berths[k].At = first.At.Add(along.Mul(min(2*first.Slack/float64(n), lineSep) * (float64(k) - float64(n-1)/2)))
		}
		berths = berths[n:]
	}
}
