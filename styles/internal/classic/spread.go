package classic

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/route"
)

// spreadEnds parts the edges that leave a node at almost the same place.
// Graphviz prints five digits, and would round them across each other.
func (p *picture) spreadEnds() {
	all := geom.Nothing()
	for _, box := range p.d.Nodes {
		all = all.Union(box)
	}
	const fourDigits = 8000 // with a margin for the other components
	least := 0.3
	if max(all.W(), all.H()) > fourDigits {
		least = 1.6
	}
	nodeOf := make([]int32, 0, 2*len(p.g.Edges))
	for _, e := range p.g.Edges {
		if e.Tail == e.Head {
			e.Tail, e.Head = none, none
		}
		nodeOf = append(nodeOf, e.Tail, e.Head)
	}
	start, ends := route.Group(len(p.g.Nodes), nodeOf)
	for v := range int32(len(p.g.Nodes)) {
		if own := ends[start[v]:start[v+1]]; len(own) > 1 {
			p.spreadAt(v, own, least)
		}
	}
}

// tip returns the point at which an edge ends: 2e is its tail and 2e+1 its head.
func (p *picture) tip(end int32) *geom.Point {
	line := p.d.Route(end / 2).Points
	return &line[int(end&1)*(len(line)-1)]
}

// bearing grows with the angle of v, from 0 to 4 for a full turn.
func bearing(v geom.Point) float64 {
	b := 1 - v.X/max(math.Abs(v.X)+math.Abs(v.Y), 1e-9)
	if v.Y < 0 {
		return 4 - b
	}
	return b
}

func (p *picture) spreadAt(v int32, ends []int32, least float64) {
	box := p.d.Nodes[v]
	ray := func(end int32) geom.Point { return p.tip(end).Sub(box.Center()) }
	slices.SortStableFunc(ends, func(a, b int32) int { return cmp.Compare(bearing(ray(a)), bearing(ray(b))) })
	// gap is about the way along the outline, counter-clockwise from a to b.
	gap := func(a, b int32) float64 {
		if ray(a).Cross(ray(b)) < 0 {
			return 2 * (box.W() + box.H())
		}
		return ray(a).Unit().Dist(ray(b).Unit()) * ray(a).Len()
	}
	widest := 0
	for i := range ends {
		if gap(ends[(i+len(ends)-1)%len(ends)], ends[i]) > gap(ends[(widest+len(ends)-1)%len(ends)], ends[widest]) {
			widest = i
		}
	}
	ends = slices.Concat(ends[widest:], ends[:widest])
	least = min(least, min(box.W(), box.H())/float64(len(ends)))

	// Pool adjacent violators: slack is each end's place along the outline, less
	// the room that those before it need, and must not fall.
	type pool struct{ sum, count float64 }
	var pools []pool
	slack := make([]float64, len(ends))
	for i := range ends {
		if i > 0 {
			slack[i] = slack[i-1] + gap(ends[i-1], ends[i]) - least
		}
		last := pool{slack[i], 1}
		for n := len(pools); n > 0 && pools[n-1].sum/pools[n-1].count > last.sum/last.count; n-- {
			last, pools = pool{last.sum + pools[n-1].sum, last.count + pools[n-1].count}, pools[:n-1]
		}
		pools = append(pools, last)
	}
	for _, pool := range pools {
		for range int(pool.count) {
			if end := ends[0]; pool.count > 1 {
				moved := p.tip(end).Add(ray(end).Unit().Perp().Mul(pool.sum/pool.count - slack[0]))
				p.moveTip(end, p.g.Nodes[v].Shape.Border(box, moved))
			}
			ends, slack = ends[1:], slack[1:]
		}
	}
}

// moveTip moves the end of an edge, and the control point that goes with it.
func (p *picture) moveTip(end int32, to geom.Point) {
	if r := p.d.Route(end / 2); r.Curved {
		control := &r.Points[1+int(end&1)*(len(r.Points)-3)]
		*control = control.Add(to.Sub(*p.tip(end)).Mul(2.0 / 3))
	}
	*p.tip(end) = to
}
