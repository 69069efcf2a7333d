package orthogonal

import (
	"cmp"
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// alignFrames draws to one line the walls of sibling frames that are nearly there.
func (c *compaction) alignFrames(axis int) {
	for s := c.nodes; s < c.page(); s++ {
		for _, t := range c.inside[c.parent[s]] {
			if t >= s || t < c.nodes {
				break
			}
			for k, wall := range c.things[s][axis].faces {
				other := c.things[t][axis].faces[k]
				if [2]point{c.boxes[s].lo, c.boxes[s].hi}[k][axis] == [2]point{c.boxes[t].lo, c.boxes[t].hi}[k][axis] &&
					math.Abs(c.at(axis, wall)-c.at(axis, other)) <= mostAligned {
					c.near(axis, wall, other, 2*framePull)
				}
			}
		}
	}
}

// title is the label of a frame, and the two walls or lines between which it stands.
type title struct {
	cluster int32
	between [2]anchor
}

// clearTitles makes room for each title that lines run through: between the two where that takes the least.
func (c *compaction) clearTitles() (titles []title) {
	for t := c.nodes; t < c.page(); t++ {
		cluster, frame := c.Clusters[t-c.nodes], c.things[t]
		strip := frame[1].keys[1]
		if cluster.LabelSide == scene.South {
			strip = frame[1].keys[0]
		}
		posts := []stretch{thin(frame[0].keys[0], frame[0].faces[0].plus(-titleRoom), 0, 0), thin(frame[0].keys[1], frame[0].faces[1].plus(titleRoom), 0, 0)}
		for _, p := range c.parts {
			if x, y := p.along[0].keys[0], p.along[1].keys; p.kind == linePart && p.blocks[0] && frame[0].keys[0] < x && x < frame[0].keys[1] && y[0] < strip && strip < y[1] {
				posts = append(posts, p.along[0])
			}
		}
		if len(posts) == 2 || cluster.Label.Empty() {
			continue
		}
		slices.SortStableFunc(posts, func(a, b stretch) int { return cmp.Compare(a.keys[0], b.keys[0]) })
		need, least, best := cluster.Label.W+2*titleRoom, math.Inf(1), title{cluster: t - c.nodes}
		for k := 1; k < len(posts); k++ {
			from, to := posts[k-1].faces[1], posts[k].faces[0]
			lack := max(need-c.at(0, to)+c.at(0, from), 0)
			just := cluster.LabelJust == scene.West && k == 1 || cluster.LabelJust == scene.East && k == len(posts)-1
			if posts[k-1].keys != posts[k].keys && (just || cluster.LabelFree) && lack < least-1 {
				least, best.between = lack, [2]anchor{from, to}
			}
		}
		if !math.IsInf(least, 1) {
			c.apart(0, best.between[0], best.between[1], need, 0)
			titles = append(titles, best)
		}
	}
	return titles
}

// putTitles moves each of those titles from the middle of its frame as little as it can.
func (c *compaction) putTitles(titles []title) {
	for _, t := range titles {
		cluster, walls := c.Clusters[t.cluster], c.things[c.nodes+t.cluster][0].faces
		if !cluster.LabelFree {
			continue
		}
		if c.d.CaptionShifts == nil {
			c.d.CaptionShifts = make([]float64, len(c.Clusters))
		}
		middle, half := (c.at(0, walls[0])+c.at(0, walls[1]))/2, cluster.Label.W/2+titleRoom
		c.d.CaptionShifts[t.cluster] = max(min(middle, c.at(0, t.between[1])-half), c.at(0, t.between[0])+half) - middle
	}
}

// titlesRound counts, on each side of a thing, the titles that a link to another has no room to pass:
// those of frames that hold only that thing, and are about as wide. Each makes its frame grow to one side.
func (p *problem) titlesRound(thing, other int32) (count [4]int32) {
	const wideShare = 0.7
	for t := p.parent[thing]; thing < p.nodes && len(p.members[t]) == 1 && !p.holds(t, other); t = p.parent[t] {
		if c := p.Clusters[t-p.nodes]; c.Label.W > wideShare*p.Nodes[thing].Size.W {
			count[slices.Index(sides[:], cmp.Or(c.LabelSide, scene.North))]++
		}
	}
	return count
}
