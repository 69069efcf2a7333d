package pipeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/colour"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/lettering"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// A name is a node's label and what is to be made of it.
type name struct {
	label, short dotio.Attr // with \N and \G replaced
	notes        []string   // further lines in smaller type
}

// nameOf returns the names of a node. They are empty if it shows none that can be fitted.
func (p *page) nameOf(index int) (n name) {
	node := p.graph.Nodes[index]
	look := p.scene.Nodes[p.nodeAt.of(index)]
	if look.Invisible || look.Dot || !p.isFitted(index) {
		return n
	}
	label, ok := node.Attrs.Lookup("label")
	if !ok {
		label.Value = `\N`
	}
	short, _ := node.Attrs.Lookup("canon_short")
	if p.shortFault(index) != nil {
		short = dotio.Attr{}
	}
	for _, attr := range []*dotio.Attr{&label, &short} {
		if !attr.HTML && strings.Contains(attr.Value, `\`) {
			attr.Value = strings.NewReplacer(`\\`, `\\`, `\N`, node.Name, `\G`, p.graph.Name).Replace(attr.Value)
		}
	}
	n = name{label: label, short: short}
	if p.sheet.dimensions {
		n.notes = p.roomMeasures(p.nodeAt.of(index))
	}
	return n
}

// shortFault returns what is wrong with the markup of a node's canon_short, if it has any.
func (m *model) shortFault(index int) (err error) {
	node := m.graph.Nodes[index]
	if short, _ := node.Attrs.Lookup("canon_short"); short.HTML {
		_, err = m.ruler.Label(short, fontOf(node.Attrs), &measure.Names{Graph: m.graph.Name, Node: node.Name})
	}
	return err
}

// set returns one form of a name as a label of that size.
func (n *name) set(form string, size, unit float64) dotio.Attr {
	const noteShare, leading = 0.7, 0.2 // of the name's size
	isHTML := n.label.HTML && form == n.label.Value || n.short.HTML && form == n.short.Value
	if n.notes == nil {
		return dotio.Attr{Name: "label", Value: form, HTML: isHTML}
	}
	if !isHTML {
		form = asMarkup(form)
	}
	if form != "" {
		// Graphviz sets the lines of HTML so closely that they would touch.
		form += fmt.Sprintf(`<BR/><FONT POINT-SIZE="%s"> </FONT><BR/>`, appendNumber(nil, max(leading*size, 1)))
	}
	small := appendNumber(nil, min(size, max(noteShare*size, lettering.Legible*unit)))
	return dotio.Attr{Name: "label", HTML: true, Value: fmt.Sprintf(`%s<FONT POINT-SIZE="%s">%s</FONT>`, form, small, asMarkup(strings.Join(n.notes, `\n`)))}
}

// planToLetter returns the rooms, in the order of the scene, and what lies in the way of text.
func (p *page) planToLetter() *lettering.Plan {
	d := p.drawing
	plan := &lettering.Plan{Rooms: make([]lettering.Room, len(d.Nodes)), Obstacles: p.obstacles()}
	plan.Building, plan.Page = p.sheet.building, p.sheet.frame
	for c, frame := range d.Clusters {
		for k, corner := range geom.Corners(frame) {
			if !p.scene.Clusters[c].Invisible {
				plan.Frames = append(plan.Frames, geom.Span(corner, geom.Corners(frame)[(k+1)%4]))
			}
		}
	}
	usual := p.usualFontSize()
	for index, node := range p.graph.Nodes {
		i, attrs, n := p.nodeAt.of(index), node.Attrs, p.nameOf(index)
		font, names := fontOf(attrs), &measure.Names{Graph: p.graph.Name, Node: node.Name}
		forms := func(label dotio.Attr) []string {
			if label.HTML {
				return []string{label.Value}
			}
			return lettering.Wraps(label.Value, func(text string) float64 {
				extent, _ := p.ruler.Label(dotio.Attr{Value: text}, font.With("", "100"), names)
				return extent.Most.W
			})
		}
		room := lettering.Room{
			Boxes: p.boxesOf(index), Wall: penWidth(attrs) / 2, Emphasis: fontSize(attrs) / usual,
			Sealed: p.hidesBackground(index),
			Measure: func(form string, size float64) geom.Size {
				extent, _ := p.ruler.Label(n.set(form, size, plan.Unit), font.With("", decimal(size)), names)
				return extent.Most
			},
		}
		if room.Boxes == nil {
			room.Boxes = d.Nodes[i : i+1 : i+1]
		}
		if n.label.Value != "" || n.notes != nil {
			room.Name = forms(n.label)
		}
		if n.short.Value != "" && room.Name != nil {
			room.Short = forms(n.short)
		}
		if attrs.Get("xlabel") != "" { // which shares the font, and has its place already
			room.Most = fontSize(attrs)
		}
		room.Boxes = slices.Clone(room.Boxes)
		plan.Rooms[i] = room
	}
	return plan
}

// usualFontSize returns the size that most nodes have. Others stand out by their ratio to it.
func (p *page) usualFontSize() (usual float64) {
	counts := map[float64]int{}
	for _, n := range p.graph.Nodes {
		size := fontSize(n.Attrs)
		if counts[size]++; cmp.Or(counts[size]-counts[usual], cmp.Compare(usual, size)) > 0 {
			usual = size
		}
	}
	return usual
}

// obstacles returns the extents of doors, corridors, overlays and the text that has its place.
func (p *page) obstacles() (list []geom.Rect) {
	d, s := p.drawing, p.scene
	line := func(points []geom.Point, curved bool) {
		for i := 1; i < len(points); i++ {
			if curved {
				list = append(list, extentOf(geom.Nothing(), []figure{{points: points}}))
				return
			}
			list = append(list, geom.Span(points[i-1], points[i]))
		}
	}
	text := func(centres []geom.Point, i int, size geom.Size) {
		if centres != nil && !size.Empty() {
			list = append(list, geom.Around(centres[i], size))
		}
	}
	for i, e := range s.Edges {
		if route := d.Route(int32(i)); !e.Invisible && !p.isWall(e, route) {
			line(route.Points, route.Curved)
		}
		text(d.Labels, i, e.Label)
		text(d.XLabels, i, e.XLabel)
		text(d.TailLabels, i, e.TailLabel)
		text(d.HeadLabels, i, e.HeadLabel)
	}
	for i, n := range s.Nodes {
		text(d.NodeXLabels, i, n.XLabel)
	}
	for _, mark := range d.Marks {
		if mark.Kind == scene.MarkArea && mark.Color == scene.InkCorridor || mark.Kind == scene.MarkLine {
			line(mark.Points, mark.Kind == scene.MarkArea)
		}
	}
	for i, c := range p.clusterAt {
		if c != scene.Root && !s.Clusters[c].Label.Empty() {
			list = append(list, geom.Around(p.captionOf(i), s.Clusters[c].Label))
		}
	}
	return list
}

// isWall reports whether an edge is drawn along the wall between its rooms, as on a map.
func (p *page) isWall(e scene.Edge, route geom.Route) bool {
	return p.theme.noDoors && p.touching && len(route.Points) == 2 && e.Tail != e.Head
}

// letter gives the nodes their labels, and returns the leaders.
func (p *page) letter(plan *lettering.Plan, labels []lettering.Label, w *warnings) (leaders []figure) {
	d := p.drawing
	crossed, fills := make([]bool, len(labels)), make([]colour.RGBA, len(labels))
	for index := range p.graph.Nodes {
		fills[p.nodeAt.of(index)] = p.colourOf(index)
	}
	for _, label := range labels {
		for _, i := range label.Crossed {
			crossed[i] = true
		}
	}
	p.led = map[int]bool{}
	var faint []int
	for index := range p.graph.Nodes {
		i, node, n := p.nodeAt.of(index), &p.graph.Nodes[index], p.nameOf(index)
		label, fill := labels[i], fills[i]
		if crossed[i] {
			p.seeThrough(index)
		}
		if plan.Rooms[i].Name == nil {
			continue
		}
		if label.Size < lettering.Faint*plan.Unit && plan.Rooms[i].Most == 0 {
			faint = append(faint, index)
		}
		text := n.set(label.Text, label.Size, plan.Unit)
		changes := []dotio.Attr{numberAttr("fontsize", label.Size)}
		switch {
		case label.Size == 0:
			changes = []dotio.Attr{{Name: "label"}}
		case label.Leader != nil:
			text.Name, fill, p.led[index] = "xlabel", p.groundOf(scene.Root), true
			changes = append(changes, text, dotio.Attr{Name: "label"})
			leaders = append(leaders, p.leader(i, label, fills, plan.Unit)...)
			p.placeXLabel(i, label.Extent)
		default:
			if text.Value != n.label.Value {
				changes = append(changes, text)
			}
			if strings.Contains(text.Value, `\l`) || strings.Contains(text.Value, `\r`) || node.Attrs.Get("labelloc") != "" {
				// Such text keeps to the margin, which is set to where the text was fitted.
				box := label.Boxes[0]
				margin := geom.Pt(box.W()-label.Extent.W(), box.H()-label.Extent.H()).Mul(0.5)
				most := label.Size / 2
				changes = append(changes, dotio.Attr{Name: "margin", Value: decimal(min(margin.X, most)/72) + "," + decimal(min(margin.Y, most)/72)})
			}
			if p.boxesOf(index) != nil && !p.isOrnate(index) {
				d.Nodes[i], d.Rooms[i] = label.Boxes[0], label.Boxes
			}
		}
		if (!label.Whole || label.Leader != nil || label.Size < lettering.Legible*plan.Unit) && node.Attrs.Get("tooltip") == "" {
			changes = append(changes, dotio.Attr{Name: "tooltip", Value: strings.Join(append([]string{asLine(n.label)}, n.notes...), ", ")})
		}
		node.Attrs = p.contrasting(authored.Change(node.Attrs, changes...), fill, label.Leader != nil)
	}
	p.warnOfFaint(faint, w)
	return leaders
}

// placeXLabel tells the drawing where the xlabel of node i of the scene stands.
func (p *page) placeXLabel(i int32, extent geom.Rect) {
	d, look := p.drawing, *p.scene.Nodes[i].NodeLook
	if d.NodeXLabels == nil {
		d.NodeXLabels = make([]geom.Point, len(d.Nodes))
	}
	look.XLabel = extent.Size()
	p.scene.Nodes[i].NodeLook, d.NodeXLabels[i], d.Bounds = &look, extent.Center(), d.Bounds.Union(extent)
}

func (p *page) warnOfFaint(faint []int, w *warnings) {
	if len(faint) == 0 {
		return
	}
	index := slices.MaxFunc(faint, func(a, b int) int {
		return cmp.Compare(p.scene.Nodes[p.nodeAt.of(a)].Area, p.scene.Nodes[p.nodeAt.of(b)].Area)
	})
	subject := "the label of " + quote(p.graph.Nodes[index].Name) + " is"
	if len(faint) > 1 {
		subject = fmt.Sprintf("the labels of %s and %d more are", quote(p.graph.Nodes[index].Name), len(faint)-1)
	}
	w.add(p.graph.NodePos(int32(index)), "%s too small to read on the page, and shown as a tooltip; give a canon_short, or a larger size", subject)
}
