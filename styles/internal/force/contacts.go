package force

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// contact is a vertex near a segment that it is no end of.
type contact struct{ vertex, segment int32 }

// findContacts pairs each segment with the vertices whose box meets the box
// around those of its two ends.
func (r *relaxer) findContacts(ofVertex, ofEnd func(v int32) geom.Rect) {
	r.boxes = cleared(r.boxes, len(r.at))
	boxes, widest := r.boxes, 0.0
	if len(r.byX) != len(r.at) {
		r.byX = r.byX[:0]
		for v := range int32(len(r.at)) {
			r.byX = append(r.byX, v)
		}
	}
	for v := range boxes {
		boxes[v] = ofVertex(int32(v))
		widest = max(widest, boxes[v].W())
	}
	slices.SortFunc(r.byX, func(a, b int32) int { return cmp.Or(cmp.Compare(boxes[a].Min.X, boxes[b].Min.X), int(a-b)) })
	r.contacts = r.contacts[:0]
	for j, s := range r.segments {
		a, b := ofEnd(s.ends[0]), ofEnd(s.ends[1])
		box, slack := a.Union(b).Grow(1e-6), max(a.W(), a.H(), b.W(), b.H())+1e-6
		from, _ := slices.BinarySearchFunc(r.byX, box.Min.X-widest, func(v int32, x float64) int { return cmp.Compare(boxes[v].Min.X, x) })
		for _, v := range r.byX[from:] {
			if boxes[v].Min.X > box.Max.X {
				break
			}
			if box.Overlaps(boxes[v]) && v != s.ends[0] && v != s.ends[1] && boxes[v].Grow(slack).Meets(r.line(s)) {
				r.contacts = append(r.contacts, contact{v, int32(j)})
			}
		}
	}
}

// findNear finds the contacts of segments with the vertices' own boxes, grown by
// a margin.
func (r *relaxer) findNear(margin float64) {
	point := func(v int32) geom.Rect { return geom.Rect{Min: r.at[v], Max: r.at[v]} }
	r.findContacts(func(v int32) geom.Rect {
		if r.isNode(v) {
			return geom.Rect{Min: r.at[v].Sub(r.half[v]), Max: r.at[v].Add(r.half[v])}.Grow(margin)
		}
		return point(v).Grow(margin)
	}, point)
}

// limitSteps shortens the steps of vertices until none runs into a segment or a
// cluster. Vertices that stand still are safe, so it always comes to an end.
func (r *relaxer) limitSteps() {
	sweep := func(v int32) geom.Rect { return geom.Rect{Min: r.at[v], Max: r.at[v]}.With(r.at[v].Add(r.step[v])) }
	r.findContacts(func(v int32) geom.Rect { return sweep(v).Grow(r.unit / 4) }, sweep)
	for range jointHalvings { // shortening all steps alike keeps vertices moving in concert
		if !slices.ContainsFunc(r.contacts, func(c contact) bool {
			return r.collides(c.vertex, r.segments[c.segment].ends[0], r.segments[c.segment].ends[1])
		}) {
			break
		}
		for v, s := range r.step {
			r.step[v] = s.Mul(0.5)
		}
	}
	changed, colliding := slices.Repeat([]bool{true}, len(r.at)), make([]bool, len(r.at))
	for round := 0; ; round++ {
		r.spent += len(r.contacts)
		for _, c := range r.contacts {
			v, a, b := c.vertex, r.segments[c.segment].ends[0], r.segments[c.segment].ends[1]
			if (changed[v] || changed[a] || changed[b]) && r.collides(v, a, b) {
				colliding[v], colliding[a], colliding[b] = true, true, true
			}
		}
		r.frames.markColliding(r.step, colliding)
		again := false
		for v, g := range colliding {
			changed[v], colliding[v] = g && r.step[v] != (geom.Point{}), false
			if changed[v] {
				r.step[v], again = r.step[v].Mul(0.5), true
				if round >= halvings {
					r.step[v] = geom.Point{}
				}
			}
		}
		if !again {
			return
		}
	}
}

// collides reports whether the step takes v across the segment from a to b, or
// much nearer to it.
func (r *relaxer) collides(v, a, b int32) bool {
	p, e := r.at[v].Sub(r.at[a]), r.at[b].Sub(r.at[a])
	dp, de := r.step[v].Sub(r.step[a]), r.step[b].Sub(r.step[a])
	distance := func(t float64) float64 {
		at := p.Add(dp.Mul(t))
		on, _ := geom.Nearest(at, geom.Point{}, e.Add(de.Mul(t)))
		return on.Dist(at)
	}
	now := distance(0)
	least := min(keptShare*now, r.unit/4)
	if now-dp.Len()-de.Len() > least {
		return false
	}
	if distance(1) < least {
		return true
	}
	// The three are in line where a quadratic in time is zero.
	c2, c1, c0 := de.Cross(dp), e.Cross(dp)+de.Cross(p), e.Cross(p)
	discriminant := float64(c1*c1) - float64(4*c2*c0)
	if discriminant < 0 {
		return false
	}
	q := -(c1 + math.Copysign(math.Sqrt(discriminant), c1)) / 2
	for _, t := range [...]float64{q / c2, c0 / q} {
		if t >= 0 && t <= 1 && distance(t) < least/4 {
			return true
		}
	}
	return false
}
