package pipeline

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/dot-canon/dot-canon/dotio"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/measure"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles"
)

// wantsRoutes reports whether g keeps its nodes and asks for edges that go round
// them, of which some are still to be drawn.
func wantsRoutes(g *dotio.Graph, opts Options) bool {
	if !slices.Contains([]string{"nop", "nop1", "nop2"}, opts.Layout) || opts.Keep == KeepFitted || g.Attrs.Get("splines") == "" {
		return false
	}
	if kind := splinesOf(g.Attrs, &warnings{g, new([]string)}); kind == scene.SplinesLine || kind == scene.SplinesNone {
		return false
	}
	return slices.ContainsFunc(g.Edges, func(e dotio.Edge) bool { return opts.Layout != "nop2" || givenRoute(e) == nil })
}

// givenRoute returns the curve in an edge's pos, from tip to tip, or nil.
func givenRoute(e dotio.Edge) geom.Curve {
	var given EdgeGeometry
	if given.parseSpline(e.Attrs.Get("pos")); len(given.Route) < 4 {
		return nil
	}
	route := geom.Route{Curved: true}
	for _, p := range given.Route {
		route.Points = append(route.Points, geom.Point(p))
	}
	curve := geom.CurveOf(route)
	if given.TailTip != nil {
		curve = slices.Insert(curve, 0, geom.Line(geom.Point(*given.TailTip), curve[0][0]))
	}
	if given.HeadTip != nil {
		curve = append(curve, geom.Line(curve[len(curve)-1][3], geom.Point(*given.HeadTip)))
	}
	return curve
}

// routeKept draws the edges and labels of a graph whose nodes and frames stay.
func (r *Result) routeKept(ctx context.Context, opts Options) error {
	began, source := time.Now(), r.graph
	if err := checkPlaced(source); err != nil {
		return err
	}
	warnings := &warnings{graph: source, list: &r.Warnings}
	m, err := newModel(ctx, source, opts, warnings)
	if err != nil {
		return err
	}
	g, d := m.scene, scene.NewDrawing(m.scene)
	for v := range g.Nodes {
		d.Nodes[v] = geom.Around(g.Hints[v], m.keptSize(source, v))
	}
	m.keepFrames(source, d)
	var kept []int
	for i, e := range source.Edges {
		if curve := givenRoute(e); curve != nil && opts.Layout == "nop2" {
			d.SetRoute(int32(i), curve.Route())
			kept = append(kept, i)
		}
	}
	keepLabels(source, d, kept)
	all := scene.Bounds(g, d)
	if side := max(all.W(), all.H()); !(side <= longestSide) {
		return tooLarge(side)
	}
	if err := styles.Route(g, d, false); err != nil {
		return err
	}
	keepLabels(source, d, kept)
	keepArrows(source, g, kept)
	// The page starts at the origin, as that of neato -n does.
	d.Bounds = scene.Bounds(g, d)
	corner := geom.Pt(math.Floor(d.Bounds.Min.X), math.Floor(d.Bounds.Min.Y))
	d.Bounds.Min = corner
	d.Transform(func(p geom.Point) geom.Point { return p.Sub(corner) })
	for _, warning := range d.Stats.Warnings {
		warnings.addFromLayout(warning)
	}
	r.graph, r.page = m.graph, newPage(m, d, opts, warnings)
	r.Engine, r.Placed = "nop2", true
	r.Report.Crossings = d.Stats.Crossings
	r.Report.Stages = append(r.Report.Stages, Stage{"route", time.Since(began).Seconds()})
	return ctx.Err()
}

// keptSize returns the size of a node. In a file that is laid out, the one that it
// states stays if the label's margins can take up the difference. Another font's
// measures would else push the node over its frame.
func (m *model) keptSize(source *dotio.Graph, v int) geom.Size {
	const margins = 12 // points
	size, get := m.scene.Nodes[v].Size, source.Nodes[v].Attrs.Get
	stated := geom.Size{W: math.Round(measure.Inches(get("width"), 0, 0)), H: math.Round(measure.Inches(get("height"), 0, 0))}
	near := func(stated, measured float64) bool {
		return stated > 0 && stated <= measured && measured-stated <= margins
	}
	if source.Attrs.Get("bb") != "" && near(stated.W, size.W) && near(stated.H, size.H) && m.special[int32(v)] == nil {
		m.scene.Nodes[v].Size = stated
	}
	return m.scene.Nodes[v].Size
}

// keepFrames gives each cluster the frame that source states, or else the least
// that holds its nodes.
func (m *model) keepFrames(source *dotio.Graph, d *scene.Drawing) {
	scene.FitFrames(m.scene, d.Nodes, d.Clusters)
	for i, c := range m.clusterAt {
		if c == scene.Root {
			continue
		}
		s, around := &source.Subgraphs[i], source.Attrs
		if s.Parent != dotio.Root {
			around = source.Subgraphs[s.Parent].Attrs
		}
		// A subgraph inherits a bb, which is not a frame of its own.
		own, _ := s.Attrs.Lookup("bb")
		inherited, _ := around.Lookup("bb")
		if box, _, ok := parseBox(own.Value); ok && own != inherited {
			d.Clusters[c], m.scene.Clusters[c].Held = box.rect(), true
			keepTitleSide(&m.scene.Clusters[c], d.Clusters[c], s.Attrs, around)
		}
	}
}

// keepTitleSide leaves a title in the strip of its frame where the file has it.
// With rankdir=BT, dot keeps that strip on the side opposite to ours.
func keepTitleSide(c *scene.Cluster, frame geom.Rect, attrs, around *dotio.Attrs) {
	own, _ := attrs.Lookup("lp")
	inherited, _ := around.Lookup("lp")
	if at, ok := parsePoint(own.Value); ok && own != inherited && !c.Label.Empty() && frame.Has(at) {
		c.LabelSide = scene.North
		if at.Y < frame.Center().Y {
			c.LabelSide = scene.South
		}
	}
}

// keepArrows gives the arrowheads of some edges the lengths that source has left
// for them, so that their curves are written as they were read.
func keepArrows(source *dotio.Graph, g *scene.Graph, edges []int) {
	length := func(tip *Point, end Point) float64 {
		if tip == nil {
			return 0
		}
		return geom.Point(*tip).Dist(geom.Point(end)) + 1e-6 // so that no sliver of it stays
	}
	for _, i := range edges {
		var given EdgeGeometry
		given.parseSpline(source.Edges[i].Attrs.Get("pos"))
		look := *g.Edges[i].EdgeLook
		look.TailArrow, look.HeadArrow = length(given.TailTip, given.Route[0]), length(given.HeadTip, given.Route[len(given.Route)-1])
		g.Edges[i].EdgeLook = &look
	}
}

// keepLabels puts the labels of some edges where source has them.
func keepLabels(source *dotio.Graph, d *scene.Drawing, edges []int) {
	for name, centres := range map[string][]geom.Point{"lp": d.Labels, "xlp": d.XLabels, "tail_lp": d.TailLabels, "head_lp": d.HeadLabels} {
		for _, i := range edges {
			if at, ok := parsePoint(source.Edges[i].Attrs.Get(name)); ok && centres != nil {
				centres[i] = at
			}
		}
	}
}
