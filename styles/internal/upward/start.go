package upward

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// threaded returns levels with the given ranks and all their items, none of
// which is in a row yet. An arc within a rank turns in the row above
// or, if rng says so, below.
func (m *model) threaded(rank []int32, rng *rand.Rand, work *int) *levels {
	l := m.newLevels(2*slices.Max(rank)+3, work)
	for v, r := range rank {
		l.items[v].row = 2*r + 1
	}
	var rows []int32
	for i, a := range m.arcs {
		from, to := l.items[a.ends[0]].row, l.items[a.ends[1]].row
		if rows = between(rows[:0], from, to); from == to {
			if rows = append(rows, from-1); rng != nil && rng.IntN(2) == 0 {
				rows[0] = from + 1
			}
		}
		l.thread(int32(i), rows)
	}
	l.threadWalls()
	return l
}

// itemCount returns how many items threaded would make.
func (m *model) itemCount(rank []int32) int {
	n := len(rank)
	for _, a := range m.arcs {
		d := int(rank[a.ends[0]] - rank[a.ends[1]])
		n += 2 * max(d, -d, 1)
	}
	for _, s := range m.spans(func(v int32) int32 { return rank[v] }) {
		n += 4*int(s.bottom-s.top) + 2
	}
	return n
}

// visitOrder numbers the items by depth-first search, from the top if dir is
// down. The search follows the file's order unless rng shuffles it.
func (l *levels) visitOrder(dir int, rng *rand.Rand) []float64 {
	keys := make([]float64, len(l.items))
	roots := make([]int32, len(l.Nodes))
	for v := range roots {
		roots[v] = int32(v)
	}
	if rng != nil {
		rng.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
	}
	var links []link
	stack := slices.DeleteFunc(slices.Clone(roots), func(v int32) bool {
		links = l.links(links[:0], v, 1-dir)
		return slices.ContainsFunc(links, func(k link) bool { return !l.flat(k.path) })
	})
	stack = append(stack, roots...)
	slices.Reverse(stack)
	for count := 0.0; len(stack) > 0; {
		it := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; keys[it] != 0 {
			continue
		}
		count++
		keys[it] = count
		if l.items[it].path != none && l.flat(l.items[it].path) {
			stack = append(stack, l.items[it].link[:]...)
			continue
		}
		links = l.links(links[:0], it, dir)
		if rng != nil {
			rng.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
		}
		slices.SortStableFunc(links, func(a, b link) int { return int(a.near - b.near) })
		for _, k := range slices.Backward(l.links(links, it, 1-dir)) {
			if l.items[k.to].row == l.items[it].row+1-2*int32(dir) || l.flat(k.path) {
				stack = append(stack, k.to)
			}
		}
	}
	return keys
}

// flat reports whether a path is an arc between two nodes of one row.
func (l *levels) flat(path int32) bool {
	return int(path) < len(l.arcs) && l.items[l.arcs[path].ends[0]].row == l.items[l.arcs[path].ends[1]].row
}

// hint returns where the file puts a node, in the frame. A node without a
// position goes next to a neighbour.
func (m *model) hint(v int32) geom.Point {
	at := m.Hints[v]
	for _, end := range m.ends(v) {
		if math.IsNaN(at.X) {
			at = m.Hints[m.nodeAt(end^1)]
		}
	}
	if math.IsNaN(at.X) {
		return geom.Point{}
	}
	return FrameOf(m.RankDir).Local(at)
}

// hintOrder places the items where the file's positions suggest.
func (l *levels) hintOrder() []float64 {
	keys := make([]float64, len(l.items))
	for v := range l.Hints {
		keys[v] = l.hint(int32(v)).X
	}
	var inner []int32
	for i, a := range l.arcs {
		inner = l.inner(inner[:0], int32(i))
		from, to := keys[a.ends[0]], keys[a.ends[1]]
		for j, it := range inner {
			keys[it] = from + (to-from)*float64(j+1)/float64(len(inner)+1)
		}
	}
	return keys
}

// arrange fills the rows in the order of keys, as far as clusters allow.
func (l *levels) arrange(keys []float64) {
	type member struct {
		key float64
		id  int32 // an item, or ^cluster
	}
	members := make([][]member, len(l.Clusters)+1) // of Root and of each cluster
	for i, it := range l.items {
		switch {
		case it.path == none:
			members[l.Nodes[i].Cluster+1] = append(members[l.Nodes[i].Cluster+1], member{keys[i], int32(i)})
		case int(it.path) < len(l.arcs):
			c := l.commonCluster(l.arcs[it.path]) + 1
			members[c] = append(members[c], member{keys[i], int32(i)})
		}
	}
	for c := len(l.Clusters) - 1; c >= 0; c-- {
		var sum float64
		for _, m := range members[c+1] {
			sum += m.key
		}
		parent := l.Clusters[c].Parent + 1
		members[parent] = append(members[parent], member{sum / float64(len(members[c+1])), ^int32(c)})
	}
	for r := range l.rows {
		l.rows[r] = l.rows[r][:0]
	}
	add := func(items ...int32) {
		for _, it := range items {
			l.rows[l.items[it].row] = append(l.rows[l.items[it].row], it)
		}
	}
	var fill func(cluster int32)
	fill = func(cluster int32) {
		slices.SortStableFunc(members[cluster+1], func(a, b member) int { return cmp.Compare(a.key, b.key) })
		for _, m := range members[cluster+1] {
			if m.id >= 0 {
				add(m.id)
				continue
			}
			add(l.inner(nil, l.leftWall(^m.id))...)
			fill(^m.id)
			add(l.inner(nil, l.leftWall(^m.id)+1)...)
		}
	}
	fill(scene.Root)
	l.renumberAll()
	*l.work -= 20 * len(l.items)
}

// fileOrder returns, for the ends at nodes with an ordering attribute, keys
// that rise in the file's order; or nil if there is no such node.
func (m *model) fileOrder() []int16 {
	var keys []int16
	for v, node := range m.Nodes {
		if !node.OrderOut && !node.OrderIn {
			continue
		}
		if keys == nil {
			keys = make([]int16, 2*len(m.arcs))
		}
		for i, end := range m.ends(int32(v)) {
			if ordered := [...]bool{node.OrderOut, node.OrderIn}[end&1]; ordered && m.arcs[end>>1].bundle >= 0 {
				keys[end] = int16(min(i+1, maxKey))
			}
		}
	}
	return keys
}
