package search

import (
	"math"

	"github.com/dot-canon/dot-canon/algo/rel"
	"github.com/dot-canon/dot-canon/internal/queue"
	"github.com/dot-canon/dot-canon/internal/scene"
	"github.com/dot-canon/dot-canon/styles/internal/floorplan/ptp"
)

// packing estimates a plan's geometry along one axis: every cell as far towards
// one side as its neighbours let it, coordinates counting from there. After an edit only the coordinates
// that it affects are recomputed.
//
// Item i is a cell or, after the cells, a cluster. It lies from at[2i] to
// at[2i+1].
type packing struct {
	*annealer
	axis   Axis
	down   rel.Side // that side: the one that arrows come from, if it lies on the axis
	at     []int32
	sum    int64 // of the high ends of all rooms and passages
	queued []bool
	queue  queue.Min // by the old coordinate, which is nearly the order of dependence
	rank   []int64   // stands in for that the first time: the order of the tiling's walls
	undo   []int32   // pairs of an index into at and its value
}

func (a *annealer) newPacking(axis Axis) *packing {
	items := len(a.Cells) + len(a.Clusters)
	k := &packing{annealer: a, axis: axis, down: axis.Low(), at: make([]int32, 2*items), queued: make([]bool, 2*items)}
	sign := int64(1)
	if scene.North+scene.Side(k.down) == a.RankDir {
		k.down, sign = axis.High(), -1
	}
	t := a.Tile(a.Plan, axis, TileOptions{})
	walls := t.Solve()
	k.rank = make([]int64, 2*items)
	for item, edges := range append(t.Cells, t.Frames...) {
		for end, edge := range edges {
			i := int32(2*item+end) ^ int32(1-sign)/2
			k.rank[i] = 2*sign*int64(walls[edge.Wall]) - int64(i&1)
			k.push(i)
		}
	}
	k.settle(math.MaxInt64)
	k.rank = nil
	k.undo = k.undo[:0]
	return k
}

func (k *packing) push(i int32) {
	if k.queued[i] {
		return
	}
	k.queued[i] = true
	if k.rank != nil {
		k.queue.Push(k.rank[i], i)
	} else {
		k.queue.Push(int64(k.at[i]), i)
	}
}

func (k *packing) item(cluster int32) int32 { return int32(len(k.Cells)) + cluster }

// touch queues a cell whose neighbours have changed.
func (k *packing) touch(v int32) {
	k.push(2 * v)
	k.push(2*v + 1)
	for c := k.Cells[v].Cluster; c != scene.Root; c = k.Clusters[c].Parent {
		k.push(2 * k.item(c))
	}
}

// facing returns what cell v shows to cell w: itself, or the outermost cluster
// that holds it and not w.
func (k *packing) facing(v, w int32) int32 {
	if c := k.Exited(k.Plan, k.Cells[v].Cluster, k.Cells[w].Cluster); c != scene.Root {
		return k.item(c)
	}
	return v
}

// beyond returns the least coordinate that the head of h leaves to its tail.
func (k *packing) beyond(h int32) int32 {
	w := k.Head(h)
	least := k.at[2*w+1]
	if k.Plan.Links[h/2] != none {
		least += k.doors[h/2][k.axis].Length
	} else if k.solid[w] && !k.tiled {
		least += Clearance
	}
	if len(k.Clusters) > 0 {
		if item := k.facing(w, k.Tail(h)); item != w {
			least = max(least, k.at[2*item+1]+max(least-k.at[2*w+1], Clearance))
		}
	}
	return least
}

func (k *packing) inside(cluster int32) int32 {
	if cluster == scene.Root {
		return 0
	}
	return k.at[2*k.item(cluster)] + k.Margin(cluster, k.down)
}

func (k *packing) low(v int32) int32 {
	least, side := k.inside(k.Cells[v].Cluster), k.down
	for h := range k.Around(v) {
		k.Left--
		if k.Sides[h] == side {
			least = max(least, k.beyond(h))
		}
	}
	return least
}

// beside reports whether the cells at the ends of h have to overlap along the axis.
func (k *packing) beside(h int32) bool {
	return AxisOf(k.Sides[h]) != k.axis && (k.Plan.Links[h/2] != none || k.tiled && k.solid[k.Head(h)])
}

func (k *packing) high(v int32) int32 {
	least := k.at[2*v] + k.extent[v][k.axis]
	if k.Cells[v].Kind >= ptp.Filler {
		return least
	}
	for h := range k.Around(v) {
		k.Left--
		if k.beside(h) {
			least = max(least, max(k.at[2*v], k.at[2*k.Head(h)])+k.doors[h/2][k.axis.Other()].Breadth)
		}
	}
	return least
}

// rim visits the half-edges that leave a cluster by the given side.
func (k *packing) rim(cluster int32, side rel.Side, visit func(h int32)) {
	for _, v := range k.within[cluster] {
		for h := range k.Around(v) {
			k.Left--
			if k.Sides[h] == side && !k.Nesting.Holds(cluster, k.Cells[k.Head(h)].Cluster) {
				visit(h)
			}
		}
	}
}

func (k *packing) frameLow(c int32) int32 {
	least := k.inside(k.Clusters[c].Parent)
	k.rim(c, k.down, func(h int32) {
		least = max(least, k.at[2*k.facing(k.Head(h), k.Tail(h))+1]+Clearance)
	})
	return least
}

func (k *packing) frameHigh(c int32) int32 {
	least := int32(0)
	for _, item := range k.content[c] {
		least = max(least, k.at[2*item+1])
	}
	k.Left -= len(k.content[c])
	return max(least+k.Margin(c, k.down.Opposite()), k.at[2*k.item(c)]+k.axis.Of(k.Clusters[c].Label))
}

// settle recomputes the queued coordinates, and those that depend on any that
// changes. It gives up, and reports false, once sum exceeds limit.
func (k *packing) settle(limit int64) bool {
	for k.queue.Len() > 0 {
		i := k.queue.Pop()
		k.queued[i] = false
		if k.sum > limit {
			continue
		}
		k.Left -= 4
		var value int32
		switch c := i/2 - int32(len(k.Cells)); {
		case c < 0 && i&1 == 0:
			value = k.low(i / 2)
		case c < 0:
			value = k.high(i / 2)
		case i&1 == 0:
			value = k.frameLow(c)
		default:
			value = k.frameHigh(c)
		}
		if value != k.at[i] {
			k.undo = append(k.undo, i, k.at[i])
			k.set(i, value)
			k.wake(i)
		}
	}
	return k.sum <= limit
}

func (k *packing) set(i, value int32) {
	if i&1 == 1 && int(i/2) < len(k.solid) && k.solid[i/2] {
		k.sum += int64(value - k.at[i])
	}
	k.at[i] = value
}

// wake queues what depends on coordinate i.
func (k *packing) wake(i int32) {
	v, c := i/2, i/2-int32(len(k.Cells))
	if i&1 == 0 {
		k.push(i + 1)
		if c >= 0 {
			for _, item := range k.content[c] {
				k.push(2 * item)
			}
		} else if k.Cells[v].Kind < ptp.Filler {
			for h := range k.Around(v) {
				k.Left--
				if k.beside(h) {
					k.push(2*k.Head(h) + 1)
				}
			}
		}
		return
	}
	var parent int32
	if c >= 0 {
		k.rim(c, k.down.Opposite(), k.wakeHead)
		parent = k.Clusters[c].Parent
	} else {
		for h := range k.Around(v) {
			k.Left--
			if k.Sides[h] == k.down.Opposite() {
				k.wakeHead(h)
			}
		}
		parent = k.Cells[v].Cluster
	}
	if parent != scene.Root {
		k.push(2*k.item(parent) + 1)
	}
}

func (k *packing) wakeHead(h int32) {
	w := k.Head(h)
	k.push(2 * w)
	own := k.Cells[k.Tail(h)].Cluster
	for c := k.Cells[w].Cluster; c != own && !k.Nesting.Holds(c, own); c = k.Clusters[c].Parent {
		k.push(2 * k.item(c))
	}
}

// end closes an edit, which is kept or taken back.
func (k *packing) end(keep bool) {
	for i := len(k.undo) - 2; i >= 0 && !keep; i -= 2 {
		k.set(k.undo[i], k.undo[i+1])
	}
	k.undo = k.undo[:0]
}
