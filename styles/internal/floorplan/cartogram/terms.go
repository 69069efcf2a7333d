package cartogram

import (
	"math"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// border is a coordinate: a variable plus an offset. Variable 0 is always 0, so a
// border that may not move is its offset alone.
type border struct {
	v      int32
	offset float64
}

// box is the four borders of a rectangle, by side.
type box [4]border

// hinge costs weight·s² when x[hi]-x[lo] falls short of gap by s. A spring costs
// that for an excess too.
type hinge struct {
	lo, hi, owner int32
	spring, on    bool // on: it counts in the present step
	gap, weight   float64
}

// areaTerm prices the area and the shape of a room or of the page.
type areaTerm struct {
	owner        int32
	boxes        []box
	joints       [4]geom.Point // for each, how many joints take its whole width, and its whole height
	target, side float64
	weight       float64 // of the miss
	aspect       float64 // the width over the height that it likes best
	shapeWeight  float64
	limits       [2]limit
}

// limit is an oblongness, as miss measures it, beyond which a cost sets in.
type limit struct{ beyond, weight float64 }

// bearingTerm prices the angle between a heading and the line that joins two rooms.
type bearingTerm struct {
	owner    int32
	from, to box
	heading  geom.Point
	weight   float64
}

// fieldTerm prices the place of a room.
type fieldTerm struct {
	owner int32
	hull  box
	*field
}

// entry is the derivative of a residual by one variable.
type entry struct {
	v int32
	c float64
}

func (p *program) at(b border) float64 { return p.x[b.v] + b.offset }

func (p *program) centre(b *box) geom.Point {
	return geom.Pt((p.at(b[rel.West])+p.at(b[rel.East]))/2, (p.at(b[rel.South])+p.at(b[rel.North]))/2)
}

// positive returns a length, bent smoothly below floor so that it stays above 0,
// and its derivative. A box that an edit has turned inside out thus keeps a cost
// that leads it back.
func positive(length, floor float64) (value, slope float64) {
	if length >= floor {
		return length, 1
	}
	share := floor / (float64(2*floor) - length)
	return float64(floor * share), float64(share * share)
}

// extent returns the width and the height of b, and their derivatives.
func (p *program) extent(b *box, floor float64) (w, h, dw, dh float64) {
	w, dw = positive(p.at(b[rel.East])-p.at(b[rel.West]), floor)
	h, dh = positive(p.at(b[rel.North])-p.at(b[rel.South]), floor)
	return w, h, dw, dh
}

// miss returns (r-1)/√r, which near 1 is the logarithm of the ratio r and is much
// cheaper, and its derivative by that logarithm.
func miss(r float64) (value, slope float64) {
	inverse := 1 / math.Sqrt(r)
	return float64((r - 1) * inverse), float64((r + 1) * inverse / 2)
}

// note adds to the present row the derivatives by the two sides of a box along
// each axis: low ones by the low side, and high ones by the high side.
func (p *program) note(b *box, low, high geom.Point) {
	for s, c := range [4]float64{rel.North: high.Y, rel.West: low.X, rel.South: low.Y, rel.East: high.X} {
		if b[s].v != 0 {
			p.row = append(p.row, entry{b[s].v, c})
		}
	}
}

func (p *program) noteSize(b *box, byWidth, byHeight float64) {
	p.note(b, geom.Pt(-byWidth, -byHeight), geom.Pt(byWidth, byHeight))
}

// areaCost returns the cost of t. With derive, it adds to the normal equations.
func (p *program) areaCost(t *areaTerm, derive bool) (cost float64) {
	floor, area := float64(thinnest*t.side), 0.0
	for i := range t.boxes {
		w, h, _, _ := p.extent(&t.boxes[i], floor)
		area += float64(w * h)
	}
	r, slope := miss(area / t.target)
	cost = float64(t.weight * r * r)
	if derive {
		for i := range t.boxes {
			w, h, dw, dh := p.extent(&t.boxes[i], floor)
			p.noteSize(&t.boxes[i], slope*dw*h/area, slope*dh*w/area)
		}
		p.addRow(t.weight*r, t.weight)
	}

	// The oblongness of one box is its miss of the shape that it likes. That is the root of
	// (w+h)²/area-4, which for the outline of several boxes also counts the notches.
	var w, h float64
	for i := range t.boxes {
		width, height, _, _ := p.extent(&t.boxes[i], floor)
		w, h = w+float64((1-t.joints[i].X)*width), h+float64((1-t.joints[i].Y)*height)
	}
	var byWidth, byHeight, byArea float64
	if len(t.boxes) == 1 {
		r, slope = miss(w / h / t.aspect)
		byWidth, byHeight = slope/w, -slope/h
	} else {
		girth := w + float64(t.aspect*h)
		ratio := girth * girth / (t.aspect * area)
		if r = math.Sqrt(max(ratio-4, 0) + leastOblong); ratio > 4 {
			byWidth, byHeight, byArea = ratio/girth/r, t.aspect*ratio/girth/r, -ratio/area/r/2
		}
	}
	pull, curvature := float64(t.shapeWeight*r), t.shapeWeight
	cost += float64(pull * r)
	for _, l := range t.limits {
		if over := math.Abs(r) - l.beyond; over > 0 {
			cost += float64(l.weight * over * over)
			pull, curvature = pull+float64(l.weight*math.Copysign(over, r)), curvature+l.weight
		}
	}
	if derive {
		for i := range t.boxes {
			w, h, dw, dh := p.extent(&t.boxes[i], floor)
			p.noteSize(&t.boxes[i], dw*(float64((1-t.joints[i].X)*byWidth)+float64(byArea*h)), dh*(float64((1-t.joints[i].Y)*byHeight)+float64(byArea*w)))
		}
		p.addRow(pull, curvature)
	}
	return cost
}

// turnCost prices the angle from a heading to a line: by the square of its chord, and
// steeply more beyond a tolerance. It also returns halves of the first and, roughly,
// of the second derivative by that angle.
func turnCost(heading, line geom.Point) (cost, slope, curvature float64) {
	inverse := 1 / math.Sqrt(line.Dot(line)+1)
	cos, sin := float64(heading.Dot(line)*inverse), heading.Cross(line)*inverse
	over := toleratedCosine - cos
	if over <= 0 {
		return float64(2 * (1 - cos)), sin, 1
	}
	return float64(2*(1-cos)) + float64(astrayWeight*over*over), sin * (1 + float64(astrayWeight*over)), 1 + float64(astrayWeight*sin*sin)
}

// bearingCost is like areaCost, for a bearing.
func (p *program) bearingCost(t *bearingTerm, derive bool) float64 {
	d := p.centre(&t.to).Sub(p.centre(&t.from))
	cost, slope, curvature := turnCost(t.heading, d)
	if derive {
		by := d.Perp().Mul(0.5 / (d.Dot(d) + 1))
		p.note(&t.from, by.Mul(-1), by.Mul(-1))
		p.note(&t.to, by, by)
		p.addRow(t.weight*slope, t.weight*curvature)
	}
	return float64(t.weight * cost)
}

// fieldCost is like areaCost, for a field.
func (p *program) fieldCost(t *fieldTerm, derive bool) float64 {
	cost, centre := t.rest, p.centre(&t.hull)
	for _, row := range t.rows {
		r := row.by.Dot(centre) - row.at
		cost += float64(r * r)
		if derive {
			p.note(&t.hull, row.by.Mul(0.5), row.by.Mul(0.5))
			p.addRow(r, 1)
		}
	}
	return cost
}

func (h *hinge) shortfall(x []float64) float64 { return h.gap - x[h.hi] + x[h.lo] }

func (h *hinge) cost(x []float64) float64 {
	if s := h.shortfall(x); s > 0 || h.spring {
		return float64(h.weight * s * s)
	}
	return 0
}

// jogCost prices a stretch of wall between two junctions: nothing if they
// coincide, so that walls line up, and most if they nearly do. The gap of h is
// less the offsets, and its weight the reciprocal of the usual length.
func jogCost(h *hinge, x []float64) float64 {
	length := float64(-h.shortfall(x) * h.weight)
	return float64(jogWeight * min(max(length/linedUp, 0), 1+max(1-length/awkwardJog, 0)))
}
