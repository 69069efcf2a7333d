package force

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/netsimplex"
	"github.com/dot-canon/dot-canon/internal/sets"
)

// latticeOf returns in how many directions the edges run if they form a lattice,
// 4 or 6, and one of those directions; or 0.
func (w *layout) latticeOf() (fold int, axis geom.Point) {
	var four, six geom.Point
	for _, s := range w.segments {
		a, b := w.line(s)
		d := b.Sub(a).Unit()
		two := times(d, d)
		four, six = four.Add(times(two, two)), six.Add(times(two, times(two, two)))
	}
	enough := latticeShare * float64(len(w.segments))
	if len(w.at) > RelaxLimit {
		enough = looseLatticeShare * float64(len(w.segments))
	}
	switch {
	case four.Len() > max(enough, six.Len()-1e-6):
		return 4, root(root(four))
	case six.Len() > enough && len(w.segments) >= len(w.at):
		axis = geom.Pt(1, 0)
		for range newtonRounds { // toward the sixth root
			two := times(axis, axis)
			miss := times(conjugate(times(two, times(two, two))), six.Unit())
			axis = times(axis, root(root(root(miss)))).Unit()
		}
		return 6, axis
	}
	return 0, axis
}

// nearestOf returns the one nearest to d of fold directions, the first of them axis.
func nearestOf(fold int, axis, d geom.Point) (index int, nearest geom.Point) {
	step := geom.Turn(1 / float64(fold))
	for i := range fold {
		if i == 0 || axis.Dot(d) > nearest.Dot(d) {
			index, nearest = i, axis
		}
		axis = times(axis, step)
	}
	return index, nearest
}

// snapToLattice makes a layout that is nearly a lattice exactly one.
func (w *layout) snapToLattice() {
	if len(w.g.Clusters) > 0 || w.crossings > 0 || w.symmetry != nil {
		return
	}
	if fold, axis := w.latticeOf(); fold == 6 && w.given == nil {
		w.snapToTriangles(axis)
	} else if fold == 4 {
		w.snapToSquares()
	}
}

// snapToTriangles puts the nodes on a lattice of equilateral triangles, of which
// a honeycomb is a part, if every edge can be one step of it.
func (w *layout) snapToTriangles(axis geom.Point) {
	axis = nearestAxis(axis)
	steps := [6][2]int32{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}
	cells, reached := make([][2]int32, len(w.at)), make([]bool, len(w.at))
	reached[0] = true
	var side, sum float64
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, j := range w.incident[v] {
			s := w.segments[j]
			u := s.far(v)
			i, dir := nearestOf(6, axis, w.at[u].Sub(w.at[v]))
			cell := [2]int32{cells[v][0] + steps[i][0], cells[v][1] + steps[i][1]}
			if reached[u] && cells[u] != cell {
				return
			}
			if !reached[u] {
				cells[u], reached[u], queue = cell, true, append(queue, u)
			}
			side, sum = max(side, w.extent(u, dir)+w.extent(v, dir)+w.visibleLength(s.bundle, dir)), sum+w.at[u].Dist(w.at[v])
		}
	}
	mean := sum / float64(2*len(w.segments))
	if side > latticeGrowth*mean {
		return
	}
	first := axis.Mul(math.Ceil(max(side, mean)/2) * 2)
	snapped := make([]geom.Point, len(w.at))
	for v, cell := range cells {
		snapped[v] = first.Mul(float64(cell[0])).Add(times(first, geom.Turn(1.0/6)).Mul(float64(cell[1])))
	}
	w.tryPlaces(snapped)
}

// nearestAxis returns the axis that one of the six directions from d lies nearest to.
func nearestAxis(d geom.Point) geom.Point {
	_, level := nearestOf(6, d, geom.Pt(1, 0))
	if _, upright := nearestOf(6, d, geom.Pt(0, 1)); upright.Y > level.X {
		return geom.Pt(0, 1)
	}
	return geom.Pt(1, 0)
}

// tryPlaces moves the vertices to the given places, unless edges would cross there.
func (w *layout) tryPlaces(at []geom.Point) {
	old := w.at
	w.at = at
	if w.countCrossings(0) > 0 {
		w.at = old
	}
}

// snapToSquares makes a layout whose segments are all nearly upright or level exactly
// so, with its rows and columns evenly spaced.
func (w *layout) snapToSquares() {
	if len(w.segments) < len(w.at) && len(w.at) <= RelaxLimit && len(w.at) > 3 {
		return
	}
	tolerance := latticeSine
	if len(w.at) > RelaxLimit { // such a layout has not been relaxed
		tolerance = looseLatticeSine
	}
	squared := make([]geom.Point, len(w.at))
	for _, axis := range [...]geom.Point{{X: 1}, {Y: 1}} {
		lines, p := sets.New(len(w.at)), netsimplex.New(len(w.at))
		var along, given []segment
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
			if w.hasLen(s.bundle) {
				given = append(given, s)
			}
			need := w.extent(s.ends[0], axis) + w.extent(s.ends[1], axis) + w.visibleLength(s.bundle, axis)
			p.Apart(lines.Find(s.ends[0]), lines.Find(s.ends[1]), int32(max(s.length, need)), 1)
		}
		x, ok := p.Solve(1000)
		if !ok {
			return
		}
		for _, s := range given {
			if float64(x[lines.Find(s.ends[1])]-x[lines.Find(s.ends[0])]) > latticeGrowth*s.length {
				return
			}
		}
		for v := range squared {
			squared[v] = squared[v].Add(axis.Mul(float64(x[lines.Find(int32(v))])))
		}
	}
	w.tryPlaces(squared)
}
