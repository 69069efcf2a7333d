package search

import (
	"cmp"
	"math"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

var noHint = geom.Pt(math.NaN(), math.NaN())

// linkEnd is what a room thinks of one end of a link, for each side.
type linkEnd struct {
	cost  [4]int32
	place [4]float32 // of its port, counter-clockwise round the room; 0 without one
}

// linkEnds rates both ends of every link: 2i is the U end of link i.
func (in *Instance) linkEnds() []linkEnd {
	linkEnds := make([]linkEnd, 2*len(in.Links))
	for link, pair := range in.Bundles.Pairs {
		from, to := &linkEnds[2*link], &linkEnds[2*link+1]
		for _, e := range in.Bundles.Edges(int32(link)) {
			edge, tail, head := in.Edges[e], from, to
			if edge.Tail != pair.U {
				tail, head = to, from
			}
			tail.addPort(edge.TailPort, in.Nodes[edge.Tail].BoxSize)
			head.addPort(edge.HeadPort, in.Nodes[edge.Head].BoxSize)
		}
		heading, hinted := in.Heading(int32(link))
		for s := range rel.Exterior {
			way := Normal(s)
			if !in.Floor {
				way = way.Sub(way.Perp()).Unit() // in the ri drawing, North is up and to the right
			}
			cost := 0.0
			if miss := 1 - heading.Dot(way); hinted {
				cost = offHint * miss
			} else if heading.Len() > 0 {
				cost = float64(sideways*miss) + float64((backwards-2*sideways)*max(miss-1, 0))
			}
			from.cost[s] += int32(cost)
			to.cost[s.Opposite()] += int32(cost)
		}
		for end := 2 * link; end < 2*link+2 && in.Earlier != nil; end++ {
			if side := in.Earlier.side(end); side != rel.Exterior {
				for turns, cost := range [4]int32{0, offEarlier, 2 * offEarlier, offEarlier} {
					linkEnds[end].cost[(side+rel.Side(turns))%4] = cost
				}
			}
		}
	}
	return linkEnds
}

// Heading returns the unit vector in which a link should run from U to V, or
// zero, and whether hints rather than rankdir say so.
func (in *Instance) Heading(link int32) (heading geom.Point, hinted bool) {
	pair := in.Links[link]
	if in.Hints != nil {
		if d := in.Hints[pair.V].Sub(in.Hints[pair.U]); d.Len() > 0 {
			return d.Unit(), true
		}
	}
	flow := 0
	for _, e := range in.Bundles.Edges(link) {
		if edge := in.Edges[e]; in.Directed && !edge.Free {
			flow++
			if edge.Tail != pair.U {
				flow -= 2
			}
		}
	}
	return in.RankDir.Normal().Mul(float64(cmp.Compare(flow, 0))), false
}

// HintDistance returns how far places for the nodes depart from the hints, on the scale
// of the logarithm of the page's area: it compares the directions between pairs.
func (in *Instance) HintDistance(at []geom.Point) float64 {
	sum, pairs := 0.0, 1
	for v := range in.Hints {
		for u := v % 7 % (v/hintPartners + 1); u < v; u += v/hintPartners + 1 {
			if hint := in.Hints[v].Sub(in.Hints[u]); hint.Len() > 0 {
				sum, pairs = sum+1-hint.Unit().Dot(at[v].Sub(at[u]).Unit()), pairs+1
			}
		}
	}
	if in.Earlier != nil {
		sum += float64(swappedWeight * in.Earlier.Swapped(at) * float64(pairs))
	}
	return hintWeight * sum / float64(pairs)
}

func (x *linkEnd) addPort(port *scene.Port, size geom.Size) {
	if !scene.IsPort(port) {
		return
	}
	for s := range rel.Exterior {
		out := route.ExitOf(port, scene.Shape{}, size, Normal(s))
		x.cost[s] += int32(offPort * (1 - out.Side.Normal().Dot(Normal(s))))
		along := out.Side.Normal().Perp()
		x.place[s] = float32(float64(out.Side) + 0.5 + out.At.Dot(along)/(geom.Extent(size, along)+1))
	}
}

// penalty returns the cost of the way that cell v meets its neighbours.
func (a *annealer) penalty(v int32) int32 {
	if a.IsRoom(a.Cells[v]) {
		return a.roomPenalty(v)
	}
	return Bends(a.Plan, v)
}

// Bends returns the cost of the turns that links take in cell v, in hundredths
// of a bend.
func Bends(p *ptp.Plan, v int32) int32 {
	if kind := p.Cells[v].Kind; kind != ptp.Passage && kind != ptp.Crossing {
		return 0
	}
	var ends [4]rel.Side
	count := 0
	for h := range p.Around(v) {
		if p.Links[h/2] != none {
			ends[count&3] = p.Sides[h]
			count++
		}
	}
	cost := int32(0)
	for i := range count / 2 {
		cost += detour + [...]int32{uTurn, bend, 0, bend}[(ends[i]-ends[i+count/2])&3]*int32(2+count)/4
	}
	return cost
}

func (a *annealer) roomPenalty(v int32) (cost int32) {
	var load, overhang [4]int32 // the neighbours along each side, and how far they may stick out
	var first, last float32
	var lastSide rel.Side
	wraps := int32(-1)
	start := a.First(v)
	for a.lanes != nil && a.Sides[a.CW(start)] == a.Sides[start] {
		start = a.CW(start)
	}
	for h, more := start, true; more; h, more = a.CCW(h), a.CCW(h) != start {
		a.Left--
		s, w, link := a.Sides[h], a.Head(h), a.Plan.Links[h/2]
		along := AxisOf(s).Other()
		door := a.doors[h/2][along.Other()].Breadth
		length := max(a.extent[w][along], door) + Clearance
		if link != none || a.tiled {
			load[s], overhang[s] = load[s]+length, max(overhang[s], length-door)
		}
		if link == none {
			cost += a.falseWall(v, w, s)
			continue
		}
		x := &a.linkEnds[2*link+h&1]
		cost += x.cost[s]
		if x.place[s] > 0 {
			if first == 0 {
				first = x.place[s]
			} else if x.place[s] < last {
				wraps++
				if s == lastSide && last-x.place[s] < 2 {
					cost += portOrder // even two ports alone cross if they are swapped on one side
				}
			}
			last, lastSide = x.place[s], s
		}
	}
	if first < last {
		wraps++
	}
	least := a.extent[v]
	var size [2]int32
	for axis := range Y + 1 {
		low, high := axis.Other().Low(), axis.Other().High()
		size[axis] = max(least[axis], load[low]-overhang[low], load[high]-overhang[high])
	}
	squares := func(s [2]int32) int32 { return oblong * max(s[0], s[1]) / max(min(s[0], s[1]), 1) }
	return cost + portOrder*max(wraps, 0) + stretch*(size[0]+size[1]-least[0]-least[1])/a.unit + max(squares(size)-squares(least), 0)
}

// falseWall prices a helper edge from room v to cell w. Two rooms may face each
// other without an edge if one of them can stand back from the wall.
func (a *annealer) falseWall(v, w int32, s rel.Side) int32 {
	switch {
	case !a.Floor || !a.IsRoom(a.Cells[w]):
		return 0
	case a.Req.Fill:
		return extraWall
	case a.tiled || a.held[v]>>s&(a.held[w]>>s.Opposite())&1 == 1:
		return unbearable / 64
	}
	return 0
}

// Held returns the set of sides on which cell v shares a wall with a room that
// an edge joins it to.
func (in *Instance) Held(p *ptp.Plan, v int32) (sides uint8) {
	if in.IsRoom(p.Cells[v]) {
		for h := range p.Around(v) {
			if in.Meets(p, h) {
				sides |= 1 << p.Sides[h]
			}
		}
	}
	return sides
}
