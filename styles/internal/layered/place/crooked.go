package place

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/styles/internal/layered/normalize"
)

// passage is a segment, or a wall, with its places along the rims of its band.
type passage struct {
	segment
	band        int32
	top, bottom int64
	weight      int
}

// crooked picks the segments that may step aside: those at nodes with ports,
// and in each band the fewest that leave the others free of crossings.
func (b *bars) crooked() map[segment]bool {
	if b.Crossings == 0 && len(b.g.Clusters) == 0 && b.terminals == nil && !b.hidesEdges {
		return nil
	}
	crooked := map[segment]bool{}
	passages := append(b.edgePassages(crooked), b.wallPassages()...)
	slices.SortFunc(passages, func(p, q passage) int { return cmp.Or(cmp.Compare(p.band, q.band), cmp.Compare(p.top, q.top)) })
	for len(passages) > 0 {
		n := 1
		for n < len(passages) && passages[n].band == passages[0].band {
			n++
		}
		for i, keep := range heaviestRise(passages[:n]) {
			if !keep {
				crooked[passages[i].segment] = true
			}
		}
		passages = passages[n:]
	}
	return crooked
}

// edgePassages lists the segments that could be straight, and marks the others.
func (b *bars) edgePassages(crooked map[segment]bool) (passages []passage) {
	rank := make([]int32, 2*len(b.g.Edges))
	for i, end := range b.endList {
		rank[end] = int32(i)
	}
	for e, edge := range b.g.Edges {
		e, path := int32(e), b.Path(int32(e))
		last := int64(b.Node[edge.Tail])<<32 | int64(rank[2*e])
		for k := 0; k <= len(path) && edge.Tail != edge.Head; k++ {
			next := int64(b.Node[edge.Head])<<32 | int64(rank[2*e+1])
			if k < len(path) {
				next = int64(path[k]) << 32
			}
			p := passage{segment: segment{e, int32(k)}, top: last, bottom: next, weight: 2}
			from, to := b.Items[last>>32], b.Items[next>>32]
			if p.band, last = min(from.Bottom, to.Bottom), next; from.Top > to.Top {
				p.top, p.bottom = p.bottom, p.top
			}
			if edge.Invisible {
				p.weight = 1
			}
			switch {
			case from.Top == to.Top:
			case k == 0 && b.terminalOf(2*e) != nil, k == len(path) && b.terminalOf(2*e+1) != nil:
				crooked[p.segment] = true
			default:
				passages = append(passages, p)
			}
		}
	}
	return passages
}

// wallPassages lists the places where a wall goes on from one item to another.
func (b *bars) wallPassages() (passages []passage) {
	var walls []int32
	for i, it := range b.Items {
		if it.Kind >= normalize.LeftWall {
			walls = append(walls, int32(i))
		}
	}
	slices.SortFunc(walls, func(i, j int32) int {
		p, q := b.Items[i], b.Items[j]
		return cmp.Or(cmp.Compare(p.Of, q.Of), cmp.Compare(p.Kind, q.Kind), cmp.Compare(p.Top, q.Top))
	})
	for n := 1; n < len(walls); n++ {
		if p, q := b.Items[walls[n-1]], b.Items[walls[n]]; p.Of == q.Of && p.Kind == q.Kind {
			passages = append(passages, passage{segment{-1, 0}, p.Bottom, int64(walls[n-1]) << 32, int64(walls[n]) << 32, 4*len(b.g.Edges) + 1})
		}
	}
	return passages
}

// heaviestRise marks the heaviest subsequence of passages whose bottoms rise.
func heaviestRise(passages []passage) []bool {
	bottoms := make([]int64, len(passages))
	for i, p := range passages {
		bottoms[i] = p.bottom
	}
	slices.Sort(bottoms)
	type chain struct{ weight, last int }
	best := make([]chain, len(passages)+1) // a Fenwick tree over the bottoms
	upTo := func(n int) (c chain) {
		for ; n > 0; n &= n - 1 {
			if best[n].weight > c.weight {
				c = best[n]
			}
		}
		return c
	}
	before := make([]int, len(passages)+1)
	for i, p := range passages {
		at, _ := slices.BinarySearch(bottoms, p.bottom)
		c := upTo(at)
		before[i+1], c = c.last, chain{c.weight + p.weight, i + 1}
		for at++; at < len(best); at += at & -at {
			if c.weight > best[at].weight {
				best[at] = c
			}
		}
	}
	keep := make([]bool, len(passages))
	for i := upTo(len(passages)).last; i > 0; i = before[i] {
		keep[i-1] = true
	}
	return keep
}
