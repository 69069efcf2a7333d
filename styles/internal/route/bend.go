package route

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// sample is a point of a band, which may move along its normal.
type sample struct {
	at, normal geom.Point
	from       [2]float64 // its distance along the band from each tip; negative within a node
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
	energy, system []equation
	offsets        []float64
	touched        []uint8
}

// equation is a row of a symmetric pentadiagonal system.
type equation struct {
	row  [3]float64 // the diagonal, and the two entries to its right
	want float64
}

// bend returns the offset of each sample. The first and the last stay, and the
// band leaves them in the given directions unless those are zero.
func (b *bender) bend(samples []sample, step float64, out [2]geom.Point) []float64 {
	n := len(samples)
	b.setEnergy(samples, step, out)
	b.offsets, b.touched = append(b.offsets[:0], make([]float64, n)...), append(b.touched[:0], make([]uint8, n)...)
	for round := range newtonSteps {
		b.system = append(b.system[:0], b.energy...)
		settled := round > 0
		for i := range samples {
			s, eq, x, touched := &samples[i], &b.system[i], b.offsets[i], uint8(0)
			for k, limit := range [...]struct{ at, sign, weight float64 }{
				{s.soft[0], -1, softPressure}, {s.soft[1], 1, softPressure}, {s.hard[0], -1, hardPressure}, {s.hard[1], 1, hardPressure},
			} {
				if limit.sign*(x-limit.at) > 0 {
					weight := float64(limit.weight * step)
					eq.row[0], eq.want, touched = eq.row[0]+weight, eq.want+float64(weight*limit.at), touched|1<<k
				}
			}
			settled, b.touched[i] = settled && touched == b.touched[i], touched
		}
		if settled {
			break
		}
		solve(b.system[1:n-1], b.offsets[1:n-1])
	}
	for i := 1; i < n-1; i++ {
		b.offsets[i] = min(max(b.offsets[i], samples[i].hard[0]-hardSlack), samples[i].hard[1]+hardSlack)
	}
	return b.offsets
}

// setEnergy sums up the squares of the first and second differences.
func (b *bender) setEnergy(samples []sample, step float64, out [2]geom.Point) {
	n := len(samples)
	b.energy = append(b.energy[:0], make([]equation, n)...)
	// add is for the square of rest plus a weighted sum of the samples from first on.
	add := func(weight float64, rest geom.Point, first int, factors ...float64) {
		for j, c := range factors {
			rest = rest.Add(samples[first+j].at.Mul(c))
		}
		for j, c := range factors {
			eq, pull := &b.energy[first+j], samples[first+j].normal.Mul(weight*c)
			eq.want -= pull.Dot(rest)
			for k := j; k < len(factors); k++ {
				eq.row[k-j] += pull.Dot(samples[first+k].normal.Mul(factors[k]))
			}
		}
	}
	bending := func(i int) float64 { return samples[i].stiffness * samples[i].stiffness / (step * step * step) }
	for i := 1; i < n; i++ {
		add(1/step, geom.Point{}, i-1, -1, 1)
		if i+1 < n {
			add(bending(i), geom.Point{}, i-1, 1, -2, 1)
		}
	}
	if out[0] != (geom.Point{}) {
		add(2*bending(0), out[0].Mul(-step), 0, -1, 1)
	}
	if out[1] != (geom.Point{}) {
		add(2*bending(n-1), out[1].Mul(-step), n-2, 1, -1)
	}
}

// solve solves a positive definite system, which it overwrites.
func solve(system []equation, x []float64) {
	for i, eq := range system {
		for j := 1; j <= 2 && i+j < len(system); j++ {
			next, share := &system[i+j], eq.row[j]/eq.row[0]
			next.want -= float64(share * eq.want)
			for k := j; k <= 2; k++ {
				next.row[k-j] -= float64(share * eq.row[k])
			}
		}
	}
	for i, eq := range slices.Backward(system) {
		for j := 1; j <= 2 && i+j < len(system); j++ {
			eq.want -= float64(eq.row[j] * x[i+j])
		}
		x[i] = eq.want / eq.row[0]
	}
}
