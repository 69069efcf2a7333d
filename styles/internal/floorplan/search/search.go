package search

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/parallel"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// FromPositions is the method of a drawing that starts from hints or an earlier picture.
const FromPositions = "positions"

// Candidate is one floor plan of the graph.
type Candidate struct {
	*ptp.Plan
	Map    *planarize.Map
	Method string // that made the labeling
	Number int    // among the candidates
	Seed   uint64
	Steps  int // what the caller may spend on it

	// DetourCost is what crossings and filled triangles cost, and Penalty what the
	// plan's bends and directions cost, both on the scale of the logarithm of
	// the page's area.
	DetourCost, Penalty float64
}

// Search makes plans, has finish turn each into a result with a cost, and
// returns the cheapest. It calls finish from several goroutines. A plan is the
// labeling of the requested method as it comes; if none is requested, it is
// then annealed.
func Search[T any](in *Instance, finish func(*Candidate) (T, float64, error)) (best T, of *Candidate, err error) {
	if err := in.Embed(); err != nil {
		return best, nil, err
	}
	count, steps := in.budget(in.Base)
	type outcome struct {
		result T
		of     *Candidate
		cost   float64
		err    error
	}
	outcomes := make([]outcome, count)
	parallel.Each(count, func(i int) { outcomes[i].of, outcomes[i].err = in.start(i, steps) })

	// A plan that needs no detour beats any that does, however small, so those are
	// not worth annealing.
	direct := func(o outcome) bool { return o.err == nil && len(o.of.Broken)+o.of.Map.Crossings == 0 }
	if slices.ContainsFunc(outcomes, direct) {
		outcomes = slices.DeleteFunc(outcomes, func(o outcome) bool { return !direct(o) })
	}
	parallel.Each(len(outcomes), func(i int) {
		o := &outcomes[i]
		o.err = cmp.Or(o.err, in.Req.Ctx.Err())
		if o.err == nil {
			in.improve(o.of)
			o.result, o.cost, o.err = finish(o.of)
			o.cost += o.of.DetourCost
		}
	})
	winner := outcomes[0]
	for _, o := range outcomes[1:] {
		if o.err == nil && (winner.err != nil || o.cost < winner.cost) {
			winner = o
		}
	}
	if winner.err == nil {
		winner.err = in.Req.Ctx.Err()
	}
	return winner.result, winner.of, winner.err
}

// Candidate makes the plan of the given number for an instance that has been
// embedded, and anneals it for so many steps.
func (in *Instance) Candidate(number, steps int) (*Candidate, error) {
	c, err := in.start(number, steps)
	if err == nil {
		in.improve(c)
	}
	return c, err
}

// start makes a candidate as its construction leaves it.
func (in *Instance) start(number, steps int) (*Candidate, error) {
	seed := in.seed(number)
	if err := in.Req.Ctx.Err(); err != nil {
		return nil, err
	}
	m, err := in.vary(in.Base, number)
	if err != nil {
		return nil, err
	}
	opts := ptp.Options{Seed: seed}
	if in.Searched() && !in.Req.Fill {
		opts.Reach = []int{2, 3, 0}[seed%3]
		opts.Loose = seed%2 == 1 && !(in.Floor && hasOuterCycle(m))
	}
	if in.Aimed {
		opts.Reach, opts.Loose = 1, true
	}
	if in.Floor && in.Searched() && seed%4 != 2 && slices.ContainsFunc(in.Nodes, func(n scene.Node) bool { return n.Wall != scene.NoSide }) {
		opts.Sides = make([]scene.Side, len(in.Sizes))
		for v, n := range in.Nodes {
			opts.Sides[v] = n.Wall
		}
	}
	if in.Earlier != nil {
		opts.Corridors = in.Earlier.corridors()
	}
	method := in.method(seed)
	p, err := in.lay(m, opts, method, steps)
	if err != nil {
		return nil, err
	}
	c := &Candidate{Plan: p, Map: m, Method: method, Number: number, Seed: seed, Steps: steps}
	c.DetourCost = float64(CrossingDetours*m.Crossings+len(p.Broken)) / in.Weight()
	return c, nil
}

// improve fills a candidate if that is asked for, turns it, and anneals it.
func (in *Instance) improve(c *Candidate) {
	p := c.Plan
	if in.Floor && in.Req.Fill {
		absorbFillers(p)
	}
	if in.Aimed && len(in.Links) > 0 {
		p.Aim(in.roughEnds(c.Seed))
		return
	}
	if in.Searched() {
		if in.Req.Method == "" {
			p.Reserve()
		}
		a := newAnnealer(in, p, c.Seed)
		a.orient()
		if in.Req.Method == "" {
			a.anneal(c.Steps)
		}
		c.Penalty = float64(a.penaltySum) / bend / in.Weight()
	}
}

// roughEnds returns the hints of the ends of each link, each moved at random by a share of
// the link's length, so that candidates differ where a direction is in doubt.
func (in *Instance) roughEnds(seed uint64) [][2]geom.Point {
	dice := rand.New(rand.NewPCG(seed, 0x61696d))
	ends := slices.Repeat([][2]geom.Point{{noHint, noHint}}, len(in.Links))
	for link, pair := range in.Bundles.Pairs {
		from, to := in.Hints[pair.U], in.Hints[pair.V]
		ends[link] = [2]geom.Point{from, to.Add(to.Sub(from).Perp().Mul(aimNoise * (2*dice.Float64() - 1)))}
	}
	return ends
}

// seed returns the seed of a candidate. Its remainders choose the kind of start,
// so every requested seed gets the same kinds with other dice.
func (in *Instance) seed(number int) uint64 {
	const kinds, mix = 60, 0x9e3779b97f4a7c15 // a multiple of every period; Fibonacci hashing
	return uint64(number) + kinds*(in.Req.Seed*mix>>16)
}

// lay augments and labels a map. Annealing seldom gets an edge round the corner of
// a cluster, so with clusters it takes the plan with the fewest bends of several.
func (in *Instance) lay(m *planarize.Map, opts ptp.Options, method string, steps int) (best *ptp.Plan, err error) {
	tries, least := 1, math.MaxInt
	if len(in.Clusters) > 0 {
		tries = min(max(steps/(stepsPerVertex*m.Vertices()), 1), mostLabelings)
	}
	for range tries {
		p, err := ptp.Lay(m, opts, func(d *ptp.Disk) (*rel.Labeling, error) {
			opts.Seed += uint64(min(tries-1, 1)) << 32
			return label(method, d, opts.Seed)
		})
		if err != nil || tries == 1 {
			return p, err
		}
		cost := 0
		for v := range int32(len(p.Cells)) {
			cost += int(Bends(p, v))
		}
		if cost < least {
			best, least = p, cost
		}
	}
	return best, nil
}

// hasOuterCycle reports whether the outer face passes no vertex twice, and all
// other faces are triangles.
func hasOuterCycle(m *planarize.Map) bool {
	if m.Edges() < 3 {
		return false
	}
	seen, length := make([]bool, m.Vertices()), 0
	for h := range m.Face(m.Outer) {
		if seen[m.Head(h)] {
			return false
		}
		seen[m.Head(h)] = true
		length++
	}
	return m.Edges() == 3*m.Vertices()-3-length
}

// method returns the construction of the labeling for a seed. Contraction comes
// first because its plans of large graphs are the most compact.
func (in *Instance) method(seed uint64) string {
	if in.Floor && in.Req.Method != "" {
		return in.Req.Method
	}
	if !in.Searched() && 4*len(in.Links) < 5*len(in.Nodes) {
		return "four-canonical" // as compact on trees, and faster
	}
	return [...]string{"contraction", "contraction", "three-one", "four-canonical", "contraction"}[seed%5]
}

func label(method string, d *ptp.Disk, seed uint64) (*rel.Labeling, error) {
	choice := order.Choice{Seed: seed}
	ordering, labeling := order.ThreeOne, rel.FromThreeOne
	switch method {
	case "contraction":
		return rel.ByContraction(d.Graph, d.Outer, seed)
	case "four-canonical":
		ordering, labeling = order.TwoTwo, rel.FromTwoTwo
	}
	o, err := ordering(d.Graph, d.Outer, choice)
	if err != nil {
		return nil, err
	}
	return labeling(d.Graph, o), nil
}
