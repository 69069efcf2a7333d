package rank

import (
	"math"

	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/internal/sets"
	"github.com/dot-canon/dot-canon/styles/internal/layered/constraints"
)

// blocks ranks the clusters from the innermost out. A thing is a node or, from the
// number of nodes on, a cluster.
type blocks struct {
	*constraints.Set
	top    []int32 // the rank of each thing within the cluster that holds it
	height []int32 // of each cluster: its last rank, where its first is 0
	local  []int32 // the number of each thing among those of its cluster
}

// solveBlocks ranks each cluster by its own arcs, with the clusters in it as
// wholes, as dot does. It reports false if first and last ranks leave no way to do that.
func (r *ranking) solveBlocks() bool {
	n := int32(len(r.Nodes))
	b := blocks{Set: r.Set, top: make([]int32, len(r.Nodes)+len(r.Clusters)), height: make([]int32, len(r.Clusters))}
	b.local = make([]int32, len(b.top))
	levels := make([]constraints.Set, len(r.Clusters)+1) // one more than each cluster, so that Root has one
	things := make([][]int32, len(levels))
	for t := range int32(len(b.top)) {
		if t >= n || r.Nodes[t].Leader == t {
			level := &levels[b.parent(t)+1]
			b.local[t], things[b.parent(t)+1] = int32(len(level.Nodes)), append(things[b.parent(t)+1], t)
			level.Nodes = append(level.Nodes, constraints.Node{Cluster: scene.Root, Leader: b.local[t], Pinned: t < n && r.Nodes[t].Pinned})
		}
	}
	homes := make([]int32, 0, len(r.Arcs)+len(r.Above))
	for _, a := range r.Arcs {
		homes = append(homes, b.home(a.Ends[0], a.Ends[1])+1)
	}
	for _, a := range r.Above {
		homes = append(homes, b.home(a.Upper, a.Lower)+1)
	}
	start, members := sets.Group(len(levels), homes)
	frames := map[int32][2]int32{}
	for _, c := range r.Compound {
		frames[c.Arc] = c.Frames
	}
	for c := int32(len(r.Clusters)) - 1; c >= scene.Root; c-- {
		level := ranking{Set: &levels[c+1]}
		for _, i := range members[start[c+1]:start[c+2]] {
			b.restate(level.Set, c, i, frames)
		}
		if !level.solve() {
			return false
		}
		for i, t := range things[c+1] {
			if b.top[t] = level.rank[i]; c != scene.Root {
				b.height[c] = max(b.height[c], b.top[t]+b.depth(t))
			}
		}
	}
	r.rank = make([]int32, n)
	for v, node := range r.Nodes {
		t, offset := b.within(node.Leader, scene.Root)
		r.rank[v] = b.top[t] + offset
	}
	return true
}

func (b *blocks) parent(thing int32) int32 {
	if n := int32(len(b.Nodes)); thing >= n {
		return b.Clusters[thing-n].Parent
	}
	return b.Nodes[thing].Cluster
}

// depth returns how many ranks a thing reaches below its first.
func (b *blocks) depth(thing int32) int32 {
	if n := int32(len(b.Nodes)); thing >= n {
		return b.height[thing-n]
	}
	return 0
}

// home returns the innermost cluster that holds the leaders of two nodes.
func (b *blocks) home(u, v int32) int32 {
	return b.Common(b.parent(b.Nodes[u].Leader), b.parent(b.Nodes[v].Leader))
}

// within returns the thing in cluster c that is or holds the given one, and the rank of the given one in it.
func (b *blocks) within(thing, c int32) (outer, offset int32) {
	for b.parent(thing) != c {
		thing, offset = int32(len(b.Nodes))+b.parent(thing), offset+b.top[thing]
	}
	return thing, offset
}

// restate adds arc i, or beyond the arcs a demand of Above, to the Set of the
// things in cluster c. An arc that stops at a frame starts below all that the frame holds.
func (b *blocks) restate(level *constraints.Set, c, i int32, frames map[int32][2]int32) {
	if k := int(i) - len(b.Arcs); k >= 0 {
		upper, above := b.within(b.Nodes[b.Above[k].Upper].Leader, c)
		lower, below := b.within(b.Nodes[b.Above[k].Lower].Leader, c)
		level.Above = append(level.Above, constraints.Above{Upper: b.local[upper], Lower: b.local[lower], Gap: b.Above[k].Gap + above - below})
		return
	}
	stops, clipped := frames[i]
	for _, a := range directions(b.Arcs[i]) {
		length := int32(a.MinLen)
		for k, v := range a.Ends {
			from, stop := b.Nodes[v].Leader, stops[0]
			if v == b.Arcs[i].Ends[1] {
				stop = stops[1]
			}
			if clipped && a.Soft && a.MinLen > 0 && stop > c && b.Common(stop, b.parent(from)) == stop {
				from = int32(len(b.Nodes)) + stop
			}
			thing, offset := b.within(from, c)
			if a.Ends[k] = b.local[thing]; (k == 0) != a.Reversed {
				length += offset + b.depth(from)
			} else {
				length -= offset
			}
		}
		if a.MinLen = int16(min(max(length, math.MinInt16), math.MaxInt16)); a.Ends[0] != a.Ends[1] {
			level.Arcs = append(level.Arcs, a)
		}
	}
}

// directions returns an arc, or for a soft one with edges both ways, one for each way.
func directions(a constraints.Arc) []constraints.Arc {
	if !a.Soft || a.Against == 0 {
		return []constraints.Arc{a}
	}
	back := a
	back.Ends, back.Weight, a.Weight = [2]int32{a.Ends[1], a.Ends[0]}, a.Against, a.Weight-a.Against
	return []constraints.Arc{a, back}
}
