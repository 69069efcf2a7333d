package rooms

import (
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/dot-canon/dot-canon/algo/order"
	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/frame"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/planarize"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// Candidate is one floor plan of the graph.
type Candidate struct {
	*frame.Plan
	Map    *planarize.Map
	Method string // that made the labeling
	Seed   uint64
	Steps  int // what the caller may spend on it

	// Flaws is what crossings and filled triangles cost, and Taste what the
	// plan's bends and directions cost, both on the scale of the logarithm of
	// the page's area.
	Flaws, Taste float64
}

// SearchLimit is the number of nodes and edges above which a graph gets one
// pass in linear time, and no search.
const SearchLimit = 5_000

// The sums of all lengths, in points, up to which the coordinates of a plan fit
// into 32 bits: with the stretching that a search may add, and without.
const (
	longestSearched = 2e7
	longest         = 1e9
)

// Searched reports whether the graph gets a search.
func (b *Brief) Searched() bool { return b.Req.Size <= SearchLimit && b.length <= longestSearched }

// totalLength bounds the width and the height of any plan.
func (b *Brief) totalLength() (sum float64) {
	for v, size := range b.Sizes {
		sum += float64(max(size[X], size[Y])+b.Gap+2*b.Pad(int32(v))+4*Clearance) + min(max(b.NodeSep, b.RankSep), 1000)
	}
	for _, e := range b.Edges {
		sum += 2*Lane + e.HeadArrow + e.TailArrow
		for _, label := range [3]geom.Size{e.Label, e.HeadLabel, e.TailLabel} {
			sum += float64(4 * max(label.W, label.H))
		}
	}
	for _, c := range b.Clusters {
		sum += float64(2*(c.Margin+Clearance)) + c.Label.W + c.Label.H
	}
	return sum
}

// Weight returns how many bends are as bad as a page that is e times as large.
func (b *Brief) Weight() float64 {
	root := math.Sqrt(float64(len(b.Nodes)))
	return 2 + float64(root*math.Sqrt(root))
}

// budget returns the number of candidates and the steps for each, which this
// component gets as its share of the whole graph's.
func (b *Brief) budget(m *planarize.Map) (candidates, steps int) {
	if !b.Searched() {
		return 1, 0
	}
	const perItem, most = 24e3, 16
	total := int64(max(20e6, 10e3*b.Req.Size))
	if !b.Floor {
		total = total * 5 / 8 // a step of the ri layout's own search comes on top of each
	}
	size := len(b.Nodes) + len(b.Edges)
	share := int(total * int64(size) / int64(max(b.Req.Size, size)))
	size += 3 * (m.Vertices() - m.Nodes)
	candidates = min(max(share/(perItem*size), 2), most, size)
	if b.Req.Size > SearchLimit/3 {
		candidates = 1
	}
	return candidates, min(share/candidates, perItem*size)
}

// Search makes plans, has finish turn each into a result with a cost, and
// returns the cheapest. It calls finish from several goroutines. A plan is the
// labeling of the requested method as it comes; if none is requested, it is
// then annealed.
func Search[T any](b *Brief, finish func(*Candidate) (T, float64, error)) (best T, of *Candidate, err error) {
	if b.length = b.totalLength(); b.length > longest {
		return best, nil, &scene.LimitError{Reason: "the sizes of the nodes and labels add up to more than 1,000,000,000 points; make them smaller"}
	}
	base, err := b.planarize(0, true, 5e6)
	if err != nil {
		return best, nil, err
	}
	count, steps := b.budget(base)
	type outcome struct {
		result T
		of     *Candidate
		cost   float64
		err    error
	}
	outcomes := make([]outcome, count)
	var next atomic.Int32
	work := func() {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			o := &outcomes[i]
			if o.of, o.err = b.candidate(base, uint64(i), steps); o.err == nil {
				o.result, o.cost, o.err = finish(o.of)
				o.cost += o.of.Flaws
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()

	// A plan that needs no detour beats any that does, however small.
	direct := func(o outcome) bool { return o.err == nil && len(o.of.Broken)+o.of.Map.Crossings == 0 }
	if slices.ContainsFunc(outcomes, direct) {
		outcomes = slices.DeleteFunc(outcomes, func(o outcome) bool { return !direct(o) })
	}
	winner := outcomes[0]
	for _, o := range outcomes[1:] {
		if o.err == nil && (winner.err != nil || o.cost < winner.cost) {
			winner = o
		}
	}
	if winner.err == nil {
		winner.err = b.Req.Ctx.Err()
	}
	return winner.result, winner.of, winner.err
}

func (b *Brief) candidate(base *planarize.Map, seed uint64, steps int) (*Candidate, error) {
	if err := b.Req.Ctx.Err(); err != nil {
		return nil, err
	}
	m, err := b.vary(base, seed)
	if err != nil {
		return nil, err
	}
	opts := frame.Options{Seed: seed}
	if b.Searched() && !b.Req.Fill {
		opts.Reach = []int{2, 3, 0}[seed%3]
		opts.Loose = seed%2 == 1 && !(b.Floor && hasOuterCycle(m))
	}
	method := b.method(seed)
	p, err := b.lay(m, opts, method, steps)
	if err != nil {
		return nil, err
	}
	c := &Candidate{Plan: p, Map: m, Method: method, Seed: seed, Steps: steps}
	c.Flaws = float64(3*m.Crossings+len(p.Broken)) / b.Weight()
	if b.Floor && b.Req.Fill {
		absorbFillers(p)
	}
	if b.Searched() {
		if b.Req.Method == "" {
			p.Reserve()
		}
		a := newAnnealer(b, p, seed)
		if a.orient(); b.Req.Method == "" {
			a.anneal(steps)
		}
		c.Taste = float64(a.tasteSum) / bend / b.Weight()
	}
	return c, nil
}

// lay frames and labels a map. Annealing seldom gets an edge round the corner of
// a cluster, so with clusters it takes the plan with the fewest bends of several.
func (b *Brief) lay(m *planarize.Map, opts frame.Options, method string, steps int) (best *frame.Plan, err error) {
	const stepsPerVertex, most = 1500, 24
	tries, least := 1, math.MaxInt
	if len(b.Clusters) > 0 {
		tries = min(max(steps/(stepsPerVertex*m.Vertices()), 1), most)
	}
	for range tries {
		p, err := frame.Lay(m, opts, func(d *frame.Disk) (*rel.Labeling, error) {
			opts.Seed += uint64(min(tries-1, 1)) << 32
			return label(method, d, opts.Seed)
		})
		if err != nil || tries == 1 {
			return p, err
		}
		cost := 0
		for v := range int32(len(p.Cells)) {
			cost += int(bends(p, v))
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
func (b *Brief) method(seed uint64) string {
	if b.Floor && b.Req.Method != "" {
		return b.Req.Method
	}
	return [...]string{"contraction", "contraction", "three-one", "four-canonical", "contraction"}[seed%5]
}

func label(method string, d *frame.Disk, seed uint64) (*rel.Labeling, error) {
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

// Crossings counts the pairs of visible edges that cross in a plan.
func (b *Brief) Crossings(p *frame.Plan) (total int) {
	for v, cell := range p.Cells {
		if cell.Kind != frame.Crossing {
			continue
		}
		pairs := 1
		for h := range p.Around(int32(v)) {
			if link := p.Links[h/2]; link != none && h&1 == 0 {
				pairs *= b.Visible(link)
			}
		}
		total += pairs
	}
	return total
}
