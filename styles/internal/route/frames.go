package route

import "github.com/dot-canon/dot-canon/internal/scene"

// clipAtClusters stops edges at the frames that lhead and ltail name. An edge
// that stops there already stays as it is.
func clipAtClusters(g *scene.Graph, d *scene.Drawing) {
	const onFrame = 0.01
	for end := range int32(2 * len(g.Edges)) {
		frame := scene.FrameOf(g, end)
		if frame == scene.Root || !d.Clusters[frame].Grow(-onFrame).Has(scene.TipOf(d, end)) {
			continue
		}
		// The cut is where the edge last leaves the frame, as seen from the far end.
		c, cut := outward(d, end^1).Until(d.Clusters[frame].Has)
		if cut {
			setOutward(d, end^1, c.RouteLike(d.Route(end/2)))
		}
	}
}
