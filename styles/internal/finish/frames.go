package finish

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// FitFrames sets frames to the least ones that hold the given nodes.
func FitFrames(g *scene.Graph, nodes, frames []geom.Rect) {
	for c := range frames {
		frames[c] = geom.Nothing()
	}
	for v := 0; v < len(nodes) && len(frames) > 0; v++ {
		if c := g.Nodes[v].Cluster; c != scene.Root {
			frames[c] = frames[c].Union(nodes[v])
		}
	}
	for c, cluster := range slices.Backward(g.Clusters) {
		frames[c] = cluster.Around(frames[c])
		if cluster.Parent != scene.Root {
			frames[cluster.Parent] = frames[cluster.Parent].Union(frames[c])
		}
	}
}

// Within reports whether cluster inner is outer or lies in it.
func Within(g *scene.Graph, inner, outer int32) bool {
	for inner > outer {
		inner = g.Clusters[inner].Parent
	}
	return inner == outer
}

// ClipOf returns cluster if it holds the near end of an edge and not the far
// one, and otherwise Root: the edge does not cross that frame.
func ClipOf(g *scene.Graph, cluster, near, far int32) int32 {
	if cluster != scene.Root && Within(g, g.Nodes[near].Cluster, cluster) && !Within(g, g.Nodes[far].Cluster, cluster) {
		return cluster
	}
	return scene.Root
}

func clipped(e scene.Edge) bool { return e.TailClip != scene.Root || e.HeadClip != scene.Root }

// frameOf returns the cluster at whose frame an end stops, or Root.
func frameOf(g *scene.Graph, end int32) int32 {
	e := g.Edges[end/2]
	if end&1 == 0 {
		return ClipOf(g, e.TailClip, e.Tail, e.Head)
	}
	return ClipOf(g, e.HeadClip, e.Head, e.Tail)
}

// ClipAtClusters stops edges at the frames that lhead and ltail name. An edge
// that stops there already stays as it is.
func ClipAtClusters(g *scene.Graph, d *scene.Drawing) {
	const onFrame = 0.01
	for end := range int32(2 * len(g.Edges)) {
		frame := frameOf(g, end)
		if frame == scene.Root || !d.Clusters[frame].Grow(-onFrame).Has(tipOf(d, end)) {
			continue
		}
		// The cut is where the edge last leaves the frame, as seen from the far end.
		c, cut := outward(d, end^1).until(d.Clusters[frame].Has)
		if cut {
			setOutward(d, end^1, c.routeLike(d.Route(end/2)))
		}
	}
}

// placeTitles slides the label of each cluster along its strip to the clearest
// place, and widens the frame if only that gets the label clear of the edges.
func (s *stage) placeTitles() {
	for c, cluster := range s.g.Clusters {
		if cluster.Label.Empty() {
			continue
		}
		o, size := s.page(), geom.Size{W: max(cluster.Label.W-titlePad, 1) + 2*labelSlack, H: max(cluster.Label.H-2*labelSlack, 1)}
		at, clash := o.clearest(size, noEdge, titleSpots(s.d.Clusters[c], cluster))
		if clash.Lines+clash.Arrows > 0 && !s.d.Boxes && s.d.Grid == nil && Checked(s.g) {
			at = o.widenFrame(int32(c), size, at)
		}
		o.addBox(box{geom.Around(at, size), textBox, noEdge})
		if cluster.LabelFree {
			if s.d.CaptionShifts == nil {
				s.d.CaptionShifts = make([]float64, len(s.g.Clusters))
			}
			s.d.CaptionShifts[c] = at.X - s.d.Clusters[c].Center().X
		}
	}
}

// titleSpots lists the places that a cluster's label may take, from the middle
// outwards.
func titleSpots(frame geom.Rect, c scene.Cluster) []geom.Point {
	middle, play := frame.Center().Add(c.LabelSide.Normal().Mul((frame.H()-c.Label.H)/2)), (frame.W()-c.Label.W)/2
	spots := []geom.Point{middle.Add(c.LabelJust.Normal().Mul(play))}
	for i := 1; i <= titleSteps && c.LabelFree; i++ {
		off := geom.Pt(math.Floor(play*float64(i)/titleSteps), 0)
		spots = append(spots, middle.Sub(off), middle.Add(off))
	}
	return spots
}

// widenFrame moves the left or the right side of a frame out, as little as gets
// its label a clear place, if there is nothing in the way. It returns the place
// of the label.
func (o *Obstacles) widenFrame(c int32, size geom.Size, now geom.Point) geom.Point {
	cluster, frame := o.g.Clusters[c], o.d.Clusters[c]
	for i := 1; i <= titleSteps; i++ {
		for _, side := range [...]scene.Side{scene.West, scene.East} {
			by := side.Normal().Mul(math.Ceil(cluster.Label.W * float64(i) / titleSteps))
			wider := frame.Union(frame.Shift(by))
			gained := span(rimPoint(frame, side.Normal().Add(geom.Pt(0, 1))), rimPoint(wider, side.Normal().Add(geom.Pt(0, -1))))
			justified := cluster
			if justified.LabelFree {
				justified.LabelFree, justified.LabelJust = false, side
			}
			at := titleSpots(wider, justified)[0]
			if clash := o.under(geom.Around(at, size), noEdge); !clash.Covers() && clash.Lines+clash.Arrows == 0 && o.mayTake(c, gained, side) {
				o.d.Clusters[c] = wider
				o.addFrame(c)
				return at
			}
		}
	}
	return now
}

// mayTake reports whether cluster c may grow by a rectangle on one side: it is
// within the parent's frame, and holds nothing but the cluster's own edges.
func (o *Obstacles) mayTake(c int32, gained geom.Rect, side scene.Side) bool {
	g := o.g
	gained = gained.Union(gained.Shift(side.Normal().Mul(titlePad)))
	if parent := g.Clusters[c].Parent; parent != scene.Root && !(o.d.Clusters[parent].Has(gained.Min) && o.d.Clusters[parent].Has(gained.Max)) {
		return false
	}
	for other, frame := range o.d.Clusters {
		if !Within(g, c, int32(other)) && !Within(g, int32(other), c) && frame.Overlaps(gained.Grow(clearance)) {
			return false
		}
	}
	for i := range o.boxIndex.Near(gained.Grow(clearance)) {
		if b := o.boxes[i]; b.kind == textBox || b.kind == nodeBox && !Within(g, g.Nodes[b.owner].Cluster, c) {
			return false
		}
	}
	for l := range o.linesNear(gained, linesLimit) {
		if l.kind == edgeLine && gained.Meets(l.a, l.b) {
			e := g.Edges[l.edge]
			if clipped(e) || !Within(g, g.Nodes[e.Tail].Cluster, c) && !Within(g, g.Nodes[e.Head].Cluster, c) {
				return false
			}
		}
	}
	return true
}
