package force

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/sheet"
)

// Pinned reports whether Draw will keep the pins of g. One alone says nothing,
// since the page is fitted round the drawing, and a graph too large to relax
// must pin every node.
func Pinned(g *scene.Graph) bool {
	pins := 0
	for _, node := range g.Nodes {
		if node.Pin != nil {
			pins++
		}
	}
	return pins > 1 && (len(g.Nodes) <= RelaxLimit || pins == len(g.Nodes) && pins <= FlatLimit)
}

// placePinned keeps the pinned nodes where they are, whatever crossings that
// takes, and relaxes the rest from the best of three starts.
func (b *problem) placePinned() (*layout, error) {
	held := &anchors{at: slices.Repeat([]geom.Point{nowhere}, len(b.g.Nodes)), absolute: true, reached: true}
	for v, node := range b.g.Nodes {
		if node.Pin != nil {
			held.at[v] = *node.Pin
		}
	}
	held.makeRoom(b.g)
	grown := b.straightLayout(slices.Clone(held.at))
	if len(b.g.Nodes) > RelaxLimit {
		grown.anchors, grown.crossings = held, grown.countCrossings(0)
		return grown, nil
	}
	if s, ok := fit(b.g.Hints, held.at[:len(b.g.Hints)], false); ok {
		for v, hint := range b.g.Hints {
			if unknown(held.at[v]) {
				grown.at[v] = s.apply(hint)
			}
		}
	}
	guessed := slices.ContainsFunc(grown.at, unknown)
	grown.insertUnknown()
	starts := []*layout{grown}
	if guessed && len(b.g.Clusters) == 0 {
		stressed := grown.clone()
		b.majorize(stressed.at, held)
		starts = append(starts, stressed)
	}
	if guessed && (len(b.g.Clusters) > 0 || !slices.Contains(b.apart[0][1:], 0)) {
		dragged, err := b.draggedTo(held)
		if err != nil {
			return nil, err
		}
		starts = append(starts, dragged)
	}
	for _, w := range starts {
		w.anchors = held
		w.recount()
		if f := w.newFrames(); f != nil {
			w.crossings += insertCrossing * f.coreClashes(func(v int32) geom.Point { return w.at[v] })
		}
	}
	w := best(starts)
	w.relax(w.steps(), coarse)
	w.polish()
	w.recount()
	return w, nil
}

// makeRoom spreads pins whose nodes would overlap, keeping their proportions.
func (a *anchors) makeRoom(g *scene.Graph) {
	a.spread = 1
	for v, p := range a.at[:min(len(a.at), RelaxLimit)] {
		for u, q := range a.at[:v] {
			off, s, t := p.Sub(q), g.Nodes[v], g.Nodes[u]
			both := geom.Around(geom.Point{}, geom.Size{W: s.Size.W + t.Size.W, H: s.Size.H + t.Size.H})
			shape := scene.Shape{Ellipse: s.Shape.Ellipse && t.Shape.Ellipse}
			if inner := both.Grow(-1); p != q && inner.Has(off) && shape.Gauge(inner, off) < 1 {
				a.spread = max(a.spread, min(1/shape.Gauge(both.Grow(leastBare), off), mostScale))
			}
		}
	}
	for v, p := range a.at {
		a.at[v] = p.Mul(a.spread)
	}
}

// draggedTo draws the graph as if it had no pins, and drags the pinned nodes to
// their places: as far as they can go without a crossing, and then the rest of the way.
func (b *problem) draggedTo(held *anchors) (*layout, error) {
	g, free := *b.g, *b
	g.DropHints()
	free.g = &g
	w, err := free.rough()
	if err != nil {
		return nil, err
	}
	w.problem, w.symmetry = b, nil
	s, _ := fit(w.at, held.at, len(g.Clusters) == 0)
	w.transform(s.apply)
	w.anchors = &anchors{at: held.at, stiffness: pinStiffness, absolute: true}
	w.relax(w.steps(), coarse)
	for v, p := range held.at {
		if !unknown(p) {
			w.at[v] = p
		}
	}
	return w, nil
}

// releaseEdges takes the routes from the edges that run through a node, or from
// all if the file wants right angles, so that they find their way round the nodes.
func releaseEdges(g *scene.Graph, d *scene.Drawing) {
	if g.Splines == scene.SplinesLine {
		return
	}
	page := sheet.New(g, d)
	for e := range int32(len(g.Edges)) {
		if g.Splines == scene.SplinesOrtho || g.Edges[e].Tail != g.Edges[e].Head && page.Pierced(e) {
			d.SetRoute(e, geom.Route{})
			d.SkipsPorts = false // the others have been led there
		}
	}
}

// warnOfStrangers names a node that the pins have left in a frame that is not its own.
func warnOfStrangers(g *scene.Graph, d *scene.Drawing) {
	for c, frame := range d.Clusters {
		for v, node := range g.Nodes {
			if !g.Clusters[c].Invisible && !node.Invisible && frame.Overlaps(d.Nodes[v].Grow(-1)) && !scene.Within(g, node.Cluster, int32(c)) {
				d.Stats.Warnings = append(d.Stats.Warnings, scene.Warnf(
					"with these pins, node %.60q lies in the frame of a cluster that it is not part of", g.Name(int32(v))).About(g, int32(v)))
				return
			}
		}
	}
}
