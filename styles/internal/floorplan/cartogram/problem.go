package cartogram

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// problem is what all plans of one graph aim at, at one scale.
type problem struct {
	*search.Instance
	areas *Areas
	scale float64

	rooms []goal  // per node
	total float64 // of their areas
	usual float64 // the side of a square of the median area
	door  float64 // the width of a door, or 0 if the plan shows none
	page  float64 // the width over the height of the floor

	bearings                  []bearing
	bearingStart, bearingEnds []int32     // per node: 2i is the from end of bearing i
	anchors                   []geom.Rect // per node, with an earlier floor plan: its room there, at scale 1
	sided                     []int32     // the nodes that ask for an outer wall
}

// goal is what one room aims at.
type goal struct {
	area, side  float64
	aspect      float64
	shapeWeight float64
	longest     [2]float64 // the oblongness from which it looks bad, and that which is a sliver
}

// bearing is the direction in which one room should lie from another, and between
// two components the distance as well, at scale 1.
type bearing struct {
	from, to       int32
	heading        geom.Point
	length, weight float64
}

func newProblem(a *Areas) *problem {
	labelled := *a.in
	labelled.Sizes = a.labels
	q := &problem{Instance: &labelled, areas: a, page: 1 / a.in.Page}
	q = q.at(1)
	for v, n := range q.Nodes {
		if n.Wall != 0 {
			q.sided = append(q.sided, int32(v))
		}
	}
	for link, pair := range q.Bundles.Pairs {
		heading, hinted := q.Heading(int32(link))
		if weight := [2]float64{rankdirWeight, hintWeight}[b2i(hinted)]; heading != (geom.Point{}) {
			q.bearings = append(q.bearings, bearing{from: pair.U, to: pair.V, heading: heading, weight: weight})
		}
	}
	if q.Earlier != nil {
		q.anchor()
	}
	if q.Hints != nil && q.anchors == nil && q.Searched() && len(q.Nodes) > 1 {
		q.followHints()
	}
	for i := 0; i < len(q.bearings) && q.Steady; i++ {
		q.bearings[i].weight *= steadyFactor
	}
	var ends []int32
	for _, b := range q.bearings {
		ends = append(ends, b.from, b.to)
	}
	q.bearingStart, q.bearingEnds = sets.Group(len(q.Nodes), ends)
	return q
}

// at returns the problem at another scale.
func (q problem) at(scale float64) *problem {
	q.scale, q.total, q.rooms = scale, 0, make([]goal, len(q.Nodes))
	sides := make([]float64, len(q.Nodes))
	doors := q.Gap == 0 && !q.Req.NoDoors
	for v := range int32(len(q.Nodes)) {
		g := goal{area: q.areas.target(v, scale), aspect: 1}
		g.side = math.Sqrt(g.area)
		if q.Nodes[v].Area == 0 {
			g.aspect = math.Sqrt(float64(q.Sizes[v][search.X]+1) / float64(q.Sizes[v][search.Y]+1))
		}
		longest, hall := longestState, len(q.LinksAt(v)) >= hallDoors
		switch {
		case q.Req.NoDoors && hall:
			longest = longestHub
		case q.Req.NoDoors:
		case hall:
			longest, g.shapeWeight = longestHall, hallShapeWeight
		default:
			longest, g.shapeWeight = longestRoom, roomShapeWeight
		}
		for i, ratio := range longest {
			g.longest[i], _ = miss(ratio)
		}
		q.rooms[v], sides[v], q.total = g, g.side, q.total+g.area
	}
	for v := range q.rooms {
		if g := &q.rooms[v]; q.Req.NoDoors {
			g.shapeWeight = stateShapeWeight * min(g.area*float64(len(q.rooms))/q.total+smallState, largeState)
		}
	}
	slices.Sort(sides)
	q.usual, q.door = sides[len(sides)/2], 0
	if doors {
		q.door = math.Round(max(min(doorShare*q.usual, smallDoorShare*sides[0]), float64(q.Lane-2)))
	}
	return &q
}

// anchor sets the anchors, if the nodes of the earlier picture cover enough of it to
// have been rooms. They then stand in for the bearings of followHints.
func (q *problem) anchor() {
	all, was, now := geom.Nothing(), 0.0, 0.0
	for v, box := range q.Earlier.Boxes {
		if q.Earlier.Has(int32(v)) {
			all, was, now = all.Union(box), was+float64(box.W()*box.H()), now+q.rooms[v].area
		}
	}
	if was <= floorCover*all.W()*all.H() {
		return
	}
	factor := math.Sqrt(now / was)
	if q.Ratio == 0 {
		q.page = all.W() / all.H()
	}
	for _, box := range q.Earlier.Boxes {
		q.anchors = append(q.anchors, geom.Rect{Min: box.Min.Sub(all.Min).Mul(factor), Max: box.Max.Sub(all.Min).Mul(factor)})
	}
}

func isPlaced(hint geom.Point) bool { return !math.IsNaN(hint.X) }

// followHints adds the bearings that links alone do not give: between rooms far
// apart, which keep the shape of the whole, and from each island to the rooms
// nearest to it.
func (q *problem) followHints() {
	var placed []int32
	all := geom.Nothing()
	for v, p := range q.Hints {
		if isPlaced(p) {
			placed, all = append(placed, int32(v)), all.With(p)
		}
	}
	if q.Ratio == 0 && all.W() > 0 && all.H() > 0 {
		q.page = min(max(all.W()/all.H(), 1/longestFloor), longestFloor)
	}
	add := func(u, v int32, length, weight float64) {
		if d := q.Hints[v].Sub(q.Hints[u]); d.Len() > 0 {
			q.bearings = append(q.bearings, bearing{u, v, d.Unit(), length, weight})
		}
	}
	components := sets.New(len(q.Nodes))
	var drawn, hinted float64 // the lengths of the links
	for _, pair := range q.Bundles.Pairs {
		components.Union(pair.U, pair.V)
		if d := q.Hints[pair.U].Dist(q.Hints[pair.V]); d > 0 {
			drawn, hinted = drawn+float64((q.rooms[pair.U].side+q.rooms[pair.V].side)/2)+float64(q.Gap), hinted+d
		}
	}
	if hinted == 0 {
		drawn, hinted = float64(scatteredSpread*math.Sqrt(q.total)), max(all.W(), all.H())
	}
	size := make([]int, len(q.Nodes))
	for _, v := range placed {
		size[components.Find(v)]++
	}
	for _, v := range placed {
		own, others := components.Find(v), slices.Clone(placed)
		slices.SortStableFunc(others, func(a, b int32) int {
			return cmp.Compare(q.Hints[v].Dist(q.Hints[a]), q.Hints[v].Dist(q.Hints[b]))
		})
		far := others[min(farRank+int(v)%farRank, len(others)-1)]
		if components.Find(far) == own && far != v && q.LinkOf(v, far) == none {
			add(v, far, 0, farWeight)
		}
		others = slices.DeleteFunc(others, func(w int32) bool { return components.Find(w) == own || size[components.Find(w)] < size[own] })
		for i, w := range others[:min(len(others), islandAnchors)] {
			touching := float64((q.rooms[v].side+q.rooms[w].side)/2) + float64(strait*q.usual)
			add(v, w, max(q.Hints[v].Dist(q.Hints[w])*drawn/hinted, touching), islandWeight/float64(i+1))
		}
	}
}
