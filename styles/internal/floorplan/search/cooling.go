package search

import "math/rand/v2"

// Cooling is one run of simulated annealing, which every search among floor plans
// and ri drawings uses. Time is counted in steps of work, which the caller takes
// off Left; never by the clock.
type Cooling struct {
	Left int // the steps still to come

	dice      *rand.Rand
	steps     int
	hot, cold float64
}

// Cool starts a run of so many steps, from one heat down to another.
func Cool(r *rand.Rand, steps int, hot, cold float64) Cooling {
	return Cooling{Left: steps, dice: r, steps: max(steps, 1), hot: hot, cold: cold}
}

// Heat returns the present temperature. It falls fast at first, since most is
// gained in the cold.
func (c *Cooling) Heat() float64 {
	left := float64(max(c.Left, 0)) / float64(c.steps)
	return c.cold + float64((c.hot-c.cold)*left*left)
}

// Allowance returns by how much the next move may raise the energy. Drawing that
// before the move is Metropolis's rule, and lets a hopeless move stop early.
func (c *Cooling) Allowance() float64 { return float64(-c.Heat() * Log(c.dice.Float64()+1e-9)) }
