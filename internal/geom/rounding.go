package geom

import "slices"

// Corner is a corner of a path, with the radius to round it by.
type Corner struct {
	At     Point
	Radius float64
}

// CornersAt returns the path through points, all to be rounded alike.
func CornersAt(points []Point, radius float64) []Corner {
	path := make([]Corner, len(points))
	for i, p := range points {
		path[i] = Corner{p, radius}
	}
	return path
}

// Rounded returns the polyline through corners with each corner rounded.
func Rounded(corners []Point, radius float64) Curve {
	return CurveThrough(CornersAt(corners, radius), 0, 0, false)
}

// CurveThrough returns the line along a path, with its corners rounded unless
// sharp. So much of its first and last segment stays straight, for arrowheads.
func CurveThrough(path []Corner, first, last float64, sharp bool) Curve {
	const (
		roundness = 0.6 // of the way to a corner that control points lie: about a circle's
		lopsided  = 4   // the most that a rounding may reach further one way than the other
	)
	end := path[len(path)-1].At
	path = slices.CompactFunc(path, func(a, b Corner) bool { return a.At.Dist(b.At) < 0.01 })
	var c Curve
	at := path[0].At
	for i := 1; i+1 < len(path); i++ {
		p, back, on := path[i].At, path[i-1].At.Sub(path[i].At), path[i+1].At.Sub(path[i].At)
		before, after := back.Len()/2, on.Len()/2
		if i == 1 && first > 0 {
			before = max(back.Len()-first, 0)
		}
		if i+2 == len(path) && last > 0 {
			after = max(on.Len()-last, 0)
		}
		reach := min(path[i].Radius, lopsided*before, lopsided*after)
		if sharp {
			reach = 0
		}
		in, out := p.Add(back.Unit().Mul(min(reach, before))), p.Add(on.Unit().Mul(min(reach, after)))
		if at.Dist(in) > 0.01 {
			c = append(c, Line(at, in))
		}
		if reach > 0 {
			c = append(c, Cubic{in, in.Lerp(p, roundness), out.Lerp(p, roundness), out})
		}
		at = out
	}
	if len(c) > 0 && at.Dist(end) < 0.01 {
		return c
	}
	return append(c, Line(at, end))
}
