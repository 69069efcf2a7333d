package region

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// A Map is the regions that are to be drawn together.
type Map struct {
	Regions []*Region
	Axes    Axes
}

// near returns p, moved by whole turns of the globe to lie as near to q as it can.
func (m Map) near(p, q orb.Point) orb.Point {
	if m.Axes == Degrees {
		p[0] -= turns(p[0] - q[0])
	}
	return p
}

// nearest returns the corner of a part that is nearest to q.
func (m Map) nearest(p *part, q orb.Point) orb.Point {
	best := m.near(p.polygon[0][0], q)
	for _, corner := range p.polygon[0] {
		if corner = m.near(corner, q); planar.DistanceSquared(corner, q) < planar.DistanceSquared(best, q) {
			best = corner
		}
	}
	return best
}

// detached reports whether a part of region r is an exclave or lies overseas: the
// shortest way to the region's largest part is long, or leads mostly over other regions.
func (m Map) detached(r *Region, index int) bool {
	const (
		overseas = 2  // times the size of the largest part; an archipelago stays within this
		samples  = 16 // points on the way that are tested
	)
	if index == 0 {
		return false
	}
	main, other := &r.parts[0], &r.parts[index]
	from := m.nearest(other, m.nearest(main, other.centre))
	to := m.nearest(main, from)
	if planar.Distance(from, to) > overseas*main.size() {
		return true
	}
	abroad := 0
	for k := range samples {
		t := (float64(k) + 0.5) / samples
		at := orb.Point{from[0] + float64(t*(to[0]-from[0])), from[1] + float64(t*(to[1]-from[1]))}
		if from != to && slices.ContainsFunc(m.Regions, func(o *Region) bool { return o != r && m.contains(o, at) }) {
			abroad++
		}
	}
	return abroad > samples/2
}

func (m Map) contains(r *Region, at orb.Point) bool {
	return slices.ContainsFunc(r.parts, func(p part) bool {
		at := m.near(at, p.bound.Center())
		return p.bound.Contains(at) && planar.PolygonContains(p.polygon, at)
	})
}

// centre returns the centroid of a region's large parts, but for those that are detached.
func (m Map) centre(r *Region) orb.Point {
	const large = 0.1 // of the surface
	var sum orb.Point
	weight := 0.0
	for i, p := range r.parts {
		if i == 0 || p.surface >= large*r.Surface && !m.detached(r, i) {
			at := m.near(p.centre, r.parts[0].centre)
			sum = orb.Point{sum[0] + float64(at[0]*p.surface), sum[1] + float64(at[1]*p.surface)}
			weight += p.surface
		}
	}
	return orb.Point{sum[0] / weight, sum[1] / weight}
}

// Centres returns the centre of each region on a plane with y pointing up. Degrees
// get the equirectangular projection that is true at their mean latitude.
func (m Map) Centres() []orb.Point {
	centres := make([]orb.Point, len(m.Regions))
	latitude := 0.0
	for i, r := range m.Regions {
		centres[i] = m.centre(r)
		latitude += centres[i][1] / float64(len(centres))
	}
	if m.Axes != Degrees || len(centres) == 0 {
		return centres
	}
	west := westEdge(centres)
	for i, c := range centres {
		centres[i][0] = eastOf(west, c[0]) * math.Cos(latitude*math.Pi/180)
	}
	return centres
}

// eastOf returns how many degrees, from 0 to 360, a longitude lies east of another.
func eastOf(west, longitude float64) float64 {
	return longitude - west - float64(360*math.Floor((longitude-west)/360))
}

// westEdge returns the meridian at which the globe is cut open: in the middle of
// the widest gap between the centres or, for a map of the world, at the Bering Strait.
func westEdge(centres []orb.Point) float64 {
	const (
		beringStrait = -169
		leastGap     = 90 // degrees; a map with no such gap shows the world
	)
	longitudes := make([]float64, len(centres))
	for i, c := range centres {
		longitudes[i] = eastOf(0, c[0])
	}
	slices.Sort(longitudes)
	edge, widest, before := float64(beringStrait), float64(leastGap), longitudes[len(longitudes)-1]-360
	for _, longitude := range longitudes {
		if longitude-before > widest {
			edge, widest = (longitude+before)/2, longitude-before
		}
		before = longitude
	}
	return edge
}
