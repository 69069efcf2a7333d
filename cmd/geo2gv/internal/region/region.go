package region

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
)

// Axes tells what the coordinates of a map are.
type Axes string

// The kinds of coordinates.
const (
	Degrees Axes = "degrees" // longitude and latitude
	YUp     Axes = "y-up"    // projected, as in a GIS
	YDown   Axes = "y-down"  // projected onto a screen
)

// GuessAxes tells the kind of the file's coordinates from their range. It is not
// sure of those that are as small as a screen's but are no degrees.
func (f *File) GuessAxes() (axes Axes, sure bool) {
	const (
		slack  = 1e-3   // degrees by which rounding may carry a point past a pole or the date line
		screen = 10_000 // pixels; maps in metres or feet have larger numbers
	)
	var most orb.Point
	for _, feature := range f.Features {
		if len(feature.Shape) > 0 {
			b := feature.Shape.Bound()
			most = orb.Point{max(most[0], -b.Min[0], b.Max[0]), max(most[1], -b.Min[1], b.Max[1])}
		}
	}
	switch {
	case most[0] <= 360+slack && most[1] <= 90+slack:
		return Degrees, true
	case max(most[0], most[1]) > screen:
		return YUp, true
	case f.Topology:
		return YDown, false
	}
	return YUp, false
}

// A Region is one or more features that belong together.
type Region struct {
	Number     int               // of its largest feature
	Properties map[string]string // likewise
	Surface    float64           // in square kilometres, or in the square of a projected map's unit
	parts      []part            // the largest first
}

// A part is a connected piece of a region. Its longitudes run on past the date line.
type part struct {
	polygon orb.Polygon
	bound   orb.Bound
	centre  orb.Point
	surface float64
}

// size returns the diagonal of the part's bounding box.
func (p *part) size() float64 { return planar.Distance(p.bound.Min, p.bound.Max) }

// Regions returns the regions of the file, and the features that have no surface.
// Features are one region if they have the same id or, without ids, the same properties.
func (f *File) Regions(axes Axes) (regions []*Region, flat []Feature) {
	byKey, largest := map[string]*Region{}, map[*Region]float64{}
	for _, feature := range f.Features {
		var parts []part
		surface := 0.0
		for _, polygon := range feature.Shape {
			if p := newPart(polygon, axes); p.surface > 0 {
				parts, surface = append(parts, p), surface+p.surface
			}
		}
		if parts == nil {
			flat = append(flat, feature)
			continue
		}
		key := feature.Properties["id"]
		if key == "" || key == "-99" { // Natural Earth's mark for a missing code
			key = fmt.Sprintf("%q", feature.Properties)
		}
		r := byKey[key]
		if r == nil || len(feature.Properties) == 0 {
			r = &Region{}
			regions, byKey[key] = append(regions, r), r
		}
		if surface > largest[r] {
			r.Number, r.Properties, largest[r] = feature.Number, feature.Properties, surface
		}
		r.parts, r.Surface = append(r.parts, parts...), r.Surface+surface
	}
	for _, r := range regions {
		slices.SortStableFunc(r.parts, func(a, b part) int { return cmp.Compare(b.surface, a.surface) })
	}
	return regions, flat
}

func newPart(polygon orb.Polygon, axes Axes) part {
	polygon = polygon.Clone()
	var around float64 // the longitude of the outer ring, near which its holes belong
	for i, ring := range polygon {
		switch axes {
		case Degrees:
			if polygon[i] = unwrap(ring, around, i > 0); i == 0 {
				around = polygon[0].Bound().Center()[0]
			}
		case YDown:
			for k := range ring {
				ring[k][1] = -ring[k][1]
			}
		}
	}
	p := part{polygon: polygon, bound: polygon.Bound()}
	p.centre, p.surface = planar.CentroidArea(polygon)
	if !p.bound.Contains(p.centre) { // a ring that crosses itself can put it anywhere
		p.centre = p.bound.Center()
	}
	if axes == Degrees && p.surface > 0 {
		p.surface = geo.Area(polygon) / 1e6
	}
	return p
}

// turns returns the multiple of 360 degrees that is nearest to an angle.
func turns(degrees float64) float64 { return 360 * math.Round(degrees/360) }

// unwrap returns a ring whose longitudes do not jump at the date line. One that
// goes round a pole is closed through that pole. A hole is put near the longitude around.
func unwrap(ring orb.Ring, around float64, hole bool) orb.Ring {
	even := ring.Clone()
	if hole {
		even[0][0] -= turns(even[0][0] - around)
	}
	for i := 1; i < len(even); i++ {
		even[i][0] -= turns(even[i][0] - even[i-1][0])
	}
	if first, last := even[0], even[len(even)-1]; math.Abs(last[0]-first[0]) > 180 {
		pole := math.Copysign(90, even.Bound().Center()[1])
		even = append(even, orb.Point{last[0], pole}, orb.Point{first[0], pole}, first)
	}
	if planar.Area(even) == 0 { // a belt round the globe, given by its four corners
		return ring
	}
	return even
}
