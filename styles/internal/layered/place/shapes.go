package place

import (
	"math"
	"slices"

	"github.com/dot-canon/dot-canon/internal/scene"
)

// isSlim reports whether node v has at most one edge on each side, so that one
// line through its middle serves both.
func (l *layout) isSlim(v int32) bool {
	return len(l.ends(v, below)) <= 1 && len(l.ends(v, above)) <= 1
}

// hasPorts reports whether an edge between rows ends at a port of node v.
func (l *layout) hasPorts(v int32) bool {
	isPort := func(end int32) bool { return scene.IsPort(l.portAt(end)) }
	return slices.ContainsFunc(l.ends(v, below), isPort) || slices.ContainsFunc(l.ends(v, above), isPort)
}

// findShapes lets each node among bars start out with the shape that the file
// names. One that is slim or has ports is held to its size. Any other is on
// trial until [bars.dropShapes], which needs that it would fit its bar, and that
// no loop has been planned round its outline.
func (l *layout) findShapes() {
	for v, n := range l.g.Nodes {
		v := int32(v)
		if !n.Distinct {
			continue
		}
		held := l.hasPorts(v) || l.isSlim(v) && len(l.Items) <= barItems
		if held || len(l.bundles.Loops(v)) == 0 && l.Axes.Size(n.Size).W >= l.Axes.Size(n.BoxSize).W {
			if l.d.Shaped == nil {
				l.d.Shaped = make([]bool, len(l.g.Nodes))
			}
			l.d.Shaped[v] = true
		}
	}
}

// isCentred reports whether the edges of node v must meet its middle.
func (b *bars) isCentred(v int32) bool { return !b.d.IsBox(v) && b.isSlim(v) && !b.large }

// shapeMargin returns how far from the ends of its box the edges of a shape stay.
func (b *bars) shapeMargin(v int32) float64 {
	if b.d.IsBox(v) {
		return 0
	}
	return math.Floor(b.size(v).W * (1 - gateShare*b.g.Nodes[v].Shape.Span().W) / 2)
}

// dropShapes makes a bar of each node that has had to stretch.
func (b *bars) dropShapes() {
	for v := range int32(len(b.d.Shaped)) {
		if left, right := b.trimmed(v); right-left > b.size(v).W {
			b.d.Shaped[v] = false
		}
	}
}
