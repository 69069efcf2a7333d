package measure

import (
	"cmp"
	"math"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// NodeStyle is all that decides a node's size, apart from its name.
type NodeStyle struct {
	Font  Font
	label dotio.Attr
	shape
	outline    *outline
	margin     geom.Size
	least      geom.Size // width and height
	sized      geom.Size // the same, as far as they are given
	image      geom.Size
	fixed      bool    // the size is least, whatever the label needs
	fixedShape bool    // only the outline is fixed, and the label gets its room
	icon       bool    // it names an image, to which its label is the caption
	lift       float64 // where labelloc puts the label: -1 at the bottom, 0 or 1
	hugs       bool    // nothing asks for room round a table
}

// ShapeOf returns the kind of a node's shape and its number of peripheries.
func ShapeOf(attrs *dotio.Attrs) (kind Kind, rings int) {
	s, _ := readShape(attrs)
	return s.kind, s.rings
}

// Kind returns the kind of the style's shape.
func (s *NodeStyle) Kind() Kind { return s.kind }

func readShape(attrs *dotio.Attrs) (s shape, known bool) {
	name := attrs.Get("shape")
	if attrs.Get("shapefile") != "" {
		name = "custom"
	}
	if s, known = lookupShape(name); s.kind == Record || attrs == nil {
		return s, known
	}
	s.rings = int(Number(attrs.Get("peripheries"), float64(s.rings), 0, 1000))
	if s.kind == Point {
		return s, known
	}
	s.regular = s.regular || Bool(attrs.Get("regular"), false)
	s.orientation += Number(attrs.Get("orientation"), 0, -360, 1e6)
	if name == "polygon" {
		s.sides = int(Number(attrs.Get("sides"), 4, 0, 1e6))
		s.skew = Number(attrs.Get("skew"), 0, -100, 100)
		s.distortion = Number(attrs.Get("distortion"), 0, -100, 100)
	}
	return s, known
}

// NodeStyle reads a node's attributes.
func (r *Ruler) NodeStyle(attrs *dotio.Attrs) *NodeStyle {
	s := &NodeStyle{Font: DefaultFont.With(attrs.Get("fontname"), attrs.Get("fontsize")), margin: Padding}
	var ok bool
	if s.label, ok = attrs.Lookup("label"); !ok {
		s.label.Value = `\N`
	}
	s.shape, _ = readShape(attrs)
	s.outline = r.outline(s.shape)
	s.least = s.leastSize(attrs.Get("width"), attrs.Get("height"))
	if x, y, _ := strings.Cut(attrs.Get("margin"), ","); Number(x, -1, 0, 1) >= 0 {
		s.margin = geom.Size{W: 72 * Number(x, 0, 0, longestLength), H: 72 * Number(cmp.Or(y, x), 0, 0, longestLength)}
	}
	for _, name := range []string{"image", "shapefile"} {
		if attr, _ := attrs.Lookup(name); attr.Value != "" && s.kind != Record {
			s.icon = true
			if size := r.image(attr.Value, attr.Pos); !size.Empty() {
				s.image = grown(size, geom.Size{W: 1, H: 1})
			}
		}
	}
	fixed := attrs.Get("fixedsize")
	s.fixedShape = fixed == "shape" && s.kind != Record
	s.fixed = s.fixedShape || Bool(fixed, false)
	if loc := attrs.Get("labelloc"); strings.HasPrefix(loc, "t") {
		s.lift = 1
	} else if strings.HasPrefix(loc, "b") {
		s.lift = -1
	}
	s.sized = geom.Size{W: Inches(attrs.Get("width"), 0, 0), H: Inches(attrs.Get("height"), 0, 0)}
	s.hugs = s.margin == geom.Size{} || attrs.Get("margin") == "" && !HasStyle(attrs.Get("style"), "filled")
	if s.kind == Plain {
		s.margin, s.least, s.fixed, s.fixedShape = geom.Size{}, geom.Size{W: 1, H: 1}, false, false
		s.sized, s.hugs = geom.Size{}, true
	}
	return s
}

func (s shape) leastSize(width, height string) geom.Size {
	size := geom.Size{W: Inches(width, 0.75, 0.01), H: Inches(height, 0.5, 0.02)}
	side := min(size.W, size.H)
	switch {
	case s.kind == Point && width == "" && height == "":
		side = 4
	case s.kind == Point:
		side = min(Inches(cmp.Or(width, height), 0.05, 0.01), Inches(cmp.Or(height, width), 0.05, 0.01))
	case !s.regular:
		return size
	case width != "" || height != "":
		side = max(Inches(width, 0, 0.01), Inches(height, 0, 0.02), 1)
	}
	return geom.Size{W: side, H: side}
}

// Node is a measured node. Its sizes are whole points.
type Node struct {
	Size    geom.Size    // as it is drawn
	Stated  geom.Size    // the width and height that make Graphviz draw it so
	BoxSize geom.Size    // the least as a room or a bar
	Shape   *scene.Shape // shared between nodes of one form
	// Stretch tells that the node is nothing but an HTML table, which grows
	// with it so that edges meet it.
	Stretch bool

	record *field
	hedged bool // the record's ports keep to their fields in a substitute font too
	table  *table
	// With labelloc a table goes to the top or the bottom of the node's height
	// less the rim, which is another if the node is drawn as a box.
	lift, rim, boxRim float64
}

// tableInset is the least space around a pinned table. Without it Graphviz may
// find the node too small by a rounding error.
const tableInset = 0.5

// Node measures a node. An error is a *Fault.
func (r *Ruler) Node(s *NodeStyle, names *Names) (Node, error) {
	n := Node{Shape: &s.outline.Shape}
	if !s.fixedShape {
		n.lift = s.lift
	}
	// text is the label with its margins, and shown the part of that which the
	// outline must go round. The rest is room for a substitute font.
	var text, shown, caption geom.Size
	if s.kind == Record {
		p := recordParser{ruler: r, label: s.label, rest: s.label.Value, font: s.Font, margin: s.margin, names: names}
		record, err := p.fields(r.Sideways, 0)
		if err != nil {
			return n, &Fault{Attr: s.label, Msg: "bad record label: " + err.Error()}
		}
		n.record, text = new(record), record.size.Most
		text.W = record.other.W // a justified line starts at the margin, however narrow its field
		if n.hedged = p.ports > 0 && s.Font.isDoubtful() && !r.OwnFonts; n.hedged {
			text = larger(text, record.roomToAgree())
		}
		shown = text
	} else if s.kind != Point {
		extent, table, err := r.label(s.label, s.Font, names, s.fixed)
		if err != nil {
			return n, err
		}
		n.table, text = table, extent.Padded(s.margin)
		if n.Pinned() {
			text = larger(text, grown(table.size, geom.Size{W: tableInset, H: tableInset}))
		}
		if shown = text; table == nil && !text.Empty() {
			shown, caption.W = grown(extent.Usual, s.margin), extent.Most.W
		}
		if r.Quantum >= leastQuantum {
			shown = roundedUp(shown, r.Quantum)
			text = larger(text, shown)
		} else if table != nil && s.isNothingBut(table) {
			n.Stretch = !table.fixed
			n.Size = grown(table.size, geom.Size{W: tableInset, H: tableInset})
			n.Stated, n.BoxSize = n.Size, n.Size
			return n, nil
		}
	}
	need := larger(text, s.image)
	n.Stated = s.least
	if !s.fixed && s.kind != Point {
		n.Stated = Whole(larger(larger(s.least, need), s.around(larger(shown, s.image))))
	}
	if s.regular {
		side := max(n.Stated.W, n.Stated.H)
		n.Stated = geom.Size{W: side, H: side}
	}
	drawn := geom.Size{W: n.Stated.W * s.outline.swell.W, H: n.Stated.H * s.outline.swell.H}
	if s.kind == star { // it keeps its proportions, and Graphviz makes up a fraction that it lacks
		const aspect = 0.951
		drawn = larger(drawn, geom.Size{W: drawn.H / aspect, H: drawn.W * aspect})
		n.Stated = geom.Size{W: math.Floor(drawn.W), H: math.Floor(drawn.H)}
	}
	n.Size = Whole(s.outline.ringed(drawn, s.rings))
	// A label that juts out of a fixed outline gets room, while edges end on the outline.
	room := n.Size
	if s.fixedShape {
		room = Whole(larger(room, text))
	} else if s.fixed && s.icon {
		room = Whole(larger(room, caption))
	}
	if room != n.Size {
		n.Shape, n.Size = s.outline.shrunk(n.Size, room), room
		n.Shape.Captioned = !s.fixedShape
	}
	n.rim = n.Size.H - n.Stated.H + s.around(need).H - need.H
	n.boxRim = boxOutline.ringed(geom.Size{}, s.rings).H
	if s.fixed && s.isBox() && !s.fixedShape && n.record == nil {
		need = s.least // the author has seen to it that the label fits, or wants it not to
	} else if s.fixed {
		need = text // the image is scaled
	}
	n.BoxSize = Whole(boxOutline.ringed(larger(larger(need, s.least), smallestRoom), s.rings))
	return n, nil
}

// leastQuantum is the least that makes a difference to sizes in whole points.
const leastQuantum = 0.01

// roundedUp returns the least size that holds s and has multiples of step for its sides.
func roundedUp(s geom.Size, step float64) geom.Size {
	steps := Whole(geom.Size{W: s.W / step, H: s.H / step})
	return geom.Size{W: steps.W * step, H: steps.H * step}
}

// isNothingBut reports whether a node of this style shows a table and no more.
func (s *NodeStyle) isNothingBut(t *table) bool {
	bare := (s.kind == Bare || s.kind == Plain) && s.rings == 0 && s.image.Empty()
	return bare && s.hugs && !s.fixed && larger(t.size, s.sized) == t.size
}

var smallestRoom = geom.Size{W: 8, H: 8}

// around returns the size that the shape needs to hold a rectangle.
func (s *NodeStyle) around(need geom.Size) geom.Size {
	switch {
	case s.kind == cylinder:
		return geom.Size{W: need.W, H: need.H * 1.375}
	case s.kind == star:
		radius := max(need.W*1.3764, need.H*2.3417)
		return geom.Size{W: radius * 1.9021, H: radius * 1.809}
	case s.isBox():
		return need
	}
	// The ellipse through the corners is narrower when it has height to spare.
	wider, taller := math.Sqrt2, math.Sqrt2
	if share := need.H / s.least.H; s.lift == 0 && share*math.Sqrt2 < 1 {
		wider, taller = math.Sqrt(1/(1-float64(share*share))), 1
	}
	return geom.Size{W: need.W * wider / s.outline.inner, H: need.H * taller / s.outline.inner}
}

// HasCells reports whether the node's label is a record or a table.
func (n *Node) HasCells() bool { return n.record != nil || n.table != nil }

// Cells returns the rectangle of each port, by its name in lower case for a
// table, and the rectangle of the whole record or table. They are relative to
// the centre of a node drawn at the given size.
func (n *Node) Cells(size geom.Size) (cells map[string]geom.Rect, whole geom.Rect) {
	cells = map[string]geom.Rect{}
	found := func(port string, cell geom.Rect) {
		if _, taken := cells[n.PortKey(port)]; !taken && port != "" {
			cells[n.PortKey(port)] = cell
		}
	}
	whole = geom.Around(geom.Point{}, size)
	if n.record != nil {
		n.record.ports(whole, n.hedged, found)
	}
	if n.table == nil {
		return cells, whole
	}
	rim, table := n.rim, n.tableSize(size)
	if size != n.Size {
		rim = n.boxRim
	}
	rise := float64(n.lift*(size.H-rim-table.H)/2) - math.Abs(n.lift) // Graphviz takes off a point
	whole = geom.Around(geom.Pt(0, rise), table)
	n.table.place(table, table, whole, found)
	return cells, whole
}

// PortKey returns the key of a port in the result of Cells.
func (n *Node) PortKey(port string) string {
	if n.table != nil {
		return strings.ToLower(port)
	}
	return port
}
