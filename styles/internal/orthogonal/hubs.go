package orthogonal

import (
	"slices"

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
	return withTrunks(g, d, func(end int32) int {
		line := d.Way(end / 2).Points
		if len(line) < 2 {
			return -1
		} else if end&1 == 1 {
			return slices.Index(sides[:], scene.SideToward(line[len(line)-2].Sub(line[len(line)-1])))
		}
		return slices.Index(sides[:], scene.SideToward(line[1].Sub(line[0])))
	})
}

// trunked is WithTrunks for the paths of a board.
func (b *board) trunked(d *scene.Drawing) *scene.Graph {
	sideOf := slices.Repeat([]int{-1}, 2*len(b.Edges))
	for i := range b.links {
		for _, e := range b.links[i].edges {
			for k := 0; k < 2 && b.paths[i].count > 0; k++ {
				sideOf[b.endAt(&b.links[i], e, k)] = b.paths[i].side(k)
			}
		}
	}
	return withTrunks(b.Graph, d, func(end int32) int { return sideOf[end] })
}

func withTrunks(g *scene.Graph, d *scene.Drawing, sideOf func(end int32) int) *scene.Graph {
	count, full := map[place]int{}, map[int32]bool{}
	placeOf := func(end int32) place {
		v, _ := scene.EndOf(g, end)
		return place{v, sideOf(end)}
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
	for end := range int32(2 * len(g.Edges)) {
		v, port := scene.EndOf(g, end)
		e := merged.Edges[end/2]
		group, merges := groupOf(end)
		if !merges || scene.IsPort(port) || e.Invisible || e.Tail == e.Head || e.SameTail != 0 || e.SameHead != 0 ||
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
