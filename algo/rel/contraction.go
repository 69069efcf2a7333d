package rel

import (
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/algo/cut"
	"github.com/dot-canon/dot-canon/algo/plane"
)

// ByContraction returns a labeling of a PTP graph by Kant and He's first
// algorithm. It contracts edges at good vertices until one inner vertex is
// left, labels that, and expands the edges again. A seed other than 0 picks the
// vertices at random. The error is one of package cut's. It takes linear time.
func ByContraction(g *plane.Graph, outer int32, seed uint64) (*Labeling, error) {
	if err := cut.PTP(g, outer); err != nil {
		return nil, err
	}
	l := New(g, outer)
	c := newContractor(g.Clone(), l.Walls(g))
	var random *rand.Rand
	if seed != 0 {
		random = rand.New(rand.NewPCG(seed, 0))
	}
	steps := make([]contraction, 0, g.Vertices()-5)
	for len(steps) < cap(steps) {
		if random != nil {
			i := random.IntN(len(c.todo))
			c.todo[0], c.todo[i] = c.todo[i], c.todo[0]
		}
		v := c.todo[0]
		c.todo, c.at[v].queued = c.todo[1:], false
		if h := c.contractible(v); h != plane.None {
			steps = append(steps, c.contract(h))
		}
	}
	for side, wall := range c.walls {
		for h := range c.g.Around(wall) {
			if l.Sides[h] != Exterior {
				l.Set(h^1, Side(side))
			}
		}
	}
	for _, step := range slices.Backward(steps) {
		step.expand(l)
	}
	return l, nil
}

// heavy is the degree from which a vertex is too costly to scan.
const heavy = 20

type contractor struct {
	g     *plane.Graph
	walls [4]int32
	at    []contractVertex
	todo  []int32
	stamp int32
}

type contractVertex struct {
	degree, stamp int32
	fixed, queued bool // fixed: a wall, or contracted
}

func newContractor(g *plane.Graph, walls [4]int32) *contractor {
	c := &contractor{g: g, walls: walls, at: make([]contractVertex, g.Vertices())}
	for h := range int32(2 * g.Edges()) {
		c.at[g.Head(h)].degree++
	}
	for _, v := range walls {
		c.at[v].fixed = true
	}
	for v := range int32(len(c.at)) {
		c.offer(v)
	}
	return c
}

func (c *contractor) offer(v int32) {
	if a := &c.at[v]; a.degree <= 5 && !a.fixed && !a.queued {
		a.queued, c.todo = true, append(c.todo, v)
	}
}

// contractible returns, if v is good, a half-edge from it that lies on no
// separating quadrangle. A good vertex has degree 4 or 5 and at most one heavy
// neighbour, or degree 4 and two opposite ones.
func (c *contractor) contractible(v int32) int32 {
	d := int(c.at[v].degree)
	if d > 5 {
		return plane.None
	}
	var ring [5]int32
	first, heavies := c.g.First(v), 0
	for h := range c.g.Around(v) {
		if c.isHeavy(h) {
			first = h
			heavies++
		}
	}
	for i := range d {
		ring[i], first = first, c.g.CCW(first)
	}
	if heavies > 1 && (d == 5 || c.isHeavy(ring[1]) || c.isHeavy(ring[3])) {
		return plane.None
	}
	// Only light neighbours are tried. If all fail, planarity clears ring[0].
	for i := 1; i < d; i++ {
		a, b := ring[(i+2)%d], ring[(i+d-2)%d]
		if !c.isHeavy(ring[i]) && !c.isHeavy(a) && !c.isHeavy(b) && !c.sharesNeighbour(ring[i], a, b) {
			return ring[i]
		}
	}
	return ring[0]
}

func (c *contractor) isHeavy(h int32) bool { return c.at[c.g.Head(h)].degree >= heavy }

// sharesNeighbour reports whether the head of h has a common neighbour with the
// head of a or b, which is neither their common tail nor one of its neighbours.
func (c *contractor) sharesNeighbour(h, a, b int32) bool {
	g := c.g
	c.stamp++
	for k := g.CCW(g.CCW(h ^ 1)); k != g.CW(h^1); k = g.CCW(k) {
		c.at[g.Head(k)].stamp = c.stamp
	}
	for _, other := range [...]int32{a, b} {
		for k := g.CCW(other ^ 1); k != other^1; k = g.CCW(k) {
			if c.at[g.Head(k)].stamp == c.stamp {
				return true
			}
		}
	}
	return false
}

// contraction records the merging of v into u. Counter-clockwise around v come
// u, y, one or two other vertices, and z. All fields are half-edges.
type contraction struct {
	vu, vy, vz      int32 // removed
	uy, uz          int32 // the residue edges
	afterY, beforeZ int32 // moved from v to u
	beforeY         int32 // at u
}

func (c *contractor) contract(vu int32) contraction {
	g := c.g
	v, u := g.Tail(vu), g.Head(vu)
	s := contraction{vu: vu, vy: g.CCW(vu), vz: g.CW(vu), uy: g.CW(vu ^ 1), uz: g.CCW(vu ^ 1)}
	s.afterY, s.beforeZ, s.beforeY = g.CCW(s.vy), g.CW(s.vz), g.CW(s.uy)
	g.Reattach(s.beforeZ, u, s.uy)
	if s.afterY != s.beforeZ {
		g.Reattach(s.afterY, u, s.uy)
		c.at[u].degree++
	}
	for _, h := range [...]int32{s.vu, s.vy, s.vz} {
		g.Reattach(h^1, v, plane.None)
	}
	c.at[v].fixed = true
	for _, w := range [...]int32{g.Head(s.uy), g.Head(s.uz)} {
		if c.at[w].degree--; c.at[w].degree == heavy-1 {
			for h := range g.Around(w) {
				c.offer(g.Head(h))
			}
		}
	}
	for _, h := range [...]int32{s.uy, s.afterY, s.beforeZ, s.uz, s.uy ^ 1} {
		c.offer(g.Head(h))
	}
	return s
}

// expand splits the room of u again, and labels the five edges at the new wall.
// What happens depends on how many corners of the room lie between y and z:
// each part needs four.
func (s contraction) expand(l *Labeling) {
	y, z := l.Sides[s.uy], l.Sides[s.uz]
	if y == Exterior {
		y = l.Sides[s.afterY]
	}
	if z == Exterior {
		z = l.Sides[s.beforeZ]
	}
	vu, vy, vz := y.turn(-1), y, z
	switch corners := (z - y) & 3; {
	case corners == 0:
		vu, vy, vz = y.turn(2), y.turn(-1), z.turn(1)
	case corners == 1 && l.Sides[s.afterY] == y:
		vu, vy = y.turn(2), y.turn(-1)
	case corners == 1:
		vz = z.turn(1)
	case corners == 3 && l.Sides[s.beforeY] == y:
		vu = y
		l.Set(s.uy, y.turn(1))
	case corners == 3:
		l.Set(s.uz, z.turn(-1))
	}
	l.Set(s.vu, vu)
	l.Set(s.vy, vy)
	l.Set(s.vz, vz)
}
