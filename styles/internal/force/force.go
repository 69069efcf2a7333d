// Package force draws a graph with straight edges of even length. It starts
// from drawings that have no needless crossing, and relaxes them with moves
// that never take a node across an edge, as Bertault's PrEd does.
//
// It takes one component, which pins or clusters may hold together.
// It leaves a drawing in which nodes, labels
// and frames are apart and no edge runs through a node. A planar graph without
// clusters, ports or pins has no crossing, and its single edges are straight.
package force

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/dot-canon/dot-canon/algo/planarity"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/refuse"
)

// ErrTooLarge says that a component is beyond the limits.
var ErrTooLarge = errors.New("too large to relax")

// ErrTooDense says that a component has too many crossings to relax.
var ErrTooDense = fmt.Errorf("%w: too many crossings", ErrTooLarge)

// Framed draws a graph with rectangular clusters and polyline edges.
type Framed func(*scene.Graph, scene.Request) (*scene.Drawing, error)

// Draw draws one component. A graph with clusters starts from what framed
// makes of it.
func Draw(g *scene.Graph, req scene.Request, framed Framed) (*scene.Drawing, error) {
	if len(g.Nodes) > FlatLimit {
		return nil, ErrTooLarge
	}
	began := time.Now()
	b := newProblem(g, req, framed)
	best, err := b.place()
	if err := cmp.Or(err, req.Ctx.Err()); err != nil {
		return nil, err
	}
	hidden := slices.ContainsFunc(g.Edges, func(e scene.Edge) bool { return e.Invisible })
	if req.Strict && best.crossings > 0 && !hidden && !planarity.Planar(len(g.Nodes), b.bundles.Pairs) {
		return nil, refuse.Crossing(g, b.bundles.Pairs)
	}
	placed := time.Now()
	d := best.drawing()
	if d == nil {
		return nil, ErrTooLarge
	}
	if req.Strict && d.Stats.Bends > 0 {
		return nil, refuse.Nodes(g, "no drawing with straight edges was found; the edges between %s bend", best.bent())
	}
	d.Stats.Crossings = best.crossings
	d.Stats.Planar = best.crossings == 0 && len(g.Clusters) == 0 || planarity.Planar(len(g.Nodes), b.bundles.Pairs)
	d.Stats.Stages = []scene.Stage{{Name: "place", Time: placed.Sub(began)}, {Name: "route", Time: time.Since(placed)}}
	return d, nil
}

// place returns a relaxed layout: from the file's pins, from its positions, from
// that of the core, or else from nothing.
func (b *problem) place() (*layout, error) {
	switch {
	case Pinned(b.g):
		return b.placePinned()
	case len(b.g.Nodes) > RelaxLimit:
		return b.placeFlat()
	case b.g.Hints != nil:
		return b.placeHinted()
	}
	w, err := b.fromCore()
	if w == nil && err == nil {
		w, err = b.rough()
	}
	if err == nil {
		w.polish()
	}
	return w, err
}

// placeFlat places a graph too large to relax, if it lies flat by itself.
func (b *problem) placeFlat() (*layout, error) {
	if len(b.g.Clusters) > 0 {
		return nil, ErrTooLarge
	}
	at := slices.Clone(b.g.Hints)
	if at == nil || slices.ContainsFunc(at, unknown) {
		at = b.stressMajorization()
	}
	w := b.straightLayout(at)
	w.normalize()
	if w.countCrossings(0) > 0 {
		return nil, ErrTooLarge
	}
	w.orient()
	w.snapToLattice()
	return w, nil
}

// steps returns how many steps of relaxing one stage may take.
func (w *layout) steps() int {
	return min(max(w.work/(3*w.stepCost()), leastSteps), mostSteps, stepsPerVertex*len(w.at))
}

// rough returns the best of several starts, relaxed and turned the right way.
func (b *problem) rough() (*layout, error) {
	starts, err := b.starts()
	if err != nil {
		return nil, err
	}
	var symmetric *layout
	if last := len(starts) - 1; last > 0 && starts[last].symmetry != nil {
		starts, symmetric = starts[:last], starts[last]
	}
	w := best(starts)
	w.open(w.steps())
	if symmetric != nil && symmetric.crossings <= w.crossings && symmetric.cost() < symmetricPremium*w.cost() {
		w = symmetric
	}
	w = w.unnest()
	w.symmetrize()
	w.orient()
	return w, nil
}

// open relaxes coarsely until the layout is no longer crowded, or gains no room.
func (w *layout) open(steps int) {
	before := math.Inf(1)
	for range mostRounds {
		w.relax(steps, coarse)
		w.straighten()
		crowding := w.crowding()
		if crowding < openCrowding || crowding > before*clearlyBetter {
			return
		}
		before = crowding
	}
}

// best relaxes each layout a little, and returns the most promising. A later
// one must be clearly better, lest a small edit change the choice.
func best(starts []*layout) *layout {
	if len(starts) == 1 {
		return starts[0]
	}
	first, least := starts[0], math.Inf(1)
	for _, w := range starts {
		w.relax(max(w.steps()/trialShare, 1), trial)
		if cost := w.cost(); cost < clearlyBetter*least {
			first, least = w, cost
		}
	}
	return first
}

// polish parts what overlaps, and straightens what can be straight.
func (w *layout) polish() {
	if w.g.Splines == scene.SplinesLine && len(w.segments) > len(w.chains) {
		for i, chain := range w.chains {
			w.chains[i] = []int32{chain[0], chain[len(chain)-1]}
		}
		w.dropUnused()
		w.relax(w.steps(), coarse)
		w.recount()
	}
	w.bendAtFrames()
	// Scaling up at the end wastes the whole page for one tight spot.
	for round, before := 0, math.Inf(1); round < mostRounds; round++ {
		w.relax(w.steps(), fine)
		w.straighten()
		if round < detourRounds && w.bendAtFrames() {
			continue
		}
		need := w.shortage()
		if need < scaleStep || need > before*clearlyBetter && need < openCrowding && w.anchors == nil {
			break
		}
		before = need
		if w.anchors != nil && !w.anchors.absolute {
			w.anchors.stiffness *= anchorYield
		}
	}
	w.symmetrize()
	if w.anchors == nil {
		w.snapToLattice()
	}
}
