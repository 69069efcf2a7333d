package ri

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// What the search dislikes, in bends.
const (
	forbidden    = 1e4
	crossingCost = 5
	bendCost     = 1.5
	lengthCost   = 0.35 // per unit
	slantCost    = 0.15 // an edge that follows neither axis
	sidewaysCost = 0.3
	backwardCost = 0.5 // on top of that
	hintCost     = 6
	portCost     = 2.5
	sliverCost   = 1.5 // two edges that leave a point in the same direction
	crampedCost  = 2   // things that do not overlap, but are too near
	struckCost   = 3   // an edge through a label or a cluster
	frameCost    = 0.3 // per unit of a frame's width and height
)

// apart returns how far two boxes should keep from each other along one of the
// axes, and false if they belong together.
func (k *sketch) apart(i, j int32) (float64, bool) {
	i, j = min(i, j), max(i, j)
	switch a, b := &k.boxes[i], &k.boxes[j]; {
	case b.kind == tagBox:
		t := &k.tags[int(j)-len(k.at)]
		return textGap, t.edge != none || t.a != i
	case b.kind == bendBox && a.kind == bendBox:
		return 1, true
	}
	for _, s := range k.incident[j] {
		if s := &k.segments[s]; s.a == i || s.b == i {
			return k.aims[s.link].length, true
		}
	}
	if k.boxes[j].kind == bendBox {
		return lineGap, true
	}
	return k.nodeGap, true
}

// clearance returns how far box i should keep from a segment, and false if the
// two belong together.
func (k *sketch) clearance(i int32, s *segment) (float64, bool) {
	switch k.boxes[i].kind {
	case tagBox:
		t := &k.tags[int(i)-len(k.at)]
		return textGap + s.width, t.a != s.a || t.b != s.b
	case bendBox:
		return 1 + s.width, i != s.a && i != s.b
	}
	return lineGap + s.width, i != s.a && i != s.b
}

// foreign reports whether something in a cluster, and on a link unless that is
// none, must stay out of cluster c.
func (k *sketch) foreign(c, cluster, link int32) bool {
	if link == none {
		return !k.tree.Holds(c, cluster)
	}
	pair := k.Links[link]
	return !k.tree.Holds(c, k.Nodes[pair.U].Cluster) && !k.tree.Holds(c, k.Nodes[pair.V].Cluster)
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
func (k *sketch) meets(s *segment, r *geom.Rect, margin float64) bool {
	if distance(r, &s.span) >= margin {
		return false
	}
	from := k.at[s.a]
	d := k.at[s.b].Sub(from)
	reach := float64(math.Abs(d.X)*(r.H()+2*margin)) + float64(math.Abs(d.Y)*(r.W()+2*margin))
	return 2*math.Abs(d.Cross(r.Center().Sub(from))) < reach
}

// cross reports whether two segments without a common end meet.
func (k *sketch) cross(s, t *segment) bool {
	if distance(&s.span, &t.span) > 0 || s.a == t.a || s.a == t.b || s.b == t.a || s.b == t.b {
		return false
	}
	a, b, c, d := k.at[s.a], k.at[s.b], k.at[t.a], k.at[t.b]
	ab, cd := b.Sub(a), d.Sub(c)
	return ab.Cross(c.Sub(a))*ab.Cross(d.Sub(a)) <= 0 && cd.Cross(a.Sub(c))*cd.Cross(b.Sub(c)) <= 0
}

// faults sums up what is wrong with some pairs of things.
type faults struct {
	overlaps  int // that enlarging the sketch would mend
	intruders int // nodes in the rectangle of an edge
	crossings int // of visible edges
	tangles   int // crossings of links, visible or not
	flaws     float64
}

func (f *faults) cost() float64 {
	return float64(forbidden*float64(f.overlaps+f.intruders+f.tangles)) + float64(crossingCost*f.crossings) + f.flaws
}

// slack is the shortfall that rounding may cause.
const slack = 1.5

func (k *sketch) boxAndBox(f *faults, i, j int32) {
	a, b := &k.boxes[i], &k.boxes[j]
	d := distance(&a.Rect, &b.Rect)
	if d >= 2*k.edgeGap {
		return
	}
	switch need, ok := k.apart(i, j); {
	case !ok || d >= need-slack:
	case d < need/2-slack && (a.kind != bendBox || b.kind != bendBox):
		f.overlaps++
	default:
		f.flaws += crampedCost
	}
}

func (k *sketch) boxAndSegment(f *faults, i int32, s *segment) {
	b := &k.boxes[i]
	if distance(&b.Rect, &s.span) >= lineGap+lensMost {
		return
	}
	need, ok := k.clearance(i, s)
	if !ok {
		return
	}
	if b.kind == nodeBox && s.span.Overlaps(geom.Rect{Min: k.at[i], Max: k.at[i]}) {
		f.intruders++
	}
	switch {
	case !k.meets(s, &b.Rect, need-slack):
	case b.kind == tagBox:
		// Loops stay in the opening between their node's edges, but no other
		// edge may reach them.
		if t := &k.tags[int(i)-len(k.at)]; t.edge == none && t.a != s.a && t.a != s.b {
			f.overlaps++
		} else if t.edge == none {
			along := k.at[s.a+s.b-t.a].Sub(k.at[t.a]).Unit().Dot(t.way)
			f.flaws += float64(100 * max(along-0.8, 0))
		}
		f.flaws += struckCost
	case b.kind == nodeBox && k.meets(s, &b.Rect, s.width+1):
		f.overlaps++
	default:
		f.flaws += crampedCost
	}
}

func (k *sketch) segmentAndSegment(f *faults, s, t *segment) {
	if k.cross(s, t) {
		f.tangles++
		f.crossings += k.aims[s.link].visible * k.aims[t.link].visible
	}
}

func (k *sketch) boxAndFrame(f *faults, b *box, c int32) {
	if d := distance(&b.Rect, &k.frames[c]); d < search.Clearance-slack && k.foreign(c, b.cluster, b.link) {
		if f.flaws += crampedCost; d < 2 && b.kind == nodeBox {
			f.overlaps++
		} else if d < 0 && b.kind == tagBox {
			// The deeper the worse, so that it finds its way out.
			f.flaws += struckCost * -d / k.unit
		}
	}
}

func (k *sketch) segmentAndFrame(f *faults, s *segment, c int32) {
	if k.meets(s, &k.frames[c], lineGap-slack) && k.foreign(c, scene.Root, s.link) {
		f.flaws += struckCost
	}
}

func (k *sketch) frameAndFrame(f *faults, c, d int32) {
	if c != d && k.Clusters[c].Parent == k.Clusters[d].Parent && distance(&k.frames[c], &k.frames[d]) < search.Clearance/2 {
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
func (k *sketch) pairs(axis search.Axis, reach float64, visit func(a, b *item)) {
	items := make([]item, 0, len(k.boxes)+len(k.segments)+len(k.frames))
	for i, b := range k.boxes {
		if b.kind != noBox {
			items = append(items, item{aBox, int32(i), b.Rect})
		}
	}
	for i, s := range k.segments {
		if s.a != none {
			items = append(items, item{aSegment, int32(i), s.span})
		}
	}
	for c, r := range k.frames {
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

// survey finds the faults of the whole sketch.
func (k *sketch) survey() (f faults) {
	k.pairs(search.X, 2*k.edgeGap, func(a, b *item) {
		switch {
		case distance(&a.rect, &b.rect) > 2*k.edgeGap:
		case b.class == aBox:
			k.boxAndBox(&f, a.index, b.index)
		case a.class == aBox && b.class == aSegment:
			k.boxAndSegment(&f, a.index, &k.segments[b.index])
		case a.class == aBox:
			k.boxAndFrame(&f, &k.boxes[a.index], b.index)
		case b.class == aSegment:
			k.segmentAndSegment(&f, &k.segments[a.index], &k.segments[b.index])
		case a.class == aSegment:
			k.segmentAndFrame(&f, &k.segments[a.index], b.index)
		default:
			k.frameAndFrame(&f, a.index, b.index)
		}
	})
	return f
}
