package pipeline

import (
	"cmp"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
)

// follow makes an earlier picture the scene's hints, in place of the graph's own
// positions. It must come before the scene is renumbered.
func (m *model) follow(like *Geometry, w *warnings) {
	g := m.graph
	hints := slices.Repeat([]geom.Point{{X: math.NaN(), Y: math.NaN()}}, len(g.Nodes))
	sizes := make([]geom.Size, len(g.Nodes))
	names := make([]string, len(g.Nodes)) // in the picture
	shared := false
	for i, n := range g.Nodes {
		names[i] = n.Name
		if _, ok := like.Nodes[n.Name]; !ok {
			names[i] = html.UnescapeString(n.Name) // SVG resolves the entities in a name
		}
		if old, ok := like.Nodes[names[i]]; ok && isNear(old.Box.Min) && isNear(old.Box.Max) {
			box := geom.Nothing().With(like.upright(old.Box.Min)).With(like.upright(old.Box.Max))
			hints[i], sizes[i], shared = box.Center(), box.Size(), true
		}
	}
	if !shared {
		if len(g.Nodes) > 0 {
			w.add(dotio.Pos{}, "%s has no node of this graph, which is laid out afresh", like.name())
		}
		return
	}
	s := m.scene
	s.Steady, s.Hints, s.HintSizes = true, hints, sizes
	s.RouteHints = make([][]geom.Point, len(g.Edges))

	// Parallel edges are matched in their order. An edge that has been turned
	// round takes a route that is left over.
	unused := map[[2]string][]*EdgeGeometry{}
	for i := range like.Edges {
		e := &like.Edges[i]
		unused[[2]string{e.Tail, e.Head}] = append(unused[[2]string{e.Tail, e.Head}], e)
	}
	for _, turned := range []bool{false, true} {
		for i, e := range g.Edges {
			ends := [2]string{names[e.Tail], names[e.Head]}
			if turned {
				ends[0], ends[1] = ends[1], ends[0]
			}
			old := unused[ends]
			if len(old) == 0 || s.RouteHints[i] != nil || math.IsNaN(hints[e.Tail].X+hints[e.Head].X) {
				continue
			}
			s.RouteHints[i], unused[ends] = like.polyline(old[0]), old[1:]
			if turned {
				slices.Reverse(s.RouteHints[i])
			}
		}
	}
}

func (g *Geometry) name() string { return cmp.Or(g.File, "the earlier picture") }

// isNear reports whether p is a place that a picture can have, which NaN is not.
func isNear(p Point) bool { return math.Abs(p.X) < farthest && math.Abs(p.Y) < farthest }

// upright returns p with y pointing up.
func (g *Geometry) upright(p Point) geom.Point {
	if g.YDown && isNear(g.Bounds.Min) && isNear(g.Bounds.Max) {
		return geom.Pt(p.X, g.Bounds.Min.Y+g.Bounds.Max.Y-p.Y)
	}
	return geom.Point(p)
}

// polyline returns points along an edge from tip to tip, or nil if it has no route.
func (g *Geometry) polyline(e *EdgeGeometry) []geom.Point {
	const (
		steps    = 4   // along a curve that is not straight
		straight = 0.5 // points by which the controls of a straight piece may miss it
	)
	if len(e.Route) < 4 || len(e.Route)%3 != 1 || slices.ContainsFunc(e.Route, func(p Point) bool { return !isNear(p) }) {
		return nil
	}
	var line []geom.Point
	tip := func(p *Point) {
		if p != nil && isNear(*p) {
			line = append(line, g.upright(*p))
		}
	}
	tip(e.TailTip)
	line = append(line, g.upright(e.Route[0]))
	for i := 0; i+3 < len(e.Route); i += 3 {
		var curve geom.Cubic
		for k := range curve {
			curve[k] = g.upright(e.Route[i+k])
		}
		miss := func(p geom.Point) float64 {
			on, _ := geom.Nearest(p, curve[0], curve[3])
			return on.Dist(p)
		}
		if max(miss(curve[1]), miss(curve[2])) > straight {
			for k := 1; k < steps; k++ {
				line = append(line, curve.At(float64(k)/steps))
			}
		}
		line = append(line, curve[3])
	}
	tip(e.HeadTip)
	return line
}

// notFollowed is the warning for a wish that means nothing to one of [Engines].
func notFollowed(g *dotio.Graph, wish, engine string) string {
	why := "the layout is left to Graphviz's " + engine
	if strings.HasPrefix(engine, "nop") {
		why = "the graph keeps its own positions; name a layout (-Kauto) to place the nodes anew"
	}
	return placed(g, g.Pos, "%s is not followed, since %s", wish, why)
}
