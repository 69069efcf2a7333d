package schnyder

import "github.com/dot-canon/dot-canon/algo/plane"

// Labeling is a Schnyder labeling: a colour for every angle, so that
// counter-clockwise round each vertex and each inner face come one or more
// angles each of 0, 1 and 2.
type Labeling struct {
	// Roots lie counter-clockwise on the outer face.
	Roots [3]int32
	// Angles holds, for each half-edge, the colour of the angle on its left at
	// its tail.
	Angles []uint8
}

// Split marks the outer angle of root i, which counts as two: one of colour i+1
// and then one of colour i+2.
const Split = 3

// Labeling returns the labeling in which each angle has the colour of the one
// outgoing edge of its vertex that does not bound its sector. It takes linear
// time.
func (r *Realizer) Labeling(g *plane.Graph) *Labeling {
	l := &Labeling{r.Roots, make([]uint8, 2*g.Edges())}
	for v := range g.Vertices() {
		for i := range 3 {
			from, to := r.Parent[(i+1)%3][v], r.Parent[(i+2)%3][v]
			if from == none || to == none {
				continue
			}
			for h := from; h != to; h = g.CCW(h) {
				l.Angles[h] = uint8(i)
			}
		}
	}
	for i, root := range r.Roots {
		l.Angles[r.Parent[(i+2)%3][root]] = Split
	}
	return l
}

// Realizer is the inverse of [Realizer.Labeling]: an edge leaves a vertex where
// the colour of the angles changes. It takes linear time.
func (l *Labeling) Realizer(g *plane.Graph) *Realizer {
	r := newRealizer(g, l.Roots)
	for h := range int32(len(l.Angles)) {
		switch before, after := l.Angles[g.CW(h)], l.Angles[h]; {
		case after == Split:
			r.Parent[(before+2)%3][g.Tail(h)] = h
		case before != after:
			r.Parent[(after+1)%3][g.Tail(h)] = h
		}
	}
	return r
}
