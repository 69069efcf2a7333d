package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// stepCost is about the work of one step of relaxing, in pairs looked at.
func (w *layout) stepCost() int {
	return len(w.at)*min(len(w.g.Nodes), mostPartners)/2 + 400*(len(w.at)+len(w.segments))
}

// relaxer moves all vertices at once to where the forces on them would
// balance, by the Gauss-Newton method, and then holds back those that would
// take a vertex across a segment.
type relaxer struct {
	*layout
	frames   *frames
	corners  []corner
	aims     *aims
	firmness float64

	force   []geom.Point
	damping []float64 // per vertex: resistance to any move
	terms   []term

	step     []geom.Point
	boxes    []geom.Rect
	byX      []int32
	contacts []contact
	solver
}

// term is a force between up to three vertices. It acts on the sum of their
// positions, each times its share, and fades as that sum gives way: at one
// rate along dir, and at another in all directions.
type term struct {
	vertices    [3]int32
	shares      [3]float64
	dir         geom.Point
	along, each float64
}

// stage tells how to relax. The reach of its steps shrinks from first to last,
// in units. Firmness is how hard nodes resist what runs into them.
type stage struct {
	first, last, firmness float64
	aimed                 bool // edges also turn toward their ports and the axes of a lattice
}

// relax takes up to the given number of steps, against a damping that grows.
func (w *layout) relax(steps int, s stage) {
	r := &relaxer{layout: w, firmness: s.firmness, frames: w.newFrames(), corners: w.convexCorners()}
	r.terms = make([]term, 0, termsPerSegment*len(w.segments))
	if s.aimed {
		r.aims = w.newAims()
	}
	for i := 0; i < steps && w.spent < budget && w.req.Ctx.Err() == nil; i++ {
		if i%stepsPerDrop == 0 && len(w.g.Clusters) > 0 {
			w.dropBends()
		}
		left := 1 - float64(i)/float64(steps)
		reach := (s.last + float64((s.first-s.last)*left*left)) * w.unit
		r.gatherForces()
		for v := range r.damping {
			r.damping[v] += typicalForce / reach
		}
		r.solve()
		if r.advance() < atRest {
			return
		}
	}
}

// add applies a force along the direction of t.
func (r *relaxer) add(t term, force float64) {
	for i, v := range t.vertices {
		r.force[v] = r.force[v].Add(t.dir.Mul(force * t.shares[i]))
	}
	r.terms = append(r.terms, t)
}

// between returns the term on the offset of a from b.
func between(a, b int32, dir geom.Point, along, each float64) term {
	return term{[3]int32{a, b, b}, [3]float64{1, -1}, dir, along, each}
}

// offChord returns the term on the offset of v from the point that lies the
// share t of the way from a to b.
func offChord(v, a, b int32, t float64, dir geom.Point, along float64) term {
	return term{[3]int32{v, a, b}, [3]float64{1, t - 1, -t}, dir, along, 0}
}

// solver holds the work space of solve.
type solver struct {
	heading, change, eased []geom.Point
	blocks                 [][3]float64 // per vertex: xx, xy and yy of its own stiffness
}

func cleared[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

// solve finds the step at which the terms balance, by conjugate gradients.
func (r *relaxer) solve() {
	n := len(r.at)
	r.step, r.heading, r.eased, r.blocks = cleared(r.step, n), cleared(r.heading, n), cleared(r.eased, n), cleared(r.blocks, n)
	for _, t := range r.terms {
		for i, v := range t.vertices {
			share, b := float64(t.shares[i]*t.shares[i]), &r.blocks[v]
			d := t.dir.Mul(share * t.along)
			b[0] += float64(d.X*t.dir.X) + float64(share*t.each)
			b[1] += float64(d.X * t.dir.Y)
			b[2] += float64(d.Y*t.dir.Y) + float64(share*t.each)
		}
	}
	for round, last, first := 0, 1.0, 0.0; round < solverRounds; round++ {
		var now, curve float64
		for v, f := range r.force {
			b := r.blocks[v]
			x, y := geom.Pt(b[2]+r.damping[v], -b[1]), geom.Pt(-b[1], b[0]+r.damping[v])
			r.eased[v] = geom.Pt(x.Dot(f), y.Dot(f)).Mul(1 / x.Cross(y))
			now += f.Dot(r.eased[v])
		}
		first = max(first, now)
		if !(now > first*solverTolerance) {
			return
		}
		r.change = r.change[:0]
		for v := range r.heading {
			r.heading[v] = r.eased[v].Add(r.heading[v].Mul(now / last))
			r.change = append(r.change, r.heading[v].Mul(r.damping[v]))
		}
		r.resist()
		r.spent += len(r.terms)
		for v, h := range r.heading {
			curve += h.Dot(r.change[v])
		}
		for v, h := range r.heading {
			r.step[v], r.force[v] = r.step[v].Add(h.Mul(now/curve)), r.force[v].Sub(r.change[v].Mul(now/curve))
		}
		last = now
	}
}

// resist adds to change the force with which the terms resist a move by heading.
func (r *relaxer) resist() {
	h, c := r.heading, r.change
	for i := range r.terms {
		t := &r.terms[i]
		u, v, w := t.vertices[0], t.vertices[1], t.vertices[2]
		move := h[u].Mul(t.shares[0]).Add(h[v].Mul(t.shares[1])).Add(h[w].Mul(t.shares[2]))
		f := t.dir.Mul(t.along * move.Dot(t.dir)).Add(move.Mul(t.each))
		c[u] = c[u].Add(f.Mul(t.shares[0]))
		c[v] = c[v].Add(f.Mul(t.shares[1]))
		c[w] = c[w].Add(f.Mul(t.shares[2]))
	}
}

// advance takes the step, as far as it is safe, and returns the longest move.
func (r *relaxer) advance() (longest float64) {
	for v, s := range r.step {
		if math.IsNaN(s.X+s.Y) || r.anchors.fixes(int32(v)) {
			r.step[v] = geom.Point{}
		}
	}
	r.limitSteps()
	for v, s := range r.step {
		r.at[v], longest = r.at[v].Add(s), max(longest, s.Len())
	}
	return longest
}
