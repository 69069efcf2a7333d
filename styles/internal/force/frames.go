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
	*layout
	// The items in the graph are its nodes, and after them its clusters.
	cores, boxes []geom.Rect
	members      [][]int32         // the items directly in Root and in each cluster
	interlocked  map[[2]int32]bool // the items that pins have forced into each other
}

func (w *layout) newFrames() *frames {
	if len(w.g.Clusters) == 0 {
		return nil
	}
	items := len(w.g.Nodes) + len(w.g.Clusters)
	f := &frames{layout: w, cores: make([]geom.Rect, items), boxes: make([]geom.Rect, items), members: make([][]int32, len(w.g.Clusters)+1)}
	for item := range int32(items) {
		f.members[f.parent(item)+1] = append(f.members[f.parent(item)+1], item)
	}
	return f
}

func (f *frames) parent(item int32) int32 {
	if f.isNode(item) {
		return f.g.Nodes[item].Cluster
	}
	return f.g.Clusters[int(item)-len(f.g.Nodes)].Parent
}

// around returns the item that directly holds another, or -1.
func (f *frames) around(item int32) int32 {
	if c := f.parent(item); c != scene.Root {
		return c + int32(len(f.g.Nodes))
	}
	return -1
}

// update fits the boxes to nodes at the given places.
func (f *frames) update(place func(v int32) geom.Point) {
	for v := range int32(len(f.g.Nodes)) {
		p := place(v)
		f.cores[v], f.boxes[v] = geom.Rect{Min: p, Max: p}, geom.Rect{Min: p.Sub(f.half[v]), Max: p.Add(f.half[v])}
		if unknown(p) {
			f.cores[v], f.boxes[v] = geom.Nothing(), geom.Nothing()
		}
	}
	for c := len(f.g.Clusters) - 1; c >= 0; c-- {
		core := geom.Nothing()
		for _, item := range f.members[c+1] {
			core = core.Union(f.cores[item])
		}
		f.cores[len(f.g.Nodes)+c] = core
	}
	scene.FitFrames(f.g, f.boxes[:len(f.g.Nodes)], f.boxes[len(f.g.Nodes):])
}

// clashes yields the pairs of items in one cluster, the first a cluster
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

// coreClashes counts the pairs of items that no scaling would part if the nodes
// were at the given places.
func (f *frames) coreClashes(place func(v int32) geom.Point) (n int) {
	f.update(place)
	for range f.clashes(f.cores, coreGap) {
		n++
	}
	return n
}

// nodesOf appends the nodes in an item.
func (f *frames) nodesOf(nodes []int32, item int32) []int32 {
	if f.isNode(item) {
		return append(nodes, item)
	}
	for _, member := range f.members[int(item)-len(f.g.Nodes)+1] {
		nodes = f.nodesOf(nodes, member)
	}
	return nodes
}

// markColliding marks the nodes of items whose cores would meet after a step.
func (f *frames) markColliding(step []geom.Point, colliding []bool) {
	if f == nil {
		return
	}
	if f.interlocked == nil {
		f.interlocked = map[[2]int32]bool{}
		f.update(func(v int32) geom.Point { return f.at[v] })
		for a, b := range f.clashes(f.cores, coreGap) {
			f.interlocked[[2]int32{a, b}] = f.anchors.pins()
		}
	}
	f.update(func(v int32) geom.Point { return f.at[v].Add(step[v]) })
	for a, b := range f.clashes(f.cores, coreGap) {
		if f.interlocked[[2]int32{a, b}] {
			continue
		}
		for _, v := range f.nodesOf(f.nodesOf(nil, a), b) {
			colliding[v] = true
		}
	}
}

// pushFrames draws the nodes of each cluster together, and pushes frames off
// each other and off strangers.
func (r *relaxer) pushFrames() {
	f := r.frames
	if f == nil {
		return
	}
	r.keepEdgesOut()
	for v := range int32(len(r.g.Nodes)) {
		if c := f.around(v); c >= 0 {
			to := f.cores[c].Center().Sub(r.at[v])
			rate := cohesion / max(r.unit, to.Len()/2)
			r.force[v], r.damping[v] = r.force[v].Add(to.Mul(rate)), r.damping[v]+rate
		}
	}
	for a, b := range f.clashes(f.boxes, frameGap) {
		// Part them along the axis on which their cores are apart and their boxes overlap least.
		best, least := geom.Point{}, math.Inf(1)
		for side := scene.North; side <= scene.East; side++ {
			n := side.Normal()
			if lack := overlapAlong(f.boxes[b], f.boxes[a], n); overlapAlong(f.cores[b], f.cores[a], n) < 0 && lack < least {
				best, least = n, lack
			}
		}
		if least < math.Inf(1) {
			r.pushItem(a, b, best, least+frameGap)
			r.pushItem(b, a, best.Mul(-1), least+frameGap)
		}
	}
}

// pushItem pushes the rearmost nodes of an item along dir, away from the
// foremost node of another, until they have gained the distance they lack.
func (r *relaxer) pushItem(item, from int32, dir geom.Point, lack float64) {
	rear := func(v int32) float64 { return r.at[v].Dot(dir) - r.extent(v, dir) }
	front := func(v int32) float64 { return r.at[v].Dot(dir) + r.extent(v, dir) }
	nodes := r.frames.nodesOf(nil, item)
	last := rear(slices.MinFunc(nodes, func(a, b int32) int { return cmp.Compare(rear(a), rear(b)) }))
	other := slices.MaxFunc(r.frames.nodesOf(nil, from), func(a, b int32) int { return cmp.Compare(front(a), front(b)) })
	for _, v := range nodes {
		if own := lack - (rear(v) - last); own > 0 {
			r.add(between(v, other, dir, frameStiffness/r.unit, 0), frameStiffness*own/r.unit)
		}
	}
}

// overlapAlong returns how far b has to move along an axis to lie beyond a.
func overlapAlong(a, b geom.Rect, axis geom.Point) float64 {
	return max(a.Min.Dot(axis), a.Max.Dot(axis)) - min(b.Min.Dot(axis), b.Max.Dot(axis))
}

// trespassed yields the visible clusters whose frames, grown by margin, the line
// from a to b meets although they hold neither end of a bundle.
func (f *frames) trespassed(bundle int32, a, b geom.Point, margin float64) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		ends := f.bundles.Pairs[bundle]
		for c, cluster := range f.g.Clusters {
			item := int32(len(f.g.Nodes) + c)
			if !cluster.Invisible && f.boxes[item].Grow(margin).Meets(a, b) && !f.holds(item, ends.U) && !f.holds(item, ends.V) && !yield(item) {
				return
			}
		}
	}
}

func (f *frames) holds(outer, item int32) bool {
	for item >= 0 && item != outer {
		item = f.around(item)
	}
	return item == outer
}

// blocks reports whether the line from a to b would take a bundle through the
// frame of a cluster that it has no end in.
func (f *frames) blocks(bundle int32, a, b geom.Point) bool {
	if f != nil {
		for range f.trespassed(bundle, a, b, leastGap) {
			return true
		}
	}
	return false
}

// keepEdgesOut pushes segments out of the frames that their edges have no end in.
func (r *relaxer) keepEdgesOut() {
	for _, s := range r.segments {
		a, b := r.line(s)
		for item := range r.frames.trespassed(s.bundle, a, b, edgeClearance) {
			// The way out is across the segment, or along an axis if its end is what intrudes.
			box, across := r.frames.boxes[item].Grow(edgeClearance), b.Sub(a).Unit().Perp()
			out, least := geom.Point{}, math.Inf(1)
			for _, n := range [...]geom.Point{across, across.Mul(-1), {X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
				if lack := box.Center().Dot(n) + geom.Extent(box.Size(), n)/2 - min(a.Dot(n), b.Dot(n)); lack < least {
					out, least = n, lack
				}
			}
			front := func(v int32) float64 { return r.at[v].Dot(out) }
			v := slices.MaxFunc(r.frames.nodesOf(nil, item), func(u, v int32) int { return cmp.Compare(front(u), front(v)) })
			_, t := geom.Nearest(box.Center().Add(geom.Pt(math.Copysign(box.W(), out.X), math.Copysign(box.H(), out.Y)).Mul(0.5)), a, b)
			rate := trespassStiffness * r.firmness / r.unit
			r.add(offChord(v, s.ends[0], s.ends[1], t, out.Mul(-1), rate), rate*min(least, r.unit/2))
		}
	}
}

// presentFrames returns the frames round the nodes where they are, or nil.
func (w *layout) presentFrames() *frames {
	f := w.newFrames()
	if f != nil {
		f.update(func(v int32) geom.Point { return w.at[v] })
	}
	return f
}

// bendAtFrames gives a bend to each segment that cuts a corner off a frame which
// its edge has no end in, so that relaxing can lead it round. It reports whether
// there was one.
func (w *layout) bendAtFrames() (bent bool) {
	f := w.presentFrames()
	if f == nil || w.g.Splines == scene.SplinesLine {
		return false
	}
	for i, chain := range w.chains {
		for j := len(chain) - 1; j > 0 && len(w.at) < 2*RelaxLimit; j-- {
			a, b := w.at[chain[j-1]], w.at[chain[j]]
			for item := range f.trespassed(int32(i), a, b, 0) {
				corner, least := a, math.Inf(1)
				for _, p := range geom.Corners(f.boxes[item]) {
					if on, t := geom.Nearest(p, a, b); t > 0 && t < 1 && on.Dist(p) < least {
						corner, least = on, on.Dist(p)
					}
				}
				if min(corner.Dist(a), corner.Dist(b)) > frameGap {
					chain, w.at, bent = slices.Insert(chain, j, int32(len(w.at))), append(w.at, corner), true
					break
				}
			}
		}
		w.chains[i] = chain
	}
	w.link()
	return bent
}
