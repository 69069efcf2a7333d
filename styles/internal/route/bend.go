package route

import "github.com/dot-canon/dot-canon/internal/geom"

// sample is a point of a band, which may move along its normal.
type sample struct {
	at, normal geom.Point
	from       [2]float64 // its distance along the band from each tip; negative within a node
	step       float64    // to the next sample
	share      float64    // the length of band that it stands for
	stiffness  float64    // the length over which a bend spreads there
	// It must move by no less than hard[0] and no more than hard[1], and had best
	// keep between the soft limits too.
	hard, soft [2]float64
}

// bender finds the offsets with which a band has the least energy of tension,
// bending and pressure on its soft limits. That is a quadratic programme with a
// pentadiagonal matrix. It is solved by Newton steps on the set of limits that
// are touched, each a banded Cholesky factorization in linear time.
type bender struct {
	rows    []equation // one for each sample
	joints  []joint
	offsets []float64
}

// equation is a row of the symmetric system, with its part of the factorization LDLᵀ.
type equation struct {
	// The diagonal, the two entries to its right and the right-hand side, for a band
	// that touches no limit.
	diagonal, next, second, want float64

	touched        uint8   // a bit for each limit
	pressure, push float64 // what those add to diagonal and want

	l1, l2 float64 // the two entries of L below the diagonal
	u, y   float64 // next and the right-hand side, once the rows above are eliminated
	z      float64 // y over the entry of D
}

// bend returns the offset of each sample. The first and the last stay, and the
// band leaves them in the given directions unless those are zero.
func (b *bender) bend(samples []sample, out [2]geom.Point) []float64 {
	n := len(samples)
	b.setEnergy(samples, out)
	b.offsets = append(b.offsets[:0], make([]float64, n)...)
	rows, x := b.rows, b.offsets
	for i := 1; i < n-1; i++ {
		rows[i].press(&samples[i], samples[i].touches(0))
	}
	for round, changed := 0, 1; round < newtonSteps && changed < n; round++ {
		factorize(rows[:n-1], changed)
		changed = n
		for i, x1, x2 := n-2, 0.0, 0.0; i > 0; i-- {
			eq := &rows[i]
			x1, x2 = eq.z-float64(eq.l2*x2)-float64(eq.l1*x1), x1
			x[i] = x1
			if touched := samples[i].touches(x1); touched != eq.touched {
				eq.press(&samples[i], touched)
				changed = i
			}
		}
	}
	for i := 1; i < n-1; i++ {
		x[i] = min(max(x[i], samples[i].hard[0]-hardSlack), samples[i].hard[1]+hardSlack)
	}
	return x
}

// touches returns a bit for each limit that an offset is beyond.
func (s *sample) touches(x float64) (limits uint8) {
	if x < s.soft[0] {
		limits |= 1
	}
	if x > s.soft[1] {
		limits |= 2
	}
	if x < s.hard[0] {
		limits |= 4
	}
	if x > s.hard[1] {
		limits |= 8
	}
	return limits
}

// press lets the touched limits of a sample, and no others, press on its row.
func (eq *equation) press(s *sample, touched uint8) {
	eq.touched, eq.pressure, eq.push = touched, 0, 0
	for k := 0; touched != 0; k, touched = k+1, touched>>1 {
		if touched&1 == 0 {
			continue
		}
		at, weight := s.soft[k&1], float64(softPressure*s.share)
		if k >= 2 {
			at, weight = s.hard[k&1], float64(hardPressure*s.share)
		}
		eq.pressure, eq.push = eq.pressure+weight, eq.push+float64(weight*at)
	}
}

// joint is how a band turns at a sample.
type joint struct {
	turn   geom.Point // the change of its direction
	weight float64    // of the square of that in the energy
}

// setEnergy sets the rows for the integral of the square of the first derivative,
// which is tension, and of the second, which is bending. An end with a direction
// is a joint with that.
func (b *bender) setEnergy(samples []sample, out [2]geom.Point) {
	n := len(samples)
	b.rows, b.joints = append(b.rows[:0], make([]equation, n)...), b.joints[:0]
	dir := out[0]
	for i := range samples {
		s, before := &samples[i], dir
		if dir = out[1].Mul(-1); i+1 < n {
			dir = samples[i+1].at.Sub(s.at).Mul(1 / s.step)
		}
		j := joint{dir.Sub(before), s.stiffness * s.stiffness / s.share}
		if i == 0 && out[0] == (geom.Point{}) || i == n-1 && out[1] == (geom.Point{}) {
			j.weight = 0
		}
		b.joints = append(b.joints, j)
	}
	// A move of a sample changes the direction before it by back, and that after it by on.
	back, on := 1/samples[0].step, 1/samples[1].step
	for i := 1; i < n-1; i++ {
		s, eq, before, here, after := &samples[i], &b.rows[i], b.joints[i-1], b.joints[i], b.joints[i+1]
		both, beyond := back+on, 0.0
		if i+2 < n {
			beyond = 1 / samples[i+1].step
			eq.second = after.weight * on * beyond * s.normal.Dot(samples[i+2].normal)
		}
		eq.diagonal = both + float64(before.weight*back*back) + float64(here.weight*both*both) + float64(after.weight*on*on)
		eq.next = -on * (1 + float64(here.weight*both) + float64(after.weight*(on+beyond))) * s.normal.Dot(samples[i+1].normal)
		eq.want = s.normal.Dot(here.turn.Mul(1 + float64(here.weight*both)).Sub(before.turn.Mul(before.weight * back)).Sub(after.turn.Mul(after.weight * on)))
		back, on = on, beyond
	}
}

// factorize eliminates the rows from one on. Those above it must be done. Row 0 is
// all zero, and stands for whatever lies before the system.
func factorize(rows []equation, from int) {
	for i := from; i < len(rows); i++ {
		eq, a, b := &rows[i], &rows[i-1], &rows[max(i-2, 0)]
		inverse := 1 / (eq.diagonal + eq.pressure - float64(b.second*b.l2) - float64(a.u*a.l1))
		eq.u, eq.y = eq.next-float64(a.second*a.l1), eq.want+eq.push-float64(b.l2*b.y)-float64(a.l1*a.y)
		eq.l1, eq.l2, eq.z = eq.u*inverse, eq.second*inverse, eq.y*inverse
	}
}
