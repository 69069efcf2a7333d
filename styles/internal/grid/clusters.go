package grid

import (
	"fmt"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// frames returns the box round the members of each cluster. The constructions
// know no clusters, so a box may hold other nodes too.
func frames(g *scene.Graph, node func(int32) geom.Rect) []geom.Rect {
	boxes := slices.Repeat([]geom.Rect{geom.Nothing()}, len(g.Clusters))
	for v, n := range g.Nodes {
		if n.Cluster != scene.Root {
			boxes[n.Cluster] = boxes[n.Cluster].Union(node(int32(v)))
		}
	}
	for c, cluster := range slices.Backward(g.Clusters) {
		box := boxes[c].Grow(cluster.Margin)
		lack := max(cluster.Label.W-box.W(), 0) / 2
		box.Min.X, box.Max.X = box.Min.X-lack, box.Max.X+lack
		if cluster.LabelSide == scene.South {
			box.Min.Y -= cluster.Label.H
		} else {
			box.Max.Y += cluster.Label.H
		}
		boxes[c] = box
		if cluster.Parent != scene.Root {
			boxes[cluster.Parent] = boxes[cluster.Parent].Union(box)
		}
	}
	return boxes
}

// strangers returns up to most nodes that meet the frame of a visible cluster
// which they are not in.
func strangers(g *scene.Graph, boxes []geom.Rect, node func(int32) geom.Rect, most int) (found []int32) {
	if len(boxes) == 0 {
		return nil
	}
	index := geom.NewIndex(256)
	for _, box := range boxes {
		index.Add(box)
	}
	for v := range int32(len(g.Nodes)) {
		for c := range index.Near(node(v).Grow(-1)) {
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
	node := func(v int32) geom.Rect { return j.nodeBox(f, v) }
	return len(strangers(j.g, frames(j.g, node), node, len(j.g.Nodes)))
}

func (p *picture) frameClusters() {
	node := func(v int32) geom.Rect { return p.d.Nodes[v] }
	p.d.Clusters = frames(p.g, node)
	if found := strangers(p.g, p.d.Clusters, node, 1); len(found) > 0 {
		p.d.Stats.Warnings = append(p.d.Stats.Warnings, fmt.Sprintf(
			"a grid drawing cannot keep clusters apart: node %.60q lies in the frame of a cluster that it is not in; -Kplanar and -Klayered can",
			p.g.Name(found[0])))
	}
}
