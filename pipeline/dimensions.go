package pipeline

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/classes"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// showDimensions is the overlay that is made here, from the finished plan, and not by the layout.
const showDimensions = "dimensions"

// The space that the overall measures take beside and under a plan, in points of the page.
const overallWidth, overallHeight = 56, 48

// floor returns the extent of the listed rooms of the scene, and their area in square points.
func (p *page) floor(from, to int32) (extent geom.Rect, area float64) {
	d, extent := p.drawing, geom.Nothing()
	for i := from; i < to; i++ {
		boxes := d.Nodes[i : i+1]
		if d.Rooms != nil && d.Rooms[i] != nil {
			boxes = d.Rooms[i]
		}
		for _, box := range boxes {
			extent, area = extent.Union(box), area+float64(box.W()*box.H())
		}
	}
	return extent, area
}

// length writes a length of the drawing in the file's unit, about as finely as a point.
func (p *page) length(points float64) string {
	scale := p.planScale()
	return classes.Format(points/scale, max(int(math.Ceil(math.Log10(scale/p.sheet.unit(p.drawing.Bounds.Size())))), 0))
}

// area writes an area of the drawing in the file's unit.
func (p *page) area(squarePoints float64) string {
	const digits = 3 // since areas are met to about one per cent
	area := squarePoints / (p.planScale() * p.planScale())
	text := classes.Format(area, min(classes.Decimals(area, digits), classes.Decimals(p.sheet.area, digits+1)))
	if unit := p.caption("canon_area_label"); unit != "" {
		return text + " " + unit
	}
	return "area " + text
}

// roomMeasures returns the sides and the area of room i of the scene, as it is drawn.
func (p *page) roomMeasures(i int32) []string {
	extent, area := p.floor(i, i+1)
	return []string{p.length(extent.W()) + " × " + p.length(extent.H()), p.area(area)}
}

// overallMeasures returns dimension lines for the whole plan, under and to the right of a
// part of the page, and the area of all its rooms.
func (p *page) overallMeasures(beyond geom.Rect, unit float64) []figure {
	const away, tick = 16, 3.5 // from the plan to a line; half the length of its marks
	d := &draft{page: p, unit: unit}
	extent, area := p.floor(0, int32(len(p.drawing.Nodes)))
	low, high := extent.Min.Mul(1/unit), extent.Max.Mul(1/unit)
	x, y, ink := beyond.Max.X/unit+away, beyond.Min.Y/unit-away, p.pageInk().String()
	for _, ends := range [][2]geom.Point{{{X: low.X, Y: y}, {X: high.X, Y: y}}, {{X: x, Y: high.Y}, {X: x, Y: low.Y}}} {
		d.add(scene.MarkLine, ink, ends[0], ends[1])
		towards := ends[1].Sub(ends[0]).Unit().Perp()
		if ends[0].X == ends[1].X {
			towards = towards.Mul(-1)
		}
		for _, end := range ends {
			d.add(scene.MarkLine, ink, end.Add(towards.Mul(away-tick)), end.Sub(towards.Mul(tick)))
			d.add(scene.MarkLine, ink, end.Sub(geom.Pt(tick, tick)), end.Add(geom.Pt(tick, tick)))
		}
	}
	middle := low.Lerp(high, 0.5)
	d.write(p.length(extent.W()), geom.Pt(middle.X, y-legendText), 0)
	d.write(p.length(extent.H()), geom.Pt(x+legendText/2, middle.Y), -1)
	d.write("in all: "+p.area(area), geom.Pt(low.X, y-2*legendText), -1)
	return d.figures
}
