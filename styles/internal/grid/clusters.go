package grid

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// strangers returns up to most nodes that meet the frame of a visible cluster
// which they are not in. The constructions know no clusters, so there may be some.
func strangers(g *scene.Graph, nodes, boxes []geom.Rect, most int) (found []int32) {
	if len(boxes) == 0 {
		return nil
	}
	index := geom.NewIndex(256)
	for _, box := range boxes {
		index.Add(box)
	}
	for v := range int32(len(g.Nodes)) {
		for c := range index.Near(nodes[v].Grow(-1)) {
			home := g.Nodes[v].Cluster
			for home > c {
				home = g.Clusters[home].Parent
			}
			if home != c && !g.Clusters[c].Invisible {
				found = append(found, v)
				break
			}
		}
		if len(found) == most {
			break
		}
	}
	return found
}

// intruders counts the strangers in a figure of points.
func (j *job) intruders(f *figure) int {
	nodes, frames := make([]geom.Rect, len(j.g.Nodes)), make([]geom.Rect, len(j.g.Clusters))
	for v := range nodes {
		nodes[v] = j.nodeBox(f, int32(v))
	}
	scene.FitFrames(j.g, nodes, frames)
	return len(strangers(j.g, nodes, frames, len(nodes)))
}

func (p *picture) warnOfStrangers() {
	if found := strangers(p.g, p.d.Nodes, p.d.Clusters, 1); len(found) > 0 {
		p.d.Stats.Warnings = append(p.d.Stats.Warnings, scene.Warnf(
			"a grid drawing cannot keep clusters apart: node %.60q lies in the frame of a cluster that it is not in; -Kplanar and -Klayered can",
			p.g.Name(found[0])).About(p.g, found[0]))
	}
}
