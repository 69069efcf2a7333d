package planarity

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/algo/plane"
)

// incidence lists the half-edges that leave each vertex.
type incidence struct {
	start []int32
	out   []outEdge
}

type outEdge struct{ head, half int32 }

func newIncidence(n int, edges []plane.Edge) incidence {
	start := make([]int32, n+1)
	for _, e := range edges {
		start[e.U]++
		start[e.V]++
	}
	for v := range n {
		start[v+1] += start[v]
	}
	out := make([]outEdge, 2*len(edges))
	for i, e := range slices.Backward(edges) {
		start[e.U]--
		out[start[e.U]] = outEdge{e.V, int32(2 * i)}
		start[e.V]--
		out[start[e.V]] = outEdge{e.U, int32(2*i + 1)}
	}
	return incidence{start, out}
}

func (in incidence) at(v int32) []outEdge { return in.out[in.start[v]:in.start[v+1]] }

// orient runs the first search, which directs the edges and orders those of
// each vertex by how deeply they must nest.
func orient(n int, edges []plane.Edge) *palm {
	t := &palm{arcs: make([]arc, 0, len(edges)), start: make([]int32, n+1), parent: make([]int32, n)}
	t.search(newIncidence(n, edges))

	// Children come after their parents, so going backwards finds the two
	// lowest returns of each subtree before they are needed.
	second := make([]int32, n)
	lowest := make([]int32, n)
	for v := int32(n) - 1; v >= 0; v-- {
		low, low2 := v, v
		arcs := t.arcs[t.start[v]:t.start[v+1]]
		for i := range arcs {
			a := &arcs[i]
			next := v
			if a.low = a.head; a.tree() {
				a.low, next = min(lowest[a.head], v), min(second[a.head], v)
			}
			a.chordal = next < v
			switch {
			case a.low < low:
				low, low2 = a.low, min(low, next)
			case a.low > low:
				low2 = min(low2, a.low)
			default:
				low2 = min(low2, next)
			}
		}
		lowest[v], second[v] = low, low2
		t.parent[v] = none
	}
	t.sortArcs()
	for i := range t.arcs {
		if a := &t.arcs[i]; a.tree() {
			t.parent[a.head] = int32(i)
		}
	}
	return t
}

// search numbers the vertices and lists the arcs. A vertex gets its block of
// arcs when it is first reached, because its unnumbered neighbours are then
// exactly its descendants; which of those are its children shows later, so the
// tree arcs are merged in at the end.
func (t *palm) search(in incidence) {
	n := len(t.parent)
	type frame struct{ number, next, end int32 }
	stack := make([]frame, 0, n)
	number := make([]int32, n) // preorder, from 1
	down := make([]outEdge, n) // per vertex: its parent, and the half-edge from there
	back := make([]outEdge, 0, len(in.out)/2)
	backStart := make([]int32, n+1)
	count := int32(0)
	visit := func(v int32, from outEdge) {
		down[count] = from
		count++
		number[v] = count
		for _, o := range in.at(v) {
			if w := number[o.head]; w != 0 && o.half^1 != from.half && (o.head != v || o.half&1 == 0) {
				back = append(back, outEdge{w - 1, o.half})
			}
		}
		backStart[count] = int32(len(back))
		stack = append(stack, frame{count - 1, in.start[v], in.start[v+1]})
	}
	for root := range int32(n) {
		if number[root] == 0 {
			visit(root, outEdge{none, none})
		}
		for len(stack) > 0 {
			f := &stack[len(stack)-1]
			for f.next < f.end && number[in.out[f.next].head] != 0 {
				f.next++
			}
			if f.next == f.end {
				stack = stack[:len(stack)-1]
				continue
			}
			o := in.out[f.next]
			t.start[f.number]++
			visit(o.head, outEdge{f.number, o.half})
		}
	}

	total := int32(0)
	for v := range n {
		total += t.start[v] + backStart[v+1] - backStart[v]
		t.start[v] = total
	}
	t.start[n] = total
	t.arcs = t.arcs[:total]
	put := func(tail, head, half int32) {
		t.start[tail]--
		t.arcs[t.start[tail]] = arc{tail: tail, head: head, half: half, ref: none}
	}
	for v := int32(n) - 1; v >= 0; v-- {
		for _, o := range back[backStart[v]:backStart[v+1]] {
			put(v, o.head, o.half)
		}
		if down[v].head != none {
			put(down[v].head, v, down[v].half)
		}
	}
}

// sortArcs orders each vertex's arcs by nesting depth. Short lists are sorted
// in place; the long ones share one counting sort, which keeps the time linear.
func (t *palm) sortArcs() {
	const short = 64
	var long []arc
	for v := range t.parent {
		arcs := t.arcs[t.start[v]:t.start[v+1]]
		if len(arcs) > short {
			long = append(long, arcs...)
		} else if len(arcs) > 1 {
			slices.SortStableFunc(arcs, func(a, b arc) int { return cmp.Compare(a.nesting(), b.nesting()) })
		}
	}
	if long == nil {
		return
	}
	place := make([]int32, 2*len(t.parent)+1)
	for i := range long {
		place[long[i].nesting()+1]++
	}
	for d := 1; d < len(place); d++ {
		place[d] += place[d-1]
	}
	order := make([]int32, len(long))
	for i := range long {
		d := long[i].nesting()
		order[place[d]] = int32(i)
		place[d]++
	}
	next := slices.Clone(t.start)
	for _, i := range order {
		t.arcs[next[long[i].tail]] = long[i]
		next[long[i].tail]++
	}
}
