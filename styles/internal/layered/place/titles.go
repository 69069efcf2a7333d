package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// title is the label of a cluster that edges have to pass.
type title struct {
	cluster     int32
	side        int
	passers     []passer // from left to right, between the two walls
	split       int      // the passers before this one lie left of it
	left, right float64
}

// passer is something that runs through the strip of a title: an end, a line or a wall.
type passer struct {
	item, end int32 // end is -1 but for an end at a node
	anchor
	play [2]float64 // how far a curve can move along its node, to the left and to the right
}

// gap returns the furthest places of the passers on the two sides of a title.
func (t *title) gap(split int) (from, to anchor) {
	a, b := t.passers[split-1], t.passers[split]
	return a.plus(-a.play[0]), b.plus(b.play[1])
}

// What a title gives for a point less of new room, and for a point less that edges
// move along their nodes, in points off the middle of its frame.
const offCentre, offGate = 4, 0.5

// clearTitles adds the constraints that keep the edges off the labels of the
// clusters, given a solution without them. Each label goes between the two edges
// where it needs the least new room, and as near to the middle as that allows.
// It reports whether the solution has to change.
func (l *layout) clearTitles(p *netsimplex.Problem, x []int32, vs variables) (changes bool) {
	at := func(a anchor) float64 { return float64(x[a.variable]) + a.offset }
	l.titles = l.titles[:0]
	for i := 0; i < len(l.Items) && len(l.spans) > 0 && l.Proper; i++ {
		it := l.Items[i]
		if it.Kind != normalize.LeftWall {
			continue
		}
		cluster := l.g.Clusters[it.Of]
		t := title{cluster: it.Of, side: above}
		if l.Axes.Local(cluster.LabelSide.Normal()).Y > 0 {
			t.side = below
		}
		if cluster.Label.Empty() || l.Axes.Sideways() || it.Top != l.spans[it.Of][t.side] {
			continue
		}
		t.passers = l.passers(&t, int32(i), vs)
		last := len(t.passers) - 1
		need, middle, least := cluster.Label.W+2*titleClear, (at(t.passers[0].anchor)+at(t.passers[last].anchor))/2, math.Inf(1)
		for k := 1; k <= last && last > 1; k++ {
			from, to := t.gap(k)
			lack, crowded := max(need-(at(to)-at(from)), 0), max(need-(at(t.passers[k].anchor)-at(t.passers[k-1].anchor)), 0)
			cost := float64(lack*offCentre) + float64(crowded*offGate) + math.Abs(min(max(middle, at(from)+need/2), at(to)-need/2)-middle)
			just := cluster.LabelJust == scene.West && k == 1 || cluster.LabelJust == scene.East && k == last
			if (t.passers[k].item != t.passers[k-1].item || from.variable == to.variable && lack == 0) && (just || cluster.LabelFree && cost < least) {
				t.split, least = k, cost
			}
		}
		if t.split == 0 {
			continue
		}
		if from, to := t.gap(t.split); from.variable != to.variable {
			changes = changes || at(to)-at(from) < need
			apart(p, from, to, need, 0)
		}
		l.titles = append(l.titles, t)
	}
	return changes
}

// passers lists the walls of a title's frame, of which item first is the left one,
// and between them the edges that run through its strip.
func (l *layout) passers(t *title, first int32, vs variables) []passer {
	shows := func(e int32) bool {
		edge := l.g.Edges[e]
		stops := func(frame int32) bool { return frame != scene.Root && scene.Within(l.g, t.cluster, frame) }
		return !edge.Invisible && !stops(edge.TailClip) && !stops(edge.HeadClip)
	}
	list, i := []passer{{item: first, end: -1, anchor: vs.wall(t.cluster, 0).plus(-titleClear)}}, first+1
	for ; l.Items[i].Kind != normalize.RightWall || l.Items[i].Of != t.cluster; i++ {
		switch it := l.Items[i]; {
		case it.Kind == normalize.Node:
			ends := l.ends(it.Of, t.side)
			for k, end := range ends {
				own := passer{item: i, end: end, anchor: vs.gate(end)}
				if !l.square && l.terminalOf(end) == nil { // curves fan out from the centre
					pitch := min(2*arrowSep, l.size(it.Of).W/float64(len(ends)))
					play := max(l.halfWidth(it.Of)-cornerSep-float64(pitch*float64(len(ends)-1))/2, 0)
					own.offset, own.play = float64(pitch*(float64(k)-float64(len(ends)-1)/2)), [2]float64{play, play}
				}
				if shows(end >> 1) {
					list = append(list, own)
				}
			}
		case it.Kind < normalize.LeftWall && shows(it.Of) && !l.turnsAt(i):
			left, _ := vs.sides(i)
			list = append(list, passer{item: i, end: -1, anchor: left})
		}
	}
	return append(list, passer{item: i, end: -1, anchor: vs.wall(t.cluster, 1).plus(titleClear)})
}

// turnsAt reports whether an item is a leg of a turn.
func (l *layout) turnsAt(item int32) bool {
	it := l.Items[item]
	return slices.ContainsFunc(l.Path(it.Of), func(i int32) bool { return i != item && l.Items[i].Top == it.Top })
}

// putTitles fixes each title as near to its usual place as its edges allow. Where it
// does not fit between them, they move along their nodes.
func (l *layout) putTitles(x []int32) {
	at := func(a anchor) float64 { return float64(x[a.variable]) + a.offset }
	l.asides = nil
	for i := range l.titles {
		t := &l.titles[i]
		cluster, walls := l.g.Clusters[t.cluster], l.walls[t.cluster]
		middle, half := (walls[0]+walls[1])/2, cluster.Label.W/2+titleClear
		centre := middle + float64(cluster.LabelJust.Normal().X*(walls[1]-walls[0]))
		within := func(from, to anchor) {
			centre = max(min(centre, at(to)-half, walls[1]+titleClear-half), at(from)+half, walls[0]-titleClear+half)
		}
		if from, to := t.passers[t.split-1].anchor, t.passers[t.split].anchor; at(to)-at(from) >= 2*half {
			within(from, to)
		} else {
			within(t.gap(t.split))
		}
		t.left, t.right = centre-half+titleClear, centre+half-titleClear
		for k, p := range t.passers {
			next := t.passers[min(t.split, max(k, t.split-1))] // the nearest on its side, with which it moves
			shift := min(centre-half-at(next.anchor), 0)
			if k >= t.split {
				shift = max(centre+half-at(next.anchor), 0)
			}
			if shift = min(max(shift, -p.play[0]), p.play[1]); p.item == next.item && math.Abs(p.offset+shift) > math.Abs(l.asides[p.end]) && shift != 0 {
				if l.asides == nil {
					l.asides = map[int32]float64{}
				}
				l.asides[p.end] = p.offset + shift
			}
		}
		if cluster.LabelFree {
			if l.d.CaptionShifts == nil {
				l.d.CaptionShifts = make([]float64, len(l.g.Clusters))
			}
			l.d.CaptionShifts[t.cluster] = centre - middle
		}
	}
}

// fenceTitle keeps the knots around a cluster's label on their sides of it.
func (n *net) fenceTitle(t title) {
	for i := 1; i < len(t.passers)-1; i++ {
		knots := n.inItem[t.passers[i].item][:]
		if end := t.passers[i].end; end >= 0 {
			knots = []int32{n.gateKnot(end)}
		}
		for _, id := range knots {
			k := &n.Knots[id]
			if i < t.split && k.X <= t.left+titleClear {
				k.Hi = min(k.Hi, t.left)
			} else if i >= t.split && k.X >= t.right-titleClear {
				k.Lo = max(k.Lo, t.right)
			}
		}
	}
}
