package ptp

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
)

// Aim relabels a plan so that its input edges run as nearly as they can in the directions
// that the given places of their ends have, and cuts the sea anew to suit. The plan must have
// no clusters, and must have been laid with Loose and a Reach of 1, so that a ring of
// fillers lies between the land and the poles. A place may be NaN.
//
// The labelings of one triangulation differ by whole quarter turns of each edge. These
// are valid exactly when each corner of each triangle still turns by one side or none,
// which is the potential of the distributive lattice in Fusy's "Transversal structures
// on triangulations". So the best labeling solves a linear program in differences, for
// which Aim takes a linear number of pivots. The edges to the poles are left out of it,
// since they would hold the coast straight. Local edits reach the same labeling only
// rarely: they cannot turn a peninsula as a whole.
func (p *Plan) Aim(links [][2]geom.Point) {
	rim := slices.Collect(p.Face(p.Outer)) // from the poles in the south, west, north and east
	inner := func(h int32) bool { return p.Sides[h] != rel.Exterior && p.inland(h) }
	lp := netsimplex.New(p.Edges() + 1) // the turns of each edge, and last a fixed one
	coast := none
	for h := range int32(2 * p.Edges()) {
		switch next := p.CCW(h); {
		case !inner(h):
		case inner(next):
			turn := int32(p.turn(h, next))
			lp.Apart(h/2, next/2, -turn, 0)
			lp.Apart(next/2, h/2, turn-1, 0)
		default:
			coast = h
		}
	}
	fixed := int32(p.Edges())
	for e, wish := range p.wishedTurns(links) {
		// The cost is that of a parabola, at the whole numbers near its vertex.
		for k := math.Floor(wish) - 1; k <= wish+2; k++ {
			weight := min(1, 2-math.Abs(k-wish))
			lp.Near(fixed, int32(e), int32(k), int32(math.Round(aimSteps*weight)))
		}
	}
	turns, ok := lp.Solve(aimPivots * p.Edges())
	if !ok {
		return
	}
	for h := int32(0); h < 2*fixed; h += 2 {
		if inner(h) {
			p.label(h, (p.Sides[h]+rel.Side(turns[h/2]-turns[fixed]))&3)
		} else if p.Sides[h] != rel.Exterior {
			p.discard(h)
		}
	}
	p.enclose(p.fillBays(slices.Collect(p.Face(coast)), links), [4]int32{rim[2], rim[1], rim[0], rim[3]})
	p.Commit()
}

// turn returns the sides that lie between a half-edge and a later one at its tail.
func (p *Plan) turn(h, later int32) rel.Side { return (p.Sides[later] - p.Sides[h]) & 3 }

// wishedTurns returns, for each edge, the quarter turns that would give it the direction of
// its link, or NaN. A direction tells that only up to a whole turn. So each edge takes the
// value that suits one before it in a search, which crosses the wide corners last, since
// the places say least about those.
func (p *Plan) wishedTurns(links [][2]geom.Point) []float64 {
	wishes, seen := slices.Repeat([]float64{math.NaN()}, p.Edges()), make([]bool, p.Edges())
	type step struct {
		half int32
		near float64
	}
	var todo [2][]step // through narrow corners, and through wide ones
	for first := range int32(p.Edges()) {
		if p.Links[first] != none && !seen[first] {
			todo[0] = append(todo[0], step{2 * first, 0})
		}
		for len(todo[0])+len(todo[1]) > 0 {
			queue := &todo[min(1, max(1-len(todo[0]), 0))]
			e, wish := (*queue)[0].half/2, (*queue)[0].near
			*queue = (*queue)[1:]
			if seen[e] {
				continue
			}
			seen[e] = true
			if ends := links[p.Links[e]]; ends[0].Dist(ends[1]) > 0 {
				wish += math.Remainder(ends[1].Sub(ends[0]).Bearing()-1-float64(p.Sides[2*e])-wish, 4)
				wishes[e] = wish
			}
			for h := 2 * e; h < 2*e+2; h++ {
				next, turn := p.CCW(h), p.turn(h, p.CCW(h))
				for ; p.Links[next/2] == none; next = p.CCW(next) {
					turn += p.turn(next, p.CCW(next))
				}
				if next == p.CCW(h) {
					todo[0] = append(todo[0], step{next, wish + 2.0/3 - float64(turn)})
				} else {
					todo[1] = append(todo[1], step{next, wish + 2 - float64(turn)})
				}
			}
		}
	}
	return wishes
}

// outerTurn returns the sides that lie outside at the tail of h, on the outer face of a
// plan without poles.
func (p *Plan) outerTurn(h int32) rel.Side { return (p.turn(h, p.CCW(h))+3)&3 + 1 }

// revive returns a discarded half-edge, with the given side and next to after.
func (p *Plan) revive(after int32, side rel.Side) int32 {
	h := p.First(p.bin)
	p.move(h, p.Tail(after), after)
	p.label(h, side)
	return h
}

// fillBays joins the two neighbours of a cell that turns by one side only, and so lies in a
// concave corner of the outline, until that is a rectangle. It takes the narrowest bay
// first. The turns along the outline are two on average and a little more, so some such
// cell has a neighbour that can spare one. It returns the new outline.
func (p *Plan) fillBays(outline []int32, links [][2]geom.Point) []int32 {
	places := make([]geom.Point, len(p.Cells))
	for _, h := range outline {
		for k := range p.Around(p.Tail(h)) {
			for shore := range p.Around(p.Head(k)) {
				if link := p.Links[shore/2]; link != none && k != h && k != p.CCW(h) {
					places[p.Tail(h)] = links[link][shore&1]
					break
				}
			}
		}
	}
	for {
		n, best, least := len(outline), -1, math.Inf(1)
		for i, h := range outline {
			before, after := outline[(i+n-1)%n], outline[(i+1)%n]
			if p.outerTurn(h) == 1 && p.outerTurn(before)+p.outerTurn(after) > 2 {
				if width := places[p.Tail(before)].Dist(places[p.Tail(after)]); best < 0 || width < least {
					best, least = i, width
				}
			}
		}
		if best < 0 {
			return outline
		}
		before, after := outline[(best+n-1)%n], outline[(best+1)%n]
		side := p.Sides[before]
		if p.outerTurn(before) > p.outerTurn(after) {
			side = (side + 1) % 4
		}
		across := p.revive(before, side)
		p.move(across^1, p.Tail(after), after)
		outline[(best+n-1)%n] = across
		outline = slices.Delete(outline, best, best+1)
	}
}

// enclose joins the cells of a rectangular outline to the poles. It is given the half-edge
// from each pole to the next one clockwise.
func (p *Plan) enclose(outline []int32, rim [4]int32) {
	// Each pole takes its edges in order, from the corner at which its side begins.
	latest := rim
	corner := slices.IndexFunc(outline, func(h int32) bool { return p.outerTurn(h) > 2 })
	for i, h := range slices.Concat(outline[corner:], outline[:corner]) {
		most := p.outerTurn(h) - 1
		for turn := most; turn > 0; turn-- {
			side := (p.Sides[h] + turn) % 4
			spoke := p.revive(h, side) ^ 1
			p.move(spoke, p.Tail(rim[side]), p.CW(latest[side]))
			if i == 0 && turn == most {
				latest[side] = spoke // it is the last of its side
			}
		}
	}
}
