package planarity

import "slices"

// settleSides follows the chains of ref, after which flip means "on the left".
func (t *palm) settleSides() {
	var chain []int32
	for i := range int32(len(t.arcs)) {
		chain = chain[:0]
		for j := i; t.arcs[j].ref != none; j = t.arcs[j].ref {
			chain = append(chain, j)
		}
		for _, j := range slices.Backward(chain) {
			a := &t.arcs[j]
			a.flip, a.ref = a.flip != t.arcs[a.ref].flip, none
		}
	}
}

// rings runs the third search, which visits the arcs of each vertex from left
// to right and threads the back arcs into the rings of their heads. Here arc i
// is half-edge 2i at its tail and 2i+1 at its head.
func (t *palm) rings(link func(h, ccw int32)) {
	n := int32(len(t.parent))
	next := make([]int32, 2*len(t.arcs))
	order := make([]int32, 0, len(t.arcs))
	for v := range n {
		for i := t.start[v+1] - 1; i >= t.start[v]; i-- {
			if t.arcs[i].flip {
				order = append(order, i)
			}
		}
		for i := t.start[v]; i < t.start[v+1]; i++ {
			if !t.arcs[i].flip {
				order = append(order, i)
			}
		}
	}
	// A ring grows at its end, last. While the search is below a tree arc,
	// returns on the left go in after left, and those on the right after the
	// arc itself, so that later ones lie outside on the left, inside on the right.
	type state struct{ at, last, left, right int32 }
	states := make([]state, n)
	insert := func(h, after int32) { next[h], next[after] = next[after], h }
	add := func(s *state, h int32) {
		if s.last == none {
			next[h], s.left = h, h
		} else {
			insert(h, s.last)
			s.left = s.last
		}
		s.last, s.right = h, h
	}
	for root := range n {
		if t.parent[root] != none {
			continue
		}
		states[root] = state{at: t.start[root], last: none}
		for v := root; ; {
			s := &states[v]
			if s.at == t.start[v+1] {
				if v == root {
					break
				}
				v = t.arcs[t.parent[v]].tail
				continue
			}
			i := order[s.at]
			s.at++
			add(s, 2*i)
			a := &t.arcs[i]
			w := &states[a.head]
			switch {
			case a.tree():
				v = a.head
				*w = state{at: t.start[v], last: none}
				add(w, 2*i+1)
			case a.flip && w.left != w.right:
				insert(2*i+1, w.left)
			case a.flip:
				// The root's first arc has nothing before it but the ring's end.
				insert(2*i+1, w.last)
			default:
				if insert(2*i+1, w.right); w.last == w.right {
					w.last = 2*i + 1
				}
			}
		}
	}
	for h, after := range next {
		link(t.arcs[h/2].half^int32(h&1), t.arcs[after/2].half^after&1)
	}
}
