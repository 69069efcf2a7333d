package finish

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
	"github.com/dot-canon/dot-canon/internal/scene"
)

// OuterLabels places the labels that layouts keep no room for: those at
// the ends of edges, xlabels, and those of the stranded edges. Each takes the
// clearest of a few spots, and so does a cluster's label within its strip.
func OuterLabels(g *scene.Graph, d *scene.Drawing, stranded []int32) {
	var page *crowd
	place := func(to *[]geom.Point, n, i int, size geom.Size, spots []geom.Point) {
		if page == nil {
			page = crowdOf(g, d)
		}
		if *to == nil {
			*to = make([]geom.Point, n)
		}
		(*to)[i] = page.settle(size, spots)
	}
	for _, e := range stranded {
		size, line := g.Edges[e].Label, Flatten(nil, d.Route(e))
		spots := append(spotsMidway(line, size), spotsAtStart(line, size)...)
		slices.Reverse(line)
		place(&d.Labels, len(g.Edges), int(e), size, append(spots, spotsAtStart(line, size)...))
	}
	var captions []geom.Point
	for c, cluster := range g.Clusters {
		if !cluster.Label.Empty() && cluster.LabelFree {
			spots := spotsAlong(d.Clusters[c], cluster)
			place(&captions, len(g.Clusters), c, geom.Size{W: cluster.Label.W - 8, H: cluster.Label.H - 4}, spots)
			if d.CaptionShifts == nil {
				d.CaptionShifts = make([]float64, len(g.Clusters))
			}
			d.CaptionShifts[c] = captions[c].X - spots[0].X
		}
	}
	for i, e := range g.Edges {
		if e.TailLabel.Empty() && e.HeadLabel.Empty() && e.XLabel.Empty() {
			continue
		}
		line := Flatten(nil, d.Route(int32(i)))
		if !e.TailLabel.Empty() {
			place(&d.TailLabels, len(g.Edges), i, e.TailLabel, spotsAtStart(line, e.TailLabel))
		}
		slices.Reverse(line)
		if !e.HeadLabel.Empty() {
			place(&d.HeadLabels, len(g.Edges), i, e.HeadLabel, spotsAtStart(line, e.HeadLabel))
		}
		if !e.XLabel.Empty() {
			place(&d.XLabels, len(g.Edges), i, e.XLabel, spotsMidway(line, e.XLabel))
		}
	}
	for v, node := range g.Nodes {
		if !node.XLabel.Empty() {
			place(&d.NodeXLabels, len(g.Nodes), v, node.XLabel, spotsAround(d.Nodes[v], node.XLabel))
		}
	}
}

// spotsAlong lists places for a cluster's label, from the middle outwards.
func spotsAlong(frame geom.Rect, c scene.Cluster) []geom.Point {
	const steps = 8
	middle := frame.Center().Add(c.LabelSide.Normal().Mul((frame.H() - c.Label.H) / 2))
	spots := []geom.Point{middle}
	for i := 1; i <= steps; i++ {
		off := geom.Pt(math.Floor((frame.W()-c.Label.W)/2*float64(i)/steps), 0)
		spots = append(spots, middle.Sub(off), middle.Add(off))
	}
	return spots
}

func spotsAtStart(line []geom.Point, size geom.Size) (spots []geom.Point) {
	free := Extent(size, line[1].Sub(line[0]).Unit())/2 + 2
	for _, further := range [...]float64{0, 6, 14, 24} {
		spots = Beside(spots, line, free+further, size)
	}
	return spots
}

func spotsMidway(line []geom.Point, size geom.Size) (spots []geom.Point) {
	length := Length(line)
	for _, share := range [...]float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8} {
		spots = Beside(spots, line, float64(share*length), size)
	}
	return spots
}

func spotsAround(box geom.Rect, size geom.Size) (spots []geom.Point) {
	dx, dy := (box.W()+size.W)/2+2, (box.H()+size.H)/2+1
	for _, c := range [...][2]float64{{-0.7, 1}, {0.7, 1}, {0, 1}, {1, 0}, {-1, 0}, {0, -1}, {-0.7, -1}, {0.7, -1}, {-1, 1}, {1, 1}} {
		spots = append(spots, box.Center().Add(geom.Pt(float64(c[0]*dx), float64(c[1]*dy))))
	}
	return spots
}

// crowd is what a label should keep clear of.
type crowd struct {
	boxes, lines *geom.Index
	rects        []geom.Rect
	segments     [][2]geom.Point
}

func crowdOf(g *scene.Graph, d *scene.Drawing) *crowd {
	const linesUpTo = 20000 // edges; beyond, labels only avoid nodes and each other
	c := &crowd{boxes: geom.NewIndex(100), lines: geom.NewIndex(100)}
	for _, r := range d.Nodes {
		c.add(r)
	}
	for r := range labelBoxes(g, d) {
		c.add(r)
	}
	var line []geom.Point
	for e := 0; e < len(g.Edges) && len(g.Edges) <= linesUpTo; e++ {
		line = Flatten(line[:0], d.Route(int32(e)))
		for i := 1; i < len(line) && !g.Edges[e].Invisible; i++ {
			c.lines.Add(geom.Rect{Min: line[i], Max: line[i]}.With(line[i-1]))
			c.segments = append(c.segments, [2]geom.Point(line[i-1:]))
		}
	}
	return c
}

func (c *crowd) add(r geom.Rect) {
	c.boxes.Add(r)
	c.rects = append(c.rects, r)
}

// settle puts a label on the first of the clearest spots.
func (c *crowd) settle(size geom.Size, spots []geom.Point) geom.Point {
	const lookAt = 200 // things per spot; a spot with more is hopeless anyway
	best, least := spots[0], math.Inf(1)
	for _, at := range spots {
		box, cost, seen := geom.Around(at, size), 0.0, 0
		for i := range c.boxes.Near(box) {
			r := c.rects[i]
			shared := geom.Rect{Min: r.Clamp(box.Min), Max: r.Clamp(box.Max)}
			cost += float64(shared.W() * shared.H())
			seen++
			if seen > lookAt {
				break
			}
		}
		for i := range c.lines.Near(box) {
			if box.Meets(c.segments[i][0], c.segments[i][1]) {
				cost += size.H
			}
			seen++
			if seen > lookAt {
				break
			}
		}
		if cost < least {
			best, least = at, cost
		}
	}
	c.add(geom.Around(best, size))
	return best
}
