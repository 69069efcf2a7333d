package pipeline

import (
	"cmp"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/classes"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// The measures of legends, in points of the page.
const (
	legendHeight = 56 // of one row, with the space above it
	legendGap    = 16 // above the legends, and between them
	legendText   = 10
	swatchWidth  = 36
	swatchHeight = 11
	keySide      = 32 // the most that the square of the area's legend has
)

func (m *model) hasLegend() bool { return m.palette != nil || m.hasAreaLegend() }

func (m *model) hasAreaLegend() bool {
	return m.sheet != nil && !m.sheet.dimensions && (m.palette != nil || m.graph.Attrs.Get("canon_area_label") != "")
}

// A draft collects figures that are measured in points of the page.
type draft struct {
	*page
	unit    float64
	figures []figure
}

func (d *draft) add(kind scene.MarkKind, colour string, points ...geom.Point) {
	const hairline = 0.6
	for i := range points {
		points[i] = points[i].Mul(d.unit)
	}
	d.figures = append(d.figures, figure{kind: kind, points: points, colour: colour, width: hairline * d.unit})
}

func (d *draft) swatch(fill string, box geom.Rect) {
	d.add(scene.MarkArea, fill, geom.Corners(box)...)
	d.add(scene.MarkOutline, d.pageInk().String(), geom.Corners(box)...)
}

func (d *draft) font() string {
	return cmp.Or(d.graph.Attrs.Get("fontname"), d.graph.Nodes[0].Attrs.Get("fontname"), "Times-Roman")
}

// extent returns the size of a line of text.
func (d *draft) extent(text string) geom.Size {
	label := dotio.Attr{Value: strings.NewReplacer(`\`, `\\`, "&", "&amp;").Replace(text)}
	e, _ := d.ruler.Label(label, measure.DefaultFont.With(d.font(), decimal(legendText*d.unit)), &measure.Names{})
	return geom.Size{W: e.Most.W / d.unit, H: e.Most.H / d.unit}
}

// write adds a line of text whose left end, middle or right end is at a point, and returns its width.
func (d *draft) write(text string, at geom.Point, align int) float64 {
	size := d.extent(text)
	if text != "" {
		box := geom.Around(at.Sub(geom.Pt(float64(align)*size.W/2, 0)), size)
		d.figures = append(d.figures, figure{
			kind: scene.MarkText, points: []geom.Point{box.Min.Mul(d.unit), box.Max.Mul(d.unit)},
			colour: d.pageInk().String(), width: legendText * d.unit, text: text, font: d.font(), align: align,
		})
	}
	return size.W
}

// caption returns the text of one of the graph's attributes, on one line.
func (p *page) caption(name string) string {
	attr, _ := p.graph.Attrs.Lookup(name)
	return plainLine(attr)
}

// plainLine returns the text of a label as the background can hold it.
func plainLine(label dotio.Attr) string {
	return strings.ReplaceAll(linesOf(asLine(label))[0], `\`, "\u2216") // a backslash might escape the quotation mark after it
}

// legends returns the legends for colour and area, in rows under a part of the page.
// Each is drafted with the lower left corner of its swatches at the origin.
func (p *page) legends(under geom.Rect, unit float64) (figures []figure) {
	const narrowest = 320 // a row, where the drawing is narrower still
	var drafts [][]figure
	add := func(draw func(*draft)) {
		d := &draft{page: p, unit: unit}
		draw(d)
		drafts = append(drafts, d.figures)
	}
	if pal := p.palette; pal != nil {
		if pal.limits != nil {
			add((*draft).ramp)
		} else if title := p.caption("canon_value_label"); title != "" {
			add(func(d *draft) { d.write(title, geom.Pt(0, swatchHeight/2.0), -1) })
		}
		for class, category := range pal.categories {
			add(func(d *draft) { d.entry(pal.fills[class].String(), plainLine(dotio.Attr{Value: category})) })
		}
		if pal.gaps {
			add(func(d *draft) { d.entry(noValueFill, "no data") })
		}
	}
	if p.hasAreaLegend() {
		add((*draft).key)
	}
	gap, top := legendGap*unit, under.Min.Y
	for len(drafts) > 0 {
		var row []figure
		for x := 0.0; len(drafts) > 0; drafts = drafts[1:] {
			box := extentOf(geom.Nothing(), drafts[0])
			if x > 0 && x+box.W() > max(under.W(), narrowest*unit) {
				break
			}
			row, x = append(row, shifted(drafts[0], geom.Pt(x-box.Min.X, 0))...), x+box.W()+gap
		}
		box := extentOf(geom.Nothing(), row)
		figures = append(figures, shifted(row, geom.Pt(under.Min.X, top-gap-box.Max.Y))...)
		top -= gap + box.H()
	}
	return figures
}

// shifted moves figures, and returns them.
func shifted(figures []figure, by geom.Point) []figure {
	for _, f := range figures {
		for i, at := range f.points {
			f.points[i] = at.Add(by)
		}
	}
	return figures
}

// ramp drafts a row of swatches, with the limits of the classes under their ends.
func (d *draft) ramp() {
	const digits, space = 3, 8 // of the least and the greatest value; between two limits
	limits, width := d.palette.limits, float64(swatchWidth)
	last := len(limits) - 1
	texts := make([]string, len(limits))
	for i, limit := range limits {
		switch {
		case i > 0 && i < last:
			texts[i] = classes.Format(limit, -1)
		case last == 1, i == 0 && limit < limits[1], i == last && limit > limits[i-1]: // else its class holds no other value
			limit, _ = finite(strings.ReplaceAll(classes.Format(limit, classes.Decimals(limit, digits)), ",", ""))
			texts[i] = classes.Format(limit, -1)
		}
		width = max(width, d.extent(texts[i]).W+space)
	}
	d.write(d.caption("canon_value_label"), geom.Pt(0, swatchHeight+legendText*0.85), -1)
	for i, text := range texts {
		x := float64(float64(i) * width)
		if i < last {
			d.swatch(d.palette.fills[i].String(), geom.Rect{Min: geom.Pt(x, 0), Max: geom.Pt(x+width, swatchHeight)})
		}
		d.write(text, geom.Pt(x, -legendText*0.85), 0)
	}
}

// entry drafts a swatch with a name beside it.
func (d *draft) entry(fill, name string) {
	const width = 1.5 * swatchHeight
	d.swatch(fill, geom.Rect{Max: geom.Pt(width, swatchHeight)})
	d.write(name, geom.Pt(width+legendText/2, swatchHeight/2.0), -1)
}

// key drafts a square of a round area, at the scale of the plan.
func (d *draft) key() {
	scale := d.planScale() / d.unit
	area := classes.Step(keySide * keySide / (scale * scale))
	side, middle := math.Sqrt(area)*scale, swatchHeight/2.0
	d.add(scene.MarkOutline, d.pageInk().String(), geom.Corners(geom.Around(geom.Pt(side/2, middle), geom.Size{W: side, H: side}))...)
	d.write(strings.TrimSpace("= "+classes.Format(area, -1)+" "+d.caption("canon_area_label")), geom.Pt(side+legendText/2, middle), -1)
}
