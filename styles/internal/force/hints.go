package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// anchors tie nodes to places.
type anchors struct {
	at        []geom.Point // per node, or unknown
	stiffness float64
	// Absolute places are pins. Others only keep their arrangement: the drawing may
	// shift and grow as a whole.
	absolute bool
	reached  bool    // the pinned nodes are there, and move no more
	spread   float64 // the factor by which pins had to be moved apart
}

func (a *anchors) pins() bool { return a != nil && a.absolute }

// fixes reports whether vertex v must not move.
func (a *anchors) fixes(v int32) bool {
	return a != nil && a.reached && int(v) < len(a.at) && !unknown(a.at[v])
}

// targets returns the similarity that takes the anchors to where they pull.
func (a *anchors) targets(at []geom.Point) similarity {
	if a.absolute {
		return similarity{by: geom.Pt(1, 0)}
	}
	s, _ := fit(a.at, at[:len(a.at)], false)
	return s
}

func (r *relaxer) pullToAnchors() {
	if r.anchors == nil {
		return
	}
	s, rate := r.anchors.targets(r.at), r.anchors.stiffness/r.unit
	if r.anchors.reached {
		rate = 1e6
	}
	for v, p := range r.anchors.at {
		if !unknown(p) {
			off, own := s.apply(p).Sub(r.at[v]), rate
			if !r.anchors.absolute { // a node that cannot get back must not crush what is in its way
				own *= r.unit / max(2*off.Len(), r.unit)
			}
			r.force[v], r.damping[v] = r.force[v].Add(off.Mul(own)), r.damping[v]+own
		}
	}
	if !r.anchors.absolute && len(r.anchors.at) <= mostPartners {
		r.keepSides()
	}
}

// keepSides pushes back each two nodes that have changed sides, left and right
// or above and below, unless they are too far gone.
func (r *relaxer) keepSides() {
	rate := sideStiffness * r.anchors.stiffness / r.unit
	for v, p := range r.anchors.at {
		for u, q := range r.anchors.at[:v] {
			was, now := p.Sub(q), r.at[v].Sub(r.at[u])
			if was.X*now.X < 0 && math.Abs(was.X) > sameLine && math.Abs(now.X) < r.unit {
				r.add(between(int32(v), int32(u), geom.Pt(1, 0), rate, 0), -rate*now.X)
			}
			if was.Y*now.Y < 0 && math.Abs(was.Y) > sameLine && math.Abs(now.Y) < r.unit {
				r.add(between(int32(v), int32(u), geom.Pt(0, 1), rate, 0), -rate*now.Y)
			}
		}
	}
}

// placeHinted starts from the positions that the nodes have, if the graph can
// then be drawn as well as without, and else from their embedding. The nodes of
// an earlier picture are also held to their arrangement.
func (b *problem) placeHinted() (*layout, error) {
	w, err := b.fromHints()
	if err != nil {
		return nil, err
	}
	kept := w != nil
	if !kept {
		w, err = b.rough()
		if err != nil {
			return nil, err
		}
	}
	if b.g.Steady {
		w.anchors = &anchors{at: b.g.Hints, stiffness: anchorStiffness}
	}
	before := w.clone()
	w.open(w.steps())
	if !b.g.Steady {
		w.orient()
	}
	w.polish()
	if kept && b.g.Steady && !slices.ContainsFunc(b.g.Hints, unknown) && w.stayed() {
		return before, nil
	}
	return w, nil
}

// stayed reports whether the nodes are all but where their anchors are.
func (w *layout) stayed() bool {
	s := w.anchors.targets(w.at)
	for v, p := range w.anchors.at {
		if s.apply(p).Dist(w.at[v]) > unmoved*w.unit {
			return false
		}
	}
	return s.by.X > 1/labelPatience/scaleStep/scaleStep && s.by.X < labelPatience
}

func (w *layout) clone() *layout {
	c := *w
	c.at, c.chains, c.segments = slices.Clone(w.at), make([][]int32, len(w.chains)), nil
	for i, chain := range w.chains {
		c.chains[i] = slices.Clone(chain)
	}
	c.link()
	return &c
}

// fromHints returns the layout with the nodes at their hints and the others
// added, or nil if it has needless crossings or clusters that interlock.
func (b *problem) fromHints() (*layout, error) {
	if !slices.ContainsFunc(b.g.Hints, func(p geom.Point) bool { return !unknown(p) }) {
		return nil, nil
	}
	w := b.straightLayout(slices.Clone(b.g.Hints))
	if !b.g.Steady {
		w.normalize()
	}
	planar := planarity.Planar(len(b.g.Nodes), b.bundles.Pairs)
	mayBend := !planar || len(b.g.Clusters) > 0
	if mayBend && b.g.RouteHints != nil {
		w.followRoutes()
	}
	w.insertUnknown()
	sound := w.recount()
	for round := 0; round < untangleRounds && sound && w.crossings > 0 && !mayBend && w.liftCrossing(round); round++ {
		w.insertUnknown()
		sound = w.recount()
	}
	if !sound || w.crossings > 0 && !mayBend {
		return nil, nil
	}
	if f := w.newFrames(); f != nil && f.coreClashes(func(v int32) geom.Point { return w.at[v] }) > 0 {
		return nil, nil
	}
	if w.crossings > 0 && !b.g.Steady {
		in := b.planarInput()
		in.Hints = nil
		m, err := planarize.Build(in)
		if err != nil || w.crossings > m.Crossings {
			return nil, err
		}
	}
	w.straighten()
	return w, nil
}

// liftCrossing takes away the position of one node of each two edges that cross:
// that with the fewest edges, or in later rounds the next. It does nothing, and
// reports false, if that would be too many to keep the picture.
func (w *layout) liftCrossing(round int) bool {
	if w.crossings > len(w.at) {
		return false
	}
	lifted, count := make([]bool, len(w.at)), 0
	for i, s := range w.segments {
		a, b := w.line(s)
		for _, t := range w.segments[:i] {
			ends := [...]int32{s.ends[0], s.ends[1], t.ends[0], t.ends[1]}
			if c, d := w.line(t); geom.Crosses(a, b, c, d) && !slices.ContainsFunc(ends[:], func(v int32) bool { return lifted[v] }) {
				slices.SortStableFunc(ends[:], func(u, v int32) int { return len(w.ends(u)) - len(w.ends(v)) })
				lifted[ends[round%len(ends)]] = true
				count++
			}
		}
	}
	if float64(count) > mostLifted*float64(len(w.at)) {
		return false
	}
	for v := range w.at {
		if lifted[v] {
			w.at[v] = nowhere
		}
	}
	return true
}

// followRoutes gives each bundle the bends that its middle edge had. Those that
// led it round a node to a port are left out.
func (w *layout) followRoutes() {
	for i, p := range w.bundles.Pairs {
		edges := w.bundles.Edges(int32(i))
		e := edges[len(edges)/2]
		line := slices.Clone(w.g.RouteHints[e])
		if len(line) < 3 || unknown(w.at[p.U]) || unknown(w.at[p.V]) || len(w.at) > 2*RelaxLimit {
			continue
		}
		if w.g.Edges[e].Tail != p.U {
			slices.Reverse(line)
		}
		line = slices.DeleteFunc(line, func(q geom.Point) bool {
			return geom.Rect{Min: w.half[p.U].Mul(-1), Max: w.half[p.U]}.Grow(edgeClearance).Has(q.Sub(w.at[p.U])) ||
				geom.Rect{Min: w.half[p.V].Mul(-1), Max: w.half[p.V]}.Grow(edgeClearance).Has(q.Sub(w.at[p.V]))
		})
		for k := range line { // edges that met in a point must not start so
			line[k] = line[k].Add(geom.Turn(float64(i) * goldenAngle).Mul(atRest))
		}
		w.bendAt(i, thin(slices.Concat(w.at[p.U:p.U+1], line, w.at[p.V:p.V+1]), hintTolerance))
	}
	w.link()
}

// bendAt leads bundle i through new bends. The layout must be linked afterwards.
func (w *layout) bendAt(i int, bends []geom.Point) {
	p := w.bundles.Pairs[i]
	w.chains[i] = []int32{p.U}
	for _, q := range bends {
		w.chains[i], w.at = append(w.chains[i], int32(len(w.at))), append(w.at, q)
	}
	w.chains[i] = append(w.chains[i], p.V)
}
