package force

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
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
	for i := 0; i < detourRounds && b.g.Splines != scene.SplinesLine && w.detour(); i++ {
		w.relax(w.steps(), fine)
	}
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
	g.Hints, g.Steady, g.HintSizes, g.RouteHints, free.g = nil, false, nil, nil, &g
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

// detour bends each segment round a node that it runs through, and reports
// whether there was one.
func (w *layout) detour() (bent bool) {
	for i, chain := range w.chains {
		for j := len(chain) - 1; j > 0 && len(w.at) < 2*RelaxLimit; j-- {
			a, b := w.at[chain[j-1]], w.at[chain[j]]
			for v := range int32(len(w.g.Nodes)) {
				on, t := geom.Nearest(w.at[v], a, b)
				away := b.Sub(a).Unit().Perp()
				if on.Sub(w.at[v]).Dot(away) < 0 {
					away = away.Mul(-1)
				}
				if t > 0 && t < 1 && v != chain[0] && v != chain[len(chain)-1] && on.Dist(w.at[v]) < w.extent(v, away)+leastGap {
					chain = slices.Insert(chain, j, int32(len(w.at)))
					w.at, bent = append(w.at, w.at[v].Add(away.Mul(w.extent(v, away)+2*edgeClearance))), true
					break
				}
			}
		}
		w.chains[i] = chain
	}
	w.link()
	return bent
}
