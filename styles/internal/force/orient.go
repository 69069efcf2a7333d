package force

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/route"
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
// any; else so that ports face their edges, a lattice is level, and a long
// drawing lies on its side. What that leaves open follows the order of the file.
func (w *layout) orient() {
	var centre geom.Point
	for _, p := range w.at[:len(w.g.Nodes)] {
		centre = centre.Add(p.Mul(1 / float64(len(w.g.Nodes))))
	}
	w.transform(func(p geom.Point) geom.Point { return p.Sub(centre) })
	if len(w.g.Clusters) > 0 {
		return
	}
	if s, ok := fit(w.at, w.g.Hints, true); ok {
		s.by, s.shift = s.by.Unit(), geom.Point{}
		w.transform(s.apply)
		return
	}
	ported := slices.ContainsFunc(w.g.Edges, scene.HasPort)
	best, most := similarity{by: geom.Pt(1, 0)}, math.Inf(-1)
	for _, level := range w.levels(ported) {
		for i := range uint64(4) {
			s := similarity{by: conjugate(level).Mul(float64(1 - 2*int(i&1)))}
			if i >= 2 {
				s.by, s.mirrored = conjugate(s.by), true
			}
			if merit := w.merit(s, ported); merit > most+1e-6 {
				best, most = s, merit
			}
		}
	}
	w.transform(best.apply)
}

// similarity mirrors, then turns and scales by a complex factor, then shifts.
type similarity struct {
	mirrored  bool
	by, shift geom.Point
}

func (s similarity) apply(p geom.Point) geom.Point {
	if s.mirrored {
		p = conjugate(p)
	}
	return times(p, s.by).Add(s.shift)
}

// fit returns the similarity that brings points nearest to their targets, by
// Procrustes' method. Unknown points and targets are left out. Unless it may
// turn, it only scales and shifts. It fails if they are too few to tell.
func fit(points, targets []geom.Point, mayTurn bool) (s similarity, ok bool) {
	var from, to, straight, flipped geom.Point
	var count, spread float64
	known := func(v int) bool { return !unknown(points[v]) && !unknown(targets[v]) }
	for v, target := range targets {
		if known(v) {
			count++
			from, to = from.Lerp(points[v], 1/count), to.Lerp(target, 1/count)
		}
	}
	for v, target := range targets {
		if p, q := points[v].Sub(from), target.Sub(to); known(v) {
			straight, flipped, spread = straight.Add(times(q, conjugate(p))), flipped.Add(times(q, p)), spread+p.Dot(p)
		}
	}
	switch {
	case !mayTurn:
		s.by = geom.Pt(straight.X/spread, 0)
	case flipped.Len() > 1.001*straight.Len():
		s.by, s.mirrored = flipped.Mul(1/spread), true
	default:
		s.by = straight.Mul(1 / spread)
	}
	ok = s.by.Len() > 0 && (mayTurn || s.by.X > 0)
	if !ok {
		s = similarity{by: geom.Pt(1, 0)}
	}
	s.shift = to.Sub(s.apply(from))
	return s, ok
}

// levels returns the directions in the layout that may become level.
func (w *layout) levels(ported bool) (levels []geom.Point) {
	var long geom.Point
	var spread, longest float64
	for _, p := range w.at {
		long, spread = long.Add(times(p, p)), spread+p.Dot(p)
	}
	if w.g.Ratio > 1 {
		long = long.Mul(-1)
	}
	if s := w.symmetry; s != nil && s.mirror != nil && !ported {
		return []geom.Point{root(s.reflection(w.at[:len(w.g.Nodes)])).Perp()} // the axis stands upright
	}
	if fold, axis := w.latticeOf(); fold > 0 {
		return w.latticeLevels(fold, axis, ported)
	}
	if ported {
		for i := range portTurns {
			levels = append(levels, geom.Turn(float64(i)/(2*portTurns)))
		}
		return levels
	}
	if long.Len() > elongation*spread {
		return []geom.Point{root(long)}
	}
	if len(w.segments) < len(w.at) && len(w.at) > leastKnown { // a round tree has no outline to speak of
		early, _ := w.earlyNodes(similarity{by: geom.Pt(1, 0)})
		return []geom.Point{times(early.Unit(), geom.Pt(-1, -1).Unit())}
	}
	// A round drawing stands on the longest side of its outline.
	hull := convexHull(w.at)
	for i, p := range hull {
		longest = max(longest, p.Dist(hull[(i+1)%len(hull)]))
	}
	for i, p := range hull {
		if q := hull[(i+1)%len(hull)]; p.Dist(q) >= nearlyLongest*longest {
			levels = append(levels, q.Sub(p).Unit())
		}
	}
	return levels
}

// latticeLevels returns the directions that leave one of a lattice's level or
// upright: all of them, or those that take the least page and lay it on its side.
func (w *layout) latticeLevels(fold int, axis geom.Point, all bool) (levels []geom.Point) {
	turns := [...]int{4: 4, 6: 12}[fold]
	pages := make([]float64, turns/2)
	for i := range pages {
		levels = append(levels, times(axis, geom.Turn(float64(i)/float64(turns))))
		box := geom.Nothing()
		for _, p := range w.at {
			box = box.With(times(p, conjugate(levels[i])))
		}
		box = box.Grow(w.unit / 2)
		pages[i] = box.W() * box.H()
		if tall := box.H() / box.W(); w.g.Ratio > 1 && tall < 1/nearlyLeast || w.g.Ratio <= 1 && tall > nearlyLeast {
			pages[i] *= 2
		}
	}
	var kept []geom.Point
	for i, level := range levels {
		if all || pages[i] <= nearlyLeast*slices.Min(pages) {
			kept = append(kept, level)
		}
	}
	return kept
}

// convexHull returns the corners of the hull, by Andrew's monotone chain.
func convexHull(points []geom.Point) (hull []geom.Point) {
	points = slices.SortedFunc(slices.Values(points), func(p, q geom.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	for range 2 {
		from := len(hull)
		for _, p := range points {
			for n := len(hull); n >= from+2 && hull[n-1].Sub(hull[n-2]).Cross(p.Sub(hull[n-1])) <= 0; n-- {
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return hull
}

// merit rates a way to turn the layout. Most of all ports should face their
// edges, then arrows point along rankdir, a polyhedron stand on its base, and the
// file read from the top left, first across and then down.
func (w *layout) merit(s similarity, ported bool) (sum float64) {
	for i := 0; i < len(w.g.Edges) && (ported || w.g.Directed); i++ {
		e := w.g.Edges[i]
		d := s.apply(w.at[e.Head].Sub(w.at[e.Tail])).Unit()
		if w.g.Directed && e.Tail != e.Head {
			sum += d.Dot(w.g.RankDir.Normal())
		}
		for k, port := range [...]*scene.Port{e.TailPort, e.HeadPort} {
			if node := w.g.Nodes[[...]int32{e.Tail, e.Head}[k]]; scene.IsPort(port) && e.Tail != e.Head {
				x := route.ExitOf(port, node.Shape, node.Size, d) // its place tells the order of cells on one side
				sum += float64(portMerit / 2 * d.Dot(x.Side.Normal().Add(x.At.Unit())))
			}
			d = d.Mul(-1)
		}
	}
	early, earliest := w.earlyNodes(s)
	all, size := geom.Nothing(), 1.0
	for _, p := range w.at[:len(w.g.Nodes)] {
		all, size = all.With(s.apply(p)), max(size, p.Len())
	}
	corner := geom.Pt(-1, 1)
	if w.req.Seed != 0 {
		corner = times(corner, geom.Turn(float64(w.req.Seed%1000)*goldenAngle))
	}
	if w.polyhedral && all.Center().Y > baseShare*size { // more of it lies above its centre than below
		sum += baseMerit
	}
	return sum + float64(orderMerit*(early.Unit().Dot(geom.Pt(corner.X/2, corner.Y))+earliest.Unit().Dot(corner)))
}

// earlyNodes returns two sums of the nodes' places, after s: one that weighs the
// early ones a little more, and one in which hardly any but the first count.
func (w *layout) earlyNodes(s similarity) (early, earliest geom.Point) {
	for v, p := range w.at[:len(w.g.Nodes)] {
		weight := 1 / float64(v+1)
		early, earliest = early.Add(s.apply(p).Mul(weight)), earliest.Add(s.apply(p).Mul(weight*weight*weight))
	}
	return early, earliest
}
