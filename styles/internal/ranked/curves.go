package ranked

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/upward"
)

// drawCurves draws each edge as a smooth curve that is straight where nothing
// is in its way. The sketch must be RowByRow.
func (l *layered) drawCurves() {
	n := l.newNet()
	n.relax()
	for e := range int32(len(l.g.Edges)) {
		n.setSlopes(e)
	}
	for n.straightenBulges() {
	}
	for e := range int32(len(l.g.Edges)) {
		if !l.isLevel(e) {
			l.d.SetRoute(e, n.curve(e).Route())
		}
	}
	for i, it := range l.Items {
		if it.Kind == upward.Label {
			l.putLabel(it.Of, max(n.knots[n.inItem[i][0]].x, n.knots[n.inItem[i][1]].x))
		}
	}
}

func chord(a, b knot) float64 { return (b.x - a.x) / (b.y - a.y) }

// setSlopes picks slopes with which each piece stays between its two knots.
func (n *net) setSlopes(e int32) {
	ks := n.of(e)
	for i := 1; i+1 < len(ks); i++ {
		k := &ks[i]
		if k.turn {
			continue
		}
		before, after := chord(ks[i-1], *k), chord(*k, ks[i+1])
		if before*after > 0 {
			h0, h1 := math.Abs(k.y-ks[i-1].y), math.Abs(ks[i+1].y-k.y)
			mean := (float64(before*h1) + float64(after*h0)) / (h0 + h1)
			k.slope = math.Copysign(min(math.Abs(mean), 2.5*math.Abs(before), 2.5*math.Abs(after)), mean)
		}
	}
	for side := int32(0); side < 2 && len(ks) > 0; side++ {
		end, gate := &ks[0], &ks[1]
		if side == 1 {
			end, gate = &ks[len(ks)-1], &ks[len(ks)-2]
		}
		b := n.berthOf(2*e + side)
		switch {
		case b == nil:
			end.slope = chord(*end, *gate)
		case b.hook == 0 && math.Abs(end.y-gate.y) < 12:
			gate.slope = 0 // the edge meets its port square on
		}
	}
}

// piece returns the curve from knot i to the next.
func (n *net) piece(i int32) geom.Cubic {
	a, b := n.knots[i], n.knots[i+1]
	straight, third := chord(a, b), (b.y-a.y)/3
	bent := func(slope float64) float64 { return float64((straight + float64(a.slack*(slope-straight))) * third) }
	return geom.Cubic{geom.Pt(a.x, a.y), geom.Pt(a.x+bent(a.slope), a.y+third), geom.Pt(b.x-bent(b.slope), b.y-third), geom.Pt(b.x, b.y)}
}

// pieceAt returns the piece that runs from a knot to one side, or -1.
func (n *net) pieceAt(id int32, side int) int32 {
	k := n.knots[id]
	if !k.last && (n.knots[id+1].y > k.y) == (side == below) {
		return id
	}
	if !k.first && (n.knots[id-1].y > k.y) == (side == below) {
		return id - 1
	}
	return -1
}

// straightenBulges takes slack from pieces that come too close to their
// neighbour along a rim, and reports whether it did. Straight pieces keep
// their order, so this comes to an end.
func (n *net) straightenBulges() (found bool) {
	for _, rim := range n.rims {
		for side := range 2 {
			for i := 1; i < len(rim); i++ {
				a, b := n.pieceAt(rim[i-1], side), n.pieceAt(rim[i], side)
				if a < 0 || b < 0 || n.knots[a].slack+n.knots[b].slack == 0 || !pinched(n.piece(a), n.piece(b)) {
					continue
				}
				n.knots[a].slack, n.knots[b].slack = max(n.knots[a].slack-0.34, 0), max(n.knots[b].slack-0.34, 0)
				found, i = true, max(i-2, 0)
			}
		}
	}
	return found
}

// pinched reports whether a is left of b at both ends of the heights they
// share, but nearly meets it in between.
func pinched(a, b geom.Cubic) bool {
	top, bottom := max(min(a[0].Y, a[3].Y), min(b[0].Y, b[3].Y)), min(max(a[0].Y, a[3].Y), max(b[0].Y, b[3].Y))
	gap := func(t float64) float64 {
		y := top + float64((bottom-top)*t)
		return b.At((y-b[0].Y)/(b[3].Y-b[0].Y)).X - a.At((y-a[0].Y)/(a[3].Y-a[0].Y)).X
	}
	first, last := gap(0), gap(1)
	if bottom-top < 1 || min(first, last) < -0.01 {
		return false
	}
	// A hair's breadth apart, only straight pieces are sure to stay apart once rounded.
	run := math.Abs(a[3].X-a[0].X) / math.Abs(a[3].Y-a[0].Y)
	narrow := min(first, last)
	if narrow < 0.001 { // they start at one point
		narrow = max(first, last)
	}
	if narrow < float64(0.25*run)+0.5 {
		return true
	}
	return slices.ContainsFunc([]float64{0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97}, func(t float64) bool {
		return gap(t) < min(0.4*(first+float64((last-first)*t)), float64(0.6*min(first, last))+1)-0.01
	})
}

// curve returns the finished curve of an edge, on the page.
func (n *net) curve(e int32) finish.Curve {
	var c finish.Curve
	legs := n.Path(e)
	for i := n.start[e]; i+1 < n.start[e+1]; i++ {
		if !n.knots[i+1].turn {
			c = extend(c, n.piece(i))
			continue
		}
		leg := (i - n.start[e] - 2) / 2
		var p [4]geom.Point
		for j, k := range n.knots[i : i+4] {
			p[j] = geom.Pt(k.x, k.y)
		}
		c = append(c, arch(p, legs[leg], legs[leg+1])...)
		i += 2
	}
	for end := 2 * e; end < 2*e+2; end++ {
		v := n.nodeAt(end)
		if b := n.berthOf(end); b == nil {
			c, _ = c.From(func(p geom.Point) bool { return n.g.Nodes[v].Shape.Gauge(n.d.Nodes[v], n.Frame.Page(p)) < 1 })
		} else if b.hook != 0 {
			c = append(finish.Rounded(append(n.approach(b, n.centre(v)), c[0][0]), 12), c...)
		}
		c.Reverse()
	}
	for i := range c {
		for j, p := range c[i] {
			c[i][j] = n.Frame.Page(p)
		}
	}
	return c
}

// arch draws a turn between the items a and b, whose legs run from p[0] to p[1]
// and from p[3] to p[2]. One that goes round something has steep shoulders and
// keeps to the far rim, so as to clear it.
func arch(p [4]geom.Point, a, b int32) finish.Curve {
	depth := turnDepth(a, b)
	if max(a-b, b-a) == 1 {
		return finish.Curve{{p[0], p[0].Lerp(p[1], depth*4/3), p[3].Lerp(p[2], depth*4/3), p[3]}}
	}
	const shoulder, round = 20, 0.6
	depth = 1 - (1-depth)*turnHeight/math.Abs(p[1].Y-p[0].Y)
	from, to := p[0].Lerp(p[1], depth), p[3].Lerp(p[2], depth)
	share := min(shoulder/from.Dist(to), 0.45)
	left, right := from.Lerp(to, share), to.Lerp(from, share)
	return finish.Curve{
		{p[0], p[0].Lerp(from, round), left.Lerp(from, round), left},
		geom.Line(left, right),
		{right, right.Lerp(to, round), p[3].Lerp(to, round), p[3]},
	}
}

// extend appends a piece, merged with the one before if the two are in line
// or the new one is next to nothing.
func extend(c finish.Curve, next geom.Cubic) finish.Curve {
	if len(c) == 0 {
		return append(c, next)
	}
	last := &c[len(c)-1]
	switch {
	case last[0].Dist(last[3]) < 0.1:
		next[0], *last = last[0], next
		return c
	case next[0].Dist(next[3]) < 0.1:
		return c
	}
	for _, p := range [...]geom.Point{last[1], last[2], last[3], next[1], next[2]} {
		if line := next[3].Sub(last[0]); math.Abs(line.Cross(p.Sub(last[0]))) >= 0.05*math.Abs(line.Y) {
			return append(c, next)
		}
	}
	*last = geom.Line(last[0], next[3])
	return c
}
