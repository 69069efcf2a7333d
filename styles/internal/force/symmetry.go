package force

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/algo/plane"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// symmetry is an automorphism that a drawing shows as a rotation.
type symmetry struct {
	orbits [][]int32    // each node followed by its image; all of one length, the order
	centre int32        // the node that it fixes, or -1
	winds  int          // the rotation is so many turns over the order
	phases []geom.Point // the direction of each orbit's first node, if a mirror symmetry fixes that
}

// symmetric returns a straight-line drawing with a rotational symmetry of a graph
// that is not planar, or nil if it finds none that is worth its crossings.
//
// An automorphism can be drawn as a rotation if its cycles have one length, but
// for at most one fixed node (Eades and Lin, "Spring algorithms and symmetry").
// Each cycle goes on a circle, whose radius and phase a local search picks.
func (b *problem) symmetric() *layout {
	n, m := len(b.g.Nodes), len(b.length)
	if n < leastSymmetric || n > mostSymmetric || b.g.Hints != nil || b.req.Strict {
		return nil
	}
	finder := b.newAutomorphisms()
	if finder == nil || planarity.Planar(n, b.bundles.Pairs) {
		return nil
	}
	var best *layout
	least, tests := math.Inf(1), symmetricTests
	for _, s := range finder.rotations() {
		order := len(s.orbits[0])
		for s.winds = 1; 2*s.winds < order; s.winds++ {
			if gcd(s.winds, order) > 1 || orderCost*float64(m)/float64(order) > least {
				continue
			}
			if w, cost := b.onCircles(s, finder.rand, &tests); w != nil && cost < least {
				best, least = w, cost
			}
		}
	}
	if best == nil {
		return nil
	}
	in := b.planarInput()
	in.Steps = 0
	if fewest, err := planarize.Build(in); err != nil || best.crossings > symmetricFactor*fewest.Crossings {
		return nil
	}
	return best
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// circles is a drawing with each orbit of a symmetry on a circle.
type circles struct {
	*problem
	symmetry
	at     []geom.Point
	places []orbitPlace // per node
	spokes []geom.Point // the directions at each half step of the rotation
	edges  []int32      // a bundle of each orbit of bundles
	weight []float64    // the size of that orbit
}

// orbitPlace is a circle's entry of orbitRadii, and its phase in half steps.
type orbitPlace struct{ radius, phase int }

// onCircles returns the best drawing with the given symmetry that it finds, and
// its cost; or nil if that has too many crossings or an edge through a node.
func (b *problem) onCircles(s symmetry, r *rand.Rand, tests *int) (*layout, float64) {
	order, m := len(s.orbits[0]), len(b.length)
	c := circles{problem: b, symmetry: s, at: make([]geom.Point, len(b.g.Nodes)), places: make([]orbitPlace, len(b.g.Nodes))}
	for i := range 2 * order {
		c.spokes = append(c.spokes, finish.Turn(float64(i)/float64(2*order)))
	}
	c.pickEdges()
	places := make([]orbitPlace, len(s.orbits))
	var best []geom.Point
	var chiral bool
	least := math.Inf(1)
	for restart := 0; restart < max(symmetricRestarts*(len(places)-2), 1) && *tests > 0; restart++ {
		for i := range places {
			if i > 0 {
				places[i] = orbitPlace{r.IntN(len(orbitRadii)), r.IntN(2 * order)}
			}
			c.put(i, places[i])
		}
		now := c.cost(math.Inf(1))
		for i, idle := 1, 0; idle < len(places)-1 && *tests > 0; i, idle = i%(len(places)-1)+1, idle+1 {
			for k := range len(orbitRadii) * 2 * order {
				p := orbitPlace{k / (2 * order), k % (2 * order)}
				c.put(i, p)
				if cost := c.cost(now); cost < now-1e-9 {
					now, places[i], idle = cost, p, 0
				}
			}
			c.put(i, places[i])
			*tests -= len(orbitRadii) * order * len(c.edges) * m / 4 // most are cut short
		}
		if now < least {
			best, least, chiral = slices.Clone(c.at), now, c.chiral()
		}
	}
	if best == nil {
		return nil, 0
	}
	w := b.straightLayout(best)
	for i := 0; i < len(s.orbits) && !chiral; i++ {
		s.phases = append(s.phases, best[s.orbits[i][0]].Unit())
	}
	w.symmetry = &s
	w.normalize()
	if !w.recount() || float64(w.crossings) > symmetricPerEdge*float64(m) {
		return nil, 0
	}
	return w, least + orderCost*float64(m)/float64(order)
}

// pickEdges finds the orbits of the bundles.
func (c *circles) pickEdges() {
	image := []int32(sets.New(len(c.at)))
	for _, orbit := range c.orbits {
		for i, v := range orbit {
			image[v] = orbit[(i+1)%len(orbit)]
		}
	}
	seen := map[plane.Edge]bool{}
	for i, p := range c.bundles.Pairs {
		size := 0.0
		for ; !seen[plane.Edge{U: min(p.U, p.V), V: max(p.U, p.V)}]; p = (plane.Edge{U: image[p.U], V: image[p.V]}) {
			seen[plane.Edge{U: min(p.U, p.V), V: max(p.U, p.V)}] = true
			size++
		}
		if size > 0 {
			c.edges, c.weight = append(c.edges, int32(i)), append(c.weight, size)
		}
	}
}

func (c *circles) put(orbit int, p orbitPlace) {
	for i, v := range c.orbits[orbit] {
		c.places[v] = orbitPlace{p.radius, (p.phase + 2*c.winds*i) % len(c.spokes)}
		c.at[v] = c.spokes[c.places[v].phase].Mul(orbitRadii[p.radius])
	}
}

// cost is that of layout.cost, worked out from one edge of each orbit. It may stop
// at anything above limit.
func (c *circles) cost(limit float64) (cost float64) {
	var sum, squares, widest float64
	m := float64(len(c.length))
	for k, i := range c.edges {
		p := c.bundles.Pairs[i]
		r := c.at[p.U].Dist(c.at[p.V]) / c.length[i]
		sum, squares = sum+float64(c.weight[k]*r), squares+float64(c.weight[k]*r*r)
		widest = max(widest, c.at[p.U].Len(), c.at[p.V].Len())
	}
	cost = m * math.Sqrt(max(squares*m/float64(sum*sum)-1, 0)) / unevenEdges
	if c.given != nil {
		cost *= unevenEdges
	}
	if cost < limit && c.chiral() {
		cost += float64(chiralCost * m)
	}
	room := widest / math.Sqrt(float64(len(c.at))) // about half of what each node could have
	for k, i := range c.edges {
		p := c.bundles.Pairs[i]
		a, b := c.at[p.U], c.at[p.V]
		for _, q := range c.bundles.Pairs {
			if q.U != p.U && q.U != p.V && q.V != p.U && q.V != p.V && geom.Crosses(a, b, c.at[q.U], c.at[q.V]) {
				cost += c.weight[k] / 2
			}
		}
		for v := 0; v < len(c.at) && cost < limit; v++ {
			on, _ := geom.Nearest(c.at[v], a, b)
			if off := on.Sub(c.at[v]); off.Dot(off) < room*room && int32(v) != p.U && int32(v) != p.V {
				cost += float64(symmetricTight * c.weight[k] * square(square(1-off.Len()/room)))
			}
		}
		if cost >= limit {
			break
		}
	}
	return cost
}

// chiral reports whether the drawing differs from its mirror image in every axis.
func (c *circles) chiral() bool {
	// An orbit of edges is told by the circles and phases of its ends, and a phase
	// only by whether it is odd.
	type kind struct{ from, odd, to, turn int }
	kindOf := func(p, q orbitPlace, sign, axis int) kind {
		return kind{p.radius, (p.phase + axis) & 1, q.radius, (sign*(q.phase-p.phase) + len(c.spokes)) % len(c.spokes)}
	}
	for axis := range 2 {
		unmatched := func(i int32) bool {
			e := c.bundles.Pairs[i]
			image := kindOf(c.places[e.U], c.places[e.V], -1, axis)
			return e.U != c.centre && e.V != c.centre && !slices.ContainsFunc(c.edges, func(j int32) bool {
				p, q := c.places[c.bundles.Pairs[j].U], c.places[c.bundles.Pairs[j].V]
				return image == kindOf(p, q, 1, 0) || image == kindOf(q, p, 1, 0)
			})
		}
		if !slices.ContainsFunc(c.edges, unmatched) {
			return false
		}
	}
	return true
}

// symmetrize removes what relaxing has lost of the layout's symmetry.
func (w *layout) symmetrize() {
	s := w.symmetry
	if s == nil {
		return
	}
	var centre geom.Point
	for v, p := range w.at {
		centre = centre.Lerp(p, 1/float64(v+1))
	}
	order := len(s.orbits[0])
	step := finish.Turn(float64(s.winds) / float64(order))
	mirrored := w.at[s.orbits[0][0]].Sub(centre).Cross(w.at[s.orbits[0][1]].Sub(centre)) < 0
	at := make([]geom.Point, len(w.at))
	for i, orbit := range s.orbits {
		var p geom.Point // the mean of the nodes, each turned back to the first
		for _, v := range slices.Backward(orbit) {
			p = times(p, conjugate(step)).Add(similarity{mirrored: mirrored, by: geom.Pt(1/float64(order), 0)}.apply(w.at[v].Sub(centre)))
		}
		if s.phases != nil {
			p = s.phases[i].Mul(p.Len())
		}
		for _, v := range orbit {
			at[v], p = p, times(p, step)
		}
	}
	back, _ := fit(at, w.at, true)
	for v, p := range at {
		at[v] = back.apply(p)
	}
	old, crossings := w.at, w.crossings
	w.at = at
	if w.countCrossings(crossings) > crossings {
		w.at = old
	}
}
