package pipeline

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// An appearance is what makes Graphviz draw a node as the layout has it.
type appearance struct {
	stated    geom.Size // width and height
	fixedsize string

	changes [8]struct{ name, value string }
	count   int

	// What no attribute can do is painted in the graph's background.
	paint string // a fill
	rings int    // frames inside the outline
}

func (a *appearance) change(name, value string) {
	a.changes[a.count].name, a.changes[a.count].value = name, value
	a.count++
}

// largestDot is the size up to which a point stays a point as a room or a bar.
const largestDot = 20

func (p *page) appearance(index int) appearance {
	i := p.nodeAt.of(index)
	node, size := &p.graph.Nodes[index], p.drawing.Nodes[i].Size()
	kind, rings := measure.ShapeOf(node.Attrs)
	a := appearance{stated: size, fixedsize: "true"}
	special := p.special[int32(index)]
	cluster := p.scene.Nodes[i].Cluster
	paintable := cluster == scene.Root || !p.covered[cluster]
	switch {
	case !p.drawing.IsBox(i):
		if special != nil {
			a.stated = geom.Size{W: size.W - special.Size.W + special.Stated.W, H: size.H - special.Size.H + special.Stated.H}
		}
		if kind == measure.Plain {
			a.change("shape", "none")
		} else if node.Attrs.Get("fixedsize") == "shape" && kind != measure.Record {
			a.fixedsize = "shape"
		}
		if !p.theme.fillsShapes && !p.drawing.Boxes || rings == 0 || kind == measure.Point {
			return a
		}
		paintable = false // only rectangles are painted
	case p.boxesOf(index) != nil && !p.isOrnate(index):
		a.labelOnly(node.Attrs)
		return a
	case kind == measure.Record:
	case special != nil && special.Stretch && special.Framed(): // the table is the room
		if kind == measure.Plain {
			a.change("shape", "none")
		}
	case kind == measure.Point && rings <= 1 && max(size.W, size.H) <= largestDot && math.Abs(size.W-size.H) <= 4:
		return a // Graphviz draws the disc that fits
	case kind == measure.Point:
		a.solid(node, rings, paintable)
		return a
	default:
		a.box(node, rings, p.touching)
	}
	if !isFilled(node.Attrs) && !p.scene.Nodes[i].Invisible {
		fill := p.themeFill(i)
		if node.Attrs.Get("style") == "" && node.Attrs.Get("fillcolor") == "" {
			a.change("style", "filled")
			a.change("fillcolor", fill)
		} else if paintable {
			a.paint = fill
		}
	}
	return a
}

// themeFill returns the theme's fill for node i of the scene.
func (p *page) themeFill(i int32) string {
	if fill := p.zoneFill(i); fill != "" {
		return fill
	}
	if p.colours != nil {
		return p.theme.fills[p.colours[i]]
	}
	return p.theme.fills[0]
}

// box makes a node a rectangle of the stated size.
func (a *appearance) box(node *dotio.Node, rings int, touching bool) {
	attrs := node.Attrs
	switch shape := attrs.Get("shape"); {
	case rings > 1 && touching && readsAsRecord(node):
		// Graphviz puts peripheries outside width and height, but a floor plan
		// must state its walls. A record has no peripheries.
		a.change("shape", "record")
		a.rings = rings - 1
		return
	case rings > 1 && touching && attrs.Get("peripheries") == "":
		a.change("shape", "box")
		a.rings, rings = rings-1, 1
	case shape != "box" && shape != "rect" && shape != "rectangle":
		a.change("shape", "box")
	}
	if attrs.Get("regular") != "" {
		a.change("regular", "false")
	}
	if attrs.Get("orientation") != "" {
		a.change("orientation", "0")
	}
	if rings > 1 {
		if attrs.Get("peripheries") == "" {
			a.change("peripheries", strconv.Itoa(rings))
		}
		rim := float64(2 * measure.RingGap * (rings - 1))
		a.stated = geom.Size{W: max(a.stated.W-rim, 1), H: max(a.stated.H-rim, 1)}
	}
}

// solid makes a point a filled rectangle without text. Every shape but point
// shows its label, so the node is hidden and painted or, failing that, loses it.
func (a *appearance) solid(node *dotio.Node, rings int, paintable bool) {
	attrs := node.Attrs
	text, labelled := attrs.Lookup("label")
	named := !labelled || text.Value != ""
	colour := cmp.Or(attrs.Get("fillcolor"), attrs.Get("color"), "black")
	hidden := measure.Invisible(attrs.Get("style"))
	bare := cmp.Or(attrs.Get("style"), attrs.Get("xlabel"), attrs.Get("URL"), attrs.Get("href"), attrs.Get("tooltip")) == ""
	if named && readsAsRecord(node) && (hidden || bare && paintable) {
		a.change("shape", "record") // which, unlike a box, may be smaller than its label
		if !hidden {
			a.change("style", "invis")
			a.paint = colour
		}
		return
	}
	if a.box(node, rings, false); named {
		a.change("label", "")
	}
	if attrs.Get("style") == "" {
		a.change("style", "filled")
	} else if !hidden && !isFilled(attrs) {
		a.paint = colour
	}
	if attrs.Get("fillcolor") == "" {
		a.change("fillcolor", colour)
	}
}

// readsAsRecord reports whether a node would look the same with shape=record.
func readsAsRecord(node *dotio.Node) bool {
	text, ok := node.Attrs.Lookup("label")
	if !ok {
		text.Value = `\N`
	}
	value := strings.ReplaceAll(text.Value, `\N`, node.Name)
	return node.Attrs.Get("image") == "" && !strings.ContainsAny(value, "{}|<>\n\t") &&
		!strings.Contains(value, "  ") && value == strings.TrimSpace(value)
}
