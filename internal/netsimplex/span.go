package netsimplex

import "github.com/dot-canon/dot-canon/internal/queue"

// span builds the first forest. Each tree grows as in Prim's algorithm,
// sliding as a whole to the nearest variable outside it.
func (t *tree) span() {
	for v := range t.n {
		t.root[v], t.parent[v], t.child[v], t.size[v] = none, none, none, 1
	}
	var members []int32
	for root := range t.n {
		if t.root[root] == none {
			members = t.grow(root, members[:0])
			for i := len(members) - 1; i > 0; i-- {
				v := members[i]
				t.size[t.parent[v]] += t.size[v]
				t.price[t.parent[v]] += t.price[v]
			}
		}
	}
}

// grow spans the component of root and returns it, parents first. Until it
// returns, the x of a member lacks shift.
func (t *tree) grow(root int32, members []int32) []int32 {
	var ahead, behind queue.Min // arcs that leave and enter the tree, by slack
	var shift int32
	join := func(v int32) {
		t.root[v] = root
		t.x[v] -= shift
		members = append(members, v)
		for _, j := range t.at.at(v) {
			a := t.arcs[j]
			if slack := int64(t.x[a.to] - t.x[a.from] - a.gap); t.root[a.to] == none {
				ahead.Push(slack, j)
			} else if t.root[a.from] == none {
				behind.Push(slack, j)
			}
		}
	}
	for join(root); ; {
		for ahead.Len() > 0 && t.root[t.arcs[ahead.Top()].to] != none {
			ahead.Pop()
		}
		for behind.Len() > 0 && t.root[t.arcs[behind.Top()].from] != none {
			behind.Pop()
		}
		switch {
		case ahead.Len() > 0 && (behind.Len() == 0 || ahead.Key()-int64(shift) <= behind.Key()+int64(shift)):
			shift = int32(ahead.Key())
			j := ahead.Pop()
			t.attach(t.arcs[j].to, t.arcs[j].from, j)
			join(t.arcs[j].to)
		case behind.Len() > 0:
			shift = int32(-behind.Key())
			j := behind.Pop()
			t.attach(t.arcs[j].from, t.arcs[j].to, j)
			join(t.arcs[j].from)
		default:
			for _, v := range members {
				t.x[v] += shift
			}
			return members
		}
	}
}
