package force

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// frames follows the clusters while their nodes move. The box around the
// centres of a cluster's nodes, its core, never meets a stranger's; so scaling
// up always makes room for the real frames.
type frames struct {
	*web
	// The things in the graph are its nodes, and after them its clusters.
	cores, boxes []geom.Rect
	members      [][]int32 // the things directly in Root and in each cluster
}

func (w *web) newFrames() *frames {
	if len(w.g.Clusters) == 0 {
		return nil
	}
	things := len(w.g.Nodes) + len(w.g.Clusters)
	f := &frames{web: w, cores: make([]geom.Rect, things), boxes: make([]geom.Rect, things), members: make([][]int32, len(w.g.Clusters)+1)}
	for thing := range int32(things) {
		f.members[f.parent(thing)+1] = append(f.members[f.parent(thing)+1], thing)
	}
	return f
}

func (f *frames) parent(thing int32) int32 {
	if f.isNode(thing) {
		return f.g.Nodes[thing].Cluster
	}
	return f.g.Clusters[int(thing)-len(f.g.Nodes)].Parent
}

// around returns the thing that directly holds another, or -1.
func (f *frames) around(thing int32) int32 {
	if c := f.parent(thing); c != scene.Root {
		return c + int32(len(f.g.Nodes))
	}
	return -1
}

// update fits the boxes to nodes at the given places.
func (f *frames) update(place func(v int32) geom.Point) {
	for v := range int32(len(f.g.Nodes)) {
		p := place(v)
		f.cores[v], f.boxes[v] = geom.Rect{Min: p, Max: p}, geom.Rect{Min: p.Sub(f.half[v]), Max: p.Add(f.half[v])}
	}
	for c := len(f.g.Clusters) - 1; c >= 0; c-- {
		core, box := geom.Nothing(), geom.Nothing()
		for _, thing := range f.members[c+1] {
			core, box = core.Union(f.cores[thing]), box.Union(f.boxes[thing])
		}
		f.cores[len(f.g.Nodes)+c], f.boxes[len(f.g.Nodes)+c] = core, f.g.Clusters[c].Around(box)
	}
}

// clashes yields the pairs of things in one cluster, the first a cluster
// itself, whose rectangles are less than gap apart.
func (f *frames) clashes(rects []geom.Rect, gap float64) iter.Seq2[int32, int32] {
	return func(yield func(a, b int32) bool) {
		for _, members := range f.members {
			for i, a := range members {
				for j := 0; j < i && !f.isNode(a); j++ {
					if rects[a].Grow(gap).Overlaps(rects[members[j]]) && !yield(a, members[j]) {
						return
					}
				}
			}
		}
	}
}

// nodesOf appends the nodes in a thing.
func (f *frames) nodesOf(nodes []int32, thing int32) []int32 {
	if f.isNode(thing) {
		return append(nodes, thing)
	}
	for _, member := range f.members[int(thing)-len(f.g.Nodes)+1] {
		nodes = f.nodesOf(nodes, member)
	}
	return nodes
}

// blame marks the nodes of things whose cores would meet after a step.
func (f *frames) blame(step []geom.Point, guilty []bool) {
	if f == nil {
		return
	}
	f.update(func(v int32) geom.Point { return f.at[v].Add(step[v]) })
	for a, b := range f.clashes(f.cores, 8) {
		for _, v := range f.nodesOf(f.nodesOf(nil, a), b) {
			guilty[v] = true
		}
	}
}

// pushFrames draws the nodes of each cluster together, and pushes frames off
// each other and off strangers.
func (r *relaxer) pushFrames() {
	const gap, cohesion = 16, 0.15
	f := r.frames
	if f == nil {
		return
	}
	f.update(func(v int32) geom.Point { return r.at[v] })
	for v := range int32(len(r.g.Nodes)) {
		if c := f.around(v); c >= 0 {
			to := f.cores[c].Center().Sub(r.at[v])
			rate := cohesion / max(r.unit, to.Len()/2)
			r.force[v], r.drag[v] = r.force[v].Add(to.Mul(rate)), r.drag[v]+rate
		}
	}
	for a, b := range f.clashes(f.boxes, gap) {
		// Part them along the axis on which their cores are apart and their boxes overlap least.
		best, least := geom.Point{}, math.Inf(1)
		for side := scene.North; side <= scene.East; side++ {
			n := side.Normal()
			if lack := overlapAlong(f.boxes[b], f.boxes[a], n); overlapAlong(f.cores[b], f.cores[a], n) < 0 && lack < least {
				best, least = n, lack
			}
		}
		if least < math.Inf(1) {
			r.pushThing(a, b, best, least+gap)
			r.pushThing(b, a, best.Mul(-1), least+gap)
		}
	}
}

// pushThing pushes the rearmost nodes of a thing along dir, away from the
// foremost node of another, until they have gained the distance they lack.
func (r *relaxer) pushThing(thing, from int32, dir geom.Point, lack float64) {
	const firmness = 8
	rear := func(v int32) float64 { return r.at[v].Dot(dir) - r.shadow(v, dir) }
	front := func(v int32) float64 { return r.at[v].Dot(dir) + r.shadow(v, dir) }
	nodes := r.frames.nodesOf(nil, thing)
	last := rear(slices.MinFunc(nodes, func(a, b int32) int { return cmp.Compare(rear(a), rear(b)) }))
	other := slices.MaxFunc(r.frames.nodesOf(nil, from), func(a, b int32) int { return cmp.Compare(front(a), front(b)) })
	for _, v := range nodes {
		if own := lack - (rear(v) - last); own > 0 {
			r.add(between(v, other, dir, firmness/r.unit, 0), firmness*own/r.unit)
		}
	}
}

// overlapAlong returns how far b has to move along an axis to lie beyond a.
func overlapAlong(a, b geom.Rect, axis geom.Point) float64 {
	return max(a.Min.Dot(axis), a.Max.Dot(axis)) - min(b.Min.Dot(axis), b.Max.Dot(axis))
}
