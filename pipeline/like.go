package pipeline

import (
	"cmp"
	"context"
	"html"
	"math"
	"slices"
	"strings"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
)

// A trace is what an earlier picture shows of a graph, indexed like that, with y pointing up.
type trace struct {
	centres []geom.Point    // NaN for a node that it lacks
	sizes   []geom.Size     // empty if unknown
	edges   []*EdgeGeometry // nil for an edge that it lacks
	turned  []bool          // the picture has the edge the other way round
	picture *Geometry
}

// traceOf matches the nodes of g with those of a picture by name, and the edges by their ends.
func traceOf(g *dotio.Graph, like *Geometry) trace {
	t := trace{
		centres: slices.Repeat([]geom.Point{{X: math.NaN(), Y: math.NaN()}}, len(g.Nodes)), sizes: make([]geom.Size, len(g.Nodes)),
		edges: make([]*EdgeGeometry, len(g.Edges)), turned: make([]bool, len(g.Edges)), picture: like,
	}
	names := make([]string, len(g.Nodes)) // in the picture
	for i, n := range g.Nodes {
		names[i] = n.Name
		if _, ok := like.Nodes[n.Name]; !ok {
			names[i] = html.UnescapeString(n.Name) // SVG resolves the entities in a name
		}
		if old, ok := like.Nodes[names[i]]; ok && isNear(old.Box.Min) && isNear(old.Box.Max) {
			box := geom.Span(like.upright(old.Box.Min), like.upright(old.Box.Max))
			t.centres[i], t.sizes[i] = box.Center(), box.Size()
		}
	}

	// Parallel edges are matched in their order. An edge that has been turned
	// round takes a route that is left over.
	unused := map[[2]string][]*EdgeGeometry{}
	for i := range like.Edges {
		e := &like.Edges[i]
		unused[[2]string{e.Tail, e.Head}] = append(unused[[2]string{e.Tail, e.Head}], e)
	}
	// SVG has no invisible edges, so those take a route only where all have one.
	lacking := map[[2]string]int{}
	for _, e := range g.Edges {
		lacking[[2]string{names[e.Tail], names[e.Head]}]++
	}
	for ends := range lacking {
		lacking[ends] -= len(unused[ends])
	}
	for _, turned := range []bool{false, true} {
		for i, e := range g.Edges {
			ends := [2]string{names[e.Tail], names[e.Head]}
			if invisible(e.Attrs) && (turned || lacking[ends] > 0) {
				continue
			}
			if turned {
				ends[0], ends[1] = ends[1], ends[0]
			}
			if old := unused[ends]; len(old) > 0 && t.edges[i] == nil && t.has(int(e.Tail)) && t.has(int(e.Head)) {
				t.edges[i], t.turned[i], unused[ends] = old[0], turned, old[1:]
			}
		}
	}
	return t
}

func invisible(attrs *dotio.Attrs) bool { return measure.Invisible(attrs.Get("style")) }

func (t trace) has(node int) bool { return !math.IsNaN(t.centres[node].X) }

// line returns points along an edge from tail to head, or nil if it has no route.
func (t trace) line(edge int) []geom.Point {
	if t.edges[edge] == nil {
		return nil
	}
	line := t.picture.polyline(t.edges[edge])
	if t.turned[edge] {
		slices.Reverse(line)
	}
	return line
}

// follow makes an earlier picture the scene's hints, in place of the graph's own
// positions. It must come before the scene is renumbered.
func (m *model) follow(like *Geometry, w *warnings) {
	t := traceOf(m.graph, like)
	if !slices.ContainsFunc(t.centres, func(p geom.Point) bool { return !math.IsNaN(p.X) }) {
		if len(t.centres) > 0 {
			w.add(dotio.Pos{}, "%s has no node of this graph, which is laid out afresh", like.name())
		}
		return
	}
	s := m.scene
	s.Steady, s.Hints, s.HintSizes = true, t.centres, t.sizes
	s.RouteHints = make([][]geom.Point, len(t.edges))
	for i := range t.edges {
		s.RouteHints[i] = t.line(i)
	}
}

// drawLike is draw for a graph that may have an earlier picture to follow. A layout
// that follows its own picture need not arrive at just that picture again, but one
// that starts as that did must. So unless the graph has plainly grown, the picture is
// first repeated: from its own guide, or afresh. Only if that fails is it followed.
// Whatever instruction has changed is obeyed either way.
func (r *Result) drawLike(ctx context.Context, opts Options) error {
	if opts.Like == nil || opts.Derive != "" {
		return r.draw(ctx, opts)
	}
	if t := traceOf(r.graph, opts.Like); !t.outgrownBy(r.graph) {
		for _, guide := range slices.Compact([]*Geometry{opts.Like.Guide, nil}) {
			again := *r
			again.Warnings = slices.Clip(r.Warnings)
			if again.drawAfter(ctx, guide, opts) == nil && t.shows(again.page) {
				*r = again
				return nil
			}
		}
	}
	return r.drawAfter(ctx, opts.Like, opts)
}

// drawAfter is draw with a guide, or with none.
func (r *Result) drawAfter(ctx context.Context, guide *Geometry, opts Options) error {
	if opts.Like = guide; guide != nil {
		r.guide = new(*guide)
		r.guide.Guide = nil // guides would else pile up, edit after edit
	}
	return r.draw(ctx, opts)
}

// outgrownBy reports whether g has a node that the picture lacks and would show.
func (t trace) outgrownBy(g *dotio.Graph) bool {
	known := false
	for i, n := range g.Nodes {
		label, labelled := n.Attrs.Lookup("label")
		blank := labelled && strings.TrimSpace(label.Value) == "" || invisible(n.Attrs)
		if !t.has(i) && !blank {
			return true
		}
		known = known || t.has(i)
	}
	return !known
}

// samePlace is how many points apart two pictures may have what is in one place.
// In SVG, the first strand of an edge of two or three colours lies that far aside.
const samePlace = 2.5

// shows reports whether all that the trace has is where a page has it, but for one shift.
func (t trace) shows(p *page) bool {
	d := p.drawing
	var xs, ys []float64
	for i, was := range t.centres {
		if t.has(i) {
			by := d.Nodes[p.nodeAt.of(i)].Center().Sub(was)
			xs, ys = append(xs, by.X), append(ys, by.Y)
		}
	}
	slices.Sort(xs)
	slices.Sort(ys)
	shift := geom.Pt(xs[len(xs)/2], ys[len(ys)/2])
	for i, was := range t.centres {
		// SVG has the extent of what is drawn of a node, which may be only a part of its box.
		box := d.Nodes[p.nodeAt.of(i)]
		if t.has(i) && !box.Grow(samePlace).Has(was.Add(shift)) {
			return false
		}
		if sized := math.Abs(box.W()-t.sizes[i].W)+math.Abs(box.H()-t.sizes[i].H) < 1; t.has(i) && sized && box.Center().Dist(was.Add(shift)) > samePlace {
			return false
		}
	}
	var now []geom.Point
	for i := range t.edges {
		now = geom.Flatten(now[:0], d.Route(p.edgeAt.of(i)))
		for _, was := range t.line(i) {
			if !isAlong(now, was.Add(shift)) {
				return false
			}
		}
	}
	return true
}

// isAlong reports whether p lies on a polyline.
func isAlong(line []geom.Point, p geom.Point) bool {
	for i := 1; i < len(line); i++ {
		if on, _ := geom.Nearest(p, line[i-1], line[i]); on.Dist(p) <= samePlace {
			return true
		}
	}
	return false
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
