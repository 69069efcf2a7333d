package netsimplex

const none int32 = -1

// Solve returns the cheapest solution, or the best reached within the given
// number of pivots, or false if the constraints contradict each other.
//
// It is the network simplex method as Gansner, Koutsofios, North and Vo use
// it for ranking. A pivot costs time linear in the smaller side of its cut.
func (p *Problem) Solve(pivots int) (x []int32, ok bool) {
	t := p.optimize(pivots)
	if t == nil {
		return nil, false
	}
	return t.x, true
}

// SolveCentered is Solve, but a group of variables that can slide at no cost
// ends up in the middle of its range.
func (p *Problem) SolveCentered(pivots int) (x []int32, ok bool) {
	t := p.optimize(pivots)
	if t == nil {
		return nil, false
	}
	for v := range p.n {
		if t.parent[v] != none && t.price[v] == 0 && pivots > 0 {
			pivots--
			if a, slack, sign := t.blocker(v); a != none {
				t.slide(sign * (slack / 2))
			}
		}
	}
	return t.x, true
}

// tree is a spanning forest of tight arcs.
type tree struct {
	*Problem
	at               incidence
	x                []int32
	root, parent, up []int32 // up is the arc to the parent
	child, next, pre []int32 // first child, and the list of siblings
	size             []int32 // of the subtree
	price            []int64 // of raising the whole subtree by one

	side  []int32 // the smaller side of the latest cut
	mark  []int32 // == stamp on that side
	stamp int32
}

func (p *Problem) optimize(pivots int) *tree {
	x, ok := p.Quick()
	if !ok {
		return nil
	}
	ints := func() []int32 { return make([]int32, p.n) }
	t := &tree{
		Problem: p, at: p.index(), x: x, price: p.prices(),
		root: ints(), parent: ints(), up: ints(), child: ints(), next: ints(), pre: ints(), size: ints(), mark: ints(),
	}
	t.span()
	for from := int32(0); pivots > 0; pivots-- {
		v := t.leaving(&from)
		if v == none {
			break
		}
		a, slack, sign := t.blocker(v)
		t.slide(sign * slack)
		t.exchange(v, a)
	}
	return t
}

// leaving picks, among the next few subtrees that would gain by moving away
// from their parent, the one that gains most.
func (t *tree) leaving(from *int32) int32 {
	const candidates = 16
	best, gain, seen := none, int64(0), 0
	for range t.n {
		v := *from
		if *from++; *from == t.n {
			*from = 0
		}
		g := t.price[v]
		if g == 0 || t.parent[v] == none {
			continue
		}
		if t.arcs[t.up[v]].to == v {
			g = -g
		}
		if g > gain {
			best, gain = v, g
		}
		if g > 0 {
			if seen++; seen == candidates {
				break
			}
		}
	}
	return best
}

// blocker cuts the tree above v and finds the arc that first becomes tight
// when the two sides move so as to loosen the cut arc. The smaller side would
// move by sign*slack.
func (t *tree) blocker(v int32) (best, slack, sign int32) {
	top, skip := v, none
	rises := t.arcs[t.up[v]].to == v
	if 2*t.size[v] > t.size[t.root[v]] {
		top, skip, rises = t.root[v], v, !rises
	}
	t.stamp++
	t.side = append(t.side[:0], top)
	for i := 0; i < len(t.side); i++ {
		t.mark[t.side[i]] = t.stamp
		for c := t.child[t.side[i]]; c != none; c = t.next[c] {
			if c != skip {
				t.side = append(t.side, c)
			}
		}
	}
	best, sign = none, -1
	if rises {
		sign = 1
	}
	for _, u := range t.side {
		for _, j := range t.at.at(u) {
			a := &t.arcs[j]
			far := a.from
			if rises {
				far = a.to
			}
			if t.mark[far] == t.stamp {
				continue
			}
			if s := t.x[a.to] - t.x[a.from] - a.gap; best == none || s < slack {
				if best, slack = j, s; s == 0 {
					return best, 0, sign
				}
			}
		}
	}
	return best, slack, sign
}

func (t *tree) slide(by int32) {
	if by != 0 {
		for _, u := range t.side {
			t.x[u] += by
		}
	}
}

// exchange hangs the subtree of v from arc a instead of from its parent.
func (t *tree) exchange(v, a int32) {
	in, out := t.arcs[a].from, t.arcs[a].to
	if (t.mark[in] == t.stamp) != (t.mark[v] == t.stamp) {
		in, out = out, in
	}
	size, price := t.size[v], t.price[v]
	for lose, win := t.parent[v], out; lose != win; {
		if t.size[lose] < t.size[win] {
			t.size[lose] -= size
			t.price[lose] -= price
			lose = t.parent[lose]
		} else {
			t.size[win] += size
			t.price[win] += price
			win = t.parent[win]
		}
	}
	var belowSize int32
	var belowPrice int64
	for u, onto := in, out; ; {
		above, arcAbove := t.parent[u], t.up[u]
		t.size[u], belowSize = size-belowSize, t.size[u]
		t.price[u], belowPrice = price-belowPrice, t.price[u]
		t.detach(u)
		t.attach(u, onto, a)
		if u == v {
			return
		}
		u, onto, a = above, u, arcAbove
	}
}

func (t *tree) attach(v, parent, a int32) {
	t.parent[v], t.up[v] = parent, a
	t.pre[v], t.next[v] = none, t.child[parent]
	if t.next[v] != none {
		t.pre[t.next[v]] = v
	}
	t.child[parent] = v
}

func (t *tree) detach(v int32) {
	if t.pre[v] == none {
		t.child[t.parent[v]] = t.next[v]
	} else {
		t.next[t.pre[v]] = t.next[v]
	}
	if t.next[v] != none {
		t.pre[t.next[v]] = t.pre[v]
	}
}
