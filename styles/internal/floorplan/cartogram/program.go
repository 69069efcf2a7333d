package cartogram

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/floorplan/cholesky"
)

// program is a nonlinear least-squares problem over the coordinates of walls. Each
// term has an owner, under which the annealer files its cost.
type program struct {
	x     []float64 // x[0] is always 0
	reach []float64 // per variable: the length by which a step counts as long

	areas    []areaTerm
	bearings []bearingTerm
	fields   []fieldTerm
	hinges   []hinge
	jogs     []hinge // priced by jogCost, but not minimized
	boxes    []box   // holds those of the area terms

	work int // the steps that have been spent

	normal         cholesky.Matrix
	smooth         []float64 // its values without the hinges
	gradient, step []float64
	scratch        []float64
	row            []entry
}

// reset empties the program.
func (p *program) reset() {
	p.x, p.reach = append(p.x[:0], 0), append(p.reach[:0], 1)
	p.fields = p.fields[:0]
	p.areas, p.bearings, p.hinges, p.jogs, p.boxes = p.areas[:0], p.bearings[:0], p.hinges[:0], p.jogs[:0], p.boxes[:0]
}

func (p *program) addVariable(value, reach float64) int32 {
	p.x, p.reach = append(p.x, value), append(p.reach, reach)
	return int32(len(p.x) - 1)
}

// addRow adds the present row to the normal equations, and empties it.
func (p *program) addRow(slope, curvature float64) {
	for _, a := range p.row {
		p.gradient[a.v] += float64(slope * a.c)
		c := curvature * a.c
		for _, b := range p.row {
			if b.v <= a.v {
				*p.normal.At(a.v, b.v) += float64(c * b.c)
			}
		}
	}
	p.row = p.row[:0]
}

// energy returns the sum of the terms. With derive, it sets up the normal
// equations of those that are smooth.
func (p *program) energy(derive bool) (sum float64) {
	if derive {
		clear(p.normal.Values)
		clear(p.gradient)
	}
	for i := range p.areas {
		sum += p.areaCost(&p.areas[i], derive)
	}
	for i := range p.bearings {
		sum += p.bearingCost(&p.bearings[i], derive)
	}
	for i := range p.fields {
		sum += p.fieldCost(&p.fields[i], derive)
	}
	for i := range p.hinges {
		sum += p.hinges[i].cost(p.x)
	}
	p.work += len(p.areas) + len(p.bearings)
	return sum
}

// costs reports the cost of each term, jogs included.
func (p *program) costs(report func(owner int32, cost float64)) {
	for i := range p.areas {
		report(p.areas[i].owner, p.areaCost(&p.areas[i], false))
	}
	for i := range p.bearings {
		report(p.bearings[i].owner, p.bearingCost(&p.bearings[i], false))
	}
	for i := range p.fields {
		report(p.fields[i].owner, p.fieldCost(&p.fields[i], false))
	}
	for i := range p.hinges {
		report(p.hinges[i].owner, p.hinges[i].cost(p.x))
	}
	for i := range p.jogs {
		report(p.jogs[i].owner, jogCost(&p.jogs[i], p.x))
	}
}

// cliques reports the variables of each term.
func (p *program) cliques(report func([]int32)) {
	var clique []int32
	of := func(boxes ...box) {
		clique = clique[:0]
		for _, b := range boxes {
			clique = append(clique, b[0].v, b[1].v, b[2].v, b[3].v)
		}
		report(clique)
	}
	for _, t := range p.areas {
		of(t.boxes...)
	}
	for _, t := range p.bearings {
		of(t.from, t.to)
	}
	for _, h := range p.hinges {
		report(append(clique[:0], h.lo, h.hi))
	}
}

// prepare must be called once the terms are complete.
func (p *program) prepare() {
	n := len(p.x)
	p.normal.Shape(n, p.cliques)
	p.gradient, p.step, p.scratch = cholesky.Zeros(p.gradient, n), cholesky.Zeros(p.step, n), cholesky.Zeros(p.scratch, n)
}

// minimize lowers the energy by at most so many steps of the Gauss-Newton method,
// damped as Levenberg and Marquardt do, and returns it. It stops once a step
// promises less than tolerance, or too little to get below limit.
func (p *program) minimize(steps int, tolerance, limit float64) float64 {
	energy, damping := p.energy(true), leastDamping
	for ; steps > 0; steps-- {
		gain := p.direction(damping)
		if gain < tolerance || energy-float64(optimism*gain) > limit {
			break
		}
		copy(p.scratch, p.x)
		before, share := energy, 1.0
		for try := 0; try < backtracks && !(energy < before); try++ {
			for v, d := range p.step {
				p.x[v] = p.scratch[v] + float64(share*d)
			}
			energy, share = p.energy(try == 0 && steps > 1), share*backtrackShare
		}
		if share == backtrackShare && energy < before {
			damping = max(damping/dampingStep, leastDamping)
			continue
		}
		if !(energy < before) {
			copy(p.x, p.scratch)
		}
		energy, damping = p.energy(steps > 1), damping*dampingStep
	}
	return energy
}

// direction sets step to the minimum of the quadratic model, and returns the gain
// that the model promises. Which hinges hold there is found by trying: each round
// takes those that the last round's step would strain.
func (p *program) direction(damping float64) (gain float64) {
	for v := int32(1); int(v) < len(p.x); v++ {
		*p.normal.At(v, v) += damping / float64(p.reach[v]*p.reach[v])
	}
	p.smooth = append(p.smooth[:0], p.normal.Values...)
	for i := range p.hinges {
		h := &p.hinges[i]
		h.on = h.lo != h.hi && (h.spring || h.shortfall(p.x) > 0)
	}
	rounds := windowRounds
	if p.normal.Sparse {
		rounds = planRounds
	}
	for round := 1; ; round++ {
		for v, g := range p.gradient {
			p.step[v] = -g
		}
		for i := range p.hinges {
			if h := &p.hinges[i]; h.on {
				push := float64(h.weight * h.shortfall(p.x))
				p.step[h.hi] += push
				p.step[h.lo] -= push
				p.normal.Couple(h.lo, h.hi, h.weight)
			}
		}
		copy(p.scratch, p.step)
		p.normal.Solve(p.step)
		p.work += len(p.x)
		changed := false
		for i := range p.hinges {
			if h := &p.hinges[i]; h.lo != h.hi && !h.spring {
				on := h.shortfall(p.x) > p.step[h.hi]-p.step[h.lo]
				h.on, changed = on, changed || on != h.on
			}
		}
		if !changed || round == rounds {
			break
		}
		copy(p.normal.Values, p.smooth)
	}

	// At the minimum of a quadratic, the gain is the step times half the gradient.
	for v, d := range p.step {
		gain -= float64(d * p.gradient[v])
	}
	for i := range p.hinges {
		h := &p.hinges[i]
		if s := h.shortfall(p.x); s > 0 || h.spring {
			gain += float64(h.weight * s * (p.step[h.hi] - p.step[h.lo]))
		}
	}
	if slices.ContainsFunc(p.step, math.IsNaN) {
		return 0
	}
	return gain
}

func b2i(b bool) int {
	if b {
		return 1
	}
	return 0
}
