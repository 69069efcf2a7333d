package finish

import (
	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// ClipAtClusters stops edges at the frames that lhead and ltail name. It
// returns those whose label lay beside the part that it cut off.
func ClipAtClusters(g *scene.Graph, d *scene.Drawing) (stranded []int32) {
	if len(g.Clusters) == 0 {
		return nil
	}
	for i, e := range g.Edges {
		frames := [...]int32{ClipOf(g, e.TailClip, e.Tail, e.Head), ClipOf(g, e.HeadClip, e.Head, e.Tail)}
		if frames == [...]int32{scene.Root, scene.Root} {
			continue
		}
		c := CurveOf(d.Route(int32(i)))
		for _, frame := range frames {
			if frame != scene.Root {
				c, _ = c.From(d.Clusters[frame].Has)
			}
			c.Reverse()
		}
		d.SetRoute(int32(i), c.Route())
		if !e.Label.Empty() && !passesNear(c, geom.Around(d.Labels[i], e.Label)) {
			stranded = append(stranded, int32(i))
		}
	}
	return stranded
}

func passesNear(c Curve, label geom.Rect) bool {
	const near = 16
	line := Flatten(nil, c.Route())
	for i := 1; i < len(line); i++ {
		if label.Grow(near).Meets(line[i-1], line[i]) {
			return true
		}
	}
	return false
}

// ClipOf returns cluster if it holds the near end of an edge and not the far
// one, and otherwise Root: the edge does not cross that frame.
func ClipOf(g *scene.Graph, cluster, near, far int32) int32 {
	holds := func(v int32) bool {
		c := g.Nodes[v].Cluster
		for c > cluster {
			c = g.Clusters[c].Parent
		}
		return c == cluster
	}
	if cluster != scene.Root && holds(near) && !holds(far) {
		return cluster
	}
	return scene.Root
}
