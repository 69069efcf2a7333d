package pipeline

import (
	"cmp"
	"strings"
	"sync"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
)

func (m *measurer) edges() error {
	m.scene.Edges = make([]scene.Edge, len(m.graph.Edges))
	m.ports, m.cells = map[portKey]*scene.Port{}, map[int32]*cellCache{}
	looks := map[scene.EdgeLook]*scene.EdgeLook{}
	var last dotio.Edge
	var shared *scene.EdgeLook // the last look, unless it depends on the edge's ends
	for i, e := range m.graph.Edges {
		if i%checkEvery == 0 && m.ctx.Err() != nil {
			return m.ctx.Err()
		}
		look := shared
		if look == nil || e.Attrs != last.Attrs {
			value, err := m.edgeLook(e, m.graph.EdgePos(int32(i)))
			if err != nil {
				return m.explain(err, "edge from "+quote(m.graph.Nodes[e.Tail].Name)+" to "+quote(m.graph.Nodes[e.Head].Name))
			}
			if look = looks[value]; look == nil {
				look = new(value)
				looks[value] = look
			}
			if last, shared = e, look; dependsOnEnds(e.Attrs) {
				shared = nil
			}
		}
		m.scene.Edges[i] = scene.Edge{Tail: e.Tail, Head: e.Head, EdgeLook: look}
	}
	return nil
}

func dependsOnEnds(attrs *dotio.Attrs) bool {
	for a := range attrs.All() {
		switch a.Name {
		case "tailport", "headport", "ltail", "lhead":
			return true
		case "label", "xlabel", "taillabel", "headlabel":
			if measure.HasNames(a.Value) {
				return true
			}
		}
	}
	return false
}

func (m *measurer) edgeLook(e dotio.Edge, at dotio.Pos) (scene.EdgeLook, error) {
	get := e.Attrs.Get
	look := scene.EdgeLook{
		TailPort: m.port(e, at, "tailport", e.Tail), HeadPort: m.port(e, at, "headport", e.Head),
		TailClip: m.clip(e, at, "ltail", e.Tail, e.Head), HeadClip: m.clip(e, at, "lhead", e.Head, e.Tail),
		Weight:    measure.Number(get("weight"), 1, 0, 1e6),
		MinLen:    int32(measure.Number(get("minlen"), 1, 0, 1000)),
		Free:      get("constraint") != "" && !measure.Bool(get("constraint"), false),
		Invisible: measure.Invisible(get("style")),
	}
	m.endsAndLength(e.Attrs, &look)
	if m.scene.Concentrate || m.scene.Splines == scene.SplinesOrtho {
		look.Stroke = m.strokeOf(e.Attrs)
	}
	dir, pen := get("dir"), measure.Pen(get("penwidth"), get("style"))
	if dir == "back" || dir == "both" {
		look.TailArrow = measure.ArrowLength(get("arrowtail"), get("arrowsize"), pen)
	}
	if dir == "forward" || dir == "both" || m.graph.Directed && dir != "back" && dir != "none" {
		look.HeadArrow = measure.ArrowLength(get("arrowhead"), get("arrowsize"), pen)
	}
	if cmp.Or(get("label"), get("xlabel"), get("taillabel"), get("headlabel")) == "" {
		return look, nil
	}

	names := &measure.Names{
		Graph: m.graph.Name, Tail: m.graph.Nodes[e.Tail].Name, Head: m.graph.Nodes[e.Head].Name,
		Node: `\N`, Label: get("label"),
	}
	if dependsOnEnds(e.Attrs) {
		names.Edge = strings.TrimSuffix(names.Tail+":"+get("tailport"), ":") + "->" +
			strings.TrimSuffix(names.Head+":"+get("headport"), ":")
	}
	var first error
	size := func(name string, font measure.Font) geom.Size {
		extent, err := m.text(e.Attrs, name, font, names)
		first = cmp.Or(first, err)
		return measure.Whole(extent.Most)
	}
	font := fontOf(e.Attrs)
	look.Label, look.XLabel = size("label", font), size("xlabel", font)
	font = font.With(get("labelfontname"), get("labelfontsize"))
	look.TailLabel, look.HeadLabel = size("taillabel", font), size("headlabel", font)
	return look, first
}

// clip returns the cluster at which the end of e at node stops.
func (m *measurer) clip(e dotio.Edge, at dotio.Pos, name string, node, other int32) int32 {
	attr, _ := e.Attrs.Lookup(name)
	if attr.Value == "" || !measure.Bool(m.graph.Attrs.Get("compound"), false) {
		return scene.Root
	}
	cluster, known := m.clusterNamed[attr.Value]
	inside := func(node int32) bool {
		c := m.scene.Nodes[node].Cluster
		for c > cluster {
			c = m.scene.Clusters[c].Parent
		}
		return c == cluster
	}
	switch {
	case !known:
		m.warn(attr.Pos, "%s is ignored: no cluster with nodes is called %s", name, quote(attr.Value))
	case !inside(node) || inside(other):
		m.warn(at, "%s is ignored: %s must hold %s and not %s", name, quote(attr.Value),
			quote(m.graph.Nodes[node].Name), quote(m.graph.Nodes[other].Name))
	default:
		return cluster
	}
	return scene.Root
}

type portKey struct {
	node int32 // -1 for a node without cells
	name string
}

// cellCache holds the cells of a node at the size last asked for.
type cellCache struct {
	sync.Mutex
	node  *measure.Node
	size  geom.Size
	cells map[string]geom.Rect
	whole geom.Rect
}

func (c *cellCache) find(key string, size geom.Size) (cell, whole geom.Rect, ok bool) {
	c.Lock()
	defer c.Unlock()
	if c.cells == nil || size != c.size {
		c.size = size
		c.cells, c.whole = c.node.Cells(size)
	}
	cell, ok = c.cells[key]
	return cell, c.whole, ok
}

func compassPoint(name string) (p geom.Point, ok bool) {
	switch name {
	case "", "c", "_":
		return p, true
	case "n", "s", "e", "w", "ne", "nw", "se", "sw":
		count := func(letter string) float64 { return float64(strings.Count(name, letter)) }
		return geom.Pt(count("e")-count("w"), count("n")-count("s")), true
	}
	return p, false
}

// port returns the port of the end of e at node, or nil.
func (m *measurer) port(e dotio.Edge, at dotio.Pos, name string, node int32) *scene.Port {
	attr, _ := e.Attrs.Lookup(name)
	if attr.Value == "" {
		return nil
	}
	key := portKey{-1, attr.Value}
	measured := m.special[node]
	if measured != nil && measured.HasCells() {
		key.node = node
	}
	if port, ok := m.ports[key]; ok {
		return port
	}
	var port scene.Port
	field, compass, _ := strings.Cut(attr.Value, ":")
	if key.node >= 0 {
		if m.cells[node] == nil {
			m.cells[node] = &cellCache{node: measured}
		}
		cache, field := m.cells[node], measured.PortKey(field)
		if _, _, ok := cache.find(field, measured.Size); ok {
			port.Cell = func(size geom.Size) (cell, whole geom.Rect) {
				cell, whole, _ = cache.find(field, size)
				return cell, whole
			}
		}
	}
	if port.Cell == nil && field != "" {
		compass = field
	}
	var ok bool
	if port.Compass, ok = compassPoint(compass); !ok {
		m.warn(at, "node %s has no port %s; the edge ends at the node", quote(m.graph.Nodes[node].Name), quote(compass))
	}
	if m.ports[key] = nil; port.Cell != nil || port.Compass != (geom.Point{}) {
		m.ports[key] = &port
	}
	return m.ports[key]
}
