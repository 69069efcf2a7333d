package region

import (
	"cmp"
	"maps"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// A Border joins two regions of a map, by their indexes, of which A is the lower.
type Border struct {
	A, B int
	// Detached tells that they meet only at an exclave or an overseas part, which a
	// map with one room for each region cannot show.
	Detached bool
}

const (
	// usualSnap is the distance within which two outlines count as one, as a share
	// of the size of the smaller part. It absorbs the rounding of coordinates.
	usualSnap = 2e-4
	// leastBorder is the length, in such distances, up to which outlines meet in a point.
	leastBorder = 4
)

// A partID names a part of a region.
type partID struct{ region, part int }

// A segment is a side of a part's outline.
type segment struct {
	from, to geom.Point
	of       partID
}

// Borders returns the pairs of regions whose outlines run together for a stretch,
// in order. The outlines need not have the same corners. They may be snap apart, in
// the map's units; if that is 0, only as far as rounding explains.
//
// Each side is compared with those near it in a grid, so the time is about linear.
func (m Map) Borders(snap float64) []Border {
	reach := func(id partID) float64 {
		return cmp.Or(snap, usualSnap*m.Regions[id.region].parts[id.part].size())
	}
	segments, length := m.segments()
	index := geom.NewIndex(max(length/float64(max(len(segments), 1)), snap, 1e-9))
	shared := map[[2]partID]float64{}
	for _, s := range segments {
		box, own := geom.Span(s.from, s.to), reach(s.of)
		for i := range index.Near(box.Grow(own)) {
			if earlier := segments[i]; earlier.of.region != s.of.region {
				if along := s.along(earlier, min(own, reach(earlier.of))); along > 0 {
					shared[[2]partID{earlier.of, s.of}] += along
				}
			}
		}
		index.Add(box)
	}
	known := map[partID]bool{}
	detached := func(id partID) bool {
		if _, ok := known[id]; !ok {
			known[id] = m.detached(m.Regions[id.region], id.part)
		}
		return known[id]
	}
	borders := map[[2]int]Border{}
	for pair, along := range shared {
		a, b := pair[0], pair[1]
		key := [2]int{a.region, b.region}
		if old, ok := borders[key]; along > leastBorder*min(reach(a), reach(b)) && (!ok || old.Detached) {
			borders[key] = Border{a.region, b.region, detached(a) || detached(b)}
		}
	}
	return slices.SortedFunc(maps.Values(borders), func(p, q Border) int { return cmp.Or(p.A-q.A, p.B-q.B) })
}

// segments returns the sides of all outlines, region by region, and their total length.
func (m Map) segments() (segments []segment, length float64) {
	for i, r := range m.Regions {
		for k, p := range r.parts {
			for _, ring := range p.polygon {
				for j := 1; j < len(ring); j++ {
					s := segment{geom.Pt(ring[j-1][0], ring[j-1][1]), geom.Pt(ring[j][0], ring[j][1]), partID{i, k}}
					if m.Axes == Degrees { // the date line itself goes to the west
						middle := (s.from.X + s.to.X) / 2
						back := geom.Pt(turns(middle+180-eastOf(-180, middle)), 0)
						s.from, s.to = s.from.Sub(back), s.to.Sub(back)
					}
					if s.from != s.to {
						segments, length = append(segments, s), length+s.from.Dist(s.to)
					}
				}
			}
		}
	}
	return segments, length
}

// along returns the length of the stretch of s that t runs beside, if t stays within
// reach for all of it, and else 0.
func (s segment) along(t segment, reach float64) float64 {
	way := s.to.Sub(s.from).Unit()
	local := func(p geom.Point) geom.Point { return geom.Pt(way.Dot(p.Sub(s.from)), way.Cross(p.Sub(s.from))) }
	a, b := local(t.from), local(t.to)
	start, end := max(min(a.X, b.X), 0), min(max(a.X, b.X), s.from.Dist(s.to))
	if start >= end {
		return 0
	}
	for _, x := range [2]float64{start, end} {
		if y := a.Lerp(b, (x-a.X)/(b.X-a.X)).Y; max(y, -y) > reach {
			return 0
		}
	}
	return end - start
}
