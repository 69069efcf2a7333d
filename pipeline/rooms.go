package pipeline

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// readRooms tells the scene what only a floor plan needs to know, and warns of areas
// that are no positive numbers.
func (m *model) readRooms(opts Options, w *warnings) {
	if opts.Layout != "rectdual" {
		return
	}
	for index, n := range m.graph.Nodes {
		node := &m.scene.Nodes[m.nodeAt.of(index)]
		if attr, _ := n.Attrs.Lookup("area"); attr.Value != "" {
			// What is no number at all has had its warning.
			area, _ := strconv.ParseFloat(strings.TrimSpace(attr.Value), 64)
			if measure.Number(attr.Value, 1, -1, 1) <= 0 {
				w.add(attr.Pos, "area: %.40q is not positive, so node %s counts as 1", attr.Value, quote(n.Name))
			} else if area > node.Area && node.Area > 0 {
				w.add(attr.Pos, "area: %.40q is too large, and is read as %g; use a larger unit", attr.Value, node.Area)
			}
		}
		if opts.Rectilinear && m.isOrnate(index) {
			look := *node.NodeLook
			look.Ornate, node.NodeLook = true, &look
		}
	}
	m.readProgramme(opts, w)
	for c, covered := range m.coveredClusters() {
		m.scene.Clusters[c].Opaque = covered
	}
}

// coveredClusters tells for each cluster whether its fill, or that of one around it,
// hides the background.
func (m *model) coveredClusters() []bool {
	covered := make([]bool, len(m.scene.Clusters))
	for i, c := range m.clusterAt {
		if c != scene.Root {
			attrs, parent := m.graph.Subgraphs[i].Attrs, m.scene.Clusters[c].Parent
			covered[c] = isFilled(attrs) || attrs.Get("bgcolor") != "" || parent != scene.Root && covered[parent]
		}
	}
	return covered
}

// isOrnate reports whether a node draws more than a label, an outline and one colour.
// In a room of several boxes it keeps that look in the box of its label.
func (m *model) isOrnate(index int) bool {
	attrs := m.graph.Nodes[index].Attrs
	kind, rings := measure.ShapeOf(attrs)
	special, style := m.special[int32(index)], attrs.Get("style")
	return kind == measure.Record || kind == measure.Point || rings > 1 || attrs.Get("peripheries") != "" ||
		special != nil && special.Stretch && special.Framed() ||
		isFilled(attrs) && (!measure.HasStyle(style, "filled") || strings.Contains(fillOf(attrs), ":") ||
			attrs.Get("colorscheme") != "") // Graphviz 2.43 then knows no transparent outline
}

func fillOf(attrs *dotio.Attrs) string {
	return cmp.Or(attrs.Get("fillcolor"), attrs.Get("color"), "lightgrey")
}

// isTranslucent reports whether a colour has an alpha below one.
func isTranslucent(colour string) bool {
	return len(colour) == len("#rrggbbaa") && colour[0] == '#' && !strings.EqualFold(colour[7:], "ff")
}

func penWidth(attrs *dotio.Attrs) float64 {
	return measure.Pen(attrs.Get("penwidth"), attrs.Get("style"))
}

// boxesOf returns the boxes of a node that is a room of several, and else nil.
func (p *page) boxesOf(index int) []geom.Rect {
	if p.drawing.Rooms == nil {
		return nil
	}
	return p.drawing.Rooms[p.nodeAt.of(index)]
}

// labelOnly leaves a node nothing to draw but its label and the fill that its author
// gave it. An opaque fill stays clear of the outline, which lies beneath.
func (a *appearance) labelOnly(attrs *dotio.Attrs) {
	if attrs.Get("shape") != "none" {
		a.change("shape", "none")
	}
	if attrs.Get("regular") != "" {
		a.change("regular", "false")
	}
	if attrs.Get("orientation") != "" {
		a.change("orientation", "0")
	}
	if isFilled(attrs) && !isTranslucent(fillOf(attrs)) {
		rim := 2 * math.Ceil(penWidth(attrs)/2)
		a.stated = geom.Size{W: max(a.stated.W-rim, 1), H: max(a.stated.H-rim, 1)}
	}
}

// paintRooms paints the rooms of several boxes: all fills, and then all outlines.
func (p *page) paintRooms(c *canvas) {
	var shown []int
	for index := 0; index < len(p.graph.Nodes) && p.drawing.Rooms != nil; index++ {
		if p.boxesOf(index) != nil && !p.scene.Nodes[p.nodeAt.of(index)].Invisible {
			shown = append(shown, index)
		}
	}
	for _, index := range shown {
		attrs, boxes := p.graph.Nodes[index].Attrs, p.boxesOf(index)
		fill, twice := p.themeFill(p.nodeAt.of(index)), p.isOrnate(index)
		if isFilled(attrs) {
			fill = firstColour(fillOf(attrs), attrs)
			twice = isTranslucent(fill)
		}
		if !twice {
			c.area(fill, outline(boxes))
			continue
		}
		for _, box := range boxes[1:] { // the node fills the first itself
			c.area(fill, geom.Corners(box))
		}
	}
	for _, index := range shown {
		attrs := p.graph.Nodes[index].Attrs
		if attrs.Get("peripheries") == "0" || penWidth(attrs) == 0 {
			continue
		}
		colour, points := firstColour(cmp.Or(attrs.Get("color"), "black"), attrs), outline(p.boxesOf(index))
		pattern := slices.IndexFunc(linePatterns[:], func(s string) bool { return measure.HasStyle(attrs.Get("style"), s) })
		if pattern < 0 {
			c.stroke('p', colour, penWidth(attrs), points)
			continue
		}
		c.use('c', &c.pen, colour)
		c.use('S', &c.style, "setlinewidth("+string(appendNumber(nil, penWidth(attrs)))+")")
		c.use('S', &c.style, linePatterns[pattern])
		c.path('p', points)
		c.use('S', &c.style, "solid")
	}
}

var linePatterns = [...]string{"dashed", "dotted"}

// firstColour returns the first colour of a list, by a name that needs no colorscheme.
func firstColour(list string, attrs *dotio.Attrs) string {
	colour, _, _ := strings.Cut(list, ":")
	colour, _, _ = strings.Cut(colour, ";")
	if _, err := strconv.Atoi(colour); err == nil && attrs.Get("colorscheme") != "" {
		return "/" + attrs.Get("colorscheme") + "/" + colour
	}
	return cmp.Or(colour, "black")
}

// outline returns the corners, counter-clockwise, of the simple polygon that some boxes
// make. It walks round them on the grid of their coordinates, with the inside on its left.
func outline(boxes []geom.Rect) (points []geom.Point) {
	var xs, ys []float64
	for _, b := range boxes {
		xs, ys = append(xs, b.Min.X, b.Max.X), append(ys, b.Min.Y, b.Max.Y)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	xs, ys = slices.Compact(xs), slices.Compact(ys)
	inside := func(i, j int) bool {
		return i >= 0 && j >= 0 && i+1 < len(xs) && j+1 < len(ys) && slices.ContainsFunc(boxes, func(b geom.Rect) bool {
			return b.Has(geom.Pt((xs[i]+xs[i+1])/2, (ys[j]+ys[j+1])/2))
		})
	}
	// Heading east, north, west or south: the step, and the square ahead on the left.
	steps, ahead := [4][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}, [4][2]int{{0, 0}, {-1, 0}, {-1, -1}, {0, -1}}
	start := 0
	for start < len(xs) && !inside(start, 0) {
		start++
	}
	for i, j, heading := start, 0, 3; start < len(xs) && (len(points) == 0 || i != start || j != 0); {
		was, right := heading, (heading+3)%4
		if !inside(i+ahead[heading][0], j+ahead[heading][1]) {
			heading = (heading + 1) % 4
		} else if inside(i+ahead[right][0], j+ahead[right][1]) {
			heading = right
		}
		if heading != was {
			points = append(points, geom.Pt(xs[i], ys[j]))
		}
		i, j = i+steps[heading][0], j+steps[heading][1]
	}
	return points
}

// appendBoxes appends the value of authored.RoomAttr.
func appendBoxes(buf []byte, boxes []geom.Rect) []byte {
	for i, box := range boxes {
		if i > 0 {
			buf = append(buf, ' ')
		}
		buf = appendRect(buf, box)
	}
	return buf
}
