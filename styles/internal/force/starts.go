package force

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/planarize"
)

// starts returns drawings to relax, with no more crossings than need be. The last
// may be symmetric, and is then relaxed already.
func (b *problem) starts() ([]*layout, error) {
	if len(b.g.Clusters) > 0 {
		w, err := b.fromFramed()
		return []*layout{w}, err
	}
	if len(b.length) == len(b.g.Nodes)-1 && b.g.Hints == nil && b.given == nil {
		if w := b.radial(); w.countCrossings(0) == 0 && w.crowding() < radialCrowding {
			return []*layout{w}, nil
		}
	}
	flat := b.straightLayout(b.stressMajorization())
	flat.normalize()
	if flat.countCrossings(0) == 0 {
		roomy := b.g.Hints == nil && b.req.Seed == 0 && flat.crowding() < roomyCrowding
		if roomy || len(b.g.Nodes) < 4 || b.work < cheapSteps*flat.stepCost() {
			return []*layout{flat}, nil
		}
	}
	maps, err := b.embeddings(flat.at, min(1+b.work/(cheapSteps*flat.stepCost()), mostStarts))
	if err != nil {
		return nil, err
	}
	var starts []*layout
	for _, m := range maps {
		starts = append(starts, b.fromMap(m))
		if m.Crossings > 0 && len(starts) == 1 && starts[0].crowding() > mostCrowding {
			w, err := b.fromFramed()
			return []*layout{w}, err
		}
	}
	most := maps[0].Crossings
	flat.crossings = flat.countCrossings(most)
	if flat.crossings <= most && b.g.Hints == nil {
		starts = slices.Insert(starts, 0, flat)
	}
	if w := b.symmetric(maps[0]); w != nil {
		starts = append(starts, w)
	}
	if b.req.Seed != 0 {
		return starts[b.req.Seed%uint64(len(starts)):][:1], nil
	}
	return starts, nil
}

// radial returns Eades's radial drawing of a tree: the nodes lie on circles round
// its centre, and each subtree has a wedge in proportion to its leaves, in the
// order of the file.
func (b *problem) radial() *layout {
	n := len(b.g.Nodes)
	root := int32(0)
	for v, row := range b.apart {
		if slices.Max(row) < slices.Max(b.apart[root]) {
			root = int32(v)
		}
	}
	order, parent, leaves := []int32{root}, slices.Repeat([]int32{-1}, n), make([]float64, n)
	for i := 0; i < len(order) && len(order) < n; i++ {
		for _, end := range b.ends(order[i]) {
			if w := b.other(end); w != root && parent[w] < 0 {
				parent[w], order = order[i], append(order, w)
			}
		}
	}
	for _, v := range slices.Backward(order) {
		leaves[v] = max(leaves[v], 1)
		if v != root {
			leaves[parent[v]] += leaves[v]
		}
	}
	at, radius := make([]geom.Point, n), make([]float64, n)
	free, wedge := make([]float64, n), make([]float64, n) // in turns: where its next child's wedge starts, and its own
	wedge[root] = 1
	for _, v := range order[1:] {
		p := parent[v]
		radius[v], wedge[v] = radius[p]+b.unit, wedge[p]*leaves[v]/leaves[p]
		middle := free[p] + wedge[v]/2
		free[p] += wedge[v]
		// Children stay beyond the tangent at their parent, so that no edges cross.
		wedge[v] = min(wedge[v], math.Sqrt(2*b.unit/(radius[v]+b.unit))/math.Pi)
		at[v], free[v] = geom.Turn(-middle).Mul(radius[v]), middle-wedge[v]/2
	}
	return b.straightLayout(at)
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
func (b *problem) fromFramed() (*layout, error) {
	bare := *b.g
	bare.Directed, bare.Ranks, bare.Edges = false, nil, make([]scene.Edge, len(b.length))
	bare.Splines, bare.RouteHints, bare.Ratio = scene.SplinesPolyline, nil, 0
	look := &scene.EdgeLook{TailClip: scene.Root, HeadClip: scene.Root, Weight: 1, MinLen: 1}
	for i, p := range b.bundles.Pairs {
		bare.Edges[i] = scene.Edge{Tail: p.U, Head: p.V, EdgeLook: look}
	}
	d, err := b.framed(&bare, scene.Request{Ctx: b.req.Ctx, Gap: -1, Size: 2 * b.req.Size, Seed: b.req.Seed})
	if err != nil {
		return nil, err
	}
	w := &layout{problem: b, chains: make([][]int32, len(b.length)), crossings: d.Stats.Crossings, fromRanks: true}
	for _, box := range d.Nodes {
		w.at = append(w.at, box.Center())
	}
	for i, p := range b.bundles.Pairs {
		w.bendAt(i, thin(append(geom.Flatten([]geom.Point{w.at[p.U]}, d.Route(int32(i))), w.at[p.V]), atRest/4))
	}
	w.link()
	w.dropBends()
	if len(w.at) > 2*RelaxLimit {
		return nil, ErrTooLarge
	}
	return w, nil
}

// thin returns the inner points of a polyline at which it turns by more than
// a tolerance.
func thin(line []geom.Point, tolerance float64) (turns []geom.Point) {
	last := line[0]
	for i := 1; i+1 < len(line); i++ {
		if on, _ := geom.Nearest(line[i], last, line[i+1]); on.Dist(line[i]) > tolerance {
			last, turns = line[i], append(turns, line[i])
		}
	}
	return turns
}
