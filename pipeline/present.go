package pipeline

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/lettering"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// present makes a map or a plan fit to print: it colours the nodes by their values,
// fits the labels to the rooms, and adds dimensions and legends. The page's graph gets
// the changes, with the notes that undo them.
func (p *page) present(w *warnings) {
	if p.sheet == nil && p.palette == nil {
		return
	}
	d := p.drawing
	p.graph.Nodes = slices.Clone(p.graph.Nodes)
	p.fillByValue()
	if p.sheet == nil {
		p.addFigures(p.legends(d.Bounds, 1))
		return
	}

	// Names outside the plan widen the page, which makes all text smaller in print.
	// So the lettering is repeated until the page that it assumed is the one it makes.
	const (
		rounds    = 4
		tolerance = 1.03
	)
	plan := p.planToLetter()
	plan.Unit = p.sheet.unit(d.Bounds.Size())
	var labels []lettering.Label
	var figures []figure
	for round := 1; ; round++ {
		plan.Pen = p.penScale(plan.Unit)
		labels, figures = plan.Fit(), nil
		all := d.Bounds
		for _, label := range labels {
			if label.Leader != nil {
				all = all.Union(label.Extent)
			}
		}
		if p.sheet.dimensions {
			figures = p.overallMeasures(all, plan.Unit)
		}
		figures = append(figures, p.legends(extentOf(all, figures), plan.Unit*p.sheet.legendShare())...)
		all = extentOf(all, figures)
		unit := p.sheet.unit(geom.Size{W: max(all.W(), p.title.W), H: all.H() + float64(p.title.H*plan.Unit)})
		if unit <= plan.Unit*tolerance || round == rounds {
			break
		}
		plan.Unit = unit * math.Sqrt(tolerance)
	}
	p.scalePens(plan.Pen)
	p.scaleTitle(plan.Unit)
	p.addFigures(append(p.letter(plan, labels, w), figures...))
}

// A figure is a decoration in the background that has its own colour and font.
type figure struct {
	kind    scene.MarkKind
	points  []geom.Point // for a text, the corners of its extent
	colour  string
	width   float64 // of a line; the size of a text
	text    string
	font    string
	align   int  // of a text: -1 on the left, 0 in the middle, 1 on the right
	beneath bool // it is a room's fill, and so lies under everything else
}

// extentOf returns the smallest rectangle that holds r and the figures.
func extentOf(r geom.Rect, figures []figure) geom.Rect {
	for _, f := range figures {
		for _, at := range f.points {
			r = r.With(at)
		}
	}
	return r
}

// addFigures puts figures on the page, which grows to hold them and keeps its corner at the origin.
func (p *page) addFigures(figures []figure) {
	d := p.drawing
	all := extentOf(d.Bounds, figures)
	p.figures = append(p.figures, figures...)
	// The background counts its text in bytes, and Graphviz reads it as UTF-8 whatever the charset.
	foreign := func(f figure) bool { return utf8.RuneCountInString(f.text+f.font) < len(f.text+f.font) }
	if attrs := p.graph.Attrs; attrs.Get("charset") != "" && slices.ContainsFunc(figures, foreign) {
		p.graph.Attrs = authored.Change(attrs, dotio.Attr{Name: "charset", Value: "UTF-8"})
	}
	d.Bounds = geom.Rect{Min: geom.Pt(math.Floor(all.Min.X), math.Floor(all.Min.Y)), Max: geom.Pt(math.Ceil(all.Max.X), math.Ceil(all.Max.Y))}
	d.Padded = d.Padded || len(figures) > 0
	p.move(d.Bounds.Min.Mul(-1))
}

// move shifts everything on the page.
func (p *page) move(by geom.Point) {
	p.drawing.Transform(by.Add)
	shifted(p.figures, by)
}
