package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/finish"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// starts returns drawings to relax, with no more crossings than need be.
func (b *problem) starts(framed Framed) ([]*layout, error) {
	if len(b.g.Clusters) > 0 {
		w, err := b.fromFramed(framed)
		return []*layout{w}, err
	}
	hints := b.g.Hints
	if hints == nil || slices.ContainsFunc(hints, func(p geom.Point) bool { return math.IsNaN(p.X) }) {
		hints = b.stressMajorization()
	}
	flat := b.straightLayout(slices.Clone(hints))
	flat.normalize()
	flat.hinted = b.g.Hints != nil && &hints[0] == &b.g.Hints[0]
	if flat.countCrossings(0) == 0 {
		if flat.hinted || len(b.g.Nodes) < 4 || len(b.g.Nodes) > RelaxLimit || b.work < 60*flat.stepCost() {
			return []*layout{flat}, nil
		}
	}
	if len(b.g.Nodes) > RelaxLimit {
		return nil, ErrTooLarge
	}
	starts, err := b.fromMaps(hints, min(1+b.work/(50*flat.stepCost()), 9, len(b.g.Nodes)))
	if err != nil {
		return nil, err
	}
	if starts[0].crossings > 0 && starts[0].crowding() > mostCrowding {
		w, err := b.fromFramed(framed)
		return []*layout{w}, err
	}
	flat.crossings = flat.countCrossings(starts[0].crossings)
	if flat.crossings <= starts[0].crossings {
		if flat.hinted {
			return []*layout{flat}, nil
		}
		starts = slices.Insert(starts, 0, flat)
	}
	return starts, nil
}

// fromMaps draws up to count plane maps of the graph, the first of them as
// near to the hints as may be.
func (b *problem) fromMaps(hints []geom.Point, count int) (starts []*layout, err error) {
	in := planarize.Input{Ctx: b.req.Ctx, Nodes: len(b.g.Nodes), Edges: b.bundles.Pairs, Steps: min(b.work/4, 60_000*len(b.length))}
	for i := range b.length {
		in.Weights = append(in.Weights, int32(len(b.bundles.Edges(int32(i)))))
	}
	if b.g.Hints != nil {
		in.Hints, count = b.g.Hints, 1
	}
	base, err := planarize.Build(in)
	if err != nil {
		return nil, err
	}
	if base.Vertices() > RelaxLimit {
		if base.Crossings > len(b.g.Nodes) {
			return nil, ErrTooDense
		}
		return nil, ErrTooLarge
	}
	for i := range count {
		m := base
		if i > 0 && base.Planar {
			in.Seed, in.Hints, in.Steps = uint64(i), nil, 0
			if i <= 2 {
				in.Hints = hints
			}
			m, err = planarize.Build(in)
			if err != nil {
				return nil, err
			}
		}
		if i > 0 && (!base.Planar || i > 5) {
			m = m.Vary(uint64(i - 1))
		} else if i == 2 {
			m = m.Vary(0)
		}
		starts = append(starts, b.fromMap(m))
	}
	return starts, nil
}

func (b *problem) fromMap(m *planarize.Map) *layout {
	w := &layout{problem: b, chains: make([][]int32, len(b.length)), crossings: m.Crossings}
	for i, p := range b.bundles.Pairs {
		w.chains[i] = []int32{p.U}
		for h := range m.Chain(int32(i)) {
			w.chains[i] = append(w.chains[i], m.Head(h))
		}
	}
	w.at = barycentric(m.Graph, m.Outer)
	w.link()
	w.normalize()
	if crowding := w.crowding(); crowding > tutteCrowding || w.countCrossings(0) > 0 {
		tutte := w.at
		w.at = onGrid(m.Graph, m.Outer)
		w.normalize()
		if w.crowding() > crowding && (&layout{problem: b, at: tutte, segments: w.segments}).countCrossings(0) == 0 {
			w.at = tutte
		}
	}
	return w
}

// fromFramed starts from another style's drawing of the bare graph.
func (b *problem) fromFramed(framed Framed) (*layout, error) {
	if len(b.g.Nodes) > RelaxLimit {
		return nil, ErrTooLarge
	}
	bare := *b.g
	bare.Directed, bare.Ranks, bare.Edges = false, nil, make([]scene.Edge, len(b.length))
	look := &scene.EdgeLook{TailClip: scene.Root, HeadClip: scene.Root, Weight: 1, MinLen: 1}
	for i, p := range b.bundles.Pairs {
		bare.Edges[i] = scene.Edge{Tail: p.U, Head: p.V, EdgeLook: look}
	}
	d, err := framed(&bare, scene.Request{Ctx: b.req.Ctx, Gap: -1, Size: 2 * b.req.Size})
	if err != nil {
		return nil, err
	}
	w := &layout{problem: b, chains: make([][]int32, len(b.length)), crossings: d.Stats.Crossings}
	for _, box := range d.Nodes {
		w.at = append(w.at, box.Center())
	}
	for i, p := range b.bundles.Pairs {
		w.chains[i] = []int32{p.U}
		for _, q := range thin(append(finish.Flatten([]geom.Point{w.at[p.U]}, d.Route(int32(i))), w.at[p.V])) {
			w.chains[i], w.at = append(w.chains[i], int32(len(w.at))), append(w.at, q)
		}
		w.chains[i] = append(w.chains[i], p.V)
	}
	w.link()
	w.dropBends()
	if len(w.at) > 2*RelaxLimit {
		return nil, ErrTooLarge
	}
	return w, nil
}

// thin returns the inner points of a polyline at which it really turns.
func thin(line []geom.Point) (turns []geom.Point) {
	last := line[0]
	for i := 1; i+1 < len(line); i++ {
		if on, _ := geom.Nearest(line[i], last, line[i+1]); on.Dist(line[i]) > 0.05 {
			last, turns = line[i], append(turns, line[i])
		}
	}
	return turns
}
