package geom

// Length returns the length of a polyline.
func Length(line []Point) (length float64) {
	for i := 1; i < len(line); i++ {
		length += line[i].Dist(line[i-1])
	}
	return length
}

// PointAlong returns the point so far along a polyline, and its direction there.
func PointAlong(line []Point, distance float64) (at, dir Point) {
	for ; len(line) > 2 && distance > line[0].Dist(line[1]); line = line[1:] {
		distance -= line[0].Dist(line[1])
	}
	dir = line[min(1, len(line)-1)].Sub(line[0]).Unit()
	return line[0].Add(dir.Mul(distance)), dir
}

// Along returns the point a share of the way along a polyline, and its direction there.
func Along(line []Point, share float64) (at, dir Point) {
	return PointAlong(line, float64(share*Length(line)))
}

// BoundsOf returns the least rectangle that holds some points. It compares by hand,
// since min and max are several times slower.
func BoundsOf(points []Point) Rect {
	r := Nothing()
	for _, p := range points {
		if p.X < r.Min.X {
			r.Min.X = p.X
		}
		if p.X > r.Max.X {
			r.Max.X = p.X
		}
		if p.Y < r.Min.Y {
			r.Min.Y = p.Y
		}
		if p.Y > r.Max.Y {
			r.Max.Y = p.Y
		}
	}
	return r
}

// Simplify drops, in place, the corners of a polyline that lie within tolerance
// of the segment between their neighbours.
func Simplify(line []Point, tolerance float64) []Point {
	kept := line[:1]
	for i := 1; i < len(line); i++ {
		if i+1 < len(line) {
			if on, _ := Nearest(line[i], kept[len(kept)-1], line[i+1]); on.Dist(line[i]) < tolerance {
				continue
			}
		}
		kept = append(kept, line[i])
	}
	return kept
}
