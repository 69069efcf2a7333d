// Package layered draws a graph in ranks. It takes a scene, with all its
// components, and leaves a drawing that follows the file's instructions as dot
// reads them, and then has few crossings. Each phase is a package:
//
//	constraints  what the file asks, derived once
//	rank         the rank of each node
//	order        the order along each rank
//	sweep        ranks and order from a plane embedding, in place of those two
//	normalize    rows for labels and turns, and a path for each edge
//	place        coordinates and routes
package layered

import (
	"slices"
	"time"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
	"github.com/dot-canon/dot-canon/styles/internal/layered/place"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// Draw draws g with its own shapes, and with smooth or right-angled edges. With
// req.Uncross, or if g is undirected and asks for no ranks, a planar graph
// without clusters or ports gets no crossing.
func Draw(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	j := job{g: g, req: req, bundles: scene.Bundles(g), bare: Aimless(g), put: place.Smooth}
	j.uncross = req.Uncross || req.Strict || j.bare
	if g.Concentrate && (req.Uncross || req.Strict) { // where lines merge, a reader cannot tell that none crosses
		apart := *g
		apart.Concentrate, j.g = false, &apart
		j.stats.Warnings = []scene.Warning{{Text: "to keep all edges apart, concentrate does not merge long ones"}}
	}
	if g.Splines == scene.SplinesOrtho {
		j.put = place.RightAngles
	}
	return j.run()
}

// Plane draws g with curves and as few crossings as can be, whatever it asks of
// its ranks and its page. It is for a layout that has no ranks of its own.
func Plane(g *scene.Graph, req scene.Request) (*scene.Drawing, error) {
	plain := *g
	plain.Directed, plain.WantsRanks, plain.Ranks, plain.Page, plain.Splines, plain.Concentrate = false, false, nil, scene.Page{}, scene.SplinesSmooth, false
	j := job{g: &plain, req: req, bundles: scene.Bundles(g), uncross: true, bare: true, put: place.Smooth}
	return j.run()
}

// Bars draws g as a visibility representation. A planar graph without clusters
// or ports gets no crossing. The bars follow order from top to bottom if that is
// not nil; see sweep.Embed. With req.Fill they make a layer cake.
func Bars(g *scene.Graph, req scene.Request, bundles *scene.Bundling, order []int32) (*scene.Drawing, error) {
	j := job{g: g, req: req, bundles: bundles, uncross: true, bars: true, bare: Aimless(g), order: order, put: place.Bars}
	if req.Fill {
		j.put = place.Cake
	}
	return j.run()
}

// Aimless reports whether nothing in g says which node is above or beside which.
func Aimless(g *scene.Graph) bool {
	return !g.Directed && !g.WantsRanks && len(g.Ranks) == 0 &&
		!slices.ContainsFunc(g.Nodes, func(n scene.Node) bool { return n.OrderIn || n.OrderOut }) &&
		!slices.ContainsFunc(g.Edges, func(e scene.Edge) bool { return e.MinLen != 1 })
}

// job is one drawing.
type job struct {
	g       *scene.Graph
	req     scene.Request
	bundles *scene.Bundling
	uncross bool // crossings come before the file's instructions
	bare    bool // there are none to follow
	bars    bool
	order   []int32
	put     func(*scene.Graph, *scene.Bundling, *normalize.Hierarchy) (*scene.Drawing, error)

	set    *constraints.Set
	planar *bool // nil until it is known
	swept  bool  // some part comes straight from an embedding
	stats  scene.Stats
	since  time.Time
}

func (j *job) run() (*scene.Drawing, error) {
	j.since = time.Now()
	labelled := j.g
	j.g = withRoomForXLabels(j.g)
	j.set = constraints.Derive(j.g, j.bundles, constraints.Options{Bars: j.bars, Bare: j.bare, Turnable: j.uncross})
	outline, err := j.arrange()
	if err != nil {
		return nil, err
	}
	if j.req.Strict && outline.Crossings > 0 {
		return nil, refuse.Crossing(j.g, j.bundles.Pairs)
	}
	j.stats.Planar, j.stats.Crossings = j.isPlanar(outline), outline.Crossings
	j.stats.Warnings = append(j.stats.Warnings, j.set.Warnings...)
	if j.uncross && !j.bare {
		j.stats.Warnings = append(j.stats.Warnings, j.dropped(outline)...)
	}
	size := len(j.g.Nodes) + len(j.g.Edges)
	hierarchy := normalize.Expand(j.g, j.set, outline, j.properLimit(size))
	hierarchy.Plane = j.uncross
	j.finished("order")
	if err := j.req.Ctx.Err(); err != nil {
		return nil, err
	}
	d, err := j.put(j.g, j.bundles, hierarchy)
	if err != nil {
		return nil, err
	}
	j.finished("place")
	if labelled != j.g && !slices.ContainsFunc(labelled.Edges, func(e scene.Edge) bool { return !e.Label.Empty() }) {
		d.Labels = nil
	}
	j.stats.Bends, j.stats.Warnings = d.Stats.Bends, append(j.stats.Warnings, d.Stats.Warnings...)
	d.Stats = j.stats
	return d, nil
}

// properLimit returns the number of items up to which each has a row of its own.
// Bars gain nothing by that but room for the labels of clusters, and a cake.
func (j *job) properLimit(size int) int {
	switch {
	case j.bars && len(j.g.Clusters) == 0 && (!j.req.Fill || size > searchLimit):
		return 0
	case j.swept && size > searchLimit:
		return sweptItems
	}
	return properItems
}

func (j *job) finished(stage string) {
	now := time.Now()
	j.stats.Stages, j.since = append(j.stats.Stages, scene.Stage{Name: stage, Time: now.Sub(j.since)}), now
}

// isPlanar reports whether the graph is planar, clusters and ports aside.
func (j *job) isPlanar(o *normalize.Outline) bool {
	switch {
	case j.planar != nil:
		return *j.planar
	case o.Crossings == 0 && !slices.ContainsFunc(j.set.Arcs, func(a constraints.Arc) bool { return a.Visible == 0 }):
		return true
	}
	return planarity.Planar(len(j.g.Nodes), j.bundles.Pairs)
}

// withRoomForXLabels returns g, or a copy in which each edge that has an xlabel
// and no label has one of that size. Finishing finds the room that it leaves.
func withRoomForXLabels(g *scene.Graph) *scene.Graph {
	lacks := func(e scene.Edge) bool { return e.Label.Empty() && !e.XLabel.Empty() && e.Tail != e.Head }
	if !slices.ContainsFunc(g.Edges, lacks) {
		return g
	}
	roomy := *g
	roomy.Edges = slices.Clone(g.Edges)
	for i, e := range g.Edges {
		if lacks(e) {
			look := *e.EdgeLook
			look.Label = e.XLabel
			roomy.Edges[i].EdgeLook = &look
		}
	}
	return &roomy
}
