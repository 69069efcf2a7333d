package geom

import "math"

// Resample returns n+1 points that cut a polyline into pieces of equal length.
func Resample(points, line []Point, n int) []Point {
	step, along := Length(line)/float64(n), 0.0
	points = append(points, line[0])
	for i, k := 1, 1; i < len(line); i++ {
		length := line[i-1].Dist(line[i])
		for ; k < n && float64(float64(k)*step) <= along+length; k++ {
			points = append(points, line[i-1].Lerp(line[i], (float64(float64(k)*step)-along)/max(length, 1e-9)))
		}
		along += length
	}
	return append(points, line[len(line)-1])
}

// Fit returns a smooth curve of few cubics that passes within tolerance of the
// points of a polyline, no two of which are the same. It starts and ends in the
// given directions.
//
// It is Schneider's method ("An algorithm for automatically fitting digitized
// curves", Graphics Gems, 1990): one cubic by least squares, improved by Newton
// steps on the parameters, and else two halves cut at the worst point. It takes
// O(n log n) time on smooth lines, and O(n²) at worst.
func Fit(line []Point, first, last Point, tolerance float64) (curve Curve) {
	const hopeless = 8 // times the tolerance: a miss that further Newton steps will not mend
	tangent := func(i int) Point {
		switch i {
		case 0:
			return first
		case len(line) - 1:
			return last
		}
		return line[i+1].Sub(line[i]).Unit().Add(line[i].Sub(line[i-1]).Unit()).Unit()
	}
	ts := make([]float64, len(line))
	for from, stops := 0, []int{len(line) - 1}; len(stops) > 0; {
		to := stops[len(stops)-1]
		c, worst, miss := fitOne(line[from:to+1], tangent(from), tangent(to), ts[:to+1-from], hopeless*tolerance)
		if miss > tolerance {
			stops = append(stops, from+min(max(worst, (to-from+3)/4), (to-from)*3/4))
			continue
		}
		curve, from, stops = append(curve, c), to, stops[:len(stops)-1]
	}
	return curve
}

// fitOne returns the best cubic for some points, and the point that it misses most.
// It stops improving one that misses by more than giveUp. It keeps their parameters in ts.
func fitOne(line []Point, first, last Point, ts []float64, giveUp float64) (c Cubic, worst int, miss float64) {
	const newtonSteps = 3
	a, b, length := line[0], line[len(line)-1], 0.0
	ts[0] = 0
	for i := 1; i < len(line); i++ {
		length += line[i].Dist(line[i-1])
		ts[i] = length
	}
	for i := range ts {
		ts[i] /= length
	}
	for range newtonSteps {
		var uu, uv, vv, ur, vr float64
		for i, t := range ts {
			s := 1 - t
			u, v := first.Mul(3*s*s*t), last.Mul(-3*s*t*t)
			rest := line[i].Sub(a.Lerp(b, float64(t*t*(3-float64(2*t)))))
			uu, uv, vv, ur, vr = uu+u.Dot(u), uv+u.Dot(v), vv+v.Dot(v), ur+u.Dot(rest), vr+v.Dot(rest)
		}
		det := float64(uu*vv) - float64(uv*uv)
		out, in := (float64(ur*vv)-float64(vr*uv))/det, (float64(vr*uu)-float64(ur*uv))/det
		if !(min(out, in) > length/20 && max(out, in) < length) { // which includes too few points
			out, in = length/3, length/3
		}
		c, miss = Cubic{a, a.Add(first.Mul(out)), b.Sub(last.Mul(in)), b}, 0
		// The cubic is a + k1·t + k2·t² + k3·t³.
		k1, k2 := c[1].Sub(a).Mul(3), c[2].Sub(c[1]).Sub(c[1].Sub(a)).Mul(3)
		k3 := b.Sub(a).Sub(k1).Sub(k2)
		for i := 1; i+1 < len(line); i++ {
			t, p := ts[i], line[i].Sub(a)
			off, speed := p.Sub(k3.Mul(t).Add(k2).Mul(t).Add(k1).Mul(t)), k3.Mul(1.5*t).Add(k2).Mul(2*t).Add(k1)
			if square := speed.Dot(speed); square > 0 {
				t = min(max(t+off.Dot(speed)/square, 0), 1)
			}
			ts[i], off = t, p.Sub(k3.Mul(t).Add(k2).Mul(t).Add(k1).Mul(t))
			if square := off.Dot(off); square > miss {
				worst, miss = i, square
			}
		}
		if miss = math.Sqrt(miss); miss > giveUp {
			break
		}
	}
	return c, worst, miss
}
