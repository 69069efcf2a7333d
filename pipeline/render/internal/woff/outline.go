package woff

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/pipeline/render/internal/paint"
)

// A box is the least x and y, and then the greatest.
type box [4]int

func (a box) union(b box) box {
	return box{min(a[0], b[0]), min(a[1], b[1]), max(a[2], b[2]), max(a[3], b[3])}
}

// An outline is a glyph in TrueType's terms: lines and quadratic curves in whole units.
type outline struct {
	points []point
	ends   []int // the last point of each contour
	box    box
}

type point struct {
	x, y    int
	onCurve bool
}

// outlineOf converts closed chains of cubic curves in ems.
func outlineOf(path paint.Path, unitsPerEm float64) (o outline) {
	for _, contour := range path {
		if len(contour.Points) < 4 {
			continue
		}
		first := len(o.points)
		o.add(contour.Points[0].Mul(unitsPerEm), true)
		for i := 0; i+3 < len(contour.Points); i += 3 {
			c := geom.Cubic(contour.Points[i:])
			for k := range c {
				c[k] = c[k].Mul(unitsPerEm)
			}
			o.addCurve(c)
		}
		if last := len(o.points) - 1; o.points[last] == o.points[first] {
			o.points = o.points[:last]
		}
		o.ends = append(o.ends, len(o.points)-1)
	}
	return o
}

// addCurve halves a cubic curve until each piece is within half a unit of a
// quadratic one. A curve that came from TrueType is quadratic already.
func (o *outline) addCurve(c geom.Cubic) {
	const tolerance = 5 // between the two estimates of the control point; the curves are a tenth as far apart
	a, b := c[0].Lerp(c[1], 1.5), c[3].Lerp(c[2], 1.5)
	switch {
	case c[0] == c[1] && c[2] == c[3]: // a line
	case a.Dist(b) > tolerance:
		before, after := c.Split(0.5)
		o.addCurve(before)
		o.addCurve(after)
		return
	default:
		o.add(a.Lerp(b, 0.5), false)
	}
	o.add(c[3], true)
}

func (o *outline) add(p geom.Point, onCurve bool) {
	x, y := int(math.Round(p.X)), int(math.Round(p.Y))
	if len(o.points) == 0 {
		o.box = box{x, y, x, y}
	}
	o.points, o.box = append(o.points, point{x, y, onCurve}), o.box.union(box{x, y, x, y})
}

// appendTo appends the outline as an entry of the table glyf.
func (o *outline) appendTo(glyf []byte) []byte {
	if len(o.points) == 0 {
		return glyf
	}
	const onCurve, isByte, isSameOrPositive = 1, 2, 16 // flags; those for y are twice those for x
	var flags []byte
	var steps [2][]byte
	var last point
	for _, p := range o.points {
		var flag byte
		if p.onCurve {
			flag = onCurve
		}
		for axis, step := range [2]int{p.x - last.x, p.y - last.y} {
			switch {
			case step == 0:
				flag |= isSameOrPositive << axis
			case 0 < step && step < 256:
				flag, steps[axis] = flag|(isByte|isSameOrPositive)<<axis, append(steps[axis], byte(step))
			case -256 < step && step < 0:
				flag, steps[axis] = flag|isByte<<axis, append(steps[axis], byte(-step))
			default:
				steps[axis] = shorts(steps[axis], step)
			}
		}
		flags, last = append(flags, flag), p
	}
	glyf = shorts(shorts(shorts(shorts(glyf, len(o.ends)), o.box[:]...), o.ends...), 0) // no instructions
	glyf = append(append(append(glyf, flags...), steps[0]...), steps[1]...)
	return append(glyf, make([]byte, len(glyf)%2)...)
}
