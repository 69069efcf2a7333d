// Package spline draws smooth edges through ranks. It takes a Net: for each edge
// the knots at which it passes level lines, each with the range in which it runs
// into nothing, and for each line the order of its knots. It leaves curves that
// are straight where nothing is in their way, keep to the ranges and the orders,
// and are monotone in y. It takes time linear in the number of knots.
package spline

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// Knot is where an edge meets a line, or where it starts. Between two knots an
// edge is a cubic in y, so edges that meet two lines in the same order cannot
// cross between them unless they bulge.
type Knot struct {
	X, Y   float64
	Lo, Hi float64 // the range of X
	Sep    float64 // the least distance from the knot to the left on its line
	Widest float32 // what Sep may grow to where the edges run flat

	First, Last bool // of a stretch that does not turn
	Turn        bool // the far end of a leg of a turn; the next or the previous knot is that of the other leg
	Upright     bool // the edge passes it square to the line
	Joined      bool // it is one with the knot to the left

	slope float64 // dx/dy
	stiff uint8   // how far the piece up to the next knot is straightened, in parts of straightest
}

// straightest is the number of steps in which a piece that bulges is made straight.
const straightest = 3

// Net holds the knots of all edges.
type Net struct {
	Knots []Knot
	Start []int32   // per edge: its first knot; one more at the end
	Lines [][]int32 // from the top down: the knots from left to right
}

// Of returns the knots of an edge.
func (n *Net) Of(e int32) []Knot { return n.Knots[n.Start[e]:n.Start[e+1]] }

// Taut pulls the edges taut. Their pieces are then straight, as in a polyline.
func (n *Net) Taut() {
	n.relax(0)
	for i := range n.Knots {
		n.Knots[i].stiff = straightest
	}
}

// Smooth pulls the edges taut, and lets them spring into curves.
func (n *Net) Smooth() {
	n.relax(0, bendStiffness)
	for e := range int32(len(n.Start) - 1) {
		setSlopes(n.Of(e))
	}
	for _, line := range n.Lines {
		for i := 1; i < len(line); i++ {
			if k := &n.Knots[line[i]]; k.Joined {
				n.joinSlopes(line[:i+1])
			}
		}
	}
	for n.straightenBulges() {
	}
}

// joinSlopes gives the last knot of a line, and those that it is one with, the
// least of their slopes.
func (n *Net) joinSlopes(line []int32) {
	last := &n.Knots[line[len(line)-1]]
	slope := n.Knots[line[len(line)-2]].slope
	switch {
	case slope*last.slope <= 0:
		slope = 0
	case math.Abs(last.slope) < math.Abs(slope):
		slope = last.slope
	}
	for i := len(line) - 1; ; i-- {
		k := &n.Knots[line[i]]
		if i < len(line)-1 && k.slope == slope {
			return
		}
		k.slope = slope
		if !k.Joined {
			return
		}
	}
}

func chord(a, b *Knot) float64 { return (b.X - a.X) / (b.Y - a.Y) }

// setSlopes picks slopes with which each piece stays between its two knots, by
// the rule of Fritsch and Carlson for monotone cubics.
func setSlopes(ks []Knot) {
	for i := range ks {
		k := &ks[i]
		switch {
		case k.Turn || k.Upright:
		case i == 0:
			k.slope = chord(k, &ks[1])
		case i == len(ks)-1:
			k.slope = chord(k, &ks[i-1])
		default:
			before, after := chord(&ks[i-1], k), chord(k, &ks[i+1])
			if before*after > 0 {
				h0, h1 := math.Abs(k.Y-ks[i-1].Y), math.Abs(ks[i+1].Y-k.Y)
				mean := (float64(before*h1) + float64(after*h0)) / (h0 + h1)
				k.slope = math.Copysign(min(math.Abs(mean), steepest*math.Abs(before), steepest*math.Abs(after)), mean)
			}
		}
	}
}

// Piece returns the curve from knot i to the next.
func (n *Net) Piece(i int32) geom.Cubic {
	a, b := &n.Knots[i], &n.Knots[i+1]
	straight, third, slack := chord(a, b), (b.Y-a.Y)/3, 1-float64(a.stiff)/straightest
	bent := func(slope float64) float64 { return float64((straight + float64(slack*(slope-straight))) * third) }
	return geom.Cubic{geom.Pt(a.X, a.Y), geom.Pt(a.X+bent(a.slope), a.Y+third), geom.Pt(b.X-bent(b.slope), b.Y-third), geom.Pt(b.X, b.Y)}
}

// XAt returns the x of the curve from knot i to the next at a height between them.
func (n *Net) XAt(i int32, y float64) float64 {
	piece := n.Piece(i)
	return xAt(&piece, y)
}

// pieceAt returns the piece that runs down or up from a knot, or -1.
func (n *Net) pieceAt(id int32, down bool) int32 {
	k := &n.Knots[id]
	if !k.Last && (n.Knots[id+1].Y > k.Y) == down {
		return id
	}
	if !k.First && (n.Knots[id-1].Y > k.Y) == down {
		return id - 1
	}
	return -1
}

// straightenBulges stiffens the pieces that come too close to their neighbour
// along a line, and reports whether it did. Straight pieces keep their order,
// so this comes to an end.
func (n *Net) straightenBulges() (found bool) {
	for _, line := range n.Lines {
		for _, down := range [...]bool{true, false} {
			for i := 1; i < len(line); i++ {
				a, b := n.pieceAt(line[i-1], down), n.pieceAt(line[i], down)
				if a < 0 || b < 0 || !n.stiffen(a, b, n.Knots[line[i]].Joined) {
					continue
				}
				found, i = len(n.Knots) < thoroughKnots, max(i-2, 0)
			}
		}
	}
	return found
}

// stiffen makes two neighbouring pieces straighter if they need it. Those that
// are one stay alike.
func (n *Net) stiffen(a, b int32, joined bool) bool {
	p, q := &n.Knots[a], &n.Knots[b]
	if joined && min(n.Knots[a].X, n.Knots[a+1].X) == min(n.Knots[b].X, n.Knots[b+1].X) && max(p.X, n.Knots[a+1].X) == max(q.X, n.Knots[b+1].X) {
		unlike := p.stiff != q.stiff
		p.stiff = max(p.stiff, q.stiff)
		q.stiff = p.stiff
		return unlike
	}
	if min(p.stiff, q.stiff) == straightest || !pinched(n.Piece(a), n.Piece(b), joined) {
		return false
	}
	p.stiff, q.stiff = min(p.stiff+1, straightest), min(q.stiff+1, straightest)
	return true
}

// xAt returns the x of a piece at a height.
func xAt(c *geom.Cubic, y float64) float64 {
	t := (y - c[0].Y) / (c[3].Y - c[0].Y)
	u := 1 - t
	return float64(u*u*(float64(u*c[0].X)+float64(3*t*c[1].X))) + float64(t*t*(float64(3*u*c[2].X)+float64(t*c[3].X)))
}

// pinched reports whether a is left of b at both ends of the heights they
// share, but nearly meets it in between. Pieces that merge may come as close as
// they like.
func pinched(a, b geom.Cubic, merging bool) bool {
	if max(a[0].X, a[3].X)+1 < min(b[0].X, b[3].X) {
		return false
	}
	top, bottom := max(min(a[0].Y, a[3].Y), min(b[0].Y, b[3].Y)), min(max(a[0].Y, a[3].Y), max(b[0].Y, b[3].Y))
	gap := func(t float64) float64 {
		y := top + float64((bottom-top)*t)
		return xAt(&b, y) - xAt(&a, y)
	}
	first, last := gap(0), gap(1)
	if bottom-top < 1 || min(first, last) < -hair {
		return false
	}
	// A hair's breadth apart, only straight pieces are sure to stay apart once rounded.
	run := math.Abs(a[3].X-a[0].X) / math.Abs(a[3].Y-a[0].Y)
	narrow := min(first, last)
	if narrow < hair/10 { // they start at one point
		narrow = max(first, last)
	}
	if narrow < float64(run/4)+0.5 && !merging {
		return true
	}
	return slices.ContainsFunc(probes[:], func(t float64) bool {
		least := min(keptShare*(first+float64((last-first)*t)), float64((1-keptShare)*min(first, last))+1+float64(flatGap*run))
		return gap(t) < -hair || !merging && gap(t) < least-hair
	})
}

// Extend appends a piece to a curve, merged with the one before if the two are in
// line or either is next to nothing.
func Extend(c []geom.Cubic, next geom.Cubic) []geom.Cubic {
	if len(c) == 0 {
		return append(c, next)
	}
	last := &c[len(c)-1]
	switch {
	case last[0].Dist(last[3]) < 10*hair:
		next[0], *last = last[0], next
		return c
	case next[0].Dist(next[3]) < 10*hair:
		return c
	}
	line := next[3].Sub(last[0])
	for _, p := range [...]geom.Point{last[1], last[2], last[3], next[1], next[2]} {
		if math.Abs(line.Cross(p.Sub(last[0]))) >= inLine*math.Abs(line.Y) {
			return append(c, next)
		}
	}
	*last = geom.Line(last[0], next[3])
	return c
}
