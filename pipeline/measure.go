package pipeline

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/authored"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// A model is a DOT graph and the scene that stands for it.
type model struct {
	graph *dotio.Graph // as its author wrote it, in the theme's colours
	scene *scene.Graph
	theme *theme
	title geom.Size // of the graph's label, with its padding
	ruler measure.Ruler

	sheet   *sheet   // nil unless it is a floor plan with areas
	palette *palette // nil unless nodes have values

	// special holds the nodes that the scene does not tell all about.
	special map[int32]*measure.Node
	// The places in the scene of the graph's nodes, edges and subgraphs. A
	// subgraph that is no cluster has scene.Root.
	nodeAt, edgeAt permutation
	clusterAt      []int32
}

// A permutation maps indexes; nil maps each to itself.
type permutation []int32

func (p permutation) of(i int) int32 {
	if p == nil {
		return int32(i)
	}
	return p[i]
}

// measurer builds a model.
type measurer struct {
	model
	ctx  context.Context
	warn func(at dotio.Pos, format string, args ...any)

	clusterNamed map[string]int32
	sameTags     map[string]int32
	groups       map[string]int32
	paints       map[[2]string]int32 // by color and fillcolor
	strokes      map[stroke]int32
	ports        map[portKey]*scene.Port
	cells        map[int32]*cellCache
}

// checkEvery is the number of nodes or edges between two looks at the context.
const checkEvery = 1 << 12

func newModel(ctx context.Context, source *dotio.Graph, opts Options, w *warnings) (*model, error) {
	g := authored.Graph(source)
	t := themeNamed(opts.Theme)
	t.apply(g)
	concentrate(g)
	m := measurer{ctx: ctx, warn: w.add, groups: map[string]int32{}, paints: map[[2]string]int32{}, strokes: map[stroke]int32{}}
	m.model = model{graph: g, theme: t, special: map[int32]*measure.Node{}}
	m.scene = &scene.Graph{
		Directed: g.Directed,
		Name:     func(node int32) string { return g.Nodes[node].Name },
		RankDir:  rankDir(g.Attrs.Get("rankdir")),
		NodeSep:  measure.Inches(g.Attrs.Get("nodesep"), 0.25, 0.02),
		RankSep:  measure.Inches(g.Attrs.Get("ranksep"), 0.5, 0.02),
		Splines:  splinesOf(g.Attrs, w),
		Hints:    hints(source),

		WantsRanks:  g.Attrs.Get("rankdir") != "" || g.Attrs.Get("layout") == "dot",
		Freeform:    freeform(g),
		NewRank:     measure.Bool(g.Attrs.Get("newrank"), false),
		EqualRanks:  strings.Contains(g.Attrs.Get("ranksep"), "equally"),
		Concentrate: measure.Bool(g.Attrs.Get("concentrate"), false),
	}
	m.scene.Page, m.scene.Ratio = pageOf(g.Attrs)
	m.ruler = measure.Ruler{
		ImagePath: measure.ImagePathOf(g.Attrs),
		DPI:       measure.Number(cmp.Or(g.Attrs.Get("dpi"), g.Attrs.Get("resolution")), 0, 0, 1e4),
		Sideways:  m.scene.RankDir == scene.East || m.scene.RankDir == scene.West,
		Quantum:   72 * measure.Number(g.Attrs.Get("quantum"), 0, 0, largestPage),
		OwnFonts:  opts.OwnFonts,
		Warn:      w.add,
	}
	if m.ruler.DPI < 1 {
		m.ruler.DPI = 96
	}
	var err error
	if m.title, err = m.caption(g.Attrs, g.Name); err != nil {
		return nil, m.explain(err, "the graph")
	}
	for _, stage := range []func() error{m.nodes, m.lanes, m.subgraphs, m.directions, m.edges} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	if opts.Layout != auto || g.Attrs.Get("layout") != "dot" { // dot knows no pins
		m.pin(source)
	}
	return new(m.model), nil
}

func rankDir(text string) scene.Side {
	switch text {
	case "LR":
		return scene.East
	case "RL":
		return scene.West
	case "BT":
		return scene.North
	}
	return scene.South
}

// explain turns a fault in a label into an error that names its place and owner.
func (m *measurer) explain(err error, owner string) error {
	bad, ok := errors.AsType[*measure.Fault](err)
	if !ok {
		return err
	}
	at := bad.Attr.Pos
	if bad.Line > 0 && at.Line > 0 {
		at = dotio.Pos{Line: at.Line + int32(bad.Line), Column: 1}
	}
	return fault(m.graph, at, "%s: %s", owner, bad.Msg)
}

// text measures the label in the attribute of that name, which may be absent.
func (m *measurer) text(attrs *dotio.Attrs, name string, font measure.Font, names *measure.Names) (measure.Extent, error) {
	attr, _ := attrs.Lookup(name)
	if attr.Value == "" {
		return measure.Extent{}, nil
	}
	return m.ruler.Label(attr, font, names)
}

func fontOf(attrs *dotio.Attrs) measure.Font {
	return measure.DefaultFont.With(attrs.Get("fontname"), attrs.Get("fontsize"))
}

// caption measures the label of a graph or a cluster.
func (m *measurer) caption(attrs *dotio.Attrs, name string) (geom.Size, error) {
	extent, err := m.text(attrs, "label", fontOf(attrs), &measure.Names{Graph: name, Node: `\N`})
	return measure.Whole(extent.Padded(measure.Padding)), err
}

// lookKey identifies the nodes that can share a scene.NodeLook.
type lookKey struct {
	shape *scene.Shape
	traits
	xlabel geom.Size
}

type traits struct {
	stroke                            scene.Stroke
	invisible, dot, orderOut, orderIn bool
	area                              float64
	distinct, grows                   bool
	wall                              scene.Side
	group, paint                      int32
}

// mostPaints is the number of colourings that a reader can take for groups. More are a scale, or decoration.
const mostPaints = 32

// nodeClass is what nodes with the same attributes have in common.
type nodeClass struct {
	style *measure.NodeStyle
	traits
	key  lookKey // of the latest of them
	look *scene.NodeLook
}

func (m *measurer) nodeClass(attrs *dotio.Attrs) *nodeClass {
	ordering := cmp.Or(m.graph.Attrs.Get("ordering"), attrs.Get("ordering"))
	style := m.ruler.NodeStyle(attrs)
	c := &nodeClass{style: style, traits: traits{
		stroke:    nodeStroke(attrs),
		invisible: measure.Invisible(attrs.Get("style")),
		dot:       style.Kind() == measure.Point,
		distinct:  style.Kind() != measure.Record && attrs.Get("shape") != "" && !namesBox(attrs),
		grows:     isPlainBox(attrs),
		orderOut:  ordering == "out",
		orderIn:   ordering == "in",
		area:      measure.Number(attrs.Get("area"), 0, 0, 1e15),
	}}
	if name := attrs.Get("group"); name != "" {
		if m.groups[name] == 0 {
			m.groups[name] = int32(len(m.groups) + 1)
		}
		c.group = m.groups[name]
	}
	if colours := [2]string{attrs.Get("color"), attrs.Get("fillcolor")}; colours != [2]string{} {
		if m.paints[colours] == 0 && len(m.paints) < mostPaints {
			m.paints[colours] = int32(len(m.paints) + 1)
		}
		c.paint = m.paints[colours]
	}
	side, _ := attrs.Lookup("canon_side")
	wall, _, _, ok := parseSides(side.Value)
	if !ok {
		m.warn(side.Pos, `canon_side=%.40q is ignored; use north, south, east, west, any, or a corner such as "south,east"`, side.Value)
	}
	c.wall = wall
	return c
}

// namesBox reports whether a node's shape is one of the names of a rectangle.
func namesBox(attrs *dotio.Attrs) bool {
	return slices.Contains([]string{"box", "rect", "rectangle"}, attrs.Get("shape"))
}

// isPlainBox reports whether a node is a box of text whose size and proportions the file leaves open.
func isPlainBox(attrs *dotio.Attrs) bool {
	text, _ := attrs.Lookup("label")
	fixed := strings.ToLower(attrs.Get("fixedsize"))
	return namesBox(attrs) && attrs.Get("image") == "" &&
		fixed != "shape" && !measure.Bool(fixed, false) && !measure.Bool(attrs.Get("regular"), false) &&
		!(text.HTML && strings.Contains(strings.ToLower(text.Value), "<table"))
}

func (m *measurer) nodes() error {
	m.scene.Nodes = make([]scene.Node, len(m.graph.Nodes))
	classes := map[*dotio.Attrs]*nodeClass{}
	looks := map[lookKey]*scene.NodeLook{}
	names := &measure.Names{Graph: m.graph.Name, Tail: `\T`, Head: `\H`, Label: `\L`}
	for i, n := range m.graph.Nodes {
		if i%checkEvery == 0 {
			if clear(classes); m.ctx.Err() != nil {
				return m.ctx.Err()
			}
		}
		c := classes[n.Attrs]
		if c == nil {
			c = m.nodeClass(n.Attrs)
			classes[n.Attrs] = c
		}
		names.Node = n.Name
		size, err := m.ruler.Node(c.style, names)
		xlabel, xerr := m.text(n.Attrs, "xlabel", c.style.Font, names)
		if err = cmp.Or(err, xerr); err != nil {
			return m.explain(err, "node "+quote(n.Name))
		}
		traits := c.traits
		traits.distinct = traits.distinct && !size.Stretch // a bare table is a box already
		if key := (lookKey{size.Shape, traits, measure.Whole(xlabel.Most)}); key != c.key {
			if looks[key] == nil {
				looks[key] = &scene.NodeLook{
					Shape: *key.shape, Stroke: c.stroke, Invisible: c.invisible, Dot: c.dot, Grows: c.grows, XLabel: key.xlabel,
					Area: c.area, Wall: c.wall, OrderOut: c.orderOut, OrderIn: c.orderIn, Group: c.group, Paint: c.paint, Distinct: traits.distinct,
				}
			}
			c.key, c.look = key, looks[key]
		}
		m.scene.Nodes[i] = scene.Node{NodeLook: c.look, Size: size.Size, BoxSize: size.BoxSize, Cluster: scene.Root}
		if size.Stated != size.Size || size.HasCells() {
			m.special[int32(i)] = new(size)
		}
	}
	return nil
}
