package place

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// room is what a node needs around it, for lanes, loops and its xlabel.
type room struct {
	flanks  [2]float64 // to the left and the right
	beyond  [2]float64 // below and above
	level   [2]bool    // a level edge ends on that flank
	loopWay geom.Point // the direction of its loops
	looped  [2]bool    // a loop lies on that flank
	// levelSpan is how far from its middle level edges end on its right, above and below.
	levelSpan [2]float64
	loopsFrom float64 // the y beyond which its loops lie, if they share that flank
}

// levelClear is the room, in points, between a level edge and a loop on the same
// flank, for the arrowhead of either.
const levelClear = 6

func (l *layout) roomOf(v int32) *room {
	if l.rooms[v] == nil {
		l.rooms[v] = &room{}
	}
	return l.rooms[v]
}

// flank returns how far the room of a node reaches on its left (0) or right (1).
func (l *layout) flank(v int32, i int) float64 {
	if len(l.rooms) == 0 || l.rooms[v] == nil {
		return 0
	}
	return l.rooms[v].flanks[i]
}

// pageSide returns the side of the page in a local direction.
func (l *layout) pageSide(dir geom.Point) scene.Side {
	side := scene.North
	for side.Normal() != l.Axes.Page(dir) {
		side++
	}
	return side
}

// reserveRooms adds the room for loops and xlabels to that for lanes.
func (l *layout) reserveRooms() {
	for _, p := range l.level {
		if !l.g.Edges[p.lines[0].edge].Invisible || len(p.lines) > 1 {
			l.roomOf(p.nodes[0]).level[1], l.roomOf(p.nodes[1]).level[0] = true, true
			r := l.rooms[p.nodes[0]]
			for _, line := range p.lines {
				for side, span := range r.levelSpan {
					r.levelSpan[side] = max(span, sign(side)*line.at[0].Y)
				}
			}
		}
	}
	for v := range int32(len(l.g.Nodes)) {
		if l.bundles.HasLoops() && len(l.bundles.Loops(v)) > 0 {
			l.reserveLoops(v)
		}
		if label := l.Axes.Size(l.g.Nodes[v].XLabel); !label.Empty() {
			r, flank := l.roomOf(v), 0
			if l.Axes.Sideways() || r.level[0] && !r.level[1] { // on top of the page, or clear of the level edge
				flank = 1
			}
			r.flanks[flank] += label.W
			for side := range r.beyond {
				r.beyond[side] = max(r.beyond[side], (label.H-l.size(v).H)/2)
			}
		}
	}
}

// reserveLoops puts the loops of a node on its right, or on a side without edges
// if that has some. If all sides have, the loops lie beside the level edges, toward
// the side with fewer ends.
func (l *layout) reserveLoops(v int32) {
	r := l.roomOf(v)
	ways := [...]geom.Point{{X: 1}, {X: -1}, {Y: -1}, {Y: 1}}
	taken := [...]bool{r.level[1] || r.flanks[1] > 0, r.level[0] || r.flanks[0] > 0, len(l.ends(v, above)) > 0, len(l.ends(v, below)) > 0}
	r.loopWay = ways[0]
	for i, way := range ways {
		if !taken[i] {
			r.loopWay = way
			break
		}
	}
	margins := route.LoopMargins(l.g, l.bundles.Loops(v), l.pageSide(r.loopWay))
	if r.loopWay == ways[0] && r.level[1] {
		side := above
		if len(l.ends(v, below)) < len(l.ends(v, above)) {
			side = below
		}
		r.loopsFrom = sign(side) * (r.levelSpan[side] + levelClear)
		_, breadth := route.LoopRoom(l.g, l.bundles.Loops(v), l.Axes.Page(r.loopWay))
		r.beyond[side] = max(r.beyond[side], r.levelSpan[side]+levelClear+breadth-l.size(v).H/2)
	}
	for i := range 2 {
		reach := margins[l.pageSide(geom.Pt(-sign(i), 0))]
		r.flanks[i], r.looped[i] = max(r.flanks[i], reach), reach > 0
		r.beyond[i] = max(r.beyond[i], margins[l.pageSide(geom.Pt(0, sign(i)))])
	}
}

// concentrate joins the items of long edges that run side by side from a common
// tail or to a common head. No item is joined both ways, so whoever follows a
// line finds only edges that the file has.
func (l *layout) concentrate() {
	if !l.g.Concentrate || !l.Proper || l.d.Boxes || l.g.Splines == scene.SplinesLine {
		return
	}
	l.joined = make([]bool, len(l.Items))
	way := make([]int32, len(l.Items)) // 1 if it is joined toward the tail, 2 toward the head
	for _, kind := range [...]int32{1, 0} {
		for i := 1; i < len(l.endList); i++ {
			a, b := l.endList[i-1], l.endList[i]
			if a&1 != kind || !l.mergeable(a, b) {
				continue
			}
			p, q := l.Path(a>>1), l.Path(b>>1)
			for k := range min(len(p), len(q)) {
				left, right := p[k], q[k]
				if kind == 1 {
					left, right = p[len(p)-1-k], q[len(q)-1-k]
				}
				if right != left+1 || l.Items[left].Kind != normalize.Line || l.Items[right].Kind != normalize.Line ||
					l.Items[left].Top != l.Items[right].Top || way[left]|way[right]|(kind+1) != kind+1 {
					break
				}
				l.joined[right], way[left], way[right] = true, kind+1, kind+1
			}
		}
	}
}

// mergeable reports whether two ends can be drawn as one.
func (l *layout) mergeable(a, b int32) bool {
	plain := func(end int32) bool {
		e := l.g.Edges[end>>1]
		return !e.Invisible && l.terminalOf(end) == nil && l.rowOf(e.Tail) != l.rowOf(e.Head) &&
			[...]geom.Size{e.TailLabel, e.HeadLabel}[end&1].Empty() && e.TailClip == scene.Root && e.HeadClip == scene.Root
	}
	return a&1 == b&1 && l.nodeAt(a) == l.nodeAt(b) && l.nodeAt(a^1) != l.nodeAt(b^1) && l.sideOf(a) == l.sideOf(b) &&
		l.g.Edges[a>>1].Stroke == l.g.Edges[b>>1].Stroke && l.arrowAt(a) == l.arrowAt(b) && plain(a) && plain(b)
}

// isJoined reports whether an item is one with the item before.
func (l *layout) isJoined(item int32) bool { return l.joined != nil && l.joined[item] }

// sharesGate reports whether an end is one with the end to its left.
func (l *layout) sharesGate(left, end int32) bool {
	return l.isJoined(l.nextItem(end)) && l.nextItem(left) == l.nextItem(end)-1 && l.mergeable(left, end)
}
