package cartogram

import (
	"math"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// Every pair of rooms on one piece of land should lie as their hints do. A term for each
// pair would make every edit cost as much as the plan is large. So each room has one
// term, a field: the sum over its pairs, to second order in its own place, with the
// other rooms where they last were. This is the mean-field approximation of physics,
// and survey renews it between rounds of edits.

// field costs rest plus the sum, over two rows, of (by·centre − at)².
type field struct {
	rows [2]fieldRow
	rest float64
}

type fieldRow struct {
	by geom.Point
	at float64
}

func isPlaced(hint geom.Point) bool { return !math.IsNaN(hint.X) }

// centre returns that of the rectangle round the boxes of a node.
func (l *layout) centre(node int32) geom.Point {
	var at [4]float64
	for s, v := range l.outermost(node) {
		at[s] = l.tiles[v].room[s]
	}
	return geom.Pt((at[rel.West]+at[rel.East])/2, (at[rel.South]+at[rel.North])/2)
}

// survey sets the fields for the present places of the rooms. Their sum is then the cost
// of all pairs. In a large plan each room looks at a sample of the others, which
// keeps the time linear.
func (l *layout) survey() {
	if l.anchors != nil {
		l.tether()
	}
	if l.farWeight == 0 {
		return
	}
	centres := make([]geom.Point, len(l.Nodes))
	for node := range centres {
		centres[node] = l.centre(int32(node))
	}
	l.fields = make([]field, len(l.Nodes))
	for _, land := range l.lands {
		stride := len(land.placed)/mostSurveyed + 1
		weight := l.farWeight * float64(stride) / float64(len(land.placed))
		for i, v := range land.placed {
			var sum quadratic
			for k := (stride - i%stride) % stride; k < len(land.placed); k += stride {
				u := land.placed[k]
				hint, d := l.Hints[v].Sub(l.Hints[u]), centres[v].Sub(centres[u])
				if hint.Len() == 0 {
					continue
				}
				// Rooms that an edit has left too near each other are taken to touch.
				square := max(d.Dot(d), float64(l.rooms[u].side*l.rooms[v].side))
				cost, slope, curvature := turnCost(hint.Unit(), d)
				sum.add(weight, cost, slope, curvature, d.Perp().Mul(1/square))
				// Bearings alone would be best with the rooms far apart.
				length := float64(hint.Len()*l.hintScale*l.scale) + l.touching(u, v)
				if over := math.Sqrt(square)/length - 1; over > 0 {
					sum.add(weight*strayWeight, over*over, over, 1, d.Mul(1/math.Sqrt(square)/length))
				}
			}
			if sum.xx+sum.yy > 0 {
				l.fields[v] = sum.field(centres[v])
			}
		}
	}
}

// tether sets fields that draw each room to its place in the earlier picture. They grow with
// the stiffness, so that areas alone reshuffle nothing, but in the end areas come first.
func (l *layout) tether() {
	l.fields = make([]field, len(l.Nodes))
	for node, was := range l.anchors {
		if l.Earlier.Has(int32(node)) {
			by := math.Sqrt(min(l.stiffness, anchorWeight)) / max(l.usual, l.rooms[node].side)
			at := was.Center().Mul(by * l.scale)
			l.fields[node].rows = [2]fieldRow{{geom.Pt(by, 0), at.X}, {geom.Pt(0, by), at.Y}}
		}
	}
}

// quadratic is a cost at a place, and halves of its first and second derivatives there.
type quadratic struct {
	cost       float64
	slope      geom.Point
	xx, xy, yy float64
}

// add adds a weighted cost, given with halves of its derivatives by a quantity that has
// the gradient by.
func (q *quadratic) add(weight, cost, slope, curvature float64, by geom.Point) {
	q.cost, q.slope, curvature = q.cost+float64(weight*cost), q.slope.Add(by.Mul(weight*slope)), weight*curvature
	q.xx, q.xy, q.yy = q.xx+float64(curvature*by.X*by.X), q.xy+float64(curvature*by.X*by.Y), q.yy+float64(curvature*by.Y*by.Y)
}

// field returns the field with the derivatives of q at a place, and half its cost, since
// each pair is in two fields. Its rows are the Cholesky factor of the second derivatives.
func (q *quadratic) field(place geom.Point) field {
	damping := float64(fieldDamping * (q.xx + q.yy))
	a := math.Sqrt(q.xx + damping)
	b := q.xy / a
	c := math.Sqrt(q.yy + damping - float64(b*b))
	first := q.slope.X / a
	second := (q.slope.Y - float64(b*first)) / c
	return field{
		rows: [2]fieldRow{{geom.Pt(a, b), geom.Pt(a, b).Dot(place) - first}, {geom.Pt(0, c), float64(c*place.Y) - second}},
		rest: q.cost/2 - float64(first*first) - float64(second*second),
	}
}
