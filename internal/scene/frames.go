package scene

import (
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// FitFrames sets frames to the least ones that hold the given nodes.
func FitFrames(g *Graph, nodes, frames []geom.Rect) {
	for c := range frames {
		frames[c] = geom.Nothing()
	}
	for v := 0; v < len(nodes) && len(frames) > 0; v++ {
		if c := g.Nodes[v].Cluster; c != Root {
			frames[c] = frames[c].Union(nodes[v])
		}
	}
	for c, cluster := range slices.Backward(g.Clusters) {
		frames[c] = cluster.Around(frames[c])
		if cluster.Parent != Root {
			frames[cluster.Parent] = frames[cluster.Parent].Union(frames[c])
		}
	}
}

// Within reports whether cluster inner is outer or lies in it.
func Within(g *Graph, inner, outer int32) bool {
	for inner > outer {
		inner = g.Clusters[inner].Parent
	}
	return inner == outer
}

// ClipOf returns cluster if it holds the near end of an edge and not the far
// one, and otherwise Root: the edge does not cross that frame.
func ClipOf(g *Graph, cluster, near, far int32) int32 {
	if cluster != Root && Within(g, g.Nodes[near].Cluster, cluster) && !Within(g, g.Nodes[far].Cluster, cluster) {
		return cluster
	}
	return Root
}

// Clipped reports whether an edge stops at a frame.
func Clipped(e Edge) bool { return e.TailClip != Root || e.HeadClip != Root }

// FrameOf returns the cluster at whose frame an end stops, or Root.
func FrameOf(g *Graph, end int32) int32 {
	e := g.Edges[end/2]
	if end&1 == 0 {
		return ClipOf(g, e.TailClip, e.Tail, e.Head)
	}
	return ClipOf(g, e.HeadClip, e.Head, e.Tail)
}
