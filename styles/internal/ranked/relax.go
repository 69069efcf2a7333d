package ranked

import "math"

// relax pulls the edges taut between the obstacles, and then lets them spring
// into smooth curves. Along each rim the knots stay in order and in range.
func (n *net) relax() {
	for _, rim := range n.rims {
		n.reconcile(rim)
	}
	rounds := min(max(1_000_000/(len(n.knots)+1), 8), 120)
	var pools []pool
	for _, stiffness := range [...]float64{0, 3000} {
		for round, moved := 0, 1.0; round < rounds && moved > 0.02; round++ {
			moved = 0
			for r := range n.rims {
				if round&1 == 1 {
					r = len(n.rims) - 1 - r
				}
				var by float64
				pools, by = n.settle(n.rims[r^1], stiffness, pools[:0])
				moved = max(moved, by)
			}
		}
		if stiffness == 0 {
			rounds = rounds/3 + 1
			for _, rim := range n.rims {
				n.widen(rim)
			}
		}
	}
}

// widen asks for more distance along a rim between edges that meet it at a
// shallow angle, as far as the ranges allow.
func (n *net) widen(rim []int32) {
	run := func(id int32) (most float64) {
		for side := range 2 {
			if i := n.pieceAt(id, side); i >= 0 && math.Abs(n.knots[i].y-n.knots[i+1].y) > 4 {
				most = max(most, math.Abs(chord(n.knots[i], n.knots[i+1])))
			}
		}
		return most
	}
	for i := 1; i < len(rim); i++ {
		a, b := &n.knots[rim[i-1]], &n.knots[rim[i]]
		want := min(6*min(run(rim[i-1]), run(rim[i])), a.widest, b.widest) - b.sep
		b.sep += max(min(want, (b.hi-a.lo-b.sep)/4), 0)
		b.lo = max(b.lo, a.lo+b.sep)
	}
	n.reconcile(rim)
}

// reconcile narrows the ranges along a rim until any place within a range
// leaves room for the other knots. Where the ranges are too tight for the
// distances asked for, the distances yield.
func (n *net) reconcile(rim []int32) {
	for i := len(rim) - 1; i > 0; i-- {
		a, b := &n.knots[rim[i-1]], &n.knots[rim[i]]
		b.sep = min(b.sep, max(b.hi-a.lo, 0))
		a.hi = min(a.hi, b.hi-b.sep)
	}
	for i, id := range rim {
		k := &n.knots[id]
		if i > 0 {
			k.lo = max(k.lo, n.knots[rim[i-1]].lo+k.sep)
		}
		k.hi = max(k.hi, k.lo)
	}
}

// pool is a run of knots that press against each other.
type pool struct {
	first       int
	sum, weight float64
}

// settle moves the knots of a rim to the places nearest to those they seek, by
// pooling adjacent violators. It returns how far the furthest moved.
func (n *net) settle(rim []int32, stiffness float64, pools []pool) (_ []pool, moved float64) {
	offset := 0.0
	for i, id := range rim {
		offset += n.knots[id].sep
		x, weight := n.seek(id, stiffness)
		p := pool{i, float64((min(max(x, n.knots[id].lo), n.knots[id].hi) - offset) * weight), weight}
		for ; len(pools) > 0; pools = pools[:len(pools)-1] {
			q := pools[len(pools)-1]
			if q.sum/q.weight <= p.sum/p.weight {
				break
			}
			p = pool{q.first, q.sum + p.sum, q.weight + p.weight}
		}
		pools = append(pools, p)
	}
	offset = 0
	at := 0
	for i, id := range rim {
		if at+1 < len(pools) && pools[at+1].first == i {
			at++
		}
		k := &n.knots[id]
		offset += k.sep
		x := min(max(pools[at].sum/pools[at].weight+offset, k.lo), k.hi)
		k.x, moved = x, max(moved, math.Abs(x-k.x))
	}
	return pools, moved
}

// seek returns the x at which a knot would give its edge the least energy of
// tension and bending, and how much that matters.
func (n *net) seek(id int32, stiffness float64) (x, weight float64) {
	const (
		acrossTurn = 150 // the height of a piece that pulls as hard as the top of a turn
		overshoot  = 1.4
	)
	ks := n.knots
	k := &ks[id]
	if k.turn {
		near, other := ks[id-1].x, ks[id+2].x
		if k.first {
			near, other = ks[id+1].x, ks[id-2].x
		}
		return near + float64((other-near)*0.15), 0.01
	}
	var force float64
	for _, step := range [...]int32{-1, 1} {
		o, h := &ks[id+step], max(math.Abs(ks[id+step].y-k.y), 1)
		if o.turn {
			o, h = &ks[id+3*step], acrossTurn
		}
		force, weight = force+(o.x-k.x)/h, weight+1/h
	}
	if stiffness == 0 {
		return k.x + float64(overshoot*force/weight), weight
	}
	for j := id - 1; j <= id+1; j++ { // the bends that this knot takes part in
		if ks[j].first || ks[j].last || ks[j-1].turn || ks[j+1].turn {
			continue
		}
		before, after := math.Abs(ks[j].y-ks[j-1].y), math.Abs(ks[j+1].y-ks[j].y)
		if min(before, after) < 4 {
			continue
		}
		bend := (ks[j+1].x-ks[j].x)/after - (ks[j].x-ks[j-1].x)/before
		rate := [...]float64{1 / after, -1/after - 1/before, 1 / before}[j-id+1]
		c := float64(2 * stiffness / (before + after) * rate)
		force, weight = force-float64(c*bend), weight+float64(c*rate)
	}
	return k.x + force/weight, weight
}
