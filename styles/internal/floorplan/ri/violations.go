package ri

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// apart returns how far two boxes should keep from each other along one of the
// axes, and false if they belong together.
func (l *layout) apart(i, j int32) (float64, bool) {
	i, j = min(i, j), max(i, j)
	switch a, b := &l.boxes[i], &l.boxes[j]; {
	case b.kind == annotationBox:
		t := &l.annotations[int(j)-len(l.at)]
		return textGap, t.edge != none || t.a != i
	case b.kind == bendBox && a.kind == bendBox:
		return 1, true
	}
	for _, s := range l.incident[j] {
		if s := &l.segments[s]; s.a == i || s.b == i {
			return l.preferences[s.link].length, true
		}
	}
	if l.boxes[j].kind == bendBox {
		return lineGap, true
	}
	return l.nodeGap, true
}

// clearance returns how far box i should keep from a segment, and false if the
// two belong together.
func (l *layout) clearance(i int32, s *segment) (float64, bool) {
	switch l.boxes[i].kind {
	case annotationBox:
		t := &l.annotations[int(i)-len(l.at)]
		return textGap + s.width, t.a != s.a || t.b != s.b
	case bendBox:
		return 1 + s.width, i != s.a && i != s.b
	}
	return lineGap + s.width, i != s.a && i != s.b
}

// foreign reports whether something in a cluster, and on a link unless that is
// none, must stay out of cluster c.
func (l *layout) foreign(c, cluster, link int32) bool {
	if link == none {
		return !l.nesting.Holds(c, cluster)
	}
	pair := l.Links[link]
	return !l.nesting.Holds(c, l.Nodes[pair.U].Cluster) && !l.nesting.Holds(c, l.Nodes[pair.V].Cluster)
}

// distance returns the gap between two rectangles along the axis in which it is
// larger.
func distance(a, b *geom.Rect) float64 {
	x, y := b.Min.X-a.Max.X, b.Min.Y-a.Max.Y
	if d := a.Min.X - b.Max.X; d > x {
		x = d
	}
	if d := a.Min.Y - b.Max.Y; d > y {
		y = d
	}
	if y > x {
		return y
	}
	return x
}

// meets reports whether a segment enters r grown by a margin.
func (l *layout) meets(s *segment, r *geom.Rect, margin float64) bool {
	if distance(r, &s.bounds) >= margin {
		return false
	}
	from := l.at[s.a]
	d := l.at[s.b].Sub(from)
	reach := float64(math.Abs(d.X)*(r.H()+2*margin)) + float64(math.Abs(d.Y)*(r.W()+2*margin))
	return 2*math.Abs(d.Cross(r.Center().Sub(from))) < reach
}

// cross reports whether two segments without a common end meet.
func (l *layout) cross(s, t *segment) bool {
	if distance(&s.bounds, &t.bounds) > 0 || s.a == t.a || s.a == t.b || s.b == t.a || s.b == t.b {
		return false
	}
	a, b, c, d := l.at[s.a], l.at[s.b], l.at[t.a], l.at[t.b]
	ab, cd := b.Sub(a), d.Sub(c)
	return ab.Cross(c.Sub(a))*ab.Cross(d.Sub(a)) <= 0 && cd.Cross(a.Sub(c))*cd.Cross(b.Sub(c)) <= 0
}

// violations sums up what is wrong with some pairs of things.
type violations struct {
	overlaps      int // that enlarging the layout would mend
	intruders     int // nodes in the rectangle of an edge
	crossings     int // of visible edges
	linkCrossings int // crossings of links, visible or not
	soft          float64
}

func (f *violations) cost() float64 {
	return float64(forbidden*float64(f.overlaps+f.intruders+f.linkCrossings)) + float64(crossingCost*f.crossings) + f.soft
}

func (l *layout) boxAndBox(f *violations, i, j int32) {
	a, b := &l.boxes[i], &l.boxes[j]
	d := distance(&a.Rect, &b.Rect)
	if d >= 2*l.edgeGap {
		return
	}
	switch need, ok := l.apart(i, j); {
	case !ok || d >= need-slack:
	case d < need/2-slack && (a.kind != bendBox || b.kind != bendBox):
		f.overlaps++
	default:
		f.soft += crampedCost
	}
}

func (l *layout) boxAndSegment(f *violations, i int32, s *segment) {
	b := &l.boxes[i]
	if distance(&b.Rect, &s.bounds) >= lineGap+lensMost {
		return
	}
	need, ok := l.clearance(i, s)
	if !ok {
		return
	}
	if b.kind == nodeBox && s.bounds.Overlaps(geom.Rect{Min: l.at[i], Max: l.at[i]}) {
		f.intruders++
	}
	switch {
	case !l.meets(s, &b.Rect, need-slack):
	case b.kind == annotationBox:
		// Loops stay in the opening between their node's edges, but no other
		// edge may reach them.
		if t := &l.annotations[int(i)-len(l.at)]; t.edge == none && t.a != s.a && t.a != s.b {
			f.overlaps++
		} else if t.edge == none {
			along := l.at[s.a+s.b-t.a].Sub(l.at[t.a]).Unit().Dot(t.dir)
			f.soft += float64(loopOnEdgeCost * max(along-loopCone, 0))
		}
		f.soft += throughCost
	case b.kind == nodeBox && l.meets(s, &b.Rect, s.width+1):
		f.overlaps++
	default:
		f.soft += crampedCost
	}
}

func (l *layout) segmentAndSegment(f *violations, s, t *segment) {
	if l.cross(s, t) {
		f.linkCrossings++
		f.crossings += l.preferences[s.link].visible * l.preferences[t.link].visible
	}
}

func (l *layout) boxAndFrame(f *violations, b *box, c int32) {
	if d := distance(&b.Rect, &l.frames[c]); d < search.Clearance-slack && l.foreign(c, b.cluster, b.link) {
		f.soft += crampedCost
		if d < 2 && b.kind == nodeBox {
			f.overlaps++
		} else if d < 0 && b.kind == annotationBox {
			// The deeper the worse, so that it finds its way out.
			f.soft += throughCost * -d / l.unit
		}
	}
}

func (l *layout) segmentAndFrame(f *violations, s *segment, c int32) {
	if l.meets(s, &l.frames[c], lineGap-slack) && l.foreign(c, scene.Root, s.link) {
		f.soft += throughCost
	}
}

func (l *layout) frameAndFrame(f *violations, c, d int32) {
	if c != d && l.Clusters[c].Parent == l.Clusters[d].Parent && distance(&l.frames[c], &l.frames[d]) < search.Clearance/2 {
		f.overlaps++
	}
}

// item is a box, a segment or a frame, with the rectangle round it.
type item struct {
	class class
	index int32
	rect  geom.Rect
}

type class uint8

const (
	aBox class = iota
	aSegment
	aFrame
)

// pairs visits the pairs of items that come within reach of each other along
// an axis, the lower class first.
func (l *layout) pairs(axis search.Axis, reach float64, visit func(a, b *item)) {
	items := make([]item, 0, len(l.boxes)+len(l.segments)+len(l.frames))
	for i, b := range l.boxes {
		if b.kind != noBox {
			items = append(items, item{aBox, int32(i), b.Rect})
		}
	}
	for i, s := range l.segments {
		if s.a != none {
			items = append(items, item{aSegment, int32(i), s.bounds})
		}
	}
	for c, r := range l.frames {
		items = append(items, item{aFrame, int32(c), r})
	}
	order := make([]int64, len(items))
	for i := range items {
		order[i] = int64(math.Floor(*coordinate(&items[i].rect.Min, axis)))<<24 | int64(i)
	}
	slices.Sort(order)
	for i, key := range order {
		a := &items[key&(1<<24-1)]
		end := int64(math.Ceil(*coordinate(&a.rect.Max, axis) + reach))
		for _, key := range order[i+1:] {
			if key>>24 > end {
				break
			}
			if b := &items[key&(1<<24-1)]; a.class <= b.class {
				visit(a, b)
			} else {
				visit(b, a)
			}
		}
	}
}

// violations finds the violations of the whole layout.
func (l *layout) violations() (f violations) {
	l.pairs(search.X, 2*l.edgeGap, func(a, b *item) {
		switch {
		case distance(&a.rect, &b.rect) > 2*l.edgeGap:
		case b.class == aBox:
			l.boxAndBox(&f, a.index, b.index)
		case a.class == aBox && b.class == aSegment:
			l.boxAndSegment(&f, a.index, &l.segments[b.index])
		case a.class == aBox:
			l.boxAndFrame(&f, &l.boxes[a.index], b.index)
		case b.class == aSegment:
			l.segmentAndSegment(&f, &l.segments[a.index], &l.segments[b.index])
		case a.class == aSegment:
			l.segmentAndFrame(&f, &l.segments[a.index], b.index)
		default:
			l.frameAndFrame(&f, a.index, b.index)
		}
	})
	return f
}
