package orthogonal

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// place is a side of a node, or with a side of -1 no place at all.
type place struct {
	node int32
	side int
}

// WithTrunks returns g, or a copy in which the edges of some nodes share one line on each
// side, as under samehead and sametail. Those nodes are the hubs that have no room for all
// their ends in a drawing with right-angled ways.
func WithTrunks(g *scene.Graph, d *scene.Drawing) *scene.Graph {
	count, full := map[place]int{}, map[int32]bool{}
	placeOf := func(end int32) place {
		v, _ := scene.EndOf(g, end)
		line := d.Way(end / 2).Points
		if len(line) < 2 {
			return place{v, -1}
		}
		out := [2]geom.Point{line[1].Sub(line[0]), line[len(line)-2].Sub(line[len(line)-1])}[end&1]
		return place{v, slices.Index(sides[:], scene.SideToward(out))}
	}
	for end := range int32(2 * len(g.Edges)) {
		if at := placeOf(end); !g.Edges[end/2].Invisible && at.side >= 0 {
			count[at]++
			full[at.node] = full[at.node] || count[at] >= leastHub && float64(count[at]-1)*leastPitch > along(d.Nodes[at.node].Size(), 1-at.side>>1)
		}
	}
	return Merged(g, func(end int32) (int, bool) {
		at := placeOf(end)
		return at.side, full[at.node] && count[at] > 2
	})
}

// Merged returns g, or a copy in which the ends at one node share a trunk if groupOf gives
// them one number. Only those merge that point the same way, have no port or text at
// that end, and have not merged at the other, which would suggest edges that the file lacks.
// Parallel edges stay apart, since a trunk would hide all but one.
func Merged(g *scene.Graph, groupOf func(end int32) (group int, merges bool)) *scene.Graph {
	type trunk struct {
		place
		head  bool
		arrow float64
	}
	merged, tags, last := g, map[trunk]int32{}, int32(0)
	for end := range int32(2 * len(g.Edges)) {
		last = max(last, scene.TagOf(g, end))
	}
	bundles, parallel := scene.Bundles(g), make([]bool, len(g.Edges))
	for i := range int32(len(bundles.Pairs)) {
		for _, e := range bundles.Edges(i) {
			parallel[e] = len(bundles.Edges(i)) > 1
		}
	}
	for end := range int32(2 * len(g.Edges)) {
		v, port := scene.EndOf(g, end)
		e := merged.Edges[end/2]
		group, merges := groupOf(end)
		if !merges || parallel[end/2] || scene.IsPort(port) || e.Invisible || e.Tail == e.Head || e.SameTail != 0 || e.SameHead != 0 ||
			scene.FrameOf(g, end) != scene.Root || end&1 == 0 && !e.TailLabel.Empty() || end&1 == 1 && !e.HeadLabel.Empty() {
			continue
		}
		if merged == g {
			merged = new(*g)
			merged.Edges = slices.Clone(g.Edges)
		}
		key := trunk{place{v, group}, end&1 == 1, scene.ArrowOf(g, end)}
		if tags[key] == 0 {
			tags[key] = last + int32(len(tags)) + 1
		}
		look := new(*e.EdgeLook)
		*[2]*int32{&look.SameTail, &look.SameHead}[end&1], merged.Edges[end/2].EdgeLook = tags[key], look
	}
	return merged
}

// combOf lists the ends, at its hub, of a fan of many bare edges to one row, or returns nil
// for any other mates. They share a trunk, unless the hub is a box that can grow to meet them.
func (b *board) combOf(m mates) (ends []int32) {
	if m.bond != fan || b.Nodes[m.hub].Grows {
		return nil
	}
	depth := b.ahead >> 1
	row := b.boxes[m.children[0]].middle(depth)
	for _, i := range b.linksAt[m.hub] {
		l := &b.links[i]
		if k := slices.Index(l.ends[:], m.hub); len(l.edges) == 1 && l.label.Empty() && b.boxes[l.ends[1-k]].middle(depth) == row {
			ends = append(ends, b.endAt(l, l.edges[0], k))
		}
	}
	if len(ends) < leastComb || row == b.boxes[m.hub].middle(depth) {
		return nil
	}
	return ends
}

func (b *board) combs() (combs [][]int32) {
	for _, m := range b.mates {
		if ends := b.combOf(m); ends != nil {
			combs = append(combs, ends)
		}
	}
	return combs
}

// withCombs returns the graph of a board with a trunk for each comb.
func (b *board) withCombs() *scene.Graph {
	combOf := map[int32]int{}
	for i, ends := range b.combs() {
		for _, end := range ends {
			combOf[end] = i
		}
	}
	return Merged(b.Graph, func(end int32) (int, bool) {
		i, ok := combOf[end]
		return i, ok
	})
}

// clearCombs keeps room for the back of each comb between its hub and its row.
func (c *compaction) clearCombs() {
	axis := c.ahead >> 1
	for _, ends := range c.combs() {
		for _, end := range ends {
			hub, tooth := c.stopOf(end), c.stopOf(end^1)
			for !c.holds(c.parent[hub], tooth) { // the back lies between the frames that part the two
				hub = c.parent[hub]
			}
			for c.parent[tooth] != c.parent[hub] {
				tooth = c.parent[tooth]
			}
			first, last, room := c.things[hub][axis], c.things[tooth][axis], float64(combRoom)
			if min(hub, tooth) >= c.nodes {
				room = 2 * wallGap
			}
			if first.keys[0] > last.keys[0] {
				first, last = last, first
			}
			if first.keys[1] < last.keys[0] {
				c.apart(axis, first.faces[1], last.faces[0], room, lengthPull)
			}
		}
	}
}
