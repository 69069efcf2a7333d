// Package frames puts frames round the clusters of a layout that took no notice
// of them, as neato's does not.
//
// It works from the innermost clusters outwards. What lies directly within a
// cluster, nodes and frames, is settled one block at a time: first the blocks that
// are pinned, then the frames from the largest down, then the nodes. A block that
// would overlap an earlier one slides the shortest way along an axis to a free
// place. So a layout whose clusters are apart stays as it is. With n blocks in a
// cluster, it takes O(n² log n) time.
package frames

import (
	"cmp"
	"slices"

	"github.com/dot-canon/dot-canon/internal/geom"
)

// None stands for no cluster.
const None = -1

// A Node is a box in a cluster.
type Node struct {
	Box     geom.Rect
	Cluster int // the innermost, or None
	Pinned  bool
}

// A Cluster comes after the one that holds it.
type Cluster struct {
	Parent     int // or None
	Margin     float64
	Label      geom.Size
	LabelBelow bool
	Frame      geom.Rect // set by Fit; of negative width if it holds no node
}

// gap is the room that is kept beside a frame or a moved node, in points.
const gap = 12

// A block is a node or a frame with all that it holds.
type block struct {
	box           geom.Rect
	shift         *geom.Point
	pinned, frame bool
}

// Fit gives each cluster a frame, and moves nodes so that frames do not overlap and
// hold only their own nodes. A pinned node, and any frame round it, does not move.
func Fit(nodes []Node, clusters []Cluster) {
	nodeShifts, shifts := make([]geom.Point, len(nodes)), make([]geom.Point, len(clusters))
	within := make([][]block, len(clusters)+1) // by cluster+1
	for i, n := range nodes {
		within[n.Cluster+1] = append(within[n.Cluster+1], block{box: n.Box, shift: &nodeShifts[i], pinned: n.Pinned})
	}
	for i := len(clusters) - 1; i >= 0; i-- {
		c, blocks := &clusters[i], within[i+1]
		if c.Frame = geom.Nothing(); len(blocks) > 0 {
			c.Frame = c.around(settle(blocks))
			pinned := slices.ContainsFunc(blocks, func(b block) bool { return b.pinned })
			within[c.Parent+1] = append(within[c.Parent+1], block{c.Frame, &shifts[i], pinned, true})
		}
	}
	settle(within[0])
	for i, c := range clusters {
		if c.Parent != None {
			shifts[i] = shifts[i].Add(shifts[c.Parent])
		}
		clusters[i].Frame = c.Frame.Shift(shifts[i])
	}
	for i, n := range nodes {
		if n.Cluster != None {
			nodeShifts[i] = nodeShifts[i].Add(shifts[n.Cluster])
		}
		nodes[i].Box = n.Box.Shift(nodeShifts[i])
	}
}

// around returns the frame round the cluster's contents and its label.
func (c *Cluster) around(contents geom.Rect) geom.Rect {
	frame := contents.Grow(c.Margin)
	if c.LabelBelow {
		frame.Min.Y -= c.Label.H
	} else {
		frame.Max.Y += c.Label.H
	}
	return geom.Around(frame.Center(), geom.Size{W: max(frame.W(), c.Label.W), H: frame.H()})
}

// settle moves blocks apart, and returns the box round them.
func settle(blocks []block) geom.Rect {
	precedence := func(b block) (pinned, area float64) {
		if b.pinned {
			pinned = 1
		}
		if b.frame {
			area = b.box.W() * b.box.H()
		}
		return pinned, area
	}
	slices.SortStableFunc(blocks, func(a, b block) int {
		pinnedA, areaA := precedence(a)
		pinnedB, areaB := precedence(b)
		return cmp.Or(cmp.Compare(pinnedB, pinnedA), cmp.Compare(areaB, areaA))
	})
	bounds := geom.Nothing()
	for i := range blocks {
		b := &blocks[i]
		// Nodes that the layout has put close together may stay so.
		clashes := func(other block) bool {
			return (b.frame || other.frame || *other.shift != geom.Point{}) && other.box.Grow(gap/2).Overlaps(b.box)
		}
		if !b.pinned && slices.ContainsFunc(blocks[:i], clashes) {
			*b.shift = wayOut(b.box, blocks[:i])
			b.box = b.box.Shift(*b.shift)
		}
		bounds = bounds.Union(b.box)
	}
	return bounds
}

// wayOut returns the shortest move along an axis that takes box clear of the others.
func wayOut(box geom.Rect, others []block) (best geom.Point) {
	for i, way := range []geom.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}} {
		var barred [][2]float64 // the distances between which box meets another
		for _, other := range others {
			if from, to := meeting(box, other.box, way.Perp()); from < 0 && 0 < to {
				from, to = meeting(box, other.box, way)
				barred = append(barred, [2]float64{from, to})
			}
		}
		slices.SortFunc(barred, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
		distance := 0.0
		for _, span := range barred {
			if span[0] < distance {
				distance = max(distance, span[1])
			}
		}
		if i == 0 || distance < best.Len() {
			best = way.Mul(distance)
		}
	}
	return best
}

// meeting returns how far box must move that way for its shadow on the axis to
// come within gap of the other's, and to be past it again.
func meeting(box, other geom.Rect, way geom.Point) (from, to float64) {
	a, b := other.Min.Sub(box.Max).Dot(way), other.Max.Sub(box.Min).Dot(way)
	return min(a, b) - gap, max(a, b) + gap
}
