package pipeline

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/classes"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/lettering"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// A sheet is the printed page of a floor plan with areas. The page sets the plan's
// scale, and labels are fitted to the rooms afterwards.
//
// Rooms have whole points. A plan whose smallest rooms need more than the page has is
// drawn larger, with its text and lines in proportion, and size reduces it again.
type sheet struct {
	size       geom.Size // that the file asks for, less Graphviz's pad; empty if it asks for none
	frame      geom.Size // what the page has left for the plan and its names
	pad        float64
	area       float64 // of all rooms, in the unit of the file
	reduction  float64 // that the picture must have, to be compared with others; 0 if it is free
	building   bool    // its edges are doors
	dimensions bool    // --show dimensions
}

const (
	usualPage = 800 // points: the longer side of a sheet of paper, less its margins
	// overshoot is the factor by which a drawing may exceed its page before it is reduced.
	overshoot = 1.25
)

// readSheet tells the scene how large a plan with areas is to be, and frees its rooms
// of the labels that can be fitted to them.
func (m *model) readSheet(opts Options, w *warnings) error {
	s, total := m.scene, 0.0
	scale, _ := m.graph.Attrs.Lookup("canon_scale")
	if opts.Layout != "rectdual" || opts.Grid || !slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.Area > 0 }) {
		if opts.Layout == "rectdual" && scale.Value != "" {
			w.add(scale.Pos, "canon_scale is ignored, since no room is drawn by its area")
		}
		if opts.Show == showDimensions && opts.Derive == "" {
			return &scene.Refusal{Reason: "--show dimensions needs -Krectdual, without --grid, and nodes that have an area"}
		}
		return nil
	}
	m.sheet = &sheet{building: opts.Fill || !m.theme.noDoors, dimensions: opts.Show == showDimensions, pad: measure.Inches(m.graph.Attrs.Get("pad"), 4.0/72, 0)}
	page := geom.Size{W: usualPage, H: usualPage}
	if size := s.Page.Size; size.W > 0 && size.H > 0 {
		page = geom.Size{W: max(size.W-2*m.sheet.pad, size.W/2), H: max(size.H-2*m.sheet.pad, size.H/2)}
		m.sheet.size = page
	}
	for index := range m.graph.Nodes {
		node := &s.Nodes[m.nodeAt.of(index)]
		if total += cmp.Or(node.Area, 1); m.isFitted(index) {
			node.Size, node.BoxSize = geom.Size{W: 1, H: 1}, geom.Size{W: 1, H: 1}
		}
		if err := m.shortFault(index); err != nil {
			short, _ := m.graph.Nodes[index].Attrs.Lookup("canon_short")
			w.add(short.Pos, "canon_short is ignored: %v", err)
		}
	}
	m.sheet.area = total
	if s.Page.Scale = readScale(scale, total, w); s.Page.Scale > 0 {
		m.sheet.reduction = 1
	} else if s.Steady && opts.Like.Scale > 0 {
		m.keepScale(opts.Like, total, w)
	}
	taken := geom.Size{H: m.title.H}
	if m.hasLegend() {
		taken.H += float64(legendHeight * m.sheet.legendShare())
	}
	if m.sheet.dimensions {
		taken = geom.Size{W: overallWidth, H: taken.H + overallHeight}
	}
	m.sheet.frame = geom.Size{W: max(page.W-taken.W, page.W/2), H: max(page.H-taken.H, page.H/2)}
	if s.Page.Scale == 0 {
		s.Page.Frame = m.sheet.frame
	}
	return nil
}

// legendShare returns the factor by which legends are smaller on a narrow page.
func (s *sheet) legendShare() float64 {
	return min(max(cmp.Or(s.size.W, usualPage)/usualPage, lettering.Legible/legendText), 1)
}

// isFitted reports whether a node's label can be fitted to any room. Fields, cells,
// images and rings keep their size, and so their room must hold them.
func (m *model) isFitted(index int) bool {
	attrs, special := m.graph.Nodes[index].Attrs, m.special[int32(index)]
	kind, rings := measure.ShapeOf(attrs)
	return kind != measure.Record && rings <= 1 && (special == nil || !special.HasCells()) &&
		attrs.Get("image") == "" && attrs.Get("shapefile") == ""
}

// readScale returns the value of canon_scale for a plan of that total area, or 0.
func readScale(attr dotio.Attr, total float64, w *warnings) float64 {
	const smallest, largest = 4, 1e6 // points: the side of a square as large as the floor
	if attr.Value == "" {
		return 0
	}
	scale, err := strconv.ParseFloat(strings.TrimSpace(attr.Value), 64)
	switch side := scale * math.Sqrt(total); {
	case err != nil || !(scale > 0):
		w.add(attr.Pos, "canon_scale: %.40q is ignored; give the points to a unit of length as a positive number, such as 40 or 0.05", attr.Value)
	case side < smallest || side > largest:
		w.add(attr.Pos, "canon_scale: %.40q is ignored, since the plan would be %.3g points wide; about %s suits a page",
			attr.Value, side, decimal(classes.Step(usualPage/math.Sqrt(2*total))))
	default:
		return scale
	}
	return 0
}

// keepScale takes the scale of an earlier picture, unless the areas must be in another unit.
func (m *model) keepScale(like *Geometry, total float64, w *warnings) {
	const mostGrowth = 20 // of the plan's sides; a unit that is a thousand times smaller makes 32
	earlier := 0.0
	for _, size := range m.scene.HintSizes {
		earlier += float64(size.W * size.H)
	}
	shared := 0.0 // the area of the rooms that the picture has
	for i, node := range m.scene.Nodes {
		if !math.IsNaN(m.scene.Hints[i].X) {
			shared += cmp.Or(node.Area, 1)
		}
	}
	growth := like.Scale * math.Sqrt(shared/earlier)
	if !(growth < mostGrowth && growth > 1.0/mostGrowth) || like.Scale*math.Sqrt(total) > longestSide {
		w.add(dotio.Pos{}, "the scale of %s is not kept, since the areas seem to be in another unit; canon_scale=%s would keep it", like.name(), decimal(like.Scale))
		return
	}
	m.scene.Page.Scale, m.sheet.reduction = like.Scale, 1
	if like.Reduction > 1 && like.Reduction < farthest {
		m.sheet.reduction = like.Reduction
	}
}

// planScale returns the points of the drawing to a unit of length.
func (p *page) planScale() float64 { return cmp.Or(p.scene.Page.Scale, p.drawing.Scale, 1) }

// unit returns the points of a drawing of that size to a point of the printed page.
func (s *sheet) unit(drawing geom.Size) float64 {
	page := cmp.Or(s.size, geom.Size{W: usualPage, H: usualPage})
	return max(drawing.W/page.W, drawing.H/page.H, 1)
}

// penScale returns the factor on the width of lines: they grow with a drawing that is
// larger than its page, and are finer where most rooms are small.
func (p *page) penScale(unit float64) float64 {
	const fullSide, finest = 28, 0.5 // the median room's side, on the page, from which lines are full; the least share
	sides := make([]float64, len(p.drawing.Nodes))
	for i := range sides {
		_, area := p.floor(int32(i), int32(i+1))
		sides[i] = math.Sqrt(area)
	}
	slices.Sort(sides)
	if scale := min(max(sides[len(sides)/2]/fullSide, finest*unit), unit); max(scale, 1/scale) >= overshoot {
		return scale
	}
	return 1
}

func (p *page) scalePens(scale float64) {
	if scale == 1 {
		return
	}
	scaled := func(a *dotio.Attrs) *dotio.Attrs {
		return authored.Change(a, numberAttr("penwidth", penWidth(a)*scale))
	}
	g := p.graph
	for index := range g.Nodes {
		if p.isFitted(index) {
			g.Nodes[index].Attrs = scaled(g.Nodes[index].Attrs)
		}
	}
	if !p.scene.Directed { // an arrowhead grows with its pen, but has no more room
		g.Edges = authored.Rewrite(g.Edges, func(e *dotio.Edge) **dotio.Attrs { return &e.Attrs }, scaled)
	}
}

// scaleTitle enlarges the title of a drawing that is much larger than its page.
func (p *page) scaleTitle(unit float64) {
	g := p.graph
	if title, _ := g.Attrs.Lookup("label"); title.Value != "" && unit >= overshoot {
		g.Attrs = authored.Change(g.Attrs, numberAttr("fontsize", fontSize(g.Attrs)*unit))
		extent, _ := p.ruler.Label(title, fontOf(g.Attrs), &measure.Names{Graph: g.Name, Node: `\N`})
		p.title = measure.Whole(extent.Padded(measure.Padding))
	}
}

// reduce has Graphviz draw the finished picture at the size of its page, and notes its scale.
func (p *page) reduce(w *warnings) {
	s, attrs, whole := p.sheet, p.graph.Attrs, p.drawing.Bounds.Grow(p.sheet.pad).Size()
	reduction := s.reduction
	switch unit := s.unit(p.drawing.Bounds.Size()); {
	case !s.size.Empty():
		size, _ := attrs.Lookup("size")
		reduction = max(whole.W/p.scene.Page.Size.W, whole.H/p.scene.Page.Size.H, 1)
		if share := s.reduction / reduction; s.reduction > 0 && share < 0.99 {
			w.add(size.Pos, "size shrinks the picture to %.0f%% of the scale that it is to keep", 100*share)
		}
	case reduction == 0 && unit >= overshoot && !p.hasFixedText():
		reduction = hundredths(unit)
	}
	if s.size.Empty() && reduction > 1 {
		inches := geom.Pt(whole.W, whole.H).Mul(1 / reduction / 72)
		attrs = authored.Change(attrs, dotio.Attr{Name: "size", Value: decimal(inches.X) + "," + decimal(inches.Y)})
	}
	note := scaleNote + decimal(p.planScale())
	if reduction > 1 {
		note += reductionNote + decimal(reduction)
	}
	p.graph.Attrs = authored.Change(attrs, dotio.Attr{Name: "comment", Value: strings.TrimSpace(attrs.Get("comment") + " " + note)})
}

// hasFixedText reports whether the picture has text that did not grow with it.
func (p *page) hasFixedText() bool {
	d := p.drawing
	for index, n := range p.graph.Nodes {
		if !p.isFitted(index) || n.Attrs.Get("xlabel") != "" && !p.led[index] {
			return true
		}
	}
	return d.Labels != nil || d.XLabels != nil || d.TailLabels != nil || d.HeadLabels != nil ||
		slices.ContainsFunc(p.scene.Clusters, func(c scene.Cluster) bool { return !c.Label.Empty() })
}

// The scale of a picture stands at the end of its graph's comment, the one attribute
// that Graphviz hands on to SVG without a trace in the picture.
const (
	scaleNote     = "canon_scale="
	reductionNote = " reduced by "
)

// readScale takes the scale and the reduction from a comment, if it has them.
func (g *Geometry) readScale(comment string) {
	at := strings.LastIndex(comment, scaleNote)
	if at < 0 {
		return
	}
	scale, reduction, _ := strings.Cut(comment[at+len(scaleNote):], reductionNote)
	g.Scale, g.Reduction = measure.Number(scale, 0, 0, farthest), measure.Number(reduction, 0, 0, farthest)
}

// decimal writes x with five digits and no exponent.
func decimal(x float64) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 5, 64), 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func numberAttr(name string, x float64) dotio.Attr {
	return dotio.Attr{Name: name, Value: string(appendNumber(nil, x))}
}

func fontSize(attrs *dotio.Attrs) float64 {
	return measure.Number(attrs.Get("fontsize"), 14, 1, 10_000)
}
