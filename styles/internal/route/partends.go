package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// The ends of edges at one node. Graphviz prints five digits.
const (
	endGap           = 0.3      // points; three steps of the last digit
	fourDigits       = 8000     // the page size from which that digit may be whole points, other components included
	endGapFourDigits = 1.6      // more than the diagonal of such a step
	endGapShrink     = 0.85     // per try, at a node that is too small for the gap
	leastEndGap      = 1.0 / 32 // the share of the gap at which trying stops
	mostSpread       = 2.5      // quarter turns that all ends may take together
)

// parting is a drawing whose ends are being parted.
type parting struct {
	g *scene.Graph
	d *scene.Drawing
}

// partEnds parts the edges that leave a node at almost the same place.
// Graphviz prints five digits, and would round them across each other.
func partEnds(g *scene.Graph, d *scene.Drawing) {
	p := parting{g, d}
	all := geom.Nothing()
	for _, box := range p.d.Nodes {
		all = all.Union(box)
	}
	least := endGap
	if max(all.W(), all.H()) > fourDigits {
		least = endGapFourDigits
	}
	nodeOf := make([]int32, 0, 2*len(p.g.Edges))
	for _, e := range p.g.Edges {
		if e.Tail == e.Head {
			e.Tail, e.Head = -1, -1
		}
		nodeOf = append(nodeOf, e.Tail, e.Head)
	}
	start, ends := sets.Group(len(p.g.Nodes), nodeOf)
	for v := range int32(len(p.g.Nodes)) {
		own := ends[start[v]:start[v+1]]
		for apart := least; len(own) > 1 && apart > least*leastEndGap && !p.spreadAt(v, own, apart); {
			apart *= endGapShrink
		}
	}
}

// passingUnder returns the straight stretches of other edges that meet node v.
func (p parting) passingUnder(v int32) (under [][2]geom.Point) {
	for e, edge := range p.g.Edges {
		if r := p.d.Route(int32(e)); edge.Tail != v && edge.Head != v && !r.Curved {
			for i := 1; i < len(r.Points); i++ {
				if p.d.Nodes[v].Meets(r.Points[i-1], r.Points[i]) {
					under = append(under, [2]geom.Point(r.Points[i-1:]))
				}
			}
		}
	}
	return under
}

// tip returns the point at which an edge ends: 2e is its tail and 2e+1 its head.
func (p parting) tip(end int32) *geom.Point {
	line := p.d.Route(end / 2).Points
	return &line[int(end&1)*(len(line)-1)]
}

// fromBearing is the inverse of geom.Point.Bearing, for any number of turns.
func fromBearing(b float64) geom.Point {
	b -= 4 * math.Floor(b/4)
	x := math.Abs(b-2) - 1
	return geom.Pt(x, math.Copysign(1-math.Abs(x), 2-b))
}

// spreadAt turns the ends at node v about its centre, as little as it takes to
// set them least apart. It does nothing and returns false if that would take one
// round to a side that faces away from its edge, or across an edge under v.
func (p parting) spreadAt(v int32, ends []int32, least float64) bool {
	type exit struct {
		end           int32
		bearing, room float64 // room: the bearing that it needs before it
	}
	box, exits, allRoom := p.d.Nodes[v], make([]exit, len(ends)), 0.0
	for i, end := range ends {
		ray := p.tip(end).Sub(box.Center())
		exits[i] = exit{end, ray.Bearing(), least / max(ray.Len(), 1)}
		allRoom += exits[i].room
	}
	slices.SortStableFunc(exits, func(a, b exit) int { return cmp.Compare(a.bearing, b.bearing) })
	first, widest := 0, exits[0].bearing+4-exits[len(exits)-1].bearing
	for i := 1; i < len(exits); i++ {
		if gap := exits[i].bearing - exits[i-1].bearing; gap > widest {
			first, widest = i, gap
		}
	}
	for i := range first {
		exits[i].bearing += 4
	}
	exits = slices.Concat(exits[first:], exits[:first])

	// Pool adjacent violators: a bearing less the room of all before must not fall.
	type pool struct{ sum, count float64 }
	var pools []pool
	taken := 0.0
	for i := range exits {
		taken += float64(exits[i].room * min(1, mostSpread/allRoom))
		exits[i].room = taken
		last := pool{exits[i].bearing - taken, 1}
		for n := len(pools); n > 0 && pools[n-1].sum/pools[n-1].count > last.sum/last.count; n-- {
			last, pools = pool{last.sum + pools[n-1].sum, last.count + pools[n-1].count}, pools[:n-1]
		}
		pools = append(pools, last)
	}
	if len(pools) == len(exits) {
		return true
	}
	type move struct {
		end int32
		to  geom.Point
	}
	var moves []move
	shape, under := p.g.Nodes[v].Shape, p.passingUnder(v)
	turn := func(group []exit, base float64) bool {
		before := len(moves)
		for _, x := range group {
			to := shape.Border(box, box.Center().Add(fromBearing(base+x.room)))
			if shape.Gauge(box, to.Add(fromBearing(x.bearing))) <= 1 ||
				slices.ContainsFunc(under, func(m [2]geom.Point) bool { return geom.Crosses(*p.tip(x.end), to, m[0], m[1]) }) {
				moves = moves[:before]
				return false
			}
			moves = append(moves, move{x.end, to})
		}
		return true
	}
	for _, pool := range pools {
		group := exits[:int(pool.count)]
		exits = exits[len(group):]
		if len(group) == 1 || turn(group, pool.sum/pool.count) {
			continue
		}
		// Away from the edge underneath, if no other end is in the way.
		low, high := group[0], group[len(group)-1]
		if len(under) == 0 || !(len(exits) == 0 && turn(group, low.bearing-low.room) || pool == pools[0] && turn(group, high.bearing-high.room)) {
			return false
		}
	}
	for _, m := range moves {
		p.moveTip(m.end, m.to)
	}
	return true
}

// moveTip moves the end of an edge, and the control point that goes with it.
func (p parting) moveTip(end int32, to geom.Point) {
	if r := p.d.Route(end / 2); r.Curved {
		control := &r.Points[1+int(end&1)*(len(r.Points)-3)]
		*control = control.Add(to.Sub(*p.tip(end)).Mul(2.0 / 3))
	}
	*p.tip(end) = to
}
