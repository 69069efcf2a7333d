package route

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// Parallel edges.
const (
	lensPitch     = 16   // points between two, which leaves room for their arrowheads
	lensLabelGaps = 10   // points beside a label between two, which leave it plainly nearer to its own
	steepestLens  = 1.5  // the slope at which the outermost may leave its node
	lensByLoops   = 0.5  // the same at a node whose loops have yet to find a place
	bundleShare   = 0.45 // of the way to another bundle that one may take, so that two never touch
	loneShare     = 0.6  // of the way to a single edge
	crowd         = 4096 // so many other ends at a node leave no opening worth finding
	hairline      = 1e-4 // the least slope and breadth, which keep the edges in order
)

// lens is the room that parallel edges take to both sides of their common way.
// Along a straight way they are parabolas; along a bent one they run side by side.
type lens struct {
	scene.Bundle
	way  []geom.Point // of the first edge
	room [2]float64   // on its left and on its right
}

// spreadParallels sets the edges of each bundle apart, as far as they need and
// as keeps them clear of other ways. It draws those whose way is straight.
//
// In a drawing that is not sheet.Checked, a bundle minds only the ways at its own nodes.
func spreadParallels(g *scene.Graph, d *scene.Drawing) {
	if len(d.Bundles) == 0 {
		return
	}
	bundled, lead := make([]bool, len(g.Nodes)), map[int32]int32{}
	for _, b := range d.Bundles {
		for _, e := range b.Edges {
			bundled[g.Edges[e].Tail], bundled[g.Edges[e].Head], lead[e] = true, true, b.Edges[0]
		}
	}
	incident := map[int32][]int32{} // the first edge of a bundle stands for all
	for e, edge := range g.Edges {
		for _, v := range [...]int32{edge.Tail, edge.Head} {
			if !bundled[v] {
				continue
			}
			if first, ok := lead[int32(e)]; !ok || first == int32(e) {
				incident[v] = append(incident[v], int32(e))
			}
		}
	}
	loopsToward := map[int32]geom.Point{}
	for _, l := range d.Loops {
		loopsToward[g.Edges[l.Edges[0]].Tail] = l.Toward
	}
	lenses := make([]lens, len(d.Bundles))
	for i, b := range d.Bundles {
		l, own := &lenses[i], g.Edges[b.Edges[0]]
		*l = lens{b, slices.Clone(d.Way(b.Edges[0]).Points), b.Room}
		l.limitSlope(steepestLens)
		keepOff := func(e int32) {
			if first, ok := lead[e]; !ok && g.Edges[e].Tail != g.Edges[e].Head {
				l.keepOff(d.Way(e).Points, loneShare)
			} else if ok && first == e && e != b.Edges[0] {
				l.keepOff(d.Way(e).Points, bundleShare)
			}
		}
		for e := int32(0); int(e) < len(g.Edges) && sheet.Checked(g); e++ {
			keepOff(e)
		}
		for _, v := range [...]int32{own.Tail, own.Head} {
			if len(incident[v]) > crowd {
				l.limitSlope(hairline)
				continue
			}
			for _, e := range incident[v] {
				if g.Edges[e].Tail == g.Edges[e].Head && loopsToward[v] == (geom.Point{}) {
					l.limitSlope(lensByLoops)
				} else if !sheet.Checked(g) {
					keepOff(e)
				}
			}
			if dir, centre := loopsToward[v], d.Nodes[v].Center(); dir != (geom.Point{}) {
				l.keepOff([]geom.Point{centre, centre.Add(dir.Mul(geom.Extent(d.Nodes[v].Size(), dir)/2 + firstLoop))}, bundleShare)
			}
		}
	}
	for i := range lenses {
		lenses[i].spread(g, d)
	}
	d.Bundles = nil
}

// limitSlope lets no edge leave a node at more than that slope from the way.
func (l *lens) limitSlope(slope float64) {
	most, last := math.Inf(1), len(l.way)-1
	for i := range last {
		most = min(most, slope*l.way[i].Dist(l.way[i+1])/4)
	}
	l.room = [2]float64{min(l.room[0], most), min(l.room[1], most)}
}

// profile returns the share of its breadth that the lens has at t, from 0 to 1, along a stretch.
func (l *lens) profile(stretch int, t float64) float64 {
	switch last := len(l.way) - 2; {
	case last == 0:
		return 4 * t * (1 - t)
	case stretch == 0:
		return t
	case stretch == last:
		return 1 - t
	}
	return 1
}

// keepOff narrows the lens until it goes only a share of the way to a line. A
// segment that crosses its way is no hindrance.
func (l *lens) keepOff(line []geom.Point, share float64) {
	const (
		samples = 8
		margin  = 1e-3 // of a stretch: at its very ends the lens has no breadth
	)
	for i := range len(l.way) - 1 {
		from, run := l.way[i], l.way[i+1].Sub(l.way[i])
		square := run.Dot(run)
		for k := 1; k < len(line) && square > 0; k++ {
			a, b := line[k-1].Sub(from), line[k].Sub(from)
			s, t := a.Dot(run)/square, b.Dot(run)/square
			if max(s, t) <= margin || min(s, t) >= 1-margin || geom.Crosses(from, l.way[i+1], line[k-1], line[k]) ||
				slices.ContainsFunc(l.way[1:len(l.way)-1], func(p geom.Point) bool { return p == line[k-1] || p == line[k] }) {
				continue
			}
			normal, low, high := run.Unit().Perp(), min(max(s, margin), 1-margin), min(max(t, margin), 1-margin)
			for n := 0.0; n <= samples; n++ {
				at, along := low+float64((high-low)*n/samples), n/samples
				if s != t {
					along = (at - s) / (t - s)
				}
				left, side := a.Lerp(b, along).Dot(normal), 0
				if left < 0 {
					side = 1
				}
				l.room[side] = min(l.room[side], max(share*math.Abs(left)/l.profile(i, at), hairline))
			}
		}
	}
}

// labelPitch returns how far apart, along a normal, parallel edges run that have
// labels between them, or 0. The labels of a pair lie outside it.
func labelPitch(g *scene.Graph, edges []int32, normal geom.Point) (pitch float64) {
	for _, e := range edges {
		if text := g.Edges[e].Label; len(edges) > 2 && !text.Empty() {
			pitch = max(pitch, geom.Extent(text, normal)+lensLabelGaps)
		}
	}
	return pitch
}

// LensLength returns how far apart, in a direction, the centres of two nodes must
// be for the labels of parallel edges to fit between those.
func LensLength(g *scene.Graph, edges []int32, dir geom.Point) float64 {
	return labelPitch(g, edges, dir.Perp()) * float64(len(edges)-1) * 2 / steepestLens
}

// spread gives each edge its lane: evenly round the way if there is room, and
// else more to the side that has it.
func (l *lens) spread(g *scene.Graph, d *scene.Drawing) {
	last, gaps := len(l.way)-1, float64(len(l.Edges)-1)
	normal := l.way[last].Sub(l.way[0]).Unit().Perp()
	pitch := max(lensPitch, labelPitch(g, l.Edges, normal))
	if last > 1 {
		pitch = linePitch
	}
	breadth := min(pitch*gaps, l.room[0]+l.room[1])
	leftmost := min(max(breadth/2, breadth-l.room[1]), l.room[0])
	for i, e := range l.Edges {
		left := leftmost - breadth*float64(i)/gaps
		line, aside, kind := l.lane(left), normal.Mul(left), d.Way(e).Kind
		if last == 1 && math.Abs(left) > hairline/2 && angular(g) && kind == scene.Firm {
			line = []geom.Point{line[0], line[0].Lerp(line[1], 1.0/3).Add(aside), line[1].Lerp(line[0], 1.0/3).Add(aside), line[1]}
		}
		if g.Edges[e].Tail != g.Edges[l.Edges[0]].Tail {
			slices.Reverse(line)
		}
		if len(line) == 2 && math.Abs(left) > 1e-9 {
			d.SetRoute(e, between(geom.Curve{arc(line[0], line[1], aside)}, g, d, e).Route())
		} else {
			d.SetWay(e, scene.Way{Points: line, Kind: kind})
		}
	}
}

// lane returns the way with each corner moved so far to the left.
func (l *lens) lane(left float64) []geom.Point {
	line := slices.Clone(l.way)
	for i := 1; i+1 < len(line); i++ {
		in, out := l.way[i].Sub(l.way[i-1]).Unit(), l.way[i+1].Sub(l.way[i]).Unit()
		line[i] = line[i].Add(in.Add(out).Perp().Mul(left / max(1+in.Dot(out), 1)))
	}
	return line
}

// arc returns the parabola from a to b whose middle is moved by bulge.
func arc(a, b, bulge geom.Point) geom.Cubic {
	c := geom.Line(a, b)
	c[1], c[2] = c[1].Add(bulge.Mul(4.0/3)), c[2].Add(bulge.Mul(4.0/3))
	return c
}
