package cartogram

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

// problem is what all plans of one graph aim at, at one scale.
type problem struct {
	*search.Instance
	areas    *Areas
	scale    float64
	stiffest float64 // the stiffness at the end of the search

	rooms []goal  // per node
	total float64 // of their areas
	usual float64 // the side of a square of the median area
	door  float64 // the width of a door, or 0 if the plan shows none
	page  float64 // the width over the height of the floor

	bearings                  []bearing
	bearingStart, bearingEnds []int32     // per node: 2i is the from end of bearing i
	anchors                   []geom.Rect // per node, with an earlier floor plan: its room there, at scale 1
	hintScale                 float64     // points to a unit of the hints, at scale 1
	hinted                    geom.Rect   // round all hints
	farWeight                 float64     // of all the pairs that one room is in; 0 without fields
	lands                     []land
	landOf                    []int32 // per node
	sided                     []int32 // the nodes that ask for an outer wall
}

// goal is what one room aims at.
type goal struct {
	area, side  float64
	aspect      float64
	shapeWeight float64
	prominence  float64    // on a map: how much more it shows than a room of the mean area
	longest     [2]float64 // the oblongness from which it looks bad, and that which is a sliver
}

// bearing is the direction in which one room should lie from another.
type bearing struct {
	from, to int32
	heading  geom.Point
	weight   float64
}

func newProblem(a *Areas) *problem {
	labelled := *a.in
	labelled.Sizes = a.labels
	q := &problem{Instance: &labelled, areas: a, page: 1 / a.in.Page, stiffest: stiffestSearch}
	if q.Req.NoDoors && q.Req.Rectilinear && !q.Req.Fill {
		q.stiffest = stiffestMap
	}
	q = q.at(1)
	for v, n := range q.Nodes {
		if n.Wall != 0 {
			q.sided = append(q.sided, int32(v))
		}
	}
	for link, pair := range q.Bundles.Pairs {
		heading, hinted := q.Heading(int32(link))
		if weight := [2]float64{rankdirWeight, hintWeight}[b2i(hinted)]; heading != (geom.Point{}) {
			weight *= math.Sqrt(math.Sqrt(q.rooms[pair.U].prominence * q.rooms[pair.V].prominence))
			q.bearings = append(q.bearings, bearing{from: pair.U, to: pair.V, heading: heading, weight: weight})
		}
	}
	if q.Req.Seed != 0 && q.Hints == nil {
		q.addWhims()
	}
	if q.Earlier != nil {
		q.anchor()
		q = q.at(1)
	}
	q.hinted = geom.Nothing()
	for _, p := range q.Hints {
		if isPlaced(p) {
			q.hinted = q.hinted.With(p)
		}
	}
	if q.Hints != nil && q.anchors == nil && q.Searched() {
		q.farWeight, q.hintScale = farWeight, q.scaleOfHints()
		if q.Ratio == 0 && q.hinted.W() > 0 && q.hinted.H() > 0 {
			q.page = min(max(q.hinted.W()/q.hinted.H(), 1/longestFloor), longestFloor)
		}
	}
	if q.Steady {
		q.farWeight *= steadyFactor
		for i := range q.bearings {
			q.bearings[i].weight *= steadyFactor
		}
	}
	q.findLands()
	var ends []int32
	for _, b := range q.bearings {
		ends = append(ends, b.from, b.to)
	}
	q.bearingStart, q.bearingEnds = sets.Group(len(q.Nodes), ends)
	return q
}

// addWhims gives each link a weak wish for a direction, by the seed. Without them every
// seed would lead a small plan to the same best one.
func (q *problem) addWhims() {
	dice := rand.New(rand.NewPCG(q.Req.Seed, 0x7768696d))
	for _, pair := range q.Bundles.Pairs {
		q.bearings = append(q.bearings, bearing{pair.U, pair.V, search.Normal(rel.Side(dice.IntN(4))), whimWeight})
	}
}

// at returns the problem at another scale.
func (q problem) at(scale float64) *problem {
	q.scale, q.total, q.rooms = scale, 0, make([]goal, len(q.Nodes))
	sides := make([]float64, len(q.Nodes))
	doors := q.Gap == 0 && !q.Req.NoDoors
	for v := range int32(len(q.Nodes)) {
		g := goal{area: q.areas.target(v, scale), aspect: 1, prominence: 1}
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
			g.prominence = min(g.area*float64(len(q.rooms))/q.total+smallState, largeState)
			g.shapeWeight, g.aspect = stateShapeWeight*g.prominence, max(g.aspect, stateAspect)
		}
	}
	for v, was := range q.anchors {
		if q.Earlier.Has(int32(v)) && was.W() > 0 && was.H() > 0 {
			q.rooms[v].aspect = math.Sqrt(min(max(was.W()/was.H(), 1/longestRoom[1]), longestRoom[1]) * q.rooms[v].aspect)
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
// have been rooms. They then stand in for the fields.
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
