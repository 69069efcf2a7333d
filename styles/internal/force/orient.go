package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
)

// Points are complex numbers here: multiplying by a unit vector turns.
func times(a, b geom.Point) geom.Point  { return geom.Pt(conjugate(a).Dot(b), conjugate(a).Cross(b)) }
func conjugate(a geom.Point) geom.Point { return geom.Pt(a.X, -a.Y) }

// root returns the unit vector at half the angle of a.
func root(a geom.Point) geom.Point {
	if sum := a.Unit().Add(geom.Pt(1, 0)); sum.Len() > 1e-9 {
		return sum.Unit()
	}
	return geom.Pt(0, 1)
}

// orient turns and mirrors the layout: to match the file's positions if it has
// any; else so that a lattice is upright, and a long drawing lies on its side.
func (w *layout) orient() {
	var centre geom.Point
	for _, p := range w.at[:len(w.g.Nodes)] {
		centre = centre.Add(p.Mul(1 / float64(len(w.g.Nodes))))
	}
	w.transform(func(p geom.Point) geom.Point { return p.Sub(centre) })
	if len(w.g.Clusters) > 0 {
		return
	}
	by, mirrored, ok := w.toHints()
	if !ok {
		by = w.upright()
	}
	w.transform(func(p geom.Point) geom.Point {
		if mirrored {
			p = conjugate(p)
		}
		return times(p, by)
	})
	if !ok {
		w.reflect()
	}
}

// toHints returns the turn, after mirroring or not, that brings the nodes
// nearest to the file's positions.
func (w *layout) toHints() (by geom.Point, mirrored, ok bool) {
	var mean, straight, flipped geom.Point
	count := 0.0
	for _, h := range w.g.Hints {
		if !math.IsNaN(h.X) {
			count++
			mean = mean.Lerp(h, 1/count)
		}
	}
	for v, h := range w.g.Hints {
		if !math.IsNaN(h.X) {
			straight, flipped = straight.Add(times(h.Sub(mean), conjugate(w.at[v]))), flipped.Add(times(h.Sub(mean), w.at[v]))
		}
	}
	if flipped.Len() > 1.001*straight.Len() {
		return flipped.Unit(), true, true
	}
	return straight.Unit(), false, straight.Len() > 0
}

func (w *layout) upright() geom.Point {
	var lattice, long geom.Point
	var spread, longest float64
	level := geom.Pt(1, 0)
	for _, s := range w.segments {
		a, b := w.line(s)
		d := b.Sub(a).Unit()
		lattice = lattice.Add(times(times(d, d), times(d, d)))
		if a.Dist(b) > longest*1.01 {
			longest, level = a.Dist(b), d
		}
	}
	for _, p := range w.at {
		long, spread = long.Add(times(p, p)), spread+p.Dot(p)
	}
	switch {
	case lattice.Len() > latticeShare*float64(len(w.segments)), len(w.at) > RelaxLimit && lattice.Len() > looseLatticeShare*float64(len(w.segments)):
		level = root(root(lattice))
		if long.Dot(times(level, level)) < 0 {
			level = level.Perp()
		}
	case long.Len() > elongation*spread:
		level = root(long)
	}
	if w.g.Ratio > 1 {
		level = level.Perp()
	}
	return conjugate(level)
}

// reflect mirrors the layout, on either axis, so that ports face their edges,
// arrows point along rankdir, and the file reads from the top left.
func (w *layout) reflect() {
	var want geom.Point // positive on an axis that is the right way round
	agree := func(is, should geom.Point) { want = want.Add(geom.Pt(float64(is.X*should.X), float64(is.Y*should.Y))) }
	for _, e := range w.g.Edges {
		d := w.at[e.Head].Sub(w.at[e.Tail]).Unit()
		if w.g.Directed {
			agree(d, w.g.RankDir.Normal())
		}
		if node := w.g.Nodes[e.Tail]; finish.IsPort(e.TailPort) {
			agree(d.Mul(2), finish.ExitOf(e.TailPort, node.Shape, node.Size, d).At.Unit())
		}
		if node := w.g.Nodes[e.Head]; finish.IsPort(e.HeadPort) {
			agree(d.Mul(-2), finish.ExitOf(e.HeadPort, node.Shape, node.Size, d.Mul(-1)).At.Unit())
		}
	}
	agree(w.at[0].Unit(), geom.Pt(-0.01, 0.01))
	for _, s := range w.segments { // the long side of a polyhedron is its base
		if a, b := w.line(s); a.Dist(b) > 1.6*s.length && math.Abs(b.Sub(a).Unit().Y) < 0.05 {
			agree(a.Unit(), geom.Pt(0, -0.1))
		}
	}
	w.transform(func(p geom.Point) geom.Point {
		return geom.Pt(p.X*math.Copysign(1, want.X), p.Y*math.Copysign(1, want.Y))
	})
}

// snapToLattice makes a layout whose segments are all nearly upright or level exactly
// so, with its rows and columns evenly spaced.
func (w *layout) snapToLattice() {
	if len(w.g.Clusters) > 0 || len(w.segments) < len(w.at) && len(w.at) <= RelaxLimit && len(w.at) > 3 {
		return
	}
	tolerance := latticeSine
	if len(w.at) > RelaxLimit { // such a layout has not been relaxed
		tolerance = looseLatticeSine
	}
	squared := make([]geom.Point, len(w.at))
	for _, axis := range [...]geom.Point{{X: 1}, {Y: 1}} {
		lines, p := sets.New(len(w.at)), netsimplex.New(len(w.at))
		var along []segment
		for _, s := range w.segments {
			a, b := w.line(s)
			switch d := b.Sub(a).Unit(); {
			case math.Abs(d.Dot(axis)) < tolerance:
				lines.Union(s.ends[0], s.ends[1])
			case math.Abs(d.Cross(axis)) >= tolerance:
				return
			case d.Dot(axis) < 0:
				s.ends[0], s.ends[1] = s.ends[1], s.ends[0]
				fallthrough
			default:
				along = append(along, s)
			}
		}
		for _, s := range along {
			need := w.extent(s.ends[0], axis) + w.extent(s.ends[1], axis) + w.visibleLength(s.bundle, axis)
			p.Apart(lines.Find(s.ends[0]), lines.Find(s.ends[1]), int32(max(s.length, need)), 1)
		}
		x, ok := p.Solve(1000)
		if !ok {
			return
		}
		for v := range squared {
			squared[v] = squared[v].Add(axis.Mul(float64(x[lines.Find(int32(v))])))
		}
	}
	w.at, squared = squared, w.at
	if w.countCrossings(0) > 0 {
		w.at = squared
	}
}
