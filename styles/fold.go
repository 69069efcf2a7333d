package styles

import (
	"cmp"
	"slices"
	"sort"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// foldRow is a piece of a strip. All is in the strip's axes.
type foldRow struct {
	cut     float64   // where it starts
	holds   geom.Rect // before it is moved
	shift   geom.Point
	returns []foldedWay // that come from the row before
}

// foldedWay is a way that passes one cut, in the direction of the ranks.
type foldedWay struct {
	edge          int32
	before, after []geom.Point // both have the point on the cut
	back          bool         // the edge runs the other way
}

// fold returns the drawing in rows that start at the given slices. An edge that
// passes more than one cut loses its way, and later finds a shorter one.
func (s *strip) fold(starts []int) *scene.Drawing {
	g, d := s.g, s.d
	rows := make([]foldRow, len(starts))
	for r, holds := range s.rows(starts) {
		if rows[r].holds = holds; r > 0 {
			rows[r].cut = holds.Min.Y - min(foldLead, (holds.Min.Y-rows[r-1].holds.Max.Y)/2)
		}
	}
	rowAt := func(p geom.Point) int {
		return sort.Search(len(rows)-1, func(r int) bool { return rows[r+1].cut > p.Y })
	}
	p := everything(g, d)
	for e := range int32(len(g.Edges)) {
		var way []geom.Point
		var steps []int // the points that lie in another row than the one before
		for i, at := range s.line(e) {
			if way = append(way, s.Local(at)); i > 0 && rowAt(way[i]) != rowAt(way[i-1]) {
				steps = append(steps, i)
			}
		}
		if len(way) == 0 {
			continue
		}
		first, last := rowAt(way[0]), rowAt(way[len(way)-1])
		if steps == nil {
			if slices.ContainsFunc(d.Route(e).Points, func(at geom.Point) bool { return rowAt(s.Local(at)) != first }) {
				p.edges[e] = omitted // its way strays into another row
			}
			rows[first].holds = rows[first].holds.Union(geom.BoundsOf(way))
			continue
		}
		p.edges[e] = omitted
		if r := max(first, last); len(steps) == 1 && r == min(first, last)+1 && (s.smooth() || d.Way(e).Kind != scene.NoWay) && !g.Edges[e].Invisible {
			w := cutWay(e, way, steps[0], rows[r].cut)
			rows[r].returns = append(rows[r].returns, w)
			rows[r-1].holds = rows[r-1].holds.Union(geom.BoundsOf(w.before))
			rows[r].holds = rows[r].holds.Union(geom.BoundsOf(w.after))
		}
	}
	for r := range rows {
		row := &rows[r]
		if row.shift.Y = -s.slices[starts[r]].Min.Y; r > 0 {
			row.shift.X = rows[r-1].holds.Max.X + rows[r-1].shift.X + s.gutter(len(row.returns)) - row.holds.Min.X
		}
	}
	move := func(at geom.Point) geom.Point { return at.Add(s.Page(rows[rowAt(s.Local(at))].shift)) }
	all := blank(g)
	p.copyTo(all)
	all.Transform(move)
	for r := 1; r < len(rows); r++ {
		s.join(all, &rows[r-1], &rows[r])
		for _, w := range rows[r].returns {
			if d.Labels != nil {
				all.Labels[w.edge] = move(d.Labels[w.edge])
			}
		}
	}
	return all
}

// smooth reports whether edges are curves. Those are folded as they were drawn, since
// a way would be pulled into a slant that skims the rows.
func (s *strip) smooth() bool {
	return s.g.Splines == scene.SplinesSmooth || s.g.Splines == scene.SplinesCurved
}

// line returns the polyline of an edge that is folded.
func (s *strip) line(e int32) []geom.Point {
	if s.smooth() {
		return geom.Flatten(nil, s.trial.Route(e))
	}
	return s.d.Route(e).Points
}

// cutWay cuts a way between its points i-1 and i, where it passes y.
func cutWay(e int32, way []geom.Point, i int, y float64) foldedWay {
	back := way[i].Y < way[i-1].Y
	if back {
		slices.Reverse(way)
		i = len(way) - i
	}
	at := []geom.Point{way[i-1].Lerp(way[i], (y-way[i-1].Y)/(way[i].Y-way[i-1].Y))}
	return foldedWay{e, slices.Concat(way[:i], at), slices.Concat(at, way[i:]), back}
}

// join leads the ways from the end of one row to the start of the next. The one
// that is furthest from the gutter turns outermost at the end, and innermost at the start.
func (s *strip) join(all *scene.Drawing, above, row *foldRow) {
	slices.SortStableFunc(row.returns, func(a, b foldedWay) int { return cmp.Compare(a.after[0].X, b.after[0].X) })
	for i, w := range row.returns {
		inner, outer := float64(foldPitch*float64(i)), float64(foldPitch*float64(len(row.returns)-1-i))
		end := row.cut + above.shift.Y + outer
		gutter := row.holds.Min.X + row.shift.X - s.gutter(1)/2 - inner
		start := -foldStub - inner
		var way []geom.Point
		for _, at := range w.before[:len(w.before)-1] {
			way = append(way, at.Add(above.shift))
		}
		from, to := w.after[0].X+above.shift.X, w.after[0].X+row.shift.X
		way = append(way, geom.Pt(from, end), geom.Pt(gutter, end), geom.Pt(gutter, start), geom.Pt(to, start))
		for _, at := range w.after[1:] {
			way = append(way, at.Add(row.shift))
		}
		for k, at := range way {
			way[k] = s.Page(at)
		}
		if w.back {
			slices.Reverse(way)
		}
		if s.smooth() {
			all.SetRoute(w.edge, geom.Rounded(geom.Simplify(way, curveTolerance), foldRadius).Route())
		} else {
			all.SetWay(w.edge, scene.Way{Points: way, Kind: s.d.Way(w.edge).Kind})
		}
	}
}
