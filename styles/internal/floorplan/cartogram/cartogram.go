// Package cartogram makes the floor plans whose rooms are sized by a goal and not
// by compaction alone: those with areas, those that fill a rectangle, and those
// whose rooms may have more than four corners.
//
// It takes a search.Instance of a floor, and leaves a [Floor]: a plan in which every
// link is a wall or a corridor, with whole coordinates that solve its tilings.
//
// The search follows Buchin, Speckmann and Verdonschot's "Evolution Strategies for
// Optimizing Rectangular Cartograms" in searching the regular edge labelings of the
// map and its sea. Here a population is annealed, and each edit is priced by a
// least-squares fit of the walls near it to the areas, the shapes and the
// directions. Edits also add and remove pieces of sea, exchange rooms, and give
// rooms further boxes.
//
// The energy is a sum of terms, each with a test in terms_test.go: those of every plan are
// in energy.go, those of a map in geography.go, and those of a building in programme.go.
package cartogram

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/search"
)

const none = plane.None

// Floor is a plan with coordinates.
type Floor struct {
	*search.Candidate
	Tilings [2]*search.Tiling // by axis
	Walls   [2][]int32        // their solutions
	Door    int32             // the width that the walls leave for doors, where the areas allow; 0 without doors
	Misses  Misses
	// Faults counts the corridors that the plan could have done without, and the walls
	// that stand for no edge.
	Faults int
}

// Search returns the best floor that it finds for an instance that has been embedded
// and indexed. Its steps grow in proportion to the number of rooms.
//
// Each attempt has other starts, and keeps less of an earlier picture.
func Search(a *Areas, attempt int) (*Floor, error) {
	q := newProblem(a.forgetting(attempt))
	rooms, size := float64(len(q.Nodes)), len(q.Nodes)+len(q.Edges)
	perRoom := stepsPerRoom
	if q.Hints != nil {
		perRoom *= 3 // the sea of a map takes most of the edits
	}
	work := min(stepsPerPair*rooms*rooms, max(usualSteps, perRoom*rooms))
	if a.shares == nil {
		work *= plainShare
	}
	steps := leastSteps + int(work*float64(size)/float64(max(q.Req.Size, size)))
	if q.Req.Method != "" {
		steps = 0
	}
	var population []*layout
	stage := 0
	if l := q.retrace(); l != nil {
		population, stage = []*layout{l, l.clone(rand.New(rand.NewPCG(l.rand.Uint64(), 1)))}, retracedStage
		steps /= 2
	} else {
		var err error
		population, err = q.start(attempt, min(max(2*(populationWork/2/len(q.Nodes)), 2), mostStarts))
		if err != nil {
			return nil, err
		}
	}
	l := evolve(population, steps, stage)
	faults := int(l.energy() / forbidden)
	if q.Base.Crossings == 0 && len(q.Clusters) == 0 && (q.Req.Rectilinear || stage > 0 && !q.needsCorridors()) {
		faults += l.corridors()
	}
	floor, err := newFitter(l).fit()
	if err != nil {
		return nil, err
	}
	floor.Faults = faults
	return floor, q.Req.Ctx.Err()
}

// forgetting returns the areas for an attempt. An earlier picture must not cost them, so the
// second attempt has only its directions, and a building's third not even those.
func (a *Areas) forgetting(attempt int) *Areas {
	if attempt == 0 || !a.in.Steady {
		return a
	}
	a = new(*a)
	a.in = new(*a.in)
	a.in.Graph = new(*a.in.Graph)
	a.in.Steady, a.in.Earlier = false, nil
	if attempt > 1 && !a.in.Req.NoDoors {
		a.in.Hints = nil
	}
	return a
}

// needsCorridors reports whether the map has a filled triangle or a crossing.
func (q *problem) needsCorridors() bool {
	return q.Base.Crossings > 0 || len(ptp.Build(q.Base, ptp.Options{}).Broken) > 0
}

// start makes so many layouts, each from a plan of its own.
func (q *problem) start(attempt, count int) ([]*layout, error) {
	in := q.areas.in
	if q.Hints != nil && q.Req.Method == "" {
		// Even a filled map first finds its shape in a sea, which is then squeezed out.
		in = new(*in)
		in.Req.Fill, in.Aimed = false, len(in.Clusters) == 0 && q.sided == nil && q.Earlier == nil
	}
	var parts []search.Part
	if len(q.lands) > 1 {
		parts = in.Split(q.landOf, len(q.lands))
	}
	for _, part := range parts {
		if err := part.Embed(); err != nil {
			return nil, err
		}
	}
	layouts, errs := make([]*layout, count), make([]error, count)
	parallel.Each(count, func(i int) {
		c, err := candidate(in, parts, attempt*count+i, count)
		if err != nil {
			errs[i] = err
			return
		}
		c.Spare(spareCells + len(in.Nodes)/2)
		l := newLayout(q, c)
		l.adrift = parts != nil
		tilings, walls := in.Tilings(c.Plan, search.TileOptions{})
		l.place(tilings, func(axis search.Axis, wall int32) float64 { return float64(walls[axis][wall]) })
		var w window
		for _, stiffness := range [...]float64{1, softestSearch} {
			l.stiffness = stiffness
			w.relax(l, firstRelaxSteps)
		}
		layouts[i] = l
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	return layouts, nil
}

// candidate returns the plan of the given number among so many: that of an instance, or
// those of its parts side by side.
func candidate(in *search.Instance, parts []search.Part, number, count int) (*search.Candidate, error) {
	if parts == nil {
		steps := startSteps * (len(in.Nodes) + len(in.Edges))
		if len(in.Clusters) > 0 {
			steps = min(frameSteps*steps, max(steps, int(usualSteps)/count))
		}
		return in.Candidate(number, steps)
	}
	whole := &search.Candidate{Map: new(*in.Base)}
	whole.Map.Crossings = 0
	for _, part := range parts {
		c, err := candidate(part.Instance, nil, number, count)
		if err != nil {
			return nil, err
		}
		whole.Plan = ptp.Join(whole.Plan, c.Plan, part.WholeNodes, part.WholeLinks)
		whole.Map.Crossings += c.Map.Crossings
		whole.Method, whole.Seed = cmp.Or(whole.Method, c.Method), c.Seed
	}
	return whole, nil
}

// evolve anneals a population in stages, from the given one on, and returns its best
// member. From stage to stage the heat falls, the areas count for more, and the
// worst members drop out, until two remain, of which the better replaces the other.
func evolve(population []*layout, steps, stage int) *layout {
	first, count := stage, len(population)
	annealers := make([]annealer, count)
	for ; stage < stages && population[0].Req.Ctx.Err() == nil; stage++ {
		progress := float64(stage) / (stages - 1)
		// A plan whose rooms are far from their goals has higher ridges to cross.
		strain := max(1, population[0].roomEnergy()/easyEnergy)
		if population[0].from.Method == search.FromPositions {
			strain = 1 // but an earlier picture is to stay in its valley
		}
		heat := func(stage int) float64 { return strain * geometric(hot, cold, float64(stage)/stages) }
		parallel.Each(len(population), func(i int) {
			l, a := population[i], &annealers[i]
			l.stiffness = geometric(softestSearch, l.stiffest, progress)
			l.drifting = l.Req.Fill && stage < stages-settlingStages && steps > 0
			a.anneal(l, steps/(stages-first)/len(population), heat(stage), heat(stage+1))
		})
		slices.SortStableFunc(population, func(a, b *layout) int { return cmp.Compare(a.rank(), b.rank()) })
		if population[0].energy() < cold {
			break // no energy is negative, so less than the noise is left to gain
		}
		survivors := 2 * int(math.Ceil(geometric(float64(count)/2, 1, min(progress/selectionEnds, 1))-1e-3))
		population = population[:min(survivors, len(population))]
		if last := len(population) - 1; progress > selectionEnds && stage%2 == 0 {
			population[last] = population[0].clone(population[last].rand)
		}
	}
	population[0].drifting = false
	annealers[0].relax(population[0], relaxSteps)
	return population[0]
}

// rank is the energy of a layout, with that of its crossings.
func (l *layout) rank() float64 { return l.energy() + float64(crossingCost*l.from.Map.Crossings) }

// geometric returns the number that lies a share of the way from a to b on the
// scale of logarithms, the same on every processor.
func geometric(a, b, share float64) float64 {
	for root, bit := b/a, 1.0; bit > 1e-6; root, bit = math.Sqrt(root), bit/2 {
		if share >= bit {
			a, share = a*root, share-bit
		}
	}
	return a
}
