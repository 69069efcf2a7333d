package springs

import (
	"math"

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

func (f *frames) update() {
	if f == nil {
		return
	}
	for v, p := range f.at[:len(f.g.Nodes)] {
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

// admit reports whether node v may move to p, and if so notes the move.
func (f *frames) admit(v int32, p geom.Point) bool {
	if f == nil || !f.isNode(v) {
		return true
	}
	for thing, core := v, (geom.Rect{Min: p, Max: p}); thing >= 0; thing = f.around(thing) {
		if thing != v {
			core = f.cores[thing].With(p)
		}
		for _, other := range f.members[f.parent(thing)+1] {
			if other != thing && !f.isNode(max(other, thing)) && f.cores[other].Grow(4).Overlaps(core) {
				return false
			}
		}
	}
	f.cores[v] = geom.Rect{Min: p, Max: p}
	for thing := f.around(v); thing >= 0; thing = f.around(thing) {
		f.cores[thing] = f.cores[thing].With(p)
	}
	return true
}

// feelFrames draws node v towards the middle of its clusters, and pushes it
// where it, or a frame around it, is too near a frame or a stranger.
func (r *relaxer) feelFrames(v int32) {
	const gap, firmness, cohesion = 16, 6, 0.12
	f := r.frames
	if f == nil {
		return
	}
	own := geom.Rect{Min: r.at[v].Sub(r.half[v]), Max: r.at[v].Add(r.half[v])} // what v alone would make of the frame
	for thing := v; thing >= 0; thing = f.around(thing) {
		if thing != v {
			own = r.g.Clusters[int(thing)-len(r.g.Nodes)].Around(own)
			to := f.cores[thing].Center().Sub(r.at[v])
			r.force = r.force.Add(to.Mul(cohesion / max(r.unit, to.Len()/2)))
			r.hold(cohesion / r.unit)
		}
		for _, other := range f.members[f.parent(thing)+1] {
			if other == thing || f.isNode(max(other, thing)) || !f.boxes[other].Grow(gap).Overlaps(f.boxes[thing]) {
				continue
			}
			// Part them along the axis on which their cores are apart and their boxes overlap least.
			best, least := geom.Point{}, math.Inf(1)
			for side := scene.North; side <= scene.East; side++ {
				n := side.Normal()
				if lack := overlapAlong(f.boxes[other], f.boxes[thing], n); overlapAlong(f.cores[other], f.cores[thing], n) < 0 && lack < least {
					best, least = n, lack
				}
			}
			if lack := overlapAlong(f.boxes[other], own, best) + gap; lack > 0 && least < math.Inf(1) {
				r.push(best, firmness*lack/r.unit, 2*firmness/r.unit)
			}
		}
	}
}

// overlapAlong returns how far b has to move along an axis to lie beyond a.
func overlapAlong(a, b geom.Rect, axis geom.Point) float64 {
	return max(a.Min.Dot(axis), a.Max.Dot(axis)) - min(b.Min.Dot(axis), b.Max.Dot(axis))
}
