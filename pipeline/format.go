package pipeline

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"github.com/dot-canon/dot-canon/internal/geom"
)

func hundredths(x float64) float64 { return math.Round(x*100) / 100 }

// appendWhole appends n in decimal. Numbers are most of what is written, so it finds
// up to eight digits side by side in the bytes of one word, several times as fast as strconv.
func appendWhole(buf []byte, n uint64) []byte {
	if n >= 1e8 {
		return strconv.AppendUint(buf, n, 10)
	}
	// Each step halves every group of digits. It divides by a product and a shift,
	// and keeps the quotient in the lower half of the group, the remainder in the upper.
	fours := n/1e4 | n%1e4<<32
	hundreds := fours * 10486 >> 20 & 0x0000007f_0000007f
	twos := hundreds | (fours-100*hundreds)<<16
	tens := twos * 103 >> 10 & 0x000f_000f_000f_000f
	digits := tens | (twos-10*tens)<<8
	zeros := min(bits.TrailingZeros64(digits)/8, 7) // leading ones
	buf = binary.LittleEndian.AppendUint64(buf, (digits|0x30303030_30303030)>>(8*zeros))
	return buf[:len(buf)-zeros]
}

// appendFixed appends x with at most the decimals that unit, a power of ten, has zeros.
func appendFixed(buf []byte, x float64, unit uint64) []byte {
	scaled := uint64(float64(math.Abs(x)*float64(unit)) + 0.5)
	if x < 0 && scaled > 0 {
		buf = append(buf, '-')
	}
	buf = appendWhole(buf, scaled/unit)
	if rest := scaled % unit; rest > 0 {
		for buf = append(buf, '.'); rest > 0; rest %= unit {
			unit /= 10
			buf = append(buf, byte('0'+rest/unit))
		}
	}
	return buf
}

// appendNumber appends x to two decimals. It is appendFixed for the common
// case, without its divisions.
func appendNumber(buf []byte, x float64) []byte {
	if x < 0 {
		return appendFixed(buf, x, 100)
	}
	scaled := uint64(float64(x*100) + 0.5)
	buf = appendWhole(buf, scaled/100)
	switch rest := byte(scaled % 100); {
	case rest == 0:
		return buf
	case rest%10 == 0:
		return append(buf, '.', '0'+rest/10)
	default:
		return append(buf, '.', '0'+rest/10, '0'+rest%10)
	}
}

func appendInches(buf []byte, points float64) []byte { return appendFixed(buf, points/72, 100_000) }

func appendPoint(buf []byte, p geom.Point) []byte {
	return appendNumber(append(appendNumber(buf, p.X), ','), p.Y)
}

func appendRect(buf []byte, r geom.Rect) []byte {
	return appendPoint(append(appendPoint(buf, r.Min), ','), r.Max)
}

func appendInts(buf []byte, values []int32) []byte {
	for i, v := range values {
		if i > 0 {
			buf = append(buf, ',')
		}
		buf = strconv.AppendInt(buf, int64(v), 10)
	}
	return buf
}

// appendSpline appends a route as the value of an edge's pos, with the lengths
// of its arrowheads cut off its ends.
func appendSpline(buf []byte, route geom.Route, tailArrow, headArrow float64) []byte {
	var space [8]geom.Cubic
	curves := space[:0]
	if points := route.Points; route.Curved {
		for i := 0; i+3 < len(points); i += 3 {
			curves = append(curves, geom.Cubic(points[i:]))
		}
	} else {
		for i := 1; i < len(points); i++ {
			curves = append(curves, geom.Line(points[i-1], points[i]))
		}
	}
	if len(curves) == 0 {
		p := route.Points[0]
		curves = append(curves, geom.Line(p, p))
	}
	if tailArrow > 0 || headArrow > 0 {
		// On an edge too short for its arrowheads, some line must stay to aim them.
		length := 0.0
		for _, c := range curves {
			length += c[0].Dist(c[3])
		}
		if len(curves) == 1 && route.Curved {
			middle := curves[0].At(0.5)
			length = curves[0][0].Dist(middle) + middle.Dist(curves[0][3])
		}
		share := min(1, 0.9*length/(tailArrow+headArrow))
		start, end := curves[0][0], curves[len(curves)-1][3]
		if tailArrow > 0 {
			buf = append(appendPoint(append(buf, "s,"...), start), ' ')
			curves = cutStart(curves, tailArrow*share, route.Curved)
		}
		if headArrow > 0 {
			buf = append(appendPoint(append(buf, "e,"...), end), ' ')
			curves = reversed(cutStart(reversed(curves), headArrow*share, route.Curved))
		}
	}
	buf = appendPoint(buf, curves[0][0])
	for i := range curves {
		for _, p := range curves[i][1:] {
			buf = appendPoint(append(buf, ' '), p)
		}
	}
	return buf
}

func reversed(curves []geom.Cubic) []geom.Cubic {
	slices.Reverse(curves)
	for i, c := range curves {
		curves[i] = geom.Cubic{c[3], c[2], c[1], c[0]}
	}
	return curves
}

// cutStart removes the start of a line, up to where it first gets as far as
// reach from its first point.
func cutStart(curves []geom.Cubic, reach float64, curved bool) []geom.Cubic {
	tip := curves[0][0]
	near := func(p geom.Point) bool { return p.Sub(tip).Dot(p.Sub(tip)) < reach*reach }
	for i, c := range curves {
		switch {
		case i == 0 && !curved && !near(c[3]):
			curves[0] = geom.Line(tip.Add(c[3].Sub(tip).Unit().Mul(reach)), c[3])
		case i == 1 && !curved && isCorner(curves[0], c) && tip.Dist(c[0]) > 0.7*reach && !near(c[3]):
			// The arrowhead overshoots the corner a little, which looks better than one aslant.
		case !near(c[3]):
			_, curves[i] = c.Split(c.Leaves(near))
		case !near(c.At(0.5)): // a loop
			half, _ := c.Split(0.5)
			_, curves[i] = c.Split(half.Leaves(near) / 2)
		default:
			continue
		}
		return curves[i:]
	}
	_, curves[0] = curves[0].Split(0.4)
	return curves
}

// isCorner reports whether of two straight pieces one is level and the other upright.
func isCorner(a, b geom.Cubic) bool {
	return a[0].X == a[3].X && b[0].Y == b[3].Y || a[0].Y == a[3].Y && b[0].X == b[3].X
}
